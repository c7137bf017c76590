"""Runs a reference or a witness, and spares it the inputs that it cannot finish."""

import re
from collections import Counter, defaultdict, deque
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from solvita.core.result_names import Verdict
from solvita.judge import Judge
from solvita.languages import Source
from solvita.problem.model import Test
from solvita.sandbox import Limits, Program

LEAST_PATIENCE_MS = 1500
LONG_FAMILIES = ("medium", "largest")
DECLINES = 3
"""The exit status by which a brute force says that an input is too big for it."""
NOT_A_NUMBER = re.compile(r"(?<!\S)[-+]?(?:nan|inf)(?!\S)")


class ReferenceRun(NamedTuple):
    """With neither an output nor a crash, the input was too big."""

    output: str | None = None
    crash: str = ""


class ReferenceRunner:
    def __init__(self, judge: Judge, source: Source) -> None:
        self.source = source
        self.usual_ms = max(judge.limits.cpu_ms, LEAST_PATIENCE_MS)
        """Like any time that `run` is given, it is before the allowance for the program's language."""
        self._judge = judge
        self._program: Program | None = None
        self._too_big: dict[str, list[int]] = defaultdict(list)
        self._finished = Counter[str]()
        self._times = deque[int](maxlen=100)

    async def program(self) -> Program:
        """Raises CompileError."""
        self._program = self._program or await self._judge.sandbox.compile(self.source)
        return self._program

    async def run(self, text: str, family: str = "", cpu_ms: int | None = None) -> ReferenceRun:
        """It is not even started on a `family` of inputs that it keeps failing to finish. With none, it always is."""
        if family and self._hopeless(len(text), family):
            return ReferenceRun()
        most = self._judge.limits_for(self.source, Limits(cpu_ms or self.usual_ms, 2048, self._judge.limits.output_mb))
        limits = replace(most, cpu_ms=self._patience_ms(family, most.cpu_ms))
        test = Test(name="", input=text)
        ran = await self._judge.execute(await self.program(), test, limits, patience=1, any_stream=True)
        rules = self._judge.rules.comparison
        if ran.ok and (rules.absolute or rules.relative) and NOT_A_NUMBER.search(ran.output):
            return ReferenceRun(crash="it printed nan or inf")
        if ran.ok:
            self._finished[family] += 1
            self._times.append(ran.run.cpu_ms)
            return ReferenceRun(ran.output)
        if ran.ruling.verdict in (Verdict.TLE, Verdict.MLE):
            self._too_big[family].append(len(text))
        elif ran.run.status != DECLINES:
            return ReferenceRun(crash=f"{ran.ruling.message} {ran.run.stderr[-400:]}".strip())
        return ReferenceRun()

    def _patience_ms(self, family: str, most: int) -> int:
        """One whose time depends on values and not just on sizes would take it all, unless it is cut short."""
        stopped = sum(len(sizes) for name, sizes in self._too_big.items() if name and name not in LONG_FAMILIES)
        if not family or stopped < 2 or not self._times:
            return most
        return min(most, max(most // 6, 3 * int(median(self._times))))

    def _hopeless(self, size: int, family: str) -> bool:
        failures = self._too_big[family] + (self._too_big["medium"] if family == "largest" else [])
        often = len(self._too_big[family]) >= 3 + self._finished[family] // 30
        return often or (family in LONG_FAMILIES and sum(failed <= size for failed in failures) >= 2)

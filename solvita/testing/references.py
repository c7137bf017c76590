"""Answers to generated inputs, and what each rests on."""

import re
from collections import Counter, defaultdict, deque
from dataclasses import dataclass
from statistics import median

from solvita.core.concurrency import together
from solvita.core.result_names import Verdict
from solvita.judge import Judge, sanitizer
from solvita.languages import LANGUAGES, Source
from solvita.problem.model import Test
from solvita.sandbox import Limits, Program
from solvita.testing.kit import Kit, Trust

QUICK_WITNESS_MS, PATIENT_WITNESS_MS = 600, 4000
LONG_FAMILIES = ("medium", "largest")
DECLINES = 3
"""The exit status by which a brute force says that an input is too big for it."""
NOT_A_NUMBER = re.compile(r"(?<!\S)[-+]?(?:nan|inf)(?!\S)")


class Reference:
    """A program that is believed for its simplicity. It is asked only at sizes where it has been finishing."""

    def __init__(self, judge: Judge, source: Source, cpu_ms: int) -> None:
        self.source = source
        self._judge = judge
        self._cpu_ms = cpu_ms
        self._program: Program | None = None
        self._sanitized: Program | None = None
        self._too_big: dict[str, list[int]] = defaultdict(list)
        self._finished = Counter[str]()
        self._times = deque[int](maxlen=100)

    async def say(self, text: str, family: str = "", cpu_ms: int | None = None) -> str | None:
        """Its output; None if the input is too big. With no `family` it is always asked. Raises Crashed."""
        if family and self._hopeless(len(text), family):
            return None
        self._program = self._program or await self._judge.sandbox.compile(self.source)
        limits = Limits(cpu_ms or self._patience_ms(family), 2048, self._judge.limits.output_mb)
        ran = await self._judge.execute(self._program, Test(name="", input=text), limits, patience=1, any_stream=True)
        rules = self._judge.rules.comparison
        if ran.ok and not ((rules.absolute or rules.relative) and NOT_A_NUMBER.search(ran.output)):
            self._finished[family] += 1
            self._times.append(ran.run.cpu_ms)
            return ran.output
        if ran.ruling.verdict in (Verdict.TLE, Verdict.MLE):
            self._too_big[family].append(len(text))
        elif ran.run.status != DECLINES:
            raise Crashed(f"{ran.ruling.message or 'it printed nan or inf'} {ran.run.stderr[-400:]}".strip())
        return None

    async def runs_clean(self, text: str) -> bool:
        """Whether nothing overflows or strays on this input. Python's integers and lists cannot."""
        if not LANGUAGES[self.source.language].can_overflow:
            return True
        self._sanitized = self._sanitized or await sanitizer.build(self._judge.sandbox, self.source)
        return bool(self._sanitized and (await self._judge.sanitize(self._sanitized, Test(name="", input=text)))[0])

    def _patience_ms(self, family: str) -> int:
        """One whose time depends on values and not just on sizes would take it all, unless it is cut short."""
        stopped = sum(len(sizes) for name, sizes in self._too_big.items() if name and name not in LONG_FAMILIES)
        if not family or stopped < 2 or not self._times:
            return self._cpu_ms
        return min(self._cpu_ms, max(self._cpu_ms // 6, 3 * int(median(self._times))))

    def _hopeless(self, size: int, family: str) -> bool:
        failures = self._too_big[family] + (self._too_big["medium"] if family == "largest" else [])
        often = len(self._too_big[family]) >= 3 + self._finished[family] // 30
        return often or (family in LONG_FAMILIES and sum(failed <= size for failed in failures) >= 2)


class Crashed(Exception):
    """A witness failed on a valid input."""


@dataclass(frozen=True)
class Answer:
    output: str | None = None
    trust: Trust = "one witness"
    agreed: bool = False
    """Whether the second witness finished this very input, with the same answer."""
    dissent: str | None = None
    """The second witness's output, where the two disagree."""
    crash: str = ""


class References:
    def __init__(self, judge: Judge, kit: Kit, *, confirmed: bool) -> None:
        """`confirmed`: the second witness has agreed with the reference on many small inputs."""
        self.confirmed = confirmed and bool(kit.reference and kit.witness)
        self._judge = judge
        self._vouched = kit.by_person("reference")
        first, second = (kit.reference, kit.witness) if kit.reference else (kit.witness, None)
        usable = not judge.rules.interactive
        self.reference = Reference(judge, first, max(judge.limits.cpu_ms, 1500)) if first and usable else None
        self.second = Reference(judge, second, QUICK_WITNESS_MS) if second and usable else None

    async def quick(self, text: str, family: str = "") -> str | None:
        """The reference's output, not yet confirmed."""
        try:
            return await self.reference.say(text, family) if self.reference else None
        except Crashed:
            return None

    async def answer(self, text: str, family: str = "") -> Answer:
        """The reference's output, with all the support that can be found for it."""
        if not self.reference:
            return Answer()
        try:
            output = await self.reference.say(text, family)
        except Crashed as crash:
            return Answer(crash=str(crash))
        if output is None:
            return Answer()
        if self._vouched:
            return Answer(output, "trusted reference")
        if (other := await self._second_opinion(text, family)) is None:
            return Answer(output, await self.trust_alone(text))
        if await self.agree(text, output, other):
            return Answer(output, "two witnesses", agreed=True)
        return Answer(output, dissent=other)

    async def trust_alone(self, text: str) -> Trust:
        """A confirmed reference is believed, past the witness's reach, where it runs clean."""
        clean = self.confirmed and self.reference and await self.reference.runs_clean(text)
        return "two witnesses" if clean else "one witness"

    async def agree(self, text: str, one: str, other: str) -> bool:
        """With a checker each must be acceptable beside the other, or a worse answer could pass for the best."""
        pairs = [(one, other), (other, one)] if self._judge.rules.checker else [(one, other)]
        checks = (self._judge.check(Test(name="", input=text, output=answer), output) for answer, output in pairs)
        return all(ruling.verdict == Verdict.AC for ruling in await together(*checks))

    async def _second_opinion(self, text: str, family: str) -> str | None:
        try:
            return await self.second.say(text, family, None if family else PATIENT_WITNESS_MS) if self.second else None
        except Crashed:
            return None

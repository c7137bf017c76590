"""Judges a candidate on every known test, and says which failures can be held against it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.judge import TestResult
from solvita.languages import Source
from solvita.problem.model import Test
from solvita.testing import Lab, Trust

TestGroup = Literal["sample", "added", "hack", "suite"]


@dataclass(frozen=True)
class KnownTest:
    test: Test
    group: TestGroup
    trust: Trust


class Failure(Record):
    kind: Literal["compile", "test", "hack", "judge"]
    """`judge`: the real judge rejected it, and no failing input is known."""
    result: TestResult
    trust: Trust
    attack: str = ""
    """For a hack, what kind of input it was."""
    doubt: str = ""
    """Why it cannot yet be held against the program; empty if it can."""

    @property
    def disputable(self) -> bool:
        return self.kind in ("test", "hack") and self.trust not in ("official", "trusted reference")


class TestRow(Record):
    """One test's row in a table of results."""

    name: str
    group: TestGroup
    verdict: Verdict
    checked: bool
    cpu_ms: int
    memory_kb: int


class Trial(Record):
    tests: tuple[TestRow, ...] = ()
    total: int = 0
    """How many tests there were. Judging stops early when the program is too slow."""
    failure: Failure | None = None
    """The smallest failure that can be held against it, else the smallest doubtful one."""

    @property
    def verdict(self) -> Verdict:
        """JUDGE_ERROR also when there was nothing to judge it on, which is not the same as passing."""
        if self.failure:
            return self.failure.result.verdict
        first = next((line.verdict for line in self.tests if line.verdict != Verdict.AC), Verdict.AC)
        return first if self.tests else Verdict.JUDGE_ERROR

    @property
    def failed(self) -> bool:
        return bool(self.failure and not self.failure.doubt)

    @property
    def passed(self) -> set[str]:
        return {line.name for line in self.tests if line.verdict == Verdict.AC}

    def passes(self, *groups: TestGroup) -> bool:
        """Whether it ran, and nothing in these groups went wrong or unjudged."""
        return bool(self.tests) and all(line.verdict == Verdict.AC for line in self.tests if line.group in groups)

    @property
    def rank(self) -> tuple[bool, bool, bool, int]:
        return not self.failed, bool(self.tests), self.passes("sample"), len(self.passed)

    def regressions(self, before: "Trial") -> list[str]:
        """The tests that passed before and fail now."""
        if self.verdict == Verdict.CE:
            return sorted(before.passed)
        passed = before.passed
        return [line.name for line in self.tests if line.name in passed and line.verdict != Verdict.AC and line.checked]


async def run_trial(lab: Lab, source: Source, known: Sequence[KnownTest]) -> Trial:
    rules = lab.problem.judging
    runnable = [] if rules.interactive and not rules.interactor else known
    judged: list[tuple[KnownTest, TestResult]] = []
    for official, judge in ((True, lab.official_judge), (False, lab.judge)):
        batch = [each for each in runnable if (each.group in ("sample", "added")) == official]
        report = await judge.judge(source, [each.test for each in batch], stop="when slow")
        if report.verdict == Verdict.CE:
            result = TestResult(name="compilation", verdict=Verdict.CE, message=report.message)
            return Trial(total=len(known), failure=Failure(kind="compile", result=result, trust="no answer needed"))
        judged += zip(batch, report.tests, strict=False)
        if any(result.verdict == Verdict.TLE for result in report.tests):
            break
    lines = [
        TestRow(group=each.group, **result.model_dump(include={"name", "verdict", "checked", "cpu_ms", "memory_kb"}))
        for each, result in judged
    ]
    failing = [(each, result) for each, result in judged if result.failed]
    return Trial(tests=tuple(lines), total=len(known), failure=await _smallest_failure(lab, source, failing))


async def _smallest_failure(lab: Lab, source: Source, failing: list[tuple[KnownTest, TestResult]]) -> Failure | None:
    doubtful = None
    # A sample comes first whatever its size, since nobody can argue with it.
    for known, result in sorted(failing, key=lambda pair: (pair[0].group != "sample", len(pair[0].test.input))):
        trust, doubt = await _grounds(lab, source, known, result)
        failure = Failure(kind="hack" if known.group == "hack" else "test", result=result, trust=trust, doubt=doubt)
        if not doubt:
            if not (result.finding or result.transcript):
                result = await lab.judge.explain(await lab.sandbox.compile(source), known.test, result)
            return failure.model_copy(update={"result": result})
        doubtful = doubtful or failure
    return doubtful


async def _grounds(lab: Lab, source: Source, known: KnownTest, result: TestResult) -> tuple[Trust, str]:
    trust = known.trust
    if trust == "official" or (known.group == "added" and result.verdict != Verdict.WA):
        return "official", ""
    if result.verdict != Verdict.WA:
        trust = "no answer needed"
    elif trust in ("checker", "one witness") and not lab.problem.judging.interactive:
        output = (await lab.judge.execute(await lab.sandbox.compile(source), known.test)).output
        trust = lab.jury_trust if await lab.checker_says(known.test.input, output) == Verdict.WA else "one witness"
    return trust, lab.doubt(trust)

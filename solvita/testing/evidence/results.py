"""What is derived from the facts, in the form that the front ends show. None of it is stored."""

from collections.abc import Sequence
from typing import Literal

from solvita.core.record import Record
from solvita.core.result_names import HackResult, Status, Verdict
from solvita.core.text import counted, shorten
from solvita.core.verdict_names import VERDICT_NAMES
from solvita.judge import TestResult
from solvita.languages import TimeAllowance
from solvita.testing.evidence.facts import AttackTally, Route, TestGroup, Trust
from solvita.testing.evidence.reach import Reach
from solvita.testing.kit import Flaw

Badge = Literal["no solution", "failing", "untested", "passes samples", "passes certified tests", "survived hacking"]


class StoredTest(Record):
    name: str
    group: TestGroup
    trust: Trust
    input: str
    """This and `output` are digests. `Session.load_test` gives the texts."""
    output: str | None


class Dispute(Record):
    """Two programs give different answers to one input."""

    input: str
    outputs: tuple[str, str]


class Suite(Record):
    accepted: bool
    ratio: float
    refusal: str = ""
    tests: tuple[StoredTest, ...] = ()
    too_big: int = 0
    """The inputs that no reference could answer. They still test time and memory."""
    confirmed: bool = False
    """Whether its two references agreed on many inputs, and disagreed on none."""
    flaws: tuple[Flaw, ...] = ()
    dispute: Dispute | None = None
    reward: float = 0
    """At a ratio of 1 this is provisional, until the real judge agrees or not."""
    reach: Reach = Reach()

    def __str__(self) -> str:
        if not self.accepted:
            return f"the suite was rejected: {self.refusal}"
        left_out = f"; the reference could not answer {self.too_big} more" if self.too_big else ""
        only = f"; {self.reach.checked_only}" if self.reach.checked_only else ""
        return f"a suite of {len(self.tests)} tests was accepted ({self.ratio:.0%} certified){left_out}{only}"


class Failure(Record):
    kind: Literal["compile", "test", "hack", "judge"]
    """`judge`: the real judge rejected it, and no failing input is known."""
    result: TestResult
    trust: Trust
    attack: str = ""
    """For a hack, what kind of input it was."""
    doubt: str = ""
    """Why it cannot yet be held against the program; empty if it can."""
    may_be_the_tests_fault: bool = False
    """Whether the doubt is about the input or its answer, so that no code may be changed for it."""

    @property
    def disputable(self) -> bool:
        return self.kind in ("test", "hack") and self.trust not in ("official", "trusted reference")

    def __str__(self) -> str:
        result = self.result
        if self.kind == "compile":
            return "It does not compile."
        if self.kind == "judge":
            return f"The real judge gave it {result.verdict}."
        detail = "; ".join(filter(None, [result.message, str(result.finding or "")]))
        return f"{spelled_out(result.verdict)} on {result.name}" + (f": {detail}." if detail else ".")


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
    """How many tests there are. Judging stops early when the program is too slow."""
    failure: Failure | None = None
    """The smallest failure that can be held against it, else the smallest doubtful one."""

    @property
    def verdict(self) -> Verdict:
        """JUDGE_ERROR also when there was nothing to judge it on, which is not the same as passing."""
        if self.failure:
            return self.failure.result.verdict
        first = next((row.verdict for row in self.tests if row.verdict != Verdict.AC), Verdict.AC)
        return first if self.tests else Verdict.JUDGE_ERROR

    @property
    def failed(self) -> bool:
        return bool(self.failure and not self.failure.doubt)

    @property
    def passed(self) -> set[str]:
        return {row.name for row in self.tests if row.verdict == Verdict.AC}

    def passes(self, *groups: TestGroup) -> bool:
        """Whether it ran, and nothing in these groups went wrong or unjudged."""
        return bool(self.tests) and all(row.verdict == Verdict.AC for row in self.tests if row.group in groups)

    @property
    def rank(self) -> tuple[bool, bool, bool, int]:
        return not self.failed, bool(self.tests), self.passes("sample"), len(self.passed)

    def regressions(self, before: "Trial") -> list[str]:
        """The tests that passed before and fail now."""
        if self.verdict == Verdict.CE:
            return sorted(before.passed)
        passed = before.passed
        return [row.name for row in self.tests if row.name in passed and row.verdict != Verdict.AC and row.checked]


class Counterexample(Record):
    result: TestResult
    """The ordinary build's run. Its verdict is AC where only a sanitizer, a self-check or the clock objects."""
    route: Route
    attack: str
    label: str
    """What kind of input it was before it was shrunk."""
    size: str
    found_after: float
    """Seconds from the start of the attack to the first sight of the failure."""
    trust: Trust
    doubt: str = ""
    """Why the program is only suspect; empty if it is broken."""
    may_be_the_tests_fault: bool = False
    where: str = ""
    """Such as "case 3 of a 4-line input"."""

    @property
    def verdict(self) -> Verdict:
        return self.result.verdict

    def as_failure(self) -> Failure:
        fields = self.model_dump(include={"trust", "doubt", "may_be_the_tests_fault"})
        return Failure(kind="hack", result=self.result, attack=self.label, **fields)

    def __str__(self) -> str:
        what = "; ".join(filter(None, [self.result.message, str(self.result.finding or ""), self.doubt]))
        where = f"on {self.where} ({self.size})" if self.size else f"on {self.where}"
        return f"{where}: {what}" if self.verdict == Verdict.AC else f"{spelled_out(self.verdict)} {where}: {what}"


class HackReport(Record):
    result: HackResult
    counterexample: Counterexample | None = None
    tried: tuple[AttackTally, ...] = ()
    skipped: tuple[str, ...] = ()
    """The attacks that there was too little time for."""
    at_largest: bool = False
    """Whether every size came near its bound."""
    checked_at_largest: bool = False
    """Whether answers were checked there too."""
    largest: str = ""
    largest_checked: str = ""
    """The largest input whose answer was judged; empty if none was."""
    slowest_ms: int = 0
    seconds: float = 0
    notes: tuple[str, ...] = ()
    reach: Reach = Reach()

    @property
    def valid(self) -> int:
        return sum(each.valid for each in self.tried)

    @property
    def checked(self) -> int:
        return sum(each.checked for each in self.tried)

    def __str__(self) -> str:
        if self.counterexample:
            return f"{self.result}: {self.counterexample}"
        skipped = f"; too little time for: {', '.join(self.skipped)}" if self.skipped else ""
        if self.result == "inconclusive":
            return f"inconclusive: {' '.join(self.notes) or 'no new valid input could be run'}{skipped}"
        sizes = f"the largest: {self.largest}" + ("" if self.at_largest else "; none at the largest sizes")
        answers = "answers were not checked"
        if self.largest_checked:
            answers = f"the answer was right on the {self.checked:,} where it could be checked"
        if self.reach.checked_only:
            answers += f", but {self.reach.checked_only}"
        return (
            f"survived {counted(self.valid, 'valid input')} ({sizes}); {answers}; slowest {self.slowest_ms} ms{skipped}"
        )

    @property
    def blind_spot(self) -> str:
        """What to say of a survival in which answers were checked, but not at size; else empty."""
        shortfalls = [each for each in self.reach.shortfalls if each.remedy == "reference"]
        return str(shortfalls[0]) if shortfalls and self.result == "survived" else ""


class Standing(Record):
    status: Status
    badge: Badge
    headline: str = ""
    """The one sentence that says most."""
    evidence: tuple[str, ...] = ()
    """What was found, in sentences, followed by the gaps."""
    gaps: tuple[str, ...] = ()
    """What keeps an unverified candidate from `passed`."""
    reach: Reach = Reach()
    time_allowance: TimeAllowance | None = None
    """If its language got more time than the problem states. `evidence` says so too."""


def spelled_out(verdict: Verdict) -> str:
    return f"{verdict} ({VERDICT_NAMES[verdict].lower()})"


def quoted(sentences: Sequence[str], most: int = 6) -> str:
    more = f" and {len(sentences) - most} more" if len(sentences) > most else ""
    return " ".join(f'"{shorten(sentence, 300)}"' for sentence in sentences[:most]) + more

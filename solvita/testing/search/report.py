"""What an attack found, and what it earns."""

from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel

from solvita.core.record import Record
from solvita.core.result_names import HackResult, Verdict
from solvita.core.text import counted
from solvita.judge import TestResult
from solvita.testing import Trust

Route = Literal["semantic", "stress", "anti-hash"]
SEVERITY = {Verdict.WA: 0.50, Verdict.TLE: 0.65, Verdict.OLE: 0.65, Verdict.MLE: 0.75, Verdict.RE: 0.85}


class Counterexample(Record):
    result: TestResult
    """The ordinary build's run. Its verdict is AC where only a sanitizer objects, or the time is near the limit."""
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

    @property
    def verdict(self) -> Verdict:
        return self.result.verdict

    def __str__(self) -> str:
        what = "; ".join(filter(None, [self.result.message, str(self.result.finding or ""), self.doubt]))
        return f"{self.verdict} on {self.size}: {what}" if self.verdict != Verdict.AC else f"on {self.size}: {what}"


class Tried(BaseModel):
    """The count for one attack."""

    attack: str
    route: Route
    inputs: int = 0
    valid: int = 0
    checked: int = 0
    """Valid inputs whose answer was judged."""
    severities: list[float] = []
    """One for each breaking input."""
    refusal: str = ""
    """Why the first invalid input was refused."""


class HackReport(Record):
    result: HackResult
    counterexample: Counterexample | None = None
    tried: tuple[Tried, ...] = ()
    skipped: tuple[str, ...] = ()
    """The attacks that there was too little time for."""
    at_largest: bool = False
    """Whether inputs at the largest sizes ran."""
    checked_at_largest: bool = False
    """Whether the answers to most of those were judged."""
    largest: str = ""
    largest_checked: str = ""
    """The largest input whose answer was judged; empty if none was."""
    slowest_ms: int = 0
    seconds: float = 0
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.counterexample:
            return f"{self.result}: {self.counterexample}"
        skipped = f"; too little time for: {', '.join(self.skipped)}" if self.skipped else ""
        if self.result == "inconclusive":
            return f"inconclusive: {' '.join(self.notes) or 'no new valid input could be run'}{skipped}"
        valid, checked = sum(each.valid for each in self.tried), sum(each.checked for each in self.tried)
        sizes = f"the longest: {self.largest}" + ("" if self.at_largest else "; none at the largest sizes")
        answers = "answers were not checked"
        if self.largest_checked:
            longest = f" (the longest: {self.largest_checked})" if self.largest_checked != self.largest else ""
            answers = f"answers checked on {checked:,} of them{longest}"
        return f"survived {counted(valid, 'valid input')} ({sizes}); {answers}; slowest {self.slowest_ms} ms{skipped}"

    @property
    def blind_spot(self) -> str:
        """What to say of a survival in which answers were checked, but not at size; else empty."""
        if self.result == "survived" and self.largest_checked and self.at_largest and not self.checked_at_largest:
            return "The reference cannot answer most of the largest inputs, so a wrong answer there would go unseen."
        return ""

    def beside(self, earlier: "HackReport | None") -> "HackReport":
        """A second, shorter survival does not undo what the first one showed."""
        if not earlier or earlier.result != "survived" or self.counterexample:
            return self
        # Some inputs are the same each time, so an attack counts for the larger of its two runs.
        tried = {each.attack: each for each in sorted((*earlier.tried, *self.tried), key=lambda each: each.valid)}
        widest = max(self, earlier, key=lambda each: (each.checked_at_largest, each.at_largest, bool(each.largest)))
        both = {
            "result": "survived",
            "tried": tuple(tried.values()),
            "skipped": tuple(name for name in self.skipped if name in earlier.skipped),
            "largest_checked": widest.largest_checked or self.largest_checked or earlier.largest_checked,
            "slowest_ms": max(self.slowest_ms, earlier.slowest_ms),
            "seconds": round(self.seconds + earlier.seconds, 2),
            "notes": self.notes,
        }
        return widest.model_copy(update=both)


def severity(result: TestResult) -> float:
    return 1.0 if result.fatal_signal else SEVERITY[result.verdict]


def round_reward(tried: Sequence[Tried], compile_failures: int = 0) -> float:
    penalty = min(0.3, 0.1 * compile_failures)
    if not (valid := sum(each.valid for each in tried)):
        return -0.6 - penalty
    severities = [value for each in tried for value in each.severities]
    valid_share, broken_share = valid / sum(each.inputs for each in tried), len(severities) / valid
    reward = 0.20 * valid_share + 0.55 * broken_share + 0.25 * sum(severities) / max(len(severities), 1) - penalty
    return min(max(reward, -1.0), 1.0)

"""What became of each program, and the rates over many."""

from collections import Counter
from collections.abc import Callable, Iterable
from statistics import median
from typing import Literal

from solvita.bench.diagnosis.programs import Label
from solvita.bench.runs.runner import ResultRow
from solvita.core.record import Record
from solvita.core.result_names import HackResult, Status, Verdict

Split = Literal["tuning", "held-out"]
STRONGER_TEST_SHARE = 0.1


class DiagnosedProgram(ResultRow):
    problem: str
    split: Split
    label: Label
    jury: Verdict
    oracle: Verdict | None = None
    """The verdict by which the certified suite alone rejects it."""
    hacker: HackResult | None = None
    """What the attacks found, without the help of a suite that rejects it."""
    attack: str = ""
    found_after: float | None = None
    detail: str = ""
    status: Status | None = None
    headline: str = ""
    seconds: float = 0
    """For judging and hacking it."""

    @property
    def rejected(self) -> bool:
        return self.oracle is not None or self.hacker == "broken"


class DetectionRates(Record):
    problems: int
    wrong: int
    right: int
    detected: dict[str, int]
    """Wrong programs rejected by the `oracle` alone, the `hacker` alone, and `both`."""
    preserved: dict[str, int]
    suspected: int
    """Wrong programs that were not rejected, but were called suspect."""
    median_seconds_to_break: float | None
    missed: tuple[str, ...]
    to_confirm: tuple[str, ...]
    """Problems where over a tenth of the accepted programs fail our tests, which may be stronger than the jury's."""
    statuses: dict[str, dict[str, int]]
    """For each label, how many programs ended `passed`, `unverified` and `failed`."""


def detection_rates(diagnosed: Iterable[DiagnosedProgram]) -> DetectionRates:
    rows = list(diagnosed)
    wrong = [row for row in rows if row.label == "wrong"]
    right = [row for row in rows if row.label == "right"]
    rejects: dict[str, Callable[[DiagnosedProgram], bool]] = {
        "oracle": lambda row: row.oracle is not None,
        "hacker": lambda row: row.hacker == "broken",
        "both": lambda row: row.rejected,
    }
    times = [row.found_after for row in wrong if row.found_after is not None]
    accepted = {row.problem: [other.rejected for other in right if other.problem == row.problem] for row in right}
    labels = dict.fromkeys(row.label for row in rows if row.status)
    return DetectionRates(
        problems=len({row.problem for row in rows}),
        wrong=len(wrong),
        right=len(right),
        detected={name: sum(map(test, wrong)) for name, test in rejects.items()},
        preserved={name: len(right) - sum(map(test, right)) for name, test in rejects.items()},
        suspected=sum(row.hacker == "suspect" and not row.rejected for row in wrong),
        median_seconds_to_break=median(times) if times else None,
        missed=tuple(row.id for row in wrong if not row.rejected),
        to_confirm=tuple(name for name, fails in accepted.items() if sum(fails) > STRONGER_TEST_SHARE * len(fails)),
        statuses={each: Counter(row.status for row in rows if row.label == each and row.status) for each in labels},
    )

"""The measures of a benchmark run, and of two runs side by side."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from pydantic import computed_field

from solvita.bench.runs.manifest import Manifest
from solvita.bench.runs.runner import ResultRow, ResultsFile, spent_in_words
from solvita.bench.runs.scoring import Score, TaskEnding
from solvita.core.errors import BadInput
from solvita.core.text import counted
from solvita.llm import Usage
from solvita.problem.model import Record

Z = 1.959964
BANDS = ((1200, "under 1200"), (1600, "1200-1599"), (2000, "1600-1999"), (2400, "2000-2399"), (math.inf, "2400 up"))
NO_VERDICT: tuple[TaskEnding, ...] = ("unjudged", "outage", "not run")
"""Endings that say nothing about the program. They stay in the denominator."""


class SolveRate(Record):
    solved: int
    total: int

    @classmethod
    def of(cls, rows: Sequence[Score]) -> Self:
        return cls(solved=sum(row.solved for row in rows), total=len(rows))

    @computed_field  # type: ignore[prop-decorator]
    @property
    def share(self) -> float:
        return self.solved / max(self.total, 1)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's, at 95%."""
        middle = self.solved + Z * Z / 2
        spread = Z * math.sqrt(self.solved * (1 - self.share) + Z * Z / 4)
        return max(0, (middle - spread) / (self.total + Z * Z)), min(1, (middle + spread) / (self.total + Z * Z))

    def __str__(self) -> str:
        return f"{self.share:.1%} ({self.solved} of {self.total}; 95% interval {self.span})"

    @property
    def span(self) -> str:
        return "{:.1%} to {:.1%}".format(*self.interval)


class GroupSummary(Record):
    name: str
    pass_at_1: SolveRate
    endings: dict[TaskEnding, int]
    attempted: int
    """The problems that a model was asked about."""
    usage: Usage
    seconds: float
    """Summed over the problems, which may have run side by side."""
    repairs: int
    regression_rate: float | None
    patch_saving: float | None

    @classmethod
    def of(cls, name: str, rows: Sequence[Score], rounds: int) -> Self:
        # A problem that was given up because no repair could be used has saved nothing by patching.
        efforts = [
            row.effort for row in rows if row.effort.drafts and (row.effort.repairs or not row.effort.unusable_repairs)
        ]
        repairs, draft_tokens = sum(each.repairs for each in efforts), sum(each.draft_tokens for each in efforts)
        saving = None
        if draft_tokens and rounds:
            written = (draft_tokens + sum(each.repair_tokens for each in efforts)) / len(efforts)
            saving = 1 - written / (rounds * draft_tokens / sum(each.drafts for each in efforts))
        return cls(
            name=name,
            pass_at_1=SolveRate.of(rows),
            endings=dict(Counter(row.ending for row in rows).most_common()),
            attempted=sum(bool(row.usage.tokens) for row in rows),
            usage=sum((row.usage for row in rows), Usage()),
            seconds=sum(row.seconds for row in rows),
            repairs=repairs,
            regression_rate=sum(each.regressions for each in efforts) / repairs if repairs else None,
            patch_saving=saving,
        )

    @property
    def cells(self) -> dict[str, str]:
        """Its row in the tables. Tokens, cost and seconds are for one attempted problem."""
        rate, usage, count = self.pass_at_1, self.usage, max(self.attempted, 1)
        return {
            "difficulty": self.name,
            "solved": f"{rate.solved}/{rate.total}",
            "pass@1": f"{rate.share:.1%}",
            "95% interval": "{:.0%}-{:.0%}".format(*rate.interval),
            "mean tokens": f"{usage.tokens / count:,.0f}",
            "mean cost": "?" if usage.cost is None else f"{usage.cost / count:.4f}",
            "mean time": f"{self.seconds / count:.1f} s",
            "repairs": str(self.repairs),
            "regress": "-" if self.regression_rate is None else f"{self.regression_rate:.0%}",
            "patch saving": "-" if self.patch_saving is None else f"{self.patch_saving:.0%}",
        }


class BenchmarkSummary(Record):
    overall: GroupSummary
    by_difficulty: tuple[GroupSummary, ...]
    judgeable: SolveRate
    """Over the problems whose hidden tests can tell right from wrong."""
    called_passed: SolveRate
    """Of the programs that the loop called `passed` and the hidden tests could judge, those that they accept."""
    with_duplicates: int
    skipped_records: int
    unusable_replies: int
    with_unusable_replies: int
    kills: int
    leniently_tested: SolveRate = SolveRate(solved=0, total=0)
    """Over the problems whose hidden tests are known to be incomplete, or only repeat the samples."""

    @property
    def findings(self) -> list[str]:
        rate, endings = self.overall.pass_at_1, self.overall.endings
        lines = [f"How the problems ended: {', '.join(f'{count} {ending}' for ending, count in endings.items())}."]
        if unknown := sum(endings.get(ending, 0) for ending in NO_VERDICT):
            most = (rate.solved + unknown) / rate.total
            lines.append(
                f"Problems without a verdict, counted as unsolved: {unknown}. If solved, pass@1 would be {most:.1%}."
            )
        if lacking := rate.total - self.judgeable.total:
            rest = f" On the rest, pass@1 is {self.judgeable}." if self.judgeable.total else ""
            lines.append(f"Problems that lack a checker, an interactor or hidden tests: {lacking}.{rest}")
        if (lenient := self.leniently_tested).total:
            others = SolveRate(solved=rate.solved - lenient.solved, total=rate.total - lenient.total)
            rest = f" On the rest, pass@1 is {others}." if others.total else ""
            lines.append(
                f"Problems whose hidden tests are incomplete or only repeat the samples: {lenient.total}, "
                f"of which {lenient.solved} count as solved and may not be.{rest}"
            )
        if self.called_passed.total:
            said = self.called_passed
            lines.append(
                f"Programs that passed Solvita's own tests: {said.total}. The hidden tests accept {said.solved}."
            )
        lines.append(
            f"Problems already in the store, whose stored copies were hidden from the model: {self.with_duplicates}."
        )
        if self.skipped_records:
            lines.append(f"Records that could not be read, and are not counted: {self.skipped_records} (see run.json).")
        if self.unusable_replies:
            lines.append(
                f"Unusable replies: {self.unusable_replies:,}, in {counted(self.with_unusable_replies, 'problem')}. "
                "They do not count as repairs (see problems/ID/unusable.jsonl)."
            )
        return [*lines, spent_in_words(self.overall.usage, self.kills)]


@dataclass(frozen=True)
class BenchmarkRun:
    """A benchmark's folder, with a row for every problem that it was asked to solve."""

    folder: Path
    manifest: Manifest
    rows: tuple[Score, ...]

    @classmethod
    def read(cls, folder: Path) -> Self:
        manifest = Manifest.read(folder)
        if manifest.command != "bench":
            raise BadInput(f"{folder} is a run of `{manifest.command}`. Name a run of `bench`.")
        rows, results = ResultsFile(folder / "problems.jsonl", Score).rows, ResultsFile(folder / "results.jsonl", Score)
        for name, row in results.rows.items():
            # An outage on a cluster knows only the problem's id.
            rows[name] = rows.get(name, row).model_copy(update=dict(ResultRow(**dict(row)))) if row.outage else row
        for name, spent in results.spending().rows.items():
            row = rows.get(name) or Score(id=name)
            if row.usage.tokens < spent.usage.tokens:  # it was interrupted
                rows[name] = row.model_copy(update={"usage": spent.usage})
        return cls(folder, manifest, tuple(rows.get(name) or Score(id=name) for name in manifest.problems))

    @property
    def summary(self) -> BenchmarkSummary:
        settings = self.manifest.settings
        rounds = 0 if settings["one_call"] else int(str(settings["loop.repair_rounds"]))
        bands: dict[str, list[Score]] = {}
        for row in sorted(self.rows, key=lambda row: row.difficulty or math.inf):
            bands.setdefault(_band(row), []).append(row)
        return BenchmarkSummary(
            overall=GroupSummary.of("all", self.rows, rounds),
            by_difficulty=tuple(GroupSummary.of(name, rows, rounds) for name, rows in bands.items()),
            judgeable=SolveRate.of([row for row in self.rows if not row.doubt]),
            called_passed=SolveRate.of(
                [row for row in self.rows if row.claimed == "passed" and row.ending not in NO_VERDICT]
            ),
            with_duplicates=sum(bool(row.duplicates) for row in self.rows),
            skipped_records=len(self.manifest.skipped),
            unusable_replies=sum(row.unusable_replies for row in self.rows),
            with_unusable_replies=sum(bool(row.unusable_replies) for row in self.rows),
            kills=self.manifest.kills,
            leniently_tested=SolveRate.of([row for row in self.rows if row.leniency]),
        )


def _band(row: Score) -> str:
    if row.level or row.difficulty is None:
        return row.level or "unrated"
    return next(name for below, name in BANDS if row.difficulty < below)


class ChangedEnding(Record):
    id: str
    ours: TaskEnding
    theirs: TaskEnding


class RunComparison(Record):
    """Over the problems that both runs hold."""

    other: str
    differences: tuple[str, ...]
    stores_known: bool
    """Whether both runs have a record of what their store had learned."""
    only_ours: int
    only_theirs: int
    """This and `only_ours` count the problems that are left out, since one run lacks them."""
    ours: SolveRate
    theirs: SolveRate
    our_tokens: int
    their_tokens: int
    changed: tuple[ChangedEnding, ...]
    gained: int
    lost: int
    """This and `gained` count only problems with a verdict in both runs."""
    p_value: float | None
    """McNemar's exact test, two-sided. None if there is no such problem."""

    @classmethod
    def of(cls, run: BenchmarkRun, other: BenchmarkRun) -> Self:
        theirs = {row.id: row for row in other.rows}
        shared = [(row, theirs[row.id]) for row in run.rows if row.id in theirs]
        if not shared:
            raise BadInput(f"{run.folder} and {other.folder} have no problem in common. Compare runs of one data set.")
        changed = [ChangedEnding(id=a.id, ours=a.ending, theirs=b.ending) for a, b in shared if a.ending != b.ending]
        decided = [(a.solved, b.solved) for a, b in shared if a.ending not in NO_VERDICT and b.ending not in NO_VERDICT]
        gained, lost = decided.count((True, False)), decided.count((False, True))
        tail = sum(math.comb(gained + lost, count) for count in range(min(gained, lost) + 1))
        here, there, elsewhere = run.manifest, other.manifest, f"in {other.folder.name}"
        return cls(
            other=other.folder.name,
            differences=(*here.differences(there, elsewhere), *here.other_differences(there, elsewhere)),
            stores_known=bool(here.learned and there.learned),
            only_ours=len(run.rows) - len(shared),
            only_theirs=len(other.rows) - len(shared),
            ours=SolveRate.of([row for row, _ in shared]),
            theirs=SolveRate.of([row for _, row in shared]),
            our_tokens=sum(row.usage.tokens for row, _ in shared),
            their_tokens=sum(row.usage.tokens for _, row in shared),
            changed=tuple(changed),
            gained=gained,
            lost=lost,
            p_value=min(1, 2 * tail / 2 ** (gained + lost)) if decided else None,
        )

    @property
    def findings(self) -> list[str]:
        if self.differences:
            method = f"The runs differ: {'; '.join(self.differences)}."
        elif self.stores_known:
            method = "The runs have the same settings and store."
        else:
            method = "The runs have the same settings."
        caveats = [] if self.stores_known else ["What both stores had learned is not on record, so they may differ."]
        if self.only_ours or self.only_theirs:
            caveats.append(
                f"The comparison counts only the {counted(self.ours.total, 'problem')} in both runs. "
                f"It leaves out {self.only_ours:,} here and {self.only_theirs:,} in {self.other}."
            )
        test = "No problem has a verdict in both runs, so there is nothing to test."
        if self.p_value is not None:
            test = (
                f"Solved only here: {self.gained}. Only in {self.other}: {self.lost}. "
                f"How likely such a gap is by chance, by McNemar's exact test: p = {self.p_value:.3g}."
            )
        return [
            method,
            *caveats,
            f"This run: {self.ours}, with {self.our_tokens:,} tokens.",
            f"{self.other}: {self.theirs}, with {self.their_tokens:,} tokens.",
            test,
        ]

"""Measures how well the Oracle and the Hacker tell wrong programs from right ones.

Programs are labelled by a package's secret tests, which neither agent sees. Each is examined apart from the others.
"""

import tempfile
from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from pathlib import Path
from statistics import median
from typing import Literal, get_args

from solvita import loop
from solvita.bench.runs.runner import ResultRow, ResultsFile, RunProgress
from solvita.bench.runs.workspace import Workspace
from solvita.core.errors import BadInput
from solvita.core.events import Notice, Progress, emit
from solvita.core.result_names import HackResult, Verdict
from solvita.core.text import read_text
from solvita.judge import Judge
from solvita.problem import Problem, Source, hidden_tests, read_problems, read_source
from solvita.problem.model import Record
from solvita.testing.kit import Kit, Part

Split = Literal["tuning", "held-out"]
Label = Literal["right", "wrong", "fails the samples"]
STRONGER_TEST_SHARE = 0.1


class Diagnosed(ResultRow):
    problem: str
    split: Split
    label: Label
    jury: Verdict
    oracle: Verdict | None = None
    """The verdict by which the certified suite alone rejects it."""
    hacker: HackResult | None = None
    """What the attacks alone found, without the suite's tests."""
    attack: str = ""
    found_after: float | None = None
    detail: str = ""

    @property
    def rejected(self) -> bool:
        return self.oracle is not None or self.hacker == "broken"


class Figures(Record):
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


def _splits(programs: Path) -> dict[str, Split]:
    """Every third problem, by name, is set aside."""
    if not (names := sorted(path.name for path in programs.glob("*") if path.is_dir())):
        raise BadInput(
            f"{programs} holds no folder of programs. It needs one for each package, with right/ and wrong/."
        )
    return {name: "held-out" if at % 3 == 2 else "tuning" for at, name in enumerate(names)}


async def diagnose(
    app: loop.Solvita, packages: Path, programs: Path, results: ResultsFile[Diagnosed], split: Split | None, only: str
) -> None:
    """Adds a row for each program that matches `only` and has none. Unless the store is frozen, it learns."""
    splits = {name: its for name, its in _splits(programs).items() if split in (None, its)}
    chosen = {name: [path for path in sorted((programs / name).glob("*/*.*")) if path.match(only)] for name in splits}
    if not (names := [_name(path) for paths in chosen.values() for path in paths]):
        raise BadInput(f"No program in {programs} matches {only}. They are named as in PROBLEM/wrong/NAME.cpp.")
    emit(RunProgress(sum(map(results.done, names)), len(names)))
    for name, paths in chosen.items():
        if todo := [path for path in paths if not results.done(_name(path))]:
            async for row in _diagnosed(app, packages / name, programs / name, splits[name], todo):
                results.add(row)
                emit(RunProgress(sum(map(results.done, names)), len(names), row=row))


async def _diagnosed(
    app: loop.Solvita, package: Path, folder: Path, split: Split, paths: Sequence[Path]
) -> AsyncIterator[Diagnosed]:
    problem, kit = read_problems(str(package))[0], _read_kit(folder)
    with tempfile.TemporaryDirectory(prefix="solvita-diagnose-") as scratch:
        workspace = Workspace(app.knowledge, app.settings, problem, Path(scratch))
        session = loop.Solvita(app.settings, sandbox=app.sandbox, knowledge=workspace).add(problem)
        emit(Progress(f"{folder.name}: certifying"))
        flaws = await loop.equip(session, "oracle", promises_checked=True, **kit.parts)
        suite = await loop.certify(session, flaws) if kit.reference else None
        for flaw in suite.flaws if suite else flaws:
            emit(Notice(f"{folder.name}: {flaw}"))
        for path in paths:
            emit(Progress(f"{_name(path)}: examining"))
            source = read_source(path)
            jury, label = await _label(Judge(app.sandbox, kit.applied_to(problem)), problem, source)
            row = Diagnosed(id=_name(path), problem=folder.name, split=split, label=label, jury=jury)
            yield row if label == "fails the samples" else await _examine(session, suite, source, row)
            app.knowledge.apply(workspace.lessons)


def _name(program: Path) -> str:
    return "/".join(program.parts[-3:])


def _read_kit(folder: Path) -> Kit:
    found = {path.stem: path for path in folder.glob("*.*") if path.stem in get_args(Part)}
    return Kit.model_validate(
        {part: (read_text if part == "spec" else read_source)(path) for part, path in found.items()}
    )


async def _label(judge: Judge, problem: Problem, source: Source) -> tuple[Verdict, Label]:
    if (verdict := (await judge.judge(source, problem.samples, stop="at a failure")).verdict) != Verdict.AC:
        return verdict, "fails the samples"
    report = await judge.judge(source, hidden_tests(problem), stop="at a failure")
    if any(test.failed for test in report.tests):
        return report.verdict, "wrong"
    if report.verdict != Verdict.AC or not report.tests or not all(test.checked for test in report.tests):
        raise BadInput(
            f"{problem.title} cannot tell right programs from wrong. It needs secret tests, and a working checker or "
            "interactor if the problem calls for one."
        )
    return report.verdict, "right"


async def _examine(session: loop.Session, suite: loop.Suite | None, source: Source, row: Diagnosed) -> Diagnosed:
    with session.edit() as attempt:
        attempt.candidates, attempt.regressions, attempt.last_suite = [], [], suite
    trial = (await loop.bring(session, source)).trial
    with session.edit() as attempt:
        # The witnesses stay confirmed, but the Hacker gets none of the suite's tests.
        attempt.last_suite = suite and suite.model_copy(update={"tests": ()})
    report = (await loop.hack(session)).hack
    assert report
    example = report.counterexample
    return row.model_copy(
        update={
            "oracle": trial.verdict if trial.failed else None,
            "hacker": report.result,
            "attack": example.attack if example else "",
            "found_after": example.found_after if example and report.result == "broken" else None,
            "detail": str(report)[:400],
        }
    )


def figures(rows: Iterable[Diagnosed]) -> Figures:
    rows = list(rows)
    wrong, right = ([row for row in rows if row.label == label] for label in ("wrong", "right"))
    rejects: dict[str, Callable[[Diagnosed], bool]] = {
        "oracle": lambda row: row.oracle is not None,
        "hacker": lambda row: row.hacker == "broken",
        "both": lambda row: row.rejected,
    }
    times = [row.found_after for row in wrong if row.found_after is not None]
    accepted = {row.problem: [other.rejected for other in right if other.problem == row.problem] for row in right}
    return Figures(
        problems=len({row.problem for row in rows}),
        wrong=len(wrong),
        right=len(right),
        detected={name: sum(map(test, wrong)) for name, test in rejects.items()},
        preserved={name: len(right) - sum(map(test, right)) for name, test in rejects.items()},
        suspected=sum(row.hacker == "suspect" and not row.rejected for row in wrong),
        median_seconds_to_break=median(times) if times else None,
        missed=tuple(row.id for row in wrong if not row.rejected),
        to_confirm=tuple(name for name, fails in accepted.items() if sum(fails) > STRONGER_TEST_SHARE * len(fails)),
    )

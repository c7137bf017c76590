"""Certifies each problem with its kit, then judges and hacks each of its programs apart from the others."""

import tempfile
import time
from collections.abc import AsyncIterator, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple, get_args

from solvita import loop
from solvita.bench.diagnosis.programs import ProgramFile, label, programs_of
from solvita.bench.diagnosis.rates import DiagnosedProgram, Split
from solvita.bench.runs.runner import ResultsFile, RunProgress
from solvita.bench.runs.workspace import Workspace
from solvita.core.errors import BadInput
from solvita.core.events import Notice, Progress, emit
from solvita.core.text import read_text
from solvita.languages import Source, read_source
from solvita.problem import read_problems
from solvita.sandbox import NotInstalled
from solvita.testing.evidence.facts import Pool
from solvita.testing.kit import Kit, Part, PartAuthor


class DiagnosisOptions(NamedTuple):
    split: Split | None = None
    only: str = "*/*/*"
    trusted: bool = False
    """Whether the kits are taken as a person's. If not, they are examined as if the Oracle had written them."""
    generators: bool = True


async def diagnose(
    app: loop.Solvita, packages: Path, kits: Path, results: ResultsFile[DiagnosedProgram], options: DiagnosisOptions
) -> None:
    """Adds a row for each chosen program that has none. Unless the store is frozen, it learns."""
    splits = {name: its for name, its in _splits(kits).items() if options.split in (None, its)}
    chosen = {
        name: [each for each in programs_of(packages / name, kits / name) if PurePosixPath(each.id).match(options.only)]
        for name in splits
    }
    ids = [each.id for programs in chosen.values() for each in programs]
    if not ids:
        raise BadInput(
            f"No program in {packages} or {kits} matches {options.only}. They are named as in PROBLEM/wrong/NAME.cpp."
        )
    emit(RunProgress(sum(map(results.done, ids)), len(ids)))
    for name, programs in chosen.items():
        if todo := [each for each in programs if not results.done(each.id)]:
            async for row in _diagnosed(app, packages / name, kits / name, splits[name], todo, options):
                results.add(row)
                emit(RunProgress(sum(map(results.done, ids)), len(ids), row=row))


def _splits(kits: Path) -> dict[str, Split]:
    """Every third problem, by name, is set aside."""
    names = sorted(path.name for path in kits.glob("*") if path.is_dir())
    if not names:
        raise BadInput(f"{kits} holds no folder of programs. It needs one for each package, with that problem's kit.")
    return {name: "held-out" if at % 3 == 2 else "tuning" for at, name in enumerate(names)}


async def _diagnosed(
    app: loop.Solvita,
    package: Path,
    folder: Path,
    split: Split,
    programs: Sequence[ProgramFile],
    options: DiagnosisOptions,
) -> AsyncIterator[DiagnosedProgram]:
    problem, kit = read_problems(str(package))[0], _read_kit(folder)
    if kit.spec and not options.generators:
        kit = kit.without("generator")
    with tempfile.TemporaryDirectory(prefix="solvita-diagnose-") as scratch:
        workspace = Workspace(app.knowledge, app.settings, problem, Path(scratch))
        session = loop.Solvita(app.settings, sandbox=app.sandbox, knowledge=workspace).add(problem)
        emit(Progress(f"{folder.name}: certifying"))
        author: PartAuthor = "person" if options.trusted else "oracle"
        flaws = await loop.equip(session, author, promises_checked=True, promises_kept=(), **kit.parts)
        suite = await loop.certify(session, flaws)
        for remark in (*suite.flaws, *([] if suite.accepted else [suite]), *suite.reach.shortfalls):
            emit(Notice(f"{folder.name}: {remark}"))
        certified = session.attempt.pool
        for program in programs:
            emit(Progress(f"{program.id}: examining"))
            source = read_source(program.path)
            try:
                jury, its_label = await label(session.lab.official_judge, session.lab.setup, program, source)
            except NotInstalled as error:
                emit(Notice(f"{program.id} is left out: {error}"))
                continue
            row = DiagnosedProgram(id=program.id, problem=folder.name, split=split, label=its_label, jury=jury)
            if its_label not in ("fails the samples", "accepted, but fails here"):
                row = await _examine(session, certified, source, row)
            yield row
            app.knowledge.apply(workspace.lessons)


def _read_kit(folder: Path) -> Kit:
    found = {path.stem: path for path in folder.glob("*.*") if path.stem in get_args(Part)}
    return Kit.model_validate(
        {part: (read_text if part == "spec" else read_source)(path) for part, path in found.items()}
    )


async def _examine(session: loop.Session, certified: Pool, source: Source, row: DiagnosedProgram) -> DiagnosedProgram:
    def start_from(pool: Pool) -> None:
        with session.edit() as attempt:
            attempt.candidates, attempt.taught_hacks, attempt.concluded, attempt.pool = [], {}, "", pool

    began = time.monotonic()
    start_from(certified)
    trial = (await loop.bring(session, source)).trial
    standing = session.standing()
    if trial.failed:
        start_from(Pool(judges_alone=certified.judges_alone))  # to see what the Hacker finds alone
        await loop.bring(session, source)
    report = (await loop.hack(session)).hack
    assert report
    standing = standing if trial.failed else session.standing()
    example = report.counterexample
    found = {
        "oracle": trial.verdict if trial.failed else None,
        "hacker": report.result,
        "attack": example.attack if example else "",
        "found_after": example.found_after if example and report.result == "broken" else None,
        "detail": str(report)[:400],
        "status": standing.status,
        "headline": standing.headline[:400],
        "seconds": round(time.monotonic() - began, 1),
    }
    return row.model_copy(update=found)

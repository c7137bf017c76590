"""The programs to be diagnosed, and their labels. A package's secret tests decide, and no agent sees those."""

from pathlib import Path
from typing import Literal, NamedTuple

from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.core.text import short_digest
from solvita.judge import Judge
from solvita.languages import SOURCE_SUFFIXES, Source
from solvita.problem import hidden_tests
from solvita.testing.evidence.setup import TestSetup

Label = Literal["right", "wrong", "fails the samples", "accepted, but fails here", "rejected, but passes here"]
REJECTED = ("wrong_answer", "time_limit_exceeded", "run_time_error", "rejected")


class ProgramFile(NamedTuple):
    id: str
    """PROBLEM/FOLDER/NAME"""
    path: Path
    filed_as_right: bool | None
    """The jury's word, for a submission."""


def programs_of(package: Path, kit_folder: Path) -> list[ProgramFile]:
    """The package's own submissions, if it has any; else those in the kit's folders."""
    found = [
        ProgramFile(f"{kit_folder.name}/{folder}/{path.name}", path, folder == "accepted")
        for folder in ("accepted", *REJECTED)
        for path in sorted((package / "submissions" / folder).glob("*.*"))
    ]
    found = found or [ProgramFile("/".join(path.parts[-3:]), path, None) for path in sorted(kit_folder.glob("*/*.*"))]
    return [each for each in found if each.path.is_file() and each.path.suffix.lower() in SOURCE_SUFFIXES]


async def label(judge: Judge, setup: TestSetup, program: ProgramFile, source: Source) -> tuple[Verdict, Label]:
    """The jury's machine, compiler and limits were not ours, so where its word and its tests part, neither counts."""
    on_samples = await judge.judge(source, judge.problem.samples, stop="at a failure")
    if on_samples.verdict != Verdict.AC:
        return on_samples.verdict, "fails the samples"
    verdict = await _verdict_on_secret_tests(judge, setup, source)
    if verdict == Verdict.AC:
        return verdict, "rejected, but passes here" if program.filed_as_right is False else "right"
    return verdict, "accepted, but fails here" if program.filed_as_right else "wrong"


async def _verdict_on_secret_tests(judge: Judge, setup: TestSetup, source: Source) -> Verdict:
    """It is cached, since it takes longer than most hacks."""
    problem = judge.problem
    files = sorted((Path(problem.origin or ".") / "data").rglob("*.*"))
    tests = [(str(path), path.stat().st_size, path.stat().st_mtime) for path in files if path.is_file()]
    cached = judge.sandbox.settings.cache / "labels" / short_digest(tests, setup.program_id(source), setup.rules)
    if tests and cached.exists() and cached.read_text() in Verdict.__members__:
        return Verdict(cached.read_text())
    report = await judge.judge(source, hidden_tests(problem), stop="at a failure")
    decided = any(test.failed for test in report.tests) or (report.tests and all(test.checked for test in report.tests))
    if not decided:
        raise BadInput(
            f"{problem.title} cannot tell right programs from wrong. It needs secret tests, and a working checker or "
            "interactor if the problem calls for one."
        )
    cached.parent.mkdir(parents=True, exist_ok=True)
    cached.write_text(report.verdict)
    return report.verdict

"""Tasks from Kattis packages, plain problem folders and saved pages."""

from collections.abc import Iterator
from pathlib import Path

from solvita.bench.datasets.bounds import is_multi_test, variables_in
from solvita.bench.datasets.difficulty import atcoder_difficulty
from solvita.bench.datasets.task import KnownSubmission, Task
from solvita.core.text import read_text
from solvita.languages import SOURCE_SUFFIXES
from solvita.problem import Source, hidden_tests, read_problems, read_source
from solvita.problem.readers.files import child, entries, inside
from solvita.problem.readers.packages.kattis import is_package

PAGES = (".html", ".htm")
_VERDICTS = {"accepted": "AC", "wrong_answer": "WA", "time_limit_exceeded": "TLE", "run_time_error": "RE"}


def is_problem(path: Path) -> bool:
    if path.is_dir():
        return is_package(path) or child(path, "statement.md", "statement.txt") is not None
    return path.suffix.lower() in PAGES


def tasks_at(path: Path) -> Iterator[Task]:
    package = path.is_dir() and is_package(path)
    for problem in read_problems(str(path)):
        # The path would lead to the secret tests, and the jury's programs may give the answer away.
        seen = problem.judging.model_copy(update={"checker": None, "interactor": None})
        site = problem.site or ("kattis" if package else None)
        yield Task(
            problem=problem.model_copy(update={"origin": None, "judging": seen, "site": site}),
            name=path.resolve().name if path.is_dir() else path.stem,
            dataset="packages" if package else "folders" if path.is_dir() else "pages",
            hidden_tests=tuple(hidden_tests(problem)),
            checker=problem.judging.checker,
            interactor=problem.judging.interactor,
            editorial=_editorial(path),
            submissions=tuple(_submissions(path)),
            difficulty=atcoder_difficulty(problem),
            variables=variables_in(problem.statement),
            multi_test=is_multi_test(problem.statement),
        )


def with_programs(task: Task, checkers: Path) -> Task:
    """Gives a task the checker or interactor that it lacks, from a folder that has its name or id."""
    role = "interactor" if task.interactive else "checker"
    found = _program(checkers, task, role)
    if not found or getattr(task, role):
        return task
    # An interactor from elsewhere would pass nothing on to the data set's checker.
    return task.model_copy(update={"checker": None, role: found})


def _program(checkers: Path, task: Task, role: str) -> Source | None:
    for name in (task.id, task.name):
        # A name comes from the data set, and must not lead out of the folder.
        if name.replace("-", "").replace("_", "").isalnum() and len(name) < 100:
            for path in entries(checkers / name):
                if path.stem == role and path.suffix in SOURCE_SUFFIXES:
                    return read_source(path)
    return None


def _submissions(package: Path) -> Iterator[KnownSubmission]:
    for folder, verdict in _VERDICTS.items():
        for path in entries(package / "submissions" / folder):
            if path.suffix.lower() in SOURCE_SUFFIXES:
                yield KnownSubmission(source=read_source(inside(path, package)), verdict=verdict)


def _editorial(package: Path) -> str | None:
    files = [*entries(package / "solution"), *entries(package / "problem_statement")]
    found = [path for path in files if path.name.startswith("solution.") and path.suffix in (".md", ".tex")]
    return read_text(inside(found[0], package)) if found else None

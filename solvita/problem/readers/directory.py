"""Problems that come as many files: packages and plain folders, as they are or zipped."""

import re
from collections.abc import Iterator
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.problem.model import Problem, Test
from solvita.problem.readers.files import child, entries
from solvita.problem.readers.folder import read_folder
from solvita.problem.readers.packages.kattis import is_package, read_package, secret_tests

ARCHIVE_SUFFIXES = (".zip", ".kpp")
_SECRET_TEST = re.compile(r"(?:^|/)data/secret/.*\.(?:in|ans|out)$", re.I)


def is_archive(path: Path) -> bool:
    return path.suffix.lower() in ARCHIVE_SUFFIXES and path.is_file()


def is_polygon(folder: Path) -> bool:
    return (folder / "problem.xml").is_file() and not (folder / "problem.yaml").exists()


def read_directory(folder: Path, origin: Path) -> Problem:
    """`origin` is where the folder can be found again. Inside an archive, it goes on from the archive's path."""
    if is_polygon(folder):
        # Imported here, like the reader of archives, so that other problems do not wait for it.
        from solvita.problem.readers.packages.polygon import read_polygon

        problem = read_polygon(folder)
    else:
        problem = read_package(folder, origin) if is_package(folder) else read_folder(folder, origin)
    return problem.model_copy(update={"origin": str(origin)})


def read_archive(archive: Path) -> list[Problem]:
    """One problem, or a contest's, each with its folder's name as its index."""
    from solvita.problem.readers.packages.archive import unpacked

    with unpacked(archive, lambda name: not _SECRET_TEST.search(name)) as root:
        folders = _problem_folders(root)
        if not folders:
            raise BadInput(f"{archive} holds no problem: no problem.yaml, problem.xml, statement.md or tests folder.")
        problems = [read_directory(folder, archive / folder.relative_to(root)) for folder in folders]
    if len(problems) == 1:
        return problems
    return [each.model_copy(update={"index": folder.name}) for each, folder in zip(problems, folders, strict=True)]


def hidden_tests(problem: Problem) -> Iterator[Test]:
    """A package's secret tests, read one at a time. Other problems have none."""
    if not problem.origin:
        return
    origin = Path(problem.origin)
    if not (archive := next(filter(is_archive, (origin, *origin.parents)), None)):
        yield from _hidden_in(origin)
        return
    from solvita.problem.readers.packages.archive import unpacked

    inner = origin.relative_to(archive)
    with unpacked(archive, lambda name: Path(name).is_relative_to(inner)) as root:
        yield from _hidden_in(root / inner)


def _hidden_in(folder: Path) -> Iterator[Test]:
    if not is_polygon(folder):
        return secret_tests(folder)
    from solvita.problem.readers.packages.polygon import polygon_hidden_tests

    return polygon_hidden_tests(folder)


def _problem_folders(folder: Path) -> list[Path]:
    if is_polygon(folder) or is_package(folder) or child(folder, "statement.md", "statement.txt", "tests"):
        return [folder]
    return [found for path in entries(folder) if path.is_dir() for found in _problem_folders(path)]

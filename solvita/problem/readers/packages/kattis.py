"""Reads a problem package in the Kattis format, legacy or 2023-07 and later."""

import re
from collections.abc import Iterator
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import read_text
from solvita.problem.building import make_problem
from solvita.problem.identity import hashed_id
from solvita.problem.markup import fenced
from solvita.problem.model import Problem, Test
from solvita.problem.readers.files import entries, inside, read_document, read_jury_data, tests_in

DEFAULT_MEMORY_MB = 2048
_STATEMENT_FOLDERS = ("statement", "problem_statement")


def is_package(folder: Path) -> bool:
    return any((folder / name).exists() for name in ("problem.yaml", "problem_statement", "data/sample", "data/secret"))


def secret_tests(folder: Path) -> Iterator[Test]:
    return _tests(folder, "secret", "secret/")


def read_package(folder: Path, origin: Path) -> Problem:
    # Imported here, so that only packages pay for loading YAML.
    from solvita.problem.readers.packages.kattis_rules import read_rules

    rules = read_rules(folder)
    title, statement, notes = _statement(folder, rules.constants)
    samples = list(_tests(folder, "sample", "sample/"))
    if not statement and not samples:
        raise BadInput(
            f"The package {folder} has no statement in LaTeX or Markdown and no samples. Add one of the two."
        )
    dialogues = [path for path in entries(folder / "data/sample") if path.suffix == ".interaction"]
    for number, path in enumerate(dialogues if statement else [], 1):
        statement += (
            f"\n\n## Example dialogue {number}\n\nThe program reads the lines marked `<` and writes those marked `>`."
            f"\n\n{fenced(read_text(inside(path, folder)))}"
        )
    title = title or rules.title or folder.name
    return make_problem(
        statement,
        samples,
        title=title,
        time_limit_ms=rules.time_limit_ms,
        memory_limit_mb=rules.memory_limit_mb or DEFAULT_MEMORY_MB,
        judging=rules.judging,
        id=hashed_id(title, f"{title} {statement or origin}"),
        notes=[*notes, *rules.notes],
    )


def _tests(package: Path, group: str, prefix: str) -> Iterator[Test]:
    return tests_in(package / "data" / group, lambda path: read_jury_data(inside(path, package)), prefix)


def _statement(folder: Path, constants: dict[str, str]) -> tuple[str | None, str, list[str]]:
    """The title, the Markdown and notes. English is preferred."""
    from solvita.problem.readers.latex import latex_title, latex_to_markdown
    from solvita.problem.readers.packages.kattis_rules import fill_constants

    files = [path for name in _STATEMENT_FOLDERS for path in entries(folder / name)]
    found = [path for path in files if re.fullmatch(r"problem(\.[\w-]+)?\.(tex|md)", path.name)]
    if not found:
        return None, "", ["The package has no statement in LaTeX or Markdown."]
    path = min(found, key=lambda path: path.stem not in ("problem", "problem.en"))
    text, notes = read_document(inside(path, folder))
    if path.suffix == ".md":
        return None, re.sub(r"\{\{(nextsample|remainingsamples)\}\}", "", fill_constants(text, constants)), notes

    def included(command: re.Match[str]) -> str:
        """Only the statement's own neighbours can be included."""
        name = command[2].rpartition("/")[2]
        beside = {
            file.name: read_text(inside(file, folder))
            for file in files
            if file.stem == Path(name).stem and file.suffix in (".tex", ".in", ".ans")
        }
        if command[1] == "input":
            return beside.get(Path(name).stem + ".tex", command[0])
        sides = (("Input", beside.get(f"{name}.in")), ("Output", beside.get(f"{name}.ans")))
        return "".join(f"\n\n{side}:\\begin{{verbatim}}{data}\\end{{verbatim}}" for side, data in sides if data)

    text = fill_constants(re.sub(r"(?m)^[ \t]*\\(input|displaysample)\{([^{}]*)\}", included, text), constants)
    return latex_title(text), latex_to_markdown(text), notes

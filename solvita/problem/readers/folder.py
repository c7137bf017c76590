"""Reads a plain folder: statement.md, tests/, and perhaps checker.* or interactor.*."""

from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import read_text
from solvita.languages import SOURCE_SUFFIXES, read_source
from solvita.problem.building import make_problem, merge_tests
from solvita.problem.identity import hashed_id
from solvita.problem.model import Problem, Source
from solvita.problem.readers.files import child, entries, inside, read_document, tests_in
from solvita.problem.readers.pasted import parse_paste
from solvita.problem.wording.judging_rules import judging_from_statement


def read_folder(folder: Path, origin: Path) -> Problem:
    path = child(folder, "statement.md", "statement.txt", "statement.md.txt")
    text, notes = read_document(inside(path, folder)) if path else ("", [])
    paste = parse_paste(text)
    tests_folder = child(folder, "tests") or folder / "tests"
    tests = list(tests_in(tests_folder, lambda path: _read_test(inside(path, tests_folder))))
    if not text.strip() and not tests:
        raise BadInput(
            f"{folder} holds no problem. Put statement.md and tests/NAME.in with NAME.ans there, "
            "or give the folder of a Kattis or Polygon package."
        )
    notes += _unpaired(tests_folder) + [
        f"Test {test.name} has no answer file. Add {test.name}.ans to have its output checked."
        for test in tests
        if test.output is None
    ]
    title = paste.title or folder.name
    written = make_problem(paste.statement, paste.samples, judging=paste.judging, id=title)
    samples = merge_tests(tests, written.samples)
    checker, interactor = _program(folder, "checker"), _program(folder, "interactor")
    judging = judging_from_statement(text, samples)
    programs = {"checker": checker, "interactor": interactor, "interactive": judging.interactive or bool(interactor)}
    return make_problem(
        written.statement,
        tests if interactor else samples,
        title=title,
        time_limit_ms=paste.time_limit_ms,
        memory_limit_mb=paste.memory_limit_mb,
        judging=judging.model_copy(update=programs),
        # A word or two is a placeholder, which other folders may hold too.
        id=hashed_id(paste.title or text[:100], text) if len(text.split()) > 3 else hashed_id(title, str(origin)),
        notes=[*notes, *(paste.notes if len(samples) > len(tests) or not tests else ())],
    )


def _read_test(path: Path) -> str:
    text = read_text(path)
    return text if text.endswith("\n") or not text else text + "\n"


def _unpaired(folder: Path) -> list[str]:
    files = [path for path in entries(folder) if path.is_file()]
    inputs = {path.stem.lower() for path in files if path.suffix.lower() == ".in"}
    stray = [path.name for path in files if path.stem.lower() not in inputs]
    if not stray:
        return []
    return [f"These files in tests/ are ignored, as no .in file has the same name: {', '.join(stray[:10])}."]


def _program(folder: Path, role: str) -> Source | None:
    found = [path for path in entries(folder) if path.stem.lower() == role and path.suffix.lower() in SOURCE_SUFFIXES]
    if len(found) > 1:
        raise BadInput(f"{folder} has both {found[0].name} and {found[1].name}. Keep one {role}.")
    return read_source(inside(found[0], folder)) if found else None

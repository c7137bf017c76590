"""Finds the source of a Kattis package's output validator."""

import re
from collections.abc import Callable
from pathlib import Path

from solvita.core.text import read_text
from solvita.languages import ANY_LANGUAGE, PROGRAM_LIMIT, SOURCE_SUFFIXES, read_source
from solvita.problem.model import Source
from solvita.problem.readers.files import entries, inside

# One command that hands all its arguments on: `exec "$(dirname "$0")/validate" "$@"`, or `python3 validate.py $*`.
_PASSES_ARGUMENTS_ON = re.compile(
    r"""(?:exec\s+)?(?:(?:python|pypy)3?\s+)?(?:"?\$\(dirname\s[^()]*\)"?)?[^\s;|&<>`()]+"""
    r"""\s+(?:"?\$[@*]"?|"?\$1"?\s+"?\$2"?\s+"?\$3"?)"""
)


class NoValidator(Exception):
    """The message says why, and follows "The package needs a checker, but"."""


def read_validator(package: Path, fill_constants: Callable[[str], str]) -> Source:
    """Scripts are never run: a source is built as any other program is, if `run` would only have called it."""
    roots = [package / "output_validator", package / "output_validators"]
    for place in [*roots, *(path for root in roots for path in entries(root))]:
        programs = [inside(path, package) for path in entries(place) if path.suffix.lower() in SOURCE_SUFFIXES]
        scripts = [inside(path, package) for path in entries(place) if path.name in ("build", "run") and path.is_file()]
        if scripts and not (programs and all(_only_calls(path) for path in scripts if path.name == "run")):
            names = " and ".join(path.relative_to(package).as_posix() for path in scripts)
            raise NoValidator(
                f"its own depends on {names}, and Solvita runs no scripts. "
                "Replace them with one source file, or give one with --checker or --interactor."
            )
        if programs:
            source = _main_program(programs, package)
            files = {name: fill_constants(text) for name, text in source.files.items()}
            return source.model_copy(update={"code": fill_constants(source.code), "files": files})
    raise NoValidator(f"has none in {ANY_LANGUAGE}. Put one in its output_validator folder.")


def _only_calls(script: Path) -> bool:
    lines = [line.strip() for line in read_text(script, PROGRAM_LIMIT).splitlines()]
    commands = [line for line in lines if line and not re.match(r"#|set -\w+$|[A-Z_]+=[^;]*dirname", line)]
    return len(commands) == 1 and len(commands[0]) < 300 and bool(_PASSES_ARGUMENTS_ON.fullmatch(commands[0]))


def _main_program(programs: list[Path], package: Path) -> Source:
    sources = {path: read_source(path) for path in programs}
    mains = [path for path, source in sources.items() if re.search(r"\bmain\s*\(|__main__", source.code)]
    main = (mains or programs)[0]
    # A package may share one header among its validators, by links.
    linked = [path for path in entries(main.parent) if path.is_symlink() and path.is_file()]
    shared = [path for path in linked if path.resolve().is_relative_to(package.resolve())]
    others = {path.name: read_text(path, PROGRAM_LIMIT) for path in (*programs, *shared) if path != main}
    return sources[main].model_copy(update={"files": sources[main].files | others})

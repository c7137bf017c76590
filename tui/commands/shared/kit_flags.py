"""The flags that give `certify` and `hack` the parts of a kit."""

from pathlib import Path

import click

from solvita.core.cli import stacked
from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.core.text import read_text
from solvita.problem import Source

from .problem_argument import FILE, sources

KIT_FLAGS = {
    "spec": "An input spec.",
    "reference": "A solution that you trust; a brute force will do.",
    "witness": "A second solution, by another method. With both, give the fast one as --reference.",
    "generator": "A program that is run as `generator SEED small|medium|large`.",
    "validator": "A program that exits 0 if its input is valid.",
    "checker": "A testlib, Kattis or oj checker, or one that prints a score.",
    "interactor": "A testlib or Kattis interactor.",
}
with_kit = stacked(*(click.option(f"--{name}", type=FILE, help=line) for name, line in KIT_FLAGS.items()))


def read_kit(settings: Settings, spec: Path | None, **programs: Path | None) -> dict[str, str | Source]:
    if spec and not read_text(spec).strip():
        raise BadInput(f"{spec} is empty. Describe the input in it, as in `n: int 1..100`.")
    return {**sources(settings, **programs), **({"spec": read_text(spec)} if spec else {})}

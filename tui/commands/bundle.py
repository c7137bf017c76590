"""`solvita bundle`."""

from pathlib import Path

import click

from solvita.core.cli import with_settings
from solvita.core.settings import Settings
from solvita.core.text import exact_bytes, read_bytes
from solvita.languages import bundle_as_file, read_source

from .shared.problem_argument import FILE, language_flag
from .shared.terminal import printable


@click.command()
@with_settings
@click.argument("solution", type=FILE)
@language_flag
def bundle(settings: Settings, solution: Path, language: str | None) -> None:
    """Print SOLUTION as one file that a judge can build, with the headers or modules that it uses."""
    made = bundle_as_file(read_source(solution, language, settings=settings.judge), settings.judge)
    data = exact_bytes(made.code)
    if solution.is_file() and b"\r\n" in read_bytes(solution):
        data = data.replace(b"\n", b"\r\n")
    click.echo(data, nl=False)
    for name in made.missing:
        click.echo(f"{printable(name)} is not in the bundle, so the judge must have it.", err=True)

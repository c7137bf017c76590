"""`solvita [FOLDER]`: the terminal app."""

import sys
from pathlib import Path

import click

from solvita.core.commands import with_settings
from solvita.core.errors import BadInput
from solvita.core.settings import Settings


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default=".")
@click.option("--port", type=click.IntRange(0, 65535), help="Where the browser sends problems; by default Companion's.")
@with_settings
def tui(settings: Settings, folder: Path, port: int | None) -> None:
    """Play a round in FOLDER, by default this one. Each problem gets a folder in it."""
    if not sys.stdin.isatty():
        raise BadInput("The app needs a terminal. For scripts, see the commands in `solvita --help`.")
    from ..app import SolvitaApp

    app = SolvitaApp(settings, folder, port)
    failure = app.run()
    if failure:
        raise failure
    if app.return_code:
        raise click.exceptions.Exit(app.return_code)

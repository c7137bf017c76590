"""`solvita [FOLDER]`: the terminal app."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from solvita.core.cli import settings_flags, take_settings
from solvita.core.errors import BadInput

if TYPE_CHECKING:
    from solvita.loop import Solvita

    from ..screens.round import RoundScreen


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default=".")
@click.option("--port", type=click.IntRange(0, 65535), help="Where the browser sends problems; by default Companion's.")
@settings_flags
def tui(folder: Path, port: int | None, **flags: object) -> None:
    """Play a round in FOLDER, by default this one. Each problem gets a folder in it."""
    if not sys.stdin.isatty():
        raise BadInput("The app needs a terminal. For scripts, see the commands in `solvita --help`.")
    from ..app import SolvitaApp

    # The app calls these behind its first paint: reading the settings takes as long as importing Textual.
    def open_solvita() -> "Solvita":
        from solvita.loop import Solvita

        return Solvita(take_settings(flags))

    def load_screen() -> "type[RoundScreen]":
        from ..screens.round import RoundScreen

        return RoundScreen

    app = SolvitaApp(open_solvita, load_screen, folder, port)
    if failure := app.run():
        raise failure
    if app.return_code:
        raise click.exceptions.Exit(app.return_code)

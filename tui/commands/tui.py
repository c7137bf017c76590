"""`solvita [FOLDER]`: the terminal app."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from solvita.core.commands import with_settings
from solvita.core.errors import BadInput

if TYPE_CHECKING:
    from solvita.core.settings import Settings
    from solvita.loop import Solvita


def _open(flags: dict[str, object]) -> "Solvita":
    from solvita.loop import Solvita

    loaded: list[Settings] = []
    try:
        with_settings(lambda settings: loaded.append(settings))(**flags)
    except click.BadParameter as error:
        raise BadInput(error.format_message()) from error
    return Solvita(loaded[0])


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default=".")
@click.option("--port", type=click.IntRange(0, 65535), help="Where the browser sends problems; by default Companion's.")
def tui(folder: Path, port: int | None, **flags: object) -> None:
    """Play a round in FOLDER, by default this one. Each problem gets a folder in it."""
    if not sys.stdin.isatty():
        raise BadInput("The app needs a terminal. For scripts, see the commands in `solvita --help`.")
    from ..app import SolvitaApp

    app = SolvitaApp(lambda: _open(flags), folder, port)
    if failure := app.run():
        raise failure
    if app.return_code:
        raise click.exceptions.Exit(app.return_code)


# It takes the usual flags, but reads the settings behind the first paint: that takes as long as importing Textual.
tui.params += click.command("flags")(with_settings(lambda settings: None)).params

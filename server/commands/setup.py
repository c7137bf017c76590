"""`solvita-mcp setup`."""

import shutil
import sys
from pathlib import Path

import click

from ..client_setups import CLIENTS

PROGRAM = "solvita-mcp"


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("client", type=click.Choice(list(CLIENTS)))
@click.argument("server_arguments", nargs=-1, type=click.UNPROCESSED)
def setup(client: str, server_arguments: tuple[str, ...]) -> None:
    """Print the set-up for an assistant. Nothing is written.

    Any further arguments, such as --model PROVIDER:NAME, are for the server.
    """
    # A client that is started from the desktop seldom has the shell's PATH, so the path is given in full.
    found = shutil.which(PROGRAM, path=Path(sys.executable).parent) or shutil.which(PROGRAM)
    click.echo(CLIENTS[client].where, err=True)
    click.echo(CLIENTS[client].write(str(Path(found).absolute()) if found else PROGRAM, server_arguments))

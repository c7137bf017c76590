"""`solvita-mcp serve`."""

import asyncio
import os
import signal

import click
from mcp.server.stdio import stdio_server

from solvita.core.cli import with_settings
from solvita.core.settings import Settings

from ..protocol import Service


@click.command()
@click.option("--http", is_flag=True, help="Serve streamable HTTP at /mcp instead of stdio.")
@click.option("--host", default="127.0.0.1", show_default=True, help="Any but loopback needs SOLVITA_MCP_TOKEN.")
@click.option("--port", type=click.IntRange(0, 65535), default=8765, show_default=True, help="0 picks a free one.")
@click.option("--allow-host", metavar="NAME", multiple=True, help="Another name that clients reach the server by.")
@click.option(
    "--wait",
    type=click.FloatRange(0, min_open=True),
    default=45,
    show_default=True,
    metavar="SECONDS",
    help="How long a call may take before it returns a job id.",
)
@with_settings
def serve(settings: Settings, http: bool, host: str, port: int, allow_host: tuple[str, ...], wait: float) -> None:
    """Serve Solvita's tools to an assistant over MCP."""
    service = Service(settings, wait, local=not http)

    async def on_stdio() -> None:
        # The SDK's reader cannot be cancelled before another line arrives. Programs end with the process anyway.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        async with service.serving() as server, stdio_server() as (incoming, outgoing):
            await server.run(incoming, outgoing, server.create_initialization_options())

    async def on_http() -> None:
        from ..web import Endpoint

        endpoint = Endpoint(host, port, os.environ.get("SOLVITA_MCP_TOKEN"), allow_host)
        async with service.serving() as server:
            click.echo(f"Serving MCP at {endpoint.url}", err=True)
            await endpoint.serve(server)

    asyncio.run(on_http() if http else on_stdio())

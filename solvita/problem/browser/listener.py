"""Receives problems from the user's browser: from Competitive Companion, and from Solvita's userscript."""

import asyncio
import errno
import inspect
import json
import socket
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Self

from solvita.core.errors import BadInput, EnvironmentFault, SolvitaError
from solvita.core.events import Notice, emit
from solvita.problem.browser.request import HttpConnection, HttpError
from solvita.problem.model import Problem
from solvita.problem.readers.companion import load_json, read_companion
from solvita.problem.readers.dispatch import parse_text

COMPANION_PORTS = (10043, 10045, 10042, 6174, 4244, 1327, 27121)
"""Companion posts to all of them. Those that popular editor plug-ins need come last."""
USERSCRIPT = "solvita.user.js"
_REQUEST_SECONDS = 10


class BrowserListener:
    """Listens on both loopback addresses while its `async with` block lasts.

    `on_problems` may be a coroutine function, and is called once the browser has its answer. `port` is one port
    (0 for any), or several to try in turn; by default, Companion's.
    """

    def __init__(self, on_problems: Callable[[list[Problem]], object], port: int | Sequence[int] | None = None) -> None:
        self._on_problems = on_problems
        if port is None:
            port = COMPANION_PORTS
        self._ports = (port,) if isinstance(port, int) else tuple(port)
        if not all(0 <= port <= 65535 for port in self._ports):
            raise BadInput(f"{port} is not a port. Give a number from 1 to 65535.")
        self._servers: list[asyncio.Server] = []
        self._tasks: set[asyncio.Task[None]] = set()
        self.port = 0

    @property
    def userscript_url(self) -> str:
        return f"http://localhost:{self.port}/{USERSCRIPT}"

    async def __aenter__(self) -> Self:
        sockets = _bind_first_free(self._ports)
        self.port = sockets[0].getsockname()[1]
        self._servers = [await asyncio.start_server(self._connected, sock=bound) for bound in sockets]
        return self

    async def __aexit__(self, *_: object) -> None:
        for server in self._servers:
            server.close()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _connected(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        task = asyncio.create_task(self._serve(HttpConnection(reader, writer)))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        task.add_done_callback(lambda _: writer.close())

    async def _serve(self, connection: HttpConnection) -> None:
        try:
            problems = await self._answer(connection)
            if problems and inspect.isawaitable(result := self._on_problems(problems)):
                await result
        except SolvitaError as error:
            emit(Notice(f"A problem sent from the browser could not be added. {error}"))

    async def _answer(self, connection: HttpConnection) -> list[Problem]:
        try:
            path, body = await connection.receive(_REQUEST_SECONDS)
            if body is None:
                await connection.answer(200, *self._resource(path))
                return []
            problems = await asyncio.to_thread(_read, path, body)
        except HttpError as http_error:
            await connection.answer(http_error.status, str(http_error))
            return []
        except BadInput as error:
            await connection.answer(400, str(error))
            raise
        await connection.answer(200, ", ".join(problem.title for problem in problems))
        return problems

    def _resource(self, path: str) -> tuple[str, str]:
        if path == "/name":
            return "Solvita", "text/plain"
        if path != f"/{USERSCRIPT}":
            raise HttpError(404, f"Solvita is listening. Its userscript is at {self.userscript_url}")
        ports = list(dict.fromkeys(filter(None, (self.port, *self._ports))))
        script = files("solvita.problem.browser").joinpath(USERSCRIPT).read_text("utf-8")
        return script.replace("[/* ports */]", json.dumps(ports)), "text/javascript"


def _read(path: str, body: str) -> list[Problem]:
    match path, load_json(body):
        case "/", message:
            return read_companion(message)
        case "/page", {"url": str(url), "html": str(html)}:
            return parse_text(html, url)
    raise BadInput(
        "The browser's message comes from neither Competitive Companion nor Solvita's userscript. "
        "Install the userscript again."
    )


def _bind_first_free(ports: Sequence[int]) -> list[socket.socket]:
    cause = "no port was given"
    for port in ports:
        try:
            return _bind(port)
        except OSError as error:
            cause = (error.strerror or str(error)).partition(" (")[0]
    raise EnvironmentFault(
        f"Cannot listen on port {', '.join(map(str, ports))}: {cause}. Close what is using it, or name another port."
    )


def _bind(port: int) -> list[socket.socket]:
    """`localhost` may mean either address, so a port that is taken on one of them will not do."""
    first = socket.create_server(("127.0.0.1", port))
    try:
        return [first, socket.create_server(("::1", first.getsockname()[1]), family=socket.AF_INET6)]
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            return [first]  # This machine has no IPv6.
        first.close()
        raise

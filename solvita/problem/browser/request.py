"""One HTTP request to the listener, and who may make it.

A web page can aim requests at localhost. Three checks keep it out, and let in extensions and local programs:

- A browser names the sender of every POST in `Origin`, and a page cannot alter that. Only an extension's passes.
- The body must be declared as JSON, which a page may send only if a preflight allows it. None is ever allowed.
- A page whose DNS name was rebound to 127.0.0.1 needs no preflight, but still carries that name in `Host`.
"""

import asyncio
import contextlib
import re
from http import HTTPStatus

import h11

from solvita.core.text import MB, decode
from solvita.problem.max_sizes import PAGE_LIMIT

_LOOPBACK = re.compile(rb"(localhost|127\.0\.0\.1|\[::1\])(:\d+)?", re.I)
_EXTENSION = re.compile(rb"(chrome|moz|safari-web)-extension://[\w.-]+")
_TOO_LARGE = f"The message is larger than the limit of {PAGE_LIMIT // MB} MB. Paste the statement's text instead."


class HttpError(Exception):
    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status


class HttpConnection:
    """Headers carry the user's localhost cookies, so none is ever kept or quoted."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader, self._writer = reader, writer
        self._http = h11.Connection(h11.SERVER, max_incomplete_event_size=MB // 4)
        self._read_whole = False

    async def receive(self, seconds: float) -> tuple[str, str | None]:
        """The path and, for a POST, the body of a request that is admitted."""
        try:
            async with asyncio.timeout(seconds):
                request = await self._next()
                if not isinstance(request, h11.Request):
                    raise HttpError(400, "No request arrived.")
                _admit(request)
                body = await self._body()
        except TimeoutError as error:
            raise HttpError(408, "The request took too long to arrive.") from error
        except (h11.RemoteProtocolError, ConnectionError) as error:
            raise HttpError(400, "The request is not complete HTTP.") from error
        return request.target.decode().partition("?")[0], decode(body) if request.method == b"POST" else None

    async def answer(self, status: int, text: str, kind: str = "text/plain") -> None:
        body = text.encode(errors="replace")
        head = (
            f"HTTP/1.1 {status} {HTTPStatus(status).phrase}\r\nContent-Type: {kind}; charset=utf-8\r\n"
            f"Content-Length: {len(body)}\r\nX-Content-Type-Options: nosniff\r\nConnection: close\r\n\r\n"
        )
        # Companion hangs up after half a second. Its problem is no less welcome.
        with contextlib.suppress(OSError):
            self._writer.write(head.encode() + body)
            self._writer.write_eof()
            # Closing on unread data resets the connection, and the sender would lose the answer.
            async with asyncio.timeout(1):
                while not self._read_whole and await self._reader.read(MB):
                    pass
        self._writer.close()

    async def _next(self) -> object:
        while (event := self._http.next_event()) is h11.NEED_DATA:
            self._http.receive_data(await self._reader.read(MB // 16))
        return event

    async def _body(self) -> bytes:
        if self._http.they_are_waiting_for_100_continue:
            self._writer.write(b"HTTP/1.1 100 Continue\r\n\r\n")
        body = bytearray()
        while isinstance(event := await self._next(), h11.Data):
            body += event.data
            if len(body) > PAGE_LIMIT:
                raise HttpError(413, _TOO_LARGE)
        self._read_whole = True
        return bytes(body)


def _admit(request: h11.Request) -> None:
    headers = dict(request.headers)
    if not _LOOPBACK.fullmatch(headers.get(b"host", b"")):
        raise HttpError(403, "Solvita answers only at localhost. Use that name in the address.")
    if b"origin" in headers and not _EXTENSION.fullmatch(headers[b"origin"]):
        raise HttpError(403, "Web pages may not send problems. Use Competitive Companion or the userscript.")
    if request.method not in (b"GET", b"POST"):
        raise HttpError(405, "Only GET and POST are served.")
    declared = headers.get(b"content-type", b"").partition(b";")[0].strip().lower()
    if request.method == b"POST" and declared != b"application/json":
        raise HttpError(415, "Send JSON, with Content-Type: application/json.")
    if int(headers.get(b"content-length", 0)) > PAGE_LIMIT:
        raise HttpError(413, _TOO_LARGE)

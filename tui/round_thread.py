"""Runs the round on a thread of its own, so that no store, compiler or model ever holds up a key."""

import asyncio
import gc
import inspect
import sys
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar, overload

from solvita.core.concurrency import in_background

if TYPE_CHECKING:
    from solvita.contest import Round
    from solvita.loop import Solvita

T = TypeVar("T")
Opener = Callable[[], "Solvita"]
# The screen's thread gives up the interpreter lock at each read and write, and waits this long to have it back.
_SWITCH_SECONDS = 0.0005
_ALLOCATIONS_A_COLLECTION = 10_000
_CLOSING_SECONDS = 5


class RoundThread:
    def __init__(self, opener: Opener, folder: Path, port: int | None) -> None:
        self._opener, self._folder, self._port = opener, folder, port
        self._opened = Future["Round"]()
        self._opened.set_running_or_notify_cancel()
        self._closing = threading.Event()
        self._ended: Future[None] | None = None
        self._loop: asyncio.AbstractEventLoop | None = None

    async def open(self) -> "Round":
        sys.setswitchinterval(_SWITCH_SECONDS)
        self._ended = in_background(self._run)
        return await asyncio.wrap_future(self._opened)

    async def close(self) -> None:
        """Everything is saved as it happens, so work that is slow to stop is not waited for."""
        self._closing.set()
        if self._ended:
            with suppress(TimeoutError):
                await asyncio.wait_for(asyncio.wrap_future(self._ended), _CLOSING_SECONDS)

    @overload
    async def call(self, work: Callable[[], Awaitable[T]]) -> T: ...

    @overload
    async def call(self, work: Callable[[], T]) -> T: ...

    async def call(self, work: Callable[[], object]) -> object:
        """Do `work` on the round's thread. Cancelling the caller cancels it."""

        async def run() -> object:
            result = work()
            return await result if inspect.isawaitable(result) else result

        assert self._loop
        return await asyncio.wrap_future(asyncio.run_coroutine_threadsafe(run(), self._loop))

    def _run(self) -> None:
        try:
            asyncio.run(self._serve())
        except Exception as error:
            if self._opened.done():
                raise
            self._opened.set_exception(error)

    async def _serve(self) -> None:
        from solvita.contest import Round

        self._loop = asyncio.get_running_loop()
        async with self._opener() as app, Round(app, self._folder, self._port) as round:
            # A full collection stops every thread, and most of what it would look at is the imports.
            gc.freeze()
            gc.set_threshold(_ALLOCATIONS_A_COLLECTION)
            self._opened.set_result(round)
            await asyncio.wrap_future(in_background(self._closing.wait))

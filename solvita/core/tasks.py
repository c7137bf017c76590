"""Concurrency that the layers share."""

import asyncio
import contextvars
import threading
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine, Iterable
from concurrent.futures import Future
from contextlib import asynccontextmanager
from itertools import islice
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")


def in_background(work: Callable[[], T]) -> Future[T]:
    """Run `work` on a thread that, unlike asyncio's own, does not hold up the exit after Ctrl-C."""
    future: Future[T] = Future()
    future.set_running_or_notify_cancel()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=contextvars.copy_context().run, args=(run,), daemon=True).start()
    return future


async def _abandon(tasks: Iterable[asyncio.Future[Any]]) -> None:
    for task in (tasks := list(tasks)):
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)


async def together(*works: Awaitable[T]) -> list[T]:
    """Like `asyncio.gather`, but the first failure cancels the rest."""
    tasks = [asyncio.ensure_future(work) for work in works]
    try:
        return await asyncio.gather(*tasks)
    finally:
        await _abandon(tasks)


@asynccontextmanager
async def in_order(
    work: Callable[[T], Coroutine[Any, Any, R]], items: Iterable[T], window: int
) -> AsyncIterator[AsyncIterator[R]]:
    """The results of `work` in the order of `items`, `window` at a time. Leaving the block cancels the rest."""
    remaining = iter(items)
    running: deque[asyncio.Task[R]] = deque()

    async def results() -> AsyncIterator[R]:
        while True:
            running.extend(asyncio.create_task(work(item)) for item in islice(remaining, window - len(running)))
            if not running:
                return
            result = await running[0]
            running.popleft()
            yield result

    try:
        yield results()
    finally:
        await _abandon(running)

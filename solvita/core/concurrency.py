"""Concurrency that the layers share."""

import asyncio
import contextvars
import threading
import time
from collections import deque
from collections.abc import AsyncIterable, AsyncIterator, Awaitable, Callable, Coroutine, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import asynccontextmanager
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


async def _cancel(tasks: Iterable[asyncio.Future[Any]]) -> None:
    tasks = list(tasks)
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)


async def together(*works: Awaitable[T]) -> list[T]:
    """Like `asyncio.gather`, but the first failure cancels the rest."""
    tasks = [asyncio.ensure_future(work) for work in works]
    try:
        return await asyncio.gather(*tasks)
    finally:
        await _cancel(tasks)


async def _as_async(items: Iterable[T]) -> AsyncIterator[T]:
    for item in items:
        yield item


@asynccontextmanager
async def in_order(
    work: Callable[[T], Coroutine[Any, Any, R]], items: Iterable[T] | AsyncIterable[T], window: int | Callable[[T], int]
) -> AsyncIterator[AsyncIterator[R]]:
    """The results of `work` in the order of `items`, `window` at a time. Leaving the block cancels the rest."""
    running: deque[asyncio.Task[R]] = deque()

    async def first() -> R:
        result = await running[0]
        running.popleft()
        return result

    async def results() -> AsyncIterator[R]:
        async for item in items if isinstance(items, AsyncIterable) else _as_async(items):
            running.append(asyncio.create_task(work(item)))
            most = window if isinstance(window, int) else window(item)
            while running and (len(running) >= most or running[0].done()):
                yield await first()
        while running:
            yield await first()

    try:
        yield results()
    finally:
        await _cancel(running)


# One thread, because each further one that wants the interpreter lock makes a screen answer keys later.
_computer = ThreadPoolExecutor(1, "solvita-compute")


async def compute(work: Callable[[], T]) -> T:
    """Run a second or so of pure Python without holding up the event loop."""
    return await asyncio.get_running_loop().run_in_executor(_computer, work)


async def computed(items: Iterable[T]) -> AsyncIterator[T]:
    """The items of a slow iterator, made off the event loop some milliseconds' worth at a time."""
    remaining = iter(items)

    def some() -> list[T]:
        made, until = [], time.monotonic() + 0.01
        for item in remaining:
            made.append(item)
            if time.monotonic() > until:
                break
        return made

    while made := await compute(some):
        for item in made:
            yield item

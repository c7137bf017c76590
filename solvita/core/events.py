"""How the library reports progress. Listeners follow the asyncio context, so concurrent runs never mix."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from solvita.core.result_names import Agent


@dataclass(frozen=True)
class Event:
    """The base of every event. A layer defines its own events beside the code that emits them."""


@dataclass(frozen=True)
class Progress(Event):
    """What is happening now. `agent` is None for work that belongs to none, such as building the image."""

    message: str
    agent: Agent | None = None


@dataclass(frozen=True)
class Notice(Event):
    """Something that the user should still be able to read after the run: a guess, a fallback, a finding."""

    message: str
    agent: Agent | None = None


Listener = Callable[[Event], None]
_listeners: ContextVar[tuple[Listener, ...]] = ContextVar("listeners", default=())


def emit(event: Event) -> None:
    for listener in _listeners.get():
        listener(event)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send `listener` the events of this block and of the tasks it starts. It may be called from a worker thread."""
    token = _listeners.set((*_listeners.get(), listener))
    try:
        yield
    finally:
        _listeners.reset(token)

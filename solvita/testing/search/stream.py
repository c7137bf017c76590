"""The inputs of one attack, as the search takes them."""

from collections.abc import AsyncIterator, Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Literal

from solvita.core.concurrency import computed
from solvita.inputs import Generated
from solvita.testing.evidence.facts import Route
from solvita.testing.recipes import DrawnInput

DrawnInputs = AsyncIterator[DrawnInput]
Watcher = Literal["references", "sanitizers", "self-checks"]
"""What looks at a run, besides the limits."""


@dataclass(frozen=True)
class InputStream:
    """It can be fed in several bursts, each carrying on from the last."""

    attack: str
    route: Route
    inputs: DrawnInputs
    fits_spec: bool = True
    """Whether the spec made them, so that it need not check them."""
    watcher: Watcher = "references"
    heavy: bool = False
    """Whether they are large or slow, so that few should be in flight."""


def drawn(family: str, inputs: Iterable[Generated]) -> DrawnInputs:
    """For inputs that have no recipe."""
    return computed(DrawnInput(family, each) for each in inputs)


def without_end(lap_of: Callable[[int], Iterable[DrawnInput]]) -> Iterator[DrawnInput]:
    """One lap after another, until a lap brings nothing new."""
    seen: set[int] = set()
    for lap in count():
        before = len(seen)
        for each in lap_of(lap):
            if hash(each.made.text) not in seen:
                seen.add(hash(each.made.text))
                yield each
        if len(seen) == before:
            return


async def in_turn(streams: list[DrawnInputs]) -> DrawnInputs:
    while streams:
        for stream in list(streams):
            if each := await anext(stream, None):
                yield each
            else:
                streams.remove(stream)

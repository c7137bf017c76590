"""The inputs of one attack, as the search takes them."""

from collections.abc import AsyncIterator, Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from solvita.core.concurrency import computed
from solvita.inputs import Generated
from solvita.testing.search.report import Route


class DrawnInput(NamedTuple):
    family: str
    """Inputs of one family are about as hard, so a reference that gives up on a few is spared the rest."""
    made: Generated


DrawnInputs = AsyncIterator[DrawnInput]


@dataclass(frozen=True)
class InputStream:
    """It can be fed in several bursts, each carrying on from the last."""

    attack: str
    route: Route
    inputs: DrawnInputs
    fits_spec: bool = True
    """Whether the spec made them, so that it need not check them."""
    sanitized: bool = False
    """Whether they are for the sanitized build."""
    heavy: bool = False
    """Whether they are large or slow, so that few should be in flight."""


async def drawn(family: str, inputs: Iterable[Generated]) -> DrawnInputs:
    async for each in computed(inputs):
        yield DrawnInput(family, each)


def without_end(lap_of: Callable[[int], Iterable[Generated]]) -> Iterator[Generated]:
    """One lap after another, until a lap brings nothing new."""
    seen: set[int] = set()
    for lap in count():
        before = len(seen)
        for each in lap_of(lap):
            if hash(each.text) not in seen:
                seen.add(hash(each.text))
                yield each
        if len(seen) == before:
            return

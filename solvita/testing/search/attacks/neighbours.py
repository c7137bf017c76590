"""Small changes to the known tests, which keep promises that random inputs seldom do."""

import random
from collections.abc import Iterator
from itertools import islice

from solvita.core.concurrency import computed
from solvita.inputs import mutate
from solvita.testing.recipes import DrawnInput
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, without_end

LONGEST = 5000


async def _neighbours(search: Search) -> DrawnInputs:
    spec = search.lab.inputs.spec
    if not spec:
        return
    rng = random.Random(search.inputs_before())

    def lap(_: int) -> Iterator[DrawnInput]:
        for text in search.known_inputs:
            if len(text) < LONGEST and not spec.check(text):
                yield from (DrawnInput("neighbours", each) for each in islice(mutate(spec, text, rng), 20))

    async for each in computed(without_end(lap)):
        yield each


ATTACKS = [Attack("neighbours", "semantic", _neighbours, share=0.04, position=110)]

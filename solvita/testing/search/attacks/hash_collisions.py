"""Strings computed to collide under the program's polynomial hashes."""

from collections.abc import Sequence

from solvita.core.concurrency import compute
from solvita.inputs import PolynomialHash, hash_attacks
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, drawn


async def colliding_inputs(search: Search, supplied: Sequence[PolynomialHash] = ()) -> DrawnInputs:
    """For the hashes that are `supplied`, else for those found in the source."""
    spec = search.lab.inputs.spec
    if not spec:
        return
    inputs, notes = await compute(lambda: hash_attacks(spec, search.source.code, supplied))
    search.notes += notes
    async for each in drawn("collisions", inputs):
        yield each


ATTACKS = [Attack("collisions", "anti-hash", colliding_inputs, share=0.3, position=40)]

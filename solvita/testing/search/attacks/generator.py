"""Inputs from the kit's generator program."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import cycle

from solvita.languages import Source
from solvita.testing import recipes
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs
from solvita.testing.valid_inputs import GeneratorFailed, Size


async def from_generator(search: Search, generator: Source, sizes: Iterable[Size], first_seed: int = 1) -> DrawnInputs:
    """Raises CompileError or GeneratorFailed."""
    for seed, size in enumerate(sizes, first_seed):
        yield await recipes.from_generator(search.lab.inputs, generator, size, seed)


async def from_kit(sizes: Sequence[Size], first_seed: int, search: Search) -> DrawnInputs:
    """Goes round `sizes` without end."""
    generator = search.lab.inputs.generator
    if not generator:
        return
    try:
        async for each in from_generator(search, generator, cycle(sizes), first_seed + search.inputs_before()):
            yield each
    except GeneratorFailed as error:
        search.notes.append(f"The generator stopped working: {error}")


_small = partial(from_kit, ("small", "small", "small", "medium"), 100_000)
_large = partial(from_kit, ("large",), 200_000)
ATTACKS = [
    Attack("generator", "semantic", _small, share=0.12, position=50, fewest=20, fits_spec=False),
    Attack("large-generator", "stress", _large, share=0.15, position=80, fewest=8, fits_spec=False, heavy=True),
]

"""Random inputs from the spec, in each of its families."""

from collections.abc import Iterator
from functools import partial

from solvita.core.concurrency import computed
from solvita.testing import recipes
from solvita.testing.evidence.reach import is_far_from
from solvita.testing.recipes import DrawnInput
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, without_end

MOST_LARGEST_SHAPES = 50
CASES_IN_A_PACK = 40
"""In a multi-test problem, this many small cases share a run."""


async def _from_family(family: str, search: Search) -> DrawnInputs:
    spec = search.lab.inputs.spec
    if not spec:
        return
    packed = spec.multi_test and family not in ("medium", "largest")
    pack = CASES_IN_A_PACK if packed else 1
    first_seed = 1 + search.inputs_before()  # the suite used seed 0
    # Each family begins with a fixed list of shapes, which a second hack need not go through again.
    skip = search.inputs_before(family) if family != "medium" else 0

    def lap(number: int) -> Iterator[DrawnInput]:
        return recipes.from_spec(
            spec, family, first_seed + number, pack=pack, skip=skip, refused=search.refusals.by_require
        )

    async for each in computed(without_end(lap)):
        yield each


def _a_size_falls_short(search: Search) -> bool:
    spec, tried = search.lab.inputs.spec, search.tried.get("largest")
    sizes = [bound for bound in spec.bounds if bound.is_size] if spec else []
    short = any(is_far_from(bound, search.frontier.greatest(bound.name)) for bound in sizes)
    return short and (not tried or tried.inputs < MOST_LARGEST_SHAPES)


ATTACKS = [
    Attack("small", "semantic", partial(_from_family, "small"), share=0.09, position=10, fewest=10),
    Attack("boundaries", "semantic", partial(_from_family, "boundaries"), share=0.08, position=20, fewest=9),
    Attack(
        "largest",
        "stress",
        partial(_from_family, "largest"),
        share=0.22,
        position=30,
        fewest=6,
        wants_more=_a_size_falls_short,
        heavy=True,
    ),
    Attack("wide", "semantic", partial(_from_family, "wide"), share=0.09, position=60),
    Attack("medium", "stress", partial(_from_family, "medium"), share=0.12, position=70, heavy=True),
    Attack("exhaustive", "semantic", partial(_from_family, "exhaustive"), share=0.04, position=100),
]

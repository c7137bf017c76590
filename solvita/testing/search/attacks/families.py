"""Random inputs from the spec, in each of its families."""

from functools import partial

from solvita.inputs import generate
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, drawn, without_end

CASES_IN_A_PACK = 40
"""In a multi-test problem, this many small cases share a run."""


async def _from_family(family: str, search: Search) -> DrawnInputs:
    spec = search.lab.inputs.spec
    if not spec:
        return
    packed = spec.multi_test and family not in ("medium", "largest")
    pack = CASES_IN_A_PACK if packed else 1
    first_seed = 1 + search.seed  # the suite used seed 0
    inputs = without_end(lambda lap: generate(spec, family, first_seed + lap, pack=pack))
    async for each in drawn(f"packed {family}" if packed else family, inputs):
        yield each


ATTACKS = [
    Attack("small", "semantic", partial(_from_family, "small"), share=0.09, position=10, fewest=10),
    Attack("boundaries", "semantic", partial(_from_family, "boundaries"), share=0.08, position=20, fewest=9),
    Attack("largest", "stress", partial(_from_family, "largest"), share=0.22, position=30, fewest=6, heavy=True),
    Attack("wide", "semantic", partial(_from_family, "wide"), share=0.09, position=60),
    Attack("medium", "stress", partial(_from_family, "medium"), share=0.12, position=70, heavy=True),
    Attack("exhaustive", "semantic", partial(_from_family, "exhaustive"), share=0.04, position=100),
]

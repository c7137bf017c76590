"""Changes to the slowest input so far, for programs whose time depends on values and not just on size."""

import random
from itertools import islice

from solvita.core.concurrency import computed
from solvita.inputs import Generated, mutate
from solvita.testing.recipes import DrawnInput
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs

WORTH_CLIMBING = 0.02
"""Below this share of the time limit, differences in time are noise."""
LONGEST = 20_000


async def _climb(search: Search) -> DrawnInputs:
    lab, rng = search.lab, random.Random(0)
    while lab.inputs.spec and search.slowest_ms > WORTH_CLIMBING * lab.judge.limits_for(search.source).cpu_ms:
        start = search.slowest_input
        if len(start) > LONGEST or await lab.inputs.objection(start):
            return
        steps = [step async for step in computed(islice(mutate(lab.inputs.spec, start, rng), 6))]
        if not steps:
            return
        for step in steps:
            yield DrawnInput("medium", Generated(step.text, "the slowest input so far, changed a little at a time"))


# It starts from what the others found, so the network does not list it, and never moves it forward.
ATTACKS = [Attack("climb", "stress", _climb, share=0.12, position=130, heavy=True)]

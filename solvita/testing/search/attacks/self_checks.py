"""Inputs that no reference can answer, on which the program is checked against itself."""

from itertools import chain, islice

from solvita.core.concurrency import computed
from solvita.testing import recipes
from solvita.testing.search.attack import Attack
from solvita.testing.search.attacks.generator import from_kit
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, in_turn

CALIBRATION_INPUTS, LONGEST_FOR_CALIBRATION = 40, 2000


def _some_went_unchecked(search: Search) -> bool:
    setup = search.lab.setup
    return search.unanswered > 0 and not setup.interactive and not setup.needs_checker


async def _past_the_references(search: Search) -> DrawnInputs:
    runs = search.before
    right = [
        key
        for key, outcome in runs.outcomes.items()
        if outcome.checked and not outcome.fails and runs.view.inputs[key].length < LONGEST_FOR_CALIBRATION
    ]
    step = max(1, len(right) // CALIBRATION_INPUTS)
    checked = [case.text for case in await search.recorder.cases(right[::step])]
    if not await search.target.prepare_self_checks(checked):
        return
    streams = [from_kit(("large", "medium"), 400_000, search)]
    if spec := search.lab.inputs.spec:
        seed, done = 1 + search.inputs_before(), search.inputs_before("self-checks")
        largest = recipes.from_spec(spec, "largest", seed, skip=done // 3)
        # Values at their bounds are what narrow types cannot hold.
        edges = chain(
            islice(recipes.from_spec(spec, "boundaries", seed), 1, 9, 3), recipes.from_spec(spec, "wide", seed)
        )
        medium = islice(recipes.from_spec(spec, "medium", seed), 0, None, 12)
        streams += [computed(largest), computed(edges), computed(medium)]
    async for each in in_turn(streams):
        if search.gave_up_on("self-check"):
            return
        yield each


# It waits to see what the others leave unchecked, so the network does not list it.
ATTACKS = [
    Attack(
        "self-checks",
        "stress",
        _past_the_references,
        share=0.2,
        position=140,
        fewest=18,
        applies=_some_went_unchecked,
        fits_spec=False,
        watcher="self-checks",
        heavy=True,
    )
]

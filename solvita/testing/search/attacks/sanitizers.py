"""Edge and largest inputs under the sanitizers, which see overflow and bad indices with no reference."""

from itertools import chain, islice

from solvita.inputs import Generated, generate
from solvita.languages import LANGUAGES
from solvita.testing.search.attack import Attack
from solvita.testing.search.attacks.families import CASES_IN_A_PACK
from solvita.testing.search.attacks.generator import from_kit
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, drawn, in_turn


async def _for_sanitizers(search: Search) -> DrawnInputs:
    if not await search.target.can_be_sanitized():
        if LANGUAGES[search.source.language].has_sanitizers:
            search.notes.append("The sanitizers could not be used. `solvita doctor` says why.")
        return
    streams = [
        drawn("", (Generated(text, "a known test") for text in search.known_inputs[:8])),
        from_kit(("large", "small", "medium"), 300_000, search),
    ]
    if spec := search.lab.inputs.spec:
        edges = generate(spec, "boundaries", search.inputs_before(), pack=CASES_IN_A_PACK)
        wide = generate(spec, "wide", search.inputs_before(), pack=CASES_IN_A_PACK)
        largest = generate(spec, "largest", search.inputs_before())
        laps = iter(lambda: [*islice(edges, 10), *islice(largest, 1), *islice(wide, 4)], [])
        # Overflow is what the ordinary build hides best, and the largest inputs with the largest values show it.
        streams.append(drawn("", chain(islice(largest, 2), chain.from_iterable(laps))))
    async for each in in_turn(streams):
        if search.gave_up_on("sanitizer"):
            return
        yield each


ATTACKS = [
    Attack(
        "sanitizers",
        "stress",
        _for_sanitizers,
        share=0.12,
        position=90,
        fewest=12,
        fits_spec=False,
        watcher="sanitizers",
        heavy=True,
    )
]

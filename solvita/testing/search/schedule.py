"""The attacks that need no model."""

import asyncio
import random
from collections.abc import AsyncIterator, Callable, Iterable, Iterator, Sequence
from itertools import chain, count, cycle, islice, repeat

from solvita.core.concurrency import compute, computed
from solvita.core.events import Progress, emit
from solvita.inputs import FAMILIES, Generated, PolynomialHash, Spec, flood_attacks, generate, hash_attacks, mutate
from solvita.languages import LANGUAGES
from solvita.problem.model import Source
from solvita.sandbox import Job, Limits
from solvita.testing.search.report import Route
from solvita.testing.search.search import InputStream, Search
from solvita.testing.valid_inputs import GeneratorFailed, Size

Inputs = AsyncIterator[tuple[str, Generated]]

# Each attack's weight in the sharing of time. One that runs out of inputs leaves its share to the others.
SHARES = {
    "small": 0.09,
    "boundaries": 0.08,
    "largest": 0.22,
    "collisions": 0.3,
    "generator": 0.12,
    "wide": 0.09,
    "medium": 0.12,
    "large-generator": 0.15,
    "sanitizers": 0.12,
    "exhaustive": 0.04,
    "neighbours": 0.04,
    "flood": 0.1,
    "climb": 0.12,  # it starts from what the others found, so the network never moves it forward
}
FEWEST = {"small": 10, "boundaries": 9, "largest": 6, "sanitizers": 12}
"""An attack that has run fewer inputs than this has not had its turn. For the others, one is a turn."""
FIRST_PASS = 0.35
"""Each attack first gets this much of its share, so that a shallow bug is found soon by any of them."""
WORTH_CLIMBING = 0.02
"""Below this share of the time limit, differences in time are noise."""
SMALL_ENOUGH_TO_CLIMB = 20_000
OVERTIME, LEAST_OVERTIME_SECONDS = 4, 40
CASES_IN_A_PACK = 40
BUCKET_COUNTS = Source(
    code="""#include <cstdio>
#include <unordered_set>
int main() {
    std::unordered_set<int> keys;
    for (std::size_t last = 0; keys.size() < 1100000; keys.insert(keys.size()))
        if (keys.bucket_count() != last) std::printf("%zu\\n", last = keys.bucket_count());
}
"""
)


async def run_free_attacks(
    attack: Search,
    seconds: float,
    order: Sequence[str] = (),
    *,
    only: Sequence[str] = tuple(SHARES),
    overtime: bool = False,
    seed: int = 0,
) -> None:
    """The known tests, then each attack in turn for its share of the time, until one breaks the program.

    With `overtime`, a slow machine gets longer, so that every attack has a turn and every run that began ends.
    """
    clock = asyncio.get_running_loop().time
    end = clock() + seconds
    deadline = end + overtime * max(OVERTIME * seconds, LEAST_OVERTIME_SECONDS)
    known = (Generated(text, "a known test") for text in attack.seeds)
    await attack.fire(InputStream("known tests", "semantic", tagged("known", known)), seconds / 4, deadline)
    streams = _streams(attack, seed)
    live = [name for name in dict.fromkeys([*order, *SHARES]) if name in streams and name in only]
    for part in chain([FIRST_PASS], repeat(1.0)):
        waiting = list(live)
        for name in list(live):
            if attack.over or clock() >= (end if part == 1 else deadline):
                break
            done = sum(each.valid for each in attack.tried.values())
            emit(Progress(f"Attacking: {name} ({done:,} inputs so far)", "hacker"))
            # Shares are of the time that is left, so that one attack's overrun does not starve the last.
            left = (end - clock()) / sum(SHARES[other] for other in waiting) if part == 1 else part * seconds
            waiting.remove(name)
            if not await attack.fire(streams[name], SHARES[name] * left, deadline):
                live.remove(name)
        if attack.over or clock() >= end - 0.05 or not live:
            break

    def owed(name: str) -> int:
        return FEWEST.get(name, 1) - (attack.tried[name].inputs if name in attack.tried else 0)

    for name in [name for name in live if owed(name) > 0]:
        if attack.over or clock() >= deadline:
            break
        emit(Progress(f"Attacking: {name}, in overtime", "hacker"))
        if not await attack.fire(streams[name], 0, deadline, fewest=owed(name)):
            live.remove(name)
    attack.skipped = [name for name in live if owed(name) > 0]


def _streams(attack: Search, seed: int) -> dict[str, InputStream]:
    lab = attack.target.lab
    streams = []
    if spec := lab.inputs.spec:
        streams += [family_stream(spec, family, seed) for family in FAMILIES]
        streams.append(InputStream("neighbours", "semantic", _neighbours(attack, spec)))
        streams.append(InputStream("climb", "stress", _climb(attack, spec), heavy=True))
        streams.append(collision_stream(attack))
        streams.append(InputStream("flood", "anti-hash", _floods(attack, spec), heavy=True))
    if lab.inputs.generator:
        small = _from_kit(attack, lab.inputs.generator, ["small", "small", "small", "medium"], 100_000)
        large = _from_kit(attack, lab.inputs.generator, ["large"], 200_000)
        streams.append(InputStream("generator", "semantic", small, fits_spec=False))
        streams.append(InputStream("large-generator", "stress", large, fits_spec=False, heavy=True))
    streams.append(
        InputStream("sanitizers", "stress", _for_sanitizers(attack), fits_spec=False, sanitized=True, heavy=True)
    )
    if not (spec or lab.inputs.generator):
        attack.notes.append("There is no input spec, so no new input could be made. Give one (`--spec FILE`).")
    return {stream.attack: stream for stream in streams}


async def tagged(family: str, inputs: Iterable[Generated]) -> Inputs:
    async for each in computed(inputs):
        yield family, each


def family_stream(spec: Spec, family: str, seed: int = 0) -> InputStream:
    heavy = family in ("medium", "largest")
    pack = CASES_IN_A_PACK if spec.multi_test and not heavy else 1
    route: Route = "stress" if heavy else "semantic"
    # The suite used seed 0.
    inputs = _without_end(lambda lap: generate(spec, family, 1 + seed + lap, pack=pack))
    return InputStream(family, route, tagged(f"packed {family}" if pack > 1 else family, inputs), heavy=heavy)


def _without_end(lap_of: Callable[[int], Iterable[Generated]]) -> Iterator[Generated]:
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


async def _neighbours(attack: Search, spec: Spec) -> Inputs:
    """Small changes to the known tests, which keep promises that random inputs seldom do."""
    rng, texts = random.Random(0), [text for text in attack.seeds if len(text) < 5000]

    def lap(_: int) -> Iterator[Generated]:
        for text in (text for text in texts if not spec.check(text)):
            yield from islice(mutate(spec, text, rng), 20)

    async for each in tagged("neighbours", _without_end(lap)):
        yield each


async def _climb(attack: Search, spec: Spec) -> Inputs:
    """Changes to the slowest input so far, for programs whose time depends on values and not just on size."""
    rng = random.Random(0)
    while attack.slowest and attack.slowest[0] > WORTH_CLIMBING * attack.target.lab.problem.time_limit_ms:
        start = attack.slowest[1]
        if len(start.text) > SMALL_ENOUGH_TO_CLIMB or await attack.target.lab.inputs.objection(start.text):
            return
        steps = [step async for step in computed(islice(mutate(spec, start.text, rng), 6))]
        if not steps:
            return
        for step in steps:
            yield "medium", Generated(step.text, "the slowest input so far, changed a little at a time")


def collision_stream(attack: Search, supplied: Sequence[PolynomialHash] = (), name: str = "collisions") -> InputStream:
    async def collisions() -> Inputs:
        if spec := attack.target.lab.inputs.spec:
            inputs, notes = await compute(lambda: hash_attacks(spec, attack.target.program.source.code, supplied))
            attack.notes += notes
            async for each in tagged("collisions", inputs):
                yield each

    return InputStream(name, "anti-hash", collisions())


async def _floods(attack: Search, spec: Spec) -> Inputs:
    if "unordered_" not in attack.target.program.source.code:
        return
    # Bucket counts differ between library versions, so the sandbox's own is asked.
    sandbox = attack.target.lab.sandbox
    run = await sandbox.run(Job(await sandbox.compile(BUCKET_COUNTS), Limits(10_000, 512)))
    async for each in tagged("largest", flood_attacks(spec, [int(word) for word in run.stdout.split()])):
        yield each


async def from_generator(attack: Search, generator: Source, sizes: Iterable[Size], first_seed: int = 1) -> Inputs:
    """Raises CompileError or GeneratorFailed."""
    for seed, size in enumerate(sizes, first_seed):
        async for each in attack.target.lab.inputs.generated(generator, [(seed, size)]):
            yield "largest" if size == "large" else f"{size} generated", each


async def _from_kit(attack: Search, generator: Source, pattern: Sequence[Size], first_seed: int) -> Inputs:
    try:
        async for each in from_generator(attack, generator, cycle(pattern), first_seed):
            yield each
    except GeneratorFailed as error:
        attack.notes.append(f"The generator stopped working: {error}")


async def _for_sanitizers(attack: Search) -> Inputs:
    target, lab = attack.target, attack.target.lab
    if not await target.can_be_sanitized():
        if LANGUAGES[target.program.source.language].has_sanitizers:
            attack.notes.append("The sanitizers could not be used.")
        return
    generator = lab.inputs.generator
    streams = [tagged("known", (Generated(text, "a known test") for text in attack.seeds[:8]))]
    streams += [_from_kit(attack, generator, ["large", "small", "medium"], 300_000)] if generator else []
    if spec := lab.inputs.spec:
        edges, wide, largest = (
            generate(spec, family, pack=CASES_IN_A_PACK) for family in ("boundaries", "wide", "largest")
        )
        laps = iter(lambda: [*islice(edges, 10), *islice(largest, 1), *islice(wide, 4)], [])
        # Overflow is what the ordinary build hides best, and the largest inputs with the largest values show it.
        streams.append(tagged("", chain(islice(largest, 2), chain.from_iterable(laps))))
    while streams and not attack.gave_up_on("sanitizer"):
        for stream in list(streams):
            if each := await anext(stream, None):
                yield each
            else:
                streams.remove(stream)

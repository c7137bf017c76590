"""One round of written attacks: each route in turn, the analyst's first, until one breaks the program."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field

from solvita.agents.hacker.writing import WeakSpotReport
from solvita.core.events import Progress, emit
from solvita.core.text import shorten
from solvita.inputs import Generated, PolynomialHash
from solvita.languages import Source
from solvita.sandbox import CompileError
from solvita.testing.evidence.facts import AttackTally, Route
from solvita.testing.recipes import DrawnInput
from solvita.testing.search.attacks.generator import from_generator
from solvita.testing.search.attacks.hash_collisions import colliding_inputs
from solvita.testing.search.search import Search
from solvita.testing.search.stream import InputStream
from solvita.testing.valid_inputs import GeneratorFailed, Size

SIZES: dict[Route, tuple[tuple[Size, int], ...]] = {
    "semantic": (("small", 50), ("medium", 8), ("large", 2)),
    "stress": (("large", 6), ("medium", 2)),
}
ROUTE_SECONDS = 10
Rewrite = Callable[[Route, Source | None, str], Awaitable[Source]]


def round_reward(tried: Sequence[AttackTally], compile_failures: int = 0) -> float:
    penalty = min(0.3, 0.1 * compile_failures)
    valid = sum(each.valid for each in tried)
    if not valid:
        return -0.6 - penalty
    severities = [value for each in tried for value in each.severities]
    valid_share, broken_share = valid / sum(each.inputs for each in tried), len(severities) / valid
    reward = 0.20 * valid_share + 0.55 * broken_share + 0.25 * sum(severities) / max(len(severities), 1) - penalty
    return min(max(reward, -1.0), 1.0)


@dataclass
class WrittenAttacks:
    search: Search
    name: str
    tried: list[AttackTally] = field(default_factory=list)
    compile_failures: int = 0
    aim: str = ""
    """The analyst's hypothesis, which says more about an input than its seed does."""
    generators: list[str] = field(default_factory=list)
    """The code of those that ran."""

    @property
    def reward(self) -> float:
        return round_reward(self.tried, self.compile_failures)

    async def cascade(self, analysis: WeakSpotReport, rewrite: Rewrite) -> None:
        """`rewrite` writes a generator that is missing, and repairs one that fails, once."""
        self.aim = shorten(analysis.hypothesis, 300)
        every: tuple[Route, ...] = (analysis.route, "semantic", "stress", "anti-hash")
        for route in dict.fromkeys(every):
            if self.search.over:
                return
            emit(Progress(f"Trying the {route} route", "hacker"))
            if route != "anti-hash":
                generator = analysis.generators.get(route) or await rewrite(route, None, "")
                if complaint := await self.run_generator(generator, route):
                    await self.run_generator(await rewrite(route, generator, complaint), route)
            elif analysis.hashes:  # those found in the source have been attacked already
                supplied = [PolynomialHash(each.base, each.modulus) for each in analysis.hashes]
                await self.feed(InputStream(f"{self.name}, {route}", route, colliding_inputs(self.search, supplied)))

    async def run_generator(self, generator: Source, route: Route) -> str:
        """Returns what is wrong with the generator, if anything."""
        sizes = [size for size, count in SIZES[route] for _ in range(count)]
        made = from_generator(self.search, generator, sizes)
        inputs = (DrawnInput(family, Generated(each.text, self.aim or each.label)) async for family, each, _ in made)
        name = f"{self.name}, {route}"
        if any(each.route == route for each in self.tried):
            name += " again"
        try:
            tried = await self.feed(InputStream(name, route, inputs, fits_spec=False, heavy=True))
        except CompileError as error:
            self.compile_failures += 1
            complaint = f"It does not compile:\n{shorten(str(error), 1500)}"
        except GeneratorFailed as error:
            complaint = f"It does not work: {error}"
        else:
            self.generators.append(generator.code)
            if 2 * tried.valid >= tried.inputs or self.search.over:
                return ""
            complaint = f"Only {tried.valid} of {tried.inputs} inputs were valid; {tried.refusal}"
        self.search.notes.append(f"The {route} generator: {shorten(complaint, 400)}")
        return complaint

    async def feed(self, stream: InputStream) -> AttackTally:
        tried = self.search.tried[stream.attack] = AttackTally(attack=stream.attack, route=stream.route)
        self.tried.append(tried)
        await self.search.feed(stream, ROUTE_SECONDS, whole=True)
        return tried

"""Makes inputs in a way that can be repeated, and makes them again when the cache has lost them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from solvita.core.concurrency import compute
from solvita.core.text import digest_of
from solvita.inputs import Generated, Spec, generate
from solvita.languages import Source
from solvita.sandbox import CompileError
from solvita.testing.evidence.facts import InputRecipe
from solvita.testing.evidence.setup import TestSetup
from solvita.testing.valid_inputs import GeneratorFailed, Size, ValidInputs


class DrawnInput(NamedTuple):
    family: str
    """Inputs of one family are about as hard, so a reference that gives up on a few is spared the rest."""
    made: Generated
    recipe: InputRecipe | None = None


def maker_texts(setup: TestSetup) -> dict[str, str]:
    """What the kit's recipes refer to, by digest."""
    generator = setup.kit.generator
    texts = [setup.spec.text if setup.spec else None, generator.model_dump_json() if generator else None]
    return {digest_of(text): text for text in texts if text}


def from_spec(
    spec: Spec, family: str, seed: int = 0, *, pack: int = 1, skip: int = 0, refused: Counter[str] | None = None
) -> Iterator[DrawnInput]:
    maker = digest_of(spec.text)
    named = f"packed {family}" if pack > 1 else family
    for index, made in enumerate(generate(spec, family, seed, pack=pack, skip=skip, refused=refused)):
        yield DrawnInput(
            named, made, InputRecipe(maker=maker, family=family, seed=seed, pack=pack, skip=skip, index=index)
        )


async def from_generator(inputs: ValidInputs, generator: Source, size: Size, seed: int) -> DrawnInput:
    """Raises CompileError or GeneratorFailed."""
    recipe = InputRecipe(maker=digest_of(generator.model_dump_json()), by_generator=True, family=size, seed=seed)
    family = "largest" if size == "large" else f"{size} generated"
    return DrawnInput(family, await inputs.generate(generator, seed, size), recipe)


async def remade(
    inputs: ValidInputs, recipes: Iterable[InputRecipe], read: Callable[[str], str | None]
) -> dict[str, str]:
    """By digest. One that comes out differently, as from a generator that ignores its seed, is simply not found."""
    streams: dict[InputRecipe, set[int]] = defaultdict(set)
    for recipe in recipes:
        streams[recipe.model_copy(update={"index": 0})].add(recipe.index)
    texts: list[str] = []
    for recipe, indices in streams.items():
        maker = read(recipe.maker)
        if maker and recipe.by_generator:
            try:
                texts.append(
                    (await inputs.generate(Source.model_validate_json(maker), recipe.seed, recipe.family)).text
                )
            except (CompileError, GeneratorFailed):
                continue
        elif maker:
            texts += await compute(partial(_drawn_again, maker, recipe, indices))
    return {digest_of(text): text for text in texts}


def _drawn_again(spec: str, recipe: InputRecipe, indices: set[int]) -> list[str]:
    stream = generate(Spec.parse(spec), recipe.family, recipe.seed, pack=recipe.pack, skip=recipe.skip)
    return [made.text for index, made in enumerate(islice(stream, max(indices) + 1)) if index in indices]

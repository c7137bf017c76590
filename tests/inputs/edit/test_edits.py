import asyncio
from itertools import islice
from random import Random

import pytest

from solvita.inputs import Spec, generate, invalid_variants, mutate, shrink


def texts(spec, family, count, seed=0):
    return [each.text for each in islice(generate(spec, family, seed), count)]


def test_neighbours_are_valid(spec):
    for text in texts(spec, "small", 2):
        made = [each.text for each in islice(mutate(spec, text, Random(0)), 10)]
        assert {spec.check(each) for each in made} == {None}
        assert text not in made


def test_invalid_variants_push_every_bound():
    variants = {
        each.label: each.text for each in invalid_variants(Spec.parse("n: int 1..3\na: int[n] 0..9"), "2\n4 5\n")
    }
    assert variants["a above its maximum"] == "2\n4 10\n"
    assert variants["a below its minimum"] == "2\n4 -1\n"
    assert variants["the last token dropped"] == "2\n4\n"
    assert variants["a token added"] == "2\n4 5 1\n"


def failing_when(spec, fails):
    async def first_failing(batch):
        assert {spec.check(text) for text in batch} == {None}
        return next((at for at, text in enumerate(batch) if fails(text)), None)

    return first_failing


async def test_shrinking_keeps_inputs_valid(spec):
    text = max(texts(spec, "small", 5), key=len)
    shrunk = await shrink(spec, text, failing_when(spec, lambda _: True), 60)
    assert spec.check(shrunk) is None
    # A cut seldom keeps a fixed count of every value, so such an input may stay as it is.
    assert len(shrunk) < len(text) or "all(count(" in spec.text


@pytest.mark.parametrize(
    ("spec_text", "fails", "smallest"),
    [
        ("n: int 1..5000\na: int[n] 0..10^9", lambda text: max(map(int, text.split()[1:])) >= 777, "1\n777\n"),
        ("n: int 1..500\ntree n, w: int 1..9", lambda text: " 7\n" in text, "2\n1 2 7\n"),
        ("t: int 1..50\nrepeat t\n  s: str[1..99] a-z", lambda text: "q" in text, "1\nq\n"),
    ],
)
async def test_shrinking_finds_the_smallest(spec_text, fails, smallest):
    spec = Spec.parse(spec_text)
    shrunk = await shrink(spec, texts(spec, "largest", 1)[0], failing_when(spec, fails), 60)
    assert sorted(shrunk.split()) == sorted(smallest.split())


async def test_shrinking_stops_when_its_time_is_up(named):
    async def never_answers(_):
        await asyncio.Event().wait()

    assert await shrink(named("array"), "2 5\n7 8\n", never_answers, 0.05) == "2 5\n7 8\n"

import asyncio
import re
from itertools import islice
from random import Random

import pytest

from solvita.inputs import FAMILIES, Spec, generate, invalid_variants, mutate, shrink


def texts(spec, family, count, seed=0):
    return [each.text for each in islice(generate(spec, family, seed), count)]


def test_every_family_is_valid_and_has_no_repeats(spec):
    scaled_down = Spec.parse(
        re.sub(r"10\^[456]\b|e5|250000|2000", lambda m: "e2" if m[0] == "e5" else "300", spec.text)
    )
    for family in FAMILIES:
        made = texts(scaled_down, family, 8 if family == "largest" else 30)
        assert len(set(made)) == len(made) >= 8, family
        assert {scaled_down.check(text) for text in made} == {None}, family


def test_a_seed_fixes_the_inputs(named):
    spec = named("cases")
    assert texts(spec, "wide", 20, 1) == texts(spec, "wide", 20, 1) != texts(spec, "wide", 20, 2)


def test_exhaustive_finds_every_tiny_input():
    assert len(texts(Spec.parse("n: int 1..3\na: int[n] 0..2"), "exhaustive", 999)) == 3 + 9 + 27
    assert len(texts(Spec.parse("tree 4"), "exhaustive", 999)) == 16


def test_largest_has_one_huge_case_and_the_most_tiny_ones():
    spec = Spec.parse("t: int 1..10^4\nrepeat t\n  n: int 1..10^5\n  a: int[n] 1..10^9\ntotal n <= 10^5")
    made = texts(spec, "largest", 3)
    assert {"t=1, n=100000", "t=10000, n=10"} <= set(map(spec.describe, made))
    assert any(text.count("1000000000") == 100_000 for text in made)


def test_an_impossible_condition_ends_the_stream():
    assert texts(Spec.parse("a: int[3] 1..9\nrequire max(a) > 9"), "small", 1) == []


def test_neighbours_are_valid(spec):
    for text in texts(spec, "small", 2):
        made = [each.text for each in islice(mutate(spec, text, Random(0)), 10)]
        assert {spec.check(each) for each in made} == {None}
        assert text not in made


def test_spoiling_pushes_every_bound():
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

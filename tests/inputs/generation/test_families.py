import re
from itertools import islice

from solvita.inputs import FAMILIES, Spec, generate


def texts(spec, family, count, seed=0):
    return [each.text for each in islice(generate(spec, family, seed), count)]


def test_every_family_is_valid_and_has_no_repeats(spec):
    scaled_down = Spec.parse(
        re.sub(r"10\^[456]\b|e5|250000|2000", lambda m: "e2" if m[0] == "e5" else "300", spec.text)
    )
    for family in FAMILIES:
        made = texts(scaled_down, family, 8 if family in ("largest", "exhaustive") else 20)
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

import math
import re
from itertools import islice

import pytest

from solvita.inputs import Spec, generate, shrink, with_dictionary
from solvita.inputs.spec.extents import combined


def texts(spec, family, count):
    return [each.text for each in islice(generate(spec, family), count)]


def rows(text):
    return [tuple(map(int, line.split())) for line in text.splitlines()[1:]]


@pytest.mark.parametrize(
    "name",
    [
        *["names", "named tree", "subset", "pieces", "tokens", "sentence", "stock", "visitors", "accounts", "apart"],
        *["bosses", "walk", "gaps", "divisors", "zigzag", "no doubles", "two arrays", "prefixes", "remainders"],
        *["product", "rare rows", "columns", "long numbers"],
    ],
)
def test_largest_reaches_every_size(named, name):
    spec = Spec.parse(re.sub(r"(?:2\*)?10\^5\b", "1000", named(name).text))
    made = list(islice(generate(spec, "largest"), 2))
    assert [spec.check(each.text) for each in made] == [None, None]
    reached = combined(each.extents for each in made)
    assert [b.name for b in spec.bounds if b.is_size and reached[b.name][1] < 0.9 * b.high] == []


def test_a_factorial_is_as_long_as_it_may_be():
    digits = texts(Spec.parse("d: digits[1..4000] factorial"), "largest", 1)[0]
    assert int(digits) == max(math.factorial(n) for n in range(1500) if math.factorial(n) < 10**4000)


def test_rows_that_must_differ_can_take_every_pair():
    spec = Spec.parse("w: str[30][3] a-z distinct\nrepeat 30*29 distinct\n  a, b: from w distinct")
    assert spec.check(texts(spec, "largest", 1)[0]) is None


def test_every_tiny_tree_comes_under_every_numbering():
    assert len(texts(Spec.parse("n: int 3\np: parents[n] root 0"), "exhaustive", 99)) == 9


def test_a_rare_substring_of_the_statement_comes_at_many_counts():
    plain = Spec.parse('s: str[1..200] like "[a-z]{1,15}( [a-z]{1,15})*"')
    spec = with_dictionary(plain, 'Count the words that hold "qzx". Print "YES" or "NO".', ["abcd efg\n"])
    assert spec.parsed.dictionary == ("qzx",)
    made = texts(Spec.parse(spec.text), "medium", 120)
    assert len({sum("qzx" in word for word in text.split()) for text in made}) >= 6


def test_the_samples_give_their_recurring_substrings():
    spec = with_dictionary(Spec.parse('  s: str[1..99] "a-z "'), "", ["maeg ik aen laes\n", "NOT VALID"])
    assert spec.parsed.dictionary == ("ae",)


async def test_shrinking_keeps_a_pair_while_its_names_change(named):
    spec = named("names")

    async def first_failing(batch):
        pairs = [{tuple(line.split()) for line in text.splitlines()[1:] if " " in line} for text in batch]
        return next((at for at, each in enumerate(pairs) if any(pair[::-1] in each for pair in each)), None)

    shrunk = await shrink(spec, "4 3\nzoe\nmax\nivy\nrob\nmax rob\nzoe ivy\nrob max\n", first_failing, 60)
    assert len(shrunk) == len("2 2\na\nb\na b\nb a\n")


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


@pytest.mark.parametrize(("family", "count"), [("wide", 150), ("largest", 36)])
def test_points_come_in_degenerate_positions(family, count):
    spec = Spec.parse("n: int 6..200\nrepeat n\n  x, y: int -10^9..10^9")
    sets = [rows(text) for text in texts(spec, family, count)]
    spread = [each for each in sets if len({x for x, _ in each}) == len({y for _, y in each}) == len(each)]
    assert any(all(turn(*each[:2], point) == 0 for point in each) for each in spread)
    assert any(all(turn(each[i - 2], each[i - 1], each[i]) > 0 for i in range(len(each))) for each in sets)
    assert any(1 < len(set(each)) < len(each) for each in sets)

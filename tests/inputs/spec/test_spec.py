import re
from contextlib import suppress
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.generated import check_generated

from solvita.inputs import Spec, SpecError, generate, syntax

PIECES = [
    *["n: int 1..5", "m: int 0..n", "a: int[n] 1..9", "s: str[n] ab", "repeat n", "tree n", "graph n m", "one of"],
    *["if n > 2", "else", "require", "total", "n", "a", "s", "sum(a)", "len(s)", "a[2]", "<=", "==", "..", "*", "^"],
    *["/", "-", "(", ")", ",", "0", "2", "1e9", "1.5", "distinct", "sorted", "simple", '"x"', "\n", "\n", "\n  "],
]


@pytest.mark.parametrize(
    ("spec", "text", "reason"),
    [
        ("n: int 1..5", "6\n", "line 1: n is 6, outside 1..5"),
        ("n: int 1..5", "05\n", "not a plain integer"),
        ("n: int 1..5", "1\n2\n", "line 2: the input should have ended"),
        ("a, b: int 1..5", "1  2\n", "extra space"),
        ("n: int 1..5\na: int[n] 1..9", "3\n1 2\n", "line 2: a needs 3 values, not 2"),
        ("a: perm[3]", "1 3 1\n", "a[3] repeats"),
        ("a: int[3] 1..i", "1 3 3\n", "a[2] is 3, outside 1..2"),
        ("repeat 3\n  x: int 1..9 increasing", "1\n5\n4\n", "line 3: x is out of order"),
        ("repeat 2 distinct\n  x, y: int 1..9", "1 2\n1 2\n", "line 2: it repeats"),
        ("repeat 2\n  l: int 1..9, r: int l..9", "1 2\n5 4\n", "line 2: r is 4, outside 5..9"),
        ("tree 4", "1 2\n2 3\n3 1\n", "line 3: the edge closes a cycle"),
        ("graph 3 2 simple", "1 2\n2 1\n", "line 2: the edge repeats"),
        ("graph 4 3 connected", "1 2\n2 1\n3 4\n", "not connected"),
        ("graph 2 2 directed acyclic", "1 2\n2 1\n", "has a cycle"),
        ("graph 2 1 directed\nrequire reaches(1, 2)", "2 1\n", "does not hold"),
        ("x: real 0..1 at most 2 decimals", "0.125\n", "at most 2 decimals"),
        ("g: grid[2][2] .#", "..\n.x\n", "line 2: g holds 'x'"),
        ("s: str[4] () balanced", "())(\n", "not balanced"),
        ('one of\n  "1", x: int 1..5\n  "2"', "3 1\n", "none of the kinds"),
        ("repeat 2\n  n: int 1..9\ntotal n <= 10", "5\n6\n", "the sum is 11"),
        ("n: int 0..5\nx: int 1..9/n", "0\n1\n", "divides by zero"),
    ],
)
def test_an_invalid_input_is_refused_with_its_reason(spec, text, reason):
    assert reason in Spec.parse(spec).check(text)


@pytest.mark.parametrize("text", ["2\n1 2\n", "2\r\n1 2\r\n", "2 \n1 2", "2\n1 2\n\n"])
def test_line_ends_and_trailing_blanks_are_tolerated(text):
    assert Spec.parse("n: int 1..1e5  # length\na: int[n] 1..10**9").check(text) is None


def test_a_word_processors_punctuation_means_what_was_typed():
    spec = Spec.parse("n: int −5…5, s: str[3] a–z, t: str[2] “ab”, ‘END’")
    assert spec.check("-5 klm ab END\n") is None
    assert "not in its alphabet" in spec.check("1 a–z ab END\n")


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("n: int 1..5\na: int[N] 1..5", "line 2.*did you mean `n`"),
        ("n: int 1..10^10^10", "too large"),
        ("n: int 9..1", "lower bound first"),
        ("L R: int 1..10^18", r"`L, R: int \.\.\.`.*`L: int \.\.\., R: int \.\.\.`"),
        ("n: int", "give its bounds"),
        ("n: int 1..5\nrepeat n\nx: int 1..5", "indent"),
        ("a: int[3] 1..5\nrequire a > 0", "mixes numbers"),
        ("n: int 1.." + "(" * 290 + "1" + ")" * 290, "nested too deeply"),
        ("repeat 3 as i\n  if i > 1\n    x: int 1..9 distinct", "`x` is under an `if`"),
        ("", "describes no input"),
    ],
)
def test_a_bad_spec_says_how_to_mend_it(spec, message):
    with pytest.raises(SpecError, match=message):
        Spec.parse(spec)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(PIECES), max_size=8).map(" ".join) | st.text(max_size=30), st.text("01 a\n-", max_size=9)
)
def test_any_text_is_a_usable_spec_or_a_spec_error(tail, text):
    with suppress(SpecError):
        spec = Spec.parse("n: int 1..5\na: int[n] 1..9\ns: str[n] ab\n" + tail)
        assert (spec.check("1\n1\na\n" + text) or "line ").startswith("line ")


def test_the_reference_examples_parse():
    first, *others = re.findall(r"```\n(.*?)```", syntax(), re.DOTALL)
    assert Spec.parse(first).magnitude == 200_000
    assert Spec.parse("n, m, q: int 1..9\n" + "".join(others)).magnitude == 100_000


def test_packed_cases_split_again(named):
    spec = named("cases")
    packed = next(generate(spec, "small", pack=30)).text
    cases = spec.cases(packed)
    assert len(cases) == 30
    assert [spec.check(case) for case in cases] == [None] * 30
    assert packed == "30\n" + "".join(case.removeprefix("1\n") for case in cases)


def test_packing_keeps_within_a_total():
    spec = Spec.parse("t: int 1..100\nrepeat t\n  n: int 1..9\n  a: int[n] 1..9\ntotal n <= 20")
    assert {spec.check(each.text) for each in islice(generate(spec, "small", pack=100), 20)} == {None}


def test_sizes_are_described(named):
    assert named("array").describe("3 7\n1 2 3\n") == "n=3"


def test_the_syntax_in_the_manual_matches_the_code():
    sections = syntax().replace("# Input spec", "# Syntax", 1)
    check_generated("docs/input-spec.md", "\n" + re.sub(r"(?m)^(?=#+ )", "#", sections))

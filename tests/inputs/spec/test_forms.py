import re
from contextlib import suppress
from itertools import islice, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvita.inputs import Spec, SpecError, generate

NAMES = "w: str[2][1..3] a-z distinct\n"
STOCK = 'let s = 0\nrepeat 2\n  one of\n    "+", x: int 1..9\n      s += x\n    "-", x: int 1..s\n      s -= x'
QUEUE = 'let q = []\nrepeat 3\n  one of\n    "in", x: int 1..9\n      add x to q\n    "out", x: int 1..9\n'
ROOM = "g: grid[3][4] .# border # with 1 door D"


@pytest.mark.parametrize(
    ("spec", "valid", "invalid", "reason"),
    [
        (NAMES + "a: from w", "ab c\nab\n", "ab c\nb\n", "line 2: a is 'b', which is not in w"),
        ("a: int[2] 1..9\nb: int[2] 1..5 in a", "2 7\n2 2\n", "2 7\n2 7\n", "outside 1..5"),
        (NAMES + "tree 2 from w", "ab c\nc ab\n", "ab c\n1 2\n", "line 2: '1' is not the name of a vertex"),
        (NAMES + "s: str[1..9] made of w", "a ab\naaba\n", "a ab\nabb\n", "is not like"),
        (NAMES + 's: str[1..9] made of w joined by "."', "a ab\nab.a\n", "a ab\naba\n", "is not like"),
        ('t: like "[A-G][#b]?[0-9]"', "C#4\n", "#C4\n", "is not like"),
        ('t: like "{00..23}:{0..59}"', "07:5\n", "24:05\n", "is not like"),
        (STOCK, "+ 3\n- 3\n", "+ 3\n- 4\n", "line 2: x is 4, outside 1..3"),
        (QUEUE + "      remove x from q", "in 1\nin 2\nout 1\n", "in 1\nout 1\nout 1\n", "line 3: `remove x from q`"),
        (
            QUEUE + "      require x == q[1]\n      remove first from q",
            "in 1\nin 2\nout 1\n",
            "in 1\nin 2\nout 2\n",
            "q[1]",
        ),
        ("repeat 3\n  p: parent root 0", "3\n0\n2\n", "3\n0\n1\n", "its own ancestor"),
        ("p: parents[3] root -1", "2 -1 2\n", "-1 -1 2\n", "p[2] makes a second root"),
        ("p: parents[3] any order", "3 1\n", "3 2\n", "its own ancestor"),
        ("repeat 2\n  p: parent root self, c: int[1..2] 1..9", "2 5\n2 5\n", "2 5\n1 5\n", "its own ancestor"),
        (ROOM, "####\nD.##\n####\n", "####\nD..D\n####\n", "has 2 doors in its border, not 1"),
        (ROOM, "#D##\n#..#\n####\n", "D###\n#..#\n####\n", "line 1: g has a door in a corner"),
        (ROOM, "#D##\n#..#\n####\n", "#D##\n#..#\n#.##\n", "line 3: g holds '.' on the border"),
        ("d: digits[1..99] factorial", "720\n", "721\n", "not a factorial"),
        ("k: int 2..9, x: int 1..99 power of k", "3 81\n", "3 18\n", "not a power of k"),
        ("d: digits[1..9999]\nrequire d % 3 == 0", "1" * 6000, "1" * 6001, "does not hold"),
        ("a: int[3] -9..9\nrequire all(sum(a[1..i]) >= 0 for i in 1..3)", "2 -2 1\n", "2 -3 1\n", "does not hold"),
    ],
    ids=lambda value: value[:20],
)
def test_a_form_tells_valid_from_invalid(spec, valid, invalid, reason):
    assert Spec.parse(spec).check(valid) is None
    assert reason in Spec.parse(spec).check(invalid)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("a: from names", "`names` is not an earlier name"),
        ("n: int 1..5\na: from n", "`n` is one value here"),
        ("let q = []\na: from q", r"as in `int 1\.\.9 from q`"),
        (NAMES + "a: int 1..5 from w", "another type"),
        ("w: str[2][3] ab\ntree 2 from w", "make `w` a `distinct` one"),
        ('t: like "a+"', "bound it"),
        ('t: like "(a"', "with no"),
        ('t: like "*a"', "out of place"),
        ('t: str[5] like "ab?"', "nothing of that length"),
        ('t: like "a{5000}"', "over 1000 parts"),
        ("n: int 1..5\nn += 1", "only a running state can change"),
        ("let s = 0\nx: int 1..5\nadd x to s", "only a list takes"),
        ("p: parent root 0", "put it in a `repeat n`"),
        ("p: parents[4] from 0 root 0", "0 is a vertex here"),
        ("s: str[3] .# border #", "only a grid"),
        ("g: grid[3][3] . border # with 1 door #", "must not look like the wall"),
        ("s: str[3] ab square", "only an `int` or `digits`"),
        ("x: int 1..99 = 9 - k for k in 1..5", "must not fall"),
        ("x: int 1..99 multiple of 0", "at least 2"),
        ("s: str[3] ab\ndictionary ab", "text in quotes"),
    ],
)
def test_a_misused_form_says_how_to_mend_it(spec, message):
    with pytest.raises(SpecError, match=message):
        Spec.parse(spec)


@pytest.mark.parametrize(
    ("spec", "text"),
    [
        ("from: int 1..5, to: int from..9\nlet: int 1..2\nadd, remove: int 1..2", "2 3\n1\n1 2\n"),
        ("w: word[1] in distinct\ns: str[2] like\nc: char from", "in\nke\nm\n"),
        ("a, b: digits[1..3]\nrequire a < b and len(a + b) == 3", "10 9\n"),
    ],
)
def test_the_new_words_are_still_names_and_letters(spec, text):
    assert Spec.parse(spec).check(text) is None


PATTERNS = st.recursive(
    st.sampled_from(["a", "b", "[ab]"]),
    lambda inner: (
        st.tuples(inner, inner).map("".join)
        | st.tuples(inner, inner).map(lambda pair: "({}|{})".format(*pair))
        | st.tuples(inner, st.sampled_from(["?", "*", "+", "{2}", "{0,2}", "{2,}"])).map(lambda p: f"({p[0]}){p[1]}")
    ),
    max_leaves=4,
)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(PATTERNS)
def test_patterns_agree_with_regular_expressions(pattern):
    texts = ["".join(letters) for length in range(1, 6) for letters in product("ab", repeat=length)]
    matching = {text + "\n" for text in texts if re.fullmatch(pattern, text)}
    if matching:
        spec = Spec.parse(f's: str[1..5] like "{pattern}"\nn: int 1..1000')
        assert {text + "\n" for text in texts if spec.check(text + "\n1\n") is None} == matching
        assert {each.text.split()[0] + "\n" for each in islice(generate(spec, "small"), 8)} <= matching


PIECES = [
    *[
        "x:",
        "y: int 1..5",
        "int[n]",
        "str[1..4]",
        "digits[2]",
        "grid[n][n] .",
        "parent",
        "parents[n]",
        "root 0",
        "from",
    ],
    *["a", "s", "n", "q", "k", "like", '"{a}b?"', '"{1..n}"', "made of", "border #", "with 1 door D", "square", "="],
    *["power of", "let k = 0", "let q = []", "k +=", "add", "to q", "remove", "first", "require", "a[1..n]", "2"],
    *["\nrepeat n\n  ", "\n", "\n", "\n  ", "dictionary", "tree n", "distinct", "for k in 1..3"],
]


@settings(max_examples=120, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=7).map(" ".join), st.text("01 a\n-", max_size=9))
def test_any_use_of_the_forms_is_a_usable_spec_or_a_spec_error(tail, text):
    with suppress(SpecError):
        spec = Spec.parse("n: int 1..5\na: int[n] 1..9\ns: str[n] ab\n" + tail)
        assert (spec.check("1\n1\na\n" + text) or "line ").startswith("line ")

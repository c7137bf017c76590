"""Which promises count as enforced."""

import pytest

from solvita.languages import Source
from solvita.testing.kit import Kit
from solvita.testing.promises import unchecked

N = "n: int 2..9\n"
DISTINCT = "It is guaranteed that all $a_i$ are distinct."
EXISTS = "It is guaranteed that an answer exists."
SUMS = "The sum of $n$ and the sum of $m$ over all test cases do not exceed 20."
CASES = "t: int 1..5\nrepeat t\n  n: int 1..9, m: int 1..9\n"
PROGRAM = Source(code="pass", language="python")


@pytest.mark.parametrize(
    ("promise", "keeps", "fails"),
    [
        (DISTINCT, N + "a: int[n] 1..99 distinct", N + "a: int[n] 1..99  # distinct"),
        (DISTINCT, N + "a: perm[n]", N + "a: int[n] 1..99\nb: int[n] 1..99 distinct"),
        (DISTINCT, N + "a: int[n] 1..99 increasing", N + "a: int[n] 1..99 nonincreasing"),
        (DISTINCT, N + "x: int[n] 1..99 distinct", N + "a: whole[n] 1..99 distinct"),
        ("The array $p$ is a permutation.", N + "p: int[n] 1..n distinct", N + "p: int[n] 1..99 distinct"),
        ("The times are given in increasing order.", N + "a: int[n] 1..99 sorted", N + "sorted_a: int[n] 1..99"),
        ("The edges form a tree.", N + "tree n", N + "m: int 8..9\ngraph n m directed connected acyclic"),
        ("The edges form a tree.", N + "p: parents[n]", N + "graph n n-1"),
        ("The graph is connected.", N + "graph n n connected", N + "graph n n directed connected"),
        ("There are no loops or multiple edges.", N + "graph n n-1 simple", N + "graph n n-1 noloops"),
        ("Each line has $a$ and $b$ ($a \\ne b$).", N + "graph n n noloops", N + "a, b: int 1..n\ngraph n n noloops"),
        (SUMS, CASES + "total n <= 20\ntotal m <= 20", CASES + "total n <= 20"),
        ("The number $n$ is even.", "n: int 2..8 even", N + "m: int 2..8 even"),
    ],
)
def test_a_spec_covers_what_it_plainly_keeps(promise, keeps, fails):
    statement = f"## Input\n\n{promise}\n"
    assert unchecked(statement, Kit(spec=keeps)) == []
    assert unchecked(statement, Kit(spec=fails)) == [promise]


def test_a_spec_must_keep_the_whole_sentence():
    promise = "It is guaranteed that the points are distinct and no three lie on a line."
    assert unchecked(promise, Kit(spec=N + "repeat n distinct\n  x, y: int 1..9")) == [promise]


def test_an_audit_covers_only_the_sentences_that_it_names():
    kit = Kit(spec=N).with_parts("oracle", validator=PROGRAM)
    assert unchecked(f"{DISTINCT} {EXISTS}", kit) == [DISTINCT, EXISTS]
    assert unchecked(f"{DISTINCT} {EXISTS}", kit.model_copy(update={"promises_kept": (EXISTS,)})) == [DISTINCT]


@pytest.mark.parametrize(
    "kit",
    [
        Kit().with_parts("person", spec=N),
        Kit(spec=N).with_parts("person", validator=PROGRAM),
        Kit().with_parts("person", generator=PROGRAM),
        Kit(spec=N, promises_checked=True),
    ],
)
def test_a_person_and_an_assistants_word_are_believed(kit):
    assert unchecked(EXISTS, kit) == []


def test_a_persons_generator_does_not_vouch_for_a_models_spec():
    assert unchecked(EXISTS, Kit(spec=N).with_parts("person", generator=PROGRAM)) == [EXISTS]

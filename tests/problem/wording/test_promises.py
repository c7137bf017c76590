"""Which sentences are promises, and of what kind."""

import random

import pytest

from solvita.problem.wording.promises import promises
from solvita.problem.wording.sentences import letters, sentences


def kinds(sentence, heading=""):
    return {kind for promise in promises(f"{heading}\n\n{sentence}\n") for kind in promise.kinds}


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("All $a_i$ are pairwise distinct.", {"distinct"}),
        ("- $A_i \\neq A_j$ if $i \\neq j$", {"distinct"}),
        ("Each line holds $u$ and $v$ ($u \\ne v$).", {"unequal"}),
        ("- $(P_1, \\ldots, P_N)$ is a permutation of $(1, \\ldots, N)$.", {"permutation"}),
        ("- $1 \\le X_1 < X_2 < \\dots < X_N \\le 10^9$", {"sorted"}),
        ("The sum of $n$ over all test cases is at most $10^5$.", {"total"}),
        ("These edges form a tree.", {"tree"}),
        ("You can assume that there is a route between any two towns.", {"connected"}),
        ("- The given graph is simple.", {"no loops", "no repeated edges"}),
        ("Roads may be parallel, but no road joins a town to itself.", {"no loops"}),
        ("There are no multiple edges, and each vertex has exactly two edges.", {"no repeated edges", "other"}),
        ("The only line holds an even integer $n$.", {"even"}),
        ("No two circles touch.", {"other"}),
        ("It is guaranteed that an answer exists.", {"other"}),
        ("It is guaranteed that the answer is unique.", {"other"}),
        ("It is guaranteed that $q$ was obtained from some permutation.", {"other"}),
        ("Гарантируется, что все числа различны.", {"distinct"}),
        ("- 与えられるグラフは連結である", {"connected"}),
        ("答えが存在することが保証される。", {"other"}),
        ("It is guaranteed that $1 \\le l \\le r \\le n$.", set()),
        ("It is guaranteed that the word consists of lowercase letters.", set()),
        ("It is not guaranteed that the graph is connected.", set()),
        ("The values are not necessarily distinct.", set()),
        ("The first line holds $n$, the length of the permutation.", set()),
        ("- All values in the input are integers.", set()),
    ],
)
@pytest.mark.parametrize("heading", ["## Input", "## Constraints", "-----Input-----", "## 制約"])
def test_a_sentence_about_the_input(heading, sentence, expected):
    assert kinds(sentence, heading) == expected


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("You are given a rooted tree with $n$ vertices.", {"tree"}),
        ("No two lamps stand at the same point.", {"distinct"}),
        ("The second line has $n$ distinct integers.", {"distinct"}),
        ("A tree is a connected graph without cycles.", set()),
        ("Find a permutation in which all sums are distinct.", set()),
        ("Count the distinct values.", set()),
        ("It can be shown that an answer always exists.", set()),
        ("You may assume that turning takes no time.", set()),
    ],
)
def test_a_sentence_of_the_story(sentence, expected):
    assert kinds(sentence) == expected


def test_the_output_section_promises_only_by_a_guarantee():
    assert not kinds("Print $n$ distinct integers in increasing order.", "## Output")
    assert kinds("It is guaranteed that an answer exists.", "## Output") == {"other"}


def test_no_promise_is_dropped_or_cut_short():
    said = [f"It is guaranteed that door {number} is {'very ' * 80}open." for number in range(200)]
    assert [promise.text for promise in promises(" ".join(said + said))] == said


def test_sentences_end_at_stops_and_items_but_not_at_wraps():
    wrapped = "Mr. Lee has a list of numbers, i.e. $a_1, ..., a_n$, and each of\nThem is 0.5 or so."
    found = sentences(f"{wrapped}Add them!\nInput\n1 ≤ n ≤ 5\nAll differ\n- One\n- 二。三\n")
    assert found == (wrapped.replace("\n", " "), "Add them!", "Input", "1 ≤ n ≤ 5", "All differ", "One", "二。", "三")


def test_any_text_splits_without_loss():
    rng = random.Random(1)
    pieces = [
        "It is guaranteed that ",
        "no two ",
        "distinct",
        ". ",
        "\n",
        "\n\n",
        "- ",
        "$",
        "。",
        "# ",
        "Input",
        "A",
        "?",
    ]
    for _ in range(300):
        text = "".join(rng.choices(pieces, k=rng.randrange(30)))
        assert letters("".join(sentences(text))) == letters(text)
        assert {promise.text for promise in promises(text)} <= set(sentences(text))

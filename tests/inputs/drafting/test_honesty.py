import pytest

import solvita
from solvita.inputs.drafting import draft as drafting
from solvita.inputs.spec.input_spec import Spec
from solvita.problem import make_problem
from solvita.problem.model import Judging

ARRAY = (
    "The first line contains two integers $n$ and $k$ ($1 \\le k \\le n \\le 50$). "
    "The second line contains $n$ integers $a_1, \\dots, a_n$ ($0 \\le a_i \\le 99$). "
)
SAMPLE = "3 2\n4 6 8"
STRING = "The only line contains a string $s$ ($1 \\le |s| \\le 50$) of lowercase Latin letters. "


@pytest.mark.parametrize(
    "sentence",
    [
        "It is guaranteed that the answer exists.",
        "It is guaranteed that .",
        "At least one of $a_1, \\dots, a_n$ is positive.",
        "The number of zeros in $a$ is even.",
        "All pairwise sums are distinct.",
        "Neighbours differ by at most $2$.",
        "Each value is one less than a power of two.",
        "The array is a heap.",
        "If $k = 1$, then $a_i \\le 9$.",
        "Either $n \\le 10$ or $k \\le 2$.",
        "There is an index with $a_i \\ge 5$.",
        "It is guaranteed that $f(a_i) \\le n$.",
        "It is guaranteed that $a_i \\bmod k = 0$.",
        "It is guaranteed that $a_i + a_j \\ne 7$.",
        "No three of them are equal.",
        "Числа образуют невозрастающую пилу.",
        "隣り合う値の差は小さい。",
    ],
)
def test_a_sentence_that_is_not_understood_is_listed_and_changes_nothing(draft, sentence):
    drafted = draft(ARRAY + sentence, SAMPLE)
    assert drafted.unread == (sentence,)
    assert drafted.spec == draft(ARRAY, SAMPLE).spec


@pytest.mark.parametrize(
    "sentence",
    [
        "It contains at least two vowels.",
        "It contains only the letters from 'a' to the $k$-th letter of the alphabet.",
        "The string does not start with 'z'.",
        "The string is a palindrome.",
    ],
)
def test_a_promise_about_a_string_is_listed(draft, sentence):
    assert draft(STRING + sentence, "aba").unread == (sentence,)


@pytest.mark.parametrize(
    "sentence",
    [
        "The numbers are separated by single spaces.",
        "Here $a_i$ is the weight of the $i$-th melon.",
        "Some of the weights may be equal.",
        "If $a_i = 0$, the basket is empty.",
        "The melons are numbered from $1$ to $n$.",
        "It can be shown that an answer always exists.",
    ],
)
def test_a_remark_is_not_listed(draft, sentence):
    assert draft(ARRAY + sentence, SAMPLE) == draft(ARRAY, SAMPLE)


@pytest.mark.parametrize(
    ("section", "sample", "spec"),
    [
        ("The only line contains an integer $n$ ($n \\le 100$).", "5", "n: int 1..100\n"),
        ("The only line contains an integer n (1 ≤ n ≤ 105).", "5", "n: int 1..10^5\n"),
        ("The only line contains an integer n (1 ≤ n ≤ 50, ).", "5", "n: int 1..50\n"),
        ("The only line contains a string $s$ ($1 \\le |s| \\le 9$).", "x-x", "s: str[1..9] x-\n"),
        ("The only line has a real number $r$ ($0 \\le r \\le 1$).", "0.5", "r: real 0..1 at most 2 decimals\n"),
    ],
)
def test_a_guess_is_listed(draft, section, sample, spec):
    drafted = draft(section, sample)
    assert (drafted.spec, drafted.unread) == (spec, (section,))


def test_a_promise_elsewhere_is_listed(draft):
    promise = "It is guaranteed that some melon weighs as much as two others."
    assert draft(ARRAY, SAMPLE, story=f"Weigh the melons. {promise}").unread == (promise,)


def test_strong_connection_is_not_claimed(draft):
    promise = "It is possible to get from any town to any other."
    section = (
        "The first line contains two integers $n$ and $m$ ($2 \\le n, m \\le 9$). Each of the next $m$ lines contains "
        f"two integers $a$ and $b$ ($1 \\le a, b \\le n$), a one-way road. {promise}"
    )
    assert draft(section, "2 2\n1 2\n2 1").unread == (promise,)


def test_the_samples_choose_the_layout(draft):
    section = "The first line contains an integer $n$ ($1 \\le n \\le 9$). Then follow $n$ integers from 0 to 5."
    for sample in ("2\n1 2", "2\n1\n2", "2 1 2"):
        assert Spec.parse(draft(section, sample).spec).check(sample + "\n") is None


def test_a_restriction_that_a_sample_breaks_is_dropped_and_listed(draft):
    drafted = draft(ARRAY + "All $a_i$ are distinct.", "3 2\n4 4 8")
    assert "distinct" not in drafted.spec
    assert drafted.unread == ("All $a_i$ are distinct.",)


def test_a_draft_that_refuses_a_sample_is_not_offered(draft):
    drafted = draft(ARRAY, SAMPLE, "1 1\n100")
    assert drafted.spec is None
    assert drafted.partial.startswith("# Sample 2 does not fit")
    assert "a: int[n] 0..99" in drafted.partial


def test_a_draft_that_cannot_generate_is_not_offered(draft):
    drafted = draft("The only line contains two integers $a$ and $b$ ($5 \\le a \\le 9$, $a \\le b \\le 3$).")
    assert drafted.spec is None


def test_gaps_are_marked(draft):
    drafted = draft("The first line contains two integers $n$ and $x$ ($1 \\le n \\le 9$).", "1 2")
    assert drafted.spec is None
    assert "n: int 1..9, x: int ?..?" in drafted.partial
    assert len(drafted.unread) == 1


def test_an_interactive_problem_has_no_draft():
    statement = f"## Input\n\n{ARRAY}"
    assert solvita.draft_spec(make_problem(statement)).spec
    assert solvita.draft_spec(make_problem(statement, judging=Judging(interactive=True))).spec is None


def test_a_fault_in_a_rule_is_shown_and_not_raised(monkeypatch):
    monkeypatch.setattr(drafting, "read", lambda statement: [][0])
    drafted = solvita.draft_spec(make_problem(f"## Input\n\n{ARRAY}"))
    assert drafted.spec is None
    assert "IndexError" in drafted.partial


def test_the_length_of_a_whole_text_is_not_that_of_each_word(draft):
    promise = "The length of the text does not exceed $500$."
    section = (
        "The first line contains an integer $n$ ($1 \\le n \\le 9$). The next line contains $n$ words of the text "
        f"$w_1, \\dots, w_n$ ($1 \\le |w_i| \\le 99$), which consist of lowercase letters. {promise}"
    )
    assert draft(section, "2\nab c").unread == (promise,)


def test_a_bound_that_is_a_later_sum(draft):
    section = (
        "The first line contains two integers $n$ and $x$ ($1 \\le n \\le 9$). The second line contains $n$ integers "
        "$d_1, \\dots, d_n$ ($1 \\le d_i \\le 5$). It is guaranteed that $1 \\le x \\le d_1 + \\dots + d_n$."
    )
    assert draft(section, "2 7\n4 4").spec == "n: int 1..9, x: int 1..n*5\nd: int[n] 1..5\nrequire x <= sum(d)\n"

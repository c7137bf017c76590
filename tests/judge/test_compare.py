import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita.judge.compare import WINDOW, first_difference
from solvita.problem.model import Comparison

EXACT = Comparison()
CLOSE = Comparison(absolute=1e-6, relative=1e-6)


@pytest.mark.parametrize(
    ("output", "expected", "rules", "same"),
    [
        ("2.0000001", "2", CLOSE, True),
        ("-0.0000000", "0.0", CLOSE, True),
        ("1e-7", "0.0", CLOSE, True),
        ("1000001.0", "1000000.0", CLOSE, True),
        ("1000001.0", "1000000.0", Comparison(absolute=1e-6), False),
        ("1000001", "1000000", Comparison(relative=1e-6, loose_integers=True), True),
        ("inf", "1.0", CLOSE, False),
        ("1e9999", "1.0", CLOSE, False),
        ("1.0", "1e9999", CLOSE, False),
        ("1_0.0", "10.0", CLOSE, False),
        ("05", "5", EXACT, False),
        ("1\u00a02", "1 2", EXACT, False),
        ("ДА", "да", Comparison(ignore_case=True), True),
        ("1  2\n", "1 2\n", Comparison(exact_spaces=True), False),
        ("1 2\r\n", "1 2\n", Comparison(exact_spaces=True), True),
    ],
)
def test_rules(output, expected, rules, same):
    assert (first_difference(output, expected, rules) is None) == same


def test_a_difference_is_placed_across_windows():
    expected = "10 20\n" * (3 * WINDOW)
    output = expected[:-3] + "21\n"
    assert first_difference(output, expected, EXACT) == f"line {3 * WINDOW}, token 2: expected '20', got '21'"


@given(*[st.text("1a.- \n\t\r", max_size=12)] * 2)
def test_plain_comparison_is_equality_of_tokens(output, expected):
    assert (first_difference(output, expected, EXACT) is None) == (output.split() == expected.split())
    assert first_difference(output + " x", output, CLOSE)

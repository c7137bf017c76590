"""What one quoted sentence allows."""

import pytest

from solvita.problem.wording.allowances import allowed_error, allows_any_case, allows_several_answers
from solvita.problem.wording.sentences import quoted_sentences

ERRORS = {
    "An absolute or relative error of $10^{-6}$ is fine.": (1e-6, 1e-6),
    "Answers with an absolute error below $5 \\cdot 10^{-3}$ pass.": (5e-3, None),
    "Your result may be off by 0.25.": (0.25, 0.25),
    "The answer must be within 1% of ours.": (None, 0.01),
    "Be accurate to one millionth in what you print.": (1e-6, 1e-6),
    "Print it with six or more decimals.": (1e-6, None),
    "Print the area rounded to 2 decimal places.": (0.005, None),
    "Print at least 7 significant digits.": (None, 1e-7),
    "Погрешность не должна превышать 1e-9.": (1e-9, 1e-9),
    "絶対誤差が 10^{-5} 以下なら正解です。": (1e-5, None),
}
CASES = [
    "You can print each letter in any case (upper or lower).",
    "Capitalization does not matter.",
    "The judge ignores case.",
    "Both upper and lower case are accepted.",
    "Ответ можно выводить в любом регистре.",
]
SEVERAL = [
    "If there are multiple answers, print any of them.",
    "Construct a permutation of length n such that no neighbours differ by 1.",
    "Ties may be broken arbitrarily.",
    "The order in which you print the pairs does not matter.",
    "Any route of that length is fine.",
    "Then print an example of such a route.",
    "The answer need not be unique.",
    "Если ответов несколько, выведите любой.",
]
NOTHING = [
    "Print the exact value of n/8, formatted as in the sample.",
    "Each probability is given with 2 digits after the decimal point.",
    "It is guaranteed that the answer does not change if a point moves within $10^{-3}$.",
    "Any two points differ by at least 0.01.",
    "Print 0.5 if the game is drawn.",
    "The string has uppercase and lowercase letters.",
    "Names are compared ignoring case.",
    "Note that the checker is case-sensitive.",
    "In any case, print the total.",
    "Print the word in lowercase.",
    "If there are multiple answers, print the smallest one.",
    "If there are several answers, print the lexicographically first.",
    "Do not print any extra spaces.",
    "You can do the operations in any order.",
    "Print the largest distance between any two towns.",
    "Print YES if any of the doors is open.",
    "Print either YES or NO.",
    "There are multiple test cases, and any of them may be empty.",
    "Bob doesn't give him any coins.",
    "As a result they sold exactly 0.25 barrels.",
    "He has many coins and may spend any of them.",
]


@pytest.mark.parametrize("sentence", [*ERRORS, *CASES, *SEVERAL, *NOTHING])
def test_a_sentence_allows_what_it_says_and_no_more(sentence):
    found = allowed_error(sentence), allows_any_case(sentence), allows_several_answers(sentence)
    assert found == (ERRORS.get(sentence), sentence in CASES, sentence in SEVERAL)


def test_a_quote_gives_its_whole_sentences_however_it_is_set():
    statement = "Add them. Do **not** print any\nof the $a_i \\le 5$ twice. Stop there.\n"
    assert quoted_sentences(statement, "print any of the a_i ≤ 5") == [
        "Do **not** print any of the $a_i \\le 5$ twice."
    ]
    assert len(quoted_sentences(statement, "twice. Stop there")) == 2
    assert quoted_sentences(statement, "print any of them") == quoted_sentences(statement, "") == []

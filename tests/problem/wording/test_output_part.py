"""Rules come from what describes the output, and from nothing else."""

import random

import pytest

from solvita.agents.planner.judging import rule_on
from solvita.agents.planner.plan import AnswerRules
from solvita.judge.compare import first_difference
from solvita.problem import Comparison, Judging, Test, judging_from_statement, make_problem, merge

REAL = [Test(name="1", input="", output="1.50\n")]


def read(output, story="Count."):
    return judging_from_statement(f"{story}\n\n## Input\n\nOne number.\n\n## Output\n\n{output}", REAL)


@pytest.mark.parametrize(
    "output",
    [
        "You can find any suitable string.",
        "Print $n$ lines that hold any valid table.",
        "In the second line print one of the possible results.",
        "Print the matrix (any such matrix if many exist).",
        "The only line should contain any pair of positive integers with sum $n$.",
        "Output *any* divisor of n other than 1.",
        "If more than one split works, you may give whichever you like.",
        "In case of a tie, any one is accepted.",
        "Any correct answer gets full marks.",
        "Print the index of any cheapest shop.",
        "Print two such numbers; it does not matter which.",
        "The edges may be listed in any order.",
        "Output a permutation with no fixed point.",
        "All valid answers are accepted.",
        "If there are several, print the shortest. If several remain, print any.",
        "Print k, then k moves. You need not minimize k.",
        "If it is impossible to colour the tree, print -1. Otherwise print n integers, the colours.",
        "若有多组解，输出任意一组。",
        "你可以以任意顺序输出这些边。",
        "答案不唯一，给出一种即可。",
    ],
)
def test_several_answers(output):
    [source] = read(output).sources
    assert source.rule == "several_answers" and source.sentence in output


@pytest.mark.parametrize(
    "output",
    [
        "Print the number of ranges that do not contain any marked cell.",
        "Print the least x for which it is possible to find some permutation that fits.",
        "You need not minimize the length. If there are several, print the lexicographically smallest.",
        "Print the number of ways to choose any two towns.",
        "Print YES if any valid table exists, and NO otherwise.",
        "Print the number of cells that can be reached from any valid start.",
        "Print the best total if the cards may be played in any order.",
        "Print the length of any shortest path.",
        "Print one integer: the largest distance between any two towns.",
        "Print -1 if you cannot find any suitable string.",
        "Print n integers, the i-th of which is the least time to reach i, or -1 if it is impossible to get there.",
        "Print the number of names that are equal, ignoring case.",
        "Print the number of pairs that differ by at most 0.5.",
        "Print the winner. Any move takes one second.",
        "Print the number of rows containing any marked cell.",
        "In any case, print the sum.",
        "如果有多种方案，输出字典序最小的一种。",
        "输出任意两点之间距离的最大值。",
    ],
)
def test_an_output_section_that_allows_nothing(output):
    assert read(output) == Judging()


@pytest.mark.parametrize(
    "story",
    [
        "The scale has an absolute error of 0.01 grams.",
        "Amounts are kept with a precision of 0.01 dollars.",
        "Prices are rounded to two decimal places.",
        "The printer can print the pages in any order.",
        "You can print any page for one coin.",
        "If there are several nearest shops, Ann chooses any of them.",
        "If there are several such monsters, you can choose any of them.",
        "Logins are case-insensitive.",
        "The shop prints names in any case (upper or lower).",
        "Any coin is accepted by the machine.",
        "Ann writes her notes to the file diary.txt.",
        "小明可以按任意顺序吃糖，秤的误差不超过 0.01。",
    ],
)
def test_the_story_gives_no_rule_with_sections_or_without(story):
    assert read("Print the total.", story) == Judging()
    if not story.startswith("You can print"):
        assert judging_from_statement(f"{story} Print the total.", REAL) == Judging()


def test_a_sentence_about_the_output_counts_wherever_it_stands():
    assert read("Print the path.", "If there are several paths, print any of them.").several_answers
    story = "Your answer is accepted if its relative error is at most 1e-4."
    assert read("Print the area.", story).comparison == Comparison(relative=1e-4)


@pytest.mark.parametrize(
    ("output", "absolute", "relative"),
    [
        ("与标准答案的绝对误差或相对误差不超过 $10^{-6}$ 即可。", 1e-6, 1e-6),
        ("输出面积，绝对误差不超过 0.001。", 1e-3, None),
        ("一个实数，保留两位小数。", 0.005, None),
        ("精确到小数点后 $3$ 位。", 1e-3, None),
        ("Print the area. It must be within $10^{-4}$ of the exact one.", 1e-4, 1e-4),
        ("An error of up to 1e-5 is allowed.", 1e-5, 1e-5),
    ],
)
def test_tolerance(output, absolute, relative):
    assert read(output).comparison == Comparison(absolute=absolute, relative=relative)


def test_an_error_that_has_lost_its_minus_is_not_used():
    problem = make_problem("Halve it.\n\n## Output\n\nAn absolute error of $10^{6}$ is accepted.")
    assert problem.judging.comparison == Comparison() and "If 1e-6 is meant" in problem.notes[0]


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ('Print "YES" or "NO", and then the word. You may print each letter in lower or in upper case.', "no yes"),
        ("Print YES (in any case) and the word, or NO.", "no yes"),
        ('Print "YES" and a string of "L" and "R", or "NO". YES and NO may be printed in any case.', "no yes"),
        ('The "YES" is case-insensitive, but the word is case-sensitive.', "no yes"),
        ('Print "Alice" or "Bob" in any case (for example, "aLiCe").', "alice bob"),
        ("输出 `YES` 或 `NO`，不区分大小写。", "no yes"),
        ("Print the number in hexadecimal. Letter case does not matter.", ""),
    ],
)
def test_any_case_frees_only_the_words_that_it_is_granted_for(output, words):
    rules = read(output).comparison
    assert rules.ignore_case and rules.any_case_words == tuple(words.split())
    assert (first_difference("ABC\n", "abc\n", rules) is None) == (not words)
    assert first_difference(words.upper(), words.title(), rules) is None


def test_a_plan_keeps_the_sentence_that_it_quoted_and_frees_no_more():
    quote = "Any case is up to you for YES."
    statement = f"## Output\n\nPrint YES and a word, or NO. {quote}"
    ruled = rule_on(statement, Judging(), AnswerRules(ignore_case=True, quotes=(quote,))).judging
    assert ruled.comparison.any_case_words == ("no", "yes") and [each.sentence for each in ruled.sources] == [quote]
    assert rule_on(statement, ruled, AnswerRules(drop=("ignore_case",))).judging == Judging()


def test_a_problem_that_was_stored_without_sentences_keeps_its_digest_and_merges():
    new = make_problem("Print YES or NO in any case.")
    stored = new.model_dump(exclude={"judging": {"sources": True, "comparison": {"any_case_words"}}})
    old = type(new).model_validate(stored)
    assert old != new and repr(old) == repr(new)
    assert merge(old, new).judging == new.judging


def test_any_mix_of_phrases_is_read_and_quoted_truly():
    pieces = ["print", "any", "if several", "error", "10^-6", "0.5", "YES", "in any case", "order", "not", ".", "\n"]
    pieces += ["\n## Output\n", "输出", "任意", "误差", "两位小数", "(", ")", "`", "%"]
    rng = random.Random(1)
    for _ in range(300):
        statement = " ".join(rng.choices(pieces, k=30))
        for source in judging_from_statement(statement, REAL).sources:
            assert source.sentence in " ".join(statement.split())

"""A plan tightens judging by saying so, and loosens it only by a true quote."""

import pytest

from solvita.agents.planner.examining import examine_plan, judged_as
from solvita.agents.planner.judging import amended_rules
from solvita.agents.planner.plan import AnswerRules, Plan
from solvita.knowledge import Vocabulary
from solvita.problem.model import Comparison, Judging, Problem

EXACT = "Print the exact value of $n/8$, formatted as in the sample."
ERROR = "Your answer may be off by $10^{-4}$."
CASE = "The checker pays no heed to casing: it is ignored."
SEVERAL = "Give one possible answer."
LOOSE = Judging(comparison=Comparison(ignore_case=True, absolute=1e-6), several_answers=True)
STRICT = Judging()


def problem(judging=STRICT):
    return Problem(id="x", title="Half", statement=f"{EXACT} {ERROR}\n\n{CASE} {SEVERAL}\n", judging=judging)


def examined(read=STRICT, **rules):
    plan, remarks = examine_plan(Plan(sketch="", judging=rules), problem(read), Vocabulary(coarse=(), fine=()))
    return judged_as(problem(read), plan).judging, remarks


def test_true_quotes_loosen():
    quotes = ["your answer may be  off by 10⁻⁴", CASE, SEVERAL]
    judging, remarks = examined(tolerance=1e-4, ignore_case=True, several_answers=True, quotes=quotes)
    assert judging.comparison == Comparison(ignore_case=True, absolute=1e-4, relative=1e-4)
    assert judging.several_answers and not remarks


@pytest.mark.parametrize(
    ("rules", "why"),
    [
        ({"tolerance": 0.01}, "no sentence was quoted"),
        ({"tolerance": 0.01, "quotes": EXACT}, "no quoted sentence allows a tolerance"),
        ({"tolerance": 0.01, "quotes": [ERROR]}, "an error of 0.0001, not 0.01"),
        ({"tolerance": 0.01, "quotes": ["Your answer may be off by $10^{-2}$."]}, "no such sentence"),
        ({"ignore_case": True, "quotes": [SEVERAL]}, "no quoted sentence allows any letter case"),
        ({"several_answers": True, "quotes": [CASE, ERROR]}, "no quoted sentence allows several answers"),
        ({"several_answers": True, "quotes": ["e"]}, "no such sentence"),
    ],
)
def test_a_wrong_quote_is_refused_with_the_reason(rules, why):
    judging, (remark,) = examined(**rules)
    assert judging == STRICT and why in remark


def test_an_unquoted_loosening_in_a_stored_plan_does_not_apply():
    rules = '{"ignore_case": true, "tolerance": 0.01, "several_answers": true, "interactive": false}'
    assert judged_as(problem(), Plan.model_validate_json(f'{{"sketch": "", "judging": {rules}}}')) == problem()


def test_defaults_and_repeats_change_nothing():
    assert examined(LOOSE, ignore_case=False, tolerance=0, several_answers=False, quotes=None, drop=None) == (LOOSE, [])
    assert examined(LOOSE, ignore_case=True, tolerance=1e-6, several_answers=True) == (LOOSE, [])


def test_tightening_needs_no_quote():
    judging, (remark,) = examined(LOOSE, drop=["tolerance", "ignore_case", "several_answers"])
    assert judging == STRICT and "stricter" in remark
    assert examined(LOOSE, tolerance=1e-9)[0].comparison == Comparison(ignore_case=True, absolute=1e-9)


def test_a_tolerance_that_was_read_grows_only_by_a_quote():
    assert examined(LOOSE, tolerance=1e-4)[0] == LOOSE
    assert examined(LOOSE, tolerance=1e-4, quotes=[ERROR])[0].comparison.absolute == 1e-4


def test_official_rules_stand():
    official = Judging(comparison=Comparison(ignore_case=True), official=True)
    judging, remarks = examined(official, drop=["ignore_case"], tolerance=1e-4, quotes=[ERROR])
    assert judging == official and len(remarks) == 2 and all("official" in remark for remark in remarks)


def test_an_amendment_keeps_what_it_leaves_out_and_drops_what_it_denies():
    statement = problem().statement
    first = amended_rules(statement, AnswerRules(), [ERROR, "Not in it."], {"tolerance": 1e-4, "ignore_case": False})
    second = amended_rules(statement, first, [], {"tolerance": None, "several_answers": False})
    assert second == AnswerRules(tolerance=1e-4, quotes=(ERROR,), drop=("ignore_case", "several_answers"))
    assert amended_rules(statement, second, [], {"ignore_case": True, "tolerance": 0}).drop == (
        "tolerance",
        "several_answers",
    )

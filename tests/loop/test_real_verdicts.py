import pytest
from support.networks import ALL_IS_CREDITED
from support.scripted import RARELY_WRONG, RIGHT, STATEMENT, ScriptedModel, block, patch

from solvita import loop
from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.problem import Test

AC, WA = Verdict.AC, Verdict.WA


def rewards(session, advice):
    return [point.value for point in session.knowledge.history(advice.ids[0])]


@pytest.fixture
async def solved(start):
    session = start(ScriptedModel(draft=block(RARELY_WRONG)), **{"loop.hack_seconds": 1}, **ALL_IS_CREDITED)
    await loop.solve(session)
    assert session.standing().badge in ("survived hacking", "passes certified tests")
    return session


async def test_a_verdict_counts_once_and_a_correction_replaces_it(solved):
    candidate, suite = solved.attempt.candidate, solved.attempt.suite_advice
    assert (await loop.record(solved, AC, submission="7")).status == "new"
    assert (await loop.record(solved, AC)).status == "repeat"
    assert (rewards(solved, candidate.advice[0]), rewards(solved, suite)) == ([1], [1])
    analyses = solved.knowledge.stats().analyses

    receipt = await loop.record(solved, WA, submission="7")
    assert (receipt.status, receipt.previous) == ("correction", AC)
    assert (rewards(solved, candidate.advice[0]), rewards(solved, suite)) == ([-1], [-0.5])
    assert -0.5 in rewards(solved, candidate.hack_advice)
    assert (solved.knowledge.stats().analyses, solved.knowledge.stats().outcomes) == (analyses - 1, 1)
    assert solved.standing().status == "failed"


async def test_a_failing_input_becomes_a_test_and_the_loop_carries_on_from_it(solved, start):
    await loop.record(solved, WA, failing_test=Test(name="", input="1\n777777\n"), lesson="Lucky numbers count too.")
    model = ScriptedModel(repair=patch(RARELY_WRONG, " && gain != 777777", ""))
    session = start(model, **ALL_IS_CREDITED)
    assert (await loop.solve(session)).source == RIGHT
    assert "1\n777777\n" in model.prompts("repair")[0]
    await loop.record(session, AC, tags=["dp", "math"])
    assert [outcome.verdict for outcome in session.knowledge.outcomes(session.id)] == [WA, AC]
    assert rewards(session, session.attempt.plan_advice) == [-1, 0]  # one of its two tags was true
    (precedent, *_) = session.knowledge.similar(STATEMENT)
    assert "Lucky numbers count too." in [lesson.summary for lesson in precedent.lessons] and precedent.contrasts


async def test_a_verdict_with_no_clear_program_or_a_judge_error_rewards_nothing(solved):
    before = solved.knowledge.history(limit=1000)
    assert (await loop.record(solved, WA, submission="9", unclear=True)).program is None
    await loop.record(solved, Verdict.JUDGE_ERROR)
    assert solved.knowledge.history(limit=1000) == before and solved.knowledge.stats().outcomes == 2


async def test_a_persons_own_program_earns_no_advice_any_credit(start):
    session = start()
    loop.brief_planner(session)
    await loop.record(session, AC, RIGHT)
    assert session.knowledge.stats().rewards == 0
    assert session.knowledge.similar(STATEMENT)[0].problem == session.id
    with pytest.raises(BadInput, match="Unknown tags: dinamic"):
        await loop.record(session, AC, tags=["dinamic"])

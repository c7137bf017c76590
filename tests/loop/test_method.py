import asyncio

import pytest
from support.networks import ALL_IS_CREDITED
from support.scripted import (
    ALLOWS_EMPTY,
    JUDGES_WORDING,
    PROBLEM,
    RARELY_WRONG,
    REFERENCE,
    RIGHT,
    SHARP_GENERATOR,
    SPEC,
    STATEMENT,
    ScriptedModel,
    analysis,
    as_json,
    block,
    changed,
    patch,
    plan,
)

from solvita import loop
from solvita.core.errors import BadInput, ModelError
from solvita.core.events import listening
from solvita.problem import Source

BREAKS_THE_SAMPLE = patch(ALLOWS_EMPTY, "+ gain;", "- gain;")
GAINS_NOTHING = patch(ALLOWS_EMPTY, "return 1;", "return 2;")


async def test_an_easy_problem_passes_in_six_calls_and_shows_its_draft_early(start):
    model, events = ScriptedModel(), []
    session = start(model, **ALL_IS_CREDITED)
    with listening(events.append):
        result = await loop.solve(session)
    assert (result.status, result.source) == ("passed", RIGHT), result.evidence
    assert sorted(model.steps) == ["analyse", "draft", "inputs", "plan", "reference", "witness"]
    badges = [event.standing.badge for event in events if isinstance(event, loop.CandidateJudged)]
    assert (badges[0], badges[-1]) == ("passes samples", "survived hacking")
    assert {event.agent for event in events if isinstance(event, loop.Learned)} == {
        "planner",
        "solver",
        "oracle",
        "hacker",
    }
    assert set(result.spending.by_agent) == {"planner", "solver", "oracle", "hacker"}
    assert not any("run > best" in request.prompt.text for request in model.requests if request.agent == "oracle")

    again = ScriptedModel()
    assert (await loop.solve(start(again))).status == "passed"
    assert again.steps == []


async def test_a_draft_that_fails_a_certified_test_is_patched(start):
    model = ScriptedModel(draft=block(ALLOWS_EMPTY))
    result = await loop.solve(start(model))
    assert (result.status, result.source) == ("passed", RIGHT)
    assert '<data label="its output">\n0\n</data>' in model.prompts("repair")[0]


async def test_a_hack_goes_back_to_repair_and_teaches_all_four_networks(start):
    repair = patch(RARELY_WRONG, " && gain != 777777", "")
    model = ScriptedModel(draft=block(RARELY_WRONG), analyse=analysis(SHARP_GENERATOR, 0.9), repair=repair)
    session = start(model, **ALL_IS_CREDITED)
    result = await loop.solve(session)
    assert (result.status, result.source) == ("passed", RIGHT)
    assert session.find_test("hack 1").input == "1\n777777\n"
    marked_down = session.attempt.plan_advice.ids[0]
    assert -0.5 in [point.value for point in session.knowledge.history(marked_down)]

    similar = PROBLEM.model_copy(update={"id": "other", "statement": STATEMENT.replace("walker", "climber")})
    later = ScriptedModel()
    await loop.solve(start(later, similar))
    assert "Keep the best run that ends at each step." in later.prompts("plan")[0]
    assert "gain != 777777" in later.prompts("draft")[0]
    assert "Generate inputs like the one" in later.prompts("inputs")[0]


async def test_a_regressing_patch_is_dropped_and_two_stalls_force_a_rewrite(start):
    rewrite = as_json(cause="Start again.", decision="rewrite") + block(RIGHT)
    model = ScriptedModel(draft=block(ALLOWS_EMPTY), repair=[BREAKS_THE_SAMPLE, GAINS_NOTHING, rewrite])
    session = start(model)
    assert (await loop.solve(session)).status == "passed"
    assert [(each.origin, each.kept) for each in session.attempt.candidates] == [
        ("draft", True),
        ("patch", False),
        ("patch", True),
        ("rewrite", True),
    ]
    assert ["<<<<<<< SEARCH" in prompt for prompt in model.prompts("repair")] == [True, True, False]
    assert "was dropped, as it broke sample 1" in model.prompts("repair")[1]


async def test_a_patch_that_will_not_apply_costs_a_round_and_forces_a_rewrite(start):
    astray = patch(REFERENCE, "best = sums[1]", "best = 0")
    rewrite = as_json(cause="Start again.", decision="rewrite") + block(RIGHT)
    model = ScriptedModel(repair=[astray, astray, rewrite])
    result = await loop.solve(start(model, **{"loop.hack_rounds": 0, "loop.hack_seconds": 0.1}), ALLOWS_EMPTY)
    assert result.source == RIGHT and "<<<<<<< SEARCH" not in model.prompts("repair")[-1]


async def test_the_best_candidate_is_kept_when_the_rounds_run_out(start):
    worse = as_json(cause="Start again.", decision="rewrite") + block(Source(code="int main() { oops }\n"))
    model = ScriptedModel(draft=block(ALLOWS_EMPTY), repair=worse)
    result = await loop.solve(start(model, **{"loop.repair_rounds": 2}))
    assert (result.status, result.source) == ("failed", ALLOWS_EMPTY)
    assert "It does not compile" in model.prompts("repair")[1]


async def test_a_hard_problem_chooses_skills_experiments_and_replans(start):
    probe = block(Source(code="print(6 * 7)\n", language="python"), "probe")
    proceed = as_json(decision="proceed", notes="Kadane holds.")
    circle = [{"name": "a", "needs": ["b"]}, {"name": "b", "needs": ["a"]}]
    model = ScriptedModel(
        plan=plan("hard", fine_tags=["prefix-sums"]),
        replan=plan("easy", sketch="Never take the empty run."),
        skills=[as_json(blocks=circle), as_json(skills=["prefix-sums"], templates=["prefix-sums"])],
        think=[proceed, as_json(decision="run", notes="Try it.") + probe, proceed],
        draft=[block(ALLOWS_EMPTY), block(RIGHT)],
        repair=as_json(cause="The empty run is taken.", failure_class="wrong formula", decision="replan"),
    )
    session = start(model)
    assert (await loop.solve(session)).status == "passed"
    assert "in a circle" in model.prompts("skills")[1]
    assert "Nothing has been run yet" in model.prompts("think")[1] and "42" in model.prompts("think")[2]
    first, second = model.prompts("draft")
    assert "Kadane holds." in first and session.knowledge.skill("prefix-sums").template.strip() in first
    assert "wrong formula: The empty run is taken." in model.prompts("replan")[0]
    assert "Never take the empty run." in second


async def test_start_from_repairs_a_persons_code_with_their_hint(start):
    model = ScriptedModel()
    session = start(model)
    loop.add_hint(session, "Mind the negatives.")
    assert (await loop.solve(session, ALLOWS_EMPTY)).source == RIGHT
    assert "draft" not in model.steps and "Mind the negatives." in model.prompts("repair")[0]


@pytest.mark.parametrize("ending", [ModelError("The server is down."), asyncio.CancelledError()])
async def test_a_run_that_is_cut_short_keeps_its_candidate_and_resumes(start, ending):
    session = start(ScriptedModel(analyse=ending))
    with pytest.raises(type(ending)):
        await loop.solve(session)
    assert (loop.result(session).status, loop.result(session).source) == ("unverified", RIGHT)
    model = ScriptedModel()
    result = await loop.solve(start(model))
    assert (result.status, model.steps, result.spending.total.calls) == ("passed", ["analyse"], 6)


@pytest.mark.parametrize("budget", [{"budget.tokens": 1}, {"budget.seconds": 0.01}])
async def test_a_budget_ends_the_run_without_passing_it(start, budget):
    result = await loop.solve(start(ScriptedModel(), **budget))
    assert result.status == "failed" and "budget" in result.evidence[-1]


async def test_branches_that_disagree_are_settled_by_the_oracle(start):
    # Neither witness reaches the sizes at which the first branch goes wrong.
    short_sighted = changed(RIGHT, "long long best", "if (n > 40 && n < 50) n = 1;\n    long long best")
    near_sighted = changed(REFERENCE, "long long best", "if (n > 30) return 3;\n    long long best")
    rewrite = as_json(cause="Start again.", decision="rewrite") + block(RIGHT)
    model = ScriptedModel(draft=[block(short_sighted), block(RIGHT)], repair=rewrite, reference=block(near_sighted))
    session = start(model, **{"loop.branches": 2})
    result = await loop.solve(session)
    assert (result.status, result.source) == ("passed", RIGHT), result.evidence
    assert "settle" in model.steps
    assert session.attempt.regressions[0].trust == "two witnesses"


async def test_without_a_statement_or_a_model_it_says_what_is_missing(start):
    with pytest.raises(BadInput, match="No model is named"):
        await loop.solve(start())
    with pytest.raises(BadInput, match="has no statement"):
        await loop.solve(start(ScriptedModel(), PROBLEM.model_copy(update={"id": "bare", "statement": ""})))


async def test_a_model_is_asked_only_to_confirm_or_mend_the_draft(start):
    problem = PROBLEM.model_copy(update={"statement": JUDGES_WORDING.format(more="")})
    session = start(model := ScriptedModel(plan=plan(spec=None)), problem)
    await loop.plan(session)
    assert "n: int 1..2000" in model.prompts("plan")[0] and session.attempt.kit.spec_is_drafted

    narrow = ScriptedModel(
        plan=plan(spec=SPEC.replace("2000", "20")), inputs=as_json(promises=[]) + f"```spec\n{SPEC}```\n"
    )
    session = start(narrow, problem.model_copy(update={"id": "questioned"}))
    await loop.plan(session)
    assert (await loop.write_suite(session)).accepted and not session.lab.unchecked_promises
    assert "disagrees with a plain reading" in narrow.prompts("inputs")[0]

"""In a whole loop, only the advice that shows in the plan, the code or the attack is credited."""

from support.networks import NEVER_SILENT, skill_file
from support.scripted import RARELY_WRONG, SHARP_GENERATOR, ScriptedModel, analysis, block, patch, plan

from solvita import loop
from solvita.agents.planner.plan import Plan
from solvita.core.result_names import Verdict
from solvita.knowledge.store import content_files
from solvita.loop import assistant_advice

ADVICE = {
    "plan": "- {id: taken, summary: A, signs: [best run]}\n- {id: ignored, summary: B, signs: [binary search]}",
    "solve": """
- {id: taken, summary: A, signs: [long long]}
- {id: mends, summary: B, signs: [edge case]}
- {id: ignored, summary: C, signs: [sync_with_stdio]}""",
    "oracle": """
- {id: taken, kind: family, summary: A, signs: ['sums\\[']}
- {id: ignored, kind: hint, summary: B, signs: ['sums\\[']}""",
    "hack": "- {id: taken, summary: A, signs: [odd value]}\n- {id: ignored, summary: B, signs: [overflow]}",
}


async def test_being_shown_is_not_use(start, tmp_path, monkeypatch):
    (tmp_path / "shipped" / "skills").mkdir(parents=True)
    for namespace, items in ADVICE.items():
        (tmp_path / "shipped" / f"{namespace}.yaml").write_text(items)
    for name in ("prefix-sums", "dijkstra"):
        (tmp_path / "shipped" / "skills" / f"{name}.md").write_text(skill_file(name, name, "dp"))
    content_files.vocabulary()
    monkeypatch.setattr(content_files, "shipped", lambda: tmp_path / "shipped")
    model = ScriptedModel(
        plan=plan("medium", fine_tags=["prefix-sums"]),
        draft=block(RARELY_WRONG),
        analyse=analysis(SHARP_GENERATOR, 0.9),
        repair=patch(RARELY_WRONG, " && gain != 777777", ""),
    )
    session = start(
        model, **{"loop.skill_choice": False, "loop.think_rounds": 0, "loop.hack_rounds": 1}, **NEVER_SILENT
    )
    await loop.solve(session)
    await loop.record(session, Verdict.AC)
    attempt, knowledge = session.attempt, session.knowledge
    shown = [attempt.plan_advice, *attempt.candidate.advice, attempt.suite_advice, attempt.candidates[0].hack_advice]
    assert all(any(item.name == "ignored" for item in advice.items) for advice in shown)
    assert "dijkstra" in attempt.approach().choice.skills
    used = {each.id: each.uses for each in knowledge.stats().used}
    # The plan was hacked and then accepted. `long long` was there before the repair, so only the draft used it.
    assert used == {
        "plan/taken": 2,
        "solve/taken": 1,
        "solve/mends": 2,
        "oracle/taken": 1,
        "hack/taken": 1,
        "prefix-sums": 1,
    }

    await loop.record(session, Verdict.WA)
    assert [point.value for point in knowledge.history("solve/taken")] == [-1]


async def test_skills_are_chosen_again_once_the_plan_exists(start):
    session = start()
    assert assistant_advice.drafting_advice(session, afresh=False).choice.skills == ()
    await loop.adopt_plan(session, Plan(sketch="Keep the sums in a Fenwick tree.", tags=("data structures",)))
    chosen = assistant_advice.drafting_advice(session, afresh=False)
    assert "fenwick-tree" in chosen.choice.skills
    assert assistant_advice.drafting_advice(session, afresh=False) == chosen and len(session.attempt.approaches) == 2

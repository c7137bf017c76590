"""The warm start, and the training of the Solver, Oracle and Hacker."""

import pytest
from support.benchmarks import brief_app, dataset, run_command, task
from support.scripted import (
    ALLOWS_EMPTY,
    PROBLEM,
    RARELY_WRONG,
    RIGHT,
    SHARP_GENERATOR,
    ScriptedModel,
    analysis,
    block,
    plan,
)

from solvita.bench.datasets import KnownSubmission
from solvita.bench.runs.dispatch import RunLimits
from solvita.bench.runs.runner import SpendingCap
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.training.trainer import train
from solvita.core.errors import BadInput
from solvita.knowledge import Knowledge
from solvita.knowledge.store.export_file import read_lessons

SUBMISSIONS = (KnownSubmission(source=RIGHT, verdict="AC"), KnownSubmission(source=RARELY_WRONG, verdict="WA"))


def learned(app, folder):
    app.knowledge.export_to(path := folder / "export.jsonl")
    return {(lesson.key, lesson.change.kind): lesson.change for lesson in read_lessons(path)}


async def test_the_warm_start_needs_no_model_and_counts_once(settings, sandbox, tmp_path):
    others = [task(name, {"statement": f"Count the {name}."}, tags=("math",)) for name in ("geese", "ducks")]
    first = task(tags=("dp", "not a tag"), editorial="Keep a running sum.", submissions=SUBMISSIONS)
    selection = TaskSelection(dataset(tmp_path, first, *others))
    async with brief_app(settings, sandbox) as app:
        done = await train(app, selection, checkpoints=[2])
        version, precedent = app.knowledge.version(), app.knowledge.similar(PROBLEM.statement)[0]
        await train(app, selection, tmp_path / "again")
        assert app.knowledge.version() == version
        with pytest.raises(BadInput, match="No model is named"):
            await train(app, selection, stages=["solver"])
    assert (len(done.warmed), precedent.tags, precedent.analyses[0].summary) == (3, ("dp",), "Keep a running sum.")
    assert (
        "With tags: 3. With an editorial or a right submission: 1. Wrong submissions stored beside a right one: 1."
        in next(done.findings())
    )
    assert "777777" in precedent.contrasts[0].parting
    with Knowledge.open(settings.changed(home=done.checkpoints[0])) as checkpoint:
        assert checkpoint.stats().learned_problems == 2


@pytest.mark.parametrize(
    ("without", "with_graph", "absolute", "reward", "contrast"),
    [
        (RARELY_WRONG, RIGHT, False, 1 / 3, True),
        (RIGHT, RIGHT, False, 0, False),
        (None, RARELY_WRONG, True, 2 / 3, True),
    ],
    ids=["one of each", "both right", "absolute"],
)
async def test_a_pair_rewards_the_difference(
    settings, sandbox, tmp_path, without, with_graph, absolute, reward, contrast
):
    planned = plan("medium", fine_tags=["prefix-sums"])
    model = ScriptedModel(plan=planned, draft=[block(source) for source in (without, with_graph) if source])
    selection = TaskSelection(dataset(tmp_path, task(tags=("dp",), submissions=SUBMISSIONS[:1])))
    async with brief_app(settings, sandbox, model, **{"loop.skill_choice": False, "loop.think_rounds": 0}) as app:
        done = await train(app, selection, stages=["solver"], absolute=absolute, checkpoints=[1])
        lessons = learned(app, tmp_path)
        assert not app.knowledge.attempts()
        (step,) = (change for (_, kind), change in lessons.items() if kind == "reinforcement")
        titles = [app.knowledge.skill(name).title for name in step.skills]
    assert done.rows[0].pair.reward == step.delta == pytest.approx(reward)
    assert [all(title in prompt for title in titles) for prompt in model.prompts("draft")] == [False, True][absolute:]
    assert model.steps.count("plan") == model.steps.count("draft") == 2 - absolute
    nodes = [(change.wrong, change.right) for (_, kind), change in lessons.items() if kind in ("contrast", "analysis")]
    assert nodes == [(RARELY_WRONG.code, RIGHT.code)] * contrast
    assert "60606" not in str(lessons)
    assert len(done.checkpoints) == 1


def test_a_stage_that_skips_a_problem_says_why(settings, sandbox, tmp_path):
    path = dataset(tmp_path, task("bare", hidden_tests=()), task("right", hidden_tests=(), submissions=SUBMISSIONS[:1]))
    shown = run_command("train", path, "--model", f"files:{tmp_path}", "--stage", "solver", "--stage", "hacker")
    assert shown.stdout.splitlines() == [
        "The hacker stage skipped 1 of 2 problems because it does not have both a right and a wrong submission.",
        "The hacker stage skipped 1 of 2 problems because it has no submissions.",
        "The solver stage skipped 2 of 2 problems, each because it has no hidden tests.",
    ]
    assert "bare: solver skipped: it has no hidden tests; hacker skipped: it has no submissions" in shown.stderr


async def test_what_was_spent_before_the_cap_is_reported(settings, sandbox, tmp_path):
    async with brief_app(settings, sandbox, ScriptedModel()) as app:
        done = await train(
            app,
            TaskSelection(dataset(tmp_path, task())),
            limits=RunLimits(cap=SpendingCap(tokens=1)),
            stages=["solver"],
        )
    assert not done.rows and next(done.findings()).startswith("Spent: 1 model call")
    assert "cap of 1 token is" in done.stopped


async def test_true_verdicts_train_the_oracle_and_the_hacker(settings, sandbox, tmp_path):
    model = ScriptedModel(analyse=analysis(SHARP_GENERATOR, confidence=0.9))
    plain = KnownSubmission(source=ALLOWS_EMPTY, verdict="REJECTED")
    selection = TaskSelection(dataset(tmp_path, task(submissions=(*SUBMISSIONS, plain))))
    async with brief_app(settings, sandbox, model, **{"loop.hack_rounds": 1, "loop.hack_seconds": 0.2}) as app:
        done = await train(app, selection, limits=RunLimits(1), stages=["oracle", "hacker"])
        lessons, outcomes = learned(app, tmp_path), app.knowledge.outcomes("stretch")
    drill = done.rows[0].drill
    assert (drill.suite_accepted, drill.agreed, drill.judged, drill.broken, drill.hacked) == (True, 2, 3, 2, 2)
    # The suite lets one wrong submission through, so the true verdict contradicts it.
    assert [change.value for (key, _), change in lessons.items() if key.startswith("oracle/")] == [-0.5]
    contrasts = {(each.wrong, each.right) for (_, kind), each in lessons.items() if kind == "contrast"}
    assert contrasts == {(RARELY_WRONG.code, RIGHT.code), (ALLOWS_EMPTY.code, RIGHT.code)}
    assert sorted(outcome.verdict for outcome in outcomes) == ["AC", "WA", "WA"]
    assert not any(RIGHT.code in prompt for step in ("reference", "witness") for prompt in model.prompts(step))

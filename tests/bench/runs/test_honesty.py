"""What a benchmark's figure rests on."""

import pytest
from support.benchmarks import brief_app, dataset, lines_of, run_bench, task
from support.networks import NEVER_SILENT
from support.scripted import ALLOWS_EMPTY, PROBLEM, RARELY_WRONG, RIGHT, ScriptedModel, block, changed

from solvita import loop
from solvita.bench.runs.scoring import judge_on_hidden_tests, score
from solvita.bench.runs.selection import TaskSelection
from solvita.core.errors import BadInput, ModelError
from solvita.knowledge import SolvedProblem
from solvita.problem import Judging, Source, Test

ANY_NUMBER = Source(code="import sys\nsys.exit(42 if input().strip('-').isdigit() else 43)  # JURY", language="python")
SEVERAL = {"judging": Judging(several_answers=True)}


def all_prompts(model):
    return "\n".join(request.prompt.text for request in model.requests)


async def test_hidden_tests_reach_no_prompt_and_no_repair(settings, sandbox, tmp_path):
    model = ScriptedModel(draft=block(RARELY_WRONG))
    secrets = {"editorial": "EDITORIAL", "problem": {"origin": "/jury/package"}}
    async with brief_app(settings, sandbox, model) as app:
        row = (await score(app, task(**secrets), folder := tmp_path / "stretch")).row
    assert (row.ending, row.marks.passed, row.effort.repairs) == ("WA", 2, 0)
    assert row.marks.detail.startswith("secret/2")
    seen = all_prompts(model) + "".join(path.read_text() for path in folder.rglob("*") if path.is_file())
    assert PROBLEM.samples[0].input in seen
    for secret in ("31337", "60606", "838383", "secret/", "EDITORIAL", "/jury"):
        assert secret not in seen
    assert (folder / "solution.cpp").read_text() == RARELY_WRONG.code
    assert sorted(line["step"] for line in lines_of(folder / "transcript.jsonl")) == sorted(model.steps)


async def test_the_store_is_frozen_and_the_users_attempt_is_apart(settings, sandbox, tmp_path):
    model, path = ScriptedModel(draft=block(ALLOWS_EMPTY)), dataset(tmp_path, task(), task("other"))
    async with brief_app(settings, sandbox, model) as app:
        mine = app.add(PROBLEM)
        loop.add_hint(mine, "MY OWN HINT")
        before = app.knowledge.stats(), app.knowledge.attempts()
        run = await run_bench(app, TaskSelection(path, only=("stretch",)), tmp_path / "frozen")
        assert (app.knowledge.stats(), app.knowledge.attempts()) == before
        assert "MY OWN HINT" not in all_prompts(model)
        assert [(row.ending, row.effort.repairs, row.effort.regressions) for row in run.rows] == [("AC", 1, 0)]
        manifest = run.manifest
        assert (manifest.model, manifest.seed, manifest.store) == ("scripted", 1, before[0].version)
        assert manifest.settings["loop.suite_size"] == 12

        await run_bench(app, TaskSelection(path, limit=1), tmp_path / "learning", learn=True)
        assert model.steps.count("draft") == 2
        assert app.knowledge.stats().rewards > 0
        assert app.knowledge.attempts() == before[1]


@pytest.mark.parametrize("learn", [False, True])
async def test_stored_copies_are_left_out_and_counted(settings, sandbox, tmp_path, learn):
    model = ScriptedModel()
    copy = PROBLEM.model_copy(update={"id": "copy", "statement": PROBLEM.statement + " Enjoy."})
    cousin = PROBLEM.model_copy(update={"id": "cousin", "statement": "A walker notes the height of steps. Sort them."})
    async with brief_app(settings, sandbox, model, **{"knowledge.epsilon": 0}, **NEVER_SILENT) as app:
        app.knowledge.warm_start(
            [SolvedProblem(problem=copy, analysis="LEAKED"), SolvedProblem(problem=cousin, analysis="FAIR")]
        )
        app.knowledge.add_item("fair", "solve", "A FAIR LESSON", problem=cousin)
        app.knowledge.add_item("leak", "solve", "A LEAKED LESSON", problem=copy)
        run = await run_bench(app, dataset(tmp_path, task()), tmp_path / "run", learn=learn)
    assert "A FAIR LESSON" in all_prompts(model)
    assert "LEAKED" not in all_prompts(model)
    assert (run.rows[0].duplicates, run.summary.with_duplicates) == (("copy",), 1)


async def test_problems_with_too_few_hidden_tests_are_reported_apart(settings, sandbox, tmp_path):
    path = dataset(tmp_path, task(), task("thin", hidden_tests=PROBLEM.samples))
    async with brief_app(settings, sandbox, ScriptedModel(draft=block(RARELY_WRONG))) as app:
        run = await run_bench(app, path, tmp_path / "run", one_call=True)
    assert [(row.ending, bool(row.leniency)) for row in run.rows] == [("WA", False), ("AC", True)]
    assert "1 count as solved and may not be. On the rest, pass@1 is 0.0%" in " ".join(run.summary.findings)


async def test_each_problem_has_its_own_limits(sandbox):
    spin = "int n;\n    while (clock() < CLOCKS_PER_SEC / 10) {}"
    slow = changed(changed(RIGHT, "int n;", spin), "<cstdio>", "<cstdio>\n#include <ctime>")
    assert (await judge_on_hidden_tests(sandbox, task(problem={"time_limit_ms": 40}), slow)).ending == "TLE"
    assert (await judge_on_hidden_tests(sandbox, task(), slow)).ending == "AC"
    assert (await judge_on_hidden_tests(sandbox, task(), Source(code="int main( {"))).ending == "CE"
    lax = task(checker=Source(code="print(1)", language="python"))
    assert (await judge_on_hidden_tests(sandbox, lax, RIGHT)).ending == "unjudged"
    unanswered = task(hidden_tests=(Test(name="1", input="1\n1\n"),))
    assert (await judge_on_hidden_tests(sandbox, unanswered, RIGHT)).ending == "unjudged"


async def test_a_missing_checker_is_reported_and_a_given_one_only_scores(settings, sandbox, tmp_path):
    dialogue = task("dialogue", {"judging": Judging(interactive=True), "samples": ()})
    path, model = dataset(tmp_path, task("several", SEVERAL), dialogue), ScriptedModel(draft=block(ALLOWS_EMPTY))
    (tmp_path / "jury/several").mkdir(parents=True)
    (tmp_path / "jury/several/checker.py").write_text(ANY_NUMBER.code)
    with_jury = TaskSelection(path, checkers=tmp_path / "jury")
    async with brief_app(settings, sandbox, model) as app:
        run = await run_bench(app, path, tmp_path / "run", one_call=True)
        assert [row.ending for row in run.rows] == ["unjudged", "unjudged"]
        assert (run.summary.overall.pass_at_1.total, run.summary.judgeable.total) == (2, 0)
        run = await run_bench(app, with_jury, tmp_path / "run", one_call=True)
        assert [row.ending for row in run.rows] == ["AC", "unjudged"]
        assert model.steps == ["draft"]
        jury = task("several", {"judging": Judging(checker=ANY_NUMBER)}, checker=ANY_NUMBER)
        assert (await score(app, jury, tmp_path / "fresh", one_call=True)).row.solved
    texts = list((tmp_path / "fresh/texts").iterdir())
    assert texts and not any("JURY" in text.read_text() for text in texts)


async def test_an_outage_is_no_wrong_answer_and_stays_in_the_denominator(settings, sandbox, tmp_path):
    model = ScriptedModel(draft=[block(RIGHT), ModelError("The server is down."), "I give up.", block(RIGHT)])
    path = dataset(tmp_path, task("a"), task("b"), task("c"))
    async with brief_app(settings, sandbox, model) as app:
        overall = (await run_bench(app, path, tmp_path / "run", one_call=True)).summary.overall
        assert overall.endings == {"AC": 1, "outage": 1, "no program": 1}
        assert overall.pass_at_1.share == 1 / 3
        run = await run_bench(app, path, tmp_path / "run", one_call=True)
    assert [row.ending for row in run.rows] == ["AC", "AC", "no program"]
    assert len(model.requests) == 4


async def test_a_run_cannot_change_its_method_halfway(settings, sandbox, tmp_path):
    path = dataset(tmp_path, task())
    async with brief_app(settings, sandbox, ScriptedModel()) as app:
        await run_bench(app, path, tmp_path / "run", one_call=True)
        with pytest.raises(BadInput, match="--one-call is off here and on there"):
            await run_bench(app, path, tmp_path / "run")
        with pytest.raises(BadInput, match="no problem typo"):
            await run_bench(app, TaskSelection(path, only=("stretch", "typo")), tmp_path / "run", one_call=True)

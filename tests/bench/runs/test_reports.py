"""The measures, the command's flags and the HTML report."""

import pytest
from support.benchmarks import brief_app, dataset, run_bench, run_command, task
from support.browser import chromium
from support.scripted import ALLOWS_EMPTY, RIGHT, ScriptedModel, as_json, block, changed

from solvita.bench.runs.html_report import write_report
from solvita.bench.runs.scoring import HiddenTestResult, Score, SolverEffort
from solvita.bench.runs.summary import BenchmarkRun, GroupSummary, RunComparison, SolveRate
from solvita.problem import Source

MARKUP = "</summary></pre><img src=x onerror=\"document.title='run'\"><script>document.title='run'</script>[red]"


def test_the_interval_is_wilsons():
    assert SolveRate(solved=81, total=263).interval == pytest.approx((0.2553, 0.3662), abs=1e-4)
    assert SolveRate(solved=0, total=20).interval == pytest.approx((0, 0.1611), abs=1e-4)


def test_patch_saving_and_regressions_follow_their_definitions():
    patched = SolverEffort(drafts=1, draft_tokens=1200, repairs=4, repair_tokens=2000, regressions=1)
    rows = [
        Score(id="a", effort=patched),
        Score(id="b", effort=SolverEffort(drafts=1, draft_tokens=800)),
        Score(id="c"),
    ]
    group = GroupSummary.of("all", rows, 8)
    assert (group.patch_saving, group.regression_rate) == (1 - 2000 / (8 * 1000), 0.25)


async def test_a_rewrite_that_breaks_a_test_counts_as_a_regression(settings, sandbox, tmp_path):
    worse = changed(ALLOWS_EMPTY, "run > best", "run < best")
    repairs = [as_json(cause="Start again.", decision="rewrite") + block(source) for source in (worse, RIGHT)]
    model = ScriptedModel(draft=block(ALLOWS_EMPTY), repair=repairs)
    async with brief_app(settings, sandbox, model, **{"loop.patching": False}) as app:
        run = await run_bench(app, dataset(tmp_path, task()), tmp_path / "run")
    assert (run.summary.overall.repairs, run.summary.overall.regression_rate) == (2, 0.5)


async def test_unusable_replies_are_reported_and_are_no_repairs(settings, sandbox, tmp_path):
    async with brief_app(settings, sandbox, ScriptedModel(draft=block(ALLOWS_EMPTY), repair="Hm.")) as app:
        run = await run_bench(app, dataset(tmp_path, task()), tmp_path / "run")
    overall = run.summary.overall
    assert (overall.repairs, overall.regression_rate, overall.patch_saving) == (0, None, None)
    # A patch and then a rewrite, each asked for twice.
    assert "Unusable replies: 4, in 1 problem." in write_report(run).read_text()


@pytest.fixture
async def runs(settings, sandbox, tmp_path):
    path = dataset(tmp_path, task("a", {"title": MARKUP}, level=MARKUP), task("b", difficulty=1700))
    commented = Source(code=f"// {MARKUP}\n{RIGHT.code}")
    made = []
    for name, drafts in (("new", [commented, RIGHT]), ("old", [ALLOWS_EMPTY, RIGHT])):
        async with brief_app(settings, sandbox, ScriptedModel(draft=list(map(block, drafts)))) as app:
            made.append(await run_bench(app, path, tmp_path / name, one_call=True))
    return made


def test_runs_are_compared_problem_by_problem(runs):
    def ended(run, endings):
        rows = tuple(Score(id=str(at), marks=HiddenTestResult(ending=ending)) for at, ending in enumerate(endings))
        return BenchmarkRun(run.folder, run.manifest, rows)

    ours, theirs = ["AC"] * 9 + ["WA", "AC", "AC", "AC"], ["TLE"] * 9 + ["AC", "AC", "outage"]
    compared = RunComparison.of(ended(runs[0], ours), ended(runs[1], theirs))
    assert (compared.gained, compared.lost, len(compared.changed), compared.ours.total) == (9, 1, 11, 12)
    assert compared.p_value == 22 / 1024
    assert "only the 12 problems in both runs. It leaves out 1 here and 0 in old." in compared.findings[1]
    undecided = RunComparison.of(ended(runs[0], ["AC", "not run"]), ended(runs[1], ["outage", "AC"]))
    assert undecided.p_value is None and "nothing to test" in undecided.findings[-1]

    shown = run_command("bench", runs[0].folder, "--compare", runs[1].folder)
    assert shown.exit_code == 0, shown.output
    for expected in ("100.0% (2 of 2", "1600-1999", "a: AC here, WA there", "</summary>"):
        assert expected in shown.stdout


def test_problem_text_stays_text_in_a_browser(runs, tmp_path):
    with chromium(tmp_path) as browser:
        browser.open(write_report(*runs).as_uri())
        assert browser.evaluate("document.title") == "Solvita on tasks.jsonl"
        assert browser.evaluate("document.querySelectorAll('img, script, link, [src], [href]').length") == 0
        assert browser.evaluate("document.querySelector('#pass-at-1').innerText") == "100.0%"
        assert browser.evaluate("document.querySelector('#problems summary').innerText") == f"{MARKUP} a"
        assert MARKUP in browser.evaluate("document.querySelector('#problems pre').textContent")
        assert browser.evaluate("document.querySelector('#changed').rows[1].innerText").split() == ["a", "AC", "WA"]
        assert (
            browser.evaluate("[...document.querySelectorAll('rect, polyline')].map(e => e.getBBox().width > 0)")
            == [True] * 5
        )


@pytest.mark.parametrize(
    ("flags", "recorded"),
    [
        ("--networks none --rewrite", {"knowledge.planner": False, "knowledge.hacker": False, "loop.patching": False}),
        ("--networks solver --seed 7", {"knowledge.solver": True, "knowledge.oracle": False, "knowledge.seed": 7}),
        ("--no-skill-choice --ensemble", {"loop.skill_choice": False, "loop.branches": 3, "knowledge.frozen": True}),
        ("--one-call --learn", {"one_call": True, "knowledge.frozen": False, "knowledge.skip_duplicates": True}),
    ],
)
def test_each_ablation_is_a_flag(settings, sandbox, tmp_path, flags, recorded):
    path, model = dataset(tmp_path, task(hidden_tests=())), f"files:{tmp_path}"
    shown = run_command("bench", path, "--model", model, "-o", tmp_path / "run", *flags.split())
    assert shown.exit_code == 0, shown.output
    assert recorded.items() <= BenchmarkRun.read(tmp_path / "run").manifest.settings.items()


@pytest.mark.parametrize(
    ("flags", "status", "cause"),
    [
        ("", 2, "No model is named"),
        ("--networks brain", 2, "Write none, or some of"),
        ("--compare nowhere", 2, "holds no run.json"),
    ],
)
def test_bad_usage_names_its_cause(tmp_path, flags, status, cause):
    shown = run_command("bench", dataset(tmp_path, task()), *flags.split())
    assert (shown.exit_code, cause in shown.stderr) == (status, True)

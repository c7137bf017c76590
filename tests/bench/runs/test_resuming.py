"""Caps, kills and many problems at once."""

import asyncio
import json
import subprocess
import sys
import threading

import pytest
from support.benchmarks import brief_app, brief_flags, dataset, lines_of, run_bench, run_command, task, wait_until
from support.model_server import ModelServer
from support.scripted import ALLOWS_EMPTY, RIGHT, ScriptedModel, block, patch

from solvita.bench.runs.benchmark import benchmark
from solvita.bench.runs.dispatch import RunLimits, raise_if_unfinished
from solvita.bench.runs.runner import OUTAGES_IN_A_ROW, ResultRow, ResultsFile, Runner, SpendingCap
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.runs.summary import BenchmarkRun
from solvita.core.errors import BadInput, EnvironmentFault, ModelError
from solvita.core.events import listening
from solvita.llm import CallStarted, Usage

ITEMS = [(str(number), str(number)) for number in range(20)]


async def test_as_many_run_at_once_as_asked(tmp_path):
    running, most = set(), 0

    async def work(name):
        nonlocal most
        running.add(name)
        await asyncio.sleep(0.001)
        most = max(most, len(running))
        running.remove(name)
        return ResultRow(id=name)

    results = ResultsFile(tmp_path / "results.jsonl", ResultRow)
    assert await Runner(results, jobs=7).run(ITEMS, work) == ""
    assert (most, len(results.rows)) == (7, 20)


async def test_half_a_line_is_done_again_and_a_damaged_one_is_named(tmp_path):
    path, done = tmp_path / "results.jsonl", []
    path.write_text('{"id": "0"}\n{"id": "1", "usa')

    async def work(name):
        done.append(name)
        return ResultRow(id=name)

    await Runner(ResultsFile(path, ResultRow)).run(ITEMS[:3], work)
    assert done == ["1", "2"]
    assert [line["id"] for line in lines_of(path)] == ["0", "1", "2"]
    path.write_text('{"id": "0"}\nnonsense\n')
    with pytest.raises(BadInput, match="Line 2 of"):
        ResultsFile(path, ResultRow)


async def test_a_dead_server_ends_the_run(tmp_path):
    async def work(name):
        return ResultRow(id=name, outage="The key is wrong.")

    results = ResultsFile(tmp_path / "results.jsonl", ResultRow)
    assert "The key is wrong." in await Runner(results).run(ITEMS, work)
    assert len(results.rows) == OUTAGES_IN_A_ROW


async def test_the_cap_counts_what_other_processes_spent_in_every_sitting(tmp_path):
    async def work(name):
        return ResultRow(id=name, usage=Usage(input_tokens=10, cost=1))

    for _ in range(2):
        results = ResultsFile(tmp_path / "results.jsonl", ResultRow)
        assert "cap of 2.5" in await Runner(results, cap=SpendingCap(money=2.5)).run(ITEMS, work)
        assert len(results.rows) == 3


async def test_the_cap_stops_a_problem_midway_and_nothing_is_paid_twice(settings, sandbox, tmp_path):
    model, path, folder = ScriptedModel(), dataset(tmp_path, task(difficulty=900)), tmp_path / "run"
    async with brief_app(settings, sandbox, model) as app:
        with pytest.raises(BadInput, match="needs a price"):
            await benchmark(app, TaskSelection(path), folder, RunLimits(cap=SpendingCap(money=1)))
        for _ in range(2):
            assert (
                "cap of 10 tokens"
                in (await benchmark(app, TaskSelection(path), folder, RunLimits(cap=SpendingCap(tokens=10))))[1]
            )
            assert model.steps == ["plan"]
        (band,) = BenchmarkRun.read(folder).summary.by_difficulty
        assert (band.name, band.endings) == ("under 1200", {"not run": 1})
        (row,) = (await run_bench(app, path, folder)).rows
    assert row.solved
    assert not (folder / "problems/stretch/texts").exists()
    assert sorted(model.steps) == ["draft", "inputs", "plan", "reference", "witness"]
    assert row.usage.calls == len(lines_of(folder / "problems/stretch/transcript.jsonl")) == 5


async def test_an_interruption_earns_no_more_repair_rounds(settings, sandbox, tmp_path):
    futile = [patch(ALLOWS_EMPTY, "int n;", f"int n; // {word}") for word in ("one", "two")]
    model = ScriptedModel(draft=block(ALLOWS_EMPTY), repair=[futile[0], ModelError("Down."), block(RIGHT)])
    model.script["repair"][2] = futile[1].replace("int n;\n=", "int n; // one\n=")
    path = dataset(tmp_path, task())
    async with brief_app(settings, sandbox, model, **{"loop.repair_rounds": 2}) as app:
        assert (await run_bench(app, path, tmp_path / "run")).rows[0].ending == "outage"
        (row,) = (await run_bench(app, path, tmp_path / "run")).rows
    assert (row.ending, row.effort.repairs, model.steps.count("repair")) == ("WA", 2, 3)


async def test_an_interrupted_run_says_how_to_carry_on_and_is_no_kill(settings, sandbox, tmp_path):
    path, folder, heard = dataset(tmp_path, task()), tmp_path / "run", []

    def interrupt(event):
        heard.append(event)
        if isinstance(event, CallStarted):
            sitting.cancel()  # as asyncio.run does at Ctrl-C

    async with brief_app(settings, sandbox, ScriptedModel()) as app:
        with listening(interrupt), pytest.raises(asyncio.CancelledError):
            await (sitting := asyncio.create_task(run_bench(app, path, folder, one_call=True)))
        assert f"are in {folder}. Run the same command" in heard[-1].message
        assert (await run_bench(app, path, folder, one_call=True)).summary.findings[-1].startswith("Spent: 1 model")


def test_a_killed_run_resumes_with_nothing_repeated_or_lost(settings, sandbox, tmp_path):
    names, release = [f"p{number}" for number in range(4)], threading.Event()
    arguments = ["bench", dataset(tmp_path, *map(task, names)), "--one-call", "-j", "2", "--json"]
    program = [sys.executable, "-c", "from solvita.server.cli import main; main()"]

    def reply(call):
        if "Stretch p1" in call.prompt:
            release.wait(180)
        return block(RIGHT)

    with ModelServer(reply) as server:
        arguments += brief_flags(server)
        with subprocess.Popen([*program, *arguments]) as first:
            try:
                (folder,) = wait_until(lambda: list(settings.home.glob("runs/*")))
                wait_until(lambda: len(lines_of(folder / "results.jsonl")) == 3)
                assert "Another process is running" in run_command(*arguments).stderr
            finally:
                first.kill()
        release.set()
        second = run_command(*arguments)
    assert second.exit_code == 0, second.stderr
    assert "[4/4] p1: AC" in second.stderr
    assert json.loads(second.stdout)["overall"]["pass_at_1"]["solved"] == 4
    spent = run_command("bench", folder).stdout
    assert "Spent: at least 4 model calls" in spent and "killed 1 time," in spent
    assert sorted(line["id"] for line in lines_of(folder / "results.jsonl")) == names
    assert [sum(f"Stretch {name}" in call.prompt for call in server.calls) for name in names] == [1, 2, 1, 1]


def test_a_run_with_outages_says_how_many_and_what_to_do():
    rows = [ResultRow(id="a"), ResultRow(id="b", outage="the model did not answer")]
    with pytest.raises(EnvironmentFault, match=r"1 problem without a result.*same command.*did not answer"):
        raise_if_unfinished("", rows)


async def test_a_run_that_began_before_a_setting_existed_carries_on(settings, sandbox, tmp_path):
    path, folder = dataset(tmp_path, task(), task("other")), tmp_path / "run"
    async with brief_app(settings, sandbox, ScriptedModel(draft=block(RIGHT))) as app:
        await run_bench(app, TaskSelection(path, limit=1), folder, one_call=True)
        manifest = json.loads((folder / "run.json").read_text())
        del manifest["settings"]["knowledge.credit"]
        (folder / "run.json").write_text(json.dumps(manifest))
        assert [row.ending for row in (await run_bench(app, path, folder, one_call=True)).rows] == ["AC", "AC"]
        with pytest.raises(BadInput, match="--one-call is off here"):
            await run_bench(app, path, folder)

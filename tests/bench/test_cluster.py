"""A real Dask scheduler and two worker processes, on loopback."""

import asyncio
import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from functools import partial

import pytest
from support.benchmarks import BRIEF, brief_app, dataset, lines_of, run_bench, task, wait_until
from support.scripted import RIGHT, ScriptedModel, block, script

from solvita.bench.runs import Pace
from solvita.bench.scoring import Score, score
from solvita.core.errors import EnvironmentFault
from solvita.llm import Exchange, Transcript
from solvita.loop import Solvita

pytest.importorskip("distributed")


@contextmanager
def dask(program, folder, *flags):
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    arguments = [sys.executable, "-m", f"distributed.cli.dask_{program}", *local, *flags]
    with open(folder / f"{program}.log", "a") as log, subprocess.Popen(arguments, cwd=folder, stderr=log) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def cluster(sandbox, tmp_path):
    with ExitStack() as stack:
        stack.enter_context(dask("scheduler", tmp_path, "--port", "0", "--scheduler-file", "scheduler.json"))
        path = tmp_path / "scheduler.json"
        address = json.loads(wait_until(lambda: path.exists() and path.read_text().endswith("}") and path.read_text()))[
            "address"
        ]
        flags = [address, "--no-nanny", "--nthreads", "1", "--local-directory", str(tmp_path)]
        workers = [stack.enter_context(dask("worker", tmp_path, *flags)) for _ in range(2)]
        wait_until(lambda: (tmp_path / "worker.log").read_text().count("Registered to") == 2)
        yield address, workers


async def test_a_killed_worker_loses_nothing_and_lessons_count_once(settings, sandbox, tmp_path, cluster):
    from solvita.bench.cluster import connected

    (address, workers), names, folder = cluster, ["a", "b", "c"], tmp_path / "run"
    prompts, replies = tmp_path / "prompts", script()
    settings = settings.changed(**BRIEF, model=f"files:{prompts}")

    def asked():
        found = sorted(prompts.glob("*.prompt.md"))
        return {path: path.read_text().partition("\n")[0].rpartition(" ")[2] for path in found}

    def answer(steps):
        for path, step in asked().items():
            if step in steps and not (reply := path.with_name(path.name.replace("prompt", "reply"))).exists():
                reply.write_text(replies[step])

    def play_the_model():
        # Each worker then holds a problem whose plan is paid for.
        wait_until(lambda: answer(["plan"]) or list(asked().values()).count("draft") == 2)
        os.kill(workers[0].pid, signal.SIGKILL)
        wait_until(lambda: answer(replies) or len(lines_of(folder / "results.jsonl")) == 3)

    async with Solvita(settings, sandbox=sandbox) as app:
        running = run_bench(app, dataset(tmp_path, *map(task, names)), folder, Pace(3, scheduler=address), learn=True)
        run, _ = await asyncio.gather(running, asyncio.to_thread(play_the_model))
        assert [row.ending for row in run.rows] == ["AC"] * 3
        assert sorted(line["id"] for line in lines_of(folder / "results.jsonl")) == names
        assert list(asked().values()).count("plan") == 3
        assert not app.knowledge.attempts()
        app.knowledge.export_to(tmp_path / "export.jsonl")
        keys = [line["key"] for line in lines_of(tmp_path / "export.jsonl") if "key" in line]
        assert sorted(key.split("/")[1] for key in keys if key.startswith("oracle/")) == names

    # A worker that cannot see the run's folder sends the transcript and the program back.
    Transcript([Exchange(agent="solver", step="draft", reply=block(RIGHT))]).save(tmp_path / "replay.jsonl")
    replaying, own = settings.changed(model=f"replay:{tmp_path / 'replay.jsonl'}"), tmp_path / "unseen/problems/d"
    async with Solvita(replaying, sandbox=sandbox) as app, connected(address, app, folder) as remote:
        finished = await remote.do(partial(score, one_call=True), task("d"), own, Score)
    assert finished.row.solved
    assert sorted(path.name for path in own.iterdir()) == ["solution.cpp", "transcript.jsonl"]


async def test_a_scheduler_that_is_not_there_is_named(settings, sandbox, tmp_path, monkeypatch):
    monkeypatch.setattr("solvita.bench.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        pace = Pace(scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}")
        async with brief_app(settings, sandbox, ScriptedModel()) as app:
            with pytest.raises(EnvironmentFault, match="No Dask scheduler answers"):
                await run_bench(app, dataset(tmp_path, task()), tmp_path / "run", pace)

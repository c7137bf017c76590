"""A real Dask scheduler and workers, on loopback."""

import asyncio
import socket
import subprocess
import sys
from functools import partial

import pytest
from support.benchmarks import BRIEF, brief_app, dataset, lines_of, run_bench, task, wait_until
from support.scripted import RIGHT, ScriptedModel, block, script

from solvita.bench.runs.dispatch import RunLimits
from solvita.bench.runs.scoring import Score, score
from solvita.core.errors import EnvironmentFault
from solvita.llm import Exchange, Transcript
from solvita.loop import Solvita

distributed = pytest.importorskip("distributed")
LOOPBACK = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}


@pytest.fixture
async def scheduler():
    async with distributed.Scheduler(port=0, **LOOPBACK) as started:
        yield started


@pytest.fixture
async def worker(scheduler, tmp_path):
    async with distributed.Worker(scheduler.address, nthreads=1, local_directory=str(tmp_path), **LOOPBACK) as started:
        yield started


@pytest.fixture
async def worker_process(scheduler, tmp_path):
    flags = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--no-nanny"]
    flags += ["--nthreads", "1", "--local-directory", str(tmp_path)]
    with subprocess.Popen([sys.executable, "-m", "distributed.cli.dask_worker", scheduler.address, *flags]) as process:
        yield process
        process.kill()


async def test_a_killed_worker_loses_nothing_and_lessons_count_once(
    settings, sandbox, tmp_path, scheduler, worker, worker_process
):
    from solvita.bench.runs.cluster import connected

    address, names, folder = scheduler.address, ["a", "b"], tmp_path / "run"
    await asyncio.to_thread(wait_until, lambda: len(scheduler.workers) == 2)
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
        worker_process.kill()
        wait_until(lambda: answer(replies) or len(lines_of(folder / "results.jsonl")) == 2)

    async with Solvita(settings, sandbox=sandbox) as app:
        running = run_bench(
            app, dataset(tmp_path, *map(task, names)), folder, RunLimits(2, scheduler=address), learn=True
        )
        run, _ = await asyncio.gather(running, asyncio.to_thread(play_the_model))
        assert [row.ending for row in run.rows] == ["AC"] * 2
        assert sorted(line["id"] for line in lines_of(folder / "results.jsonl")) == names
        assert list(asked().values()).count("plan") == 2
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


async def test_a_run_ends_when_its_scheduler_goes(settings, sandbox, tmp_path, scheduler):
    async def go_away():
        await asyncio.to_thread(wait_until, lambda: scheduler.tasks)
        await scheduler.close()

    path, limits = dataset(tmp_path, *map(task, "abc")), RunLimits(1, scheduler=scheduler.address)
    async with brief_app(settings, sandbox, ScriptedModel()) as app:
        with pytest.raises(EnvironmentFault, match="has gone"):
            await asyncio.gather(run_bench(app, path, tmp_path / "run", limits), go_away())


async def test_a_worker_that_cannot_take_the_store_is_named(settings, sandbox, tmp_path, worker, monkeypatch):
    def unpack(*arguments):
        raise OSError("No space left on device")

    monkeypatch.setattr("shutil.unpack_archive", unpack)
    limits = RunLimits(scheduler=worker.scheduler.address)
    async with brief_app(settings, sandbox, ScriptedModel()) as app:
        with pytest.raises(EnvironmentFault, match=r"could not be sent.*No space left"):
            await run_bench(app, dataset(tmp_path, task()), tmp_path / "run", limits)


async def test_a_scheduler_that_is_not_there_is_named(settings, sandbox, tmp_path, monkeypatch):
    monkeypatch.setattr("solvita.bench.runs.cluster.CONNECT_SECONDS", 0.1)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        limits = RunLimits(scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}")
        async with brief_app(settings, sandbox, ScriptedModel()) as app:
            with pytest.raises(EnvironmentFault, match="No Dask scheduler answers"):
                await run_bench(app, dataset(tmp_path, task()), tmp_path / "run", limits)

"""Hands out a run's tasks, in this process or on a cluster, and takes in their results and lessons."""

from collections.abc import Iterable
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from typing import TypeVar

from solvita.bench.datasets import Task
from solvita.bench.runs.isolated_attempt import drop_resume_files
from solvita.bench.runs.run_folder import OpenRun
from solvita.bench.runs.runner import ResultRow, ResultsFile, Runner, RunProgress, SpendingCap
from solvita.bench.runs.scoring import TaskWork
from solvita.core.errors import BudgetExhausted, EnvironmentFault
from solvita.core.events import Event, listening
from solvita.core.text import counted

R = TypeVar("R", bound=ResultRow)


@dataclass(frozen=True)
class RunLimits:
    jobs: int = 4
    cap: SpendingCap = field(default_factory=SpendingCap)
    scheduler: str | None = None


async def run_tasks(
    run: OpenRun, work: TaskWork[R], tasks: Iterable[Task], results: ResultsFile[R], limits: RunLimits
) -> str:
    """Do `work` on each task that has no result. This process is the store's one writer. Returns why it stopped."""
    app, folder, settled = run.app, run.folder, set[str]()
    async with AsyncExitStack() as stack:
        cluster = None
        if limits.scheduler:
            from solvita.bench.runs.cluster import connected

            cluster = await stack.enter_async_context(connected(limits.scheduler, app, folder))
        else:
            await app.sandbox.start()

        async def one(task: Task) -> R:
            own = folder / "problems" / task.id
            finished = await (cluster.do(work, task, own, results.kind) if cluster else work(app, task, own))
            # Lessons go in before the result is written. If a kill comes between, their keys make them count once.
            if finished.lessons:
                app.knowledge.apply(finished.lessons)
            if not finished.row.outage and not task.doubt:  # a doubtful one may be marked again with a checker
                settled.add(task.id)
            return finished.row

        def tidy_up(event: Event) -> None:
            if isinstance(event, RunProgress) and event.row and event.row.id in settled:
                drop_resume_files(folder / "problems" / event.row.id)

        stack.enter_context(listening(tidy_up))
        runner = Runner(results, jobs=limits.jobs, cap=limits.cap, total=run.total, interrupt=not cluster)
        return await runner.run(((task.id, task) for task in tasks), one)


def raise_if_unfinished(stopped: str, rows: Iterable[ResultRow]) -> None:
    if outages := [row.outage for row in rows if row.outage]:
        raise EnvironmentFault(
            f"A fault left {counted(len(outages), 'problem')} without a result. Run the same command to try again. "
            f"The last fault: {outages[-1]}"
        )
    if stopped:
        raise BudgetExhausted(stopped)

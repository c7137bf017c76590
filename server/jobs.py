"""Every call runs as a task of its own. One that outlasts the client's patience carries on as a job."""

import asyncio
import secrets
import time
from collections.abc import Awaitable, Callable, Coroutine
from typing import Any

from solvita.core.errors import BadInput
from solvita.core.events import Event, Notice, Progress, listening

from .results import ToolResult

POLL_SECONDS = 0.2
HEARTBEAT_SECONDS = 5
FINISHED_JOBS_KEPT = 200
ProgressCallback = Callable[[float, float | None, str | None], Awaitable[None]]


class ToolJob:
    def __init__(self, tool: str, work: Coroutine[Any, Any, ToolResult]) -> None:
        self.id = f"{tool}-{secrets.token_hex(6)}"
        self.steps: list[str] = []
        self._started = time.monotonic()
        with listening(self._note):
            self.task = asyncio.create_task(work)

    def _note(self, event: Event) -> None:
        if isinstance(event, Progress | Notice):
            self.steps.append(f"{event.agent}: {event.message}" if event.agent else event.message)

    async def wait(self, seconds: float, report: ProgressCallback) -> None:
        """Until it ends or the time is up. Cancelling the wait leaves the job running."""
        told, last_word, until = max(len(self.steps) - 1, 0), time.monotonic(), time.monotonic() + seconds
        while not self.task.done() and (left := until - time.monotonic()) > 0:
            await asyncio.wait([self.task], timeout=min(left, POLL_SECONDS))
            if told < len(self.steps) or time.monotonic() - last_word > HEARTBEAT_SECONDS:
                told, last_word = len(self.steps), time.monotonic()
                await report(last_word - self._started, None, self.steps[-1] if self.steps else "Working")

    async def cancel(self) -> None:
        self.task.cancel()
        await asyncio.wait([self.task])

    def outcome(self) -> ToolResult:
        """Raises whatever the work raised."""
        if not self.task.done():
            wait = f'Not finished after {time.monotonic() - self._started:.0f} s. Call `job` with job_id "{self.id}"'
            step = f"{wait} to wait for the result, and do not repeat the call. Other tools work meanwhile."
            return ToolResult(job_id=self.id, state="running", progress=self.steps[-5:], next=step)
        if self.task.cancelled():
            step = "The work has stopped. Its finished steps are saved: repeat the call to carry on."
            return ToolResult(job_id=self.id, state="cancelled", next=step)
        return self.task.result().model_copy(update={"job_id": self.id, "state": "done"})


class Jobs:
    def __init__(self, patience: float) -> None:
        self._patience = patience
        self._jobs: dict[str, ToolJob] = {}

    async def run(self, tool: str, work: Coroutine[Any, Any, ToolResult], report: ProgressCallback) -> ToolResult:
        """The work's result, or a job. If the call is cancelled first, so is the work."""
        job = ToolJob(tool, work)
        try:
            await job.wait(self._patience, report)
        except BaseException:
            job.task.cancel()
            raise
        if job.task.done():
            return job.task.result()
        for old in [each for each in self._jobs.values() if each.task.done()][:-FINISHED_JOBS_KEPT]:
            del self._jobs[old.id]
        self._jobs[job.id] = job
        return job.outcome()

    async def follow(self, job_id: str, report: ProgressCallback, *, cancel: bool) -> ToolResult:
        if not (job := self._jobs.get(job_id)):
            raise BadInput(
                f"There is no job {job_id!r}. Jobs end with the server, but their finished steps are saved: "
                "check the id, or repeat the call that started it."
            )
        await (job.cancel() if cancel else job.wait(self._patience, report))
        return job.outcome()

    async def close(self) -> None:
        await asyncio.gather(*(job.cancel() for job in self._jobs.values()))

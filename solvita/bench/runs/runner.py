"""Long runs: many items at once, under a spending cap, with results that outlive a kill."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeVar

from solvita.bench.runs.atomic_files import append_line, read_lines
from solvita.core.events import Event, emit, listening
from solvita.core.text import counted
from solvita.llm import CallFinished, Usage
from solvita.problem.model import Record

OUTAGES_IN_A_ROW = 5


class ResultRow(Record):
    """One line of a results file."""

    id: str
    usage: Usage = Usage()
    """All that this item has cost, before and after any interruption."""
    outage: str = ""
    """What kept it from a verdict. The next run tries it again."""


R = TypeVar("R", bound=ResultRow)
T = TypeVar("T")


class ResultsFile(Generic[R]):
    """A JSONL file that only grows. Of the lines with one id, the last counts."""

    def __init__(self, path: Path, kind: type[R]) -> None:
        self.path, self.kind = path, kind
        self.rows = {row.id: row for row in read_lines(path, kind)}

    def add(self, row: R) -> None:
        append_line(self.path, row.model_dump_json())
        self.rows[row.id] = row

    def done(self, item_id: str) -> bool:
        return item_id in self.rows and not self.rows[item_id].outage

    def spending(self) -> "ResultsFile[ResultRow]":
        """What each item has cost. It is kept apart, so that unfinished items count too, also after a kill."""
        return ResultsFile(self.path.with_suffix(".spent.jsonl"), ResultRow)

    @property
    def usage(self) -> Usage:
        return sum((row.usage for row in self.rows.values()), Usage())


@dataclass(frozen=True)
class SpendingCap:
    """What a run may spend in all, however often it is resumed."""

    tokens: int | None = None
    money: float | None = None

    def reached(self, usage: Usage) -> str:
        if self.tokens is not None and usage.tokens >= self.tokens:
            return f"The cap of {counted(self.tokens, 'token')} is reached. Raise --max-tokens to carry on."
        if self.money is not None and (usage.cost or 0) >= self.money:
            return f"The cap of {self.money:g} in cost is reached. Raise --max-cost to carry on."
        return ""


@dataclass(frozen=True)
class RunProgress(Event):
    """A run has begun, has spent something, or has finished `row`."""

    done: int
    total: int | None
    usage: Usage = field(default_factory=Usage)
    row: ResultRow | None = None


class Runner(Generic[R]):
    """With `interrupt`, reaching the cap cancels the work in hand; without, that work is finished first."""

    def __init__(
        self,
        results: ResultsFile[R],
        *,
        jobs: int = 1,
        cap: SpendingCap | None = None,
        total: int | None = None,
        interrupt: bool = True,
    ) -> None:
        self._results, self._jobs, self._total, self._interrupt = results, jobs, total, interrupt
        self._cap = cap or SpendingCap()
        self._spent = results.spending()
        self.usage = self._spent.usage
        self._done = sum(map(results.done, results.rows))
        self._running: set[asyncio.Task[None]] = set()
        self._outages = 0
        self._stopped = ""

    async def run(self, items: Iterable[tuple[str, T]], work: Callable[[T], Awaitable[R]]) -> str:
        """Do each (id, item) that has no result yet. Returns why it stopped early, or nothing."""
        self._tell()
        try:
            for item_id, item in items:
                if self._results.done(item_id):
                    continue
                await self._wait(self._jobs - 1)
                if stopped := self._stopped or self._cap.reached(self.usage):
                    await self._wait(0)
                    return stopped
                self._running.add(asyncio.create_task(self._one(item_id, item, work)))
            await self._wait(0)
            return self._stopped
        finally:
            for task in self._running:
                task.cancel()
            await asyncio.gather(*self._running, return_exceptions=True)

    async def _wait(self, most: int) -> None:
        while len(self._running) > most:
            finished, _ = await asyncio.wait(self._running, return_when=asyncio.FIRST_COMPLETED)
            for task in finished:
                self._running.remove(task)
                if not task.cancelled():
                    task.result()

    async def _one(self, item_id: str, item: T, work: Callable[[T], Awaitable[R]]) -> None:
        def count(event: Event) -> None:
            if isinstance(event, CallFinished) and event.usage.tokens:
                self._charge(item_id, event.usage)
                self._tell()
                if self._interrupt and not self._stopped and (reason := self._cap.reached(self.usage)):
                    self._stopped = reason
                    for task in self._running:
                        task.cancel()

        with listening(count):
            row = await work(item)
        seen = self._spent.rows.get(item_id, ResultRow(id=item_id)).usage
        if row.usage.tokens > seen.tokens:  # its calls were made in another process
            self._charge(item_id, _minus(row.usage, seen))
        self._results.add(row)
        if row.outage:
            self._outages += 1
        else:
            self._done += 1
            self._outages = 0
        if self._outages >= OUTAGES_IN_A_ROW:
            self._stopped = self._stopped or (
                f"Stopped, as a fault cut short {OUTAGES_IN_A_ROW} problems in a row. The last fault: {row.outage}"
            )
        self._tell(row)

    def _charge(self, item_id: str, usage: Usage) -> None:
        self.usage += usage
        self._spent.add(ResultRow(id=item_id, usage=self._spent.rows.get(item_id, ResultRow(id=item_id)).usage + usage))

    def _tell(self, row: ResultRow | None = None) -> None:
        emit(RunProgress(self._done, self._total, self.usage, row))


def spent_in_words(usage: Usage, kills: int) -> str:
    lost = f" The run was killed {counted(kills, 'time')}, and calls under way then are not counted." if kills else ""
    return f"Spent: {'at least ' if kills else ''}{usage}.{lost}"


def _minus(usage: Usage, part: Usage) -> Usage:
    amounts = {name: value for name, value in usage if name != "estimated" and value is not None}
    return usage.model_copy(update={name: value - (getattr(part, name) or 0) for name, value in amounts.items()})

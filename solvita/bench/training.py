"""Trains the networks on a corpus: a warm start, then paired runs and drills, with checkpoints on the way."""

import asyncio
from collections.abc import Collection, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Literal, Self

from solvita.bench.benchmarking import honest
from solvita.bench.datasets import Task
from solvita.bench.drilling import Drilled, drill
from solvita.bench.pairing import Paired, train_pair
from solvita.bench.runner import Advanced, Results, Row
from solvita.bench.runs import Manifest, Pace, Selection, copy_store, drive, opened, require_model
from solvita.bench.scoring import Finished, outage_noted, spent_in
from solvita.bench.warming import warm_start
from solvita.core.errors import BadInput
from solvita.core.events import Event, Notice, emit, listening
from solvita.knowledge import Lesson
from solvita.llm import Usage
from solvita.loop import Solvita
from solvita.problem.model import Record

Stage = Literal["warm", "solver", "oracle", "hacker"]
STAGES: tuple[Stage, ...] = ("warm", "solver", "oracle", "hacker")
CHECKPOINTS = (1500, 3000, 4500)
BATCH = 100


class Trained(Row):
    pair: Paired | None = None
    """None where the hidden tests cannot give a pass rate."""
    drill: Drilled | None = None


class Training(Record):
    folder: Path
    stopped: str
    problems: int
    warmed: int
    rows: tuple[Trained, ...]
    checkpoints: tuple[Path, ...]

    @classmethod
    def read(cls, folder: Path, stopped: str = "") -> Self:
        return cls(
            folder=folder,
            stopped=stopped,
            problems=len(Manifest.read(folder).problems),
            warmed=len(Results(folder / "warmed.jsonl", Row).rows),
            rows=tuple(Results(folder / "results.jsonl", Trained).rows.values()),
            checkpoints=tuple(sorted((path.parent for path in folder.glob("checkpoints/*/solvita.db")), key=_number)),
        )

    @property
    def findings(self) -> list[str]:
        lines = [f"Warm start: {self.warmed} of {self.problems} problems."] * bool(self.warmed)
        if pairs := [row.pair for row in self.rows if row.pair]:
            solved = f"{sum(pair.with_graph.ending == 'AC' for pair in pairs)} solved with the graph"
            if controls := [pair.without for pair in pairs if pair.without]:
                solved += f" and {sum(marks.ending == 'AC' for marks in controls)} without"
            mean = sum(pair.reward for pair in pairs) / len(pairs)
            lines.append(f"Solver: of {len(pairs)} problems, {solved}; mean reward {mean:+.3f}.")
        if drills := [row.drill for row in self.rows if row.drill]:
            total = {name: sum(getattr(each, name) for each in drills) for name in Drilled.model_fields}
            lines.append(
                f"Oracle: {total['suite_accepted']} of {len(drills)} suites were accepted, and they agree with "
                f"{total['agreed']} of {total['judged']} true verdicts."
            )
            lines += [f"Hacker: broke {total['broken']} of {total['hacked']} wrong submissions."] * bool(
                total["hacked"]
            )
        lines += [f"Spent: {sum((row.usage for row in self.rows), Usage())}."] * bool(self.rows)
        return lines + [f"Checkpoint: {path}" for path in self.checkpoints]


def _number(path: Path) -> tuple[int, str]:
    return len(path.name), path.name


async def train(
    app: Solvita,
    selection: Selection,
    folder: Path | None = None,
    pace: Pace | None = None,
    *,
    stages: Collection[Stage] = (),
    absolute: bool = False,
    checkpoints: Sequence[int] = CHECKPOINTS,
) -> Training:
    """By default every stage, or with no model the warm start alone. Run it again to carry on."""
    pace = pace or Pace()
    if app.settings.knowledge.frozen:
        raise BadInput("The store is frozen, so it cannot be trained. Switch off knowledge.frozen.")
    chosen = [stage for stage in STAGES if stage in (stages or (STAGES if app.author else ["warm"]))]
    if played := [stage for stage in chosen if stage != "warm"]:
        require_model(app, pace.cap)
    elif not stages:
        emit(Notice("No model is named, so only the warm start runs."))
    own = Solvita(honest(app.settings, learn=True), sandbox=app.sandbox, knowledge=app.knowledge, author=app.author)
    manifest = Manifest.of("train", own, selection, stages=",".join(chosen), absolute_reward=absolute)
    home = (folder or manifest.default_folder(own.settings.home)).absolute()

    def checkpoint(event: Event) -> None:
        if isinstance(event, Advanced) and event.done in checkpoints:
            copy_store(app.knowledge, app.settings, home / "checkpoints" / str(event.done))

    stopped = ""
    with opened(home, manifest, (task.id for task in selection), selection) as manifest:
        emit(Notice(f"The run is kept in {home}."))
        total = len(manifest.problems)
        if "warm" in chosen:
            with listening(lambda event: None if played else checkpoint(event)):
                await _warm(own, selection, Results(home / "warmed.jsonl", Row), total, checkpoints)
        if played:
            work, results = (
                partial(_train_on, stages=played, absolute=absolute),
                Results(home / "results.jsonl", Trained),
            )
            with listening(checkpoint):
                stopped = await drive(own, work, selection, results, total, pace)
    return Training.read(home, stopped)


async def _warm(app: Solvita, selection: Selection, warmed: Results[Row], total: int, stops: Sequence[int]) -> None:
    waiting = (task.model_copy(update={"hidden_tests": ()}) for task in selection if not warmed.done(task.id))
    while True:
        done = len(warmed.rows)
        emit(Advanced(done, total, Usage()))
        if not (batch := list(islice(waiting, min([BATCH, *(stop - done for stop in stops if stop > done)])))):
            return
        warm_start(app.knowledge, batch)
        for task in batch:
            warmed.add(Row(id=task.id))
        await asyncio.sleep(0)  # lets a cancellation in


async def _train_on(
    app: Solvita, task: Task, folder: Path, *, stages: Collection[Stage], absolute: bool
) -> Finished[Trained]:
    pair = drilled = None
    lessons: tuple[Lesson, ...] = ()
    with outage_noted(folder) as outage:
        if "solver" in stages and not task.doubt:
            pair, lessons = await train_pair(app, task, folder, absolute=absolute)
        if task.submissions and ("oracle" in stages or "hacker" in stages):
            drilled, more = await drill(app, task, folder, hacker="hacker" in stages)
            lessons += tuple(each for each in more if "oracle" in stages or not each.key.startswith("oracle/"))
        return Finished(Trained(id=task.id, usage=spent_in(folder), pair=pair, drill=drilled), lessons)
    return Finished(Trained(id=task.id, usage=spent_in(folder), outage=outage[0]))

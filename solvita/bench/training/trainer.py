"""Trains the networks on a corpus: a warm start, then the Solver, Oracle and Hacker, with checkpoints."""

import asyncio
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Literal, Self

from pydantic import Field, JsonValue

from solvita.bench.datasets import Task
from solvita.bench.runs.dispatch import RunLimits, run_tasks
from solvita.bench.runs.run_folder import OpenRun, copy_store, open_run, require_model
from solvita.bench.runs.runner import ResultRow, ResultsFile, RunProgress, spent_in_words
from solvita.bench.runs.scoring import FinishedTask, catch_outage, spent_in
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.training.oracle_and_hacker import OracleHackerResult, train_oracle_and_hacker
from solvita.bench.training.paired_runs import PairedRunResult, train_pair
from solvita.bench.training.warm_start import WarmStartRow, warm_start
from solvita.core.errors import BadInput
from solvita.core.events import Event, Notice, Progress, emit, listening
from solvita.core.text import counted
from solvita.knowledge import Lesson
from solvita.llm import Usage
from solvita.loop import Solvita
from solvita.problem.model import Record

TrainingStage = Literal["warm", "solver", "oracle", "hacker"]
STAGES: tuple[TrainingStage, ...] = ("warm", "solver", "oracle", "hacker")
CHECKPOINTS = (1500, 3000, 4500)
BATCH = 100


class TrainingRow(ResultRow):
    pair: PairedRunResult | None = None
    drill: OracleHackerResult | None = None
    skipped: dict[TrainingStage, str] = Field(default_factory=dict)
    """The stages that could not use this problem, and why."""


class TrainingSummary(Record):
    folder: Path
    stopped: str
    problems: int
    warmed: tuple[WarmStartRow, ...]
    rows: tuple[TrainingRow, ...]
    usage: Usage
    kills: int = 0
    checkpoints: tuple[Path, ...]

    @classmethod
    def of(cls, run: OpenRun, stopped: str) -> Self:
        results = ResultsFile(run.folder / "results.jsonl", TrainingRow)
        return cls(
            folder=run.folder,
            stopped=stopped,
            problems=run.total,
            warmed=tuple(ResultsFile(run.folder / "warmed.jsonl", WarmStartRow).rows.values()),
            rows=tuple(results.rows.values()),
            usage=results.spending().usage,
            kills=run.kills,
            checkpoints=tuple(sorted((db.parent for db in run.folder.glob("checkpoints/*/solvita.db")), key=_number)),
        )

    def findings(self) -> Iterator[str]:
        problems = counted(self.problems, "problem")
        if warmed := self.warmed:
            yield (
                f"Warm start: {len(warmed):,} of {problems}. "
                f"With tags: {sum(each.tags for each in warmed)}. "
                f"With an editorial or a right submission: {sum(each.analysis for each in warmed)}. "
                f"Wrong submissions stored beside a right one: {sum(each.contrasts for each in warmed)}."
            )
        if pairs := [row.pair for row in self.rows if row.pair]:
            solved = f"{sum(pair.with_graph.ending == 'AC' for pair in pairs)} solved with the graph"
            if controls := [pair.without for pair in pairs if pair.without]:
                solved += f" and {sum(marks.ending == 'AC' for marks in controls)} without"
            mean = sum(pair.reward for pair in pairs) / len(pairs)
            yield f"Solver: of {counted(len(pairs), 'problem')}, {solved}; mean reward {mean:+.3f}."
        if examined := [row.drill for row in self.rows if row.drill]:
            yield (
                f"Oracle: suites accepted: {sum(each.suite_accepted for each in examined)} of {len(examined)}. True "
                f"verdicts matched: {sum(each.agreed for each in examined)} of {sum(each.judged for each in examined)}."
            )
        if hacked := sum(each.hacked for each in examined):
            yield f"Hacker: broke {sum(each.broken for each in examined)} of {counted(hacked, 'wrong submission')}."
        for (stage, why), count in sorted(Counter(each for row in self.rows for each in row.skipped.items()).items()):
            each = ", each" if count > 1 else ""
            yield f"The {stage} stage skipped {count:,} of {problems}{each} because {why}."
        if self.usage.tokens:
            yield spent_in_words(self.usage, self.kills)
        yield from (f"Checkpoint: {path}" for path in self.checkpoints)


def _number(path: Path) -> tuple[int, str]:
    return len(path.name), path.name


async def train(
    app: Solvita,
    selection: TaskSelection,
    folder: Path | None = None,
    limits: RunLimits | None = None,
    *,
    stages: Collection[TrainingStage] = (),
    absolute: bool = False,
    checkpoints: Sequence[int] = CHECKPOINTS,
) -> TrainingSummary:
    """By default every stage, or with no model the warm start alone. Run it again to carry on."""
    limits = limits or RunLimits()
    if app.settings.knowledge.frozen:
        raise BadInput("The store is frozen, so it cannot be trained. Run again with --set knowledge.frozen=false.")
    chosen = [stage for stage in STAGES if stage in (stages or (STAGES if app.author else ["warm"]))]
    if played := [stage for stage in chosen if stage != "warm"]:
        require_model(app, limits.cap)
    elif not stages:
        emit(Notice("No model is named, so the solver, oracle and hacker stages are skipped. Name one with --model."))
    doubts = {task.id: task.doubt for task in selection.survey()}
    options: dict[str, JsonValue] = {"stages": ",".join(chosen), "absolute_reward": absolute}
    with open_run(app, "train", selection, doubts, folder, learn=True, **options) as run:

        def checkpoint(event: Event) -> None:
            if isinstance(event, RunProgress) and event.done in checkpoints:
                copy_store(run.app.knowledge, app.settings, run.folder / "checkpoints" / str(event.done))

        stopped = ""
        if "warm" in chosen:
            emit(Progress("Stage: warm"))
            with listening(lambda event: None if played else checkpoint(event)):
                await _warm(run, selection, checkpoints)
        if played:
            emit(Progress(f"Stage: {', '.join(played)}"))
            results = ResultsFile(run.folder / "results.jsonl", TrainingRow)
            for name, doubt in doubts.items():
                if not doubt and name in results.rows and "solver" in results.rows[name].skipped:
                    del results.rows[name]  # it has been given a checker since
            with listening(checkpoint):
                work = partial(_train_on, stages=played, absolute=absolute)
                stopped = await run_tasks(run, work, selection, results, limits)
        return TrainingSummary.of(run, stopped)


async def _warm(run: OpenRun, selection: TaskSelection, stops: Sequence[int]) -> None:
    warmed = ResultsFile(run.folder / "warmed.jsonl", WarmStartRow)
    waiting = (task.model_copy(update={"hidden_tests": ()}) for task in selection if not warmed.done(task.id))
    while True:
        done = len(warmed.rows)
        emit(RunProgress(done, run.total))
        if not (batch := list(islice(waiting, min([BATCH, *(stop - done for stop in stops if stop > done)])))):
            return
        for row in warm_start(run.app.knowledge, batch):
            warmed.add(row)
        await asyncio.sleep(0)  # lets a cancellation in


def _reason_to_skip(stage: TrainingStage, task: Task) -> str | None:
    if stage == "solver":
        return task.doubt
    if not task.submissions:
        return "it has no submissions"
    one_sided = len({each.accepted for each in task.submissions}) == 1
    return "it does not have both a right and a wrong submission" if stage == "hacker" and one_sided else None


async def _train_on(
    app: Solvita, task: Task, folder: Path, *, stages: Collection[TrainingStage], absolute: bool
) -> FinishedTask[TrainingRow]:
    skipped = {stage: why for stage in stages if (why := _reason_to_skip(stage, task))}
    usable = set(stages) - skipped.keys()
    pair = oracle_and_hacker = None
    lessons: tuple[Lesson, ...] = ()
    with catch_outage(folder) as outage:
        if "solver" in usable:
            pair, lessons = await train_pair(app, task, folder, absolute=absolute)
        if usable & {"oracle", "hacker"}:
            oracle_and_hacker, more = await train_oracle_and_hacker(app, task, folder, hacker="hacker" in usable)
            lessons += tuple(each for each in more if "oracle" in usable or not each.key.startswith("oracle/"))
            if oracle_and_hacker.unhacked:
                skipped["hacker"] = oracle_and_hacker.unhacked
        row = TrainingRow(id=task.id, usage=spent_in(folder), pair=pair, drill=oracle_and_hacker, skipped=skipped)
        return FinishedTask(row, lessons)
    return FinishedTask(TrainingRow(id=task.id, usage=spent_in(folder), outage=outage[0]))

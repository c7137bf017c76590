"""Filters data sets into a training corpus, and counts what each filter leaves."""

import gzip
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from solvita.bench.datasets import Skipped, Task
from solvita.bench.runs.runner import RunProgress
from solvita.bench.training.corpus_filters import (
    UNTAGGED,
    TaskSummary,
    above_floors,
    cap_per_tag,
    difficulty_floors,
    lacking,
    without_duplicates,
)
from solvita.core.errors import BadInput
from solvita.core.events import Notice, Progress, emit


@dataclass(frozen=True)
class CorpusFilters:
    similarity: float
    """The lexical cosine from which two statements are one problem."""
    most_per_tag: int = 2300
    floors: Mapping[str, int] = field(default_factory=dict)
    waived: frozenset[str] = frozenset()
    """Needs that a task may lack and still count as complete."""
    seed: int = 0


@dataclass
class FilterCounts:
    """What is left after a filter."""

    name: str
    problems: int = 0
    platforms: dict[str, int] = field(default_factory=dict)
    tags: dict[str, int] = field(default_factory=dict)

    def count(self, platform: str, tags: Sequence[str]) -> None:
        self.problems += 1
        self.platforms[platform] = self.platforms.get(platform, 0) + 1
        for tag in tags or (UNTAGGED,):
            self.tags[tag] = self.tags.get(tag, 0) + 1


@dataclass
class CorpusSummary:
    stages: list[FilterCounts] = field(default_factory=lambda: [FilterCounts("read")])
    skipped: int = 0
    lacking: dict[str, int] = field(default_factory=dict)
    """How many tasks were dropped for want of each need. One may lack several."""
    floors: dict[str, int] = field(default_factory=dict)

    def after(self, name: str, tasks: list[TaskSummary]) -> list[TaskSummary]:
        self.stages.append(FilterCounts(name))
        for task in tasks:
            self.stages[-1].count(task.platform, task.tags)
        return tasks


def build_corpus(items: Iterable[Task | Skipped], output: Path, filters: CorpusFilters) -> CorpusSummary:
    """Writes one task a line. `output` is replaced only when the corpus is whole and holds something."""
    summary = CorpusSummary()
    try:
        # Tests and submissions wait on disk, beside the output, as the temporary folder may be memory.
        with tempfile.TemporaryFile(dir=output.parent) as spool:
            complete = summary.after("complete", _spooled(items, spool, filters, summary))
            tasks = summary.after("capped", cap_per_tag(complete, filters.most_per_tag, filters.seed))
            emit(Progress(f"Looking for duplicates among {len(tasks):,} problems"))
            tasks = summary.after("distinct", without_duplicates(tasks, filters.similarity))
            summary.floors = difficulty_floors(tasks, filters.floors)
            if kept := set(summary.after("above floor", above_floors(tasks, summary.floors))):
                spool.seek(0)
                _write((line for line, task in zip(spool, complete, strict=True) if task in kept), output)
    except OSError as error:
        raise BadInput(f"Cannot write {output}: {error.strerror}. Check the folder and the free space.") from error
    return summary


def _spooled(
    items: Iterable[Task | Skipped], spool: IO[bytes], filters: CorpusFilters, summary: CorpusSummary
) -> list[TaskSummary]:
    tasks, wanted, read = [], Counter[str](), summary.stages[0]
    for item in items:
        if isinstance(item, Skipped):
            summary.skipped += 1
            emit(Notice(f"Skipped {item}"))
            continue
        read.count(item.platform, item.tags)
        emit(RunProgress(read.problems, None))
        if missing := [need for need in lacking(item) if need not in filters.waived]:
            wanted.update(missing)
        else:
            tasks.append(TaskSummary.of(item))
            spool.write(item.model_dump_json().encode() + b"\n")
    summary.lacking = dict(wanted.most_common())
    return tasks


def _write(lines: Iterator[bytes], output: Path) -> None:
    partial = output.with_name(f"{output.name}.partial")
    try:
        with gzip.open(partial, "wb", 3) if output.suffix == ".gz" else partial.open("wb") as stream:
            for line in lines:
                stream.write(line)
        partial.replace(output)
    finally:
        partial.unlink(missing_ok=True)

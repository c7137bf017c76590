"""Streams the tasks of a file, a folder or a Hugging Face data set."""

import multiprocessing
import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from solvita.bench.datasets import folders, hub
from solvita.bench.datasets.difficulty import Ratings, read_ratings, with_rating
from solvita.bench.datasets.formats import convert
from solvita.bench.datasets.rows import SUFFIXES, rows_of
from solvita.bench.datasets.task import Skipped, Task
from solvita.core.errors import BadInput
from solvita.problem.readers.files import entries

_BATCH = 16


class NumberedTask(NamedTuple):
    line: int | None
    item: Task | Skipped


def load(
    source: str | Path, *, checkers: Path | None = None, ratings: Path | None = None, workers: int = 1
) -> Iterator[Task | Skipped]:
    """Every record in order, as a Task with an id of its own, or as Skipped with the reason.

    `checkers` holds NAME/checker.* or NAME/interactor.* for tasks that lack one. `ratings` gives missing ratings and
    tags, as does a NAME.ratings.json beside a file. `workers` processes share the rows of a file.
    """
    if checkers and not checkers.is_dir():
        raise BadInput(f"There is no folder {checkers}. Name one that holds NAME/checker.cpp for each problem.")
    given = read_ratings(ratings) if ratings else {}
    seen: dict[str, str] = {}
    for path, label in _files(str(source)):
        known = _ratings_beside(path) | given
        for line, item in _problems(path, label) if folders.is_problem(path) else _rows(path, label, workers):
            if isinstance(item, Skipped):
                yield item
            elif item.id in seen:
                yield Skipped(source=label, line=line, name=item.name, reason=f"it repeats {seen[item.id]}")
            else:
                seen[item.id] = path.name + (f":{line}" if line else "")
                task = with_rating(item, known) if known else item
                yield folders.with_programs(task, checkers) if checkers else task


def _files(source: str) -> Iterable[tuple[Path, str]]:
    if source.startswith(hub.PREFIX):
        return hub.hub_files(source)
    path = Path(os.path.expanduser(source))
    if not os.path.exists(path):
        raise BadInput(f"There is no file or folder {source[:200]!r}. Give a data set's path, or hf:NAME.")
    found = list(_walk(path)) if path.is_dir() else [path]
    if not found:
        raise BadInput(f"{source} holds no packages, saved pages, JSONL or parquet files. Check the path.")
    return [(path, str(path)) for path in found]


def _walk(path: Path) -> Iterator[Path]:
    if folders.is_problem(path) or path.name.lower().endswith(SUFFIXES):
        yield path
    else:
        for inner in entries(path):
            if not (inner.is_symlink() and path.resolve().is_relative_to(inner.resolve())):
                yield from _walk(inner)


def _ratings_beside(path: Path) -> Ratings:
    beside = path.parent / f"{path.name.partition('.')[0]}.ratings.json"
    return read_ratings(beside) if beside.is_file() else {}


def _problems(path: Path, label: str) -> list[NumberedTask]:
    try:
        return [NumberedTask(None, task) for task in folders.tasks_at(path)]
    except BadInput as error:
        return [NumberedTask(None, Skipped(source=label, reason=str(error)))]


def _rows(path: Path, label: str, workers: int) -> Iterator[NumberedTask]:
    rows = rows_of(path, label)
    if workers == 1:
        for row in rows:
            yield from _converted([row], label)
        return
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        # Only a few batches are under way at once, so that a file of any size fits in memory.
        waiting: deque[Future[list[NumberedTask]]] = deque()
        while batch := list(islice(rows, _BATCH)):
            waiting.append(pool.submit(_converted, batch, label))
            if len(waiting) > 2 * workers:
                yield from waiting.popleft().result()
        for future in waiting:
            yield from future.result()


def _converted(batch: list[tuple[int, Any] | Skipped], label: str) -> list[NumberedTask]:
    converted = []
    for row in batch:
        if isinstance(row, Skipped):
            converted.append(NumberedTask(None, row))
        else:
            line, data = row
            converted.append(NumberedTask(line, convert(data, label, line)))
    return converted

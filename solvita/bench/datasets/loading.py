"""Streams the tasks of a file, a folder or a Hugging Face data set."""

from collections.abc import Iterator
from pathlib import Path

from solvita.bench.datasets.task import Skipped, Task


def load(source: str | Path, *, checkers: Path | None = None) -> Iterator[Task | Skipped]:
    from solvita.problem import hidden_tests, read_problems

    for folder in sorted(path for path in Path(source).iterdir() if path.is_dir()):
        for problem in read_problems(str(folder)):
            seen = problem.model_copy(update={"origin": None})
            yield Task(problem=seen, name=folder.name, hidden_tests=tuple(hidden_tests(problem)))

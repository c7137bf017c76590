"""The part of a data set that a run works on."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from solvita.bench.datasets import Skipped, Task, load
from solvita.core.errors import BadInput
from solvita.core.events import Progress, emit


@dataclass(frozen=True)
class TaskSelection:
    """Which tasks of a data set. `only` holds ids, or the data set's own names."""

    dataset: str
    only: tuple[str, ...] = ()
    limit: int | None = None
    checkers: Path | None = None
    skipped: list[Skipped] = field(default_factory=list)
    """The records that the last pass could not read."""

    def __iter__(self) -> Iterator[Task]:
        return islice(self._tasks(), self.limit)

    def survey(self) -> Iterator[Task]:
        """The first pass, which finds what there is to do. On a large data set it takes a while."""
        emit(Progress(f"Reading {self.dataset}"))
        return iter(self)

    def _tasks(self) -> Iterator[Task]:
        self.skipped.clear()
        missing = set(self.only)
        for item in load(self.dataset, checkers=self.checkers):
            if isinstance(item, Skipped):
                self.skipped.append(item)
            elif not self.only or missing & {item.id, item.name}:
                missing -= {item.id, item.name}
                yield item
                if self.only and not missing:
                    return
        if missing:
            raise BadInput(f"{self.dataset} has no problem {', '.join(sorted(missing))}. Give an id or a name from it.")

    @property
    def source(self) -> str:
        return self.dataset if self.dataset.startswith("hf:") else str(Path(self.dataset).expanduser().resolve())

"""Filters data sets into a training corpus, and counts what each filter leaves."""

import gzip
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from solvita.bench.datasets import Skipped, Task
from solvita.bench.runs.runner import Advanced
from solvita.bench.training.corpus_filters import UNTAGGED, Card, above, capped, distinct, floors_of, lacking
from solvita.core.errors import BadInput
from solvita.core.events import Notice, Progress, emit


@dataclass(frozen=True)
class Filters:
    similarity: float
    """The lexical cosine from which two statements are one problem."""
    most_per_tag: int = 2300
    floors: Mapping[str, int] = field(default_factory=dict)
    waived: frozenset[str] = frozenset()
    """Needs that a task may lack and still count as complete."""
    seed: int = 0


@dataclass
class Stage:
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
class Summary:
    stages: list[Stage] = field(default_factory=lambda: [Stage("read")])
    skipped: int = 0
    lacking: dict[str, int] = field(default_factory=dict)
    """How many tasks were dropped for want of each need. One may lack several."""
    floors: dict[str, int] = field(default_factory=dict)

    def after(self, name: str, cards: list[Card]) -> list[Card]:
        self.stages.append(Stage(name))
        for card in cards:
            self.stages[-1].count(card.platform, card.tags)
        return cards


def build_corpus(items: Iterable[Task | Skipped], output: Path, filters: Filters) -> Summary:
    """Writes one task a line. `output` is replaced only when the corpus is whole and holds something."""
    summary = Summary()
    try:
        # Tests and submissions wait on disk, beside the output, as the temporary folder may be memory.
        with tempfile.TemporaryFile(dir=output.parent) as spool:
            complete = summary.after("complete", _spooled(items, spool, filters, summary))
            cards = summary.after("capped", capped(complete, filters.most_per_tag, filters.seed))
            emit(Progress(f"Looking for duplicates among {len(cards):,} problems"))
            cards = summary.after("distinct", distinct(cards, filters.similarity))
            summary.floors = floors_of(cards, filters.floors)
            if kept := set(summary.after("above floor", above(cards, summary.floors))):
                spool.seek(0)
                _write((line for line, card in zip(spool, complete, strict=True) if card in kept), output)
    except OSError as error:
        raise BadInput(f"Cannot write {output}: {error.strerror}. Check the folder and the free space.") from error
    return summary


def _spooled(items: Iterable[Task | Skipped], spool: IO[bytes], filters: Filters, summary: Summary) -> list[Card]:
    cards, wanted, read = [], Counter[str](), summary.stages[0]
    for item in items:
        if isinstance(item, Skipped):
            summary.skipped += 1
            emit(Notice(f"Skipped {item}"))
            continue
        read.count(item.platform, item.tags)
        emit(Advanced(read.problems, None))
        if missing := [need for need in lacking(item) if need not in filters.waived]:
            wanted.update(missing)
        else:
            cards.append(Card.of(item))
            spool.write(item.model_dump_json().encode() + b"\n")
    summary.lacking = dict(wanted.most_common())
    return cards


def _write(lines: Iterator[bytes], output: Path) -> None:
    partial = output.with_name(f"{output.name}.partial")
    try:
        with gzip.open(partial, "wb", 3) if output.suffix == ".gz" else partial.open("wb") as stream:
            for line in lines:
                stream.write(line)
        partial.replace(output)
    finally:
        partial.unlink(missing_ok=True)

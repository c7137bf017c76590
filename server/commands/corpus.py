"""`solvita-mcp corpus`."""

import dataclasses
import json
import os
from collections import Counter
from collections.abc import Callable
from itertools import chain
from pathlib import Path

import click
from rich.console import Console
from rich.table import Column, Table

from solvita.bench.datasets import load
from solvita.bench.training.corpus import CorpusFilters, CorpusSummary, FilterCounts, build_corpus
from solvita.bench.training.corpus_filters import NEEDS
from solvita.core.cli import json_flag, with_settings
from solvita.core.errors import BadInput, SolvitaError
from solvita.core.settings import Settings
from solvita.core.text import counted

from .progress import checkers_flag, plain, showing_progress

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("sources", metavar="DATASET...", nargs=-1, required=True)
@click.option("-o", "--output", type=_FILE, required=True, help="The corpus to write: NAME.jsonl or NAME.jsonl.gz.")
@click.option("--ratings", type=_FILE, help="A saved problemset.problems reply, for missing ratings and tags.")
@checkers_flag
@click.option("--waive", type=click.Choice(list(NEEDS)), multiple=True, help="Keep problems that lack this.")
@click.option("--most-per-tag", type=click.IntRange(1), default=CorpusFilters.most_per_tag, show_default=True)
@click.option("--floor", "floors", metavar="[TAG=]N", multiple=True, help="A floor in place of the 5th percentile.")
@click.option("--seed", type=int, default=0, help="Seeds the sampling within a tag.")
@click.option("--workers", type=click.IntRange(1), default=min(os.cpu_count() or 1, 8), help="Processes that read.")
@json_flag
@with_settings
def corpus(
    settings: Settings,
    sources: tuple[str, ...],
    output: Path,
    ratings: Path | None,
    checkers: Path | None,
    waive: tuple[str, ...],
    most_per_tag: int,
    floors: tuple[str, ...],
    seed: int,
    workers: int,
    as_json: bool,
) -> None:
    """Filter data sets into a training corpus.

    A DATASET is a JSONL or parquet file, a folder of such files, packages or saved pages, or hf:NAME.
    """
    if output.resolve() in (Path(source).resolve() for source in sources):
        raise BadInput(f"{output} is one of the data sets. Name another file for the corpus.")
    table = dict(map(_floor, floors))
    filters = CorpusFilters(settings.knowledge.duplicate_similarity, most_per_tag, table, frozenset(waive), seed)
    items = chain(*[load(source, checkers=checkers, ratings=ratings, workers=workers) for source in sources])
    with showing_progress():
        summary = build_corpus(items, output, filters)
    if as_json:
        click.echo(json.dumps(dataclasses.asdict(summary), indent=1))
    else:
        _print(summary)
    if unknown := table.keys() - summary.stages[0].tags.keys() - {"*"}:
        click.echo(f"No problem has the tag {min(unknown)!r}, so its floor did nothing.", err=True)
    if not (kept := summary.stages[-1].problems):
        raise SolvitaError("No problem is left, so nothing was written. See --ratings, --waive and --floor.")
    click.echo(f"Wrote {counted(kept, 'problem')} to {output}.", err=True)


def _floor(text: str) -> tuple[str, int]:
    tag, _, number = text.rpartition("=")
    if not number.isdecimal():
        raise click.BadParameter(f"{text!r} is not a rating or TAG=RATING.", param_hint="--floor")
    return tag.strip().lower() or "*", int(number)


def _print(summary: CorpusSummary) -> None:
    table = Table("", *(Column(stage.name, justify="right") for stage in summary.stages), "floor", box=None)

    def section(counts: Callable[[FilterCounts], dict[str, int]], floors: dict[str, int]) -> None:
        for name, _ in Counter(counts(summary.stages[0])).most_common():
            left = (f"{counts(stage).get(name, 0):,}" for stage in summary.stages)
            table.add_row(plain(name), *left, str(floors.get(name, "")))
        table.add_row()

    section(lambda stage: {"all": stage.problems}, {})
    section(lambda stage: stage.platforms, {})
    section(lambda stage: stage.tags, summary.floors)
    Console().print(table)
    wanting = ", ".join(f"{need} {count:,}" for need, count in summary.lacking.items())
    click.echo(f"Skipped records: {summary.skipped:,}. Incomplete for want of: {wanting or 'nothing'}.")

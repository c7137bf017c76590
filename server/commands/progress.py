"""What the headless commands share: the flags of a long run, and its progress on stderr."""

import functools
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.progress import Progress as Bar
from rich.text import Text

from solvita.bench.runs.dispatch import RunLimits
from solvita.bench.runs.runner import RunProgress, SpendingCap
from solvita.bench.runs.selection import TaskSelection
from solvita.core.cli import Command, json_flag, stacked
from solvita.core.events import Event, Notice, Progress, listening
from solvita.llm import ReplyAwaited

QUIET_SECONDS = 30
FOLDER = click.Path(path_type=Path, file_okay=False)
_COUNT = click.IntRange(min=1)
checkers_flag = click.option(
    "--checkers", type=FOLDER, help="A folder of NAME/checker.* and NAME/interactor.*, used for scoring only."
)
_run_flags = stacked(
    click.option("-o", "--out", type=FOLDER, help="The run's folder; by default one under runs/ in the home folder."),
    checkers_flag,
    click.option("--max-tokens", type=_COUNT, metavar="N", help="Stop when the whole run has spent this many."),
    click.option("--max-cost", type=click.FloatRange(0, min_open=True), metavar="X", help="The same, at llm.prices."),
    click.option("-v", "--verbose", is_flag=True, help="Show what the agents do."),
    json_flag,
)
_dataset_flags = stacked(
    click.argument("dataset"),
    click.option("--only", metavar="ID,...", multiple=True, help="These problems, by id or by the data set's name."),
    click.option("--limit", type=_COUNT, metavar="N", help="The first N problems."),
    click.option("-j", "--jobs", type=_COUNT, metavar="N", default=4, show_default=True, help="Problems at once."),
    click.option("--scheduler", metavar="ADDRESS", help="Run the problems on this Dask scheduler's workers."),
)


@dataclass(frozen=True)
class RunFlags:
    out: Path | None
    checkers: Path | None
    cap: SpendingCap
    verbose: bool
    as_json: bool


def with_run_flags(command: Command) -> Command:
    """Below `with_settings`. The command also gets `flags`."""

    @functools.wraps(command)
    def run(*arguments: Any, **given: Any) -> None:
        cap = SpendingCap(given.pop("max_tokens"), given.pop("max_cost"))
        flags = RunFlags(given.pop("out"), given.pop("checkers"), cap, given.pop("verbose"), given.pop("as_json"))
        command(*arguments, flags=flags, **given)

    return _run_flags(run)


def with_dataset(command: Command) -> Command:
    """In place of `with_run_flags`. The command gets `selection` and `limits` as well."""

    @functools.wraps(command)
    def run(*arguments: Any, flags: RunFlags, **given: Any) -> None:
        only = tuple(name.strip() for names in given.pop("only") for name in names.split(",") if name.strip())
        selection = TaskSelection(given.pop("dataset"), only, given.pop("limit"), flags.checkers)
        limits = RunLimits(given.pop("jobs"), flags.cap, given.pop("scheduler"))
        command(*arguments, flags=flags, selection=selection, limits=limits, **given)

    return _dataset_flags(with_run_flags(run))


def plain(text: object) -> Text:
    """A data set's text, shown as it is: not as markup, and without control characters."""
    return Text("".join(letter if letter.isprintable() else " " for letter in str(text)))


@contextmanager
def showing_progress(describe: Callable[[Any], str] = str, *, verbose: bool = False) -> Iterator[None]:
    """A line for each finished row, in `describe`'s words, and a bar below them or, in a log, signs of life."""
    console = Console(file=sys.stderr, soft_wrap=True)
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TimeRemainingColumn())
    bar = Bar(
        *columns, TextColumn("{task.description}"), console=console, transient=True, disable=not console.is_terminal
    )
    line, last_said = bar.add_task("", total=None, visible=False), time.monotonic()
    standing, over = "Still working", threading.Event()

    def say(message: str) -> None:
        nonlocal last_said
        last_said = time.monotonic()
        console.print(plain(message))

    def break_silences() -> None:
        while not console.is_terminal and not over.wait(last_said + QUIET_SECONDS - time.monotonic()):
            if time.monotonic() - last_said >= QUIET_SECONDS:
                say(standing)

    def show(event: Event) -> None:
        nonlocal standing
        if isinstance(event, RunProgress):
            if event.done < bar.tasks[0].completed:  # another stage: a bar that was once full keeps its clock stopped
                bar.reset(line)
            spent = str(event.usage) if event.usage.calls else ""
            bar.update(line, completed=event.done, total=event.total, description=spent, visible=True)
            count = f"[{event.done}/{event.total}]" if event.total else f"[{event.done}]"
            standing = f"{count} still working{f'; {spent}' if spent else ''}"
            if row := event.row:
                say(f"{count} {row.id}: {f'outage: {row.outage}' if row.outage else describe(row)}")
        elif isinstance(event, Notice | Progress) and (verbose or not event.agent or isinstance(event, ReplyAwaited)):
            say(f"{event.agent}: {event.message}" if event.agent else event.message)

    # A thread, since a hack or a slow model can go for minutes without an event.
    pulse = threading.Thread(target=break_silences, daemon=True)
    pulse.start()
    try:
        with bar, listening(show):
            yield
    finally:
        over.set()
        pulse.join()

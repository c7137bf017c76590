"""`solvita run`."""

import math
import sys
from pathlib import Path

import click

from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings
from solvita.core.text import FILE_LIMIT, capitalised, decode, read_stream
from solvita.judge import DebugRun, debug_run
from solvita.languages import LANGUAGES, read_source
from solvita.problem.max_sizes import MAX_MEMORY_MB, MAX_TIME_MS
from solvita.sandbox import Limits

from .shared import terminal
from .shared.problem_argument import FILE, language_flag


@click.command()
@with_settings
@click.argument("solution", type=FILE)
@language_flag
@click.option(
    "--time-limit",
    type=click.FloatRange(0.001, MAX_TIME_MS / 1000),
    default=10,
    show_default=True,
    metavar="SECONDS",
    help="When to stop it.",
)
@click.option(
    "--memory-limit",
    type=click.IntRange(1, MAX_MEMORY_MB),
    default=2048,
    show_default=True,
    metavar="MB",
    help="What it may use, sanitizers included.",
)
@json_flag
def run(
    settings: Settings, solution: Path, language: str | None, time_limit: float, memory_limit: int, as_json: bool
) -> None:
    """Run SOLUTION once on the standard input, built with -DLOCAL, sanitizers and the library's assertions.

    The program's output goes to stdout, and everything else to stderr.
    """
    if math.isnan(time_limit):
        raise click.BadParameter("nan is not a number of seconds.", param_hint="--time-limit")
    source = read_source(solution, language, settings=settings.judge)
    if sys.stdin.isatty():
        click.echo("Type or paste the input, then press Ctrl-D.", err=True)
    stdin = decode(read_stream(sys.stdin.buffer, "The input", FILE_LIMIT))
    limits = Limits(round(time_limit * 1000), memory_limit, settings.judge.output_limit_mb)
    result = terminal.run(settings, lambda app: debug_run(app.sandbox, source, stdin, limits))
    if as_json:
        terminal.say_json(result.model_dump(mode="json"))
    else:
        _show(result, could_sanitize=LANGUAGES[source.language].has_sanitizers)
    sys.exit(not result.ok)


def _show(result: DebugRun, *, could_sanitize: bool) -> None:
    if result.stdout:
        is_seen = sys.stdout.isatty()
        shown = terminal.printable(result.stdout) if is_seen else result.stdout
        click.echo(shown, nl=is_seen and not shown.endswith("\n"), color=True)
    terminal.say_block("Standard error" if result.compiled else "The compiler's errors", result.stderr, err=True)
    terminal.say_warnings(result.warnings, err=True)
    terminal.say_block("Where it went wrong", str(result.finding or ""), err=True)
    line = capitalised(result.ending)
    if result.compiled:
        line += f"; {result.cpu_ms} ms, {result.memory_kb / 1024:.1f} MB"
    if result.compiled and could_sanitize:
        line += " with sanitizers" if result.sanitized else ". The sanitizers do not work here: run `solvita doctor`"
    click.secho(f"{line}.", fg="green" if result.ok else "red", err=True)

"""How the plain commands talk: results on stdout, progress on stderr, and everything as text, never markup."""

import asyncio
import json
import re
import textwrap
import time
from collections.abc import Awaitable, Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

import click

from solvita.core.events import Event, Notice, Progress, listening
from solvita.core.settings import Settings

if TYPE_CHECKING:
    from solvita.judge import Finding, TestResult
    from solvita.loop import Solvita

T = TypeVar("T")
CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
GOOD = ("AC", "passed", "survived", "ok", "accepted")
DOUBTFUL = ("unverified", "suspect", "inconclusive", "JUDGE_ERROR", "none")
LOG_SECONDS = 5
AGENT_COLOURS = {"planner": "cyan", "solver": "blue", "oracle": "magenta", "hacker": "yellow"}


def printable(text: object) -> str:
    return CONTROL_CHARACTERS.sub("\ufffd", str(text))


def say(text: object = "", word: str = "") -> None:
    """Print a result line, after a `word` that is coloured by what it means."""
    colour = "green" if word.strip() in GOOD else "yellow" if word.strip() in DOUBTFUL else "red"
    click.echo((click.style(word, fg=colour, bold=True) + " " if word else "") + printable(text))


def say_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


def say_block(label: str, text: str | None, *, err: bool = False) -> None:
    if text:
        click.secho(f"{label}:", bold=True, err=err)
        click.echo(printable(textwrap.indent(text.rstrip("\n"), "  ")), err=err)


def say_warnings(warnings: Iterable["Finding"], *, err: bool = False) -> None:
    say_block("The compiler's warnings", "\n".join(map(str, warnings)), err=err)


def say_failure(result: "TestResult") -> None:
    say_block("Input", result.input)
    say_block("Dialogue (> the program, < the interactor)", result.transcript)
    say_block("Expected", result.expected if result.verdict == "WA" else None)
    say_block("Output", result.output)
    say_block("The changed input", result.other_input)
    say_block("Its other output", result.other_output)
    say_block("Standard error", result.stderr)
    say_block("Where it went wrong", str(result.finding or ""))


def run(settings: Settings, work: Callable[["Solvita"], Awaitable[T]]) -> T:
    """Run `work` with a Solvita, showing its progress."""
    from solvita.loop import Solvita

    async def main() -> T:
        async with Solvita(settings) as app:
            return await work(app)

    with _progress():
        return asyncio.run(main())


@contextmanager
def _progress() -> Iterator[None]:
    from rich.console import Console
    from rich.text import Text

    from solvita.llm import CallFinished, ReplyAwaited
    from solvita.loop import CandidateJudged, Learned

    console = Console(stderr=True, soft_wrap=True)
    status, logged = console.status(""), float("-inf")

    def line(agent: str | None, message: str, style: str = "") -> Text:
        return Text.assemble((f"{agent or '':<8}", AGENT_COLOURS.get(agent or "", "")), (printable(message), style))

    def show(event: Event) -> None:
        nonlocal logged
        match event:
            case Learned():
                console.print(line(event.agent, f"learned: {event.message}", "dim"))
            case Notice() | ReplyAwaited():
                console.print(line(event.agent, event.message))
            case Progress() if console.is_terminal:
                status.update(line(event.agent, event.message, "dim"))
                status.start()
            # Attacks take turns many times a second, which a log need not show.
            case Progress() if not event.message.startswith("Attacking") or time.monotonic() > logged + LOG_SECONDS:
                console.print(line(event.agent, event.message))
                logged = time.monotonic()
            case CallFinished(answered=True):
                spent = f"{event.usage.tokens:,} tokens in {event.usage.seconds:.0f} s"
                console.print(line(event.agent, f"{event.step}: {spent}", "dim"))
            case CandidateJudged(standing=standing):
                why = f": {standing.evidence[0]}" if standing.status == "failed" else ""
                console.print(line("solver", f"Candidate {event.candidate.digest[:6]}: {standing.badge}{why}"))

    try:
        with listening(show):
            yield
    finally:
        status.stop()

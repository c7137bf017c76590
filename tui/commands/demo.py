"""`solvita demo`."""

import difflib
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.events import Event, Notice, emit, listening
from solvita.core.settings import Settings
from solvita.problem import read_source

from .shared.terminal import run, say, say_block, say_failure
from .solve import SolveSummary

REPLAYED = (
    "No model is named, so its replies come from a recorded transcript. Compiling, judging and hacking are all live."
)


@click.command()
@with_settings
@json_flag
def demo(settings: Settings, as_json: bool) -> None:
    """Watch the loop break and repair a plausible wrong solution. Your own store is left alone."""
    folder = Path(str(files("solvita.examples") / "demo"))
    wrong, learned = read_source(folder / "wrong.cpp"), list[str]()
    replayed = settings.no_model or not (settings.model or settings.llm.models)

    def note(event: Event) -> None:
        if isinstance(event, loop.Learned):
            learned.append(f"{event.agent}: {event.message}")

    async def work(app: loop.Solvita) -> tuple[loop.Result, loop.Candidate]:
        session = app.add(app.read(str(folder))[0])
        emit(Notice(REPLAYED if replayed else f"Using {session.author.name}."))
        emit(Notice(f"{session.problem.title}: starting from a solution that passes the samples."))
        with listening(note):
            return await loop.solve(session, wrong), session.attempt[wrong.digest]

    with tempfile.TemporaryDirectory(prefix="solvita-demo-") as home:
        own = settings.changed(home=home, **{"knowledge.seed": 1, "knowledge.similarity": "lexical"})
        if replayed:
            own = own.changed(model=f"replay:{folder / 'transcript.jsonl'}", no_model=False, loop={}, budget={})
        result, first = run(own, work)
    example = first.hack and first.hack.counterexample
    if not as_json:
        if example and result.source:
            say()
            say(f"The first program: {example}", "broken")
            say_failure(example.result)
            lines = difflib.unified_diff(wrong.code.splitlines(), result.source.code.splitlines(), lineterm="", n=1)
            say_block("The patch", "\n".join(list(lines)[2:]))
        say_block("What it learned", "\n".join(dict.fromkeys(learned)))
        say(REPLAYED if replayed else "")
    SolveSummary(result, None).show(
        as_json, replayed=replayed, learned=learned, counterexample=example and example.model_dump(mode="json")
    )
    sys.exit(result.status != "passed")

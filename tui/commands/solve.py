"""`solvita solve`."""

import sys
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.llm.transcript import Transcript
from solvita.problem import Source, read_source

from .shared.problem_argument import FILE, ProblemArgument, language_flag, sources, with_problem
from .shared.reach_lines import say_reach
from .shared.terminal import run, say, say_json


@click.command()
@with_settings
@with_problem
@click.option("--start-from", type=FILE, help="Repair this program instead of drafting one.")
@language_flag
@click.option("-o", "--output", type=FILE, help="Where to write the solution; by default ID.cpp here.")
@click.option("--hint", "hints", multiple=True, help="Something to tell the Solver.")
@click.option("--checker", type=FILE, help="Use this checker, instead of having one written.")
@click.option("--interactor", type=FILE, help="Use this interactor, instead of having one written.")
@click.option("--transcript", type=FILE, help="Save the prompts and replies, for --model replay:FILE.")
@json_flag
def solve(
    settings: Settings,
    argument: ProblemArgument,
    start_from: Path | None,
    language: str | None,
    output: Path | None,
    hints: tuple[str, ...],
    transcript: Path | None,
    as_json: bool,
    **jury: Path | None,
) -> None:
    """Plan, certify tests, draft, repair and hack. The same command carries on a run that was cut short."""
    if language and not start_from:
        raise click.UsageError("--language names the language of --start-from. The Solver drafts in C++.")
    start = read_source(start_from, language, settings=settings.judge) if start_from else None
    given = sources(settings, **jury)
    for path in filter(None, (output, transcript)):
        if path.is_dir() or not path.absolute().parent.is_dir():
            raise BadInput(f"Cannot write {path}. Name a file in a folder that exists.")
    summaries: list[SolveSummary] = []

    async def work(app: loop.Solvita) -> None:
        session = argument.session(app)
        session.statement_needed()
        author, carried_on = session.author, bool(session.attempt.spending.calls)
        earlier = Transcript.load(transcript) if carried_on and transcript and transcript.exists() else Transcript()
        if carried_on:
            emit(Notice(f"Carrying on with {session.id} from its saved steps."))
        for hint in (hint for hint in hints if hint not in session.attempt.hints):
            loop.add_hint(session, hint)
        if given:
            await loop.equip_as_given(session, **given)
        try:
            await loop.solve(session, start)
        finally:
            result = loop.result(session)
            summaries.append(SolveSummary(result, _write(result.source, session, output) if result.source else None))
            if transcript:
                author.transcript.after(earlier).save(transcript)

    try:
        run(settings, work)
    except BaseException:
        # An outage or Ctrl-C still leaves the best candidate.
        if summaries and summaries[0].path:
            summaries[0].show(as_json)
        if summaries and summaries[0].result.spending.total.tokens:
            click.echo("The finished steps are saved. The same command carries on from them.", err=True)
        raise
    summaries[0].show(as_json)
    sys.exit(summaries[0].result.status != "passed")


@dataclass(frozen=True)
class SolveSummary:
    result: loop.Result
    path: Path | None

    def show(self, as_json: bool, **more: object) -> None:
        result, spending = self.result, self.result.spending
        if as_json:
            by_agent = {agent: usage.model_dump() for agent, usage in spending.by_agent.items()}
            say_json(
                {
                    **result.model_dump(include={"problem_id", "status", "badge", "headline", "evidence", "reach"}),
                    "code": result.source and result.source.code,
                    "path": self.path and str(self.path),
                    "usage": {**spending.total.model_dump(), "by_agent": by_agent},
                    **more,
                }
            )
            return
        say(f"{result.problem_id}{f': the solution is in {self.path}' if self.path else ''}", result.status)
        for line in result.evidence:
            say(f"  - {line}")
        if result.status != "failed":
            say_reach(result.reach, shortfalls=False)
        say(f"Spent on this problem: {spending.total}")
        for agent, usage in spending.by_agent.items():
            say(f"  {agent:<8}{usage}")


def _write(source: Source, session: loop.Session, path: Path | None) -> Path:
    """Unless it is told where, it takes a name that is free or that holds one of this problem's own drafts."""
    ours = {each.source.file_bytes() for each in session.attempt.candidates if each.origin != "given"} | {
        source.file_bytes()
    }
    names = (Path(f"{session.id}{f'-{n}' if n > 1 else ''}{source.suffix}") for n in count(1))
    try:
        path = path or next(name for name in names if not name.exists() or name.read_bytes() in ours)
        path.write_bytes(source.file_bytes())
    except OSError as error:
        raise BadInput(
            f"Cannot write {error.filename}: {error.strerror}. Run again with -o FILE; nothing is lost."
        ) from error
    return path

"""`solvita record`."""

from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.result_names import Verdict
from solvita.core.settings import Settings
from solvita.core.text import read_text
from solvita.problem import Test, read_source

from .shared.problem_argument import FILE, ProblemArgument, language_flag, with_problem
from .shared.terminal import run, say, say_json


@click.command()
@with_settings
@with_problem
@click.argument("verdict", type=click.Choice(Verdict, case_sensitive=False), metavar="VERDICT")
@click.option("--solution", type=FILE, help="The program that was submitted; by default the current candidate.")
@language_flag
@click.option("--submission", metavar="ID", help="The judge's id for it, so that a later verdict corrects this one.")
@click.option("--tag", "tags", multiple=True, help="One of the problem's true Codeforces tags.")
@click.option("--failing-input", type=FILE, help="An input that it failed on. It is kept as a test.")
@click.option("--failing-answer", type=FILE, help="The right answer to that input.")
@click.option("--lesson", default="", help="What to remember on similar problems.")
@json_flag
def record(
    settings: Settings,
    argument: ProblemArgument,
    verdict: Verdict,
    solution: Path | None,
    language: str | None,
    submission: str | None,
    tags: tuple[str, ...],
    failing_input: Path | None,
    failing_answer: Path | None,
    lesson: str,
    as_json: bool,
) -> None:
    """Learn from the real judge's VERDICT: AC, WA, TLE, MLE, RE, OLE or CE."""
    if failing_answer and not failing_input:
        raise click.UsageError("--failing-answer needs --failing-input.")
    if language and not solution:
        raise click.UsageError("--language needs --solution.")
    source = read_source(solution, language, settings=settings.judge) if solution else None
    answer = read_text(failing_answer) if failing_answer else None
    failing = Test(name="", input=read_text(failing_input), output=answer) if failing_input else None

    async def work(app: loop.Solvita) -> loop.OutcomeReceipt:
        session = argument.session(app)
        return await loop.record(
            session, verdict, source, submission=submission, tags=tags, failing_test=failing, lesson=lesson
        )

    receipt = run(settings, work)
    if as_json:
        say_json(receipt.model_dump(mode="json"))
        return
    heard = {"new": "Recorded", "repeat": "Already recorded:", "correction": f"Corrected {receipt.previous} to"}
    whose = (
        f"for program {receipt.program[:6]}."
        if receipt.program
        else "but no program is known, so nothing was learned. Run it again with --solution FILE."
    )
    say(f"{heard[receipt.status]} {receipt.verdict} {whose}")

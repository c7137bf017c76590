"""`solvita hack`."""

import sys
from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings
from solvita.problem import read_source
from solvita.testing.evidence.facts import Trust
from solvita.testing.evidence.results import HackReport, Standing

from .shared.kit_flags import read_kit, with_kit
from .shared.problem_argument import FILE, ProblemArgument, language_flag, with_problem
from .shared.reach_lines import say_reach
from .shared.terminal import run, say, say_failure, say_json

# A crash or a passed limit needs no answer, so nothing is said for it.
_WHY_TRUSTED: dict[Trust, str] = {
    "official": "The verdict comes from the problem's own answer or checker, or from an answer that you gave.",
    "trusted reference": "The expected answer comes from your reference.",
    "checker": "The checker or interactor judged the output by itself.",
    "two witnesses": "The reference and the witness both ran on this input, and gave this answer.",
    "confirmed reference": "Only one reference can answer this input. Check it by hand, or give a second that can.",
    "one witness": "The expected answer comes from one unconfirmed reference. Check it by hand, or give --reference.",
}


@click.command()
@with_settings
@with_problem
@click.argument("solution", type=FILE)
@language_flag
@with_kit
@click.option(
    "--seconds",
    type=click.FloatRange(0, min_open=True),
    metavar="N",
    help="Stop after this long. By default: 20 s, and longer if the programs are slow.",
)
@json_flag
def hack(
    settings: Settings,
    argument: ProblemArgument,
    solution: Path,
    language: str | None,
    seconds: float | None,
    as_json: bool,
    **files: Path | None,
) -> None:
    """Look for a valid input that breaks SOLUTION.

    With --spec it needs no model, and finds crashes, overflow and time or memory failures. With --reference too,
    it finds wrong answers. What you give is remembered for the problem.
    """
    source, given = read_source(solution, language, settings=settings.judge), read_kit(settings, **files)

    async def work(app: loop.Solvita) -> tuple[str, HackReport, Standing, Path | None]:
        session = argument.session(app)
        await loop.equip_as_given(session, **given)
        await loop.bring(session, source)
        hacked = await loop.hack_on_request(session, source.digest, seconds=seconds)
        assert hacked.hack
        return (
            session.id,
            hacked.hack,
            session.standing(),
            session.export_test(hacked.hack_test) if hacked.hack_test else None,
        )

    problem_id, report, standing, path = run(settings, work)
    example = report.counterexample
    if as_json:
        found = example and {**example.model_dump(mode="json"), "verdict": example.verdict, "input_path": str(path)}
        shown = report.model_dump(mode="json") | {"summary": str(report), "counterexample": found}
        status = standing.model_dump(include={"status", "headline", "gaps", "time_allowance"})
        say_json({"problem_id": problem_id, **shown, **status})
    else:
        say(str(report).removeprefix(report.result).lstrip(": "), report.result)
        if example:
            say_failure(example.result)
            say(f"Found by the {example.attack} attack: {example.label}.")
            if why_trusted := _WHY_TRUSTED.get(example.trust):
                say(why_trusted)
            say(f"The input is in {path}")
        else:
            say_reach(report.reach)
        tried = ", ".join(f"{each.attack} {each.valid:,}" for each in report.tried)
        say(f"Valid inputs tried in {report.seconds:.1f} s: {tried or 'none'}.")
        if standing.time_allowance:
            say(str(standing.time_allowance))
        if report.result != "inconclusive":  # whose headline holds the notes already
            for note in report.notes:
                say(f"Note: {note}")
        if not example:
            say(standing.headline, standing.status)
    sys.exit(report.result != "survived")

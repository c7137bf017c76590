"""`solvita certify`."""

import sys
from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.errors import BadInput
from solvita.core.settings import Settings

from .shared.kit_flags import read_kit, with_kit
from .shared.problem_argument import ProblemArgument, with_problem
from .shared.reach_lines import say_reach
from .shared.terminal import run, say, say_block, say_json


@click.command()
@with_settings
@with_problem
@with_kit
@json_flag
def certify(settings: Settings, argument: ProblemArgument, as_json: bool, **files: Path | None) -> None:
    """Build a certified test suite for PROBLEM. With a model, whatever you do not give is written for you."""
    given = read_kit(settings, **files)

    async def work(app: loop.Solvita) -> tuple[str, loop.Suite]:
        session = argument.session(app)
        await loop.equip_as_given(session, **given)
        if not (set(session.attempt.kit.origins.values()) - {"draft"} or session.has_model("oracle")):
            raise BadInput("There is nothing to certify with. Give --reference, or a --model.")
        return session.id, await loop.certify_on_request(session)

    problem_id, suite = run(settings, work)
    if as_json:
        shown = suite.model_dump(mode="json", include={"accepted", "ratio", "refusal", "flaws", "dispute", "reach"})
        say_json({"problem_id": problem_id, **shown, "tests": len(suite.tests)})
    else:
        say(f"{problem_id}: {suite}", "accepted" if suite.accepted else "rejected")
        for flaw in suite.flaws:
            say(flaw)
        say_reach(suite.reach)
        if suite.dispute:
            say_block("Two references disagree on this input", suite.dispute.input)
            say_block("The reference prints", suite.dispute.outputs[0])
            say_block("The witness, a second reference, prints", suite.dispute.outputs[1])
    sys.exit(not suite.accepted)

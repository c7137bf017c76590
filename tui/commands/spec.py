"""`solvita spec`."""

import sys

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings
from solvita.inputs.drafting import DraftedSpec, draft_spec
from solvita.problem import Problem

from .shared.problem_argument import ProblemArgument, with_problem
from .shared.terminal import run, say, say_json


@click.command()
@with_settings
@with_problem
@json_flag
def spec(settings: Settings, argument: ProblemArgument, as_json: bool) -> None:
    """Draft an input spec from the statement of PROBLEM, with no model.

    What it prints is a spec file, to save and give to --spec. Its comments list the sentences that the draft may not
    enforce. If there is no draft that accepts the samples, it prints the part that it could read and exits with 1.
    """

    async def work(app: loop.Solvita) -> Problem:
        return argument.one(app)

    problem = run(settings, work)
    draft = draft_spec(problem)
    if as_json:
        say_json(draft.model_dump(mode="json"))
    else:
        for line in _as_file(problem, draft):
            say(line)
    if draft.spec is None:
        sys.exit(1)


def _as_file(problem: Problem, draft: DraftedSpec) -> list[str]:
    if problem.judging.interactive:
        return ["# No draft: the problem is interactive, and its statement does not describe the interactor's input."]
    lines = (draft.spec or draft.partial).splitlines()
    if draft.spec is None:
        reason = "this is the part that could be read" if lines else "no description of the input was understood"
        lines.insert(0, f"# No draft: {reason}.")
    if draft.unread:
        lines += ["", "# The spec may not enforce these sentences:", *(f"# - {each}" for each in draft.unread)]
    return lines

"""`solvita plan`."""

import click

from solvita import loop
from solvita.agents.planner.plan import Plan
from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings

from .shared.problem_argument import ProblemArgument, with_problem
from .shared.terminal import run, say, say_block, say_json


@click.command()
@with_settings
@with_problem
@json_flag
def plan(settings: Settings, argument: ProblemArgument, as_json: bool) -> None:
    """Have the Planner restate PROBLEM, tag it, sketch a solution and describe its input."""

    async def work(app: loop.Solvita) -> tuple[str, Plan]:
        session = argument.session(app)
        return session.id, await loop.plan(session)

    problem_id, made = run(settings, work)
    if as_json:
        say_json({"problem_id": problem_id, **made.model_dump(mode="json")})
        return
    say(f"{problem_id}: {made.difficulty}, confidence {made.confidence:.0%}; {', '.join(made.tags + made.fine_tags)}")
    say_block("Objective", made.formal.objective)
    say_block("Constraints", made.formal.constraints)
    say_block("Edge cases", "\n".join(made.formal.edge_cases))
    say_block("Sketch", made.sketch)
    say_block("Complexity", made.complexity)
    say_block("Input spec", made.spec)

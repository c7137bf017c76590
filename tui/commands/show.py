"""`solvita show`."""

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings
from solvita.problem import Problem, describe
from solvita.problem.wording.judging_rules import describe_rules, describe_sources

from .shared.problem_argument import ProblemArgument, with_problem
from .shared.terminal import printable, run, say, say_block, say_json


@click.command()
@with_settings
@with_problem
@json_flag
def show(settings: Settings, argument: ProblemArgument, as_json: bool) -> None:
    """Say what was understood of PROBLEM, and store it under the id shown.

    PROBLEM is a stored id, a package or zip, a folder with statement.md and tests/, a saved page, a Companion JSON
    file, a text file, a URL, or - for standard input.
    """

    async def work(app: loop.Solvita) -> list[Problem]:
        problems = argument.read(app)
        for problem in problems:
            app.add(problem)
        return [argument.overridden(problem) for problem in problems]

    problems = run(settings, work)
    if as_json:
        say_json({"problems": [_as_json(problem) for problem in problems]})
        return
    for problem in problems:
        click.secho(printable(f"{problem.title}  ({problem.id})"), bold=True)
        say(f"{problem.time_limit_ms} ms, {problem.memory_limit_mb} MB. Judging: {describe_rules(problem.judging)}")
        for source in describe_sources(problem.judging):
            say(f"  {source}")
        for note in problem.notes:
            say(f"Note: {note}")
        say(f"\n{problem.statement}\n")
        for sample in problem.samples:
            say_block(f"Sample {sample.name} input", sample.input)
            say_block(f"Sample {sample.name} output", sample.output)
        say()


def _as_json(problem: Problem) -> dict[str, object]:
    judging = problem.judging.model_dump(exclude={"checker", "interactor"})
    return {
        **problem.model_dump(mode="json"),
        "interactive": problem.judging.interactive,
        "judging": {**judging, "description": describe(problem.judging)},
    }

"""The `add_problem` tool."""

import asyncio
from itertools import pairwise
from pathlib import Path

from solvita.core.concurrency import in_background
from solvita.core.errors import BadInput
from solvita.loop import Session, use_draft
from solvita.problem import Problem, describe, make_problem, merge, parse_text, read_problems

from .. import arguments, results, uris
from .context import ToolContext
from .guidance import guide_from_start


async def store_problems(context: ToolContext, given: arguments.AddProblemArguments) -> list[Session]:
    """Each gets a drafted spec."""
    if given.path and not context.local:
        raise BadInput("Over HTTP the server reads no path or URL. Give the problem as `statement` and `samples`.")
    problems = await asyncio.wrap_future(in_background(lambda: _read(given)))
    # Samples that are sent again replace the old ones, so that a mistyped one can be corrected.
    sessions = [context.app.add(each, replace=bool(given.samples)) for each in problems]
    for session in sessions:
        use_draft(session, quietly=True)
    return sessions


async def add_problem(context: ToolContext, given: arguments.AddProblemArguments) -> results.AddProblemToolResult:
    session, *others = await store_problems(context, given)
    kit = session.attempt.kit
    problem, first = session.problem, ""
    if not problem.samples and not problem.judging.interactive:
        first = "No samples were found. If there are any, call `add_problem` again with `samples` too. Otherwise:"
    elif not session.attempt.candidate and session.has_model("solver"):
        first = "`solve` with only this problem_id has the server's model do everything. To do it yourself:"
    return results.AddProblemToolResult(
        problem_id=session.id,
        title=problem.title,
        time_limit_ms=problem.time_limit_ms,
        memory_limit_mb=problem.memory_limit_mb,
        judging=describe(problem.judging),
        samples=[results.ShownSample(input=test.input, output=test.output) for test in problem.samples],
        uri=uris.PROBLEM.at(session.id),
        statement=problem.statement if given.path else None,
        notes=list(problem.notes) or None,
        spec=kit.spec if kit.spec_is_drafted else None,
        unread=list(kit.unread) if kit.spec_is_drafted and kit.unread else None,
        other_problem_ids=[other.id for other in others] or None,
        **guide_from_start(session, first),
    )


def _read(given: arguments.AddProblemArguments) -> list[Problem]:
    if given.statement and given.path:
        raise BadInput("Give either `statement` or `path`, not both.")
    if not (given.statement or given.path or given.samples):
        raise BadInput("Give the problem: its text as `statement`, or a file or folder as `path`.")
    samples = [(sample.input, sample.output) for sample in given.samples or ()]
    if given.path:
        problems = read_problems(_public(given.path))
    else:
        problems = parse_text(given.statement) if given.statement else [make_problem("", samples)]
    if not (samples or given.time_limit_ms or given.memory_limit_mb):
        return problems
    if len(problems) > 1:
        raise BadInput(f"That is {len(problems)} problems. Give samples and limits with one problem at a time.")
    (read,) = problems
    corrected = make_problem(
        read.statement,
        samples,
        id=read.id,
        title=read.title,
        time_limit_ms=given.time_limit_ms,
        memory_limit_mb=given.memory_limit_mb,
        judging=read.judging if read.judging.official else None,
    )
    return [merge(read, corrected)]


def _public(source: str) -> str:
    if source == "-":
        raise BadInput("The server's standard input is not a problem. Give the text as `statement`.")
    try:
        parts = () if "://" in source else Path(source).expanduser().resolve().parts
    except (OSError, RuntimeError, ValueError) as error:
        raise BadInput(f"`path` is not a usable path: {error}. Give an absolute one.") from error
    if ("data", "secret") in pairwise(part.lower() for part in parts):
        raise BadInput("A package's secret tests are never read. Give the package's own folder as `path`.")
    return source

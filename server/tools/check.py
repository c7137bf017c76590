"""The `check` tool."""

from solvita import loop
from solvita.core.errors import BadInput
from solvita.inputs import syntax
from solvita.loop import Candidate, Session
from solvita.testing.kit import Flaw

from .. import arguments, results
from . import views
from .add_problem import store_problems
from .certify import equip_with
from .context import ToolContext, source_of
from .guidance import step_after_check


async def check(context: ToolContext, given: arguments.CheckArguments) -> results.CheckToolResult:
    source, adding = (
        source_of(given.code, language=given.language),
        given.model_dump(include=set(arguments.AddProblemArguments.model_fields), exclude_none=True),
    )
    if bool(given.problem_id) == bool(adding):
        raise BadInput("Give either a stored `problem_id`, or the problem itself as `statement` or `path`.")
    if given.problem_id:
        session = context.app.session(given.problem_id)
    else:
        session, *others = await store_problems(context, arguments.AddProblemArguments.read(adding))
        if others:
            ids = ", ".join(each.id for each in (session, *others))
            raise BadInput(f"That is a contest. Its problems are now stored: give one of {ids} as `problem_id`.")
    flaws = await equip_with(session, given)
    candidate = await loop.check(session, source, flaws)
    return _result(session, candidate, flaws, local=context.local, new=not given.problem_id)


def _result(
    session: Session, candidate: Candidate, flaws: list[Flaw], *, local: bool, new: bool
) -> results.CheckToolResult:
    standing, suite, kit = session.standing(candidate.digest), session.attempt.suite, session.attempt.kit
    flaws = [*flaws, *(flaw for flaw in (suite.flaws if suite else ()) if flaw not in flaws)]
    example = candidate.runs.counterexample
    failure = candidate.failure or (example.as_failure() if example else None)
    gaps = [gap for gap in standing.gaps if gap != standing.headline]
    questioned = bool(session.lab.unchecked_promises)
    needs_syntax = any(flaw.part == "spec" for flaw in flaws) or not (
        kit.spec or kit.generator or candidate.trial.failed
    )
    return results.CheckToolResult(
        problem_id=session.id,
        status=standing.status,
        headline=standing.headline,
        reach=views.reach(standing.reach, standing.gaps) or results.ShownReach(),
        failure=views.failure(session, failure, local=local) if failure else None,
        gaps=gaps or None,
        flaws=[str(flaw) for flaw in flaws] or None,
        dispute=views.dispute(suite),
        spec=kit.spec if kit.spec_is_drafted and (new or questioned) else None,
        notes=list(session.problem.notes) if new and session.problem.notes else None,
        brief=syntax() if needs_syntax else None,
        next=step_after_check(session, candidate, flaws),
    )

"""The `plan` tool."""

from solvita import loop
from solvita.inputs import syntax
from solvita.loop import assistant_advice

from .. import arguments, results
from ..prompts import render
from . import views
from .context import ToolContext
from .guidance import WRITE_A_PLAN, Guidance, guide

RULES = {"several_answers", "tolerance", "ignore_case", "interactive"}
MEND_THE_SPEC = "The spec was refused: see `remarks`. Call `plan` with a corrected `spec`."


async def plan(context: ToolContext, given: arguments.PlanArguments) -> results.PlanToolResult:
    session = context.app.session(given.problem_id)
    session.statement_needed()
    before = session.attempt.plan
    only_id, remarks = given.model_fields_set == {"problem_id"}, list[str]()
    written = await loop.plan(session) if only_id and session.has_model("planner") else None
    if not only_id:
        rules = given.model_dump(include=RULES)
        remarks = await assistant_advice.amend_plan(
            session, given.tags, given.approach, given.spec, given.quotes, **rules
        )
        if given.spec and given.spec == session.attempt.kit.spec:
            remarks.append("The spec accepts the samples.")
    advice = assistant_advice.planning_advice(session, rethink=only_id and not written)
    kept = session.attempt.plan
    tags = [*kept.tags, *kept.fine_tags] if kept else []
    changed = kept is not None and (not before or (kept.sketch, kept.tags) != (before.sketch, before.tags))
    approach = assistant_advice.drafting_advice(session, afresh=changed)
    guidance: Guidance
    if only_id and not written:
        brief, guidance = render("plan", tags=session.knowledge.vocabulary().coarse), {"next": WRITE_A_PLAN}
    elif given.spec and given.spec != session.attempt.kit.spec:
        brief, guidance = syntax(), {"next": MEND_THE_SPEC}
    else:
        brief, guidance = None, guide(session)
    return results.PlanToolResult(
        advice=views.advice(advice),
        similar_problems=views.similar_problems(session),
        skills=views.skills(session, approach),
        solver_advice=views.advice(approach.advice),
        tags=tags or list(session.likely_tags()),
        approach=written.sketch if written else None,
        spec=session.attempt.kit.spec if written else None,
        remarks=remarks or None,
        brief=brief,
        **guidance,
    )

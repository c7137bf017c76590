"""The Planner's steps."""

from functools import partial

from solvita.agents.planner import examining, writing
from solvita.agents.planner.plan import Plan
from solvita.agents.planner.writing import PlannerBrief
from solvita.core.concurrency import compute
from solvita.core.events import Notice, Progress, emit
from solvita.loop.session import Session
from solvita.loop.steps.drafted_spec import DISAGREES, questions_for, use_draft
from solvita.loop.steps.solver_examines import begin_approach
from solvita.testing.kit_checks import spec_flaw


def brief_planner(session: Session, failure: str | None = None) -> PlannerBrief:
    """The network's advice, which is noted as given."""
    statement, knowledge = session.statement_needed().statement, session.knowledge
    advice = knowledge.advise("plan", session.context("REPLAN" if failure else "PLAN", failure))
    with session.edit() as attempt:
        attempt.plan_advice = advice
    tags, precedents = knowledge.predict_tags(statement), session.precedents()
    return PlannerBrief(advice=advice, tags=tuple(tags), precedents=tuple(precedents))


async def adopt_plan(session: Session, plan: Plan, *, by_model: bool = False) -> list[str]:
    """Check a plan against the samples and keep it. Returns a remark on each thing that was wrong with it."""
    given, vocabulary = session.given_problem, session.knowledge.vocabulary()
    plan, remarks = await compute(lambda: examining.examine_plan(plan, given, vocabulary))
    spec, problem = plan.spec, examining.judged_as(given, plan)
    sound = spec and not await compute(lambda: spec_flaw(spec, problem))
    questions = await compute(partial(questions_for, spec, problem)) if spec and sound else ()
    with session.edit() as attempt:
        attempt.plan = plan
        # A model's spec is only a first try, which must not displace one that has been checked since.
        settled = by_model and attempt.kit.spec and not attempt.kit.spec_is_drafted
        if sound and not settled and spec != attempt.kit.spec:
            kit = attempt.kit.with_parts("oracle" if by_model else "assistant", spec=spec)
            attempt.kit = kit.model_copy(update={"unread": questions})
            remarks += [question for question in questions if question.startswith(DISAGREES)]
        elif attempt.kit.spec_is_drafted and problem.judging.interactive:
            attempt.kit = attempt.kit.without("spec")  # it was read from what is really a dialogue
    return remarks


async def plan(session: Session, failure_class: str | None = None, failure: str = "") -> Plan:
    """Have the model write a plan; after a failure, another one."""
    author, old = session.author, session.attempt.plan if failure_class else None
    emit(Progress("Planning again" if old else "Reading the problem", "planner"))
    use_draft(session, quietly=True)
    kit = session.attempt.kit
    brief, vocabulary = brief_planner(session, failure_class), session.knowledge.vocabulary()
    written = await writing.write_plan(
        author,
        session.problem,
        brief,
        vocabulary,
        old,
        f"{failure_class}: {failure}",
        draft=kit if kit.spec_is_drafted else None,
    )
    if old:
        written = written.model_copy(update={"judging": old.judging, "spec": old.spec})
    for remark in await adopt_plan(session, written, by_model=True):
        emit(Notice(remark, "planner"))
    kept = session.attempt.plan
    assert kept
    tags = ", ".join(kept.tags) or "no tags"
    emit(Notice(f"Plan ({kept.difficulty}; {tags}): {kept.complexity or kept.sketch[:100]}", "planner"))
    return kept


async def replan(session: Session, branch: int, failure_class: str, cause: str) -> None:
    """The branch's approach has failed, so it starts afresh under a new plan."""
    emit(Notice(f"The approach has failed ({failure_class}): {cause}", "solver"))
    history = session.attempt.approach(branch).history
    await plan(session, failure_class, "\n".join([cause, *history]))
    begin_approach(session, branch, sampled_skills=False)

"""Advice for an author who takes the steps in any order, as an assistant does.

Advice is drawn once for each thing to be written, and then repeated, so that the reward goes to what was really read.
Call these only to show what they return.
"""

from collections.abc import Sequence

from solvita.agents.planner.judging import amended_rules
from solvita.agents.planner.plan import Plan
from solvita.knowledge import Advice
from solvita.loop.attempt import Approach
from solvita.loop.session import Session
from solvita.loop.steps.hacker import brief_hacker
from solvita.loop.steps.oracle_examines import brief_oracle
from solvita.loop.steps.planner import adopt_plan, brief_planner
from solvita.loop.steps.solver_examines import begin_approach, brief_solver, predates_the_plan
from solvita.testing.kit import Flaw


async def amend_plan(
    session: Session,
    tags: Sequence[str] | None,
    sketch: str | None,
    spec: str | None,
    quotes: Sequence[str] | None = None,
    **rules: float | None,
) -> list[str]:
    """Adopt the stored plan with whatever is not None replaced. `rules` are as for `amended_rules`."""
    old = session.attempt.plan or Plan(sketch="")
    judging = amended_rules(session.given_problem.statement, old.judging, quotes or (), rules)
    # The old plan's spec must not come back over one that has been corrected since.
    changes: dict[str, object] = {"sketch": sketch or old.sketch, "spec": spec, "judging": judging}
    if tags is not None:
        changes |= {"tags": tuple(tags), "fine_tags": ()}
    return await adopt_plan(session, old.model_copy(update=changes))


def planning_advice(session: Session, *, rethink: bool) -> Advice:
    """With `rethink`, a candidate that has failed brings advice for another plan."""
    attempt = session.attempt
    failure = attempt.failure_of(attempt.candidate) if rethink and attempt.candidate else None
    if failure and not failure.doubt:
        return brief_planner(session, failure.result.verdict).advice
    # Silence is broken only by new tags. Asking again in the same situation would start a new approach for nothing.
    settled = attempt.plan_advice.items or attempt.plan_advice.features == session.context("PLAN").features
    return attempt.plan_advice if settled else brief_planner(session).advice


def drafting_advice(session: Session, *, afresh: bool) -> Approach:
    """The approach, with its skills and the Solver's advice. It is a new one `afresh`, or under new planning advice."""
    attempt = session.attempt
    outdated = predates_the_plan(session) or attempt.approach().plan_advice != attempt.plan_advice
    if afresh or outdated or not attempt.approach().choice:
        begin_approach(session)
        brief_solver(session)
    return session.attempt.approach()


def repair_advice(session: Session, verdict: str) -> Advice:
    if session.attempt.approach_number(0) is None:
        begin_approach(session, sampled_skills=False)
    return brief_solver(session, failure=verdict).advice


def oracle_advice(session: Session, flaws: Sequence[Flaw] = ()) -> Advice:
    """A reference with a flaw brings another family."""
    if any(flaw.part == "reference" for flaw in flaws):
        with session.edit() as attempt:
            attempt.give_up_family()
            attempt.oracle_advice = Advice()
    if not session.attempt.oracle_advice.items:
        brief_oracle(session)
    return session.attempt.oracle_advice


def attack_advice(session: Session, digest: str) -> Advice:
    given = session.attempt[digest].hack_advice
    return given if given.items else brief_hacker(session, digest)

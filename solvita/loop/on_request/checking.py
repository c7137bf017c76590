"""Certify, judge and hack in one step, and compare several programs."""

from collections.abc import Sequence

from solvita.languages import Source
from solvita.loop.attempt import Candidate
from solvita.loop.session import Session
from solvita.loop.steps import hacker
from solvita.loop.steps.drafted_spec import use_draft
from solvita.loop.steps.oracle_examines import certify
from solvita.loop.steps.solver_examines import bring
from solvita.testing.evidence.suite import missing_parts
from solvita.testing.kit import Flaw


async def check(session: Session, source: Source, flaws: Sequence[Flaw] = ()) -> Candidate:
    """Take a program as far as the kit allows, with no model. Whatever is known already is not done again."""
    use_draft(session, quietly=True)
    candidate = await bring(session, source)
    if candidate.trial.failed and not candidate.trial.passes("sample"):
        return candidate
    await certify_if_possible(session, flaws)
    candidate = await bring(session, source)
    if session.standing(candidate.digest).status == "passed" or candidate.runs.compile_error:
        return candidate
    return await hacker.hack(session, candidate.digest)


async def certify_if_possible(session: Session, flaws: Sequence[Flaw] = ()) -> None:
    attempt = session.attempt
    if not (attempt.suite and attempt.suite.accepted) and not missing_parts(attempt.evidence):
        await certify(session, list(flaws))

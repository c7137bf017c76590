"""One run of the method, within its budgets, and what it ends with."""

import asyncio

from solvita.core.errors import BudgetExhausted, ModelError
from solvita.core.record import Record
from solvita.core.result_names import Status
from solvita.languages import Source
from solvita.llm import Spending
from solvita.loop import rewards
from solvita.loop.method import run_method
from solvita.loop.session import Session
from solvita.testing.evidence.reach import Reach
from solvita.testing.evidence.results import Badge


class Result(Record):
    problem_id: str
    status: Status
    badge: Badge
    source: Source | None
    headline: str
    evidence: tuple[str, ...]
    reach: Reach
    spending: Spending
    """Of all the runs on this problem."""


async def solve(session: Session, start_from: Source | None = None) -> Result:
    """Run the loop, or carry it on. However it ends, the best candidate so far is current: see `result`."""
    session.statement_needed()
    meter, stopped = session.author.meter, "The run was interrupted."
    await session.app.sandbox.start()  # before anything is paid for
    with session.edit() as attempt:
        attempt.stopped = ""
    try:
        async with asyncio.timeout(meter.seconds_left):
            await run_method(session, start_from)
        stopped = ""
    except (TimeoutError, BudgetExhausted) as error:
        stopped = str(error) or str(meter.out_of_time())
    except ModelError as error:
        stopped = str(error)
        raise
    finally:
        with session.edit() as attempt:
            chosen = attempt.best(attempt.kept_by_solver())
            attempt.current = chosen.digest if chosen else attempt.current
            attempt.stopped = stopped
    if chosen and not stopped:
        rewards.conclude(session, chosen.digest)
    return result(session)


def result(session: Session) -> Result:
    attempt, standing = session.attempt, session.standing()
    source = attempt.candidate.source if attempt.candidate else None
    return Result(
        problem_id=session.id,
        source=source,
        spending=attempt.spending,
        status=standing.status,
        badge=standing.badge,
        headline=standing.headline,
        evidence=standing.evidence,
        reach=standing.reach,
    )

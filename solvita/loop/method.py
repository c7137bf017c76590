"""The method: plan; certify while drafting; repair until the tests pass; hack; and back to repair."""

import asyncio

from solvita.core.concurrency import together
from solvita.core.errors import BudgetExhausted, ModelError
from solvita.core.result_names import Status
from solvita.llm import Spending
from solvita.loop import rewards
from solvita.loop.session import Session
from solvita.loop.stages import Stages
from solvita.loop.standing import Badge, best
from solvita.loop.steps import planner
from solvita.problem.model import Record, Source


class Result(Record):
    problem_id: str
    status: Status
    badge: Badge
    source: Source | None
    evidence: tuple[str, ...]
    spending: Spending
    """Of all the runs on this problem."""


async def _loop(session: Session, stages: Stages, start_from: Source | None) -> None:
    if not session.attempt.plan:
        await planner.plan(session)
    await together(stages.certify(), *(stages.draft(branch, start_from) for branch in stages.branches))
    while True:
        await together(*(stages.mend(branch) for branch in stages.branches))
        if await stages.branches_disagree():
            continue
        leader = stages.leader()
        if not leader or not await stages.hack_finds_work(leader):
            break
    await stages.judge_the_rest()


async def solve(session: Session, start_from: Source | None = None) -> Result:
    """Run the loop, or carry it on. However it ends, the best candidate so far is current: see `result`."""
    session.statement_needed()
    stages, meter, stopped = Stages(session), session.author.meter, "The run was interrupted."
    await session.app.sandbox.start()  # before anything is paid for
    with session.edit() as attempt:
        attempt.stopped = ""
    try:
        async with asyncio.timeout(meter.seconds_left):
            await _loop(session, stages, start_from)
        stopped = ""
    except (TimeoutError, BudgetExhausted) as error:
        stopped = str(error) or str(meter.out_of_time())
    except ModelError as error:
        stopped = str(error)
        raise
    finally:
        with session.edit() as attempt:
            chosen = best(attempt, session.problem, stages.candidates())
            attempt.current, attempt.stopped = chosen.digest if chosen else attempt.current, stopped
    if chosen and not stopped:
        rewards.conclude(session, chosen.digest)
    return result(session)


def result(session: Session) -> Result:
    attempt, standing = session.attempt, session.standing()
    source = attempt.candidate.source if attempt.candidate else None
    return Result(
        problem_id=session.id, source=source, spending=attempt.spending, **standing.model_dump(exclude={"gaps"})
    )

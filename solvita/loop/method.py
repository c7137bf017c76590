"""The method: plan; certify beside the draft; judge and repair; hack; and back to repair, plan or kit."""

from itertools import pairwise

from solvita.core.concurrency import together
from solvita.core.events import Notice, emit
from solvita.languages import Source
from solvita.loop.allowance import Allowance
from solvita.loop.attempt import Candidate
from solvita.loop.session import Session
from solvita.loop.steps import hacker, oracle_writes, planner, solver_examines, solver_writes
from solvita.testing.evidence.results import Failure
from solvita.testing.evidence.trust import LONE


async def run_method(session: Session, start_from: Source | None) -> None:
    allowance = Allowance(session.settings.loop)
    if not session.attempt.plan:
        await planner.plan(session)
    await together(
        oracle_writes.write_suite(session),
        *(
            _first_program(session, allowance, branch, start_from if branch == 0 else None)
            for branch in allowance.branches
        ),
    )
    while True:
        await together(*(_judge_and_repair(session, allowance, branch) for branch in allowance.branches))
        heads = session.attempt.heads(allowance.branches)
        if await _branches_disagree(session, allowance, heads):
            continue
        leader = session.attempt.best(heads)
        if not leader:
            break
        if await _hack_leaves_work(session, allowance, leader):
            continue
        if not await _reach_further(session, allowance, leader.digest):
            break
    if leader and session.standing(leader.digest).status == "failed":
        # An earlier program may be the best after all. It must face the same tests.
        for earlier in session.attempt.kept_by_solver():
            await solver_examines.judged(session, earlier.digest, quietly=True)


async def _first_program(session: Session, allowance: Allowance, branch: int, start_from: Source | None) -> None:
    await solver_writes.resume_branch(session, branch, start_from)
    if not session.attempt.approach(branch).head:
        await _draft(session, branch, may_replan=True)
    await _judge_and_repair(session, allowance, branch)


async def _draft(session: Session, branch: int, *, may_replan: bool) -> None:
    await solver_writes.choose_skills(session, branch)
    objection = await solver_writes.think(session, branch)
    if objection and may_replan:
        await planner.replan(session, branch, "other", objection)
        await _draft(session, branch, may_replan=False)
    else:
        await solver_writes.draft(session, branch)


async def _judge_and_repair(session: Session, allowance: Allowance, branch: int) -> None:
    """Until nothing is known against the branch. A doubtful failure is settled, never patched for."""
    while head := session.attempt.approach(branch).head:
        candidate = await solver_examines.judged(session, head)
        failure = candidate.failure
        if not failure:
            return
        if failure.kind == "judge" and not candidate.hack:
            return  # a hack may yet find the input that the real judge keeps to itself
        if failure.doubt:
            moved_on = await _settle(session, allowance, candidate, failure)
        else:
            moved_on = await _repair(session, allowance, branch, candidate, failure)
        if not moved_on:
            return


async def _settle(session: Session, allowance: Allowance, candidate: Candidate, failure: Failure) -> bool:
    """Returns whether the tests have changed."""
    if session.oracle_at_work.locked():
        async with session.oracle_at_work:
            return True
    if failure.trust not in LONE or not allowance.take_settling(failure.result.input):
        return False
    return await oracle_writes.settle(session, candidate, failure)


async def _repair(session: Session, allowance: Allowance, branch: int, candidate: Candidate, failure: Failure) -> bool:
    """A patch or a rewrite; or, if the Solver asks, a new plan or a second look at the test. False if out of rounds."""
    if not allowance.take_repair(branch):
        if allowance.first_time("say that repairs ran out", branch):
            emit(Notice("No repair rounds are left. `loop.repair_rounds` sets how many there are.", "solver"))
        return False
    diagnosis = await solver_writes.repair(session, branch, candidate, failure)
    if diagnosis and diagnosis.decision == "replan":
        await planner.replan(session, branch, diagnosis.failure_class, diagnosis.cause)
        await _draft(session, branch, may_replan=False)
    elif diagnosis and diagnosis.decision == "dispute":
        await oracle_writes.settle(session, candidate, failure)
        solver_writes.note_dispute(session, branch, failure)
    return True


async def _branches_disagree(session: Session, allowance: Allowance, heads: list[Candidate]) -> bool:
    """An input on which two branches differ becomes a test, for the Oracle to settle."""
    clean = {each.digest: each for each in heads if not each.failure}
    for one, other in pairwise(clean.values()):
        if allowance.first_time("compare", one.digest, other.digest) and await hacker.find_disagreement(
            session, one, other
        ):
            return True
    return False


async def _hack_leaves_work(session: Session, allowance: Allowance, leader: Candidate) -> bool:
    """Hack the leader, once for each kit. Returns whether that leaves something to repair or to settle."""
    if not hacker.needs_hacking(session, leader):
        return False
    if not allowance.first_time("hack", leader.digest, session.attempt.kit_digest):
        return False
    if session.attempt.easy:
        allowance.model_hacks = min(allowance.model_hacks, 1)
    hacked = await hacker.hack(session, leader.digest, model_rounds=allowance.model_hacks)
    allowance.model_hacks -= len(hacked.hypotheses) - len(leader.hypotheses)
    failure, suspicion = hacked.failure, hacked.runs.counterexample
    if failure and (not failure.doubt or failure.may_be_the_tests_fault):
        return True
    if not suspicion or hacked.approach is None or not allowance.first_time("repair a suspicion"):
        return False
    # A sanitizer's objection, a failed self-check or a time near the limit is worth one repair.
    branch = session.attempt.approaches[hacked.approach].branch
    return await _repair(session, allowance, branch, hacked, suspicion.as_failure())


async def _reach_further(session: Session, allowance: Allowance, digest: str) -> bool:
    """Where the evidence falls short, have the Oracle write its remedy, once for each part. True if the kit changed."""
    leader, before = session.attempt[digest], session.attempt.kit_digest
    if not leader.hack or leader.failure:
        return False
    flaws = [flaw for flaw in oracle_writes.remedies(session, leader) if allowance.first_time("remedy", flaw.part)]
    if flaws:
        await oracle_writes.write_suite(session, flaws)
    return session.attempt.kit_digest != before

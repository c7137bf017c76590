"""The stages of the closed loop."""

from collections import Counter
from itertools import pairwise

from solvita.core.events import Notice, emit
from solvita.llm import BadReply
from solvita.loop.attempt import Candidate
from solvita.loop.session import Session
from solvita.loop.standing import best
from solvita.loop.steps import hacker, oracle_writes, solver_writes
from solvita.loop.steps.solver_examines import judged
from solvita.problem.model import Source
from solvita.testing.trial import Failure


class Stages:
    """One run's stages, and the rounds that they have used."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.limits = session.settings.loop
        self.branches = range(self.limits.branches)
        self.repairs = Counter[int]()
        self.hack_rounds = self.limits.hack_rounds
        self.settled: set[str] = set()
        self.compared: set[str] = set()
        self.hacked: set[str] = set()
        self.polished = False

    async def certify(self) -> None:
        await oracle_writes.write_suite(self.session)

    async def draft(self, branch: int, start_from: Source | None) -> None:
        await solver_writes.first_candidate(self.session, branch, start_from if branch == 0 else None)
        await self.mend(branch)

    async def mend(self, branch: int) -> None:
        """Repair the branch until nothing is known against it. A doubtful failure is settled, never patched for."""
        session = self.session
        while head := session.attempt.approach(branch).head:
            candidate = await judged(session, head)
            if candidate.trial_basis != session.attempt.tests_digest:
                continue
            if not (failure := session.attempt.failure_of(candidate)):
                return
            if failure.doubt:
                if not await self.settle(candidate, failure):
                    return
            elif failure.kind == "judge" and not session.attempt.hack_of(candidate):
                return  # a hack may yet find the input that the real judge keeps to itself
            elif not await self.repair(branch, candidate, failure):
                return

    async def settle(self, candidate: Candidate, failure: Failure) -> bool:
        if self.session.oracle_at_work.locked():
            async with self.session.oracle_at_work:
                return True
        if (
            failure.trust != "one witness"
            or failure.result.input in self.settled
            or len(self.settled) >= self.limits.oracle_tries
        ):
            return False
        self.settled.add(failure.result.input)
        return await oracle_writes.settle(self.session, candidate, failure)

    async def repair(self, branch: int, candidate: Candidate, failure: Failure) -> bool:
        if self.repairs[branch] >= self.limits.repair_rounds:
            return False
        self.repairs[branch] += 1
        try:
            await solver_writes.repair(self.session, branch, candidate, failure)
        except BadReply as error:
            # A patch that will not apply costs a round, and the next must be a rewrite. If that fails too, stop.
            if self.session.attempt.approach(branch).stalls >= solver_writes.STALLS_BEFORE_A_REWRITE:
                raise
            with self.session.edit() as attempt:
                attempt.approach(branch).stalls = solver_writes.STALLS_BEFORE_A_REWRITE
            emit(Notice(str(error), "solver"))
        if self.repairs[branch] == self.limits.repair_rounds:
            emit(Notice(f"That was the last of {self.limits.repair_rounds} repair rounds.", "solver"))
        return True

    async def branches_disagree(self) -> bool:
        session, before = self.session, self.session.attempt.tests_digest
        clean = {each.digest: each for each in self.heads() if not session.attempt.failure_of(each)}
        for candidate, rival in pairwise(clean.values()):
            if (pair := candidate.digest + rival.digest) not in self.compared:
                self.compared.add(pair)
                if await hacker.run_against(session, candidate, rival):
                    break
        return session.attempt.tests_digest != before

    async def hack_finds_work(self, leader: Candidate) -> bool:
        """Hack the leader, once. Returns whether that leaves something to repair or to settle."""
        session = self.session
        failure = session.attempt.failure_of(leader)
        earlier = session.attempt.hack_of(leader)
        if (
            (failure and not failure.doubt and failure.kind != "judge")
            or (key := leader.digest + session.attempt.kit_digest) in self.hacked
            or session.standing(leader.digest).status == "passed"
            or (earlier and leader.hypotheses and not earlier.skipped and earlier.result != "inconclusive")
        ):
            return False
        self.hacked.add(key)
        if session.attempt.easy:
            self.hack_rounds = min(self.hack_rounds, 1)
        hacked = await hacker.hack(session, leader.digest, model_rounds=self.hack_rounds)
        self.hack_rounds -= len(hacked.hypotheses) - len(leader.hypotheses)
        if session.attempt.failure_of(hacked):
            return True
        if not (hacked.hack and (suspicion := hacked.hack.counterexample)) or self.polished or hacked.approach is None:
            return False
        # A sanitizer's objection, or a time near the limit, is worth one repair.
        self.polished = True
        doubted = Failure(kind="hack", result=suspicion.result, trust=suspicion.trust, doubt=suspicion.doubt)
        return await self.repair(session.attempt.approaches[hacked.approach].branch, hacked, doubted)

    def heads(self) -> list[Candidate]:
        attempt = self.session.attempt
        return [attempt[head] for branch in self.branches if (head := attempt.approach(branch).head)]

    def candidates(self) -> list[Candidate]:
        """The programs that a branch has kept, or has had no time to judge."""
        return [
            each for each in self.session.attempt.candidates if each.approach is not None and each.kept is not False
        ]

    def leader(self) -> Candidate | None:
        return best(self.session.attempt, self.session.problem, self.heads())

    async def judge_the_rest(self) -> None:
        """When every branch ends in failure, an earlier program may be the best. It must face the same tests."""
        if (leader := self.leader()) and self.session.standing(leader.digest).status == "failed":
            for earlier in self.candidates():
                await judged(self.session, earlier.digest, quietly=True)

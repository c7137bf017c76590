"""All that is known about the work on one problem. It is saved as JSON after each step, so fields are only added."""

from collections.abc import Callable, Iterable
from typing import Literal

from pydantic import BaseModel, PrivateAttr, field_serializer

from solvita.agents.hacker.writing import WeakSpotReport
from solvita.agents.planner.plan import Plan
from solvita.agents.probes import Probe
from solvita.agents.solver.writing import Diagnosis, SkillChoice
from solvita.core.result_names import Verdict
from solvita.core.text import short_digest
from solvita.knowledge import Advice, Proposal
from solvita.languages import Source
from solvita.llm import Spending
from solvita.testing import Kit
from solvita.testing.evidence import status
from solvita.testing.evidence.evidence import Evidence
from solvita.testing.evidence.facts import Pool
from solvita.testing.evidence.program_runs import ProgramRuns
from solvita.testing.evidence.results import Failure, HackReport, Standing, StoredTest, Suite, Trial
from solvita.testing.evidence.setup import TestSetup

CandidateOrigin = Literal["draft", "patch", "rewrite", "given"]


class Approach(BaseModel):
    """One branch's way at the problem under one plan."""

    branch: int = 0
    plan_advice: Advice = Advice()
    planned: str = ""
    """The words of that plan, which a later one may have replaced."""
    advice: Advice = Advice()
    """What the next program's author has been told."""
    proposal: Proposal = Proposal()
    choice: SkillChoice | None = None
    probes: list[Probe] = []
    think_rounds: int = 0
    notes: str = ""
    ready: bool = False
    """Whether thinking is over."""
    started_from: str | None = None
    head: str | None = None
    """The program that the next repair starts from."""
    stalls: int = 0
    """Patches in a row that regressed or gained nothing."""
    history: list[str] = []


class Candidate(BaseModel):
    source: Source
    origin: CandidateOrigin
    parent: str | None = None
    approach: int | None = None
    """Its place in `Attempt.approaches`; None for a program that was only brought to be tested or hacked."""
    advice: list[Advice] = []
    """The Solver's advice that went into it, and into the programs that it is a patch of."""
    diagnosis: Diagnosis | None = None
    kept: bool | None = None
    """None until it has been judged."""
    regressions: list[str] = []
    hack_advice: Advice = Advice()
    attack_order: Advice = Advice()
    analysis: WeakSpotReport | None = None
    """The analyst's report, while its attacks have yet to run."""
    hypotheses: list[str] = []
    outcome: Verdict | None = None
    """The real judge's verdict."""
    disowned: bool = False
    """Whether what its acceptance taught has been taken back, because it was broken afterwards."""
    _evidence: Callable[[], Evidence] = PrivateAttr()

    @property
    def digest(self) -> str:
        return self.source.digest

    @property
    def runs(self) -> ProgramRuns:
        """It and the properties below are derived from the attempt's pool of facts."""
        return self._evidence().of(self.source)

    @property
    def trial(self) -> Trial:
        return self.runs.trial

    @property
    def hack(self) -> HackReport | None:
        """None until it has been hacked with the present kit."""
        return self.runs.hack

    @property
    def hack_test(self) -> str | None:
        """The name of the test that holds the counterexample."""
        return self.hack.counterexample.result.name if self.hack and self.hack.counterexample else None

    @property
    def failure(self) -> Failure | None:
        """The best thing that is known against it."""
        return status.failure_of(self.runs, self.outcome)


class Attempt(BaseModel):
    format: int = 2
    """upgrade.py reads the documents that lack this field."""
    id: str
    title: str
    problem: str
    """The digest of the Problem's JSON in the store. `Session.problem` reads it."""
    plan: Plan | None = None
    plan_advice: Advice = Advice()
    true_tags: list[str] = []
    hints: list[str] = []
    kit: Kit = Kit()
    untested: Kit = Kit()
    """Parts that the Oracle has written, which join the kit once they have been tested."""
    audited: str = ""
    """The spec and validator that the Oracle last compared with the statement."""
    oracle_advice: Advice = Advice()
    families_tried: list[str] = []
    suite_advice: Advice = Advice()
    """What the author of the suite's reference had been told."""
    pool: Pool = Pool()
    approaches: list[Approach] = []
    candidates: list[Candidate] = []
    current: str | None = None
    spending: Spending = Spending()
    concluded: str = ""
    """The program and the status that the networks were last taught as our own verdict."""
    taught_hacks: dict[str, str] = {}
    """For each counterexample that the networks were taught, by its input: the program that it broke."""
    repair: str | None = None
    """The program that stands beside those broken ones, as the right one."""
    stopped: str = ""
    """Why the last run of the loop ended early."""

    _setup_of: Callable[["Attempt"], TestSetup] = PrivateAttr()
    _read: Callable[[str], str | None] = PrivateAttr()
    _evidence: Evidence | None = PrivateAttr(None)

    @field_serializer("pool")
    def _without_defaults(self, pool: Pool) -> object:
        """Most of its thousands of fields have their default value."""
        return pool.model_dump(mode="json", exclude_defaults=True)

    def attach(self, setup_of: Callable[["Attempt"], TestSetup], read: Callable[[str], str | None]) -> None:
        """Its session calls this, since deriving anything takes the problem and the stored texts."""
        self._setup_of, self._read = setup_of, read
        for candidate in self.candidates:
            candidate._evidence = lambda: self.evidence

    @property
    def evidence(self) -> Evidence:
        setup = self._setup_of(self)
        if not self._evidence or self._evidence.pool is not self.pool or self._evidence.setup is not setup:
            self._evidence = Evidence(self.pool, setup, self._read)
        return self._evidence

    @property
    def kit_digest(self) -> str:
        """Changes whenever the way of testing does."""
        return short_digest(self.problem, self.kit.digest, self.evidence.setup.rules)

    @property
    def tests_digest(self) -> str:
        """Changes whenever the tests do."""
        tests = [(test.input, test.output, test.trust) for test in self.tests]
        return short_digest(self.kit_digest, self.evidence.setup.unchecked_promises, tests)

    @property
    def easy(self) -> bool:
        """An easy problem gets a shorter loop."""
        return bool(self.plan and self.plan.easy)

    @property
    def suite(self) -> Suite | None:
        return self.evidence.suite

    @property
    def regressions(self) -> list[StoredTest]:
        """Counterexamples, and tests that someone added."""
        return self.evidence.kept_tests

    @property
    def tests(self) -> list[StoredTest]:
        return self.evidence.tests

    @property
    def candidate(self) -> Candidate | None:
        """The current one."""
        return self.find(self.current)

    def find(self, digest: str | None) -> Candidate | None:
        return next((each for each in self.candidates if each.digest == digest), None)

    def __getitem__(self, digest: str) -> Candidate:
        if not (candidate := self.find(digest)):
            raise KeyError(digest)
        return candidate

    def approach_number(self, branch: int) -> int | None:
        return max((at for at, each in enumerate(self.approaches) if each.branch == branch), default=None)

    def approach(self, branch: int = 0) -> Approach:
        """The branch's latest approach; an empty one, which is not kept, if it has none."""
        number = self.approach_number(branch)
        return Approach(branch=branch) if number is None else self.approaches[number]

    def heads(self, branches: Iterable[int]) -> list[Candidate]:
        """The program that each branch has reached."""
        return [self[head] for branch in branches if (head := self.approach(branch).head)]

    def kept_by_solver(self) -> list[Candidate]:
        """The programs that a branch has kept, or has had no time to judge."""
        return [each for each in self.candidates if each.approach is not None and each.kept is not False]

    def examples(self) -> list[Candidate]:
        """The programs that the networks have been told are right."""
        return [
            each
            for each in self.candidates
            if each.outcome == Verdict.AC or each.digest == self.repair or self.concluded == f"{each.digest} passed"
        ]

    def give_up_family(self) -> None:
        """The reference has failed, so the next one is advised another family."""
        self.families_tried += [item.id for item in self.oracle_advice.items if item.kind == "family"]

    def add(self, candidate: Candidate) -> None:
        """It takes the place of any with the same digest, at the end of the list."""
        candidate._evidence = lambda: self.evidence
        self.candidates = [*(each for each in self.candidates if each.digest != candidate.digest), candidate]

    def hack_of(self, candidate: Candidate) -> HackReport | None:
        return self.evidence.of(candidate.source).hack

    def failure_of(self, candidate: Candidate) -> Failure | None:
        return status.failure_of(self.evidence.of(candidate.source), candidate.outcome)

    def standing(self, candidate: Candidate | None) -> Standing:
        if not candidate:
            return status.standing_of(None, stopped=self.stopped)
        stopped = self.stopped if candidate.digest == self.current else ""
        return status.standing_of(self.evidence.of(candidate.source), candidate.outcome, stopped)

    def best(self, among: list[Candidate]) -> Candidate | None:
        """Of equals, the latest."""

        def merit(candidate: Candidate) -> tuple[object, ...]:
            earned = self.standing(candidate).status
            # What an earlier program passed on older tests does not set it above one that has faced today's.
            accepted = candidate.outcome == Verdict.AC
            return accepted, candidate.runs.up_to_date, earned != "failed", earned == "passed", candidate.trial.rank

        return max(reversed(among), key=merit, default=None)

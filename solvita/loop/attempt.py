"""All that is known about the work on one problem. It is saved as JSON after each step, so fields are only added."""

import hashlib
from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel

from solvita.agents.hacker.writing import WeakSpotReport
from solvita.agents.planner.plan import Plan
from solvita.agents.probes import Probe
from solvita.agents.solver.writing import Diagnosis, SkillChoice
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.judge import TestResult
from solvita.knowledge import Advice, Proposal
from solvita.languages import Source
from solvita.llm import Spending
from solvita.testing import Kit, Trust
from solvita.testing.kit_checks import Flaw
from solvita.testing.search.report import HackReport
from solvita.testing.suite import Dispute
from solvita.testing.trial import Failure, TestGroup, Trial

CandidateOrigin = Literal["draft", "patch", "rewrite", "given"]


class StoredTest(Record):
    name: str
    group: TestGroup
    trust: Trust
    input: str
    """This and `output` are digests of texts in the store."""
    output: str | None


class Suite(Record):
    basis: str
    accepted: bool
    ratio: float
    refusal: str = ""
    tests: tuple[StoredTest, ...] = ()
    too_big: int = 0
    """The inputs that were left out, because the reference could not answer them."""
    confirmed: bool = False
    """Whether its two witnesses agreed on enough small inputs for the reference to be believed on large ones."""
    flaws: tuple[Flaw, ...] = ()
    dispute: Dispute | None = None
    reward: float = 0
    advice: Advice = Advice()

    def __str__(self) -> str:
        if not self.accepted:
            return f"the suite was rejected: {self.refusal}"
        left_out = f"; the reference could not answer {self.too_big} more" if self.too_big else ""
        return f"a suite of {len(self.tests)} tests was accepted ({self.ratio:.0%} certified){left_out}"


class Approach(BaseModel):
    """One branch's way at the problem under one plan."""

    branch: int = 0
    plan_advice: Advice = Advice()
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
    trial: Trial = Trial()
    trial_basis: str = ""
    trial_kit: str = ""
    """The kit's basis at its trial, which outlasts the adding of a regression test."""
    hack: HackReport | None = None
    hack_basis: str = ""
    hack_test: str | None = None
    """The name of the test that holds the counterexample."""
    hack_advice: Advice = Advice()
    attack_order: Advice = Advice()
    analysis: WeakSpotReport | None = None
    """The analyst's report, while its attacks have yet to run."""
    hypotheses: list[str] = []
    outcome: Verdict | None = None
    """The real judge's verdict."""

    @property
    def digest(self) -> str:
        return self.source.digest


class Attempt(BaseModel):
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
    oracle_advice: Advice = Advice()
    families_tried: list[str] = []
    last_suite: Suite | None = None
    regressions: list[StoredTest] = []
    """Counterexamples, and tests that someone added."""
    approaches: list[Approach] = []
    candidates: list[Candidate] = []
    current: str | None = None
    spending: Spending = Spending()
    concluded: str = ""
    """The program and the status that the networks were last taught as our own verdict."""
    stopped: str = ""
    """Why the last run of the loop ended early."""

    @property
    def kit_digest(self) -> str:
        """Changes whenever the way of testing does. Evidence on another basis no longer counts."""
        rules = self.plan.judging.model_dump(exclude_defaults=True) if self.plan else {}
        return _digest(self.problem, self.kit.digest, rules)

    @property
    def tests_digest(self) -> str:
        """Changes whenever the tests do."""
        return _digest(self.kit_digest, self.kit.promises_checked, [(t.input, t.output, t.trust) for t in self.tests])

    @property
    def easy(self) -> bool:
        """An easy problem gets a shorter loop."""
        return bool(self.plan and self.plan.easy)

    @property
    def suite(self) -> Suite | None:
        return self.last_suite if self.last_suite and self.last_suite.basis == self.kit_digest else None

    @property
    def tests(self) -> list[StoredTest]:
        return [*self.regressions, *(self.suite.tests if self.suite else ())]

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

    def give_up_family(self) -> None:
        """The reference has failed, so the next one is advised another family."""
        self.families_tried += [item.id for item in self.oracle_advice.items if item.kind == "family"]

    def hack_of(self, candidate: Candidate) -> HackReport | None:
        return candidate.hack if candidate.hack_basis == self.kit_digest else None

    def failure_of(self, candidate: Candidate) -> Failure | None:
        """The best thing that is known against it."""
        found = candidate.trial.failure
        if (
            found
            and found.kind != "compile"
            and found.trust != "official"
            and candidate.trial_basis != self.tests_digest
        ):
            still_there = any(test.name == found.result.name and test.trust == found.trust for test in self.regressions)
            found = found if still_there else None
        if (hack := self.hack_of(candidate)) and hack.result == "broken" and (example := hack.counterexample):
            broken = Failure(kind="hack", result=example.result, trust=example.trust, attack=example.label)
            found = found if found and not found.doubt and found.result.name != example.result.name else broken
        if found and not found.doubt:
            return found
        if candidate.outcome and candidate.outcome not in (Verdict.AC, Verdict.JUDGE_ERROR):
            rejection = TestResult(name="the real judge", verdict=candidate.outcome)
            return Failure(kind="judge", result=rejection, trust="official")
        return found


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]

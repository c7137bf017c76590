"""Turns an attempt of store format 1, which kept results, into the facts that those results show.

What format 1 did not record is not made up. Its answers keep their trust only until the references next run, and a
program's reach is measured on the tests that were stored.
"""

import json
from collections.abc import Callable

from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.core.text import short_digest
from solvita.inputs.spec.validator import InvalidInput
from solvita.judge import TestResult
from solvita.knowledge import Advice
from solvita.loop.attempt import Attempt, Candidate
from solvita.testing.evidence.facts import (
    AttackTally,
    Discovery,
    GivenAnswer,
    HackTally,
    InputFacts,
    Pool,
    Route,
    RunFact,
    SuiteDraw,
    Suspicion,
)
from solvita.testing.evidence.pool_view import new_facts
from solvita.testing.evidence.results import StoredTest, TestRow
from solvita.testing.evidence.suite import FEWEST_INPUTS
from solvita.testing.kit import Flaw


class _Suite(Record):
    basis: str
    accepted: bool
    ratio: float
    tests: tuple[StoredTest, ...] = ()
    flaws: tuple[Flaw, ...] = ()
    advice: Advice = Advice()


class _Failure(Record):
    kind: str
    result: TestResult


class _OldTrial(Record):
    tests: tuple[TestRow, ...] = ()
    failure: _Failure | None = None


class _Counterexample(Record):
    result: TestResult
    route: Route
    attack: str
    label: str
    found_after: float
    doubt: str = ""


class _Hack(Record):
    result: str
    counterexample: _Counterexample | None = None
    tried: tuple[AttackTally, ...] = ()
    skipped: tuple[str, ...] = ()
    slowest_ms: int = 0
    seconds: float = 0
    notes: tuple[str, ...] = ()


class _Candidate(Record):
    trial: _OldTrial = _OldTrial()
    trial_kit: str = ""
    hack: _Hack | None = None
    hack_basis: str = ""


class _Attempt(Record):
    last_suite: _Suite | None = None
    regressions: tuple[StoredTest, ...] = ()
    candidates: tuple[_Candidate, ...] = ()


def upgrade(attempt: Attempt, document: str, get_text: Callable[[str], str]) -> None:
    """Fill in the pool of an attempt that was read from `document`. Raises ValidationError."""
    _Upgrade(attempt, document, get_text).run()


class _Upgrade:
    def __init__(self, attempt: Attempt, document: str, get_text: Callable[[str], str]) -> None:
        self.attempt = attempt
        self.old = _Attempt.model_validate_json(document)
        self.get_text = get_text
        plan = json.loads(document).get("plan")
        rules = {name: value for name, value in plan["judging"].items() if value} if plan else {}
        self.basis = short_digest(attempt.problem, attempt.kit.digest, rules)
        """Format 1's name for the present way of testing. Results on another basis had stopped counting."""
        self.setup = attempt.evidence.setup
        self.inputs: dict[str, InputFacts] = {}
        self.hacks: dict[str, tuple[HackTally, ...]] = {}
        self.compile_errors: dict[str, str] = {}
        self.answers: dict[str, str] = {}

    def run(self) -> None:
        attempt, suite = self.attempt, self.old.last_suite
        suite = suite if suite and suite.basis == self.basis else None
        for key, sample in self.setup.samples.items():
            self._add(key, attempt.evidence.inputs[key].copied(), sample.input)
        for test in (*(suite.tests if suite else ()), *self.old.regressions):
            self._add_test(test)
        for candidate, old in zip(attempt.candidates, self.old.candidates, strict=True):
            self._add_trial(candidate, old)
            if old.hack:
                self._add_hack(candidate, old.hack, counts=old.hack_basis == self.basis)
        draw = None
        if suite:
            attempt.suite_advice = suite.advice
            draw = SuiteDraw(
                makers=self.setup.makers,
                kit=self.setup.kit_digest,
                wanted=max(len(suite.tests), 1) if suite.accepted else FEWEST_INPUTS,
                gate=suite.ratio - 0.001 if suite.accepted else 1,
                flaws=suite.flaws,
            )
        attempt.pool = Pool(inputs=self.inputs, hacks=self.hacks, compile_errors=self.compile_errors, suite=draw)
        self._mark_failures_as_shown()
        attempt.format = Attempt.model_fields["format"].default

    def _add_test(self, test: StoredTest) -> None:
        text = self.get_text(test.input)
        facts = new_facts(text, "medium")
        facts.name, facts.group = test.name, test.group
        official = test.trust == "official"
        rests_on = "" if official else self.setup.kit_digest
        facts.given = GivenAnswer(output=test.output, trust=test.trust, rests_on=rests_on, carried_over=not official)
        self._add(test.input, facts, text)

    def _add(self, key: str, facts: InputFacts, text: str) -> None:
        try:
            facts.extents = self.setup.spec.measure(text) if self.setup.spec else {}
        except InvalidInput as error:
            facts.refusal = str(error)
        facts.validated_by = self.setup.validated_by
        self.inputs[key] = facts

    def _add_trial(self, candidate: Candidate, old: _Candidate) -> None:
        failure = old.trial.failure
        if failure and failure.kind == "compile":
            self.compile_errors[self.setup.program_id(candidate.source)] = failure.result.message
        for row in old.trial.tests:
            if row.group != "suite" or old.trial_kit == self.basis:  # each suite reused the same names
                shown = failure.result if failure and failure.result.name == row.name else None
                self._add_run(candidate, shown or TestResult(**row.model_dump(exclude={"group"})))

    def _add_run(self, candidate: Candidate, result: TestResult) -> InputFacts | None:
        facts = next((each for each in self.inputs.values() if each.name == result.name), None)
        if not facts:
            return None
        program, answer = self.setup.program_id(candidate.source), facts.given.output if facts.given else None
        ended = result.verdict in (Verdict.AC, Verdict.WA) and not self.setup.interactive
        # The output was not kept, so it is named by what was said of it. Should its text be wanted, it runs again.
        output = f"ruled {result.verdict}" if ended else ""
        for beside in (answer, output) if ended and answer else (output,) if ended else ():
            facts.rulings[self.setup.ruling_key(facts.group, output, beside or "")] = (
                result.verdict if beside == answer or not answer else Verdict.AC
            )
        facts.runs[program] = RunFact(
            ending=Verdict.AC if ended else result.verdict,
            output=output,
            kinds=self.setup.kinds_of(self.get_text(answer)) if answer and facts.group != "sample" else (),
            cpu_ms=result.cpu_ms,
            memory_kb=result.memory_kb,
            message=result.message,
            stopped=result.verdict == Verdict.TLE and not result.message.startswith("it took"),
            repeated=result.verdict != Verdict.AC,
        )
        if result.input:
            facts.failures[program] = result
        return facts

    def _add_hack(self, candidate: Candidate, hack: _Hack, *, counts: bool) -> None:
        program = self.setup.program_id(candidate.source)
        tally = HackTally(
            validated_by=self.setup.validated_by if counts else "an earlier kit",
            references=self.setup.reference_ids,
            rules=self.setup.rules,
            **hack.model_dump(exclude={"result", "counterexample"}),
        )
        self.hacks[program] = (tally,)
        example = hack.counterexample
        facts = self._add_run(candidate, example.result) if example else None
        if not example or not facts:
            return
        facts.discoveries[program] = Discovery(
            attack=example.attack, route=example.route, label=example.label, seconds=example.found_after
        )
        if example.result.verdict == Verdict.AC and example.result.finding:
            facts.suspicions[program] = Suspicion(reason="sanitizer", doubt=example.doubt, result=example.result)
        if hack.result == "broken" and facts.group != "sample":
            self.attempt.taught_hacks[facts.text] = candidate.digest

    def _mark_failures_as_shown(self) -> None:
        """A failure's texts are kept under a key that only the finished pool can give."""
        attempt = self.attempt
        for candidate in attempt.candidates:
            runs = candidate.runs
            for key, facts in attempt.pool.inputs.items():
                result = facts.failures.pop(runs.id, None)
                if result and key in runs.outcomes:
                    facts.failures[runs.outcomes[key].failure_key(runs.id)] = result
        attempt.pool = attempt.pool.model_copy()  # so that nothing derived before that is used

"""One program's runs on the pool's inputs: its table of results, its smallest failure, its hack and its reach."""

import re
from collections import Counter
from functools import cached_property

from solvita.core.result_names import HackResult, Verdict
from solvita.judge import TestResult
from solvita.languages import Source
from solvita.testing.evidence.facts import KNOWN_TESTS, Discovery, InputFacts, added_refusals
from solvita.testing.evidence.outcomes import RunOutcome, outcome_of
from solvita.testing.evidence.pool_view import PoolView, supply_of
from solvita.testing.evidence.reach import Counts, Reach, Visit, measure_reach
from solvita.testing.evidence.results import Counterexample, Failure, HackReport, Suite, TestRow, Trial, quoted
from solvita.testing.evidence.trust import Rulings

_FROM_THE_POOL = Discovery(attack=KNOWN_TESTS, route="semantic", label="a known test", seconds=0)
_NOT_NEW_INPUTS = (KNOWN_TESTS, "sanitizers")
"""Attacks whose inputs the ordinary build did not run for the first time."""


class ProgramRuns:
    def __init__(self, view: PoolView, suite: Suite | None, source: Source) -> None:
        self.view = view
        self.suite = suite
        self.source = source
        self.id = view.setup.program_id(source)
        self.time_limit_ms = view.setup.time_limit_ms(source)
        self.compile_error = view.pool.compile_errors.get(self.id, "")
        self.tally = view.tally(self.id)
        self.outcomes: dict[str, RunOutcome] = {}
        for key, facts in view.inputs.items():
            counts = view.is_validated(facts) or facts.group in ("sample", "added")
            if counts and (outcome := outcome_of(Rulings(facts, view.setup), view.record, self.id, self.time_limit_ms)):
                self.outcomes[key] = outcome

    @cached_property
    def waiting(self) -> list[str]:
        """The inputs that it has yet to face. Judging stops at the first on which it is too slow."""
        keys = []
        for key, facts in self.view.inputs.items():
            if key not in self.outcomes or not self.view.is_answered(facts):
                keys.append(key)
            elif self.outcomes[key].verdict == Verdict.TLE:
                break
        return keys

    @cached_property
    def needs_second_look(self) -> str | None:
        """The input that would be shown, if it has not been run again or its texts are not kept."""
        inputs = self.view.inputs
        proof = [key for key in self.failing if self.outcomes[key].doubt in (None, "seen once")]
        slow = [key for key, each in self.outcomes.items() if each.doubt == "near the limit"]
        faults = [key for key, each in self.outcomes.items() if each.verdict == Verdict.JUDGE_ERROR]
        for keys in (proof, self.failing, slow, faults):
            key = min(keys, key=lambda key: (inputs[key].group != "sample", inputs[key].length), default=None)
            if key and (
                self.outcomes[key].doubt == "seen once"
                or self.outcomes[key].failure_key(self.id) not in inputs[key].failures
            ):
                return key
            if proof:
                break
        return None

    @property
    def up_to_date(self) -> bool:
        if self.compile_error or self.view.setup.needs_interactor:
            return True
        return not self.waiting and not self.needs_second_look

    @cached_property
    def copies(self) -> dict[str, str]:
        return self.view.setup.copies_of(self.source)

    def is_checked(self, outcome: RunOutcome) -> bool:
        """Agreeing with a near-copy of itself shows nothing."""
        only_copies = bool(outcome.answer.by) and set(outcome.answer.by) <= self.copies.keys()
        return outcome.checked and not (only_copies and outcome.answer.trust != "checker")

    @cached_property
    def failing(self) -> list[str]:
        """The inputs that it fails, the most telling first. Nobody can argue with a sample."""

        def order(key: str) -> tuple[bool, bool, bool, int]:
            facts, outcome = self.view.inputs[key], self.outcomes[key]
            has_texts = outcome.failure_key(self.id) in facts.failures
            return outcome.doubt is not None, facts.group != "sample", not has_texts, facts.length

        return sorted((key for key, outcome in self.outcomes.items() if outcome.fails), key=order)

    @cached_property
    def trial(self) -> Trial:
        listed = {test.input for test in self.suite.tests} if self.suite else set()
        tests = [
            key for key, facts in self.view.inputs.items() if facts.group not in ("suite", "edge") or key in listed
        ]
        if self.compile_error:
            result = TestResult(name="compilation", verdict=Verdict.CE, message=self.compile_error)
            return Trial(total=len(tests), failure=Failure(kind="compile", result=result, trust="no answer needed"))
        # The other inputs are no tests, so they are listed only where something went wrong.
        shown = dict.fromkeys([*tests, *(key for key, each in self.outcomes.items() if each.verdict != Verdict.AC)])
        rows = [self._row(key) for key in shown if key in self.outcomes]
        failure = self._failure(self.failing[0]) if self.failing else None
        return Trial(tests=tuple(rows), total=len(shown), failure=failure)

    @cached_property
    def unjudged(self) -> list[TestResult]:
        """Runs on which the checker failed, or which differ from one of several answers with no checker to ask."""
        keys = [key for key, each in self.outcomes.items() if each.verdict != Verdict.AC and not each.fails]
        return sorted((self._result(key) for key in keys), key=lambda result: not result.message)

    @cached_property
    def counterexample(self) -> Counterexample | None:
        """The failure that breaks it, else a doubtful one, else a mere suspicion. What a hack found comes first."""
        inputs = self.view.inputs
        if self.failing:
            alike = [key for key in self.failing if self.outcomes[key].doubt == self.outcomes[self.failing[0]].doubt]
            key = next((key for key in alike if self.id in inputs[key].discoveries), alike[0])
            return self._counterexample(inputs[key], self._failure(key))
        for key, outcome in self.outcomes.items():
            suspicion = inputs[key].suspicions.get(self.id)
            # A self-check is overruled once a reference can vouch for the ordinary build's output.
            if suspicion and not (suspicion.reason == "self-check" and self.is_checked(outcome)):
                result = suspicion.result.model_copy(update={"name": inputs[key].name})
                failure = Failure(kind="hack", result=result, trust="no answer needed", doubt=suspicion.doubt)
                return self._counterexample(inputs[key], failure)
        slow = [key for key, outcome in self.outcomes.items() if outcome.doubt == "near the limit"]
        shortest = min(slow, key=lambda key: inputs[key].length, default=None)
        return self._counterexample(inputs[shortest], self._failure(shortest)) if shortest else None

    @cached_property
    def reach(self) -> Reach:
        visits = [
            Visit(self.view.inputs[key], self.is_checked(each), each.answer.output, each.kinds)
            for key, each in self.outcomes.items()
            if not each.fails
        ]
        drawn = [each for each in visits if each.facts.group == "suite"]
        draw, tally = self.view.pool.suite, self.tally
        tried = [each for each in tally.tried if each.attack not in _NOT_NEW_INPUTS] if tally else []
        refusals = added_refusals(draw.refusals if draw and drawn else {}, tally.refusals if tally else {})
        largest = [each for each in tried if each.attack in ("largest", "large-generator")]
        counts = Counts(
            supply_of(len(drawn) + sum(each.valid for each in tried), refusals.values()),
            Counter(kind for each in drawn for kind in each.kinds) + Counter(tally.kinds if tally else {}),
            largest_run=sum(each.valid for each in largest),
            largest_checked=sum(each.checked for each in largest),
        )
        reach = measure_reach(self.view.setup, visits, counts, self.view.pool.coverage.get(self.id))
        # A search that ends at a failure has not fallen short.
        return reach.model_copy(update={"shortfalls": ()}) if self.failing else reach

    @cached_property
    def hack(self) -> HackReport | None:
        """None until it has been hacked under this setup, unless what an earlier hack found still stands."""
        tally, example, reach = self.tally, self.counterexample, self.reach
        if not tally and example and any(self.id in self.view.inputs[key].discoveries for key in self.failing):
            tally = self.view.pool.hacks[self.id][-1]
        if not tally:
            return None
        obstacles = [] if example else self._obstacles()
        generated = {
            key: each for key, each in self.outcomes.items() if self.view.inputs[key].group not in ("sample", "added")
        }
        result: HackResult = "survived"
        if example:
            result = "suspect" if example.doubt else "broken"
        elif obstacles or not any(each.valid for each in tally.tried if each.attack not in _NOT_NEW_INPUTS):
            result = "inconclusive"
        checked = [key for key, each in generated.items() if self.is_checked(each)]
        at_largest = bool(generated) and not any(
            each.part == "bounds" and each.keeps_from_passed for each in reach.shortfalls
        )
        return HackReport(
            result=result,
            counterexample=example,
            tried=tuple(each for each in tally.tried if each.inputs),
            skipped=() if result == "broken" else tally.skipped,
            at_largest=at_largest and not self.failing,
            checked_at_largest=at_largest and bool(checked) and not reach.checked_only and not self.failing,
            largest=self._largest(list(generated)),
            largest_checked=self._largest(checked),
            slowest_ms=max([tally.slowest_ms, *(each.run.cpu_ms for each in self.outcomes.values())]),
            seconds=tally.seconds,
            notes=(*obstacles, *tally.notes),
            reach=reach,
        )

    def _obstacles(self) -> list[str]:
        """Why a hack that found nothing shows too little. One with no reference only looks for crashes."""
        setup = self.view.setup
        obstacles = [str(each) for each in self.reach.shortfalls if each.part == "supply"]
        for fault in (each for each in self.unjudged[:1] if each.verdict == Verdict.JUDGE_ERROR):
            obstacles.append(f"The checker or interactor failed on {fault.name}: {fault.message}")
        generated = [
            each for key, each in self.outcomes.items() if self.view.inputs[key].group not in ("sample", "added")
        ]
        if setup.needs_checker:
            obstacles.append(
                "No answer was checked: several may be right, so a checker is needed. "
                "Give one, or say `--one-answer` if only one is right."
            )
        elif generated and (setup.references or setup.kit.checker) and not any(map(self.is_checked, generated)):
            obstacles.append("No answer was checked: the kit could not answer or judge any of the inputs.")
        return obstacles

    def _largest(self, keys: list[str]) -> str:
        # Many packed tiny cases make a long text, but say nothing about large sizes.
        inputs = [self.view.inputs[key] for key in keys]
        longest = max(inputs, key=lambda each: (not each.family.startswith("packed"), each.length), default=None)
        return self.view.size_of(longest) if longest else ""

    def _row(self, key: str) -> TestRow:
        facts, (run, verdict, _, checked, *_) = self.view.inputs[key], self.outcomes[key]
        return TestRow(
            name=facts.name,
            group=facts.group,
            verdict=verdict,
            checked=checked,
            cpu_ms=run.cpu_ms,
            memory_kb=run.memory_kb,
        )

    def _result(self, key: str) -> TestResult:
        facts, outcome = self.view.inputs[key], self.outcomes[key]
        if shown := facts.failures.get(outcome.failure_key(self.id)):
            return shown.model_copy(update={"name": facts.name})
        return TestResult(**self._row(key).model_dump(exclude={"group"}), message=outcome.run.message)

    def _failure(self, key: str) -> Failure:
        facts, outcome, setup = self.view.inputs[key], self.outcomes[key], self.view.setup
        lone = "only one reference gives the expected answer, and it may be the one that is wrong"
        if outcome.trust == "confirmed reference":
            lone = "only one reference can answer this input, and it was confirmed only on smaller ones"
        near = f"{outcome.run.cpu_ms} ms is near the limit of {self.time_limit_ms} ms"
        doubts = {
            None: "",
            "lone reference": lone,
            "promise": f"the input may break what nothing is known to enforce: {quoted(setup.unchecked_promises)}",
            "near the limit": f"{near}, and judges differ in speed",
            "seen once": "it has not been run a second time yet",
        }
        discovery = facts.discoveries.get(self.id)
        return Failure(
            kind="hack" if facts.group == "hack" else "test",
            result=self._result(key),
            trust=outcome.trust,
            attack=discovery.label if discovery else "",
            doubt=doubts[outcome.doubt],
            may_be_the_tests_fault=outcome.doubt in ("lone reference", "promise"),
        )

    def _counterexample(self, facts: InputFacts, failure: Failure) -> Counterexample:
        discovery = facts.discoveries.get(self.id, _FROM_THE_POOL)
        return Counterexample(
            result=failure.result,
            route=discovery.route,
            attack=discovery.attack,
            label=discovery.label,
            found_after=discovery.seconds,
            size=self.view.size_of(facts),
            where=f"{self._case(facts, failure.result)}a {facts.lines:,}-line input",
            trust=failure.trust,
            doubt=failure.doubt,
            may_be_the_tests_fault=failure.may_be_the_tests_fault,
        )

    def _case(self, facts: InputFacts, result: TestResult) -> str:
        """Names the failing case, where each of several has one line of output."""
        spec, line = self.view.setup.spec, re.match(r"line (\d+),", result.message)
        cases = facts.extents.get(spec.parsed.tests.name, (0, 0))[1] if spec and spec.parsed.tests else 0
        one_line_each = cases > 1 and len((result.expected or "").splitlines()) == cases
        return f"case {line[1]} of " if line and one_line_each else ""

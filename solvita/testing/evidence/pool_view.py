"""The pool as it looks under the present setup: which inputs count, and what their answers are."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Self

from solvita.core.text import digest_of
from solvita.testing.evidence.facts import GivenAnswer, HackTally, InputFacts, Pool, Refusals
from solvita.testing.evidence.reach import Supply
from solvita.testing.evidence.results import StoredTest
from solvita.testing.evidence.setup import TestSetup
from solvita.testing.evidence.trust import Answer, Rulings, TrackRecord, answer_of, given_answer, track_record


class PoolView:
    def __init__(self, pool: Pool, setup: TestSetup, read: Callable[[str], str | None]) -> None:
        """`read` gives the text that a digest names, if it is at hand."""
        self.pool = pool
        self.setup = setup
        self.read = read

    def __deepcopy__(self, memo: object = None) -> Self:
        return self  # it never changes

    @cached_property
    def inputs(self) -> dict[str, InputFacts]:
        """Those not known to be invalid, in the order of judging: samples, kept tests, then the rest by length."""
        samples = {key: self.pool.inputs.get(key) or self._new_sample(key) for key in self.setup.samples}
        others = [
            (key, facts)
            for key, facts in self.pool.inputs.items()
            if facts.group != "sample" and not (self.is_validated(facts) and self.is_refused(facts))
        ]
        others.sort(key=lambda pair: (0, pair[1].number) if pair[1].group in ("added", "hack") else (1, pair[1].length))
        return samples | dict(others)

    def is_validated(self, facts: InputFacts) -> bool:
        return facts.validated_by == self.setup.validated_by

    def is_refused(self, facts: InputFacts) -> bool:
        """What a person or the real judge gave is valid, whatever the spec says."""
        official = facts.group in ("sample", "added") or bool(facts.given and facts.given.trust == "official")
        return bool(facts.refusal) and not official

    def is_answered(self, facts: InputFacts) -> bool:
        """Whether the input has been validated, and the references that should be asked have been."""
        if not self.is_validated(facts):
            return False
        given = given_answer(facts, self.setup)
        if given and facts.given and (given.trust == "official" or facts.given.carried_over):
            return True
        references = self.setup.references
        if self.setup.interactor_decides:
            return facts.group != "suite" or all(each.id in facts.runs for each in references[:1])
        if facts.group == "edge" and Rulings(facts, self.setup).outputs():
            return True
        return all(each.id in facts.runs for each in references)

    @cached_property
    def record(self) -> TrackRecord:
        draw = self.pool.suite
        valid = [facts for facts in self.inputs.values() if self.is_validated(facts) and facts.group != "sample"]
        return track_record(
            valid,
            self.setup,
            whole=bool(draw and draw.whole and draw.makers == self.setup.makers),
            judges_alone=self.setup.has_checker and self.pool.judges_alone.get(self.setup.rules, False),
        )

    @cached_property
    def answers(self) -> dict[str, Answer]:
        return {key: answer_of(Rulings(facts, self.setup), self.record) for key, facts in self.inputs.items()}

    def stored_test(self, key: str) -> StoredTest:
        facts, answer = self.inputs[key], self.answers[key]
        return StoredTest(
            name=facts.name, group=facts.group, trust=answer.trust, input=facts.text, output=answer.output
        )

    @cached_property
    def kept_tests(self) -> list[StoredTest]:
        """Counterexamples, and tests that someone added."""
        return [self.stored_test(key) for key, facts in self.inputs.items() if facts.group in ("added", "hack")]

    def tally(self, program: str) -> HackTally | None:
        """The hacks on this program that still count, added up."""
        references = set(self.setup.reference_ids)
        total = None
        for each in self.pool.hacks.get(program, ()):
            same_judges = references >= set(each.references) and bool(references) == bool(each.references)
            if each.validated_by == self.setup.validated_by and each.rules == self.setup.rules and same_judges:
                total = total.plus(each) if total else each
        return total

    def size_of(self, facts: InputFacts) -> str:
        """In a few words, such as "n=5, m=7"; the first numbers if it has no sizes."""
        bounds = [each for each in self.setup.spec.bounds if each.name in facts.extents] if self.setup.spec else []
        words = []
        for bound in [each for each in bounds if each.is_size] or bounds:
            least, greatest = facts.extents[bound.name]
            words.append(f"{bound.name}={greatest}" if least == greatest else f"{bound.name} up to {greatest}")
        return ", ".join(word[:40] for word in words[:6]) or f"{facts.length:,} characters"

    def _new_sample(self, key: str) -> InputFacts:
        sample = self.setup.samples[key]
        output = None if sample.output is None else digest_of(sample.output)
        facts = new_facts(sample.input)
        facts.name, facts.group, facts.given = sample.name, "sample", GivenAnswer(output=output, trust="official")
        return facts


def new_facts(text: str, family: str = "") -> InputFacts:
    return InputFacts(text=digest_of(text), family=family, length=len(text), lines=text.rstrip().count("\n") + 1)


def supply_of(valid: int, refusals: Iterable[Refusals]) -> Supply:
    return Supply(valid=valid, refused=tuple(sorted(refusals, key=lambda each: -each.count)))

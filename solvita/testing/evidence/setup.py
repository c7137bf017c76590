"""How a problem is tested now. Facts that were gathered in another way stay in the pool, but stop counting."""

from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from solvita.core.settings.judge import JudgeSettings
from solvita.core.text import digest_of, short_digest
from solvita.inputs import Spec, with_dictionary
from solvita.languages import Source, TimeAllowance, allowed_ms, time_allowance
from solvita.problem.model import Problem, Test, sample_name
from solvita.testing import promises
from solvita.testing.copies import near_copy
from solvita.testing.evidence.answer_kinds import kinds_of, statement_words
from solvita.testing.evidence.facts import TestGroup, Trust
from solvita.testing.kit import Kit

NO_ANSWER = digest_of("")
"""What a checker is given in place of the expected answer, to show that it needs none."""


class KitReference(NamedTuple):
    id: str
    part: Literal["reference", "witness"]
    source: Source
    by_person: bool


class TestSetup:
    def __init__(self, problem: Problem, kit: Kit, settings: JudgeSettings) -> None:
        """Raises SpecError."""
        self.kit = kit
        self.kit_digest = kit.digest
        self.problem = kit.applied_to(problem)
        self.spec = (
            _parsed(kit.spec, problem.statement, tuple(each.input for each in problem.samples)) if kit.spec else None
        )
        self.unchecked_promises = promises.unchecked(problem.statement, kit)
        rules = self.problem.judging
        self.interactive = rules.interactive
        self.has_checker = bool(rules.checker) and (bool(rules.interactor) or not rules.interactive)
        self.interactor_decides = rules.interactive and not self.has_checker
        """If a checker follows it, what the interactor passes on counts as the output, and needs an answer."""
        self.needs_checker = rules.several_answers and not rules.checker and not rules.interactive
        self.needs_interactor = rules.interactive and not rules.interactor
        theirs = problem.judging.interactor or problem.judging.checker
        self.jury_trust: Trust = (
            "official" if theirs or kit.by_person("checker") or kit.by_person("interactor") else "checker"
        )
        """What a verdict rests on when the checker or interactor gives it by itself."""

        self.validated_by = short_digest(kit.spec, _digest(kit.validator))
        self.makers = short_digest(self.validated_by, _digest(kit.generator))
        comparison = sorted(rules.comparison.model_dump(exclude_defaults=True).items())
        self.rules = short_digest(comparison, _digest(rules.checker), rules.validator_args)
        self._how_run = (
            settings.build_flags,
            rules.input_file,
            rules.output_file,
            (_digest(rules.interactor), rules.validator_args) if rules.interactive else None,
            *(["passes on to a checker"] if rules.interactive and self.has_checker else []),
        )
        self._settings = settings

    def time_limit_ms(self, source: Source) -> int:
        return allowed_ms(self.problem.time_limit_ms, source.language, self._settings)

    def time_allowance(self, source: Source) -> TimeAllowance | None:
        return time_allowance(self.problem.time_limit_ms, source.language, self._settings)

    def program_id(self, source: Source) -> str:
        """A program is all of its files, its language and its flags; and its runs hold only under the same limits."""
        limits = (self.time_limit_ms(source), self.problem.memory_limit_mb, self._settings.output_limit_mb)
        return short_digest(source.digest, self._how_run, limits)

    @cached_property
    def references(self) -> tuple[KitReference, ...]:
        """Without a checker, one of several right answers is of no use."""
        parts: dict[Literal["reference", "witness"], Source | None] = {
            "reference": self.kit.reference,
            "witness": self.kit.witness,
        }
        return tuple(
            KitReference(short_digest("reference", self.program_id(source)), part, source, self.kit.by_person(part))
            for part, source in parts.items()
            if source and not self.needs_checker and not self.needs_interactor
        )

    @cached_property
    def reference_ids(self) -> tuple[str, ...]:
        return tuple(each.id for each in self.references)

    @cached_property
    def independent_references(self) -> bool:
        """Whether there are two, and neither is a near-copy of the other."""
        sources = [each.source for each in self.references]
        return len({each.digest for each in sources}) == 2 and not near_copy(*sources)

    def copies_of(self, candidate: Source) -> dict[str, str]:
        """What was found about each reference that is a near-copy of the candidate, by its id."""
        found = {each.id: near_copy(candidate, each.source) for each in self.references}
        return {each: likeness for each, likeness in found.items() if likeness}

    @cached_property
    def samples(self) -> dict[str, Test]:
        """By their keys in the pool."""
        return {
            short_digest(sample.name, sample.input, sample.output): sample.model_copy(
                update={"name": sample_name(sample)}
            )
            for sample in self.problem.samples
        }

    def ruling_key(self, group: TestGroup, output: str, answer: str) -> str:
        """Generated tests are compared with a doubled tolerance, so their rulings are kept apart."""
        return short_digest(self.rules, group in ("sample", "added"), output, answer)

    def kinds_of(self, output: str) -> tuple[str, ...]:
        words = statement_words(self.problem.statement)
        return kinds_of(output, words, multi_test=bool(self.spec and self.spec.multi_test))


@lru_cache(maxsize=32)
def _parsed(spec: str, statement: str, samples: tuple[str, ...]) -> Spec:
    """Generated strings then also hold the words that the statement quotes and the samples repeat."""
    return with_dictionary(Spec.parse(spec), statement, samples)


def _digest(source: Source | None) -> str | None:
    return source.digest if source else None

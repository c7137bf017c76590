"""Where an answer's trust is decided. It names who really answered that very input.

| trust               | the answer came from                                               | can break a program |
|---------------------|--------------------------------------------------------------------|---------------------|
| official            | the statement, the real judge, or a person who typed it            | yes                 |
| two witnesses       | two independent programs, which both ran on it and agreed          | yes                 |
| trusted reference   | a person's reference                                               | yes                 |
| checker             | one reference, and a checker that judges by itself accepted it     | only the checker can |
| confirmed reference | one reference, which the other agreed with on many smaller inputs  | no                  |
| one witness         | one reference, and nothing confirms it                             | no                  |
"""

from collections.abc import Iterable
from typing import NamedTuple

from solvita.core.result_names import Verdict
from solvita.testing.evidence.facts import InputFacts, Trust
from solvita.testing.evidence.setup import NO_ANSWER, KitReference, TestSetup

ENOUGH_AGREEMENTS = 20
CAN_BREAK: tuple[Trust, ...] = ("official", "two witnesses", "trusted reference")
CERTIFIES: tuple[Trust, ...] = (*CAN_BREAK, "checker", "confirmed reference")
LONE: tuple[Trust, ...] = ("confirmed reference", "one witness")


class Answer(NamedTuple):
    output: str | None
    trust: Trust
    by: tuple[str, ...] = ()
    """The references that gave it."""


class TrackRecord(NamedTuple):
    """What the whole pool shows about the kit."""

    confirmed: bool = False
    """Whether the two references agreed on many inputs, and disagreed on none."""
    disagreed: bool = False
    checker_judges_alone: bool = False


class Rulings:
    """Looks up what was said of an output beside an answer, and notes what has yet to be asked."""

    def __init__(self, facts: InputFacts, setup: TestSetup) -> None:
        self.facts = facts
        self.setup = setup
        self.missing: list[tuple[str, str]] = []

    def known(self, output: str, answer: str) -> Verdict | None:
        if output == answer and not self.setup.has_checker:
            return Verdict.AC
        return self.facts.rulings.get(self.setup.ruling_key(self.facts.group, output, answer))

    def needed(self, output: str, answer: str) -> Verdict | None:
        verdict = self.known(output, answer)
        if verdict is None:
            self.missing.append((output, answer))
        return verdict

    def outputs(self) -> list[tuple[KitReference, str]]:
        """Of the references that finished this input, but for an output that the checker refuses."""
        runs = [(each, self.facts.runs.get(each.id)) for each in self.setup.references]
        finished = [(each, run.output) for each, run in runs if run and run.ok]
        return [(each, output) for each, output in finished if self.known(output, output) in (None, Verdict.AC)]

    def references_agree(self) -> bool | None:
        """None unless both answered. With a checker each must pass beside the other, or a worse one could slip by."""
        if len(outputs := self.outputs()) < 2 or self.setup.interactor_decides:
            return None
        (_, one), (_, other) = outputs
        verdicts = [self.needed(one, other)]
        if self.setup.has_checker and one != other:
            verdicts.append(self.needed(other, one))
        return None if None in verdicts else set(verdicts) == {Verdict.AC}


def track_record(inputs: Iterable[InputFacts], setup: TestSetup, *, whole: bool, judges_alone: bool) -> TrackRecord:
    """`whole`: there are no other inputs, so fewer agreements will do."""
    agreements = [Rulings(facts, setup).references_agree() for facts in inputs]
    enough = max(1, min(len(agreements), ENOUGH_AGREEMENTS)) if whole else ENOUGH_AGREEMENTS
    disagreed = False in agreements
    confirmed = agreements.count(True) >= enough and not disagreed and setup.independent_references
    return TrackRecord(confirmed, disagreed, judges_alone)


def is_disputed(rulings: Rulings) -> bool:
    """A person's reference is not disputed by a model's."""
    one_by_person = sum(each.by_person for each in rulings.setup.references) == 1
    return not one_by_person and rulings.references_agree() is False


def given_answer(facts: InputFacts, setup: TestSetup) -> Answer | None:
    """Unless what it rested on is gone."""
    given = facts.given
    if given and given.rests_on in ("", setup.kit_digest, *setup.reference_ids):
        return Answer(given.output, given.trust)
    return None


def answer_of(rulings: Rulings, record: TrackRecord) -> Answer:
    setup = rulings.setup
    given = given_answer(rulings.facts, setup)
    if given and given.trust == "official":
        return given
    if setup.interactor_decides:
        return Answer(None, "checker")
    outputs = sorted(rulings.outputs(), key=lambda each: not each[0].by_person)
    if not outputs:
        return given or Answer(None, "no answer needed")

    first, output = outputs[0]
    agree = rulings.references_agree()
    by = tuple(each.id for each, _ in outputs) if agree else (first.id,)
    if agree and setup.independent_references:
        return Answer(output, "two witnesses", by)
    # Of a person's two references that have ever disagreed, one is wrong, and nothing says which.
    at_odds = all(each.by_person for each in setup.references) and (record.disagreed or agree is False)
    if first.by_person and not at_odds:
        return Answer(output, "trusted reference", by)
    if given and given.trust in CAN_BREAK:
        return given
    if agree is False:
        return Answer(output, "one witness", by)
    if record.checker_judges_alone and rulings.known(output, NO_ANSWER) == Verdict.AC:
        return Answer(output, "checker", by)
    return Answer(output, "confirmed reference" if record.confirmed else "one witness", by)

"""What one program's run on one input means."""

from typing import Literal, NamedTuple

from solvita.core.result_names import Verdict
from solvita.core.text import short_digest
from solvita.testing.evidence.facts import RunFact, Trust
from solvita.testing.evidence.setup import NO_ANSWER
from solvita.testing.evidence.trust import CAN_BREAK, Answer, Rulings, TrackRecord, answer_of

CLEARLY_PAST, NEAR_LIMIT = 1.5, 0.8
"""Shares of the time limit. Between them a program is only suspect, since judges differ in speed."""
Doubt = Literal["lone reference", "promise", "near the limit", "seen once"]


class RunOutcome(NamedTuple):
    run: RunFact
    verdict: Verdict
    answer: Answer
    checked: bool
    """Whether the verdict says anything about the output. Running to the end with no answer to compare does not."""
    trust: Trust = "no answer needed"
    """What the verdict rests on."""
    doubt: Doubt | None = None
    """Why a failure cannot be held against the program. A run that passed has one only if it was nearly too slow."""

    kinds: tuple[str, ...] = ()
    """Of the expected answer and, since several may be right, of an accepted output too."""

    @property
    def fails(self) -> bool:
        return self.checked and self.verdict not in (Verdict.AC, Verdict.JUDGE_ERROR)

    def failure_key(self, program: str) -> str:
        """Where its texts are kept. They show the expected answer, so they go out of date with it."""
        return short_digest(program, self.verdict.value, self.answer.output)


def outcome_of(rulings: Rulings, record: TrackRecord, program: str, time_limit_ms: int) -> RunOutcome | None:
    """None if it has not run on this input, or if `rulings.missing` must be asked first. The limit is its own."""
    run = rulings.facts.runs.get(program)
    if not run:
        return None
    outcome = _judged(rulings, record, run)
    if rulings.missing:
        return None
    kinds = [kind for each in outcome.answer.by[:1] for kind in rulings.facts.runs[each].kinds]
    if outcome.checked and outcome.verdict == Verdict.AC:
        kinds += run.kinds
    return outcome._replace(doubt=_doubt(rulings, outcome, time_limit_ms), kinds=tuple(dict.fromkeys(kinds)))


def _judged(rulings: Rulings, record: TrackRecord, run: RunFact) -> RunOutcome:
    setup, answer = rulings.setup, answer_of(rulings, record)
    typed_by_person = rulings.facts.group in ("sample", "added")
    if run.ending == Verdict.JUDGE_ERROR:
        return RunOutcome(run, run.ending, answer, checked=False)
    if not run.ok or setup.interactor_decides:
        trust: Trust = setup.jury_trust if run.ending in (Verdict.AC, Verdict.WA) else "no answer needed"
        return RunOutcome(run, run.ending, answer, True, "official" if typed_by_person else trust)
    if answer.output is None:
        return _judged_by_checker_alone(rulings, record, run, answer)

    verdict = rulings.needed(run.output, answer.output) or Verdict.JUDGE_ERROR
    if verdict == Verdict.JUDGE_ERROR or (verdict == Verdict.WA and setup.needs_checker):
        return RunOutcome(run, verdict, answer, checked=False)
    if verdict == Verdict.AC or answer.trust in CAN_BREAK:
        return RunOutcome(run, verdict, answer, True, answer.trust)
    if setup.has_checker and rulings.needed(run.output, run.output) == Verdict.WA:
        return RunOutcome(run, verdict, answer, True, setup.jury_trust)
    return RunOutcome(run, verdict, answer, True, "one witness" if answer.trust == "checker" else answer.trust)


def _judged_by_checker_alone(rulings: Rulings, record: TrackRecord, run: RunFact, answer: Answer) -> RunOutcome:
    """An acceptance counts only with no answer at all, and a rejection only with the output as its own answer.

    So a checker that merely compares with the answer can neither certify nor condemn.
    """
    setup = rulings.setup
    if not setup.has_checker:
        return RunOutcome(run, Verdict.AC, answer, checked=False)
    if record.checker_judges_alone and rulings.needed(run.output, NO_ANSWER) in (Verdict.AC, None):
        return RunOutcome(run, Verdict.AC, answer, True, "checker")
    verdict = rulings.needed(run.output, run.output) or Verdict.JUDGE_ERROR
    if verdict != Verdict.WA:
        return RunOutcome(run, verdict, answer, checked=False)
    # A model's checker that refuses a reference's output too may itself be what is wrong.
    refused_too = any((theirs := rulings.facts.runs.get(each.id)) and theirs.ok for each in setup.references)
    doubted = refused_too and setup.jury_trust == "checker"
    return RunOutcome(run, verdict, answer, True, "one witness" if doubted else setup.jury_trust)


def _doubt(rulings: Rulings, outcome: RunOutcome, time_limit_ms: int) -> Doubt | None:
    setup, run = rulings.setup, outcome.run
    generated = rulings.facts.group not in ("sample", "added") and outcome.answer.trust != "official"
    slow = not run.stopped and run.cpu_ms > NEAR_LIMIT * time_limit_ms
    if generated and slow and outcome.verdict in (Verdict.AC, Verdict.TLE):
        return "near the limit"
    if not outcome.fails:
        return None
    if outcome.trust in ("confirmed reference", "one witness"):
        return "lone reference"
    if generated and setup.unchecked_promises:
        return "promise"
    if generated and not run.repeated:
        return "seen once"
    return None

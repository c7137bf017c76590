"""From a first sight of a failure to a small input on which it is confirmed."""

from typing import NamedTuple

from solvita.core.result_names import Verdict
from solvita.testing.evidence.outcomes import RunOutcome
from solvita.testing.recorder import Case
from solvita.testing.search.target import QuickCheck, Symptom, Target

SHRINK_SECONDS = 3


class ConfirmedFailure(NamedTuple):
    case: Case
    outcome: RunOutcome
    symptom: Symptom

    @property
    def breaks(self) -> bool:
        return self.outcome.fails and not self.outcome.doubt


async def shrunk_and_confirmed(target: Target, whole: Case, check: QuickCheck) -> ConfirmedFailure | None:
    """None if nothing is wrong after all."""
    symptom = check.symptom
    assert symptom
    if symptom == "sanitizer":
        ordinary = await target.quick_check(whole)
        check = ordinary if ordinary.symptom in ("wrong", "fails") else check

    async def confirmed(case: Case) -> ConfirmedFailure | None:
        outcome = await target.confirm(case, symptom)
        return ConfirmedFailure(case, outcome, check.symptom or symptom) if outcome else None

    smallest = await _shrunk(target, whole, check)
    found = await confirmed(smallest)
    if smallest is whole or (found and not found.outcome.doubt):
        return found
    # Shrinking may have slipped to an input that proves less.
    unshrunk = await confirmed(whole)
    return unshrunk if unshrunk and (not found or unshrunk.breaks) else found


async def _shrunk(target: Target, whole: Case, check: QuickCheck) -> Case:
    if check.symptom == "slow" or (check.outcome and check.outcome.answer.trust == "official"):
        return whole
    failing = {whole.text: whole}

    async def fails_alike(text: str) -> bool:
        case = target.recorder.case(text, "shrunk")
        if check.symptom == "sanitizer":
            alike = await target.sanitizer_finding(text) is not None
        elif check.symptom == "self-check":
            alike = await target.difference(case) is not None
        else:
            again = await target.quick_check(case, answers=check.symptom != "fails")
            alike = again.symptom == check.symptom and _verdict(again) == _verdict(check)
        if alike:
            failing[text] = case
        return alike

    # A slow input stays only if it is still stopped well past the limit, and each such run is long.
    cpu_ms = check.outcome.run.cpu_ms if check.outcome and _verdict(check) == Verdict.TLE else 0
    seconds = SHRINK_SECONDS + (cpu_ms / 1000 if cpu_ms < 4000 else 0)
    smallest = await target.lab.inputs.shrunk(whole.text, fails_alike, seconds)
    case = failing.get(smallest) or target.recorder.case(smallest, "shrunk")
    return case if await target.recorder.validate(case) else whole


def _verdict(check: QuickCheck) -> Verdict | None:
    return check.outcome.verdict if check.outcome else None

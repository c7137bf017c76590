"""What a candidate has earned, and what that rests on."""

from collections import Counter
from typing import Literal

from solvita.core.record import Record
from solvita.core.result_names import Status, Verdict
from solvita.loop.attempt import Attempt, Candidate
from solvita.problem.model import Problem
from solvita.testing import promises
from solvita.testing.trial import Failure

Badge = Literal["no solution", "failing", "untested", "passes samples", "passes certified tests", "survived hacking"]


class Standing(Record):
    status: Status
    badge: Badge
    evidence: tuple[str, ...] = ()
    """What was found, in sentences."""
    gaps: tuple[str, ...] = ()
    """What keeps an unverified candidate from `passed`."""


def standing(attempt: Attempt, problem: Problem, candidate: Candidate | None) -> Standing:
    stopped = (attempt.stopped,) if attempt.stopped and candidate is attempt.candidate else ()
    if not candidate:
        return Standing(status="failed", badge="no solution", evidence=("There is no candidate.", *stopped))
    failure = attempt.failure_of(candidate)
    if failure and not failure.doubt:
        return Standing(status="failed", badge="failing", evidence=(describe_failure(failure), *stopped))
    accepted = ("The real judge accepted it.",) if candidate.outcome == Verdict.AC else ()
    trial, fresh = candidate.trial, candidate.trial_basis == attempt.tests_digest
    samples = [line for line in trial.tests if line.group == "sample"]
    passes_samples = bool(samples) and trial.passes("sample")
    these = {1: "the sample", 2: "both samples"}.get(len(samples), f"all {len(samples)} samples")
    found = [f"It passes {these}."] if passes_samples else []
    test_gaps = (
        _test_gaps(attempt, problem, candidate, failure) if fresh else ["It has not been judged on the latest tests."]
    )
    if (
        fresh
        and attempt.suite
        and (grounds := Counter(test.trust for test in attempt.tests if test.name in trial.passed))
    ):
        basis = ", ".join(f"{trust}: {count}" for trust, count in grounds.most_common())
        found.append(f"It passes {grounds.total()} more tests ({basis}).")
    hack = attempt.hack_of(candidate)
    hack_gaps = ["It has not been hacked."] if not hack else []
    if hack and hack.result == "survived":
        found.append(f"It {hack}.")
        found += [hack.blind_spot] if hack.blind_spot else []
        hack_gaps += ["No attack reached the largest sizes."] * (not hack.at_largest)
        hack_gaps += ["Some attacks had too little time. Hack it again: they will go first."] * bool(hack.skipped)
        hack_gaps += ["No attack could check its answers."] * (not hack.largest_checked)
    elif hack:
        hack_gaps.append(f"The hack was {hack}")
    badge: Badge = "passes samples" if passes_samples else "untested"
    if not test_gaps:
        badge = "passes certified tests" if hack_gaps else "survived hacking"
    gaps = (*test_gaps, *hack_gaps, *stopped)
    return Standing(
        status="unverified" if gaps else "passed", badge=badge, evidence=(*accepted, *found, *gaps), gaps=gaps
    )


def _test_gaps(attempt: Attempt, problem: Problem, candidate: Candidate, doubtful: Failure | None) -> list[str]:
    gaps = []
    if not (suite := attempt.suite):
        gaps.append("No suite has been certified.")
    elif not suite.accepted:
        gaps.append(f"The suite was rejected: {suite.refusal}.")
    elif copies := attempt.kit.copies_of(candidate.source):
        gaps.append(f"The suite's {copies[0]} is a copy of this program, so it is no witness for it.")
    elif unchecked := promises.unchecked(problem.statement, attempt.kit):
        gaps.append(f'The input spec was not checked against this promise: "{unchecked[0]}"')
    if doubtful:
        gaps.append(f"{describe_failure(doubtful)} But {doubtful.doubt}.")
    elif unjudged := [line for line in candidate.trial.tests if line.verdict != Verdict.AC]:
        cause = (
            "the checker or the sandbox failed" if unjudged[0].verdict == Verdict.JUDGE_ERROR else "a checker is needed"
        )
        gaps.append(f"{len(unjudged)} of its outputs could not be judged: {cause}.")
    return gaps


def describe_failure(failure: Failure) -> str:
    result = failure.result
    if failure.kind == "compile":
        return "It does not compile."
    if failure.kind == "judge":
        return f"The real judge gave it {result.verdict}."
    detail = "; ".join(filter(None, [result.message, str(result.finding or "")]))
    return f"{result.verdict} on {result.name} ({failure.trust}): {detail}."


def best(attempt: Attempt, problem: Problem, among: list[Candidate]) -> Candidate | None:
    """Of equals, the latest."""

    def merit(candidate: Candidate) -> tuple[object, ...]:
        status, fresh = standing(attempt, problem, candidate).status, candidate.trial_basis == attempt.tests_digest
        # What an earlier program passed on older tests does not set it above one that has faced today's.
        return candidate.outcome == Verdict.AC, fresh, status != "failed", status == "passed", candidate.trial.rank

    return max(reversed(among), key=merit, default=None)

"""Which problem, and which program, a Codeforces submission belongs to."""

from solvita.contest.state import RoundEntry
from solvita.problem import Problem
from solvita.problem.codeforces_api import CodeforcesSubmission

SKEW_SECONDS = 3
"""How far this machine's clock may be ahead of Codeforces', whose times are also rounded down."""


def is_for(submission: CodeforcesSubmission, problem: Problem, entry: RoundEntry) -> bool:
    """What was submitted before the problem arrived is no part of this round."""
    theirs = submission.problem
    if problem.site != "codeforces" or submission.creation_time_seconds < entry.arrived - SKEW_SECONDS:
        return False
    # A saved page may not name its contest.
    same_contest = problem.contest == str(theirs.contest_id) if problem.contest else problem.title == theirs.name
    return same_contest and problem.index == theirs.index


def program_of(submission: CodeforcesSubmission, entry: RoundEntry) -> str | None:
    """The program last copied before it was sent; None if another may just as well have been sent."""
    sent = submission.creation_time_seconds
    before = [each for each in entry.copies_and_saves if each.time <= sent + SKEW_SECONDS]
    copies = [each for each in before if each.kind == "copied"]
    if not copies:
        return None
    last = copies[-1]
    saved_since = any(each.time > last.time and each.program != last.program for each in before)
    maybe_too_late = last.time > sent and any(each.program != last.program for each in copies)
    # Codeforces refuses the same code twice.
    sent_before = any(each.program == last.program and each.id != submission.id for each in entry.submissions)
    return None if saved_since or maybe_too_late or sent_before else last.program


def latest_program_at(entry: RoundEntry, moment: float) -> str | None:
    """The program that was last copied or saved before this moment."""
    return next((each.program for each in reversed(entry.copies_and_saves) if each.time <= moment), None)


def maybe_submitted(entry: RoundEntry, since: float) -> set[str | None]:
    """The programs that were copied, that a submission may be, or that have been at hand since this moment."""
    handled = {each.program for each in entry.copies_and_saves if each.kind == "copied" or each.time > since}
    submitted = {each.program or each.guess for each in entry.submissions}
    return {*handled, *submitted, latest_program_at(entry, since)}

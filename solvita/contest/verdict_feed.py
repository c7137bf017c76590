"""Picks up the user's verdicts from Codeforces, and records them."""

import asyncio
from collections.abc import Callable, Sequence

from solvita.contest.activity import Tone
from solvita.contest.round_problem import RoundProblem
from solvita.contest.state import SeenSubmission
from solvita.contest.submission_matching import is_for, latest_program_at, program_of
from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.loop.app import Solvita
from solvita.problem.codeforces_api import CodeforcesApi, CodeforcesSubmission, Unreachable


class VerdictFeed:
    def __init__(
        self, app: Solvita, problems: Callable[[], Sequence[RoundProblem]], announce: Callable[[str, Tone], None]
    ) -> None:
        self._app, self._problems, self._announce = app, problems, announce
        self._api = CodeforcesApi(app.settings.contest.api_url)
        self._refused: str | None = None
        self.trouble = ""
        """Why the last question went unanswered."""

    async def follow(self) -> None:
        while True:
            await self.poll()
            await asyncio.sleep(self._app.settings.contest.poll_seconds)

    async def poll(self) -> None:
        """Ask once, if there is anything to ask about."""
        handle = self._app.settings.contest.handle
        if not handle or all(round_problem.view.problem.site != "codeforces" for round_problem in self._problems()):
            return
        try:
            submissions, self.trouble = await self._api.user_status(handle), ""
        except Unreachable:
            submissions, self.trouble = [], "offline"
        except BadInput as error:
            submissions, self.trouble = [], "request refused"
            if self._refused != handle:
                self._refused = handle
                self._announce(str(error), "bad")
        for submission in sorted(submissions, key=lambda each: each.id):
            for round_problem in self._problems():
                if is_for(submission, round_problem.view.problem, round_problem.entry):
                    await _record_submission(round_problem, submission)


async def _record_submission(round_problem: RoundProblem, submission: CodeforcesSubmission) -> None:
    entry, verdict = round_problem.entry, submission.outcome
    old = next((each for each in entry.submissions if each.id == submission.id), None)
    if old and (old.verdict, old.final) == (verdict, submission.final):
        return
    program = old.program if old else program_of(submission, entry)
    asking = verdict is not None and program is None and (not old or old.verdict is None or old.asking)
    if verdict and submission.final:
        known = round_problem.app.knowledge.vocabulary().coarse
        tags = [tag for tag in submission.problem.tags if tag in known]
        await round_problem.record(verdict, program, submission=str(submission.id), tags=tags)
    guess = latest_program_at(entry, submission.creation_time_seconds + 1)
    new = SeenSubmission(
        id=submission.id, verdict=verdict, final=submission.final, program=program, guess=guess, asking=asking
    )
    entry.submissions = [*(each for each in entry.submissions if each is not old), new]
    round_problem.save()
    if verdict == Verdict.AC:
        round_problem.announce("Codeforces: " + ("accepted." if submission.final else "pretests passed."), "good")
    elif verdict:
        where = "" if verdict == Verdict.CE else f" on test {submission.passed_test_count + 1}"
        round_problem.announce(f"Codeforces: {verdict}{where}.", "bad")

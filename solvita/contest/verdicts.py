"""Picks up the user's verdicts from Codeforces, and records them."""

import asyncio
from typing import TYPE_CHECKING

from solvita.contest.matching import at_hand, is_for, program_of
from solvita.contest.state import Sighting
from solvita.contest.workbench import Workbench
from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.problem.codeforces_api import CodeforcesApi, CodeforcesSubmission, Unreachable

if TYPE_CHECKING:
    from solvita.contest.round import Round


class VerdictFeed:
    def __init__(self, round: "Round") -> None:
        self._round = round
        self._api = CodeforcesApi(round.app.settings.contest.api_url)
        self._refused: str | None = None
        self.trouble = ""
        """Why the last question went unanswered."""

    async def follow(self) -> None:
        while True:
            await self.poll()
            await asyncio.sleep(self._round.app.settings.contest.poll_seconds)

    async def poll(self) -> None:
        """Ask once, if there is anything to ask about."""
        handle = self._round.app.settings.contest.handle
        if not handle or all(bench.view.problem.site != "codeforces" for bench in self._round.benches):
            return
        try:
            submissions, self.trouble = await self._api.user_status(handle), ""
        except Unreachable:
            submissions, self.trouble = [], "offline"
        except BadInput as error:
            submissions, self.trouble = [], "refused"
            if self._refused != handle:
                self._refused = handle
                self._round.announce(str(error), "bad")
        for submission in sorted(submissions, key=lambda each: each.id):
            for bench in self._round.benches:
                if is_for(submission, bench.view.problem, bench.entry):
                    await _take(bench, submission)


async def _take(bench: Workbench, submission: CodeforcesSubmission) -> None:
    entry, verdict = bench.entry, submission.outcome
    old = next((each for each in entry.sightings if each.id == submission.id), None)
    if old and (old.verdict, old.final) == (verdict, submission.final):
        return
    program = old.program if old else program_of(submission, entry)
    asking = verdict is not None and program is None and (not old or old.verdict is None or old.asking)
    if verdict and submission.final:
        known = bench.app.knowledge.vocabulary().coarse
        tags = [tag for tag in submission.problem.tags if tag in known]
        await bench.record(verdict, program, submission=str(submission.id), tags=tags)
    guess = at_hand(entry, submission.creation_time_seconds + 1)
    new = Sighting(
        id=submission.id, verdict=verdict, final=submission.final, program=program, guess=guess, asking=asking
    )
    entry.sightings = [*(each for each in entry.sightings if each is not old), new]
    bench.save()
    if verdict == Verdict.AC:
        bench.announce("Codeforces: " + ("accepted." if submission.final else "pretests passed."), "good")
    elif verdict:
        where = f" on test {submission.passed_test_count + 1}" * (verdict != Verdict.CE)
        bench.announce(f"Codeforces: {verdict}{where}.", "bad")

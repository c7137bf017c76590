import asyncio

import pytest
from support.rounds import codeforces, contest_problem, save, submission, until
from support.scripted import ALLOWS_EMPTY, RIGHT

from solvita.contest.state import CopyOrSave, RoundEntry, SeenSubmission
from solvita.contest.submission_matching import program_of
from solvita.core.errors import BadInput
from solvita.problem.codeforces_api import CodeforcesApi, CodeforcesSubmission, Unreachable


@pytest.fixture
def site():
    with codeforces() as server:
        yield server


@pytest.fixture
def following(open_round, site):
    return open_round(**{"contest.handle": "me", "contest.api_url": site.url, "contest.poll_seconds": 2})


@pytest.mark.parametrize(
    ("history", "program"),
    [
        ("", None),
        ("saved a 10", None),
        ("copied a 10, copied b 20", "b"),
        ("saved a 10, copied a 20, saved a 30, copied b 200", "a"),
        ("copied a 10, saved b 20", None),
        ("copied a 10, copied b 101", None),
        ("copied a 101", "a"),
        ("copied sent 10", None),
    ],
)
def test_a_submission_is_the_program_last_copied_unless_another_may_have_been_sent(history, program):
    steps = [dict(zip(CopyOrSave.model_fields, step.split(), strict=True)) for step in history.split(",") if step]
    earlier = SeenSubmission(id=1, verdict="WA", final=True, program="sent")
    entry = RoundEntry(id="p", arrived=0, folder="p", copies_and_saves=steps, submissions=[earlier])
    assert (
        program_of(CodeforcesSubmission.model_validate({**submission(2, "OK"), "creationTimeSeconds": 100}), entry)
        == program
    )


async def test_passing_pretests_is_recorded_only_once_it_is_final(following, site):
    async with following as round:
        (round_problem,) = round.add([contest_problem()])
        await save(round_problem, RIGHT)
        round_problem.copied(RIGHT.digest)
        others = [submission(1, "WRONG_ANSWER", after=-500), submission(2, "WRONG_ANSWER", contest=8)]
        site.report(*others, submission(3, "OK", testset="PRETESTS"))
        await until(lambda: round_problem.view.passed_pretests)
        assert not round.app.knowledge.outcomes(round_problem.entry.id)
        site.report(*others, submission(3, "OK"))
        await until(lambda: round_problem.view.verdict)
        (outcome,) = round.app.knowledge.outcomes(round_problem.entry.id)
        assert (outcome.program, outcome.submissions) == (RIGHT.digest, {"3": "AC"})
        assert round_problem.view.attempt.true_tags == ["dp"]


async def test_an_unclear_verdict_is_kept_and_asked_about_and_being_offline_is_harmless(following, site):
    site.reply = 503, b"<html>Down</html>"
    async with following as round:
        (round_problem,) = round.add([contest_problem(contest=None)])
        await save(round_problem, ALLOWS_EMPTY)
        await until(lambda: round.verdict_feed.trouble == "offline")
        assert not round.news
        sent = submission(5, "WRONG_ANSWER", after=0)
        await asyncio.sleep(1)
        await save(round_problem, RIGHT)
        site.report(sent, submission(6, None))
        question = await until(lambda: round_problem.view.question)
        assert (question.id, question.guess, round_problem.view.verdict) == (5, ALLOWS_EMPTY.digest, "WA")
        assert [program.candidate.outcome for program in round_problem.view.programs] == [None, None]
        await round_problem.identify_submission(5, ALLOWS_EMPTY.digest)
        assert (round_problem.view.question, round_problem.view.programs[0].candidate.outcome) == (None, "WA")
        assert len(round.app.knowledge.outcomes(round_problem.entry.id)) == 1


async def test_the_client_tells_refusals_from_outages_and_keeps_its_distance(site):
    api = CodeforcesApi(site.url, pause=0.2)
    site.reply = 400, {"status": "FAILED", "comment": "handle: User with handle a&b not found"}
    with pytest.raises(BadInput, match="not found"):
        await api.user_status("a&b")
    site.reply = 503, {"status": "FAILED", "comment": "Call limit exceeded"}
    with pytest.raises(Unreachable, match="busy"):
        await api.standings(7)
    (first, asked), (second, asked_again) = site.asked
    assert "handle=a%26b" in first and second == "/api/contest.standings?contestId=7"
    assert asked_again - asked >= 0.2


async def test_saved_replies_are_understood(site, shared_data):
    api, folder = CodeforcesApi(site.url, pause=0), shared_data / "codeforces_api"
    site.reply = 200, (folder / "user.status_b.json").read_bytes()
    assert [(each.outcome, each.final) for each in (await api.user_status("me"))[:2]] == [("AC", True), ("WA", True)]
    site.reply = 200, (folder / "contest.standings_1474_onerow.json").read_bytes()
    assert (await api.standings(1474)).contest.duration_seconds == 7200
    site.reply = 200, (folder / "contest.ratingChanges_917.json").read_bytes()
    assert (await api.rating_changes(917))[0].old_rating == 3199

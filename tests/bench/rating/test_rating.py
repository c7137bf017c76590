import asyncio
import json
import threading
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.benchmarks import brief_app, run_command
from support.scripted import STATEMENT, ScriptedModel

from solvita.bench.rating import PlayedRound, RatedRound, estimate, given_result, play, running_means, saved_round
from solvita.bench.rating.estimate import rank_of, total_of
from solvita.bench.rating.playing import NO_TIME, NOT_IN_DATA
from solvita.bench.rating.rounds import StandingsLine
from solvita.bench.runs.runner import SpendingCap
from solvita.bench.runs.scoring import HiddenTestResult, Score
from solvita.bench.runs.selection import TaskSelection
from solvita.core.errors import BadInput, ModelError
from solvita.problem.codeforces_api import CodeforcesApi

PROBLEMS = [{"index": index, "name": f"Stretch {index}", "points": 500 * n} for n, index in enumerate("ABC", 1)]
PEOPLE = {"ann": (2400, 2800), "bob": (1700, 1200), "cy": (1200, 400), "di": (0, 0)}
ROUND = RatedRound(id=9001, problems=PROBLEMS, ratings=(2400, 1700, 1200), totals=((2800,), (1200,), (400,)))


def solves_its_equation(found, ratings):
    beaten_by = sum(1 / (1 + 10 ** ((found.rating - rating) / 400)) for rating in ratings)
    return beaten_by == pytest.approx(found.rank - 1, abs=1e-4)


@given(st.lists(st.integers(100, 3500), min_size=3, max_size=30))
def test_the_estimate_solves_its_equation_and_is_clamped_at_both_ends(ratings):
    first, *middle, last = [estimate(RatedRound(id=1, ratings=ratings), rank + 1) for rank in range(len(ratings) + 1)]
    assert (first.rating, first.clamped, last.rating, last.clamped) == (5000, True, -500, True)
    assert all(solves_its_equation(each, ratings) and not each.clamped for each in middle)


@pytest.mark.parametrize(("contest", "people"), [(1349, 1248), (1350, 11937)])
def test_on_real_rounds_the_estimate_falls_with_rank_and_solves_its_equation(shared_data, contest, people):
    held = saved_round([shared_data / "codeforces_api"], contest)
    by_rank = [estimate(held, rank) for rank in (2, 3, *range(10, people - 50, people // 10))]
    assert len(held.ratings) == people
    assert all(better.rating > worse.rating for better, worse in pairwise(by_rank))
    assert all(solves_its_equation(each, held.ratings) for each in by_rank)
    by_points = [estimate(held, StandingsLine(points)) for points in range(4000, 0, -500)]
    assert all(better.rank < worse.rank and better.rating > worse.rating for better, worse in pairwise(by_points))


def test_points_agree_with_a_real_row(shared_data):
    reply = json.loads((shared_data / "codeforces_api/contest.standings_1474_onerow.json").read_text())["result"]
    held = RatedRound(id=1474, problems=reply["problems"], ratings=[1500], totals=[(0,)])
    for index, result in zip("ABCD", reply["rows"][0]["problemResults"], strict=False):
        earned = total_of(held, {index: result["bestSubmissionTimeSeconds"]}).points
        assert earned - 50 * result["rejectedAttemptCount"] == result["points"]


def test_only_what_is_accepted_inside_the_round_counts():
    assert total_of(ROUND, {"A": 59, "B": 600, "C": 7200}) == (500 + 960, 0, 600)
    assert total_of(ROUND.model_copy(update={"seconds": 9000}), {"B": 600}).points == 968
    assert total_of(ROUND.model_copy(update={"rules": "ICPC"}), {"A": 130, "B": 600, "C": 9000}) == (2, 12, 600)
    endings = {"A": ("WA", 3600), "B": ("AC", 600), "C": ("AC", 3000)}
    scores = {
        index: Score(id=index, marks=HiddenTestResult(ending=end), seconds=spent)
        for index, (end, spent) in endings.items()
    }
    assert PlayedRound(ROUND, scores).counted == {"B": 4200}


def test_icpc_places_go_by_solved_then_penalty_then_last_acceptance():
    held = RatedRound(id=1, rules="ICPC", ratings=[1500] * 4, totals=[(3, 200, 1), (2, 40, 1), (2, 50, 900), (1, 1, 1)])
    lines = [(3, 199, 1), (2, 39, 1), (2, 50, 899), (2, 50, 900), (2, 50, 901), (0, 0, 0)]
    assert [rank_of(held, StandingsLine(*line)) for line in lines] == [1, 2, 3, 4, 4, 5]


def test_running_mean_and_standard_error():
    assert running_means([1000, 1400, 1800]) == [
        (1000, None),
        (1200, pytest.approx(200)),
        (1400, pytest.approx(400 / 3**0.5)),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [("rank=0", "from 1 to 4"), ("Z=3", "no problem Z"), ("solved=2", "by points"), ("won", "not a result")],
)
def test_a_wrong_result_is_refused(text, words):
    with pytest.raises(BadInput, match=words):
        estimate(ROUND, given_result(ROUND, text))


def replies(phase="FINISHED", listed=tuple(PEOPLE)):
    rows = [{"party": {"members": [{"handle": name}]}, "rank": 1, "points": PEOPLE[name][1]} for name in listed]
    rows.append({"party": {"members": [{"handle": "unrated"}]}, "rank": 1, "points": 2999})
    contest = {"id": 9001, "name": "RatedRound", "type": "CF", "phase": phase, "durationSeconds": 7200}
    changes = [{"handle": name, "rank": 1, "oldRating": old, "newRating": 1} for name, (old, _) in PEOPLE.items()]
    results = {"standings": {"contest": contest, "problems": PROBLEMS, "rows": rows}, "ratingChanges": changes}
    return {f"contest.{name}": json.dumps({"status": "OK", "result": result}) for name, result in results.items()}


def save(folder, **changes):
    for method, text in replies(**changes).items():
        (folder / f"{method}_9001.json").write_text(text)
    return folder


def run(*arguments):
    return run_command("rating", *arguments)


def test_the_api_and_saved_replies_give_the_same_rating_with_no_model(tmp_path, monkeypatch):
    monkeypatch.setattr("solvita.server.commands.rating.CodeforcesApi", partial(CodeforcesApi, pause=0))

    class Api(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(replies()[self.path[1:].removesuffix("?contestId=9001")].encode())

    asked = ("9001:A=0,B=10", "9001:points=500", "--json")
    with ThreadingHTTPServer(("127.0.0.1", 0), Api) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        fetched = run(*asked, "--set", f"contest.api_url=http://127.0.0.1:{server.server_port}")
        server.shutdown()
    assert fetched.stdout == run(*asked, "--saved", save(tmp_path)).stdout
    assert "A round has several results" in fetched.stderr
    first, second = json.loads(fetched.stdout)["rounds"]
    assert (first["points"], first["rank"], first["people"], second["rank"]) == (1460, 2, 4, 3)
    assert second["mean"] == pytest.approx((first["rating"] + second["rating"]) / 2)
    assert saved_round([tmp_path], 9001).ratings == (2400, 1700, 1200, 1400)
    assert "Clamped" in run("9001:rank=1", "--saved", tmp_path).stdout


@pytest.mark.parametrize(
    ("asked", "changes", "words"),
    [
        ("9001:points=5", {"listed": ["ann"]}, "cut short"),
        ("9001:rank=2", {"phase": "CODING"}, "has not finished"),
        ("9002:rank=2", {}, "no ratings for round 9002"),
        ("9001", {}, "Give --dataset"),
        ("9001:points=500 9001:points=500", {}, "9001:points=500 is named twice"),
        ("round", {}, "is not a round"),
    ],
)
def test_what_cannot_be_rated_is_an_error(tmp_path, asked, changes, words):
    result = run(*asked.split(), "--saved", save(tmp_path, **changes))
    assert result.exit_code == 2 and words in result.stderr


@pytest.fixture
def dataset(tmp_path):
    """A is as the statement says. B, listed under the other division, has a hidden test that nothing passes."""
    rows = [
        {
            "name": name,
            "description": STATEMENT,
            "sample_io": [{"input": "5\n2 -5 3 -1 4\n", "output": "6\n"}],
            "test_list": [{"input": "2\n-31337 -40000\n", "output": answer}],
        }
        for name, answer in (("9001_A. Stretch A", "-31337"), ("9000_D. Stretch B", "1"))
    ]
    (tmp_path / "set.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    return TaskSelection(str(tmp_path / "set.jsonl"))


async def test_a_round_is_played_through_a_cap_and_an_outage_and_nothing_is_paid_twice(
    settings, sandbox, dataset, tmp_path
):
    async def sitting(model, cap=None):
        async with brief_app(settings, sandbox, model) as app:
            (played,), stopped = await play(app, [ROUND], dataset, tmp_path / "run", cap)
            return played, stopped

    played, stopped = await sitting(ScriptedModel(), SpendingCap(tokens=1))
    assert "cap" in stopped and not played.finished
    played, _ = await sitting(ScriptedModel(plan=ModelError("It is down."), draft=ModelError("It is down.")))
    assert played.scores["A"].ending == "outage" and not played.finished
    model = ScriptedModel()
    played, stopped = await sitting(model)
    assert [score.ending for score in played.scores.values()] == ["AC", "WA", "not run"]
    assert played.finished and not stopped and played.scores["C"].marks.detail == NOT_IN_DATA
    assert played.total.points == 500 - 2 * (played.submitted["A"] // 60)
    assert not any("31337" in request.prompt.text for request in model.requests)
    idle = ScriptedModel()
    assert (await sitting(idle))[0] == played and not idle.requests
    with open(dataset.dataset, "a") as file:
        file.write(json.dumps({"name": "9001_C. Stretch C", "description": "It has come late."}) + "\n")
    assert (await sitting(idle))[0].scores["C"].marks.detail == "it has no hidden tests"


async def test_the_clock_ends_the_round(settings, sandbox, dataset, tmp_path):
    class Slow(ScriptedModel):
        async def complete(self, request, on_chunk):
            await asyncio.Event().wait()

    async with brief_app(settings, sandbox, Slow()) as app:
        (played,), _ = await play(app, [ROUND.model_copy(update={"seconds": 0.2})], dataset, tmp_path / "run")
    assert (played.scores["A"].ending, played.scores["B"].marks.detail) == ("no program", NO_TIME)
    assert played.finished and played.total.points == 0

"""A store made by any release opens whole."""

import gzip
from pathlib import Path

import pytest
from support.scripted import ALLOWS_EMPTY, PROBLEM, RIGHT, ScriptedModel, scripted_app

from solvita import Verdict, loop
from solvita.knowledge.store.database import FORMAT


@pytest.mark.parametrize("released", range(1, FORMAT + 1))
async def test_a_released_store_opens_whole(released, settings, sandbox):
    fixture = Path(__file__).with_name(f"store-format-{released}.db.gz")
    settings.store_path.write_bytes(gzip.decompress(fixture.read_bytes()))
    async with scripted_app(settings, sandbox, model := ScriptedModel()) as app:
        session, knowledge = app.session(PROBLEM.id), app.knowledge
        result, attempt = loop.result(session), session.attempt
        assert (result.status, result.source, result.spending.total.calls) == ("passed", RIGHT, 7)
        assert (session.problem.samples, attempt.hints) == (PROBLEM.samples, ["Mind the negatives."])
        assert [test.test.input for test in session.known_tests()[1:3]] == ["1\n-4\n", "1\n777777\n"]
        assert len(attempt.suite.tests) == 40 and attempt.candidates[0].hack.result == "broken"

        assert [each.verdict for each in knowledge.outcomes(PROBLEM.id)] == [Verdict.WA, Verdict.AC]
        assert knowledge.item("plan/find-the-invariant").deprecated
        assert knowledge.item(attempt.candidate.advice[0].ids[0]).mean_reward > 0
        precedent = knowledge.similar(PROBLEM.statement)[0]
        assert precedent.contrasts and "A run is never empty." in [each.summary for each in precedent.lessons]

        assert (await loop.record(session, Verdict.AC, submission="7")).status == "repeat"
        assert (await loop.solve(session)).status == "passed" and model.steps == []
        assert (await loop.test(app, session.problem, ALLOWS_EMPTY)).verdict == Verdict.WA

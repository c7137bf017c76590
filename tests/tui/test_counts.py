"""A test that was not run is no failure, and one that was not checked is no pass."""

from solvita.tui.commands.test import say_report
from solvita.tui.render.results import pass_count
from support.rounds import contest_problem
from support.scripted import RIGHT, scripted_app

from solvita import judge
from solvita.contest.state import RoundEntry
from solvita.contest.views import view_of
from solvita.loop.attempt import Candidate, Suite
from solvita.testing.trial import TestRow, Trial


def test_the_test_command_does_not_pass_what_it_could_not_check(capsys):
    right, unchecked = (judge.TestResult(name=name, verdict="AC", checked=name == "a") for name in "ab")
    say_report(judge.Report(verdict="AC", tests=(right, unchecked)))
    first, second, total = capsys.readouterr().out.splitlines()
    assert (first.split()[:2], second.split()[:2]) == (["AC", "a"], ["unverified", "b"])
    assert total.startswith("AC 1 of 2 tests passed; 1 could not be checked")
    say_report(judge.Report(verdict="AC", tests=(unchecked,)))
    assert "AC" not in capsys.readouterr().out


async def test_only_runs_on_the_present_tests_are_counted(settings, sandbox):
    def counts():
        view = view_of(session, RoundEntry(id=session.id, arrived=0, folder="A"))
        return pass_count(view, view.program()), pass_count(view, view.program(), brief=True)

    def certify(attempt):
        tests = [session.store_test(f"suite {n}", session.problem.samples[0], "suite", "official") for n in (1, 2)]
        attempt.last_suite = Suite(basis=attempt.kit_digest, accepted=True, ratio=1, tests=tests)

    async with scripted_app(settings, sandbox) as app:
        session = app.add(contest_problem())
        with session.edit() as attempt:
            attempt.candidates, attempt.current = [Candidate(source=RIGHT, origin="draft")], RIGHT.digest
            certify(attempt)
        assert counts() == ("3 not run", "not run")
        lines = [
            TestRow(name=name, group=name.split()[0], verdict="AC", checked=name != "suite 2", cpu_ms=0, memory_kb=0)
            for name in ("sample 1", "suite 1", "suite 2")
        ]
        with session.edit() as attempt:
            attempt.candidate.trial, attempt.candidate.trial_kit = Trial(tests=lines), attempt.kit_digest
        assert counts() == ("2/2 pass · 1 unjudged", "2/2")
        with session.edit() as attempt:
            attempt.kit = attempt.kit.model_copy(update={"spec": "n: int 1..9"})
            certify(attempt)
        assert counts() == ("1/1 pass · 2 not run", "1/1")

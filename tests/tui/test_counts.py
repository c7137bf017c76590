"""A test that was not run is no failure, and one that was not checked is no pass."""

from solvita.tui.commands.test import say_report
from solvita.tui.render.results import pass_count
from support.scripted import RIGHT

from solvita import Test, judge, loop
from solvita.contest.state import RoundEntry
from solvita.contest.views import view_of
from solvita.loop.attempt import Candidate


def test_the_test_command_does_not_pass_what_it_could_not_check(capsys):
    right, unchecked = (judge.TestResult(name=name, verdict="AC", checked=name == "a") for name in "ab")
    say_report(judge.Report(verdict="AC", tests=(right, unchecked)))
    first, second, total = capsys.readouterr().out.splitlines()
    assert (first.split()[:2], second.split()[:2]) == (["AC", "a"], ["unverified", "b"])
    assert total.startswith("AC 1 of 2 tests passed; 1 could not be checked")
    say_report(judge.Report(verdict="AC", tests=(unchecked,)))
    assert "AC" not in capsys.readouterr().out


async def test_only_runs_on_the_present_tests_are_counted(start):
    def counts():
        view = view_of(session, RoundEntry(id=session.id, arrived=0, folder="A"))
        return pass_count(view, view.program()), pass_count(view, view.program(), brief=True)

    session = start()
    with session.edit() as attempt:
        attempt.add(Candidate(source=RIGHT, origin="draft"))
        attempt.current = RIGHT.digest
    await loop.add_test(session, Test(name="", input="1\n7\n", output="7\n"))
    await loop.add_test(session, Test(name="", input="1\n8\n"))
    assert counts() == ("3 not run", "not run")
    await loop.bring(session, RIGHT)
    assert counts() == ("2/2 pass · 1 unjudged", "2/2")
    await loop.add_test(session, Test(name="", input="1\n9\n", output="9\n"))
    assert counts() == ("2/2 pass · 1 unjudged · 1 not run", "2/2")

"""Problems that were once misread, each run by the command that a user would give."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from solvita.tui.cli import main

CASES = Path(__file__).parent / "cases"
SPLIT = "hack fn1.md split2.py --spec split.spec --seconds 2"
SNEAKY = "hack fp1.md sneaky.py --spec sum.spec --seconds 2"


@pytest.fixture
def solvita(monkeypatch, home):
    def run(folder, command, status):
        monkeypatch.chdir(CASES / folder)
        result = CliRunner().invoke(main, command.split(), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.mark.parametrize(
    ("folder", "command", "status", "start"),
    [
        ("several-answers-missed", f"{SPLIT} --reference splitref.py --one-answer", 1, "broken"),
        ("several-answers-invented", f"{SNEAKY} --reference ok.py", 1, "broken"),
        ("several-answers-invented", SNEAKY, 0, "survived"),
        ("several-answers-invented", f"{SNEAKY} --several-answers", 1, "inconclusive"),
        ("tolerance-invented", "test money.md money.py", 1, "WA"),
        ("any-case", "test case1.md yes.py", 0, "AC"),
        ("any-case", "test case1.md yes.py --exact-case", 1, "WA"),
        ("usaco-page-files", "test usaco.html fre.cpp", 0, "AC"),
        ("usaco-page-files", "test usaco_files.txt fre.cpp", 0, "AC"),
        ("codechef-paste", "test codechef.txt ok.py", 0, "AC"),
    ],
)
def test_results(solvita, folder, command, status, start):
    assert solvita(folder, command, status).stdout.startswith(start)


def test_with_several_answers_a_hack_asks_for_a_checker(solvita):
    shown = solvita("several-answers-missed", f"{SPLIT} --reference splitref.py", 1).stdout
    assert shown.startswith("inconclusive") and "a checker is needed" in shown and "broken" not in shown


def test_an_output_that_was_not_checked_does_not_pass(solvita, tmp_path):
    (tmp_path / "other.py").write_text("print(1, 4)")
    assert "a checker is needed" in solvita("several-answers-missed", f"test fn1.md {tmp_path}/other.py", 1).stdout
    (tmp_path / "problem" / "tests").mkdir(parents=True)
    (tmp_path / "problem" / "tests" / "1.in").write_text("5\n")
    assert "unverified" in solvita(tmp_path, "test problem other.py", 1).stdout


@pytest.mark.parametrize(("given", "meant"), [("1e6", "1e-6"), ("9", "1e-9"), ("1e-6", None), ("0.5", None)])
def test_a_tolerance_that_is_a_typo_gives_a_warning(solvita, given, meant):
    said = solvita("tolerance-typo", f"test flt2.md badf.py --tolerance {given}", 0 if given == "1e6" else 1).stderr
    assert f"Did you mean {meant}?" in said if meant else "Warning" not in said


@pytest.mark.parametrize(
    ("name", "samples", "limits", "several"),
    [
        ("boj.html", [("2 3\n", "5\n")], (1000, 128), False),
        ("luogu.md", [("2 3\n", "5\n")], (2000, 256), True),
        ("table.html", [("2\n2 3\n", "5\n"), ("2\n1 1\n", "2\n")], (1000, 16), False),
    ],
)
def test_other_judges(solvita, name, samples, limits, several):
    [problem] = json.loads(solvita("other-judges", f"show {name} --json", 0).stdout)["problems"]
    assert [(test["input"], test["output"]) for test in problem["samples"]] == samples
    assert (problem["time_limit_ms"], problem["memory_limit_mb"]) == limits
    assert problem["judging"]["several_answers"] == several


def test_a_rule_is_shown_with_its_sentence_until_it_is_overruled(solvita):
    sentence = "The only line should contain any pair of positive integers with sum $n$."
    assert sentence in solvita("several-answers-missed", "show fn1.md", 0).stdout.partition("Split n")[0]

    def judging(flags):
        shown = solvita("several-answers-missed", f"show fn1.md --json {flags}", 0).stdout
        return json.loads(shown)["problems"][0]["judging"]

    assert judging("")["sources"] == [{"rule": "several_answers", "sentence": sentence}]
    assert sentence in judging("")["description"]
    assert (judging("--one-answer")["several_answers"], judging("--one-answer")["sources"]) == (False, [])

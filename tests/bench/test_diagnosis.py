import io
import json
from contextlib import redirect_stderr

import pytest
from solvita.server.commands import progress
from support.benchmarks import HIDDEN, brief_flags, run_command, wait_until
from support.scripted import ALLOWS_EMPTY, PROBLEM, REFERENCE, RIGHT, SPEC, WITNESS

from solvita.bench.runs.runner import RunProgress
from solvita.core.events import emit


@pytest.fixture
def diagnose(settings, sandbox, tmp_path):
    files = {
        "packages/stretch/problem.yaml": "name: Stretch",
        "packages/stretch/problem_statement/problem.md": PROBLEM.statement,
        "programs/stretch/spec.txt": SPEC,
        "programs/stretch/reference.cpp": REFERENCE.code,
        "programs/stretch/witness.cpp": WITNESS.code,
        "programs/stretch/right/running.cpp": RIGHT.code,
        "programs/stretch/wrong/empty.cpp": ALLOWS_EMPTY.code,
    }
    for group, test in (("sample", PROBLEM.samples[0]), ("secret", HIDDEN[0])):
        files[f"packages/stretch/data/{group}/1.in"] = test.input
        files[f"packages/stretch/data/{group}/1.ans"] = test.output
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    places = (tmp_path / "packages", tmp_path / "programs", "-o", tmp_path / "found.jsonl")
    return lambda *flags: run_command("diagnose", *places, *brief_flags(), *flags)


def test_wrong_programs_are_detected_and_right_ones_preserved(diagnose):
    said = diagnose("--only", "*/wrong/*").stderr
    assert "stretch/wrong/empty.cpp: examining" in said and "[1/1] stretch/wrong/empty.cpp: wrong (WA)" in said
    shown = diagnose("--json")
    assert "[2/2] stretch/right/running.cpp: right" in shown.stderr and "empty.cpp" not in shown.stderr
    found = json.loads(shown.stdout)["all"]
    assert found["detected"] == found["preserved"] == {"oracle": 1, "hacker": 1, "both": 1}


def test_a_log_gets_signs_of_life_between_results(monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.01)
    with redirect_stderr(io.StringIO()) as log, progress.showing_progress():
        emit(RunProgress(1, 3))
        wait_until(lambda: log.getvalue().count("[1/3] still working") > 1)
    assert log.getvalue().endswith("[1/3] still working\n")


def test_a_pattern_that_matches_nothing_is_an_error(diagnose):
    shown = diagnose("--only", "typo")
    assert shown.exit_code == 2 and "matches typo" in shown.stderr


def test_no_program_is_called_right_without_secret_tests(diagnose, tmp_path):
    for path in (tmp_path / "packages/stretch/data/secret").iterdir():
        path.unlink()
    shown = diagnose()
    assert shown.exit_code == 2 and "needs secret tests" in shown.stderr

import json

import pytest
from click.testing import CliRunner
from solvita.tui.cli import main
from support.scripted import PROBLEM, QUICK


@pytest.fixture
def work(tmp_path, monkeypatch, home):
    """The working folder, with the problem in `problem`. Its path has a space and a Greek letter."""
    folder = tmp_path / "round Σ 1"
    (folder / "problem" / "tests").mkdir(parents=True)
    (folder / "problem" / "statement.md").write_text(PROBLEM.statement)
    (folder / "problem" / "tests" / "1.in").write_text(PROBLEM.samples[0].input)
    (folder / "problem" / "tests" / "1.ans").write_text(PROBLEM.samples[0].output)
    (home / "config.toml").write_text("".join(f"{name} = {value}\n" for name, value in QUICK.items()))
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def solvita(work):
    def run(*arguments, status=0, stdin=None):
        result = CliRunner().invoke(main, list(map(str, arguments)), input=stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return json.loads(result.stdout) if "--json" in arguments else result

    return run

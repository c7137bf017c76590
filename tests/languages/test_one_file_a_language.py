"""What a language is stays in solvita/languages."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pydantic import ValidationError

from solvita.languages import LANGUAGES, SOURCE_SUFFIXES, Source

ROOT = Path(__file__).parents[2]
# The letter c has other uses.
NAMES = {*LANGUAGES, *SOURCE_SUFFIXES, *(f"main{suffix}" for suffix in SOURCE_SUFFIXES)} - {"c"}


def language_tests(code):
    """The lines that compare, look up or list a language's name. Saying `language="python"` of a program is no test."""
    lines = set()
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Compare():
                parts = [node.left, *node.comparators]
            case ast.Tuple() | ast.List() | ast.Set():
                parts = node.elts
            case ast.Dict():
                parts = node.keys
            case ast.MatchValue():
                parts = [node.value]
            case ast.Subscript():
                parts = [node.slice]
            case ast.Call(func=ast.Attribute(attr="startswith" | "endswith")):
                parts = node.args
            case _:
                parts = []
        lines |= {part.lineno for part in parts if isinstance(part, ast.Constant) and part.value in NAMES}
    return sorted(lines)


@pytest.mark.parametrize(
    "code",
    [
        'source.language == "python"',
        'block.language in ("cpp", "python")',
        '{"cpp": ".cpp"}[source.language]',
        'name.endswith(".py")',
        'files["main.cpp"]',
        'match language:\n    case "cpp": pass',
    ],
)
def test_a_test_of_a_name_is_noticed(code):
    assert language_tests(code)


def test_no_other_package_tests_a_languages_name():
    paths = [path for package in ("solvita", "server", "tui") for path in (ROOT / package).rglob("*.py")]
    outside = [path for path in paths if not path.is_relative_to(ROOT / "solvita" / "languages")]
    assert len(outside) > 100
    found = [f"{path.relative_to(ROOT)}:{line}" for path in outside for line in language_tests(path.read_text("utf-8"))]
    assert found == []


def test_an_unknown_language_is_refused_with_the_known_ones():
    with pytest.raises(ValidationError, match=r"no language 'cobol'; use one of cpp, .*python"):
        Source(code="", language="cobol")


NEW_LANGUAGE = """
import re
from solvita.languages.python import Python

class Snake(Python):
    name, title, suffixes, fence_words = "snake", "Snake", (".snake",), re.compile("snake")

LANGUAGE = Snake()
"""
JUDGE_IT = """
import asyncio, json, sys
from solvita.core.settings import Settings
from solvita.judge import Judge
from solvita.languages import read_source
from solvita.llm import pick_code
from solvita.problem.model import Problem, Test
from solvita.sandbox import Sandbox

source = read_source("double.snake")
sandbox = Sandbox(Settings.load("home", cache=sys.argv[1], sandbox="local"))
judge = Judge(sandbox, Problem(id="double", title="Double", statement=""))
tests = [Test(name="right", input="2", output="4"), Test(name="crash", input="x", output="0")]
report = asyncio.run(judge.judge(source, tests))
sandbox.close()
fenced = pick_code("```snake\\nprint(1)\\n```")
verdicts = [test.verdict for test in report.tests]
print(json.dumps([source.language, fenced.language, verdicts, report.failure.finding.line]))
"""


async def test_one_new_file_adds_a_language(tmp_path, sandbox):
    if (await sandbox.start()).backend.name != "local":
        pytest.skip("It needs the local sandbox")
    shutil.copytree(ROOT / "solvita", tmp_path / "solvita", ignore=shutil.ignore_patterns("__pycache__"))
    for data in ("sandbox_images", "prompts"):
        shutil.copytree(ROOT / data, tmp_path / "solvita" / data)
    (tmp_path / "solvita/languages/snake.py").write_text(NEW_LANGUAGE)
    (tmp_path / "double.snake").write_text("n = input()\nprint(2 * int(n))\n")
    command = [sys.executable, "-c", JUDGE_IT, str(sandbox.settings.cache)]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert json.loads(ran.stdout) == ["snake", "snake", ["AC", "RE"], 2]

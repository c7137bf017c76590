"""Each program in verdicts/ must get the verdict that starts its name. Its first comments are TOML settings."""

import re
import tomllib
from itertools import takewhile
from pathlib import Path

import pytest

from solvita.judge import Judge
from solvita.problem import judging_from_statement, read_source
from solvita.problem.model import Problem, Source, Test
from solvita.sandbox import CompileError, Job, Limits, Sandbox

FOLDER = Path(__file__).parent / "verdicts"


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.*")), ids=lambda path: path.name)
async def test_verdict(each_sandbox, path):
    comments = takewhile(lambda line: line.startswith(("// ", "# ")), path.read_text().splitlines())
    case = tomllib.loads("\n".join(line.partition(" ")[2] for line in comments))
    test = Test(name="1", input="5\n", output=case.get("answer", "5") + "\n")
    rules = {role: read_source(FOLDER / "jury" / case[role]) for role in ("checker", "interactor") if role in case}
    rules |= {key: case[key] for key in ("input_file", "output_file") if key in case}
    judging = judging_from_statement(case.get("statement", "Print it."), [test])
    judging = judging.model_copy(update={**rules, "interactive": "interactor" in case})
    problem = Problem(
        id="p", title="Σ of it", statement="", judging=judging, time_limit_ms=case.get("time_limit_ms", 4000)
    )

    report = await Judge(each_sandbox, problem).judge(read_source(path), [test])

    assert report.verdict == re.match(r"[A-Z_]+(?=_)", path.name)[0], report
    result = report.tests[0] if report.tests else report
    assert case.get("message", "") in result.message
    if "stderr" in case:
        assert case["stderr"] in result.stderr and case["stderr"] not in result.output
    if "line" in case:
        assert result.finding.line == case["line"]
    if "transcript" in case:
        assert result.transcript == case["transcript"]


@pytest.mark.parametrize(("standard", "macro"), [(17, "2017"), (20, "2020"), (23, "202[13]")])
async def test_the_standard_is_a_setting(each_sandbox, standard, macro):
    sandbox = Sandbox(each_sandbox.settings.changed(**{"judge.standard": standard}))
    program = await sandbox.compile(Source(code='#include <cstdio>\nint main() { printf("%ld", __cplusplus); }'))
    assert re.match(macro, (await sandbox.run(Job(program, Limits(1000, 64)))).stdout)
    sandbox.close()


async def test_python_that_does_not_parse_is_a_compile_error(each_sandbox):
    with pytest.raises(CompileError, match="line 2"):
        await each_sandbox.compile(Source(code="x = 1\nprint(", language="python"))


async def test_a_large_host_does_not_swell_a_programs_memory(each_sandbox):
    program = await each_sandbox.compile(Source(code="int main() {}"))
    run = await each_sandbox.run(Job(program, Limits(1000, 64), stdin="x" * (60 << 20)))
    assert run.ok and run.memory_kb < 16_000

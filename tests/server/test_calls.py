"""Arguments, sizes, jobs, resources and prompts."""

import asyncio
import json
import os
import secrets
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mcp import MCPError
from solvita.server.size_limit import RESULT_LIMIT, shorten_to_limit, size_of
from support.files import write
from support.mcp_server import SAMPLES, in_process
from support.scripted import STATEMENT

BAD_CALLS = [
    ("solve", {"problem_id": "x", "cod": "1"}, "Did you mean `code`?"),
    ("solve", {"problemId": "x"}, "Did you mean `problem_id`?"),
    ("solve", {"problem_id": "x", "solution": "1"}, "Did you mean `code`?"),
    ("solve", {"problem_id": "x"}, "no stored problem 'x'"),
    ("solv", {}, "Did you mean `solve`?"),
    ("run", {}, "`code` is required"),
    ("run", {"code": ""}, "`code` is empty"),
    ("run", {"code": "work/main.cpp"}, "looks like a file name"),
    ("run", {"code": "#" * 500_001}, "the limit is 500,000"),
    ("hack", {"problem_id": "x", "inputs": ["1"] * 51}, "the limit is 50"),
    ("hack", {"problem_id": "x", "inputs": "1 2"}, "valid list"),
    ("record_outcome", {"problem_id": "x", "verdict": "fine"}, "'AC', 'WA'"),
    ("add_problem", {}, "`statement`"),
    ("add_problem", {"path": "-"}, "`statement`"),
    ("add_problem", {"statement": "Add.", "samples": [{"input": "1"}]}, "`samples.0.output` is required"),
    ("add_problem", {"statement": "Add.", "time_limit_ms": -1}, "greater than 0"),
    ("job", {"job_id": "gone"}, "repeat the call"),
]


async def test_a_wrong_call_is_told_how_to_mend_it(settings):
    async with in_process(settings) as assistant:
        for tool, arguments, remedy in BAD_CALLS:
            assert remedy in await assistant.refusal(tool, **arguments)


async def test_code_may_include_from_the_configured_folders_alone(settings, tmp_path):
    write(tmp_path, {"canary.h": "#error canary-was-read", "library/word.h": '#define WORD "和"'.encode("gbk")})
    prints = '#include <cstdio>\nint main() { printf("%zu", sizeof WORD); }'
    async with in_process(settings.changed(**{"judge.include_dirs": [tmp_path / "library"]})) as assistant:
        assert (await assistant.call("run", code=f"#include <word.h>\n{prints}"))["stdout"] == "3"
        refused = await assistant.call("run", code=f'#include "../canary.h"\n{prints}')
        assert "only from those folders" in refused["stderr"]
        assert "canary-was-read" not in refused["stderr"]


async def test_a_sample_that_is_sent_again_is_corrected(settings):
    async with in_process(settings) as assistant:
        mistyped = await assistant.add(samples=[{"input": "5\n2 -5\n", "output": "6\n"}])
        added = await assistant.call(
            "add_problem", statement=STATEMENT, samples=json.dumps(SAMPLES, indent=1), path=None
        )
        assert (added["problem_id"], added["samples"]) == (mistyped["problem_id"], SAMPLES)


async def test_run_shortens_long_output_and_reports_compile_errors(settings):
    async with in_process(settings) as assistant:
        ran = await assistant.call("run", code="```python\nprint(input() * 10**5)\n```", stdin="é\n")
        assert ran["stdout"].startswith("ééé") and "left out" in ran["stdout"] and ran["memory_kb"] > 0
        broken = await assistant.call("run", code="int main() { return missing; }")
        assert not broken["compiled"] and "missing" in broken["stderr"]


texts = st.builds(lambda text, times: text * times, st.text(max_size=3), st.sampled_from([1, 100, 10_000]))
rows = st.builds(lambda row, times: [row] * times, st.dictionaries(st.sampled_from("abc"), texts), st.integers(0, 40))


@given(st.dictionaries(st.sampled_from(["brief", "stdout", "items", "notes"]), texts | rows.filter(bool)))
def test_any_result_is_made_to_fit_and_a_small_one_is_untouched(fields):
    result = {**fields, "next": "Call `hack`."}
    fitted = shorten_to_limit(result)
    assert size_of(fitted) <= RESULT_LIMIT and fitted.keys() == result.keys() and fitted["next"] == result["next"]
    assert fitted == result or size_of(result) > RESULT_LIMIT


def processes_named(marker):
    found = []
    for number in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError):  # it has just ended
            found += [number] * (marker.encode() in Path("/proc", number, "cmdline").read_bytes())
    return found


async def until(condition):
    async with asyncio.timeout(30):
        while not condition():
            await asyncio.sleep(0.05)


@pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc")
@pytest.mark.parametrize("as_job", [True, False])
async def test_cancelling_stops_the_program_and_other_calls_run_meanwhile(settings, as_job):
    marker = secrets.token_hex(8)
    endless = {"code": "while True: pass", "arguments": [marker], "time_limit_ms": 120_000}
    async with in_process(settings, wait=1 if as_job else 45) as assistant:
        call = asyncio.create_task(assistant.call("run", **endless))
        await until(lambda: processes_named(marker))
        assert (await assistant.call("search_knowledge", query="shortest path"))["items"]
        if as_job:
            job_id = (await call)["job_id"]
            assert (await assistant.call("job", job_id=job_id))["state"] == "running"
            assert (await assistant.call("job", job_id=job_id, cancel=True))["state"] == "cancelled"
        else:
            assert call.cancel()
        await until(lambda: not processes_named(marker))


async def test_a_job_gives_the_calls_own_result_or_error(settings):
    async def finished(tool, **arguments):
        job_id = (await assistant.call(tool, **arguments))["job_id"]
        while True:
            result = await assistant.client.call_tool("job", {"job_id": job_id})
            if result.is_error or result.structured_content["state"] != "running":
                return result

    async with in_process(settings, wait=0.02) as assistant:
        refused = await finished("plan", problem_id="absent")
        assert refused.is_error and "no stored problem" in refused.content[0].text
        done = (await finished("run", code="import time; time.sleep(0.1); print(5)")).structured_content
        assert (done["state"], done["stdout"]) == ("done", "5\n")


async def test_a_packages_secret_tests_are_out_of_reach(settings, tmp_path):
    files = {"problem.yaml": "name: Stretch\n", "problem_statement/problem.md": STATEMENT}
    files |= {"data/sample/1.in": "1\n4\n", "data/sample/1.ans": "4\n"}
    files |= {"data/secret/1.in": "1\n918273\n", "data/secret/1.ans": "918273\n"}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    secret = str(tmp_path / "data/secret/1.in")
    async with in_process(settings) as assistant:
        added = await assistant.call("add_problem", path=str(tmp_path))
        assert "walker" in added["statement"]
        solved = await assistant.call("solve", problem_id=added["problem_id"], code="print(4)")
        assert solved["tests"] == "1 of 1 passed"
        seen = [await assistant.read(each.uri) for each in (await assistant.client.list_resources()).resources]
        assert "918273" not in json.dumps([added, solved, seen])
        assert "never read" in await assistant.refusal("add_problem", path=secret)
        assert (await assistant.call("run", code=f"print(open({secret!r}).read())"))["stdout"] == ""
        with pytest.raises(MCPError, match="no test called"):
            await assistant.read(f"solvita://attempts/{added['problem_id']}/tests/secret%2F1/input")


async def test_skills_syntax_and_prompts(settings):
    async with in_process(settings) as assistant:
        skill = (await assistant.call("search_knowledge", query="dijkstra"))["items"][0]
        assert skill["template"].strip() in await assistant.read(skill["uri"])
        assert skill["uri"] in await assistant.read("solvita://skills")
        assert "repeat t" in await assistant.read("solvita://spec-syntax")
        with pytest.raises(MCPError, match="solvita://problems"):
            await assistant.read("solvita://nothing")

        client = assistant.client
        for prompt in (await client.list_prompts()).prompts:
            filling = {argument.name: f"{{{{ my {argument.name} }}}}" for argument in prompt.arguments}
            text = (await client.get_prompt(prompt.name, filling)).messages[0].content.text
            assert all(value in text for value in filling.values())
        with pytest.raises(MCPError, match="problem, code"):
            await client.get_prompt("hack_my_solution", {"problem": "x"})


async def test_a_language_is_named_by_an_argument_or_a_fence(settings):
    code = "#include <stdio.h>\nint main() { printf(\"%zu\", sizeof 'a'); }"
    async with in_process(settings) as assistant:
        assert (await assistant.call("run", code=code))["stdout"] == "1"
        assert (await assistant.call("run", code=code, language="c"))["stdout"] == "4"
        assert (await assistant.call("run", code=f"```c\n{code}\n```"))["stdout"] == "4"
        assert "use one of cpp, c, java" in await assistant.refusal("run", code=code, language="cobol")
        assert "looks like a file name" in await assistant.refusal("run", code="Main.java")


async def test_a_rule_is_given_with_its_sentence(settings):
    async with in_process(settings) as assistant:
        added = await assistant.call("add_problem", statement="Split n.\n\n## Output\n\nPrint any valid split.")
        assert "needs a checker" in added["judging"] and "Print any valid split." in added["judging"]

"""`check`, `compare`, and what an assistant would otherwise want a shell for."""

import json

import pytest
from solvita.server.catalog import TOOLS
from support.mcp_server import SAMPLES, in_process
from support.scripted import ALLOWS_EMPTY, JUDGES_WORDING, RARELY_WRONG, REFERENCE, RIGHT, SPEC, WITNESS, changed

REFERENCES = {"reference": REFERENCE.code, "witness": WITNESS.code}
OTHER_RIGHT = changed(RIGHT, "if (run > best) best = run;", "best = best < run ? run : best;")


async def first_check(assistant, source, more="", **parts):
    statement = JUDGES_WORDING.format(more=more)
    result = await assistant.call("check", statement=statement, samples=SAMPLES, code=source.code, **parts)
    assistant.problem_id = result["problem_id"]
    return result


async def test_a_right_program_takes_one_call(settings):
    async with in_process(settings) as assistant:
        result = await first_check(assistant, RIGHT, **REFERENCES)
    assert result["status"] == "passed" and "n 1..2,000" in result["reach"]["bounds"], result
    assert "n: int 1..2000" in result["spec"] and len(json.dumps(result)) < 1200


async def test_a_mended_program_takes_one_more_with_only_its_code(settings):
    async with in_process(settings) as assistant:
        failed = await first_check(assistant, ALLOWS_EMPTY, **REFERENCES)
        assert (failed["status"], failed["failure"]["input"]) == ("failed", "1\n-1\n")
        assert (await assistant.step("check", code=RIGHT.code))["status"] == "passed"
        assert "either" in await assistant.refusal("check", code=RIGHT.code)


async def test_an_unread_sentence_makes_a_failure_suspect_until_the_draft_is_confirmed(settings):
    odd = "The gains always spell out a walk that the walker enjoyed."
    async with in_process(settings) as assistant:
        doubted = await first_check(assistant, ALLOWS_EMPTY, f" {odd}", **REFERENCES)
        assert doubted["status"] == "unverified" and odd in doubted["failure"]["doubt"] and odd in doubted["next"]
        assert (await assistant.step("check", code=ALLOWS_EMPTY.code, promises_checked=True))["status"] == "failed"


async def test_a_spec_that_disagrees_with_a_clean_draft_is_questioned(settings):
    async with in_process(settings) as assistant:
        narrow = SPEC.replace("2000", "20")
        questioned = await first_check(assistant, RIGHT, spec=narrow, promises_checked=True, **REFERENCES)
        assert questioned["status"] == "unverified" and "refuses an input that the statement" in questioned["next"]
        assert (await assistant.step("check", code=RIGHT.code, spec=SPEC))["status"] == "passed"


@pytest.mark.parametrize(("references", "grounds"), [(REFERENCES, "tests"), ({}, "majority")])
async def test_compare_parts_the_programs_and_names_what_the_best_rests_on(settings, references, grounds):
    async with in_process(settings) as assistant:
        await assistant.add(JUDGES_WORDING.format(more=""))
        if references:
            await assistant.step("certify", **references)
        result = await assistant.step("compare", programs=[ALLOWS_EMPTY.code, RIGHT.code, OTHER_RIGHT.code])
    assert (result["groups"], result["grounds"]) == ([[0], [1, 2]], grounds) and result["best"] in (1, 2)
    assert (result["parting"]["input"], result["parting"]["outputs"]) == ("1\n-1\n", ["0\n", "-1\n", "-1\n"])


async def test_run_judges_a_generated_input_and_hack_takes_named_attacks(settings):
    async with in_process(settings) as assistant:
        await assistant.add(JUDGES_WORDING.format(more=""))
        largest = await assistant.step("run", code=RIGHT.code, generator="largest")
        assert largest["input"].startswith("2000\n") and "verdict" not in largest
        await assistant.step("certify", **REFERENCES)
        wrong = await assistant.step("run", code=RARELY_WRONG.code, generator="print('1\\n777777')")
        assert (wrong["verdict"], wrong["expected"]) == ("WA", "777777\n")
        assert "outside 1..2000" in (await assistant.step("run", code=RIGHT.code, stdin="0\n\n"))["invalid"]

        aimed = await assistant.step("hack", code=RIGHT.code, only=["largest"])
        assert aimed["status"] == "unverified" and "too little time for: small" in aimed["summary"]
        assert "Choose from" in await assistant.refusal("hack", problem_id=assistant.problem_id, only=["biggest"])


def test_the_list_of_tools_is_short():
    listed = [tool.listed() for tool in TOOLS]
    assert sum(len(each.description) + len(json.dumps(each.input_schema)) for each in listed) < 16_000

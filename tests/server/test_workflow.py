"""An assistant, or the server's model, works through a problem with the tools."""

import json
from pathlib import Path

from support.mcp_server import KIT, in_process
from support.networks import ALL_IS_CREDITED
from support.scripted import (
    ALLOWS_EMPTY,
    RARELY_WRONG,
    REFERENCE,
    RIGHT,
    SHARP_GENERATOR,
    SPEC,
    STATEMENT,
    WITNESS,
    WRONG_REFERENCE,
    ScriptedModel,
    patch,
)

from solvita.knowledge import Knowledge
from solvita.llm import Author

APPROACH = "Keep the best run that ends at each step."
LESSON = "The run must not be empty, so start from the first gain."


def ids(result, field):
    assert result[field]
    return {item["id"] for item in result[field]}


async def test_with_no_model_all_four_networks_advise_and_learn(settings):
    settings = settings.changed(**ALL_IS_CREDITED)
    async with in_process(settings) as assistant:
        assert "`plan`" in (await assistant.add())["next"]
        briefed = await assistant.step("plan")
        planned = await assistant.step("plan", tags=["dp", "no such tag"], approach=APPROACH, spec=SPEC)
        assert briefed["brief"] and briefed["advice"] == planned["advice"] and planned["skills"]
        assert "no such tag" in planned["remarks"][0] and "`certify`" in planned["next"]

        certified = await assistant.step("certify", reference=REFERENCE.code, witness=WITNESS.code)
        assert certified["accepted"] and certified["ratio"] >= 0.9 and "second witness" in certified["caution"]

        failed = await assistant.step("solve", code=ALLOWS_EMPTY.code)
        assert (failed["verdict"], failed["status"]) == ("WA", "failed") and failed["failure"]["output"] == "0\n"
        assert await assistant.read(failed["failure"]["input_uri"]) == failed["failure"]["input"]
        mend = patch(ALLOWS_EMPTY, "best = 0", "best = -2000000000")
        mended = await assistant.step("solve", patch=mend)
        assert (mended["verdict"], mended["kept"], mended["status"]) == ("AC", True, "unverified")
        assert mended["gaps"] == ["It has not been hacked."]

        hacked = await assistant.step("hack")
        assert (hacked["result"], hacked["counterexample"]) == ("survived", None) and "`inputs`" in hacked["next"]
        again = await assistant.step("hack", inputs=["1\n-7", "0\n"])
        assert again["status"] == "passed" and "record_outcome" in again["next"] and again["caution"]
        assert any("1 given input did not count" in note for note in again["notes"])

        recorded = await assistant.step("record_outcome", verdict="ac", tags=["dp"], lesson=LESSON)
        assert recorded["recorded"] == "new" and recorded["program"] == mended["program"]
        assert (await assistant.step("record_outcome", verdict="AC"))["recorded"] == "repeat"

        await assistant.add(STATEMENT.replace("Best Stretch", "Best Climb").replace("walker", "climber"))
        precedent = (await assistant.step("plan"))["similar_problems"][0]
        assert (precedent["title"], precedent["analyses"]) == ("Best Stretch", [APPROACH])
        assert precedent["lessons"] == [LESSON] and "best = 0" in precedent["contrasts"][0]["wrong"]

    shown = {
        "plan": ids(planned, "advice"),
        "solve": ids(planned, "solver_advice") | ids(failed, "repair_advice"),
        "oracle": ids(planned, "oracle_advice"),
        "hack": ids(hacked, "patterns"),
    }
    with Knowledge.open(settings) as knowledge:
        rewarded = {name: {point.item for point in knowledge.history(namespace=name)} for name in shown}
    rewarded["solve"] -= ids(planned, "skills")
    assert rewarded == shown


async def test_a_hack_says_what_it_lacks_and_then_breaks_the_program(settings):
    async with in_process(settings) as assistant:
        await assistant.add()
        assert "`code`" in await assistant.refusal("hack", problem_id=assistant.problem_id)
        early = await assistant.step("hack", code=RARELY_WRONG.code)
        assert early["status"] == "unverified" and "`spec`" in early["next"] and early["oracle_advice"]

        await assistant.step("certify", **KIT)
        hacked = await assistant.step("hack", generator=SHARP_GENERATOR.code)
        example = hacked["counterexample"]
        assert (hacked["result"], hacked["status"], example["verdict"]) == ("broken", "failed", "WA")
        assert example["input"] == "1\n777777\n" == Path(example["input_path"]).read_text() and hacked["repair_advice"]
        assert await assistant.read(example["input_uri"].replace("/input", "/answer")) == "777777\n"
        assert example["input_uri"] in [each.uri for each in (await assistant.client.list_resources()).resources]

        assert (await assistant.step("solve", code=RIGHT.code))["kept"]
        worse = await assistant.step("solve", code="print(6")
        assert (worse["verdict"], worse["kept"], worse["status"]) == ("CE", False, "failed")
        assert await assistant.read(f"solvita://attempts/{assistant.problem_id}/programs/current") == RIGHT.code
        attempt = json.loads(await assistant.read(f"solvita://attempts/{assistant.problem_id}"))
        assert [each["status"] for each in attempt["candidates"]] == ["failed", "unverified", "failed"]


async def test_certify_names_each_thing_that_is_missing_or_wrong(settings):
    async with in_process(settings) as assistant:
        await assistant.add()
        briefed = await assistant.step("certify")
        assert not briefed["accepted"] and "# Input spec" in briefed["brief"] and briefed["oracle_advice"]
        flawed = await assistant.step("certify", spec="n: int 1..3\na: int[n] 0..9")
        assert "refuses sample" in flawed["flaws"][0] and flawed["parts"] == []

        lone = await assistant.step("certify", spec=SPEC, reference=WRONG_REFERENCE.code)
        assert (lone["accepted"], lone["refusal"]) == (False, "it has one witness") and "`witness`" in lone["next"]
        doubted = await assistant.step("solve", code=RIGHT.code)
        assert doubted["status"] == "unverified" and doubted["failure"]["doubt"] and "repair_advice" not in doubted

        disputed = await assistant.step("certify", witness=WITNESS.code)
        assert disputed["dispute"]["reference"] == "0\n" != disputed["dispute"]["witness"]
        copied = await assistant.step("certify", reference=RIGHT.code)
        assert copied["accepted"] and copied["status"] == "unverified" and "copy of the solution" in copied["next"]


async def test_a_counterexample_is_suspect_until_the_promises_are_confirmed(settings):
    promise = "It is guaranteed that the walker is tired."
    async with in_process(settings) as assistant:
        await assistant.add(f"{STATEMENT}\n{promise}\n")
        assert promise in (await assistant.step("certify", **KIT))["next"]
        hacked = await assistant.step("hack", code=ALLOWS_EMPTY.code)
        assert (hacked["result"], hacked["status"]) == ("suspect", "unverified") and promise in hacked["next"]
        assert (await assistant.step("certify", promises_checked=True))["status"] == "failed"
        assert (await assistant.step("hack"))["result"] == "broken"


async def test_what_could_not_be_checked_is_never_ac(settings):
    async with in_process(settings) as assistant:
        assert "`samples`" in (await assistant.add(samples=[]))["next"]
        briefed = await assistant.step("solve")
        assert briefed["verdict"] is None and briefed["brief"] and briefed["solver_advice"]
        untested = await assistant.step("solve", code="print(7)")
        assert (untested["verdict"], untested["status"]) == ("JUDGE_ERROR", "unverified")

        allowing = "Give one possible answer."
        await assistant.add(f"{STATEMENT}\n{allowing}\n")
        assert "no sentence was quoted" in (await assistant.step("plan", several_answers=True))["remarks"][0]
        await assistant.step("plan", several_answers=True, quotes=[allowing])
        await assistant.step("solve", code="print(7)")
        unjudged = await assistant.step("solve")
        assert (unjudged["verdict"], unjudged["status"]) == ("JUDGE_ERROR", "unverified")
        assert "`checker`" in unjudged["next"]


async def test_the_real_judges_failing_input_becomes_a_test(settings):
    async with in_process(settings) as assistant:
        await assistant.add()
        assert (await assistant.step("record_outcome", verdict="WA"))["program"] is None
        await assistant.step("solve", code=ALLOWS_EMPTY.code)
        await assistant.step("record_outcome", verdict="WA", failing_input="1\n-4", expected_output="-4")
        failure = (await assistant.step("solve"))["failure"]
        assert (failure["input"], failure["trust"]) == ("1\n-4\n", "official")


async def test_with_a_model_the_same_tools_do_the_writing(settings, monkeypatch):
    model = ScriptedModel()
    monkeypatch.setattr(Author, "open", lambda settings: Author(settings, model))
    async with in_process(settings) as assistant:
        assert "the server's model" in (await assistant.add())["next"]
        await assistant.step("solve", code=ALLOWS_EMPTY.code)
        assert model.steps == []
        assert (await assistant.step("plan"))["spec"].strip() == SPEC.strip()
        certified = await assistant.step("certify")
        assert certified["accepted"] and "caution" not in certified
        solved = await assistant.step("solve")
        assert (solved["status"], solved["verdict"], solved["code"]) == ("passed", "AC", RIGHT.code)
        asked = model.steps.count("analyse")
        assert (await assistant.step("hack"))["result"] == "survived" and model.steps.count("analyse") > asked

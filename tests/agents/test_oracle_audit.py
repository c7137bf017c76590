"""The Oracle's audit confirms only what it names, and only what can be true."""

import pytest
from support.scripted import ScriptedModel, as_json, block

from solvita.agents.oracle.writing import write_input_tools
from solvita.languages import Source
from solvita.llm import Author
from solvita.problem.model import Problem
from solvita.testing import Kit

DISTINCT = "It is guaranteed that all gains are distinct."
EXISTS = "It is guaranteed that an answer exists."
PROBLEM = Problem(id="x", title="Gains", statement=f"Add the gains. {DISTINCT} {EXISTS}")
LINE = "a: int[n] 1..99"
LOOSE = f"n: int 1..9\n{LINE}  # distinct\n"
STRICT = f"n: int 1..9\n{LINE} distinct\n"
VALIDATOR = block(Source(code="pass\n", language="python"), "validator")


@pytest.fixture
def audited(settings):
    async def run(claims, spec=LOOSE, blocks=""):
        model = ScriptedModel(inputs=as_json(promises=claims) + blocks)
        tools = await write_input_tools(Author(settings, model), PROBLEM, Kit(spec=spec), ())
        assert f"1. {DISTINCT}\n2. {EXISTS}" in model.prompts("inputs")[0]
        return tools.promises_kept

    return run


def by_spec(line):
    return {"sentence": 1, "kept_by": "spec", "line": line}


@pytest.mark.parametrize(
    ("claim", "spec", "blocks"),
    [
        (by_spec(f"{LINE} distinct"), STRICT, ""),
        (by_spec([f"{LINE}   distinct"]), LOOSE, f"```spec\n{STRICT}```\n"),
        (by_spec("require distinct(a)"), LOOSE + "require distinct(a)\n", ""),
        ({"sentence": "1", "kept_by": "validator", "line": None}, LOOSE, VALIDATOR),
        ({"promise": DISTINCT, "kept_by": "the validator"}, LOOSE, VALIDATOR),
        ({"promise": "The gains are all distinct", "kept_by": f"the line `{LINE} distinct`"}, STRICT, ""),
    ],
)
async def test_a_claim_that_can_be_true_confirms_its_sentence_alone(audited, claim, spec, blocks):
    assert await audited([claim], spec, blocks) == (DISTINCT,)


@pytest.mark.parametrize(
    ("claim", "spec", "blocks"),
    [
        ({"sentence": 1, "kept_by": "validator"}, LOOSE, ""),
        ({"sentence": 1, "kept_by": "no restriction"}, LOOSE, ""),
        ({"sentence": 1, "kept_by": "nothing: not even the validator"}, LOOSE, VALIDATOR),
        ({"sentence": 2, "kept_by": "spec"}, LOOSE, ""),
        (by_spec(f"{LINE}  # distinct"), LOOSE, ""),
        (by_spec(f"{LINE} distinct"), LOOSE, ""),
        (by_spec("n: int 1..9"), STRICT, ""),
        (by_spec(f"{LINE} distinct"), STRICT, f"```spec\n{LOOSE}```\n"),
        (by_spec("a: whole distinct"), "a: whole distinct\n", ""),
        ({"sentence": 0, "kept_by": "validator"}, LOOSE, VALIDATOR),
        ({"sentence": -1, "kept_by": "validator"}, LOOSE, VALIDATOR),
        ({"sentence": 3, "kept_by": "validator"}, LOOSE, VALIDATOR),
        ({"promise": "It is guaranteed", "kept_by": "validator"}, LOOSE, VALIDATOR),
        ({"promise": "The graph is connected", "kept_by": "validator"}, LOOSE, VALIDATOR),
        ({"kept_by": "validator"}, LOOSE, VALIDATOR),
    ],
)
async def test_a_claim_that_cannot_be_true_confirms_nothing(audited, claim, spec, blocks):
    assert await audited([claim], spec, blocks) == ()


async def test_an_empty_audit_confirms_nothing(audited):
    assert await audited([], blocks=VALIDATOR) == ()


async def test_a_sentence_of_no_known_kind_may_be_no_restriction(audited):
    assert await audited([{"sentence": 2, "kept_by": "no restriction"}]) == (EXISTS,)

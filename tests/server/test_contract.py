"""What clients rely on. After adding a tool, argument or field, run this file with Python to release it."""

import copy
import json
from importlib import resources
from pathlib import Path

import pytest
from solvita.server.catalog import TOOLS
from solvita.server.docs_page import tool_docs
from support.generated import check_generated

RELEASED = Path(__file__).with_name("released_tools.json")


def fields(path, schema, required=True):
    """Each field under its dotted path, with what a client may depend on."""
    yield path, {"type": schema["type"], "required": required} | {"enum": schema.get("enum", [])}
    if "items" in schema:
        yield from fields(f"{path}[]", schema["items"])
    for name, field in schema.get("properties", {}).items():
        yield from fields(f"{path}.{name}", field, name in schema.get("required", ()))


def contract():
    listed = [tool.listed() for tool in TOOLS]
    sides = {f"{tool.name}.arguments": tool.input_schema for tool in listed}
    sides |= {f"{tool.name}.result": tool.output_schema for tool in listed}
    return dict(sorted(pair for path, schema in sides.items() for pair in fields(path, schema)))


def breaches(old, new):
    found = [f"{path} is gone" for path in old.keys() - new.keys()]
    for path, field in new.items():
        if before := old.get(path):
            if before["type"] != field["type"]:
                found.append(f"{path} changed type")
            if not set(before["enum"]) <= set(field["enum"]):
                found.append(f"{path} lost a value")
            if before["required"] != field["required"]:
                found.append(f"{path} changed whether it is required")
        elif ".arguments." in path and field["required"] and path.rpartition(".")[0] in old and path[-1] != "]":
            found.append(f"{path} is new and required")
    return found


def test_nothing_released_has_gone_changed_type_or_become_required():
    released = json.loads(RELEASED.read_text())
    assert breaches(released, contract()) == []
    assert contract().keys() == released.keys(), "Release the additions: python tests/server/test_contract.py"


@pytest.mark.parametrize(
    ("path", "change"),
    [
        ("solve.result.kept", None),
        ("job.arguments", None),
        ("solve.arguments.code", {"required": True}),
        ("certify.result.ratio", {"type": "string"}),
        ("hack.result.result", {"enum": ["broken"]}),
        ("run.arguments.dialect", {"type": "string", "required": True}),
    ],
)
def test_each_kind_of_breach_is_noticed(path, change):
    old = contract()
    new = copy.deepcopy(old)
    field = new.pop(path, {})
    (breach,) = breaches(old, new | ({path: field | change} if change else {}))
    assert breach.startswith(path)


def test_instructions_and_descriptions_fit_what_clients_show():
    instructions = (resources.files("solvita.prompts") / "assistant/instructions.md").read_text()
    assert all(0 < len(text.encode()) < 2000 for text in (instructions, *(tool.description for tool in TOOLS)))


def test_a_tool_that_can_call_a_model_says_so_only_when_there_is_one():
    def open_world(with_model):
        return {tool.name for tool in TOOLS if tool.listed(with_model=with_model).annotations.open_world_hint}

    assert open_world(True) - open_world(False) == {"plan", "certify", "solve", "hack"}


def test_the_reference_in_the_docs_matches_the_code():
    check_generated("docs/mcp.md", "\n" + tool_docs())


if __name__ == "__main__":
    if RELEASED.exists() and (broken := breaches(json.loads(RELEASED.read_text()), contract())):
        raise SystemExit("\n".join(broken))
    lines = (f"{json.dumps(path)}: {json.dumps(field)}" for path, field in contract().items())
    RELEASED.write_text("{\n" + ",\n".join(lines) + "\n}\n")

"""The tools as a client sees them. Listing them imports little of the library, so that the server starts fast."""

import difflib
import inspect
import re
from dataclasses import dataclass
from typing import Any

from mcp import types
from pydantic import BaseModel

from solvita.core.errors import BadInput

from . import arguments, results

Schema = dict[str, Any]


@dataclass(frozen=True)
class Tool:
    name: str
    title: str
    arguments: type[arguments.Arguments]
    result: type[results.ToolResult]
    read_only: bool = False
    destructive: bool = False
    idempotent: bool = False
    fetches: bool = False
    calls_model: bool = False

    @property
    def description(self) -> str:
        return re.sub(r"(?<!\n)\n(?!\n)", " ", inspect.getdoc(self.arguments) or "")

    def listed(self, *, with_model: bool = False) -> types.Tool:
        return types.Tool(
            name=self.name,
            title=self.title,
            description=self.description,
            input_schema=schema_of(self.arguments, nulls=False),
            # Any call may answer with a job, which has none of the tool's own fields yet.
            output_schema=schema_of(self.result, nulls=True) | {"required": ["next"]},
            annotations=types.ToolAnnotations(
                read_only_hint=self.read_only,
                destructive_hint=self.destructive,
                idempotent_hint=self.idempotent,
                open_world_hint=self.fetches or (self.calls_model and with_model),
            ),
        )


TOOLS = (
    Tool("check", "Check a solution", arguments.CheckArguments, results.CheckToolResult, fetches=True),
    Tool("compare", "Compare solutions", arguments.CompareArguments, results.CompareToolResult),
    Tool(
        "add_problem",
        "Add a problem",
        arguments.AddProblemArguments,
        results.AddProblemToolResult,
        idempotent=True,
        fetches=True,
    ),
    Tool("plan", "Plan", arguments.PlanArguments, results.PlanToolResult, calls_model=True),
    Tool(
        "certify",
        "Certify a test suite",
        arguments.CertifyArguments,
        results.CertifyToolResult,
        destructive=True,
        calls_model=True,
    ),
    Tool("solve", "Judge a solution", arguments.SolveArguments, results.SolveToolResult, calls_model=True),
    Tool("hack", "Attack a solution", arguments.HackArguments, results.HackToolResult, calls_model=True),
    Tool(
        "record_outcome",
        "Record the real verdict",
        arguments.RecordOutcomeArguments,
        results.RecordOutcomeToolResult,
        idempotent=True,
    ),
    Tool("run", "Run a program", arguments.RunArguments, results.RunToolResult, read_only=True, idempotent=True),
    Tool(
        "search_knowledge",
        "Search",
        arguments.SearchKnowledgeArguments,
        results.SearchKnowledgeToolResult,
        read_only=True,
        idempotent=True,
    ),
    Tool("job", "Wait for a job", arguments.JobArguments, results.ToolResult, destructive=True, idempotent=True),
)


def find_tool(name: str) -> Tool:
    by_name = {tool.name: tool for tool in TOOLS}
    if name not in by_name:
        guess = "".join(f" Did you mean `{near}`?" for near in difflib.get_close_matches(name[:80], by_name, 1))
        raise BadInput(f"There is no tool `{name[:80]}`.{guess} The tools are: {', '.join(by_name)}.")
    return by_name[name]


def schema_of(model: type[BaseModel], *, nulls: bool) -> Schema:
    """JSON Schema without `$ref` and `anyOf`, which some clients cannot read."""
    whole = model.model_json_schema()

    def plain(schema: Schema) -> Schema:
        own = {key: value for key, value in schema.items() if key not in ("title", "default", "$defs")}
        if target := own.pop("$ref", None):
            own = plain(whole["$defs"][target.rpartition("/")[2]] | {"description": ""}) | own
        elif choices := own.pop("anyOf", None):
            value, _null = choices
            own = plain(value) | own
            if nulls:
                own |= {"type": [own["type"], "null"]} | ({"enum": [*own["enum"], None]} if "enum" in own else {})
        elif "properties" in own:
            own["properties"] = {name: plain(each) for name, each in own["properties"].items()}
        elif "items" in own:
            own["items"] = plain(own["items"])
        return {key: value for key, value in own.items() if value != ""}

    return plain(whole | {"description": ""})

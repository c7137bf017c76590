"""Writes the part of docs/mcp.md that lists the tools, resources and prompts."""

from . import uris
from .catalog import TOOLS, Schema, Tool, schema_of
from .prompts import PROMPTS
from .results import ResultWithAdvice, ResultWithStatus, ToolResult


def tool_docs() -> str:
    shared = schema_of(ResultWithStatus, nulls=False)["properties"]
    parts = [
        "## Tools",
        "Every result has `next`. These other fields mean the same wherever they appear:",
        _table(("field", "type", "meaning"), _rows(shared)),
        *(part for tool in TOOLS for part in _tool(tool)),
        "## Resources",
        _table(("URI", "holds"), [(f"`{k.template}`", k.description) for k in (*uris.FIXED, *uris.TEMPLATES)]),
        "## Prompts",
        _table(
            ("prompt", "arguments", "purpose"),
            [
                (f"`{each.name}`", ", ".join(f"`{one.name}`" for one in each.arguments or ()), each.description or "")
                for each in PROMPTS
            ],
        ),
    ]
    return "\n\n".join(parts) + "\n"


def _tool(tool: Tool) -> list[str]:
    taken, given = schema_of(tool.arguments, nulls=False), schema_of(tool.result, nulls=False)
    base = next(each for each in (ResultWithStatus, ResultWithAdvice, ToolResult) if issubclass(tool.result, each))
    own = {name: field for name, field in given["properties"].items() if name not in base.model_fields}
    parts = [f"### `{tool.name}`", tool.description]
    parts.append(_table(("argument", "type", "meaning"), _rows(taken["properties"], taken.get("required"))))
    if own:
        parts.append(_table(("result", "type", "meaning"), _rows(own)))
    return parts


def _rows(fields: dict[str, Schema], required: list[str] | None = None) -> list[tuple[str, ...]]:
    return [
        (
            f"`{name}` (required)" if name in (required or ()) else f"`{name}`",
            _type(field),
            field.get("description", "As for the other tools."),
        )
        for name, field in fields.items()
    ]


def _type(field: Schema) -> str:
    if "enum" in field:
        return ", ".join(f"`{word}`" for word in field["enum"])
    if "properties" in field:
        return "{" + ", ".join(field["properties"]) + "}"
    return f"list of {_type(field['items'])}" if "items" in field else str(field["type"])


def _table(heads: tuple[str, ...], rows: list[tuple[str, ...]]) -> str:
    lines = (" | ".join(cell.replace("|", "\\|") for cell in row) for row in (heads, ("---",) * len(heads), *rows))
    return "\n".join(f"| {line} |" for line in lines)

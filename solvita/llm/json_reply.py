"""Reading the JSON object of a reply, with the slips that models make and none of its content guessed."""

import ast
import json
import re
import warnings
from collections.abc import Iterator
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from solvita.llm.blocks import split_reply, strip_thinking
from solvita.llm.errors import ReplyError

Expected = TypeVar("Expected", bound=BaseModel)

_STRING = r'"(?:[^"\\]|\\.)*+"'
_COMMENT = r"//[^\n]*+|/\*.*?\*/"
_START = re.compile(r"""\{\s*(?:["'}]|//|/\*)""")
_BRACES = re.compile(rf"{_STRING}|'(?:[^'\\\n]|\\.)*+'|{_COMMENT}|[{{}}]", re.DOTALL)
_SLIPS = re.compile(rf"{_STRING}|{_COMMENT}|,(?=(?:\s|{_COMMENT})*+[}}\]])|\b(?:True|False|None)\b", re.DOTALL)
# LaTeX is written with single backslashes: most commands are no JSON escape, and these few only look like one.
_LATEX = r"(?:times|text|theta|frac|forall|binom|bmod|beta|neq|notin|right|rfloor|rceil)\b"
_ESCAPE = re.compile(rf'\\(?!{_LATEX})(?:["\\/bfnrt]|u[0-9a-fA-F]{{4}})|(\\)')
_LITERALS = {"True": "true", "False": "false", "None": "null"}


def parse_json(text: str, shape: type[Expected]) -> Expected:
    """The last object in the reply that fits `shape`. Fenced JSON outranks JSON in prose."""
    blocks, prose = split_reply(text)
    places = [block.code for language in ("json", "") for block in reversed(blocks) if block.language == language]
    found = [piece for place in (*places, prose) for piece in reversed(list(_objects(place)))]
    # A fence in one of an object's strings splits it, so such objects are looked for in the whole reply.
    found += [piece for piece in _objects(strip_thinking(text)) if "```" in piece]
    complaints = []
    for piece in found:
        try:
            value = _fields(_decode(piece), shape)
            if value or (value is not None and len(found) == 1):
                return shape.model_validate(value)
        except ValidationError as error:
            faults = (f"{'.'.join(map(str, fault['loc'])) or 'object'}: {fault['msg']}" for fault in error.errors()[:6])
            complaints.append(f"The JSON object has wrong fields: {'; '.join(faults)}.")
        except json.JSONDecodeError as error:
            near = error.doc[max(error.pos - 40, 0) : error.pos + 40]
            complaints.append(f"The JSON object is malformed: {error.msg} near {near!r}.")
        except (RecursionError, ValueError):
            complaints.append("The JSON object is nested too deeply, or holds too long a number.")
    fields = ", ".join(shape.model_fields)
    raise ReplyError(
        complaints[0] if complaints else f"There is no JSON object with {fields}. Give it in a ```json block."
    )


def _objects(text: str) -> Iterator[str]:
    """Each outermost `{...}`. One that never closes runs to the end, so that no part of it passes for the whole."""
    end = 0
    while start := _START.search(text, end):
        depth, end = 0, len(text)
        for token in _BRACES.finditer(text, start.start()):
            depth += {"{": 1, "}": -1}.get(token[0], 0)
            if depth == 0:
                end = token.end()
                break
        yield text[start.start() : end]


def _decode(piece: str) -> object:
    try:
        return json.loads(_SLIPS.sub(_mend, piece), strict=False)
    except json.JSONDecodeError as error:
        try:
            with warnings.catch_warnings(action="ignore"):  # about escapes such as \l
                return ast.literal_eval(piece)
        except (SyntaxError, ValueError, TypeError, MemoryError):
            raise error from None


def _mend(slip: re.Match[str]) -> str:
    if slip[0].startswith('"'):
        return _ESCAPE.sub(lambda escape: "\\\\" if escape[1] else escape[0], slip[0])
    return _LITERALS.get(slip[0], "")


def _fields(value: object, shape: type[BaseModel]) -> dict[object, object] | None:
    """`value` if it is meant as `shape`, which it may wrap, as in {"plan": {...}}."""
    if not isinstance(value, dict):
        return None
    names = {field.alias or name for name, field in shape.model_fields.items()} | set(shape.model_fields)
    if not value or names & value.keys():
        return value
    return (_fields(next(iter(value.values())), shape) or None) if len(value) == 1 else None

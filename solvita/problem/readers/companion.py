"""Reads what the Competitive Companion extension posts: limits and samples, but no statement."""

import json
import re
from typing import Annotated

from pydantic import BaseModel, Field, ValidationError

from solvita.core.errors import BadInput
from solvita.problem.building import make_problem
from solvita.problem.identity import hashed_id, locate, site_of, split_title
from solvita.problem.model import Problem, Test
from solvita.problem.wording.judging_rules import judging_from_statement

_Limit = Annotated[float, Field(ge=0, allow_inf_nan=False)]


class _Sample(BaseModel, coerce_numbers_to_str=True):
    input: str
    output: str | None = None


class _Stream(BaseModel):
    type: str = ""
    name: str | None = Field(None, alias="fileName")

    @property
    def file(self) -> str | None:
        if self.type != "file" or not self.name:
            return None
        if not re.fullmatch(r"\w[\w. -]{0,99}", self.name):
            raise BadInput(f"{self.name[:100]!r} cannot be a problem's input or output file. Give a plain file name.")
        return self.name


class _Message(BaseModel):
    name: str
    tests: list[_Sample]
    group: str | None = None
    url: str | None = None
    interactive: bool | None = None
    time_ms: _Limit | None = Field(None, alias="timeLimit")
    memory_mb: _Limit | None = Field(None, alias="memoryLimit")
    input: _Stream | None = None
    output: _Stream | None = None


def load_json(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise BadInput(f"The JSON is malformed: {error}. Send or save the problem again.") from error


def read_companion(data: object) -> list[Problem]:
    """One message, or a contest's list of them."""
    try:
        messages = [_Message.model_validate(item) for item in (data if isinstance(data, list) and data else [data])]
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{'.'.join(map(str, first['loc']))}: {first['msg']}" if first["loc"] else "it is not an object"
        raise BadInput(f"The JSON is not a Competitive Companion problem ({cause}). Send the problem again.") from error
    return [_problem(message) for message in messages]


def _problem(message: _Message) -> Problem:
    # A Kattis or CSES title has no index, whatever it looks like.
    index, title = (None, message.name) if site_of(message.url) in ("kattis", "cses") else split_title(message.name)
    place = locate(message.url or None, index)
    answers = [Test(name="", input="", output=sample.output) for sample in message.tests]
    rules = {
        "interactive": bool(message.interactive),
        "input_file": message.input and message.input.file,
        "output_file": message.output and message.output.file,
    }
    return make_problem(
        "",
        [(sample.input, sample.output) for sample in message.tests],
        title=title,
        time_limit_ms=round(message.time_ms or 0) or None,
        memory_limit_mb=round(message.memory_mb or 0) or None,
        judging=judging_from_statement("", answers).model_copy(update=rules),
        place=place,
        id=place.id or hashed_id(title, f"{message.url or message.tests} {message.group} {message.name}"),
    )

"""What every tool starts from."""

import re
from dataclasses import dataclass

from solvita.core.errors import BadInput
from solvita.loop import Solvita
from solvita.problem import Source, guess_source

_FENCED = re.compile(r"\s*```[\w+]*\n(.*?)\n?```\s*", re.DOTALL)
_FILE_NAME = re.compile(r"\s*[^\s(;]+\.(?:cpp|cc|cxx|py)\s*")


@dataclass(frozen=True)
class ToolContext:
    app: Solvita
    local: bool
    """Whether the caller shares this machine's files."""


def source_of(text: str, argument: str = "code") -> Source:
    if _FILE_NAME.fullmatch(text):
        raise BadInput(f"`{argument}` looks like a file name. Give the program's source text.")
    try:
        return guess_source(fenced[1] if (fenced := _FENCED.fullmatch(text)) else text)
    except BadInput as error:
        raise BadInput(f"`{argument}`: {error}") from error

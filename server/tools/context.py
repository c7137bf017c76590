"""What every tool starts from."""

import re
from dataclasses import dataclass

from solvita.core.errors import BadInput
from solvita.languages import LANGUAGES, SOURCE_SUFFIXES
from solvita.loop import Solvita
from solvita.problem import Source, guess_source

_FENCED = re.compile(r"\s*```([\w+]*)\n(.*?)\n?```\s*", re.DOTALL)
_FILE_NAME = re.compile(rf"\s*[^\s(;]+(?:{'|'.join(map(re.escape, SOURCE_SUFFIXES))})\s*")


@dataclass(frozen=True)
class ToolContext:
    app: Solvita
    local: bool
    """Whether the caller shares this machine's files."""


def source_of(text: str, argument: str = "code", language: str | None = None) -> Source:
    """Its language is the one that is named, else the one on a fence round it, else the one that it looks like."""
    if _FILE_NAME.fullmatch(text):
        raise BadInput(f"`{argument}` looks like a file name. Give the program's source text.")
    if fenced := _FENCED.fullmatch(text):
        word, text = fenced[1].lower(), fenced[2]
        named = (each.really(text) for each in LANGUAGES.values() if each.fence_words.fullmatch(word))
        language = language or next(named, None)
    try:
        return guess_source(text, language)
    except BadInput as error:
        raise BadInput(f"`{argument}`: {error}") from error

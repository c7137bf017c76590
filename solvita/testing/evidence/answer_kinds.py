"""Sorts outputs into kinds, such as `yes`, `-1`, `0` and `a list`, to show whether generated inputs are varied."""

import re
from functools import lru_cache

LINES_READ = 500
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?")
_NOTES = re.compile(r"(?mi)^(?:#+ *|\*\*)?(?:notes?|explanations?|sample|examples?)\b.{0,30}$")


@lru_cache(maxsize=32)
def statement_words(statement: str) -> frozenset[str]:
    """The words that a fixed answer could be. The notes are left out, since they also quote the samples' data."""
    notes = _NOTES.search(statement, len(statement) // 3)
    return frozenset(re.findall(r"[^\W\d_]{2,}", statement[: notes.start() if notes else None].lower()))


def kinds_of(output: str, words: frozenset[str], *, multi_test: bool) -> tuple[str, ...]:
    """An output with an answer for each case or query can be of several kinds."""
    lines = [line.split(None, 2)[:2] for line in output.lower().split("\n", LINES_READ)[:LINES_READ] if line.strip()]
    firsts = (line[0].strip(".,:!") for line in lines)
    kinds = dict.fromkeys(first for first in firsts if first in words)
    if multi_test:
        kinds |= dict.fromkeys(_shape(line) for line in lines if line[0].strip(".,:!") not in words)
    elif not kinds:
        return (_shape([token for line in lines[:2] for token in line]),)
    return tuple(kinds)[:8]


def _shape(tokens: list[str]) -> str:
    if not tokens:
        return "nothing"
    if len(tokens) > 1:
        return "a list"
    if not _NUMBER.fullmatch(tokens[0]):
        return "a text"
    special = {-1.0: "-1", 0.0: "0"}
    return special.get(float(tokens[0]), "a number")

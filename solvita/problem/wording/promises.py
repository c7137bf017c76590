"""Finds a statement's promises: the sentences that restrict its input beyond plain bounds and format.

A generator that ignored one would make invalid inputs.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from solvita.problem.wording import promise_phrases as phrases
from solvita.problem.wording.promise_phrases import PromiseKind
from solvita.problem.wording.sentences import plain, sentences

_SHAPES: set[PromiseKind] = {"tree", "connected", "no loops", "no repeated edges"}
# An input section also says "permutation", "sorted" or "total" where it restricts nothing.
_UNMISTAKABLE: set[PromiseKind] = _SHAPES | {"distinct", "unequal"}


@dataclass(frozen=True)
class Promise:
    text: str
    """The whole sentence."""
    kinds: frozenset[PromiseKind]
    certain: bool
    """Whether its words and its place leave no doubt that it restricts the input."""


@lru_cache(maxsize=64)
def promises(statement: str) -> tuple[Promise, ...]:
    """In the statement's order. A sentence that is repeated is listed once."""
    found: dict[str, Promise] = {}
    section = "story"
    for sentence in sentences(statement):
        text = plain(sentence)
        if opened := _section_of(text):
            section = opened
        elif promise := _read(sentence, text, section):
            found.setdefault(sentence, promise)
    return tuple(found.values())


def _section_of(heading: str) -> str | None:
    name = heading.strip("#*-:= ")
    return next((section for section, names in phrases.SECTIONS.items() if re.fullmatch(names, name)), None)


def _read(sentence: str, text: str, section: str) -> Promise | None:
    if phrases.NO_RESTRICTION.search(text):
        return None
    of_input = section == "input" or (section == "story" and bool(phrases.OF_LINES.search(text)))
    assured = bool(phrases.ASSURANCE.search(text))
    if phrases.ASSUMPTION.search(text):
        assured = assured or of_input or bool(phrases.OF_DATA.search(text) or _kinds(text) - {"other"})
    if assured:
        kinds = _kinds(text) or (set() if phrases.ONLY_BOUNDS.search(text) else {"other"})
    elif of_input:
        explains = text.startswith("if ") and not phrases.OF_LINES.search(text)
        kinds = set() if explains else _kinds(_before(phrases.DEFINES, text))
    else:
        kinds = _kinds_in_story(text) if section == "story" else set()
    if not kinds:
        return None
    if phrases.OF_OUTCOME.search(text) and "connected" not in kinds:
        kinds = {"other"}
    certain = kinds != {"other"} if assured else section == "input" and bool(kinds & _UNMISTAKABLE)
    return Promise(sentence, frozenset(kinds), certain)


def _kinds(text: str) -> set[PromiseKind]:
    text = rest = phrases.DENIED.sub(" ", text)
    kinds: set[PromiseKind] = set()
    for kind, pattern in phrases.KINDS.items():
        # The "≠" of "a_i ≠ a_j" is already spoken for.
        if pattern.search(rest if kind == "unequal" else text):
            kinds.add(kind)
            rest = pattern.sub(" ", rest)
    return kinds | {"other"} if phrases.OTHER.search(rest) else kinds


def _kinds_in_story(text: str) -> set[PromiseKind]:
    """Only what comes before any word of the task, of the process or of a definition."""
    if (defines := phrases.DEFINES.search(text)) and not phrases.GIVES.search(text[: defines.start()]):
        return set()
    text = _before(phrases.ASKS, _before(phrases.DEFINES, text))
    kinds = _kinds(text)
    if phrases.GIVES.search(text):
        return kinds - {"other", "total"}
    return kinds if kinds & _SHAPES or phrases.IN_STORY.search(text) else set()


def _before(pattern: re.Pattern[str], text: str) -> str:
    found = pattern.search(text)
    return text[: found.start()] if found else text

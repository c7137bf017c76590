"""The pattern language of the rules, and its matcher.

    the first line        these words, in lower case; signs are written as they are
    [the]                 optional
    (is | are)            one of these
    <at_most>             a phrase, defined once with `phrase`
    NAME TERM NUMBER      a token of that class; see `_CLASSES`
    limit:TERM            the rule gets these tokens as `found["limit"]`
    X*  X+                any number; at least one
    ~                     up to eight tokens that restrict nothing
    START END             the ends of the clause

At each place in a sentence, the rule with the longest match is tried first.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from solvita.inputs.drafting.text.terms import Term, number
from solvita.inputs.drafting.text.tokens import Token, word_set
from solvita.inputs.drafting.warning_words import FILLERS, warns

_COUNTING = "zero one two three four five six seven eight nine ten eleven twelve"
NUMBER_WORDS = {word: value for value, word in enumerate(_COUNTING.split())} | {"single": 1}
_LONGEST_GAP, _MOST_REPEATS = 8, 40
_NO_NOUNS = (FILLERS - word_set("numbers integers values line lines description descriptions")).union(
    NUMBER_WORDS,
    word_set("sum total if contains contain containing consists consist consisting composed can may any between"),
)
_CLASSES: dict[str, Callable[[Token], bool]] = {
    "NAME": lambda token: token.kind == "name",
    "TERM": lambda token: token.kind in ("name", "term") or (token.kind == "word" and token.text in NUMBER_WORDS),
    "NUMBER": lambda token: token.kind == "term" and token.term is not None and token.term.constant,
    "SERIES": lambda token: token.kind == "series",
    "RELATION": lambda token: token.kind == "relation",
    "QUOTE": lambda token: token.kind == "quote",
    "LETTER": lambda token: token.kind == "quote" and len(token.text) == 1,
    "WORD": lambda token: token.kind == "word" and not warns(token),
    "NOUN": lambda token: token.kind == "word" and not warns(token) and token.text not in _NO_NOUNS,
    "PLAIN": lambda token: token.text not in (",", ";", "then", "and", "guaranteed", "otherwise"),
    "CHOICE": lambda token: token.kind == "quote" and len(token.text) > 1 and " " not in token.text,
    "MARK": lambda token: token.kind == "sign" and token.text in ("?", "#", "*", "+", ".", "@", "_"),
    "OPENING": lambda token: token.kind == "sign" and token.text == "[",
    "CLOSING": lambda token: token.kind == "sign" and token.text == "]",
    "ANY": lambda token: True,
}
_PHRASES: dict[str, str] = {}

Captures = tuple[tuple[str, int, int], ...]
Ends = dict[int, Captures]


@dataclass(frozen=True, eq=False)
class Pattern:
    op: str
    parts: tuple["Pattern", ...] = ()
    text: str = ""
    words: frozenset[str] = frozenset()


def phrase(name: str, pattern: str) -> None:
    _PHRASES[name] = pattern


@cache
def compiled(pattern: str) -> Pattern:
    pieces = re.findall(r"<\w+>|\w+:(?=\S)|[\[\]()|*+]|[^\s\[\]()|*+]+", pattern)[::-1]
    result = _choice(pieces)
    if pieces:
        raise ValueError(f"The pattern {pattern!r} has a stray {pieces[-1]!r}.")
    return result


def _choice(pieces: list[str]) -> Pattern:
    options: list[list[Pattern]] = [[]]
    while pieces and pieces[-1] not in (")", "]"):
        if pieces[-1] == "|":
            pieces.pop()
            options.append([])
        else:
            options[-1].append(_item(pieces))
    parts = [each[0] if len(each) == 1 else Pattern("sequence", tuple(each)) for each in options]
    if words := frozenset().union(*(part.words for part in parts)):
        parts = [Pattern("words", words=words), *(part for part in parts if not part.words)]
    return parts[0] if len(parts) == 1 else Pattern("choice", tuple(parts))


def _item(pieces: list[str]) -> Pattern:
    piece = pieces.pop()
    if piece.endswith(":") and len(piece) > 1:
        return Pattern("capture", (_item(pieces),), piece[:-1])
    if piece in ("(", "["):
        item = _choice(pieces)
        pieces.pop()
        item = Pattern("optional", (item,)) if piece == "[" else item
    elif piece.startswith("<") and piece.endswith(">"):
        item = compiled(_PHRASES[piece[1:-1]])
    elif piece in ("~", "START", "END"):
        item = Pattern(piece)
    else:
        item = Pattern("class", text=piece) if piece.isupper() else Pattern("words", words=frozenset([piece]))
    if pieces and pieces[-1] in ("*", "+"):
        more = Pattern("repeat", (item,))
        return more if pieces.pop() == "*" else Pattern("sequence", (item, more))
    return item


@cache
def openers(pattern: Pattern) -> frozenset[str]:
    """The words and classes that it can start with. An empty string among them says that it can match nothing."""
    if pattern.op in ("words", "class"):
        return pattern.words or frozenset([pattern.text])
    if pattern.op == "sequence":
        found: frozenset[str] = frozenset([""])
        for part in pattern.parts:
            if "" in found:
                found = (found - {""}) | openers(part)
        return found
    own = {"~": ["", "ANY"], "choice": [], "capture": []}.get(pattern.op, [""])
    return frozenset(own).union(*map(openers, pattern.parts))


@cache
def needs(pattern: Pattern) -> tuple[frozenset[str], ...]:
    """A clause can match only if it has a word or a class from each of these sets."""
    if pattern.op in ("words", "class"):
        return (openers(pattern),)
    if pattern.op in ("sequence", "capture"):
        return tuple(each for part in pattern.parts for each in needs(part))
    if pattern.op == "choice" and all(map(needs, pattern.parts)):
        return (frozenset().union(*(min(needs(part), key=_commonness) for part in pattern.parts)),)
    return ()


def _commonness(labels: frozenset[str]) -> int:
    return sum(100 if label in FILLERS or label.isupper() else 1 for label in labels)


class Matcher:
    """Matches patterns in one clause. It remembers each result, so that no pattern takes exponential time."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.labels = [_labels(token) for token in tokens] + [frozenset([""])]
        self._present = frozenset().union(*self.labels)
        self._possible: dict[Pattern, bool] = {}
        self._known: dict[tuple[Pattern, int], Ends] = {}

    def may_match(self, pattern: Pattern) -> bool:
        """A quick test that rules out most patterns for the whole clause."""
        if pattern not in self._possible:
            self._possible[pattern] = not any(map(self._present.isdisjoint, needs(pattern)))
        return self._possible[pattern]

    def ends(self, pattern: Pattern, at: int) -> Ends:
        """Each place where a match from `at` can end, with what it captures."""
        if self.labels[at].isdisjoint(openers(pattern)):
            return {}
        if pattern.op in ("words", "class"):
            return {at + 1: ()}
        if (found := self._known.get((pattern, at))) is None:
            found = self._known[pattern, at] = self._match(pattern, at)
        return found

    def _match(self, pattern: Pattern, at: int) -> Ends:
        op, parts = pattern.op, pattern.parts
        found: Ends = {at: ()}
        if op == "sequence":
            for part in parts:
                if not (found := self._further(found, part)):
                    break
        elif op == "choice":
            found = {end: taken for part in reversed(parts) for end, taken in self.ends(part, at).items()}
        elif op == "optional":
            found = self.ends(parts[0], at) | found
        elif op == "capture":
            found = {end: (*taken, (pattern.text, at, end)) for end, taken in self.ends(parts[0], at).items()}
        elif op == "repeat":
            last = found
            for _ in range(_MOST_REPEATS):
                if not (last := {end: each for end, each in self._further(last, parts[0]).items() if end not in found}):
                    break
                found = last | found
        elif op == "~":
            for end in range(at, min(at + _LONGEST_GAP, len(self.tokens))):
                if warns(self.tokens[end]):
                    break
                found[end + 1] = ()
        elif at != (0 if op == "START" else len(self.tokens)):
            return {}
        return found

    def _further(self, sofar: Ends, pattern: Pattern) -> Ends:
        found: Ends = {}
        for at, before in sofar.items():
            for end, taken in self.ends(pattern, at).items():
                found.setdefault(end, before + taken)
        return found


def _labels(token: Token) -> frozenset[str]:
    own = [token.text] if token.kind in ("word", "sign") else []
    return frozenset(["", *own, *(label for label, test in _CLASSES.items() if test(token))])


@dataclass(frozen=True)
class Found:
    """A match of a rule's pattern."""

    clause: list[Token]
    start: int
    end: int
    captures: Captures

    def __getitem__(self, label: str) -> list[Token]:
        return [token for each, start, end in self.captures if each == label for token in self.clause[start:end]]

    @property
    def words(self) -> set[str]:
        return {token.text for token in self.clause[self.start : self.end] if token.kind == "word"}

    @property
    def before(self) -> str:
        """The word or sign before it: empty at the start, and the kind of any other token."""
        token = self.clause[self.start - 1] if self.start else Token("sign", "")
        return token.text if token.kind in ("word", "sign") else token.kind

    def names(self, label: str) -> list[Token]:
        """Without the commas between them."""
        return [token for token in self[label] if token.kind in ("name", "series")]

    @property
    def after(self) -> Token | None:
        return self.clause[self.end] if self.end < len(self.clause) else None

    def terms(self, label: str) -> list[Term]:
        return [term for token in self[label] if (term := term_of(token))]

    def term(self, label: str) -> Term | None:
        return next(iter(self.terms(label)), None)


def term_of(token: Token) -> Term | None:
    return number(NUMBER_WORDS[token.text]) if token.kind == "word" and token.text in NUMBER_WORDS else token.term

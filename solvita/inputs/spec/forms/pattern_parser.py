"""Parses a pattern: a regular expression, with `{name}` for a value of an earlier field and `{1..12}` for a number."""

import math
import re
import string
from typing import NamedTuple

from solvita.inputs.spec.forms.automata import bits
from solvita.inputs.spec.model import Listed, Numbers, PatternPart, StringType, TokenPattern, WordType
from solvita.inputs.spec.scanner import NAME, Scanner
from solvita.inputs.spec.scope import Scope

MAX_PARTS = 1000
_VISIBLE = "".join(map(chr, range(33, 127)))
_CLASSES = {"d": string.digits, "w": string.ascii_letters + string.digits + "_", "s": " "}


class ParsedPattern(NamedTuple):
    pattern: TokenPattern
    alphabet: str
    shortest: int
    longest: float


class _Piece(NamedTuple):
    """A stretch of the pattern: the parts that can start and end it, as bits, and its lengths."""

    first: int = 0
    last: int = 0
    shortest: int = 0
    longest: float = 0


def parse_pattern(text: str, scanner: Scanner, scope: Scope) -> ParsedPattern:
    parser = _PatternParser(re.sub(r"^\^|(?<!\\)\$$", "", text), scanner, scope)
    whole = parser.alternatives()
    if parser.at < len(parser.text):
        scanner.fail(r"its pattern has a `)` with no `(`; write `\)` for the letter")
    if not whole.longest:
        scanner.fail("its pattern is empty; give one such as `[A-G][#b]?[0-9]`")
    end = 1 << len(parser.parts)
    follows = tuple(mask | end if whole.last >> at & 1 else mask for at, mask in enumerate(parser.follows))
    pattern = TokenPattern(text, tuple(parser.parts), follows, whole.first | (0 if whole.shortest else end))
    return ParsedPattern(pattern, "".join(parser.letters), whole.shortest, whole.longest)


class _PatternParser:
    def __init__(self, text: str, scanner: Scanner, scope: Scope) -> None:
        self.text, self.at, self.scanner, self.scope = text, 0, scanner, scope
        self.parts: list[PatternPart] = []
        self.follows: list[int] = []
        self.letters: dict[str, None] = {}

    def _take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(pattern).match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found

    def alternatives(self) -> _Piece:
        piece = _Piece()
        while self.at < len(self.text) and self.text[self.at] not in "|)":
            piece = self._joined(piece, self._repeated())
        if not self._take(r"\|"):
            return piece
        other = self.alternatives()
        lengths = min(piece.shortest, other.shortest), max(piece.longest, other.longest)
        return _Piece(piece.first | other.first, piece.last | other.last, *lengths)

    def _link(self, left: _Piece, right: _Piece) -> None:
        for at in bits(left.last):
            self.follows[at] |= right.first

    def _joined(self, left: _Piece, right: _Piece) -> _Piece:
        self._link(left, right)
        first = left.first | (0 if left.shortest else right.first)
        last = right.last | (0 if right.shortest else left.last)
        return _Piece(first, last, left.shortest + right.shortest, left.longest + right.longest)

    def _repeated(self) -> _Piece:
        start, piece = self.at, self._single()
        found = self._take(r"[?*+]|\{([0-9]{1,9})(,([0-9]{1,9})?)?\}")
        if not found:
            return piece
        marks = {"?": (0, 1), "*": (0, None), "+": (1, None)}
        least, most = marks.get(found[0]) or (int(found[1]), int(found[3] or found[1]))
        most = None if found[2] == "," else most
        if most is not None and (most < max(least, 1) or not piece.longest):
            self.scanner.fail(f"`{found[0]}` in its pattern repeats nothing; remove it, or put the lower count first")
        copies = [piece]
        while piece.longest and len(copies) < (most or least):
            self.at = start
            copies.append(self._single())
        self.at = found.end()
        if most is None:
            self._link(copies[-1], copies[-1])
            copies[-1] = copies[-1]._replace(longest=math.inf)
        whole = _Piece()
        for at in reversed(range(len(copies))):
            whole = self._joined(copies[at], whole)
            whole = whole._replace(shortest=0) if at >= least else whole
        return whole

    def _single(self) -> _Piece:
        if self._take(r"\((?:\?:)?"):
            inner = self.alternatives()
            if not self._take(r"\)"):
                self.scanner.fail(r"its pattern has a `(` with no `)`; write `\(` for the letter")
            return inner
        if found := self._take(rf"\{{({NAME})\}}"):
            return self._listed(found[1])
        if found := self._take(r"\{([^{}]+\.\.[^{}]+)\}"):
            return self._numbers(found[1])
        if found := self._take(r"\[(\^?)((?:\\.|[^\]\\])+)\]"):
            letters = self._class(found[2])
            letters = "".join(each for each in _VISIBLE if each not in letters) if found[1] else letters
        elif found := self._take(r"\\.|[^?*+\[{\\]"):
            letters = _VISIBLE if found[0] == "." else self._class(found[0])
        else:
            mark = self.text[self.at]
            self.scanner.fail(f"`{mark}` is out of place in its pattern; write `\\{mark}` for the letter")
        if not letters or not letters.isprintable():
            self.scanner.fail("a pattern needs printable letters")
        return self._part(letters, letters, 1, 1)

    def _class(self, text: str) -> str:
        letters = ""
        for escaped, first, last, plain in re.findall(r"\\(.)|(.)-([^\\])|(.)", text):
            if first > last:
                self.scanner.fail(f"the range `{first}-{last}` runs backwards; turn it round")
            if escaped.isalnum() and escaped not in _CLASSES:
                self.scanner.fail(f"a pattern has no `\\{escaped}`; list the letters in square brackets")
            between = "".join(map(chr, range(ord(first), ord(last) + 1))) if first else ""
            letters += _CLASSES.get(escaped, escaped) + between + plain
        return "".join(dict.fromkeys(letters))

    def _listed(self, label: str) -> _Piece:
        source = self.scope.source_of(self.scanner, label)
        part = Listed(self.scope.names[label])
        if isinstance(source.kind, StringType):
            return self._part(part, source.kind.alphabet, max(1, source.low), source.high)
        if isinstance(source.kind, WordType):
            lengths = list(map(len, source.kind.options))
            return self._part(part, "".join(source.kind.options), min(lengths), max(lengths))
        return self._part(part, string.digits + "-", 1, max(len(str(source.low)), len(str(source.high))))

    def _numbers(self, text: str) -> _Piece:
        inner = Scanner(text, self.scanner.number, self.scanner.names)
        bounds = inner.range()
        inner.finish("the end of the range")
        lo, hi = self.scope.estimate(inner, bounds)
        width = len(padded[0]) if (padded := re.match("0[0-9]+", text)) else 0
        shortest = max(width, len(str(max(lo, min(0, hi)))))
        longest = max(width, len(str(lo)), len(str(hi)))
        return self._part(Numbers(bounds.lo, bounds.hi, width), string.digits + "-" * (lo < 0), shortest, longest)

    def _part(self, part: PatternPart, letters: str, shortest: int, longest: int) -> _Piece:
        if len(self.parts) == MAX_PARTS:
            self.scanner.fail(f'its pattern has over {MAX_PARTS} parts; bound the length: `str[1..n] like "[a-z]+"`')
        self.parts.append(part)
        self.follows.append(0)
        self.letters.update(dict.fromkeys(letters))
        bit = 1 << len(self.parts) - 1
        return _Piece(bit, bit, shortest, longest)

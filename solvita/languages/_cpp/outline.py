"""The structure of a C++ program. It is read loosely: any text gives some outline."""

import re
from collections.abc import Mapping
from itertools import pairwise

from solvita.languages._cpp.tokens import closing_brackets, preprocessed
from solvita.languages._outline import CONSTANT, PRINT, Piece

_TYPE = re.compile(r"int|long|short|char|bool|float|double|void|auto|(?:un)?signed|size_t|_*u?int\d+(?:_t)?")
_NOISE = re.compile(
    r"[(){}\],;]|::|std|const|constexpr|static|inline|typename|template|static_cast|endl|public|private"
)
_KEYWORD = re.compile(r"if|else|for|while|do|switch|case|default|break|continue|return|goto|new|delete|throw|try")
_LITERAL = re.compile(r"""\.?\d|R?"|'|(?:true|false|nullptr|[A-Z]+_(?:MAX|MIN))$""")
_READS = re.compile(r"cin|scanf|getline|ios|ios_base|freopen|cerr|assert|static_assert")
_READS_CHARACTERS = frozenset({"getchar", "getchar_unlocked", "fread"})
_PRINTS = frozenset({"cout", "printf", "puts", "putchar"})
_CLASSES = frozenset({"struct", "class", "union", "enum"})
_CHANGES = frozenset({"=", "+=", "-=", "*=", "^=", "|=", "++", "--"})
_DEEPEST = 60
_LONGEST_TYPE = 100

Items = list[str | Piece]


def outline(code: str, beside: Mapping[str, str]) -> list[Piece]:
    reader = _Reader(preprocessed(code, beside))
    items = reader.block(0, len(reader.tokens), 0)
    loose: Items = [item for item in items if isinstance(item, str)]
    return [*(item for item in items if isinstance(item, Piece)), Piece(loose)]


def _loop_head(words: Items) -> Items:
    """Keeps only the counter and bounds of the usual counting loop. The rest would make all programs look alike."""
    match words:
        case ["<for>", counter, "=", *bounds, last, "++"] | ["<for>", counter, "=", *bounds, "++", last] if (
            last == counter
        ):
            return ["<for>", counter, *(word for word in bounds if word not in (counter, "<", "<="))]
    return words


class _Reader:
    """Its methods take the places of tokens: from `start` up to, but not including, `end`."""

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens
        self.closing = closing_brackets(tokens)
        self.aliases: set[str] = set()
        self.references = {name for sign, name in pairwise(tokens) if sign in ("&", "&&")}

    def block(self, start: int, end: int, depth: int) -> Items:
        items: Items = []
        while start < end:
            found, start = self.statement(start, end, depth)
            items += found
        return items

    def statement(self, start: int, end: int, depth: int) -> tuple[Items, int]:
        """One statement or definition, and where the next starts."""
        tokens, closing = self.tokens, self.closing
        if start >= end or depth > _DEEPEST:
            return self.words(start, end, depth), end
        first = tokens[start]
        if first == "{" and start in closing:
            return self.block(start + 1, closing[start], depth + 1), closing[start] + 1
        if first in ("else", "do", "try", "public", "private", ":"):
            return self.words(start, start + 1, depth), start + 1
        if first == "template":
            return [], self.after_angles(start + 1, end)
        if first in ("if", "for", "while", "switch") and start + 1 in closing:
            head_end = closing[start + 1] + 1
            body, after = self.statement(head_end, end, depth + 1)
            head_reads = any(map(_READS.fullmatch, tokens[start:head_end]))
            gives_up = body in ([], ["<return>"], ["<return>", CONSTANT], ["<break>"])
            only_reads = gives_up if head_reads else not body and after > head_end + 1
            return ([] if only_reads else _loop_head(self.words(start, head_end, depth)) + body), after
        at, name, assigns = start, "", False
        while at < end and tokens[at] != ";":
            if tokens[at] == "operator":
                name, assigns = "operator", False  # No name shows where one is used, so none is counted.
            elif tokens[at] in ("=", "return") and not name:
                assigns = True
            elif tokens[at] == "(" and not name and not assigns and at > start:
                name = tokens[at - 1]
            elif tokens[at] == "{" and at in closing and not assigns:
                if first == "namespace":
                    return self.block(at + 1, closing[at], depth + 1), closing[at] + 1
                if name or first in _CLASSES:
                    name = tokens[start + 1] if first in _CLASSES else name
                    body = self.words(start, at, depth) + self.block(at + 1, closing[at], depth + 1)
                    is_tool = first in _CLASSES or not _READS_CHARACTERS.isdisjoint(tokens[at : closing[at]])
                    return [Piece(body, "" if name == "main" else name, is_tool)], closing[at] + 1
            at = closing.get(at, at) + 1
        return self.simple_statement(start, min(at, end), depth), at + 1

    def simple_statement(self, start: int, end: int, depth: int) -> Items:
        tokens = self.tokens
        while start < end and tokens[start] in ("std", "::", "const", "constexpr", "static", "inline"):
            start += 1
        if start == end or _READS.fullmatch(tokens[start]) or tokens[start : start + 2] == ["cout", "."]:
            return []
        first = tokens[start]
        if first in ("using", "typedef"):
            self.aliases.add(tokens[end - 1] if first == "typedef" else tokens[min(start + 1, end - 1)])
            return []
        if first in _PRINTS:
            return [PRINT, *(word for word in self.words(start + 1, end, depth) if word not in ("<<", CONSTANT))]
        if (names_start := self.after_type(start, end)) is not None:
            return self.declarations(names_start, end, depth)
        changes_a_variable = start + 1 < end and tokens[start + 1] in _CHANGES and first not in self.references
        if changes_a_variable and first.isidentifier() and not self.has_effects(start + 2, end):
            return [Piece(self.words(start, end, depth), first)]
        return self.words(start, end, depth)

    def declarations(self, start: int, end: int, depth: int) -> Items:
        items: Items = []
        at = start
        while start < end:
            if at < end and self.tokens[at] != ",":
                at = self.closing.get(at, at) + 1
                continue
            is_lambda = self.tokens[start + 1 : start + 3] == ["=", "["]
            removable = self.tokens[start].isidentifier() and (is_lambda or not self.has_effects(start + 1, at))
            if at > start + 1:  # A bare name does nothing.
                items.append(Piece(self.words(start, min(at, end), depth), self.tokens[start] if removable else ""))
            start = at = at + 1
        return items

    def has_effects(self, start: int, end: int) -> bool:
        pairs = pairwise(self.tokens[start:end])
        return any((after == "(" and word.isidentifier()) or after in _CHANGES for word, after in pairs)

    def after_type(self, start: int, end: int) -> int | None:
        """Where the first declared name is, if a declaration starts here."""
        tokens, at = self.tokens, start + 1
        if not tokens[start].isidentifier() or _KEYWORD.fullmatch(tokens[start]):
            return None
        while at < end and (_TYPE.fullmatch(tokens[at]) or tokens[at] in ("<", "::", "*", "&", "const")):
            at = self.after_angles(at, end) if tokens[at] == "<" else at + 1 + (tokens[at] == "::")
        return at if at < end and tokens[at].isidentifier() else None

    def after_angles(self, start: int, end: int) -> int:
        level = 0
        for at in range(start, min(end, start + _LONGEST_TYPE)):
            level += {"<": 1, ">": -1, ">>": -2}.get(self.tokens[at], 0)
            if level <= 0:
                return at + 1
        return start + 1

    def words(self, start: int, end: int, depth: int) -> Items:
        items: Items = []
        at = start
        while at < end:
            token = self.tokens[at]
            if token == "{" and at > start and self.tokens[at - 1] == ")" and at in self.closing and depth < _DEEPEST:
                items += self.block(at + 1, self.closing[at], depth + 1)  # a lambda's body
                at = self.closing[at]
            elif token == "scanf":
                at = self.closing.get(at + 1, at)
            elif _LITERAL.match(token):
                items.append(CONSTANT)
            elif _KEYWORD.fullmatch(token):
                items.append(f"<{token}>")
            elif not (_NOISE.fullmatch(token) or _TYPE.fullmatch(token) or token in self.aliases):
                items.append(token)
            at += 1
        return items

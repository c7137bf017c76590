"""Rewrites a C++ program with wider integers and reals. wider.h makes the standard library fit them.

Each type becomes one that no other becomes, so overloads stay apart: short is int, int is long, and the 64-bit types
are long long or __int128. Literals follow their types. Unsigned types stay, since programs count on their wrapping.
"""

import re
from collections.abc import Iterator, Mapping
from importlib.resources import files
from itertools import pairwise
from typing import NamedTuple

from solvita.languages._cpp.tokens import TOKEN, closing_brackets, preprocessed
from solvita.languages._language import Widened

_HEADER = "solvita_wider.h"
_TYPE_WORDS = frozenset({"signed", "unsigned", "short", "int", "long", "char", "float", "double", "__int128"})
_SIZED_TYPES = {"int16_t": "short", "int32_t": "int", "int64_t": "long"}
_REPLACED_CALLS = frozenset({"printf", "fprintf", "sprintf", "snprintf", "scanf", "fscanf", "sscanf", "memset"})
_COUNTS_BYTES = frozenset({"memset", "memcpy", "memmove", "memcmp", "malloc", "calloc", "realloc"})
_DEPENDS_ON_LAYOUT = re.compile(r"union|reinterpret_cast|bit_cast|vector_size|__m\d{3}\w?|asm|__asm__")
_UNSIGNED = re.compile(r"unsigned|uint|u_?int(?:32|64)_t|mt19937(?:_64)?|\d\w*[uU][lL]*")
_SIZE_MINUS = (["size", "(", ")", "-"], ["length", "(", ")", "-"])
_BIG_HEADER = re.compile(r'\s*#\s*include\s*["<]bits/stdc\+\+\.h')
_DEFINE = re.compile(r"\s*#\s*(?P<verb>define|undef)\s+(?P<name>\w+)")
_INTEGER = re.compile(r"(?P<digits>0[xX][\da-fA-F']+|0[bB][01']+|[\d']+)(?P<suffix>[lL]{0,2})")
_REAL = re.compile(r"(?P<digits>(?=\.?\d)(?=.*[.eE])[\d.']+(?:[eE][-+]?\d+)?)[fF]?")


class _Widths(NamedTuple):
    integers: bool
    """Short and int."""
    huge: bool
    """The 64-bit integers."""
    reals: bool


def widened(code: str, beside: Mapping[str, str]) -> Iterator[Widened]:
    """Ways to widen it, the widest first."""
    tokens = preprocessed(code, beside)
    if _depends_on_sizes(tokens):
        return
    has_reals = any(token in ("float", "double") or _REAL.fullmatch(token) for token in set(tokens))
    # Arithmetic that mixes an unsigned type with a wider signed one no longer wraps around.
    wraps = _uses_unsigned(tokens)
    choices = [] if wraps else [_Widths(True, True, has_reals)]
    choices += [_Widths(True, False, has_reals), _Widths(True, False, False), _Widths(False, False, has_reals)]
    for widths in filter(any, dict.fromkeys(choices)):
        rewriter = _Rewriter(widths, integer_literals=not wraps)
        macros = {name for text in beside.values() for name in _TYPE_WORDS if re.search(rf"define\s+{name}\b", text)}
        rewritten = {name: rewriter.file(text, macros) for name, text in {**beside, "": code}.items()}
        main = _prelude(
            widths, tokens, any("bits/stdc++.h" in text for text in (code, *beside.values()))
        ) + rewritten.pop("")
        header = (files("solvita.languages._cpp") / "wider.h").read_text()
        what = " and ".join(name for name, on in (("integers", widths.integers), ("reals", widths.reals)) if on)
        yield Widened(what, main, {**rewritten, _HEADER: header})


def _prelude(widths: _Widths, tokens: list[str], uses_big_header: bool) -> str:
    settings = {
        "LONG": "__int128" if widths.huge else "long long",
        "INTEGERS": int(widths.integers),
        "REALS": int(widths.reals),
        "GCD": int(widths.huge and any(word in ("gcd", "lcm") and after == "(" for word, after in pairwise(tokens))),
    }
    # The precompiled header is used only if it comes first.
    lines = ["#include <bits/stdc++.h>"] if uses_big_header else []
    lines += [f"#define WIDER_{name} {value}" for name, value in settings.items()]
    return "\n".join([*lines, f'#include "{_HEADER}"', ""])


def _depends_on_sizes(tokens: list[str]) -> bool:
    """Whether it counts bytes itself, which might go wrong only on inputs too large to calibrate on."""
    closing = closing_brackets(tokens)
    calls = (
        tokens[at : closing[at + 1]] for at, word in enumerate(tokens) if word in _COUNTS_BYTES and at + 1 in closing
    )
    return any("sizeof" not in call for call in calls) or any(map(_DEPENDS_ON_LAYOUT.fullmatch, set(tokens)))


def _uses_unsigned(tokens: list[str]) -> bool:
    """An alias that a template declares and nothing uses does not count, nor does a character."""
    aliases = set()
    for statement in " ".join(tokens).replace("unsigned char", "char").split(" ;"):
        words = statement.rpartition("}")[2].split() if "typedef" in statement or "using" in statement else []
        is_alias = len(words) > 2 and words[0] in ("typedef", "using")
        if any(word in aliases or _UNSIGNED.fullmatch(word) for word in statement.split()):
            if not is_alias:
                return True
            aliases.add(words[-1] if words[0] == "typedef" else words[1])
    return False


class _Rewriter:
    def __init__(self, widths: _Widths, *, integer_literals: bool) -> None:
        self.widths = widths
        self.integer_literals = integer_literals
        self.macros: set[str] = set()
        """After `#define int long long`, it is the definition that is widened, and `int` stays."""

    def file(self, code: str, macros: set[str]) -> str:
        self.macros = set(macros)
        return self._text(code)

    def _text(self, code: str) -> str:
        found = [match for match in TOKEN.finditer(code) if match.lastgroup != "comment"]
        tokens = [match[0] for match in found]
        kept = _kept_places(tokens)
        parts, copied, at = [], 0, 0
        while at < len(tokens):
            end = at + 1
            while tokens[at] in _TYPE_WORDS and end < len(tokens) and tokens[end] in _TYPE_WORDS:
                end += 1
            if at not in kept and (new := self._replacement(tokens[at:end], found[at].lastgroup)):
                is_qualified = tokens[at] in _SIZED_TYPES and tokens[at - 2 : at] == ["std", "::"]
                parts += [code[copied : found[at - 2 if is_qualified else at].start()], new]
                copied = found[end - 1].end()
            elif self.widths.huge and tokens[at - 3 : end] in _SIZE_MINUS:
                # What falls below zero must be negative, as it was when it was stored in 64 bits.
                parts += [code[copied : found[at].start()], "+ wider::Long() "]
                copied = found[at].start()
            at = end
        return "".join([*parts, code[copied:]])

    def _replacement(self, words: list[str], kind: str | None) -> str | None:
        word = words[0]
        if kind == "directive":
            return self._directive(word)
        if kind == "number":
            return self._literal(word)
        if not self.macros.isdisjoint(words):
            return None
        if word in _REPLACED_CALLS:
            return f"wider_{word}"
        if word in _SIZED_TYPES:
            return self._type([_SIZED_TYPES[word]])
        return self._type(words) if word in _TYPE_WORDS else None

    def _directive(self, line: str) -> str | None:
        if _BIG_HEADER.match(line):
            return " "  # The prelude has it.
        if not (found := _DEFINE.match(line)):
            return None
        if found["verb"] == "undef":
            self.macros.discard(found["name"])
            return None
        # The backslash keeps a `#` that starts the body from being read as another directive.
        body = self._text("\\" + line[found.end() :])[1:]
        self.macros.add(found["name"])
        return found[0] + body

    def _type(self, words: list[str]) -> str | None:
        if not {"unsigned", "char", "__int128"}.isdisjoint(words):
            return None
        if "float" in words or "double" in words:
            # One word stays one, for casts such as `double(x)`.
            return "wider::Real" if self.widths.reals and len(words) == 1 else None
        if not self.widths.integers:
            return None
        if "long" in words:
            return "wider::Long" if len(words) == 1 else "__int128" if self.widths.huge else "long long"
        return "int" if "short" in words else "long"

    def _literal(self, literal: str) -> str | None:
        if found := _INTEGER.fullmatch(literal):
            digits = found["digits"].replace("'", "").lower()
            if not (self.widths.integers and self.integer_literals) or len(digits) > 70:
                return None
            base = {"0x": 16, "0b": 2}.get(digits[:2], 10)
            bits = int(digits[2:] if base != 10 else digits, base).bit_length()
            if bits >= 64 or (bits == 32 and base != 10 and not found["suffix"]):
                return None  # It is unsigned.
            return f"wider::Long({literal})" if found["suffix"] or bits > 31 else f"{literal}L"
        found = _REAL.fullmatch(literal)
        return f"{found['digits']}L" if found and self.widths.reals else None


def _kept_places(tokens: list[str]) -> set[int]:
    """Where the language demands an int, or the program means the old type's limits."""
    closing, kept = closing_brackets(tokens), set[int]()
    for at, token in enumerate(tokens):
        if token == "main" and at + 1 in closing:
            kept.update(range(at - 1, closing[at + 1]))
        elif token == "operator" and tokens[at + 1 : at + 2] in (["++"], ["--"]) and at + 2 in closing:
            kept.update(range(at, closing[at + 2]))
        elif token == "numeric_limits":
            kept.add(at + 2)
        elif token == "0" and tokens[at - 2 : at] in ([")", "="], ["const", "="]):
            kept.add(at)
    return kept

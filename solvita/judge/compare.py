"""Token-by-token comparison, in linear time and a small window of memory."""

import re
from collections.abc import Iterator
from decimal import Decimal, localcontext
from itertools import chain, islice, zip_longest

from solvita.core.text import shorten
from solvita.problem.model import Comparison

WINDOW = 1 << 16
BLANK = re.compile(r"\s", re.ASCII)
INTEGER = re.compile(rb"[-+]?\d+")
NUMBER = re.compile(rb"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,4})?")


def first_difference(output: str, expected: str, rules: Comparison) -> str | None:
    """Where the output first departs from the answer, in words; None if it matches."""
    if output == expected:
        return None
    found, wanted = chain.from_iterable(_tokens(output)), chain.from_iterable(_tokens(expected))
    position = 0
    while True:
        got, want = list(islice(found, WINDOW)), list(islice(wanted, WINDOW))
        if not got and not want:
            return _spacing_difference(output, expected) if rules.exact_spaces else None
        if got != want:
            for index, (ours, theirs) in enumerate(zip_longest(got, want), position):
                if ours != theirs and (ours is None or theirs is None or not _alike(ours, theirs, rules)):
                    return _describe(ours, theirs, _place(expected if ours is None else output, index))
        position += WINDOW


def _windows(text: str) -> Iterator[bytes]:
    start = 0
    while start < len(text):
        end = blank.end() if (blank := BLANK.search(text, start + WINDOW)) else len(text)
        yield text[start:end].encode(errors="replace")
        start = end


def _tokens(text: str) -> Iterator[list[bytes]]:
    return (window.split() for window in _windows(text))


def _alike(got: bytes, want: bytes, rules: Comparison) -> bool:
    if rules.ignore_case and (word := want.decode().lower()) == got.decode().lower() and _is_freed(word, rules):
        return True
    if (rules.absolute is None and rules.relative is None) or not (NUMBER.fullmatch(got) and NUMBER.fullmatch(want)):
        return False
    if not rules.loose_integers and INTEGER.fullmatch(got) and INTEGER.fullmatch(want):
        return False
    absolute, relative = rules.absolute or 0, rules.relative or 0
    size = abs(float(want))
    if abs(float(got) - float(want)) + size * 1e-15 < max(absolute, relative * size) * 0.999:
        return True
    # Binary rounding must not decide a case that lies exactly on the bound.
    with localcontext(prec=100, Emax=10**9):
        answer = Decimal(want.decode())
        allowed = max(Decimal(repr(absolute)), Decimal(repr(relative)) * abs(answer))
        return abs(Decimal(got.decode()) - answer) <= allowed


def _is_freed(word: str, rules: Comparison) -> bool:
    return not rules.any_case_words or word.strip(".,:!") in rules.any_case_words


def _place(text: str, index: int) -> str:
    line, column = 1, 0
    for window in _windows(text):
        for offset, part in enumerate(window.split(b"\n")):
            if offset:
                line, column = line + 1, 0
            count = len(part.split())
            if index < count:
                return f"line {line}, token {column + index + 1}"
            index, column = index - count, column + count
    raise IndexError(index)


def _describe(got: bytes | None, want: bytes | None, place: str) -> str:
    def quoted(token: bytes) -> str:
        return repr(shorten(token.decode(), 60))

    if got is None:
        return f"{place}: expected {quoted(want or b'')}, but the output ended"
    if want is None:
        return f"{place}: extra output {quoted(got)} after the answer"
    return f"{place}: expected {quoted(want)}, got {quoted(got)}"


def _spacing_difference(output: str, expected: str) -> str | None:
    def gaps(text: str) -> Iterator[str]:
        return (gap[0] for gap in re.finditer(r"\A\s*|\s+", text.replace("\r\n", "\n"), re.ASCII))

    for number, (got, want) in enumerate(zip_longest(gaps(output), gaps(expected), fillvalue="")):
        if got != want:
            return f"after token {number}: expected the spacing {shorten(want, 20)!r}, got {shorten(got, 20)!r}"
    return None

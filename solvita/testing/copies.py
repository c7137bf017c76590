"""Tells whether one program is a near-copy of another, which makes it no witness for that one.

Each program is reduced to the structure of the code that runs: no layout, types, constants, input reading or unused
definitions. A word counts as shared if it lies in a short stretch that the other program has too, with its names
repeating in the same pattern. It is enough that nearly all of either program is shared, so padding changes nothing.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from solvita.languages import CONSTANT, LANGUAGES, Piece, Source

COPY_SHARE = 0.85
"""They are copies if this much of each is found in the other."""
CONTAINED_SHARE = 0.93
"""They are copies too if this much of the shorter is found in the longer."""
STRETCH = 7
"""How many words in a row must match. Very short programs need fewer."""
LIBRARY_WORDS = 20
"""Helpers that both programs have count for this many words at most, since they may be a template."""
DRIVER_WORDS = 30
"""Code shorter than this may only call the solution. So then the longest function that both have counts in full."""
MOST_CHARACTERS = 200_000
"""Of a longer program, which few judges would take, only the start and the end are compared."""

_ARITHMETIC = frozenset({"+", "-", "*", "/", "<<"})
Shingle = tuple[str | int, ...]


class _Text(NamedTuple):
    """A Source that can be a cache's key."""

    language: str
    code: str
    files: tuple[tuple[str, str], ...]


class _Unit(NamedTuple):
    """A function, a class or a global variable."""

    words: list[str]
    is_helper: bool
    is_tool: bool = False


def near_copy(one: Source, other: Source) -> str:
    """Empty if they are independent. If not, what was found, worded to follow "It is a near-copy: "."""
    return "they are the same program" if one == other else _compare(*sorted((_text(one), _text(other))))


def _text(source: Source) -> _Text:
    def ends(code: str, most: int) -> str:
        return code if len(code) <= most else f"{code[: most // 2]}\n{code[-(most // 2) :]}"

    share = max(10_000, MOST_CHARACTERS // max(1, len(source.files)))
    files = tuple((name, ends(text, share)) for name, text in sorted(source.files.items()))
    return _Text(source.language, ends(source.code, MOST_CHARACTERS), files)


@lru_cache(maxsize=128)
def _compare(one: _Text, other: _Text) -> str:
    ours, theirs = _units(one), _units(other)
    if sorted(repr(_pattern(unit.words)) for unit in ours) == sorted(repr(_pattern(unit.words)) for unit in theirs):
        if one.files == other.files and _pattern(_tokens(one)) == _pattern(_tokens(other)):
            return "they differ only in names and layout"
        return "they differ only in names, layout, types, constants, input and output, or unused code"
    shorter, longer = sorted((ours, theirs), key=_size)
    stretch = max(3, min(STRETCH, _size(shorter) // 3))
    if (share := min(_share(ours, theirs, stretch), _share(theirs, ours, stretch))) >= COPY_SHARE:
        return f"{min(share, 0.99):.0%} of their structure is the same"
    # Short stretches and very short programs are found in any long program by chance.
    if _size(shorter) >= 2 * STRETCH and (share := _share(shorter, longer, STRETCH)) >= CONTAINED_SHARE:
        return f"{share:.0%} of the structure of one is found in the other"
    return ""


def _size(units: list[_Unit]) -> int:
    return sum(len(unit.words) for unit in units)


def _tokens(text: _Text) -> list[str]:
    return LANGUAGES[text.language].tokens(text.code)


@lru_cache(maxsize=32)
def _units(text: _Text) -> list[_Unit]:
    pieces = LANGUAGES[text.language].outline(text.code, dict(text.files))
    used = _used_names(pieces)
    units = [_Unit(_folded(_words(piece, used)), bool(piece.defines), piece.is_tool) for piece in pieces]
    if _size(units) < 3:
        # The work is done where no name leads, as in a global's constructor.
        units = [_Unit(_folded(_words(piece, None)), False) for piece in pieces]
    return [unit for unit in units if unit.words]


def _used_names(pieces: list[Piece]) -> set[str]:
    """Every word of the code that can run. The empty name stands for what always does."""
    used = {""}
    unused: defaultdict[str, list[Piece]] = defaultdict(list)
    waiting: list[str | Piece] = [*pieces]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            used.add(item)
            waiting += unused.pop(item, ())
        elif item.defines in used:
            waiting += item.body
        else:
            unused[item.defines].append(item)
    return used


def _words(piece: Piece, used: set[str] | None) -> Iterator[str]:
    if used is None or piece.defines in used:
        for item in piece.body:
            yield from [item] if isinstance(item, str) else _words(item, used)


def _folded(words: Iterator[str]) -> list[str]:
    """Makes one constant of `-1`, of `1 << 60` and of a whole table."""
    folded: list[str] = []
    for word in words:
        if word == CONSTANT:
            if folded[-1:] == ["-"] and not (len(folded) > 1 and folded[-2].isidentifier()):
                folded.pop()
            if len(folded) > 1 and folded[-2] == CONSTANT and folded[-1] in _ARITHMETIC:
                folded.pop()
            if folded[-1:] == [CONSTANT]:
                continue
        folded.append(word)
    return folded


def _pattern(words: list[str]) -> Shingle:
    """The words, with each name replaced by its number in order of appearance."""
    names: dict[str, int] = {}
    return tuple([names.setdefault(word, len(names)) if word.isidentifier() else word for word in words])


def _stretches(words: list[str], length: int) -> Iterator[tuple[int, Shingle]]:
    """Each with the place where it starts. They overhang both ends, so that the first and last words can match too."""
    margin = [""] * (length // 2)
    padded = margin + words + margin
    for start in range(len(padded) - length + 1):
        yield start - len(margin), _pattern(padded[start : start + length])


def _share(ours: list[_Unit], theirs: list[_Unit], length: int) -> float:
    """How much of ours is found in theirs."""
    available = Counter(pattern for unit in theirs for _, pattern in _stretches(unit.words, length))
    shared = total = library = longest = 0
    for unit in ours:
        places: set[int] = set()
        for start, pattern in _stretches(unit.words, length):
            if available[pattern]:
                available[pattern] -= 1
                places.update(range(max(0, start), min(len(unit.words), start + length)))
        if unit.is_helper and len(places) == len(unit.words):
            library += len(places)
            longest = max(longest, 0 if unit.is_tool else len(places))
        else:
            shared, total = shared + len(places), total + len(unit.words)
    library = max(min(library, LIBRARY_WORDS), longest if total < DRIVER_WORDS else 0)
    return (shared + library) / max(1, total + library)

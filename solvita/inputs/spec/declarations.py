"""Parses what follows the colon of a field: its type, sizes, bounds and options."""

import re
from dataclasses import dataclass, replace

from solvita.inputs.spec.expressions import Expr, apply, constant, name
from solvita.inputs.spec.model import NumberType, Range, StringType, WordType
from solvita.inputs.spec.scanner import QUOTED, Scanner

ANY_DECIMALS = 18  # of a real that states none
ONE = constant(1)
_TYPES = "int, real, str, char, word, digits, perm, parents or grid"
_SYNONYMS = {"integer": "int", "long": "int", "float": "real", "double": "real", "string": "str", "permutation": "perm"}
# The direction of each, and whether it is strict.
_ORDERS = {
    "sorted": (1, False),
    "nondecreasing": (1, False),
    "increasing": (1, True),
    "nonincreasing": (-1, False),
    "decreasing": (-1, True),
}
_OPTIONS = r"distinct|unique|sorted|(?:non-?|strictly\s+)?(?:in|de)creasing|prime|even|odd|nonzero|balanced"


@dataclass(frozen=True)
class Declaration:
    kind: NumberType | StringType | WordType
    sizes: tuple[Range, ...] = ()
    is_grid: bool = False
    order: int = 0
    distinct: bool = False

    @property
    def rows(self) -> Range | None:
        """How many lines it takes, if it is a grid or a matrix."""
        return self.sizes[0] if self.is_grid or len(self.sizes) == 2 else None

    @property
    def count(self) -> Range | None:
        return self.sizes[-1] if self.sizes and not self.is_grid else None


def first_label(scanner: Scanner) -> int | None:
    found = scanner.take(r"from\s+[01]\b|[01]-(?:based|indexed)\b")
    return None if found is None else int("1" in found)


def labels(first: int, count: Expr) -> Range:
    return Range(constant(first), count if first else apply("-", count, ONE))


def declaration(scanner: Scanner, position: str) -> Declaration:
    """`position` is the slot that `i` stands for in an array's bounds."""
    word = scanner.need(r"[a-z]+", f"a type ({_TYPES})")
    word = _SYNONYMS.get(word, word)
    sizes: list[Range] = []
    while scanner.text.startswith("[", scanner.at):
        scanner.take(r"\[")
        sizes.append(scanner.range())
        scanner.need(r"\]", "`]`")
    if len(sizes) > 2:
        scanner.fail("a field has at most two sizes; put it inside a `repeat`")
    outer = scanner.names
    # The last size of a string is its length; any other size makes an array.
    array_sizes = sizes[:-1] if word in ("str", "digits") else sizes
    if array_sizes and word != "grid":
        scanner.names = {"i": position, **outer}
    declared = _options(scanner, _typed(scanner, word, tuple(sizes), position))
    scanner.names = outer
    return declared


def _typed(scanner: Scanner, word: str, sizes: tuple[Range, ...], position: str) -> Declaration:
    if word in ("int", "real"):
        return Declaration(_number(scanner, word), sizes)
    if word == "char":
        return Declaration(WordType(tuple(_alphabet(scanner).replace(" ", ""))), sizes)
    if word == "word":
        return Declaration(WordType(_words(scanner)), sizes)
    if word in ("str", "digits", "grid"):
        if len(sizes) < (2 if word == "grid" else 1):
            scanner.fail("give its size, as in `str[1..20] a-z`, `digits[n]` or `grid[n][m] .#`")
        numeral = StringType(sizes[-1], "0123456789", frozenset(["numeral"]))
        text = numeral if word == "digits" else StringType(sizes[-1], _alphabet(scanner))
        return Declaration(text, sizes[:-1], is_grid=word == "grid")
    if word not in ("perm", "parents"):
        scanner.fail(f"there is no type `{word}`; use {_TYPES}")
    if not sizes or not sizes[-1].fixed:
        scanner.fail(f"give its size, as in `{word}[n]`")
    first = 0 if first_label(scanner) == 0 else 1
    if word == "perm":
        return Declaration(NumberType((labels(first, sizes[-1].lo),)), sizes, distinct=True)
    edges = apply("-", sizes[-1].lo, ONE)
    return Declaration(NumberType((labels(first, name(position)),), parents=True), (*sizes[:-1], Range(edges, edges)))


def _number(scanner: Scanner, word: str) -> NumberType:
    if scanner.sees(r"$|[,#\[]"):
        scanner.fail(f"give its bounds, as in `{word} 1..100` or `{word}[n] 1..100`")
    ranges = [scanner.range()]
    while scanner.take(r"\|"):
        ranges.append(scanner.range())
    if word == "int":
        return NumberType(tuple(ranges))
    places = scanner.take(r"(?:with\s+)?(?:at\s+most|up\s+to|exactly)?\s*[0-9]{1,2}\s+decimals?\b")
    decimals = int(re.sub(r"\D", "", places)) if places else ANY_DECIMALS
    return NumberType(tuple(ranges), decimals=decimals, exact="exactly" in (places or ""))


def _alphabet(scanner: Scanner) -> str:
    quoted = scanner.take(QUOTED)
    letters = quoted[1:-1] if quoted else scanner.need(r"[^\s,]+", "an alphabet such as a-z or 01")
    if not quoted and re.fullmatch(r".(\|.)+", letters):
        letters = letters[::2]
    elif not quoted and re.fullmatch(r"\[\w.+\]", letters):
        letters = letters[1:-1]

    def spelled_out(found: re.Match[str]) -> str:
        first, last = ord(found[0][0]), ord(found[0][-1])
        if first > last:
            scanner.fail(f"the range `{found[0]}` runs backwards; turn it round")
        return "".join(map(chr, range(first, last + 1)))

    letters = re.sub(r"[a-z](-|\.\.)[a-z]|[A-Z](-|\.\.)[A-Z]|[0-9](-|\.\.)[0-9]|[ !]-~", spelled_out, letters)
    if not letters.strip() or not letters.isprintable():
        scanner.fail("an alphabet needs printable letters, such as a-z or 01")
    return "".join(dict.fromkeys(letters))


def _words(scanner: Scanner) -> tuple[str, ...]:
    words: list[str] = []
    while not words or scanner.take(r"\|"):
        quoted = scanner.take(QUOTED)
        words.append(quoted[1:-1] if quoted else scanner.need(r"[^\s,|]+", "choices such as add|remove"))
        if words[-1].split() != [words[-1]]:
            scanner.fail("a word is one token; put choices of several tokens in a `one of` block")
    return tuple(dict.fromkeys(words))


def _options(scanner: Scanner, declared: Declaration) -> Declaration:
    while option := scanner.word(_OPTIONS):
        option, kind = re.sub(r"strictly\s+|-", "", option), declared.kind
        if option in ("distinct", "unique"):
            declared = replace(declared, distinct=True)
        elif option in _ORDERS:
            order, strict = _ORDERS[option]
            declared = replace(declared, order=order, distinct=declared.distinct or strict)
        elif not isinstance(kind, WordType) and option in _traits(kind):
            declared = replace(declared, kind=replace(kind, traits=kind.traits | {option}))
        else:
            scanner.fail(f"`{option}` does not apply to this type; remove it")
    return declared


def _traits(kind: NumberType | StringType) -> tuple[str, ...]:
    if isinstance(kind, NumberType):
        return ("nonzero",) if kind.decimals else ("prime", "even", "odd", "nonzero")
    if "numeral" in kind.traits:
        return ("nonzero",)
    return ("balanced",) if len(kind.alphabet) % 2 == 0 else ()

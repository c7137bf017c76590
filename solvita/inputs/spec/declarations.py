"""Parses what follows the colon of a field: its type, sizes, bounds and options."""

import re
from dataclasses import replace

from solvita.inputs.spec.expressions import Expr, apply, constant, name
from solvita.inputs.spec.forms.form_parser import form_option, parents, untyped_form
from solvita.inputs.spec.model import Declaration, Multiples, NumberType, Range, StringType, WordType
from solvita.inputs.spec.scanner import QUOTED, Scanner
from solvita.inputs.spec.scope import Scope

ANY_DECIMALS = 18  # of a real that states none
ONE = constant(1)
_TYPES = "int, real, str, char, word, digits, perm, parents, parent, grid, `from` a list or `like` a pattern"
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


def labels(first: int, count: Expr) -> Range:
    return Range(constant(first), count if first else apply("-", count, ONE))


def declaration(scanner: Scanner, scope: Scope, position: str) -> Declaration:
    """`position` is the slot that `i` stands for in an array's bounds."""
    typeless = scanner.sees(r"(?:from|in|one\s+of|like|pattern|regex|matching|made|built)\b(?!\[)")
    word = "" if typeless else scanner.need(r"[a-z]+", f"a type ({_TYPES})")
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
    declared = untyped_form(scanner, scope, word, tuple(sizes)) or _typed(scanner, word, tuple(sizes), position)
    declared = _options(scanner, declared)
    while with_form := form_option(scanner, scope, declared):
        declared = _options(scanner, with_form)
    scanner.names = outer
    return declared


def _typed(scanner: Scanner, word: str, sizes: tuple[Range, ...], position: str) -> Declaration:
    if word in ("int", "real"):
        return Declaration(_number(scanner, word), sizes)
    if word == "char":
        return Declaration(WordType(tuple(scanner.alphabet().replace(" ", ""))), sizes)
    if word == "word":
        return Declaration(WordType(_words(scanner)), sizes)
    if word in ("str", "digits", "grid"):
        if len(sizes) < (2 if word == "grid" else 1):
            scanner.fail("give its size, as in `str[1..20] a-z`, `digits[n]` or `grid[n][m] .#`")
        numeral = StringType(sizes[-1], "0123456789", frozenset(["numeral"]))
        text = numeral if word == "digits" else StringType(sizes[-1], scanner.alphabet())
        return Declaration(text, sizes[:-1], is_grid=word == "grid")
    if not word:
        scanner.fail('give a list after `from`, or a pattern in quotes after `like`, as in `like "[a-h][1-8]"`')
    if word == "parent" and not sizes and (column := parents(scanner, None, None)):
        return Declaration(column[0], form=column[1])
    if word not in ("perm", "parents", "parent"):
        scanner.fail(f"there is no type `{word}`; use {_TYPES}")
    if not sizes or not sizes[-1].fixed:
        scanner.fail(f"give its size, as in `{word}[n]`")
    first = 0 if scanner.first_label() == 0 else 1
    if word == "perm":
        return Declaration(NumberType((labels(first, sizes[-1].lo),)), sizes, distinct=True)
    edges = apply("-", sizes[-1].lo, ONE)
    if found := parents(scanner, sizes[-1].lo, first):
        kind, forest = found
        return Declaration(kind, (*sizes[:-1], Range(edges, edges)) if forest.root is None else sizes, form=forest)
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
        elif option == "even" and isinstance(kind, StringType) and "numeral" in kind.traits and not declared.form:
            declared = replace(declared, form=Multiples(constant(2), "even"))
        else:
            scanner.fail(f"`{option}` does not apply to this type; remove it")
    return declared


def _traits(kind: NumberType | StringType) -> tuple[str, ...]:
    if isinstance(kind, NumberType):
        return ("nonzero",) if kind.decimals else ("prime", "even", "odd", "nonzero")
    if "numeral" in kind.traits:
        return ("nonzero",)
    return ("balanced",) if len(kind.alphabet) % 2 == 0 else ()

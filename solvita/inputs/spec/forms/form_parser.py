"""Parses the words that give a field its form."""

import math
import re
from dataclasses import replace

from solvita.inputs.spec.expressions import Expr, Undefined, apply, constant, name
from solvita.inputs.spec.forms.pattern_parser import parse_pattern
from solvita.inputs.spec.model import (
    Border,
    Declaration,
    Forest,
    ListMember,
    Multiples,
    NumberType,
    Powers,
    Range,
    Series,
    StringType,
    Terms,
    WordType,
)
from solvita.inputs.spec.scanner import NAME, QUOTED, Scanner
from solvita.inputs.spec.scope import Scope

_FROM = r"(?:from|in|one\s+of)\s+"
_LIKE = rf"(?:like|pattern|regex|matching|matches)\s*(?={QUOTED})"
_MADE_OF = r"(?:made|built)\s+(?:of|from)\b"
_SERIES = r"square|cube|factorial|fibonacci|power\s+of|multiple\s+of|divisible\s+by"
_MOST_TERMS = constant(10**8)


def untyped_form(scanner: Scanner, scope: Scope, word: str, sizes: tuple[Range, ...]) -> Declaration | None:
    """A field that takes its type from a list or a pattern, as `word from names` and `like "..."` do."""
    if word in ("", "str", "word", "token") and (scanner.sees(_LIKE) or scanner.sees(_MADE_OF)):
        return _patterned(scanner, scope, word, sizes)
    found = re.compile(rf"\s*{_FROM}({NAME})").match(scanner.text, scanner.at)
    if not found or word not in ("", "int", "word", "char", "str", "digits"):
        return None
    # `from` and `in` can also be an alphabet, a word or a name, with an option or an operator after it.
    if word and re.fullmatch(r"distinct|unique|sorted|\w*creasing|non|strictly|balanced|mod", found[1]):
        return None
    scanner.at = found.end()
    source = scope.source_of(scanner, found[1])
    kind, low, high = source.kind, constant(source.low), constant(source.high)
    if isinstance(kind, NumberType):
        kind = NumberType((Range(low, high),))
    elif isinstance(kind, StringType):
        length = Range(low, low if source.low == source.high else high)
        if word in ("str", "digits") and sizes:
            length, sizes = sizes[-1], sizes[:-1]
        kind = replace(kind, length=length)
    return Declaration(kind, sizes, form=_member(scanner, scope, found[1]))


def _member(scanner: Scanner, scope: Scope, label: str) -> ListMember:
    slot = scope.slot_of(scanner, label)
    if not isinstance(scope.lows.get(slot), list):
        scanner.fail(f"`{label}` is one value here; draw from an array, a name of a finished `repeat`, or a `let` list")
    return ListMember(slot, f"in {label}")


def _patterned(scanner: Scanner, scope: Scope, word: str, sizes: tuple[Range, ...]) -> Declaration:
    if scanner.take(_MADE_OF):
        piece = "{" + scanner.need(NAME, "the name of an earlier list") + "}"
        joint = scanner.need(QUOTED, "text in quotes")[1:-1] if scanner.word(r"joined\s+(?:by|with)") else ""
        text = f"{piece}({re.escape(joint)}{piece})*"
    else:
        scanner.take(_LIKE)
        text = scanner.need(QUOTED, "a pattern in quotes")[1:-1]
    parsed = parse_pattern(text, scanner, scope)
    if word == "str" and sizes:
        length, sizes = sizes[-1], sizes[:-1]
        if not length.fixed and not length.lo.slots and scope.estimate(scanner, length)[0] < parsed.shortest:
            length = Range(constant(parsed.shortest), length.hi)
        if not length.fixed and not length.hi.slots and scope.estimate(scanner, length)[1] > parsed.longest:
            length = Range(length.lo, constant(int(parsed.longest)))
        lo, hi = scope.estimate(scanner, length)
        if hi < parsed.shortest or lo > parsed.longest:
            scanner.fail("nothing of that length fits its pattern; correct the length")
    elif parsed.longest == math.inf:
        scanner.fail('it could be of any length; bound it, as in `str[1..100] like "..."` or `str[1..100] made of w`')
    else:
        shortest = constant(parsed.shortest)
        length = Range(shortest, shortest if parsed.shortest == parsed.longest else constant(int(parsed.longest)))
    return Declaration(StringType(length, parsed.alphabet), sizes, form=parsed.pattern)


def form_option(scanner: Scanner, scope: Scope, declared: Declaration) -> Declaration | None:
    """The declaration with the form that comes next in its line, if one does."""
    kind = declared.kind
    if scanner.take(rf"{_FROM}(?={NAME})"):
        label = scanner.need(NAME, "a name")
        member = _member(scanner, scope, label)
        source = scope.sources.get(member.slot)
        if source and isinstance(source.kind, NumberType) != isinstance(kind, NumberType):
            scanner.fail(f"`{label}` holds another type of value; write just `from {label}` after the colon")
        changed = replace(declared, form=member)
    elif scanner.word("border|walls?"):
        changed = _bordered(scanner, declared)
    elif series := _series(scanner, scope):
        if isinstance(kind, WordType) or (isinstance(kind, StringType) and "numeral" not in kind.traits):
            scanner.fail(f"only an `int` or `digits` can be {series.text}; change its type")
        changed = replace(declared, form=series)
    else:
        return None
    if declared.form or (isinstance(kind, NumberType) and (kind.decimals or kind.parents)):
        scanner.fail("a field has one form, and a real or a parent has no other; state the rest with `require`")
    return changed


def _bordered(scanner: Scanner, declared: Declaration) -> Declaration:
    kind = declared.kind
    if not declared.is_grid or not isinstance(kind, StringType) or not kind.length.fixed or not declared.sizes[0].fixed:
        scanner.fail("only a grid of exact size has a border, as in `grid[n][m] .# border #`")
    wall, door, doors = scanner.alphabet(), "", None
    if scanner.word("with") or scanner.sees(r"door\b"):
        one = constant(1)
        doors = Range(one, one) if scanner.word("one|a") or scanner.sees(r"door\b") else scanner.range()
        scanner.need(r"doors?\b", "`door` or `doors`, as in `with 1 door D`")
        door = scanner.alphabet()
        if set(door) & set(wall):
            scanner.fail("a door must not look like the wall; give it a letter that is not in the border's")
    border = Border(kind.alphabet, wall, door, doors, bool(doors and scanner.word("anywhere")))
    alphabet = "".join(dict.fromkeys(kind.alphabet + wall + door))
    return replace(declared, kind=replace(kind, alphabet=alphabet), form=border)


def _series(scanner: Scanner, scope: Scope) -> Series | None:
    if scanner.take("="):
        return _formula(scanner, scope)
    word = scanner.word(rf"(?:a\s+)?(?:perfect\s+)?(?:{_SERIES})")
    if word is None:
        return None
    start, index, words = scanner.at, scope.key("index"), word.split()
    every = Range(constant(0), _MOST_TERMS)
    if words[-1] in ("square", "cube"):
        return Powers(2 if words[-1] == "square" else 3, f"a {words[-1]}")
    if words[-1] in ("factorial", "fibonacci"):
        text = "a factorial" if words[-1] == "factorial" else "a Fibonacci number"
        return Terms(apply(words[-1], name(index)), index, every, text)
    number = scanner.as_number(scanner.arithmetic())
    written = scanner.text[start : scanner.at].strip()
    value = scope.trial(scanner, number, scope.highs)
    if isinstance(value, str | list) or (not number.slots and (not isinstance(value, int) or value < 2)):
        scanner.fail(f"`{word}` needs a whole number of at least 2")
    if "power" in words:
        return Terms(apply("^", number, name(index)), index, every, f"a power of {written}")
    return Multiples(number, f"a multiple of {written}")


def _formula(scanner: Scanner, scope: Scope) -> Terms:
    start, found = scanner.at, scanner.argument()
    if found.op != "for" or found.args[1].op != "..":
        scanner.fail("give a rising formula and the range of its variable, as in `= k^k for k in 1..10^5`")
    term, indices = found.args[0], Range(*found.args[1].args)
    first, last = scope.estimate(scanner, indices)
    if last - first > 10**40:
        scanner.fail("the range of its variable is too wide to search; use `square`, `cube` or `multiple of`")
    scope.trial(scanner, term, {**scope.highs, found.value: first})
    try:
        early = [term({**scope.highs, found.value: index}) for index in range(first, min(last, first + 5) + 1)]
    except Undefined:
        early = []
    if early != sorted(early):
        scanner.fail("its formula must not fall as its variable rises; turn it round")
    return Terms(term, found.value, indices, scanner.text[start : scanner.at].strip())


def parents(scanner: Scanner, vertices: Expr | None, first: int | None) -> tuple[NumberType, Forest] | None:
    """For a tree under any numbering. `vertices` is None for a column, whose repeat gives them."""
    several, root, said = False, None, False
    while True:
        if word := scanner.word("roots?"):
            several, root = word == "roots", scanner.need(r"-1\b|0\b|self\b", "the root's mark: 0, -1 or self")
        elif (label := scanner.first_label()) is not None:
            first = label
            continue
        elif not scanner.word(r"(?:in\s+)?any\s+(?:order|numbering)"):
            break
        said = True
    if not said and vertices:
        return None
    first = 0 if first == 0 else 1
    if root == "0" and first == 0:
        scanner.fail("0 is a vertex here, so it cannot mark the root; use `root -1` or `root self`")
    forest = Forest(first, None if root is None else "self" if root == "self" else int(root), several)
    if vertices is None:
        if scanner.rows is None or not scanner.rows.fixed:
            scanner.fail("a `parent` is one row's value; put it in a `repeat n`, or write `parents[n]` for one line")
        vertices = scanner.rows.lo if root else apply("+", scanner.rows.lo, constant(1))
    least = forest.root if isinstance(forest.root, int) else first
    return NumberType((Range(constant(least), apply("+", vertices, constant(first - 1))),)), forest

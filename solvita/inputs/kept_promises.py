"""Compares a spec with a promise of the statement."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from solvita.inputs.spec.model import (
    Condition,
    Field,
    InputLine,
    NumberType,
    ParsedSpec,
    Repeat,
    SpecError,
    Table,
    WordType,
    statements,
)
from solvita.inputs.spec.parser import parse
from solvita.problem.wording.promise_phrases import PromiseKind
from solvita.problem.wording.promises import Promise
from solvita.problem.wording.sentences import plain

_TRAITS: tuple[PromiseKind, ...] = ("even", "odd", "prime", "balanced")
_GRAPH_OPTIONS: dict[str, tuple[PromiseKind, ...]] = {
    "noloops": ("no loops", "unequal"),
    "simple": ("no repeated edges",),
    "connected": ("connected",),
    "acyclic": ("acyclic",),
}
_SHAPES: set[PromiseKind] = {"tree", "connected", "acyclic", "no loops", "no repeated edges"}
# Bounds that depend on other values can keep these, as `v: int u+1..n` keeps an edge from being a loop.
_KEPT_BY_BOUNDS: set[PromiseKind] = _SHAPES | {"unequal", "sorted", "distinct"}
# How a spec's line shows that it bears on a kind.
_WORDS: dict[PromiseKind, str] = dict.fromkeys(_SHAPES, "tree|parents|graph|distinct") | {
    "distinct": "distinct|unique|perm|creasing|simple|tree",
    "unequal": "distinct|unique|perm|creasing|graph|tree|parents",
    "permutation": "distinct|unique|perm",
    "sorted": "sorted|creasing",
    "total": "total",
}


@dataclass(frozen=True)
class _Restrictions:
    on: dict[PromiseKind, set[str]]
    """For each kind of restriction that the spec has, the names that it is on, in lower case."""
    names: set[str]
    columns: set[str]
    """The names that have many values in one test case."""


def plainly_keeps(spec: str, promise: Promise) -> bool:
    """Whether the spec has each kind of restriction that the sentence has, on the values that it names."""
    if not (has := _restrictions(spec)) or not promise.kinds <= has.on.keys():
        return False
    named = _names_in(promise.text) & has.names
    for kind in promise.kinds - _SHAPES:
        # "The sum of n and the sum of m" needs both. Other sentences also name the counts and bounds of their subject.
        subjects = named & has.columns if kind in ("distinct", "permutation", "sorted") else named
        if kind == "unequal":
            subjects = named & set(re.findall(r"([a-z])\w* ?(?:≠|\\neq?\b|!=)", plain(promise.text)))
        if kind == "total" and not subjects <= has.on[kind]:
            return False
        if subjects and not subjects & has.on[kind]:
            return False
    return True


def could_keep(spec: str, quote: str, promise: Promise) -> bool:
    """Whether the quoted lines are really in the spec, and are of a sort that can keep the promise."""
    if not (has := _restrictions(spec)) or not (lines := _quoted_lines(spec, quote)):
        return False
    text = "\n".join(lines)
    if re.search(r"^require\b", text, re.M):
        return True
    dependent = re.search(r"[a-z\]] ?[-+] ?\w+ ?(?:\.\.|\|)|\.\. ?(?:\w+ ?- ?\w|i\b)|\w\[i ?- ?1\]", text)
    return all(
        (kind in has.on and re.search(_WORDS.get(kind, kind), text))
        or (kind == "connected" and re.search("connected|reachable", text))
        or (dependent and kind in _KEPT_BY_BOUNDS)
        or (kind in ("even", "odd", "prime", "divisible") and re.search(r"\d ?\| ?\d", text))
        for kind in promise.kinds - {"other"}
    )


def _quoted_lines(spec: str, quote: str) -> list[str]:
    """The lines that are in the quote, or that hold a piece of it. Spacing and comments are ignored."""

    def code(line: str) -> str:
        # A `#` straight after a bracket starts an alphabet, as in `grid[n][m] #.`.
        return re.sub(r"^\s*(?:#|//).*|(?<!\])\s+#\s.*", "", line).strip()

    def squeezed(text: str) -> str:
        return "".join(text.split())

    pieces = [piece for part in re.split(r"[`\n]", quote) if len(piece := squeezed(code(part))) >= 4]
    lines = [line for raw in spec.split("\n") if (line := code(raw))]
    return [line for line in lines if squeezed(line) in squeezed(quote) or any(p in squeezed(line) for p in pieces)]


def _names_in(sentence: str) -> set[str]:
    """The variables: letters that stand alone or have a subscript. A lone "a" outside math is the article."""
    in_math = " ".join(re.findall(r"\$+([^$]+)\$+", sentence))
    names = set(re.findall(r"(?<![\\a-z_])([a-z]+)(?![a-z])", plain(in_math)))
    return names | set(re.findall(r"(?<![\\\w'-])([b-hj-z](?![\w.-])|[a-z](?=_|[i1]\b))", plain(sentence)))


@lru_cache(maxsize=64)
def _restrictions(spec: str) -> _Restrictions | None:
    """None if the spec does not parse."""
    try:
        parsed = parse(spec)
    except SpecError:
        return None
    on: dict[PromiseKind, set[str]] = defaultdict(set)
    for kind, names in _each_restriction(parsed):
        on[kind] |= {name.lower() for name in names}
    rows = (each.line.fields for each, _ in statements(parsed.body) if isinstance(each, Table))
    columns = [field for fields in rows for field in fields] + [field for field in parsed.fields if field.count]
    named = (field for field in parsed.fields if field.name and field is not parsed.tests)
    return _Restrictions(dict(on), {field.name.lower() for field in named}, {field.name.lower() for field in columns})


def _each_restriction(parsed: ParsedSpec) -> Iterator[tuple[PromiseKind, list[str]]]:
    for field in parsed.fields:
        yield from ((kind, [field.name]) for kind in _kinds_of(field))
    for total in parsed.totals:
        yield "total", re.findall(r"\w+", total.text)
    for each, _ in statements(parsed.body):
        if isinstance(each, Condition):
            yield from _kinds_required(each)
        elif isinstance(each, InputLine):
            yield from (found for line in each.variants for rule in line.conditions for found in _kinds_required(rule))
        elif isinstance(each, Repeat) and each.distinct:
            yield "distinct", [field.name for line in each.body if isinstance(line, InputLine) for field in line.fields]
        elif isinstance(each, Table):
            names = [field.name for field in each.line.fields]
            options = each.graph.options if each.graph else frozenset()
            # The option ignores direction, and a statement about a directed graph seldom does.
            sure = options - {"connected"} if "directed" in options and not _is_tree(each) else options
            yield from ((kind, names[:2]) for option in sure for kind in _GRAPH_OPTIONS.get(option, ()))
            if each.distinct or "simple" in options:
                yield "distinct", names if each.distinct else names[:2]
            if _is_tree(each):
                yield "tree", names[:2]


def _is_tree(edges: Table) -> bool:
    """A directed graph can be connected and acyclic without being one. Only a tree's size comes from its vertices."""
    if not edges.graph or not {"connected", "acyclic"} <= edges.graph.options:
        return False
    return "directed" not in edges.graph.options or edges.count.slots == edges.graph.vertices.slots


def _kinds_of(field: Field) -> Iterator[PromiseKind]:
    if field.distinct:
        yield from ("distinct", "unequal")
        if field.count and field.count.slots == frozenset().union(*(each.slots for each in field.ranges)):
            yield "permutation"
    if field.order:
        yield "sorted"
    if isinstance(field.kind, NumberType) and field.kind.parents:
        yield from _SHAPES
    if not isinstance(field.kind, WordType):
        yield from (trait for trait in _TRAITS if trait in field.kind.traits)


def _kinds_required(condition: Condition) -> Iterator[tuple[PromiseKind, list[str]]]:
    marks: dict[PromiseKind, str] = {"unequal": "!=", "distinct": r"\bdistinct\(", "total": r"\bsum\(.*<"}
    names = re.findall(r"\w+", condition.text)
    yield from ((kind, names) for kind, mark in marks.items() if re.search(mark, condition.text))

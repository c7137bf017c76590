"""What makes a list of values valid. Reading and building share these, so they cannot disagree."""

import math
import operator
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from solvita.inputs.spec.expressions import Absent, Columns, Env, Expr, Undefined, is_prime, reached
from solvita.inputs.spec.model import Condition, Field, GraphType, NumberType, Range, StringType, WordType

MAX_DIGITS = 1000
MAX_VALUE = 10**MAX_DIGITS
TRAITS: dict[str, Callable[[int], bool]] = {
    "prime": is_prime,
    "even": lambda value: value % 2 == 0,
    "odd": lambda value: value % 2 == 1,
    "nonzero": bool,
}


class Violation(NamedTuple):
    at: int
    reason: str


class Span(NamedTuple):
    """Bounds for a list of values. Where they differ by position, `lo` and `hi` are the outermost."""

    lo: int
    hi: int
    each: tuple[list[int], list[int]] | None = None

    def at(self, index: int) -> tuple[int, int]:
        return (self.each[0][index], self.each[1][index]) if self.each else (self.lo, self.hi)

    def first_outside(self, values: Sequence[int]) -> int | None:
        if self.each:
            if all(map(operator.le, self.each[0], values)) and all(map(operator.le, values, self.each[1])):
                return None
        elif self.lo <= min(values) and max(values) <= self.hi:
            return None
        return next(at for at, value in enumerate(values) if not self.holds(at, value))

    def holds(self, index: int, value: int) -> bool:
        lo, hi = self.at(index)
        return lo <= value <= hi


def _whole(value: Any, scale: int, rounded: Callable[[Fraction], int]) -> int:
    if not isinstance(value, int | Decimal) or abs(value) > MAX_VALUE:
        raise Undefined("a size or bound is not a number of usable size")
    return value * scale if isinstance(value, int) else rounded(Fraction(value) * scale)


def integer_value(expr: Expr, env: Env) -> int:
    return _whole(expr(env), 1, math.floor)


def span(bounds: Range, env: Env, columns: Columns, rows: int, scale: int = 1) -> Span:
    if not columns or (bounds.lo.slots.isdisjoint(columns) and bounds.hi.slots.isdisjoint(columns)):
        return Span(_whole(bounds.lo(env), scale, math.ceil), _whole(bounds.hi(env), scale, math.floor))
    ends = []
    for end, rounded in ((bounds.lo, math.ceil), (bounds.hi, math.floor)):
        values = end.each(env, columns, rows)
        plain = scale == 1 and set(map(type, values)) == {int} and max(max(values), -min(values)) <= MAX_VALUE
        ends.append(values if plain else [_whole(value, scale, rounded) for value in values])
    return Span(min(ends[0]), max(ends[1]), (ends[0], ends[1]))


def spans_of(field: Field, env: Env, columns: Columns, rows: int) -> list[Span]:
    """The bounds of `rows` values of a field, which must be at least one."""
    if not field.depends_on:
        return _constant_spans(field)
    return _spans(field, env, {field.position: range(1, rows + 1)} if field.count else columns, rows)


@lru_cache(maxsize=1024)
def _constant_spans(field: Field) -> list[Span]:
    return _spans(field, {}, {}, 1)


def _spans(field: Field, env: Env, columns: Columns, rows: int) -> list[Span]:
    scale = 10**field.kind.decimals if isinstance(field.kind, NumberType) else 1
    return [span(bounds, env, columns, rows, scale) for bounds in field.ranges]


def expression_values(field: Field, values: list[Any]) -> list[Any]:
    """Values as expressions see them."""
    if isinstance(field.kind, NumberType) and field.kind.decimals:
        return [Decimal(value).scaleb(-field.kind.decimals) for value in values]
    return values


def tokens(field: Field, values: list[Any]) -> list[str]:
    kind = field.kind
    if not isinstance(kind, NumberType):
        return values
    if not kind.decimals:
        return list(map(str, values))
    unit = 10**kind.decimals
    full = [f"{'-' if value < 0 else ''}{abs(value) // unit}.{abs(value) % unit:0{kind.decimals}}" for value in values]
    return full if kind.exact else [token.rstrip("0").rstrip(".") for token in full]


def quote(token: str) -> str:
    return repr(token if len(token) <= 30 else token[:27] + "...")


def holds(condition: Condition, env: Env) -> bool:
    """A condition about a line that the input does not have is met."""
    try:
        return bool(condition.expr(env))
    except Absent:
        return True


def value_violation(field: Field, values: list[Any], spans: list[Span]) -> Violation | None:
    if isinstance(field.kind, NumberType):
        violation = _number_violation(field, field.kind, values, spans)
    elif isinstance(field.kind, StringType):
        violation = _string_violation(field.kind, values, spans[0])
    else:
        violation = _word_violation(field.kind, values)
    return violation or order_violation(field, values)


def _number_violation(field: Field, kind: NumberType, values: list[int], spans: list[Span]) -> Violation | None:
    if len(spans) == 1:
        at = spans[0].first_outside(values)
    else:
        at = next((i for i, value in enumerate(values) if not any(each.holds(i, value) for each in spans)), None)
    if at is not None:
        allowed = " or ".join("..".join(dict.fromkeys(tokens(field, list(each.at(at))))) for each in spans)
        return Violation(at, f"is {tokens(field, [values[at]])[0][:40]}, outside {allowed[:120]}")
    for trait in sorted(kind.traits):
        if wrong := {value for value in set(values) if not TRAITS[trait](value)}:
            at = next(i for i, value in enumerate(values) if value in wrong)
            return Violation(at, f"is {values[at]}, which is not {trait}")
    return None


def _string_violation(kind: StringType, values: list[str], lengths: Span) -> Violation | None:
    if (at := lengths.first_outside(list(map(len, values)))) is not None:
        return Violation(at, f"has {len(values[at])} letters, not {'..'.join(map(str, dict.fromkeys(lengths.at(at))))}")
    if foreign := "".join(values).translate(dict.fromkeys(map(ord, kind.alphabet))):
        at = next(i for i, value in enumerate(values) if foreign[0] in value)
        return Violation(at, f"holds {foreign[0]!r}, which is not in its alphabet")
    for at, value in enumerate(values if kind.traits else []):
        if "numeral" in kind.traits and value.startswith("0") and (len(value) > 1 or "nonzero" in kind.traits):
            return Violation(at, "starts with a zero")
        if "balanced" in kind.traits and (len(value) % 2 or balanced(value, kind.alphabet) != value):
            return Violation(at, "is not balanced")
    return None


def balanced(text: str, alphabet: str) -> str:
    """The nearest balanced string to one of even length. The alphabet lists each opening bracket, then its mate."""
    mates = dict(zip(alphabet[::2], alphabet[1::2], strict=True))
    letters, owed = [], list[str]()
    for left, letter in zip(range(len(text), 0, -1), text, strict=True):
        if owed and (letter not in mates or len(owed) >= left):
            letters.append(owed.pop())
        else:
            letters.append(letter if letter in mates else alphabet[0])
            owed.append(mates[letters[-1]])
    return "".join(letters)


def _word_violation(kind: WordType, values: list[str]) -> Violation | None:
    if set(values).issubset(kind.options):
        return None
    at = next(i for i, value in enumerate(values) if value not in kind.options)
    return Violation(at, f"is {quote(values[at])}, not {'|'.join(kind.options)[:120]}")


def first_repeat(values: Sequence[Any]) -> int | None:
    if len(set(values)) < len(values):
        seen = set()
        for at, value in enumerate(values):
            if value in seen:
                return at
            seen.add(value)
    return None


def order_violation(field: Field, values: list[Any]) -> Violation | None:
    if field.order:
        steps = list(map(operator.le if field.order > 0 else operator.ge, values, values[1:]))
        if False in steps:
            return Violation(steps.index(False) + 1, "is out of order")
    if field.distinct and (at := first_repeat(values)) is not None:
        return Violation(at, "repeats an earlier value")
    return None


def graph_violation(graph: GraphType, vertices: int, tails: list[int], heads: list[int]) -> Violation | None:
    """For edges whose ends are in range."""
    options, last = graph.options, max(0, len(tails) - 1)
    directed = "directed" in options
    if "noloops" in options:
        fine = list(map(operator.lt if "ordered" in options else operator.ne, tails, heads))
        if False in fine:
            at = fine.index(False)
            return Violation(at, "the edge is a loop" if tails[at] == heads[at] else "the edge must have u < v")
    if "simple" in options:
        codes = [u * vertices + v if directed or u < v else v * vertices + u for u, v in zip(tails, heads, strict=True)]
        if (repeated := first_repeat(codes)) is not None:
            return Violation(repeated, "the edge repeats an earlier one")
    if "connected" in options and vertices > len(tails) + 1:
        return Violation(last, "the graph is not connected")
    if "connected" in options or ("acyclic" in options and not directed):
        closing = _closing_edges(tails, heads)
        if closing and "acyclic" in options and not directed:
            return Violation(closing[0], "the edge closes a cycle")
        if "connected" in options and len(tails) - len(closing) < vertices - 1:
            return Violation(last, "the graph is not connected")
    if directed and "acyclic" in options and _has_directed_cycle(tails, heads):
        return Violation(last, "the graph has a cycle")
    if directed and "reachable" in options and len(reached(tails, heads, True, graph.first)) < vertices:
        return Violation(last, f"not every vertex can be reached from {graph.first}")
    return None


def _closing_edges(tails: list[int], heads: list[int]) -> list[int]:
    """Positions of the edges whose ends earlier edges already join."""
    above: dict[int, int] = {}
    closing = []
    for at, (u, v) in enumerate(zip(tails, heads, strict=True)):
        while u in above:
            above[u] = u = above.get(above[u], above[u])
        while v in above:
            above[v] = v = above.get(above[v], above[v])
        if u == v:
            closing.append(at)
        else:
            above[v] = u
    return closing


def _has_directed_cycle(tails: list[int], heads: list[int]) -> bool:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for tail, head in zip(tails, heads, strict=True):
        sorter.add(head, tail)
    try:
        sorter.prepare()
    except CycleError:
        return True
    return False

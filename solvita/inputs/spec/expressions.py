"""Expressions of a spec: a tree that can be inspected, and a closure that computes it. Nothing is `eval`ed."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

Env = dict[str, Any]
Columns = Mapping[str, Sequence[Any]]

# Entries of an Env that no name in a spec can reach.
LAST_GRAPH, STEPS = "#graph", "#steps"
MAX_STEPS = 4_000_000
MAX_BITS = 8192


class Undefined(Exception):
    """An expression has no value here: a division by zero, an index out of range, too much work."""


class Absent(Undefined):
    """It names a field of a line that this input does not have."""


@dataclass(frozen=True, eq=False)
class Expr:
    op: str
    args: tuple["Expr", ...]
    value: Any  # of a constant; the slot of a name; the slot of a loop's variable
    slots: frozenset[str]
    run: Callable[[Env], Any]

    def __call__(self, env: Env) -> Any:
        try:
            return self.run(env)
        except KeyError as error:
            raise Absent("it names a value that this input does not have") from error
        except ZeroDivisionError as error:
            raise Undefined("it divides by zero") from error
        except (ArithmeticError, TypeError, ValueError) as error:
            raise Undefined("it mixes numbers, text and arrays, or uses an empty array") from error

    def each(self, env: Env, columns: Columns, rows: int) -> list[Any]:
        """Its value in each row of `columns`."""
        used = [slot for slot in self.slots if slot in columns]
        if not used:
            return [self(env)] * rows if rows else []
        if self.op == "name":
            return list(columns[self.value])
        values = []
        for row in zip(*(columns[slot] for slot in used), strict=True):
            env.update(zip(used, row, strict=True))
            values.append(self(env))
        return values

    def parts(self) -> Iterator["Expr"]:
        yield self
        for arg in self.args:
            yield from arg.parts()


def constant(value: Any) -> Expr:
    return Expr("constant", (), value, frozenset(), lambda _: value)


def name(slot: str) -> Expr:
    return Expr("name", (), slot, frozenset([slot]), operator.itemgetter(slot))


def apply(op: str, *args: Expr) -> Expr:
    return Expr(op, args, None, frozenset().union(*(arg.slots for arg in args)), _closure(op, [a.run for a in args]))


def loop(slot: str, body: Expr, items: Expr) -> Expr:
    """`body for slot in items`, computed lazily so that `all` and `any` stop early."""

    def run(env: Env) -> Iterator[Any]:
        for item in items.run(env):
            env[slot] = item
            env[STEPS] = steps = env.get(STEPS, 0) + 1
            if steps > MAX_STEPS:
                raise Undefined("it takes too many steps; move it to a validator program")
            yield body.run(env)

    return Expr("for", (body, items), slot, (body.slots - {slot}) | items.slots, run)


def _closure(op: str, runs: list[Callable[[Env], Any]]) -> Callable[[Env], Any]:
    first, last = runs[0], runs[-1]
    if op == "and":
        return lambda env: first(env) and last(env)
    if op == "or":
        return lambda env: first(env) or last(env)
    if op == "if":
        return lambda env: first(env) if runs[1](env) else last(env)
    if op == "reaches":
        return lambda env: _reaches(env[LAST_GRAPH], first(env), last(env))
    if op == "count" and len(runs) == 2:
        return _counter(first, last)
    function = OPERATORS.get(op) or FUNCTIONS[op][0]
    if len(runs) == 1:
        return lambda env: function(first(env))
    if len(runs) == 2:
        return lambda env: function(first(env), last(env))
    return lambda env: function(*[run(env) for run in runs])


def _counter(items_of: Callable[[Env], Any], wanted_of: Callable[[Env], Any]) -> Callable[[Env], int]:
    """Tallies an array of numbers once, since a loop may ask about every value in it."""
    slot = f"#tally {id(items_of)}"

    def run(env: Env) -> int:
        items, wanted = items_of(env), wanted_of(env)
        if not isinstance(items, list) or isinstance(wanted, str):
            return _count(items, wanted)
        if slot not in env or env[slot][0] is not items:
            env[slot] = items, Counter(_flat(items))
        return int(env[slot][1][wanted])

    return run


@lru_cache(maxsize=1 << 16)
def is_prime(number: int) -> bool:
    from flint import fmpz

    return number > 1 and bool(fmpz(number).is_probable_prime())


def _power(base: Any, exponent: Any) -> Any:
    if abs(exponent) * max(1, int(base).bit_length()) > MAX_BITS:
        raise Undefined("a power in it is too large")
    return Decimal(base) ** exponent if exponent < 0 else base**exponent


def _divide(left: Any, right: Any) -> Any:
    return left // right if isinstance(left, int) and isinstance(right, int) else left / right


def _item(items: Any, position: Any) -> Any:
    if not 1 <= position <= len(items):
        raise Undefined(f"position {position} is outside 1..{len(items)}")
    return items[position - 1]


def _flat(*values: Any) -> list[Any]:
    flat: list[Any] = []
    for value in values:
        if isinstance(value, int | str | Decimal):
            flat.append(value)
        else:
            items = list(value)
            flat += _flat(*items) if items and isinstance(items[0], list) else items
    return flat


def _count(items: Any, wanted: Any = None) -> int:
    if wanted is None:
        return sum(map(bool, _flat(items)))
    flat = _flat(items)
    letters = isinstance(wanted, str) and len(wanted) == 1
    return sum(str.count(item, wanted) for item in flat) if letters or isinstance(items, str) else flat.count(wanted)


def _distinct(*values: Any) -> bool:
    items = values[0] if len(values) == 1 and isinstance(values[0], str) else _flat(*values)
    return len(set(items)) == len(items)


def _reaches(graph: tuple[list[int], list[int], bool], start: int, goal: int) -> bool:
    return goal in reached(*graph, start)


def reached(tails: Sequence[int], heads: Sequence[int], directed: bool, start: int) -> set[int]:
    neighbours: dict[int, list[int]] = {}
    for tail, head in zip(tails, heads, strict=True):
        neighbours.setdefault(tail, []).append(head)
        if not directed:
            neighbours.setdefault(head, []).append(tail)
    seen, stack = {start}, [start]
    while stack:
        for vertex in neighbours.get(stack.pop(), ()):
            if vertex not in seen:
                seen.add(vertex)
                stack.append(vertex)
    return seen


# A unary plus refuses text and arrays, which Python would repeat or format.
OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": lambda left, right: +left * +right,
    "/": _divide,
    "%": lambda left, right: +left % right,
    "^": _power,
    "<<": lambda left, right: +left * _power(2, right),
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "in": lambda item, items: items.start <= item < items.stop if isinstance(items, range) else _count(items, item) > 0,
    "not": operator.not_,
    "item": _item,
    "..": lambda lo, hi: range(lo, hi + 1),
}

# Each with the least and the most arguments that it takes.
FUNCTIONS: dict[str, tuple[Callable[..., Any], int, int]] = {
    "min": (lambda *values: min(_flat(*values)), 1, 99),
    "max": (lambda *values: max(_flat(*values)), 1, 99),
    "sum": (lambda *values: sum(_flat(*values)), 1, 99),
    "gcd": (lambda *values: math.gcd(*_flat(*values)), 1, 99),
    "distinct": (_distinct, 1, 99),
    "count": (_count, 1, 2),
    "len": (len, 1, 1),
    "abs": (abs, 1, 1),
    "sqrt": (lambda value: math.isqrt(value) if isinstance(value, int) else Decimal(value).sqrt(), 1, 1),
    "prime": (is_prime, 1, 1),
    "all": (all, 1, 1),
    "any": (any, 1, 1),
    "reaches": (_reaches, 2, 2),
}

"""Expressions of a spec: a tree that can be inspected, and a closure that computes it. Nothing is `eval`ed."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache, reduce
from typing import Any, NamedTuple

from solvita.inputs.spec.state_list import StateList

Env = dict[str, Any]
Columns = Mapping[str, Sequence[Any]]

# Entries of an Env that no name in a spec can reach.
LAST_GRAPH, STEPS, PREFIXES = "#graph", "#steps", "#prefixes"
MAX_STEPS = 4_000_000
MAX_BITS = 8192
MAX_TERM_BITS = 80_000_000  # of a term of a series, which is computed with flint


class Undefined(Exception):
    """An expression has no value here: a division by zero, an index out of range, too much work."""


class Absent(Undefined):
    """It names a field of a line that this input does not have."""


class TooLarge(Undefined):
    """Its value has too many digits to compute."""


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
    run = _closure(op, [arg.run for arg in args])
    if op in _FOLDS and len(args) == 1 and args[0].op == "for" and args[0].args[1].op == "..":
        run = _over_prefix(op, args[0], run)
    slots = frozenset[str]().union(*(arg.slots for arg in args))
    if not slots and op in ("+", "-", "*", "^") and all(p.op in ("constant", *"+-*^") for a in args for p in a.parts()):
        run = _computed_once(run)
    return Expr(op, args, None, slots, run)


def _computed_once(run: Callable[[Env], Any]) -> Callable[[Env], Any]:
    """For a bound such as `2*10^5`, which is asked for with every value."""
    known: list[Any] = []

    def once(env: Env) -> Any:
        if not known:
            known.append(run(env))
        return known[0]

    return once


def rewritten(expr: Expr, replacement: Callable[[Expr], Expr | None]) -> Expr:
    """With each part that has a replacement replaced."""
    if (new := replacement(expr)) is not None:
        return new
    args = [rewritten(arg, replacement) for arg in expr.args]
    if all(map(operator.is_, args, expr.args)):
        return expr
    return loop(expr.value, *args) if expr.op == "for" else apply(expr.op, *args)


class ValuePool(NamedTuple):
    """The values of an earlier field or of a running list, to draw from."""

    items: list[Any]
    members: Container[Any]
    changing: bool = False


def pool_of(env: Env, slot: str) -> ValuePool:
    held, key = env.get(slot, []), f"#pool {slot}"
    if isinstance(held, StateList):
        return ValuePool(held, held, changing=True)
    if key not in env or env[key][0] is not held:
        members = dict.fromkeys(_flat(held))
        env[key] = held, ValuePool(list(members), members)
    pool: ValuePool = env[key][1]
    return pool


def loop(slot: str, body: Expr, items: Expr) -> Expr:
    """`body for slot in items`, computed lazily so that `all` and `any` stop early."""

    def run(env: Env) -> Iterator[Any]:
        for item in items.run(env):
            env[slot] = item
            env[STEPS] = steps = env.get(STEPS, 0) + 1
            if steps > MAX_STEPS:
                raise Undefined(_TOO_MANY_STEPS)
            yield body.run(env)

    return Expr("for", (body, items), slot, (body.slots - {slot}) | items.slots, run)


_TOO_MANY_STEPS = "it takes too many steps; move it to a validator program"
_FOLDS: dict[str, Callable[[Any, Any], Any]] = {"sum": operator.add, "count": operator.add, "min": min, "max": max}


class _Prefix(NamedTuple):
    given: list[Any]
    start: int
    results: list[Any]


def _over_prefix(op: str, each: Expr, plainly: Callable[[Env], Any]) -> Callable[[Env], Any]:
    """Keeps the result for every prefix, so that a condition on all prefixes takes linear time."""
    body, (first, last), fold = each.args[0], each.args[1].args, _FOLDS[op]
    free = sorted(body.slots - {each.value})

    def run(env: Env) -> Any:
        start, end, given = first.run(env), last.run(env), [env.get(slot) for slot in free]
        if not isinstance(start, int) or not isinstance(end, int) or end < start or StateList in map(type, given):
            return plainly(env)
        prefixes = env.setdefault(PREFIXES, {})
        known = prefixes.get(each)
        if known is None or known.start != start or not all(map(operator.is_, known.given, given)):
            known = prefixes[each] = _Prefix(given, start, [])
        results = known.results
        for index in range(start + len(results), end + 1):
            env[each.value] = index
            env[STEPS] = steps = env.get(STEPS, 0) + 1
            if steps > MAX_STEPS:
                raise Undefined(_TOO_MANY_STEPS)
            term = body.run(env)
            if not isinstance(term, int | Decimal):
                return plainly(env)
            term = int(bool(term)) if op == "count" else +term
            results.append(fold(results[-1], term) if results else term)
        return results[end - start]

    return run


def forget_prefixes(env: Env, index: int) -> None:
    """For a caller that changes an array in place: drops what is known of terms from this index on."""
    for known in env.get(PREFIXES, {}).values():
        del known.results[max(0, index - known.start) :]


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
    if op == "in":
        return _membership(first, last)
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
        return _tallied(env, slot, items_of(env), wanted_of(env))

    return run


def _membership(wanted_of: Callable[[Env], Any], items_of: Callable[[Env], Any]) -> Callable[[Env], bool]:
    slot = f"#tally {id(items_of)}"

    def run(env: Env) -> bool:
        wanted, items = wanted_of(env), items_of(env)
        if isinstance(items, range):
            return bool(items.start <= wanted < items.stop)
        return (_count(items, wanted) if isinstance(wanted, list) else _tallied(env, slot, items, wanted)) > 0

    return run


def _tallied(env: Env, slot: str, items: Any, wanted: Any) -> int:
    if isinstance(items, StateList):
        return items.count(wanted)
    if not isinstance(items, list) or (isinstance(wanted, str) and len(wanted) == 1):
        return _count(items, wanted)
    if slot not in env or env[slot][0] is not items:
        env[slot] = items, Counter(_flat(items))
    return int(env[slot][1][wanted])


@lru_cache(maxsize=1 << 16)
def is_prime(number: int) -> bool:
    from flint import fmpz

    return number > 1 and bool(fmpz(number).is_probable_prime())


def _power(base: Any, exponent: Any) -> Any:
    most = MAX_TERM_BITS if _is_term(base) or _is_term(exponent) else MAX_BITS
    if abs(exponent) * max(1, int(base).bit_length()) > most:
        raise TooLarge("a power in it is too large")
    return Decimal(base) ** exponent if exponent < 0 else base**exponent


def _divide(left: Any, right: Any) -> Any:
    return left / right if isinstance(left, Decimal) or isinstance(right, Decimal) else left // right


def _is_term(number: Any) -> bool:
    return type(number).__name__ == "fmpz"


@lru_cache(maxsize=64, typed=True)
def _sequence_term(function: str, index: Any) -> Any:
    from flint import fmpz

    if not 0 <= index == int(index):
        raise Undefined(f"`{function}` needs a whole number from 0")
    bits = index * (int(index).bit_length() if function == "factorial" else 1)
    if bits > (MAX_TERM_BITS if _is_term(index) else MAX_BITS):
        raise TooLarge(f"`{function}` of it is too large")
    compute: Any = fmpz.fac_ui if function == "factorial" else fmpz.fib_ui
    value = compute(int(index))
    return value if _is_term(index) else int(value)


@lru_cache(maxsize=8)
def _integer(value: Any) -> int:
    """Python's own `int` refuses long text, and is quadratic."""
    if not isinstance(value, str) or len(value) < 1000:
        return int(value)
    from flint import fmpz

    return int(fmpz(value))


def _product(*values: Any) -> Any:
    factors, product = _flat(*values), 1
    for factor in [0] if 0 in factors else factors:
        product *= +factor
        if abs(product) > _LARGEST_PRODUCT:
            raise TooLarge("a product in it is too large")
    return product


_LARGEST_PRODUCT = 1 << MAX_BITS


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
    "not": operator.not_,
    "item": _item,
    "..": lambda lo, hi: range(lo, hi + 1),
}

# Each with the least and the most arguments that it takes.
FUNCTIONS: dict[str, tuple[Callable[..., Any], int, int]] = {
    "min": (lambda *values: min(_flat(*values)), 1, 99),
    "max": (lambda *values: max(_flat(*values)), 1, 99),
    "sum": (lambda *values: sum(_flat(*values)), 1, 99),
    "product": (_product, 1, 99),
    "xor": (lambda *values: reduce(operator.xor, _flat(*values), 0), 1, 99),
    "int": (_integer, 1, 1),
    "factorial": (lambda index: _sequence_term("factorial", index), 1, 1),
    "fibonacci": (lambda index: _sequence_term("fibonacci", index), 1, 1),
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

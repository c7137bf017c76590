"""Repairs drawn or edited values to meet their field's bounds and options. The caller checks the result."""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import Any

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import DeadEnd
from solvita.inputs.spec.constraints import TRAITS, Span, balanced
from solvita.inputs.spec.model import Field, NumberType, StringType

_MOST_PRIMES = 3000


def repair_values(field: Field, values: list[Any], spans: list[Span], rng: Rng) -> list[Any]:
    kind = field.kind
    if isinstance(kind, NumberType):
        values = _numbers(field, kind, values, spans)
    elif isinstance(kind, StringType):
        values = _strings(kind, values, spans[0])
        if field.distinct and len(set(values)) < len(values):
            values = _distinct_strings(kind, values, spans[0], rng)
    elif field.distinct:
        values = list(dict.fromkeys([*values, *rng.shuffled(kind.options)]))[: len(values)]
    return sorted(values, reverse=field.order < 0) if field.order else values


def clamped(values: list[int], span: Span) -> list[int]:
    if span.first_outside(values) is None:
        return values
    los, his = span.each or ([span.lo] * len(values), [span.hi] * len(values))
    return list(map(max, los, map(min, his, values)))


def _numbers(field: Field, kind: NumberType, values: list[int], spans: list[Span]) -> list[int]:
    if len(spans) == 1:
        values = clamped(values, spans[0])
    else:
        options = zip(values, *(clamped(values, each) for each in spans), strict=True)
        values = [value if value in near else min(near, key=lambda v: abs(v - value)) for value, *near in options]
    lo, hi = min(each.lo for each in spans), max(each.hi for each in spans)
    tests = [TRAITS[trait] for trait in sorted(kind.traits)]
    if tests:
        if "prime" in kind.traits and len(values) > _MOST_PRIMES:
            values = (values[:_MOST_PRIMES] * (len(values) // _MOST_PRIMES + 1))[: len(values)]
        nearest = {value: _nearest(value, lo, hi, lambda v: all(test(v) for test in tests)) for value in set(values)}
        values = [nearest[value] for value in values]
    if field.distinct and len(set(values)) < len(values):
        if len(values) > hi - lo + 1:
            raise DeadEnd
        return _moved_apart(values, lo, hi, tests) if tests else _spread_out(values, lo, hi)
    return values


def _nearest(value: int, lo: int, hi: int, fits: Callable[[int], bool], within: int = 2000) -> int:
    for distance in range(min(within, hi - lo) + 1):
        for near in (value - distance, value + distance):
            if lo <= near <= hi and fits(near):
                return near
    raise DeadEnd


def _spread_out(values: list[int], lo: int, hi: int) -> list[int]:
    """Makes them distinct and keeps their order. Over a range of just their number, that is a permutation."""
    order = sorted(range(len(values)), key=values.__getitem__)
    floors = accumulate((values[at] - rank for rank, at in enumerate(order)), max)
    ceiling, spread = hi - len(values) + 1, [lo] * len(values)
    for rank, (at, floor) in enumerate(zip(order, floors, strict=True)):
        spread[at] = (floor if floor < ceiling else ceiling) + rank
    return spread


def _moved_apart(values: list[int], lo: int, hi: int, tests: list[Callable[[int], bool]]) -> list[int]:
    if len(values) - len(set(values)) > 100:
        raise DeadEnd
    taken: dict[int, None] = {}
    for value in values:
        taken[_nearest(value, lo, hi, lambda v: v not in taken and all(test(v) for test in tests))] = None
    return list(taken)


def _strings(kind: StringType, values: list[str], span: Span) -> list[str]:
    lengths = list(map(len, values))
    wanted = clamped(lengths, span)
    if "balanced" in kind.traits:
        wanted = [n if n % 2 == 0 else n - 1 if span.holds(at, n - 1) else n + 1 for at, n in enumerate(wanted)]
    if wanted != lengths:
        values = [(v + (v[-1:] or kind.alphabet[0]) * (n - len(v)))[:n] for v, n in zip(values, wanted, strict=True)]
    if "balanced" in kind.traits:
        return [balanced(value, kind.alphabet) for value in values]
    if "numeral" in kind.traits:
        zero = "" if "nonzero" in kind.traits else "0"
        return ["1" + value[1:] if value.startswith("0") and value != zero else value for value in values]
    return values


def _distinct_strings(kind: StringType, values: list[str], span: Span, rng: Rng) -> list[str]:
    """Redraws ever more of a repeated string's end, and at last lengthens it."""
    taken: dict[str, None] = {}
    tail = 1 + int(math.log(len(values) - len(set(values)), max(2, len(kind.alphabet))))
    for at, value in enumerate(values):
        tries = 0
        while value in taken:
            tries += 1
            if tries > 200:
                raise DeadEnd
            if tries % 5 == 0 and tail < 40:
                tail += 1
            length = min(span.at(at)[1], max(len(value), tail))
            kept = value[: max(0, length - tail)]
            value = kept + "".join(rng.choices(kind.alphabet, k=length - len(kept)))
        taken[value] = None
    return _strings(kind, list(taken), span)

"""Repairs drawn or edited values to meet their field's bounds, options and goals. The caller checks the result."""

import math
import operator
from collections.abc import Callable
from itertools import accumulate
from typing import Any, NamedTuple

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import DeadEnd
from solvita.inputs.spec.constraints import TRAITS, Span, balanced
from solvita.inputs.spec.expressions import Env, Expr, Undefined, apply, constant
from solvita.inputs.spec.model import Field, NumberType, StringType, WordType

_MIRRORED = {"<": ">", "<=": ">=", "==": "==", ">=": "<=", ">": "<"}
_MOST_PRIMES = 3000


class _CountGoal(NamedTuple):
    item: Any  # what is counted; None for a sum
    least: int | None
    most: int | None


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


def bisect_range(lo: int, hi: int, fits: Callable[[int], bool]) -> tuple[int, int]:
    """If just one end fits, moves the other in to where fitting stops."""
    if lo >= hi:
        return lo, hi
    low_fits = fits(lo)
    if low_fits == fits(hi):
        return lo, hi
    good, bad = (lo, hi) if low_fits else (hi, lo)
    while abs(good - bad) > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if fits(middle) else (good, middle)
    return (lo, good) if low_fits else (good, hi)


def goal_predicate(goal: Expr, slot: str, env: Env) -> Callable[[Any], bool]:
    def fits(value: Any) -> bool:
        env[slot] = value
        try:
            return bool(goal(env))
        except Undefined:
            return False

    return fits


def span_meeting_goals(field: Field, span: Span, env: Env) -> Span:
    """The part of a single integer's range that its inequalities leave."""
    lo, hi, _ = span
    for goal in field.goals:
        if goal.op in _MIRRORED and all(
            part.op in ("name", "constant", *"+-*/^") for a in goal.args for part in a.parts()
        ):
            for side in [apply(op, *goal.args) for op in ("<=", ">=")] if goal.op == "==" else [goal]:
                lo, hi = bisect_range(lo, hi, goal_predicate(side, field.slot, env))
    return Span(lo, hi)


def nearest_meeting_goals(field: Field, value: int, span: Span, env: Env) -> int:
    """A near value that meets conditions such as evenness or divisibility."""
    tests = [goal_predicate(goal, field.slot, env) for goal in field.goals]
    return _nearest(value, span.lo, span.hi, lambda near: all(test(near) for test in tests), 12)


def meet_goals(field: Field, values: list[Any], spans: list[Span], env: Env, rng: Rng) -> list[Any]:
    """Meets the goals that chance would seldom meet: on a sum, on a count, and on every position."""
    counted: dict[Expr, _CountGoal] = {}
    for goal in field.goals:
        if wanted := _count_goal(goal, field.slot, env):
            counted[goal] = wanted
    reserved = [each.item for each in counted.values()]
    is_text = isinstance(field.kind, StringType)
    cells: list[Any] = list("".join(values)) if is_text else list(values)
    spare = [item for item in _items(field, spans, rng) if item not in reserved]
    for goal in field.goals:
        if goal in counted:
            item, least, most = counted[goal]
            if item is None and spans and not is_text:
                cells = with_sum(cells, spans[0], least, most, rng)
            elif item is not None and (not is_text or (isinstance(item, str) and len(item) == 1)):
                _recount(cells, item, least, most, reserved, spare, rng)
        elif goal.op == "all" and goal.args[0].op == "for" and spare and (not is_text or len(values) == 1):
            _mend_positions(field, goal.args[0], cells, spare, env, rng)
    if not is_text:
        return cells if all(type(cell) is type(values[0]) for cell in cells) else values
    text = "".join(cells)
    return [text[end - len(value) : end] for value, end in zip(values, accumulate(map(len, values)), strict=True)]


def _items(field: Field, spans: list[Span], rng: Rng) -> list[Any]:
    if isinstance(field.kind, NumberType):
        lo, hi, _ = spans[-1]
        return [lo, hi, *rng.integers(4, lo, min(hi, lo + 9)), *rng.integers(6, lo, hi)] if lo <= hi else []
    return list(field.kind.options if isinstance(field.kind, WordType) else field.kind.alphabet)


def _count_goal(goal: Expr, slot: str, env: Env) -> _CountGoal | None:
    """None unless the goal bounds a count or the sum of the values in `slot`."""
    if goal.op == "in":
        goal = apply(">=", apply("count", *goal.args[::-1]), constant(1))
    if goal.op not in _MIRRORED:
        return None
    for op, (measure, bound) in ((goal.op, goal.args), (_MIRRORED[goal.op], goal.args[::-1])):
        if (measure.op, len(measure.args)) in (("sum", 1), ("count", 2)) and measure.args[0].value == slot:
            try:
                item = measure.args[1](env) if measure.op == "count" else None
                limit = bound(env)
            except Undefined:
                return None
            if isinstance(limit, int):
                least = {">": limit + 1, ">=": limit, "==": limit}.get(op)
                most = {"<": limit - 1, "<=": limit, "==": limit}.get(op)
                return _CountGoal(item, least, most)
    return None


def with_sum(values: list[int], span: Span, least: int | None, most: int | None, rng: Rng) -> list[int]:
    """Moves every value towards one bound, in proportion, until the sum is in range."""
    total = sum(values)
    target = most if most is not None and total > most else least if least is not None and total < least else total
    if target == total:
        return values
    sign = 1 if target > total else -1
    end = 1 if sign > 0 else 0  # the upper bound, or the lower
    room = [abs(span.at(at)[end] - value) for at, value in enumerate(values)]
    gap, all_room = abs(target - total), sum(room)
    if gap > all_room:
        raise DeadEnd
    moves = [each * gap // all_room for each in room]
    for at in rng.shuffled([at for at, each in enumerate(room) if moves[at] < each])[: gap - sum(moves)]:
        moves[at] += 1
    return list(map(operator.add if sign > 0 else operator.sub, values, moves))


def _recount(
    cells: list[Any], item: Any, least: int | None, most: int | None, reserved: list[Any], spare: list[Any], rng: Rng
) -> None:
    have = cells.count(item)
    if most is not None and have > most and spare:
        places = rng.shuffled([at for at, cell in enumerate(cells) if cell == item])[max(0, most) :]
        present = set(cells)
        for at, other in zip(
            places, rng.pick_many([c for c in spare if c in present] or spare, len(places)), strict=True
        ):
            cells[at] = other
    elif least is not None and have < least:
        plenty = {other for other in reserved if other != item and cells.count(other) > len(cells) // len(reserved)}
        places = [at for at, cell in enumerate(cells) if cell not in reserved or cell in plenty]
        for at in rng.sample(places, min(len(places), least - have)):
            cells[at] = item


def _mend_positions(field: Field, each: Expr, cells: list[Any], spare: list[Any], env: Env, rng: Rng) -> None:
    body, positions = each.args
    if positions.op != ".." or any(part.op in ("for", "sum", "count") for part in body.parts()):
        return
    env[field.slot] = cells
    fits, places = goal_predicate(body, each.value, env), positions(env)
    for place in places[: len(cells)]:
        for _ in range(30):
            if fits(place) and (place == places[0] or fits(place - 1)):
                break
            at, other = max(0, min(len(cells) - 1, place - rng.between(0, 1))), rng.between(0, len(cells) - 1)
            if field.distinct:
                cells[at], cells[other] = cells[other], cells[at]
            else:
                cells[at] = rng.pick((rng.pick(spare), cells[other]))
        else:
            raise DeadEnd

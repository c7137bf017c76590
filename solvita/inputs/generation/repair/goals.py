"""Meets the goals of one field: the `require` lines that it is the last to take part in. The caller checks them."""

import operator
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import accumulate
from typing import Any, NamedTuple

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.repair.aggregates import AggregateRepair, numeral_meeting_goals
from solvita.inputs.generation.repair.positions import is_by_position, meet_by_position
from solvita.inputs.generation.repair.solver import Check, Solver, bisect_range, value_of
from solvita.inputs.generation.value_sources import DeadEnd, ValueSource
from solvita.inputs.spec.constraints import TRAITS, Span
from solvita.inputs.spec.expressions import STEPS, Env, Expr, Undefined, apply, constant, pool_of
from solvita.inputs.spec.forms.checks import border_cells
from solvita.inputs.spec.model import Border, Field, ListMember, NumberType, StringType, WordType

_MIRRORED = {"<": ">", "<=": ">=", "==": "==", ">=": "<=", ">": "<"}
_ARITHMETIC = ("name", "constant", *"+-*/^")


class _CountGoal(NamedTuple):
    item: Any  # what is counted; None for a sum
    least: int | None
    most: int | None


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
    for limit in _limits(field):
        lo, hi = bisect_range(lo, hi, goal_predicate(limit, field.slot, env))
    return Span(lo, hi)


@lru_cache(maxsize=256)
def _limits(field: Field) -> list[Expr]:
    def is_limit(goal: Expr) -> bool:
        if goal.op == "or":
            return all(arg.op != "==" and is_limit(arg) for arg in goal.args)
        return goal.op in _MIRRORED and all(part.op in _ARITHMETIC for arg in goal.args for part in arg.parts())

    limits = []
    for goal in filter(is_limit, field.goals):
        limits += [apply(op, *goal.args) for op in ("<=", ">=")] if goal.op == "==" else [goal]
    return limits


def nearest_meeting_goals(field: Field, value: int, span: Span, env: Env, rng: Rng) -> int:
    """A near value that meets conditions such as evenness or divisibility."""
    env[field.slot] = value
    if all(value_of(goal, env) for goal in field.goals):
        return value
    traits = [TRAITS[trait] for trait in sorted(field.kind.traits)] if isinstance(field.kind, NumberType) else []
    checks, put = [Check(goal) for goal in field.goals], partial(env.__setitem__, field.slot)
    solver = Solver(env, checks, put, rng, lambda near: all(test(near) for test in traits))
    if (found := solver.solve(value, span.lo, span.hi)) is None:
        raise DeadEnd
    return found


def meet_goals(
    field: Field, values: list[Any], spans: list[Span], is_list: bool, env: Env, source: ValueSource
) -> list[Any]:
    """For an array, a column or one string. Counts and sums come first, and conditions on each position last."""
    # What expressions know of a list is kept by its identity, so they are never shown one that may yet change.
    steps, env[field.slot] = env.get(STEPS, 0), list(values) if is_list else values[0]
    met = all(value_of(goal, env) for goal in field.goals)
    env[STEPS] = steps
    if met:
        return values
    kind, rng = field.kind, source.rng
    if isinstance(kind, StringType) and "numeral" in kind.traits and not is_list:
        values = [numeral_meeting_goals(field.slot, field.goals, values[0], spans[0], env, rng)]
    counted = {goal: wanted for goal in field.goals if (wanted := _count_goal(goal, field.slot, env))}
    reserved = [each.item for each in counted.values()]
    is_text = isinstance(kind, StringType) and not isinstance(field.form, ListMember)
    cells: list[Any] = list("".join(values)) if is_text else list(values)
    items = _items(field, spans, env, rng)
    spare = [item for item in items if item not in reserved]
    for item, least, most in counted.values():
        if item is None and isinstance(kind, NumberType):
            cells = with_sum(cells, spans[0], least, most, rng)
        elif item is not None and (not is_text or (isinstance(item, str) and len(item) == 1)):
            for places, letters in _regions(field, values, item):
                part = [cells[at] for at in places] if len(places) < len(cells) else cells
                elsewhere = cells.count(item) - part.count(item)
                fewest, limit = (None if each is None else each - elsewhere for each in (least, most))
                _recount(part, item, fewest, limit, reserved, [c for c in spare if not letters or c in letters], rng)
                for at, cell in zip(places, part, strict=True) if part is not cells else ():
                    cells[at] = cell
    if (source.solves or field.distinct) and is_text != is_list:
        others = [
            goal for goal in field.goals if goal not in counted and not (is_text and _needs_text(goal, field.slot))
        ]
        cells = _meet_others(field, others, cells, spans, items, env, rng)
    if not is_text:
        return cells if all(type(cell) is type(values[0]) for cell in cells) else values
    text = "".join(cells)
    return [text[end - len(value) : end] for value, end in zip(values, accumulate(map(len, values)), strict=True)]


def _needs_text(goal: Expr, slot: str) -> bool:
    """Whether it would see a string's list of letters differently from the string."""
    uses = (part for part in goal.parts() if any(arg.op == "name" and arg.value == slot for arg in part.args))
    return any(part.op not in ("item", "len", "for") for part in uses)


def _meet_others(
    field: Field, goals: list[Expr], cells: list[Any], spans: list[Span], items: list[Any], env: Env, rng: Rng
) -> list[Any]:
    by_position = [goal for goal in goals if is_by_position(goal, field.slot)]
    span = spans[-1] if isinstance(field.kind, NumberType) and not field.form else None
    for goal in (each for each in goals if cells and each not in by_position):
        cells = AggregateRepair(field.slot, goal, span, items, env, rng).met(cells)
    if not by_position or not cells:
        return list(cells)
    found = meet_by_position(field, by_position, cells, spans, items, env, rng)
    if found is None:
        raise DeadEnd
    return list(found)


def _regions(field: Field, values: list[Any], item: Any) -> list[tuple[Sequence[int], str]]:
    """The places where the item may be put or taken away, each with the letters allowed there if not all are."""
    if not isinstance(field.form, Border):
        is_text = isinstance(field.kind, StringType) and not isinstance(field.form, ListMember)
        return [(range(sum(map(len, values)) if is_text else len(values)), "")]
    height, width = len(values), len(values[0])
    inside = [row * width + at for row in range(1, height - 1) for at in range(1, width - 1)]
    wall = [row * width + at for row, at in border_cells(height, width) if values[row][at] in field.form.wall]
    return [
        (places, letters)
        for places, letters in ((wall, field.form.wall), (inside, field.form.inside))
        if item in letters
    ]


def _items(field: Field, spans: list[Span], env: Env, rng: Rng) -> list[Any]:
    if isinstance(field.form, ListMember):
        members = pool_of(env, field.form.slot).items
        return rng.sample(members, min(len(members), 30))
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

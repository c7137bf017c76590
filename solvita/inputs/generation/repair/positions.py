"""Meets conditions on each position of an array: on neighbours, on another array's entries, on prefixes.

One pass goes from left to right. Each entry is settled against the conditions whose last entry it is.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.repair.solver import Check, Solver, first_broken
from solvita.inputs.spec.constraints import TRAITS, Span
from solvita.inputs.spec.expressions import MAX_STEPS, PREFIXES, STEPS, Env, Expr, forget_prefixes, rewritten
from solvita.inputs.spec.model import Field, NumberType

_SWAPS, _NEIGHBOURHOOD = 30, 3


def is_by_position(goal: Expr, slot: str) -> bool:
    """Whether it looks only at entries, in a way that tells which is the last."""
    loop = _loop_of(goal)
    return bool(_last_indices(loop.args[0] if loop else goal, slot, bool(loop)))


def _loop_of(goal: Expr) -> Expr | None:
    is_loop = goal.op == "all" and goal.args[0].op == "for" and goal.args[0].args[1].op == ".."
    return goal.args[0] if is_loop else None


def _last_indices(expr: Expr, slot: str, into_loops: bool) -> list[Expr] | None:
    if slot not in expr.slots or (expr.op == "len" and expr.args[0].op == "name"):
        return []
    if expr.op == "item" and expr.args[0].op == "name" and expr.args[0].value == slot:
        return None if _last_indices(expr.args[1], slot, into_loops) != [] else [expr.args[1]]
    if expr.op == "name" or (expr.op == "for" and (not into_loops or expr.args[1].op != "..")):
        return None
    found = [_last_indices(arg, slot, into_loops) for arg in expr.args]
    indices = [index for each in found for index in each or []]
    if expr.op == "for":
        end = expr.args[1].args[1]
        indices = [rewritten(i, lambda p: end if p.op == "name" and p.value == expr.value else None) for i in indices]
    return None if None in found else indices


def meet_by_position(
    field: Field, goals: list[Expr], cells: list[Any], spans: list[Span], spare: list[Any], env: Env, rng: Rng
) -> list[Any] | None:
    """`spare` are other values to try, if the cells are not plain integers."""
    env[field.slot] = cells
    checks: list[list[Check]] = [[] for _ in cells]
    for goal in goals:
        loop = _loop_of(goal)
        test, variable, places = (loop.args[0], loop.value, loop.args[1](env)) if loop else (goal, "", range(1))
        places = places[: 2 * len(cells) + 2]
        indices = [
            each.each(env, {variable: places}, len(places)) for each in _last_indices(test, field.slot, True) or []
        ]
        for place, *named in zip(places, *indices, strict=True):
            checks[max(1, min(len(cells), int(max(named)))) - 1].append(Check(test, variable, place))
    sweep, steps = _Sweep(field, checks, spans, spare, env, rng), env.get(STEPS, 0)
    try:
        # Other goals, on sums and counts, are met by now, and only moving the values keeps them so.
        if len(goals) < len(field.goals) and (found := sweep.run(list(cells), only_move=True)):
            return found
        return next(filter(None, map(sweep.run, _wishes(cells, spans, sweep.is_integer, rng))), None)
    finally:
        env[STEPS] = steps
        env.pop(PREFIXES, None)


def _wishes(cells: list[Any], spans: list[Span], is_integer: bool, rng: Rng) -> Iterator[list[Any]]:
    """As drawn; and then ones that leave room, for conditions that keep pushing the same way."""
    yield list(cells)
    if not is_integer:
        yield rng.shuffled(cells)
        return
    lo, hi = min(each.lo for each in spans), max(each.hi for each in spans)
    yield sorted(lo + (cell - lo) // 2 for cell in cells)
    yield sorted((hi - (hi - cell) // 2 for cell in cells), reverse=True)
    yield from ([end] * len(cells) for end in dict.fromkeys((lo, hi, max(lo, min(1, hi)))))


class _Sweep:
    def __init__(
        self, field: Field, checks: list[list[Check]], spans: list[Span], spare: list[Any], env: Env, rng: Rng
    ) -> None:
        self.field, self.checks, self.spans, self.spare, self.env, self.rng = field, checks, spans, spare, env, rng
        self.is_integer = isinstance(field.kind, NumberType) and not field.form
        traits = field.kind.traits if isinstance(field.kind, NumberType) else ()
        self.traits: list[Callable[[int], bool]] = [TRAITS[trait] for trait in sorted(traits)]
        self.cells: list[Any] = []
        self.settled: set[Any] = set()  # of a distinct array

    def run(self, cells: list[Any], only_move: bool = False) -> list[Any] | None:
        field, env = self.field, self.env
        self.cells, self.settled = cells, set()
        env[field.slot] = cells
        # With few values to spare, as in a permutation, a changed entry would leave none for the last ones.
        crowded = field.distinct and (not self.is_integer or self.spans[-1].hi - self.spans[0].lo < 2 * len(cells))
        plain = not field.order and not field.distinct and not any(each.each for each in self.spans)
        for at, checks in enumerate(self.checks):
            if first_broken(checks, env) or not (plain or self._may_stay(at)):
                if only_move or crowded:
                    mended = self._swap(at) or (not only_move and self._change(at))
                else:
                    mended = self._change(at)
                if not mended or env.get(STEPS, 0) > MAX_STEPS:
                    return None
            if field.distinct:
                self.settled.add(cells[at])
        return cells

    def _put(self, at: int, value: Any) -> None:
        self.cells[at] = value
        forget_prefixes(self.env, at - 1)

    def _may_stay(self, at: int) -> bool:
        value, order = self.cells[at], self.field.order
        if at and order and (value < self.cells[at - 1] if order > 0 else value > self.cells[at - 1]):
            return False
        return self._allowed(at, value) if self.is_integer else value not in self.settled

    def _allowed(self, at: int, value: int) -> bool:
        within = any(each.holds(at, value) for each in self.spans)
        return within and value not in self.settled and all(test(value) for test in self.traits)

    def _change(self, at: int) -> bool:
        if not self.is_integer:
            for value in self.rng.shuffled(self.spare):
                self._put(at, value)
                if self._may_stay(at) and not first_broken(self.checks[at], self.env):
                    return True
            return False
        field, (lo, hi) = self.field, self.spans[0].at(at)
        for each in self.spans[1:]:
            lo, hi = min(lo, each.at(at)[0]), max(hi, each.at(at)[1])
        if at and field.order:
            lo, hi = (max(lo, self.cells[at - 1]), hi) if field.order > 0 else (lo, min(hi, self.cells[at - 1]))
        restricted = field.distinct or self.traits or len(self.spans) > 1
        allowed = partial(self._allowed, at) if restricted else None
        solver = Solver(self.env, self.checks[at], partial(self._put, at), self.rng, allowed)
        return solver.solve(self.cells[at], lo, hi) is not None

    def _swap(self, at: int) -> bool:
        """With a later entry; or, as the last ones may need, with an earlier one whose neighbours still agree."""
        cells, last = self.cells, len(self.cells) - 1
        for tries in range(2 * _SWAPS):
            later = tries < _SWAPS and at < last
            other = (
                (last if tries == _SWAPS - 1 else self.rng.between(at + 1, last)) if later else self.rng.between(0, at)
            )
            here, there = cells[at], cells[other]
            if here == there or (self.is_integer and not any(each.holds(at, there) for each in self.spans)):
                continue
            self._put(at, there)
            self._put(other, here)
            touched = [at] if later else [*range(other, min(at, other + _NEIGHBOURHOOD)), at]
            if not any(first_broken(self.checks[each], self.env) for each in touched):
                self.settled.update([here] if self.field.distinct and not later else [])
                return True
            self._put(at, here)
            self._put(other, there)
        return False

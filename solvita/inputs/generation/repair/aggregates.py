"""Meets a condition on a whole array: the remainder of its sum, its product, its gcd, how many entries pass a test."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.repair.solver import COMPARISONS, Check, Solver, bisect_range, clues_of, value_of
from solvita.inputs.spec.constraints import Span
from solvita.inputs.spec.expressions import STEPS, Env, Expr

_LONG = 2000  # from here on each trial is dear, so fewer are made


class AggregateRepair:
    def __init__(self, slot: str, goal: Expr, span: Span | None, spare: list[Any], env: Env, rng: Rng) -> None:
        """`span` is given for plain integers; other cells take their values from `spare`."""
        self.slot, self.goal, self.span, self.spare, self.env, self.rng = slot, goal, span, spare, env, rng
        self.steps = env.get(STEPS, 0)

    def met(self, cells: list[Any]) -> list[Any]:
        """The cells as they were, if no way is found."""
        found = next((each for each in self._attempts(cells) if self._value(self.goal, each)), cells)
        self.env[STEPS] = self.steps
        return found

    def _value(self, expr: Expr, cells: list[Any]) -> Any:
        self.env[self.slot], self.env[STEPS] = cells, self.steps
        return value_of(expr, self.env)

    def _attempts(self, cells: list[Any]) -> Iterator[list[Any]]:
        yield cells
        ops = {part.op for part in self.goal.parts()}
        if self.goal.op == "distinct":
            yield self._apart_from_others(cells)
            return
        if self.span and "gcd" in ops:
            yield from (self._rounded(cells, step) for step in (*self._operands(), self.rng.pick((2, 3, 5)), 2) if step)
        order = self.rng.permutation(len(cells))
        if "%" in ops or self.goal.op not in COMPARISONS or len(cells) < _LONG:
            yield from self._with_one_changed(cells, order[0])
        for filler in self._fillers():
            yield from self._filled(cells, order, filler)
        yield from self._with_one_changed(cells, order[-1])

    def _operands(self) -> list[int]:
        """The numbers that the goal names."""
        named = (part for part in self.goal.parts() if part.op in ("name", "constant") and part.value != self.slot)
        return list(dict.fromkeys(each for part in named if isinstance(each := value_of(part, self.env), int)))

    def _fillers(self) -> list[Any]:
        if not self.span:
            return self.rng.shuffled(self.spare)[:6]
        lo, hi, _ = self.span
        named = [each + step for each in self._operands() for step in (0, 1)]
        return [each for each in dict.fromkeys([1, lo, hi, 0, *named, lo + 1]) if lo <= each <= hi][:8]

    def _rounded(self, cells: list[int], step: int) -> list[int]:
        assert self.span
        rounded = [cell - cell % step for cell in cells]
        rounded = [cell if cell >= self.span.at(at)[0] else cell + step for at, cell in enumerate(rounded)]
        if self._value(self.goal, rounded) or not self.span.holds(0, step):
            return rounded
        return [step, *rounded[1:]]

    def _with_one_changed(self, cells: list[Any], at: int) -> Iterator[list[Any]]:
        def put(value: Any) -> None:
            # A new list each time, since what is known of an array is kept by its identity.
            self.env[self.slot], self.env[STEPS] = [*cells[:at], value, *cells[at + 1 :]], self.steps

        if not self.span:
            yield from ([*cells[:at], value, *cells[at + 1 :]] for value in self._fillers())
            return
        solver = Solver(self.env, [Check(self.goal)], put, self.rng)
        if solver.solve(cells[at], *self.span.at(at), tries=30 if len(cells) < _LONG else 12) is not None:
            yield self.env[self.slot]

    def _filled(self, cells: list[Any], order: list[int], filler: Any) -> Iterator[list[Any]]:
        """Puts the filler in ever more places, until a comparison turns; one more cell then makes it exact."""

        def with_filler(count: int) -> list[Any]:
            filled = list(cells)
            for at in order[:count]:
                filled[at] = filler
            if self.span and self.span.each:
                return list(map(max, self.span.each[0], map(min, self.span.each[1], filled)))
            return filled

        def is_as_before(gap: Expr, sign: int, count: int) -> bool:
            return _sign(self._value(gap, with_filler(count))) == sign

        for gap in clues_of(self.goal).gaps:
            if any(part.op == "%" for part in gap.args) or self.slot not in gap.slots:
                continue
            unchanged = partial(is_as_before, gap, _sign(self._value(gap, cells)))
            if not unchanged(len(cells)):
                count = bisect_range(0, len(cells), unchanged)[1]
                yield from (with_filler(count + 1), with_filler(count + 2))
                yield from self._with_one_changed(with_filler(count), order[count])
        yield with_filler(len(cells))

    def _apart_from_others(self, cells: list[Any]) -> list[Any]:
        """For `distinct(a, b)`: a value that is taken gives way to the next free one."""
        others = [value_of(arg, self.env) for arg in self.goal.args if self.slot not in arg.slots]
        taken = {value for each in others for value in (each if isinstance(each, list) else [each])}
        used = taken | set(cells)
        if self.span:
            start = max(self.span.lo, min(min(cells), self.span.hi - len(taken) - len(cells) + 1))
            wanted = range(start, min(self.span.hi, start + len(taken) + len(cells)) + 1)
        free = self.rng.shuffled([each for each in (wanted if self.span else self.spare) if each not in used])
        apart = []
        for cell in cells:
            apart.append(free.pop() if cell in taken and free else cell)
            taken.add(apart[-1])
        return apart


def _sign(gap: Any) -> int:
    """A value that was too large to compute counts as above."""
    return 1 if gap is None else int(gap > 0) - int(gap < 0)


def numeral_meeting_goals(slot: str, goals: list[Expr], text: str, lengths: Span, env: Env, rng: Rng) -> str:
    """For `digits`, whose goals such as `d % 7 == 3` are about its value."""
    from flint import fmpz

    def is_arithmetic(goal: Expr) -> bool:
        uses = sum(part.op == "name" and part.value == slot for part in goal.parts())
        return uses == sum(part.op == "int" and part.args[0].value == slot for part in goal.parts())

    checks = [Check(goal) for goal in goals if is_arithmetic(goal)]
    if not checks or not text.isdigit():
        return text
    shortest, longest = max(1, lengths.lo), min(lengths.hi, len(text) + 20)
    lo, hi = int(fmpz(10) ** (shortest - 1)) if shortest > 1 else 0, int(fmpz(10) ** longest) - 1
    found = Solver(env, checks, partial(env.__setitem__, slot), rng).solve(int(fmpz(text)), lo, hi)
    return text if found is None else str(fmpz(found))

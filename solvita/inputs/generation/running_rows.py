"""Builds rows that keep a running state. Values are wished for a column at a time, then fitted row by row."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, Literal, NamedTuple

from solvita.inputs.generation.field_generator import FieldGenerator
from solvita.inputs.generation.repair.solver import COMPARISONS, clues_of, value_of
from solvita.inputs.generation.value_sources import DeadEnd
from solvita.inputs.spec.constraints import Span, expression_values, order_violation, span, spans_of, value_violation
from solvita.inputs.spec.expressions import Undefined
from solvita.inputs.spec.model import Field, InputData, ListMember, NumberType, Table, updates_in

# Rows that only ever use room up, as times that must rise do, have to leave some for the later ones.
Pace = Literal["free", "near the lower bound", "near the upper bound", "at the lower bound"]
_PACES: tuple[Pace, ...] = ("free", "near the lower bound", "near the upper bound", "at the lower bound")
_TRIES, _TRIES_TO_CLOSE = 60, 12


class _Row(NamedTuple):
    kind: int
    values: list[Any]


class RunningRows:
    def __init__(self, generator: FieldGenerator, table: Table, kinds: list[int], hint: InputData) -> None:
        self.generator, self.table, self.kinds = generator, table, kinds
        self.env, self.rng, self.variants = generator.env, generator.source.rng, table.line.variants
        self.hinted = table.line.key in hint
        self.tries = _TRIES if self.hinted or generator.source.max_redraws else 0
        self.states = sorted({update.slot for update in updates_in([table.line])})
        self.slots = list(dict.fromkeys(each.slot for each in table.line.fields))
        changing = {table.index, *self.states, *self.slots}
        self.dependent = {each for each in table.line.fields if each.depends_on & changing}
        self.integers = {each for each in table.line.fields if _is_plain_integer(each)}
        self.spans = {each: spans_of(each, self.env, {}, 1) for each in table.line.fields if each not in self.dependent}
        self.wishes = {
            each: self._wishes(each, kinds.count(kind), hint.get(each.key))
            for kind, variant in enumerate(self.variants)
            for each in variant.fields
        }
        self.pace: Pace = "free"
        self.row = 0
        self.stride = 1  # the most that one row has been seen to bring the state nearer to its closing goals

    def build(self) -> InputData:
        start = len(self.generator.undo)
        for pace in _PACES if self.tries and self.integers else _PACES[:1]:
            self.pace = pace
            with suppress(DeadEnd):
                return self._columns(self._rows())
            self.generator.roll_back(start)
            self.generator.effort += 5 * self.row + 50 * self.tries
            if self.row > len(self.kinds) - 2 > 100:
                break  # only the closing goals were missed, which no pace helps with
        raise DeadEnd

    def _wishes(self, field: Field, count: int, hint: list[Any] | None) -> list[Any]:
        if field not in self.dependent:
            with suppress(DeadEnd):
                return self.generator.values(field, count, {}, hint, len(self.kinds), whole=field.ties_rows)
            hint = None  # no value fits, so every row will be of another kind
        wishes = self.generator.given(field.key, count, hint)
        self.generator.charge(count)
        if field in self.integers and len(wishes) < count:
            wide = Span(field.low, max(field.high, field.low + 9))
            wishes += self.generator.source.numbers(field, count - len(wishes), wide)
            wishes = sorted(wishes, reverse=field.order < 0) if field.order else wishes
        return wishes + [None] * (count - len(wishes))

    def _rows(self) -> list[_Row]:
        wishes = [zip(*(self.wishes[each] for each in variant.fields), strict=True) for variant in self.variants]
        rows, distance = [], self._distance()
        for row, kind in enumerate(self.kinds):
            self.row = row
            wished, left = _Row(kind, list(next(wishes[kind]))), len(self.kinds) - self.row
            if self.table.closing and (left == 1 or distance > self.stride * (left - 2)):
                wished = self._nearest_to_closing(wished, distance, left)
                found = self._played(wished, exactly=True)
            else:
                found = self._played(wished)
            found = found or next(filter(None, map(self._played, self._others(wished, distance))), None)
            if found is None:
                raise DeadEnd
            rows.append(found)
            if self.table.closing:
                before, distance = distance, self._distance()
                self.stride = max(self.stride, before - distance)
        if distance:
            raise DeadEnd
        return rows

    def _columns(self, rows: list[_Row]) -> InputData:
        data: InputData = {self.table.line.key: [row.kind for row in rows]}
        for kind, variant in enumerate(self.variants):
            own = [row.values for row in rows if row.kind == kind]
            data |= {each.key: [values[at] for values in own] for at, each in enumerate(variant.fields)}
        if any(order_violation(each, data[each.key]) for each in self.dependent):
            raise DeadEnd
        return data

    def _played(self, wished: _Row, exactly: bool = False) -> _Row | None:
        """The row as it fits the state, which it then changes; None, and no change, if it cannot."""
        generator, env, variant = self.generator, self.env, self.variants[wished.kind]
        if len(self.variants) > 1:
            generator.forget(self.slots)
        env[self.table.index], changes, values = self.row + 1, len(generator.undo), []
        try:
            for each, value in zip(variant.fields, wished.values, strict=True):
                if each in self.dependent or (self.pace != "free" and each in self.integers and not each.ties_rows):
                    value = self._fitted(each, value, exactly)
                if value is None:
                    return None
                values.append(value)
                env[each.slot] = expression_values(each, [value])[0] if each.is_real else value
            if generator.run_steps(variant.steps) is None:
                return _Row(wished.kind, values)
        except (DeadEnd, Undefined):
            pass
        generator.roll_back(changes)
        return None

    def _fitted(self, field: Field, wish: Any, exactly: bool) -> Any:
        if field in self.integers:
            lo, hi, _ = span(field.ranges[0], self.env, {}, 1)
            if lo > hi:
                return None
            if self.pace != "free" and not exactly:
                room = (hi - lo) // ((len(self.kinds) - self.row) * len(self.integers))
                step = 0 if self.pace == "at the lower bound" else self.rng.between(0, room)
                return hi - step if self.pace == "near the upper bound" else lo + step
            if self.hinted or lo <= wish <= hi or self.rng.chance(0.3):
                return max(lo, min(wish, hi))
            return lo + (wish - lo) % (hi - lo + 1)
        if isinstance(field.form, ListMember) and field.form.slot in self.states:
            held = self.env.get(field.form.slot)
            if not held:
                return None
            if wish not in held:
                wish = held[self.generator.source.choices(field.key, 1, len(held))[0]]
            if self._fits(field, wish, spans_of(field, self.env, {}, 1)):
                return wish
        return self.generator.values(field, 1, {}, None if wish is None else [wish], len(self.kinds), whole=False)[0]

    def _fits(self, field: Field, value: Any, spans: list[Span]) -> bool:
        is_same_type = isinstance(value, int if isinstance(field.kind, NumberType) else str)
        return is_same_type and not value_violation(field, [value], spans)

    def _others(self, wished: _Row, distance: int) -> Iterator[_Row]:
        """Other values for the same kind of row, and then rows of any kind."""
        for tries in range(self.tries):
            same = tries < 2 and len(wished.values) > 1
            kind = wished.kind if same else self.rng.between(0, len(self.variants) - 1)
            fields = self.variants[kind].fields
            values = [wished.values[at] if f.ties_rows else self._other(f, distance) for at, f in enumerate(fields)]
            yield _Row(kind, values)

    def _other(self, field: Field, distance: int) -> Any:
        rng, wishes = self.rng, self.wishes[field]
        if not field.name:
            return wishes[0] if wishes else self.generator.values(field, 1, {}, None)[0]
        # What the state holds, or lacks, is often the one value that is allowed.
        held = self.env.get(rng.pick(self.states))
        known = (rng.pick(held) if held else None) if isinstance(held, list) else held
        if field in self.integers:
            lo, hi = (
                (field.low, max(field.high, field.low + 9)) if field in self.dependent else self.spans[field][0][:2]
            )
            if lo > hi:
                return None if field not in self.dependent else lo
            near = max(lo, min(0, hi)) + rng.between(0, 2 * self.row + 3)
            state = known if isinstance(known, int) else near
            value = rng.pick(
                (state, state, -state, distance or near, -distance or near, near, lo, hi, rng.between(lo, hi))
            )
            return value if field in self.dependent else max(lo, min(value, hi))
        if field in self.dependent:
            return None
        if not field.form and not field.is_real and rng.chance(0.4) and self._fits(field, known, self.spans[field]):
            return known
        if wishes and rng.chance(0.7):
            return rng.pick(wishes)
        redraws, self.generator.source.redraws = self.generator.source.redraws, 3  # past the plan's styles
        try:
            return self.generator.values(field, 1, {}, None, len(self.kinds), whole=False)[0]
        except DeadEnd:
            return None
        finally:
            self.generator.source.redraws = redraws

    def _distance(self) -> int:
        """How far the state is from the goals that it must meet at the end."""
        distance = 0
        for goal in self.table.closing:
            if not value_of(goal, self.env):
                gap = value_of(clues_of(goal).gaps[0], self.env) if goal.op in COMPARISONS else None
                distance += max(1, abs(int(gap or 0)))
        return distance

    def _nearest_to_closing(self, wished: _Row, distance: int, left: int) -> _Row:
        best, least = wished, None
        others = self._others(wished, distance)
        for tries in range(_TRIES if left <= 2 else _TRIES_TO_CLOSE * len(self.variants)):
            row = next(others, None) if tries else wished
            changes = len(self.generator.undo)
            if row is None or (played := self._played(row, exactly=True)) is None:
                continue
            after = self._distance()
            self.generator.roll_back(changes)
            # To close with one row left is to leave that row nothing to do.
            rank = (left == 2 and not after, after)
            if least is None or rank < least:
                best, least = played, rank
            if rank <= (False, 0 if left == 1 else max(1, distance - self.stride)):
                break
        return best


def _is_plain_integer(field: Field) -> bool:
    kind = field.kind
    return isinstance(kind, NumberType) and not (kind.decimals or kind.traits or field.form) and len(kind.ranges) == 1

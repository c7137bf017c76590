"""Builds one valid input by walking the spec. Given another input's data as a hint, it stays close to that."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from solvita.inputs.generation.field_generator import MAX_VOLUME, FieldGenerator
from solvita.inputs.generation.graph_shapes import edge_counts
from solvita.inputs.generation.repair.fixed_counts import values_with_fixed_counts
from solvita.inputs.generation.repair.rows import solved_rows, unused_rows
from solvita.inputs.generation.row_shapes import point_values, slow_edges
from solvita.inputs.generation.running_rows import RunningRows
from solvita.inputs.generation.value_sources import DeadEnd
from solvita.inputs.spec.constraints import expression_values, graph_violation, holds, integer_value, order_violation
from solvita.inputs.spec.expressions import STEPS, Env, Undefined
from solvita.inputs.spec.forms.checks import tie_violation
from solvita.inputs.spec.input_data import render
from solvita.inputs.spec.model import (
    Condition,
    Field,
    IfElse,
    InputData,
    InputLine,
    LineVariant,
    Repeat,
    Statement,
    SumLimit,
    Table,
)
from solvita.inputs.spec.traversal import index_column, names_key, rows_by_kind
from solvita.inputs.spec.validator import InvalidInput, Validator

_FRESH_ROUNDS = 600  # beyond this many, independent rounds are reused
_FRESH_ROWS, _REDRAWS_BEFORE_SOLVING = 5000, 3


class BuiltInput(NamedTuple):
    text: str
    data: InputData
    spent: dict[SumLimit, Any]


class _Round(NamedTuple):
    data: InputData
    values: Env
    spent: dict[SumLimit, Any]
    volume: int


class InputBuilder(FieldGenerator):
    broken_rule = ""
    """After a failed build: the `require` line that was last broken, if any was."""

    def build(self, hint: InputData | None = None) -> BuiltInput | None:
        """None if these choices lead nowhere."""
        data: InputData = {}
        try:
            self._block(self.parsed.body, data, hint or {})
            if self.overspent():
                return None
            text = render(self.parsed.body, data)
            if self.parsed.ambiguous:
                Validator(self.parsed, text).read()
        except (DeadEnd, Undefined, InvalidInput):
            return None
        finally:
            self.effort += 3 * self.env.get(STEPS, 0)
        self.broken_rule = ""
        return BuiltInput(text, data, self.spent)

    def _block(self, block: list[Statement], data: InputData, hint: InputData) -> None:
        for statement in block:
            if isinstance(statement, InputLine):
                self._line(statement, data, hint)
            elif isinstance(statement, Table):
                self._table(statement, data, hint)
            elif isinstance(statement, Repeat):
                self._repeat(statement, data, hint)
            elif isinstance(statement, IfElse):
                self.forget(statement.slots)
                data[statement.key] = [bool(statement.condition.expr(self.env))]
                self._block(statement.then if data[statement.key][0] else statement.otherwise, data, hint)
            else:
                self._steps([statement])

    def _steps(self, steps: list[Statement]) -> None:
        if broken := self.run_steps(steps):
            self.broken_rule = broken
            raise DeadEnd

    def _require(self, condition: Condition) -> None:
        if not holds(condition, self.env):
            self.broken_rule = condition.text
            raise DeadEnd

    def _kinds(self, line: InputLine, count: int, hint: InputData) -> list[int]:
        if len(line.variants) == 1:
            return [0] * count
        self.forget([each.slot for each in line.fields])
        kinds = self.given(line.key, count, hint.get(line.key))
        if len(kinds) < count:
            kinds += self.source.choices(line.key, count - len(kinds), len(line.variants))
        return kinds

    def _line(self, line: InputLine, data: InputData, hint: InputData) -> None:
        data[line.key] = self._kinds(line, 1, hint)
        variant = line.variants[data[line.key][0]]
        if variant.points:
            hint = point_values(self, variant, None, hint) | hint
        for each in variant.fields:
            count = self.count(f"{each.key} count", each.count, hint.get(each.key)) if each.count else 1
            if each.count and each.goals and each.key not in hint and count <= MAX_VOLUME:
                hint = hint | values_with_fixed_counts(variant, each, count, self.env, self.source.rng)
            data[each.key] = self.values(each, count, {}, hint.get(each.key))
            seen = expression_values(each, data[each.key])
            self.env[each.slot] = seen if each.count else seen[0]
        for condition in variant.conditions:
            self._require(condition)
        self.spend(variant, {}, 1)
        if variant.steps:
            self._steps(variant.steps)

    def _table(self, table: Table, data: InputData, hint: InputData) -> None:
        line, count = table.line, integer_value(table.count.lo, self.env)
        if not 0 <= count <= MAX_VOLUME:
            raise DeadEnd
        data[line.key] = self._kinds(line, count, hint)
        if table.running:
            self._running_table(table, data, hint)
            return
        if table.graph:
            ends, vertices = [each.key for each in line.fields[:2]], integer_value(table.graph.vertices, self.env)
            fewest, most = edge_counts(table.graph, vertices)
            if not fewest <= count <= most or self.volume + 2 * count > MAX_VOLUME:
                raise DeadEnd
            hinted = len(hint.get(ends[0], ())) >= count
            if table.graph.names:
                data[names_key(table)] = self.vertex_names(table)
            if not hinted:
                shaped = slow_edges(self, table, line.variants[0], count)
                hint = hint | (shaped or dict(zip(ends, self.source.edges(table.graph, vertices, count), strict=True)))
        for variant, rows in zip(line.variants, rows_by_kind(line, data[line.key]), strict=True):
            for each in (f for f in variant.fields if f.goals and f.key not in hint):
                hint = hint | values_with_fixed_counts(variant, each, len(rows), self.env, self.source.rng)
            if line.key not in hint:
                edges = {} if table.graph else slow_edges(self, table, variant, len(rows))
                hint = (edges or point_values(self, variant, len(rows), hint)) | hint
            data.update(self._rows(table, variant, rows, hint))
        # Shapes are valid by construction, and checking a large one would double the time.
        if (
            table.graph
            and (hinted or count < 1000)
            and graph_violation(table.graph, vertices, *(data[e] for e in ends))
        ):
            raise DeadEnd
        self.publish_table(table, data)

    def _running_table(self, table: Table, data: InputData, hint: InputData) -> None:
        line = table.line
        data.update(RunningRows(self, table, data[line.key], hint).build())
        for variant, rows in zip(line.variants, rows_by_kind(line, data[line.key]), strict=True):
            self.spend(variant, _seen_columns(table, variant, rows, data), len(rows))
        self.publish_table(table, data)

    def _columns(
        self, table: Table, variant: LineVariant, rows: Sequence[int], hint: InputData, whole: bool = False
    ) -> tuple[InputData, Env]:
        values, columns = {}, index_column(table, rows)
        height = integer_value(table.count.lo, self.env)
        for each in variant.fields:
            values[each.key] = self.values(each, len(rows), columns, hint.get(each.key), height, whole)
            columns[each.slot] = expression_values(each, values[each.key])
        return values, columns

    def _rows(self, table: Table, variant: LineVariant, rows: Sequence[int], hint: InputData) -> InputData:
        values, columns = self._columns(table, variant, rows, hint, whole=True)
        if variant.conditions or table.distinct:
            tied = [f for at, f in enumerate(variant.fields) if f.ties_rows or (table.graph and at < 2)]
            seen: set[tuple[Any, ...]] | None = set() if table.distinct else None
            if variant.conditions and table.line.key in hint and self._broken(variant, values, columns, None):
                # An edited row keeps as much of itself as it can.
                solved = solved_rows(variant, tied, values, columns, self.env, self.source.rng)
                values, columns = self._columns(table, variant, rows, solved)
            bad = self._broken(variant, values, columns, seen)
            replaceable = self.source.max_redraws and not tied and not table.index
            # Solving a row is dear and copying one is not, so of very many bad rows only some are made anew.
            fresh = _FRESH_ROWS if replaceable and seen is None and 2 * len(bad) > len(rows) else len(bad)
            bad = self._redrawn(table, variant, rows, tied, values, bad[:fresh], seen) + bad[fresh:]
            if bad and replaceable:
                bad = self._replaced(table, variant, values, bad, seen)
            if bad or any(self._breaks_tie(each, values[each.key]) for each in tied):
                raise DeadEnd
            columns = _seen_columns(table, variant, rows, values)
        self.spend(variant, columns, len(rows))
        return values

    def _breaks_tie(self, field: Field, column: list[Any]) -> bool:
        return bool(order_violation(field, column) or tie_violation(field, column, self.env))

    def _redrawn(
        self,
        table: Table,
        variant: LineVariant,
        rows: Sequence[int],
        tied: list[Field],
        values: InputData,
        bad: list[int],
        seen: set[tuple[Any, ...]] | None,
    ) -> list[int]:
        """Bad rows are drawn again, and then solved, but for columns that tie rows together. Gives those left."""
        source, volume, redraws_before = self.source, self.volume, self.source.redraws
        try:
            while bad and source.redraws < redraws_before + source.max_redraws:
                source.redraws += 1
                places = [rows[at] for at in bad]
                kept = {each.key: [values[each.key][at] for at in bad] for each in tied}
                fresh, columns = self._columns(table, variant, places, kept)
                if variant.conditions and source.redraws >= redraws_before + _REDRAWS_BEFORE_SOLVING:
                    solved = solved_rows(variant, tied, fresh, columns, self.env, source.rng)
                    fresh, columns = self._columns(table, variant, places, solved)
                for key, column in fresh.items():
                    for at, value in zip(bad, column, strict=True):
                        values[key][at] = value
                bad, self.volume = [bad[at] for at in self._broken(variant, fresh, columns, seen)], volume
        finally:
            source.redraws = redraws_before
        return bad

    def _replaced(
        self, table: Table, variant: LineVariant, values: InputData, bad: list[int], seen: set[tuple[Any, ...]] | None
    ) -> list[int]:
        """By copies of good rows or, where rows must differ, by those that are left. Gives the rows still bad."""
        spare, unusable = values, bad
        if seen is not None:
            if not (unused := unused_rows(variant, seen, self.env, self.source.rng)):
                return bad
            spare, columns = self._columns(table, variant, range(len(unused[variant.fields[0].key])), unused)
            unusable = self._broken(variant, spare, columns, seen)
        good = sorted(set(range(len(spare[variant.fields[0].key]))) - set(unusable))
        if good and seen is None:
            good = self.source.rng.pick_many(good, len(bad))
        for key, column in values.items():
            for at, other in zip(bad, good, strict=False):
                column[at] = spare[key][other]
        return bad[len(good) :]

    def _broken(
        self, variant: LineVariant, values: InputData, columns: Env, seen: set[tuple[Any, ...]] | None
    ) -> list[int]:
        count = len(values[variant.fields[0].key])
        self.effort += count * (1 + len(variant.conditions))
        bad = {
            at
            for condition in variant.conditions
            for at, met in enumerate(condition.expr.each(self.env, columns, count))
            if not met
        }
        if seen is not None:
            for at, row in enumerate(zip(*values.values(), strict=True)):
                if row in seen:
                    bad.add(at)
                elif at not in bad:
                    seen.add(row)
        return sorted(bad)

    def _repeat(self, repeat: Repeat, data: InputData, hint: InputData) -> None:
        count = self.count(repeat.key, repeat.count, hint.get(repeat.key))
        if count > MAX_VOLUME:
            raise DeadEnd
        hints: list[InputData] = hint.get(repeat.key, [])[:count]
        reusable = not (hints or repeat.index or repeat.distinct or repeat.ordered_fields or repeat.changes_outer_state)
        ordered = self._ordered_columns(repeat, count, hints)
        rounds: list[_Round] = []
        seen: set[str] | None = set() if repeat.distinct else None
        outer = self.ahead
        try:
            for at in range(count):
                self.ahead = outer + count - at - 1
                self.env[repeat.index] = at + 1
                if reusable and at >= _FRESH_ROUNDS:
                    earlier = rounds[self.source.rng.between(9, at - 1)]
                    if self._reuse(earlier):
                        rounds.append(earlier)
                        continue
                own = (hints[at] if at < len(hints) else {}) | {key: [column[at]] for key, column in ordered.items()}
                rounds.append(self._round(repeat, own, seen))
                if at == 1 and not self.spent and min(one.volume for one in rounds) * count > 2 * MAX_VOLUME:
                    raise DeadEnd
        finally:
            self.ahead = outer
        data[repeat.key] = [one.data for one in rounds]
        if any(self._breaks_tie(each, [one.data[each.key][0] for one in rounds]) for each in repeat.ordered_fields):
            raise DeadEnd
        self.publish_rounds(repeat.slots, [one.values for one in rounds])

    def _ordered_columns(self, repeat: Repeat, count: int, hints: list[InputData]) -> InputData:
        """Values that are sorted or distinct down the rounds are drawn together, if their bounds are known by now."""
        self.env[repeat.index] = count
        return {
            each.key: self.values(each, count, {}, [one[each.key][0] for one in hints if each.key in one], count)
            for each in repeat.ordered_fields
            if each.depends_on.isdisjoint(repeat.slots)
        }

    def _reuse(self, one: _Round) -> bool:
        if any(spent > self.allowance(total) for total, spent in one.spent.items()):
            return False
        for total, spent in one.spent.items():
            self.spent[total] += spent
        self.volume += one.volume + 1
        self.effort += 5
        if self.volume > MAX_VOLUME:
            raise DeadEnd
        return True

    def _round(self, repeat: Repeat, hint: InputData, seen: set[str] | None) -> _Round:
        spent, volume, redraws_before = dict(self.spent), self.volume, self.source.redraws
        changes = len(self.undo)
        try:
            for failures in range(1 + self.source.max_redraws):
                self.source.redraws = redraws_before + failures
                self.charge(0)
                data: InputData = {}
                try:
                    self._block(repeat.body, data, hint)
                    if seen is not None and repr(data) in seen:
                        raise DeadEnd
                except (DeadEnd, Undefined):
                    wasted, self.spent, self.volume = self.volume - volume, dict(spent), volume
                    self.roll_back(changes)
                    if wasted > MAX_VOLUME // 10:
                        break
                    continue
                if seen is not None:
                    seen.add(repr(data))
                used = {total: self.spent[total] - spent[total] for total in spent}
                return _Round(data, self.snapshot(repeat.slots), used, self.volume - volume)
        finally:
            self.source.redraws = redraws_before
        raise DeadEnd


def _seen_columns(table: Table, variant: LineVariant, rows: Sequence[int], values: InputData) -> Env:
    return index_column(table, rows) | {each.slot: expression_values(each, values[each.key]) for each in variant.fields}

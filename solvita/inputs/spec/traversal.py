"""What reading an input and building one have in common: the values in scope, and the totals spent."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from solvita.inputs.spec.constraints import expression_values, holds, integer_value
from solvita.inputs.spec.expressions import LAST_GRAPH, Absent, Columns, Env, Undefined
from solvita.inputs.spec.model import (
    Condition,
    IfElse,
    InputData,
    InputLine,
    LineVariant,
    ParsedSpec,
    Statement,
    SumLimit,
    Table,
    Update,
)
from solvita.inputs.spec.state_list import StateList

_MOST_ENTRIES = 5_000_000


def rows_by_kind(line: InputLine, kinds: list[int]) -> list[Sequence[int]]:
    if len(line.variants) == 1:
        return [range(len(kinds))]
    return [[row for row, kind in enumerate(kinds) if kind == each] for each in range(len(line.variants))]


def index_column(table: Table, rows: Sequence[int]) -> dict[str, Sequence[Any]]:
    return {table.index: [row + 1 for row in rows]} if table.index else {}


def names_key(table: Table) -> str:
    """Where an InputData holds the names of a graph's vertices."""
    return f"{table.line.key} names"


class SpecTraversal:
    def __init__(self, parsed: ParsedSpec) -> None:
        self.parsed = parsed
        self.env: Env = {}
        self.spent: dict[SumLimit, Any] = dict.fromkeys(parsed.totals, 0)
        self.undo: list[Callable[[], object]] = []  # for each change of state so far, what takes it back

    def run_steps(self, steps: list[Statement]) -> str | None:
        """Runs statements that read no input. Gives the text of the first that cannot hold."""
        for step in steps:
            if isinstance(step, Update):
                if not self._update(step):
                    return step.text
            elif isinstance(step, Condition):
                if not holds(step, self.env):
                    return step.text
            elif isinstance(step, IfElse):
                branch = step.then if step.condition.expr(self.env) else step.otherwise
                if broken := self.run_steps(branch):
                    return broken
        return None

    def _update(self, update: Update) -> bool:
        env, slot, action = self.env, update.slot, update.action
        try:
            value = update.value(env) if update.value else []
        except Absent:
            return True  # it is about another kind of line
        index = integer_value(update.index, env) if update.index else None
        held: Any = env.get(slot)
        if action == "let" or (action == "set" and index is None):
            if index is not None and index > _MOST_ENTRIES:
                raise Undefined("a `let` has too many entries")
            value = value if index is None else [value] * index
            if isinstance(value, list) and value and isinstance(value[0], list):
                raise Undefined("a `let` cannot hold a matrix")
            env[slot] = StateList(value) if isinstance(value, list) else value
            self.undo.append(partial(env.__setitem__, slot, held))
        elif not isinstance(held, StateList):
            raise Undefined("it changes a list that this input has not started")
        elif index is not None:
            if not 1 <= index <= len(held):
                return False
            self.undo.append(partial(held.exchange, index - 1, held.exchange(index - 1, value)))
        elif action == "add":
            held.put(value)
            self.undo.append(partial(held.take, -1))
        elif not held or (action == "remove" and value not in held):
            return False
        else:
            at = held.place_of(value) if action == "remove" else 0 if action == "remove first" else -1
            self.undo.append(partial(held.put, *held.take(at)))
        return True

    def roll_back(self, changes: int) -> None:
        """To when there had been this many changes of state."""
        while len(self.undo) > changes:
            self.undo.pop()()

    def vertex_names(self, table: Table) -> list[str]:
        assert table.graph
        names = list(map(str, self.env.get(table.graph.names, ())))
        if len(names) != integer_value(table.graph.vertices, self.env):
            raise Undefined("the graph needs one name for each vertex")
        return names

    def forget(self, slots: Sequence[str]) -> None:
        """An alternative that is not taken must not leave the last round's values behind."""
        for slot in slots:
            self.env.pop(slot, None)

    def spend(self, variant: LineVariant, columns: Columns, rows: int) -> None:
        for total in variant.totals:
            try:
                self.spent[total] += sum(total.expr.each(self.env, columns, rows))
            except Absent:
                continue  # this round lacks one of the lines that the total is about

    def overspent(self) -> SumLimit | None:
        return next((total for total, spent in self.spent.items() if spent and spent > total.limit(self.env)), None)

    def publish_table(self, table: Table, data: InputData) -> None:
        """After a table, each of its names is the array of its values."""
        line = table.line
        if len(line.variants) == 1:
            self.env.update({each.slot: expression_values(each, data[each.key]) for each in line.fields})
        else:
            merged: dict[str, dict[int, Any]] = {}
            for variant, rows in zip(line.variants, rows_by_kind(line, data[line.key]), strict=True):
                for each in variant.fields:
                    if each.name:
                        merged.setdefault(each.slot, {}).update(
                            zip(rows, expression_values(each, data[each.key]), strict=True)
                        )
            self.env.update({slot: [values[row] for row in sorted(values)] for slot, values in merged.items()})
        if table.graph:
            tails, heads = (data[each.key] for each in line.fields[:2])
            self.env[LAST_GRAPH] = tails, heads, "directed" in table.graph.options

    def snapshot(self, slots: Sequence[str]) -> Env:
        return {slot: self.env[slot] for slot in slots if slot in self.env}

    def publish_rounds(self, slots: Sequence[str], rounds: list[Env]) -> None:
        self.env.update({slot: [values[slot] for values in rounds if slot in values] for slot in slots})

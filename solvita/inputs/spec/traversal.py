"""What reading an input and building one have in common: the values in scope, and the totals spent."""

from collections.abc import Sequence
from typing import Any

from solvita.inputs.spec.constraints import expression_values
from solvita.inputs.spec.expressions import LAST_GRAPH, Absent, Columns, Env
from solvita.inputs.spec.model import InputData, InputLine, LineVariant, ParsedSpec, SumLimit, Table


def rows_by_kind(line: InputLine, kinds: list[int]) -> list[Sequence[int]]:
    if len(line.variants) == 1:
        return [range(len(kinds))]
    return [[row for row, kind in enumerate(kinds) if kind == each] for each in range(len(line.variants))]


def index_column(table: Table, rows: Sequence[int]) -> dict[str, Sequence[Any]]:
    return {table.index: [row + 1 for row in rows]} if table.index else {}


class SpecTraversal:
    def __init__(self, parsed: ParsedSpec) -> None:
        self.parsed = parsed
        self.env: Env = {}
        self.spent: dict[SumLimit, Any] = dict.fromkeys(parsed.totals, 0)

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

"""Changes that put the same values in another order. Many problems do not care, but which ones must be found out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any, NamedTuple

from solvita.inputs.spec.expressions import Expr
from solvita.inputs.spec.input_data import blocks, render
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import (
    Field,
    InputData,
    InputLine,
    NumberType,
    Range,
    Repeat,
    Statement,
    StringType,
    Table,
)
from solvita.inputs.spec.traversal import rows_by_kind

Order = Callable[[int, Random], list[int]]
"""For a length, the old place of each new one."""


@dataclass(frozen=True, eq=False)
class Rearrangement:
    name: str
    """To follow "with": "the array a shuffled"."""
    block: list[Statement]
    """The block of the spec that it changes, in every round that has it."""
    change: Callable[[InputData, Random], None]
    weaker: "Rearrangement | None" = None
    """Worth trying if the answer turns out to depend on this one."""

    def apply(self, spec: Spec, data: InputData, seed: int = 0) -> str:
        """The changed input, which may be invalid or the same as before. `data` is left as it is."""
        rng, root = Random(seed), _copy(data)
        for block, values in blocks(spec.parsed.body, root):
            if block is self.block:
                self.change(values, rng)
        return render(spec.parsed.body, root)


class _Sequence(NamedTuple):
    """An array, or rows, with one entry for each of 1..length."""

    name: str
    length: Range
    part: Field | Table | Repeat


def rearrangements(spec: Spec) -> list[Rearrangement]:
    """Those that fit the spec's shape. The order of a multi-test input's cases is not among them."""
    parsed = spec.parsed
    if not parsed.tests:
        return list(_within(parsed.body))
    cases = parsed.body[-1]
    return list(_within(cases.body)) if isinstance(cases, Repeat) else []


def _within(block: list[Statement]) -> Iterator[Rearrangement]:
    sequences = list(_sequences(block))
    by_count: dict[object, list[_Sequence]] = {}
    for each in sequences:
        by_count.setdefault((_shape(each.length.lo), _shape(each.length.hi)), []).append(each)
    for group in by_count.values():
        if len(group) > 1 and group[0].length.fixed:
            yield _reordering(block, group)
    yield from (_reordering(block, [each]) for each in sequences if not _is_sorted(each.part))
    graphs = [each for each in block if isinstance(each, Table) and each.graph]
    for table in graphs:
        if table.graph and table.graph.options.isdisjoint({"directed", "ordered"}):
            yield Rearrangement("the ends of some edges swapped", block, partial(_swap_ends, table))
    for size in _single_values(block):
        if edges := [each for each in graphs if each.graph and _shape(each.graph.vertices) == size.slot]:
            yield _renaming(block, size, edges, by_count.get((size.slot, size.slot), []))
    for field in _single_values(block):
        if isinstance(field.kind, StringType):
            yield Rearrangement(f"the string {field.name} reversed", block, partial(_reverse_string, field))


def _single_values(block: list[Statement]) -> list[Field]:
    return [
        each for line in block if isinstance(line, InputLine) for each in line.fields if each.name and not each.count
    ]


def _sequences(block: list[Statement]) -> Iterator[_Sequence]:
    for statement in block:
        if isinstance(statement, InputLine):
            yield from (
                _Sequence(f"the array {each.name}", each.count, each) for each in statement.fields if each.count
            )
        elif isinstance(statement, Table):
            names = " ".join(dict.fromkeys(each.name for each in statement.line.fields if each.name))
            yield _Sequence("the edges" if statement.graph else f"the rows `{names}`", statement.count, statement)
        elif isinstance(statement, Repeat):
            names = " ".join(
                each.name for line in statement.body if isinstance(line, InputLine) for each in line.fields
            )
            yield _Sequence(f"the rows `{names.strip()}`", statement.count, statement)


def _shape(expr: Expr) -> object:
    """Equal for expressions that are written alike. That of a name is its slot."""
    return expr.value if expr.op == "name" else (expr.op, expr.value, *map(_shape, expr.args))


def _is_sorted(part: Field | Table | Repeat) -> bool:
    fields = [part] if isinstance(part, Field) else part.line.fields if isinstance(part, Table) else part.ordered_fields
    return any(each.order for each in fields)


def _copy(data: InputData) -> InputData:
    """Changes replace a frame's lists and never edit them, so only the frames need copying."""
    return {key: [*map(_copy, held)] if held and isinstance(held[0], dict) else held for key, held in data.items()}


def _shuffled(length: int, rng: Random) -> list[int]:
    order = list(range(length))
    rng.shuffle(order)
    return order[::-1] if order == sorted(order) else order


def _reversed(length: int, rng: Random) -> list[int]:
    return list(reversed(range(length)))


def _reordering(block: list[Statement], group: list[_Sequence]) -> Rearrangement:
    def change(order: Order, data: InputData, rng: Random) -> None:
        if all(_key(each.part) in data for each in group):
            places = order(len(data[_key(group[0].part)]), rng)
            for each in group:
                _reorder(each.part, data, places)

    names, together = " and ".join(each.name for each in group), " together" if len(group) > 1 else ""
    weaker = Rearrangement(f"{names} reversed{together}", block, partial(change, _reversed))
    return Rearrangement(f"{names} shuffled{together}", block, partial(change, _shuffled), weaker)


def _key(part: Field | Table | Repeat) -> str:
    return part.line.key if isinstance(part, Table) else part.key


def _reorder(part: Field | Table | Repeat, data: InputData, places: Sequence[int]) -> None:
    old = data.get(_key(part), [])
    if len(old) != len(places):
        return
    if isinstance(part, Table):
        # Each kind of row keeps its own columns.
        for variant, rows in zip(part.line.variants, rows_by_kind(part.line, old), strict=True):
            index = {row: at for at, row in enumerate(rows)}
            order = [index[row] for row in places if row in index]
            data.update({each.key: _picked(data[each.key], order) for each in variant.fields})
    data[_key(part)] = _picked(old, places)


def _picked(values: list[Any], places: Sequence[int]) -> list[Any]:
    return [values[at] for at in places]


def _reverse_string(field: Field, data: InputData, rng: Random) -> None:
    if field.key in data:
        data[field.key] = [text[::-1] for text in data[field.key]]


def _swap_ends(table: Table, data: InputData, rng: Random) -> None:
    tails, heads = (each.key for each in table.line.fields[:2])
    edges = [edge if rng.random() < 0.3 else edge[::-1] for edge in zip(data[tails], data[heads], strict=True)]
    data[tails], data[heads] = [edge[0] for edge in edges], [edge[1] for edge in edges]


def _renaming(block: list[Statement], size: Field, graphs: list[Table], labels: list[_Sequence]) -> Rearrangement:
    """`labels` have an entry for each vertex. The first and last vertex keep their names, as they often have a role."""
    ends = [each for table in graphs for each in table.line.fields[:2]]
    lines = [each.line if isinstance(each, Table) else each for each in block if isinstance(each, InputLine | Table)]
    # A number that is bounded by the size may name a vertex, or be a count.
    others = [
        each
        for line in lines
        for each in line.fields
        if each not in ends
        and each.role == "value"
        and isinstance(each.kind, NumberType)
        and any(size.slot in bounds.hi.slots for bounds in each.ranges)
    ]
    first = graphs[0].graph.first if graphs[0].graph else 1

    def change(vertex_fields: list[Field], data: InputData, rng: Random) -> None:
        if (count := data.get(size.key, [0])[0]) < 4:
            return
        places = [0, *(at + 1 for at in _shuffled(count - 2, rng)), count - 1]
        names = {old + first: new + first for new, old in enumerate(places)}
        for each in vertex_fields:
            if each.key in data:
                data[each.key] = [names.get(value, value) for value in data[each.key]]
        for label in labels:
            _reorder(label.part, data, places)
        for table in graphs:
            if table.graph and "ordered" in table.graph.options:
                tails, heads = (each.key for each in table.line.fields[:2])
                data[tails], data[heads] = ([*map(pick, data[tails], data[heads])] for pick in (min, max))

    only_edges = Rearrangement("the vertices renamed", block, partial(change, ends))
    return Rearrangement(only_edges.name, block, partial(change, ends + others), only_edges) if others else only_edges

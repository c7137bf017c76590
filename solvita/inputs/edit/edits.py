"""Changes to a valid input that keep its structure. The builder mends what follows from them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from solvita.inputs.generation.builder import BuiltInput, InputBuilder
from solvita.inputs.generation.forms.form_values import written_parents
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import GenerationPlan, RandomSource
from solvita.inputs.spec.forms.checks import parents_from_zero
from solvita.inputs.spec.input_data import blocks, filled_fields, present_statements
from solvita.inputs.spec.model import (
    Field,
    Forest,
    InputData,
    InputLine,
    ListMember,
    NumberType,
    ParsedSpec,
    Range,
    Repeat,
    Statement,
    StringType,
    Table,
)


class ValuesChange(NamedTuple):
    """Sets `data[key]` to `values`."""

    data: InputData
    key: str
    values: list[Any]


Changes = list[ValuesChange]


class Dimension(NamedTuple):
    """Something with a length, from which `cut(start, stop)` takes a slice."""

    length: int
    cut: Callable[[int, int], Changes]


def apply_changes(
    parsed: ParsedSpec, root: InputData, changes: Changes, rng: Rng, max_redraws: int = 0
) -> BuiltInput | None:
    changes = [*_renamed_members(parsed, root, changes), *changes]
    originals = [ValuesChange(data, key, data[key]) for data, key, _ in changes]
    source = RandomSource(GenerationPlan(5, reach=None if max_redraws else 5), rng)
    source.max_redraws = max_redraws
    try:
        for data, key, values in changes:
            data[key] = values
        return InputBuilder(parsed, source).build(root)
    finally:
        for data, key, values in originals:
            data[key] = values


def _renamed_members(parsed: ParsedSpec, root: InputData, changes: Changes) -> Changes:
    """When a value of a list changes, so do the values that were drawn from it."""
    renamed: Changes = []
    for member in (each for each in parsed.fields if isinstance(each.form, ListMember)):
        sources = {each.key for each in parsed.fields if each.slot in member.depends_on and each.role == "value"}
        names = {
            old: new
            for data, key, values in changes
            if key in sources and len(values) == len(data[key])
            for old, new in zip(data[key], values, strict=True)
            if old != new
        }
        for each, data in filled_fields(parsed.body, root) if names else ():
            if each is member:
                renamed.append(ValuesChange(data, each.key, [names.get(value, value) for value in data[each.key]]))
    return renamed


def dimensions(parsed: ParsedSpec, root: InputData) -> Iterator[Dimension]:
    for block, data in blocks(parsed.body, root):
        for statement in present_statements(block, data):
            if isinstance(statement, Repeat) and not statement.count.fixed:
                yield Dimension(len(data[statement.key]), partial(_cut_list, data, statement.key))
            for each in statement.fields if isinstance(statement, InputLine) else []:
                if each.key not in data:
                    continue
                if each.count and not each.count.fixed:
                    yield Dimension(len(data[each.key]), partial(_cut_list, data, each.key))
                elif each.role != "value" and not each.count:
                    yield Dimension(data[each.key][0], partial(_cut_size, block, data, each, False))
                    yield Dimension(data[each.key][0], partial(_cut_size, block, data, each, True))
    for each, data in filled_fields(parsed.body, root):
        if isinstance(each.kind, StringType) and not each.kind.length.fixed:
            texts = data[each.key]
            yield Dimension(max(map(len, texts)), partial(_cut_strings, data, each.key, None))
            for at in range(len(texts) if 1 < len(texts) <= 50 else 0):
                yield Dimension(len(texts[at]), partial(_cut_strings, data, each.key, at))


def _cut_list(data: InputData, key: str, start: int, stop: int) -> Changes:
    return [ValuesChange(data, key, data[key][:start] + data[key][stop:])]


def _cut_strings(data: InputData, key: str, only: int | None, start: int, stop: int) -> Changes:
    return [
        ValuesChange(data, key, [s[:start] + s[stop:] if only in (None, at) else s for at, s in enumerate(data[key])])
    ]


def _cut_size(block: list[Statement], home: InputData, size: Field, renumber: bool, start: int, stop: int) -> Changes:
    """Lowers a size and takes the same slice from all that it measures. `renumber` closes the gap in its indices."""

    def measured(bounds: Range | None) -> bool:
        return bounds is not None and size.slot in bounds.slots

    changes: Changes = [ValuesChange(home, size.key, [home[size.key][0] - (stop - start)])]
    for inner, data in blocks(block, home):
        for statement in present_statements(inner, data):
            if isinstance(statement, Repeat):
                if measured(statement.count):
                    changes += _cut_list(data, statement.key, start, stop)
                    changes += _renumbered_parents(statement, data[statement.key], start, stop)
                continue
            line = statement.line if isinstance(statement, Table) else statement
            new = {key: data[key] for key in (line.key, *(each.key for each in line.fields)) if key in data}
            ends: list[Field] = []
            if isinstance(statement, Table) and statement.graph and size.slot in statement.graph.vertices.slots:
                ends, first = line.fields[:2], statement.graph.first
                new = _without_vertices(new, ends, start + first, stop + first, renumber)
                edge_counts = [
                    f for f, at in filled_fields(block, home) if at is data and f.slot == statement.count.lo.value
                ]
                changes += [
                    ValuesChange(data, each.key, [len(new[line.key])]) for each in edge_counts if each is not size
                ]
            elif isinstance(statement, Table) and measured(statement.count):
                new = _without_rows(new, line, start, stop)
            for each in (f for f in line.fields if f.key in new and f not in ends and f is not size):
                values = new[each.key]
                if isinstance(each.form, Forest) and size.slot in each.depends_on:
                    if each.count or isinstance(statement, Table):
                        new[each.key] = _without_children(each.form, data[each.key], start, stop)
                    continue
                is_parents = isinstance(each.kind, NumberType) and each.kind.parents
                if measured(each.count):
                    offset = 1 if is_parents else 0  # the root has no entry
                    values = values[: max(0, start - offset)] + values[stop - offset :]
                if isinstance(each.kind, StringType) and each.kind.length.fixed and measured(each.kind.length):
                    values = [text[:start] + text[stop:] for text in values]
                elif renumber and isinstance(each.kind, NumberType) and (is_parents or any(map(measured, each.ranges))):
                    edge = start + 1 if each.low > 0 else start
                    values = [v if v < edge else max(edge, v - (stop - start)) for v in values]
                new[each.key] = values
            changes += [ValuesChange(data, key, values) for key, values in new.items() if values is not data[key]]
    return changes


def _without_children(form: Forest, values: list[int], start: int, stop: int) -> list[int]:
    """Drops the vertices of a slice of the entries. Their children go to the nearest ancestor that is left."""
    parents = parents_from_zero(form, values)
    unlisted = len(parents) - len(values)
    gone = range(start + unlisted, min(len(parents), stop + unlisted))
    kept = [vertex for vertex in range(len(parents)) if vertex not in gone]
    for vertex in kept:
        path = [vertex]
        while parents[path[-1]] in gone:
            path.append(parents[path[-1]])
        for each in path:
            parents[each] = parents[path[-1]]
    return written_parents(form, [parents[v] - len(gone) if parents[v] >= gone.stop else parents[v] for v in kept])


def _renumbered_parents(repeat: Repeat, rounds: list[InputData], start: int, stop: int) -> Changes:
    changes = []
    for each in repeat.ordered_fields:
        if isinstance(each.form, Forest):
            column = _without_children(each.form, [one[each.key][0] for one in rounds], start, stop)
            left = rounds[:start] + rounds[stop:]
            changes += [ValuesChange(one, each.key, [value]) for one, value in zip(left, column, strict=True)]
    return changes


def _without_rows(columns: InputData, line: InputLine, start: int, stop: int) -> InputData:
    kinds = columns[line.key]
    kept = {line.key: kinds[:start] + kinds[stop:]}
    for kind, variant in enumerate(line.variants):
        before, through = kinds[:start].count(kind), kinds[:stop].count(kind)
        kept |= {each.key: columns[each.key][:before] + columns[each.key][through:] for each in variant.fields}
    return kept


def _without_vertices(columns: InputData, ends: list[Field], start: int, stop: int, merge: bool) -> InputData:
    """Drops vertices with their edges, or merges each into a neighbour, which keeps a tree a tree."""
    edges = list(zip(columns[ends[0].key], columns[ends[1].key], strict=True))
    names = {v: v if v < start else v - (stop - start) for edge in edges for v in edge if not start <= v < stop}
    inner: set[int] = set()
    if merge:
        neighbours: dict[int, list[tuple[int, int]]] = {}
        for at, (u, v) in enumerate(edges):
            neighbours.setdefault(u, []).append((v, at))
            neighbours.setdefault(v, []).append((u, at))
        queue = list(names)
        for vertex in queue:
            for other, at in neighbours[vertex]:
                if other not in names:
                    names[other] = names[vertex]
                    inner.add(at)
                    queue.append(other)
    rows = [at for at, (u, v) in enumerate(edges) if u in names and v in names and at not in inner]
    kept = {key: [values[at] for at in rows] for key, values in columns.items()}
    return kept | {each.key: [names[vertex] for vertex in kept[each.key]] for each in ends}

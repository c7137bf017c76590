"""Looking through the values of an input, and writing them out as text."""

from collections.abc import Iterator
from itertools import chain

from solvita.inputs.spec.constraints import tokens
from solvita.inputs.spec.model import (
    Field,
    IfElse,
    InputData,
    InputLine,
    NumberType,
    ParsedSpec,
    Repeat,
    Statement,
    StringType,
    Table,
)
from solvita.inputs.spec.traversal import names_key


def present_statements(block: list[Statement], data: InputData) -> Iterator[InputLine | Table | Repeat]:
    """The statements of one block that this input has."""
    for statement in block:
        if isinstance(statement, IfElse):
            yield from present_statements(statement.then if data[statement.key][0] else statement.otherwise, data)
        elif isinstance(statement, InputLine | Table | Repeat):
            yield statement


def blocks(block: list[Statement], data: InputData) -> Iterator[tuple[list[Statement], InputData]]:
    """This block and every round within it. A round that is used many times comes once."""
    yield block, data
    for statement in present_statements(block, data):
        if isinstance(statement, Repeat):
            for one in {id(one): one for one in data[statement.key]}.values():
                yield from blocks(statement.body, one)


def filled_fields(block: list[Statement], data: InputData) -> Iterator[tuple[Field, InputData]]:
    """Every named field that has values, with the frame that holds them."""
    for inner, values in blocks(block, data):
        for statement in present_statements(inner, values):
            if not isinstance(statement, Repeat):
                line = statement if isinstance(statement, InputLine) else statement.line
                yield from ((each, values) for each in line.fields if each.name and values.get(each.key))


def render(block: list[Statement], data: InputData) -> str:
    parts = []
    for statement in present_statements(block, data):
        if isinstance(statement, InputLine):
            fields = statement.variants[data[statement.key][0]].fields
            parts.append(" ".join(chain.from_iterable(tokens(each, data[each.key]) for each in fields)) + "\n")
        elif isinstance(statement, Table):
            parts.append(_render_table(statement.line, _with_vertex_names(statement, data)))
        else:
            rounds = data[statement.key]
            texts = {key: render(statement.body, one) for key, one in {id(one): one for one in rounds}.items()}
            parts += [texts[id(one)] for one in rounds]
            parts.append("" if statement.until is None else statement.until + "\n")
    return "".join(parts)


def _with_vertex_names(table: Table, data: InputData) -> InputData:
    if not table.graph or not table.graph.names:
        return data
    names = dict(enumerate(data[names_key(table)], table.graph.first))
    return data | {end.key: [names.get(vertex, "?") for vertex in data[end.key]] for end in table.line.fields[:2]}


def _render_table(line: InputLine, data: InputData) -> str:
    kinds, fields = data[line.key], line.fields
    if len(line.variants) == 1:
        # One format for the whole table is twice as quick as joining each row.
        cells: list[object] = [None] * (len(kinds) * len(fields))
        for at, each in enumerate(fields):
            cells[at :: len(fields)] = tokens(each, data[each.key]) if each.is_real else data[each.key]
        return (" ".join(["%s"] * len(fields)) + "\n") * len(kinds) % tuple(cells)
    columns = [[tokens(each, data[each.key]) for each in variant.fields] for variant in line.variants]
    rows = [map(" ".join, zip(*each, strict=True)) for each in columns]
    return "".join([next(rows[kind]) + "\n" for kind in kinds])


def describe(parsed: ParsedSpec, data: InputData) -> str:
    """The sizes of an input, or its first numbers if it has no sizes."""
    sizes: dict[str, set[int]] = {}
    numbers: dict[str, str] = {}
    for each, values in filled_fields(parsed.body, data):
        held = values[each.key]
        if each.role != "value":
            sizes.setdefault(each.name, set()).update(held)
        elif each.count and not each.count.fixed:
            sizes.setdefault(f"len({each.name})", set()).add(len(held))
        elif isinstance(each.kind, StringType) and not each.kind.length.fixed:
            sizes.setdefault(f"len({each.name})", set()).update(map(len, held))
        elif isinstance(each.kind, NumberType) and len(held) == 1:
            numbers.setdefault(each.name, f"{each.name}={tokens(each, held)[0][:24]}")
    words = [f"{name}={max(seen)}" if len(seen) == 1 else f"{name} up to {max(seen)}" for name, seen in sizes.items()]
    return ", ".join((words or list(numbers.values()))[:6]) or "a fixed size"

"""How large an input's sizes and values are, and how large the spec lets them be."""

from collections.abc import Iterable
from typing import NamedTuple

from solvita.inputs.spec.expressions import Undefined
from solvita.inputs.spec.forms.series import terms_around
from solvita.inputs.spec.input_data import blocks, filled_fields, present_statements
from solvita.inputs.spec.model import (
    Extents,
    Field,
    InputData,
    ListMember,
    NumberType,
    ParsedSpec,
    Repeat,
    Series,
    StringType,
    Table,
    statements,
)

ROUNDS = "the number of rounds"
"""Of a `repeat` whose count is not in the input."""
_LONGEST_SEARCHED = 2_000_000  # digits


class Bound(NamedTuple):
    name: str
    """Such as `n`, `a` for an array's values, or `len(s)`."""
    is_size: bool
    low: int
    high: int


def extents_of(parsed: ParsedSpec, data: InputData) -> Extents:
    found: Extents = {}
    for field, values in filled_fields(parsed.body, data):
        held = values[field.key]
        if isinstance(field.kind, NumberType):
            unit = 10**field.kind.decimals
            ends = (min(held) / unit, max(held) / unit) if field.is_real else (min(held), max(held))
            _widen(found, field.name, *ends)
        elif isinstance(field.kind, StringType) and not field.kind.length.fixed:
            _widen(found, f"len({field.name})", min(map(len, held)), max(map(len, held)))
        if field.count and not field.count.fixed:
            _widen(found, _count_name(field), len(held), len(held))
    for block, values in blocks(parsed.body, data):
        for statement in present_statements(block, values):
            if isinstance(statement, Repeat) and not statement.count.fixed:
                _widen(found, ROUNDS, len(values[statement.key]), len(values[statement.key]))
    return found


def combined(several: Iterable[Extents]) -> Extents:
    found: Extents = {}
    for extents in several:
        for name, (least, greatest) in extents.items():
            _widen(found, name, least, greatest)
    return found


def bounds_of(parsed: ParsedSpec) -> list[Bound]:
    """In the spec's order. A bound that depends on other values is the widest that it can be."""
    found: dict[str, Bound] = {}

    def add(name: str, is_size: bool, low: int, high: int) -> None:
        old = found.get(name, Bound(name, is_size, low, high))
        found[name] = Bound(name, old.is_size or is_size, min(old.low, low), max(old.high, high))

    lows = {field.slot: field.low for field in parsed.fields}
    highs = {field.slot: field.high for field in parsed.fields}
    for field in (each for each in parsed.fields if each.name):
        if isinstance(field.kind, NumberType):
            add(field.name, field.role != "value", field.low, _ceiling(parsed, field, highs))
        elif isinstance(field.kind, StringType) and not field.kind.length.fixed:
            add(f"len({field.name})", True, field.low, _ceiling(parsed, field, highs))
    counts = [(_count_name(field), field.count) for field in parsed.fields if field.name and field.count]
    counts += [(ROUNDS, each.count) for each, _ in statements(parsed.body) if isinstance(each, Repeat)]
    for name, count in counts:
        try:
            if not count.fixed:
                add(name, True, int(count.lo(dict(lows))), int(count.hi(dict(highs))))
        except Undefined:
            continue  # it is bounded by something other than plain numbers
    return list(found.values())


def _ceiling(parsed: ParsedSpec, field: Field, highs: dict[str, int]) -> int:
    """Its own bound, lowered where a total or a graph's options make that impossible to reach."""
    ceiling = field.high
    if isinstance(field.form, ListMember):
        sources = [each for each in parsed.fields if each.slot == field.form.slot]
        ceiling = min(ceiling, max((_ceiling(parsed, each, highs) for each in sources), default=ceiling))
    elif isinstance(field.form, Series) and not field.form.slots:
        ceiling = _last_term(field, field.form)
    for total in (each for each in parsed.totals if not each.limit.slots):
        summed = total.expr.args[0] if total.expr.op == "len" and not field.count else total.expr
        if summed.op == "name" and summed.value == field.slot:
            ceiling = min(ceiling, int(total.limit({})))
        elif field is parsed.tests and total.least:
            ceiling = min(ceiling, int(total.limit({})) // total.least)
    for table, _ in statements(parsed.body):
        if field.role == "edges" and isinstance(table, Table) and table.graph and table.count.lo.value == field.slot:
            vertices, options = int(table.graph.vertices(dict(highs))), table.graph.options
            both_ways = "directed" in options and not options & {"acyclic", "ordered"}
            if "acyclic" in options and "directed" not in options:
                ceiling = min(ceiling, vertices - 1)
            elif "simple" in options:
                ceiling = min(ceiling, vertices * (vertices - 1) // (1 if both_ways else 2))
    return ceiling


def _last_term(field: Field, series: Series) -> int:
    """The greatest term within the field's bounds, or its length."""
    from flint import fmpz

    is_text = isinstance(field.kind, StringType)
    if is_text and field.high > _LONGEST_SEARCHED:
        return field.high
    term = terms_around(series, fmpz(10) ** field.high - 1 if is_text else field.high, {})[0]
    return field.high if term is None else len(str(term)) if is_text else int(term)


def _count_name(field: Field) -> str:
    return f"count({field.name})" if isinstance(field.kind, StringType) else f"len({field.name})"


def _widen(extents: Extents, name: str, least: float, greatest: float) -> None:
    old_least, old_greatest = extents.get(name, (least, greatest))
    extents[name] = (min(old_least, least), max(old_greatest, greatest))

"""Values for several fields at once, where together they are points or edges. The builder takes them as hints."""

from solvita.inputs.generation.field_generator import MAX_VOLUME, FieldGenerator
from solvita.inputs.generation.graph_shapes import edge_counts
from solvita.inputs.generation.slow_graphs import edge_fields
from solvita.inputs.spec.constraints import Span, integer_value, spans_of
from solvita.inputs.spec.expressions import Undefined
from solvita.inputs.spec.model import Field, InputData, LineVariant, NumberType, Table


def point_values(generator: FieldGenerator, variant: LineVariant, rows: int | None, hint: InputData) -> InputData:
    """For the rows of a table, or for one line. A row's points, such as a segment's ends, are of the same shape."""
    points = [point for point in variant.points if point[0].key not in hint and point[0].key not in generator.pins]
    if not points:
        return {}
    x, y, *_ = points[0]
    try:
        count = rows if rows is not None else integer_value(x.count.lo, generator.env) if x.count else 1
    except Undefined:
        return {}  # its size is on the same line, and not drawn yet
    grains = [_grain(generator, each) for each in (x, y)]
    xs, ys = (_box(generator, variant, each, grain) for each, grain in zip((x, y), grains, strict=True))
    if not 0 < count <= MAX_VOLUME or xs.lo > xs.hi or ys.lo > ys.hi:
        return {}
    shape = generator.source.points(x, count * len(points), xs, ys)
    if shape is None:
        return {}
    if x.order:
        shape = sorted(shape, reverse=x.order < 0)
    # A third coordinate follows the first, which keeps lines straight and puts everything in one plane.
    return {
        each.key: [point[axis % 2] * grains[axis % 2] for point in shape[at :: len(points)]]
        for at, fields in enumerate(points)
        for axis, each in enumerate(fields)
    }


def _grain(generator: FieldGenerator, field: Field) -> int:
    """The step between neighbouring values of a real: often whole numbers, and often its last decimal place."""
    decimals = field.kind.decimals if isinstance(field.kind, NumberType) else 0
    return int(10 ** (decimals - generator.source.decimals(decimals))) if decimals else 1


def _box(generator: FieldGenerator, variant: LineVariant, field: Field, grain: int) -> Span:
    unit = 10**field.kind.decimals if isinstance(field.kind, NumberType) else 1
    lo, hi = field.low * unit, field.high * unit
    if field.depends_on <= generator.env.keys() - {each.slot for each in variant.fields} and not field.count:
        lo, hi, _ = spans_of(field, generator.env, {}, 1)[0]
    return Span(-(-lo // grain), hi // grain)


def slow_edges(generator: FieldGenerator, table: Table, variant: LineVariant, rows: int) -> InputData:
    source = generator.source
    if not source.wants_slow_graph or not (found := edge_fields(table, variant)):
        return {}
    graph, tail, head, weight = found
    weights = spans_of(weight, generator.env, {}, 1)[-1] if weight else Span(1, 1)
    vertices = integer_value(graph.vertices, generator.env)
    columns = source.slow_graph(graph, vertices, rows, weights) if rows <= edge_counts(graph, vertices)[1] else None
    return {each.key: column for each, column in zip((tail, head, weight), columns or [], strict=False) if each}

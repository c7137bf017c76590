"""Graphs on which the usual wrong algorithms take quadratic time, and random graphs do not show it."""

from collections.abc import Callable
from typing import NamedTuple

from solvita.inputs.generation.graph_shapes import edge_columns, extra_edges, runs_both_ways
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.expressions import apply, constant
from solvita.inputs.spec.model import Field, GraphType, LineVariant, NumberType, Table

CHAIN, SHORTCUTS, HUB = "a chain listed from its far end", "chains with ever worse shortcuts", "a hub improved often"
UNIONS, TURNED_UNIONS = "unions with one vertex", "turned unions with one vertex"


class EdgeFields(NamedTuple):
    graph: GraphType
    tail: Field
    head: Field
    weight: Field | None

    @property
    def shapes(self) -> list[str]:
        """Those that such edges can take."""
        options = self.graph.options
        shapes = [CHAIN, UNIONS]
        if "ordered" not in options and ("directed" not in options or not options & {"reachable", "acyclic"}):
            shapes.append(TURNED_UNIONS)
        if self.weight and ("acyclic" not in options or "directed" in options):
            shapes[1:1] = [SHORTCUTS, HUB]
        return shapes


def edge_fields(table: Table, variant: LineVariant) -> EdgeFields | None:
    """Of a graph, or of rows with two numbers from 1 to the same size, which are often edges or unions too."""
    own = {table.index, *(each.slot for each in variant.fields)}
    numbers = [
        each
        for each in variant.fields
        if isinstance(each.kind, NumberType) and not (each.is_real or each.form or each.depends_on & own)
    ]
    if len(numbers) < 2 or table.running:
        return None
    (tail, head, *rest), graph = numbers, table.graph
    if graph is None:
        ends = tail.ranges[0]
        alike = tail.depends_on == head.depends_on and (tail.low, tail.high) == (head.low, head.high)
        if (
            not alike
            or tail.low not in (0, 1)
            or ends.lo.slots
            or not ends.hi.slots
            or tail.ties_rows
            or head.ties_rows
        ):
            return None
        options = {"directed", "noloops", *(["simple"] if table.distinct else [])}
        graph = GraphType(apply("+", ends.hi, constant(1 - tail.low)), tail.low, frozenset(options))
    return EdgeFields(graph, tail, head, rest[0] if rest else None)


class _Room(NamedTuple):
    vertices: int
    edges: int
    cycles: int  # how many edges may close one, and leave enough to connect every vertex
    light: int
    heavy: int


_Edges = list[tuple[int, int, int]]


def _chain(room: _Room) -> _Edges:
    """Each pass of Bellman-Ford gets one edge further."""
    return [(v - 1, v, room.light) for v in range(min(room.vertices - 1, room.edges), 0, -1)]


def _shortcuts(room: _Room) -> _Edges:
    """A queue takes the far vertices first, and improves each once for every nearer one. There are two chains, with
    their shortcuts in opposite orders, since adjacency lists are walked from either end."""
    length = min((room.vertices - 1) // 2, room.edges // 4, room.cycles // 2 + 1, room.heavy // (room.light + 1))
    edges: _Edges = []
    for start, steps in ((0, range(length, 0, -1)), (length, range(1, length + 1))):
        edges += [(0, start + step, (room.light + 1) * step) for step in steps]
        edges += [(start + step - 1, start + step, room.light) for step in range(length, 1, -1)]
    return edges


def _hub(room: _Room) -> _Edges:
    """Each vertex of a chain improves the hub, so a Dijkstra that keeps stale entries scans its edges as often."""
    length = min((room.vertices - 1) // 2, room.edges // 3, room.cycles, room.heavy // (room.light + 1) - 1)
    if length < 1:
        return []
    hub, leaves = length + 1, min(room.vertices - length - 2, room.edges - 2 * length - 1)
    edges = [(v - 1, v, room.light) for v in range(1, hub)]
    edges += [(v, hub, (length - v) * (room.light + 1) + room.light) for v in range(hub)]
    return edges + [(hub, hub + leaf, room.heavy) for leaf in range(1, leaves + 1)]


def _unions(room: _Room) -> _Edges:
    """Hanging one root on the other, with no ranks and no compression, buries the first vertex deeper each time."""
    count, spread = min(room.vertices - 1, room.edges), room.heavy - room.light
    return [(0, v, room.light + spread * (v - 1) // count) for v in range(1, count + 1)]


_SHAPES: dict[str, Callable[[_Room], _Edges]] = {
    CHAIN: _chain,
    SHORTCUTS: _shortcuts,
    HUB: _hub,
    UNIONS: _unions,
    TURNED_UNIONS: _unions,
}
NEED_CYCLES = (SHORTCUTS, HUB)


def slow_graph(
    shape: str, graph: GraphType, n: int, m: int, weights: tuple[int, int], rng: Rng
) -> list[list[int]] | None:
    """The columns of tails, heads and weights; None if there is no room for the shape."""
    connected, (lightest, heavy) = "connected" in graph.options, weights
    light = min(max(lightest, 1), heavy)
    if n < 3 or m < 2 or (light < 0 and shape in NEED_CYCLES):
        return None
    edges = _SHAPES[shape](_Room(n, m, m - (n - 1) if connected else m, light, heavy))
    if not edges:
        return None
    # The shape's last vertex becomes the graph's last, which is often the goal.
    last = max(v for _, v, _ in edges)
    edges = [(u, n - 1 if v == last else v, weight) for u, v, weight in edges]
    edges += [(0, v, heavy) for v in range(last, n - 1) if connected]
    pairs = [(u, v) for u, v, _ in edges]
    if len(pairs) < m:
        pairs += extra_edges(graph, n, m - len(pairs), pairs, "short edges", rng)
    if shape == TURNED_UNIONS and (runs_both_ways(graph) or "directed" not in graph.options):
        pairs = [(v, u) for u, v in pairs]
    if shape == CHAIN and "ordered" not in graph.options:
        # Numbered against the chain too, for a program that goes through the vertices in turn.
        names = [0, *range(n - 2, 0, -1), n - 1] if n <= 20 * m else range(n)
        pairs = [(names[u], names[v]) for u, v in pairs]
    tails, heads = edge_columns(graph, n, pairs, False, rng)
    return [tails, heads, [weight for _, _, weight in edges] + [heavy] * (m - len(edges))]

"""Trees and graphs of many shapes, which meet their options by construction."""

import math
from collections.abc import Callable
from itertools import combinations, permutations

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.model import GraphType

Edges = list[tuple[int, int]]
RANDOM_TREE, PATH = "a random tree", "a path"


def _deep(n: int, rng: Rng) -> list[int]:
    return [max(0, child - back) for child, back in enumerate(rng.integers(n - 1, 1, 3), 1)]


def _spider(n: int, rng: Rng) -> list[int]:
    legs = rng.pick((2, 3, max(1, math.isqrt(n))))
    return [max(0, child - legs) for child in range(1, n)]


# The parent of each of 1..n-1, which is always an earlier vertex.
TREES: dict[str, Callable[[int, Rng], list[int]]] = {
    RANDOM_TREE: lambda n, rng: [int(rng.random() * child) for child in range(1, n)],
    PATH: lambda n, _: list(range(n - 1)),
    "a star": lambda n, _: [0] * (n - 1),
    "a caterpillar": lambda n, _: [(child - 1) // 2 * 2 for child in range(1, n)],
    "a binary tree": lambda n, _: [(child - 1) // 2 for child in range(1, n)],
    "a broom": lambda n, _: [min(child - 1, n // 2) for child in range(1, n)],
    "a deep tree": _deep,
    "a spider": _spider,
    "two stars": lambda n, _: [child % 2 if child > 1 else 0 for child in range(1, n)],
}
COMMON_TREES = (*[RANDOM_TREE] * 5, PATH, "a deep tree", *TREES)


def _anywhere(n: int, count: int, rng: Rng) -> Edges:
    return list(zip(rng.integers(count, 0, n - 1), rng.integers(count, 0, n - 1), strict=True))


def _short(n: int, count: int, rng: Rng) -> Edges:
    steps = rng.integers(count, 1, 2 + 2 * count // n)
    return [(u, (u + step) % n) for u, step in zip(rng.integers(count, 0, n - 1), steps, strict=True)]


def _in_groups(n: int, count: int, rng: Rng) -> Edges:
    size = rng.between(2, max(2, n // 2))
    return [(u, min(n - 1, u - u % size + v % size)) for u, v in _anywhere(n, count, rng)]


# Proposals for the edges beyond a spanning tree.
EXTRAS: dict[str, Callable[[int, int, Rng], Edges]] = {
    "random edges": _anywhere,
    "short edges": _short,
    "a dense core": lambda n, count, rng: _anywhere(min(n, math.isqrt(2 * count) + 2), count, rng),
    "a hub": lambda n, count, rng: [(u % (1 + count // n), v) for u, v in _anywhere(n, count, rng)],
    "two sides": lambda n, count, rng: [(u - u % 2, min(n - 1, v | 1)) for u, v in _anywhere(n, count, rng)],
    "separate groups": _in_groups,
    "a ring": lambda n, count, _: [((at - 1) % n, at % n) for at in range(count)],
    "repeated edges": lambda n, count, rng: rng.pick_many(_anywhere(n, 1 + count // 3, rng), count),
}
COMMON_EXTRAS = (*["random edges"] * 4, *EXTRAS)


def runs_both_ways(graph: GraphType) -> bool:
    return "directed" in graph.options and not graph.options & {"acyclic", "ordered"}


def all_pairs(graph: GraphType, n: int) -> Edges:
    pairs = list(permutations(range(n), 2) if runs_both_ways(graph) else combinations(range(n), 2))
    return pairs if "noloops" in graph.options else pairs + [(vertex, vertex) for vertex in range(n)]


def edge_counts(graph: GraphType, n: int) -> tuple[int, float]:
    """The fewest and the most edges that such a graph can have."""
    options, fewest = graph.options, max(0, n - 1) if "connected" in graph.options else 0
    if n < (2 if "noloops" in options else 1):
        return 0, 0
    if "acyclic" in options and "directed" not in options:
        return fewest, n - 1
    if "simple" not in options:
        return fewest, math.inf
    return fewest, n * (n - 1) // (1 if runs_both_ways(graph) else 2)


def edges_of_shape(graph: GraphType, n: int, m: int, tree: str | None, extras: str, rng: Rng) -> Edges:
    """`m` edges on 0..n-1: as much of a tree as fits, then extras. Without a tree it need not be connected."""
    edges = list(zip(TREES[tree](min(n, 2 * m + 1), rng), range(1, n), strict=False)) if tree else []
    if len(edges) > m:
        edges = edges[:m] if rng.chance(0.5) else rng.shuffled(edges)[:m]
    if runs_both_ways(graph) and "reachable" not in graph.options and tree != PATH and rng.chance(0.4):
        edges = _some_turned(edges, rng)
    return edges + extra_edges(graph, n, m - len(edges), edges, extras, rng) if len(edges) < m else edges


def extra_edges(graph: GraphType, n: int, count: int, taken: Edges, style: str, rng: Rng) -> Edges:
    simple, loops = "simple" in graph.options, "noloops" not in graph.options and rng.chance(0.6)
    used = set(taken) if simple else set()
    extra: Edges = []
    while len(extra) < count:
        missing = count - len(extra)
        if simple and style == "random edges" and 2 * (len(used) + missing) > edge_counts(graph, n)[1]:
            return extra + rng.shuffled([pair for pair in all_pairs(graph, n) if pair not in used])[:missing]
        proposed = [edge for edge in EXTRAS[style](n, missing, rng) if loops or n == 1 or edge[0] != edge[1]]
        if not runs_both_ways(graph):
            proposed = [(u, v) if u < v else (v, u) for u, v in proposed]
        if simple:
            proposed = [edge for edge in dict.fromkeys(proposed) if edge not in used]
            used.update(proposed)
        extra += proposed
        style = "random edges"
    return extra


def _some_turned(edges: Edges, rng: Rng) -> Edges:
    return [edge[::-1] if turn else edge for edge, turn in zip(edges, rng.integers(len(edges), 0, 1), strict=True)]


def edge_columns(graph: GraphType, n: int, edges: Edges, shuffle: bool, rng: Rng) -> tuple[list[int], list[int]]:
    """The two columns of ends. `shuffle` renames the vertices, and shuffles and turns the edges."""
    options = graph.options
    tails, heads = [u for u, _ in edges], [v for _, v in edges]
    if shuffle:
        tails, heads = rng.shuffled_pairs(tails, heads, turn="directed" not in options)
    if shuffle and 2 < n <= 20 * len(edges) + 100 and not options >= {"ordered", "reachable"}:
        names = rng.permutation(n)
        if "reachable" in options or rng.chance(0.5):
            # The first and last vertices are often a root, a source or a goal.
            for kept in (0, n - 1):
                names[names.index(kept)], names[kept] = names[kept], kept
        tails, heads = _renamed(names, tails), _renamed(names, heads)
    if "ordered" in options:
        tails, heads = list(map(min, tails, heads)), list(map(max, tails, heads))
    return ([u + 1 for u in tails], [v + 1 for v in heads]) if graph.first else (tails, heads)


def _renamed(names: list[int], vertices: list[int]) -> list[int]:
    if len(vertices) < 1000:
        return [names[vertex] for vertex in vertices]
    import numpy

    renamed: list[int] = numpy.array(names)[vertices].tolist()
    return renamed

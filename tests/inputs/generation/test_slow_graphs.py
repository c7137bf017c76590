"""Each wrong algorithm counts its steps, which must be far more on its shape than on a random graph."""

import heapq
import math
from collections import defaultdict, deque
from functools import cache
from itertools import islice

import pytest

from solvita.inputs import Spec, generate

SIZE = 600
SPECS = {
    "connected": f"n: int 2..{SIZE}, m: int 1..{SIZE}\ngraph n m simple connected, w: int 1..10^9",
    "directed": f"n: int 2..{SIZE}, m: int 1..{2 * SIZE}\ngraph n m directed, w: int 0..10^6",
    "plain rows": f"n: int 2..{SIZE}, m: int 1..{SIZE}\nrepeat m\n  a, b: int 1..n, w: int 1..10^9",
}


def neighbours(edges):
    found = defaultdict(list)
    for u, v, w in edges:
        found[u].append((v, w))
    return found


def bellman_ford(edges):
    distance, steps, changed = defaultdict(lambda: math.inf, {1: 0}), 0, True
    while changed:
        changed, steps = False, steps + len(edges)
        for u, v, w in edges:
            if distance[u] + w < distance[v]:
                distance[v], changed = distance[u] + w, True
    return steps


def spfa(edges):
    distance, steps, after = defaultdict(lambda: math.inf, {1: 0}), 0, neighbours(edges)
    queue, waiting = deque([1]), {1}
    while queue:
        waiting.remove(u := queue.popleft())
        for v, w in after[u]:
            steps += 1
            if distance[u] + w < distance[v]:
                distance[v] = distance[u] + w
                if v not in waiting:
                    queue.append(v)
                    waiting.add(v)
    return steps


def spfa_with_linked_lists(edges):
    return spfa(edges[::-1])


def dijkstra_with_stale_entries(edges):
    distance, steps, after, heap = defaultdict(lambda: math.inf, {1: 0}), 0, neighbours(edges), [(0, 1)]
    while heap:
        _, u = heapq.heappop(heap)
        for v, w in after[u]:
            steps += 1
            if distance[u] + w < distance[v]:
                distance[v] = distance[u] + w
                heapq.heappush(heap, (distance[v], v))
    return steps


def unbalanced_union_find(edges):
    above, steps = {}, 0
    for u, v, _ in edges:
        while u in above:
            u, steps = above[u], steps + 1
        while v in above:
            v, steps = above[v], steps + 1
        if u != v:
            above[u] = v
    return steps


def union_find_the_other_way(edges):
    return unbalanced_union_find([(v, u, w) for u, v, w in edges])


@cache
def graphs(name, family):
    spec = Spec.parse(SPECS[name])
    made = [each.text for each in islice(generate(spec, family, size=SIZE), 21)]
    assert {spec.check(text) for text in made} == {None}
    return [[tuple(map(int, line.split())) for line in text.splitlines()[1:]] for text in made]


@pytest.mark.parametrize("name", SPECS)
@pytest.mark.parametrize(
    "steps",
    [
        bellman_ford,
        spfa,
        spfa_with_linked_lists,
        dijkstra_with_stale_entries,
        unbalanced_union_find,
        union_find_the_other_way,
    ],
)
def test_largest_makes_a_wrong_algorithm_quadratic(name, steps):
    # A linear algorithm takes about SIZE steps.
    assert max(map(steps, graphs(name, "largest"))) > SIZE * SIZE / 40


@pytest.mark.parametrize("steps", [spfa, dijkstra_with_stale_entries])
def test_medium_has_the_slow_shapes_too(steps):
    assert max(map(steps, graphs("directed", "medium"))) > SIZE * SIZE / 40

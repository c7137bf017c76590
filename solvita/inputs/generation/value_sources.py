"""Where a builder's values come from: random styles that follow a plan, or every choice in turn."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

from solvita.inputs.generation import graph_shapes, number_styles, point_shapes, slow_graphs, text_styles
from solvita.inputs.generation.number_styles import MAXIMUM, MINIMUM, RANDOM, NumberRequest
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.constraints import Span
from solvita.inputs.spec.declarations import ANY_DECIMALS
from solvita.inputs.spec.model import Field, Forest, GraphType, NumberType, StringType

ANY, NEAR, ROOT, SECOND, FEW = "any", "near the cap", "about its square root", "one above its minimum", "a few"
ONE_CASE, HALF = "one", "half its maximum"


class DeadEnd(Exception):
    """These choices lead to no valid input."""


@dataclass(frozen=True)
class GenerationPlan:
    size: int  # sizes stay under this, unless their bounds force more
    sizing: str = ANY
    reach: int | None = None  # values stay this near to zero, if their bounds allow
    styles: tuple[str, ...] = number_styles.COMMON_STYLES
    picks: Mapping[str, str] = field(default_factory=dict)  # by key: the style or sizing that it must have
    tree: str | None = None
    even_shares: bool = True  # of a total; otherwise the first round takes all that it can
    slack: int = 0  # the largest sizes stay up to this far below, since a condition may hold only for some
    points: str | None = None  # the shape of all coordinates
    slow_graph: str | None = None


class ValueSource(Protocol):
    rng: Rng
    max_redraws: int  # how often a row or round that breaks a condition is drawn again
    redraws: int  # how often that has happened to the one in hand
    even_shares: bool
    wants_slow_graph: bool
    solves: bool  # whether values that break a condition are worth a search for ones that meet it

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]: ...
    def numbers(self, field: Field, count: int, span: Span) -> list[int]: ...
    def choices(self, key: str, count: int, options: int) -> list[int]: ...
    def decimals(self, most: int) -> int: ...
    def strings(self, field: Field, kind: StringType, lengths: list[int]) -> list[str]: ...
    def edges(self, graph: GraphType, n: int, m: int) -> tuple[list[int], list[int]]: ...
    def slow_graph(self, graph: GraphType, n: int, m: int, weights: Span) -> list[list[int]] | None: ...
    def parents(self, field: Field, forest: Forest, n: int) -> list[int]: ...
    def points(self, field: Field, count: int, xs: Span, ys: Span) -> list[point_shapes.Point] | None: ...
    def chooser(self, field: Field) -> Callable[[int], int]: ...
    def with_words(self, field: Field, texts: list[str], words: list[str]) -> list[str]: ...


class RandomSource:
    """Each field of each input draws a style of its own, unless the plan names one."""

    max_redraws, solves = 25, True

    def __init__(self, plan: GenerationPlan, rng: Rng) -> None:
        self.plan, self.rng, self.even_shares = plan, rng, plan.even_shares
        self.redraws = 0
        self.wants_slow_graph = bool(plan.slow_graph)
        self.notes: dict[str, str] = {}
        self._numbers: list[list[int]] = []
        self._strings: list[str] = []
        self._letters: dict[str, str] = {}
        self._last_size = 0
        self._point_shape: str | None = plan.points  # empty once it is settled that points take none
        self._spare_points: dict[tuple[Span, Span], list[point_shapes.Point]] = {}
        # Rounds and fields that share a window have values in common.
        self._windows: dict[tuple[int, int], tuple[int, int]] | None = {} if rng.chance(0.5) else None

    def _picked(self, key: str) -> str | None:
        return self.plan.picks.get(key) if self.redraws < 2 else None

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]:
        rng, cap = self.rng, self.plan.size + self.redraws // 4
        sizing = self.plan.picks.get(key, self.plan.sizing) if self.redraws < 8 else ANY
        cap *= rng.pick((1, 2, 3)) if role == "edges" else 1
        top = min(hi, max(cap, lo + min(cap, 4) - 1))
        if sizing == ANY or (sizing == NEAR and rng.chance(0.15)):
            size = max(rng.between(lo, top), rng.between(lo, top) if rng.chance(0.7) else lo)
        elif sizing == NEAR:
            size = rng.pick((top, rng.between((lo + 2 * top) // 3, top)))
        else:
            named = {MINIMUM: lo, SECOND: max(lo, 1) + 1, ONE_CASE: 1, FEW: rng.between(1, 3), HALF: top // 2}
            size = math.isqrt(max(top, 0)) if sizing == ROOT else named.get(sizing, top)
            if self.plan.slack and sizing == MAXIMUM and size > 4 * self.plan.slack:
                size -= rng.between(1, self.plan.slack) if self.plan.slack == 1 else rng.between(0, self.plan.slack)
        if sizing in (ANY, NEAR) and lo <= self._last_size <= top and rng.chance(0.1):
            size = self._last_size
        self._last_size = size = max(lo, min(size, hi))
        self._remember([size])
        return [size] * count if count == 1 or sizing == MAXIMUM or rng.chance(0.3) else rng.integers(count, lo, size)

    def _remember(self, values: list[int]) -> None:
        self._numbers = [*self._numbers[-7:], values]

    def numbers(self, field: Field, count: int, span: Span) -> list[int]:
        rng, (lo, hi, _) = self.rng, span
        if field.role == "limit" and self.plan.sizing != ANY:
            return self.sizes(field.key, field.role, count, lo, hi)
        if isinstance(field.kind, NumberType) and field.kind.parents:
            tree = self.plan.tree or rng.pick(graph_shapes.COMMON_TREES)
            self.notes.setdefault(field.name, tree)
            return [parent + lo for parent in graph_shapes.TREES[tree](count + 1, rng)]
        picked = self._picked(field.key)
        style = picked or (RANDOM if self.redraws > 2 else rng.pick(self.plan.styles))
        if span.each and style in (MINIMUM, MAXIMUM) and (style == MINIMUM or self.plan.reach is None):
            self.notes.setdefault(field.name, style)
            los, his = span.each
            return list(his if style == MAXIMUM else los)
        request = self._narrowed(field, NumberRequest(rng, count, lo, hi, self._numbers), bool(picked))
        values = _reflected_into(number_styles.STYLES[style](request), Span(request.lo, request.hi))
        if count > 2 and not picked and rng.chance(0.3):
            arrangement = rng.pick(tuple(number_styles.ARRANGEMENTS))
            values, style = number_styles.ARRANGEMENTS[arrangement](values, rng), f"{style} and {arrangement}"
        if span.each and not picked and rng.chance(0.15):
            values, style = [least + rng.between(0, 2) for least in span.each[0]], "near its minimum"
        narrow = f" within {request.lo}..{request.hi}" if (request.lo, request.hi) != (lo, hi) and hi < 1 << 64 else ""
        if count > 1 or not narrow:
            self.notes.setdefault(field.name, style + ("" if field.is_real else narrow))
        values = _reflected_into(values, span) if span.each else values
        self._remember(values)
        return values

    def _narrowed(self, field: Field, request: NumberRequest, picked: bool) -> NumberRequest:
        if self.plan.reach is not None:
            reach = max(self.plan.reach, request.size if field.distinct else 0) << max(0, self.redraws - 2)
            request = request._replace(
                lo=max(request.lo, request.origin - reach), hi=min(request.hi, request.origin + reach)
            )
        if picked or self.redraws > 2 or self.plan.styles is not number_styles.COMMON_STYLES:
            return request
        if self._windows is None:
            lo, hi = number_styles.window(request)
        else:
            lo, hi = self._windows.get((request.lo, request.hi)) or number_styles.window(request)
            self._windows[request.lo, request.hi] = lo, hi
        return request._replace(lo=lo, hi=hi)

    def choices(self, key: str, count: int, options: int) -> list[int]:
        rng, picked = self.rng, self._picked(key)
        if picked in (MINIMUM, MAXIMUM):
            return [0 if picked == MINIMUM else options - 1] * count
        if picked or count == 1 or rng.chance(0.4):
            return rng.integers(count, 0, options - 1)
        values = rng.pick_many(rng.skewed(range(options)), count)
        return number_styles.ARRANGEMENTS[rng.pick(("shuffled", "shuffled", "sorted", "in runs"))](values, rng)

    def decimals(self, most: int) -> int:
        most = 6 if most == ANY_DECIMALS else most
        if self.plan.reach is not None:
            return min(most, self.rng.pick((0, 0, 0, 1)))
        return self.rng.pick((most, most, 0, self.rng.between(0, most)))

    def strings(self, field: Field, kind: StringType, lengths: list[int]) -> list[str]:
        rng, picked = self.rng, self._picked(f"{field.key} text")
        style = picked or (RANDOM if self.redraws > 2 else rng.pick(text_styles.COMMON_STYLES))
        if picked or self.redraws > 1:
            letters = kind.alphabet
        elif kind.alphabet in self._letters and rng.chance(0.8):
            letters = self._letters[kind.alphabet]
        else:
            letters = self._letters[kind.alphabet] = text_styles.some_letters(rng, kind.alphabet)
        earlier = [text for text in self._strings if not text.strip(kind.alphabet)]
        values = text_styles.STYLES[style](
            text_styles.TextRequest(rng, lengths, letters, earlier, not kind.length.fixed)
        )
        self.notes.setdefault(field.name, style)
        self._strings = [*self._strings[-4:], *values[-2:]]
        return values

    def edges(self, graph: GraphType, n: int, m: int) -> tuple[list[int], list[int]]:
        rng, options = self.rng, graph.options
        tree: str | None = self.plan.tree or rng.pick(graph_shapes.COMMON_TREES)
        needs_tree = "connected" in options or ("acyclic" in options and "directed" not in options)
        if not needs_tree and not self.plan.tree and rng.chance(0.5):
            tree = None
        extras = rng.pick(graph_shapes.COMMON_EXTRAS)
        if self.plan.tree in (graph_shapes.PATH, graph_shapes.RANDOM_TREE):
            extras = "short edges" if tree == graph_shapes.PATH else "random edges"  # a path stays deep
        shape = f"{tree} with {extras}" if tree and m >= n else tree or extras
        self.notes.setdefault("the graph", shape)
        shuffle = self.plan.tree != graph_shapes.PATH and rng.chance(0.7)
        return graph_shapes.edge_columns(
            graph, n, graph_shapes.edges_of_shape(graph, n, m, tree, extras, rng), shuffle, rng
        )

    def slow_graph(self, graph: GraphType, n: int, m: int, weights: Span) -> list[list[int]] | None:
        shape = self.plan.slow_graph
        columns = slow_graphs.slow_graph(shape, graph, n, m, (weights.lo, weights.hi), self.rng) if shape else None
        if shape and columns:
            self.notes.setdefault("the graph", shape)
        return columns

    def parents(self, field: Field, forest: Forest, n: int) -> list[int]:
        """Of 0..n-1, with -1 for a root."""
        rng, tree = self.rng, self.plan.tree or self.rng.pick(graph_shapes.COMMON_TREES)
        self.notes.setdefault(field.name, tree)
        parents = [-1, *graph_shapes.TREES[tree](n, rng)]
        if forest.several and not self.plan.tree:
            for vertex in rng.integers(rng.log_uniform(n), 0, n - 1):
                parents[vertex] = -1
        names = rng.pick((rng.permutation(n), rng.permutation(n), list(range(n)), [0, *range(n - 1, 0, -1)]))
        if forest.root is None:
            names[names.index(0)], names[0] = names[0], 0
        renamed = [-1] * n
        for vertex, parent in enumerate(parents):
            renamed[names[vertex]] = names[parent] if parent >= 0 else -1
        return renamed

    def points(self, field: Field, count: int, xs: Span, ys: Span) -> list[point_shapes.Point] | None:
        """None where the coordinates should be drawn like any other numbers."""
        if self._point_shape is None:
            wanted = field.key not in self.plan.picks and self.rng.chance(0.5)
            self._point_shape = self.rng.pick(tuple(point_shapes.SHAPES)) if wanted else ""
        if not self._point_shape or self.redraws:
            return None
        self.notes.setdefault("the points", self._point_shape)
        # Points that come a few at a time, as on lines of their own, are taken from one shape.
        spare = self._spare_points.setdefault((xs, ys), [])
        if len(spare) < count:
            (left, right), (bottom, top) = (self._within_reach(each, count) for each in (xs, ys))
            shape = point_shapes.SHAPES[self._point_shape](
                count if count > 2 else 6, right - left, top - bottom, self.rng
            )
            spare[:] = [(min(right, left + max(0, x)), min(top, bottom + max(0, y))) for x, y in shape]
        taken, spare[:] = spare[:count], spare[count:]
        return taken

    def _within_reach(self, span: Span, count: int) -> tuple[int, int]:
        if self.plan.reach is None:
            return span.lo, span.hi
        origin, reach = max(span.lo, min(0, span.hi)), max(self.plan.reach, math.isqrt(count) + 1)
        return max(span.lo, origin - reach), min(span.hi, origin + reach)

    def chooser(self, field: Field) -> Callable[[int], int]:
        """For the choices within a pattern. Often it keeps to a few, so that texts have much in common."""
        rng, picked = self.rng, self._picked(f"{field.key} text")
        if picked == RANDOM or self.redraws > 1 or (not picked and rng.chance(0.45)):
            return lambda options: rng.between(0, options - 1)
        usual = [rng.pick((0, 999, rng.between(0, 999))) for _ in range(rng.between(1, 3))]
        noise = 0.0 if picked == "of one letter" else rng.pick((0.02, 0.1, 0.3))

        def choose(options: int) -> int:
            return rng.between(0, options - 1) if rng.chance(noise) else (rng.pick(usual) * (options - 1) + 499) // 999

        return choose

    def with_words(self, field: Field, texts: list[str], words: list[str]) -> list[str]:
        rng = self.rng
        if self._picked(f"{field.key} text") not in (None, RANDOM) or rng.chance(0.3):
            return texts
        words = rng.pick((words, [rng.pick(words)], [rng.pick(words)], rng.pick_many(words, 2)))
        density = rng.pick((1.0, 0.05 + 0.95 * rng.random(), 0.05 + 0.95 * rng.random(), 0.5 ** rng.between(1, 8)))
        self.notes[field.name] = f"with {' and '.join(map(repr, words[:2]))} in it"
        return [text_styles.with_words(text, words, density, rng) for text in texts]


def _reflected_into(values: list[int], span: Span) -> list[int]:
    """Reflects strays back inside, where clamping would pile them on the bounds."""
    if span.first_outside(values) is None:
        return values
    los, his = span.each or ([span.lo] * len(values), [span.hi] * len(values))
    reflected = []
    for value, lo, hi in zip(values, los, his, strict=True):
        if lo <= value <= hi or lo > hi:
            reflected.append(value)
        elif value < lo:
            reflected.append(lo + (lo - value) % (hi - lo + 1))
        else:
            reflected.append(hi - (value - hi) % (hi - lo + 1))
    return reflected


@dataclass
class _Choice:
    position: int
    last: int


class ExhaustiveSource:
    """Makes every sequence of choices in turn, among the `size` least sizes and the `width` values nearest zero."""

    max_redraws = redraws = 0
    even_shares, wants_slow_graph, solves = True, False, False

    def __init__(self, size: int, width: int, single: str, rng: Rng) -> None:
        self.size, self.width, self.single, self.rng = size, width, single, rng
        self._choices: list[_Choice] = []
        self._at = 0

    def advance(self) -> bool:
        del self._choices[self._at :]
        self._at = 0
        while self._choices and self._choices[-1].position >= self._choices[-1].last:
            self._choices.pop()
        if self._choices:
            self._choices[-1].position += 1
        return bool(self._choices)

    def _next(self, lo: int, hi: int) -> int:
        if lo >= hi:
            return lo
        if self._at == len(self._choices):
            self._choices.append(_Choice(0, hi - lo))
        self._at += 1
        return min(hi, lo + self._choices[self._at - 1].position)

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]:
        if key == self.single:
            return [max(lo, min(1, hi))] * count
        options = self.size + 1 if role == "edges" else self.size
        top = min(hi, max(lo, 1) + options - 1)
        return [self._next(lo, top) for _ in range(count)]

    def numbers(self, field: Field, count: int, span: Span) -> list[int]:
        width = max(self.width, count if field.distinct else 0)
        values = []
        for at in range(count):
            lo, hi = span.at(at)
            start = max(lo, min(-((width - 1) // 2), hi - width + 1))
            values.append(self._next(start, min(hi, start + width - 1)))
        return values

    def choices(self, key: str, count: int, options: int) -> list[int]:
        return [self._next(0, min(options, max(self.width, 4)) - 1) for _ in range(count)]

    def decimals(self, most: int) -> int:
        return 0

    def strings(self, field: Field, kind: StringType, lengths: list[int]) -> list[str]:
        last = min(len(kind.alphabet), self.width if len(kind.alphabet) > 4 or self.width < 3 else 4) - 1
        return ["".join(kind.alphabet[self._next(0, last)] for _ in range(length)) for length in lengths]

    def edges(self, graph: GraphType, n: int, m: int) -> tuple[list[int], list[int]]:
        if n > 30:
            raise DeadEnd
        pairs, at, edges = graph_shapes.all_pairs(graph, n), 0, []
        step = int("simple" in graph.options)
        for left in range(m - 1, -1, -1):
            at = self._next(at, len(pairs) - 1 - left * step)
            edges.append(pairs[at])
            at += step
        return graph_shapes.edge_columns(graph, n, edges, False, self.rng)

    def slow_graph(self, graph: GraphType, n: int, m: int, weights: Span) -> None:
        return None

    def parents(self, field: Field, forest: Forest, n: int) -> list[int]:
        """Any vertex for each. The builder mends cycles."""
        chosen = [self._next(-1, min(n, self.size + 1) - 2) for _ in range(n - (forest.root is None))]
        chosen = [-1, *(max(0, each) for each in chosen)] if forest.root is None else chosen
        return [parent + (parent >= vertex) for vertex, parent in enumerate(chosen)]

    def points(self, field: Field, count: int, xs: Span, ys: Span) -> None:
        return None

    def chooser(self, field: Field) -> Callable[[int], int]:
        return lambda options: self._next(0, min(options, self.width) - 1)

    def with_words(self, field: Field, texts: list[str], words: list[str]) -> list[str]:
        """Each text as it is, and then starting with each word that fits."""
        fitting = [["", *(word for word in words[: self.width] if len(word) <= len(text))] for text in texts]
        starts = [each[self._next(0, len(each) - 1)] for each in fitting]
        return [start + text[len(start) :] for start, text in zip(starts, texts, strict=True)]

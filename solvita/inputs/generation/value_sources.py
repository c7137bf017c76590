"""Where a builder's values come from: random styles that follow a plan, or every choice in turn."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from solvita.inputs.generation import graph_shapes, number_styles, text_styles
from solvita.inputs.generation.number_styles import MAXIMUM, MINIMUM, RANDOM, NumberRequest
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.constraints import Span
from solvita.inputs.spec.declarations import ANY_DECIMALS
from solvita.inputs.spec.model import Field, GraphType, NumberType, StringType

ANY, NEAR, ROOT, SECOND, FEW = "any", "near the cap", "about its square root", "one above its minimum", "a few"
ONE_CASE = "one"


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


class ValueSource(Protocol):
    rng: Rng
    max_redraws: int  # how often a row or round that breaks a condition is drawn again
    redraws: int  # how often that has happened to the one in hand
    even_shares: bool

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]: ...
    def numbers(self, field: Field, count: int, span: Span) -> list[int]: ...
    def choices(self, key: str, count: int, options: int) -> list[int]: ...
    def decimals(self, most: int) -> int: ...
    def strings(self, field: Field, kind: StringType, lengths: list[int]) -> list[str]: ...
    def edges(self, graph: GraphType, n: int, m: int) -> tuple[list[int], list[int]]: ...


class RandomSource:
    """Each field of each input draws a style of its own, unless the plan names one."""

    max_redraws = 25

    def __init__(self, plan: GenerationPlan, rng: Rng) -> None:
        self.plan, self.rng, self.even_shares = plan, rng, plan.even_shares
        self.redraws = 0
        self.notes: dict[str, str] = {}
        self._numbers: list[list[int]] = []
        self._strings: list[str] = []
        self._letters: dict[str, str] = {}
        self._last_size = 0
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
            named = {MINIMUM: lo, SECOND: max(lo, 1) + 1, ONE_CASE: 1, FEW: rng.between(1, 3)}
            size = math.isqrt(max(top, 0)) if sizing == ROOT else named.get(sizing, top)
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
    even_shares = True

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

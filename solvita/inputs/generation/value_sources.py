"""Where a builder's values come from: random styles that follow a plan, or every choice in turn."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from solvita.inputs.generation import graph_shapes, number_styles, text_styles
from solvita.inputs.generation.number_styles import MAXIMUM, MINIMUM, RANDOM, Ask
from solvita.inputs.generation.randomness import Dice
from solvita.inputs.spec.declarations import ANY_DECIMALS
from solvita.inputs.spec.model import Field, Graph, Number, Text
from solvita.inputs.spec.rules import Span

ANY, NEAR, ROOT, SECOND, FEW = "any", "near the cap", "about its square root", "one above its minimum", "a few"
ONE_CASE = "one"


class Retry(Exception):
    """These choices lead to no valid input."""


@dataclass(frozen=True)
class Plan:
    size: int  # sizes stay under this, unless their bounds force more
    sizing: str = ANY
    reach: int | None = None  # values stay this near to zero, if their bounds allow
    fills: tuple[str, ...] = number_styles.COMMON_FILLS
    picks: Mapping[str, str] = field(default_factory=dict)  # by key: the style or sizing that it must have
    tree: str | None = None
    even_shares: bool = True  # of a total; otherwise the first round takes all that it can


class Source(Protocol):
    dice: Dice
    patience: int  # how often a row or round that breaks a condition is drawn again
    desperation: int  # how often that has happened to the one in hand
    even_shares: bool

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]: ...
    def numbers(self, field: Field, count: int, span: Span) -> list[int]: ...
    def choices(self, key: str, count: int, options: int) -> list[int]: ...
    def decimals(self, most: int) -> int: ...
    def strings(self, field: Field, kind: Text, lengths: list[int]) -> list[str]: ...
    def edges(self, graph: Graph, n: int, m: int) -> tuple[list[int], list[int]]: ...


class Styled:
    """Each field of each input draws a style of its own, unless the plan names one."""

    patience = 25

    def __init__(self, plan: Plan, dice: Dice) -> None:
        self.plan, self.dice, self.even_shares = plan, dice, plan.even_shares
        self.desperation = 0
        self.notes: dict[str, str] = {}
        self._numbers: list[list[int]] = []
        self._strings: list[str] = []
        self._letters: dict[str, str] = {}
        self._last_size = 0
        # Rounds and fields that share a window have values in common.
        self._windows: dict[tuple[int, int], tuple[int, int]] | None = {} if dice.chance(0.5) else None

    def _picked(self, key: str) -> str | None:
        return self.plan.picks.get(key) if self.desperation < 2 else None

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]:
        dice, cap = self.dice, self.plan.size + self.desperation // 4
        sizing = self.plan.picks.get(key, self.plan.sizing) if self.desperation < 8 else ANY
        cap *= dice.one((1, 2, 3)) if role == "edges" else 1
        top = min(hi, max(cap, lo + min(cap, 4) - 1))
        if sizing == ANY or (sizing == NEAR and dice.chance(0.15)):
            size = max(dice.between(lo, top), dice.between(lo, top) if dice.chance(0.7) else lo)
        elif sizing == NEAR:
            size = dice.one((top, dice.between((lo + 2 * top) // 3, top)))
        else:
            named = {MINIMUM: lo, SECOND: max(lo, 1) + 1, ONE_CASE: 1, FEW: dice.between(1, 3)}
            size = math.isqrt(max(top, 0)) if sizing == ROOT else named.get(sizing, top)
        if sizing in (ANY, NEAR) and lo <= self._last_size <= top and dice.chance(0.1):
            size = self._last_size
        self._last_size = size = max(lo, min(size, hi))
        self._remember([size])
        return [size] * count if count == 1 or sizing == MAXIMUM or dice.chance(0.3) else dice.many(count, lo, size)

    def _remember(self, values: list[int]) -> None:
        self._numbers = [*self._numbers[-7:], values]

    def numbers(self, field: Field, count: int, span: Span) -> list[int]:
        dice, (lo, hi, _) = self.dice, span
        if field.role == "limit" and self.plan.sizing != ANY:
            return self.sizes(field.key, field.role, count, lo, hi)
        if isinstance(field.kind, Number) and field.kind.parents:
            tree = self.plan.tree or dice.one(graph_shapes.COMMON_TREES)
            self.notes.setdefault(field.name, tree)
            return [parent + lo for parent in graph_shapes.TREES[tree](count + 1, dice)]
        picked = self._picked(field.key)
        style = picked or (RANDOM if self.desperation > 2 else dice.one(self.plan.fills))
        if span.each and style in (MINIMUM, MAXIMUM) and (style == MINIMUM or self.plan.reach is None):
            self.notes.setdefault(field.name, style)
            return list(span.each[style == MAXIMUM])
        ask = self._narrowed(field, Ask(dice, count, lo, hi, self._numbers), bool(picked))
        values = _folded(number_styles.FILLS[style](ask), Span(ask.lo, ask.hi))
        if count > 2 and not picked and dice.chance(0.3):
            arrangement = dice.one(tuple(number_styles.ARRANGEMENTS))
            values, style = number_styles.ARRANGEMENTS[arrangement](values, dice), f"{style} and {arrangement}"
        if span.each and not picked and dice.chance(0.15):
            values, style = [least + dice.between(0, 2) for least in span.each[0]], "near its minimum"
        narrow = f" within {ask.lo}..{ask.hi}" if (ask.lo, ask.hi) != (lo, hi) and hi < 1 << 64 else ""
        if count > 1 or not narrow:
            self.notes.setdefault(field.name, style + ("" if field.is_real else narrow))
        values = _folded(values, span) if span.each else values
        self._remember(values)
        return values

    def _narrowed(self, field: Field, ask: Ask, picked: bool) -> Ask:
        if self.plan.reach is not None:
            reach = max(self.plan.reach, ask.size * field.distinct) << max(0, self.desperation - 2)
            ask = ask._replace(lo=max(ask.lo, ask.origin - reach), hi=min(ask.hi, ask.origin + reach))
        if picked or self.desperation > 2 or self.plan.fills is not number_styles.COMMON_FILLS:
            return ask
        if self._windows is None:
            lo, hi = number_styles.window(ask)
        else:
            lo, hi = self._windows.get((ask.lo, ask.hi)) or number_styles.window(ask)
            self._windows[ask.lo, ask.hi] = lo, hi
        return ask._replace(lo=lo, hi=hi)

    def choices(self, key: str, count: int, options: int) -> list[int]:
        dice, picked = self.dice, self._picked(key)
        if picked in (MINIMUM, MAXIMUM):
            return [0 if picked == MINIMUM else options - 1] * count
        if picked or count == 1 or dice.chance(0.4):
            return dice.many(count, 0, options - 1)
        values = dice.picks(dice.skewed(range(options)), count)
        return number_styles.ARRANGEMENTS[dice.one(("shuffled", "shuffled", "sorted", "in runs"))](values, dice)

    def decimals(self, most: int) -> int:
        most = 6 if most == ANY_DECIMALS else most
        if self.plan.reach is not None:
            return min(most, self.dice.one((0, 0, 0, 1)))
        return self.dice.one((most, most, 0, self.dice.between(0, most)))

    def strings(self, field: Field, kind: Text, lengths: list[int]) -> list[str]:
        dice, picked = self.dice, self._picked(f"{field.key} text")
        style = picked or (RANDOM if self.desperation > 2 else dice.one(text_styles.COMMON_FILLS))
        if picked or self.desperation > 1:
            letters = kind.alphabet
        elif kind.alphabet in self._letters and dice.chance(0.8):
            letters = self._letters[kind.alphabet]
        else:
            letters = self._letters[kind.alphabet] = text_styles.some_letters(dice, kind.alphabet)
        earlier = [text for text in self._strings if not text.strip(kind.alphabet)]
        values = text_styles.FILLS[style](text_styles.Ask(dice, lengths, letters, earlier, not kind.length.fixed))
        self.notes.setdefault(field.name, style)
        self._strings = [*self._strings[-4:], *values[-2:]]
        return values

    def edges(self, graph: Graph, n: int, m: int) -> tuple[list[int], list[int]]:
        dice, options = self.dice, graph.options
        tree: str | None = self.plan.tree or dice.one(graph_shapes.COMMON_TREES)
        needs_tree = "connected" in options or ("acyclic" in options and "directed" not in options)
        if not needs_tree and not self.plan.tree and dice.chance(0.5):
            tree = None
        extras = dice.one(graph_shapes.COMMON_EXTRAS)
        if self.plan.tree in (graph_shapes.PATH, graph_shapes.RANDOM_TREE):
            extras = "short edges" if tree == graph_shapes.PATH else "random edges"  # a path stays deep
        self.notes.setdefault("the graph", " with ".join(filter(None, [tree, extras * (m >= n or not tree)])))
        disguise = self.plan.tree != graph_shapes.PATH and dice.chance(0.7)
        return graph_shapes.labelled(graph, n, graph_shapes.shaped(graph, n, m, tree, extras, dice), disguise, dice)


def _folded(values: list[int], span: Span) -> list[int]:
    """Reflects strays back inside, where clamping would pile them on the bounds."""
    if span.first_outside(values) is None:
        return values
    los, his = span.each or ([span.lo] * len(values), [span.hi] * len(values))
    return [
        value
        if lo <= value <= hi or lo > hi
        else lo + (lo - value) % (hi - lo + 1)
        if value < lo
        else hi - (value - hi) % (hi - lo + 1)
        for value, lo, hi in zip(values, los, his, strict=True)
    ]


class Odometer:
    """Makes every sequence of choices in turn, among the `size` least sizes and the `width` values nearest zero."""

    patience = desperation = 0
    even_shares = True

    def __init__(self, size: int, width: int, single: str, dice: Dice) -> None:
        self.size, self.width, self.single, self.dice = size, width, single, dice
        self._wheels: list[list[int]] = []  # each choice's position, and its last
        self._at = 0

    def advance(self) -> bool:
        del self._wheels[self._at :]
        self._at = 0
        while self._wheels and self._wheels[-1][0] >= self._wheels[-1][1]:
            self._wheels.pop()
        if self._wheels:
            self._wheels[-1][0] += 1
        return bool(self._wheels)

    def _next(self, lo: int, hi: int) -> int:
        if lo >= hi:
            return lo
        if self._at == len(self._wheels):
            self._wheels.append([0, hi - lo])
        self._at += 1
        return min(hi, lo + self._wheels[self._at - 1][0])

    def sizes(self, key: str, role: str, count: int, lo: int, hi: int) -> list[int]:
        if key == self.single:
            return [max(lo, min(1, hi))] * count
        top = min(hi, max(lo, 1) + self.size - 1 + (role == "edges"))
        return [self._next(lo, top) for _ in range(count)]

    def numbers(self, field: Field, count: int, span: Span) -> list[int]:
        width = max(self.width, count * field.distinct)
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

    def strings(self, field: Field, kind: Text, lengths: list[int]) -> list[str]:
        last = min(len(kind.alphabet), self.width if len(kind.alphabet) > 4 or self.width < 3 else 4) - 1
        return ["".join(kind.alphabet[self._next(0, last)] for _ in range(length)) for length in lengths]

    def edges(self, graph: Graph, n: int, m: int) -> tuple[list[int], list[int]]:
        if n > 30:
            raise Retry
        pairs, at, edges = graph_shapes.all_pairs(graph, n), 0, []
        step = int("simple" in graph.options)
        for left in range(m - 1, -1, -1):
            at = self._next(at, len(pairs) - 1 - left * step)
            edges.append(pairs[at])
            at += step
        return graph_shapes.labelled(graph, n, edges, False, self.dice)

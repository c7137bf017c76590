"""Ways to fill and arrange a list of integers. Each is known by the words that describe it in a label.

A style may stray outside its bounds: the caller folds such values back.
"""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple, TypeVar

from solvita.inputs.generation.randomness import Dice
from solvita.inputs.spec.expressions import is_prime

T = TypeVar("T")
MINIMUM, MAXIMUM, RANDOM = "at its minimum", "at its maximum", "random"
_POOL = 400  # values that are dear to make are drawn this often, then reused
_COMPOSITES = (6, 12, 60, 360, 5040, 720720, 735134400, 963761198400, 897612484786617600)


class Ask(NamedTuple):
    dice: Dice
    size: int
    lo: int
    hi: int
    earlier: list[list[int]]  # what this input has drawn so far

    @property
    def origin(self) -> int:
        return max(self.lo, min(0, self.hi))

    @property
    def extent(self) -> int:
        return max(-self.lo, self.hi, 1)

    def any(self) -> int:
        return self.dice.between(self.lo, self.hi)

    def signed(self, value: int) -> int:
        return -value if self.lo < 0 and (self.hi <= 0 or self.dice.chance(0.5)) else value

    def jitter(self) -> int:
        return self.dice.one((-1, 0, 0, 1))

    def known(self) -> int:
        return self.dice.one(self.dice.one(self.earlier)) if self.earlier else self.any()


Fill = Callable[[Ask], list[int]]


def _one_by_one(make: Callable[[Ask], int]) -> Fill:
    def fill(ask: Ask) -> list[int]:
        pool = [make(ask) for _ in range(min(ask.size, _POOL))]
        return pool if ask.size <= _POOL else ask.dice.picks(pool, ask.size)

    return fill


def _any_magnitude(ask: Ask) -> int:
    return ask.origin + ask.signed(ask.dice.scaled(ask.hi - ask.lo))


def _extreme(ask: Ask) -> int:
    lo, hi = ask.lo, ask.hi
    return ask.dice.one((lo, lo, hi, hi, hi, lo + 1, hi - 1, ask.origin, ask.origin + ask.jitter(), (lo + hi) // 2))


def _power_of_two(ask: Ask) -> int:
    top = ask.extent.bit_length() - 1
    bits = ask.dice.one((top, ask.dice.between(0, top), ask.dice.one((7, 8, 15, 16, 24, 31, 32, 53))))
    return ask.signed((1 << min(bits, top)) + ask.jitter())


def _round(ask: Ask) -> int:
    unit = 10 ** ask.dice.between(0, len(str(ask.extent)) - 1)
    return ask.signed(unit * ask.dice.one((1, ask.dice.between(1, max(1, min(9, ask.extent // unit))))) + ask.jitter())


def _prime(ask: Ask) -> int:
    value = min(abs(ask.any()), 1 << 64)
    return ask.signed(next((each for each in range(value, 1, -1) if is_prime(each)), 2))


def _square(ask: Ask) -> int:
    root = math.isqrt(abs(ask.any()))
    return ask.signed(ask.dice.one((root * root, root * root, root * (root - 1) // 2)) + ask.jitter())


def _divisible(ask: Ask) -> int:
    value = ask.dice.one([1, *(each for each in _COMPOSITES if each <= ask.extent)][-2:])
    return ask.signed(value * ask.dice.between(1, ask.extent // value))


def _echo(ask: Ask) -> int:
    a, b = ask.known(), ask.known()
    times = ask.dice.between(1, max(1, min(ask.extent // (abs(a) or 1), 1 << ask.dice.between(1, 30))))
    related = (a, a, a, a + b, a + b, abs(a - b), a * times, a * times, a // 2, 2 * a, -a, a * b)
    return ask.dice.one([value for value in related if ask.lo <= value <= ask.hi] or [ask.any()]) + ask.jitter()


def _few(ask: Ask) -> list[int]:
    return ask.dice.picks(ask.dice.skewed(ask.dice.many(ask.dice.between(2, 4), ask.lo, ask.hi)), ask.size)


def _pairs(ask: Ask) -> list[int]:
    return ask.dice.mixed((ask.dice.many((ask.size + 1) // 2, ask.lo, ask.hi) * 2)[: ask.size])


def _one_differs(ask: Ask) -> list[int]:
    values = [ask.dice.one((ask.lo, ask.hi, ask.any()))] * ask.size
    values[ask.dice.one((0, -1, ask.dice.between(0, ask.size - 1)))] = ask.dice.one((ask.lo, ask.hi, ask.any()))
    return values


def _multiples(ask: Ask) -> list[int]:
    step = abs(ask.known()) if ask.dice.chance(0.5) else ask.dice.scaled(ask.extent)
    step = max(1, min(step, ask.extent))
    return [value * step for value in ask.dice.many(ask.size, ask.lo // step, ask.hi // step)]


def _progression(ask: Ask) -> list[int]:
    step = ask.dice.one((1, 1 + ask.dice.scaled((ask.hi - ask.lo) // ask.size)))
    start = ask.dice.one((ask.lo, ask.dice.between(ask.lo, max(ask.lo, ask.hi - step * (ask.size - 1)))))
    return list(range(start, start + step * ask.size, step))


def _spread(ask: Ask) -> list[int]:
    return [ask.lo + (ask.hi - ask.lo) * at // max(1, ask.size - 1) for at in range(ask.size)]


def _walk(ask: Ask) -> list[int]:
    return list(accumulate(ask.dice.many(ask.size - 1, -1, ask.dice.between(1, 2)), initial=ask.any()))


def _near_copy(ask: Ask) -> list[int]:
    alike = [values for values in ask.earlier if len(values) == ask.size]
    values = list(ask.dice.one(alike)) if alike else FILLS[RANDOM](ask)
    for at in ask.dice.many(ask.dice.between(0, 2), 0, ask.size - 1):
        values[at] += ask.dice.one((-1, 1))
    return values


def _mixture(ask: Ask) -> list[int]:
    cut = ask.dice.between(0, ask.size)
    parts = [FILLS[ask.dice.one(COMMON_FILLS[:-3])](ask._replace(size=size)) for size in (cut, ask.size - cut) if size]
    return ask.dice.mixed([value for part in parts for value in part])


FILLS: dict[str, Fill] = {
    RANDOM: lambda ask: ask.dice.many(ask.size, ask.lo, ask.hi),
    MINIMUM: lambda ask: [ask.lo] * ask.size,
    MAXIMUM: lambda ask: [ask.hi] * ask.size,
    "just above its minimum": lambda ask: [ask.lo + 1] * ask.size,
    "just below its maximum": lambda ask: [ask.hi - 1] * ask.size,
    "near its maximum": lambda ask: ask.dice.many(ask.size, ask.hi - min(ask.size, (ask.hi - ask.lo) // 8), ask.hi),
    "at either bound": lambda ask: ask.dice.picks((ask.lo, ask.hi), ask.size),
    "alternating between its bounds": lambda ask: ([ask.lo, ask.hi] * ask.size)[: ask.size],
    "nearest zero": lambda ask: [ask.origin] * ask.size,
    "rising": _spread,
    "falling": lambda ask: _spread(ask)[::-1],
    "all equal": lambda ask: [ask.any()] * ask.size,
    "all equal but one": _one_differs,
    "of few distinct values": _few,
    "in equal pairs": _pairs,
    "in progression": _progression,
    "in small steps": _walk,
    "of multiples": _multiples,
    "copied from earlier values": _near_copy,
    "of any magnitude": _one_by_one(_any_magnitude),
    "extreme": _one_by_one(_extreme),
    "near powers of two": _one_by_one(_power_of_two),
    "near round numbers": _one_by_one(_round),
    "near squares": _one_by_one(_square),
    "prime": _one_by_one(_prime),
    "rich in divisors": _one_by_one(_divisible),
    "related to earlier values": _one_by_one(_echo),
    "of mixed kinds": _mixture,
}
# Repeats make a style likelier. The mixtures come last, since they draw from the rest.
COMMON_FILLS = (
    *[RANDOM] * 16,
    *["related to earlier values", "of any magnitude"] * 3,
    *["extreme", "of few distinct values"] * 2,
    *(name for name in FILLS if "just" not in name),
    *["of mixed kinds"] * 2,
)
EDGE_FILLS = (
    *["extreme", "near powers of two", MAXIMUM] * 3,
    *[MINIMUM, "at either bound", "near its maximum", "related to earlier values"] * 2,
    *("just above its minimum", "just below its maximum", "nearest zero", "near round numbers", "near squares"),
    *("all equal but one", "prime", "rich in divisors", RANDOM),
)


def window(ask: Ask) -> tuple[int, int]:
    """A part of the range, often a narrow one, so that values tie and nearly tie."""
    dice, lo, hi = ask.dice, ask.lo, ask.hi
    if dice.chance(0.4):
        return lo, hi
    width = dice.one((1, 2, ask.size, 2 * ask.size + 2, 10, dice.scaled(hi - lo), dice.scaled(hi - lo)))
    centre = dice.one((ask.origin, ask.origin, ask.origin, lo, hi, hi, ask.any(), max(lo, min(hi, ask.known()))))
    return max(lo, centre - width), min(hi, centre + width)


def _nearly_sorted(values: list[int], dice: Dice) -> list[int]:
    values = sorted(values)
    a, b = dice.many(2, 0, len(values) - 1)
    values[a], values[b] = values[b], values[a]
    return values


def _peak(values: list[int], dice: Dice) -> list[int]:
    values = sorted(values, reverse=dice.chance(0.5))
    return values[::2] + values[1::2][::-1]


def _zigzag(values: list[int], _: Dice) -> list[int]:
    values, half = sorted(values), (len(values) + 1) // 2
    values[::2], values[1::2] = values[:half], values[half:][::-1]
    return values


def _rotated(values: list[int], dice: Dice) -> list[int]:
    values, cut = sorted(values), dice.one((1, -1, dice.between(0, len(values))))
    return values[cut:] + values[:cut]


def periodic(values: list[T], dice: Dice) -> list[T]:
    period = values[: 2 + dice.scaled(len(values) // 3)]
    return (period * (len(values) // len(period) + 1))[: len(values)]


def mirrored(values: list[T], _: Dice) -> list[T]:
    return values[: (len(values) + 1) // 2] + values[: len(values) // 2][::-1]


def in_runs(values: list[T], dice: Dice) -> list[T]:
    longest, runs = 2 + dice.scaled(len(values) // 2), list[T]()
    for value in values:
        if len(runs) >= len(values):
            break
        runs += [value] * dice.between(1, longest)
    return runs[: len(values)]


ARRANGEMENTS: dict[str, Callable[[list[int], Dice], list[int]]] = {
    "sorted": lambda values, _: sorted(values),
    "reversed": lambda values, _: sorted(values, reverse=True),
    "shuffled": lambda values, dice: dice.mixed(values),
    "nearly sorted": _nearly_sorted,
    "with one peak or valley": _peak,
    "zigzag": _zigzag,
    "sorted and rotated": _rotated,
    "periodic": periodic,
    "mirrored": mirrored,
    "in runs": in_runs,
}

"""Ways to fill and arrange a list of integers. Each is known by the words that describe it in a label.

A style may stray outside its bounds: the caller folds such values back.
"""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple, TypeVar

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.expressions import is_prime

T = TypeVar("T")
MINIMUM, MAXIMUM, RANDOM = "at its minimum", "at its maximum", "random"
_POOL = 400  # values that are dear to make are drawn this often, then reused
_COMPOSITES = (6, 12, 60, 360, 5040, 720720, 735134400, 963761198400, 897612484786617600)


class NumberRequest(NamedTuple):
    rng: Rng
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
        return self.rng.between(self.lo, self.hi)

    def signed(self, value: int) -> int:
        return -value if self.lo < 0 and (self.hi <= 0 or self.rng.chance(0.5)) else value

    def jitter(self) -> int:
        return self.rng.pick((-1, 0, 0, 1))

    def known(self) -> int:
        return self.rng.pick(self.rng.pick(self.earlier)) if self.earlier else self.any()


NumberStyle = Callable[[NumberRequest], list[int]]


def _one_by_one(make: Callable[[NumberRequest], int]) -> NumberStyle:
    def fill(request: NumberRequest) -> list[int]:
        pool = [make(request) for _ in range(min(request.size, _POOL))]
        return pool if request.size <= _POOL else request.rng.pick_many(pool, request.size)

    return fill


def _any_magnitude(request: NumberRequest) -> int:
    return request.origin + request.signed(request.rng.log_uniform(request.hi - request.lo))


def _extreme(request: NumberRequest) -> int:
    lo, hi = request.lo, request.hi
    return request.rng.pick(
        (lo, lo, hi, hi, hi, lo + 1, hi - 1, request.origin, request.origin + request.jitter(), (lo + hi) // 2)
    )


def _power_of_two(request: NumberRequest) -> int:
    top = request.extent.bit_length() - 1
    bits = request.rng.pick((top, request.rng.between(0, top), request.rng.pick((7, 8, 15, 16, 24, 31, 32, 53))))
    return request.signed((1 << min(bits, top)) + request.jitter())


def _round(request: NumberRequest) -> int:
    unit = 10 ** request.rng.between(0, len(str(request.extent)) - 1)
    return request.signed(
        unit * request.rng.pick((1, request.rng.between(1, max(1, min(9, request.extent // unit))))) + request.jitter()
    )


def _prime(request: NumberRequest) -> int:
    value = min(abs(request.any()), 1 << 64)
    return request.signed(next((each for each in range(value, 1, -1) if is_prime(each)), 2))


def _square(request: NumberRequest) -> int:
    root = math.isqrt(abs(request.any()))
    return request.signed(request.rng.pick((root * root, root * root, root * (root - 1) // 2)) + request.jitter())


def _divisible(request: NumberRequest) -> int:
    value = request.rng.pick([1, *(each for each in _COMPOSITES if each <= request.extent)][-2:])
    return request.signed(value * request.rng.between(1, request.extent // value))


def _related_to_earlier(request: NumberRequest) -> int:
    a, b = request.known(), request.known()
    times = request.rng.between(1, max(1, min(request.extent // (abs(a) or 1), 1 << request.rng.between(1, 30))))
    related = (a, a, a, a + b, a + b, abs(a - b), a * times, a * times, a // 2, 2 * a, -a, a * b)
    return (
        request.rng.pick([value for value in related if request.lo <= value <= request.hi] or [request.any()])
        + request.jitter()
    )


def _few(request: NumberRequest) -> list[int]:
    return request.rng.pick_many(
        request.rng.skewed(request.rng.integers(request.rng.between(2, 4), request.lo, request.hi)), request.size
    )


def _pairs(request: NumberRequest) -> list[int]:
    return request.rng.shuffled(
        (request.rng.integers((request.size + 1) // 2, request.lo, request.hi) * 2)[: request.size]
    )


def _one_differs(request: NumberRequest) -> list[int]:
    values = [request.rng.pick((request.lo, request.hi, request.any()))] * request.size
    values[request.rng.pick((0, -1, request.rng.between(0, request.size - 1)))] = request.rng.pick(
        (request.lo, request.hi, request.any())
    )
    return values


def _multiples(request: NumberRequest) -> list[int]:
    step = abs(request.known()) if request.rng.chance(0.5) else request.rng.log_uniform(request.extent)
    step = max(1, min(step, request.extent))
    return [value * step for value in request.rng.integers(request.size, request.lo // step, request.hi // step)]


def _progression(request: NumberRequest) -> list[int]:
    step = request.rng.pick((1, 1 + request.rng.log_uniform((request.hi - request.lo) // request.size)))
    start = request.rng.pick(
        (request.lo, request.rng.between(request.lo, max(request.lo, request.hi - step * (request.size - 1))))
    )
    return list(range(start, start + step * request.size, step))


def _spread(request: NumberRequest) -> list[int]:
    return [request.lo + (request.hi - request.lo) * at // max(1, request.size - 1) for at in range(request.size)]


def _walk(request: NumberRequest) -> list[int]:
    return list(
        accumulate(request.rng.integers(request.size - 1, -1, request.rng.between(1, 2)), initial=request.any())
    )


def _near_copy(request: NumberRequest) -> list[int]:
    alike = [values for values in request.earlier if len(values) == request.size]
    values = list(request.rng.pick(alike)) if alike else STYLES[RANDOM](request)
    for at in request.rng.integers(request.rng.between(0, 2), 0, request.size - 1):
        values[at] += request.rng.pick((-1, 1))
    return values


def _mixture(request: NumberRequest) -> list[int]:
    cut = request.rng.between(0, request.size)
    parts = [
        STYLES[request.rng.pick(COMMON_STYLES[:-3])](request._replace(size=size))
        for size in (cut, request.size - cut)
        if size
    ]
    return request.rng.shuffled([value for part in parts for value in part])


STYLES: dict[str, NumberStyle] = {
    RANDOM: lambda request: request.rng.integers(request.size, request.lo, request.hi),
    MINIMUM: lambda request: [request.lo] * request.size,
    MAXIMUM: lambda request: [request.hi] * request.size,
    "just above its minimum": lambda request: [request.lo + 1] * request.size,
    "just below its maximum": lambda request: [request.hi - 1] * request.size,
    "near its maximum": lambda request: request.rng.integers(
        request.size, request.hi - min(request.size, (request.hi - request.lo) // 8), request.hi
    ),
    "at either bound": lambda request: request.rng.pick_many((request.lo, request.hi), request.size),
    "alternating between its bounds": lambda request: ([request.lo, request.hi] * request.size)[: request.size],
    "nearest zero": lambda request: [request.origin] * request.size,
    "rising": _spread,
    "falling": lambda request: _spread(request)[::-1],
    "all equal": lambda request: [request.any()] * request.size,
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
    "related to earlier values": _one_by_one(_related_to_earlier),
    "of mixed kinds": _mixture,
}
# Repeats make a style likelier. The mixtures come last, since they draw from the rest.
COMMON_STYLES = (
    *[RANDOM] * 16,
    *["related to earlier values", "of any magnitude"] * 3,
    *["extreme", "of few distinct values"] * 2,
    *(name for name in STYLES if "just" not in name),
    *["of mixed kinds"] * 2,
)
BOUNDARY_STYLES = (
    *["extreme", "near powers of two", MAXIMUM] * 3,
    *[MINIMUM, "at either bound", "near its maximum", "related to earlier values"] * 2,
    *("just above its minimum", "just below its maximum", "nearest zero", "near round numbers", "near squares"),
    *("all equal but one", "prime", "rich in divisors", RANDOM),
)


def window(request: NumberRequest) -> tuple[int, int]:
    """A part of the range, often a narrow one, so that values tie and nearly tie."""
    rng, lo, hi = request.rng, request.lo, request.hi
    if rng.chance(0.4):
        return lo, hi
    width = rng.pick((1, 2, request.size, 2 * request.size + 2, 10, rng.log_uniform(hi - lo), rng.log_uniform(hi - lo)))
    centre = rng.pick(
        (request.origin, request.origin, request.origin, lo, hi, hi, request.any(), max(lo, min(hi, request.known())))
    )
    return max(lo, centre - width), min(hi, centre + width)


def _nearly_sorted(values: list[int], rng: Rng) -> list[int]:
    values = sorted(values)
    a, b = rng.integers(2, 0, len(values) - 1)
    values[a], values[b] = values[b], values[a]
    return values


def _peak(values: list[int], rng: Rng) -> list[int]:
    values = sorted(values, reverse=rng.chance(0.5))
    return values[::2] + values[1::2][::-1]


def _zigzag(values: list[int], _: Rng) -> list[int]:
    values, half = sorted(values), (len(values) + 1) // 2
    values[::2], values[1::2] = values[:half], values[half:][::-1]
    return values


def _rotated(values: list[int], rng: Rng) -> list[int]:
    values, cut = sorted(values), rng.pick((1, -1, rng.between(0, len(values))))
    return values[cut:] + values[:cut]


def periodic(values: list[T], rng: Rng) -> list[T]:
    period = values[: 2 + rng.log_uniform(len(values) // 3)]
    return (period * (len(values) // len(period) + 1))[: len(values)]


def mirrored(values: list[T], _: Rng) -> list[T]:
    return values[: (len(values) + 1) // 2] + values[: len(values) // 2][::-1]


def in_runs(values: list[T], rng: Rng) -> list[T]:
    longest, runs = 2 + rng.log_uniform(len(values) // 2), list[T]()
    for value in values:
        if len(runs) >= len(values):
            break
        runs += [value] * rng.between(1, longest)
    return runs[: len(values)]


ARRANGEMENTS: dict[str, Callable[[list[int], Rng], list[int]]] = {
    "sorted": lambda values, _: sorted(values),
    "reversed": lambda values, _: sorted(values, reverse=True),
    "shuffled": lambda values, rng: rng.shuffled(values),
    "nearly sorted": _nearly_sorted,
    "with one peak or valley": _peak,
    "zigzag": _zigzag,
    "sorted and rotated": _rotated,
    "periodic": periodic,
    "mirrored": mirrored,
    "in runs": in_runs,
}

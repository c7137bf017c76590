"""Finds an integer, near a wished one, that meets some conditions."""

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.expressions import Env, Expr, Undefined, apply

COMPARISONS = ("<", "<=", "==", "!=", ">=", ">")
_MOST_TRIES, _WIDEST_SEARCH = 60, 1 << 200


class Check(NamedTuple):
    """A condition; for the body of a loop, with the value of the loop's variable."""

    test: Expr
    variable: str = ""
    value: int = 0


class _Clues(NamedTuple):
    gaps: list[Expr]  # the left side of each comparison less its right
    moduli: list[Expr]
    operands: list[Expr]


@lru_cache(maxsize=256)
def clues_of(test: Expr) -> _Clues:
    parts = list(_outside_loops(test))
    return _Clues(
        [apply("-", *part.args) for part in parts if part.op in COMPARISONS],
        [part.args[1] for part in parts if part.op == "%"],
        [part for part in parts if part.op in ("name", "item", "constant")],
    )


def _outside_loops(expr: Expr) -> Iterator[Expr]:
    yield expr
    for arg in () if expr.op in ("for", "item") else expr.args:
        yield from _outside_loops(arg)


def value_of(expr: Expr, env: Env) -> Any:
    """None where it has none."""
    try:
        return expr(env)
    except Undefined:
        return None


def first_broken(checks: Sequence[Check], env: Env) -> Check | None:
    for check in checks:
        env[check.variable] = check.value
        if not value_of(check.test, env):
            return check
    return None


def bisect_range(lo: int, hi: int, fits: Callable[[int], bool]) -> tuple[int, int]:
    """If just one end fits, moves the other in to where fitting stops."""
    if lo >= hi:
        return lo, hi
    low_fits = fits(lo)
    if low_fits == fits(hi):
        return lo, hi
    good, bad = (lo, hi) if low_fits else (hi, lo)
    while abs(good - bad) > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if fits(middle) else (good, middle)
    return (lo, good) if low_fits else (good, hi)


class Solver(NamedTuple):
    env: Env
    checks: Sequence[Check]
    put: Callable[[int], object]
    """Gives the unknown a value in `env`."""
    rng: Rng
    allowed: Callable[[int], bool] | None = None

    def solve(self, wish: int, lo: int, hi: int, tries: int = _MOST_TRIES) -> int | None:
        """What it finds is left in place."""
        queue, tried = deque([max(lo, min(hi, wish))]), set[int]()
        guesses: Iterator[int] | None = None
        broken_at: deque[tuple[Check, int]] = deque()
        while len(tried) < tries:
            if not queue and broken_at and len(tried) < tries // 4:
                queue.extend(self._roots(*broken_at.popleft()))
                continue
            if not queue:
                guesses = guesses or self._guesses(wish, lo, hi)
                if (guess := next(guesses, None)) is None:
                    return None
                queue.append(guess)
            value = queue.popleft()
            if value in tried or not lo <= value <= hi:
                continue
            tried.add(value)
            self.put(value)
            if broken := first_broken(self.checks, self.env):
                broken_at.append((broken, value))
            elif self.allowed is None or self.allowed(value):
                return value
            else:
                queue.extend((value - 1, value + 1) if len(tried) < tries // 2 else ())
        return None

    def _at(self, expr: Expr, check: Check, value: int) -> Any:
        self.put(value)
        self.env[check.variable] = check.value
        return value_of(expr, self.env)

    def _roots(self, check: Check, value: int) -> list[int]:
        """Where each comparison would turn if it were linear. Most are, at least piece by piece."""
        roots, clues = [], clues_of(check.test)
        for gap in clues.gaps:
            here, above = self._at(gap, check, value), self._at(gap, check, value + 1)
            if here is None or above is None or here == above:
                continue
            root = value - int(here // (above - here))
            roots += [root, root - 1, root + 1]
            for modulus in clues.moduli:
                if isinstance(step := value_of(modulus, self.env), int):
                    roots += [root + step, root - step, value - value % (step or 1)]
        return [*roots, value - 1, value + 1]

    def _guesses(self, wish: int, lo: int, hi: int) -> Iterator[int]:
        for check in self.checks:
            clues = clues_of(check.test)
            known = [each for part in clues.operands if isinstance(each := self._at(part, check, wish), int)]
            known = [each for each in dict.fromkeys(known) if each != wish and abs(each) < _WIDEST_SEARCH]
            if hi - lo < _WIDEST_SEARCH:
                for gap in clues.gaps:
                    yield from self._crossing(gap, check, lo, hi)
            for each in known:
                yield from (math.gcd(each, wish), wish - wish % (each or 1), each, each + 1, each - 1)
        yield from (lo, hi, 1, 0)
        yield from range(max(lo, wish - 6), min(hi, wish + 6) + 1)
        for _ in range(20 if lo < hi < lo + _WIDEST_SEARCH else 0):
            yield from (self.rng.between(lo, hi), lo + self.rng.log_uniform(hi - lo))

    def _crossing(self, gap: Expr, check: Check, lo: int, hi: int) -> tuple[int, ...]:
        def is_below(value: int) -> bool:
            found = self._at(gap, check, value)
            return found is not None and bool(found < 0)

        start, end = bisect_range(lo, hi, is_below)
        edge = end if end != hi else start
        return () if (start, end) == (lo, hi) else (edge, edge + 1, edge - 1, edge + 2, edge - 2)

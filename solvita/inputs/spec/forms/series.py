"""Finds the terms of a series next to a number, which may have a million digits."""

from typing import Any

from solvita.inputs.spec.expressions import Env, TooLarge, Undefined
from solvita.inputs.spec.model import Multiples, Powers, Series, Terms


def terms_around(series: Series, number: Any, env: Env) -> tuple[Any, Any]:
    """The greatest term that is at most the number, and the least that is at least it. Either may be None."""
    from flint import fmpz

    number = fmpz(number)
    if isinstance(series, Terms):
        return _searched(series, number, env)
    if isinstance(series, Multiples):
        step = series.step(env)
        if not isinstance(step, int) or not step:
            raise Undefined("a number can only be a multiple of a whole number other than 0")
        below = number - number % abs(step)
        return below, below if below == number else below + abs(step)
    return _powers(series, number)


def _powers(series: Powers, number: Any) -> tuple[Any, Any]:
    if number < 0:
        return None, number * 0
    root = number.root(series.exponent)
    below = root**series.exponent
    return below, below if below == number else (root + 1) ** series.exponent


def _searched(series: Terms, number: Any, env: Env) -> tuple[Any, Any]:
    from flint import fmpz

    def term(index: int) -> Any:
        env[series.index] = fmpz(index)
        try:
            value = series.term(env)
        except TooLarge:
            return None
        if not isinstance(value, int | fmpz):
            raise Undefined("a term of its series is not a whole number")
        return fmpz(value)

    def is_within(index: int) -> bool:
        return index <= last and (value := term(index)) is not None and value <= number

    first, last = int(series.indices.lo(env)), int(series.indices.hi(env))
    if not is_within(first):
        return None, term(first) if first <= last else None
    # Doubling first keeps every term that is computed near the number's size.
    good, step = first, 1
    while is_within(good + step):
        good, step = good + step, 2 * step
    while step := step // 2:
        good += step if is_within(good + step) else 0
    below = term(good)
    return below, below if below == number else term(good + 1) if good < last else None

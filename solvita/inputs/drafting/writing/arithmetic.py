"""Writes terms in the spec language, and estimates their values."""

import math
from collections.abc import Callable

from solvita.inputs.drafting.text.terms import Term

Interval = tuple[float, float]
ANYTHING: Interval = (-math.inf, math.inf)
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "%": 2, "neg": 3, "^": 4}


class Unwritable(Exception):
    """The spec language cannot say this here."""


def written(term: Term, leaf: Callable[[Term], str | None], above: int = 0) -> str:
    """`leaf` writes the values, and whatever else it knows better."""
    if (text := leaf(term)) is not None:
        return text
    if term.op == "number":
        return term.text if term.integer is None else str(term.integer)
    if term.op == "text":
        return f"'{term.text}'" if term.text == '"' else f'"{term.text}"'
    if term.op in ("min", "max", "gcd", "sqrt", "abs", "sum", "count"):
        return f"{term.op}({', '.join(written(arg, leaf) for arg in term.args)})"
    if not (binding := _BINDING.get(term.op)):
        raise Unwritable
    if term.op == "neg":
        text = "-" + written(term.args[0], leaf, binding)
    else:
        left, right = term.args
        text = written(left, leaf, binding + (term.op == "^")) + term.op + written(right, leaf, binding + 1)
    return f"({text})" if binding < above else text


def span(term: Term, of_value: Callable[[Term], Interval]) -> Interval:
    """The least and the greatest that it can be."""
    if term.op == "number":
        return float(term.text), float(term.text)
    if term.op == "value":
        return of_value(term)
    if term.op not in ("neg", "min", "max", *_OPERATIONS):
        return ANYTHING
    spans = [span(arg, of_value) for arg in term.args]
    if term.op == "neg":
        return -spans[0][1], -spans[0][0]
    if term.op in ("min", "max"):
        pick = min if term.op == "min" else max
        return pick(low for low, _ in spans), pick(high for _, high in spans)
    if (term.op == "/" and spans[1][0] <= 0) or (term.op == "^" and min(spans[0][0], spans[1][0]) < 0):
        return ANYTHING
    try:
        corners = [_OPERATIONS[term.op](left, right) for left in spans[0] for right in spans[1]]
    except ArithmeticError:
        return ANYTHING
    if any(map(math.isnan, corners)):
        return ANYTHING
    return min(corners) - (term.op == "/"), max(corners)  # division rounds down


_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": lambda left, right: left + right,
    "-": lambda left, right: left - right,
    "*": lambda left, right: left * right,
    "/": lambda left, right: left / right,
    "^": math.pow,
}

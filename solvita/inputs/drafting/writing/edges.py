"""Recognises the lines of a graph or a tree, and the array of a tree's parents."""

from typing import NamedTuple

from solvita.inputs.drafting.outline import Line, Outline, Value
from solvita.inputs.drafting.text.terms import Term, number, plus
from solvita.inputs.drafting.writing.arithmetic import Unwritable
from solvita.inputs.drafting.writing.limits import HIGH, LOW, NameBounds, Stated
from solvita.inputs.drafting.writing.resolving import INDEX, resolved


class EdgeLines(NamedTuple):
    vertices: Term
    first: int
    """The number of the first vertex."""
    options: frozenset[str]
    """Those that its bounds give."""
    like_a_tree: bool
    """Whether it has one edge fewer than vertices."""
    covered: list[Stated]
    """The conditions that the options enforce."""


def edges_of(line: Line, outline: Outline, limits: NameBounds, promised: bool) -> EdgeLines | None:
    """`promised` says that there is a graph, so that the ends of its edges need no bounds of their own."""
    values = line.values
    if not line.rows or len(line.kinds) > 1 or len(values) < 2 or any(each.is_array for each in values):
        return None
    tail, head = values[:2]
    if any(limits.kinds[each.index] != "int" or limits.traits[each.index] for each in (tail, head)):
        return None
    try:
        rows = resolved(outline, line.rows, tail.index)
    except Unwritable:
        return None
    lows, highs = limits.ends(tail, LOW), limits.ends(head, HIGH, before=tail.index)
    if not lows and not highs and promised and rows.op == "-" and rows.args[1] == number(1):
        return EdgeLines(rows.args[0], 1, frozenset(), True, [])
    if lows not in ([number(0)], [number(1)]) or len(highs) != 1 or highs[0].constant or INDEX in highs[0].parts():
        return None
    first = lows[0].integer or 0
    if not promised and plus(highs[0], 1 - first).op != "value":
        return None  # coordinates in 0..n are no vertices
    shape = (limits.ends(tail, HIGH), limits.ends(head, LOW), limits.ends(head, HIGH))
    if shape == ([plus(highs[0], -1)], [plus(tail.term, 1)], highs):
        options = {"ordered"}
    elif shape == (highs, lows, highs):
        options = set()
    else:
        return None
    ends = {tail.term, head.term}
    covered = [each for each in limits.conditions if each.comparison.op == "!=" and ends == _sides(each)]
    vertices = plus(highs[0], 1 - first)
    options |= {"noloops"} if covered else set()
    return EdgeLines(vertices, first, frozenset(options), rows == plus(vertices, -1), covered)


def _sides(stated: Stated) -> set[Term]:
    return {stated.comparison.left, stated.comparison.right}


def parents_of(value: Value, outline: Outline, limits: NameBounds) -> Term | None:
    """The number of vertices, if it can be the parents of the vertices from 2 on."""
    if not value.is_array or not value.count or limits.kinds[value.index] != "int" or limits.traits[value.index]:
        return None
    try:
        vertices = plus(resolved(outline, value.count, value.index), 1)
    except Unwritable:
        return None
    earlier = plus(INDEX, 1 - value.first)
    fits = limits.ends(value, LOW) in ([], [number(1)]) and limits.ends(value, HIGH) in ([], [earlier], [vertices])
    return vertices if fits and vertices.op == "value" else None

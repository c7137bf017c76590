"""Whether values have their field's form. Reading and building share this."""

from collections.abc import Iterator
from typing import Any

from solvita.inputs.spec.constraints import Violation, quote, span
from solvita.inputs.spec.expressions import Columns, Env, pool_of
from solvita.inputs.spec.forms.automata import automaton_of
from solvita.inputs.spec.forms.series import terms_around
from solvita.inputs.spec.model import Border, Field, Forest, ListMember, Series, TokenPattern


def form_violation(field: Field, values: list[Any], env: Env, columns: Columns, whole: bool) -> Violation | None:
    """`whole` says that these are all the values of an array or column, and not some of its rows."""
    form = field.form
    if form is None or not values:
        return None
    if isinstance(form, Forest | Border):
        return tie_violation(field, values, env) if whole else None
    for places in rows_alike(field, len(values), env, columns):
        if isinstance(form, ListMember):
            members = pool_of(env, form.slot).members
            wrong = next((at for at in places if values[at] not in members), None)
        else:
            different = {values[at]: at for at in reversed(places)}
            wrong = min((at for value, at in different.items() if not _has_form(form, value, env)), default=None)
        if wrong is not None:
            return Violation(wrong, f"is {quote(str(values[wrong]))}, which is not {wanted(form)}")
    return None


def tie_violation(field: Field, values: list[Any], env: Env) -> Violation | None:
    """For the forms that are about all the values together."""
    if values and isinstance(field.form, Forest):
        return _forest_violation(field.form, values)
    if values and isinstance(field.form, Border):
        return _border_violation(field.form, values, env)
    return None


def rows_alike(field: Field, count: int, env: Env, columns: Columns) -> Iterator[range]:
    """All the places at once; or, where the form names other values of a row, each with that row in `env`."""
    columns = {field.position: range(1, count + 1)} if field.count else columns
    used = [slot for slot in (field.form.slots if field.form else ()) if slot in columns]
    if not used:
        yield range(count)
    for at in range(count if used else 0):
        env.update({slot: columns[slot][at] for slot in used})
        yield range(at, at + 1)


def wanted(form: ListMember | TokenPattern | Series) -> str:
    return f'like "{form.text}"' if isinstance(form, TokenPattern) else form.text


def _has_form(form: TokenPattern | Series, value: Any, env: Env) -> bool:
    if isinstance(form, TokenPattern):
        return automaton_of(form, env).matches(value)
    below, above = terms_around(form, value, env)
    return below is not None and above is not None and bool(below == above)


def parents_from_zero(forest: Forest, values: list[int]) -> list[int]:
    """The parent of every vertex, with -1 for a root. A value that names no vertex comes out as -2."""
    if forest.root is None:
        return [-1, *(value - forest.first if 0 <= value - forest.first <= len(values) else -2 for value in values)]
    marks = range(forest.first, forest.first + len(values)) if forest.root == "self" else [forest.root] * len(values)
    return [
        -1 if value == mark else value - forest.first if 0 <= value - forest.first < len(values) else -2
        for value, mark in zip(values, marks, strict=True)
    ]


def on_cycles(parents: list[int]) -> Iterator[int]:
    """One vertex of each cycle."""
    reached_from = [-1] * len(parents)
    for start in range(len(parents)):
        vertex = start
        while vertex >= 0 and reached_from[vertex] < 0:
            reached_from[vertex] = start
            vertex = parents[vertex]
        if vertex >= 0 and reached_from[vertex] == start:
            yield vertex


def _forest_violation(forest: Forest, values: list[int]) -> Violation | None:
    parents = parents_from_zero(forest, values)
    unlisted = len(parents) - len(values)
    if -2 in parents:
        return Violation(parents.index(-2) - unlisted, "names no vertex")
    if not forest.several and parents.count(-1) > 1:
        return Violation(parents.index(-1, parents.index(-1) + 1), "makes a second root")
    vertex = next(on_cycles(parents), None)
    return None if vertex is None else Violation(vertex - unlisted, "makes a vertex its own ancestor")


def border_cells(height: int, width: int) -> list[tuple[int, int]]:
    sides = sorted({0, width - 1}) if width else []
    return [(row, at) for row in range(height) for at in (range(width) if row in (0, height - 1) else sides)]


def may_be_door(border: Border, cell: tuple[int, int], height: int, width: int) -> bool:
    return border.corners or cell[0] not in (0, height - 1) or cell[1] not in (0, width - 1)


def _border_violation(border: Border, rows: list[str], env: Env) -> Violation | None:
    height, width = len(rows), len(rows[0])
    doors = 0
    for row, at in border_cells(height, width):
        letter = rows[row][at]
        if letter in border.door and not may_be_door(border, (row, at), height, width):
            return Violation(row, "has a door in a corner")
        if letter not in border.door + border.wall:
            return Violation(row, f"holds {letter!r} on the border")
        doors += letter in border.door
    inside = dict.fromkeys(map(ord, border.inside))
    for row in range(1, height - 1):
        if foreign := rows[row][1:-1].translate(inside):
            return Violation(row, f"holds {foreign[0]!r} inside the border")
    if border.doors and not (allowed := span(border.doors, env, {}, 1)).holds(0, doors):
        expected = "..".join(map(str, dict.fromkeys(allowed.at(0))))
        return Violation(height - 1, f"has {doors} doors in its border, not {expected}")
    return None

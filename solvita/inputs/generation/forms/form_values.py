"""Draws values that have a field's form, and gives the form back to edited ones. The caller checks the result."""

from collections.abc import Sequence
from typing import Any

from solvita.inputs.generation.forms.pattern_writer import Choose, writer_of
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import DeadEnd, ValueSource
from solvita.inputs.spec.constraints import Span, span
from solvita.inputs.spec.expressions import Columns, Env, pool_of
from solvita.inputs.spec.forms.automata import Automaton, automaton_of
from solvita.inputs.spec.forms.checks import border_cells, may_be_door, on_cycles, parents_from_zero, rows_alike
from solvita.inputs.spec.forms.series import terms_around
from solvita.inputs.spec.model import Border, Field, Forest, ListMember, Series, StringType, TokenPattern, WordType

_FRESH_LETTERS = 100_000  # once a pattern has written this many, its texts are reused


def drawn_members(field: Field, form: ListMember, count: int, env: Env, source: ValueSource) -> list[Any]:
    items = pool_of(env, form.slot).items
    if not items:
        raise DeadEnd
    return [items[at] for at in source.choices(field.key, count, len(items))]


def drawn_forest(field: Field, form: Forest, count: int, source: ValueSource) -> list[int]:
    return written_parents(form, source.parents(field, form, count + (form.root is None)))


def drawn_matches(field: Field, automaton: Automaton, lengths: list[int], bounds: Span, choose: Choose) -> list[str]:
    made: dict[int, list[str]] = {}
    values, letters = [], 0
    for at, length in enumerate(lengths):
        alike = made.setdefault(length, [])
        if letters > _FRESH_LETTERS and alike and not field.distinct:
            values.append(alike[at % len(alike)])
        else:
            alike.append(_written(automaton, length, bounds.at(at), choose))
            values.append(alike[-1])
            letters += length
    return values


def _written(automaton: Automaton, wish: int, lengths: tuple[int, int], choose: Choose, guide: str = "") -> str:
    writer = writer_of(automaton)
    length = writer.nearest_length(wish, max(0, lengths[0]), lengths[1])
    text = None if length is None else writer.write(length, choose, guide)
    if text is None:
        raise DeadEnd
    return text


def with_form(
    field: Field, values: list[Any], spans: list[Span], env: Env, columns: Columns, whole: bool, rng: Rng
) -> list[Any]:
    form = field.form
    if isinstance(form, Forest):
        return _as_forest(form, values) if whole else values
    if isinstance(form, Border):
        return _with_border(form, values, env, rng) if whole else values
    values, taken = list(values), set[Any]() if field.distinct else None
    for places in rows_alike(field, len(values), env, columns):
        if isinstance(form, ListMember):
            _make_members(field, form, values, places, spans, env, taken, rng)
        elif isinstance(form, TokenPattern):
            _make_matches(automaton_of(form, env), values, places, spans[0], taken, rng)
        elif form:
            _make_terms(form, values, places, spans, env, taken)
    return sorted(values, reverse=field.order < 0) if field.order else values


def _make_members(
    field: Field,
    form: ListMember,
    values: list[Any],
    places: range,
    spans: list[Span],
    env: Env,
    taken: set[Any] | None,
    rng: Rng,
) -> None:
    pool = pool_of(env, form.slot)
    is_text = isinstance(field.kind, StringType)

    def fits(at: int, value: Any) -> bool:
        if value not in pool.members or (taken is not None and value in taken):
            return False
        if isinstance(field.kind, WordType):
            return value in field.kind.options
        return is_text == isinstance(value, str) and any(s.holds(at, len(value) if is_text else value) for s in spans)

    unused: list[Any] | None = None
    for at in places:
        if not fits(at, values[at]):
            for _ in range(8 if pool.items else 0):
                if fits(at, pick := rng.pick(pool.items)):
                    break
            else:
                unused = rng.shuffled(pool.items) if unused is None else unused
                # A value that is taken, or outside bounds that are the same everywhere, will never fit again.
                while unused and not fits(at, unused[-1]) and not any(each.each for each in spans):
                    unused.pop()
                if (pick := next((each for each in reversed(unused) if fits(at, each)), None)) is None:
                    raise DeadEnd
            values[at] = pick
        if taken is not None:
            taken.add(values[at])


def _make_matches(
    automaton: Automaton, values: list[str], places: range, lengths: Span, taken: set[Any] | None, rng: Rng
) -> None:
    mended: dict[tuple[str, int, int], str] = {}
    for at in places:
        value, (lo, hi) = values[at], lengths.at(at)
        if (value, lo, hi) not in mended:
            fits = lo <= len(value) <= hi and automaton.matches(value)
            mended[value, lo, hi] = value if fits else _written(automaton, len(value), (lo, hi), rng.randrange, value)
        value, tries = mended[value, lo, hi], 0
        while taken is not None and value in taken:
            tries += 1
            if tries > 200:
                raise DeadEnd
            value = _written(automaton, len(value) + rng.between(-1, 1 + tries // 4), (lo, hi), rng.randrange)
        values[at] = value
        if taken is not None:
            taken.add(value)


def _make_terms(
    form: Series, values: list[Any], places: range, spans: list[Span], env: Env, taken: set[Any] | None
) -> None:
    """The term just below each value, so that lowering a value lowers its term; failing that, the one above."""

    def written(term: Any, like: Any) -> Any:
        return None if term is None else str(term) if isinstance(like, str) else int(term)

    def fits(at: int, value: Any) -> bool:
        return value is not None and any(s.holds(at, len(value) if isinstance(value, str) else value) for s in spans)

    known: dict[Any, tuple[Any, Any]] = {}
    for at in places:
        value = values[at]
        if value not in known:
            known[value] = terms_around(form, value or 0, env)
        below, above = known[value]
        for _ in range(100):
            found = [written(term, value) for term in (below, above)]
            usable = [each for each in found if fits(at, each) and (taken is None or each not in taken)]
            if usable or taken is None:
                break
            below = below if below is None else terms_around(form, below - 1, env)[0]
            above = above if above is None else terms_around(form, above + 1, env)[1]
        if not usable:
            raise DeadEnd
        values[at] = usable[-1] if usable[0] in (0, "0") and value != usable[0] else usable[0]
        if taken is not None:
            taken.add(values[at])


def written_parents(form: Forest, parents: Sequence[int]) -> list[int]:
    if form.root is None:
        return [parent + form.first for parent in parents[1:]]
    return [
        parent + form.first if parent >= 0 else vertex + form.first if form.root == "self" else form.root
        for vertex, parent in enumerate(parents)
    ]


def _as_forest(form: Forest, values: list[int]) -> list[int]:
    """Cycles, strays and extra roots are hung on the first root."""
    parents = parents_from_zero(form, values)
    loose = [*on_cycles(parents), *(vertex for vertex, parent in enumerate(parents) if parent == -2)]
    roots = [vertex for vertex, parent in enumerate(parents) if parent == -1] or [loose.pop()]
    for vertex in loose if form.several else loose + roots:
        parents[vertex] = roots[0]
    parents[roots[0]] = -1
    return written_parents(form, parents)


def _with_border(form: Border, rows: list[str], env: Env, rng: Rng) -> list[str]:
    height, width = len(rows), len(rows[0])
    to_inside = {ord(letter): form.inside[0] for letter in form.wall + form.door if letter not in form.inside}
    grid = [list(row.translate(to_inside)) for row in rows]
    cells, doors = border_cells(height, width), []
    for row, at in cells:
        letter = rows[row][at]
        grid[row][at] = letter if letter in form.wall else rng.pick(form.wall)
        if letter in form.door and may_be_door(form, (row, at), height, width):
            doors.append((row, at))
    if form.doors:
        lo, hi, _ = span(form.doors, env, {}, 1)
        if len(doors) > hi:
            doors = rng.sample(doors, max(0, hi))
        elif len(doors) < lo:
            free = sorted({cell for cell in cells if may_be_door(form, cell, height, width)} - set(doors))
            if len(free) + len(doors) < lo:
                raise DeadEnd
            doors += rng.sample(free, rng.between(lo, min(hi, len(doors) + len(free))) - len(doors))
    for row, at in doors:
        grid[row][at] = rows[row][at] if rows[row][at] in form.door else rng.pick(form.door)
    return list(map("".join, grid))

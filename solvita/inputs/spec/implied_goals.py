"""What a condition asks of earlier fields: `s + e < d` with `e` from 1 needs `s + 1 < d` before `e` is drawn."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from solvita.inputs.spec.expressions import Expr, Undefined, apply, constant, loop, name, rewritten
from solvita.inputs.spec.model import Field, ListMember, NumberType, Range, Repeat, Table

_ORDERINGS = ("<", "<=", ">", ">=")


def conjuncts(expr: Expr) -> Iterator[Expr]:
    """The conditions that together make this one."""
    if expr.op == "and":
        for arg in expr.args:
            yield from conjuncts(arg)
    elif expr.op == "all" and expr.args[0].op == "for" and expr.args[0].args[0].op == "and":
        each = expr.args[0]
        yield from (apply("all", loop(each.value, part, each.args[1])) for part in conjuncts(each.args[0]))
    else:
        yield expr


def by_position(goal: Expr) -> Expr:
    """Turns `all(... for x in a)` into a loop over the positions of `a`."""
    each = goal.args[0] if goal.op == "all" else goal
    if each.op != "for" or each.args[1].op != "name":
        return goal
    body, items = each.args
    item = apply("item", items, name(each.value))
    body = rewritten(body, lambda part: item if part.op == "name" and part.value == each.value else None)
    return apply("all", loop(each.value, body, apply("..", constant(1), apply("len", items))))


def room_for_distinct(field: Field, homes: dict[Field, tuple[Table | Repeat, ...]]) -> Expr | None:
    """Distinct values need a range, or a list to come from, that is as large as they are many."""

    def count_of(each: Field) -> Range | None:
        return each.count or (homes[each][-1].count if homes[each] else None)

    if not field.distinct or not (count := count_of(field)):
        return None
    if isinstance(field.form, ListMember):
        source = next((each for each in homes if each.slot == field.form.slot), None)
        is_flat = source and len(homes[source]) + bool(source.count) == len(homes[field]) + bool(field.count)
        listed = count_of(source) if source and is_flat else None
        room = listed.hi if listed else None
    elif _is_plain_integer(field):
        room = apply("+", apply("-", field.ranges[0].hi, field.ranges[0].lo), constant(1))
    else:
        room = None
    earlier = list(homes)[: list(homes).index(field)]
    outside = [each for each in earlier if homes[each] == homes[field][: None if field.count else -1]]
    if room is None or not room.slots | count.slots <= {each.slot for each in outside}:
        return None
    goal = apply("<=", count.lo, room)
    return None if _holds_at_every_corner(goal, outside) else goal


def implied_goal(goal: Expr, last: Field, table: Table | None, fields: list[Field]) -> Expr | None:
    """A condition without `last` that holds whenever some value of `last` meets the goal; None if none is of use."""
    if not _is_plain_integer(last) or (table and len(table.line.variants) > 1):
        return None
    if goal.op == "all" and goal.args[0].op == "for":
        each = goal.args[0]
        body, places = each.args
        inner = None if last.slot in places.slots else _eliminated(body, last, table)
        return apply("all", loop(each.value, inner, places)) if inner else None
    implied = _eliminated(goal, last, table)
    return implied if implied and not _holds_at_every_corner(implied, fields) else None


def _is_plain_integer(field: Field) -> bool:
    return isinstance(field.kind, NumberType) and not field.is_real and len(field.ranges) == 1


def _eliminated(test: Expr, last: Field, table: Table | None) -> Expr | None:
    if test.op == "or":
        sides = [_eliminated(arg, last, table) for arg in test.args]
        return apply("or", *filter(None, sides)) if all(sides) else None
    uses = sum(part.op == "name" and part.value == last.slot for part in test.parts())
    if test.op not in (*_ORDERINGS, "==") or uses != 1:
        return None
    # Sums and products of a value that comes once rise or fall with it, so one of its two ends is its best.
    term = next(arg for arg in test.args if last.slot in arg.slots)
    while term.op in ("+", "-", "*"):
        term = next(arg for arg in term.args if last.slot in arg.slots)
    if (ends := _ends(term, last, table)) is None:
        return None

    def at_either_end(op: str) -> Expr:
        compared = apply(op, *test.args)
        return apply("or", *(rewritten(compared, partial(_swapped, term, end)) for end in (ends.lo, ends.hi)))

    return apply("and", at_either_end("<="), at_either_end(">=")) if test.op == "==" else at_either_end(test.op)


def _swapped(old: Expr, new: Expr, part: Expr) -> Expr | None:
    return new if part is old else None


def _ends(term: Expr, last: Field, table: Table | None) -> Range | None:
    """The least and the most that a term about `last` can be."""
    bounds, count = last.ranges[0], table.count if table else last.count
    if count is None:
        return bounds if term.op == "name" else None
    if not term.args or term.args[0].op != "name" or term.args[0].value != last.slot:
        return None
    position, siblings = (table.index, {f.slot for f in table.line.fields}) if table else (last.position, set())
    if term.op == "item":

        def in_row(part: Expr) -> Expr | None:
            if part.op == "name" and part.value in siblings:
                return apply("item", part, term.args[1])
            return term.args[1] if part.op == "name" and part.value == position else None

        return Range(rewritten(bounds.lo, in_row), rewritten(bounds.hi, in_row))
    if term.op == "count" and len(term.args) == 2:
        return Range(constant(0), count.hi)
    if term.op == "sum" and len(term.args) == 1 and count.fixed and not bounds.slots & {position, *siblings}:
        return Range(apply("*", count.lo, bounds.lo), apply("*", count.lo, bounds.hi))
    return None


def _holds_at_every_corner(goal: Expr, fields: list[Field]) -> bool:
    ends = {each.slot: (each.low, each.high) for each in fields if each.slot in goal.slots}
    if len(ends) > 5:
        return True
    try:
        return all(goal(dict(zip(ends, corner, strict=True))) for corner in product(*ends.values()))
    except Undefined:
        return False

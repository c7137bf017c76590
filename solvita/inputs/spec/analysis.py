"""Works out from a whole spec what generation needs to know: which fields are sizes, and what each must aim for."""

import re
from collections.abc import Iterator
from itertools import takewhile

from solvita.inputs.spec.declarations import ONE
from solvita.inputs.spec.expressions import Expr, Undefined, apply, constant
from solvita.inputs.spec.implied_goals import by_position, conjuncts, implied_goal, room_for_distinct
from solvita.inputs.spec.model import (
    Condition,
    Field,
    IfElse,
    InputLine,
    LineVariant,
    NumberType,
    ParsedSpec,
    Repeat,
    Statement,
    StringType,
    SumLimit,
    Table,
    Update,
    WordType,
    fields_of,
    statements,
    updates_in,
)

EnclosingRepeats = tuple[Table | Repeat, ...]
_MOST_IMPLIED = 3  # fields back from the last one that a goal names
_TEST_COUNTS = ("t", "tc", "tt", "q", "z", "tests", "cases", "testcases", "test_count", "num_tests")


def analyse(body: list[Statement], totals: list[SumLimit], magnitude: int, dictionary: tuple[str, ...]) -> ParsedSpec:
    placed = list(statements(body))
    fields = fields_of(body)
    homes = {each: around for line, around in placed if isinstance(line, InputLine) for each in line.fields}
    _assign_roles(body, homes)
    magnitude = max([magnitude, *(each.high for each in fields if each.role == "limit")])
    states = {update.slot for update in updates_in(body)}
    # What only some inputs have to meet implies nothing about earlier fields.
    branches = [each for each, _ in placed if isinstance(each, IfElse)]
    optional = {id(each) for branch in branches for each, _ in statements(branch.then + branch.otherwise)}
    for statement, around in placed:
        variants = statement.variants if isinstance(statement, InputLine) else []
        depth = 0 if id(statement) in optional or len(variants) > 1 else _MOST_IMPLIED
        for goal in _goals(statement):
            if goal.slots.isdisjoint(states) and not any(part.op == "reaches" for part in goal.parts()):
                _assign_goal(by_position(goal), around, homes, depth)
        for variant in variants:
            variant.points = _points(variant)
            for each in variant.fields if depth else []:
                if (room := room_for_distinct(each, homes)) and room.slots.isdisjoint(states):
                    _assign_goal(room, around if each.count else around[:-1], homes, depth)
    _assign_closing_goals(body, states)
    for total in totals:
        last = [each for each in fields if each.slot in total.expr.slots][-1:] or fields[-1:]
        for line, _ in placed:
            for variant in line.variants if isinstance(line, InputLine) else []:
                if any(each.slot == last[0].slot for each in variant.fields):
                    variant.totals.append(total)
        _assign_budgets(total, homes[last[0]], homes)
    ambiguous = any(is_ambiguous(statement) for statement, _ in placed)
    return ParsedSpec(body, fields, totals, magnitude, _test_count(body, fields, totals), ambiguous, dictionary)


def _assign_goal(goal: Expr, around: EnclosingRepeats, homes: dict[Field, EnclosingRepeats], depth: int) -> None:
    """To the last field that it names. Up to `depth` earlier ones get the goal of leaving that one a way to meet it."""
    named = [each for each in homes if each.slot in goal.slots]
    if not named:
        return
    last = named[-1]
    # A goal is about a field's whole list: so from outside its table, or from beside its own line.
    home = tuple(repeat for repeat in homes[last] if not _is_table_of(repeat, last))
    if home != around:
        return
    last.goals.append(goal)
    table = next((r for r in homes[last] if isinstance(r, Table)), None)
    shares_slot = sum(each.slot == last.slot for each in named) > 1
    if depth and not shares_slot and (earlier := implied_goal(goal, last, table, list(homes))):
        for each in conjuncts(earlier):
            _assign_goal(each, home, homes, depth - 1)


def _assign_closing_goals(body: list[Statement], states: set[str]) -> None:
    blocks = [body]
    for statement, _ in statements(body):
        if isinstance(statement, Repeat | IfElse):
            blocks += [statement.body] if isinstance(statement, Repeat) else [statement.then, statement.otherwise]
    for block in blocks:
        for at, table in enumerate(block):
            if isinstance(table, Table) and table.running:
                after = takewhile(lambda each: isinstance(each, Condition), block[at + 1 :])
                own = {each.slot for each in table.line.fields}
                goals = (goal for each in after for goal in _goals(each))
                table.closing = [goal for goal in goals if goal.slots & states and not goal.slots & own]


def _points(variant: LineVariant) -> list[tuple[Field, ...]]:
    """Numbers whose names differ only in x, y and z, as `x1` and `y1` or `px` and `py` do."""
    numbers = {
        each.name.lower(): each
        for each in variant.fields
        if isinstance(each.kind, NumberType) and each.role == "value" and not each.form and len(each.ranges) == 1
    }
    points = []
    for label, first in numbers.items():
        if found := re.fullmatch(r"(\w{0,2}?|\w+_)x(\w{0,2}|_\w+)", label):
            others = takewhile(numbers.__contains__, (found[1] + axis + found[2] for axis in "yz"))
            point = (first, *(numbers[each] for each in others))
            if len(point) > 1 and all(not each.count or each.count.fixed for each in point):
                points.append(point)
    return points


def _is_column(each: Field, homes: dict[Field, EnclosingRepeats]) -> bool:
    return any(isinstance(repeat, Table) for repeat in homes[each])


def _is_table_of(repeat: Table | Repeat, each: Field) -> bool:
    return isinstance(repeat, Table) and each in repeat.line.fields


def _assign_roles(body: list[Statement], homes: dict[Field, EnclosingRepeats]) -> None:
    sizes: set[str] = set()
    edges: set[str] = set()
    limits: set[str] = set()
    for statement, _ in statements(body):
        if isinstance(statement, Table) and statement.graph:
            sizes |= statement.graph.vertices.slots
            edges |= statement.count.slots - statement.graph.vertices.slots
        elif isinstance(statement, Table | Repeat):
            sizes |= statement.count.slots
        elif isinstance(statement, Update) and statement.action == "let" and statement.index:
            sizes |= statement.index.slots
    for each in reversed(homes):
        if each.count:
            sizes |= each.count.slots
        if isinstance(each.kind, StringType):
            sizes |= each.kind.length.slots
        if isinstance(each.kind, NumberType) and not each.kind.decimals:
            if each.slot in sizes | edges:
                each.role = "edges" if each.slot in edges else "size"
                sizes = sizes.union(*(bounds.lo.slots for bounds in each.ranges))
            elif each.slot in limits and each.high <= 10**7 and not each.count and not _is_column(each, homes):
                each.role = "limit"
            if each.role != "value" or each.count or homes[each]:
                limits = limits.union(*(bounds.hi.slots for bounds in each.ranges))


def _goals(statement: Statement) -> Iterator[Expr]:
    if isinstance(statement, Condition):
        yield from conjuncts(statement.expr)
    elif isinstance(statement, InputLine):
        yield from (part for v in statement.variants for each in v.conditions for part in conjuncts(each.expr))
    elif isinstance(statement, Table) and statement.graph:
        n, m, options = statement.graph.vertices, statement.count.lo, statement.graph.options
        fewer = apply("-", n, ONE)
        if m.slots == n.slots:
            return
        if "connected" in options:
            yield apply(">=", m, fewer)
        if "acyclic" in options and "directed" not in options:
            yield apply("<=", m, fewer)
        elif "simple" in options:
            both_ways = "directed" in options and not options & {"acyclic", "ordered"}
            yield apply("<=", apply("*", m, constant(1 if both_ways else 2)), apply("*", n, fewer))


def _assign_budgets(total: SumLimit, spent_in: EnclosingRepeats, homes: dict[Field, EnclosingRepeats]) -> None:
    """Tells each field the least that its value commits the total to, if all later fields are as small as can be."""
    fields = list(homes)
    for at, each in enumerate(fields):
        usage = total.expr
        for repeat in spent_in:
            if repeat not in homes[each]:
                usage = apply("*", usage, repeat.count.lo)
        usage = _at_minimum(usage, {later.slot: later for later in fields[at + 1 :] if later.slot != each.slot})
        if each.slot in usage.slots:
            each.budgets.append((total, usage))
    try:
        total.least = max(0, int(_at_minimum(total.expr, {each.slot: each for each in fields})({})))
    except Undefined:
        total.least = 0


def _at_minimum(expr: Expr, later: dict[str, Field], depth: int = 2) -> Expr:
    if not expr.slots & later.keys() or expr.op == "for":
        return expr
    subject = expr.args[0] if expr.op in ("len", "sum") else expr
    if subject.op != "name" or subject.value not in later:
        return apply(expr.op, *(_at_minimum(arg, later, depth) for arg in expr.args))
    each = later[subject.value]
    if each.count and expr.op == "len":
        return _at_minimum(each.count.lo, later, depth - 1) if depth else constant(0)
    least = constant(each.low)
    if each.count:
        return apply("*", least, _at_minimum(each.count.lo, later, depth - 1)) if depth else least
    return _at_minimum(each.ranges[0].lo, later, depth - 1) if depth and len(each.ranges) == 1 else least


def is_ambiguous(statement: Statement) -> bool:
    if isinstance(statement, Repeat):
        return not statement.count.fixed or statement.until is not None
    if not isinstance(statement, InputLine):
        return False
    if any(isinstance(each.kind, StringType) and each.low < 1 for each in statement.fields):
        return True
    heads = [variant.fields[0] for variant in statement.variants if variant.fields]
    words = [each.kind.options for each in heads if isinstance(each.kind, WordType) and not each.count]
    told_apart = len(words) == len(statement.variants) and len(set().union(*words)) == sum(map(len, words))
    return len(statement.variants) > 1 and not told_apart


def _test_count(body: list[Statement], fields: list[Field], totals: list[SumLimit]) -> Field | None:
    """`n` and then n rows has the same shape as `t` and then t cases: only the name, or longer rounds, tell."""
    if len(body) != 2:
        return None
    head, rounds = body
    if not isinstance(head, InputLine) or not isinstance(rounds, Table | Repeat):
        return None
    if len(head.fields) != 1 or head.variants[0].conditions:
        return None
    tests, inner = fields[0], fields[1:]
    plain = isinstance(tests.kind, NumberType) and not tests.kind.traits and len(tests.ranges) == 1 and not tests.count
    if not plain or not rounds.count.fixed or rounds.count.lo.value != tests.slot or rounds.distinct:
        return None
    if isinstance(rounds, Table):
        linked, long = bool(rounds.graph) or any(each.ties_rows for each in inner), False
    else:
        linked = bool(rounds.ordered_fields) or rounds.until is not None
        long = sum(not isinstance(each, Condition | Update) for each in rounds.body) > 1
    used = [expr for statement, _ in statements([rounds]) if statement is not rounds for expr in _exprs(statement)]
    used += [expr for total in totals for expr in (total.expr, total.limit)]
    if (
        linked
        or any(tests.slot in each.depends_on for each in inner)
        or any(expr.slots & {tests.slot, rounds.index} for expr in used)
    ):
        return None
    return tests if long or tests.name.lower() in _TEST_COUNTS else None


def _exprs(statement: Statement) -> list[Expr]:
    if isinstance(statement, Condition | IfElse):
        return [statement.expr if isinstance(statement, Condition) else statement.condition.expr]
    if isinstance(statement, Update):
        return [each for each in (statement.value, statement.index) if each]
    if not isinstance(statement, InputLine):
        graph = statement.graph if isinstance(statement, Table) else None
        return [statement.count.lo, statement.count.hi, *([graph.vertices] if graph else [])]
    ranges = [bounds for each in statement.fields for bounds in (*each.ranges, each.count) if bounds]
    conditions = [each.expr for variant in statement.variants for each in variant.conditions]
    steps = [step for variant in statement.variants for step, _ in statements(variant.steps)]
    conditions += [expr for step in steps for expr in _exprs(step)]
    return conditions + [end for bounds in ranges for end in (bounds.lo, bounds.hi)]

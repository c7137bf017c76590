"""Works out from a whole spec what generation needs to know: which fields are sizes, and what each must aim for."""

from collections.abc import Iterator

from solvita.inputs.spec.declarations import ONE
from solvita.inputs.spec.expressions import Expr, Undefined, apply, constant
from solvita.inputs.spec.model import (
    Condition,
    Field,
    IfElse,
    InputLine,
    NumberType,
    ParsedSpec,
    Repeat,
    Statement,
    StringType,
    SumLimit,
    Table,
    WordType,
    fields_of,
    statements,
)

EnclosingRepeats = tuple[Table | Repeat, ...]
_TEST_COUNTS = ("t", "tc", "tt", "q", "z", "tests", "cases", "testcases", "test_count", "num_tests")


def analyse(body: list[Statement], totals: list[SumLimit], magnitude: int) -> ParsedSpec:
    placed = list(statements(body))
    fields = fields_of(body)
    homes = {each: around for line, around in placed if isinstance(line, InputLine) for each in line.fields}
    _assign_roles(body, homes)
    magnitude = max([magnitude, *(each.high for each in fields if each.role == "limit")])
    for statement, around in placed:
        for goal in _goals(statement):
            named = [each for each in fields if each.slot in goal.slots]
            # A goal is about a field's whole list: so from outside its table, or from beside its own line.
            if any(part.op == "reaches" for part in goal.parts()):
                continue
            if named and around == tuple(r for r in homes[named[-1]] if not _is_table_of(r, named[-1])):
                named[-1].goals.append(goal)
    for total in totals:
        last = [each for each in fields if each.slot in total.expr.slots][-1:] or fields[-1:]
        for line, _ in placed:
            for variant in line.variants if isinstance(line, InputLine) else []:
                if any(each.slot == last[0].slot for each in variant.fields):
                    variant.totals.append(total)
        _assign_budgets(total, homes[last[0]], homes)
    ambiguous = any(_is_ambiguous(statement) for statement, _ in placed)
    return ParsedSpec(body, fields, totals, magnitude, _test_count(body, fields, totals), ambiguous)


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
        yield from _conjuncts(statement.expr)
    elif isinstance(statement, InputLine):
        yield from (part for v in statement.variants for each in v.conditions for part in _conjuncts(each.expr))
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


def _conjuncts(expr: Expr) -> Iterator[Expr]:
    if expr.op == "and":
        for arg in expr.args:
            yield from _conjuncts(arg)
    else:
        yield expr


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


def _is_ambiguous(statement: Statement) -> bool:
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
        linked, long = bool(rounds.graph) or any(each.order or each.distinct for each in inner), False
    else:
        linked = bool(rounds.ordered_fields) or rounds.until is not None
        long = sum(not isinstance(each, Condition) for each in rounds.body) > 1
    used = [expr for statement, _ in statements([rounds]) if statement is not rounds for expr in _exprs(statement)]
    used += [expr for total in totals for expr in (total.expr, total.limit)]
    if linked or any(expr.slots & {tests.slot, rounds.index} for expr in used):
        return None
    return tests if long or tests.name.lower() in _TEST_COUNTS else None


def _exprs(statement: Statement) -> list[Expr]:
    if isinstance(statement, Condition | IfElse):
        return [statement.expr if isinstance(statement, Condition) else statement.condition.expr]
    if not isinstance(statement, InputLine):
        graph = statement.graph if isinstance(statement, Table) else None
        return [statement.count.lo, statement.count.hi, *([graph.vertices] if graph else [])]
    ranges = [bounds for each in statement.fields for bounds in (*each.ranges, each.count) if bounds]
    conditions = [each.expr for variant in statement.variants for each in variant.conditions]
    return conditions + [end for bounds in ranges for end in (bounds.lo, bounds.hi)]

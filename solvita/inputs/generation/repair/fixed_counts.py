"""Meets `all(count(a, c) == k for c in lo..hi)`, also with `>=`, `<=` or `c in a`, by dealing values out like cards."""

from itertools import islice, permutations

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import DeadEnd
from solvita.inputs.spec.constraints import holds
from solvita.inputs.spec.expressions import Env, Expr, apply, constant
from solvita.inputs.spec.model import Field, InputData, LineVariant, NumberType


def values_with_fixed_counts(variant: LineVariant, last: Field, rows: int, env: Env, rng: Rng) -> InputData:
    """Values for the array or columns that such a goal of `last` counts; none if it has no such goal."""
    for goal in last.goals:
        if goal.op != "all" or goal.args[0].op != "for":
            continue
        each = goal.args[0]
        test, wanted = each.args
        if test.op == "in":
            test = apply(">=", apply("count", *test.args[::-1]), constant(1))
        if test.op not in ("==", ">=", ">", "<=", "<") or wanted.op != ".." or each.value in test.args[1].slots:
            continue
        slots = _counted(test.args[0], each.value)
        fields = [f for f in variant.fields if f.slot in slots and isinstance(f.kind, NumberType) and not f.is_real]
        if not fields or len(fields) != len(slots) or (last.count and fields != [last]):
            continue
        values, copies, places = wanted(env), test.args[1](env), rows * len(fields)
        if not isinstance(copies, int):
            raise DeadEnd
        cards = rng.shuffled(_cards(test.op, values, copies, places, last.low, rng))
        hands = [cards[at : at + len(fields)] for at in range(0, places, len(fields))]
        if variant.conditions and not last.count:
            hands = [_arranged(variant, fields, hand, env) for hand in hands]
        return {field.key: [hand[at] for hand in hands] for at, field in enumerate(fields)}
    return {}


def _cards(op: str, values: range, copies: int, places: int, low: int, rng: Rng) -> list[int]:
    copies, kinds = copies + {">": 1, "<": -1}.get(op, 0), max(0, values.stop - values.start)
    blank = low if low < values.start else values.stop
    if op in ("<=", "<"):
        used = values[: rng.pick((-(-places // max(1, copies)), places))]
        cards = rng.shuffled(list(used) * min(copies, places, 2 + 4 * places // max(1, len(used))))[:places]
    elif kinds * max(1, copies) > places:
        raise DeadEnd
    else:
        cards = list(values) * copies
    if op in (">=", ">") and kinds:
        cards += rng.pick_many(rng.pick((values, values, [rng.pick(values)])), places - len(cards))
    return cards + [blank] * (places - len(cards))


def _counted(expr: Expr, variable: str) -> list[str]:
    if expr.op == "+":
        return [slot for arg in expr.args for slot in _counted(arg, variable)]
    is_count = expr.op == "count" and len(expr.args) == 2 and expr.args[1].value == variable
    return [expr.args[0].value if is_count else ""]


def _arranged(variant: LineVariant, fields: list[Field], hand: list[int], env: Env) -> list[int]:
    """An order of one row's values that meets the row's conditions, if there is one."""
    own = {field.slot for field in fields}
    others = {field.slot for field in variant.fields} - own
    for order in islice(permutations(hand), 24):
        env.update(zip((field.slot for field in fields), order, strict=True))
        if all(holds(each, env) for each in variant.conditions if not each.expr.slots & others):
            return list(order)
    return hand

"""Mends single rows of a table that break its conditions, or that repeat other rows."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import product
from typing import Any

from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.repair.solver import Check, Solver, first_broken
from solvita.inputs.spec.constraints import spans_of
from solvita.inputs.spec.expressions import Columns, Env, pool_of
from solvita.inputs.spec.implied_goals import conjuncts
from solvita.inputs.spec.model import Field, InputData, LineVariant, ListMember, NumberType, WordType

_MOST_FAILURES, _TRIES = 200, 16


def solved_rows(
    variant: LineVariant, tied: list[Field], values: InputData, columns: Columns, env: Env, rng: Rng
) -> InputData:
    """In each row, meets one condition after another by changing the last integer that can, if any can."""
    place = {each.slot: at for at, each in enumerate(variant.fields)}
    tests = [part for condition in variant.conditions for part in conjuncts(condition.expr)]
    checks = [Check(test) for test in sorted(tests, key=lambda t: max((place.get(s, 0) for s in t.slots), default=0))]
    free = [each for each in reversed(variant.fields) if each not in tied and _is_integer(each)]
    solved, failures = {key: list(column) for key, column in values.items()}, 0

    def is_solved_by(field: Field, wanted: list[Check], at: int) -> bool:
        spans, wish = spans_of(field, env, {}, 1), env[field.slot]
        found = Solver(env, wanted, partial(env.__setitem__, field.slot), rng).solve(
            wish, spans[0].lo, spans[-1].hi, _TRIES
        )
        env[field.slot] = solved[field.key][at] = wish if found is None else found
        return found is not None

    for at, row in enumerate(zip(*columns.values(), strict=True) if free else ()):
        env.update(zip(columns, row, strict=True))
        for count, check in enumerate(checks, 1):
            named = (each for each in free if each.slot in check.test.slots)
            if first_broken([check], env) and not any(is_solved_by(each, checks[:count], at) for each in named):
                failures += 1
                break
        if failures > _MOST_FAILURES and 10 * failures > 9 * at:
            break
    return solved


def _is_integer(field: Field) -> bool:
    return isinstance(field.kind, NumberType) and not field.is_real and not field.form


def unused_rows(variant: LineVariant, seen: set[tuple[Any, ...]], env: Env, rng: Rng) -> InputData | None:
    """Every row that is not taken yet, if so many are taken that chance would not find the rest."""
    own = {each.slot for each in variant.fields}
    domains: list[Sequence[Any]] = []
    for each in variant.fields:
        if isinstance(each.form, ListMember):
            domains.append(pool_of(env, each.form.slot).items)
        elif isinstance(each.kind, WordType):
            domains.append(each.kind.options)
        elif _is_integer(each):
            spans = [] if each.depends_on & own else spans_of(each, env, {}, 1)
            lo, hi = (spans[0].lo, spans[-1].hi) if spans else (each.low, each.high)
            domains.append(range(lo, min(hi + 1, lo + (1 << 40))))
        else:
            return None
    if math.prod(map(len, domains)) > 8 * len(seen) + 64:
        return None
    rows = rng.shuffled([row for row in product(*domains) if row not in seen])
    return {each.key: [row[at] for row in rows] for at, each in enumerate(variant.fields)} if rows else None

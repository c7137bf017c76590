"""The names declared so far, with stand-in values that find a spec's mistakes before any input is read."""

import math
from dataclasses import replace
from typing import Any

from solvita.inputs.spec.constraints import MAX_VALUE
from solvita.inputs.spec.expressions import MAX_STEPS, STEPS, Env, Expr, Undefined
from solvita.inputs.spec.model import Declaration, Field, NumberType, Range, StringType, WordType
from solvita.inputs.spec.scanner import Scanner


class Scope:
    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self.lows: Env = {}
        self.highs: Env = {}
        self.single: Env = {}  # a stand-in for each field as its own line sees it
        self.siblings: dict[str, str] = {}  # names of an earlier alternative, whose slots the next one shares
        self.sources: dict[str, Field] = {}  # by slot: a field that allows all the values that it may hold
        self.numerals: set[str] = set()  # the slots of `digits` fields
        self.states: set[str] = set()  # the slots of `let` lines
        self._keys = 0

    def key(self, label: str) -> str:
        self._keys += 1
        return f"{label}@{self._keys}"

    def declare(self, scanner: Scanner, label: str, declared: Declaration, position: str = "") -> Field:
        key = self.key(label)
        slot = self.siblings.get(label, key)
        new = Field(label, key, slot, declared.kind, declared.count, declared.order, declared.distinct, position)
        new.form = declared.form
        if new.count:
            self.lows[position], self.highs[position] = 1, self.estimate(scanner, new.count)[1]
        if bounds := [self.estimate(scanner, each) for each in new.ranges]:
            new.low, new.high = min(lo for lo, _ in bounds), max(hi for _, hi in bounds)
        is_numeral = isinstance(new.kind, StringType) and "numeral" in new.kind.traits
        if is_numeral:
            self.numerals.add(slot)
        for env, number in ((self.lows, new.low), (self.highs, new.high)):
            length = max(1, min(number, 1000)) if isinstance(new.kind, StringType) else 1
            value = number if isinstance(new.kind, NumberType) else ("1" if is_numeral else "a") * length
            env[slot] = [value] if new.count else value
        self.single[slot] = self.lows[slot]
        if label:
            self.names[label] = slot
            self.add_source(slot, new)
        return new

    def add_source(self, slot: str, field: Field) -> None:
        old, kind = self.sources.get(slot, field), field.kind
        if isinstance(kind, StringType) and isinstance(old.kind, StringType):
            alphabet = "".join(dict.fromkeys(old.kind.alphabet + kind.alphabet))
            kind = replace(kind, alphabet=alphabet, traits=kind.traits & old.kind.traits)
        elif isinstance(kind, WordType) and isinstance(old.kind, WordType):
            kind = WordType(tuple(dict.fromkeys(old.kind.options + kind.options)))
        self.sources[slot] = replace(field, kind=kind, low=min(old.low, field.low), high=max(old.high, field.high))

    def slot_of(self, scanner: Scanner, label: str) -> str:
        if label not in self.names:
            scanner.fail(f"`{label}` is not an earlier name; declare the list before the values drawn from it")
        return self.names[label]

    def source_of(self, scanner: Scanner, label: str) -> Field:
        source = self.sources.get(self.slot_of(scanner, label))
        if source is None:
            scanner.fail(f"the type of what `{label}` holds is not known here; give it, as in `int 1..9 from {label}`")
        if source.is_real:
            scanner.fail(f"`{label}` holds reals, which cannot be drawn from; use `require x in {label}`")
        return source

    def gather(self, fields: list[Field]) -> None:
        """After a repeat, each name in it is an array."""
        for slot in {each.slot for each in fields}:
            self.lows[slot], self.highs[slot] = [self.lows[slot]], [self.highs[slot]]

    def estimate(self, scanner: Scanner, bounds: Range) -> tuple[int, int]:
        ends = []
        for end in (bounds.lo, bounds.hi):
            values = [self.trial(scanner, end, env) for env in (self.lows, self.highs)]
            values = [value for value in values if value is not None] or [0]
            if any(isinstance(value, str | list) for value in values):
                scanner.fail("a size or bound must be a number; use len(a), max(a) or a[i] for an array or string")
            if any(abs(value) > MAX_VALUE for value in values):
                scanner.fail("a bound is too large; use `digits[1..n]` for very long numbers")
            ends.append(values)
        lo, hi = min(ends[0]), max(ends[1])
        if lo > hi and not bounds.slots:
            scanner.fail(f"the range {lo}..{hi} is empty; put the lower bound first")
        return math.floor(lo), math.ceil(hi)

    def trial(self, scanner: Scanner, expr: Expr, env: Env) -> Any:
        """Its value on the stand-ins, or None if only they are to blame."""
        try:
            return expr({**env, STEPS: MAX_STEPS - 1000})
        except Undefined as error:
            if isinstance(error.__cause__, TypeError):
                scanner.fail("it mixes numbers, text and arrays; use len(a), sum(a), a[i] or all(... for i in 1..n)")
            if not expr.slots and all(part.op not in ("reaches", "for") for part in expr.parts()):
                scanner.fail(f"{error}; correct the expression")
            return None

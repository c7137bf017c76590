"""A parsed spec."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from solvita.core.errors import BadInput
from solvita.inputs.spec.expressions import Expr

# The values of one input, by key. A field holds a list (of one value, an array, or a column), a line holds the
# kind of each of its rows, a repeat holds an InputData for each round, and a branch holds [whether it was taken].
InputData = dict[str, list[Any]]

Extents = dict[str, tuple[int | float, int | float]]
"""The least and the greatest of each size and value in one input, by name."""


class SpecError(BadInput):
    """A spec that cannot be understood."""


@dataclass(frozen=True)
class Generated:
    text: str
    label: str
    extents: Extents | None = field(default=None, compare=False, repr=False)
    """Where the maker knows them, which saves reading the text again."""


@dataclass(frozen=True)
class Range:
    lo: Expr
    hi: Expr

    @property
    def fixed(self) -> bool:
        return self.lo is self.hi

    @property
    def slots(self) -> frozenset[str]:
        return self.lo.slots | self.hi.slots


@dataclass(frozen=True)
class NumberType:
    """A real is held as a whole number of its last decimal place."""

    ranges: tuple[Range, ...]
    traits: frozenset[str] = frozenset()
    decimals: int = 0
    exact: bool = False
    parents: bool = False


@dataclass(frozen=True)
class StringType:
    length: Range
    alphabet: str
    traits: frozenset[str] = frozenset()


@dataclass(frozen=True)
class WordType:
    options: tuple[str, ...]


@dataclass(frozen=True)
class Condition:
    expr: Expr
    text: str


@dataclass(eq=False)
class SumLimit:
    expr: Expr
    limit: Expr
    text: str
    least: int = 0  # what one round must spend


@dataclass(eq=False)
class Field:
    name: str  # empty for a literal
    key: str  # its place in an InputData
    slot: str  # its place in an Env, shared by alternatives of the same name
    kind: NumberType | StringType | WordType
    count: Range | None = None
    order: int = 0  # 1 ascending, -1 descending
    distinct: bool = False
    position: str = ""  # the slot of `i` in an array's bounds
    low: int = 0  # estimates of the least and greatest value, or of a string's length
    high: int = 0
    # The rest guides generation. A "limit" is no size itself, but bounds one.
    role: Literal["value", "size", "edges", "limit"] = "value"
    goals: list[Expr] = field(default_factory=list)
    budgets: list[tuple[SumLimit, Expr]] = field(default_factory=list)

    @property
    def ranges(self) -> tuple[Range, ...]:
        """What bounds its values, or the lengths of its strings."""
        if isinstance(self.kind, WordType):
            return ()
        return self.kind.ranges if isinstance(self.kind, NumberType) else (self.kind.length,)

    @property
    def is_real(self) -> bool:
        return isinstance(self.kind, NumberType) and self.kind.decimals > 0

    @property
    def is_size(self) -> bool:
        return self.role in ("size", "edges")


@dataclass(eq=False)
class LineVariant:
    fields: list[Field]
    conditions: list[Condition] = field(default_factory=list)
    totals: list[SumLimit] = field(default_factory=list)


@dataclass(eq=False)
class InputLine:
    key: str
    variants: list[LineVariant]

    @property
    def fields(self) -> list[Field]:
        return [each for variant in self.variants for each in variant.fields]


@dataclass(frozen=True)
class GraphType:
    vertices: Expr
    first: int
    options: frozenset[str]


@dataclass(eq=False)
class Table:
    """A repeat of one line of single values, handled a column at a time. A graph's first two are its edges' ends."""

    line: InputLine
    count: Range
    index: str = ""
    distinct: bool = False
    graph: GraphType | None = None


@dataclass(eq=False)
class Repeat:
    key: str
    body: list["Statement"]
    count: Range
    index: str = ""
    distinct: bool = False
    until: str | None = None

    @cached_property
    def slots(self) -> list[str]:
        return _named_slots(self.body)

    @cached_property
    def ordered_fields(self) -> list[Field]:
        """Single values that are sorted or distinct down the rounds."""
        lines = [each for each in self.body if isinstance(each, InputLine)]
        return [f for line in lines for f in line.fields if f.count is None and (f.order or f.distinct)]


@dataclass(eq=False)
class IfElse:
    key: str
    condition: Condition
    then: list["Statement"]
    otherwise: list["Statement"]

    @cached_property
    def slots(self) -> list[str]:
        return _named_slots(self.then + self.otherwise)


Statement = InputLine | Table | Repeat | IfElse | Condition


def statements(block: list[Statement], around: tuple[Table | Repeat, ...] = ()) -> Iterator["NestedStatement"]:
    """Every statement, with the repeats around it."""
    for each in block:
        yield each, around
        if isinstance(each, Table):
            yield each.line, (*around, each)
        elif isinstance(each, Repeat):
            yield from statements(each.body, (*around, each))
        elif isinstance(each, IfElse):
            yield from statements(each.then + each.otherwise, around)


NestedStatement = tuple[Statement, tuple[Table | Repeat, ...]]


def fields_of(block: list[Statement]) -> list[Field]:
    return [each for line, _ in statements(block) if isinstance(line, InputLine) for each in line.fields]


def _named_slots(block: list[Statement]) -> list[str]:
    return list(dict.fromkeys(each.slot for each in fields_of(block) if each.name))


@dataclass(frozen=True)
class ParsedSpec:
    body: list[Statement]
    fields: list[Field]
    totals: list[SumLimit]
    magnitude: int
    tests: Field | None  # the number of cases, in a multi-test spec
    ambiguous: bool  # some text can be read in two ways, so what is built must be read back

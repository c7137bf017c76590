"""A parsed spec."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from solvita.core.errors import BadInput
from solvita.inputs.spec.expressions import LAST_GRAPH, Expr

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


class Numbers(NamedTuple):
    """`{1..12}`, or `{00..59}` with a width."""

    lo: Expr
    hi: Expr
    width: int


class Listed(NamedTuple):
    """`{name}`: any value of an earlier field."""

    slot: str


PatternPart = str | Numbers | Listed
"""A string stands for any one of its letters."""


@dataclass(frozen=True, eq=False)
class TokenPattern:
    text: str
    parts: tuple[PatternPart, ...]
    follows: tuple[int, ...]
    """For each part, a bit for each part that may come next. The bit after the last part's means the end."""
    first: int

    @cached_property
    def slots(self) -> frozenset[str]:
        listed = [part.slot for part in self.parts if isinstance(part, Listed)]
        return frozenset(listed).union(*(p.lo.slots | p.hi.slots for p in self.parts if isinstance(p, Numbers)))


@dataclass(frozen=True)
class ListMember:
    """One of the values of an earlier field, or of a running list."""

    slot: str
    text: str

    @property
    def slots(self) -> frozenset[str]:
        return frozenset([self.slot])


@dataclass(frozen=True)
class Forest:
    """The parent of each vertex, under any numbering."""

    first: int
    root: int | Literal["self"] | None  # what a root has for a parent; None if it is the first vertex, and has no entry
    several: bool
    slots: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Border:
    """The letters of a grid's inside, of the wall around it, and of the doors in that wall."""

    inside: str
    wall: str
    door: str
    doors: Range | None
    corners: bool  # whether a door may be in one

    @property
    def slots(self) -> frozenset[str]:
        return self.doors.slots if self.doors else frozenset()


@dataclass(frozen=True)
class Multiples:
    step: Expr
    text: str

    @property
    def slots(self) -> frozenset[str]:
        return self.step.slots


@dataclass(frozen=True)
class Powers:
    exponent: int
    text: str
    slots: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Terms:
    """The values of a formula that rises with its index."""

    term: Expr
    index: str
    indices: Range
    text: str

    @property
    def slots(self) -> frozenset[str]:
        return (self.term.slots - {self.index}) | self.indices.slots


Series = Multiples | Powers | Terms
Form = ListMember | TokenPattern | Forest | Border | Series


@dataclass(frozen=True)
class Declaration:
    """What follows the colon of a field."""

    kind: NumberType | StringType | WordType
    sizes: tuple[Range, ...] = ()
    is_grid: bool = False
    order: int = 0
    distinct: bool = False
    form: Form | None = None

    @property
    def rows(self) -> Range | None:
        """How many lines it takes, if it is a grid or a matrix."""
        return self.sizes[0] if self.is_grid or len(self.sizes) == 2 else None

    @property
    def count(self) -> Range | None:
        return self.sizes[-1] if self.sizes and not self.is_grid else None


@dataclass(frozen=True)
class Update:
    """Starts or changes a running state."""

    action: Literal["let", "set", "add", "remove", "remove first", "remove last"]
    slot: str
    value: Expr | None
    index: Expr | None  # of the entry that is set; in a `let`, how many entries there are
    text: str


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
    form: Form | None = None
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

    @cached_property
    def depends_on(self) -> frozenset[str]:
        """The slots that its bounds and form name."""
        # `reaches` names no slot, but is about the last graph.
        ends = [end for bounds in self.ranges for end in (bounds.lo, bounds.hi)]
        graph = [LAST_GRAPH for end in ends for part in end.parts() if part.op == "reaches"]
        return frozenset(graph).union(*(end.slots for end in ends), self.form.slots if self.form else ())

    @cached_property
    def ties_rows(self) -> bool:
        """Whether its values down a repeat must be drawn and checked together."""
        return self.count is None and bool(self.order or self.distinct or isinstance(self.form, Forest | Border))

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
    steps: list["Statement"] = field(default_factory=list)  # changes of state, and conditions on it, after the line
    points: list[tuple[Field, ...]] = field(default_factory=list)  # fields that look like the coordinates of a point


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
    names: str = ""  # the slot of a list whose entries are written in place of the vertices' numbers


@dataclass(eq=False)
class Table:
    """A repeat of one line of single values, handled a column at a time. A graph's first two are its edges' ends."""

    line: InputLine
    count: Range
    index: str = ""
    distinct: bool = False
    graph: GraphType | None = None
    running: bool = False  # its rows change a state, so they go one by one
    closing: list[Expr] = field(default_factory=list)  # what that state must meet after the last row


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
        """Single values that are tied together down the rounds, as sorted or distinct ones are."""
        lines = [each for each in self.body if isinstance(each, InputLine)]
        return [f for line in lines for f in line.fields if f.ties_rows]

    @cached_property
    def changes_outer_state(self) -> bool:
        updates = list(updates_in(self.body))
        return bool({each.slot for each in updates} - {each.slot for each in updates if each.action == "let"})


@dataclass(eq=False)
class IfElse:
    key: str
    condition: Condition
    then: list["Statement"]
    otherwise: list["Statement"]

    @cached_property
    def slots(self) -> list[str]:
        return _named_slots(self.then + self.otherwise)


Statement = InputLine | Table | Repeat | IfElse | Condition | Update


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


def updates_in(block: list[Statement]) -> Iterator[Update]:
    for each, _ in statements(block):
        if isinstance(each, Update):
            yield each
        for variant in each.variants if isinstance(each, InputLine) else []:
            yield from updates_in(variant.steps)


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
    dictionary: tuple[str, ...] = ()  # pieces of text that strings should often hold

"""What the rules have learned of an input: its lines, their values, and the facts about them."""

from dataclasses import dataclass, field
from typing import Literal

from solvita.inputs.drafting.text.sentences import Sentence
from solvita.inputs.drafting.text.terms import Comparison, Term

ValueKind = Literal["int", "real", "string", "char", "word", "unknown"]


@dataclass(eq=False)
class Value:
    index: int
    kind: ValueKind
    sentence: Sentence
    key: str = ""
    """Its name, as `Term.key` gives it. Empty until the statement names it."""
    is_array: bool = False
    count: Term | None = None
    first: int = 1
    """The subscript of an array's first element."""
    traits: dict[str, Sentence] = field(default_factory=dict)
    """Options of the spec language, such as `distinct`, each with the sentence that asks for it."""
    alphabet: str = ""
    """From words such as "lowercase letters", written as in a spec."""
    letters: str = ""
    """The characters that the statement quotes."""
    words: tuple[str, ...] = ()
    decimals: str = ""
    may_be_spaced: bool = False
    """Said of "n letters", which are one string or n tokens."""

    @property
    def term(self) -> Term:
        return Term("value", value=self.index)

    @property
    def is_text(self) -> bool:
        return self.kind in ("string", "char", "word")


@dataclass(eq=False)
class Line:
    sentence: Sentence
    rows: Term | None = None
    """How many such lines there are, if the statement says."""
    repeated: bool = False
    starts_group: bool = False
    """Whether it is called "the first line", though others come before it."""
    kinds: list[list[Value]] = field(default_factory=lambda: [[]])
    """The values of each kind of line, where there are several, as with queries."""
    distinct: Sentence | None = None

    @property
    def values(self) -> list[Value]:
        return [value for kind in self.kinds for value in kind]


@dataclass(frozen=True)
class Fact:
    comparison: Comparison
    sentence: Sentence
    seen: int
    """How many values came before it. A name that is used twice means the last of those."""


@dataclass
class Outline:
    lines: list[Line] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    graph: dict[str, list[Sentence]] = field(default_factory=dict)
    """Options of the spec's `graph`, or `tree`, each with the sentences that ask for it."""
    has_cases: bool = False
    unread: list[Sentence] = field(default_factory=list)

    def named(self, term: Term, seen: int | None = None) -> Value | None:
        for key in (term.key, term.text):
            if alike := [value for value in self.values if value.key == key]:
                earlier = [value for value in alike if seen is None or value.index < seen]
                return earlier[-1] if earlier else alike[0]
        return None

    def line_of(self, value: Value) -> Line | None:
        return next((line for line in self.lines if value in line.values), None)

    def is_many(self, value: Value) -> bool:
        """Whether one test case has many of it."""
        line = self.line_of(value)
        return value.is_array or bool(line and line.repeated and not self.counts_cases(line.rows))

    def counts_cases(self, rows: Term | None) -> bool:
        if not (self.has_cases and self.values):
            return False
        return rows is None or any(self.named(each, 1) is self.values[0] for each in rows.names)

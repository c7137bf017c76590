"""What the rules have learned of an input: its lines, their values, and the facts about them."""

from dataclasses import dataclass, field, replace
from typing import Literal

from solvita.inputs.drafting.text.sentences import Sentence
from solvita.inputs.drafting.text.terms import ComparisonChain, Term, number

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
    mentioned: str = ""
    """Those that it quotes only in passing."""
    words: tuple[str, ...] = ()
    decimals: str = ""
    is_numeral: bool = False
    indexed: bool = False
    """Whether it is named with an index, which tells `r_i` from `r`."""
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
    may_continue: bool = False
    """Whether it may be the rest of the line before it, as after "then k integers follow"."""
    kinds: list[list[Value]] = field(default_factory=lambda: [[]])
    """The values of each kind of line, where there are several, as with queries."""
    distinct: Sentence | None = None

    @property
    def is_split(self) -> bool:
        """Whether its rows hold one value each, as in "the next two lines contain s and t"."""
        return (
            len(self.kinds) == 1
            and len(self.values) > 1
            and self.rows == number(len(self.values))
            and self.values[0].is_text
        )

    @property
    def values(self) -> list[Value]:
        return [value for kind in self.kinds for value in kind]


@dataclass(frozen=True)
class Fact:
    comparison: ComparisonChain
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
    lengths: dict[str, Value] = field(default_factory=dict)
    """The names that stand for the length of a string, and are not in the input."""
    has_cases: bool = False
    unread: list[Sentence] = field(default_factory=list)

    def copy(self) -> "Outline":
        """One that rules can change freely. It shares only the sentences and the facts."""
        values = [replace(value, traits=dict(value.traits)) for value in self.values]
        return Outline(
            [
                replace(line, kinds=[[values[each.index] for each in kind] for kind in line.kinds])
                for line in self.lines
            ],
            values,
            list(self.facts),
            {option: list(asked) for option, asked in self.graph.items()},
            {key: values[value.index] for key, value in self.lengths.items()},
            self.has_cases,
            list(self.unread),
        )

    def named(self, term: Term, seen: int | None = None) -> Value | None:
        for key in (term.key, term.text):
            if alike := [value for value in self.values if value.key == key]:
                indexed = any(each.is_index for each in term.args)
                alike = [value for value in alike if value.indexed == indexed] or alike
                earlier = [value for value in alike if seen is None or value.index < seen]
                return earlier[-1] if earlier else alike[0]
        return None

    def line_of(self, value: Value) -> Line | None:
        return next((line for line in self.lines if value in line.values), None)

    def is_many(self, value: Value) -> bool:
        """Whether one test case has many of it."""
        line = self.line_of(value)
        return value.is_array or bool(line and line.repeated and not self.counts_cases(line.rows) and not line.is_split)

    def counts_cases(self, rows: Term | None) -> bool:
        if not (self.has_cases and self.values):
            return False
        return rows is None or any(self.named(each, 1) is self.values[0] for each in rows.names)

"""A problem as the agents may see it. Hidden tests are deliberately no part of it."""

from typing import Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveInt

from solvita.core.record import Record as Record
from solvita.languages import Source as Source


class Test(Record):
    name: str
    input: str
    """For an interactive problem, the interactor's input."""
    output: str | None = None
    """The expected answer; None when it is not known."""


RuleName = Literal["several_answers", "ignore_case", "tolerance", "interactive", "input_file", "output_file"]


class RuleSource(Record):
    """The statement's sentence that a rule was read from."""

    rule: RuleName
    sentence: str


class Comparison(Record):
    """How an output is matched against the expected answer, token by token."""

    ignore_case: bool = False
    absolute: NonNegativeFloat | None = None
    relative: NonNegativeFloat | None = None
    loose_integers: bool = False
    """Whether the tolerance also covers answers written as integers, as in Kattis packages."""
    exact_spaces: bool = False
    # Stored results are named by a digest of the problem's repr, so a field that is added must stay out of it.
    any_case_words: tuple[str, ...] = Field(default=(), repr=False)
    """If there are any, `ignore_case` frees only these. They are in lower case."""


class Judging(Record):
    comparison: Comparison = Comparison()
    several_answers: bool = False
    interactive: bool = False
    checker: Source | None = None
    interactor: Source | None = None
    validator_args: tuple[str, ...] = ()
    """A package's flags for its own checker or interactor, which follow the usual arguments."""
    input_file: str | None = None
    """The file that the program reads, where that is not standard input."""
    output_file: str | None = None
    official: bool = False
    """Whether a package or a person set these rules. If not, they were read from the statement's wording."""
    sources: tuple[RuleSource, ...] = Field(default=(), repr=False)

    def overruled(self, *rules: RuleName, **changes: object) -> Self:
        """A copy with these changes, in which `rules` no longer come from their sentences."""
        sources = tuple(source for source in self.sources if source.rule not in rules)
        return self.model_copy(update={**changes, "sources": sources})


class Problem(Record):
    id: str
    """Safe as a file name and in a URI, and the same whenever the same problem arrives."""
    title: str
    statement: str
    """Markdown with `$...$` math, without the samples. Empty when only samples have arrived."""
    time_limit_ms: PositiveInt = 2000
    memory_limit_mb: PositiveInt = 256
    samples: tuple[Test, ...] = ()
    """Runnable public tests. An interactive problem's example dialogue belongs in the statement instead."""
    judging: Judging = Judging()
    site: str | None = None
    """`codeforces`, `atcoder`, `kattis`, `cses` and so on."""
    contest: str | None = None
    index: str | None = None
    url: str | None = None
    origin: str | None = None
    """The absolute path that it was read from."""
    notes: tuple[str, ...] = ()
    """Whatever was guessed, missing or lost in reading."""


def sample_name(sample: Test) -> str:
    """What a sample is called among generated tests. A package's samples already name their folder."""
    return f"sample {sample.name.removeprefix('sample/')}"

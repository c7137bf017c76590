"""The one record that every data set is read into, and that a corpus is written in."""

import re
from typing import Literal

from pydantic import Field, field_validator

from solvita.problem.model import Judging, Problem, Record, Source, Test

NO_HIDDEN_TESTS = "it has no hidden tests"
NO_INTERACTOR = "it is interactive, and has no interactor"
NO_CHECKER = "several answers may be right, and it has no checker"
ONLY_SAMPLES = "its hidden tests only repeat the samples"
TESTS_LEFT_OUT = "its data set leaves out some of the judge's tests"


class KnownSubmission(Record):
    source: Source
    verdict: str
    """AC, WA, TLE, MLE or RE; REJECTED where the data set says only that it was not accepted."""
    time_ms: int | None = None

    @property
    def accepted(self) -> bool:
        return self.verdict == "AC"


class Variable(Record):
    """A bound as the statement writes it, such as 1 <= k <= n."""

    name: str
    type: Literal["int", "real", "array", "length"]
    low: str | None = None
    high: str


class Task(Record):
    """`problem` is all that an agent may see. The rest is for scoring and training."""

    problem: Problem
    name: str = ""
    """What its data set calls it."""
    dataset: str = ""
    hidden_tests: tuple[Test, ...] = Field(default=(), repr=False)
    tests_left_out: bool = False
    """The data set says that it lacks some of the judge's tests, which are usually the largest."""
    checker: Source | None = None
    interactor: Source | None = None
    editorial: str | None = None
    submissions: tuple[KnownSubmission, ...] = Field(default=(), repr=False)
    tags: tuple[str, ...] = ()
    difficulty: int | None = None
    """On the Codeforces scale."""
    level: str | None = None
    """The data set's own word for the difficulty, such as `interview`."""
    variables: tuple[Variable, ...] = ()
    multi_test: bool = False

    @field_validator("problem")
    @classmethod
    def _id_names_a_folder(cls, problem: Problem) -> Problem:
        if not re.fullmatch(r"[^./\\\0][^/\\\0]{0,119}", problem.id):
            raise ValueError("its id cannot be the name of a folder")
        return problem

    @property
    def id(self) -> str:
        return self.problem.id

    @property
    def platform(self) -> str:
        return self.problem.site or "unknown"

    @property
    def interactive(self) -> bool:
        return self.problem.judging.interactive

    @property
    def special_judge(self) -> bool:
        return self.problem.judging.several_answers or self.checker is not None

    @property
    def judging(self) -> Judging:
        """The rules to score by: the problem's own, with the data set's checker or interactor."""
        return self.problem.judging.model_copy(update={"checker": self.checker, "interactor": self.interactor})

    @property
    def doubt(self) -> str | None:
        """Why the hidden tests cannot tell a right program from a wrong one, if they cannot."""
        if not self.hidden_tests:
            return NO_HIDDEN_TESTS
        if self.interactive:
            return None if self.interactor else NO_INTERACTOR
        return NO_CHECKER if self.special_judge and not self.checker else None

    @property
    def has_unseen_tests(self) -> bool:
        """Several data sets repeat the samples among their hidden tests."""
        shown = [test.input.split() for test in self.problem.samples]
        return any(test.input.split() not in shown for test in self.hidden_tests)

    @property
    def leniency(self) -> str | None:
        """Why the hidden tests may accept a program that the real judge would not, where that is known."""
        if not self.hidden_tests:
            return None
        if not self.has_unseen_tests:
            return ONLY_SAMPLES
        return TESTS_LEFT_OUT if self.tests_left_out else None


class Skipped(Record):
    """A record that gave no task."""

    source: str
    line: int | None = None
    """From 1. In a parquet file or a JSON list, the row."""
    name: str = ""
    reason: str

    def __str__(self) -> str:
        place = self.source + (f":{self.line}" if self.line else "") + (f" ({self.name})" if self.name else "")
        return f"{place}: {self.reason}"

"""What the judge reports. Texts are shortened, so that a result is fit to show and to store."""

from dataclasses import dataclass

from solvita.core.events import Event
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.languages import TimeAllowance


class Finding(Record):
    """What a sanitizer, a traceback or a compiler's warning objects to."""

    message: str
    line: int | None = None
    code: str = ""

    def __str__(self) -> str:
        return f"line {self.line} (`{self.code}`): {self.message}" if self.line else self.message


class TestResult(Record):
    name: str
    verdict: Verdict
    cpu_ms: int = 0
    memory_kb: int = 0
    message: str = ""
    checked: bool = True
    """False when the answer could not be judged: none is known, or it differs and there is no checker to ask."""
    fatal_signal: bool = False
    input: str = ""
    expected: str | None = None
    output: str = ""
    stderr: str = ""
    transcript: str = ""
    """An interactive dialogue: `>` marks the program's lines, `<` the interactor's."""
    finding: Finding | None = None
    other_output: str = ""
    """Where the program disagrees with itself: what it printed the other time."""
    other_input: str = ""
    """What it was given that time, if that was another input."""

    def other_texts(self) -> list[tuple[str, str]]:
        """With their titles: what there is to show besides the input, the answer and the output."""
        titled = [
            ("The changed input", self.other_input),
            ("Its other output", self.other_output),
            ("Dialogue", self.transcript),
            ("Standard error", self.stderr),
        ]
        return [(title, text) for title, text in titled if text]

    @property
    def failed(self) -> bool:
        """Whether this is evidence against the program."""
        return self.checked and self.verdict not in (Verdict.AC, Verdict.JUDGE_ERROR)


class Report(Record):
    verdict: Verdict
    tests: tuple[TestResult, ...] = ()
    message: str = ""
    """The compiler's diagnostics, or why the judge could not work."""
    time_allowance: TimeAllowance | None = None
    """If the program's language got more time than the problem states."""
    warnings: tuple[Finding, ...] = ()
    """The compiler's warnings that nearly always mean a bug, where they were asked for."""

    @property
    def passed(self) -> int:
        return sum(test.verdict == Verdict.AC for test in self.tests)

    @property
    def failure(self) -> TestResult | None:
        """The test that gave the verdict."""
        return next((test for test in self.tests if test.verdict == self.verdict != Verdict.AC), None)


@dataclass(frozen=True)
class TestJudged(Event):
    result: TestResult

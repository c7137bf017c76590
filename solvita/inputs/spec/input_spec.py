"""A few lines that describe a problem's input."""

from dataclasses import dataclass, field
from importlib import resources

from solvita.core.errors import BadInput
from solvita.inputs.spec.frames import describe
from solvita.inputs.spec.model import Frame, Program
from solvita.inputs.spec.parser import parse
from solvita.inputs.spec.validator import Invalid, Reader


def syntax() -> str:
    """The reference of the spec language, short enough for a prompt."""
    return resources.files("solvita.inputs.spec").joinpath("syntax.md").read_text(encoding="utf-8")


@dataclass(frozen=True)
class Spec:
    text: str
    program: Program = field(repr=False, compare=False)

    @classmethod
    def parse(cls, text: str) -> "Spec":
        """Raises SpecError, which names the line and how to mend it."""
        return cls(text, parse(text))

    @property
    def magnitude(self) -> int:
        """The largest bound on a count or length; 0 if the input has only single numbers."""
        return self.program.magnitude

    @property
    def multi_test(self) -> bool:
        return self.program.tests is not None

    def check(self, text: str) -> str | None:
        """Why the input is invalid, with its line; None if it is valid."""
        try:
            Reader(self.program, text).read()
        except Invalid as error:
            return str(error)
        return None

    def read(self, text: str) -> tuple[Frame, Reader]:
        reader = Reader(self.program, text)
        try:
            return reader.read(), reader
        except Invalid as error:
            raise BadInput(f"The input does not fit the spec ({error}). Correct one or the other.") from error

    def describe(self, text: str) -> str:
        """The sizes of an input in a few words, such as "n=5, m=7"."""
        try:
            return describe(self.program, Reader(self.program, text).read())
        except Invalid:
            return f"{len(text):,} characters"

    def cases(self, text: str) -> list[str]:
        """A valid input for each case of a multi-test input; otherwise just the input."""
        _, reader = self.read(text)
        if self.program.tests is None or self.program.tests.low > 1 or not reader.case_starts:
            return [text]
        lines = reader.raw + [""] * (reader.at - len(reader.raw))
        spans = zip(reader.case_starts, [*reader.case_starts[1:], reader.at], strict=True)
        return ["\n".join(["1", *lines[start:end], ""]) for start, end in spans]

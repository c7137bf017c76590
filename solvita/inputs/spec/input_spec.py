"""A few lines that describe a problem's input."""

from dataclasses import dataclass, field
from functools import cached_property
from importlib import resources

from solvita.core.errors import BadInput
from solvita.inputs.spec.extents import Bound, bounds_of, extents_of
from solvita.inputs.spec.input_data import describe
from solvita.inputs.spec.model import Extents, InputData, ParsedSpec
from solvita.inputs.spec.parser import parse
from solvita.inputs.spec.validator import InvalidInput, Validator


def syntax() -> str:
    """The reference of the spec language, short enough for a prompt."""
    return resources.files("solvita.inputs.spec").joinpath("syntax.md").read_text(encoding="utf-8")


@dataclass(frozen=True)
class Spec:
    text: str
    parsed: ParsedSpec = field(repr=False, compare=False)

    @classmethod
    def parse(cls, text: str) -> "Spec":
        """Raises SpecError, which names the line and how to mend it."""
        return cls(text, parse(text))

    @property
    def magnitude(self) -> int:
        """The largest bound on a count or length; 0 if the input has only single numbers."""
        return self.parsed.magnitude

    @property
    def multi_test(self) -> bool:
        return self.parsed.tests is not None

    def check(self, text: str) -> str | None:
        """Why the input is invalid, with its line; None if it is valid."""
        try:
            Validator(self.parsed, text).read()
        except InvalidInput as error:
            return str(error)
        return None

    def read(self, text: str) -> tuple[InputData, Validator]:
        validator = Validator(self.parsed, text)
        try:
            return validator.read(), validator
        except InvalidInput as error:
            raise BadInput(
                f"The input does not fit the spec ({error}). Correct the input, or the spec if the input is right."
            ) from error

    def describe(self, text: str) -> str:
        """The sizes of an input in a few words, such as "n=5, m=7"."""
        try:
            return describe(self.parsed, Validator(self.parsed, text).read())
        except InvalidInput:
            return f"{len(text):,} characters"

    def measure(self, text: str) -> Extents:
        """Raises InvalidInput."""
        return extents_of(self.parsed, Validator(self.parsed, text).read())

    @cached_property
    def bounds(self) -> list[Bound]:
        return bounds_of(self.parsed)

    def cases(self, text: str) -> list[str]:
        """A valid input for each case of a multi-test input; otherwise just the input."""
        _, validator = self.read(text)
        if self.parsed.tests is None or self.parsed.tests.low > 1 or not validator.case_starts:
            return [text]
        lines = validator.raw + [""] * (validator.at - len(validator.raw))
        spans = zip(validator.case_starts, [*validator.case_starts[1:], validator.at], strict=True)
        return ["\n".join(["1", *lines[start:end], ""]) for start, end in spans]

"""A plan: the problem without its story, how to solve it, and how its answers are judged."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, NonNegativeFloat

from solvita.core.record import Record

Rule = Literal["tolerance", "ignore_case", "several_answers"]
"""A way in which answers may be judged more loosely than token by token."""


def _listed(value: object) -> object:
    """Models often write null for an empty list, and a lone string for a list of one."""
    return [value] if value and isinstance(value, str) else value or ()


class FormalStatement(Record):
    objective: str = ""
    inputs: str = ""
    outputs: str = ""
    constraints: str = ""
    properties: tuple[str, ...] = ()
    edge_cases: tuple[str, ...] = ()


class AnswerRules(Record):
    """What a plan asks for. False, null and zero ask for nothing: only `drop` takes a rule away."""

    ignore_case: bool = False
    tolerance: NonNegativeFloat | None = None
    several_answers: bool = False
    interactive: bool = False
    quotes: Annotated[tuple[str, ...], BeforeValidator(_listed)] = ()
    """The statement's sentences that allow the rules above."""
    drop: Annotated[tuple[Rule, ...], BeforeValidator(_listed)] = ()
    """Rules that were read from the wording, but that the statement does not mean."""


class Plan(Record):
    formal: FormalStatement = FormalStatement()
    tags: tuple[str, ...] = ()
    fine_tags: tuple[str, ...] = ()
    difficulty: Literal["easy", "medium", "hard"] = "medium"
    confidence: float = Field(0.5, ge=0, le=1)
    sketch: str
    complexity: str = ""
    judging: AnswerRules = AnswerRules()
    spec: str | None = None

    @property
    def in_words(self) -> str:
        """How it means to solve the problem."""
        return "\n".join(filter(None, [self.sketch, *self.formal.properties, *self.fine_tags]))

    @property
    def easy(self) -> bool:
        return self.difficulty == "easy" and self.confidence >= 0.7

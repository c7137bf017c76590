"""A plan: the problem without its story, how to solve it, and how its answers are judged."""

from typing import Literal

from pydantic import Field, NonNegativeFloat

from solvita.core.record import Record


class Formal(Record):
    objective: str = ""
    inputs: str = ""
    outputs: str = ""
    constraints: str = ""
    properties: tuple[str, ...] = ()
    edge_cases: tuple[str, ...] = ()


class AnswerRules(Record):
    ignore_case: bool = False
    tolerance: NonNegativeFloat | None = None
    several_answers: bool = False
    interactive: bool = False


class Plan(Record):
    formal: Formal = Formal()
    tags: tuple[str, ...] = ()
    fine_tags: tuple[str, ...] = ()
    difficulty: Literal["easy", "medium", "hard"] = "medium"
    confidence: float = Field(0.5, ge=0, le=1)
    sketch: str
    complexity: str = ""
    judging: AnswerRules = AnswerRules()
    spec: str | None = None

    @property
    def easy(self) -> bool:
        return self.difficulty == "easy" and self.confidence >= 0.7

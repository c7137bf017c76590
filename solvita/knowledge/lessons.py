"""Everything that can be learned, as data. The ledger, a worker's journal and an export file all hold these.

A change carries the numbers that were worked out when it was made, so it does the same in any store.
"""

import re
from typing import Annotated, Literal, Self

from pydantic import Field, FiniteFloat, TypeAdapter, model_validator

from solvita.knowledge.records import Analysis, Contrast, Extended, ItemText, Outcome
from solvita.problem.model import Record

FILE_KEY_PREFIX = "file/"
"""Starts the key of what a content file says; the item's id follows."""

PAIRED_KEY_PREFIX = "pair/"
"""Starts the key of what was learned by solving a problem with the graph and without."""

RewardValue = Annotated[float, Field(ge=-1, le=1)]
CUES = TypeAdapter(list[re.Pattern[str]])
SIGNS = TypeAdapter(list[re.Pattern[str] | list[re.Pattern[str]]])
CreditRule = Literal["use", "plain"]


class Reward(Extended):
    ADDED = ("rule",)

    kind: Literal["reward"] = "reward"
    items: tuple[str, ...]
    features: tuple[str, ...]
    value: RewardValue
    rule: CreditRule | None = None
    """None if it dates from format 1, which credited all that was shown. It then stays on record and moves nothing."""


class WeightStep(Record):
    source: str
    target: str
    size: FiniteFloat


class Reinforcement(Extended):
    ADDED = ("rule", "features", "reward")

    kind: Literal["reinforcement"] = "reinforcement"
    skills: tuple[str, ...]
    delta: RewardValue
    steps: tuple[WeightStep, ...]
    rule: CreditRule | None = None
    features: tuple[str, ...] = ()
    reward: RewardValue | None = None
    """Where no paired run gave `delta`: the reward that it comes from, which later ones are compared with."""


class TagExample(Record):
    kind: Literal["tags"] = "tags"
    statement: str
    tags: tuple[str, ...]
    errors: dict[str, Annotated[float, Field(ge=-100, le=100)]] = Field(default_factory=dict)
    """For each tag, the truth minus what the linear model said before it saw this statement."""


class NewProblem(Record):
    kind: Literal["problem"] = "problem"
    id: str
    title: str
    statement: str
    tags: tuple[str, ...] = ()


class NewItem(Record):
    kind: Literal["item"] = "item"
    entry: ItemText

    @model_validator(mode="after")
    def _cues_compile(self) -> Self:
        CUES.validate_python(self.entry.payload.get("cues", []))
        for field in ("signs", "when"):
            SIGNS.validate_python(self.entry.payload.get(field, []))
        return self


class Retirement(Record):
    """A person's word on an item, which outranks its rewards."""

    kind: Literal["ruling"] = "ruling"
    item: str
    retired: bool


class Retraction(Record):
    """Takes back what was learned earlier under its key, and under `key/...`."""

    kind: Literal["retraction"] = "retraction"


Change = (
    Reward | Reinforcement | TagExample | NewProblem | NewItem | Analysis | Contrast | Outcome | Retirement | Retraction
)


class Lesson(Record):
    """Of the lessons with one key and one kind of change, only the latest counts."""

    key: str
    time: FiniteFloat
    change: Annotated[Change, Field(discriminator="kind")]

"""How well an item fits a problem, from 0 to 1. Below its network's threshold it is not given."""

from collections.abc import Collection
from dataclasses import dataclass

from pydantic import JsonValue

from solvita.knowledge.advice.use import occurs
from solvita.knowledge.records import Context

CONDITION, TAGS = 0.6, 0.4


def shared_tags(own: Collection[str], asked: Collection[str]) -> float:
    """As a share of the shorter list."""
    return len(set(own) & set(asked)) / max(min(len(own), len(asked)), 1)


@dataclass(frozen=True)
class Situation:
    context: Context
    description: str
    """Of the problem: see `likeness.description`."""
    alike: Collection[str] | None
    """The stored problems that are like this one; None if there is no statement to tell by."""

    def meets(self, item_id: str, conditions: dict[str, JsonValue]) -> bool:
        return item_id in self.context.cues or occurs(conditions.get("when"), self.description)

    def fit(self, item_id: str, tags: Collection[str], conditions: dict[str, JsonValue], problem: str | None) -> float:
        """`conditions` are its `when`, `cues` and `failures`, and `problem` is the one that it was learned on."""
        if problem and self.alike is not None:
            return float(problem in self.alike)
        if conditions.get("failures") and item_id in self.context.cues:
            return 1.0
        shared = shared_tags(tags, self.context.tags)
        if not any(conditions.values()):
            return shared if tags else 1.0
        return CONDITION * self.meets(item_id, conditions) + TAGS * shared

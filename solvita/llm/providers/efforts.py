"""Which effort to send to a model that takes only some of them."""

import re
from collections.abc import Collection
from typing import get_args

from solvita.core.settings.llm import ReasoningEffort

EFFORTS: tuple[ReasoningEffort, ...] = get_args(ReasoningEffort)
_ANY_EFFORT = re.compile(rf"\b({'|'.join(EFFORTS)})\b")


def names_an_effort(complaint: str) -> bool:
    """A server that objects to the value quotes it, or lists those that it takes."""
    return bool(_ANY_EFFORT.search(complaint))


def nearest_effort(wanted: ReasoningEffort | None, refused: Collection[ReasoningEffort]) -> ReasoningEffort | None:
    """Of two that are as near, the more moderate. Thinking is never switched off for one who asked for some."""
    if wanted is None or wanted not in refused:
        return wanted

    def distance(effort: ReasoningEffort) -> tuple[int, int]:
        place = EFFORTS.index(effort)
        return abs(place - EFFORTS.index(wanted)), abs(place - EFFORTS.index("medium"))

    left = [effort for effort in EFFORTS if effort not in refused and effort != "none"]
    return min(left, key=distance) if left else None

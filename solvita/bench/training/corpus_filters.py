"""The four filters that make a training corpus. After the first, they work on a small summary of each task."""

import random
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solvita.bench.datasets import Task
from solvita.knowledge import near_duplicates

UNTAGGED = "(none)"
FLOOR_PERCENTILE = 5


NEEDS: Mapping[str, Callable[[Task], object]] = {
    "samples": lambda task: task.problem.samples or task.interactive,
    "hidden-tests": lambda task: task.has_unseen_tests,
    "tags": lambda task: task.tags,
    "difficulty": lambda task: task.difficulty,
    "bounds": lambda task: task.variables,
}


def lacking(task: Task) -> list[str]:
    return [need for need, present in NEEDS.items() if not present(task)]


@dataclass(frozen=True, eq=False)
class TaskSummary:
    id: str
    platform: str
    tags: tuple[str, ...]
    difficulty: int | None
    statement: str
    richness: int
    """Submissions and tests together."""

    @classmethod
    def of(cls, task: Task) -> "TaskSummary":
        richness = len(task.submissions) + len(task.hidden_tests) + len(task.problem.samples)
        tags = task.tags or (UNTAGGED,)
        return cls(task.id, task.platform, tags, task.difficulty, task.problem.statement, richness)


def cap_per_tag(summaries: Sequence[TaskSummary], most: int, seed: int) -> list[TaskSummary]:
    """At most `most` for each tag, taken at even steps along its difficulties, so that their spread is kept."""
    chance = random.Random(seed)
    dropped: set[TaskSummary] = set()
    # The commonest tag goes first: what it drops also thins the others, which may then lose nothing more.
    for _, members in sorted(_by_tag(summaries).items(), key=lambda item: (-len(item[1]), item[0])):
        left = [summary for summary in members if summary not in dropped]
        if len(left) > most:
            left.sort(key=lambda summary: (summary.difficulty or 0, chance.random()))
            start = chance.randrange(len(left))
            dropped |= set(left) - {left[(start + step * len(left)) // most] for step in range(most)}
    return [summary for summary in summaries if summary not in dropped]


def without_duplicates(summaries: Sequence[TaskSummary], threshold: float) -> list[TaskSummary]:
    """Of two with one id, or that share a tag and are this alike, the richer stays."""
    twins: dict[TaskSummary, list[TaskSummary]] = defaultdict(list)
    for first, second, _ in near_duplicates([summary.statement for summary in summaries], threshold):
        one, other = summaries[first], summaries[second]
        if set(one.tags) & set(other.tags):
            twins[one].append(other)
            twins[other].append(one)
    kept: dict[str, TaskSummary] = {}
    for summary in sorted(summaries, key=lambda summary: -summary.richness):
        if not any(kept.get(twin.id) is twin for twin in twins[summary]):
            kept.setdefault(summary.id, summary)
    return [summary for summary in summaries if kept.get(summary.id) is summary]


def difficulty_floors(summaries: Sequence[TaskSummary], table: Mapping[str, int]) -> dict[str, int]:
    """Each tag's entry in the table, else the entry `*`, else a low percentile of its difficulties."""

    def percentile(members: list[TaskSummary]) -> int:
        known = [summary.difficulty for summary in members if summary.difficulty]
        return int(np.percentile(known, FLOOR_PERCENTILE, method="inverted_cdf")) if known else 0

    return {tag: table.get(tag, table.get("*", percentile(members))) for tag, members in _by_tag(summaries).items()}


def above_floors(summaries: Sequence[TaskSummary], floors: Mapping[str, int]) -> list[TaskSummary]:
    """A problem stays if it is worth having for one of its tags."""
    return [
        summary
        for summary in summaries
        if not summary.difficulty or any(summary.difficulty >= floors[tag] for tag in summary.tags)
    ]


def _by_tag(summaries: Sequence[TaskSummary]) -> dict[str, list[TaskSummary]]:
    members = defaultdict(list)
    for summary in summaries:
        for tag in summary.tags:
            members[tag].append(summary)
    return members

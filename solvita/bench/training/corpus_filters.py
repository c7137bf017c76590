"""The four filters that make a training corpus. After the first, they work on a small card for each task."""

import random
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solvita.bench.datasets import Task
from solvita.knowledge import near_duplicates

UNTAGGED = "(none)"
FLOOR_PERCENTILE = 5


def _has_hidden_tests(task: Task) -> bool:
    """Several data sets repeat the samples among their hidden tests."""
    shown = [sample.input.split() for sample in task.problem.samples]
    return any(test.input.split() not in shown for test in task.hidden_tests)


NEEDS: Mapping[str, Callable[[Task], object]] = {
    "samples": lambda task: task.problem.samples or task.interactive,
    "hidden-tests": _has_hidden_tests,
    "tags": lambda task: task.tags,
    "difficulty": lambda task: task.difficulty,
    "bounds": lambda task: task.variables,
}


def lacking(task: Task) -> list[str]:
    return [need for need, present in NEEDS.items() if not present(task)]


@dataclass(frozen=True, eq=False)
class Card:
    id: str
    platform: str
    tags: tuple[str, ...]
    difficulty: int | None
    statement: str
    richness: int
    """Submissions and tests together."""

    @classmethod
    def of(cls, task: Task) -> "Card":
        richness = len(task.submissions) + len(task.hidden_tests) + len(task.problem.samples)
        tags = task.tags or (UNTAGGED,)
        return cls(task.id, task.platform, tags, task.difficulty, task.problem.statement, richness)


def capped(cards: Sequence[Card], most: int, seed: int) -> list[Card]:
    """At most `most` for each tag, taken at even steps along its difficulties, so that their spread is kept."""
    chance = random.Random(seed)
    dropped: set[Card] = set()
    # The commonest tag goes first: what it drops also thins the others, which may then lose nothing more.
    for _, members in sorted(_by_tag(cards).items(), key=lambda item: (-len(item[1]), item[0])):
        left = [card for card in members if card not in dropped]
        if len(left) > most:
            left.sort(key=lambda card: (card.difficulty or 0, chance.random()))
            start = chance.randrange(len(left))
            dropped |= set(left) - {left[(start + step * len(left)) // most] for step in range(most)}
    return [card for card in cards if card not in dropped]


def distinct(cards: Sequence[Card], threshold: float) -> list[Card]:
    """Of two with one id, or that share a tag and are this alike, the richer stays."""
    twins: dict[Card, list[Card]] = defaultdict(list)
    for first, second, _ in near_duplicates([card.statement for card in cards], threshold):
        one, other = cards[first], cards[second]
        if set(one.tags) & set(other.tags):
            twins[one].append(other)
            twins[other].append(one)
    kept: dict[str, Card] = {}
    for card in sorted(cards, key=lambda card: -card.richness):
        if not any(kept.get(twin.id) is twin for twin in twins[card]):
            kept.setdefault(card.id, card)
    return [card for card in cards if kept.get(card.id) is card]


def floors_of(cards: Sequence[Card], table: Mapping[str, int]) -> dict[str, int]:
    """Each tag's entry in the table, else the entry `*`, else a low percentile of its difficulties."""

    def percentile(members: list[Card]) -> int:
        known = [card.difficulty for card in members if card.difficulty]
        return int(np.percentile(known, FLOOR_PERCENTILE, method="inverted_cdf")) if known else 0

    return {tag: table.get(tag, table.get("*", percentile(members))) for tag, members in _by_tag(cards).items()}


def above(cards: Sequence[Card], floors: Mapping[str, int]) -> list[Card]:
    """A problem stays if it is worth having for one of its tags."""
    return [card for card in cards if not card.difficulty or any(card.difficulty >= floors[tag] for tag in card.tags)]


def _by_tag(cards: Sequence[Card]) -> dict[str, list[Card]]:
    members = defaultdict(list)
    for card in cards:
        for tag in card.tags:
            members[tag].append(card)
    return members

"""The mathematics of choosing skills: scores, sampling without replacement, and REINFORCE's gradient."""

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from solvita.knowledge.records import SkillPath

Edge = tuple[str, str]
SILENCE = ""
"""Stands in a pool, at the threshold, for proposing nothing. So even a lone skill has a rival to gain on."""


def scores_of(matches: Mapping[str, float], paths: Iterable[SkillPath]) -> dict[str, float]:
    scores = dict(matches)
    for path in paths:
        if path.skill in scores:
            scores[path.skill] += path.similarity * path.w_qm * path.w_ms
    return scores


def softmax(scores: Mapping[str, float], temperature: float) -> dict[str, float]:
    top = max(scores.values())
    odds = {skill: math.exp((score - top) / temperature) for skill, score in scores.items()}
    total = sum(odds.values())
    return {skill: odd / total for skill, odd in odds.items()}


def sample(scores: Mapping[str, float], count: int, temperature: float, rng: random.Random) -> list[str]:
    rest = dict(scores)
    drawn: list[str] = []
    while rest and len(drawn) < count:
        drawn += rng.choices(list(rest), list(softmax(rest, temperature).values()))
        del rest[drawn[-1]]
    return drawn


def gradient(
    matches: Mapping[str, float], paths: Sequence[SkillPath], drawn: Sequence[str], temperature: float
) -> dict[Edge, float]:
    """Of log p(`drawn`, in that order, from the pool `matches`), with respect to the weight of each edge."""
    rest = scores_of(matches, paths)
    by_score: dict[str, float] = defaultdict(float)
    for choice in drawn:
        for skill, chance in softmax(rest, temperature).items():
            by_score[skill] += ((skill == choice) - chance) / temperature
        del rest[choice]
    by_edge: dict[Edge, float] = defaultdict(float)
    for path in paths:
        by_edge[path.problem, path.node] += by_score[path.skill] * path.similarity * path.w_ms
        by_edge[path.node, path.skill] += by_score[path.skill] * path.similarity * path.w_qm
    return dict(by_edge)

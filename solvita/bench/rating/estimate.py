"""From what was accepted to a place, and from a place to a rating."""

import statistics
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvita.bench.rating.rounds import RatedRound, StandingsLine
from solvita.core.errors import BadInput
from solvita.problem.model import Record

LOWEST, HIGHEST, PRECISION = -500.0, 5000.0, 1e-6
RoundResult = StandingsLine | int
"""A line of the standings, or just a rank."""


class RatingEstimate(Record):
    round: int
    points: float | None
    penalty: int | None
    rank: int
    people: int
    """The rated people, without the run itself."""
    rating: float
    clamped: bool
    """Whether no rating in the range gives this rank, as with first and last place."""


class RunningMean(NamedTuple):
    mean: float
    standard_error: float | None


def check_scorable(contest: RatedRound) -> None:
    _need_totals(contest)
    if contest.rules not in ("CF", "ICPC"):
        raise BadInput(
            f"Round {contest.id} gives partial scores, which Solvita cannot work out. Give its points instead."
        )
    if not contest.problems or (contest.rules == "CF" and not all(problem.points for problem in contest.problems)):
        raise BadInput(
            f"The problems of round {contest.id} and their points are not known. "
            "Add its contest.standings or a problemset.problems reply with --saved."
        )


def total_of(contest: RatedRound, accepted: Mapping[str, float]) -> StandingsLine:
    """`accepted` has the second at which each problem's only submission was made. Late ones count for nothing."""
    check_scorable(contest)
    worth = {problem.index: problem.points or 0 for problem in contest.problems}
    if unknown := accepted.keys() - worth.keys():
        raise BadInput(f"Round {contest.id} has no problem {min(unknown)}. It has {', '.join(worth)}.")
    inside = {index: int(second) for index, second in accepted.items() if second < contest.seconds}
    last = max(inside.values(), default=0)
    if contest.rules == "ICPC":
        return StandingsLine(len(inside), sum(second // 60 for second in inside.values()), last)
    return StandingsLine(sum(_points(worth[index], second // 60, contest) for index, second in inside.items()), 0, last)


def _points(worth: float, minute: int, contest: RatedRound) -> float:
    """In a round of two hours a problem loses 1/250 of its worth a minute; longer rounds lose the same in all."""
    return max(0.3 * worth, worth - worth * minute * 7200 // (250 * contest.seconds))


def rank_of(contest: RatedRound, total: StandingsLine) -> int:
    """Behind everyone who did as well, which is how Codeforces ranks a tie when it works out ratings."""
    _need_totals(contest)

    def order(line: StandingsLine) -> tuple[float, ...]:
        timed = contest.rules == "ICPC" and total.last_accepted
        return -line.points, line.penalty, line.last_accepted if timed else 0

    own = order(total)
    return 1 + sum(order(line) <= own for line in contest.totals)


def _expected_rank(rating: float, others: NDArray[np.int_]) -> float:
    return 1 + float(np.sum(1 / (1 + 10 ** ((rating - others) / 400))))


def estimate(contest: RatedRound, result: RoundResult) -> RatingEstimate:
    """The rating at which the result's rank is the expected one."""
    rank = result if isinstance(result, int) else rank_of(contest, result)
    people = len(contest.ratings)
    if not 1 <= rank <= people + 1:
        raise BadInput(f"Round {contest.id} has {people:,} rated people. Give a rank from 1 to {people + 1:,}.")
    low, high, others = LOWEST, HIGHEST, np.asarray(contest.ratings)
    if rank <= _expected_rank(high, others):
        low = high
    elif rank >= _expected_rank(low, others):
        high = low
    clamped = low == high
    while high - low > PRECISION:
        middle = (low + high) / 2
        low, high = (middle, high) if _expected_rank(middle, others) > rank else (low, middle)
    points, penalty = (None, None) if isinstance(result, int) else result[:2]
    return RatingEstimate(
        round=contest.id,
        points=points,
        penalty=penalty,
        rank=rank,
        people=people,
        rating=(low + high) / 2,
        clamped=clamped,
    )


def running_means(ratings: Sequence[float]) -> list[RunningMean]:
    """After each round. One round has no standard error."""
    return [
        RunningMean(
            statistics.fmean(ratings[:count]), statistics.stdev(ratings[:count]) / count**0.5 if count > 1 else None
        )
        for count in range(1, len(ratings) + 1)
    ]


def _need_totals(contest: RatedRound) -> None:
    if not contest.totals:
        raise BadInput(
            f"The standings of round {contest.id} are missing or cut short. Save them whole, or give a rank."
        )

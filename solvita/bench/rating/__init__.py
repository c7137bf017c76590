"""Plays Codeforces rounds against the clock, and turns places in their standings into a rating."""

from solvita.bench.rating.estimate import RatingEstimate, estimate, running_means
from solvita.bench.rating.playing import PlayedRound, play
from solvita.bench.rating.result_argument import given_result
from solvita.bench.rating.rounds import RatedRound, fetch_round, saved_round

__all__ = [
    "PlayedRound",
    "RatedRound",
    "RatingEstimate",
    "estimate",
    "fetch_round",
    "given_result",
    "play",
    "running_means",
    "saved_round",
]

"""A result that a person states, to be rated with no model."""

import re

from solvita.bench.rating.estimate import RoundResult, total_of
from solvita.bench.rating.rounds import RatedRound, StandingsLine
from solvita.core.errors import BadInput

_MINUTE = r"[A-Z]\d?=\d{1,5}"


def given_result(contest: RatedRound, text: str) -> RoundResult:
    """`rank=120`, `points=3000`, `solved=4,penalty=210`, or the minute of each acceptance, as in `A=4,C1=27`."""
    if found := re.fullmatch(r"rank=(\d{1,9})", text):
        return int(found[1])
    if found := re.fullmatch(r"(points|solved)=(-?\d{1,9}(?:\.\d+)?)(?:,penalty=(\d{1,9}))?", text):
        if contest.totals and contest.rules == "ICPC" and not found[3]:
            raise BadInput(f"Round {contest.id} ranks by penalty too. Give it, as in solved=4,penalty=210.")
        if contest.rules != "ICPC" and (found[1] == "solved" or found[3]):
            raise BadInput(f"Round {contest.id} is scored by points alone. Give them, as in points=3000.")
        return StandingsLine(float(found[2]), int(found[3] or 0))
    if re.fullmatch(rf"{_MINUTE}(,{_MINUTE})*", text):
        return total_of(contest, {index: int(minute) * 60 for index, minute in re.findall(r"(\w+)=(\d+)", text)})
    raise BadInput(f"{text[:80]!r} is not a result. Give rank=120, points=3000, solved=4,penalty=210 or A=4,B=27.")

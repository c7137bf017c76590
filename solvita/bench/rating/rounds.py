"""A finished round and its rated people, from Codeforces' API or from saved replies."""

import gzip
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from solvita.core.errors import BadInput
from solvita.problem.codeforces_api import CodeforcesApi, ContestProblem, RatingChange, Standings
from solvita.problem.model import Record
from solvita.problem.readers.files import entries

# Since 2020 a newcomer is shown as 0, and counted as 1400.
NEWCOMER = 1400
USUAL_SECONDS = 7200


class _CompactRow(NamedTuple):
    """One person in a saved file that already joins the standings with the rating changes."""

    handle: str
    points: float
    penalty: int
    old_rating: int
    rating_change: int


_COMPACT_ROWS = TypeAdapter(list[_CompactRow])


class StandingsLine(NamedTuple):
    """A line of the standings. Under ICPC rules, the points are the problems solved."""

    points: float
    penalty: int = 0
    last_accepted: int = 0
    """In seconds. 0 where it is not known."""


class RatedRound(Record):
    id: int
    rules: str = "CF"
    """`CF` for points that fall with time, `ICPC` or `IOI`."""
    seconds: int = USUAL_SECONDS
    problems: tuple[ContestProblem, ...] = ()
    ratings: tuple[int, ...]
    """Of each rated person, before the round."""
    totals: tuple[StandingsLine, ...] = ()
    """Of the same people. Rating changes alone give none."""
    notes: tuple[str, ...] = ()


async def fetch_round(api: CodeforcesApi, contest: int) -> RatedRound:
    return _joined(contest, await api.standings(contest), await api.rating_changes(contest))


def saved_round(places: Sequence[Path], contest: int) -> RatedRound:
    """From the files, or the files in the folders, whose names hold the round's id or the word `problemset`."""
    standings: Standings | None = None
    changes: list[RatingChange] | None = None
    compact, listed = [], []
    for path in (path for place in places for path in (entries(place) if place.is_dir() else [place])):
        if not re.search(rf"((?<!\d){contest}(?!\d)|problemset).*\.json(\.gz)?$", path.name):
            continue
        with _saved(path) as reply:
            if isinstance(reply, list):
                compact = _COMPACT_ROWS.validate_python(reply)
            elif isinstance(result := reply["result"], list):
                changes = [RatingChange.model_validate(row) for row in result]
            elif "rows" in result:
                standings = Standings.model_validate(result)
            else:
                listed = [ContestProblem.model_validate(row) for row in result["problems"]]
    if not compact:
        if changes is None:
            raise BadInput(f"The saved replies have no ratings for round {contest}. Add its contest.ratingChanges.")
        return _joined(contest, standings, changes)
    people = {
        "ratings": tuple(row.old_rating or NEWCOMER for row in compact),
        "totals": tuple(StandingsLine(row.points, row.penalty) for row in compact),
    }
    if standings:
        return RatedRound.model_validate({**_terms(contest, standings), **people})
    problems = sorted((each for each in listed if each.contest_id == contest), key=lambda each: each.index)
    indexes = ", ".join(each.index for each in problems)
    terms = {
        "rules": "ICPC" if any(row.penalty for row in compact) else "CF",
        "problems": problems,
        "notes": (
            f"With no contest.standings saved, it is taken to last two hours and to have the problems {indexes}. "
            "The problem set lists a problem that two divisions share under only one.",
        ),
    }
    return RatedRound.model_validate({"id": contest, **terms, **people})


def _joined(contest: int, standings: Standings | None, changes: Sequence[RatingChange]) -> RatedRound:
    terms = _terms(contest, standings) if standings else {"id": contest}
    if not changes:
        raise BadInput(f"Round {contest} was not rated, so a place in it gives no rating. Choose another.")
    before = {change.handle: change.old_rating or NEWCOMER for change in changes}
    totals = {
        member.handle: StandingsLine(
            row.points,
            row.penalty,
            max((each.best_submission_time_seconds or 0 for each in row.problem_results), default=0),
        )
        for row in (standings.rows if standings else ())
        for member in row.party.members
        if row.party.participant_type == "CONTESTANT" and member.handle in before
    }
    # A few handles change between two replies. Standings that miss many people would flatter any result.
    if len(totals) < 0.95 * len(before):
        return RatedRound.model_validate({**terms, "ratings": tuple(before.values())})
    return RatedRound.model_validate(
        {**terms, "ratings": [before[name] for name in totals], "totals": [*totals.values()]}
    )


def _terms(contest: int, standings: Standings) -> dict[str, Any]:
    held = standings.contest
    if held.id != contest:
        raise BadInput(f"The standings given for round {contest} are those of round {held.id}. Rename the file.")
    if held.phase != "FINISHED":
        raise BadInput(
            f"Round {contest} has not finished, and Codeforces forbids models in it until then. Try again once it has."
        )
    return {"id": contest, "rules": held.type, "seconds": held.duration_seconds, "problems": standings.problems}


@contextmanager
def _saved(path: Path) -> Iterator[Any]:
    try:
        data = path.read_bytes()
        yield json.loads(gzip.decompress(data) if path.suffix == ".gz" else data)
    except (OSError, EOFError, ValueError, KeyError, TypeError) as error:
        cause = str(error).partition("\n")[0][:120]
        raise BadInput(f"{path} is not a whole, successful Codeforces reply ({cause}). Save it again.") from error

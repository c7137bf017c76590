"""`solvita-mcp rating`."""

import asyncio
import json
import re
from dataclasses import dataclass, field
from pathlib import Path

import click
from rich.console import Console
from rich.table import Column, Table

from solvita.bench import rating as ratings
from solvita.bench.rating import PlayedRound, RatedRound, RatingEstimate
from solvita.bench.runs.dispatch import raise_if_unfinished
from solvita.bench.runs.selection import TaskSelection
from solvita.core.cli import with_settings
from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.loop import Solvita
from solvita.problem.codeforces_api import CodeforcesApi

from .progress import RunFlags, plain, showing_progress, with_run_flags


@dataclass
class _Found:
    estimates: list[RatingEstimate] = field(default_factory=list)
    played: list[PlayedRound] = field(default_factory=list)
    stopped: str = ""


@click.command()
@click.argument("rounds", metavar="ROUND[:RESULT]...", nargs=-1, required=True)
@click.option("--dataset", metavar="DATASET", help="The problems and their hidden tests.")
@click.option(
    "--saved",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    help="Saved replies, or a folder of them. With this, Codeforces is not asked.",
)
@with_settings
@with_run_flags
def rating(
    settings: Settings, rounds: tuple[str, ...], dataset: str | None, saved: tuple[Path, ...], flags: RunFlags
) -> None:
    """Play Codeforces rounds, and estimate a rating.

    A ROUND is a contest's id. With a RESULT it is rated and not played: 1350:rank=120, 1350:points=3000,
    1354:solved=4,penalty=210, or the minute of each acceptance, 1350:A=4,B=27. Run it again to carry on.
    """
    asked = list(map(_asked, rounds))
    to_play = [number for number, result in asked if result is None]
    if twice := [text for at, text in enumerate(rounds) if asked[at] in asked[:at]]:
        raise BadInput(f"{twice[0][:80]} is named twice, and would count twice in the mean. Name it once.")
    if to_play and not dataset:
        raise BadInput(f"Playing round {to_play[0]} needs its problems. Give --dataset, or a result such as :rank=120.")

    async def work() -> _Found:
        api, found = CodeforcesApi(settings.contest.api_url), _Found()
        held: dict[int, RatedRound] = {}
        if len(dict(asked)) < len(asked):
            emit(Notice("A round has several results. The mean and standard error take each as a round of its own."))
        for number in dict(asked):
            held[number] = ratings.saved_round(saved, number) if saved else await ratings.fetch_round(api, number)
        for number in dict.fromkeys(number for number, text in asked if text is None or text[0].isupper()):
            for note in held[number].notes if held[number].problems else ():
                emit(Notice(f"Round {number}: {note}"))
        given = {
            (number, text): ratings.estimate(held[number], ratings.given_result(held[number], text))
            for number, text in asked
            if text is not None
        }
        if to_play and dataset:
            async with Solvita(settings) as app:
                chosen, selection = (
                    [held[number] for number in to_play],
                    TaskSelection(dataset, checkers=flags.checkers),
                )
                found.played, found.stopped = await ratings.play(app, chosen, selection, flags.out, flags.cap)
        own = {each.round.id: ratings.estimate(each.round, each.total) for each in found.played if each.finished}
        in_order = (own.get(number) if text is None else given[number, text] for number, text in asked)
        found.estimates = [each for each in in_order if each]
        return found

    with showing_progress(lambda row: row.ending, verbose=flags.verbose):
        found = asyncio.run(work())
    (_print_json if flags.as_json else _print)(found)
    raise_if_unfinished(found.stopped, (score for each in found.played for score in each.scores.values()))


def _asked(text: str) -> tuple[int, str | None]:
    if not (found := re.fullmatch(r"(\d{1,9})(?::(.+))?", text)):
        raise BadInput(f"{text[:80]!r} is not a round. Give its id, as in 1350 or 1350:rank=120.")
    return int(found[1]), found[2]


def _print_json(found: _Found) -> None:
    means = ratings.running_means([each.rating for each in found.estimates])
    document = {
        "rounds": [each.model_dump() | mean._asdict() for each, mean in zip(found.estimates, means, strict=True)],
        "problems": [
            {
                "id": score.id,
                "second": each.submitted[index],
                "counted": index in each.counted,
                **dict(score.marks),
                "ending": score.ending,
            }
            for each in found.played
            for index, score in each.scores.items()
        ],
        "unfinished": [each.round.id for each in found.played if not each.finished],
        **(means[-1]._asdict() if means else {"mean": None, "standard_error": None}),
    }
    click.echo(json.dumps(document, indent=1))


def _print(found: _Found) -> None:
    for each in found.played:
        click.echo(f"Round {each.round.id}{'' if each.finished else ' (unfinished, so not rated)'}")
        for index, score in each.scores.items():
            late = ", after the end" if score.solved and index not in each.counted else ""
            why = f": {score.outage or score.marks.detail}" if score.ending in ("not run", "unjudged", "outage") else ""
            minute = f"minute {int(each.submitted[index] // 60):3}" if score.seconds else ""
            click.echo(plain(f"  {index:3} {minute:10}  {score.ending}{late}{why}").plain)
    if not found.estimates:
        return
    names = ("round", "points", "penalty", "rank", "among", "rating", "mean", "standard error")
    table = Table(*(Column(name, justify="right") for name in names), box=None)
    means = ratings.running_means([each.rating for each in found.estimates])
    for one, (mean, error) in zip(found.estimates, means, strict=True):
        table.add_row(
            str(one.round),
            "" if one.points is None else f"{one.points:g}",
            str(one.penalty or ""),
            f"{one.rank:,}",
            f"{one.people + 1:,}",
            f"{one.rating:.0f}{'*' if one.clamped else ''}",
            f"{mean:.0f}",
            "" if error is None else f"{error:.0f}",
        )
    Console().print(table)
    if any(one.clamped for one in found.estimates):
        click.echo("* Clamped: no rating from -500 to 5000 gives this rank, so this is a bound and skews the mean.")

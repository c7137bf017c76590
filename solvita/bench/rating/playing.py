"""Plays rounds as one contestant: the problems in order, on one clock, with one submission each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from solvita.bench.datasets import Task
from solvita.bench.rating.estimate import check_scorable, total_of
from solvita.bench.rating.rounds import RatedRound, StandingsLine
from solvita.bench.runs.run_folder import open_run, require_model
from solvita.bench.runs.runner import ResultsFile, Runner, SpendingCap
from solvita.bench.runs.scoring import HiddenTestResult, Score, score
from solvita.bench.runs.selection import TaskSelection
from solvita.core.errors import BadInput
from solvita.loop import Solvita
from solvita.problem.codeforces_api import ContestProblem

# Work stops this much of the round before its end, so that the best program so far still gets in.
_MARGIN = 0.005
# The divisions of one round have neighbouring ids, and a data set lists a shared problem under one of them.
_SIBLINGS = 2
NOT_IN_DATA = "the data set does not have it"
NO_TIME = "the round was over"


@dataclass(frozen=True)
class PlayedRound:
    round: RatedRound
    scores: dict[str, Score]
    """By index, in order, as far as the round has got."""

    @property
    def finished(self) -> bool:
        return len(self.scores) == len(self.round.problems) and not any(each.outage for each in self.scores.values())

    @property
    def submitted(self) -> dict[str, float]:
        """The second of the round at which each problem was left."""
        clock = 0.0
        submitted = {}
        for index, each in self.scores.items():
            clock += each.seconds
            submitted[index] = clock
        return submitted

    @property
    def counted(self) -> dict[str, float]:
        """Those that were accepted inside the round."""
        inside = {index: at for index, at in self.submitted.items() if at < self.round.seconds}
        return {index: at for index, at in inside.items() if self.scores[index].solved}

    @property
    def total(self) -> StandingsLine:
        return total_of(self.round, self.counted)


async def play(
    app: Solvita,
    rounds: Sequence[RatedRound],
    selection: TaskSelection,
    folder: Path | None = None,
    cap: SpendingCap | None = None,
) -> tuple[list[PlayedRound], str]:
    """Carries on from what `folder` holds. Also returns why it stopped early, if it did."""
    cap = cap or SpendingCap()
    require_model(app, cap)
    for contest in rounds:
        check_scorable(contest)
    found = _matched(rounds, selection.survey())
    # The folder is that of a benchmark, so that it has the same record, lock and report.
    options = {"one_call": False, "against_the_clock": True}
    with open_run(app, "bench", selection, _keys(rounds), folder, learn=False, **options) as run:
        await app.sandbox.start()  # before the clock does
        return await _play(run.app, rounds, found, run.folder, cap)


async def _play(
    app: Solvita, rounds: Sequence[RatedRound], found: dict[str, Task], folder: Path, cap: SpendingCap
) -> tuple[list[PlayedRound], str]:
    results = ResultsFile(folder / "results.jsonl", Score)
    for key, task in found.items():
        # It has been given a checker since, or has joined the data set.
        row = results.rows.get(key)
        if row and ((row.doubt and not task.doubt) or row.marks.detail == NOT_IN_DATA):
            del results.rows[key]

    def played(contest: RatedRound) -> PlayedRound:
        rows = {problem.index: results.rows.get(_key(contest, problem)) for problem in contest.problems}
        return PlayedRound(contest, {index: row for index, row in rows.items() if row})

    async def work(item: tuple[RatedRound, ContestProblem]) -> Score:
        contest, problem = item
        key, before = _key(contest, problem), contest.problems[: contest.problems.index(problem)]
        left = contest.seconds * (1 - _MARGIN) - sum(played(contest).scores[each.index].seconds for each in before)
        if key not in found or left <= 0:
            marks = HiddenTestResult(ending="not run", detail=NO_TIME if key in found else NOT_IN_DATA)
            return Score(id=key, title=problem.name, difficulty=problem.rating, marks=marks)
        settings = app.settings.changed(**{"budget.seconds": min(left, app.settings.budget.seconds or left)})
        timed = Solvita(settings, sandbox=app.sandbox, knowledge=app.knowledge, author=app.author)
        row = (await score(timed, found[key], folder / "problems" / key)).row
        return row.model_copy(update={"id": key, "difficulty": row.difficulty or problem.rating})

    items = [(_key(contest, problem), (contest, problem)) for contest in rounds for problem in contest.problems]
    # One at a time: work on another problem would slow this one's clock.
    stopped = await Runner(results, cap=cap, total=len(items)).run(items, work)
    return [played(contest) for contest in rounds], stopped


def _key(contest: RatedRound, problem: ContestProblem) -> str:
    return f"cf-{contest.id}-{''.join(filter(str.isalnum, problem.index))}"


def _keys(rounds: Sequence[RatedRound]) -> list[str]:
    return [_key(contest, problem) for contest in rounds for problem in contest.problems]


def _matched(rounds: Sequence[RatedRound], tasks: Iterable[Task]) -> dict[str, Task]:
    keys = set(_keys(rounds))
    titles = {
        (str(contest.id + step), problem.name): _key(contest, problem)
        for contest in rounds
        for problem in contest.problems
        for step in range(-_SIBLINGS, _SIBLINGS + 1)
    }
    found: dict[str, Task] = {}
    for task in tasks:
        if task.id in keys:
            found[task.id] = task
        if key := titles.get((task.problem.contest or "", task.problem.title)):
            found.setdefault(key, task)
    for contest in rounds:
        if not any(_key(contest, problem) in found for problem in contest.problems):
            raise BadInput(f"The data set has no problem of round {contest.id}. Give one that has, with --dataset.")
    return found

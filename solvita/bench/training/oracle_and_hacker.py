"""Trains the Oracle and the Hacker on submissions whose true verdicts are known."""

from pathlib import Path

from solvita import loop
from solvita.bench.datasets import KnownSubmission, Task
from solvita.bench.runs.isolated_attempt import IsolatedAttempt, open_attempt
from solvita.bench.training.warm_start import true_tags
from solvita.core.errors import BudgetExhausted
from solvita.core.events import Notice, emit
from solvita.core.result_names import Verdict
from solvita.knowledge import Lesson
from solvita.languages import SOLVER_LANGUAGE
from solvita.llm import BadReply, ContextOverflow
from solvita.loop import Attempt, Solvita
from solvita.loop.rewards import hack_key
from solvita.problem.model import Record
from solvita.testing.evidence.facts import Pool

EACH_SIDE = 3
"""How many right submissions of a problem are used, and how many wrong ones."""


class OracleHackerResult(Record):
    suite_accepted: bool = False
    judged: int = 0
    """Submissions that faced the Oracle's suite."""
    agreed: int = 0
    """Those that it told right from wrong."""
    hacked: int = 0
    broken: int = 0
    unhacked: str = ""
    """Why nothing was attacked, if the Hacker was to work."""


async def train_oracle_and_hacker(
    app: Solvita, task: Task, folder: Path, *, hacker: bool
) -> tuple[OracleHackerResult, tuple[Lesson, ...]]:
    """The Oracle works blind, as it must in use. The Hacker then gets its input tools and a known right reference."""
    ordered = sorted(task.submissions, key=lambda each: each.source.language != SOLVER_LANGUAGE)
    right = [each for each in ordered if each.accepted][:EACH_SIDE]
    wrong = [each for each in ordered if not each.accepted][:EACH_SIDE]
    with open_attempt(app, task.problem, folder / "oracle") as isolated:
        result = await _train_oracle(isolated, task, right + wrong)
        tools, lessons = isolated.session.attempt, isolated.workspace.lessons
    if hacker:
        with open_attempt(app, task.problem, folder / "hacker") as isolated:
            await _train_hacker(isolated, tools, right, wrong, app.settings.loop.hack_rounds)
            result = result.model_copy(update=_hacks_in(isolated.session.attempt))
            lessons += isolated.workspace.lessons
    return result, lessons


async def _train_oracle(
    isolated: IsolatedAttempt, task: Task, submissions: list[KnownSubmission]
) -> OracleHackerResult:
    session = isolated.session
    with session.edit() as attempt:
        attempt.true_tags = list(true_tags(isolated.workspace, task))
    if not isolated.workspace.ended:
        try:
            if not attempt.plan:
                await loop.plan(session)
            await loop.write_suite(session)
        except (BadReply, ContextOverflow, BudgetExhausted) as error:
            emit(Notice(str(error), "oracle"))
        isolated.workspace.end()
    suite, agreements = session.attempt.suite, []
    for each in submissions if suite and suite.accepted else ():
        trial = (await loop.bring(session, each.source)).trial
        # One that fails a sample, or needs another compiler, says nothing about the suite.
        if trial.passes("sample"):
            agreements.append(trial.failed != each.accepted)
            await loop.record(session, _verdict(each), each.source)
    return OracleHackerResult(
        suite_accepted=bool(suite and suite.accepted), judged=len(agreements), agreed=sum(agreements)
    )


async def _train_hacker(
    isolated: IsolatedAttempt, tools: Attempt, right: list[KnownSubmission], wrong: list[KnownSubmission], rounds: int
) -> None:
    session = isolated.session
    if not session.attempt.kit.reference:
        with session.edit() as attempt:
            attempt.plan, attempt.true_tags = tools.plan, tools.true_tags
            attempt.kit = tools.kit.without("reference", "witness")
    for each in right:
        if not session.attempt.kit.reference:
            await loop.equip(session, "person", reference=each.source)
    if not (reference := session.attempt.kit.reference):
        return
    for each in wrong:
        with session.edit() as attempt:  # what the last hack reached must not do this one's work
            edges = {key for key, facts in attempt.pool.inputs.items() if facts.group == "edge"}
            attempt.pool = attempt.pool.plus(Pool(), placed=set(), dropped=edges)
        candidate = await loop.bring(session, each.source)
        if candidate.trial.failed and not candidate.hack:
            continue  # a sample or an earlier counterexample finds it, so an attack has nothing to earn
        if not candidate.hack:
            try:
                await loop.hack(session, candidate.digest, model_rounds=max(0, rounds - len(candidate.hypotheses)))
            except (ContextOverflow, BudgetExhausted) as error:
                emit(Notice(str(error), "hacker"))
                break
        await loop.record(session, _verdict(each), each.source)
    for test in session.attempt.regressions:
        isolated.workspace.complete_contrast(hack_key(session.attempt, test.input), reference.code)


def _hacks_in(attempt: Attempt) -> dict[str, int | str]:
    results = [each.hack.result for each in attempt.candidates if each.hack]
    if hacked := len(results) - results.count("inconclusive"):
        return {"hacked": hacked, "broken": results.count("broken")}
    if not attempt.kit.reference:
        return {"unhacked": "no right submission passes the samples here"}
    if results:
        return {"unhacked": "no valid input could be made for it"}
    samples_suffice = all(each.trial.failed for each in attempt.candidates)
    return {"unhacked": "its wrong submissions fail the samples" if samples_suffice else "its budget ran out"}


def _verdict(submission: KnownSubmission) -> Verdict:
    """Most rejections that a data set does not explain are wrong answers."""
    return Verdict.__members__.get(submission.verdict, Verdict.WA)

"""Solves one task, and only then judges the final program on its hidden tests."""

import traceback
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, Literal, TypeVar

from solvita.bench.datasets.task import NO_CHECKER, Task
from solvita.bench.runs.atomic_files import read_lines, write_whole
from solvita.bench.runs.isolated_attempt import IsolatedAttempt, open_attempt
from solvita.bench.runs.runner import ResultRow
from solvita.core.errors import SandboxError, SolvitaError, StoreError
from solvita.core.result_names import Status, Verdict
from solvita.core.text import shorten
from solvita.judge import CheckerRefused, Judge, JuryError
from solvita.knowledge import Lesson
from solvita.llm import Call, Usage
from solvita.loop import Session, Solvita
from solvita.loop.steps.solver_examines import judged
from solvita.problem.model import Record, Source
from solvita.sandbox import Sandbox

R = TypeVar("R", bound=ResultRow)
TaskEnding = Literal["AC", "WA", "TLE", "MLE", "RE", "OLE", "CE", "no program", "unjudged", "outage", "not run"]


class HiddenTestResult(Record):
    """What the hidden tests say of one program."""

    ending: TaskEnding
    passed: int = 0
    total: int = 0
    detail: str = ""

    @property
    def rate(self) -> float:
        return self.passed / max(self.total, 1)


class SolverEffort(Record):
    """The Solver's work on one problem."""

    drafts: int = 0
    draft_tokens: int = 0
    """This and `repair_tokens` count replies only, the unusable ones too."""
    repairs: int = 0
    """Usable replies, whether or not they changed the program."""
    unusable_repairs: int = 0
    repair_tokens: int = 0
    regressions: int = 0
    """Repairs that broke a test which had passed."""


class Score(ResultRow):
    title: str = ""
    difficulty: int | None = None
    level: str | None = None
    doubt: str | None = None
    """Why its hidden tests may not tell right from wrong. It depends on the problem alone."""
    leniency: str | None = None
    """Why its hidden tests may accept a wrong program."""
    marks: HiddenTestResult = HiddenTestResult(ending="not run")
    claimed: Status | None = None
    """What the loop itself said of the program."""
    seconds: float = 0
    """On the clock until the final program was chosen."""
    effort: SolverEffort = SolverEffort()
    unusable_replies: int = 0
    """Of every agent."""
    duplicates: tuple[str, ...] = ()
    """The stored problems that were left out of retrieval."""
    source: Source | None = None

    @property
    def ending(self) -> TaskEnding:
        return "outage" if self.outage else self.marks.ending

    @property
    def solved(self) -> bool:
        return self.ending == "AC"


@dataclass
class FinishedTask(Generic[R]):
    """A result, and what the store's one writer may learn from it."""

    row: R
    lessons: tuple[Lesson, ...] = ()


TaskWork = Callable[[Solvita, Task, Path], Awaitable[FinishedTask[R]]]
"""What a run does with one task, in that task's folder."""


def can_be_run(task: Task) -> bool:
    return task.doubt in (None, NO_CHECKER)


async def judge_on_hidden_tests(
    sandbox: Sandbox, task: Task, source: Source | None, *, every_test: bool = False
) -> HiddenTestResult:
    """By the task's own limits and checker. Without `every_test` it stops at the first failure."""
    tests = (*task.problem.samples, *task.hidden_tests)
    if not source:
        return HiddenTestResult(ending="no program", total=len(tests))
    judge = Judge(sandbox, task.problem.model_copy(update={"judging": task.judging}))
    report = await judge.judge(source, tests, stop="when slow" if every_test else "at a failure")
    counts = {"passed": sum(each.verdict == Verdict.AC and each.checked for each in report.tests), "total": len(tests)}
    if report.verdict == Verdict.CE:
        return HiddenTestResult(ending="CE", detail=shorten(report.message, 400), **counts)
    if failure := next((each for each in report.tests if each.failed), None):
        detail = f"{failure.name}: {shorten(failure.message, 400)}"
        return HiddenTestResult.model_validate({"ending": failure.verdict.value, "detail": detail, **counts})
    if counts["passed"] == len(tests):
        return HiddenTestResult(ending="AC", **counts)
    unsure = next((each for each in report.tests if not each.checked), None)
    detail = shorten(f"{unsure.name}: {unsure.message}" if unsure else report.message, 400)
    if not report.tests and await _checker_is_refused(judge):
        return HiddenTestResult(ending="unjudged", detail=detail, **counts)
    if any(each.verdict == Verdict.JUDGE_ERROR for each in report.tests) or not unsure:
        raise SandboxError(f"The judge failed on {task.id}: {detail}")
    return HiddenTestResult(ending="unjudged", detail=detail, **counts)


async def _checker_is_refused(judge: Judge) -> bool:
    """That is a flaw of the data set, which running it again would not mend."""
    try:
        await judge.jury()
    except JuryError as error:
        return isinstance(error, CheckerRefused)
    return False


def unscored(task: Task) -> Score:
    return Score(
        id=task.id,
        title=task.problem.title,
        difficulty=task.difficulty,
        level=task.level,
        doubt=task.doubt,
        leniency=task.leniency,
    )


async def score(app: Solvita, task: Task, folder: Path, *, one_call: bool = False) -> FinishedTask[Score]:
    """Solve from a clean attempt in `folder`, or carry on the one that is there, and mark the final program."""
    row = unscored(task)
    if not can_be_run(task):
        return FinishedTask(
            row.model_copy(update={"marks": HiddenTestResult(ending="unjudged", detail=task.doubt or "")})
        )
    with catch_outage(folder) as outage, open_attempt(app, task.problem, folder) as isolated:
        await isolated.solve(one_call=one_call)
        session, workspace = isolated.session, isolated.workspace
        candidate, seconds = session.attempt.candidate, workspace.seconds
        marks = await judge_on_hidden_tests(app.sandbox, task, candidate.source if candidate else None)
        found = {
            "marks": marks if candidate else marks.model_copy(update={"detail": session.attempt.stopped}),
            "claimed": None if one_call else session.standing().status,
            "seconds": round(seconds, 3),
            "effort": await _effort(isolated),
            "unusable_replies": len(isolated.unusable),
            "duplicates": tuple(workspace.duplicates),
            "source": candidate.source if candidate else None,
            "usage": isolated.spending.total,
        }
        return FinishedTask(row.model_copy(update=found), workspace.lessons)
    return FinishedTask(row.model_copy(update={"outage": outage[0], "usage": spent_in(folder)}))


@contextmanager
def catch_outage(folder: Path) -> Iterator[list[str]]:
    """A fault in one problem must not end a run of thousands. Its message is put in the list."""
    noted: list[str] = []
    try:
        yield noted
    except StoreError:
        raise
    except SolvitaError as error:
        noted.append(str(error))
    except Exception as error:
        write_whole(folder / "error.txt", traceback.format_exc())
        noted.append(f"Solvita failed with {shorten(repr(error), 200)}. See {folder / 'error.txt'}.")


def spent_in(folder: Path) -> Usage:
    return sum((call.usage for path in folder.rglob("calls.jsonl") for call in read_lines(path, Call)), Usage())


async def _effort(isolated: IsolatedAttempt) -> SolverEffort:
    def replies(step: str) -> Usage:
        calls = isolated.spending.calls
        return sum(
            (call.usage for call in calls if (call.agent, call.step) == ("solver", step) and call.usage.calls), Usage()
        )

    unusable = sum((each.agent, each.step) == ("solver", "repair") for each in isolated.unusable)
    repairs = [each for each in isolated.session.attempt.candidates if each.diagnosis and each.parent]
    return SolverEffort(
        drafts=replies("draft").calls,
        draft_tokens=replies("draft").output_tokens,
        repairs=replies("repair").calls - unusable,
        unusable_repairs=unusable,
        repair_tokens=replies("repair").output_tokens,
        regressions=sum([await _regressed(isolated.session, each.digest) for each in repairs]),
    )


async def _regressed(session: Session, digest: str) -> bool:
    candidate = session.attempt[digest]
    if candidate.origin == "patch" or not candidate.parent:
        return bool(candidate.regressions)
    # The loop keeps a rewrite without comparing it with what it replaces.
    before, after = [await judged(session, each, quietly=True) for each in (candidate.parent, digest)]
    return bool(after.trial.regressions(before.trial))

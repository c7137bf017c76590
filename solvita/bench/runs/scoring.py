"""Solves one task, and only then judges the final program on its hidden tests."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, Literal, TypeVar

from solvita.bench.datasets.task import NO_CHECKER, Task
from solvita.bench.runs.atomic_files import read_lines, write_whole
from solvita.bench.runs.isolated_attempt import Sitting, sit
from solvita.bench.runs.runner import Row
from solvita.core.errors import SandboxError, SolvitaError, StoreError
from solvita.core.result_names import Status, Verdict
from solvita.core.text import shorten
from solvita.judge import Judge
from solvita.knowledge import Lesson
from solvita.llm import Call, Usage
from solvita.loop import Session, Solvita
from solvita.loop.steps.solver_examines import judged
from solvita.problem.model import Record, Source
from solvita.sandbox import Sandbox

R = TypeVar("R", bound=Row)
Ending = Literal["AC", "WA", "TLE", "MLE", "RE", "OLE", "CE", "no program", "unjudged", "outage", "not run"]


class Marks(Record):
    """What the hidden tests say of one program."""

    ending: Ending
    passed: int = 0
    total: int = 0
    detail: str = ""

    @property
    def rate(self) -> float:
        return self.passed / max(self.total, 1)


class Effort(Record):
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


class Score(Row):
    title: str = ""
    difficulty: int | None = None
    level: str | None = None
    doubt: str | None = None
    """Why its hidden tests may not tell right from wrong. It depends on the problem alone."""
    marks: Marks = Marks(ending="not run")
    claimed: Status | None = None
    """What the loop itself said of the program."""
    seconds: float = 0
    """On the clock until the final program was chosen."""
    effort: Effort = Effort()
    unusable_replies: int = 0
    """Of every agent."""
    duplicates: tuple[str, ...] = ()
    """The stored problems that were left out of retrieval."""
    source: Source | None = None

    @property
    def ending(self) -> Ending:
        return "outage" if self.outage else self.marks.ending

    @property
    def solved(self) -> bool:
        return self.ending == "AC"


@dataclass
class Finished(Generic[R]):
    """A result, and what the store's one writer may learn from it."""

    row: R
    lessons: tuple[Lesson, ...] = ()


def can_be_run(task: Task) -> bool:
    return task.doubt in (None, NO_CHECKER)


async def mark(sandbox: Sandbox, task: Task, source: Source | None, *, every_test: bool = False) -> Marks:
    """By the task's own limits and checker. Without `every_test` it stops at the first failure."""
    tests = (*task.problem.samples, *task.hidden_tests)
    if not source:
        return Marks(ending="no program", total=len(tests))
    judge = Judge(sandbox, task.problem.model_copy(update={"judging": task.judging}))
    report = await judge.judge(source, tests, stop="when slow" if every_test else "at a failure")
    counts = {"passed": sum(each.verdict == Verdict.AC and each.checked for each in report.tests), "total": len(tests)}
    if report.verdict == Verdict.CE:
        return Marks(ending="CE", detail=shorten(report.message, 400), **counts)
    if failure := next((each for each in report.tests if each.failed), None):
        detail = f"{failure.name}: {shorten(failure.message, 400)}"
        return Marks.model_validate({"ending": failure.verdict.value, "detail": detail, **counts})
    if counts["passed"] == len(tests):
        return Marks(ending="AC", **counts)
    unsure = next((each for each in report.tests if not each.checked), None)
    detail = shorten(f"{unsure.name}: {unsure.message}" if unsure else report.message, 400)
    if any(each.verdict == Verdict.JUDGE_ERROR for each in report.tests) or not unsure:
        raise SandboxError(f"The judge failed on {task.id}: {detail}")
    return Marks(ending="unjudged", detail=detail, **counts)


def unscored(task: Task) -> Score:
    return Score(id=task.id, title=task.problem.title, difficulty=task.difficulty, level=task.level, doubt=task.doubt)


async def score(app: Solvita, task: Task, folder: Path, *, one_call: bool = False) -> Finished[Score]:
    """Solve from a clean attempt in `folder`, or carry on the one that is there, and mark the final program."""
    row = unscored(task)
    if not can_be_run(task):
        return Finished(row.model_copy(update={"marks": Marks(ending="unjudged", detail=task.doubt or "")}))
    with outage_noted(folder) as outage, sit(app, task.problem, folder) as sitting:
        await sitting.solve(one_call=one_call)
        session, workspace = sitting.session, sitting.workspace
        candidate, seconds = session.attempt.candidate, workspace.seconds
        marks = await mark(app.sandbox, task, candidate.source if candidate else None)
        found = {
            "marks": marks if candidate else marks.model_copy(update={"detail": session.attempt.stopped}),
            "claimed": None if one_call else session.standing().status,
            "seconds": round(seconds, 3),
            "effort": await _effort(sitting),
            "unusable_replies": len(sitting.unusable),
            "duplicates": tuple(workspace.duplicates),
            "source": candidate.source if candidate else None,
            "usage": sitting.spending.total,
        }
        return Finished(row.model_copy(update=found), workspace.lessons)
    return Finished(row.model_copy(update={"outage": outage[0], "usage": spent_in(folder)}))


@contextmanager
def outage_noted(folder: Path) -> Iterator[list[str]]:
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


async def _effort(sitting: Sitting) -> Effort:
    def replies(step: str) -> Usage:
        calls = sitting.spending.calls
        return sum(
            (call.usage for call in calls if (call.agent, call.step) == ("solver", step) and call.usage.calls), Usage()
        )

    unusable = sum((each.agent, each.step) == ("solver", "repair") for each in sitting.unusable)
    repairs = [each for each in sitting.session.attempt.candidates if each.diagnosis and each.parent]
    return Effort(
        drafts=replies("draft").calls,
        draft_tokens=replies("draft").output_tokens,
        repairs=replies("repair").calls - unusable,
        unusable_repairs=unusable,
        repair_tokens=replies("repair").output_tokens,
        regressions=sum([await _regressed(sitting.session, each.digest) for each in repairs]),
    )


async def _regressed(session: Session, digest: str) -> bool:
    candidate = session.attempt[digest]
    if candidate.origin == "patch" or not candidate.parent:
        return bool(candidate.regressions)
    # The loop keeps a rewrite without comparing it with what it replaces.
    before, after = [await judged(session, each, quietly=True) for each in (candidate.parent, digest)]
    return bool(after.trial.regressions(before.trial))

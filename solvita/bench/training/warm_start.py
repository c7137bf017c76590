"""The warm start: what a corpus teaches with no model and no run."""

import difflib
from collections.abc import Sequence

from solvita.bench.datasets import Task
from solvita.bench.runs.isolated_attempt import without_jury_files
from solvita.bench.runs.runner import ResultRow
from solvita.core.text import shorten
from solvita.knowledge import Knowledge, LexicalIndex, SolvedProblem
from solvita.languages import SOLVER_LANGUAGE, Source

EDITORIAL_CHARACTERS = 2000
CONTRASTS = 2
RIVALS = 20


class WarmStartRow(ResultRow):
    """What a problem had to teach."""

    tags: bool = False
    analysis: bool = False
    contrasts: int = 0


def warm_start(knowledge: Knowledge, tasks: Sequence[Task]) -> list[WarmStartRow]:
    """Tags, an analysis from the editorial and a right submission, and contrasts with wrong ones. All or nothing."""
    with knowledge.transaction():
        solved = [
            SolvedProblem(
                problem=without_jury_files(task.problem),
                tags=true_tags(knowledge, task),
                analysis=shorten(task.editorial or "", EDITORIAL_CHARACTERS),
                code=next(iter(right_programs(task)), ""),
            )
            for task in tasks
        ]
        knowledge.warm_start(solved)
        return [
            WarmStartRow(
                id=task.id,
                tags=bool(taught.tags),
                analysis=bool(taught.analysis or taught.code),
                contrasts=_add_contrasts(knowledge, task),
            )
            for task, taught in zip(tasks, solved, strict=True)
        ]


def _add_contrasts(knowledge: Knowledge, task: Task) -> int:
    added = 0
    for wrong in [each for each in task.submissions if not each.accepted][:CONTRASTS]:
        code = wrong.source.code
        if right := closest_program(right_programs(task), code):
            # By the text alone, which is all that a contrast keeps.
            key = f"warm/{task.id}/{Source(code=code).digest}"
            knowledge.add_contrast(key, task.problem, code, right, describe_difference(code, right, wrong.verdict))
            added += 1
    return added


def true_tags(knowledge: Knowledge, task: Task) -> tuple[str, ...]:
    known = knowledge.vocabulary().coarse
    return tuple(tag for tag in task.tags if tag in known)


def right_programs(task: Task) -> list[str]:
    """C++ first, as that is what the Solver writes."""
    right = [each.source for each in task.submissions if each.accepted]
    return [source.code for source in sorted(right, key=lambda source: source.language != SOLVER_LANGUAGE)][:RIVALS]


def closest_program(programs: Sequence[str], code: str) -> str | None:
    return programs[int(LexicalIndex(programs).similarities(code).argmax())] if programs else None


def describe_difference(wrong: str, right: str, verdict: str) -> str:
    """It never quotes a test: what is learned here comes back in later prompts."""
    old, new = ([line.strip() for line in code.splitlines() if line.strip()] for code in (wrong, right))
    matcher = difflib.SequenceMatcher(None, old, new)
    edit = next((edit for edit in matcher.get_opcodes() if edit[0] != "equal"), None)
    if not edit or matcher.ratio() < 0.5:
        return f"The wrong program got {verdict}. The right one is written differently throughout."
    was, now = (shorten(" ".join(lines), 160) for lines in (old[edit[1] : edit[2]], new[edit[3] : edit[4]]))
    return f"The wrong program got {verdict}. They first part where it has `{was}` and the right one has `{now}`."

"""Trains the Solver's graph: a problem is solved with it and without, and the difference is the reward."""

from pathlib import Path

from solvita import loop
from solvita.bench.datasets import Task
from solvita.bench.runs.isolated_attempt import IsolatedAttempt, open_attempt
from solvita.bench.runs.scoring import HiddenTestResult, judge_on_hidden_tests
from solvita.bench.training.warm_start import closest_program, describe_difference, right_programs, true_tags
from solvita.core.result_names import Verdict
from solvita.knowledge import Lesson
from solvita.loop import Solvita
from solvita.loop.rewards import skills_used
from solvita.problem.model import Record, Source


class JudgedSolution(Record):
    marks: HiddenTestResult
    source: Source | None


class PairedRunResult(Record):
    with_graph: HiddenTestResult
    without: HiddenTestResult | None
    """None under the absolute reward, which needs no second run."""
    reward: float


async def train_pair(
    app: Solvita, task: Task, folder: Path, *, absolute: bool
) -> tuple[PairedRunResult, tuple[Lesson, ...]]:
    control = None
    if not absolute:
        blind = app.settings.changed(**{"knowledge.solver": False, "knowledge.frozen": True})
        with open_attempt(app, task.problem, folder / "without", blind) as isolated:
            control = await _solve_and_judge(isolated, task)
    with open_attempt(app, task.problem, folder / "with") as isolated:
        solution = await _solve_and_judge(isolated, task)
        reward = solution.marks.rate - (control.marks.rate if control else 0)
        await _teach(isolated, task, [solution, control] if control else [solution], reward)
        paired = PairedRunResult(with_graph=solution.marks, without=control.marks if control else None, reward=reward)
        return paired, tuple(filter(_worth_keeping, isolated.workspace.lessons))


async def _solve_and_judge(isolated: IsolatedAttempt, task: Task) -> JudgedSolution:
    await isolated.solve()
    candidate = isolated.session.attempt.candidate
    source = candidate.source if candidate else None
    return JudgedSolution(
        marks=await judge_on_hidden_tests(isolated.session.app.sandbox, task, source, every_test=True), source=source
    )


async def _teach(isolated: IsolatedAttempt, task: Task, solutions: list[JudgedSolution], reward: float) -> None:
    session, knowledge, key, ours = isolated.session, isolated.workspace, f"pair/{task.id}", solutions[0]
    with session.edit() as attempt:
        attempt.true_tags = list(true_tags(knowledge, task))
    if ours.marks.ending in Verdict.__members__:
        await loop.record(session, Verdict(ours.marks.ending))
    number = attempt.candidate.approach if attempt.candidate else None
    approach = attempt.approach() if number is None else attempt.approaches[number]
    skills = skills_used(session, attempt, approach, ours.source.code if ours.source else "")
    knowledge.reinforce(key, approach.proposal, skills, reward)

    solved = next((solution for solution in solutions if solution.marks.ending == "AC"), None)
    failed = next((solution for solution in solutions if solution.marks.ending != "AC" and solution.source), None)
    if failed and failed.source:
        wrong = failed.source.code
        right = solved.source.code if solved and solved.source else closest_program(right_programs(task), wrong)
        if right := right or knowledge.closest_right_code(task.problem, wrong):
            where = describe_difference(wrong, right, failed.marks.ending)
            knowledge.add_contrast(key, session.problem, wrong, right, where, skills if solved is ours else ())


def _worth_keeping(lesson: Lesson) -> bool:
    """Here the pair and the hacks shape the graph, in place of the loop's guesses from one run."""
    shapes_graph = lesson.change.kind in ("reinforcement", "analysis", "contrast")
    return not shapes_graph or lesson.key.startswith(("pair/", "hack/"))

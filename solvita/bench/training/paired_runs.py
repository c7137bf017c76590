"""Trains the Solver's graph: a problem is solved with it and without, and the difference is the reward."""

from pathlib import Path

from solvita import loop
from solvita.bench.datasets import Task
from solvita.bench.runs.isolated_attempt import Sitting, sit
from solvita.bench.runs.scoring import Marks, mark
from solvita.bench.training.warm_start import closest, parting, right_programs, true_tags
from solvita.core.result_names import Verdict
from solvita.knowledge import Lesson
from solvita.loop import Solvita
from solvita.problem.model import Record, Source


class Arm(Record):
    marks: Marks
    source: Source | None


class Paired(Record):
    with_graph: Marks
    without: Marks | None
    """None under the absolute reward, which needs no second run."""
    reward: float


async def train_pair(app: Solvita, task: Task, folder: Path, *, absolute: bool) -> tuple[Paired, tuple[Lesson, ...]]:
    control = None
    if not absolute:
        blind = app.settings.changed(**{"knowledge.solver": False, "knowledge.frozen": True})
        with sit(app, task.problem, folder / "without", blind) as sitting:
            control = await _arm(sitting, task)
    with sit(app, task.problem, folder / "with") as sitting:
        arm = await _arm(sitting, task)
        reward = arm.marks.rate - (control.marks.rate if control else 0)
        await _teach(sitting, task, [arm, control] if control else [arm], reward)
        paired = Paired(with_graph=arm.marks, without=control.marks if control else None, reward=reward)
        return paired, tuple(filter(_belongs, sitting.workspace.lessons))


async def _arm(sitting: Sitting, task: Task) -> Arm:
    await sitting.solve()
    candidate = sitting.session.attempt.candidate
    source = candidate.source if candidate else None
    return Arm(marks=await mark(sitting.session.app.sandbox, task, source, every_test=True), source=source)


async def _teach(sitting: Sitting, task: Task, arms: list[Arm], reward: float) -> None:
    session, knowledge, key, ours = sitting.session, sitting.workspace, f"pair/{task.id}", arms[0]
    with session.edit() as attempt:
        attempt.true_tags = list(true_tags(knowledge, task))
    if ours.marks.ending in Verdict.__members__:
        await loop.record(session, Verdict(ours.marks.ending))
    number = attempt.candidate.approach if attempt.candidate else None
    approach = attempt.approach() if number is None else attempt.approaches[number]
    skills = approach.choice.skills if approach.choice else ()
    knowledge.reinforce(key, approach.proposal, skills, reward)

    solved = next((arm for arm in arms if arm.marks.ending == "AC"), None)
    failed = next((arm for arm in arms if arm.marks.ending != "AC" and arm.source), None)
    if failed and failed.source:
        wrong = failed.source.code
        right = solved.source.code if solved and solved.source else closest(right_programs(task), wrong)
        if right := right or knowledge.closest_right_code(task.problem, wrong):
            where = parting(wrong, right, failed.marks.ending)
            knowledge.add_contrast(key, session.problem, wrong, right, where, skills if solved is ours else ())


def _belongs(lesson: Lesson) -> bool:
    """Here the pair and the hacks shape the graph, in place of the loop's guesses from one run."""
    shapes_graph = lesson.change.kind in ("reinforcement", "analysis", "contrast")
    return not shapes_graph or lesson.key.startswith(("pair/", "hack/"))

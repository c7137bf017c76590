"""Checks a plan against the statement and its samples."""

import re
from collections.abc import Collection, Sequence

from solvita.agents.planner.plan import Plan
from solvita.knowledge import Vocabulary
from solvita.problem.model import Problem
from solvita.testing.kit_checks import spec_flaw


def examine_plan(plan: Plan, problem: Problem, vocabulary: Vocabulary) -> tuple[Plan, list[str]]:
    """The plan without what the vocabularies or the samples contradict, and a word on each such thing."""
    given = dict.fromkeys(tag.strip().lower() for tag in (*plan.tags, *plan.fine_tags))
    tags = tuple(tag for tag in given if tag in vocabulary.coarse)
    fine = tuple(name for tag in given if (name := tag.replace(" ", "-")) in vocabulary.fine)
    sketch = re.sub(r"[\W_]+", "-", f" {plan.sketch.lower()} ")
    named = fine or tuple(name for name in vocabulary.fine if f"-{name}-" in sketch)
    unknown = [tag for tag in given if tag not in tags and tag.replace(" ", "-") not in fine]
    remarks = [f"These are not known tags: {', '.join(unknown)}."] if unknown else []
    rules, answers = plan.judging, [sample.output or "" for sample in problem.samples]
    if problem.judging.comparison.absolute or problem.judging.comparison.relative:
        rules = rules.model_copy(update={"tolerance": None})  # the problem's own stands
    elif rules.tolerance and answers and not any(re.search(r"\d\.\d", answer) for answer in answers):
        remarks.append("No sample answer holds a real number, so no tolerance is used.")
        rules = rules.model_copy(update={"tolerance": None})
    if rules.interactive and not re.search(r"interact|flush|интеракт|インタラクティブ", problem.statement, re.I):
        remarks.append("Nothing in the statement says that the problem is interactive.")
        rules = rules.model_copy(update={"interactive": False})
    plan = plan.model_copy(update={"tags": tags, "fine_tags": named, "judging": rules})
    if plan.spec and (flaw := spec_flaw(plan.spec, judged_as(problem, plan))):
        remarks.append(str(flaw))
    return plan, remarks


def judged_as(problem: Problem, plan: Plan | None) -> Problem:
    """The problem with the rules that the plan adds to those read from its wording. Official rules stand."""
    if not plan or problem.judging.official:
        return problem
    old, new = problem.judging, plan.judging
    comparison = old.comparison.model_copy(update={"ignore_case": old.comparison.ignore_case or new.ignore_case})
    if new.tolerance and not (comparison.absolute or comparison.relative):
        comparison = comparison.model_copy(update={"absolute": new.tolerance, "relative": new.tolerance})
    flags = {
        "several_answers": old.several_answers or new.several_answers,
        "interactive": old.interactive or new.interactive,
    }
    # Where interaction had gone unnoticed, the samples are dialogues and cannot be run.
    samples = () if new.interactive and not old.interactive else problem.samples
    return problem.model_copy(
        update={"judging": old.model_copy(update={"comparison": comparison, **flags}), "samples": samples}
    )


def tag_reward(predicted: Sequence[str], true: Collection[str]) -> float:
    return sum(1 if tag in true else -1 for tag in predicted) / max(len(predicted), 1)

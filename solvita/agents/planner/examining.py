"""Checks a plan against the statement and its samples."""

import re
from collections.abc import Collection, Sequence

from solvita.agents.planner.judging import dropped, rule_on
from solvita.agents.planner.plan import AnswerRules, Plan
from solvita.knowledge import Vocabulary
from solvita.problem.model import Problem
from solvita.testing.kit_checks import spec_flaw


def examine_plan(plan: Plan, problem: Problem, vocabulary: Vocabulary) -> tuple[Plan, list[str]]:
    """The plan without what the vocabularies or the problem contradict, and a word on each such thing."""
    given = dict.fromkeys(tag.strip().lower() for tag in (*plan.tags, *plan.fine_tags))
    tags = tuple(tag for tag in given if tag in vocabulary.coarse)
    fine = tuple(name for tag in given if (name := tag.replace(" ", "-")) in vocabulary.fine)
    sketch = re.sub(r"[\W_]+", "-", f" {plan.sketch.lower()} ")
    named = fine or tuple(name for name in vocabulary.fine if f"-{name}-" in sketch)
    unknown = [tag for tag in given if tag not in tags and tag.replace(" ", "-") not in fine]
    remarks = [f"These are not known tags: {', '.join(unknown)}."] if unknown else []
    ruling = rule_on(problem.statement, problem.judging, plan.judging)
    remarks += ruling.refusals.values()
    if names := dropped(problem.judging, ruling.judging):
        remarks.append(f"The wording seemed to allow {' and '.join(names)}. The plan says not, so judging is stricter.")
    cleared: dict[str, object] = {rule: getattr(AnswerRules(), rule) for rule in ruling.refusals}
    drop = tuple(rule for rule in plan.judging.drop if rule not in ruling.refusals)
    rules = plan.judging.model_copy(update={**cleared, "drop": drop})
    if rules.interactive and not re.search(r"interact|flush|интеракт|インタラクティブ", problem.statement, re.I):
        remarks.append("Nothing in the statement says that the problem is interactive.")
        rules = rules.model_copy(update={"interactive": False})
    plan = plan.model_copy(update={"tags": tags, "fine_tags": named, "judging": rules})
    if plan.spec and (flaw := spec_flaw(plan.spec, judged_as(problem, plan))):
        remarks.append(str(flaw))
    return plan, remarks


def judged_as(problem: Problem, plan: Plan | None) -> Problem:
    """The problem under the plan's rules, as far as they are stricter or rightly quoted. Official rules stand."""
    if not plan or problem.judging.official:
        return problem
    judging = rule_on(problem.statement, problem.judging, plan.judging).judging
    # Where interaction had gone unnoticed, the samples are dialogues and cannot be run.
    samples = () if judging.interactive and not problem.judging.interactive else problem.samples
    return problem.model_copy(update={"judging": judging, "samples": samples})


def tag_reward(predicted: Sequence[str], true: Collection[str]) -> float:
    return sum(1 if tag in true else -1 for tag in predicted) / max(len(predicted), 1)

"""What the Planner asks a model for."""

from solvita.agents.planner.plan import Plan
from solvita.core.record import Record
from solvita.inputs import syntax
from solvita.knowledge import Advice, Precedent, TagGuess, Vocabulary
from solvita.llm import Author, find_block, parse_json
from solvita.problem.model import Problem
from solvita.problem.wording.judging_rules import describe
from solvita.testing.kit import Kit


class PlannerBrief(Record):
    """What the Planner's network knows about a problem."""

    advice: Advice
    tags: tuple[TagGuess, ...]
    precedents: tuple[Precedent, ...]


async def write_plan(
    author: Author,
    problem: Problem,
    brief: PlannerBrief,
    vocabulary: Vocabulary,
    failed: Plan | None = None,
    failure: str = "",
    *,
    draft: Kit | None = None,
) -> Plan:
    """`failed` is the plan to be replaced, and `failure` the classified reason. `draft` holds a drafted spec."""

    def parse(reply: str) -> Plan:
        plan = parse_json(reply, Plan)
        return plan.model_copy(update={"spec": find_block(reply, "spec") or plan.spec})

    shown = {"problem": problem, "brief": brief, "vocabulary": vocabulary, "failed": failed, "failure": failure}
    step = "replan" if failed else "plan"
    return await author.ask(
        "planner", step, parse, syntax=syntax(), draft=draft, rules=describe(problem.judging), **shown
    )

"""What the Solver asks a model for."""

from collections.abc import Collection, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator

from solvita.agents.planner.plan import Plan
from solvita.agents.probes import Probe, probes_in
from solvita.core.record import Record
from solvita.knowledge import Advice, Block, Precedent, Proposal, Skill
from solvita.languages import SOLVER_LANGUAGE, Source
from solvita.llm import Author, ReplyError, apply_patch, find_code, has_patch, parse_json, pick_code
from solvita.problem.model import Problem
from solvita.testing.evidence.results import Failure

MOST_SKILLS = 5
FailureClass = Literal["overflow", "off-by-one", "wrong formula", "missed edge case", "too slow", "other"]


class SolverBrief(Record):
    """All that the Solver's prompts may show."""

    problem: Problem
    plan: Plan | None
    standard: int
    advice: Advice
    precedents: tuple[Precedent, ...]
    skills: tuple[Skill, ...]
    templates: tuple[str, ...]
    blocks: tuple[Block, ...]
    notes: str
    experiments: tuple[Probe, ...]
    hints: tuple[str, ...]


class SkillChoice(Record):
    skills: tuple[str, ...] = ()
    templates: tuple[str, ...] = ()
    """The skills whose code is wanted."""
    blocks: tuple[Block, ...] = ()


class Thought(Record):
    decision: Literal["run", "proceed", "redesign"]
    notes: str
    probes: tuple[Source, ...] = ()


class Diagnosis(Record):
    cause: str
    failure_class: Annotated[
        FailureClass, BeforeValidator(lambda name: name if name in get_args(FailureClass) else "other")
    ] = "other"
    decision: Literal["patch", "rewrite", "replan", "dispute"] = "patch"


class Repair(Record):
    diagnosis: Diagnosis
    source: Source | None = None


async def choose_skills(author: Author, briefing: SolverBrief, proposal: Proposal) -> SkillChoice:
    def parse(reply: str) -> SkillChoice:
        choice = parse_json(reply, SkillChoice)
        _check_choice(choice, [candidate.id for candidate in proposal.pool])
        return choice

    return await author.ask("solver", "skills", parse, **dict(briefing), proposal=proposal)


def _check_choice(choice: SkillChoice, offered: Collection[str]) -> None:
    if unknown := [name for name in choice.skills if name not in offered]:
        raise ReplyError(f"These were not offered: {', '.join(unknown)}. Use the ids as they are listed.")
    if len(choice.skills) > MOST_SKILLS:
        raise ReplyError(f"Pick at most {MOST_SKILLS} skills.")
    try:
        TopologicalSorter({block.name: block.needs for block in choice.blocks}).prepare()
    except CycleError as cycle:
        raise ReplyError(f"The sub-problems need each other in a circle: {' -> '.join(cycle.args[1])}.") from cycle


async def think(author: Author, briefing: SolverBrief, *, last: bool) -> Thought:
    """One round. To proceed, there must be an experiment that ran."""
    tried = any(probe.ran for probe in briefing.experiments)

    def parse(reply: str) -> Thought:
        thought = parse_json(reply, Thought).model_copy(update={"probes": tuple(probes_in(reply))})
        if thought.decision != "redesign" and not thought.probes and (not tried or thought.decision == "run"):
            raise ReplyError("Nothing has been run yet. Give an experiment in a block that opens with ```python probe")
        return thought

    return await author.ask("solver", "think", parse, **dict(briefing), last=last)


async def draft(author: Author, briefing: SolverBrief) -> Source:
    return await author.ask(
        "solver", "draft", lambda reply: pick_code(reply, languages=(SOLVER_LANGUAGE,)), **dict(briefing)
    )


async def repair(
    author: Author, briefing: SolverBrief, source: Source, failure: Failure, history: Sequence[str], *, may_patch: bool
) -> Repair:
    """Analyse a failure, then patch, rewrite, ask for a new plan or doubt the test. `history`: earlier repairs."""

    def parse(reply: str) -> Repair:
        diagnosis = parse_json(reply, Diagnosis)
        if diagnosis.decision == "dispute" and not failure.disputable:
            raise ReplyError("This test is beyond doubt, so the program is wrong. Repair it.")
        if diagnosis.decision in ("replan", "dispute"):
            return Repair(diagnosis=diagnosis)
        if has_patch(reply) and may_patch:
            patched = source.model_copy(update={"code": apply_patch(source.code, reply)})
            return Repair(diagnosis=diagnosis.model_copy(update={"decision": "patch"}), source=patched)
        if has_patch(reply) or not (
            whole := find_code(reply, languages=(SOLVER_LANGUAGE,)) or find_code(reply, languages=(source.language,))
        ):
            or_patch = "SEARCH/REPLACE blocks, or " if may_patch else ""
            raise ReplyError(f"Give {or_patch}the whole program in one ```{SOLVER_LANGUAGE} block.")
        return Repair(diagnosis=diagnosis.model_copy(update={"decision": "rewrite"}), source=whole)

    shown = {"source": source, "failure": failure, "history": history, "may_patch": may_patch}
    return await author.ask("solver", "repair", parse, **dict(briefing), **shown)

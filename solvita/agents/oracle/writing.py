"""What the Oracle asks a model for. None of it is ever shown a candidate's code."""

from collections.abc import Sequence
from typing import Literal

from solvita.agents.oracle.audit import Audit, confirmed
from solvita.core.record import Record
from solvita.inputs import syntax
from solvita.knowledge import Item
from solvita.languages import Source
from solvita.llm import Author, ReplyError, find_block, find_code, parse_json, pick_code
from solvita.problem.model import Problem
from solvita.testing import Kit
from solvita.testing.evidence.results import Dispute
from solvita.testing.kit import Flaw
from solvita.testing.promises import to_account_for


class InputTools(Record):
    spec: str | None
    validator: Source | None
    generator: Source | None
    checker: Source | None
    interactor: Source | None
    promises_kept: tuple[str, ...] = ()
    """The sentences that the audit accounted for. They hold for the spec and validator that result from this reply."""


class TieBreaker(Record):
    input_is_valid: bool = True
    reason: str = ""
    program: Source | None = None


async def write_input_tools(
    author: Author, problem: Problem, kit: Kit, hints: Sequence[Item], flaws: Sequence[Flaw] = ()
) -> InputTools:
    """Has the spec checked against the statement's promises, and whatever else the problem needs written."""
    rules, found = problem.judging, to_account_for(problem.statement, kit)
    needs: Literal["checker", "interactor"] | None = None
    if rules.interactive and not rules.interactor:
        needs = "interactor"
    elif rules.several_answers and not rules.interactive and not rules.checker:
        needs = "checker"

    def parse(reply: str) -> InputTools:
        audit = parse_json(reply, Audit)
        programs = {name: find_code(reply, name) for name in ("validator", "generator", "checker", "interactor")}
        programs = {
            name: code if name in ("validator", "generator", needs) else None for name, code in programs.items()
        }
        tools = InputTools(spec=find_block(reply, "spec"), **programs)
        if needs and not (programs[needs] or getattr(kit, needs)):
            pick_code(reply, needs)
        if not (tools.spec or kit.spec or ((tools.generator or kit.generator) and (tools.validator or kit.validator))):
            raise ReplyError("There is no way to make inputs. Give a ```spec block, or a generator and a validator.")
        kept = confirmed(audit, found, tools.spec or kit.spec, has_validator=bool(tools.validator or kit.validator))
        return tools.model_copy(update={"promises_kept": kept})

    shown = {"problem": problem, "kit": kit, "hints": hints, "flaws": flaws, "needs": needs}
    numbered = [f"{number}. {promise.text}" for number, promise in enumerate(found, 1)]
    return await author.ask("oracle", "inputs", parse, syntax=syntax(), promises=numbered, **shown)


async def write_solution(
    author: Author,
    problem: Problem,
    part: Literal["reference", "witness"],
    family: Item | None = None,
    earlier: Source | None = None,
    complaint: str = "",
) -> Source:
    shown = {"problem": problem, "family": family, "earlier": earlier, "complaint": complaint}
    return await author.ask("oracle", part, pick_code, **shown)


async def write_tie_breaker(author: Author, problem: Problem, dispute: Dispute) -> TieBreaker:
    """A third program, from an author who sees the two outputs and neither of the programs."""

    def parse(reply: str) -> TieBreaker:
        opinion = parse_json(reply, TieBreaker)
        return opinion.model_copy(update={"program": pick_code(reply) if opinion.input_is_valid else None})

    # Sorted, so that their order does not tell whose is whose.
    return await author.ask(
        "oracle", "settle", parse, problem=problem, input=dispute.input, outputs=sorted(dispute.outputs)
    )

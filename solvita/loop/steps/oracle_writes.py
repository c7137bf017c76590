"""The Oracle's writing steps: it has a kit written, repairs it from its own errors, and settles disputes."""

from collections.abc import Awaitable, Sequence
from typing import Literal

from solvita.agents.oracle import examining, writing
from solvita.core.concurrency import together
from solvita.core.events import Notice, Progress, emit
from solvita.core.text import shorten
from solvita.knowledge import Item
from solvita.languages import Source
from solvita.llm import BadReply
from solvita.loop.attempt import Candidate, Suite
from solvita.loop.session import Session
from solvita.loop.steps.oracle_examines import brief_oracle, certify, equip
from solvita.problem.model import Test
from solvita.testing import Kit, kit_checks
from solvita.testing.kit import Part
from solvita.testing.kit_checks import Flaw
from solvita.testing.suite import Dispute, missing_from
from solvita.testing.trial import Failure

INPUT_PARTS: tuple[Part, ...] = ("spec", "validator", "generator", "checker", "interactor")
WITHDRAWN = "The reference was wrong, and is withdrawn."


async def write_suite(session: Session, flaws: Sequence[Flaw] = ()) -> Suite:
    """The accepted suite; if there is none, have the model write whatever is missing or flawed."""
    session.statement_needed()
    async with session.oracle_at_work:
        return await _write_suite(session, list(flaws))


async def _write_suite(session: Session, flaws: list[Flaw]) -> Suite:
    suite = session.attempt.suite
    if suite and suite.accepted and not flaws and not session.lab.unchecked_promises:
        return suite
    rejected: dict[str, str | Source] = {}
    plan = session.attempt.plan
    if (
        plan
        and plan.spec
        and not session.attempt.kit.spec
        and (flaw := kit_checks.spec_flaw(plan.spec, session.problem))
    ):
        flaws, rejected = [*flaws, flaw], {"spec": plan.spec}
    for tries_left in reversed(range(session.settings.loop.oracle_tries)):
        await _write_missing(session, flaws, rejected)
        untested = session.attempt.untested
        written = session.attempt.kit.with_parts("oracle", **untested.parts)
        flaws = await equip(session, "oracle", promises_checked=untested.promises_checked, **untested.parts)
        with session.edit() as attempt:
            attempt.untested = Kit()
        suite = await certify(session, flaws)
        flaws = list(suite.flaws)
        if suite.dispute and tries_left:
            flaws += await _settle_witnesses(session, suite.dispute)
        # A weak generator beside a spec is no reason to pay again, but a lost validator is: it kept promises.
        if suite.accepted and not any(flaw.part in ("spec", "validator") for flaw in flaws):
            break
        if not (flaws or suite.dispute or missing_from(session.lab)) and written.witness:
            slow: Part = "witness" if suite.tests else "reference"
            flaws = [Flaw(part=slow, message=f"finishes on too few inputs: {suite.refusal}.")]
        for flaw in flaws:
            emit(Progress(shorten(str(flaw).partition("\n")[0], 160), "oracle"))
        rejected = {flaw.part: getattr(written, flaw.part) for flaw in flaws if getattr(written, flaw.part)}
    assert suite
    return suite


async def _write_missing(session: Session, flaws: list[Flaw], rejected: dict[str, str | Source]) -> None:
    """Each part is saved as it arrives, and tested afterwards."""
    untested, problem = session.attempt.untested, session.problem
    kit = session.attempt.kit.with_parts("oracle", **untested.parts)
    rules, flawed = kit.applied_to(problem).judging, {flaw.part: flaw for flaw in flaws if not kit.by_person(flaw.part)}
    new_reference = "reference" in flawed or not kit.reference
    if "reference" in flawed:
        with session.edit() as attempt:
            attempt.give_up_family()
    advice = brief_oracle(session)[0].items if new_reference else ()
    hints = [item for item in session.attempt.oracle_advice.items if item.kind == "hint"]

    async def input_tools() -> None:
        shown = kit.model_copy(update={part: text for part, text in rejected.items() if part in INPUT_PARTS})
        mine = [flaw for flaw in flawed.values() if flaw.part in INPUT_PARTS]
        tools = await writing.write_input_tools(session.author, problem, shown, hints, mine)
        new: dict[str, str | Source] = {part: getattr(tools, part) for part in INPUT_PARTS if not kit.by_person(part)}
        with session.edit() as attempt:
            written = attempt.untested.with_parts("oracle", **new)
            attempt.untested = written.model_copy(update={"promises_checked": True})

    async def solution(part: Literal["reference", "witness"], family: Item | None) -> None:
        earlier, complaint = rejected.get(part), str(flawed.get(part, ""))
        assert not isinstance(earlier, str)
        source = await writing.write_solution(session.author, problem, part, family, earlier, complaint)
        with session.edit() as attempt:
            attempt.untested = attempt.untested.with_parts("oracle", **{part: source})

    works: list[Awaitable[None]] = []
    audited = kit.promises_checked or untested.promises_checked or kit.by_person("spec") or kit.by_person("validator")
    lacks_jury = not rules.interactor if rules.interactive else rules.several_answers and not rules.checker
    if not audited or lacks_jury or flawed.keys() & set(INPUT_PARTS):
        works.append(input_tools())
    if new_reference:
        works.append(solution("reference", advice[0] if advice else None))
    if ("witness" in flawed or not kit.witness) and not (rules.interactive or kit.by_person("reference")):
        works.append(solution("witness", None))
    emit(Progress("Writing the test kit", "oracle"))
    await together(*map(_forgiving, works))


async def _forgiving(work: Awaitable[None]) -> None:
    """An unusable reply costs one part of the kit, which the next try asks for again."""
    try:
        await work
    except BadReply as error:
        emit(Notice(str(error), "oracle"))


async def _ruling(session: Session, dispute: Dispute) -> tuple[int | None, Source | None, list[Flaw]]:
    """The side that a third program takes, that program, and the spec's flaw if the input is called invalid."""
    emit(Progress("Settling a disagreement with a third program", "oracle"))
    try:
        opinion = await writing.write_opinion(session.author, session.problem, dispute)
    except BadReply as error:
        emit(Notice(str(error), "oracle"))
        return None, None, []
    if not opinion.program:
        message = f"lets an invalid input through ({opinion.reason}):\n{shorten(dispute.input, 800)}"
        return None, None, [Flaw(part="spec", message=message)]
    return await examining.upheld(session.lab, dispute, opinion.program), opinion.program, []


async def _settle_witnesses(session: Session, dispute: Dispute) -> list[Flaw]:
    side, arbiter, flaws = await _ruling(session, dispute)
    shown = f"on this input:\n{shorten(dispute.input, 800)}"
    if side == 0:
        emit(Notice("The witness was wrong, and the third program replaces it.", "oracle"))
        with session.edit() as attempt:
            attempt.kit = attempt.kit.with_parts("oracle", witness=arbiter)
        return []
    if side == 1:
        emit(Notice(WITHDRAWN, "oracle"))
        right = shorten(dispute.outputs[1], 300)
        return [Flaw(part="reference", message=f"is wrong {shown}\nTwo other programs print:\n{right}")]
    return flaws or [
        Flaw(part=part, message=f"disagrees with another program {shown}") for part in ("reference", "witness")
    ]


async def settle(session: Session, candidate: Candidate, failure: Failure) -> bool:
    """Find out who is wrong on a doubted test, before any code is patched. Returns whether the tests changed."""
    async with session.oracle_at_work:
        if candidate.trial_basis != (before := session.attempt.tests_digest):
            return True
        lab, test = session.lab, session.find_test(failure.result.name)
        output = (await lab.judge.execute(await lab.sandbox.compile(candidate.source), test)).output
        dispute = Dispute(input=test.input, outputs=(test.output or "", output))
        side, arbiter, flaws = await _ruling(session, dispute)
        if side is not None and test.output is not None:
            ours = await lab.references.quick(test.input)
            refuted = ours is not None and not await lab.references.agree(test.input, dispute.outputs[side], ours)
            emit(Notice(WITHDRAWN if refuted else f"A third program settles {test.name}.", "oracle"))
            with session.edit() as attempt:
                settled = Test(name="", input=test.input, output=dispute.outputs[side])
                session.keep_regression(attempt, settled, "hack", "two witnesses")
                if refuted or not attempt.kit.witness:
                    attempt.kit = attempt.kit.with_parts("oracle", witness=arbiter)
                if refuted:
                    attempt.kit = attempt.kit.without("reference")
                    right = f"{shorten(test.input, 800)}\nThe right output is:\n{shorten(dispute.outputs[side], 300)}"
                    flaws = [Flaw(part="reference", message=f"is wrong on this input:\n{right}")]
        if flaws or not session.attempt.suite:
            await _write_suite(session, flaws)
        return session.attempt.tests_digest != before

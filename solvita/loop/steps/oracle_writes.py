"""The Oracle's writing steps: it has a kit written, repairs it from its own errors, and settles disputes."""

from collections.abc import Awaitable, Sequence
from typing import Literal

from solvita.agents.oracle import examining, writing
from solvita.core.concurrency import together
from solvita.core.events import Notice, Progress, emit
from solvita.core.result_names import Verdict
from solvita.core.text import digest_of, short_digest, shorten
from solvita.knowledge import Item
from solvita.languages import Source
from solvita.llm import BadReply
from solvita.loop.attempt import Candidate
from solvita.loop.session import Session
from solvita.loop.steps.drafted_spec import use_draft
from solvita.loop.steps.oracle_examines import brief_oracle, certify, equip
from solvita.problem.model import Test
from solvita.testing import Kit, kit_checks
from solvita.testing.copies import near_copy
from solvita.testing.evidence.evidence import Evidence
from solvita.testing.evidence.reach import Shortfall
from solvita.testing.evidence.results import Dispute, Failure, Suite
from solvita.testing.evidence.setup import KitReference
from solvita.testing.evidence.suite import missing_parts
from solvita.testing.kit import Flaw, Part

INPUT_PARTS: tuple[Part, ...] = ("spec", "validator", "generator", "checker", "interactor")
WITHDRAWN = "The reference was wrong, and is withdrawn."


async def write_suite(session: Session, flaws: Sequence[Flaw] = ()) -> Suite:
    """The accepted suite; if there is none, have the model write whatever is missing or flawed."""
    session.statement_needed()
    use_draft(session, quietly=True)
    async with session.oracle_at_work:
        return await _write_suite(session, list(flaws))


async def _write_suite(session: Session, flaws: list[Flaw]) -> Suite:
    suite = session.attempt.suite
    audited = session.attempt.audited == _audit_key(session.attempt.kit)
    if suite and suite.accepted and not flaws and (audited or not session.lab.unchecked_promises):
        return suite
    rejected: dict[str, str | Source] = {}
    plan = session.attempt.plan
    if (
        plan
        and plan.spec
        and (session.attempt.kit.spec_is_drafted or not session.attempt.kit.spec)
        and (flaw := kit_checks.spec_flaw(plan.spec, session.problem))
    ):
        flaws, rejected = [*flaws, flaw], {"spec": plan.spec}
    for tries_left in reversed(range(session.settings.loop.oracle_tries)):
        await _write_missing(session, flaws, rejected)
        untested = session.attempt.untested
        written = session.attempt.kit.with_parts("oracle", **untested.parts)
        flaws = await equip(
            session, "oracle", promises_checked=False, promises_kept=untested.promises_kept, **untested.parts
        )
        with session.edit() as attempt:
            attempt.untested = Kit()
        suite = await certify(session, flaws)
        flaws = list(suite.flaws)
        if suite.dispute and tries_left:
            flaws += await _settle_witnesses(session, suite.dispute)
        if (unchecked := session.lab.unchecked_promises) and not any(
            flaw.part in ("spec", "validator") for flaw in flaws
        ):
            listed = "\n".join(unchecked)
            flaws.append(Flaw(part="spec", message=f"is not known to keep these promises. Account for each:\n{listed}"))
        # A weak generator beside a spec is no reason to pay again, but a lost validator is: it kept promises.
        if suite.accepted and not any(flaw.part in ("spec", "validator") for flaw in flaws):
            break
        if not (flaws or suite.dispute or missing_parts(session.attempt.evidence)) and written.witness:
            flaws = [
                Flaw(
                    part=_slower_reference(session.attempt.evidence),
                    message=f"finishes on too few inputs: {suite.refusal}.",
                )
            ]
        for flaw in flaws:
            emit(Progress(shorten(str(flaw).partition("\n")[0], 160), "oracle"))
        rejected = {flaw.part: getattr(written, flaw.part) for flaw in flaws if getattr(written, flaw.part)}
    assert suite
    return suite


def _slower_reference(evidence: Evidence) -> Part:
    def finished(reference: KitReference) -> int:
        return sum(facts.runs[reference.id].ok for facts in evidence.inputs.values() if reference.id in facts.runs)

    slowest = min(evidence.setup.references, key=finished, default=None)
    return slowest.part if slowest else "reference"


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
            attempt.untested = written.model_copy(update={"promises_kept": tools.promises_kept})
            attempt.audited = _audit_key(kit.with_parts("oracle", **new))

    async def solution(part: Literal["reference", "witness"], family: Item | None) -> None:
        earlier, complaint = rejected.get(part), str(flawed.get(part, ""))
        assert not isinstance(earlier, str)
        # Beside a person's brute force, what the kit can lack is a fast solution.
        style = "reference" if kit.by_person("reference") else part
        source = await writing.write_solution(session.author, problem, style, family, earlier, complaint)
        with session.edit() as attempt:
            attempt.untested = attempt.untested.with_parts("oracle", **{part: source})

    works: list[Awaitable[None]] = []
    audited = (
        kit.promises_checked
        or kit.by_person("spec")
        or kit.by_person("validator")
        or session.attempt.audited == _audit_key(kit)
    )
    lacks_jury = not rules.interactor if rules.interactive else rules.several_answers and not rules.checker
    if not audited or lacks_jury or flawed.keys() & set(INPUT_PARTS):
        works.append(input_tools())
    if new_reference:
        works.append(solution("reference", advice[0] if advice else None))
    needs_answers = not rules.interactive or (rules.interactor and rules.checker)
    if needs_answers and ("witness" in flawed or not (kit.witness or kit.by_person("reference"))):
        works.append(solution("witness", None))
    emit(Progress("Writing the test kit", "oracle"))
    await together(*map(_forgiving, works))


def _audit_key(kit: Kit) -> str:
    return short_digest(kit.spec, kit.validator.digest if kit.validator else None)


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
        opinion = await writing.write_tie_breaker(session.author, session.problem, dispute)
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
    before = session.attempt.tests_digest
    async with session.oracle_at_work:
        if before != session.attempt.tests_digest:
            return True
        lab, test = session.lab, session.find_test(failure.result.name)
        output = (await lab.judge.execute(await lab.sandbox.compile(candidate.source), test)).output
        dispute = Dispute(input=test.input, outputs=(test.output or "", output))
        side, arbiter, flaws = await _ruling(session, dispute)
        if side is not None and arbiter and test.output is not None:
            flaws = _take_ruling(session, test, dispute.outputs[side], arbiter, refuted=side == 1)
        suite = session.attempt.suite
        if flaws or not (suite and suite.accepted):
            await _write_suite(session, flaws)
        return session.attempt.tests_digest != before


def _take_ruling(session: Session, test: Test, right: str, arbiter: Source, *, refuted: bool) -> list[Flaw]:
    """The third program and the side that it took are two witnesses. A reference that lost is withdrawn."""
    with session.edit() as attempt:
        evidence = attempt.evidence
        answered_by = evidence.answers[digest_of(test.input)].by
        losers = [each.part for each in evidence.setup.references if refuted and each.id in answered_by]
        rests_on = answered_by[0] if answered_by and not refuted else ""
        session.keep_regression(
            attempt, Test(name="", input=test.input, output=right), "hack", "two witnesses", rests_on
        )
        attempt.kit = attempt.kit.without(*(part for part in losers if not attempt.kit.by_person(part)))
        if not attempt.kit.witness and not (attempt.kit.reference and near_copy(arbiter, attempt.kit.reference)):
            attempt.kit = attempt.kit.with_parts("oracle", witness=arbiter)
    emit(Notice(WITHDRAWN if losers else f"A third program settles {test.name}.", "oracle"))
    if "reference" not in losers:
        return []
    shown = f"{shorten(test.input, 800)}\nThe right output is:\n{shorten(right, 300)}"
    return [Flaw(part="reference", message=f"is wrong on this input:\n{shown}")]


def remedies(session: Session, candidate: Candidate) -> list[Flaw]:
    """The parts of the kit that the Oracle could improve, for the candidate's evidence to reach further."""
    kit, runs = session.attempt.kit, candidate.runs
    flaws = [_remedy(kit, each) for each in runs.reach.shortfalls]
    jury: Part = "interactor" if runs.view.setup.interactive else "checker"
    for fault in (each for each in runs.unjudged[:1] if each.verdict == Verdict.JUDGE_ERROR and getattr(kit, jury)):
        shown = f"({fault.message}) on this input:\n{fault.input}\nThe output was:\n{fault.output}"
        flaws.append(Flaw(part=jury, message=f"fails {shown}", crashed=True))
    by_part: dict[Part, Flaw] = {}
    for flaw in (each for each in flaws if not kit.by_person(each.part)):
        earlier = f"{by_part[flaw.part].message} It also " if flaw.part in by_part else ""
        by_part[flaw.part] = flaw.model_copy(update={"message": earlier + flaw.message})
    return list(by_part.values())


def _remedy(kit: Kit, shortfall: Shortfall) -> Flaw:
    if shortfall.remedy == "generator":
        return Flaw(part="generator", message=f"must make the inputs that are missing: {shortfall.what}.")
    part: Part = "witness" if kit.by_person("reference") else "reference"
    return Flaw(part=part, message=f"must handle the full bounds. With the present one, {shortfall.what}.")

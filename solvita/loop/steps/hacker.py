"""The Hacker's steps."""

from collections.abc import Sequence
from functools import partial

from solvita.agents.hacker import writing
from solvita.agents.hacker.examining import WrittenAttacks
from solvita.agents.hacker.writing import WEAK, HackerBrief, WeakSpotReport
from solvita.agents.probes import run_probes
from solvita.core.errors import BudgetExhausted, ModelError
from solvita.core.events import Notice, Progress, emit
from solvita.core.result_names import Verdict
from solvita.core.text import capitalised, counted, shorten
from solvita.inputs import Generated
from solvita.knowledge import Advice
from solvita.languages import Source
from solvita.llm import BadReply
from solvita.loop import rewards
from solvita.loop.attempt import Candidate
from solvita.loop.events import CandidateJudged
from solvita.loop.session import Session
from solvita.loop.steps.solver_examines import judged
from solvita.testing import Lab, trusted
from solvita.testing.references import Answer
from solvita.testing.search import schedule
from solvita.testing.search.attacks import ATTACKS
from solvita.testing.search.report import HackReport
from solvita.testing.search.search import Search
from solvita.testing.search.stream import InputStream, drawn
from solvita.testing.search.target import Target

RIVALRY_SECONDS = 6


def brief_hacker(session: Session, digest: str) -> Advice:
    """The attack patterns that suit this program. They are noted as given."""
    cues = session.knowledge.cues(session.attempt[digest].source.code)
    advice = session.knowledge.advise("hack", session.context("HACK", cues=cues, sized=True), kind="pattern")
    with session.edit() as attempt:
        attempt[digest].hack_advice = advice
    return advice


def needs_hacking(session: Session, candidate: Candidate) -> bool:
    """False if it has passed, is already known to fail, or has faced every attack under this kit."""
    failure = session.attempt.failure_of(candidate)
    if failure and not failure.doubt and failure.kind != "judge":
        return False
    earlier = session.attempt.hack_of(candidate)
    if earlier and candidate.hypotheses and not earlier.skipped and earlier.result != "inconclusive":
        return False
    return session.standing(candidate.digest).status != "passed"


async def hack(
    session: Session,
    digest: str | None = None,
    *,
    inputs: Sequence[str] = (),
    generator: Source | None = None,
    seconds: float | None = None,
    model_rounds: int = 0,
) -> Candidate:
    """Attack a candidate, by default the current one: with what is given, then what needs no model, then the model.

    `seconds` is a hard stop. Without it, the attacks take longer if that is what it takes for each to have its turn.
    """
    candidate = await judged(session, digest or session.current().digest)
    basis, lab = session.attempt.kit_digest, session.lab.facing(candidate.source)
    if reason := _obstacle(lab, candidate):
        with session.edit() as attempt:
            attempt[candidate.digest].hack = HackReport(result="inconclusive", notes=(reason,))
            attempt[candidate.digest].hack_basis, attempt[candidate.digest].hack_test = basis, None
        return attempt[candidate.digest]
    search = await _search(session, lab, candidate)
    copies = session.attempt.kit.copies_of(candidate.source)
    search.notes += [f"The {part} is a copy of this program, so it was not asked." for part in copies]
    rounds = [await _given_round(search, inputs, generator)] if inputs or generator else []
    order = session.knowledge.advise("hack", session.context("HACK_ORDER", sized=True), len(ATTACKS), "family")
    if not search.over:
        # Hacking again starts with what had too little time, and draws other inputs.
        earlier = session.attempt.hack_of(candidate) or HackReport(result="inconclusive")
        names = [*earlier.skipped, *(item.name.removeprefix("attack-") for item in order.items)]
        search.seed = sum(each.inputs for each in earlier.tried)
        await schedule.run_attacks(search, seconds or _usual_seconds(session), names, overtime=not seconds)
    try:
        rounds += await _model_rounds(session, search, candidate.digest, model_rounds)
    except (ModelError, BudgetExhausted):
        if search.counterexample:
            await _keep(session, search, candidate, basis, order, rounds)
        raise
    return await _keep(session, search, candidate, basis, order, rounds)


async def _keep(
    session: Session, search: Search, candidate: Candidate, basis: str, order: Advice, rounds: list[WrittenAttacks]
) -> Candidate:
    report = await search.report()
    with session.edit() as attempt:
        hacked = attempt[candidate.digest]
        report = report.beside(hacked.hack if hacked.hack_basis == basis else None)
        stored = hacked.hack_test = None
        if (evidence := search.evidence) and report.counterexample:
            known = next((each for each in session.known_tests() if each.test.input == evidence.test.input), None)
            if not (known and known.group == "sample"):
                stored = session.keep_regression(attempt, evidence.test, "hack", evidence.answer_trust)
            hacked.hack_test = stored.name if stored else known.test.name if known else None
            result = report.counterexample.result.model_copy(update={"name": hacked.hack_test})
            report = report.model_copy(
                update={"counterexample": report.counterexample.model_copy(update={"result": result})}
            )
        hacked.hack, hacked.hack_basis, hacked.analysis, hacked.attack_order = report, basis, None, order
        emit(Notice(shorten(capitalised(report), 400), "hacker"))
        rewards.teach_hack(session, attempt, hacked, [each.reward for each in rounds], stored)
    hacked = await judged(session, candidate.digest, quietly=True)
    rewards.conclude(session, candidate.digest)
    emit(CandidateJudged(session.id, hacked, session.standing(hacked.digest)))
    return hacked


def _usual_seconds(session: Session) -> float:
    """Halved for an easy problem, and stretched for a long time limit, so that the largest inputs can run past it."""
    seconds = session.settings.loop.hack_seconds * max(1, session.problem.time_limit_ms / 3000)
    return seconds / 2 if session.attempt.easy else seconds


def _obstacle(lab: Lab, candidate: Candidate) -> str:
    if (failure := candidate.trial.failure) and failure.kind == "compile":
        return f"It does not compile:\n{failure.result.message}"
    rules = lab.problem.judging
    if rules.interactive and not rules.interactor:
        return "The problem is interactive and there is no interactor."
    return ""


async def _search(session: Session, lab: Lab, candidate: Candidate) -> Search:
    failing = candidate.trial.failure.result.name if candidate.trial.failure else None
    # It has just been judged on these. They are fed again for the one that it fails, and as seeds for neighbours.
    tests = sorted(session.known_tests(), key=lambda each: (each.test.name != failing, each.group == "suite"))
    wanted = [each for each in tests if each.group != "suite" or each.test.name == failing]
    known = {
        each.test.input: Answer(each.test.output, each.trust)
        for each in reversed(wanted)
        if each.trust == "official" or each.test.output is not None
    }
    seeds = [each.test.input for each in wanted]
    return Search(Target(lab, await lab.sandbox.compile(candidate.source), known), seeds)


async def _given_round(search: Search, inputs: Sequence[str], generator: Source | None) -> WrittenAttacks:
    given = WrittenAttacks(search, "given generator")
    if not search.target.lab.inputs.can_validate:
        search.notes.append(
            "The given inputs were not run: without an input spec or validator, none is known to be valid."
        )
        return given
    if inputs:
        made = (
            Generated(text if text.endswith("\n") else text + "\n", f"given input {at}")
            for at, text in enumerate(inputs, 1)
        )
        tried = await given.feed(InputStream("given inputs", "semantic", drawn("", made), fits_spec=False))
        if tried.refusal:
            invalid = counted(tried.inputs - tried.valid, "given input")
            search.notes.append(f"{invalid} did not count, as {tried.refusal}")
        if tried.checked < tried.valid:
            unanswered = counted(tried.valid - tried.checked, "given input")
            search.notes.append(f"On {unanswered} the output was not checked, as no reference gave an answer.")
    for route in ("semantic", "stress"):
        if not generator or search.over or await given.run_generator(generator, route):
            break
    return given


async def _model_rounds(session: Session, search: Search, digest: str, most: int) -> list[WrittenAttacks]:
    rounds: list[WrittenAttacks] = []
    while len(rounds) < most and not search.over and search.target.lab.inputs.can_validate:
        candidate = session.attempt[digest]
        brief = HackerBrief(
            problem=session.problem,
            source=candidate.source,
            spec=session.attempt.kit.spec,
            advice=candidate.hack_advice if rounds or candidate.analysis else brief_hacker(session, digest),
            so_far=await search.report(),
            earlier=tuple(candidate.hypotheses),
        )
        try:
            analysis = candidate.analysis or await _analyse(session, digest, brief)
            rounds.append(WrittenAttacks(search, f"round {len(rounds) + 1}"))
            await rounds[-1].cascade(analysis, partial(writing.write_generator, session.author, brief, analysis))
        except BadReply as error:
            search.notes.append(str(error))
            break
        with session.edit() as attempt:
            attempt[digest].analysis = None
            attempt[digest].hypotheses.append(analysis.hypothesis)
        if analysis.confidence < WEAK:
            break  # an analyst who suspects nothing has nothing new to try in another round
    return rounds


async def _analyse(session: Session, digest: str, brief: HackerBrief) -> WeakSpotReport:
    emit(Progress("Reading the candidate for weak spots", "hacker"))
    analysis = await writing.analyse(session.author, brief, may_probe=not session.attempt.easy)
    if analysis.probes:
        probes = await run_probes(session.app.sandbox, list(analysis.probes))
        informed = await writing.analyse(session.author, brief, probes, may_probe=False)
        analysis = informed.model_copy(update={"generators": {**analysis.generators, **informed.generators}})
    with session.edit() as attempt:
        attempt[digest].analysis = analysis
    suspicion = f"Suspects {analysis.bug_class} ({analysis.confidence:.0%})"
    emit(Notice(f"{suspicion}: {shorten(analysis.hypothesis, 200)}", "hacker"))
    return analysis


async def compare_branches(session: Session, candidate: Candidate, rival: Candidate) -> bool:
    """Look for an input on which two branches disagree, and keep it as a test for the Oracle to settle."""
    emit(Progress("Running two branches against each other", "hacker"))
    lab = session.lab
    search = Search(Target(lab.against(rival.source), await lab.sandbox.compile(candidate.source), {}), [])
    await schedule.run_attacks(
        search, RIVALRY_SECONDS, only=("medium", "largest", "wide", "generator", "large-generator")
    )
    if not (evidence := search.evidence) or evidence.result.verdict != Verdict.WA:
        return False
    answer = await lab.references.answer(evidence.test.input)
    settled = answer.output is not None and trusted(answer.trust)
    with session.edit() as attempt:
        test = evidence.test.model_copy(update={"output": answer.output}) if settled else evidence.test
        session.keep_regression(attempt, test, "hack", answer.trust if settled else "one witness")
    return True

"""The Hacker's steps."""

from collections.abc import Sequence
from functools import partial

from solvita.agents.hacker import writing
from solvita.agents.hacker.examining import WrittenAttacks
from solvita.agents.hacker.writing import WEAK, HackerBrief, WeakSpotReport
from solvita.agents.probes import run_probes
from solvita.core.errors import BadInput, BudgetExhausted, ModelError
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
from solvita.problem.model import Test
from solvita.testing import catching_up
from solvita.testing.recorder import Recorder
from solvita.testing.search import schedule
from solvita.testing.search.attacks import ATTACKS
from solvita.testing.search.search import Search, empty_tally
from solvita.testing.search.stream import InputStream, drawn
from solvita.testing.search.target import Target

RIVALRY_SECONDS = 6
TRACE_SECONDS, LEAST_SECONDS_TO_TRACE = 1.5, 1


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
    short = any(each.keeps_from_passed for each in candidate.runs.reach.shortfalls)
    if earlier and candidate.hypotheses and not (earlier.skipped or short) and earlier.result != "inconclusive":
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
    only: Sequence[str] = (),
) -> Candidate:
    """Attack a candidate, by default the current one: with what is given, then what needs no model, then the model.

    `seconds` is a hard stop. Without it, the attacks take longer if that is what it takes for each to have its turn.
    `only` names the attacks to use. The others then count as having had too little time.
    """
    if unknown := [name for name in only if name not in ATTACKS]:
        raise BadInput(f"There is no attack called {unknown[0]!r}. Choose from: {', '.join(ATTACKS)}.")
    candidate = await judged(session, digest or session.current().digest)
    recorder = session.recorder()
    await catching_up.answer_inputs(recorder, afresh=True)
    order = session.knowledge.advise("hack", session.context("HACK_ORDER", sized=True), len(ATTACKS), "family")
    if reason := _obstacle(recorder, candidate):
        recorder.note(hacks={candidate.runs.id: (empty_tally(recorder.setup, reason),)})
        return await _keep(session, recorder, candidate, order, [])
    search = Search(Target(recorder, await recorder.lab.sandbox.compile(candidate.source)))
    search.notes += _near_copies(search)
    rounds = [await _given_round(search, inputs, generator)] if inputs or generator else []
    if not search.over:
        # Hacking again starts with what had too little time.
        skipped = search.before.tally.skipped if search.before.tally else ()
        names = [*skipped, *(item.name.removeprefix("attack-") for item in order.items)]
        allowed = seconds or _usual_seconds(session, candidate.source)
        await schedule.run_attacks(search, allowed, names, only=only or ATTACKS, overtime=not seconds)
    try:
        rounds += await _model_rounds(session, search, candidate.digest, model_rounds)
    except (ModelError, BudgetExhausted):
        if search.found:
            search.report()
            await _keep(session, recorder, candidate, order, rounds)
        raise
    if not search.found and (seconds is None or seconds >= LEAST_SECONDS_TO_TRACE):
        await search.trace_lines(TRACE_SECONDS)
    search.report()
    return await _keep(session, recorder, candidate, order, rounds)


async def _keep(
    session: Session, recorder: Recorder, candidate: Candidate, order: Advice, rounds: list[WrittenAttacks]
) -> Candidate:
    with session.edit() as attempt:
        session.add_facts(attempt, recorder)
        hacked = attempt[candidate.digest]
        hacked.analysis, hacked.attack_order = None, order
        if hacked.hack:  # unless another process has changed the kit meanwhile
            emit(Notice(shorten(capitalised(hacked.hack), 400), "hacker"))
            rewards.teach_hack(session, attempt, hacked, rounds)
        rewards.take_back_what_was_refuted(session, attempt)
    # A new counterexample may also break a program that the networks hold up as an example.
    for example in session.attempt.examples() if hacked.hack_test else ():
        await judged(session, example.digest, quietly=True)
    hacked = await judged(session, candidate.digest, quietly=True)
    rewards.conclude(session, candidate.digest)
    emit(CandidateJudged(session.id, hacked, session.standing(hacked.digest)))
    return hacked


def _near_copies(search: Search) -> list[str]:
    copies = search.before.copies
    return [
        f"The {each.part} is a near-copy of this program ({copies[each.id]}), so agreeing with it shows nothing."
        for each in search.lab.setup.references
        if each.id in copies and not search.lab.setup.interactor_decides
    ]


def _usual_seconds(session: Session, source: Source) -> float:
    """Halved for an easy problem, and stretched for a long time limit, so that the largest inputs can run past it."""
    seconds = session.settings.loop.hack_seconds * max(1, session.lab.judge.limits_for(source).cpu_ms / 3000)
    return seconds / 2 if session.attempt.easy else seconds


def _obstacle(recorder: Recorder, candidate: Candidate) -> str:
    if candidate.runs.compile_error:
        return f"It does not compile:\n{candidate.runs.compile_error}"
    if recorder.setup.needs_interactor:
        return "The problem is interactive and there is no interactor."
    return ""


async def _given_round(search: Search, inputs: Sequence[str], generator: Source | None) -> WrittenAttacks:
    given = WrittenAttacks(search, "given generator")
    if not search.lab.inputs.can_validate:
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
    while len(rounds) < most and not search.over and search.lab.inputs.can_validate:
        candidate = session.attempt[digest]
        brief = HackerBrief(
            problem=session.problem,
            source=candidate.source,
            spec=session.attempt.kit.spec,
            advice=candidate.hack_advice if rounds or candidate.analysis else brief_hacker(session, digest),
            so_far=search.report(),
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


async def find_disagreement(session: Session, candidate: Candidate, rival: Candidate) -> bool:
    """Look for an input on which two programs disagree, and keep it as a test for the Oracle to settle."""
    emit(Progress("Running two programs against each other", "hacker"))
    lab = session.lab.against(rival.source)
    recorder = Recorder.apart(lab)
    search = Search(Target(recorder, await lab.sandbox.compile(candidate.source), ask_copies=True))
    # A reference has already answered the small inputs.
    small = () if session.lab.setup.references else ("small", "boundaries", "exhaustive")
    await schedule.run_attacks(
        search, RIVALRY_SECONDS, only=(*small, "medium", "largest", "wide", "generator", "large-generator")
    )
    if not search.found or search.found.outcome.verdict != Verdict.WA or not search.found.outcome.answer.output:
        return False
    case, outcome, _ = search.found
    test = Test(name="", input=case.text, output=await recorder.output(case, outcome.answer.output or ""))
    with session.edit() as attempt:
        session.keep_regression(attempt, test, "hack", "one witness")
    return True

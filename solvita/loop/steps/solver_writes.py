"""The Solver's writing steps: choose skills, think, draft, and repair."""

from solvita.agents.probes import run_probes
from solvita.agents.solver import writing
from solvita.agents.solver.writing import Diagnosis, SkillChoice
from solvita.core.events import Notice, Progress, emit
from solvita.languages import Source, with_library_files
from solvita.llm import BadReply
from solvita.loop.attempt import Candidate, CandidateOrigin
from solvita.loop.session import Session
from solvita.loop.steps.solver_examines import admit, begin_approach, brief_solver, enter, predates_the_plan
from solvita.testing.evidence.results import Failure

STALLS_BEFORE_A_REWRITE = 2


async def resume_branch(session: Session, branch: int, start_from: Source | None = None) -> None:
    """Carry the branch on from wherever it was left, or start it from someone's program."""
    attempt = session.attempt
    if start_from and attempt.approach(branch).started_from != start_from.digest:
        begin_approach(session, branch, sampled_skills=False)
        with session.edit() as attempt:
            attempt.approach(branch).started_from = start_from.digest
        enter(session, start_from, "given", branch)
    elif attempt.approach_number(branch) is None:
        begin_approach(session, branch, sampled_skills=False)
    number = session.attempt.approach_number(branch)
    for candidate in session.attempt.candidates:
        if candidate.approach == number and candidate.kept is None:
            await admit(session, candidate.digest)


async def draft(session: Session, branch: int) -> None:
    emit(Progress("Drafting", "solver"))
    source = await writing.draft(session.author, brief_solver(session, branch))
    source = with_library_files(source, session.settings.judge)
    enter(session, source, "draft", branch)
    await admit(session, source.digest)


async def choose_skills(session: Session, branch: int) -> None:
    if predates_the_plan(session, branch):
        begin_approach(session, branch, sampled_skills=False)
    approach = session.attempt.approach(branch)
    if approach.choice:
        return
    choice = SkillChoice(skills=approach.proposal.sampled)
    if (plan := session.attempt.plan) and plan.easy:
        # Nobody will sift them, so only those that the plan itself names are worth the reading.
        choice = SkillChoice(skills=tuple(each.id for each in approach.proposal.pool if each.id in plan.fine_tags))
    if approach.proposal.pool and session.settings.loop.skill_choice and not session.attempt.easy:
        emit(Progress("Choosing skills", "solver"))
        try:
            choice = await writing.choose_skills(session.author, brief_solver(session, branch), approach.proposal)
        except BadReply:
            emit(Notice("The choice of skills was unusable, so the sampled ones stand.", "solver"))
    with session.edit() as attempt:
        attempt.approach(branch).choice = choice


async def think(session: Session, branch: int) -> str:
    """Try the plan out by running experiments. Returns the reason to redesign, if there is one."""
    rounds = 0 if session.attempt.easy else session.settings.loop.think_rounds
    while not (approach := session.attempt.approach(branch)).ready and approach.think_rounds < rounds:
        emit(Progress("Thinking, with experiments", "solver"))
        try:
            last = approach.think_rounds == rounds - 1
            thought = await writing.think(session.author, brief_solver(session, branch), last=last)
        except BadReply:
            emit(Notice("The experiments were unusable, so the draft follows the plan alone.", "solver"))
            break
        probes = await run_probes(session.app.sandbox, list(thought.probes))
        with session.edit() as attempt:
            kept = attempt.approach(branch)
            # It may proceed only on runs whose results it has seen.
            kept.ready = thought.decision == "redesign" or (thought.decision == "proceed" and not probes)
            kept.notes, kept.probes, kept.think_rounds = thought.notes, kept.probes + probes, kept.think_rounds + 1
        if thought.decision == "redesign":
            return thought.notes
    return ""


async def repair(session: Session, branch: int, candidate: Candidate, failure: Failure) -> Diagnosis | None:
    """Have the failure analysed, and judge the patch or rewrite if there is one. None if the reply was unusable."""
    approach = session.attempt.approach(branch)
    may_patch = session.settings.loop.patching and approach.stalls < STALLS_BEFORE_A_REWRITE
    emit(Progress(f"Repairing {failure.result.verdict} on {failure.result.name}", "solver"))
    brief = brief_solver(session, branch, failure.result.verdict)
    try:
        written = await writing.repair(
            session.author, brief, candidate.source, failure, approach.history[-6:], may_patch=may_patch
        )
    except BadReply as error:
        # A patch that will not apply costs a round, and the next must be a rewrite. If that fails too, stop.
        if approach.stalls >= STALLS_BEFORE_A_REWRITE:
            raise
        with session.edit() as attempt:
            attempt.approach(branch).stalls = STALLS_BEFORE_A_REWRITE
        emit(Notice(str(error), "solver"))
        return None
    if written.source:
        origin: CandidateOrigin = "patch" if written.diagnosis.decision == "patch" else "rewrite"
        source = with_library_files(written.source, session.settings.judge)
        enter(session, source, origin, branch, candidate.digest, written.diagnosis)
        await admit(session, source.digest)
    return written.diagnosis


def note_dispute(session: Session, branch: int, failure: Failure) -> None:
    """So that the Solver does not dispute the same test again."""
    with session.edit() as attempt:
        note = f"{failure.result.name} was disputed and has been looked into. If it still fails, it stands."
        attempt.approach(branch).history.append(note)

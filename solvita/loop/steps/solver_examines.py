"""The Solver's examining steps, which need no model."""

from collections.abc import Sequence
from itertools import chain

from solvita.agents.planner.examining import judged_as
from solvita.agents.solver.writing import Diagnosis, SkillChoice, SolverBrief
from solvita.core.errors import BadInput
from solvita.core.events import Notice, Progress, emit
from solvita.core.result_names import Verdict
from solvita.core.text import counted
from solvita.judge import Judge, Report, compiler_warnings
from solvita.judge.judge import StopWhen
from solvita.languages import Source, with_library_files
from solvita.llm import apply_patch
from solvita.loop import rewards
from solvita.loop.app import Solvita
from solvita.loop.attempt import Approach, Candidate, CandidateOrigin
from solvita.loop.events import CandidateJudged
from solvita.loop.gathering import gathering_facts
from solvita.loop.session import Session
from solvita.problem import Problem, Test, hidden_tests
from solvita.testing import catching_up
from solvita.testing.lab import with_double_tolerance

MOST_CATCH_UPS = 4


def begin_approach(session: Session, branch: int = 0, *, sampled_skills: bool = True) -> Approach:
    """Start the branch afresh under the present plan, with skills that the graph proposes."""
    plan, statement = session.attempt.plan, session.problem.statement
    proposal = session.knowledge.propose_skills(statement, exclude=[session.id], profile=session.profile())
    with session.edit() as attempt:
        choice = SkillChoice(skills=proposal.sampled) if sampled_skills else None
        planned = plan.in_words if plan else ""
        attempt.approaches.append(
            Approach(branch=branch, plan_advice=attempt.plan_advice, planned=planned, proposal=proposal, choice=choice)
        )
    return session.attempt.approach(branch)


def predates_the_plan(session: Session, branch: int = 0) -> bool:
    """Its skills were chosen from the statement alone, and nothing has been written with them: choose again."""
    plan, approach = session.attempt.plan, session.attempt.approach(branch)
    return bool(plan and plan.in_words and not (approach.planned or approach.head or approach.think_rounds))


def brief_solver(session: Session, branch: int = 0, failure: str | None = None) -> SolverBrief:
    """All that the Solver's network has for the next program. Its advice is noted as given."""
    if session.attempt.approach_number(branch) is None:
        begin_approach(session, branch)
    knowledge, problem = session.knowledge, session.problem
    advice = knowledge.advise("solve", session.context("SOLVE_REPAIR" if failure else "SOLVE_DRAFT", failure))
    with session.edit() as attempt:
        attempt.approach(branch).advice = advice
    approach = attempt.approach(branch)
    choice = approach.choice or SkillChoice()
    return SolverBrief(
        problem=problem,
        plan=attempt.plan,
        standard=session.settings.judge.standard,
        advice=advice,
        precedents=tuple(session.precedents()),
        skills=tuple(filter(None, map(knowledge.skill, choice.skills))),
        templates=choice.templates,
        blocks=choice.blocks,
        notes=approach.notes,
        experiments=tuple(approach.probes),
        hints=tuple(attempt.hints),
    )


def add_hint(session: Session, hint: str) -> None:
    """The Solver's next prompt will hold it."""
    with session.edit() as attempt:
        attempt.hints.append(hint)


async def bring(session: Session, source: Source) -> Candidate:
    """Judge someone's own program, and make it the current candidate however it fares."""
    source = with_library_files(source, session.settings.judge)
    with session.edit() as attempt:
        if not attempt.find(source.digest):
            attempt.add(Candidate(source=source, origin="given", kept=True))
        attempt.current, attempt.stopped = source.digest, ""
    return await judged(session, source.digest)


async def submit(session: Session, source: Source | None = None, *, patch: str | None = None) -> Candidate:
    """Judge a new program, or a patch of the current one. It becomes current unless it is worse."""
    if (source is None) == (patch is None):
        raise BadInput("Give either a program or a patch.")
    if patch is not None:
        base = session.current().source
        source = base.model_copy(update={"code": apply_patch(base.code, patch)})
    assert source
    source = with_library_files(source, session.settings.judge)
    if session.attempt.approach_number(0) is None:
        with session.edit() as attempt:
            attempt.approaches.append(Approach(plan_advice=attempt.plan_advice))
    parent = session.attempt.current
    enter(session, source, "patch" if patch else "rewrite" if parent else "draft", 0, parent)
    return await admit(session, source.digest, guarded=True)


def enter(
    session: Session,
    source: Source,
    origin: CandidateOrigin,
    branch: int,
    parent: str | None = None,
    diagnosis: Diagnosis | None = None,
) -> None:
    """Save a program before it is judged, so that an interruption cannot lose it."""
    with session.edit() as attempt:
        approach, old = attempt.approach(branch), attempt.find(source.digest)
        inherited = attempt[parent].advice if parent and origin == "patch" else []
        advice = (
            [] if origin == "given" else [*(each for each in inherited if each != approach.advice), approach.advice]
        )
        new = Candidate(source=source, origin=origin, parent=parent, advice=advice, diagnosis=diagnosis)
        candidate = old or new
        candidate.approach, candidate.kept = attempt.approach_number(branch), None
        if old and parent != old.digest:
            old.parent, old.origin = parent, origin
        attempt.add(candidate)
        attempt.current, attempt.stopped = attempt.current or source.digest, ""


async def admit(session: Session, digest: str, *, guarded: bool = False) -> Candidate:
    """Judge an entered program. A patch is kept if nothing regresses; with `guarded`, a rewrite if it is no worse."""
    entered = session.attempt[digest]
    while True:
        before = session.attempt.tests_digest
        parent = await judged(session, entered.parent) if entered.parent and entered.parent != digest else None
        new = await judged(session, digest, quietly=True)
        if not parent or before == session.attempt.tests_digest:
            break
    regressions = new.trial.regressions(parent.trial) if parent else []
    no_worse = not parent or new.trial.rank >= parent.trial.rank
    kept = not regressions if new.origin == "patch" else no_worse or not guarded
    gained = not parent or not new.trial.failed or new.trial.rank > parent.trial.rank
    with session.edit() as attempt:
        candidate = attempt[digest]
        candidate.kept, candidate.regressions = kept, regressions
        assert candidate.approach is not None
        approach = attempt.approaches[candidate.approach]
        approach.stalls = 0 if (kept and gained) or new.origin != "patch" else approach.stalls + 1
        if kept:
            approach.head = digest
            attempt.current = digest if approach.branch == 0 else attempt.current
        if new.diagnosis:
            fate = _fate(regressions, kept, gained)
            approach.history.append(f'A {new.origin} for "{new.diagnosis.cause}" {fate}.')
            emit(Notice(f"The {new.origin} {fate}: {new.diagnosis.cause}", "solver"))
        rewards.teach_repair(session, attempt, candidate, kept and gained)
    emit(CandidateJudged(session.id, candidate, session.standing(digest)))
    return candidate


def _fate(regressions: Sequence[str], kept: bool, gained: bool) -> str:
    if not kept:
        return f"was dropped, as it broke {', '.join(regressions[:3]) or 'more than it mended'}"
    return "was kept" if gained else "gained nothing"


async def judged(session: Session, digest: str, *, quietly: bool = False) -> Candidate:
    """The candidate, once it has faced the tests as they are now. It is run only on those that are new to it."""
    for again in range(MOST_CATCH_UPS):  # the Oracle may change the tests meanwhile
        runs = session.attempt[digest].runs
        if runs.up_to_date and (again or not runs.compile_error):
            break
        emit(Progress(f"Judging on {counted(len(runs.waiting), 'test')}", "solver"))
        with gathering_facts(session) as recorder:
            await catching_up.run_on_inputs(recorder, runs.source)
    else:
        again = MOST_CATCH_UPS
    candidate = session.attempt[digest]
    if again and not quietly:
        emit(CandidateJudged(session.id, candidate, session.standing(digest)))
    return candidate


async def test(app: Solvita, problem: Problem, source: Source, *, fail_fast: bool = False) -> Report:
    """Judge a program on every test there is, a package's secret ones included. Nothing is kept of it."""
    stored: list[Test] = []
    if app.has(problem.id):
        session = app.session(problem.id)
        with gathering_facts(session) as recorder:
            await catching_up.restore_texts(recorder)
        attempt, rules = session.attempt, problem.judging
        problem, stored = judged_as(problem, attempt.plan), session.proven_tests()
        if not (rules.checker or rules.interactor) and (attempt.kit.checker or attempt.kit.interactor):
            problem = attempt.kit.applied_to(problem)
            emit(Notice(f"Using the {'interactor' if attempt.kit.interactor else 'checker'} stored for {problem.id}."))
    stop: StopWhen = "at a failure" if fail_fast else "never"
    report = await Judge(app.sandbox, problem).judge(source, chain(problem.samples, hidden_tests(problem)), stop=stop)
    if stored and not report.message and not (fail_fast and report.failure):
        more = await Judge(app.sandbox, with_double_tolerance(problem)).judge(source, stored, stop=stop)
        verdict = more.verdict if report.verdict == Verdict.AC else report.verdict
        report = Report(verdict=verdict, tests=report.tests + more.tests)
    if not (report.tests or report.message):
        raise BadInput(f"{problem.title} has no tests that can be run. Add tests/NAME.in and NAME.ans, or certify it.")
    if any(result.failed for result in report.tests):
        return report.model_copy(update={"warnings": await compiler_warnings(app.sandbox, source)})
    return report

"""Turns what happened into rewards. Each has a key, so teaching twice counts once, and a correction replaces it."""

from collections.abc import Sequence

from solvita.agents.planner.examining import tag_reward
from solvita.agents.solver.writing import SkillChoice
from solvita.core.events import emit
from solvita.core.result_names import Agent, Verdict
from solvita.knowledge import Advice
from solvita.loop.attempt import Approach, Attempt, Candidate, StoredTest
from solvita.loop.events import Learned
from solvita.loop.session import Session
from solvita.testing.search.report import round_reward

OWN_VERDICT = 0.5
"""What our own `passed` or `failed` is worth, beside the real judge's 1."""
PASSED_OVER = -0.1
"""For an attack that was tried, and found nothing, before another broke the program."""


def _tell(session: Session, agent: Agent, message: str) -> None:
    if not session.settings.knowledge.frozen:
        emit(Learned(message, agent))


def _names(advice: Advice) -> str:
    return ", ".join(item.name for item in advice.items)


def hack_key(attempt: Attempt, test: StoredTest) -> str:
    return f"hack/{attempt.id}/{test.input}"


def teach_oracle(session: Session, attempt: Attempt) -> None:
    """The suite's reward. At a ratio of 1 it follows the real judge's verdicts on the programs that it has judged."""
    if not (suite := attempt.suite) or not suite.advice.items:
        return
    heard = [each for each in attempt.candidates if each.outcome and each.outcome != Verdict.JUDGE_ERROR]
    judged_by_it = [each for each in heard if each.trial_kit == suite.basis]
    agreement = [_agreement(each) for each in judged_by_it if any(line.group == "suite" for line in each.trial.tests)]
    value = (
        min(agreement) if agreement and suite.accepted and (suite.ratio == 1 or min(agreement) < 0) else suite.reward
    )
    # One key for each reference, so that adding its witness later corrects the reward and does not repeat it.
    reference = attempt.kit.reference.digest if attempt.kit.reference else suite.basis
    session.knowledge.reward(f"oracle/{attempt.id}/{reference}", suite.advice, value)
    _tell(session, "oracle", f"{value:+.2f} for {_names(suite.advice)}")


def _agreement(candidate: Candidate) -> float:
    lines = [line for line in candidate.trial.tests if line.group in ("sample", "suite") and line.checked]
    ours = next((line.verdict for line in lines if line.verdict != Verdict.AC), Verdict.AC)
    if ours == candidate.outcome:
        return 1.0
    return -0.5 if {ours, candidate.outcome} == {Verdict.AC, Verdict.WA} or candidate.outcome == Verdict.AC else -0.2


def teach_repair(session: Session, attempt: Attempt, candidate: Candidate, helped: bool) -> None:
    """Rewards a repair's advice, and gives earlier hacks the program that passes their tests."""
    knowledge = session.knowledge
    if candidate.parent and candidate.advice and "FSM:SOLVE_REPAIR" in candidate.advice[-1].features:
        value = OWN_VERDICT if helped else -OWN_VERDICT
        knowledge.reward(f"repair/{attempt.id}/{candidate.digest}", candidate.advice[-1], value)
    if candidate.kept and not candidate.trial.failure:
        for test in attempt.regressions:
            knowledge.complete_contrast(hack_key(attempt, test), candidate.source.code)


def teach_hack(
    session: Session, attempt: Attempt, candidate: Candidate, rounds: Sequence[float], test: StoredTest | None
) -> None:
    """`rounds` are the rewards of the written attacks, and `test` holds the counterexample."""
    knowledge, report, order = session.knowledge, candidate.hack, candidate.attack_order
    assert report
    for number, value in enumerate(rounds if candidate.hack_advice.items else (), 1):
        knowledge.reward(f"round/{attempt.id}/{candidate.digest}/{number}", candidate.hack_advice, value)
        _tell(session, "hacker", f"{value:+.2f} for {_names(candidate.hack_advice)}")
    if report.result != "broken" or not (example := report.counterexample) or not test:
        return
    key, tried = hack_key(attempt, test), {each.attack: each for each in report.tried}
    passed_over = [f"attack-{name}" for name in tried if name != example.attack]
    knowledge.reward(f"{key}/passed-over", order, PASSED_OVER, only=passed_over)
    advised = candidate.approach is not None and candidate.origin != "given"
    knowledge.learn_from_hack(
        key,
        session.problem,
        wrong=candidate.source.code,
        parting=f"{example} (found by: {example.label})",
        hint=f"Generate inputs like the one that gave {example.verdict} on {session.problem.title}: {example.label}.",
        tags=attempt.plan.tags if attempt.plan else (),
        plan=attempt.approaches[candidate.approach or 0].plan_advice if advised else None,
        route=order,
        only=[f"attack-{example.attack}"],
        reward=round_reward([tried[example.attack]]),
    )
    if advised:
        _tell(session, "planner", "the strategy behind the broken program is marked down")
    _tell(session, "solver", "the broken program is kept, to be set beside its repair")
    _tell(session, "oracle", f"a generator hint: {example.label}")
    _tell(session, "hacker", f"the {example.route} route ({example.attack}) is marked up")


def conclude(session: Session, digest: str) -> None:
    """Teach our own verdict on a program, until the real judge gives one."""
    attempt, status = session.attempt, session.standing(digest).status
    # Breaking someone else's program says nothing about the advice behind ours.
    telling = status == "passed" or (status == "failed" and attempt[digest].approach is not None)
    news = telling and attempt.concluded != f"{digest} {status}"
    if news and not any(each.outcome for each in attempt.candidates):
        with session.edit() as attempt:
            attempt.concluded = f"{digest} {status}"
            session.knowledge.retract(f"own/{attempt.id}")
            value = OWN_VERDICT if status == "passed" else -OWN_VERDICT
            teach_program(session, attempt, attempt[digest], f"own/{attempt.id}", value)


def teach_program(session: Session, attempt: Attempt, candidate: Candidate, key: str, value: float) -> None:
    """Credit or blame exactly the advice and skills that went into a program. A right one joins the skill graph."""
    approach = attempt.approaches[candidate.approach] if candidate.approach is not None else None
    if approach and candidate.origin != "given":
        _teach_planner(session, attempt, approach, key, value)
        _teach_solver(session, approach, candidate, key, value)
    if value > 0 and session.problem.statement:
        _join_graph(session, attempt, candidate, approach.choice if approach else None, key)


def _teach_planner(session: Session, attempt: Attempt, approach: Approach, key: str, value: float) -> None:
    if attempt.plan and attempt.plan.tags and attempt.true_tags:
        value = tag_reward(attempt.plan.tags, attempt.true_tags)
    session.knowledge.reward(f"{key}/plan", approach.plan_advice, value)
    if approach.plan_advice.items:
        _tell(session, "planner", f"{value:+.2f} for {_names(approach.plan_advice)}")


def _teach_solver(session: Session, approach: Approach, candidate: Candidate, key: str, value: float) -> None:
    skills = approach.choice.skills if approach.choice else ()
    for number, advice in enumerate(candidate.advice):
        session.knowledge.reward(f"{key}/solve/{number}", advice, value)
    # With no paired run to compare with, the baseline is an even chance.
    session.knowledge.reinforce(key, approach.proposal, skills, value / 2)
    if used := dict.fromkeys([*(item.name for advice in candidate.advice for item in advice.items), *skills]):
        _tell(session, "solver", f"{value:+.2f} for {', '.join(used)}")


def _join_graph(session: Session, attempt: Attempt, right: Candidate, choice: SkillChoice | None, key: str) -> None:
    """As an analysis, and as a contrast with the wrong program that it was mended from."""
    knowledge, plan, problem = session.knowledge, attempt.plan, session.problem
    blocks = choice.blocks if choice else ()
    skills = [*(skill for block in blocks for skill in block.skills), *(plan.fine_tags if plan and choice else ())]
    knowledge.add_problem(problem, attempt.true_tags or (plan.tags if plan else ()))
    summary = (plan.sketch if plan else "") or f"An accepted solution of {problem.title}."
    knowledge.add_analysis(key, problem, summary, blocks=blocks, skills=skills, code=right.source.code)
    wrong = attempt.find(right.parent)
    failure = (attempt.failure_of(wrong) or wrong.trial.failure) if wrong else None
    if wrong and failure and failure.kind in ("test", "judge") and not failure.doubt:
        seen = f"{failure.result.verdict} on {failure.result.name}. {failure.result.message}"
        parting = right.diagnosis.cause if right.diagnosis else seen
        knowledge.add_contrast(key, problem, wrong.source.code, right.source.code, parting, skills)
    _tell(session, "solver", f"{problem.title} joins the skill graph, with an analysis of its solution")

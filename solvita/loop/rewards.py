"""Turns what happened into rewards. Each has a key, so teaching twice counts once, and a correction replaces it."""

from collections.abc import Sequence

from solvita.agents.hacker.examining import WrittenAttacks, round_reward
from solvita.agents.planner.examining import tag_reward
from solvita.agents.solver.writing import SkillChoice
from solvita.core.events import emit
from solvita.core.result_names import Agent, Verdict
from solvita.knowledge import Advice, Item
from solvita.loop.attempt import Approach, Attempt, Candidate
from solvita.loop.events import Learned
from solvita.loop.session import Session

OWN_VERDICT = 0.5
"""What our own `passed` or `failed` is worth, beside the real judge's 1."""
PASSED_OVER = -0.1
"""For an attack that was tried, and found nothing, before another broke the program."""


def _tell(session: Session, agent: Agent, message: str) -> None:
    if not session.settings.knowledge.frozen:
        emit(Learned(message, agent))


def _reward(session: Session, agent: Agent, key: str, advice: Advice, work: str, value: float) -> None:
    """Only the advice that can be seen in `work` is credited."""
    _credit(session, agent, key, session.knowledge.used(advice, work), value)


def _credit(session: Session, agent: Agent, key: str, used: Advice, value: float) -> None:
    session.knowledge.reward(key, used, value)
    if used.items:
        _tell(session, agent, f"{value:+.2f} for {', '.join(item.name for item in used.items)}")


def _plan_behind(attempt: Attempt, approach: Approach) -> str:
    return approach.planned or (attempt.plan.in_words if attempt.plan else "")


def _written_under(attempt: Attempt, candidate: Candidate, advice: Advice) -> str:
    """A draft's advice may show anywhere in the program. A repair's must show in what it changed, or in its reason."""
    if "FSM:SOLVE_REPAIR" not in advice.features:
        return candidate.source.code
    repairs = (each for each in (candidate, *reversed(attempt.candidates)) if each.advice[-1:] == [advice])
    repair = next(repairs, candidate)
    parent = attempt.find(repair.parent)
    before = set(parent.source.code.splitlines()) if parent else set()
    changed = [line for line in repair.source.code.splitlines() if line not in before]
    reason = [repair.diagnosis.failure_class, repair.diagnosis.cause] if repair.diagnosis else []
    return "\n".join([*reason, *changed])


def skills_used(session: Session, attempt: Attempt, approach: Approach, code: str) -> tuple[str, ...]:
    """Of the skills that were shown, those that the plan names or the code holds."""
    shown = approach.choice.skills if approach.choice else ()
    return session.knowledge.used_skills(shown, f"{_plan_behind(attempt, approach)}\n{code}")


def hack_key(attempt: Attempt, input_digest: str) -> str:
    return f"hack/{attempt.id}/{input_digest}"


def teach_oracle(session: Session, attempt: Attempt) -> None:
    """The suite's reward. At a ratio of 1 it follows the real judge's verdicts on the programs that it has judged."""
    suite = attempt.suite
    if not suite or not attempt.suite_advice.items:
        return
    heard = [each for each in attempt.candidates if each.outcome and each.outcome != Verdict.JUDGE_ERROR]
    agreement = [_agreement(each) for each in heard if any(row.group == "suite" for row in each.trial.tests)]
    value = suite.reward
    if agreement and suite.accepted and (suite.ratio == 1 or min(agreement) < 0):
        value = min(agreement)
    # One key for each reference, so that adding its witness later corrects the reward and does not repeat it.
    reference = attempt.kit.reference.digest if attempt.kit.reference else attempt.kit_digest
    advice, seen = attempt.suite_advice, list[Item]()
    for kind, source in (("family", attempt.kit.reference), ("hint", attempt.kit.generator)):
        used = session.knowledge.used(advice, source.code if source else "")
        seen += [item for item in used.items if item.kind == kind]
    _credit(
        session,
        "oracle",
        f"oracle/{attempt.id}/{reference}",
        Advice(items=tuple(seen), features=advice.features),
        value,
    )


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
        used = knowledge.used(candidate.advice[-1], _written_under(attempt, candidate, candidate.advice[-1]))
        knowledge.reward(f"repair/{attempt.id}/{candidate.digest}", used, value)
    if candidate.kept and not candidate.trial.failure:
        _set_beside_broken_programs(session, attempt, candidate)


def _set_beside_broken_programs(session: Session, attempt: Attempt, right: Candidate | None) -> None:
    attempt.repair = right.digest if right else None
    for input_digest in attempt.taught_hacks:
        session.knowledge.complete_contrast(hack_key(attempt, input_digest), right.source.code if right else None)


def take_back_what_was_refuted(session: Session, attempt: Attempt) -> None:
    """Bring the networks into line with the facts, after these or the kit have changed."""
    knowledge = session.knowledge
    for input_digest, digest in list(attempt.taught_hacks.items()):
        broken = attempt.find(digest)
        if broken and _is_refuted(broken, input_digest):
            del attempt.taught_hacks[input_digest]
            knowledge.retract(hack_key(attempt, input_digest))
            _tell(session, "hacker", "a counterexample no longer holds, so what it taught is taken back")

    digest, _, earned = attempt.concluded.partition(" ")
    concluded = attempt.find(digest)
    if concluded and concluded.runs.up_to_date and concluded.trial.failed != (earned == "failed"):
        attempt.concluded = ""
        knowledge.retract(f"own/{attempt.id}")
        if earned == "passed":
            knowledge.retract(f"repair/{attempt.id}/{digest}")
            _tell(session, "solver", "a program that had passed is broken, so what it taught is taken back")

    for accepted in (each for each in attempt.candidates if each.outcome == Verdict.AC):
        if accepted.trial.failed != accepted.disowned:
            _disown_or_restore(session, attempt, accepted)
    repair = attempt.find(attempt.repair)
    if repair and repair.trial.failed:
        _set_beside_broken_programs(session, attempt, None)


def _is_refuted(broken: Candidate, input_digest: str) -> bool:
    """The input is invalid after all, or the program's output on it is right."""
    runs = broken.runs
    outcome = runs.outcomes.get(input_digest)
    return input_digest not in runs.view.inputs or bool(outcome and outcome.checked and not outcome.fails)


def _disown_or_restore(session: Session, attempt: Attempt, accepted: Candidate) -> None:
    """The real judge's tests may be weak. Its verdict stays on record, but a broken program is no example."""
    accepted.disowned = accepted.trial.failed
    key = next(each.key for each in session.knowledge.outcomes(attempt.id) if each.program == accepted.digest)
    if accepted.disowned:
        session.knowledge.retract(key)
        _tell(session, "solver", "an accepted program is broken, so it leaves the skill graph")
    else:
        teach_program(session, attempt, accepted, key, 1)


def teach_hack(session: Session, attempt: Attempt, candidate: Candidate, rounds: Sequence[WrittenAttacks]) -> None:
    knowledge, report, order = session.knowledge, candidate.hack, candidate.attack_order
    assert report
    for number, written in enumerate(rounds, 1):
        key, work = f"round/{attempt.id}/{candidate.digest}/{number}", "\n".join([written.aim, *written.generators])
        _reward(session, "hacker", key, candidate.hack_advice, work, written.reward)
    example = report.counterexample
    test = next((each for each in attempt.regressions if each.name == candidate.hack_test), None)
    if report.result != "broken" or not example or not test:
        return
    attempt.taught_hacks[test.input] = candidate.digest
    key, tried = hack_key(attempt, test.input), {each.attack: each for each in report.tried}
    passed_over = [f"attack-{name}" for name in tried if name != example.attack]
    knowledge.reward(f"{key}/passed-over", order, PASSED_OVER, only=passed_over)
    plan = Advice()
    if candidate.approach is not None and candidate.origin != "given":
        approach = attempt.approaches[candidate.approach]
        plan = knowledge.used(approach.plan_advice, _plan_behind(attempt, approach))
    knowledge.learn_from_hack(
        key,
        session.problem,
        wrong=candidate.source.code,
        parting=f"{example} (found by: {example.label})",
        hint=f"Generate inputs like the one that gave {example.verdict} on {session.problem.title}: {example.label}.",
        tags=attempt.plan.tags if attempt.plan else (),
        plan=plan,
        route=order,
        only=[f"attack-{example.attack}"],
        reward=round_reward([each for each in report.tried if each.attack == example.attack]),
    )
    if plan.items:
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
        _teach_solver(session, attempt, approach, candidate, key, value)
    if value > 0 and session.problem.statement:
        _join_graph(session, attempt, candidate, approach.choice if approach else None, key)


def _teach_planner(session: Session, attempt: Attempt, approach: Approach, key: str, value: float) -> None:
    if attempt.plan and attempt.plan.tags and attempt.true_tags:
        value = tag_reward(attempt.plan.tags, attempt.true_tags)
    _reward(session, "planner", f"{key}/plan", approach.plan_advice, _plan_behind(attempt, approach), value)


def _teach_solver(
    session: Session, attempt: Attempt, approach: Approach, candidate: Candidate, key: str, value: float
) -> None:
    knowledge, skills = session.knowledge, skills_used(session, attempt, approach, candidate.source.code)
    used = [knowledge.used(advice, _written_under(attempt, candidate, advice)) for advice in candidate.advice]
    for number, advice in enumerate(used):
        knowledge.reward(f"{key}/solve/{number}", advice, value)
    knowledge.reward_skills(key, approach.proposal, skills, value, attempt.plan.tags if attempt.plan else ())
    if names := dict.fromkeys([*(item.name for advice in used for item in advice.items), *skills]):
        _tell(session, "solver", f"{value:+.2f} for {', '.join(names)}")


def _join_graph(session: Session, attempt: Attempt, right: Candidate, choice: SkillChoice | None, key: str) -> None:
    """As an analysis, and as a contrast with the wrong program that it was mended from."""
    knowledge, plan, problem = session.knowledge, attempt.plan, session.problem
    blocks = choice.blocks if choice else ()
    skills = [*(skill for block in blocks for skill in block.skills), *(plan.fine_tags if plan and choice else ())]
    knowledge.add_problem(problem, attempt.true_tags or (plan.tags if plan else ()))
    # Without a plan, its tags would be the network's own guesses.
    profile = session.profile().model_copy(update={"tags": plan.tags if plan else ()})
    summary = (plan.sketch if plan else "") or f"An accepted solution of {problem.title}."
    knowledge.add_analysis(key, problem, summary, blocks=blocks, skills=skills, code=right.source.code, profile=profile)
    wrong = attempt.find(right.parent)
    failure = wrong.failure if wrong else None
    if wrong and failure and failure.kind in ("test", "judge") and not failure.doubt:
        seen = f"{failure.result.verdict} on {failure.result.name}. {failure.result.message}"
        parting = right.diagnosis.cause if right.diagnosis else seen
        knowledge.add_contrast(key, problem, wrong.source.code, right.source.code, parting, skills)
    _tell(session, "solver", f"{problem.title} joins the skill graph, with an analysis of its solution")

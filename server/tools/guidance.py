"""The step to take now, worked out from the stored attempt, with the advice that goes with it."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from solvita.core.result_names import Verdict
from solvita.core.text import capitalised
from solvita.loop import Candidate, Session, assistant_advice
from solvita.testing.evidence.results import Failure
from solvita.testing.kit import Flaw

from .. import results, uris
from . import views

SECOND_WITNESS = (
    "a second simple solution by another method, best written by a fresh context or another model that sees only "
    "the statement"
)
WRITE_A_PLAN = (
    "Work out the algorithm, then call `plan` again with `tags`, `approach` and `spec`. If `add_problem` misread "
    "how answers are judged, also set `several_answers`, `tolerance` or `ignore_case`; to allow more, copy the "
    "sentence that allows it into `quotes`."
)
WRITE_A_SOLUTION = "Write the efficient solution, and call `solve` with it as `code`."
SUBMIT = (
    "It has passed. Give the user the program and its `evidence`. When the real judge has ruled, call "
    "`record_outcome` with its verdict, and with a `lesson` if the problem taught one."
)


class Guidance(TypedDict):
    next: str
    oracle_advice: NotRequired[list[results.ShownAdvice]]
    repair_advice: NotRequired[list[results.ShownAdvice]]


def guide(session: Session, first: str = "", flaws: Sequence[Flaw] = ()) -> Guidance:
    """`first` is said before the step. Advice is noted as given, so all of this must go into the result."""
    guidance = _step(session, flaws)
    guidance["next"] = f"{first} {guidance['next']}".strip()
    return guidance


def guide_from_start(session: Session, first: str) -> Guidance:
    """Like `guide`, but a problem on which nothing has been done is sent to the Planner."""
    attempt = session.attempt
    if (
        attempt.candidate
        or attempt.plan
        or set(attempt.kit.origins.values()) - {"draft"}
        or not session.problem.statement
    ):
        return guide(session, first)
    step = "Call `plan` with this problem_id, for advice and similar problems. To test a program, `check` it."
    return {"next": f"{first} {step}".strip()}


def step_after_check(session: Session, candidate: Candidate, flaws: Sequence[Flaw]) -> str:
    """The one step that would change the status, with no advice."""
    standing, failure = session.standing(candidate.digest), candidate.failure
    if failure and not failure.doubt:
        return "Mend the program, and call `check` with `problem_id` and `code`."
    if standing.status == "passed":
        return "Nothing is left to do. Tell the user the `headline`, and who wrote the references."
    if flaws:
        return f"Call `check` again with a corrected {' and '.join(dict.fromkeys(f'`{flaw.part}`' for flaw in flaws))}."
    if step := _suite_step(session, candidate, "check") or _promises_step(session, "check"):
        return step
    if failure and failure.may_be_the_tests_fault:
        return "Work out `failure` by hand before you patch. Send `check` whichever is wrong: `code` or `reference`."
    if candidate.runs.counterexample:
        return "If the suspicion in `failure` is right, mend the program, and call `check` with the new `code`."
    if any(each.keeps_from_passed for each in standing.reach.shortfalls):
        return "Call `check` again with a `generator` that makes the inputs that are missing."
    return "Call `check` again with what `headline` asks for. If that cannot be done, tell the user so."


def _step(session: Session, flaws: Sequence[Flaw]) -> Guidance:
    attempt = session.attempt
    candidate = attempt.candidate
    failure = attempt.failure_of(candidate) if candidate else None
    if candidate and failure and not failure.doubt:
        advice = assistant_advice.repair_advice(session, failure.result.verdict)
        return {"next": _repair_step(session, candidate, failure), "repair_advice": views.advice(advice)}
    if candidate and candidate.outcome == Verdict.AC:
        return {"next": "The real judge has accepted it, so nothing is left to do."}
    if testing := " ".join(filter(None, [_suite_step(session, candidate), _promises_step(session)])):
        if attempt.kit.reference:
            return {"next": testing}
        return {"next": testing, "oracle_advice": views.advice(assistant_advice.oracle_advice(session, flaws))}
    return {"next": _verification_step(session, candidate, failure) if candidate else WRITE_A_SOLUTION}


def _repair_step(session: Session, candidate: Candidate, failure: Failure) -> str:
    resend = "call `solve` with a `patch` or new `code`"
    if failure.kind == "compile":
        return f"Mend the compiler's errors, and {resend}."
    if failure.kind == "judge":
        return (
            f"The real judge gave {failure.result.verdict}, and no failing input is known. Read the statement again, "
            f"check the spec's bounds, and call `hack` with `inputs` or a `generator`; or, if you see why, {resend}."
        )
    if session.attempt.approach().stalls >= 2:
        resend = "as patches have stopped helping, call `solve` with a rewrite, or `plan` for another approach"
    step = f"The current candidate fails {failure.result.name}. Trace that input to the cause, and {resend}."
    report = session.attempt.hack_of(candidate)
    if failure.trust != "official" and not (report and report.result == "broken"):
        step += " To get it confirmed and shrunk as a counterexample, call `hack`."
    elif report and report.result == "broken":
        step = f"If breaking it was the task, give the user the counterexample. Otherwise: {step}"
    if failure.disputable:
        step += " If the input is invalid or its answer is wrong, correct the spec or the references with `certify`."
    return step


def _suite_step(session: Session, candidate: Candidate | None, tool: str = "certify") -> str:
    """What stands between the kit and an accepted suite; empty if nothing does."""
    kit, suite, lab = session.attempt.kit, session.attempt.suite, session.lab
    rules, judges_alone = lab.problem.judging, session.attempt.evidence.record.checker_judges_alone
    parts = {
        f"`spec` (the input's format and full bounds: see {uris.SYNTAX.at()})": not (kit.spec or lab.inputs.generator),
        "`interactor` (the judge's side of the dialogue)": rules.interactive and not rules.interactor,
        "`checker` (as several answers are right)": lab.needs_checker,
        "`reference` (a plainly right solution, however slow)": not (kit.reference or judges_alone),
        f"`witness` ({SECOND_WITNESS})": not (
            kit.witness or lab.setup.interactor_decides or judges_alone or lab.needs_checker
        ),
    }
    if not (suite and suite.accepted) and (missing := [part for part, lacking in parts.items() if lacking]):
        return f"Call `{tool}` with {' and '.join(missing)}."
    if not suite:
        return f"The kit has changed since the suite was made. Call `{tool}` with this problem_id to make it again."
    if suite.dispute:
        return (
            "The reference and the witness disagree on the input in `dispute`. Work it out from the "
            f"statement, and call `{tool}` with the one that is wrong corrected; or, if that input is not allowed, "
            "with a stricter `spec`."
        )
    if not suite.accepted:
        return (
            f"The suite was rejected: {suite.refusal}. Call `{tool}` with a `reference` and a `witness` that both "
            "finish on small inputs, whatever their values, or with a `generator` of inputs that they can solve."
        )
    copies = [each.part for each in lab.setup.references if candidate and each.id in candidate.runs.copies]
    if copies and kit.origins.get(copies[0]) != "oracle" and not lab.setup.interactor_decides:
        return (
            f"The {copies[0]} is a near-copy of the solution, so it proves nothing about it. Call `{tool}` with "
            f"another `{copies[0]}`: {SECOND_WITNESS}."
        )
    return ""


def _promises_step(session: Session, tool: str = "certify") -> str:
    lab = session.lab
    if not (lab.unchecked_promises and lab.inputs.can_validate):
        return ""
    quoted = " ".join(f'({number}) "{text}"' for number, text in enumerate(lab.unchecked_promises, 1))
    return (
        f"The spec may not enforce these: {quoted} Enforce each one that limits the "
        f"input, in the `spec` or a `validator`, and call `{tool}` with `promises_checked` true. Until then a "
        "counterexample is only `suspect`."
    )


def _verification_step(session: Session, candidate: Candidate, doubtful: Failure | None) -> str:
    standing, report = session.standing(), session.attempt.hack_of(candidate)
    if doubtful and doubtful.may_be_the_tests_fault:
        return (
            f"It fails {doubtful.result.name}, but {doubtful.doubt}. Find out who is wrong before you patch: call "
            "`certify` with a `witness` that is fast enough for that input, or with a corrected `reference`."
        )
    if not report or not candidate.runs.up_to_date:
        return "Call `hack` with this problem_id. It is not `passed` until it has survived the largest inputs."
    if report.counterexample:
        return (
            f"The counterexample is in doubt: {report.counterexample.doubt}. If the program is at fault, mend it with "
            "`solve`; if a reference or the spec is, with `certify`. Then `hack` again."
        )
    if standing.status == "passed" and report.blind_spot:
        faster = "If you can, give `certify` a faster `reference`, and `hack` again."
        return f"{capitalised(report.reach.checked_only)}. {faster} Else: {SUBMIT}"
    if standing.status == "passed":
        return SUBMIT
    if any(each.keeps_from_passed for each in standing.reach.shortfalls):
        return "See `gaps`. Give `certify` a `generator` of what is missing, and `hack` again."
    return (
        f"It is unverified: {' '.join(standing.gaps)} Call `hack` with more `seconds` or a `generator` of the largest "
        "inputs, or give `certify` better parts. If that cannot be done, tell the user these gaps."
    )

"""The `solve` tool."""

from solvita import loop
from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.loop import Candidate, Session, assistant_advice
from solvita.loop.steps.solver_examines import judged
from solvita.testing.evidence.results import Trial

from .. import arguments, results, uris
from ..prompts import render
from ..size_limit import size_of
from . import views
from .context import ToolContext, source_of
from .guidance import WRITE_A_SOLUTION, guide

INLINE_CODE_LIMIT = 5000


async def solve(context: ToolContext, given: arguments.SolveArguments) -> results.SolveToolResult:
    session = context.app.session(given.problem_id)
    if given.code and given.patch:
        raise BadInput("Give either `code` or `patch`, not both.")
    if given.code or given.patch:
        source = source_of(given.code, language=given.language) if given.code else None
        return _report(session, await loop.submit(session, source, patch=given.patch), local=context.local)
    if session.has_model("solver"):
        ended = await loop.solve(session)
        if not ended.source:
            step = "Call `solve` again to carry on, or give it `code` of your own."
            evidence = list(ended.evidence)
            return results.SolveToolResult(
                verdict=None, kept=None, failure=None, status="failed", evidence=evidence, next=step
            )
    if not (current := session.attempt.current):
        return _brief(session)
    candidate = await judged(session, current)
    report = _report(session, candidate, local=context.local)
    report.code = candidate.source.code if size_of(candidate.source.code) <= INLINE_CODE_LIMIT else None
    return report


def _brief(session: Session) -> results.SolveToolResult:
    approach = assistant_advice.drafting_advice(session, afresh=False)
    return results.SolveToolResult(
        verdict=None,
        kept=None,
        failure=None,
        brief=render("solve", problem=session.problem, standard=session.settings.judge.standard),
        similar_problems=views.similar_problems(session),
        skills=views.skills(session, approach),
        solver_advice=views.advice(approach.advice),
        next=WRITE_A_SOLUTION,
    )


def _report(session: Session, candidate: Candidate, *, local: bool) -> results.SolveToolResult:
    trial, current = candidate.trial, session.attempt.current
    passed = sum(line.checked and line.verdict == Verdict.AC for line in trial.tests)
    unchecked = sum(not line.checked or line.verdict == Verdict.JUDGE_ERROR for line in trial.tests)
    tests = f"{passed} of {trial.total} passed"
    if unchecked:
        tests += f"; {unchecked} could not be checked"
    kept, first = candidate.digest == current, ""
    if not kept:
        first = (
            "This program was not kept, as it is worse than the current candidate. Patches still apply to that one "
            f"({uris.PROGRAM.at(session.id, 'current')}), and what follows is about it."
        )
    return results.SolveToolResult(
        verdict=_verdict(trial),
        kept=kept,
        failure=views.failure_of(session, candidate, local=local),
        tests=tests,
        slowest_ms=max((line.cpu_ms for line in trial.tests), default=None),
        regressions=candidate.regressions[:10] or None,
        code_uri=uris.PROGRAM.at(session.id, candidate.digest),
        **views.standing(session, candidate),
        **guide(session, first),
    )


def _verdict(trial: Trial) -> Verdict:
    """An output that nothing could judge is neither right nor wrong."""
    if trial.failure or (trial.verdict == Verdict.AC and any(line.checked for line in trial.tests)):
        return trial.verdict
    return Verdict.JUDGE_ERROR

"""The `hack` tool."""

from solvita import loop
from solvita.core.errors import BadInput
from solvita.loop import Session, assistant_advice
from solvita.testing.evidence.results import Counterexample

from .. import arguments, results
from ..prompts import render
from . import views
from .context import ToolContext, source_of
from .guidance import guide

TRY_PATTERNS = "If any of `patterns` fits this program, first call `hack` with `inputs` or a `generator` aimed at it."


async def hack(context: ToolContext, given: arguments.HackArguments) -> results.HackToolResult:
    session = context.app.session(given.problem_id)
    generator = source_of(given.generator, "generator") if given.generator else None
    if not given.code and not session.attempt.current:
        raise BadInput(f"{session.id} has no candidate yet. Give the program to attack as `code`.")
    target = (
        await loop.bring(session, source_of(given.code, language=given.language)) if given.code else session.current()
    )
    aimed = bool(given.inputs or generator)
    by_model = not aimed and session.can_ask("hacker")
    hacked = await loop.hack_on_request(
        session,
        target.digest,
        inputs=given.inputs or (),
        generator=generator,
        seconds=given.seconds,
        only=given.only or (),
    )
    report = hacked.hack
    assert report
    suggest = report.result == "survived" and not by_model and session.lab.inputs.can_validate
    # Patterns can wait while answers cannot be checked, and need no urging once they have been tried.
    certified = bool(session.attempt.suite and session.attempt.suite.accepted)
    urge = suggest and certified and not (aimed and hacked.hack_advice.features)
    return results.HackToolResult(
        result=report.result,
        counterexample=report.counterexample and _shown(session, report.counterexample, local=context.local),
        summary=str(report),
        notes=list(report.notes) or None,
        patterns=views.advice(assistant_advice.attack_advice(session, hacked.digest)) if suggest else None,
        brief=render("hack") if urge else None,
        **views.standing(session, hacked),
        **guide(session, f"{TRY_PATTERNS} Otherwise:" if urge else ""),
    )


def _shown(session: Session, example: Counterexample, *, local: bool) -> results.ShownCounterexample:
    shown = views.failure(session, example.as_failure(), local=local)
    return results.ShownCounterexample(**dict(shown), route=example.route, size=example.size, found_by=example.label)

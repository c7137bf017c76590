"""The `certify` tool."""

from typing import get_args

from solvita import loop
from solvita.inputs import syntax
from solvita.loop import Session
from solvita.loop.steps.solver_examines import judged
from solvita.problem import Source
from solvita.testing.kit import Flaw, Part

from .. import arguments, results
from ..prompts import render
from . import views
from .context import ToolContext, source_of
from .guidance import guide


async def certify(context: ToolContext, given: arguments.CertifyArguments) -> results.CertifyToolResult:
    session = context.app.session(given.problem_id)
    texts: dict[str, str] = given.model_dump(include=set(get_args(Part)), exclude_none=True)
    parts = {part: text if part == "spec" else source_of(text, part) for part, text in texts.items()}
    only_id = not parts and not given.promises_checked
    flaws: list[Flaw] = []
    brief = None
    if only_id and session.can_ask("oracle"):
        await loop.certify_on_request(session)
    else:
        flaws = await _examine(session, parts, bool(given.promises_checked))
        if only_id and not (session.attempt.suite and session.attempt.suite.accepted):
            brief = render("certify", rules=session.lab.problem.judging, syntax=syntax())
    current = session.attempt.current
    candidate = await judged(session, current) if current else None
    kit, suite = session.attempt.kit, session.attempt.suite
    flaws += [flaw for flaw in (suite.flaws if suite else ()) if flaw not in flaws]
    faulty = " and ".join(dict.fromkeys(f"`{flaw.part}`" for flaw in flaws))
    standing = views.standing(session, candidate)
    if suite and not standing.get("reach"):
        standing["reach"] = views.reach(suite.reach)
    dispute = suite.dispute if suite else None
    return results.CertifyToolResult(
        accepted=bool(suite and suite.accepted),
        ratio=suite.ratio if suite else 0,
        tests=len(suite.tests) if suite else 0,
        too_big=(suite.too_big or None) if suite else None,
        parts=[part for part in get_args(Part) if getattr(kit, part)],
        refusal=(suite.refusal or None) if suite else "there is no reference",
        flaws=[str(flaw) for flaw in flaws] or None,
        dispute=dispute
        and results.ShownDispute(input=dispute.input, reference=dispute.outputs[0], witness=dispute.outputs[1]),
        failure=views.failure_of(session, candidate, local=context.local),
        brief=syntax() if any(flaw.part == "spec" for flaw in flaws) else brief,
        **(standing | {"caution": views.caution(session)}),
        **guide(session, f"See `flaws`, and send `certify` a corrected {faulty}." if flaws else "", flaws),
    )


async def _examine(session: Session, parts: dict[str, str | Source], promises_checked: bool) -> list[Flaw]:
    flaws = []
    if parts or promises_checked:
        flaws = await loop.equip(session, "assistant", promises_checked=promises_checked, promises_kept=(), **parts)
    # A kit that arrives in pieces has not failed, so its advice is not marked down before a reference is offered.
    attempt = session.attempt
    can_judge = attempt.kit.reference or "reference" in parts or attempt.evidence.record.checker_judges_alone
    if can_judge and (parts or not attempt.suite):
        await loop.certify(session, flaws)
    return flaws

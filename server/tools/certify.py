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
    only_id = not _parts(given) and not given.promises_checked
    flaws: list[Flaw] = []
    brief = None
    if only_id and session.can_ask("oracle"):
        await loop.certify_on_request(session)
    else:
        flaws = await _examine(session, given)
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
    return results.CertifyToolResult(
        accepted=bool(suite and suite.accepted),
        ratio=suite.ratio if suite else 0,
        tests=len(suite.tests) if suite else 0,
        too_big=(suite.too_big or None) if suite else None,
        parts=[part for part in get_args(Part) if getattr(kit, part)],
        refusal=(suite.refusal or None) if suite else "there is no reference",
        flaws=[str(flaw) for flaw in flaws] or None,
        dispute=views.dispute(suite),
        failure=views.failure_of(session, candidate, local=context.local),
        brief=syntax() if any(flaw.part == "spec" for flaw in flaws) else brief,
        **(standing | {"caution": views.caution(session)}),
        **guide(session, f"See `flaws`, and send `certify` a corrected {faulty}." if flaws else "", flaws),
    )


def _parts(given: arguments.Arguments) -> dict[str, str | Source]:
    texts: dict[str, str] = given.model_dump(include=set(get_args(Part)), exclude_none=True)
    return {part: text if part == "spec" else source_of(text, part) for part, text in texts.items()}


async def equip_with(session: Session, given: arguments.CertifyArguments | arguments.CheckArguments) -> list[Flaw]:
    """Take the parts of a kit that the call holds."""
    parts, confirmed = _parts(given), bool(given.promises_checked)
    if not (parts or confirmed):
        return []
    return await loop.equip(session, "assistant", promises_checked=confirmed, promises_kept=(), **parts)


async def _examine(session: Session, given: arguments.CertifyArguments) -> list[Flaw]:
    parts, flaws = _parts(given), await equip_with(session, given)
    # A kit that arrives in pieces has not failed, so its advice is not marked down before a reference is offered.
    attempt = session.attempt
    can_judge = attempt.kit.reference or "reference" in parts or attempt.evidence.record.checker_judges_alone
    if can_judge and (parts or not attempt.suite):
        await loop.certify(session, flaws)
    return flaws

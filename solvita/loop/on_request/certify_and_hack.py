"""What "certify" and "hack" mean when a user asks for them, whichever front end they ask through."""

from collections.abc import Sequence

from solvita.core.errors import BadInput
from solvita.languages import Source
from solvita.loop.attempt import Candidate
from solvita.loop.session import Session
from solvita.loop.steps.drafted_spec import use_draft
from solvita.loop.steps.hacker import hack
from solvita.loop.steps.oracle_examines import certify
from solvita.loop.steps.oracle_writes import write_suite
from solvita.testing.evidence.results import Suite


async def certify_on_request(session: Session) -> Suite:
    """A model, if there is one, writes whatever the kit lacks."""
    use_draft(session)
    if session.can_ask("oracle"):
        return await write_suite(session)
    kit = session.attempt.kit
    if not (kit.spec or kit.generator):
        raise BadInput(
            "With no model, certifying needs an input spec, and none could be drafted. `solvita spec` gives a start."
        )
    rules = session.lab.problem.judging
    if not (kit.reference or kit.witness or rules.checker or rules.interactor):
        raise BadInput("With no model, certifying needs a reference for the answers. A brute force will do.")
    return await certify(session)


async def hack_on_request(
    session: Session,
    digest: str,
    *,
    inputs: Sequence[str] = (),
    generator: Source | None = None,
    seconds: float | None = None,
    only: Sequence[str] = (),
) -> Candidate:
    """A model, if there is one, completes the kit and adds its own attacks, unless the user has brought attacks."""
    use_draft(session)
    aimed = bool(inputs or generator or only)
    if not aimed and session.can_ask("oracle") and not _has_own_kit(session):
        await write_suite(session)
    rounds = session.settings.loop.hack_rounds if not aimed and session.can_ask("hacker") else 0
    return await hack(
        session, digest, inputs=inputs, generator=generator, seconds=seconds, only=only, model_rounds=rounds
    )


def _has_own_kit(session: Session) -> bool:
    """Whether a person has given all that an attack needs."""
    lab = session.lab
    rules = lab.problem.judging
    own_reference = lab.kit.by_person("reference") and not lab.needs_checker
    answers = rules.interactor if lab.setup.interactor_decides else own_reference
    return bool(answers and (lab.inputs.spec or lab.inputs.generator) and not lab.unchecked_promises)

"""The steps of each job that the user can start on a problem, with a model or without."""

from collections.abc import Collection

from solvita import loop
from solvita.contest.folders import KIT_FILES, ProblemFolder
from solvita.contest.state import RoundEntry
from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.loop.session import Session
from solvita.loop.steps.solver_examines import judged
from solvita.testing.kit import Part

_ALL_PARTS = tuple(KIT_FILES.values())


async def load_kit_files(
    session: Session, folder: ProblemFolder, entry: RoundEntry, only: Collection[Part] = _ALL_PARTS
) -> None:
    """Bring the kit into line with the user's brute force, generator, validator, checker and interactor."""
    found, kit = folder.kit(only), session.attempt.kit
    if gone := [part for part in entry.parts if part in only and part not in found and kit.by_person(part)]:
        with session.edit() as attempt:
            attempt.kit = attempt.kit.without(*gone)
    entry.parts = [*(part for part in entry.parts if part not in only), *found]
    if new := {str(part): source for part, source in found.items() if getattr(kit, part) != source}:
        flaws = await loop.equip(session, "person", promises_checked=False, promises_kept=(), **new)
        if mine := [flaw for flaw in flaws if flaw.part in new]:
            raise BadInput(f"{str(mine[0]).rstrip('.')}. Correct its file in {entry.folder}.")
        emit(Notice(f"Using your {', '.join(new)}.", "oracle"))


async def repair(session: Session, digest: str) -> None:
    """Carry the loop on from this program."""
    at_head = session.attempt.approach().head == digest
    await loop.solve(session, None if at_head else session.attempt[digest].source)


async def certify(session: Session, digest: str | None) -> None:
    kit = session.attempt.kit
    if not (session.can_ask("oracle") or kit.reference or kit.witness):
        raise BadInput("With no model, certifying needs answers. Save a brute.cpp or brute.py beside your solution.")
    await loop.certify_on_request(session)
    if digest:
        await judged(session, digest)


async def hack(session: Session, digest: str) -> None:
    loop.use_draft(session, quietly=True)
    kit = session.attempt.kit
    if not (session.can_ask("oracle") or kit.spec or kit.generator):
        raise BadInput("With no model, hacking needs an input spec, and none could be drafted. Press p to write one.")
    await loop.hack_on_request(session, digest)

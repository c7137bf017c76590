"""Which of a statement's promises are enforced. An input that breaks one is no counterexample."""

from solvita.inputs.kept_promises import plainly_keeps
from solvita.problem.wording.promises import promises
from solvita.testing.kit import Kit


def unchecked(statement: str, kit: Kit) -> list[str]:
    """The promises that nothing is known to enforce."""
    own = kit.by_person("spec") or kit.by_person("validator") or (kit.by_person("generator") and not kit.spec)
    if own or kit.promises_checked:
        return []
    unaudited = (promise for promise in promises(statement) if promise.text not in kit.promises_kept)
    return [promise.text for promise in unaudited if not (kit.spec and plainly_keeps(kit.spec, promise))]

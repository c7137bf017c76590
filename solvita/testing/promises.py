"""Which of a statement's promises are enforced. An input that breaks one is no counterexample."""

from solvita.inputs.kept_promises import plainly_keeps
from solvita.problem.wording.promises import Promise, promises
from solvita.testing.kit import Kit


def unchecked(statement: str, kit: Kit) -> list[str]:
    """The promises that nothing is known to enforce."""
    own = kit.by_person("spec") or kit.by_person("validator") or (kit.by_person("generator") and not kit.spec)
    if own or kit.promises_checked:
        return []
    found = [promise for promise in to_account_for(statement, kit) if promise.text not in kit.promises_kept]
    return [
        promise.text
        for promise in found
        if promise.text in kit.unread or not (kit.spec_is_drafted or (kit.spec and plainly_keeps(kit.spec, promise)))
    ]


def to_account_for(statement: str, kit: Kit) -> list[Promise]:
    """The statement's promises, then the other sentences that the spec may not enforce."""
    found = promises(statement)
    unread = (text for text in kit.unread if kit.spec and all(text != promise.text for promise in found))
    return [*found, *(Promise(text, frozenset({"other"}), certain=False) for text in unread)]

"""The spec that is drafted from the statement, with no model. It serves until someone gives another."""

from itertools import chain, islice

from solvita.core.events import Notice, emit
from solvita.core.text import shorten
from solvita.inputs import Spec, generate
from solvita.inputs.drafting import draft_spec
from solvita.loop.session import Session
from solvita.problem import Problem

DISAGREES = "The spec disagrees with a plain reading of the statement"
COMPARED = {"boundaries": 30, "wide": 15, "largest": 2}


def use_draft(session: Session, *, quietly: bool = False) -> None:
    """Draft a spec, unless the kit already has some way to make or check inputs."""
    kit = session.attempt.kit
    if not (kit.spec or kit.generator or kit.validator):
        draft = draft_spec(session.problem)
        if draft.spec:
            with session.edit() as attempt:
                if not attempt.kit.spec:
                    attempt.kit = attempt.kit.with_parts("draft", spec=draft.spec).model_copy(
                        update={"unread": draft.unread}
                    )
    kit = session.attempt.kit
    if kit.spec_is_drafted and not quietly:
        unread = "".join(f'\nIt may not enforce: "{sentence}"' for sentence in session.lab.unchecked_promises)
        emit(
            Notice(
                f"Using this input spec, drafted from the statement:\n{(kit.spec or '').rstrip()}{unread}", "planner"
            )
        )


def questions_for(spec: str, problem: Problem) -> tuple[str, ...]:
    """What the author of a sound spec must answer for, going by the draft.

    One that behaves like the draft leaves the same sentences unread. One that differs from a clean draft is questioned.
    """
    draft = draft_spec(problem)
    if not draft.spec:
        return ()
    difference = "" if draft.spec == spec else _difference(Spec.parse(spec), Spec.parse(draft.spec))
    if not difference:
        return draft.unread
    return () if draft.unread else (f"{DISAGREES}: {difference}",)


def _difference(theirs: Spec, drafted: Spec) -> str:
    for maker, checker, what in (
        (theirs, drafted, "it allows an input that the statement seems to forbid"),
        (drafted, theirs, "it refuses an input that the statement seems to allow"),
    ):
        for made in chain.from_iterable(islice(generate(maker, family), count) for family, count in COMPARED.items()):
            if reason := checker.check(made.text):
                return f"{what} ({shorten(reason, 150)})."
    return ""

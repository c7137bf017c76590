"""The Oracle's examining steps, which need no model."""

from collections.abc import Sequence
from functools import partial

from solvita.core.concurrency import compute
from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.text import capitalised
from solvita.knowledge import Advice
from solvita.languages import Source, with_library_files
from solvita.loop import rewards
from solvita.loop.gathering import gathering_facts
from solvita.loop.session import Session
from solvita.loop.steps.drafted_spec import DISAGREES, questions_for
from solvita.problem.model import Test
from solvita.testing import catching_up, kit_checks
from solvita.testing.evidence.results import StoredTest, Suite
from solvita.testing.kit import Flaw, PartAuthor
from solvita.testing.suite_drawing import draw_suite


def brief_oracle(session: Session) -> tuple[Advice, Advice]:
    """A family of reference solver that has not been tried yet, and hints for generators. They are noted as given."""
    context, knowledge = session.context("ORACLE", sized=True), session.knowledge
    family = knowledge.advise("oracle", context, 1, "family", exclude=session.attempt.families_tried)
    hints = knowledge.advise("oracle", context, kind="hint")
    with session.edit() as attempt:
        attempt.oracle_advice = Advice(items=family.items + hints.items, features=context.features)
    return family, hints


async def equip(
    session: Session,
    origin: PartAuthor,
    *,
    promises_checked: bool = False,
    promises_kept: Sequence[str] = (),
    **given: str | Source | None,
) -> list[Flaw]:
    """Test these parts of a kit (`spec`, `reference`, and so on), keep the sound ones, and return the others' flaws.

    `promises_checked` is an assistant's word for all the promises; `promises_kept` are those that an audit named.
    """
    given = {
        name: with_library_files(part, session.settings.judge) if isinstance(part, Source) else part
        for name, part in given.items()
    }
    old = session.attempt.kit
    sound, flaws = await kit_checks.sound_parts(session.app.sandbox, session.problem, old.with_parts(origin, **given))
    new_spec = sound.spec if origin != "person" and sound.spec != old.spec else None
    questions = await compute(partial(questions_for, new_spec, session.problem)) if new_spec else ()
    with session.edit() as attempt:
        flawed = {flaw.part for flaw in flaws}
        # A flawed newcomer does not cost the kit the part that it was to replace.
        stale = [part for part in flawed if given.get(part) is None or given[part] == getattr(attempt.kit, part)]
        accepted = {name: getattr(sound, name) for name in given if given[name] and name not in flawed}
        kit = attempt.kit.without(*stale).with_parts(origin, **accepted)
        if new_spec:
            kit = kit.model_copy(update={"unread": questions})
        if any(question.startswith(DISAGREES) for question in questions):
            promises_checked = False  # it cannot be the answer to a question that is only now being asked
        keepers = {"spec", "validator"}
        if keepers & set(stale):
            kit = kit.unaudited()
        if not keepers & flawed:
            kept = tuple(dict.fromkeys([*kit.promises_kept, *promises_kept]))
            kit = kit.model_copy(
                update={"promises_checked": kit.promises_checked or promises_checked, "promises_kept": kept}
            )
        attempt.kit = kit
        if origin == "person" and given.get("reference"):
            attempt.oracle_advice = Advice()  # nobody followed it
    await review_kept_tests(session)
    return flaws


async def equip_as_given(session: Session, **given: str | Source) -> None:
    """Take a person's own parts at their word, once they pass the samples. One that does not is BadInput."""
    flaws = await equip(session, "person", promises_checked=False, promises_kept=(), **given) if given else []
    if flaw := next((flaw for flaw in flaws if flaw.part in given), None):
        raise BadInput(str(flaw))


async def certify(session: Session, flaws: list[Flaw] | None = None) -> Suite:
    """Make a suite with the kit as it stands, and hold it to the gate. `flaws` are those that `equip` found."""
    advice = session.attempt.oracle_advice
    with gathering_facts(session) as recorder:
        await draw_suite(recorder, flaws or [], session.settings.loop)
    suite = recorder.evidence().suite
    assert suite
    emit(Notice(f"{capitalised(suite)}.", "oracle"))
    with session.edit() as attempt:
        attempt.suite_advice = advice
        rewards.teach_oracle(session, attempt)
    return suite


async def add_test(session: Session, test: Test) -> StoredTest:
    """Keep a test of the user's, or one that the real judge showed. Without an answer it gets the references'."""
    with session.edit() as attempt:
        key = session.keep_regression(attempt, test, "added", "official").input
    await review_kept_tests(session)
    return session.attempt.evidence.stored_test(key)


async def review_kept_tests(session: Session) -> None:
    """Have the present kit validate and answer the counterexamples and the added tests."""
    before = session.attempt
    if not before.regressions and not before.evidence.setup.has_checker:
        return
    with gathering_facts(session) as recorder:
        await catching_up.answer_inputs(recorder, ("added", "hack"))
        # A counterexample that taught the networks must be judged again, to see whether it still holds.
        for digest in set(before.taught_hacks.values()):
            await catching_up.run_on_inputs(recorder, before[digest].source, ("added", "hack"))
    kept = {test.name for test in session.attempt.regressions}
    for test in (each for each in before.regressions if each.name not in kept):
        emit(Notice(f"Withdrew {test.name}: the corrected spec or validator refuses it.", "oracle"))

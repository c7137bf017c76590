"""The Oracle's examining steps, which need no model."""

from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.text import capitalised
from solvita.knowledge import Advice
from solvita.languages import Source
from solvita.loop import rewards
from solvita.loop.attempt import StoredTest, Suite
from solvita.loop.session import Session
from solvita.problem.model import Test
from solvita.testing import Lab, Trust, kit_checks, suite, trusted
from solvita.testing.kit import PartAuthor
from solvita.testing.kit_checks import Flaw


def brief_oracle(session: Session) -> tuple[Advice, Advice]:
    """A family of reference solver that has not been tried yet, and hints for generators. They are noted as given."""
    context, knowledge = session.context("ORACLE", sized=True), session.knowledge
    family = knowledge.advise("oracle", context, 1, "family", exclude=session.attempt.families_tried)
    hints = knowledge.advise("oracle", context, kind="hint")
    with session.edit() as attempt:
        attempt.oracle_advice = Advice(items=family.items + hints.items, features=context.features)
    return family, hints


async def equip(
    session: Session, origin: PartAuthor, *, promises_checked: bool = False, **given: str | Source | None
) -> list[Flaw]:
    """Test these parts of a kit (`spec`, `reference`, and so on), keep the sound ones, and return the others' flaws."""
    old = session.attempt.kit
    sound, flaws = await kit_checks.sound_parts(session.app.sandbox, session.problem, old.with_parts(origin, **given))
    with session.edit() as attempt:
        flawed = {flaw.part for flaw in flaws}
        # A flawed newcomer does not cost the kit the part that it was to replace.
        stale = [part for part in flawed if given.get(part) is None or given[part] == getattr(attempt.kit, part)]
        kit = attempt.kit.without(*stale).with_parts(
            origin, **{name: getattr(sound, name) for name in given if given[name] and name not in flawed}
        )
        keepers = {"spec", "validator"}
        checked = (kit.promises_checked and not keepers & set(stale)) or (promises_checked and not keepers & flawed)
        attempt.kit = kit.model_copy(update={"promises_checked": checked})
        if origin == "person" and given.get("reference"):
            attempt.oracle_advice = Advice()  # nobody followed it
    if attempt.kit.digest != old.digest:
        await review_regressions(session, new_reference=attempt.kit.reference != old.reference)
    return flaws


async def equip_as_given(session: Session, **given: str | Source) -> None:
    """Take a person's own parts at their word, once they pass the samples. One that does not is BadInput."""
    flaws = await equip(session, "person", promises_checked=False, **given) if given else []
    if flaw := next((flaw for flaw in flaws if flaw.part in given), None):
        raise BadInput(str(flaw))


async def certify(session: Session, flaws: list[Flaw] | None = None) -> Suite:
    """Make a suite with the kit as it stands, and hold it to the gate. `flaws` are those that `equip` found."""
    before = session.attempt
    lab = Lab(session.app.sandbox, session.problem, before.kit)
    result = await suite.certify(lab, flaws or [], session.settings.loop)
    with session.edit() as attempt:
        made = attempt.last_suite = Suite(
            basis=before.kit_digest,
            accepted=not result.refusal,
            ratio=round(result.ratio, 4),
            refusal=result.refusal,
            tests=tuple(
                session.store_test(f"suite {at}", each.test, "suite", each.trust)
                for at, each in enumerate(result.tests, 1)
            ),
            too_big=result.too_big,
            confirmed=result.confirmed,
            flaws=tuple(result.flaws),
            dispute=result.dispute,
            reward=result.reward,
            advice=before.oracle_advice,
        )
        emit(Notice(f"{capitalised(made)}.", "oracle"))
        rewards.teach_oracle(session, attempt)
    await review_regressions(session)
    return made


async def add_test(session: Session, test: Test) -> StoredTest:
    """Keep a test of the user's, or one that the real judge showed. Without an answer it gets the reference's."""
    trust: Trust = "official"
    if test.output is None:
        test, trust = await _answered(session.lab, test)
    with session.edit() as attempt:
        return session.keep_regression(attempt, test, "added", trust)


async def review_regressions(session: Session, *, new_reference: bool = False) -> None:
    """After the kit has changed: drop counterexamples that it refutes, and answer added tests that it can."""
    lab = session.lab
    for stored in (each for each in session.attempt.regressions if each.trust != "official"):
        test = session.load_test(stored)
        anew, trust = await _answered(lab, test)
        differs = None not in (test.output, anew.output) and not await lab.references.agree(
            test.input, test.output or "", anew.output or ""
        )
        if stored.group == "hack" and (await lab.inputs.objection(test.input) or (differs and trusted(trust))):
            with session.edit() as attempt:
                attempt.regressions = [each for each in attempt.regressions if each.name != stored.name]
                session.knowledge.retract(rewards.hack_key(attempt, stored))
                emit(Notice(f"Withdrew {stored.name}: the corrected kit refutes it.", "oracle"))
        elif anew.output is not None and (trusted(trust) or (stored.group == "added" and test.output is None)):
            with session.edit() as attempt:
                session.keep_regression(attempt, anew, stored.group, trust)
        elif new_reference and test.output is not None:
            with session.edit() as attempt:  # its answer came from a reference that is gone
                session.keep_regression(attempt, test, stored.group, "one witness")


async def _answered(lab: Lab, test: Test) -> tuple[Test, Trust]:
    answer = await lab.references.answer(test.input)
    trust: Trust = "no answer needed" if answer.output is None else answer.trust
    return test.model_copy(update={"output": answer.output}), trust

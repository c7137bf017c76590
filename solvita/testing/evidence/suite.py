"""The suite: the pool's drawn inputs, with their answers, held to the gate."""

from collections import Counter

from solvita.core.result_names import Verdict
from solvita.core.text import counted, shorten
from solvita.testing.evidence.facts import InputFacts, SuiteDraw
from solvita.testing.evidence.pool_view import PoolView, supply_of
from solvita.testing.evidence.reach import ENOUGH_INPUTS, Counts, Reach, Visit, measure_reach
from solvita.testing.evidence.results import Dispute, StoredTest, Suite
from solvita.testing.evidence.trust import CERTIFIES, Rulings, is_disputed
from solvita.testing.kit import Flaw

FEWEST_INPUTS = 10


def missing_parts(view: PoolView) -> str:
    """What the kit lacks for a suite; empty if nothing."""
    setup, kit = view.setup, view.setup.kit
    missing = []
    if not (kit.spec or kit.usable_generator):
        missing.append("there is no input spec, nor a generator with a validator")
    if setup.needs_interactor:
        missing.append("the problem is interactive and there is no interactor")
    if setup.needs_checker:
        missing.append("several answers are allowed and there is no checker")
    if not (kit.reference or kit.witness or view.record.checker_judges_alone or setup.interactor_decides):
        missing.append("there is no reference")
    return "; ".join(missing)


def suite_of(view: PoolView) -> Suite | None:
    """None if no suite has been drawn for this kit, or the present references have yet to answer it."""
    setup, draw = view.setup, view.pool.suite
    if not draw or draw.makers != setup.makers:
        return None
    same_kit = draw.kit == setup.kit_digest
    flaws = list(draw.flaws) if same_kit else []
    if missing := missing_parts(view):
        return (
            Suite(accepted=False, ratio=0, refusal=missing, flaws=tuple(flaws), reward=_reward(0, flaws))
            if same_kit
            else None
        )
    drawn = {key: facts for key, facts in view.inputs.items() if facts.group == "suite"}
    disputed = [each for each in view.inputs.values() if view.is_validated(each) and is_disputed(Rulings(each, setup))]
    if not disputed and not (all(map(view.is_answered, drawn.values())) and (drawn or same_kit)):
        return None

    tests = [test for key in drawn if (test := _test(view, key))]
    faulty = [each for each in drawn.values() if _reference_fault(view, each)]
    answerable = len({test.input for test in tests} | {each.text for each in faulty})
    ratio = 0.0 if disputed else sum(test.trust in CERTIFIES for test in tests) / max(answerable, 1)
    if faulty and all(flaw.part != "reference" for flaw in flaws):
        flaws.append(_flaw_of(view, faulty[0]))
    refusal = (
        "the reference and the witness disagree on an input" if disputed else _refusal(view, draw, answerable, ratio)
    )
    if answerable < min(FEWEST_INPUTS, draw.wanted) and tests and not (draw.whole or disputed):
        flaws.append(Flaw(part="generator", message=f"must make more valid small inputs: {refusal}."))
    return Suite(
        accepted=not refusal,
        ratio=round(ratio, 4),
        refusal=refusal,
        tests=() if disputed else tuple(tests),
        too_big=0 if disputed else len(drawn) - answerable,
        confirmed=view.record.confirmed,
        flaws=tuple(flaws),
        dispute=_dispute(view, min(disputed, key=lambda each: each.length)) if disputed else None,
        # Where the witness stood in for the reference, the reference's family has earned nothing.
        reward=_reward(ratio if setup.kit.reference else 0, flaws, disputed=bool(disputed)),
        reach=Reach() if disputed else _reach(view, draw, {test.input for test in tests}),
    )


def _test(view: PoolView, key: str) -> StoredTest | None:
    """None if nothing can judge an output on this input."""
    test, facts = view.stored_test(key), view.inputs[key]
    if view.setup.interactor_decides:
        # The interactor is the judge, and a solution that it accepts shows that the test can be won.
        return None if _reference_fault(view, facts) else test
    if test.output is None and view.record.checker_judges_alone and not _reference_fault(view, facts):
        return test.model_copy(update={"trust": "checker"})
    return test if test.output is not None else None


def _reference_fault(view: PoolView, facts: InputFacts) -> str:
    """What the first reference did wrong on this input. Finding it too big is no fault."""
    references = view.setup.references
    run = facts.runs.get(references[0].id) if references else None
    if not run:
        return ""
    if view.setup.interactor_decides:
        return (
            "" if run.ok else f"is not accepted by the interactor ({run.ending}: {run.message}) with the hidden input"
        )
    if run.ending == Verdict.RE:
        return f"fails on a valid input ({run.message})"
    if run.ok and Rulings(facts, view.setup).known(run.output, run.output) not in (None, Verdict.AC):
        return "gives an answer that the checker rejects on"
    return ""


def _flaw_of(view: PoolView, facts: InputFacts) -> Flaw:
    run, text = facts.runs[view.setup.references[0].id], shorten(view.read(facts.text) or "", 600)
    if run.ending == Verdict.JUDGE_ERROR:
        return Flaw(part="interactor", message=f"fails ({run.message}) with the hidden input:\n{text}", crashed=True)
    return Flaw(part="reference", message=f"{_reference_fault(view, facts)}:\n{text}", crashed=run.ending == Verdict.RE)


def _refusal(view: PoolView, draw: SuiteDraw, answerable: int, ratio: float) -> str:
    if not answerable:
        return "the reference answered no valid input"
    if answerable < min(FEWEST_INPUTS, draw.wanted) and not draw.whole:
        return f"only {counted(answerable, 'valid input')} could be made and answered"
    if ratio >= draw.gate:
        return ""
    setup = view.setup
    if setup.independent_references or setup.interactor_decides or view.record.checker_judges_alone or ratio:
        return f"only {ratio:.0%} of its tests are certified"
    if setup.has_checker:
        return "it has one witness, and the checker needs an expected answer, so it certifies nothing"
    return "it has one witness"


def _dispute(view: PoolView, facts: InputFacts) -> Dispute:
    one, other = (view.read(output) or "" for _, output in Rulings(facts, view.setup).outputs())
    return Dispute(input=view.read(facts.text) or "", outputs=(one, other))


def _reward(ratio: float, flaws: list[Flaw], *, disputed: bool = False) -> float:
    if ratio > 0:
        return 0.9 * ratio
    if own := [flaw for flaw in flaws if flaw.part == "reference"]:
        return -1.0 if own[0].crashed else -0.7
    return -0.7 if disputed else -0.6


def _reach(view: PoolView, draw: SuiteDraw, judged: set[str]) -> Reach:
    visits = []
    for key, facts in view.inputs.items():
        answer = view.answers[key]
        kinds = facts.runs[answer.by[0]].kinds if answer.by else ()
        if view.is_validated(facts):
            visits.append(Visit(facts, facts.text in judged or answer.output is not None, answer.output, kinds))
    drawn = [each for each in visits if each.facts.group == "suite"]
    counts = Counts(
        supply_of(len(drawn), draw.refusals.values()),
        Counter(kind for each in drawn for kind in each.kinds),
        enough=min(ENOUGH_INPUTS, draw.wanted // 2),
    )
    return measure_reach(view.setup, visits, counts)

"""Generates a suite, has each test certified by an independent judge, and holds it to the gate."""

import time
from collections.abc import AsyncIterator
from dataclasses import dataclass, field
from itertools import islice

from solvita.core.concurrency import computed, in_order
from solvita.core.events import Progress, emit
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.core.settings.loop import LoopSettings
from solvita.core.text import counted, shorten
from solvita.inputs import Generated, generate
from solvita.problem.model import Test
from solvita.testing import Lab, Trust, trusted
from solvita.testing.kit_checks import Flaw
from solvita.testing.references import Answer
from solvita.testing.valid_inputs import GeneratorFailed, Size

SHARES = {"exhaustive": 0.2, "small": 0.3, "boundaries": 0.15, "wide": 0.15, "medium": 0.17, "largest": 0.03}
ENOUGH_AGREEMENTS = 20
FEWEST_INPUTS = 10
TRIES_FOR_EACH_INPUT = 8
PROGRESS_SECONDS = 3
Inputs = AsyncIterator[tuple[str, Generated]]


class Dispute(Record):
    """Two programs give different answers to one input."""

    input: str
    outputs: tuple[str, str]


@dataclass(frozen=True)
class CertifiedTest:
    test: Test
    trust: Trust


@dataclass
class Certification:
    tests: list[CertifiedTest] = field(default_factory=list)
    inputs: int = 0
    """Valid inputs, but for those too big for the reference."""
    too_big: int = 0
    whole: bool = False
    """Whether they are all the inputs that there are."""
    agreements: int = 0
    had_reference: bool = True
    """If not, the witness stood in for it, and the reference's family has earned nothing."""
    confirmed: bool = False
    flaws: list[Flaw] = field(default_factory=list)
    dispute: Dispute | None = None
    refusal: str = ""
    """Why the gate refused it; empty if it was accepted."""

    @property
    def ratio(self) -> float:
        return sum(trusted(each.trust) for each in self.tests) / max(self.inputs, 1)

    @property
    def reward(self) -> float:
        """At a ratio of 1 this is provisional, until the real judge agrees or not."""
        if self.ratio > 0 and self.had_reference:
            return 0.9 * self.ratio
        if flaws := [flaw for flaw in self.flaws if flaw.part == "reference"]:
            return -1.0 if flaws[0].crashed else -0.7
        return -0.7 if self.dispute else -0.6


async def certify(lab: Lab, flaws: list[Flaw], settings: LoopSettings) -> Certification:
    """`lab` holds the sound parts of a kit, and `flaws` say what became of the others."""
    result = Certification(flaws=list(flaws), had_reference=lab.kit.reference is not None)
    if missing := missing_from(lab):
        result.refusal = missing
        return result
    emit(Progress(f"Certifying up to {settings.suite_size} tests", "oracle"))
    inputs = _inputs(lab, result, settings)
    await (_certify_dialogues if lab.problem.judging.interactive else _certify_answers)(lab, inputs, result)
    if result.dispute:
        result.refusal = "the reference and the witness disagree on an input"
    elif not result.tests:
        result.refusal = "the reference answered no valid input"
    elif result.inputs < min(FEWEST_INPUTS, settings.suite_size) and not result.whole:
        result.refusal = f"only {counted(result.inputs, 'valid input')} could be made and answered"
        result.flaws.append(Flaw(part="generator", message=f"must make more valid small inputs: {result.refusal}."))
    elif result.ratio < settings.gate:
        lone = not (lab.references.second or lab.problem.judging.checker or lab.problem.judging.interactive)
        result.refusal = "it has one witness" if lone else f"only {result.ratio:.0%} of its tests are certified"
    return result


def missing_from(lab: Lab) -> str:
    kit, rules = lab.kit, lab.problem.judging
    gaps = {
        "there is no input spec, nor a generator with a validator": not (kit.spec or lab.inputs.generator),
        "the problem is interactive and there is no interactor": rules.interactive and not rules.interactor,
        "several answers are allowed and there is no checker": lab.needs_checker,
        "there is no reference": not (kit.reference or kit.witness),
    }
    return "; ".join(gap for gap, applies in gaps.items() if applies)


async def _certify_answers(lab: Lab, inputs: Inputs, result: Certification) -> None:
    async def answer(made: tuple[str, Generated]) -> tuple[str, Answer]:
        return made[1].text, await lab.references.answer(made[1].text, made[0])

    answered, told = list[tuple[str, Answer]](), time.monotonic()
    async with in_order(answer, inputs, lab.sandbox.workers + 1) as answers:
        async for text, found in answers:
            if found.dissent is not None:
                result.dispute = await _smallest_dispute(lab, text, found)
                return
            result.inputs += found.output is not None or bool(found.crash)
            result.agreements += found.agreed
            result.too_big += found.output is None and not found.crash
            if time.monotonic() > told + PROGRESS_SECONDS:
                emit(Progress(f"Certifying: {counted(result.inputs, 'input')} answered", "oracle"))
                told = time.monotonic()
            answered += [(text, found)] if found.output is not None else []
            if found.crash:
                _note_flaw(result, f"fails on a valid input ({found.crash}):\n{shorten(text, 600)}", crashed=True)
    result.confirmed = result.agreements >= (max(result.inputs, 1) if result.whole else ENOUGH_AGREEMENTS)
    lab.references.confirmed = result.confirmed

    async def support(each: tuple[str, Answer]) -> CertifiedTest | None:
        text, found = each
        trust = found.trust if trusted(found.trust) else await lab.references.trust_alone(text)
        verdict = None if found.agreed else await lab.checker_says(text, found.output or "")
        if verdict not in (None, Verdict.AC):
            _note_flaw(result, f"gives an answer that the checker rejects on:\n{shorten(text, 600)}")
            return None
        return CertifiedTest(
            Test(name="", input=text, output=found.output), "checker" if verdict and not trusted(trust) else trust
        )

    async with in_order(support, sorted(answered, key=lambda each: len(each[0])), lab.judge.window) as certified:
        result.tests = [each async for each in certified if each]


async def _certify_dialogues(lab: Lab, inputs: Inputs, result: Certification) -> None:
    """The interactor is the judge, and a solution that it accepts shows that each test can be won."""
    reference = lab.kit.reference or lab.kit.witness
    assert reference
    tests = [Test(name="", input=made.text) async for _, made in inputs]
    report = await lab.judge.judge(reference, tests, stop="when slow")
    result.inputs = len(tests)
    judged = zip(tests, report.tests, strict=False)
    result.tests = [CertifiedTest(test, "checker") for test, outcome in judged if outcome.verdict == Verdict.AC]
    if failure := report.failure:
        shown = f"({failure.verdict}: {failure.message}) with the hidden input:\n{failure.input}\n{failure.transcript}"
        if failure.verdict == Verdict.JUDGE_ERROR:
            result.flaws.append(Flaw(part="interactor", message=f"fails {shown}", crashed=True))
        else:
            _note_flaw(result, f"is not accepted by the interactor {shown}")


async def _inputs(lab: Lab, result: Certification, settings: LoopSettings) -> Inputs:
    """Distinct valid inputs with their families, the small ones first."""
    spec, generator = lab.inputs.spec, lab.kit.generator
    streams: list[tuple[str, int, AsyncIterator[Generated], bool]] = []
    for family, share in SHARES.items():
        count = max(1, round(settings.suite_size * share))
        own = 0 if not generator else count // 3 if spec else count
        if spec:
            # The ladder of medium sizes is long, and a suite wants a few from each rung.
            step = 5 if family == "medium" else 1
            made = islice(generate(spec, family), 0, count * TRIES_FOR_EACH_INPUT * step, step)
            streams.append((family, count - own, computed(made), True))
        if generator and own:
            asked: Size = "large" if family == "largest" else "medium" if family == "medium" else "small"
            seeds = range(1000 * len(streams), 1000 * len(streams) + 2 * own)
            streams.append((family, own, lab.inputs.generated(generator, [(seed, asked) for seed in seeds]), False))
    seen: set[int] = set()
    cut_short = False
    for family, wanted, stream, fits_spec in streams:
        # Slow witnesses, or a validator that refuses nearly everything, get a smaller suite and not a longer wait.
        until, made_any = time.monotonic() + settings.suite_seconds / len(streams), False
        try:
            async for each in stream:
                if made_any and time.monotonic() > until:
                    cut_short = True
                    break
                if hash(each.text) in seen:
                    continue
                if await lab.inputs.objection(each.text, fits_spec=fits_spec):
                    cut_short = True
                    continue
                seen.add(hash(each.text))
                made_any = True
                yield family, each
                if not (wanted := wanted - 1):
                    break
        except GeneratorFailed as error:
            result.flaws.append(Flaw(part="generator", message=f"does not work: {error}", crashed=True))
    result.whole = bool(spec) and not cut_short and len(seen) < min(ENOUGH_AGREEMENTS, settings.suite_size // 2)


async def _smallest_dispute(lab: Lab, text: str, found: Answer) -> Dispute:
    async def disputed(smaller: str) -> bool:
        return (await lab.references.answer(smaller, "dispute")).dissent is not None

    smallest = await lab.inputs.shrunk(text, disputed, 3)
    if (again := await lab.references.answer(smallest)).dissent is not None:
        text, found = smallest, again
    return Dispute(input=text, outputs=(found.output or "", found.dissent or ""))


def _note_flaw(result: Certification, message: str, *, crashed: bool = False) -> None:
    if all(flaw.part != "reference" for flaw in result.flaws):
        result.flaws.append(Flaw(part="reference", message=message, crashed=crashed))

"""Tests each part of a kit before anything is tested with it."""

from collections.abc import Awaitable, Callable
from functools import partial
from itertools import islice

from solvita.core.concurrency import compute, together
from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.inputs import Spec, SpecError, generate, invalid_variants_without_spec
from solvita.judge import CheckerRefused, Judge, TestResult
from solvita.judge.spoiling import altered_answers, broken_outputs
from solvita.languages import Source
from solvita.problem.model import Problem, Test
from solvita.sandbox import CompileError, Limits, Sandbox
from solvita.testing import Kit, Lab
from solvita.testing.copies import near_copy
from solvita.testing.kit import Flaw, Part
from solvita.testing.reference_runner import DECLINES
from solvita.testing.valid_inputs import GeneratorFailed, Size

SAMPLE_LIMITS = Limits(cpu_ms=5000, memory_mb=2048)
SILENT = Source(code="pass", language="python")
BABBLING = Source(code="print('#? ' * 50)", language="python")


def spec_flaw(text: str, problem: Problem) -> Flaw | None:
    try:
        spec = Spec.parse(text)
    except SpecError as error:
        return Flaw(part="spec", message=f"does not parse: {error}")
    for sample in problem.samples:
        if reason := spec.check(sample.input):
            return Flaw(part="spec", message=f"refuses sample {sample.name}: {reason}")
    if next(generate(spec, "wide"), None) is None:
        return Flaw(part="spec", message="allows no input that can be generated: state `require` conditions as bounds")
    return None


async def sound_parts(sandbox: Sandbox, problem: Problem, kit: Kit) -> tuple[Kit, list[Flaw]]:
    """The kit without its flawed parts, and their flaws. Later parts are tested with the sound earlier ones."""
    flaws: list[Flaw] = []

    async def examine(part: Part, check: PartCheck) -> None:
        if source := getattr(kit, part):
            try:
                await sandbox.compile(source)
                flaw = await check(Lab(sandbox, problem, kit), part, source)
            except CompileError as error:
                flaw = Flaw(part=part, message=f"does not compile:\n{shorten(str(error), 1500)}", crashed=True)
            if flaw:
                flaws.append(flaw)

    if kit.spec and (flaw := await compute(partial(spec_flaw, kit.spec, problem))):
        flaws.append(flaw)
    for stage in STAGES:
        kit = kit.without(*(flaw.part for flaw in flaws))
        await together(*(examine(part, check) for part, check in stage.items()))
    return kit.without(*(flaw.part for flaw in flaws)), flaws


async def _validator(lab: Lab, part: Part, _: Source) -> Flaw | None:
    for sample in lab.problem.samples:
        if reason := await lab.inputs.objection(sample.input, fits_spec=True):
            return Flaw(part=part, message=f"must accept sample {sample.name}, but {reason}")
    if lab.kit.by_person(part):
        return None
    for sample in lab.problem.samples[:2] if not lab.inputs.spec else ():
        for broken in invalid_variants_without_spec(sample.input):
            if not await lab.inputs.objection(broken.text):
                shown = shorten(broken.text, 300)
                return Flaw(part=part, message=f"accepts sample {sample.name} with {broken.label}:\n{shown}")
    return None


async def _generator(lab: Lab, part: Part, source: Source) -> Flaw | None:
    asked: list[tuple[int, Size]] = [(1, "small"), (2, "small"), (3, "small"), (4, "medium"), (5, "large")]
    try:
        inputs = [await lab.inputs.generate(source, seed, size) for seed, size in asked]
        made = [(each, await lab.inputs.objection(each.text)) for each in inputs]
    except GeneratorFailed as error:
        return Flaw(part=part, message=f"does not work: {error}", crashed=True)
    refused = [(each, reason) for each, reason in made if reason]
    if len(refused) > (4 if lab.kit.by_person(part) else 2):
        each, reason = refused[0]
        return Flaw(
            part=part, message=f"makes invalid inputs. Of its {each.label}, {reason}\n{shorten(each.text, 400)}"
        )
    return None


async def _checker(lab: Lab, part: Part, source: Source) -> Flaw | None:
    if lab.problem.judging.interactive and not lab.kit.by_person(part):
        return Flaw(part=part, message="is not used: in an interactive problem, let the interactor judge.")
    if not lab.problem.judging.several_answers and not lab.kit.by_person(part):
        message = (
            "is not used, since nothing says that several answers are right, and it could only accept more. "
            "If the statement allows several, say so in the plan, and quote the sentence."
        )
        return Flaw(part=part, message=message)
    # Alone, so that the fault of an interactor or of the problem's own checker is not held against it.
    rules = lab.problem.judging.model_copy(update={"checker": source, "interactor": None})
    judge = Judge(lab.sandbox, lab.problem.model_copy(update={"judging": rules}))
    try:
        await judge.jury()
    except CheckerRefused as refusal:
        return Flaw(part=part, message=refusal.reason)
    rejected_an_altered_answer, altered = False, ""
    for sample in (sample for sample in lab.problem.samples if sample.output is not None):
        answer = sample.output or ""
        verdict, message = await judge.check(sample, answer)
        if verdict != Verdict.AC:
            return Flaw(part=part, message=f"rejects the official answer of sample {sample.name}: {message}")
        if lab.kit.by_person(part) or not answer.strip():
            continue
        for what, output in broken_outputs(answer).items():
            verdict, message = await judge.check(sample, output)
            if verdict != Verdict.WA:
                did = "accepts" if verdict == Verdict.AC else f"crashes ({message}) instead of rejecting"
                return Flaw(part=part, message=f"{did} {what} on sample {sample.name}")
        for altered in islice(altered_answers(answer), 0 if rejected_an_altered_answer else 30):
            rejected_an_altered_answer |= (await judge.check(sample, altered)).verdict == Verdict.WA
    if altered and not rejected_an_altered_answer:
        return Flaw(part=part, message=f"accepts every altered sample answer, such as:\n{shorten(altered, 300)}")
    return None


async def _interactor(lab: Lab, part: Part, _: Source) -> Flaw | None:
    if lab.kit.by_person(part):
        return None
    spec = lab.inputs.spec
    inputs = [sample.input for sample in lab.problem.samples[:1]]
    inputs += [each.text for each in islice(generate(spec, "wide"), 2)] if spec else []
    for what, source in (("says nothing", SILENT), ("prints nonsense", BABBLING)):
        report = await lab.judge.judge(source, [Test(name="", input=text) for text in inputs])
        for result in report.tests:
            if result.verdict != Verdict.WA:
                got = f"{result.verdict} {result.message}"
                return Flaw(part=part, message=f"must reject a program that {what}, but: {got}")
    return None


async def _solution(lab: Lab, part: Part, source: Source) -> Flaw | None:
    if part == "witness" and lab.kit.reference and (likeness := near_copy(source, lab.kit.reference)):
        return Flaw(
            part=part,
            message=f"is a near-copy of the reference ({likeness}), so it confirms nothing. Use another method.",
        )
    if lab.problem.judging.interactive and not lab.problem.judging.interactor:
        return None
    results = await together(*(try_sample(lab.official_judge, source, sample) for sample in lab.problem.samples))
    for result in results:
        if result and result.failed:
            shown = (
                f"Input:\n{result.input}\nExpected:\n{result.expected}\nIts output:\n{result.output}\n{result.stderr}"
            )
            message = f"fails sample {result.name} ({result.verdict}: {result.message}).\n{shown}".strip()
            return Flaw(part=part, message=message, crashed=result.verdict != Verdict.WA)
    if part == "reference" and results and not any(results):
        return Flaw(part=part, message="is too slow for every sample, so nothing shows that it is right.")
    return None


async def try_sample(judge: Judge, source: Source, sample: Test) -> TestResult | None:
    """None if the sample is too big for a brute force."""
    limits = judge.limits_for(source, SAMPLE_LIMITS)
    ran = await judge.execute(await judge.sandbox.compile(source), sample, limits, patience=1, any_stream=True)
    too_big = ran.ruling.verdict in (Verdict.TLE, Verdict.MLE) or ran.run.status == DECLINES
    return None if too_big and not judge.rules.interactive else await judge.assess(ran, sample)


PartCheck = Callable[[Lab, Part, Source], Awaitable[Flaw | None]]
STAGES: tuple[dict[Part, PartCheck], ...] = (
    {"validator": _validator, "checker": _checker, "interactor": _interactor},
    {"generator": _generator, "reference": _solution, "witness": _solution},
)

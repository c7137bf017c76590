"""Gathers the facts that are missing about the pool's inputs, after a new kit, a new test or a new program."""

from collections.abc import Collection

from solvita.core.concurrency import in_order
from solvita.core.result_names import Verdict
from solvita.languages import Source
from solvita.sandbox import CompileError
from solvita.testing.evidence.facts import TestGroup
from solvita.testing.evidence.trust import Rulings, answer_of
from solvita.testing.recorder import Case, Recorder

EVERY_GROUP: tuple[TestGroup, ...] = ("sample", "added", "hack", "suite", "edge")
MOST_SECOND_LOOKS = 6


async def answer_inputs(
    recorder: Recorder, groups: Collection[TestGroup] = EVERY_GROUP, *, afresh: bool = False
) -> None:
    """Validate and answer the inputs that the present kit has not seen.

    `afresh` also checks the answers that were carried over from an older store.
    """
    await recorder.probe_checker()
    evidence = recorder.evidence()

    def is_behind(key: str) -> bool:
        facts = evidence.inputs[key]
        rulings = Rulings(facts, recorder.setup)
        answer_of(rulings, evidence.record)
        carried_over = bool(facts.given and facts.given.carried_over)
        return not evidence.is_answered(facts) or bool(rulings.missing) or (afresh and carried_over)

    async def answer(case: Case) -> None:
        if await recorder.validate(case):
            if case.facts.group == "edge" and not recorder.setup.has_checker:
                await recorder.ask_first_reference(case, recorder.setup.references)
                await recorder.answer(case)
            else:
                await recorder.ask_every_reference(case, patient=case.facts.group in ("added", "hack"))
        recorder.keep(case)

    behind = [key for key, facts in evidence.inputs.items() if facts.group in groups and is_behind(key)]
    async with in_order(answer, await recorder.cases(behind), recorder.lab.sandbox.workers + 1) as answered:
        async for _ in answered:
            pass


async def run_on_inputs(recorder: Recorder, source: Source, groups: Collection[TestGroup] = EVERY_GROUP) -> None:
    """Run a program on each input that it has not faced, and take a second look at its smallest failure."""
    lab = recorder.lab
    program_id = recorder.setup.program_id(source)
    try:
        program = await lab.sandbox.compile(source)
    except CompileError as error:
        recorder.note(compile_errors={program_id: str(error)})
        return
    recorder.note(compile_errors={program_id: ""})
    if recorder.setup.needs_interactor:
        return
    await answer_inputs(recorder, groups, afresh=True)

    async def run(case: Case) -> tuple[Case, Verdict]:
        outcome = await recorder.outcome(case, program)
        recorder.keep(case)
        return case, outcome.verdict

    went_wrong: dict[str, Case] = {}
    for _ in range(MOST_SECOND_LOOKS):
        evidence = recorder.evidence()
        waiting = await recorder.cases(
            [key for key in evidence.of(source).waiting if evidence.inputs[key].group in groups]
        )
        async with in_order(run, waiting, lambda case: lab.judge.window_for(case.text)) as judged:
            async for case, verdict in judged:
                if verdict != Verdict.AC:
                    went_wrong[case.key] = case
                if verdict == Verdict.TLE:
                    break
        key = recorder.evidence().of(source).needs_second_look
        if key is None:
            return
        for case in [went_wrong[key]] if key in went_wrong else await recorder.cases([key]):
            await recorder.second_look(case, program)
            recorder.keep(case)


async def restore_texts(recorder: Recorder) -> None:
    """Make again the tests' inputs and answers that the cache has lost."""
    evidence = recorder.evidence()
    lost = [
        test.input
        for test in evidence.tests
        if any(recorder.read(text) is None for text in (test.input, test.output) if text)
    ]
    for case in await recorder.cases(lost):
        if output := evidence.answers[case.key].output:
            await recorder.output(case, output)
        await recorder.answer(case)
        recorder.keep(case)

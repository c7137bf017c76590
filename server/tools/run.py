"""The `run` tool."""

from solvita.core.concurrency import compute
from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.core.text import capitalised, shorten
from solvita.inputs import FAMILIES, generate
from solvita.judge.verdicts import describe_end
from solvita.loop import Session
from solvita.sandbox import CompileError, Job, Limits, Program, Run
from solvita.testing import Kit, Lab
from solvita.testing.recorder import Recorder
from solvita.testing.valid_inputs import GeneratorFailed, ValidInputs

from .. import arguments, results
from .context import ToolContext, source_of

SHOWN_INPUT = 1000


async def run(context: ToolContext, given: arguments.RunArguments) -> results.RunToolResult:
    if any("\0" in argument for argument in given.arguments or ()):
        raise BadInput("`arguments` cannot hold a NUL character. Give such data as `stdin`.")
    sandbox = context.app.sandbox
    try:
        program = await sandbox.compile(source_of(given.code, language=given.language))
    except CompileError as error:
        step = "Mend the errors in `stderr`, and call `run` again."
        return results.RunToolResult(
            compiled=False, ending="not run", stdout="", stderr=str(error), cpu_ms=0, memory_kb=0, next=step
        )
    session = context.app.session(given.problem_id) if given.problem_id else None
    text = await _generated(context, session, given) if given.generator else given.stdin or ""
    shown_input = shorten(text, SHOWN_INPUT) if given.generator else None
    if session:
        judged = await _judged(session, program, text, given)
        return judged.model_copy(update={"input": shown_input})
    limits = Limits(cpu_ms=given.time_limit_ms or 5000, memory_mb=1024)
    ran = await sandbox.run(Job(program, limits, text, tuple(given.arguments or ())))
    return _result(ran, "This run was not judged. `check` judges a solution.").model_copy(update={"input": shown_input})


async def _generated(context: ToolContext, session: Session | None, given: arguments.RunArguments) -> str:
    if given.stdin:
        raise BadInput("Give either `stdin` or `generator`, not both.")
    generator, seed = given.generator or "", given.seed or 0
    if generator in FAMILIES:
        spec = session.lab.inputs.spec if session else None
        if not spec:
            raise BadInput("A family needs the `problem_id` of a problem that has a spec. Or give a program's text.")
        made = await compute(lambda: next(generate(spec, generator, seed, skip=seed), None))
        if not made:
            raise BadInput(f"The spec makes no such `{generator}` input. Try a smaller `seed`, or another family.")
        return made.text
    inputs = ValidInputs(context.app.sandbox, Kit(), None)
    try:
        return (await inputs.generate(source_of(generator, "generator"), seed, "large")).text
    except (CompileError, GeneratorFailed) as error:
        raise BadInput(f"The `generator` does not work: {error}") from error


async def _judged(
    session: Session, program: Program, text: str, given: arguments.RunArguments
) -> results.RunToolResult:
    if given.arguments:
        raise BadInput("A judged run takes no `arguments`. Leave out either those or `problem_id`.")
    lab = session.lab
    if given.time_limit_ms:
        lab = Lab(lab.sandbox, session.problem.model_copy(update={"time_limit_ms": given.time_limit_ms}), lab.kit)
    recorder = Recorder.apart(lab)
    await recorder.probe_checker()
    case = recorder.case(text)
    valid = await recorder.validate(case)
    if valid:
        await recorder.ask_every_reference(case, patient=True)
    outcome = await recorder.outcome(case, program)
    assert case.execution
    if not valid:
        step = "The input is not valid, so this run shows nothing about the program."
        return _result(case.execution.run, step).model_copy(update={"invalid": case.facts.refusal})
    if not outcome.checked:
        return _result(case.execution.run, "Nothing could check its output. A `reference` or a `checker` would.")
    shown = await recorder.described(case, outcome)
    step = f"{shown.message or 'It is right on this input'}. Nothing was stored: `hack` with `inputs` keeps a failure."
    judged = {"verdict": outcome.verdict, "expected": shown.expected if outcome.verdict == Verdict.WA else None}
    return _result(case.execution.run, capitalised(step)).model_copy(update=judged)


def _result(ran: Run, step: str) -> results.RunToolResult:
    return results.RunToolResult(
        compiled=True,
        ending=describe_end(ran),
        stdout=ran.stdout,
        stderr=ran.stderr,
        cpu_ms=ran.cpu_ms,
        memory_kb=ran.memory_kb,
        next=step,
    )

"""The `record_outcome` tool."""

from solvita import loop
from solvita.core.errors import BadInput
from solvita.problem import Test

from .. import arguments, results
from .context import ToolContext, source_of
from .guidance import guide_from_start


async def record_outcome(
    context: ToolContext, given: arguments.RecordOutcomeArguments
) -> results.RecordOutcomeToolResult:
    session, failing = context.app.session(given.problem_id), None
    if given.failing_input:
        failing = Test(name="", input=given.failing_input.removesuffix("\n") + "\n", output=given.expected_output)
    elif given.expected_output:
        raise BadInput("`expected_output` is the answer to `failing_input`. Give both, or neither.")
    receipt = await loop.record(
        session,
        given.verdict,
        source_of(given.code, language=given.language) if given.code else None,
        submission=given.submission_id,
        tags=given.tags or (),
        failing_test=failing,
        lesson=given.lesson or "",
    )
    if not receipt.program:
        first = "No program is known, so nothing was learned: call `record_outcome` again with `code`. Otherwise:"
    elif receipt.program != session.attempt.current:
        first = "That program is not the current candidate; `hack` with its `code` would make it so."
    else:
        first = ""
    return results.RecordOutcomeToolResult(
        recorded=receipt.status,
        verdict=receipt.verdict,
        program=receipt.program,
        learned=list(receipt.learned),
        **guide_from_start(session, first),
    )

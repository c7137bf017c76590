"""The `run` tool."""

from solvita.core.errors import BadInput
from solvita.judge.verdicts import describe_end
from solvita.sandbox import CompileError, Job, Limits

from .. import arguments, results
from .context import ToolContext, source_of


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
    limits = Limits(cpu_ms=given.time_limit_ms or 5000, memory_mb=1024)
    ran = await sandbox.run(Job(program, limits, given.stdin or "", tuple(given.arguments or ())))
    return results.RunToolResult(
        compiled=True,
        ending=describe_end(ran),
        stdout=ran.stdout,
        stderr=ran.stderr,
        cpu_ms=ran.cpu_ms,
        memory_kb=ran.memory_kb,
        next="This run was not judged. Carry on with the problem; `solve` judges a solution.",
    )

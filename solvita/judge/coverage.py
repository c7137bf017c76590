"""Finds the lines of a program that no input ran. It only informs: a traced run never gives a verdict."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solvita.core.concurrency import in_order
from solvita.core.errors import BadInput, SandboxError
from solvita.core.record import Record
from solvita.judge import sanitizer
from solvita.judge.judge import Judge
from solvita.languages import TRACE_FILE, Source
from solvita.problem.model import Test
from solvita.sandbox import CompileError, Run, TracedProgram

MOST_INPUTS = 500
LEAST_CPU_MS = 500
"""What a run may take even when the time is nearly up."""


class LineCoverage(Record):
    lines: tuple[int, ...]
    """The lines of the program's own main file that hold code, leaving out functions that nothing calls. From 1."""
    ran: tuple[int, ...]
    """Those that at least one input ran."""
    inputs: int
    """How many inputs were traced. One that was stopped at a limit counts, with the lines that it had reached."""

    @property
    def never_ran(self) -> tuple[int, ...]:
        return tuple(sorted(set(self.lines) - set(self.ran)))


async def line_coverage(judge: Judge, source: Source, inputs: Sequence[str], seconds: float) -> LineCoverage | None:
    """Trace the inputs, smallest first, until every line has run or `seconds` have passed since the build.

    None if the language has no traced build, or if the program cannot be built or run that way.
    """
    with suppress(CompileError, SandboxError, BadInput):
        if traced := await judge.sandbox.compile_traced(source):
            await judge.jury()
            return await _trace(judge, traced, _chosen(inputs), seconds)
    return None


def _chosen(inputs: Sequence[str]) -> list[str]:
    """Of too many, an even spread of sizes: some lines run only on a large input."""
    distinct = sorted(dict.fromkeys(inputs), key=len)
    if len(distinct) <= MOST_INPUTS:
        return distinct
    return [distinct[index * (len(distinct) - 1) // (MOST_INPUTS - 1)] for index in range(MOST_INPUTS)]


async def _trace(judge: Judge, traced: TracedProgram, inputs: list[str], seconds: float) -> LineCoverage | None:
    clock = asyncio.get_running_loop().time
    deadline, limits = clock() + seconds, sanitizer.widened(judge.limits_for(traced.program.source))

    async def run(text: str) -> Run:
        left_ms = max(int(1000 * (deadline - clock())), LEAST_CPU_MS)
        allowed = replace(limits, cpu_ms=min(limits.cpu_ms, left_ms))
        test = Test(name="traced", input=text)
        return (await judge.execute(traced.program, test, allowed, patience=1, collect=TRACE_FILE)).run

    missing, count = set(traced.lines), 0
    with suppress(TimeoutError):
        async with asyncio.timeout(None) as timeout, in_order(run, inputs, judge.window) as runs:
            async for finished in runs:
                if trace := finished.collected:
                    missing -= {line for line in missing if any(trace[line : line + 1])}
                    count += 1
                if not missing or clock() >= deadline:
                    break
                # The first run is always waited for. Later ones may have queued, and so outlast the time.
                timeout.reschedule(deadline + LEAST_CPU_MS / 1000)
    if inputs and not count:
        return None
    return LineCoverage(
        lines=traced.lines, ran=tuple(line for line in traced.lines if line not in missing), inputs=count
    )

"""Runs a program once, built for debugging, and asks the compiler what looks wrong in it. Nothing is judged."""

import re

from solvita.core.concurrency import together
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.judge import sanitizer, verdicts
from solvita.judge.results import Finding
from solvita.languages import LANGUAGES, Source, Variant
from solvita.sandbox import CompileError, Job, Limits, Program, Sandbox

_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_MEMORY_MAP = re.compile(r"^Shadow bytes around.*", re.M | re.S)


class DebugRun(Record):
    compiled: bool
    ok: bool
    """Whether it ended properly, within the limits."""
    ending: str
    sanitized: bool = False
    stdout: str = ""
    stderr: str = ""
    """If it did not compile, the compiler's errors."""
    cpu_ms: int = 0
    wall_ms: int = 0
    memory_kb: int = 0
    finding: Finding | None = None
    warnings: tuple[Finding, ...] = ()


async def debug_run(sandbox: Sandbox, source: Source, stdin: str, limits: Limits) -> DebugRun:
    """A program that reopens its standard streams as files finds the input there, and its output is read back."""
    language = LANGUAGES[source.language]
    variant: Variant = "ordinary"
    if "debug" in language.variants:
        variant = "debug" if await sanitizer.works(sandbox, source.language) else "debug without sanitizers"
    try:
        program, warnings = await together(
            sandbox.compile(source, variant), compiler_warnings(sandbox, source, variant)
        )
    except CompileError as error:
        return DebugRun(compiled=False, ok=False, ending="it does not compile", stderr=str(error))
    assert isinstance(program, Program) and isinstance(warnings, tuple)
    input_file, output_file = language.reopened_streams(source.code, source.files)
    files = {input_file: stdin} if input_file else {}
    run = await sandbox.run(Job(program, limits, stdin, files=files, collect=output_file))
    ruling = verdicts.verdict_of_run(run, program, limits)
    return DebugRun(
        compiled=True,
        ok=ruling.verdict == Verdict.AC,
        ending=ruling.message or verdicts.describe_end(run),
        sanitized=variant == "debug",
        stdout=run.stdout + run.collected.decode(errors="replace"),
        stderr=_MEMORY_MAP.sub("", _COLOUR.sub("", run.stderr)),
        cpu_ms=run.cpu_ms,
        wall_ms=run.wall_ms,
        memory_kb=run.memory_kb,
        finding=None if run.ok else sanitizer.read_report(run.stderr, source, crashed=True),
        warnings=warnings,
    )


async def compiler_warnings(sandbox: Sandbox, source: Source, variant: Variant = "ordinary") -> tuple[Finding, ...]:
    """Only those that nearly always mean a bug. A source that does not compile has none."""
    lines = dict(enumerate(source.code.split("\n"), 1))
    return tuple(
        Finding(message=f"{each.file}, line {each.line}: {each.message}")
        if each.file
        else Finding(message=each.message, line=each.line, code=lines.get(each.line, "").strip()[:200])
        for each in await sandbox.warnings(source, variant)
    )

"""Finds the line of a fault, from a traceback or a sanitized build, which also sees what an ordinary run hides."""

from solvita.judge.results import Finding
from solvita.languages import LANGUAGES, SOLVER_LANGUAGE, Source
from solvita.sandbox import CompileError, Job, Limits, Program, Sandbox


async def build(sandbox: Sandbox, source: Source) -> Program | None:
    """The sanitized program; None if there can be none, or if the sanitizers do not work here."""
    if not await works(sandbox, source.language):
        return None
    try:
        return await sandbox.compile(source, "sanitized")
    except CompileError:
        return None


async def works(sandbox: Sandbox, language: str = SOLVER_LANGUAGE) -> bool:
    """Whether the language has sanitizers, and they catch a planted fault in this sandbox."""
    if not LANGUAGES[language].has_sanitizers:
        return False
    source = Source(code=LANGUAGES[language].sanitizer_probe, language=language)
    try:
        probe = await sandbox.compile(source, "sanitized")
    except CompileError:
        return False
    clean, faulty = [await sandbox.run(Job(probe, Limits(5000, 1024), given)) for given in "01"]
    return clean.ok and read_report(faulty.stderr, source) is not None


def widened(limits: Limits) -> Limits:
    """A sanitized program is slower and larger."""
    return Limits(limits.cpu_ms * 4 + 1000, min(limits.memory_mb * 3 + 256, 3072), limits.output_mb)


def read_report(stderr: str, source: Source, *, crashed: bool = False) -> Finding | None:
    """The fault that a sanitizer's report or a traceback names. `crashed`: the ordinary build did."""
    crash = LANGUAGES[source.language].read_crash(stderr, ordinary_run_crashed=crashed)
    if not crash:
        return None
    lines = source.code.split("\n")
    if not crash.line or crash.line > len(lines):
        return Finding(message=crash.message[:300])
    return Finding(message=crash.message[:300], line=crash.line, code=lines[crash.line - 1].strip()[:200])

"""Runs under AddressSanitizer and UBSan, which see overflow and bad indices that an ordinary run hides."""

import re

from solvita.judge.results import Finding
from solvita.problem.model import Source
from solvita.sandbox import CompileError, Job, Limits, Program, Sandbox

# It passes on 0 and overflows on 1.
SELF_TEST = Source(code='#include <cstdio>\nint main() { int n; if (scanf("%d", &n)) printf("%d", n + 2147483647); }')
OBJECTION = re.compile(
    r"runtime error: (?P<ubsan>.+)|(?P<library>Assertion .+ failed)|what\(\): +(?P<exception>.+)"
    r"|ERROR: AddressSanitizer: (?P<asan>[\w-]+)"
)
# Sanitized code has larger stack frames and its own allocator, so these say nothing about the ordinary build.
OWN_LIMITS = ("stack-overflow", "out-of-memory", "allocator", "failed", "requested")


async def build(sandbox: Sandbox, source: Source) -> Program | None:
    """The sanitized program; None if there can be none, or if the sanitizers do not work here."""
    if source.language != "cpp":
        return None
    try:
        return await sandbox.compile(source, sanitized=True) if await works(sandbox) else None
    except CompileError:
        return None


async def works(sandbox: Sandbox) -> bool:
    try:
        probe = await sandbox.compile(SELF_TEST, sanitized=True)
    except CompileError:
        return False
    clean, dirty = [await sandbox.run(Job(probe, Limits(5000, 1024), given)) for given in "01"]
    return clean.ok and read_report(dirty.stderr, SELF_TEST) is not None


def roomy(limits: Limits) -> Limits:
    return Limits(limits.cpu_ms * 4 + 1000, min(limits.memory_mb * 3 + 256, 3072), limits.output_mb)


def read_report(stderr: str, source: Source, *, crashed: bool = False) -> Finding | None:
    """The objection in a sanitized run's stderr, or in a Python traceback. `crashed`: the ordinary build did."""
    if source.language == "python":
        lines = re.findall(r'File "[^"]*main\.py", line (\d+)', stderr)
        return _finding(stderr.strip().splitlines()[-1], lines[-1], source) if lines else None
    if not (match := OBJECTION.search(stderr)) or (match["asan"] in OWN_LIMITS and not crashed):
        return None
    report = stderr[stderr.rfind("\n", 0, match.start()) + 1 :]
    line = re.search(r"main\.cpp:(\d+)", report)
    return _finding(match[match.lastgroup or 0], line[1] if line else "0", source)


def _finding(message: str, line: str, source: Source) -> Finding:
    lines = source.code.split("\n")
    if not 0 < int(line) <= len(lines):
        return Finding(message=message[:300])
    return Finding(message=message[:300], line=int(line), code=lines[int(line) - 1].strip()[:200])

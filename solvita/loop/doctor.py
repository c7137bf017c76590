"""Tries each thing that Solvita depends on."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Literal

from solvita.core.errors import SandboxError, SolvitaError
from solvita.judge import sanitizer
from solvita.loop.app import Solvita
from solvita.problem.model import Source
from solvita.sandbox import CompileError, Job, Limits

ECHOES = (
    Source(code="#include <bits/stdc++.h>\nint main() { std::cout << std::cin.rdbuf(); }"),
    Source(code="print(input())", language="python"),
)


@dataclass(frozen=True)
class Finding:
    part: str
    state: Literal["ok", "none", "failed"]
    """`none`: it is not there, and Solvita can do without."""
    detail: str


async def check_up(app: Solvita) -> list[Finding]:
    findings = [await _tried("sandbox", _sandbox, app)]
    if findings[0].state == "ok":
        findings.append(await _tried("compiler", _compiler, app))
        if await sanitizer.works(app.sandbox):
            findings.append(Finding("sanitizers", "ok", "AddressSanitizer and UBSan catch a planted overflow"))
        else:
            findings.append(
                Finding("sanitizers", "none", "They do not run. Install libasan and libubsan, or use Docker.")
            )
    findings.append(await _tried("store", _store, app))
    model = await _tried("model", _model, app)
    unnamed = "None is in use. Testing, hacking from a spec and MCP need none; for `solve`, give --model."
    return [*findings, model if model.detail else Finding("model", "none", unnamed)]


async def _tried(part: str, check: Callable[[Solvita], Awaitable[str]], app: Solvita) -> Finding:
    try:
        return Finding(part, "ok", await check(app))
    except SolvitaError as error:
        return Finding(part, "failed", str(error))


async def _sandbox(app: Solvita) -> str:
    return f"{(await app.sandbox.start()).backend.name}, {app.sandbox.workers} programs at a time"


async def _compiler(app: Solvita) -> str:
    for source in ECHOES:
        try:
            run = await app.sandbox.run(Job(await app.sandbox.compile(source), Limits(5000, 256), "echo\n"))
            problem = "" if run.stdout == "echo\n" else run.stderr or f"exit status {run.status}"
        except CompileError as error:
            problem = str(error)
        if problem:
            remedy = "Install g++ with its static libraries, and python3, or use --sandbox docker."
            raise SandboxError(f"A {source.language} program fails: {problem.strip().splitlines()[0]}. {remedy}")
    return f"g++ {(await app.sandbox.start()).compiler_version} (C++{app.settings.judge.standard}) and Python run"


async def _store(app: Solvita) -> str:
    with app.knowledge.transaction():
        stats = app.knowledge.stats()
    return f"{stats.path}: skills {stats.skills}, attempts {stats.attempts}, outcomes {stats.outcomes}"


async def _model(app: Solvita) -> str:
    return "; ".join(await app.author.check()) if app.author and app.author.enabled else ""

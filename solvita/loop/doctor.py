"""Tries each thing that Solvita depends on."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Literal

from solvita.core.errors import SandboxError, SolvitaError
from solvita.judge import sanitizer
from solvita.languages import LANGUAGES, Source
from solvita.loop.app import Solvita
from solvita.sandbox import CompileError, Job, Limits


@dataclass(frozen=True)
class CheckupResult:
    part: str
    state: Literal["ok", "none", "failed"]
    """`none`: it is not there, and Solvita can do without."""
    detail: str


async def check_up(app: Solvita) -> list[CheckupResult]:
    findings = [await _tried("sandbox", _sandbox, app)]
    if findings[0].state == "ok":
        findings.append(await _tried("compiler", _compiler, app))
        if await sanitizer.works(app.sandbox):
            findings.append(CheckupResult("sanitizers", "ok", "AddressSanitizer and UBSan catch a planted overflow"))
        else:
            findings.append(
                CheckupResult("sanitizers", "none", "They do not run. Install libasan and libubsan, or use Docker.")
            )
    findings.append(await _tried("store", _store, app))
    model = await _tried("model", _model, app)
    unnamed = "None is in use. Testing, hacking from a spec and MCP need none; for `solve`, give --model."
    return [*findings, model if model.detail else CheckupResult("model", "none", unnamed)]


async def _tried(part: str, check: Callable[[Solvita], Awaitable[str]], app: Solvita) -> CheckupResult:
    try:
        return CheckupResult(part, "ok", await check(app))
    except SolvitaError as error:
        return CheckupResult(part, "failed", str(error))


async def _sandbox(app: Solvita) -> str:
    return f"{(await app.sandbox.start()).backend.name}, {app.sandbox.workers} programs at a time"


async def _compiler(app: Solvita) -> str:
    for language in LANGUAGES.values():
        source = Source(code=language.echo_program, language=language.name)
        try:
            run = await app.sandbox.run(Job(await app.sandbox.compile(source), Limits(5000, 256), "echo\n"))
            problem = "" if run.stdout == "echo\n" else run.stderr or f"exit status {run.status}"
        except CompileError as error:
            problem = str(error)
        if problem:
            remedy = f"Install {language.packages}, or use --sandbox docker."
            raise SandboxError(f"A {language.title} program fails: {problem.strip().splitlines()[0]}. {remedy}")
    toolchains = (await app.sandbox.start()).toolchains
    tools = [language.describe(toolchains[name], app.settings.judge) for name, language in LANGUAGES.items()]
    return f"{' and '.join(tools)} run"


async def _store(app: Solvita) -> str:
    with app.knowledge.transaction():
        stats = app.knowledge.stats()
    return f"{stats.path}: skills {stats.skills}, attempts {stats.attempts}, outcomes {stats.outcomes}"


async def _model(app: Solvita) -> str:
    return "; ".join(await app.author.check()) if app.author and app.author.enabled else ""

"""Tries each thing that Solvita depends on."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Literal

from solvita.core.errors import SandboxError, SolvitaError
from solvita.judge import sanitizer
from solvita.languages import LANGUAGES, SOLVER_LANGUAGE, Language, Source, time_allowance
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
        for language in LANGUAGES.values():
            if language.name != SOLVER_LANGUAGE:
                findings += await _language(language, app)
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
    return f"{await _echo(LANGUAGES[SOLVER_LANGUAGE], app)} runs"


async def _language(language: Language, app: Solvita) -> list[CheckupResult]:
    """Its own row, and one for its libraries. Nothing is installed."""
    connection = await app.sandbox.start()
    requirement = connection.requirement(language)
    if not await connection.has(requirement):
        return [CheckupResult(language.name, "none", f"Not installed. {connection.backend.remedy(requirement)}")]

    async def runs(app: Solvita) -> str:
        allowance = time_allowance(1000, language.name, app.settings.judge)
        extra = f", with {allowance.factor:g} times the time limit" if allowance else ""
        return f"{await _echo(language, app)} runs{extra}"

    row = await _tried(language.name, runs, app)
    if row.state != "ok" or not language.libraries:
        return [row]
    toolchain = await connection.toolchain(language)
    libraries = {name: language.library(name, toolchain) for name in language.libraries}
    there = [name for name, library in libraries.items() if await connection.has(library)]
    detail = f"{language.title} has {', '.join(there)}." if there else ""
    if missing := [name for name in libraries if name not in there]:
        detail += f" Not installed: {', '.join(missing)}. For {missing[0]}: "
        detail += connection.backend.remedy(libraries[missing[0]])
    return [row, CheckupResult("libraries", "ok" if there else "none", detail.strip())]


async def _echo(language: Language, app: Solvita) -> str:
    """Builds and runs a small program, and gives the name of the tools."""
    source = Source(code=language.echo_program, language=language.name)
    try:
        run = await app.sandbox.run(Job(await app.sandbox.compile(source), Limits(5000, 256), "echo\n"))
        problem = "" if run.stdout == "echo\n" else run.stderr or f"exit status {run.status}"
    except CompileError as error:
        problem = str(error)
    if problem:
        remedy = f"Install {language.package} again, with any static libraries, or use --sandbox docker."
        raise SandboxError(f"A {language.title} program fails: {problem.strip().splitlines()[0]}. {remedy}")
    return language.describe(await app.sandbox.toolchain(language), app.settings.judge)


async def _store(app: Solvita) -> str:
    with app.knowledge.transaction():
        stats = app.knowledge.stats()
    return f"{stats.path}: skills {stats.skills}, attempts {stats.attempts}, outcomes {stats.outcomes}"


async def _model(app: Solvita) -> str:
    return "; ".join(await app.author.check()) if app.author and app.author.enabled else ""

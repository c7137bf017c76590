"""Compiles and runs programs in confinement, on whichever back end works."""

import asyncio
import contextlib
import os
import threading
import zlib
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import Future
from dataclasses import replace
from typing import TypeVar

from solvita.core.concurrency import in_background
from solvita.core.errors import SandboxError
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.core.settings.judge import JudgeSettings
from solvita.languages import (
    LANGUAGES,
    CompilerWarning,
    Language,
    Recipe,
    Requirement,
    Source,
    Toolchain,
    Variant,
    with_library_files,
)
from solvita.sandbox import compiling
from solvita.sandbox.backend import Backend
from solvita.sandbox.cache import CompileCache
from solvita.sandbox.connection import Connection, connect
from solvita.sandbox.jobs import (
    CompileError,
    CompilerStopped,
    Job,
    NotInstalled,
    Program,
    Run,
    SandboxDied,
    TracedProgram,
)

T = TypeVar("T")
REMEDIES = {
    "auto": "Start Docker, or on Linux 5.13 or later install g++",
    "docker": "Start Docker and check the setting judge.base_image, or use --sandbox local",
    "local": "Install g++ on Linux 5.13 or later, or use --sandbox docker",
}


class Sandbox:
    """Starts on first use and stays warm until `close`, or until this process ends in any way."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self.workers = settings.judge.workers or min(cores, 8)
        self._cache = CompileCache(settings.cache / "programs", settings.judge.cache_mb)
        self._connecting: Future[Connection] | None = None
        self._replaced: list[Connection] = []
        """Those from before an install. Each closes when its last run ends."""
        self._installs: dict[Requirement, Future[None]] = {}
        self._one_install_at_a_time = threading.Lock()
        self._fell_back: set[str] = set()
        """The digests of the programs whose fallback has been told of."""

    async def start(self) -> Connection:
        """The live connection, made anew if there is none. Raises SandboxError."""
        if not (connection := self._connection()):
            if self._connecting is None or self._connecting.done():
                self._connecting = in_background(self._connect)
            connection = await asyncio.wrap_future(self._connecting)
        return connection

    def close(self) -> None:
        for connection in (*self._replaced, self._connection()):
            if connection and connection.channel.alive:
                connection.channel.close()

    async def toolchain(self, language: Language) -> Toolchain:
        """It is installed first, where the back end can do that. Raises NotInstalled."""
        try:
            return await self._toolchain(language)
        except SandboxDied:
            return await self._toolchain(language)

    async def compile(self, source: Source, variant: Variant = "ordinary", *, quiet: bool = False) -> Program:
        """Raises CompileError. Unchanged source is never compiled twice. `quiet`: give no notice of a fallback."""
        language = LANGUAGES[source.language]
        toolchain = await self.toolchain(language)

        async def build(source: Source, settings: JudgeSettings) -> Program:
            recipe = language.recipe(*source.exact_texts(), variant, toolchain, settings)
            return await self._build(compiling.Compilation(source, variant, recipe, await self._identity(toolchain)))

        return await self._with_fallback(build, source, quiet=quiet)

    async def compile_traced(self, source: Source) -> TracedProgram | None:
        """None if its language cannot trace it. Raises CompileError."""
        return await self._with_fallback(self._build_traced, source, quiet=True)

    async def warnings(self, source: Source, variant: Variant = "ordinary") -> list[CompilerWarning]:
        """What the compiler finds suspicious in a source, if it compiles."""
        language = LANGUAGES[source.language]
        toolchain = await self.toolchain(language)

        async def ask(source: Source, settings: JudgeSettings) -> list[CompilerWarning]:
            if not (recipe := language.warnings_recipe(*source.exact_texts(), variant, toolchain, settings)):
                return []
            step = compiling.Compilation(source, variant, recipe, await self._identity(toolchain))

            async def stderr() -> bytes:
                return (await self._run_compiler_to_success(step)).stderr.encode()

            return language.read_warnings((await self._cache.get(step.key, stderr)).decode(), variant, settings)

        try:
            return await self._with_fallback(ask, source, quiet=True)
        except CompileError:
            return []

    async def _with_fallback(
        self, build: Callable[[Source, JudgeSettings], Awaitable[T]], source: Source, *, quiet: bool
    ) -> T:
        """If the language's fallback fails too, the errors are those of the first build."""
        language, settings = LANGUAGES[source.language], self.settings.judge
        source = with_library_files(source, settings)
        try:
            return await build(source, settings)
        except CompileError as error:
            if not isinstance(error, CompilerStopped) and (fallback := language.fallback(str(error), settings)):
                with contextlib.suppress(CompileError):
                    built = await build(source, fallback.settings)
                    if not quiet and source.digest not in self._fell_back:
                        self._fell_back.add(source.digest)
                        emit(Notice(fallback.notice))
                    return built
            if hint := language.hint(str(error)):
                raise CompileError(f"{error}\n{hint}") from error
            raise

    async def _build_traced(self, source: Source, settings: JudgeSettings) -> TracedProgram | None:
        language = LANGUAGES[source.language]
        toolchain = await self.toolchain(language)
        identity = await self._identity(toolchain)

        def compilation(recipe: Recipe) -> compiling.Compilation:
            return compiling.Compilation(source, "ordinary", recipe, identity)

        async def translate(recipe: Recipe) -> str:
            step = compilation(recipe)

            async def text() -> bytes:
                return zlib.compress((await self._run_compiler_to_success(step)).collected, 1)

            return zlib.decompress(await self._cache.get(step.key, text)).decode(errors="replace")

        traced = await language.traced_recipe(*source.exact_texts(), toolchain, settings, translate)
        return TracedProgram(await self._build(compilation(traced.recipe)), traced.lines) if traced else None

    async def run(self, job: Job, *, alone: bool = False) -> Run:
        """With `alone`, nothing else runs in this sandbox meanwhile."""
        (run,) = await self._ask([job], alone=alone)
        return run

    async def interact(
        self, job: Job, interactor: Job, *, alone: bool = False, transcript: bool = False
    ) -> tuple[Run, Run]:
        """Run two programs joined by pipes. With `transcript`, the first one's stdout is their dialogue."""
        run, interactor_run = await self._ask([job, interactor], alone=alone, transcript=transcript)
        return run, interactor_run

    async def _identity(self, toolchain: Toolchain) -> str:
        return f"{(await self.start()).backend.identity} {toolchain.version}"

    async def _toolchain(self, language: Language) -> Toolchain:
        connection = await self.start()
        return await (await self._having(connection.requirement(language))).toolchain(language)

    async def _having(self, requirement: Requirement) -> Connection:
        """A connection that has it."""
        connection = await self.start()
        if await connection.has(requirement):
            return connection
        install = self._installs.get(requirement)
        # One that ended while this connection was being asked need not be done again.
        if not install or (install.done() and connection is await self.start()):
            install = self._installs[requirement] = in_background(lambda: self._install(requirement, connection))
        await asyncio.wrap_future(install)
        connection = await self.start()
        if not await connection.has(requirement):
            raise NotInstalled(
                f"{requirement.title} is missing though {requirement.package} was installed. Check judge.base_image."
            )
        return connection

    def _install(self, requirement: Requirement, lacking: Connection) -> None:
        """Other programs run on meanwhile. Then new runs go to a new connection, and those in flight finish."""
        with self._one_install_at_a_time:
            lacking.backend.install(requirement)
            connected: Future[Connection] = Future()
            connected.set_result(connect(self._backend(lacking.backend.name), self.workers))
            old, self._connecting = self._connection(), connected
            if old:
                self._replaced.append(old)
                old.channel.retire()

    async def _build(self, compilation: compiling.Compilation) -> Program:
        async def build() -> bytes:
            return compiling.outcome(await self._run_compiler(compilation))

        return compilation.program(await self._cache.get(compilation.key, build))

    async def _run_compiler_to_success(self, compilation: compiling.Compilation) -> Run:
        if not (run := await self._run_compiler(compilation)).ok:
            raise CompileError(compiling.outcome(run).decode())
        return run

    async def _run_compiler(self, compilation: compiling.Compilation) -> Run:
        if header := compilation.recipe.precompiled_header:
            backend = (await self.start()).backend
            await asyncio.wrap_future(in_background(lambda: backend.precompile(header.flags, header.standard)))
        run = await self.run(compilation.job())
        if (
            run.ended_by_itself
            and (status := compilation.recipe.compile_error_status)
            and run.status not in (0, status)
        ):
            said = (run.stderr or run.stdout).strip().partition("\n")[0]
            title = LANGUAGES[compilation.source.language].title
            raise SandboxError(f"The {title} compiler does not work in the sandbox ({said}). Run `solvita doctor`.")
        return run

    async def _ask(self, jobs: Sequence[Job], **options: bool) -> list[Run]:
        """If the sandbox has died, it is started again, once."""
        jobs, flags = [_with_runtime(job) for job in jobs], [name for name, wanted in options.items() if wanted]
        try:
            return await self._ask_with_libraries(jobs, flags)
        except SandboxDied:
            return await self._ask_with_libraries(jobs, flags)

    async def _ask_with_libraries(self, jobs: Sequence[Job], flags: Sequence[str]) -> list[Run]:
        """A run that failed for want of a library is never given out. It is repeated, or NotInstalled is raised."""
        connection = await self.start()
        runs = await connection.channel.ask(jobs, flags)
        for job, run in zip(jobs, runs, strict=True):
            language = LANGUAGES[job.program.source.language]
            if (name := language.missing_library(run.stderr)) and name in language.libraries:
                # What a program says is no proof: the sandbox is asked whether it has the library.
                library = language.library(name, await self._toolchain(language))
                if await self._having(library) is not connection:
                    return await self._ask_with_libraries(jobs, flags)
        return runs

    def _connection(self) -> Connection | None:
        if self._connecting is None or not self._connecting.done() or self._connecting.exception():
            return None
        connection = self._connecting.result()
        return connection if connection.channel.alive else None

    def _connect(self) -> Connection:
        choice = self.settings.sandbox
        causes: list[str] = []
        for name in ("docker", "local") if choice == "auto" else (choice,):
            try:
                connection = connect(self._backend(name), self.workers)
            except (SandboxError, OSError) as error:
                causes.append(str(error).removesuffix(" Run `solvita doctor`.").rstrip("."))
                continue
            if choice == "auto":
                because = f": {causes[0]}" if causes else ""
                emit(Notice(f"Using the {name} sandbox{because}."))
            return connection
        raise SandboxError(f"No working sandbox: {'; '.join(causes)}. {REMEDIES[choice]}.")

    def _backend(self, name: str) -> Backend:
        if name == "docker":
            from solvita.sandbox.container import DockerBackend

            return DockerBackend(self.settings)
        from solvita.sandbox.local import LocalBackend

        return LocalBackend(self.settings)


def _with_runtime(job: Job) -> Job:
    """Tells a runtime such as the JVM the memory limit, and leaves it room for itself."""
    program, memory_mb = job.program, job.limits.memory_mb
    language = LANGUAGES[program.source.language]
    if not (options := language.memory_options(memory_mb)):
        return job
    return replace(
        job,
        program=replace(program, arguments=(program.arguments[0], *options, *program.arguments[1:])),
        limits=replace(job.limits, memory_mb=memory_mb + language.runtime_mb),
    )

"""Compiles and runs programs in confinement, on whichever back end works."""

import asyncio
import os
import zlib
from collections.abc import Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass

from solvita.core.concurrency import in_background
from solvita.core.errors import SandboxError
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.languages import LANGUAGES, SOLVER_LANGUAGE, Language, Recipe, Source, Toolchain, Variant
from solvita.sandbox import compiling
from solvita.sandbox.backend import Backend
from solvita.sandbox.cache import CompileCache
from solvita.sandbox.jobs import CompileError, Job, Program, Run, SandboxDied, TracedProgram
from solvita.sandbox.wire import Channel

REMEDIES = {
    "auto": "Start Docker, or on Linux 5.13 or later install g++",
    "docker": "Start Docker and check the setting judge.base_image, or use --sandbox local",
    "local": "Install g++ on Linux 5.13 or later, or use --sandbox docker",
}


@dataclass(frozen=True)
class Connection:
    backend: Backend
    channel: Channel
    toolchains: Mapping[str, Toolchain]
    """By the name of the language."""

    @property
    def compiler(self) -> str:
        """The name and version of the Solver's compiler, such as `g++ 12.2.0`."""
        return f"{LANGUAGES[SOLVER_LANGUAGE].tool} {self.toolchains[SOLVER_LANGUAGE].version}"


class Sandbox:
    """Starts on first use and stays warm until `close`, or until this process ends in any way."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self.workers = settings.judge.workers or min(cores, 8)
        self._cache = CompileCache(settings.cache / "programs", settings.judge.cache_mb)
        self._connecting: Future[Connection] | None = None

    async def start(self) -> Connection:
        """The live connection, made anew if there is none. Raises SandboxError."""
        if not (connection := self._connection()):
            if self._connecting is None or self._connecting.done():
                self._connecting = in_background(self._connect)
            connection = await asyncio.wrap_future(self._connecting)
        return connection

    def close(self) -> None:
        if connection := self._connection():
            connection.channel.close()

    async def compile(self, source: Source, variant: Variant = "ordinary") -> Program:
        """Raises CompileError. Unchanged source is never compiled twice."""
        connection = await self.start()
        backend, toolchain = connection.backend, connection.toolchains[source.language]
        recipe = LANGUAGES[source.language].recipe(source.code, source.files, variant, toolchain, self.settings.judge)
        return await self._build(compiling.Compilation(source, variant, recipe, backend.identity))

    async def compile_traced(self, source: Source) -> TracedProgram | None:
        """None if its language cannot trace it. Raises CompileError."""
        connection = await self.start()
        language, toolchain = LANGUAGES[source.language], connection.toolchains[source.language]

        def compilation(recipe: Recipe) -> compiling.Compilation:
            return compiling.Compilation(source, "ordinary", recipe, connection.backend.identity)

        async def translate(recipe: Recipe) -> str:
            step = compilation(recipe)

            async def text() -> bytes:
                run = await self._run_compiler(step)
                if not run.ok:
                    raise CompileError(compiling.outcome(run).decode())
                return zlib.compress(run.collected, 1)

            return zlib.decompress(await self._cache.get(step.key, text)).decode(errors="replace")

        traced = await language.traced_recipe(source.code, source.files, toolchain, self.settings.judge, translate)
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

    async def _build(self, compilation: compiling.Compilation) -> Program:
        async def build() -> bytes:
            return compiling.outcome(await self._run_compiler(compilation))

        return compilation.program(await self._cache.get(compilation.key, build))

    async def _run_compiler(self, compilation: compiling.Compilation) -> Run:
        if header := compilation.recipe.precompiled_header:
            backend = (await self.start()).backend
            await asyncio.wrap_future(in_background(lambda: backend.precompile(header.flags, header.standard)))
        return await self.run(compilation.job())

    async def _ask(self, jobs: Sequence[Job], **options: bool) -> list[Run]:
        """If the sandbox has died, it is started again, once."""
        flags = [name for name, wanted in options.items() if wanted]
        try:
            return await (await self.start()).channel.ask(jobs, flags)
        except SandboxDied:
            return await (await self.start()).channel.ask(jobs, flags)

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
                backend = self._backend(name)
                connection = asyncio.run(_greet(backend, Channel(backend.connect(self.workers))))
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


async def _greet(backend: Backend, channel: Channel) -> Connection:
    """Prove that confined programs run, and learn what each language's tools can do."""
    try:
        toolchains = {name: await _toolchain(language, backend, channel) for name, language in LANGUAGES.items()}
    except SandboxError:
        channel.close()
        raise
    return Connection(backend, channel, toolchains)


async def _toolchain(language: Language, backend: Backend, channel: Channel) -> Toolchain:
    tool = backend.tool(language)

    async def ask(argument: str) -> str:
        program = Program("compiler", (tool, argument), kind="compiler")
        (run,) = await channel.ask([Job(program, compiling.LIMITS)])
        if not run.ok:
            raise SandboxError(f"{language.tool} does not run inside the sandbox: {run.stderr.strip()}")
        return run.stdout.strip()

    return await language.toolchain(tool, backend.toolchain_folder, ask)

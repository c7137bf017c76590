"""Compiles and runs programs in confinement, on whichever back end works."""

import asyncio
import os
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass

from solvita.core.concurrency import in_background
from solvita.core.errors import SandboxError
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.problem.model import Source
from solvita.sandbox import compiling
from solvita.sandbox.backend import Backend
from solvita.sandbox.cache import CompileCache
from solvita.sandbox.jobs import Job, Program, Run, SandboxDied
from solvita.sandbox.wire import Channel

REMEDIES = {
    "auto": "Start Docker, or on Linux 5.13 or later install g++",
    "docker": "Start Docker (`judge.base_image` names the base image), or use --sandbox local",
    "local": "Install g++ on Linux 5.13 or later, or use --sandbox docker",
}


@dataclass(frozen=True)
class Connection:
    backend: Backend
    channel: Channel
    linker: tuple[str, ...]
    compiler_version: str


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

    async def compile(self, source: Source, *, sanitized: bool = False) -> Program:
        """Raises CompileError. Unchanged source is never compiled twice."""
        connection = await self.start()
        backend, standard = connection.backend, self.settings.judge.standard
        recipe = compiling.Recipe(source, sanitized, standard, backend, connection.linker)

        async def build() -> bytes:
            if recipe.uses_precompiled_header:
                await asyncio.wrap_future(in_background(lambda: backend.precompile(recipe.flags, standard)))
            return compiling.outcome(await self.run(recipe.job()))

        return recipe.program(await self._cache.get(recipe.key, build))

    async def run(self, job: Job, *, alone: bool = False) -> Run:
        """With `alone`, nothing else runs in this sandbox meanwhile."""
        (run,) = await self._ask([job], ["alone"] * alone)
        return run

    async def interact(
        self, job: Job, interactor: Job, *, alone: bool = False, transcript: bool = False
    ) -> tuple[Run, Run]:
        """Run two programs joined by pipes. With `transcript`, the first one's stdout is their dialogue."""
        run, interactor_run = await self._ask([job, interactor], ["alone"] * alone + ["transcript"] * transcript)
        return run, interactor_run

    async def _ask(self, jobs: Sequence[Job], flags: Sequence[str]) -> list[Run]:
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
                emit(Notice(f"Using the {name} sandbox" + "".join(f": {cause}" for cause in causes) + "."))
            return connection
        raise SandboxError(f"No working sandbox: {'; '.join(causes)}. {REMEDIES[choice]}.")

    def _backend(self, name: str) -> Backend:
        if name == "docker":
            from solvita.sandbox.container import DockerBackend

            return DockerBackend(self.settings)
        from solvita.sandbox.local import LocalBackend

        return LocalBackend(self.settings)


async def _greet(backend: Backend, channel: Channel) -> Connection:
    """Prove that confined programs run, and learn what the toolchain has."""

    async def ask_compiler(question: str) -> str:
        program = Program("compiler", (backend.compiler, question), kind="compiler")
        (run,) = await channel.ask([Job(program, compiling.LIMITS)])
        if not run.ok:
            raise SandboxError(f"g++ does not run when confined: {run.stderr.strip()}")
        return run.stdout.strip()

    try:
        version = await ask_compiler("-dumpfullversion")
        # Static linking takes gold a third of the default linker's time.
        has_gold = os.path.isabs(await ask_compiler("-print-file-name=../../../../bin/ld.gold"))
    except SandboxError:
        channel.close()
        raise
    return Connection(backend, channel, ("-fuse-ld=gold",) * has_gold, version)

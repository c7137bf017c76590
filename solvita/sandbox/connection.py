"""One running supervisor, and what has been learned about the tools that it can reach."""

import asyncio

from solvita.core.errors import SandboxError
from solvita.languages import LANGUAGES, SOLVER_LANGUAGE, Language, Requirement, Toolchain
from solvita.sandbox import compiling
from solvita.sandbox.backend import Backend
from solvita.sandbox.jobs import Job, Program, Run
from solvita.sandbox.wire import Channel


class Connection:
    """Nothing here installs anything."""

    def __init__(self, backend: Backend, channel: Channel) -> None:
        self.backend = backend
        self.channel = channel
        self._toolchains: dict[str, Toolchain] = {}
        self._present: set[Requirement] = set()

    @property
    def compiler(self) -> str:
        """The name and version of the Solver's compiler, such as `g++ 12.2.0`."""
        return f"{LANGUAGES[SOLVER_LANGUAGE].tool} {self._toolchains[SOLVER_LANGUAGE].version}"

    def requirement(self, language: Language) -> Requirement:
        """Its compiler or interpreter."""
        probe = ("/bin/sh", "-c", 'test -e "$0"', self.backend.tool(language))
        return Requirement(f"{language.title} ({language.tool})", language.package, probe)

    async def has(self, requirement: Requirement) -> bool:
        """What is missing is looked for each time, since the user may have installed it meanwhile."""
        if requirement not in self._present and (await self._run(requirement.probe)).ok:
            self._present.add(requirement)
        return requirement in self._present

    async def toolchain(self, language: Language) -> Toolchain:
        """Of a language whose `requirement` is there."""
        path = self.backend.tool(language)

        async def ask(*arguments: str, tool: str | None = None) -> str:
            run = await self._run((tool or path, *arguments))
            if not run.ok:
                raise SandboxError(f"{language.tool} does not run inside the sandbox: {run.stderr.strip()}")
            return run.stdout.strip()

        if language.name not in self._toolchains:
            self._toolchains[language.name] = await language.toolchain(path, self.backend.toolchain_folder, ask)
        return self._toolchains[language.name]

    async def _run(self, command: tuple[str, ...]) -> Run:
        (run,) = await self.channel.ask([Job(Program("compiler", command, kind="compiler"), compiling.LIMITS)])
        return run


def connect(backend: Backend, workers: int) -> Connection:
    """Start a supervisor, and prove that confined programs run under it. It blocks."""
    connection = Connection(backend, Channel(backend.connect(workers)))
    try:
        asyncio.run(connection.toolchain(LANGUAGES[SOLVER_LANGUAGE]))
    except SandboxError:
        connection.channel.close()
        raise
    return connection

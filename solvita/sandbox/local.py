"""The local back end: the supervisor as a child process, confined by Landlock, seccomp and rlimits."""

import contextlib
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from solvita.core.errors import SandboxError
from solvita.core.events import Progress, emit
from solvita.core.settings import Settings
from solvita.languages import LANGUAGES, Language, Requirement
from solvita.sandbox.backend import SOURCES, SYSTEM_PATHS, fingerprint, source_files
from solvita.sandbox.jobs import NotInstalled
from solvita.sandbox.wire import SupervisorPipes

SYSTEM_BIN = "/usr/bin:/bin"


class LocalBackend:
    name = "local"
    process_id: int | None = None

    def __init__(self, settings: Settings) -> None:
        if sys.platform != "linux":
            raise SandboxError("the local sandbox needs Linux")
        # The supervisor itself is built with it, whatever language the programs are in.
        if not (compiler := shutil.which("g++", path=SYSTEM_BIN)):
            raise SandboxError("g++ is not installed in /usr/bin")
        self._readable = list(SYSTEM_PATHS)
        self._tools = {name: self._find_tool(language) for name, language in LANGUAGES.items()}
        self.identity = fingerprint(Path(compiler).resolve(), Path(compiler).stat().st_mtime)
        self._folder = settings.cache / "toolchain" / self.identity
        self.toolchain_folder = str(self._folder)

    def tool(self, language: Language) -> str:
        return self._tools[language.name]

    def _find_tool(self, language: Language) -> str:
        if installed := shutil.which(language.tool, path=SYSTEM_BIN):
            return installed
        if stand_in := language.stand_in_tool():
            self._readable += stand_in.readable
            return stand_in.path
        return f"/usr/bin/{language.tool}"  # Only the programs that need it fail.

    def connect(self, workers: int) -> SupervisorPipes:
        supervisor = self._prepare("supervisor", fingerprint(supervisor=True))
        readable = [self.toolchain_folder, *self._readable]
        command = [str(supervisor), str(workers), "0", tempfile.gettempdir(), *readable]
        pipe = subprocess.PIPE
        # In a process group of its own Ctrl-C does not reach it, so it lives to clean up when its input closes.
        process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, env={}, process_group=0)
        self.process_id = process.pid
        requests, replies, errors = process.stdin, process.stdout, process.stderr
        assert requests and replies and errors
        said = bytearray()

        def send(data: bytes) -> None:
            requests.write(data)
            requests.flush()

        def hang_up() -> None:
            with contextlib.suppress(OSError):  # unsent requests are of no use now
                requests.close()
            process.wait()
            with contextlib.suppress(ValueError), errors:  # both the owner and the reader hang up
                said.extend(errors.read())

        return SupervisorPipes(replies, send, hang_up, lambda: said.decode(errors="replace"))

    def install(self, requirement: Requirement) -> None:
        """Solvita installs nothing on the user's own machine."""
        raise NotInstalled(f"{requirement.title} is not installed on this machine. {self.remedy(requirement)}")

    def remedy(self, requirement: Requirement) -> str:
        command = f"sudo apt-get install {requirement.package}"
        return f"Run `{command}` (or your system's equivalent), or use --sandbox docker."

    def precompile(self, flags: str, standard: int) -> None:
        self._prepare(flags, str(standard))

    def _prepare(self, part: str, version: str) -> Path:
        import fcntl  # other systems must be able to import this module, to be told that they cannot use it

        target = self._folder / f"{part}-{version}"
        if not target.exists():
            self._folder.mkdir(parents=True, exist_ok=True)
            with (self._folder / f"{part}.lock").open("w") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
                if not target.exists():
                    self._build(part, version, lock.fileno())
        return target

    def _build(self, part: str, version: str, lock: int) -> None:
        """The compiler holds the lock too, because it goes on if Solvita quits meanwhile."""
        what = "the sandbox" if part == "supervisor" else f"precompiled C++{version} headers for {part} programs"
        emit(Progress(f"Building {what} (only once)"))
        if not (testlib := self._folder / "include" / "testlib.h").exists():
            testlib.parent.mkdir(exist_ok=True)
            testlib.write_bytes(source_files()["testlib.h"])
            self._drop_older_toolchains()
        command = ["/bin/sh", str(SOURCES / "prepare.sh"), str(self._folder), part, version]
        built = subprocess.run(command, capture_output=True, text=True, env={"PATH": SYSTEM_BIN}, pass_fds=[lock])
        if built.returncode:
            cause = next((line for line in built.stderr.splitlines() if "error" in line), built.stderr.strip())
            raise SandboxError(f"g++ could not build {what}: {cause}")

    def _drop_older_toolchains(self) -> None:
        """Each holds some 400 MB of headers. The last one and today's stay: another Solvita may be using them."""
        folders = sorted(self._folder.parent.iterdir(), key=lambda folder: folder.stat().st_mtime)
        for folder in folders[:-2]:
            if folder.stat().st_mtime < time.time() - 24 * 3600:
                shutil.rmtree(folder, ignore_errors=True)

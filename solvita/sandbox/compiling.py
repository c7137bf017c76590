"""The command that builds a source, and the program that comes of it."""

import hashlib
import re
import struct
from dataclasses import dataclass

from solvita.core.text import shorten
from solvita.problem.model import Source
from solvita.sandbox.backend import Backend, Flags, source_files
from solvita.sandbox.jobs import CompileError, Job, Kind, Limits, Program, Run

LIMITS = Limits(cpu_ms=30_000, memory_mb=2048, output_mb=128)
ELF = b"\x7fELF"
SYNTAX_CHECK = """
import sys, traceback
try:
    compile(open("main.py", "rb").read(), "main.py", "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(error)))
"""


@dataclass(frozen=True)
class Recipe:
    source: Source
    sanitized: bool
    standard: int
    backend: Backend
    linker: tuple[str, ...]

    @property
    def flags(self) -> Flags:
        if self.sanitized:
            return "sanitized"
        return "testlib" if re.search(r'#\s*include\s*["<]testlib\.h', self.source.code) else "ordinary"

    @property
    def uses_precompiled_header(self) -> bool:
        return self.source.language == "cpp" and (self.flags == "testlib" or "bits/stdc++.h" in self.source.code)

    @property
    def key(self) -> str:
        parts = (self.backend.identity, self._command(), self.source.model_dump())
        return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]

    def job(self) -> Job:
        return Job(Program("compiler", self._command(), files=self._files(), kind="compiler"), LIMITS, collect="main")

    def program(self, built: bytes) -> Program:
        """The program that `outcome` describes. Raises CompileError."""
        if built and not built.startswith(ELF):
            raise CompileError(built.decode())
        if self.source.language == "python":
            return Program(
                self.key, (self.backend.python, "-s", "-B", "main.py"), files=self._files(), source=self.source
            )
        kind: Kind = "sanitized" if self.sanitized else "program"
        return Program(self.key, ("main",), built, kind=kind, static_kb=_static_kb(built), source=self.source)

    def _files(self) -> dict[str, str]:
        # A package's own testlib.h would follow another convention for arguments and exit statuses.
        beside = {name: text for name, text in self.source.files.items() if name != "testlib.h"}
        return {**beside, "main.py" if self.source.language == "python" else "main.cpp": self.source.code}

    def _command(self) -> tuple[str, ...]:
        if self.source.language == "python":
            return (self.backend.python, "-I", "-S", "-c", SYNTAX_CHECK)
        toolchain = self.backend.toolchain
        return (
            *(self.backend.compiler, f"-std=c++{self.standard}"),
            *source_files()[f"flags/{self.flags}"].decode().split(),
            *("-I", f"{toolchain}/{self.flags}-{self.standard}", "-I", f"{toolchain}/include"),
            *("-pipe", "-fmax-errors=5", "-ftemplate-backtrace-limit=3", "main.cpp", "-o", "main", *self.linker),
            # A fixed load address keeps old sanitizer runtimes from dying at random under 32-bit ASLR.
            *(("-no-pie",) if self.sanitized else ("-static", "-s")),
        )


def outcome(run: Run) -> bytes:
    """What is cached of a compiler's run: the executable (nothing, for Python) or the diagnostics."""
    if run.ok:
        return run.collected
    if run.stopped != "-" or "signal terminated program" in run.stderr:
        # A busy machine can cause this too, so it is raised and never cached.
        raise CompileError("The compiler ran out of time, memory or disk space on this source.")
    return shorten(run.stderr.strip() or f"The compiler ended with status {run.status}.", 6000).encode()


def _static_kb(executable: bytes) -> int:
    """The memory that a 64-bit ELF file asks for beyond its own bytes."""
    (table,) = struct.unpack_from("<Q", executable, 32)
    entry_size, entries = struct.unpack_from("<HH", executable, 54)
    headers = (struct.unpack_from("<I28xQQ", executable, table + index * entry_size) for index in range(entries))
    return sum(in_memory - in_file for kind, in_file, in_memory in headers if kind == 1) >> 10

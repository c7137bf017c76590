"""Turns a language's recipe into a job for the sandbox, and that job's result into a program."""

import hashlib
import struct
from dataclasses import dataclass, replace

from solvita.core.text import shorten
from solvita.languages import Recipe, Source, Variant
from solvita.sandbox.jobs import CompileError, CompilerStopped, Job, Limits, Program, ProgramKind, Run

LIMITS = Limits(cpu_ms=30_000, memory_mb=2048, output_mb=128)
ELF = b"\x7fELF"
ZIP = b"PK\x03\x04"
LOADED_SEGMENT = 1


@dataclass(frozen=True)
class Compilation:
    source: Source
    variant: Variant
    recipe: Recipe
    tools_identity: str
    """Changes with the back end and with the compiler's version."""

    @property
    def key(self) -> str:
        parts = (self.tools_identity, self.recipe.build, self.source.language, dict(self.recipe.files))
        return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]

    def job(self) -> Job:
        recipe = self.recipe
        compiler = Program(
            "compiler",
            recipe.build,
            files=recipe.files,
            kind="compiler",
            readable=recipe.readable,
            variables=recipe.variables,
            makes_folders=recipe.build_makes_folders,
        )
        return Job(compiler, LIMITS, collect=recipe.executable)

    def program(self, built: bytes) -> Program:
        """The program, given what `outcome` returned. Raises CompileError."""
        if built and not built.startswith((ELF, ZIP)):
            raise CompileError(built.decode())
        recipe = self.recipe
        program = Program(
            self.key, recipe.run, source=self.source, readable=recipe.readable, variables=recipe.variables
        )
        if not recipe.executable:
            return replace(program, files=recipe.files)
        if built.startswith(ZIP):
            return replace(program, files={recipe.executable: built})
        kind: ProgramKind = "sanitized" if self.variant in ("sanitized", "debug") else "program"
        return replace(program, executable=built, kind=kind, static_kb=_static_kb(built))


def outcome(run: Run) -> bytes:
    """What is cached of a compiler's run: the executable (nothing, for a script) or the diagnostics."""
    if run.ok:
        return run.collected
    if not run.ended_by_itself or "signal terminated program" in run.stderr:
        # A busy machine can cause this too, so it is raised and never cached.
        raise CompilerStopped(
            "The compiler ran out of time, memory or disk space on this source. "
            "Look for a huge initialised array or a deep template, or try again when the machine is less busy."
        )
    return shorten(run.stderr.strip() or f"The compiler ended with status {run.status}.", 6000).encode()


def _static_kb(executable: bytes) -> int:
    """The memory that a 64-bit ELF file asks for beyond its own bytes."""
    (table,) = struct.unpack_from("<Q", executable, 32)
    entry_size, entries = struct.unpack_from("<HH", executable, 54)
    headers = (struct.unpack_from("<I28xQQ", executable, table + index * entry_size) for index in range(entries))
    return sum(in_memory - in_file for kind, in_file, in_memory in headers if kind == LOADED_SEGMENT) >> 10

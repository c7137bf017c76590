"""What the sandbox is asked to do, and what it reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from solvita.core.errors import SandboxError, SolvitaError
from solvita.languages import Source

ProgramKind = Literal["program", "sanitized", "compiler"]
"""Decides what the supervisor allows it."""
StopReason = Literal["-", "cpu", "idle", "wall", "memory", "threads", "output", "partner", "fault"]
"""`partner`: the other side of a dialogue had ended. `fault`: the supervisor could not run it."""


class CompileError(SolvitaError):
    """The message is the compiler's diagnostics."""


class CompilerStopped(CompileError):
    """It ran out of time, memory or space."""


class SandboxDied(SandboxError):
    """The supervisor went away or could not start a program."""


class NotInstalled(SandboxError):
    """A toolchain or a library that a program needs is missing, which says nothing about the program."""


@dataclass(frozen=True)
class Limits:
    cpu_ms: int
    memory_mb: int
    output_mb: int = 64


@dataclass(frozen=True)
class Program:
    """Ready to run: an executable with its arguments, or a command line with the files that it needs."""

    key: str
    arguments: tuple[str, ...]
    executable: bytes | None = field(default=None, repr=False)
    files: Mapping[str, str | bytes] = field(default_factory=dict, repr=False)
    kind: ProgramKind = "program"
    static_kb: int = 0
    """The size of its global data, which counts against the memory limit whether touched or not."""
    source: Source = field(default=Source(code=""), repr=False)
    readable: tuple[str, ...] = ()
    """Single files of the system that it may read, besides those that every program may."""
    variables: tuple[str, ...] = ()
    """Added to its environment, each as `NAME=value`."""
    makes_folders: bool = False
    """Whether a compiler may make folders inside its own."""


@dataclass(frozen=True)
class TracedProgram:
    """A build that says which of its lines ran, in the file `languages.TRACE_FILE`."""

    program: Program
    lines: tuple[int, ...]
    """The lines that can be expected to run."""


@dataclass(frozen=True)
class Job:
    program: Program
    limits: Limits
    stdin: str = ""
    arguments: tuple[str, ...] = ()
    files: Mapping[str, str] = field(default_factory=dict)
    collect: str | None = None
    """A file that the program writes, to be sent back."""


@dataclass(frozen=True)
class Run:
    status: int
    """The exit status, or minus the signal."""
    cpu_ms: int
    wall_ms: int
    memory_kb: int
    ended_first: bool
    """In a dialogue, whether it ended before the other side."""
    stopped: StopReason
    """Why the supervisor stopped it; `-` if it ended by itself."""
    stdout: str
    stderr: str
    collected: bytes

    @property
    def ended_by_itself(self) -> bool:
        return self.stopped == "-"

    @property
    def ok(self) -> bool:
        return self.status == 0 and self.ended_by_itself

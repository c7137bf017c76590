"""Confined compiling and running."""

from solvita.sandbox.jobs import CompileError, Job, Limits, NotInstalled, Program, Run, SandboxDied, TracedProgram
from solvita.sandbox.sandbox import Sandbox

__all__ = ["CompileError", "Job", "Limits", "NotInstalled", "Program", "Run", "Sandbox", "SandboxDied", "TracedProgram"]

"""Data sets, each read into the same record."""

from solvita.bench.datasets.loading import load
from solvita.bench.datasets.task import KnownSubmission, Skipped, Task, Variable

__all__ = ["KnownSubmission", "Skipped", "Task", "Variable", "load"]

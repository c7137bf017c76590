"""Data sets, each read into the same record."""

from solvita.bench.datasets.loading import load
from solvita.bench.datasets.task import Skipped, Submission, Task, Variable

__all__ = ["Skipped", "Submission", "Task", "Variable", "load"]

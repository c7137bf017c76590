"""Where artifacts are put to work: which inputs are valid, and what their answers are."""

from solvita.testing.kit import Kit, Trust, trusted
from solvita.testing.lab import Lab

__all__ = ["Kit", "Lab", "Trust", "trusted"]

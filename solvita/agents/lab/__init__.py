"""Where artifacts are put to work: which inputs are valid, and what their answers are."""

from solvita.agents.lab.kit import Kit, Trust, trusted
from solvita.agents.lab.lab import Lab

__all__ = ["Kit", "Lab", "Trust", "trusted"]

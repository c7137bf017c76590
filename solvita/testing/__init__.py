"""A problem's kit, its inputs and their answers, how far each answer is trusted, and the search that feeds them."""

from solvita.testing.kit import Kit, Trust, trusted
from solvita.testing.lab import Lab

__all__ = ["Kit", "Lab", "Trust", "trusted"]

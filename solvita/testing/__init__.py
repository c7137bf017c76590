"""A problem's kit, its inputs and their answers, how far each answer is trusted, and the search that feeds them.

The `Recorder` runs programs and writes down facts. `evidence/` derives every result from those facts.
"""

from solvita.testing.evidence.facts import Trust
from solvita.testing.kit import Kit
from solvita.testing.lab import Lab

__all__ = ["Kit", "Lab", "Trust"]

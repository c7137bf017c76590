"""Checks a program against itself, on inputs that no reference can answer. A difference makes it suspect."""

from solvita.testing.self_checks.checks import SelfChecks
from solvita.testing.self_checks.subject import Difference

__all__ = ["Difference", "SelfChecks"]

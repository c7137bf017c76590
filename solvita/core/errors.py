"""Failures that a user can act on. Each message is one line that names the cause and the remedy."""


class SolvitaError(Exception):
    exit_status = 1


class BadInput(SolvitaError):
    """Wrong usage, or a file or argument that cannot be understood."""

    exit_status = 2


class EnvironmentFault(SolvitaError):
    """Something that Solvita depends on is not working. It says nothing about the solution."""

    exit_status = 3


class SandboxError(EnvironmentFault):
    pass


class ModelError(EnvironmentFault):
    pass


class StoreError(EnvironmentFault):
    pass


class BudgetExhausted(SolvitaError):
    """A time, token or money budget ran out."""

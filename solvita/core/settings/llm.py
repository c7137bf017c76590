from solvita.core.settings.section import Section


class LlmSettings(Section):
    """How models are called."""


class BudgetSettings(Section):
    """What one run may spend."""

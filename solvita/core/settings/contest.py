from solvita.core.settings.section import Section


class ContestSettings(Section):
    """How the TUI plays a round."""

from solvita.core.settings.section import Section


class LoopSettings(Section):
    """How far the closed loop goes."""

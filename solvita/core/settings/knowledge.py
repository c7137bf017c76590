from solvita.core.settings.section import Section


class KnowledgeSettings(Section):
    """How the networks advise and learn."""

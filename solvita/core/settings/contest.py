from pathlib import Path

from pydantic import Field, PositiveInt

from solvita.core.settings.section import Section


class ContestSettings(Section):
    """How the TUI plays a round."""

    template: Path | None = None
    """A file, in any language, that each problem's solution file starts as; by default a short C++ one."""
    minutes: PositiveInt | None = None
    """How long a round lasts, from its first problem. Without it the clock counts up."""
    solve_on_arrival: bool = False
    """Whether a new round starts solving each problem as it arrives."""
    handle: str | None = None
    """Your Codeforces handle. With it, verdicts are picked up from the public API and recorded."""
    poll_seconds: float = Field(10, ge=2)
    """How often Codeforces is asked for verdicts."""
    api_url: str = "https://codeforces.com/api"
    """Where Codeforces' API is, if you use a mirror."""

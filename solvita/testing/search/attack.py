"""What a file in attacks/ must say."""

from collections.abc import Callable
from dataclasses import dataclass

from solvita.testing.evidence.facts import Route
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, InputStream, Watcher


@dataclass(frozen=True)
class Attack:
    """One way to make inputs with no model."""

    name: str
    route: Route
    inputs: Callable[[Search], DrawnInputs]
    """It yields nothing where the attack does not apply, as when it needs a spec and there is none."""
    share: float
    """Its weight in the sharing of time. One that runs out of inputs leaves its share to the others."""
    position: int
    """Its place in the order, until the Hacker's network has learned a better one."""
    fewest: int = 1
    """Until it has run this many inputs, it has not had its turn."""
    applies: Callable[[Search], bool] = lambda search: True
    """Asked before each turn, for an attack that waits on what the others find."""
    wants_more: Callable[[Search], bool] = lambda search: False
    """Whether it should get a little more time after all have had their turn."""
    fits_spec: bool = True
    watcher: Watcher = "references"
    heavy: bool = False

    def stream(self, search: Search) -> InputStream:
        return InputStream(self.name, self.route, self.inputs(search), self.fits_spec, self.watcher, self.heavy)

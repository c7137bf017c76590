"""What each tool does. Importing this imports the whole library."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, Self

from solvita.core.settings import Settings
from solvita.knowledge import Knowledge
from solvita.loop import Solvita

from ..arguments import Arguments
from ..resources import Resources
from ..results import Result
from .caller import Caller
from .certifying import certify
from .hacking import hack
from .planning import plan
from .problems import add_problem, record_outcome
from .solving import solve
from .standalone import run, search_knowledge

Handler = Callable[[Caller, Any], Awaitable[Result]]
HANDLERS: tuple[Handler, ...] = (add_problem, plan, certify, solve, hack, record_outcome, run, search_knowledge)


@dataclass(frozen=True)
class Workbench(Caller):
    resources: Resources

    @classmethod
    def open(cls, settings: Settings, *, local: bool) -> Self:
        app = Solvita(settings)
        app.knowledge = Knowledge.open(settings)  # now, off the event loop
        return cls(app, local, Resources(app))

    async def call(self, tool: str, given: Arguments) -> Result:
        return await next(each for each in HANDLERS if each.__name__ == tool)(self, given)

"""Calls a tool by its name. Importing this imports all of Solvita, which is slow."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, Self

from solvita.core.settings import Settings
from solvita.knowledge import Knowledge
from solvita.loop import Solvita

from ..arguments import Arguments
from ..resources import Resources
from ..results import ToolResult
from .add_problem import add_problem
from .certify import certify
from .check import check
from .compare import compare
from .context import ToolContext
from .hack import hack
from .plan import plan
from .record_outcome import record_outcome
from .run import run
from .search_knowledge import search_knowledge
from .solve import solve

Handler = Callable[[ToolContext, Any], Awaitable[ToolResult]]
HANDLERS: tuple[Handler, ...] = (
    check,
    compare,
    add_problem,
    plan,
    certify,
    solve,
    hack,
    record_outcome,
    run,
    search_knowledge,
)


@dataclass(frozen=True)
class Toolbox(ToolContext):
    resources: Resources

    @classmethod
    def open(cls, settings: Settings, *, local: bool) -> Self:
        app = Solvita(settings)
        app.knowledge = Knowledge.open(settings)  # now, off the event loop
        return cls(app, local, Resources(app))

    async def call(self, tool: str, given: Arguments) -> ToolResult:
        return await next(each for each in HANDLERS if each.__name__ == tool)(self, given)

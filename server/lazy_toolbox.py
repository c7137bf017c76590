"""Opens the toolbox in the background once the tools have been listed, so that the server starts fast."""

import asyncio
import logging
from concurrent.futures import Future
from typing import TYPE_CHECKING

from solvita.core.concurrency import in_background
from solvita.core.errors import SolvitaError
from solvita.core.settings import Settings

if TYPE_CHECKING:
    from .tools.toolbox import Toolbox

# Long enough for the list of tools to leave before imports compete for the interpreter.
WARMING_DELAY = 0.1
logger = logging.getLogger(__name__)


class LazyToolbox:
    def __init__(self, settings: Settings, *, local: bool) -> None:
        self._settings, self._local = settings, local
        self._opening: Future[Toolbox] | None = None
        self._warming: asyncio.Task[None] | None = None

    async def opened(self) -> "Toolbox":
        """Raises StoreError, and tries again when it is next asked."""
        if self._opening is None or (self._opening.done() and self._opening.exception()):
            self._opening = in_background(self._open)
        return await asyncio.wrap_future(self._opening)

    def warm(self) -> None:
        self._warming = self._warming or asyncio.create_task(self._warm())

    async def close(self) -> None:
        if self._warming:
            self._warming.cancel()
        if self._opening and self._opening.done() and not self._opening.exception():
            await self._opening.result().app.close()

    async def _warm(self) -> None:
        await asyncio.sleep(WARMING_DELAY)
        try:
            await (await self.opened()).app.sandbox.start()
        except SolvitaError as error:
            logger.warning("%s", error)  # and the first call that needs it is told the same

    def _open(self) -> "Toolbox":
        from .tools.toolbox import Toolbox

        return Toolbox.open(self._settings, local=self._local)

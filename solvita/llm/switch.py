"""The switch that turns model calls off."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from solvita.llm.errors import ModelOff


class Switch:
    """Turns models off while work is under way. Use it from the event loop's thread."""

    def __init__(self) -> None:
        self.on = True
        self._in_flight: set[asyncio.Timeout] = set()

    def turn(self, on: bool) -> None:
        self.on = on
        while not on and self._in_flight:
            self._in_flight.pop().reschedule(0)

    def check(self) -> None:
        if not self.on:
            raise _switched_off()

    @asynccontextmanager
    async def guard(self) -> AsyncIterator[None]:
        """Cancels its block, with ModelOff, the moment the switch is turned off."""
        self.check()
        scope = asyncio.timeout(None)
        try:
            async with scope:
                self._in_flight.add(scope)
                yield
        except TimeoutError:
            if scope.expired():
                raise _switched_off() from None
            raise
        finally:
            self._in_flight.discard(scope)


def _switched_off() -> ModelOff:
    return ModelOff("The model is switched off. Switch it on to carry on.")

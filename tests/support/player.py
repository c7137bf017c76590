"""Plays the terminal app with Textual's pilot, and reads what is on its screen."""

import asyncio
from contextlib import asynccontextmanager

from solvita.tui.app import SolvitaApp
from solvita.tui.screens.round import RoundScreen
from support.rounds import until
from support.scripted import scripted_app

from solvita.knowledge import Knowledge


class Player:
    def __init__(self, pilot):
        self.pilot, self.app, self.press = pilot, pilot.app, pilot.press

    @property
    def round(self):
        return self.app.round

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    async def sees(self, *texts):
        try:
            await until(lambda: all(text in "\n".join(self.lines) for text in texts))
        except TimeoutError:
            raise AssertionError("\n".join([f"Not all of {texts} are on the screen:", *self.lines])) from None

    async def click(self, text):
        await self.sees(text)
        y, line = next((y, line) for y, line in enumerate(self.lines) if text in line)
        await self.pilot.click(offset=(line.index(text), y))

    async def fill(self, *texts):
        """Put these in the dialog's fields, and save."""
        fields = await until(lambda: list(self.app.screen.query("Input, TextArea")))
        for field, text in zip(fields, texts, strict=False):
            setattr(field, "text" if hasattr(field, "load_text") else "value", text)
        await self.press("ctrl+s")

    async def add(self, *problems):
        problems = await self.app.round_thread.call(lambda: self.round.add(problems))
        await self.sees(" accepted")
        return problems

    async def told(self, text):
        await until(lambda: any(text in note.message for note in self.app._notifications))

    async def settled(self):
        await asyncio.sleep(0.3)
        await self.app.workers.wait_for_complete()
        await self.pilot.pause(0.3)


def app_for(settings, sandbox, folder, model=None, *, first_run=False, **changes):
    if not first_run:
        with Knowledge.open(settings) as knowledge:
            knowledge.set_state("tui greeted", "yes")
    return SolvitaApp(lambda: scripted_app(settings, sandbox, model, **changes), lambda: RoundScreen, folder, 0)


@asynccontextmanager
async def playing(app, size=(80, 24)):
    async with app.run_test(size=size) as pilot:
        player = Player(pilot)
        await until(lambda: len(app.screen_stack) > 1)
        await player.sees("Solvita")
        yield player

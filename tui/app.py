"""The app paints at once. The library, the store and the sandbox are opened behind that."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from textual import work
from textual.app import App, ComposeResult, SystemCommand
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Static

from solvita.core.errors import SolvitaError

from .render import plain
from .round_thread import Opener, RoundThread
from .theme import DARK, LIGHT

if TYPE_CHECKING:
    from solvita.contest import Round


class SolvitaApp(App[Exception]):
    """It exits with the error that kept the round from opening, if there was one."""

    TITLE = "Solvita"
    CSS_PATH = "app.tcss"
    BINDINGS = [Binding("q", "quit", show=False)]
    round: "Round"

    def __init__(
        self, opener: Opener, load_screen: Callable[[], type[Screen[None]]], folder: Path, port: int | None = None
    ) -> None:
        """`opener` and `load_screen` are slow, so both are called on the round's thread, after the first paint."""
        super().__init__()
        self._load_screen = load_screen
        self.round_thread = RoundThread(opener, folder, port)
        self.animation_level = "none"
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        self.theme = DARK.name

    def compose(self) -> ComposeResult:
        yield Static("[b $primary]Solvita[/]\n\n[$muted]Opening the round…[/]", id="opening")

    def on_mount(self) -> None:
        self.call_after_refresh(self._open_round)

    async def on_unmount(self) -> None:
        await self.round_thread.close()

    @work
    async def _open_round(self) -> None:
        try:
            self.round = await self.round_thread.open()
        except SolvitaError as error:
            self.exit(error)
            return
        if await self.recall("theme") == LIGHT.name:
            self.theme = LIGHT.name
        main_screen = await self.round_thread.call(self._load_screen)
        await self.push_screen(main_screen())

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        """The palette has every key of the screen that has a description."""
        for binding in screen.BINDINGS:
            if isinstance(binding, Binding) and binding.tooltip:
                key = self.get_key_display(binding)
                yield SystemCommand(binding.tooltip, f"key: {key}", self._runner(binding.action, screen))

    def _runner(self, action: str, screen: Screen[Any]) -> Callable[[], object]:
        return lambda: screen.call_next(screen.run_action, action)

    def tell(self, text: str, tone: str = "plain") -> None:
        self.notify(
            plain(text[:400]),
            severity="error" if tone == "bad" else "warning" if tone == "warning" else "information",
            timeout=8 if tone in ("bad", "warning") else 3,
            markup=False,
        )

    async def try_step(self, step: Callable[[], object]) -> bool:
        """Do `step` on the round's thread. If it is refused, say why."""
        try:
            await self.round_thread.call(step)
        except SolvitaError as error:
            self.tell(str(error), "warning")
            return False
        return True

    async def recall(self, name: str) -> object:
        return await self.round_thread.call(lambda: self.round.app.knowledge.get_state(f"tui {name}"))

    def remember(self, name: str, value: str) -> None:
        self.run_worker(self.try_step(lambda: self.round.app.knowledge.set_state(f"tui {name}", value)))

    def action_toggle_dark(self) -> None:
        self.theme = LIGHT.name if self.current_theme.dark else DARK.name
        self.remember("theme", self.theme)

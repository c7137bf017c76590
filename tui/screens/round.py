"""The main screen: the whole round, or one problem of it."""

from rich.text import Text
from textual import events, work
from textual.app import ComposeResult
from textual.binding import Binding

from solvita.core.errors import SolvitaError

from ..render import key_hints
from ..render.status import top_line
from ..widgets import Bar, Rows
from . import keys
from .actions import ProblemActions
from .dialogs import ChoiceDialog, FormDialog, QuestionDialog, TextDialog, editor
from .knowledge import KnowledgeScreen
from .overview import Overview
from .problem import PANES, ProblemPanel
from .setup import SetupDialog

_SYNC_SECONDS = 0.1
_PASTE_SHOWN = 20_000


class RoundScreen(ProblemActions):
    """It looks at the round ten times a second, so that no flood of events can make it draw more often."""

    AUTO_FOCUS = ""
    BINDINGS = [
        *(binding for section in keys.SECTIONS.values() for binding in section),
        Binding("tab", "next_pane(1)"),
        Binding("shift+tab", "next_pane(-1)"),
    ]

    def compose(self) -> ComposeResult:
        self.top, self.bottom = Bar(classes="chrome"), Bar(classes="chrome")
        self.overview, self.panel = Overview(), ProblemPanel()
        yield from (self.top, self.overview, self.panel, self.bottom)

    def on_mount(self) -> None:
        self.shown = self.app.round.state.shown
        self.opened = self.round_problem is not None
        self._current: str | None = None
        self.sync()
        self.set_interval(_SYNC_SECONDS, self.sync)
        self._greet()

    @work
    async def _greet(self) -> None:
        if not await self.app.recall("greeted"):
            await self.app.push_screen_wait(SetupDialog(self.app.round))
            self.app.remember("greeted", "yes")

    def sync(self) -> None:
        round, width = self.app.round, self.app.size.width - 2
        while round.news:
            note = round.news.popleft()
            self.app.tell(note.text, note.tone)
        if not self.is_current:
            return
        if not self.round_problem:
            self.shown, self.opened = next((each.entry.id for each in round.problems), None), False
        round_problem = self.round_problem
        if round_problem and self._current != (current := round_problem.view.attempt.current):
            self._current, self.digest = current, None
        self.top.show(top_line(round, width))
        self.overview.display, self.panel.display = not self.opened, self.opened
        if round_problem and self.opened:
            self.panel.sync(round, round_problem, self.digest)
            if self.panel not in (self.focused.ancestors if self.focused else ()):
                self.panel.activate(self.panel.active)
        else:
            self.overview.sync(round, self.shown)
            self.set_focus(self.overview.table if round_problem else None, scroll_visible=False)
        self.bottom.show(
            key_hints(
                keys.hints(empty=not round_problem, opened=self.opened, busy=bool(round_problem and round_problem.job)),
                width,
            )
        )

    def _go(self, problem_id: str | None, *, opened: bool) -> None:
        self.digest = self.digest if problem_id == self.shown else None
        self.shown, self.opened = problem_id, opened
        self.sync()
        self.ask(lambda: self.app.round.show(problem_id if opened else None))

    def on_resize(self) -> None:
        self.call_after_refresh(self.sync)

    def on_rows_moved(self, event: Rows.Moved) -> None:
        if not self.opened:
            self.shown, self.digest = event.key, None
        self.sync()

    def on_rows_chosen(self, event: Rows.Chosen) -> None:
        if not self.opened:
            self._go(event.key, opened=True)

    def action_overview(self) -> None:
        self._go(self.shown, opened=False)

    def action_open(self, place: int) -> None:
        if problems := self.app.round.problems:
            self._go(problems[place % len(problems)].entry.id, opened=True)

    def action_step(self, step: int) -> None:
        if round_problem := self.round_problem:
            self.action_open(self.app.round.problems.index(round_problem) + (step if self.opened else 0))

    def action_pane(self, name: str) -> None:
        if self.round_problem:
            self.panel.display = True
            self.panel.activate(name or self.panel.active)
            self._go(self.shown, opened=True)

    def action_next_pane(self, step: int) -> None:
        self.action_pane(PANES[(PANES.index(self.panel.active) + (step if self.opened else 0)) % len(PANES)])

    def action_step_program(self, step: int) -> None:
        if (round_problem := self.round_problem) and (program := self.program):
            programs = round_problem.view.programs
            self.digest = programs[min(max(program.number - 1 + step, 0), len(programs) - 1)].digest
            self.action_pane("code" if self.panel.active in ("statement", "agents") else "")

    def action_replies(self) -> None:
        self.panel.replies = not self.panel.replies
        self.action_pane("agents")

    def action_zoom(self) -> None:
        self.panel.zoomed = not self.panel.zoomed
        self.sync()

    @work
    async def action_copy_input(self) -> None:
        if (round_problem := self.round_problem) and (name := self.panel.tests.rows.key if self.opened else None):
            try:
                await self.copy(
                    await self.app.round_thread.call(lambda: round_problem.test_input(name)), f"the input of {name}"
                )
            except SolvitaError as error:
                self.app.tell(str(error), "warning")
        else:
            self.app.tell("Choose a test first: press 3 to list the tests.", "warning")

    def action_add(self, text: str = "") -> None:
        intro = "Paste a statement, or give a saved page, a package, a folder, a URL or a stored problem's id."
        self.app.push_screen(
            FormDialog("Add problems", self.app.round.add_pasted, editor(text), intro=intro, tall=True)
        )

    @work
    async def on_paste(self, event: events.Paste) -> None:
        text = event.text.replace("\r\n", "\n").replace("\r", "\n")
        try:
            added = await self.app.round_thread.call(lambda: self.app.round.add_pasted(text))
        except SolvitaError as error:
            self.app.tell(str(error), "warning")
            if len(text) < _PASTE_SHOWN:
                self.action_add(text)
        else:
            self._go(added[0].entry.id, opened=len(added) == 1)

    def action_model(self) -> None:
        self.ask(lambda: self.app.round.turn_model(not self.app.round.switch.on))

    def action_solve_all(self) -> None:
        self.ask(self.app.round.solve_all)

    def action_solve_on_arrival(self) -> None:
        self.ask(lambda: self.app.round.set_solve_on_arrival(not self.app.round.state.solve_on_arrival))

    def action_clock(self) -> None:
        intro = "How long is left? Give minutes or H:MM, or nothing to count up from now."
        self.app.push_screen(QuestionDialog("The clock", intro, self.app.round.set_time_left))

    def action_setup(self) -> None:
        self.app.push_screen(SetupDialog(self.app.round))

    def action_knowledge(self) -> None:
        self.app.push_screen(KnowledgeScreen(self.shown))

    def action_help(self) -> None:
        self.app.push_screen(TextDialog("Help", keys.help_blocks()))

    @work
    async def action_remove(self) -> None:
        if (round_problem := self.round_problem) and await self._sure(
            f"Take {round_problem.label} out of the round", "Its files stay."
        ):
            self.ask(lambda: self.app.round.remove(round_problem))

    @work
    async def action_new_round(self) -> None:
        if await self._sure("Start a new round", "The list and the clock are cleared. Your files stay."):
            self.ask(self.app.round.start_afresh)

    @work
    async def action_leave(self) -> None:
        busy = [round_problem.label for round_problem in self.app.round.problems if round_problem.job]
        if not busy or await self._sure("Quit", f"Work on {', '.join(busy)} will stop. You can carry it on later."):
            self.app.exit()

    async def _sure(self, deed: str, effect: str) -> bool:
        answer = await self.app.push_screen_wait(
            ChoiceDialog(f"{deed}?", effect, {"yes": Text(deed), "no": Text("Go back")})
        )
        return answer == "yes"

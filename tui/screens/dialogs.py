"""Small questions. A form stays open, with all that was typed, until the round has accepted it."""

from collections.abc import Callable, Iterable, Sequence

from rich.text import Text
from textual import getters, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input, Label, Static, TextArea

from solvita.core.errors import SolvitaError

from ..app import SolvitaApp
from ..render import KeyHint, TextBlock, key_hints, plain
from ..widgets import Bar, Page, Rows


class Dialog(ModalScreen[str | None]):
    """Dismissed with None when it is cancelled."""

    app = getters.app(SolvitaApp)
    BINDINGS = [Binding("escape", "cancel")]
    KEYS: list[KeyHint] = []

    def __init__(self, title: str, *body: Widget, intro: str = "", tall: bool = False) -> None:
        super().__init__(classes="tall" if tall else "")
        self._title, self._body = title, list(body)
        if intro:
            self._body.insert(0, Static(plain(intro), markup=False))

    def compose(self) -> ComposeResult:
        with Vertical(id="dialog") as frame:
            frame.border_title = Text(plain(self._title))
            yield from self._body
            yield Static(id="error", markup=False)
            keys = Bar(id="dialog-keys")
            yield keys
        keys.show(key_hints([*self.KEYS, KeyHint("esc", "close", "cancel")], 70))

    def action_cancel(self) -> None:
        self.dismiss(None)


class TextDialog(Dialog):
    BINDINGS = [Binding("q,question_mark", "cancel")]

    def __init__(self, title: str, blocks: Sequence[TextBlock]) -> None:
        page = Page()
        super().__init__(title, page, tall=True)
        page.show(blocks)


class ChoiceDialog(Dialog):
    """Dismissed with the key of the chosen row."""

    KEYS = [KeyHint("enter", "choose", "choose")]

    def __init__(self, title: str, intro: str, options: dict[str, Text], first: str | None = None) -> None:
        self._rows = Rows()
        super().__init__(title, self._rows, intro=intro)
        self._rows.styles.height = min(len(options), 12)
        self._rows.show(list(options), lambda key, _: options[key], None, first)

    def action_choose(self) -> None:
        self._rows.action_choose()

    def on_rows_chosen(self, event: Rows.Chosen) -> None:
        self.dismiss(event.key)


class FormDialog(Dialog):
    """`accept` gets each field's text, on the round's thread, and raises SolvitaError to refuse them."""

    # Not a priority binding, which would overtake keys that the field has yet to read.
    BINDINGS = [Binding("ctrl+s", "submit")]
    KEYS = [KeyHint("ctrl+s", "save", "submit")]

    def __init__(self, title: str, accept: Callable[..., object], *body: Widget, intro: str = "", tall: bool = False):
        super().__init__(title, *body, intro=intro, tall=tall)
        self._accept, self._submitting = accept, False

    def values(self) -> Iterable[object]:
        for field in self.query("Input, TextArea"):
            yield field.text if isinstance(field, TextArea) else field.value if isinstance(field, Input) else ""

    def on_input_submitted(self) -> None:
        self.action_submit()

    def action_submit(self) -> None:
        if not self._submitting:
            self._submitting = True
            self._submit(list(self.values()))

    @work
    async def _submit(self, values: list[object]) -> None:
        try:
            await self.app.round_thread.call(lambda: self._accept(*values))
        except SolvitaError as error:
            complaint = self.query_one("#error", Static)
            complaint.update(plain(str(error)))
            complaint.display, self._submitting = True, False
        else:
            self.dismiss("saved")


class QuestionDialog(FormDialog):
    """A form of one line."""

    KEYS = [KeyHint("enter", "save", "submit")]

    def __init__(self, title: str, intro: str, accept: Callable[[str], object]) -> None:
        super().__init__(title, accept, Input(compact=True), intro=intro)


def editor(text: str = "") -> TextArea:
    return TextArea(plain(text), compact=True, highlight_cursor_line=False)


def columns(*parts: tuple[str, Widget]) -> Horizontal:
    return Horizontal(*(Vertical(Label(title), widget, classes="column") for title, widget in parts))

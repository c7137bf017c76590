"""Three light widgets that draw Rich text line by line. Their cost is that of what is on the screen."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rich.console import RenderableType
from rich.segment import Segment
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widget import Widget

from .render import TextBlock, plain
from .theme import console


def strips(renderable: RenderableType, width: int, dark: bool) -> list[Strip]:
    drawer = console(dark)
    lines = drawer.render_lines(renderable, drawer.options.update(width=width, height=None), pad=False)
    # Whatever a renderer has let through, no control character gets past here to the terminal.
    return [Strip([Segment(plain(text), style) for text, style, control in line if not control]) for line in lines]


@lru_cache(512)
def _drawn(block: TextBlock, width: int, dark: bool) -> list[Strip]:
    return strips(block.make(*block.arguments), width, dark)


def _line(text: Text, width: int, dark: bool) -> Strip:
    text = text.copy()
    text.truncate(width, overflow="ellipsis", pad=True)
    return Strip([Segment(plain(each.text), each.style) for each in text.render(console(dark))])


class _Drawing(Widget):
    """Text that `clickable` has marked runs its action."""

    ALLOW_SELECT = False
    _frame: tuple[object, list[Strip]] | None = None

    @property
    def dark(self) -> bool:
        return self.app.current_theme.dark

    @abstractmethod
    def line(self, y: int, width: int, dark: bool) -> Strip | None:
        """Row `y` as it is drawn; None past the last."""

    def thumb(self) -> range:
        """The rows of the scroll bar's handle."""
        return range(0)

    def redraw(self) -> None:
        self._frame = None
        self.refresh()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self.redraw()

    def render_lines(self, crop: Region) -> list[Strip]:
        # Textual's padding and scroll bars take several times as long to draw as the text does, so these are our own.
        view = (self.outer_size, int(self.scroll_y), self.dark)
        if not self._frame or self._frame[0] != view:
            self._frame = view, self._draw(*view)
        rows = self._frame[1][crop.y : crop.bottom]
        return rows if crop.width == view[0].width else [row.crop(crop.x, crop.right) for row in rows]

    def _draw(self, size: Size, top: int, dark: bool) -> list[Strip]:
        paper, thumb, margins = self.rich_style, self.thumb(), self.styles.padding
        width, rows = max(size.width - margins.width, 0), []
        left, right = Segment(" " * margins.left, paper), Segment(" " * margins.right, paper)
        handle = Segment("▐".rjust(margins.right), paper + console(dark).get_style("faint"))
        for y in range(size.height):
            line = self.line(top + y, width, dark) or Strip([], 0)
            line = line.crop(0, width) if line.cell_length > width else line
            text = [Segment(text, paper + style) for text, style, _ in line]
            gap = Segment(" " * (width - line.cell_length), paper)
            rows.append(Strip([left, *text, gap, handle if y in thumb else right], size.width))
        for line_filter in self.get_line_filters() if self.app.no_color else ():
            rows = [row.apply_filter(line_filter, self.background_colors[1]) for row in rows]
        return rows

    async def on_click(self, event: events.Click) -> None:
        if action := event.style.meta.get("action"):
            await self.app.run_action(action, self.screen)


class Bar(_Drawing):
    """A line or a few, cut to fit."""

    _texts: Sequence[Text] = ()

    def show(self, *texts: Text) -> None:
        if texts != self._texts:
            self._texts = texts
            self.redraw()

    def line(self, y: int, width: int, dark: bool) -> Strip | None:
        return _line(self._texts[y], width, dark) if y < len(self._texts) else None


class _Scrolling(ScrollView, _Drawing, can_focus=True):
    def set_length(self, lines: int) -> None:
        """A new length needs no new layout of the whole screen."""
        self.set_reactive(Widget.virtual_size, Size(0, lines))
        self.scroll_y = min(self.scroll_y, self.max_scroll_y)
        self.redraw()

    def thumb(self) -> range:
        height, length = self.size.height, self.virtual_size.height
        if length <= height:
            return range(0)
        size = max(height * height // length, 1)
        start = round(self.scroll_y / (length - height) * (height - size))
        return range(start, start + size)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x == self.outer_size.width - 1 and self.thumb():
            self.capture_mouse()
            self.on_mouse_move(event)

    def on_mouse_move(self, event: events.MouseEvent) -> None:
        if self.app.mouse_captured is self:
            self.scroll_to(y=round(event.y / max(self.size.height - 1, 1) * self.max_scroll_y), animate=False)

    def on_mouse_up(self) -> None:
        if self.app.mouse_captured is self:
            self.release_mouse()
            self.suppress_click()


class Page(_Scrolling):
    """Blocks of wrapped text. Each block is drawn once for a width, and remembered."""

    def __init__(self, *, id: str | None = None, follow: bool = False) -> None:
        """With `follow`, it stays at its end as it grows, until the user scrolls up."""
        super().__init__(id=id)
        self._follow = follow
        self._blocks: Sequence[TextBlock] = ()
        self._subject: object = None
        self._laid_out: tuple[object, ...] = (None,)
        self._lines: list[Strip] = []

    def show(self, blocks: Sequence[TextBlock], subject: object = None) -> None:
        """Another `subject` starts from the top again."""
        self._blocks, self._subject = blocks, subject
        self._lay_out()

    def on_resize(self) -> None:
        self._lay_out()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self.call_next(self._lay_out)

    def _lay_out(self) -> None:
        if not self.is_mounted:
            return
        width, height = self.scrollable_content_region.size
        wanted = (self._subject, self._blocks, width, height, self.dark)
        width -= 1  # clear of the scroll bar
        if width < 1 or wanted == self._laid_out:
            return
        fresh, at_end = self._subject != self._laid_out[0], self.scroll_y >= self.max_scroll_y
        self._laid_out = wanted
        self._lines = [line for block in self._blocks for line in _drawn(block, width, self.dark)]
        self.set_length(len(self._lines))
        if self._follow and (fresh or at_end):
            self.scroll_to(y=len(self._lines), animate=False, immediate=True, force=True)
        elif fresh:
            self.scroll_to(y=0, animate=False, immediate=True, force=True)

    def line(self, y: int, width: int, dark: bool) -> Strip | None:
        return self._lines[y] if y < len(self._lines) else None


class Rows(_Scrolling):
    """A list with a cursor. Only the rows in sight are ever made."""

    BINDINGS = [
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("home", "move(-1000000)"),
        Binding("end", "move(1000000)"),
        Binding("enter", "choose"),
    ]

    @dataclass
    class Moved(Message):
        key: str

    @dataclass
    class Chosen(Message):
        key: str

    keys: Sequence[str] = ()
    key: str | None = None
    """Of the row under the cursor."""
    _state: object = None
    _row: Callable[[str, int], Text]

    def show(self, keys: Sequence[str], row: Callable[[str, int], Text], state: object, key: str | None = None) -> None:
        """`row` takes a key and the width. It is asked again only when `state` changes."""
        self._row = row
        if (keys, state) != (self.keys, self._state):
            self.keys, self._state = keys, state
            self.set_length(len(keys))
        self._put_cursor(next((each for each in (key, self.key, *keys[:1]) if each in keys), None))

    def action_move(self, step: int) -> None:
        if self.key is not None:
            self._put_cursor(self.keys[min(max(self.keys.index(self.key) + step, 0), len(self.keys) - 1)])
            self.post_message(self.Moved(self.key))

    def action_choose(self) -> None:
        if self.key is not None:
            self.post_message(self.Chosen(self.key))

    async def on_click(self, event: events.Click) -> None:
        if self.key is not None and (at := event.y + int(self.scroll_y)) < len(self.keys):
            if self.keys[at] == self.key:
                self.action_choose()
            else:
                self.action_move(at - self.keys.index(self.key))

    def _put_cursor(self, key: str | None) -> None:
        if key != self.key:
            self.key = key
            if key is not None and self.is_mounted and self.size.height:
                self.scroll_to_region(Region(0, self.keys.index(key), 1, 1), animate=False, immediate=True)
            self.redraw()

    def line(self, y: int, width: int, dark: bool) -> Strip | None:
        if y >= len(self.keys):
            return None
        strip = _line(self._row(self.keys[y], width), width, dark)
        return strip.apply_style(console(dark).get_style("cursor")) if self.keys[y] == self.key else strip

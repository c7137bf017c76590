"""Turns the library's records into Rich text. Nothing here reads markup, so users' text stays text."""

import re
from collections.abc import Callable
from typing import NamedTuple, ParamSpec

from rich.console import RenderableType
from rich.style import Style
from rich.text import Text

P = ParamSpec("P")
_UNSAFE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


class TextBlock(NamedTuple):
    """Something to draw, by its recipe, so that equal blocks are drawn once."""

    make: Callable[..., RenderableType]
    arguments: tuple[object, ...]


def block(make: Callable[P, RenderableType], *arguments: P.args, **_: P.kwargs) -> TextBlock:
    return TextBlock(make, arguments)


def plain(text: str) -> str:
    """Control characters become visible signs, so that they cannot drive the terminal."""
    if text.isprintable():
        return text
    return _UNSAFE.sub(lambda found: chr(0x2400 + ord(found[0])) if found[0] < " " else "\ufffd", text).expandtabs(4)


def words(text: str, style: str = "") -> Text:
    return Text(plain(text), style)


def one_line(text: str, style: str = "") -> Text:
    return Text.assemble((plain(" ".join(text[:400].split())), style))


def cell(text: Text | str, width: int, style: str = "", *, right: bool = False) -> Text:
    made = one_line(text, style) if isinstance(text, str) else text.copy()
    made.truncate(max(width, 1), overflow="ellipsis")
    made.align("right" if right else "left", max(width, 1))
    return made


def left_and_right(left: Text, right: Text, width: int) -> Text:
    """One at each end of a line. The left one gives way."""
    return Text.assemble(cell(left, width - right.cell_len - 1), " ", right)


def clickable(text: Text, action: str) -> Text:
    text.stylize(Style.from_meta({"action": action}))
    return text


def pill(text: str, tone: str) -> Text:
    return Text.assemble((f" {text} ", f"pill.{tone}"))


def heading(text: str, width: int = 400) -> Text:
    made = Text.assemble((f"{plain(text)} ", "quiet"), ("─" * width, "faint"), no_wrap=True, overflow="crop")
    made.truncate(width)
    return made


class KeyHint(NamedTuple):
    key: str
    label: str
    action: str


def key_hints(hints: list[KeyHint], width: int) -> Text:
    """The last one always stays, and those before it as far as they fit."""
    shown = [clickable(Text.assemble((key, "key"), (f" {word}", "quiet")), action) for key, word, action in hints]
    while len(shown) > 1 and sum(each.cell_len + 2 for each in shown) - 2 > width:
        del shown[-2]
    return Text("  ").join(shown)


GAP = block(words, " ")

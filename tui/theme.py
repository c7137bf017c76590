"""The two themes, and the named styles that all text is drawn in."""

from functools import cache

from rich.console import Console
from rich.theme import Theme as Styles
from textual.color import Color
from textual.theme import Theme


def _theme(name: str, *, dark: bool, muted: str, line: str, **colours: str) -> Theme:
    variables = {
        "muted": muted,
        "line": line,
        "scrollbar": line,
        "scrollbar-hover": muted,
        "scrollbar-active": colours["primary"],
        **dict.fromkeys((f"scrollbar-background{state}" for state in ("", "-hover", "-active")), colours["background"]),
    }
    return Theme(name, dark=dark, variables=variables, **colours)  # type: ignore[arg-type]


DARK = _theme(
    "solvita-dark",
    dark=True,
    background="#15181e",
    surface="#1d212a",
    panel="#2a303d",
    line="#343b4a",
    muted="#8690a3",
    foreground="#d7dce5",
    primary="#82aaf5",
    secondary="#6fc7cf",
    accent="#c3a1f0",
    success="#86cf94",
    warning="#e6bf73",
    error="#f08591",
)
LIGHT = _theme(
    "solvita-light",
    dark=False,
    background="#fbfaf7",
    surface="#f0eee8",
    panel="#e1e3ea",
    line="#d2d0c9",
    muted="#666c78",
    foreground="#262b35",
    primary="#2a5cc0",
    secondary="#0f727c",
    accent="#7b45ba",
    success="#1e7636",
    warning="#8f5f00",
    error="#bf2a3e",
)


@cache
def console(dark: bool) -> Console:
    theme = DARK if dark else LIGHT
    muted, line, paper = theme.variables["muted"], theme.variables["line"], str(theme.background)

    def tint(colour: str | None) -> str:
        return f"on {Color.parse(paper).blend(Color.parse(str(colour)), 0.16).hex}"

    tones = {
        "plain": theme.foreground,
        "quiet": muted,
        "good": theme.success,
        "warning": theme.warning,
        "bad": theme.error,
        "busy": theme.primary,
    }
    styles = {
        **{name: str(colour) for name, colour in tones.items()},
        **{f"pill.{name}": f"bold {colour} {tint(colour)}" for name, colour in tones.items()},
        "faint": line,
        "key": f"bold {theme.primary}",
        "cursor": f"on {theme.panel}",
        "added": tint(theme.success),
        "removed": tint(theme.error),
        "planner": f"{theme.accent}",
        "solver": f"{theme.primary}",
        "oracle": f"{theme.secondary}",
        "hacker": f"{theme.warning}",
        "code.keyword": f"{theme.accent}",
        "code.type": f"{theme.secondary}",
        "code.function": f"{theme.primary}",
        "code.string": f"{theme.success}",
        "code.number": f"{theme.warning}",
        "code.comment": f"italic {muted}",
        "markdown.s": f"{theme.secondary}",
        "markdown.code": f"{theme.warning}",
        "markdown.block_quote": muted,
        "markdown.hr": line,
        "markdown.table.border": line,
        "markdown.table.header": "bold",
        **{f"markdown.{name}": muted for name in ("item.bullet", "item.number", "link_url")},
        "markdown.link": f"{theme.primary}",
        **{f"markdown.h{level}": f"bold {theme.primary}" for level in range(1, 7)},
    }
    return Console(theme=Styles(styles), color_system="truecolor", markup=False, emoji=False, highlight=False)

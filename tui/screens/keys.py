"""Every key of the round. The help, the palette and the line at the bottom are all made from this list."""

from rich.table import Table
from rich.text import Text
from textual.binding import Binding

from ..render import GAP, KeyHint, TextBlock, block, heading, words
from ..render.status import BADGES
from .setup import RULES


def _key(key: str, action: str, says: str, shown_as: str | None = None) -> Binding:
    return Binding(key, action, says, tooltip=says, key_display=shown_as or key)


SECTIONS = {
    "This problem": [
        _key("s", "solve", "Solve: plan, draft, certify, hack and repair"),
        _key("c", "certify", "Certify a suite of tests"),
        _key("h", "hack", "Hack the program shown"),
        _key("r", "repair", "Repair the program shown"),
        _key("x", "cancel", "Cancel the work on this problem"),
        _key("i", "hint", "Give the Solver a hint"),
        _key("t", "add_test", "Add a test"),
        _key("p", "spec", "Edit the input spec"),
        _key("e", "edit", "Open the program in your editor"),
        _key("y", "copy", "Copy the program"),
        _key("Y", "copy_input", "Copy the input of the test shown"),
        _key("v", "verdict", "Record the judge's verdict"),
    ],
    "The round": [
        _key("a", "add", "Add problems: a paste, a file or a URL"),
        _key("m", "model", "Switch every model call off or on"),
        _key("S", "solve_all", "Solve all that are left"),
        _key("o", "solve_on_arrival", "Solve on arrival, or stop doing so"),
        _key("T", "clock", "Set the clock"),
        _key("delete", "remove", "Take this problem out of the round", "del"),
        _key("N", "new_round", "Start a new round"),
        _key("comma", "setup", "Set up the model and your handle", ","),
    ],
    "Getting about": [
        _key("escape", "overview", "Show the whole round", "esc"),
        _key("left", "step(-1)", "Go to the previous problem", "←"),
        _key("right", "step(1)", "Go to the next problem", "→"),
        _key("1", "pane('statement')", "Show the statement"),
        _key("2", "pane('code')", "Show the code"),
        _key("3", "pane('tests')", "Show the tests"),
        _key("4", "pane('agents')", "Show the agents"),
        _key("left_square_bracket", "step_program(-1)", "Show the previous program", "["),
        _key("right_square_bracket", "step_program(1)", "Show the next program", "]"),
        _key("w", "replies", "Show or hide replies and lessons in full"),
        _key("z", "zoom", "Zoom the pane in or out"),
        _key("k", "knowledge", "Browse the knowledge networks"),
        _key("L", "app.toggle_dark", "Switch between light and dark"),
        _key("question_mark", "help", "Help", "?"),
        _key("q", "leave", "Quit; the round is kept"),
    ],
}
_HINTS = {
    hint.key: hint
    for hint in (
        KeyHint("enter", "open", "pane('')"),
        KeyHint("esc", "round", "overview"),
        KeyHint("s", "solve", "solve"),
        KeyHint("h", "hack", "hack"),
        KeyHint("x", "cancel", "cancel"),
        KeyHint("e", "edit", "edit"),
        KeyHint("y", "copy", "copy"),
        KeyHint("v", "verdict", "verdict"),
        KeyHint("r", "repair", "repair"),
        KeyHint("c", "certify", "certify"),
        KeyHint("i", "hint", "hint"),
        KeyHint("t", "add test", "add_test"),
        KeyHint("p", "input spec", "spec"),
        KeyHint("w", "replies", "replies"),
        KeyHint("z", "zoom", "zoom"),
        KeyHint("a", "add", "add"),
        KeyHint("S", "solve all", "solve_all"),
        KeyHint("T", "clock", "clock"),
        KeyHint(",", "set up", "setup"),
        KeyHint("m", "model", "model"),
        KeyHint("k", "knowledge", "knowledge"),
        KeyHint("^p", "palette", "app.command_palette"),
        KeyHint("q", "quit", "leave"),
        KeyHint("?", "help", "help"),
    )
}
_MEANINGS = {
    "failing": "a sample, a trusted test or the real judge says so",
    "passes samples": "nothing more is known",
    "passes certified tests": "it also passes an accepted suite",
    "survived hacking": "and attacks at the largest sizes found nothing",
}


def hints(*, empty: bool, opened: bool, busy: bool) -> list[KeyHint]:
    """The most useful first."""
    if empty:
        keys = "a , m k ^p q ?"
    elif opened:
        keys = "esc x e y v r c i t p w z m k ^p ?" if busy else "esc s h e y v r c i t p w z m k ^p ?"
    else:
        keys = "enter x a S m k T e y ^p ?" if busy else "enter s a S m k T h e y ^p ?"
    return [_HINTS[key] for key in keys.split()]


def _section(title: str) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(width=3, style="key", justify="right")
    for binding in SECTIONS[title]:
        table.add_row(binding.key_display, binding.description)
    return table


def _meaning(badge: str) -> Text:
    mark, tone = BADGES[badge]
    return Text.assemble((f"  {mark}  {badge:24}", tone), _MEANINGS[badge])


def help_blocks() -> list[TextBlock]:
    keys = [each for title in SECTIONS for each in (block(heading, title), block(_section, title), GAP)]
    files = (
        "Saving a solution file in any editor runs the tests. Beside it, brute.cpp gives answers for certifying and "
        "hacking; witness.cpp, gen.cpp, validator.cpp, checker.cpp and interactor.cpp are used too, in any language."
    )
    return [
        *keys,
        *(block(heading, "Badges"), *(block(_meaning, badge) for badge in _MEANINGS), GAP),
        *(block(heading, "Your files"), block(words, files), GAP),
        *(block(heading, "Contest rules"), block(words, RULES)),
    ]

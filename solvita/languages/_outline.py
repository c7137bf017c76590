"""A program reduced to its structure, for telling whether two programs are the same underneath."""

from dataclasses import dataclass, field

CONSTANT = "<constant>"
PRINT = "<print>"


@dataclass
class Piece:
    """A function, a class, a variable's declaration or a run of statements.

    A word of its body is a name if it is an identifier. So keywords are written as `<for>`, and every literal as
    CONSTANT. Layout, types and the code that only reads the input are left out.
    """

    body: list["str | Piece"] = field(default_factory=list)
    defines: str = ""
    """It matters only if code that runs uses this name. With no name it always matters."""
    is_tool: bool = False
    """Whether it is what templates hold, and seldom a solution itself: a class, or a reader of characters."""

"""Mechanical one-token mistakes in C++ programs, for wrong solutions that nobody chose."""

import random
import re
from collections.abc import Iterator

_SWAPS = {
    "<": ("<=", ">"),
    "<=": ("<", ">="),
    ">": (">=", "<"),
    ">=": (">", "<="),
    "==": ("!=",),
    "!=": ("==",),
    "+": ("-",),
    "-": ("+",),
    "*": ("+",),
    "/": ("*",),
    "%": ("/",),
    "+=": ("-=",),
    "-=": ("+=",),
    "&&": ("||",),
    "||": ("&&",),
    "min": ("max",),
    "max": ("min",),
    "long long": ("int",),
}

# Comments, directives and quoted text are matched first so that nothing inside them is a site. An operator counts only
# with space on both sides, which tells it from a template bracket, a pointer or a sign in normally formatted code.
_TOKEN = re.compile(
    r"""
    //[^\n]* | /\*.*?\*/ | ^[ \t]*\#[^\n]* | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*'
    | (?P<site>
        (?<=\s)(?:[<>+\-]=? | [=!]= | [*/%] | && | \|\|)(?=\s)
        | \b(?:min|max|long\ long)\b
        | (?<![\w.])(?<![\d.][eE][+-])(?:0|[1-9]\d*)(?=[uUlL]*(?![\w.']))
    )
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)


def _replacements(token: str) -> tuple[str, ...]:
    if token.isdigit():
        return str(int(token) + 1), str(int(token) - 1)
    return _SWAPS[token]


def mutants(code: str, seed: int) -> Iterator[str]:
    """Yield every program one edit away from `code`, in an order fixed by `seed`.

    A mutant may fail to compile, or still be right: only judging it tells.
    """
    edits = [
        (match.start(), match.end(), replacement)
        for match in _TOKEN.finditer(code)
        if match["site"]
        for replacement in _replacements(match["site"])
    ]
    random.Random(seed).shuffle(edits)
    for start, end, replacement in edits:
        yield code[:start] + replacement + code[end:]

"""Reads a program: a solution, a checker, a generator."""

import ast
import re
import warnings
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import check_size, plain_lines, plain_spaces, read_text
from solvita.problem.limits import PROGRAM_LIMIT
from solvita.problem.model import Language, Source

LANGUAGES: dict[str, Language] = {
    **dict.fromkeys((".cpp", ".cc", ".cxx", ".c++", ".cp", ".c"), "cpp"),
    **dict.fromkeys((".py", ".py3", ".pyw"), "python"),
}
_HEADERS = (".h", ".hh", ".hpp", ".hxx")
_OTHER_LANGUAGES = {
    "Java": r"^import java\.|\bstatic void main ?\(",
    "C#": r"^using System\b",
    "Rust": r"^(?:pub )?fn main\(",
    "Go": r"^package main$",
    "Kotlin": r"^fun main\(",
}


def read_source(path: Path | str) -> Source:
    """The language goes by the extension. Headers beside it that it includes come along."""
    path = Path(path)
    code = read_text(path, PROGRAM_LIMIT)
    # Notepad appends .txt to whatever name it is given.
    suffix = Path(path.name.lower().removesuffix(".txt")).suffix
    if suffix and suffix not in LANGUAGES:
        raise BadInput(f"{path} is not C++ or Python, going by its extension. Give a .cpp, .cc, .cxx or .py file.")
    if not code.strip():
        raise BadInput(f"{path} is empty. Save the program first.")
    if not suffix:
        return guess_source(code)
    language = LANGUAGES[suffix]
    if language == "python":
        # The text is UTF-8 from here on, whatever the file declared.
        code = re.sub(r"\A((?:.*\n)??[ \t]*#.*?coding[:=][ \t]*)[-\w.]+", r"\1utf-8", code)
    return Source(code=code, language=language, files=_included(code, path.parent) if language == "cpp" else {})


def guess_source(code: str) -> Source:
    """C++ or Python, from the text alone. A broken program gets its likely language, and its errors from there."""
    check_size(len(code), "The program", PROGRAM_LIMIT)
    code = plain_spaces(plain_lines(code))
    if not code.strip():
        raise BadInput("The program is empty. Give its source text.")
    if re.match(r"\s*#include ?[<\"]", code):
        return Source(code=code)
    if _is_python(code):
        return Source(code=code, language="python")
    for name, sign in _OTHER_LANGUAGES.items():
        if re.search(sign, code, re.M):
            raise BadInput(f"The program looks like {name}. Give one in C++ or Python.")
    cpp = re.search(r"#include|\bmain ?\(.{0,60}\)\s*\{|\bstd::|;[ \t]*\}?$", code, re.M)
    python = re.search(r"^[ \t]*(?:def|import|from|elif) |\b(?:print|input|range)\(|:$", code, re.M)
    return Source(code=code, language="python" if python and not cpp else "cpp")


def _is_python(code: str) -> bool:
    with warnings.catch_warnings(action="ignore"):
        try:
            return bool(ast.parse(code).body)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return False


def _included(code: str, folder: Path) -> dict[str, str]:
    """Only headers in the program's own folder: an include must not be a way to read the user's other files."""
    headers: dict[str, str] = {}
    waiting = [code]
    while waiting:
        for name in re.findall(r'^[ \t]*#[ \t]*include[ \t]*"([\w.+-]{1,100})"', waiting.pop(), re.M):
            path = folder / name
            if name not in headers and path.suffix.lower() in _HEADERS and path.is_file() and not path.is_symlink():
                headers[name] = read_text(path, PROGRAM_LIMIT)
                waiting.append(headers[name])
    return headers

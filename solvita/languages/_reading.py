"""Reads a program (a solution, a checker, a generator) and decides its language."""

import re
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import MB, check_size, plain_lines, plain_spaces, read_text
from solvita.languages._registry import ANY_LANGUAGE, ANY_SUFFIX, BY_PRECEDENCE, LANGUAGES, SOURCE_SUFFIXES
from solvita.languages._source import Source

PROGRAM_LIMIT = 4 * MB
# These are refused by name, which says more than another language's compile errors would.
_UNSUPPORTED = {
    "C#": r"^using System\b",
    "Go": r"^package main$",
    "Kotlin": r"^fun main\(",
}


def read_source(path: Path | str, language_name: str | None = None) -> Source:
    """Unless it is named, the language goes by the extension. Headers beside it that it includes come along."""
    path = Path(path)
    code = read_text(path, PROGRAM_LIMIT)
    # Notepad appends .txt to whatever name it is given.
    suffix = Path(path.name.lower().removesuffix(".txt")).suffix
    if suffix and suffix not in SOURCE_SUFFIXES and not language_name:
        raise BadInput(f"{path} is not {ANY_LANGUAGE}, going by its extension. Give a {ANY_SUFFIX} file.")
    if not code.strip():
        raise BadInput(f"{path} is empty. Save the program first.")
    if not suffix and not language_name:
        return guess_source(code)
    language = LANGUAGES[language_name or SOURCE_SUFFIXES[suffix].really(code)]
    files = language.files_beside(code, lambda name: _read_in(path.parent, name))
    return Source(code=language.as_utf8(code), language=language.name, files=files)


def guess_source(code: str, language_name: str | None = None) -> Source:
    """Unless it is named, the language goes by the text. A broken program gets its likely one, and its errors."""
    check_size(len(code), "The program", PROGRAM_LIMIT)
    code = plain_spaces(plain_lines(code))
    if not code.strip():
        raise BadInput("The program is empty. Give its source text.")
    if language_name:
        return Source(code=code, language=language_name)
    for language in BY_PRECEDENCE:
        if language.recognises(code):
            return Source(code=code, language=language.name)
    supported = {language.title for language in LANGUAGES.values()}
    for title, sign in _UNSUPPORTED.items():
        if title not in supported and re.search(sign, code, re.M):
            raise BadInput(f"The program looks like {title}. Give one in {ANY_LANGUAGE}.")
    for language in BY_PRECEDENCE:
        if language.weak_sign.search(code):
            return Source(code=code, language=language.name)
    return Source(code=code)


def _read_in(folder: Path, name: str) -> str | None:
    """Only files in the program's own folder: an include must not be a way to read the user's other files."""
    path = folder / name
    if path.name == name and path.is_file() and not path.is_symlink():
        return read_text(path, PROGRAM_LIMIT)
    return None

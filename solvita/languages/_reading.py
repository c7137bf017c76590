"""Reads a program (a solution, a checker, a generator) with the files that it uses, and decides its language."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from solvita.core.errors import BadInput
from solvita.core.settings.judge import JudgeSettings
from solvita.core.text import MB, as_text, check_size, plain_lines, plain_spaces, read_bytes
from solvita.languages._encodings import UTF8, decode_program, encoding_for_text
from solvita.languages._files import MAIN, FileFinder
from solvita.languages._language import Language
from solvita.languages._registry import ANY_LANGUAGE, ANY_SUFFIX, BY_PRECEDENCE, LANGUAGES, SOURCE_SUFFIXES
from solvita.languages._source import Source

PROGRAM_LIMIT = 4 * MB
MOST_FILES = 500
# These are refused by name, which says more than another language's compile errors would.
_UNSUPPORTED = {
    "C#": r"^using System\b",
    "Go": r"^package main$",
    "Kotlin": r"^fun main\(",
}


class ProgramFiles(NamedTuple):
    source: Source
    paths: tuple[Path, ...]
    """Of the other files that it uses."""


def read_source(path: Path | str, language_name: str | None = None, *, settings: JudgeSettings | None = None) -> Source:
    """Unless it is named, the language goes by the extension. The headers or modules that it uses come along.

    Give `settings` for the user's own program: its files are then found wherever the compiler would find them. Without,
    they come only from its folder and below, so that a downloaded program cannot read the user's other files.
    """
    return read_program_files(Path(path), language_name, settings=settings).source


def read_program_files(
    path: Path, language_name: str | None = None, *, settings: JudgeSettings | None = None
) -> ProgramFiles:
    data = read_bytes(path, PROGRAM_LIMIT)
    code = as_text(data, str(path))
    # Notepad appends .txt to whatever name it is given.
    suffix = Path(path.name.lower().removesuffix(".txt")).suffix
    if suffix and suffix not in SOURCE_SUFFIXES and not language_name:
        raise BadInput(f"{path} is not {ANY_LANGUAGE}, going by its extension. Give a {ANY_SUFFIX} file.")
    if not code.strip():
        raise BadInput(f"{path} is empty. Save the program first.")
    name = language_name or (SOURCE_SUFFIXES[suffix].really(code) if suffix else guess_source(code).language)
    language = LANGUAGES[name]
    code, encoding = decode_program(data, str(path), language)
    alone = Source(code=code, language=name, encodings={} if encoding == UTF8 else {MAIN: encoding})
    if settings is None:
        return _with_files(alone, path.parent, (), within=[path.parent])
    return _with_files(alone, path.parent, _include_folders(language, settings), within=None)


def with_library_files(source: Source, settings: JudgeSettings) -> Source:
    """Add what a program uses from the include folders. It may be anyone's text, so it gets nothing outside them."""
    folders = _include_folders(LANGUAGES[source.language], settings)
    # A relative folder depends on where Solvita happened to be started.
    allowed = [folder for folder in folders if folder.is_absolute()]
    return _with_files(source, None, folders, within=allowed).source if allowed else source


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
            encoding = encoding_for_text(code, language)
            return Source(code=code, language=language.name, encodings={} if encoding == UTF8 else {MAIN: encoding})
    supported = {language.title for language in LANGUAGES.values()}
    for title, sign in _UNSUPPORTED.items():
        if title not in supported and re.search(sign, code, re.M):
            raise BadInput(f"The program looks like {title}. Give one in {ANY_LANGUAGE}.")
    for language in BY_PRECEDENCE:
        if language.weak_sign.search(code):
            return Source(code=code, language=language.name)
    return Source(code=code)


def _include_folders(language: Language, settings: JudgeSettings) -> list[Path]:
    named = [each for variable in language.path_variables for each in os.environ.get(variable, "").split(os.pathsep)]
    # The system's own headers belong to the user's compiler, and the sandbox has those of its own.
    return [
        folder
        for folder in (*settings.include_dirs, *map(Path, filter(None, named)))
        if not any(os.path.exists(folder / header) for header in ("stdio.h", "cstdio"))
    ]


def _with_files(
    source: Source, own_folder: Path | None, include_folders: Sequence[Path], within: Sequence[Path] | None
) -> ProgramFiles:
    language, encodings, sizes = LANGUAGES[source.language], dict(source.encodings), list[int]()

    def read(name: str, path: Path) -> str | None:
        if not os.path.isfile(path) or (within is not None and not any(_lies_in(path, each) for each in within)):
            return None
        data = read_bytes(path, PROGRAM_LIMIT)
        sizes.append(len(data))
        if len(sizes) > MOST_FILES or sum(sizes) > 4 * PROGRAM_LIMIT:
            raise BadInput(f"The program uses more than {MOST_FILES:,} files or 16 MB of them. Include less.")
        text, encoding = decode_program(data, str(path), language)
        if encoding != UTF8:
            encodings[name] = encoding
        return text

    finder = FileFinder(source.files, own_folder, include_folders, read)
    files = {**source.files, **language.find_files(source.code, finder)}
    found = Source(code=source.code, language=source.language, files=files, encodings=encodings)
    return ProgramFiles(found, tuple(finder.paths.values()))


def _lies_in(path: Path, folder: Path) -> bool:
    """Wherever its links lead. Hidden files, such as those of .git, are no part of a library."""
    path, folder = path.resolve(), folder.resolve()
    return path.is_relative_to(folder) and not any(part.startswith(".") for part in path.relative_to(folder).parts)

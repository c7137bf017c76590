"""Follows a C or C++ program's includes as the compiler would, and lays its headers out for the sandbox."""

import posixpath
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count

from solvita.languages._cpp.directives import Directive, Macros, read_directives
from solvita.languages._cpp.header_search import find_header
from solvita.languages._files import MAIN, FileFinder

TESTLIB = "testlib.h"
_MISSING_HEADER = re.compile(r"fatal error: (?P<name>.+): (?:No such file or directory|Permission denied)")


def follow(code: str, finder: FileFinder, macros: Macros) -> dict[str, list[tuple[Directive, str | None]]]:
    """For the program and each file that it may include: its includes, each with the name of its file."""
    found: dict[str, list[tuple[Directive, str | None]]] = {}
    waiting = [MAIN]
    while waiting:
        if (name := waiting.pop()) in found:
            continue
        directives = read_directives(finder.texts.get(name, code), macros).directives
        found[name] = [
            (each, find_header(each.rest, name, finder))
            for each in directives
            if each.verb in ("include", "has_include")
        ]
        waiting += [target for _, target in found[name] if target]
    return found


def laid_out(code: str, files: Mapping[str, str], main_file: str, macros: Macros) -> dict[str, str]:
    """The files of one build, all in one folder, with their includes changed to match. No line moves."""
    # A package's own testlib.h would follow another convention for arguments and exit statuses.
    finder = FileFinder({name: text for name, text in files.items() if posixpath.basename(name) != TESTLIB})
    includes = follow(code, finder, macros)
    texts = {name: finder.texts.get(name, code) for name in includes}
    unresolved = {each.rest[1:-1] for each, target in chain(*includes.values()) if not target}
    taken = {main_file, posixpath.splitext(main_file)[0], *unresolved}
    new_names, by_text = {MAIN: main_file}, dict[str, str]()
    for name in sorted(texts.keys() - {MAIN}):
        # A file that is reached by two paths must stay one file, or `#pragma once` would not know it.
        is_twin = texts[name] in by_text and read_directives(texts[name], macros).says_once
        new_names[name] = by_text[texts[name]] if is_twin else _free_name(name, taken)
        by_text[texts[name]] = new_names[name]
        taken.add(new_names[name])

    def changes(name: str) -> Iterator[tuple[tuple[int, int], str]]:
        for directive, target in includes[name]:
            if target or directive.rest.endswith(f'/{TESTLIB}"'):
                old = texts[name][slice(*directive.span)]
                yield directive.span, old.replace(directive.rest, f'"{new_names[target] if target else TESTLIB}"', 1)

    return {new_names[name]: replaced(text, changes(name)) for name, text in texts.items()}


def replaced(text: str, changes: Iterable[tuple[tuple[int, int], str]]) -> str:
    """`changes` are spans of the text, in order, each with what takes its place."""
    parts, copied = [], 0
    for (start, end), new in changes:
        parts += [text[copied:start], new]
        copied = end
    return "".join([*parts, text[copied:]])


def missing_header(diagnostics: str) -> str | None:
    return found["name"] if (found := _MISSING_HEADER.search(diagnostics)) else None


def hint_for_missing(header: str) -> str:
    if header.startswith("atcoder/"):
        return (
            "The AtCoder Library was not found. Download it from https://github.com/atcoder/ac-library, and name the "
            "folder that holds `atcoder` in the setting judge.include_dirs."
        )
    if header.lower() in ("windows.h", "conio.h", "intrin.h", "stdafx.h", "pch.h"):
        return f"{header} belongs to Windows, and programs are built for Linux. Remove that include."
    return (
        f"{header} was not found. Check its name, or name the folder that holds it in the setting judge.include_dirs. "
        "A program that is given as text can include files only from those folders."
    )


def _free_name(name: str, taken: set[str]) -> str:
    """Its own where possible, since the compiler's messages show it."""
    plain = re.sub(r"[^\w.+-]|^\.", "_", posixpath.basename(name))[-80:]
    return next(each for each in chain([plain], (f"{number}-{plain}" for number in count(2))) if each not in taken)

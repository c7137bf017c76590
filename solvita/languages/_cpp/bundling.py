"""Puts the headers of a C or C++ program in the place of its includes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import takewhile

from solvita.core.errors import BadInput
from solvita.core.text import MB, check_size, digest_of
from solvita.languages._cpp.directives import Header, left_alone, read_directives
from solvita.languages._cpp.header_search import find_header
from solvita.languages._cpp.includes import replaced
from solvita.languages._files import MAIN, FileFinder
from solvita.languages._language import Bundle

_LARGEST = 16 * MB
_DEEPEST = 200
_Doubts = tuple[tuple[int, int], ...]
"""The branches that a place in the bundle lies in and that may not hold: which copy of a file, and where in it."""


def bundle(code: str, files: Mapping[str, str], flags: tuple[str, ...]) -> Bundle:
    bundler = _Bundler(code, files, flags)
    return Bundle(bundler.expanded(MAIN, code, ()), tuple(dict.fromkeys(bundler.missing)))


class _Bundler:
    def __init__(self, code: str, files: Mapping[str, str], flags: tuple[str, ...]) -> None:
        self.finder = FileFinder(files)
        # No judge defines LOCAL, so a debug header stays out. Not every judge defines ONLINE_JUDGE.
        self.macros = left_alone({"LOCAL": False}, [code, *files.values()], flags)
        self.missing: list[str] = []
        self.copies: defaultdict[str, list[_Doubts]] = defaultdict(list)
        """Where each header that is read only once has been put, by its guard."""
        self.open_files: list[str | None] = []
        """Those that are being expanded, the innermost last. None stands for one with a guard."""
        self.count = self.size = 0

    def expanded(self, name: str, text: str, doubts: _Doubts) -> str:
        self.count, self.size = self.count + 1, self.size + len(text)
        check_size(self.size, "The bundle", _LARGEST)
        if len(self.open_files) > _DEEPEST:
            raise BadInput(f"The includes around {name} are nested too deeply to be bundled.")
        file = read_directives(text, self.macros)
        self.open_files.append(None if file.guard or file.says_once else name)
        text = replaced(text, self._changes(name, file, doubts, self.count))
        self.open_files.pop()
        return text

    def _changes(self, name: str, file: Header, doubts: _Doubts, copy: int) -> Iterator[tuple[tuple[int, int], str]]:
        for directive in file.directives:
            if directive.verb == "undef":
                self.copies.pop(directive.macro, None)
            elif directive[:2] == ("pragma", "once") and name != MAIN:
                yield directive.span, ""
            elif directive.verb == "has_include" and find_header(directive.rest, name, self.finder):
                yield directive.span, "1"
            elif directive.verb == "include":
                here = (*doubts, *((copy, start) for start in directive.doubts))
                if target := find_header(directive.rest, name, self.finder):
                    yield directive.span, self._included(target, here)
                elif not here and _looks_like_a_users(directive.rest):
                    self.missing.append(directive.rest)

    def _included(self, name: str, doubts: _Doubts) -> str:
        text = self.finder.texts[name]
        file = read_directives(text, self.macros)
        made_guard = f"SOLVITA_ONCE_{digest_of(text)[:8].upper()}" if file.says_once and not file.guard else None
        earlier: list[_Doubts] = []
        if guard := file.guard or made_guard:
            earlier = self.copies[guard].copy()
            if any(doubts[: len(each)] == each for each in earlier):
                return ""
            self.copies[guard].append(doubts)
        elif name in takewhile(bool, reversed(self.open_files)):
            return ""  # No guard that we know ends this circle, so one of another kind must.
        body = self.expanded(name, text, doubts).strip("\n")
        if body.endswith("\\"):
            body += "\n"
        # Where the first copy may be skipped, a second is needed, and the compiler must choose between them.
        if made_guard and (doubts or earlier):
            return f"#ifndef {made_guard}\n#define {made_guard}\n{body}\n#endif"
        return body


def _looks_like_a_users(header: str) -> bool:
    """Only the compiler knows which headers are the system's, but these are seldom among them."""
    if header.startswith('"'):
        return not header.startswith('"bits/') and "." in header
    return header.startswith("<atcoder/")

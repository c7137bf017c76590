"""Gets a program the precompiled <bits/stdc++.h> although something else comes first, where that changes nothing.

g++ takes a precompiled header only before any pragma, code or other header. `-include` puts it there.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from solvita.languages._cpp.directives import Directive, Macros, read_directives
from solvita.languages._cpp.header_search import BIG_HEADER

_HARMLESS_PRAGMA = re.compile(r"once|GCC\s+diagnostic\b.*|(?:comment|warning|message|region|endregion|clang)\b.*")
_SPEED_PRAGMA = re.compile(r"GCC\s+(?:optimize|target)\b.*")
_AS_FLAG = {"O2": "-O2", "2": "-O2", "O3": "-O3", "3": "-O3", "unroll-loops": "-funroll-loops"}
_CHANGES_THE_LIBRARY = re.compile(r"_\w*|NDEBUG|private|protected|class|int|long|double|float")


class HeadStart(NamedTuple):
    options: tuple[str, ...]
    files: Mapping[str, str]


def with_head_start(files: Mapping[str, str], main_file: str, macros: Macros, *, timed: bool) -> HeadStart:
    """`timed`: the build gives verdicts, so it must run as fast as the judge's and fail to build where that would."""
    options: list[str] = []
    changed = dict(files)
    for place, (name, directive) in enumerate(_in_order(files, main_file, macros, {main_file})):
        verb, rest = directive[:2]
        if verb == "include" and rest[1:-1] == BIG_HEADER:
            if directive.doubts or place == 0:
                break
            return HeadStart((*options, "-include", BIG_HEADER), changed)
        if verb == "pragma" and timed and not directive.doubts and (flags := _as_flags(rest)):
            # After the header, the pragma would keep lambdas from being inlined into std::sort.
            options += flags
            start, end = directive.span
            changed[name] = changed[name][:start] + re.sub(".", " ", changed[name][start:end]) + changed[name][end:]
        elif not _may_follow(directive, in_header=name != main_file, timed=timed):
            break
    return HeadStart((), files)


def _in_order(files: Mapping[str, str], name: str, macros: Macros, seen: set[str]) -> Iterator[tuple[str, Directive]]:
    """As the compiler meets them, without include guards."""
    file = read_directives(files[name], macros)
    for directive in file.directives:
        if directive.verb == "include" and directive.rest.startswith('"') and (header := directive.rest[1:-1]) in files:
            yield name, directive
            if header not in seen and len(seen) < 100:
                seen.add(header)
                for inner_name, inner in _in_order(files, header, macros, seen):
                    yield inner_name, inner._replace(doubts=directive.doubts + inner.doubts)
        elif directive.verb != "define" or directive.macro != file.guard:
            yield name, directive


def _may_follow(directive: Directive, *, in_header: bool, timed: bool) -> bool:
    """Whether it means the same after the big header as before it."""
    match directive.verb:
        case "include" | "has_include":
            return True
        case "pragma":
            is_for_speed = bool(_SPEED_PRAGMA.fullmatch(directive.rest))
            return not timed if is_for_speed else bool(_HARMLESS_PRAGMA.fullmatch(directive.rest))
        case "define" | "undef":
            return not _CHANGES_THE_LIBRARY.fullmatch(directive.macro) and (directive.macro.isupper() or not timed)
        case "code":
            return in_header and not timed
    return False


def _as_flags(pragma: str) -> list[str] | None:
    """The flags that do for the whole program what an `optimize` pragma does. None if it is not that simple."""
    if not (found := re.fullmatch(r"GCC\s+optimize\b(.*)", pragma)):
        return None
    words = re.findall(r'[^\s(),"]+', found[1])
    return [_AS_FLAG[word] for word in words] if all(word in _AS_FLAG for word in words) else None

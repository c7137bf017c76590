"""Reads the directives of one C or C++ file, leaving out the branches that surely do not hold.

Nearly every condition depends on the compiler, and is left open. A branch that may hold is kept, and is a *doubt*.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from solvita.languages._cpp.tokens import TOKEN

_PARTS = re.compile(r"\s*#\s*(?P<verb>\w*)(?P<rest>.*)", re.DOTALL)
_NOT_WORDS = re.compile(r"\\\n|/\*.*?\*/|//.*", re.DOTALL)
_HEADER = r'(?:\s|\\\n|/\*.*?\*/)*+(?P<header>"[^"\n]+"|<[^>\n]+>)'
_INCLUDE = re.compile(rf"\s*#\s*include{_HEADER}", re.DOTALL)
_HAS_INCLUDE = re.compile(rf"\b__has_include\s*\({_HEADER}\s*\)", re.DOTALL)
_SIMPLE_TEST = re.compile(r"(?P<negated>!?)\s*(?:defined\s+)?(?P<name>\w+)")
_GUARD = re.compile(r"ifndef\s+(\w+)|if\s*!\s*defined[\s(]*(\w+)[\s)]*")

Macros = Mapping[str, bool]
"""Whether each is defined, for those where that is known."""


class Directive(NamedTuple):
    verb: str
    """Such as `define`; `has_include` for such a test in a condition; `code` for a stretch between directives."""
    rest: str
    """For `include` and `has_include`, the header's name with its quotes or brackets."""
    span: tuple[int, int]
    doubts: tuple[int, ...] = ()
    """Where each branch starts that it lies in, and that may not hold."""

    @property
    def macro(self) -> str:
        """The name that it defines or undefines."""
        return re.split(r"\W", self.rest, maxsplit=1)[0]


class Header(NamedTuple):
    directives: tuple[Directive, ...]
    guard: str | None
    """The macro of an include guard that encloses the whole file."""

    @property
    def says_once(self) -> bool:
        return any(each[:2] == ("pragma", "once") for each in self.directives)


@dataclass
class _Conditional:
    start: int
    holds: bool | None
    earlier_held: bool | None = False


def read_directives(text: str, macros: Macros) -> Header:
    everything = _split(text)
    guard = _guard(everything)
    kept: list[Directive] = []
    within: list[_Conditional] = []

    def keep(directives: Iterable[Directive], conditionals: list[_Conditional]) -> None:
        if all(each.holds is not False for each in conditionals):
            doubts = tuple(each.start for each in conditionals if each.holds is None)
            kept.extend(directive._replace(doubts=doubts) for directive in directives)

    for directive in everything:
        verb, start = directive.verb, directive.span[0]
        if verb.startswith("if"):
            keep(_tests_for_headers(text, directive), within)
            within.append(_Conditional(start, True if guard and not within else _holds(directive, macros)))
        elif verb.startswith("el") and within:
            last = within.pop()
            keep(_tests_for_headers(text, directive), within)
            earlier = _either(last.earlier_held, last.holds)
            holds = _both(_negated(earlier), True if verb == "else" else _holds(directive, macros))
            within.append(_Conditional(start, holds, earlier))
        elif verb == "endif":
            del within[-1:]
        else:
            keep([directive], within)
    return Header(tuple(kept), guard)


def left_alone(macros: Macros, texts: Iterable[str], flags: Iterable[str] = ()) -> Macros:
    """Those of the macros that neither the program nor the user's flags may change."""
    changed = {each.macro for text in texts for each in _split(text) if each.verb in ("define", "undef")}
    said = " ".join(flags)
    return {name: value for name, value in macros.items() if name not in changed and name not in said}


@lru_cache(maxsize=256)
def _split(text: str) -> tuple[Directive, ...]:
    found: list[Directive] = []
    for token in TOKEN.finditer(text):
        if token.lastgroup == "directive" and (include := _INCLUDE.match(token[0])):
            found.append(Directive("include", include["header"], token.span()))
        elif token.lastgroup == "directive" and (parts := _PARTS.match(_NOT_WORDS.sub(" ", token[0]))):
            verb = "include_by_macro" if parts["verb"] == "include" else parts["verb"]
            found.append(Directive(verb, parts["rest"].strip(), token.span()))
        elif token.lastgroup != "comment" and not (found and found[-1].verb == "code"):
            found.append(Directive("code", "", token.span()))
    return tuple(found)


def _tests_for_headers(text: str, condition: Directive) -> Iterator[Directive]:
    for test in _HAS_INCLUDE.finditer(text, *condition.span):
        yield Directive("has_include", test["header"], test.span())


def _guard(everything: Iterable[Directive]) -> str | None:
    directives = [each for each in everything if each[:2] != ("pragma", "once")]
    if len(directives) < 3 or not (opening := _GUARD.fullmatch(" ".join(directives[0][:2]))):
        return None
    name, depth, defines_it = opening[1] or opening[2], 1, False
    for directive in directives[1:-1]:
        depth += directive.verb.startswith("if") - (directive.verb == "endif")
        if depth == 0 or (depth == 1 and directive.verb in ("else", "elif")):
            return None
        defines_it |= depth == 1 and directive.verb == "define" and directive.macro == name
    return name if defines_it and directives[-1].verb == "endif" else None


def _holds(condition: Directive, macros: Macros) -> bool | None:
    """None if that cannot be told."""
    if condition.verb.endswith("def"):
        defined = macros.get(condition.macro)
        return _negated(defined) if condition.verb.endswith("ndef") else defined
    expression = re.sub(r"defined\s*\(\s*(\w+)\s*\)", r"defined \1", condition.rest)
    if "(" in expression or "?" in expression:
        return None
    known = {**macros, "0": False, "1": True}
    result: bool | None = False
    for choice in expression.split("||"):
        holds: bool | None = True
        for term in choice.split("&&"):
            test = _SIMPLE_TEST.fullmatch(term.strip())
            value = known.get(test["name"]) if test else None
            holds = _both(holds, _negated(value) if test and test["negated"] else value)
        result = _either(result, holds)
    return result


def _negated(value: bool | None) -> bool | None:
    return None if value is None else not value


def _both(one: bool | None, other: bool | None) -> bool | None:
    return False if False in (one, other) else one and other


def _either(one: bool | None, other: bool | None) -> bool | None:
    return _negated(_both(_negated(one), _negated(other)))

"""Splits C++ into tokens, and does as much of the preprocessor's work as a solution's macros need."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from solvita.languages._cpp.header_search import find_header
from solvita.languages._files import MAIN, FileFinder

TOKEN = re.compile(
    r"""
      (?P<comment> //(?:\\\n|[^\n])*+ | /\*.*?(?:\*/|\Z) )
    | (?P<directive> ^[ \t]*\#(?:\\\n|/\*.*?(?:\*/|\Z)|[^\n])*+ )
    | (?P<text> R"(?P<fence>\w{0,16})\(.*?(?:\)(?P=fence)"|\Z) | "(?:\\.|[^"\\\n])*+"? | '(?:\\.|[^'\\\n])*+'? )
    | (?P<number> \.?\d(?:[eEpP][-+]|'?\w|\.)*+ )
    | (?P<name> \w+ )
    | :: | -> | \+\+ | -- | && | \|\| | \.\.\. | (?:<<|>>|[-+*/%&|^<>=!])=? | \S
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
OPENERS, CLOSERS = frozenset("([{"), frozenset(")]}")
_DIRECTIVE = re.compile(r'\s*#\s*(?P<verb>\w*)\s*"?(?P<name>[\w.+-]*)(?P<parameters>\([^)]*\))?(?P<rest>.*)', re.DOTALL)
_HEADER_NAME = re.compile(r'"[^"\n]+"|<[^>\n]+>')
_MOST_EXPANDED_TOKENS = 300_000
_DEEPEST_EXPANSION = 30


class _Macro(NamedTuple):
    parameters: list[str] | None
    body: list[str]


def preprocessed(code: str, beside: Mapping[str, str]) -> list[str]:
    """The tokens of a program and of the headers that it includes, with its own macros expanded."""
    return _Preprocessor(beside).read(code)


def closing_brackets(tokens: list[str]) -> dict[int, int]:
    """For the place of each opening bracket that is closed, the place where it is."""
    closing, waiting = {}, []
    for at, token in enumerate(tokens):
        if token in OPENERS:
            waiting.append(at)
        elif token in CLOSERS and waiting:
            closing[waiting.pop()] = at
    return closing


def _split(code: str) -> list[str]:
    return [found[0] for found in TOKEN.finditer(code) if found.lastgroup != "comment"]


class _Preprocessor:
    def __init__(self, beside: Mapping[str, str]) -> None:
        self.finder = FileFinder(beside)
        self.unread = dict(beside)
        self.macros = {"ONLINE_JUDGE": _Macro(None, ["1"])}
        self.budget = _MOST_EXPANDED_TOKENS

    def read(self, code: str, file: str = MAIN, depth: int = 0) -> list[str]:
        tokens: list[str] = []
        waiting: list[str] = []
        skipped = 0  # how many conditionals deep the text is within one that is false
        for token in _split(code):
            if not (directive := token[0] in "# \t" and _DIRECTIVE.match(token.replace("\\\n", " "))):
                if not skipped:
                    waiting.append(token)
                continue
            tokens += self._expand(waiting, frozenset())
            waiting = []
            verb, name = directive["verb"], directive["name"]
            if verb.startswith("if"):
                holds = {"ifdef": name in self.macros, "ifndef": name not in self.macros}.get(verb, name != "0")
                skipped += bool(skipped or not holds)
            elif verb in ("else", "elif") and skipped < 2:
                skipped = 1 - skipped
            elif verb == "endif":
                skipped = max(0, skipped - 1)
            elif verb == "define" and not skipped:
                parameters = re.findall(r"\w+|\.\.\.", directive["parameters"]) if directive["parameters"] else None
                self.macros[name] = _Macro(parameters, _split(directive["rest"].lstrip(" \t#")))
            elif verb == "include" and not skipped and depth < _DEEPEST_EXPANSION:
                header = (found := _HEADER_NAME.search(token)) and find_header(found[0], file, self.finder)
                if header and header in self.unread:
                    tokens += self.read(self.unread.pop(header), header, depth + 1)
        return tokens + self._expand(waiting, frozenset())

    def _expand(self, tokens: list[str], within: frozenset[str], depth: int = 0) -> list[str]:
        if depth > _DEEPEST_EXPANSION or not any(token in self.macros for token in tokens):
            return tokens
        closing, expanded, at = closing_brackets(tokens), [], 0
        while at < len(tokens):
            name, macro = tokens[at], self.macros.get(tokens[at])
            at += 1
            if not macro or name in within or self.budget < 0 or (macro.parameters is not None and at not in closing):
                expanded.append(name)
                continue
            given: dict[str, list[str]] = {}
            if macro.parameters is not None:
                self.budget -= closing[at] - at
                arguments = [self._expand(each, within, depth + 1) for each in _arguments(tokens, at, closing)]
                given = dict(zip(macro.parameters, arguments, strict=False))
                given["__VA_ARGS__"] = [word for each in arguments[len(macro.parameters) - 1 :] for word in each]
                at = closing[at] + 1
            self.budget -= 1 + sum(len(given.get(token, "_")) for token in macro.body)
            if self.budget >= 0:
                body = [word for token in macro.body for word in given.get(token, [token])]
                expanded += self._expand(body, within | {name}, depth + 1)
        return expanded


def _arguments(tokens: list[str], opening: int, closing: dict[int, int]) -> Iterator[list[str]]:
    start = at = opening + 1
    while at < closing[opening]:
        if tokens[at] == ",":
            yield tokens[start:at]
            start = at + 1
        at = closing.get(at, at) + 1
    yield tokens[start:at]

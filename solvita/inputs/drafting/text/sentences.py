"""Splits a section into sentences of tokens."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from solvita.inputs.drafting.text.formulas import with_formulas
from solvita.inputs.drafting.text.names import compared_words, has_lost_markup, lost_power, with_names, with_powers
from solvita.inputs.drafting.text.terms import name
from solvita.inputs.drafting.text.tokens import Token, tokens_of

LONGEST = 400
"""In tokens. A longer sentence is not read, which keeps the time linear."""
_FLAT_FORMULA = re.compile(r"\b109 ?\+ ?[79]\b|\b([a-z])1, ?\1?2\b|\b[abcdlrtuvwxy]i\b")


@dataclass(eq=False)
class Sentence:
    text: str
    tokens: list[Token]
    """Without what stands in parentheses."""
    asides: dict[int, list[list[Token]]]
    """What stands in parentheses, by the place of the token that follows it."""
    doubtful: bool = False
    """Whether it is too long, has lost a formula, or has a number that was taken for a power on little evidence."""

    @property
    def all_tokens(self) -> Iterator[Token]:
        for at in range(len(self.tokens) + 1):
            for aside in self.asides.get(at, ()):
                yield from aside
            yield from self.tokens[at : at + 1]


def sentences_of(section: str, statement: str) -> list[Sentence]:
    paragraphs = [(text, list(tokens_of(text))) for text in _paragraphs(html.unescape(section))]
    everything = [token for _, tokens in paragraphs for token in tokens]
    known = compared_words(everything)
    plain = "$" not in statement and "10^" not in statement
    surely_lost = plain and (has_lost_markup(section, everything) or _story_lost_markup(statement))
    found = []
    for paragraph, tokens in paragraphs:
        for text, part in _split(paragraph, tokens):
            if len(part) > LONGEST:
                found.append(Sentence(text, [], {}, doubtful=True))
                continue
            bases = set(map(lost_power, part)) if plain else set()
            part = with_formulas(with_names(list(with_powers(part)) if plain else part, known))
            guessed = "2" in bases or ("10" in bases and not surely_lost) or (plain and _may_be_subscript(part))
            found.append(Sentence(text, *_asides_apart(part), guessed or _lost_a_formula(part)))
    return found


def _story_lost_markup(statement: str) -> bool:
    return _FLAT_FORMULA.search(statement) is not None


def _may_be_subscript(tokens: list[Token]) -> bool:
    """In plain text, `bi < ai + 1` may well be about `a_{i+1}`."""
    return any(
        side.op in ("+", "-") and side.args[0].args[:1] == (name("i"),) and side.args[0].text != other.text
        for token in tokens
        for each in token.comparisons
        for side, other in ((each.left, each.right), (each.right, each.left))
    )


def _lost_a_formula(tokens: list[Token]) -> bool:
    """A formula that was a picture leaves its punctuation behind: "(1 <= n <= 9, )"."""
    signs = [token.text if token.kind == "sign" else "word" for token in tokens]
    return any(one in "(,;" and other in "),;" for one, other in pairwise(signs)) or signs[-1:] == [","]


def formula_tokens(text: str) -> list[Token]:
    """The tokens of a line that is all math, such as one of a format block."""
    tokens = [replace(token, math=True) for token in tokens_of(text[: 4 * LONGEST])][:LONGEST]
    return with_formulas(with_names(tokens, set()))


def _paragraphs(section: str) -> list[str]:
    """With wrapped lines joined. An item of a list is a paragraph of its own."""
    paragraphs: list[list[str]] = [[]]
    for line in map(str.strip, section.split("\n")):
        marker, _, rest = line.partition(" ")
        item = marker in ("-", "*", "•") or (marker[:-1].isdigit() and marker[-1] in ".)")
        last = paragraphs[-1][-1] if paragraphs[-1] else ""
        if item or not line or not (len(last) > 50 or (line[:2].islower() and line[:2].isalpha())):
            paragraphs.append([])
        if line:
            paragraphs[-1].append(rest if item else line)
    return [" ".join(lines) for lines in paragraphs if lines]


def _split(paragraph: str, tokens: list[Token]) -> Iterator[tuple[str, list[Token]]]:
    first = start = 0
    for at, token in enumerate(tokens):
        closed = at + 1 < len(tokens) and tokens[at + 1].text in (")", ",")
        lone = at > 0 and not token.glued and tokens[at - 1].text in ("character", "characters", "and", "or")
        runs_on = paragraph[token.start + 1 : token.start + 2].islower()
        if token.kind == "sign" and token.text == "." and not (closed or lone or runs_on):
            end = token.start + 1 + paragraph.startswith("$", token.start + 1) * token.math
            if at > first:
                yield " ".join(paragraph[start:end].split()), tokens[first:at]
            first, start = at + 1, end
    if first < len(tokens):
        yield " ".join(paragraph[start:].split()), tokens[first:]


def _asides_apart(tokens: list[Token]) -> tuple[list[Token], dict[int, list[list[Token]]]]:
    main: list[Token] = []
    asides: dict[int, list[list[Token]]] = {}
    depth = 0
    for token in tokens:
        sign = token.text if token.kind == "sign" else ""
        if sign == "(":
            depth += 1
            if depth == 1:
                asides.setdefault(len(main), []).append([])
        elif sign == ")":
            depth = max(0, depth - 1)
        elif sign == "—" and depth == 1 and any(each.kind == "relation" for each in asides[len(main)][-1][-1:]):
            depth = 0  # the parenthesis was never closed
            main.append(token)
        elif sign not in ("{", "}"):
            (asides[len(main)][-1] if depth else main).append(token)
    return main, asides

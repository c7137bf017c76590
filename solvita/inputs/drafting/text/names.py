"""Tells the names of values from words, and restores the subscripts and powers that plain text has lost."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from solvita.inputs.drafting.text.formulas import COMPARISONS, FUNCTIONS
from solvita.inputs.drafting.text.terms import Term, name, number
from solvita.inputs.drafting.text.tokens import Token, word_set

_ENGLISH = word_set(
    "an and are as at be by do each for from he if in is it no of ok on or so the to we where with all any"
)
_AFTER_A_NAME = word_set("and or is are to of has does consists contains denotes will can must in")
_POWERS_OF_TEN = frozenset(f"10{exponent}" for exponent in (*range(2, 19), 100, 1000, 10_000, 100_000))
_POWERS_OF_TWO = frozenset(f"2{exponent}" for exponent in (15, 16, 17, 18, 20, 30, 31, 32, 60, 62, 63, 64))
_NOTHING = Token("sign", "")


def compared_words(tokens: list[Token]) -> set[str]:
    """The words of plain text that stand between a comparison and another, or a comma, and so are names."""
    found = set()
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        sides = {each.text if each.kind == "sign" else each.kind for each in (before, after)}
        if token.kind == "word" and sides & {*COMPARISONS, "|"} and sides <= {*COMPARISONS, ",", "(", ")", "_", "|"}:
            found.add(token.text)
    return found - _ENGLISH


def with_names(tokens: list[Token], known: set[str]) -> list[Token]:
    named: list[Token] = []
    at = 0
    while at < len(tokens):
        token, after = tokens[at], tokens[at + 1] if at + 1 < len(tokens) else _NOTHING
        at += 1
        term = _name(token, named[-2:], after, known) if token.kind == "word" else None
        if term is None:
            named.append(replace(token, text=token.text.lower()) if token.kind == "word" else token)
            continue
        if after.kind == "number" and after.glued and after.text.isdigit():
            term, at = replace(term, args=(*term.args, number(after.text))), at + 1
            if at < len(tokens) and tokens[at].glued and tokens[at].kind == "word" and len(tokens[at].text) == 1:
                letter, at = name(tokens[at].text), at + 1
                twice = Term("*", (term.args[-1], letter))
                term = replace(term, args=(letter, term.args[-1]) if letter.is_index else (twice,))
        named.append(replace(token, kind="name", text=term.text, term=term))
    return named


def _name(token: Token, before: list[Token], after: Token, known: set[str]) -> Term | None:
    word = token.text
    if not (word.isascii() and word.isalpha()) or word in FUNCTIONS:
        return None
    if token.math or (after.text == "_" and after.glued):
        return None if word in ("and", "or", "for", "is", "if", "all") else name(word)
    if len(word) == 1:
        article = word in "aAI" and (after.kind in ("word", "quote") or (after.kind == "number" and not after.glued))
        return None if article and after.text not in _AFTER_A_NAME and len(after.text) > 1 else name(word)
    ends_series = any(each.text == "..." for each in before) and len(word) == 2
    if len(word) == 3 and word[1:] == "ij":
        return name(word[0], name("i"), name("j"))
    if ends_series or (word[-1] in "ij" and (len(word) == 2 or word in known)):
        return name(word[:-1], name(word[-1]))
    if word in known or (after.kind == "number" and after.glued and word not in _ENGLISH):
        return name(word)
    return None


def has_lost_markup(text: str, tokens: list[Token]) -> bool:
    """Whether the text shows that it lost its subscripts or powers, by `ai` or by `2·105`."""
    if "$" in text or "^" in text.replace('"^"', ""):
        return False
    return any(
        (token.kind == "word" and len(token.text) == 2 and token.text[1] == "i" and before.text in COMPARISONS)
        or (token.text in _POWERS_OF_TEN and before.text == "*")
        or (token.text == "1" and token.glued and before.kind == "word")
        for before, token in pairwise(tokens)
    )


def lost_power(token: Token) -> str:
    """The base of the power that a number of plain text may once have been: 10 for `105`. Otherwise empty."""
    if token.kind != "number" or token.math:
        return ""
    return "10" if token.text in _POWERS_OF_TEN else "2" if token.text in _POWERS_OF_TWO else ""


def with_powers(tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        if base := lost_power(token):
            yield replace(token, text=base)
            yield Token("sign", "^", token.start, glued=True)
            yield Token("number", token.text[len(base) :], token.start, glued=True)
        else:
            yield token

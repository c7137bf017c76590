"""Splits text into tokens, so that a word or a sign is the same however it is typeset."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solvita.inputs.drafting.text.languages import in_english
from solvita.inputs.drafting.text.terms import ComparisonChain, Term

Kind = Literal["word", "sign", "quote", "number", "name", "term", "series", "relation"]


@dataclass(frozen=True, slots=True)
class Token:
    kind: Kind
    text: str
    start: int = 0
    glued: bool = False
    """Whether it follows the last token with no space."""
    math: bool = False
    term: Term | None = None
    ends: tuple[Term, ...] = ()
    """Of a series such as `a_1, ..., a_n`, whose `text` is the sign between its elements: the first and the last
    subscript, and then that of its row if it has one."""
    comparisons: tuple[ComparisonChain, ...] = ()


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def _spellings(table: dict[str, str]) -> dict[str, str]:
    return {spelling: sign for sign, spellings in table.items() for spelling in spellings.split()}


_SIGNS = _spellings(
    {
        "<=": r"≤ ≦ ⩽ <= \le \leq \leqslant \leqq",
        ">=": r"≥ ≧ ⩾ >= \ge \geq \geqslant \geqq",
        "<": r"\lt ＜",
        ">": r"\gt ＞",
        "!=": r"≠ != \ne \neq \not=",
        "=": "== ＝",
        "*": r"· ⋅ × ∙ \cdot \times \ast",
        "-": "− ‑",
        "—": "– ― -- ---",
        "...": r"… ⋯ .. .... \dots \ldots \cdots \dotsc \dotsb",
        "⋮": r"\vdots ︙",
        "|": r"\vert \lvert \rvert \mid ∣",
        "∈": r"\in",
        "∑": r"\sum \Sigma Σ",
        "{": r"\{ \lbrace",
        "}": r"\} \rbrace",
        "(": r"（ \lfloor ⌊",
        ")": r"） \rfloor ⌋",
        ",": "、 ，",
        ".": "。",
        "frac": r"\frac \dfrac \tfrac",
    }
)
_TYPESETTING = word_set(
    r"\left \right \, \; \: \! \quad \qquad \limits \displaystyle \text \textrm \mathrm \mathit \mathbf \textbf "
    r"\textit \operatorname \rm \it \bf \emph \big \Big \mathcal ~ ** \\ \ "
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_LEXEME = re.compile(
    r"""(?P<space>\s+|\\\s|\{\ ?\})
    |(?P<dollar>\$+)
    |(?P<quote>"[^"\n]{1,60}"|«[^»\n]{1,60}»|“[^”\n]{1,60}”|‘[^’\n]{1,20}’|``[^'\n]{1,60}''|`[^`\n]{1,60}`
        |(?<![\w$])'[^'\n]{1,20}'(?!\w)|\\(?:texttt|mathtt|t)\{[^{}\n]{1,60}\})
    |\\(?:text|textrm|mathrm|operatorname)\{\ ?(?P<upright>[A-Za-z]{1,20}|[0-9])\ ?\}
    |(?P<ordinal>(?:(?<=[\w$)}])[-‑]|(?<=[\d$]))(?:th|st|nd|rd|[йяе]|ой|ая|го)\b|\^\{?(?:\\[a-z]{2,8}\{)?th\}{0,2})
    |(?P<word>(?:[A-Za-z]{2,40}|[0-9]{1,2}(?=-[a-z]{3})|[a-z](?=-[a-z]{3}))(?:-[A-Za-z]{2,40}|['’][a-z]{1,2}\b){0,3}
        |i\.\s?e\.|т\.\s?е\.|e\.\s?g\.|[A-Za-z]|[а-яёА-ЯЁ]{1,40}|[\u3040-\u30ff\u4e00-\u9fff]{1,60})
    |(?P<number>[0-9]{1,3}(?:(?:\\[,;\ !]\ ?|[\ ,~\u2009\u202f\xa0]|\{,\})[0-9]{3}(?![0-9])){1,8}
        |[0-9]{1,40}(?:\.[0-9]{1,20}|e[0-9]{1,2}\b)?)
    |(?P<power>[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,6})
    |(?P<sign>\\not\ ?=|\\[A-Za-z]{1,20}|\\.|[<>!=]=|\.{2,4}|\.\ \.\ \.|-{2,3}|\*\*|.)""",
    re.X | re.S,
)
_QUOTE_MARKUP = re.compile(r"\\(?:texttt|mathtt|text|t)\{([^{}]*)\}")


def tokens_of(text: str) -> Iterator[Token]:
    math = glued = False
    for found in _LEXEME.finditer(text):
        kind, lexeme, start = found.lastgroup, found[0], found.start()
        if kind == "dollar":
            math, glued = not math, False
            continue
        if kind == "space" or lexeme in _TYPESETTING:
            glued = glued and lexeme in ("\\left", "\\right")
            continue
        if kind == "upright":
            yield Token("number" if found[kind].isdigit() else "word", found[kind], start, glued, math)
        elif kind == "quote":
            yield Token("quote", _unquoted(lexeme), start, glued, math)
        elif kind == "ordinal":
            yield Token("sign", "th", start, glued, math)
        elif kind == "word":
            for word in in_english(lexeme.replace("’", "'").replace(" ", "")):
                yield Token("word", word, start, glued and lexeme.isascii(), math)
        elif kind == "number":
            yield Token("number", re.sub(r"[^0-9.e]", "", lexeme), start, glued, math)
        elif lexeme == "–" and glued and text[found.end() : found.end() + 1].isdigit():
            yield Token("sign", "-", start, glued, math)
        elif kind == "power":
            yield Token("sign", "^", start, True, math)
            yield Token("number", lexeme.translate(_SUPERSCRIPTS), start, True, math)
        elif (sign := _SIGNS.get(lexeme.replace(" ", ""), lexeme)).startswith("\\") and sign[1:].isalpha():
            yield Token("word", sign[1:], start, glued, math)
        else:
            yield Token("sign", sign.removeprefix("\\"), start, glued, math)
        glued = True


def _unquoted(quote: str) -> str:
    if quote.startswith("\\"):
        inner = quote[quote.index("{") + 1 : -1]
    else:
        inner = quote[2:-2] if quote.startswith("``") else quote[1:-1]
    if len(inner) > 2:
        inner = _QUOTE_MARKUP.sub(r"\1", inner).replace("$", "").replace("`", "")
    return (inner[1:] if len(inner) == 2 and inner[0] == "\\" else inner).strip() or " "

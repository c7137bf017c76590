"""Programs, highlighted, and the difference that a patch made."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache

from pygments.lexers import get_lexer_by_name
from pygments.token import Token
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from solvita.contest import ProgramView
from solvita.languages import LANGUAGES

from . import GAP, TextBlock, block, heading, plain, words

_LEXERS = {name: get_lexer_by_name(language.lexer, stripnl=False) for name, language in LANGUAGES.items()}
_STYLES = (
    (Token.Comment.Preproc, "quiet"),
    (Token.Comment.PreprocFile, "quiet"),
    (Token.Comment, "code.comment"),
    (Token.Keyword.Type, "code.type"),
    (Token.Keyword, "code.keyword"),
    (Token.Operator.Word, "code.keyword"),
    (Token.Name.Function, "code.function"),
    (Token.Name.Builtin, "code.function"),
    (Token.Literal.String, "code.string"),
    (Token.Literal.Number, "code.number"),
)
_CHARACTERS = 40_000
_CONTEXT_LINES = 2
_GUTTER = 6


@lru_cache(64)
def _highlighted(code: str, language: str) -> list[Text]:
    lines = [Text()]
    for kind, value in _LEXERS[language].get_tokens(plain(code[:_CHARACTERS].rstrip())):
        style = next((style for family, style in _STYLES if kind[: len(family)] == family), None)
        first, *rest = value.split("\n")
        lines[-1].append(first, style)
        lines += [Text().append(piece, style) for piece in rest]
    return lines[:-1]


@dataclass
class _Numbered:
    """Rows of (number, sign, line). A long line is folded."""

    rows: Iterable[tuple[int | None, str, Text]]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        room = max(options.max_width - _GUTTER, 1)
        for number, sign, line in self.rows:
            tone, ground = {"+": ("good", "added"), "-": ("bad", "removed")}.get(sign, ("", ""))
            for at, piece in enumerate(line.divide(range(room, len(line), room)) if len(line) > room else [line]):
                shown = f"{number if number and not at else '':>3} "
                row = Text.assemble((shown, "quiet"), (f"{sign} ", tone), piece, style=ground, no_wrap=True)
                row.truncate(options.max_width, pad=True)
                yield row


def listing(code: str, language: str) -> _Numbered:
    return _Numbered([(number, " ", line) for number, line in enumerate(_highlighted(code, language), 1)])


def difference(old: str, new: str, language: str) -> _Numbered:
    before, after = _highlighted(old, language), _highlighted(new, language)
    matcher = SequenceMatcher(None, [line.plain for line in before], [line.plain for line in after], autojunk=False)

    def rows() -> Iterator[tuple[int | None, str, Text]]:
        for number, hunk in enumerate(matcher.get_grouped_opcodes(_CONTEXT_LINES)):
            if number:
                yield None, " ", Text("⋯", "quiet")
            for tag, old_from, old_to, new_from, new_to in hunk:
                if tag != "equal":
                    yield from ((None, "-", line) for line in before[old_from:old_to])
                yield from ((at + 1, " " if tag == "equal" else "+", after[at]) for at in range(new_from, new_to))

    return _Numbered(list(rows()))


def code_blocks(program: ProgramView) -> list[TextBlock]:
    candidate, blocks = program.candidate, []
    code, language = candidate.source.code, candidate.source.language
    if candidate.diagnosis:
        blocks.append(block(words, candidate.diagnosis.cause[:1000]))
    if candidate.kept is False:
        broken = ", ".join(candidate.regressions[:3]) or "more than it mended"
        blocks.append(block(words, f"Dropped, as it broke {broken}.", "warning"))
    if program.patched is not None:
        blocks.append(block(difference, program.patched, code, language))
    if blocks:
        blocks += [GAP, block(heading, "The whole program")]
    blocks.append(block(listing, code, language))
    if len(code) > _CHARACTERS:
        blocks.append(block(words, "… The rest is too long to show.", "quiet"))
    return blocks

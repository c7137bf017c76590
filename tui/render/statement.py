"""A statement, with its math and its samples."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from rich.console import Console, ConsoleOptions, RenderResult
from rich.markdown import CodeBlock, Heading, Markdown
from rich.padding import Padding
from rich.segment import Segment
from rich.table import Table
from rich.text import Text

from solvita.core.text import shorten
from solvita.problem import Problem, describe

from . import GAP, TextBlock, block, heading, plain, words
from .formulas import readable

_PARSER = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .disable(["link", "image", "reference"])
    .use(dollarmath_plugin, allow_labels=False, allow_digits=True, double_inline=True)
)
# Stands for a space while lines are wrapped, since Rich breaks at a non-breaking one.
_GLUE = "\ue000"
# In pasted text a heading is only a word on a line of its own. A fence is matched so as to be passed over.
_BARE_HEADING = re.compile(
    r"^(?P<fence>`{3,}|~{3,})(?s:.*?)^(?P=fence)"
    r"|^(?P<title>(?:Input|Output)(?: [Ff]ormat)?|Interaction|Constraints|Scoring|Notes?"
    r"|(?:Входные|Выходные) данные|Протокол взаимодействия|Примечание):? *$(?!\n[-=]+$)",
    re.M,
)
_STATEMENT_CHARACTERS = 30_000
_TEXT_CHARACTERS, _TEXT_LINES, _SAMPLES = 2200, 60, 12


class _Fence(CodeBlock):
    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield Padding(Text(self.text.plain.rstrip("\n"), "markdown.code"), (0, 2))


class _Heading(Heading):
    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield self.text


class Prose(Markdown):
    """Markdown with `$...$` math. Links and HTML stay text."""

    elements = {**Markdown.elements, "fence": _Fence, "code_block": _Fence, "heading_open": _Heading}

    def __init__(self, text: str) -> None:
        super().__init__("", hyperlinks=False)
        self.parsed = list(_with_math(_PARSER.parse(plain(shorten(text, _STATEMENT_CHARACTERS)))))

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        for part in super().__rich_console__(console, options):
            for segment in [part] if isinstance(part, Segment) else console.render(part, options):
                yield segment._replace(text=segment.text.replace(_GLUE, " "))


def _unbroken(formula: str) -> str:
    return formula.replace(" ", _GLUE) if len(formula) < 32 else formula


def _with_products(tokens: Sequence[Token]) -> Iterator[Token]:
    """The stars of `2*n*m` are not emphasis."""
    literal: list[bool] = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.type in ("em_open", "strong_open"):
            literal.append(bool(before and before.type == "text" and re.search(r"[A-Za-z0-9)\]]$", before.content)))
        is_star = token.tag in ("em", "strong") and (literal[-1] if token.nesting > 0 else literal.pop())
        yield Token("text", "", 0, content=token.markup) if is_star else token


def _with_math(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in _with_products(tokens):
        # AtCoder sets an input's format as code, in LaTeX.
        if token.type == "fence" and re.search(r"\\[lvc]?dots\b|\w_\{", token.content):
            token.content = "\n".join(map(readable, token.content.split("\n")))
        if not token.type.startswith("math"):
            yield token.copy(children=list(_with_math(token.children))) if token.children else token
            continue
        # Rich has no math, so it goes in the tag for struck-out text, which the parser never makes.
        math = [
            Token("s_open", "s", 1),
            Token("text", "", 0, content=_unbroken(readable(token.content))),
            Token("s_close", "s", -1),
        ]
        if token.block:
            math = [Token("paragraph_open", "p", 1), *math, Token("paragraph_close", "p", -1)]
        yield from math


def excerpt(text: str) -> Text:
    """The start of a test's text."""
    lines = shorten(text, _TEXT_CHARACTERS).removesuffix("\n").split("\n")
    shown = words("\n".join(lines[:_TEXT_LINES]))
    return shown.append("\n…", "quiet") if len(lines) > _TEXT_LINES else shown


@dataclass
class _Folded:
    """Line breaks are part of a test, so those that are only for want of room are marked."""

    text: Text

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        for line in self.text.split(allow_blank=True):
            fits = line.cell_len <= options.max_width
            first, *rest = [line] if fits else line.wrap(console, max(options.max_width - 2, 1), overflow="fold")
            yield first
            yield from (Text.assemble(("↳ ", "quiet"), piece) for piece in rest if piece.plain.strip())


def side_by_side(*columns: tuple[str, Text]) -> Table:
    table = Table.grid(padding=(0, 2), expand=True)
    for _ in columns:
        table.add_column(ratio=1, overflow="fold")
    table.add_row(*(heading(title) for title, _ in columns))
    table.add_row(*(_Folded(text) for _, text in columns))
    return table


def _sample(name: str, given: str, answer: str | None) -> Table:
    return side_by_side((f"Sample {name}", excerpt(given)), ("Answer", excerpt(answer or "")))


def statement_blocks(problem: Problem) -> list[TextBlock]:
    """The samples come before the note that explains them."""
    statement = _BARE_HEADING.sub(lambda m: f"## {m['title']}" if m["title"] else m[0], problem.statement)
    text, mark, note = statement.partition("\n## Note\n")
    blocks = [block(Prose, text), GAP] if text else []
    for sample in problem.samples[:_SAMPLES]:
        blocks += [block(_sample, sample.name, sample.input, sample.output), GAP]
    blocks += [block(Prose, mark + note), GAP] if note else []
    blocks += [block(words, note, "warning") for note in problem.notes]
    return [*blocks, block(words, f"Judging: {describe(problem.judging)}.", "quiet")]

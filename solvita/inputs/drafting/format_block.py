"""Reads AtCoder's picture of the input, which gives its shape:

N M
A_1 A_2 ... A_N
u_1 v_1
⋮
u_M v_M
"""

import re

from solvita.inputs.drafting.outline import Line
from solvita.inputs.drafting.reader import MOST_VALUES, Reader
from solvita.inputs.drafting.rules.values import as_series
from solvita.inputs.drafting.text.sentences import Sentence, formula_tokens
from solvita.inputs.drafting.text.terms import Term, name, plus
from solvita.inputs.drafting.text.tokens import Token

_MOST_ROWS = 40
_BEFORE_A_BLOCK = re.compile(
    r"Standard Input in the following format\W{0,3}$|(?:Each|each) (?:test )?case is .{0,30}format:$"
)
_PROSE = re.compile(r"(?<![\\{])\b[A-Za-z]{2,20},? [a-z]{2,20} ")
_CASES = ("case", "test", "testcase")


def split_blocks(section: str) -> tuple[list[str], str]:
    """The fenced blocks, and the prose around them."""
    parts = (section if "```" in section else _fenced(section)).split("```")
    return [part.partition("\n")[2] for part in parts[1::2]], "\n\n".join(parts[::2])


def _fenced(section: str) -> str:
    """Plain text has lost the fences around the lines that follow "in the following format:"."""
    lines: list[str] = []
    inside = False
    for line in filter(str.strip, section.split("\n")):
        if inside and _PROSE.search(line):
            lines, inside = [*lines, "```"], False
        lines.append(line if inside else f"{line}\n")
        if not inside and _BEFORE_A_BLOCK.search(line):
            lines, inside = [*lines, "```"], True
    return "\n".join([*lines, "```"] if inside else lines) if "```" in lines else section


def read_blocks(reader: Reader, blocks: list[str]) -> None:
    """The first block is the input. Later ones spell out its `case_i` or its `query_i`."""
    for block in blocks[:_MOST_ROWS]:
        rows = [(row, tokens) for row in block.split("\n")[:_MOST_ROWS] if (tokens := formula_tokens(row))]
        reader.sentence = Sentence(" / ".join(row.strip() for row, _ in rows), [], {})
        last = reader.line
        if last and last.repeated and (not last.values or last.values[0].words) and not reader.outline.has_cases:
            for _, tokens in rows:
                _add_kind(reader, last, tokens)
        else:
            _add_lines(reader, [tokens for _, tokens in rows])
    reader.layout_known = bool(reader.outline.values)


def _add_kind(reader: Reader, line: Line, tokens: list[Token]) -> None:
    if line.values:
        line.kinds.append([])
    _declare(reader, tokens, in_rows=True)


def _add_lines(reader: Reader, rows: list[list[Token]]) -> None:
    at = 0
    while at < len(rows):
        alike = at
        while alike + 1 < len(rows) and _shape(rows[alike + 1]) == _shape(rows[at]):
            alike += 1
        dots = alike + 2 < len(rows) and all(token.text in ("⋮", ":", "...", ".") for token in rows[alike + 1])
        count = _row_count(rows[at][0], rows[alike + 2][0]) if dots else None
        reader.new_line(count)
        if count and len(rows[at]) == 1 and rows[at][0].text.lower() in (*_CASES, "query"):
            reader.outline.has_cases |= rows[at][0].text.lower() in _CASES
        else:
            _declare(reader, rows[at], in_rows=count is not None)
        at = alike + 3 if count else at + 1


def _shape(row: list[Token]) -> list[str]:
    return [token.text for token in row]


def _row_subscript(token: Token) -> Term | None:
    if token.kind == "series":
        return token.ends[2] if len(token.ends) > 2 else None
    return token.term.args[0] if token.kind == "name" and token.term and token.term.args else None


def _row_count(first: Token, last: Token) -> Term | None:
    start, end = _row_subscript(first), _row_subscript(last)
    return plus(end, 1 - start.integer) if start and end and start.integer is not None else None


def _declare(reader: Reader, row: list[Token], in_rows: bool) -> None:
    for token in row[: max(0, MOST_VALUES + 1 - len(reader.outline.values))]:
        if token.kind == "series":
            value = reader.declare("unknown")
            as_series(value, token)
            value.key, value.may_be_spaced = token.term.text if in_rows and token.term else value.key, True
        elif token.kind == "name" and token.term:
            subscripts = token.term.args
            reader.declare("unknown", name(token.text, *subscripts[1:]) if in_rows else token.term)
        elif token.term and token.term.integer is not None:
            reader.declare("word").words = (token.text,)
        elif reader.sentence not in reader.outline.unread:
            reader.outline.unread.append(reader.sentence)

"""Pieces of Markdown that every reader writes."""

import re

PICTURE = "[picture]"


def _ticks(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def fenced(text: str) -> str:
    fence, body = _ticks(text, 3), text.strip("\n")
    return f"{fence}\n{body}\n{fence}"


def code_span(text: str) -> str:
    ticks, gap = _ticks(text, 1), " " if "`" in text else ""
    return f"{ticks}{gap}{text}{gap}{ticks}" if text else ""


def table(rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in row) + " |" for row in rows]
    return "\n".join([*lines[:1], "|" + " --- |" * max(map(len, rows)), *lines[1:]]) if rows else ""


class Placeholders:
    """Keeps math and code out of the way while the text around them is rewritten. That text must hold no NUL."""

    def __init__(self) -> None:
        self._pieces: list[str] = []

    def keep(self, piece: str) -> str:
        self._pieces.append(self.restore(piece))
        return f"\0{len(self._pieces) - 1}\0"

    def restore(self, text: str) -> str:
        return re.sub(r"\0(\d+)\0", lambda found: self._pieces[int(found[1])], text)

    def finish(self, text: str) -> str:
        """Tidies spaces and blank lines, then puts the pieces back."""
        lines = (re.sub("[ \t]+", " ", line).strip() for line in text.split("\n"))
        return self.restore(re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip())

"""SEARCH/REPLACE patches. Each block must match once, and all are applied or none."""

import difflib
import re
import textwrap
from dataclasses import dataclass

from solvita.llm.blocks import SEARCH_MARKER, strip_thinking
from solvita.llm.errors import PatchError

_DIVIDER = re.compile(r"\s*={3,}\s*")
_REPLACE_MARKER = re.compile(r"\s*(?:>{3,}|\+{3,})\s*REPLACE\s*(?:```)?", re.IGNORECASE)
_FENCE = re.compile(r"\s*`{3,}[\w+]*\s*")
_FORM = (
    "Write each change as:\n<<<<<<< SEARCH\nlines copied from the program\n=======\ntheir replacement\n>>>>>>> REPLACE"
)


@dataclass(frozen=True)
class _Edit:
    number: int
    search: list[str]
    replace: list[str]


def has_patch(text: str) -> bool:
    return SEARCH_MARKER.search(strip_thinking(text)) is not None


def apply_patch(code: str, text: str) -> str:
    """`code` after the blocks in `text`, each applied to the result of those before it."""
    before = lines = code.replace("\r\n", "\n").split("\n")
    for edit in _read_edits(text):
        lines = _apply(edit, lines)
    if lines == before:
        raise PatchError("The patch changes nothing. Each replacement must differ from the lines it replaces.")
    return ("\r\n" if "\r\n" in code else "\n").join(lines)


def _read_edits(text: str) -> list[_Edit]:
    sections = SEARCH_MARKER.split(strip_thinking(text))[1:]
    if not sections:
        raise PatchError(f"There is no SEARCH/REPLACE block.\n{_FORM}")
    return [_read_edit(number, section.split("\n")[1:]) for number, section in enumerate(sections, 1)]


def _read_edit(number: int, lines: list[str]) -> _Edit:
    end = next((at for at, line in enumerate(lines) if _REPLACE_MARKER.fullmatch(line)), None)
    if end is None:
        raise PatchError(f"Block {number} has no >>>>>>> REPLACE line.\n{_FORM}")
    dividers = [at for at in range(end) if _DIVIDER.fullmatch(lines[at])]
    if len(dividers) == 2 and dividers[1] == end - 1:  # a needless second one, just before the end
        end = dividers.pop()
    if len(dividers) != 1:
        raise PatchError(f"Block {number} has {len(dividers)} ======= lines, and needs one.\n{_FORM}")
    search, replace = _trimmed(lines[: dividers[0]]), _trimmed(lines[dividers[0] + 1 : end])
    if not search:
        raise PatchError(f"Block {number} searches for nothing. To insert, search for a line nearby and repeat it.")
    return _Edit(number, search, replace)


def _trimmed(lines: list[str]) -> list[str]:
    kept = [at for at, line in enumerate(lines) if line.strip() and not _FENCE.fullmatch(line)]
    return lines[kept[0] : kept[-1] + 1] if kept else []


def _apply(edit: _Edit, lines: list[str]) -> list[str]:
    size = len(edit.search)
    windows = [lines[start : start + size] for start in range(len(lines) - size + 1)]
    for form in (_without_line_ends, _without_indent):
        wanted = form(edit.search)
        starts = [start for start, window in enumerate(windows) if form(window) == wanted]
        if starts:
            _require_one(edit, starts)
            replacement = _moved(edit.replace, _indent(edit.search), _indent(windows[starts[0]]))
            return lines[: starts[0]] + replacement + lines[starts[0] + size :]

    # Part of a line will do, but not part of a word: `int x` is not in `print x2`.
    code, piece = "\n".join(lines), "\n".join(edit.search).strip()
    left, right = (r"\b" if re.match(r"\w", edge) else "" for edge in (piece[0], piece[-1]))
    offsets = [match.start() for match in re.finditer(f"(?={left}{re.escape(piece)}{right})", code)]
    if not offsets:
        raise PatchError(
            f"Block {edit.number} matches nothing, so no block was applied.\n"
            f"Copy the SEARCH lines exactly. {_nearest(edit.search, lines)}"
        )
    _require_one(edit, [code.count("\n", 0, offset) for offset in offsets])
    return (code[: offsets[0]] + "\n".join(edit.replace).strip() + code[offsets[0] + len(piece) :]).split("\n")


def _require_one(edit: _Edit, starts: list[int]) -> None:
    if len(starts) > 1:
        places = ", ".join(str(start + 1) for start in starts[:10])
        raise PatchError(
            f"Block {edit.number} matches {len(starts)} times (lines {places}), so no block was applied.\n"
            "Add the lines round the place you mean, until it matches once."
        )


def _without_line_ends(lines: list[str]) -> str:
    return "\n".join(line.rstrip() for line in lines)


def _without_indent(lines: list[str]) -> str:
    return textwrap.dedent(_without_line_ends(lines).expandtabs(4))


def _indent(lines: list[str]) -> str:
    return min((line.removesuffix(line.lstrip()) for line in lines if line.strip()), key=_width, default="")


def _width(indent: str) -> int:
    return len(indent.expandtabs(4))


def _moved(lines: list[str], old: str, new: str) -> list[str]:
    """`lines` shifted as far as the indent `old` is from `new`."""
    if old == new:
        return lines
    shift, moved = _width(new) - _width(old), []
    for line in lines:
        width = max(_width(_indent([line])) + shift, 0) if line.strip() else 0
        moved.append(("\t" * (width // 4) + " " * (width % 4) if "\t" in new else " " * width) + line.lstrip())
    return moved


def _nearest(search: list[str], lines: list[str]) -> str:
    # Each searched line votes for where the block would start if the lines most like it were its match.
    votes = [0.0] * len(lines)
    for offset, wanted in enumerate(search[:20]):
        matcher = difflib.SequenceMatcher(b=wanted.strip()[:200], autojunk=False)
        for start, line in enumerate(lines[offset:]):
            matcher.set_seq1(line.strip()[:200])
            if matcher.real_quick_ratio() > 0.5 and matcher.quick_ratio() > 0.5:
                votes[start] += matcher.ratio()
    if not any(votes):
        return "No lines of the program resemble them."
    start = votes.index(max(votes))
    first, last = max(start - 1, 0), min(start + len(search) + 1, len(lines))
    return f"The nearest are lines {first + 1} to {last}:\n```\n" + "\n".join(lines[first:last]) + "\n```"

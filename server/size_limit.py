"""Keeps a result small enough that no client cuts it."""

import json
from typing import Any, NamedTuple

from solvita.core.text import shorten

RESULT_LIMIT = 9_500
SHORTEST_TEXT = 200
SPARED = ("next", "brief", "code", "template")
"""Instructions and programs are useless in part, so they are cut last."""


def size_of(value: object) -> int:
    return len(json.dumps(value, ensure_ascii=False).encode(errors="replace"))


class _Cut(NamedTuple):
    text_length: int
    list_length: int | None
    spared_fields: tuple[str, ...]


def shorten_to_limit(result: dict[str, Any]) -> dict[str, Any]:
    """Shortens the longest texts first, each saying what it lacks; then lists, from the end."""
    lengths = [int(RESULT_LIMIT * 0.85**step) for step in range(24)]
    cuts = [_Cut(length, None, SPARED) for length in lengths]
    cuts += [_Cut(SHORTEST_TEXT, count, SPARED) for count in (20, 8, 4, 3, 2, 1)]
    cuts += [_Cut(length, 1, ()) for length in (*lengths, SHORTEST_TEXT // 4)]
    shortened = result
    for cut in cuts:
        shortened = _apply(cut, result)
        if size_of(shortened) <= RESULT_LIMIT:
            break
    return shortened


def _apply(cut: _Cut, value: Any) -> Any:
    if isinstance(value, str):
        return shorten(value, cut.text_length) if len(value) > cut.text_length + 40 else value
    if isinstance(value, list):
        return [_apply(cut, each) for each in value[: cut.list_length]]
    if isinstance(value, dict):
        return {key: each if key in cut.spared_fields else _apply(cut, each) for key, each in value.items()}
    return value

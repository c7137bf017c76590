"""Keeps a result small enough that no client cuts it."""

import json
from typing import Any

from solvita.core.text import shorten

RESULT_LIMIT = 9_500
SHORTEST_TEXT = 200
SPARED = ("next", "brief", "code", "template")
"""Instructions and programs are useless in part, so they are cut last."""


def size_of(value: object) -> int:
    return len(json.dumps(value, ensure_ascii=False).encode(errors="replace"))


def shorten_to_limit(result: dict[str, Any]) -> dict[str, Any]:
    """Shortens the longest texts first, each saying what it lacks; then lists, from the end."""
    texts = [int(RESULT_LIMIT * 0.85**step) for step in range(24)]
    stages: list[tuple[int, int | None, tuple[str, ...]]] = [(length, None, SPARED) for length in texts]
    stages += [(SHORTEST_TEXT, count, SPARED) for count in (20, 8, 4, 3, 2, 1)]
    stages += [(length, 1, ()) for length in (*texts, SHORTEST_TEXT // 4)]
    fitted = result
    for stage in stages:
        if size_of(fitted := _cut(result, *stage)) <= RESULT_LIMIT:
            break
    return fitted


def _cut(value: Any, length: int, count: int | None, spared: tuple[str, ...]) -> Any:
    if isinstance(value, str):
        return shorten(value, length) if len(value) > length + 40 else value
    if isinstance(value, list):
        return [_cut(each, length, count, spared) for each in value[:count]]
    if isinstance(value, dict):
        return {key: each if key in spared else _cut(each, length, count, spared) for key, each in value.items()}
    return value

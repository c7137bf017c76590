"""Finds the time and memory limits that a statement states, in English, Russian, Japanese, Chinese or Korean."""

import re
from itertools import pairwise

_GAP = r"[\s:：=*_|$()为是]{0,40}"
_LINK = r"(?: per test| for this (?:problem|task) is| is| of)?"
_TEX = r"(?:\\[, ]|\\(?:text|math)[a-z]{0,2} ?\{ ?)?"
# Of "1 s ~ 3 s" and of "2000/1000 MS (Java/Others)", the second number counts.
_FIRST_OF_TWO = r"(?:[\d.]{1,9} ?[a-z]{0,2} ?[~/] ?(?=\d))?"
_NUMBER = rf"{_FIRST_OF_TWO}(?P<number>\d{{1,3}}(?:[, ]\d{{3}}){{1,2}}|\d{{1,10}}(?:[.,]\d{{1,6}})?)[\s$*]{{0,4}}{_TEX}"
_END = r"(?![a-zа-я])(?:\}\$?)?"
TIME = re.compile(
    rf"(?:(?:cpu )?time[ _-]limit{_LINK}|^[-*\s]{{0,4}}time(?=\**:)|ограничение (?:по )?времени(?: на тест)?"
    rf"|время(?=:)|実行時間制限|时间限制|时限|시간 제한){_GAP}{_NUMBER}"
    rf"(?:(?P<small>ms|msec|milliseconds?|мс|миллисекунд\w*|毫秒)|s|secs?|seconds?|с|сек\w*|秒|초){_END}",
    re.I | re.M,
)
MEMORY = re.compile(
    rf"(?:memory[ _-]limit{_LINK}|^[-*\s]{{0,4}}memory(?=\**:)|ограничение (?:по )?памяти(?: на тест)?|память(?=:)"
    rf"|メモリ制限|内存限制|空间限制|메모리 제한){_GAP}{_NUMBER}"
    rf"(?P<unit>[kmg](?:i?b|(?:ilo|ega|iga|ebi|ibi)bytes?)?|[кмг](?:б|\w{{3}}байт\w*)){_END}",
    re.I | re.M,
)
_MEGABYTES = {"k": 1 / 1024, "к": 1 / 1024, "m": 1, "м": 1, "g": 1024, "г": 1024}


def time_limit_in(text: str) -> int | None:
    """In milliseconds."""
    found = TIME.search(text) or TIME.search(_columns(text))
    return (round(_number(found["number"]) * (1 if found["small"] else 1000)) or None) if found else None


def memory_limit_in(text: str) -> int | None:
    """In megabytes."""
    found = MEMORY.search(text) or MEMORY.search(_columns(text))
    return (round(_number(found["number"]) * _MEGABYTES[found["unit"].casefold()[0]]) or None) if found else None


def _columns(text: str) -> str:
    """Each cell of a table, after the cell above it."""
    rows = [re.split(r"[|\t]", line) for line in text.split("\n") if re.search(r"[|\t]", line) and line.strip("|-: ")]
    return "\n".join(f"{name}: {value}" for pair in pairwise(rows) for name, value in zip(*pair, strict=False))


def _number(text: str) -> float:
    grouped = re.fullmatch(r"[1-9]\d{0,2}([, ]\d{3})+", text)
    return float(re.sub("[, ]", "", text) if grouped else text.replace(",", "."))

"""Finds the time and memory limits that a statement states, in English, Russian or Japanese."""

import re

_GAP = r"[\s:：=*_|$()]{0,40}"
_NUMBER = r"(?P<number>\d{1,3}(?:[, ]\d{3}){1,2}|\d{1,10}(?:[.,]\d{1,6})?)[\s$*]{0,4}"
TIME = re.compile(
    r"(?:(?:cpu )?time[ _-]limit(?: per test| is| of)?|^[-*\s]{0,4}time(?=\**:)"
    rf"|ограничение (?:по )?времени(?: на тест)?|実行時間制限){_GAP}{_NUMBER}"
    r"(?:(?P<small>ms|msec|milliseconds?|мс|миллисекунд\w*)|s|secs?|seconds?|с|сек\w*|秒)\b",
    re.I | re.M,
)
MEMORY = re.compile(
    r"(?:memory[ _-]limit(?: per test| is| of)?|^[-*\s]{0,4}memory(?=\**:)|ограничение (?:по )?памяти(?: на тест)?"
    rf"|メモリ制限){_GAP}{_NUMBER}(?P<unit>[kmg](?:i?b|(?:ilo|ega|iga|ebi|ibi)bytes?)?|[кмг](?:б|\w{{3}}байт\w*))\b",
    re.I | re.M,
)
_MEGABYTES = {"k": 1 / 1024, "к": 1 / 1024, "m": 1, "м": 1, "g": 1024, "г": 1024}


def time_limit_in(text: str) -> int | None:
    """In milliseconds."""
    found = TIME.search(text)
    return (round(_number(found["number"]) * (1 if found["small"] else 1000)) or None) if found else None


def memory_limit_in(text: str) -> int | None:
    """In megabytes."""
    found = MEMORY.search(text)
    return (round(_number(found["number"]) * _MEGABYTES[found["unit"].casefold()[0]]) or None) if found else None


def _number(text: str) -> float:
    grouped = re.fullmatch(r"[1-9]\d{0,2}([, ]\d{3})+", text)
    return float(re.sub("[, ]", "", text) if grouped else text.replace(",", "."))

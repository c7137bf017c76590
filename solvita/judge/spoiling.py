"""Outputs made by spoiling a right answer, to see what a checker makes of them."""

import re
from collections.abc import Iterator
from itertools import chain, islice

_TOKEN = re.compile(r"\S+")
_TOKENS_AT_EACH_END = 20


def broken_outputs(answer: str) -> dict[str, str]:
    """What no checker may accept, by what to call it."""
    nonsense = {"nonsense": "#? " * min(max(len(answer.split()), 1), 1000)}
    return {"an empty output": "", **nonsense} if answer.strip() else nonsense


def altered_answers(answer: str) -> Iterator[str]:
    """Each with one token changed, from both ends inwards. Some of them may still be right."""
    first = list(islice(_TOKEN.finditer(answer), _TOKENS_AT_EACH_END))
    last = list(_TOKEN.finditer(answer, max(len(answer) - 10_000, 0)))[::-1]
    for start, end in dict.fromkeys(token.span() for token in chain(*zip(first, last, strict=False))):
        token = answer[start:end]
        others = [token[::-1], "x"]
        if number := re.fullmatch(r"(-?\d{1,30})(\.\d*)?", token):
            others = [f"{int(number[1]) + step}{number[2] or ''}" for step in (1, -(10**9))]
        yield from (answer[:start] + other + answer[end:] for other in others if other != token)

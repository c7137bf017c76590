"""Finds the variables of a statement and their bounds, with no model."""

import re
from typing import Literal

from solvita.bench.datasets.task import Variable

_SIGNS = {
    r"\\le(?:q(?:slant|q)?)?(?![a-z])|<=|[⩽≦]": "≤",
    r"\\lt(?![a-z])": "<",
    r"\\cdot(?![a-z])|\\times|[·⋅×]": "*",
    r"(?<=\d)(?:\\[,; ]|\{,\}|[, \u2009])(?=\d{3}(?!\d))|\\(?:text|math)\w*|\\left|\\right|[${}]": "",
    r"\\[,; ]|[\u2009\u00a0~]": " ",
    "[−–]": "-",
    r"(?m)^ *[-*] ": "",
}
_ATOM = r"(?:\d+(?:\.\d+)?|[A-Za-z](?:_\w+)?\b)(?:\^-?\w+)?"
_VALUE = rf"(?:- ?)?{_ATOM}(?: ?[-+*/] ?{_ATOM}){{0,4}}"
_NAME = r"\|?[A-Za-z]\w{0,11}(?:\[\w{1,3}\])?(?:(?<=_\w),[a-z]\b)?\|?"
_NAMES = rf"{_NAME}(?: ?, ?{_NAME}){{0,7}}"
_CHAIN = re.compile(rf"(?<![\w^])(?:({_VALUE}) ?([≤<]) ?)?((?:{_NAMES} ?[≤<] ?){{1,6}})({_VALUE})")
_IN_WORDS = re.compile(
    rf"(?:(?:not|n't) exceed(?:ing)?|at most|(?:no|not) (?:more|longer|greater) than|up to|"
    rf"(?:between|from) \d+ (?:and|to)) (?=\d)({_VALUE})"
)
_FORMAT = re.compile(r"^[#\- ]*(?:input|constraints)\b.{0,20}$(?s:(.*?))(?:^[#\- ]*output\b.{0,20}$|\Z)", re.I | re.M)
_SEVERAL_TESTS = re.compile(r"(?:number of|multiple|several) (?:test ?cases|tests\b|data ?sets)")


def variables_in(statement: str) -> tuple[Variable, ...]:
    """From the part on the input, else from anywhere. A bound given only in words is named `size`."""
    part = _plain("\n".join(_FORMAT.findall(statement)))
    found = _chains(part) or _chains(_plain(statement))
    if not found and (worded := _IN_WORDS.search(part)):
        return (Variable(name="size", type="int", high=worded[1]),)
    return found


def is_multi_test(statement: str) -> bool:
    return bool(_SEVERAL_TESTS.search(statement.lower()))


def _plain(text: str) -> str:
    for pattern, sign in _SIGNS.items():
        text = re.sub(pattern, sign, text)
    return re.sub(" {2,}", " ", text)


def _chains(text: str) -> tuple[Variable, ...]:
    found: dict[str, Variable] = {}
    for low, low_sign, middle, high in _CHAIN.findall(text):
        real = "." in low + high
        low = re.sub("^- ", "-", low)
        if not real:
            low += " + 1" if low_sign == "<" else ""
            high += " - 1" if middle.rstrip().endswith("<") else ""
        for name in re.findall(_NAME, middle):
            found.setdefault(name, Variable(name=name, type=_type(name, real), low=low or None, high=high))
    return tuple(found.values())


def _type(name: str, real: bool) -> Literal["int", "real", "array", "length"]:
    if name.startswith("|"):
        return "length" if name[1] in "sStT" else "array" if "_" in name else "int"
    return "real" if real else "array" if re.search(r"_[ijk]|\[", name) else "int"

"""Finds the error that a statement allows in real answers."""

import re
from typing import NamedTuple


class Tolerance(NamedTuple):
    absolute: float | None = None
    relative: float | None = None


class _StatedTolerance(NamedTuple):
    tolerance: Tolerance
    sureness: int  # that the sentence is about the answer


_COUNTS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
COUNT = rf"\b(?P<count>\d{{1,2}}|{'|'.join(_COUNTS)})"
_BOUND = re.compile(
    r"(?:(?P<factor>\d(?:\.\d+)?) ?(?:\\cdot|\\times|[·×*]) ?)?10 ?(?:\^|\*\*|<sup>)? ?\(? ?- ?(?P<power>\d\d?)(?!\d)"
    r"|(?<![\d.])(?P<plain>\d(?:\.\d+)? ?e ?- ?\d\d?(?!\d)|0[.,]0*[1-9](?!\d))"
)
_ERROR = re.compile(
    r"\berrors?\b|precis|accura|toleran|\bdiffer(?:s|ence)?\b|deviat|\b(?:absolute(?! value)|relative)\b"
    r"|considered correct|\bwithin\b|погрешност|точност|ошибк|отлича|誤差"
)
_DIGITS = re.compile(
    rf"{COUNT}(?:th|-х|-ти)?[ -](?:correct |exact )?(?:(?:decimal )?(?:digits?|places?|signs?|characters?|decimals) "
    r"(?:after|past|behind|to the right of) (?:the |a )?(?:decimal|point|comma|dot|radix|period)"
    r"|decimals\b|decimal (?:places?|points)|(?:decimal )?digits of precision|fractional digits"
    r"|(?:знак|цифр)\w* после (?:десятичной )?(?:запятой|точки))"
    r"|小数(?:点以下)?第? ?(?P<japanese>\d\d?) ?[桁位]"
)
_ASKS = re.compile(r"print|output|answer|result|round|выв[ео]|ответ|出力")
_OF_INPUT = re.compile(
    r"\bgiven with|\binput\b|at most \w+ (?:digit|decimal)|(?:no|not) more than \w+ (?:digit|decimal)|задан|入力"
)


def tolerance_in(text: str, answers: list[str]) -> Tolerance:
    """`text` is lower-case prose. A stated error outranks a number of digits, which outranks the samples' look."""
    sentences = re.split(r"\.(?!\d)|[。\n]", text)
    stated = [found for sentence in sentences if (found := _stated(sentence))]
    # A small number may also bound the input, so the surest sentence decides.
    if stated:
        return max(stated, key=lambda item: item.sureness).tolerance
    for sentence in sentences if _has_real(answers, 1) or not answers else ():
        if _ASKS.search(sentence) and (digits := _DIGITS.search(sentence)) and not _OF_INPUT.search(sentence):
            places = count_of(digits["count"] or digits["japanese"])
            # An answer that is to be rounded may not be a whole last digit off.
            rounded = re.search("exactly|round|ровно|округл|四捨五入", sentence) and "at least" not in sentence
            return Tolerance(absolute=float(f"{0.5 if rounded else 1}e-{places}"))
    return Tolerance(1e-6, 1e-6) if _has_real(answers, 6) else Tolerance()


def count_of(written: str) -> int:
    return _COUNTS.index(written) + 1 if written in _COUNTS else int(written)


def _has_real(answers: list[str], places: int) -> bool:
    return any(re.search(rf"(?<!\S)-?\d+\.\d{{{places},}}(?!\S)", answer) for answer in answers)


def _stated(sentence: str) -> _StatedTolerance | None:
    cue = _ERROR.search(sentence)
    bound = cue and (_BOUND.search(sentence, cue.start()) or _BOUND.search(sentence))
    if not bound:
        return None
    absolute = bool(re.search("absolute|абсолютн|絶対", sentence))
    relative = bool(re.search("relative|относительн|相対", sentence))
    sureness = absolute + relative + bool(re.search("error|precis|accura|toleran|погрешн|точност|誤差", sentence))
    sureness += bool(_ASKS.search(sentence))
    if not sureness or ("guarantee" in sentence and sureness < 2):
        return None
    written = bound["plain"] or f"{bound['factor'] or 1}e-{bound['power']}"
    value = float(written.replace(" ", "").replace(",", "."))
    if absolute == relative:  # both are named, or neither
        return _StatedTolerance(Tolerance(value, value), sureness)
    return _StatedTolerance(Tolerance(absolute=value) if absolute else Tolerance(relative=value), sureness)

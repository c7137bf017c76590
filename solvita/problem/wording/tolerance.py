"""Finds the error that a statement allows in real answers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solvita.problem.wording.output_part import OutputSentence
from solvita.problem.wording.phrases import ACCEPTED, ANY_PRINT


class Tolerance(NamedTuple):
    absolute: float | None = None
    relative: float | None = None


class FoundTolerance(NamedTuple):
    tolerance: Tolerance
    sentence: OutputSentence | None = None
    """None if there is no tolerance, or only the samples suggest it."""


_COUNTS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
_CHINESE_COUNTS = "一二三四五六七八九十"
_PARTS = {"tenth": 1e-1, "hundredth": 1e-2, "thousandth": 1e-3, "millionth": 1e-6, "billionth": 1e-9}
_SMALL_NUMBER = re.compile(
    r"(?:(?P<factor>\d(?:\.\d{1,9})?) ?(?:\\cdot|\\times|[·×*]) ?)?10 ?(?:\^|\*\*)? ?\(? ?- ?(?P<power>\d\d?)(?!\d)"
    r"|(?<![\d.])(?:(?P<percent>\d{1,2}(?:\.\d{1,9})?) ?(?:\\?%|percent)"
    r"|(?P<plain>\d(?:\.\d{1,9})? ?e ?- ?\d\d?(?!\d)|0[.,]\d{0,19}[1-9]))"
    rf"|(?:\ba|\bone|nearest)[ -](?P<part>{'|'.join(_PARTS)})"
)
_DIGITS = re.compile(
    rf"\b(?P<count>\d{{1,2}}|{'|'.join(_COUNTS)})(?:th|-х|-ти)?[ -](?:or more |correct |exact )?"
    r"(?:(?P<significant>significant|значащ)|decimals?\b(?! (?:integer|number|digits?(?! (?:after|of prec))))"
    r"|fractional"
    r"|(?:decimal )?(?:digit|place|sign|character|figure)s? (?:(?:after|past|behind|beyond|following|to the right of) "
    r"(?:the |a )?(?:decimal|point|comma|dot|radix|period)|of (?:prec|accur))|decimal digits|(?:знак|цифр)\w* после)"
    rf"|小数点?(?:以下|后)?第? ?(?P<after>\d\d?|[两{_CHINESE_COUNTS}]) ?[桁位]"
    rf"|(?P<before>\d\d?|[两{_CHINESE_COUNTS}]) ?位(?:小数|(?P<significant_too>有效数字))"
)
_ROUNDED = re.compile(r"exactly|round|nearest|ровно|округл|四捨五入|四舍五入|保留")
_AT_LEAST = re.compile(r"at least|не менее|至少")
_NAMES_ERROR = (
    r"\berrors?\b|precis(?!ely)|accura|toleran|tolerat|epsilon|погрешн|точност|ошибк|誤差|误差|精度|精确|오차"
)
_NEARNESS = (
    r"\bdiffer(?:s|ence)?\b|deviat|\b(?:absolute(?! value)|relative)|\bwithin\b|\boff by|\\frac ?\||±|\\pm\b"
    rf"|{ACCEPTED}|отлича|相差|之差|差的绝对值"
)
ERROR = re.compile(f"{_NAMES_ERROR}|{_NEARNESS}")
_ASKS = re.compile(rf"{ANY_PRINT}|answer|result|round|{ACCEPTED}|ответ|答案|结果|保留|精确到")
_OF_JUDGING = re.compile(rf"\byour (?:answer|output|result)|{ACCEPTED}|(?:absolute|relative) (?:error|precision)|答案")
OF_INPUT = re.compile(
    r"guarantee|assume|\b(?:is|are) given|given (?:with|to)|(?:in|of) the input|\binput (?:contains|consists|has)"
    r"|\blines? contains?|гарантир|задан|保証|入力|保证"
)
_AT_MOST_DIGITS = re.compile(r"(?:at most|(?:no|not) more than) \w+ (?:digit|decimal)")
_LOST_MINUS = re.compile(r"(?:error|precision|误差)\b.{0,60}?(?:10 ?\^ ?|\b1e\+?)(\d\d?)\b")


def tolerance_in(part: Sequence[OutputSentence], answers: Sequence[str]) -> FoundTolerance:
    """A stated error outranks a number of digits, which outranks the look of the samples' answers."""
    stated = [(each, error) for each in part if _sureness(each) and (error := stated_error(each.text, ERROR))]
    if stated:
        sentence, error = max(stated, key=lambda pair: _sureness(pair[0]))
        return FoundTolerance(error, sentence)
    for each in part if _has_real(answers, 1) or not answers else ():
        of_answer = _ASKS.search(each.text) and not (OF_INPUT.search(each.text) or _AT_MOST_DIGITS.search(each.text))
        if of_answer and (error := error_of_digits(each.text)):
            return FoundTolerance(error, each)
    return FoundTolerance(Tolerance(1e-6, 1e-6) if _has_real(answers, 6) else Tolerance())


def stated_error(text: str, cues: re.Pattern[str]) -> Tolerance | None:
    """The small number that goes with the first of the cues. It is of both kinds, unless only one is named."""
    cue = cues.search(text)
    number = cue and (_SMALL_NUMBER.search(text, cue.start()) or _SMALL_NUMBER.search(text))
    if not number:
        return None
    if number["percent"] and re.match(r" of (?:them|the (?:answers|tests))", text[number.end() :]):
        return None
    value = _value(number)
    absolute = bool(re.search("absolute|абсолютн|絶対|绝对|절대", text))
    relative = bool(number["percent"] or re.search("relative|относительн|相対|相对|상대", text))
    if absolute == relative:
        return Tolerance(value, value)
    return Tolerance(absolute=value) if absolute else Tolerance(relative=value)


def error_of_digits(text: str) -> Tolerance | None:
    """The error that a number of digits after the point amounts to."""
    if not (digits := _DIGITS.search(text)):
        return None
    places = _count(digits["count"] or digits["after"] or digits["before"])
    # An answer that is to be rounded may not be a whole last digit off.
    value = float(f"{0.5 if _ROUNDED.search(text) and not _AT_LEAST.search(text) else 1}e-{places}")
    return Tolerance(relative=value) if digits["significant"] or digits["significant_too"] else Tolerance(value)


def lost_minus(part: Sequence[OutputSentence]) -> str | None:
    """A warning, if the statement allows an error such as 10^6."""
    for each in part:
        found = _LOST_MINUS.search(each.text)
        if found and _OF_JUDGING.search(each.text) and not _SMALL_NUMBER.search(each.text):
            return (
                f"The statement allows an error of 10^{found[1]}, which is surely a typo and is not used. "
                f"If 1e-{found[1]} is meant, give that as the tolerance."
            )
    return None


def _sureness(sentence: OutputSentence) -> int:
    """That a small number in it is the error allowed in the answer, and not a fact about the input."""
    text = sentence.text
    of_judging = bool(_OF_JUDGING.search(text))
    if not of_judging and (OF_INPUT.search(text) or (sentence.in_story and not re.search(_NAMES_ERROR, text))):
        return 0
    # "The number of pairs that differ by at most 0.5" is a whole number.
    if not of_judging and re.search(r"\b(?:number of|how many)\b.{0,80}\b(?:that|which|whose|with an?)\b", text):
        return int(bool(re.search(r"expected|average", text)))
    return (
        2 * of_judging
        + bool(re.search(_NAMES_ERROR, text))
        + bool(
            re.search(r"answer|result|ответ|\bwithin\b.{0,30} of the (?:exact|true|correct|optim|actual|jury)", text)
        )
    )


def _count(written: str) -> int:
    if written.isdecimal():
        return int(written)
    return (_COUNTS.index(written) if written in _COUNTS else _CHINESE_COUNTS.index(written.replace("两", "二"))) + 1


def _value(number: re.Match[str]) -> float:
    if number["part"]:
        return _PARTS[number["part"]]
    if number["percent"]:
        return float(f"{number['percent']}e-2")
    written = number["plain"] or f"{number['factor'] or 1}e-{number['power']}"
    return float(written.replace(" ", "").replace(",", "."))


def _has_real(answers: Sequence[str], places: int) -> bool:
    return any(re.search(rf"(?<!\S)-?\d+\.\d{{{places},}}(?!\S)", answer) for answer in answers)

"""Whether one sentence allows answers to be judged more loosely.

These are asked only about a sentence that someone has pointed at, so they accept more ways of saying it than the
reader of whole statements does. They still refuse a sentence that is about something else, or says the opposite.
"""

import re

from solvita.problem.wording.letter_case import grants_any_case
from solvita.problem.wording.output_part import output_part, sentence_of
from solvita.problem.wording.phrases import (
    ACCEPTED,
    ANY_PRINT,
    MANY,
    NEAR,
    NO_MATTER,
    NO_NEED_TO_OPTIMISE,
    PICKS_ONE,
    THING,
    VALID,
)
from solvita.problem.wording.sentences import plain
from solvita.problem.wording.several_answers import several_answers_in
from solvita.problem.wording.tolerance import ERROR, OF_INPUT, Tolerance, error_of_digits, stated_error

_OF_ANSWER = re.compile(
    rf"{ANY_PRINT}|answer|\bresult\b|respon[sd]|\baccept|\bcorrect|checker|\bjudg|\bgrade|\byour\b|\bsolutions?\b"
    r"|ответ|засчит|принят|答え|解答|正解|正答|答案|结果"
)
_ERROR = re.compile(rf"{ERROR.pattern}|\bdiffer|\bclose\b|\baway\b|margin|\bup to\b|round|nearest")
_OF_ERROR = re.compile(r"(?:absolute|relative) (?:error|precision|tolerance)|(?:error|tolerance) of|погрешн|誤差|误差")
_OF_CASE = re.compile(r"\byes\b|^(?:the )?(?:letter )?(?:case|capitali)|^大文字|大小写")

_ANY = (
    r"(?:\bany(?:one)?\b(?! (?:extra|other|leading|trailing|additional|more|(?:white)?spaces?|blank|letters?|case"
    r"|characters?|number of|two|pair|moment|time|point in))|arbitrar|whichever|whatever|\beither\b(?!.{1,60} or )"
    r"|\bone of (?:them|these|those)|\bлюб|произвольн|どれ|いずれ|任意)"
)
_SEVERAL = re.compile(
    rf"(?:{ANY_PRINT}|\b(?:find|construct|give|produce|provide|submit|accepts?)\b|найдите)"
    rf"(?:(?!\b(?:if|whether|when|number of|of|for|from|between|that|in|at|by|to)\b).){{0,40}}?{_ANY}"
    rf"|{_ANY}{NEAR}{ACCEPTED}"
    rf"|(?:{MANY}|несколько|複数) ?(?:\w+ ){{0,2}}(?:{THING}|ответ|решен){NEAR}{_ANY}"
    rf"|(?:\bties?\b|\bif (?:there (?:are|is|exists?) )?{MANY}){NEAR}{_ANY}"
    rf"|(?:{MANY}|different) (?:\w+ ){{0,2}}(?:answer|solution|output)s?\b{NEAR}(?:{ACCEPTED}|are possible)"
    rf"|{ANY_PRINT}{NEAR}(?:\border\b{NEAR}{NO_MATTER}|\border you\b)"
    rf"|\border\b{NEAR}(?:{ANY_PRINT}|answer){NEAR}{NO_MATTER}"
    rf"|(?:{ANY_PRINT}|\b(?:find|construct|give|produce)\b)\w{{0,3}} (?:an example|such an?|(?:one|some) {VALID}"
    rf"|(?:an?|one|some) (?:{VALID} {THING}|(?:\w+ )?{THING}\b{NEAR}(?:such that|so that|satisf)))"
    rf"|{NO_NEED_TO_OPTIMISE}|一つ出力|1 ?つ出力|(?:构造|输出|给出)一[种组个].{{0,12}}(?:方案|解)"
)
_NO_CHOICE = re.compile(
    rf"{PICKS_ONE.pattern}|(?:not|n't|never) (?:print|output|give|accept)"
    r"|\b(?:if|is) it (?:is )?(?:im)?possible to|\bif it's (?:im)?possible to"
)


def allowed_error(sentence: str) -> Tolerance | None:
    """The error that the sentence allows in the answer."""
    text = plain(sentence)
    if not (_OF_ERROR.search(text) or _OF_ANSWER.search(text)):
        return None
    if OF_INPUT.search(text) and not re.search(rf"{ANY_PRINT}|\byour\b|{ACCEPTED}", text):
        return None
    return stated_error(text, _ERROR) or error_of_digits(text)


def allows_any_case(sentence: str) -> bool:
    said = sentence_of(sentence)
    return grants_any_case(said) and bool(_OF_ANSWER.search(said.text) or _OF_CASE.search(said.text))


def allows_several_answers(sentence: str) -> bool:
    text = plain(sentence)
    if several_answers_in(output_part(sentence)):
        return True
    return bool(_SEVERAL.search(text)) and not (_NO_CHOICE.search(text) or allows_any_case(text) or allowed_error(text))

"""Whether one sentence allows answers to be judged more loosely.

These are asked only about a sentence that someone has pointed at, so they accept more ways of saying it than the
reader of whole statements does. They still refuse a sentence that is about something else, or says the opposite.
"""

import re

from solvita.problem.wording.judging_rules import judging_from_statement
from solvita.problem.wording.sentences import plain
from solvita.problem.wording.tolerance import COUNT, Tolerance, count_of

_NEAR = r".{0,100}?"
_PRINT = r"\b(?:print|output|display|report|выв[ео]|вывес)|出力"
_OF_ANSWER = re.compile(
    rf"{_PRINT}|answer|\bresult\b|respon[sd]|\baccept|\bcorrect|checker|\bjudg|\bgrade|\byour\b|\bsolutions?\b"
    r"|ответ|засчит|принят|答え|解答|正解|正答"
)

_ERROR = re.compile(
    r"\berrors?\b|precis|accura|toleran|tolerat|\bdiffer|deviat|within|\boff by|\bclose\b|\baway\b|margin|epsilon"
    r"|absolute(?! value)|relative|\\frac ?\||\bup to\b|±|\\pm|погрешн|точност|ошибк|отлича|誤差"
)
_OF_ERROR = re.compile(r"(?:absolute|relative) (?:error|precision|tolerance)|(?:error|tolerance) of|погрешн|誤差")
_OF_INPUT = re.compile(
    r"guarantee|assume|\b(?:is|are) given|given (?:with|to)|(?:in|of) the input|\binput (?:contains|consists|has)"
    r"|\blines? contains?|гарантир|задан|保証|入力"
)
_SMALL_NUMBER = re.compile(
    r"(?:(?P<factor>\d(?:\.\d+)?) ?(?:\\cdot|\\times|[·×*]) ?)?10 ?\^? ?\(? ?- ?(?P<power>\d\d?)(?!\d)"
    r"|(?<![\d.])(?:(?P<percent>\d{1,2}(?:\.\d{1,9})?) ?(?:\\?%|percent)"
    r"|(?P<plain>\d(?:\.\d+)? ?e ?- ?\d\d?(?!\d)|0[.,]\d{1,20}))"
    r"|(?:\ba|\bone|nearest)[ -](?P<part>tenth|hundredth|thousandth|millionth|billionth)"
)
_PARTS = {"tenth": 1e-1, "hundredth": 1e-2, "thousandth": 1e-3, "millionth": 1e-6, "billionth": 1e-9}
_DIGITS = re.compile(
    rf"{COUNT}(?:th|-х|-ти)?[ -](?:or more |correct |exact )?(?:(?P<significant>significant|значащ)|decimal|fractional"
    r"|(?:digit|place|sign|character|figure)s? (?:after|past|behind|beyond|following|to the right|of (?:prec|accur))"
    r"|(?:знак|цифр)\w* после)|小数(?:点以下)?第? ?(?P<japanese>\d\d?) ?[桁位]"
)
_ROUNDED = re.compile(r"exactly|round|nearest|ровно|округл|四捨五入")

_LETTER_CASE = (
    r"(?:(?:letter|upper|lower|mixed)[ -]?case|\bcase of (?:the |each |any )?(?:letter|character|answer|output|word)"
    r"|capitali[sz]|capital (?:or|and)|casing|регистр|大文字)"
)
_FREE = (
    r"(?:(?:not|n't) (?:matter|important|checked|significant)|ignor|irrelevant|regardless|unimportant|immaterial"
    r"|no matter|no difference|up to you|you (?:like|want|wish|prefer)|не важ|не имеет значения|без уч[её]та|問[いわ])"
)
_ANY_CASE = re.compile(
    rf"case[ -]?insensitiv|(?:not|n't) case[ -]?sensitive|{_LETTER_CASE}{_NEAR}{_FREE}|{_FREE}{_NEAR}{_LETTER_CASE}"
    rf"|\bcase (?:is |will be |does |do )?{_FREE}|(?:ignor\w+|regardless of) (?:the )?case\b"
    rf"|\b(?:any|either|arbitrary|whichever) (?:\w+ ){{0,3}}{_LETTER_CASE}"
    rf"|(?:{_PRINT}|answer){_NEAR}\b(?:any|either|arbitrary) (?:case|register)\b(?!,? (?:where|when|in which|of|the))"
    rf"|(?:may|can|both|either)\b{_NEAR}(?:upper|lower)\S* (?:case )?(?:or|and) (?:in )?(?:upper|lower)"
)
_CASE_COUNTS = re.compile(r"(?<!not )(?<!n't )case[ -]?sensitive|(?:not|n't|never) (?:be )?(?:print|output|ignor)")

_ANY = (
    r"(?:\bany(?:one)?\b(?! (?:extra|other|leading|trailing|additional|more|(?:white)?spaces?|blank|letters?|case"
    r"|characters?|number of|two|pair|moment|time|point in))|arbitrar|whichever|whatever|\beither\b(?!.{1,60} or )"
    r"|\bone of (?:them|these|those)|\bлюб|произвольн|どれ|いずれ|任意)"
)
_MANY = r"(?:several|multiple|many|more than one)"
_THING = (
    r"(?:answer|solution|example|way|permutation|sequence|array|string|matrix|grid|table|tree|graph|path|route|cycle"
    r"|order|ordering|arrangement|assignment|colou?ring|partition|subset|set|pair|schedule|plan|strategy|placement)"
)
_SEVERAL = re.compile(
    rf"(?:{_PRINT}|\b(?:find|construct|give|produce|provide|submit|accepts?)\b|найдите)"
    rf"(?:(?!\b(?:if|whether|when|number of|of|for|from|between|that|in|at|by|to)\b).){{0,40}}?{_ANY}"
    rf"|{_ANY}{_NEAR}(?:accepted|acceptable|will do|is fine|suffices?|(?:considered|judged|counted) (?:as )?correct)"
    rf"|(?:{_MANY}|несколько|複数) ?(?:\w+ ){{0,2}}(?:{_THING}|ответ|решен){_NEAR}{_ANY}"
    rf"|(?:\bties?\b|\bif (?:there (?:are|is|exists?) )?{_MANY}){_NEAR}{_ANY}"
    rf"|(?:{_MANY}|different) (?:\w+ ){{0,2}}(?:answer|solution|output)s?\b"
    rf"{_NEAR}(?:accepted|acceptable|are possible)"
    rf"|(?:may|might|can) be {_MANY} (?:\w+ ){{0,2}}(?:answer|solution|output)"
    rf"|(?:answer|solution|output) (?:is not|need not be|may not be|is not necessarily) unique"
    rf"|(?:{_PRINT}){_NEAR}(?:\border\b{_NEAR}{_FREE}|\border you\b)|\border\b{_NEAR}(?:{_PRINT}|answer){_NEAR}{_FREE}"
    rf"|(?:{_PRINT}|\b(?:find|construct|give|produce)\b)\w* (?:an example|such an?|(?:one|some) (?:such|possible|valid)"
    rf"|(?:an?|one|some) (?:(?:valid|possible|suitable|correct|optimal|shortest) {_THING}"
    rf"|(?:\w+ )?{_THING}\b{_NEAR}(?:such that|so that|satisf)))"
    r"|(?:not|n't) (?:\w+ ){1,3}(?:minimi[sz]e|maximi[sz]e|be (?:minimal|optimal|the shortest))|一つ出力|1 ?つ出力"
)
_ONE_ANSWER = re.compile(
    r"lexicographically|(?<!not )(?<!not be )(?<!necessarily )\bunique|(?:not|n't|never) (?:print|output|give|accept)"
    r"|\b(?:if|is) it (?:is )?(?:im)?possible to|\bif it's (?:im)?possible to"
    rf"|(?:{_MANY}|\btie){_NEAR}(?:print|output|choose|find) the (?:one|\w+est|first|last|min|max)"
    r"|лексикографически|辞書順"
)


def allowed_error(sentence: str) -> Tolerance | None:
    """The error that the sentence allows in the answer."""
    text = plain(sentence)
    named = _OF_ERROR.search(text)
    if not (named or _OF_ANSWER.search(text)):
        return None
    if _OF_INPUT.search(text) and not re.search(rf"{_PRINT}|\byour\b|accepted|considered correct", text):
        return None
    cue = _ERROR.search(text) or re.search("round|nearest", text)
    if cue and (number := _SMALL_NUMBER.search(text, cue.start()) or _SMALL_NUMBER.search(text)):
        value = _value(number)
        absolute = bool(re.search("absolute|абсолютн|絶対", text))
        relative = bool(number["percent"] or re.search("relative|относительн|相対", text))
        if absolute == relative:
            return Tolerance(value, value)
        return Tolerance(absolute=value) if absolute else Tolerance(relative=value)
    if digits := _DIGITS.search(text):
        places = count_of(digits["count"] or digits["japanese"])
        # An answer that is to be rounded may not be a whole last digit off.
        value = float(f"{0.5 if _ROUNDED.search(text) and 'at least' not in text else 1}e-{places}")
        return Tolerance(relative=value) if digits["significant"] else Tolerance(absolute=value)
    return None


def allows_any_case(sentence: str) -> bool:
    text = plain(sentence)
    if _CASE_COUNTS.search(text):
        return False
    of_answer = _OF_ANSWER.search(text) or re.search(r"\byes\b|^(?:the )?(?:letter )?(?:case|capitali)", text)
    return bool(of_answer and _ANY_CASE.search(text)) or judging_from_statement(sentence).comparison.ignore_case


def allows_several_answers(sentence: str) -> bool:
    text = plain(sentence)
    if judging_from_statement(sentence).several_answers:
        return True
    return bool(_SEVERAL.search(text)) and not (
        _ONE_ANSWER.search(text) or allows_any_case(text) or allowed_error(text)
    )


def _value(number: re.Match[str]) -> float:
    if number["part"]:
        return _PARTS[number["part"]]
    if number["percent"]:
        return float(f"{number['percent']}e-2")
    written = number["plain"] or f"{number['factor'] or 1}e-{number['power']}"
    return float(written.replace(" ", "").replace(",", "."))

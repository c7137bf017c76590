"""Reads how a problem is judged from the words of its statement, in English, Russian or Japanese."""

import re
from collections.abc import Iterable

from solvita.problem.model import Comparison, Judging, Test
from solvita.problem.tolerance import tolerance_in

# Up to so many characters of the same sentence.
_NEAR = r"[^.\n]{0,80}?"
_PRINT = r"\b(?:print|output|display|return|report|write|give)"
_ANSWERS = r"(?:answer|solution|output|way|variant|option|possibilitie)s"

_ANY_CASE = (
    r"\bin (?:any|either|arbitrary) (?:letter[ -])?(?:case|register)(?: \((?:upper|lower)| you (?:want|like|wish))",
    rf"{_PRINT}\w*{_NEAR}\b(?:any|either|arbitrary) (?:letter[ -]|upper or lower )?(?:case|register|capitali[sz]ation)\b",
    rf"\b(?:answers?|output|checker|comparison|yes|no)\b{_NEAR}(?:case[ -]insensitive|not case[ -]sensitive)",
    r"\bcase of (?:\w+ ){0,5}(?:does not|doesn't|is not|isn't) (?:matter|important)",
    rf"{_PRINT}{_NEAR}\b(?:each|every|any) letter{_NEAR}(?:upper[ -]?(?:case)? or lower|lower[ -]?(?:case)? or upper)",
    rf"(?:выв[ео]д|вывес|ответ){_NEAR}в (?:любом|произвольном) регистре|регистр{_NEAR}не (?:важен|имеет значения)",
    r"大文字.{0,3}小文字.{0,6}(?:区別し(?:ない|ません)|区別され(?:ない|ません)|問いません|問わない|どちらでも)",
)
_SEVERAL = (
    rf"\b(?:several|multiple|many|more than one|not unique)\b[^.\n]{{0,160}}?{_PRINT} (?:out )?"
    r"(?:any\b|an arbitrary|one of them|either\b|whichever)",
    rf"\b(?:several|multiple|more than one)\b{_NEAR}\b(?:(?:find|choose) any\b|any{_NEAR}(?:accepted|will do|fine))",
    rf"{_PRINT} any (?:one )?(?:of (?:them|these|those|the (?:possible|valid|optimal|correct|answers|solutions))"
    r"|such|valid|correct|possible|optimal|suitable|answer|solution)\b",
    rf"{_PRINT} any\b{_NEAR}\bif there (?:are|is|exists?) (?:several|multiple|many|more than one)",
    rf"\bany (?:valid|correct|such|optimal|of them|of these|answer|solution)\b{_NEAR}"
    r"(?:(?:will be|is|are) (?:accepted|acceptable|considered (?:correct|valid))|will do)",
    rf"\b(?:several|multiple) (?:correct|valid) {_ANSWERS} (?:are|may be) (?:possible|accepted)",
    rf"{_PRINT}(?:ed)?\b{_NEAR}\bin (?:any|an arbitrary|arbitrary) order",
    rf"\b(?:don't|do not|not) (?:need|have|required) to minimi[sz]e",
    rf"(?:несколько|более одного){_NEAR}люб(?:ой|ое|ую|ые)|(?:выведите|вывести|выводить) (?:люб|{_NEAR}в любом порядке)",
    r"(?:どれ|いずれ|どの.{1,12})を出力しても|複数.{0,30}(?:どれ|いずれ)|[どい].{0,8}順.{0,3}出力しても",
)
_INTERACTIVE = (
    r"\b(?:this|it) is an? interactive (?:problem|task)|\b(?:problem|task) is interactive\b",
    r"^[#*\- ]*(?:interaction(?: protocol)?|interactive problem|протокол взаимодействия)[*\-:. ]*$",
    r"\bfflush ?\(stdout\)|\bidleness limit exceeded|\bthe interactor\b",
    r"это интерактивная задача|задача (?:является )?интерактивн|インタラクティブな?(?:問題|形式)|対話(?:式|型)の?問題",
)
_NAME = r"[`\"'“«]*(\w[\w-]*\.(?:txt|in|out|dat|ans|sol))\b"
_INPUT_FILE = (
    rf"^[*\- ]*(?:input(?: file| format)?|ввод|(?:имя )?входно\w+ файла?)[\s:*(]*(?:file )?{_NAME}",
    rf"(?:\bread|\binput|чит[аы]|считы){_NEAR}(?:from|in|из) (?:the |a )?(?:input )?(?:file |файла )?(?:named )?{_NAME}",
)
_OUTPUT_FILE = (
    rf"^[*\- ]*(?:output(?: file| format)?|вывод|(?:имя )?выходно\w+ файла?)[\s:*(]*(?:file )?{_NAME}",
    rf"(?:{_PRINT}|written|выве|запис){_NEAR} (?:to|into|в) (?:the |a )?(?:output )?(?:file |файл )?(?:named )?{_NAME}",
)


def judging_from_statement(statement: str, samples: Iterable[Test] = ()) -> Judging:
    text = _prose(statement)
    absolute, relative = tolerance_in(text.lower(), [sample.output or "" for sample in samples])
    return Judging(
        comparison=Comparison(ignore_case=bool(_find(_ANY_CASE, text)), absolute=absolute, relative=relative),
        several_answers=bool(_find(_SEVERAL, text)),
        interactive=bool(_find(_INTERACTIVE, text)),
        input_file=found[1] if (found := _find(_INPUT_FILE, text)) else None,
        output_file=found[1] if (found := _find(_OUTPUT_FILE, text)) else None,
    )


def describe(judging: Judging) -> str:
    """One line for people."""
    if judging.interactive:
        parts = ["interactive, " + ("with its interactor" if judging.interactor else "needs an interactor")]
    elif judging.checker:
        parts = ["judged by its checker"]
    else:
        rules = judging.comparison
        parts = ["tokens compared " + ("in any letter case" if rules.ignore_case else "with letter case")]
        bounds = (("absolute", rules.absolute), ("relative", rules.relative))
        if errors := [f"{kind} error {bound:g}" for kind, bound in bounds if bound is not None]:
            parts.append("reals within " + " or ".join(errors).replace("e-0", "e-"))
        if rules.exact_spaces:
            parts.append("spaces must match")
        if judging.several_answers:
            parts.append("several answers may be right, which needs a checker")
    files = (("reads", judging.input_file), ("writes", judging.output_file))
    parts += [f"{verb} {name}" for verb, name in files if name]
    return "; ".join(parts) + ("" if judging.official else " (as the statement reads)")


def _prose(statement: str) -> str:
    """Without math marks and emphasis, and with wrapped lines joined, so that a phrase matches however it is set."""
    text = re.sub(r"\\(?:text\w*|math\w+|,|;|!| )|[$`{}]|\*\*", "", statement)
    text = text.translate(str.maketrans("−–’⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--'-0123456789"))
    text = re.sub(r"[^\S\n]+", " ", text)
    return re.sub(r"(?<=[^\n]{40}) ?\n(?=[^\n#])|(?<=[a-zа-я,]) ?\n(?=(?!input|output|вы?вод)[a-zа-я])", " ", text)


def _find(patterns: Iterable[str], text: str) -> re.Match[str] | None:
    return next(filter(None, (re.search(pattern, text, re.I | re.M) for pattern in patterns)), None)

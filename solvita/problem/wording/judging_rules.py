"""Reads how a problem is judged from the words of its statement, in English, Russian or Japanese."""

import re
from collections.abc import Iterable

from solvita.problem.model import Comparison, Judging, Test
from solvita.problem.wording.tolerance import tolerance_in

# Up to so many characters of the same sentence.
_NEAR = r"[^.\n]{0,80}?"
_PRINT = r"(?:print|output|display|return|report|write)"
_MANY = r"(?:several|multiple|many|more than one|not unique)\b"
_ANSWER = r"(?:answer|solution|output|way|variant|option|possib|optimal|valid|correct)"
_CASE = r"(?:any|either|arbitrary) (?:letter[ -]|upper or lower )?(?:case|register|capitali[sz]ation)\b"
_BOTH_CASES = r"(?:upper[ -]?(?:case)? or lower|lower[ -]?(?:case)? or upper)"
_NO_MATTER = r"(?:do(?:es)? not|do(?:es)?n't|is not|isn't) (?:matter|important)"

# Each pattern is searched for in lower-case prose.
_ANY_CASE = (
    rf"in {_CASE} (?:\({_BOTH_CASES}|you (?:want|like|wish)|(?:is|are|will be) accepted)",
    rf"{_PRINT}(?:{_NEAR}| the answer in|ed in) {_CASE}(?!,? (?:where|when|in which|of|the|there)\b)",
    rf"(?:answers?|output|print|checker|yes)\b{_NEAR}(?:case[ -]insensitive|not case[ -]sensitive)",
    rf"case of {_NEAR}\b(?:yes|answer|output){_NEAR}{_NO_MATTER}",
    rf"(?:{_PRINT}|answer){_NEAR}\bcase (?:of (?:the )?letters )?{_NO_MATTER}",
    rf"{_PRINT}{_NEAR}\b(?:each|every|any) letter{_NEAR}{_BOTH_CASES}|choose the case \({_BOTH_CASES}",
    rf"yes\W+(?:and |or )?\W?yes\W+(?:and |or )?\W?yes\b{_NEAR}(?:recogni[sz]ed|accepted|considered|treated)",
    rf"(?:выв[ео]д|вывес|ответ){_NEAR}в (?:любом|произвольном) регистре",
    rf"регистр{_NEAR}(?:ответ|вывод){_NEAR}не (?:важен|имеет значения)",
    r"大文字.{0,3}小文字.{0,6}(?:区別し(?:ない|ません)|区別され(?:ない|ません)|問いません|問わない|どちらでも)",
)
_SEVERAL = (
    r"(?<!not )(?<!n't )(?<!never )(?:print|output|display|report) (?:out )?(?:any(?:one)?|an arbitrary|whichever)\b"
    r"(?! (?:extra|other|leading|trailing|additional|more|spaces?|letters?|case|characters?|number of)\b)",
    rf"{_MANY}[^.\n]{{0,160}}?{_PRINT} (?:any\b|one of them|either\b|the \w+ of any\b)",
    rf"{_MANY}{_NEAR}\b(?:find any\b|any{_NEAR}(?:accepted|acceptable|will do|fine))",
    rf"{_MANY} {_ANSWER}{_NEAR}\b(?:choose|give|pick|use) any\b",
    rf"any (?:valid|correct|such|optimal|of them|of th[eo]se|answer|solution)\b{_NEAR}"
    r"(?:(?:will be|is|are) (?:accepted|acceptable|considered (?:correct|valid))|will do)",
    rf"{_PRINT}[^.\n]{{0,80}}?(?:—|-|:|contain) any (?!extra|other|leading|trailing|space|number of)",
    r"(?:should contain|describe|enough to find) any (?:valid|correct|way|good|such|possible|suitable)",
    rf"{_MANY} (?:correct|valid) {_ANSWER}\w* (?:are|may be) (?:possible|accepted)",
    rf"{_PRINT}(?:ed)?\b{_NEAR}\bin (?:any|an arbitrary|arbitrary) order",
    r"\b(?:find|print|output) some (?:valid |such )?(?:sequence|way|solution|assignment|arrangement|permutation|order)",
    r"(?:n't|not) (?:need|have|required) to minimi[sz]e",
    rf"(?:несколько|более одного){_NEAR}(?:выве|выво|найд|найт){_NEAR}люб(?:ой|ое|ую|ые)",
    rf"(?:выведите|вывести|выводить) (?:люб|{_NEAR}в любом порядке)",
    r"(?:どれ|いずれ|どの.{1,12})を出力しても|複数.{0,30}(?:どれ|いずれ).{0,12}(?:出力|正解)|どの.{0,6}順.{0,3}出力しても",
)
_INTERACTIVE = (
    r"(?:this|it) is an? interactive (?:problem|task)|(?:problem|task) is interactive\b",
    r"(?m)^[#*\- ]*(?:interaction(?: protocol)?|interactive problem|протокол взаимодействия)[*\-:. ]*$",
    r"fflush ?\(stdout\)|idleness limit exceeded|the interactor\b|\bflush\W{0,2} operation|interaction section",
    r"это интерактивная задача|задача (?:является )?интерактивн|インタラクティブな?(?:問題|形式)|対話(?:式|型)の?問題",
)
# Every pattern of a group holds one of its words. Looking for those first is several times faster.
_CASE_WORDS = ("case", "register", "capitali", "yes", "регистр", "大文字")
_SEVERAL_WORDS = (
    " any",
    "any ",
    "arbitrary",
    "whichever",
    " some ",
    "one of them",
    "either",
    "correct",
    "valid",
    "minimi",
    "люб",
    "出力",
    "正解",
)
_INTERACTIVE_WORDS = ("interact", "flush", "idleness", "интеракт", "взаимодейств", "インタラクティブ", "対話")
_NAME = r"[\"'“«]?(\w[\w-]{0,60}\.(?-i:txt|in|out|dat|ans|sol|TXT|IN|OUT))\b"
_INPUT_FILE = (
    rf"(?im)^[*\- ]*(?:input(?: file| format)?|ввод|(?:имя )?входно\w+ файла?)[\s:*(]*(?:file )?{_NAME}(?! or| или)",
    rf"(?i)(?:\bread|\binput|чит[аы]|считы){_NEAR}(?:from|in|из) (?:the |a )?(?:file (?:named )?|файла )?{_NAME}",
)
_OUTPUT_FILE = (
    rf"(?im)^[*\- ]*(?:output(?: file| format)?|вывод|(?:имя )?выходно\w+ файла?)[\s:*(]*(?:file )?{_NAME}(?! or| или)",
    rf"(?i)(?:{_PRINT}|written|выве|запи){_NEAR} (?:to|into|в) (?:the |a )?(?:file (?:named )?|файл )?{_NAME}",
)


def judging_from_statement(statement: str, samples: Iterable[Test] = ()) -> Judging:
    prose = _prose(statement)
    text = prose.lower()
    absolute, relative = tolerance_in(text, [sample.output for sample in samples if sample.output])
    names_files = re.search(r"\.(?:txt|in|out|dat|ans|sol)\b", text)
    return Judging(
        comparison=Comparison(
            ignore_case=bool(_find(_ANY_CASE, _lines_with(_CASE_WORDS, text))), absolute=absolute, relative=relative
        ),
        several_answers=bool(_find(_SEVERAL, _lines_with(_SEVERAL_WORDS, text))),
        interactive=bool(_find(_INTERACTIVE, _lines_with(_INTERACTIVE_WORDS, text))),
        input_file=_file_name(_INPUT_FILE, prose) if names_files else None,
        output_file=_file_name(_OUTPUT_FILE, prose) if names_files else None,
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
    text = "\n".join(" ".join(line.split()) for line in text.split("\n"))
    return re.sub(
        r"\n(?!input|output|вы?вод|[Ii]nteraction)(?:(?<=[^\n]{40}\n)(?=[^\n#])|(?<=\w\n)(?=[a-zа-я]))", " ", text
    )


def _lines_with(words: Iterable[str], text: str) -> str:
    return "\n".join(line for line in text.split("\n") if any(word in line for word in words))


def _file_name(patterns: Iterable[str], prose: str) -> str | None:
    found = _find(patterns, prose)
    return found[1] if found else None


def _find(patterns: Iterable[str], text: str) -> re.Match[str] | None:
    return next(filter(None, (re.search(pattern, text) for pattern in patterns)), None)

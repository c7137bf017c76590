"""Finds how a program talks to the judge: in a dialogue, or through named files."""

import re
from typing import Literal

from solvita.problem.wording.output_part import sentence_of
from solvita.problem.wording.phrases import COMMAND, PRINT, YOU_MAY
from solvita.problem.wording.sections import sections
from solvita.problem.wording.sentences import sentences

_INTERACTIVE = re.compile(
    r"(?:this|it) is an? interactive (?:problem|task)|(?:problem|task) is interactive\b|^\W*interactive problem\W*$"
    r"|fflush ?\(stdout\)|idleness limit exceeded|the interactor\b|\bflush\W{0,2} operation"
    r"|interaction (?:section|works)"
    r"|\bflush (?:the |your )?(?:standard )?output|это интерактивная задача|задача (?:является )?интерактивн"
    r"|インタラクティブな?(?:問題|形式)|対話(?:式|型)の?問題"
    r"|(?<!不)[是为]一?[道个]? ?(?:io ?)?交互(?:式的?|型)?(?:试?题|问题)|인터랙티브 문제"
)
_ASKS_QUESTIONS = re.compile(
    r"\b(?:ask|make|send)(?:ing)? (?:\w+ )?(?:at most|up to|not? more than) \S{1,20} (?:queries|questions)"
)
_NEAR = r"[^.\n]{0,80}?"
_NAME = r"[\"'“«]?(?a:(\w[\w-]{0,60}\.(?-i:txt|in|out|dat|ans|sol|TXT|IN|OUT))\b)(?! or| или)"
_LABELS = {
    "input": r"input(?: file(?: ?name)?| format)?|ввод|(?:имя )?входно\w+ файла?|输入文件名?",
    "output": r"output(?: file(?: ?name)?| format)?|вывод|(?:имя )?выходно\w+ файла?|输出文件名?",
}
_ORDERS = {
    "input": rf"(?:(?:{COMMAND}|{YOU_MAY} |\b(?:be|is|are|program|solution) )reads?\b|\binput|чит[аы]|считы){_NEAR}"
    r"(?:from|in|из) (?:the |a )?(?:file (?:named )?|файла )?|从(?:输入)?文件 ?",
    "output": rf"(?:(?:{COMMAND}|{YOU_MAY} |\b(?:program|solution) ){PRINT}|\boutput|written|выве|запи){_NEAR}"
    r" (?:to|into|в) (?:the |a )?(?:file (?:named )?|файл )?|输出到文件 ?",
}


def interaction_in(statement: str) -> str | None:
    """The sentence, or else the heading, which shows that the problem is interactive."""
    parts = sections(statement)
    said = [sentence_of(written) for part in parts for written in part.sentences]
    found = [each.written for each in said if _INTERACTIVE.search(each.text)]
    found += [part.heading.strip("#*- ") for part in parts if part.kind == "interaction"]
    told = (part.heading + part.text for part in parts if part.kind != "note")
    if not found and not any(re.search(r"(?i)\b(?:print|output)", text) for text in told):
        # Some data sets leave out the section on interaction, and then nothing says what to print.
        found = [each.written for each in said if _ASKS_QUESTIONS.search(each.text)]
    return next(iter(found), None)


def named_file(statement: str, side: Literal["input", "output"]) -> tuple[str, str] | None:
    """The file that stands in for a standard stream, and the line or sentence that names it."""
    if not re.search(r"(?i)\.(?:txt|in|out|dat|ans|sol)", statement):
        return None
    label = re.compile(rf"(?i)[#*\- ]{{0,9}}(?:{_LABELS[side]})[\s:：*(]{{0,9}}(?:file )?{_NAME}")
    for line in statement.split("\n"):
        if found := label.match(_unmarked(line)):
            return found[1], line.strip("#*- ")
    for written in sentences(statement):
        if found := re.search(rf"(?i)(?:{_ORDERS[side]}){_NAME}", _unmarked(written)):
            return found[1], written
    return None


def _unmarked(text: str) -> str:
    return re.sub(r"\\(?:text|math)[a-z]{0,4}|[$`{}*]", "", text)

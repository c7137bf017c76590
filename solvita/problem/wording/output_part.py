"""Finds the part of a statement that describes the output. Rules for judging answers come from nowhere else."""

import re
from functools import lru_cache
from typing import NamedTuple

from solvita.problem.wording.phrases import (
    ACCEPTED,
    COMMAND,
    MANY,
    NEAR,
    NO_NEED_TO_OPTIMISE,
    PRINT,
    PRINT_ELSEWHERE,
    PRINTED,
    YOU_MAY,
)
from solvita.problem.wording.sections import sections
from solvita.problem.wording.sentences import plain

# A story may tell of printers and of errors. These tell the solver what to print, or how it is judged.
_TO_THE_SOLVER = re.compile(
    rf"(?:{COMMAND}|{YOU_MAY} )(?:{PRINT}|find|construct)\b|\byour (?:answer|output|result)|\bthe checker\b"
    rf"|(?:\banswers?|\boutputs?|\bsolutions?|\bany of th)\w*\b{NEAR}(?:{ACCEPTED}|case.insensitive|not case.sensitive)"
    r"|\b(?:the|each) (?:answer|output) (?:must|should|may|can|has to|need)"
    rf"|{MANY} (?:\w+ ){{0,2}}(?:answer|solution)s?\b"
    rf"|\b(?:if|in case){NEAR}{MANY}{NEAR}\b(?:print|output) |\byou\b.{{0,20}}{NO_NEED_TO_OPTIMISE}"
    r"|lexicographically (?:small|larg|min|max|first|least|great)|(?:answer|solution) is (?:always )?unique|字典序最"
    r"|выведите|найдите|ваш ответ|ответ\w* (?:можно|будет|счита)|можно выв[ео]|出力|正解|输出|輸出|答案|출력"
)
# With no section for the output, there is no better place for these to stand.
_OF_OUTPUT = re.compile(
    rf"\b(?:be|is|are) {PRINTED}|\b(?:output|answer)s?\b|\blines? (?:should|must) contain|\berror\b{NEAR}{ACCEPTED}"
    rf"|{PRINT_ELSEWHERE}"
    r"|^(?:(?:an?|the|keep the) )?(?:absolute|relative|(?:letter )?case\b|capitali)|^(?:абсолютн|относительн)|ответ"
    r"|absolute or relative|relative or absolute"
    rf"|^大文字|^(?:绝对|相对)误差|^(?:for|in|on) .{{0,60}}\bprint\b|{NO_NEED_TO_OPTIMISE}"
)
_EMPHASIS = re.compile(r"(?<![\w*])[*_](?=[a-z])|(?<=[a-z])[*_](?![\w*])")


class OutputSentence(NamedTuple):
    written: str
    text: str
    """As `plain` leaves it, for patterns to match."""
    in_story: bool = False
    """The statement has a section for the output, and this stands before it. Only the plainest wording counts then."""


def sentence_of(written: str, *, in_story: bool = False) -> OutputSentence:
    return OutputSentence(written, _EMPHASIS.sub("", plain(written)), in_story)


@lru_cache(maxsize=16)
def output_part(statement: str) -> tuple[OutputSentence, ...]:
    """The output section's sentences, and then those from elsewhere that speak of what to print."""
    parts = sections(statement)
    own = [sentence_of(written) for part in parts if part.kind == "output" for written in part.sentences]
    others = (
        sentence_of(written, in_story=bool(own) and part.kind in ("story", "input"))
        for part in parts
        if part.kind != "output"
        for written in part.sentences
    )
    cues = [_TO_THE_SOLVER] if own else [_TO_THE_SOLVER, _OF_OUTPUT]
    return (*own, *(each for each in others if any(cue.search(each.text) for cue in cues)))

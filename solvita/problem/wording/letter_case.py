"""Finds whether answers may be in any letter case, and for which words."""

import re
from collections.abc import Sequence

from solvita.problem.wording.output_part import OutputSentence
from solvita.problem.wording.phrases import ANY_PRINT, NEAR, NO_MATTER, PRINTED

_LETTER_CASE = (
    r"(?:(?:letter|upper|lower|mixed)[ -]?case|\bcase of (?:the |each |any )?(?:letter|character|answer|output|word)"
    r"|capitali[sz]ation|capital (?:or|and)|casing|регистр|大文字)"
)
_BOTH_CASES = (
    r"(?:upper|lower|capital|small)[ -]?(?:case)?(?: letters?)? ?(?:or|/|and) ?(?:in )?(?:upper|lower|capital|small)"
)
_GRANTS = re.compile(
    rf"case[ -]?insensitiv|(?:not|n't) case[ -]?sensitive|{_LETTER_CASE}.{{0,50}}?{NO_MATTER}"
    rf"|\bcase (?:is |will be |does ?|do ?)?{NO_MATTER}"
    r"|(?:ignor\w+|regardless of) (?:the )?(?:letter )?(?:case\b|capitali)"
    r"|\b(?:any|either|arbitrary|whichever) "
    r"(?:(?:letter|upper or lower)[ -]case|capitali[sz]ation|casing|mix\w* of (?:upp|low))"
    rf"|(?:{ANY_PRINT}|{PRINTED}|answer|\byes\b){NEAR}\b(?:any|either|arbitrary) (?:case|register)\b"
    r"(?!,? (?:where|when|in which|of|the|there|print|output)\b)"
    rf"|\b(?:may|can|allowed to)\b.{{0,20}}?(?:{ANY_PRINT}|{PRINTED}|\bbe\b|\buse\b|choose the case){NEAR}{_BOTH_CASES}"
    rf"|\b(?:each|every|any) letter\b.{{0,30}}?{_BOTH_CASES}"
    rf"|{_BOTH_CASES}.{{0,30}}?(?:accepted|acceptable|fine|alike|equivalent)"
    rf"|\byes\b{NEAR}\bin (?:either )?{_BOTH_CASES}"
    rf"|\byes\W+(?:and |or )?\W?yes\b{NEAR}(?:recogni[sz]ed|accepted|considered|treated)"
    r"|в (?:любом|произвольном) регистре"
    r"|大文字.{0,3}小文字.{0,6}(?:区別し(?:ない|ません)|区別され(?:ない|ません)|どちらでも)"
    r"|(?:不区分|不限|忽略|任意的?|不分)(?:字母)?大小写|大小写(?:不敏感|均可|不限|任意|皆可|都可|无关)"
    r"|대소문자를? 구[분별]하지"
)
_CASE_COUNTS = re.compile(r"(?<!not )(?<!n't )case[ -]?sensitive|(?:not|n't|never) (?:be )?(?:print|output|ignor)")
# In "the number of names that match, ignoring case", it is the problem that ignores case and not the judge.
_OF_THE_TASK = re.compile(
    r"\b(?:number of|how many|count of|length of|compar\w+|match\w*|equal|distinct|sorted|occur\w*|palindrome)\b"
    r"[^.]{0,80}?(?:case[ -]?insensitiv|ignor|regardless)|(?:个数|数量|次数|匹配|比较).{0,20}大小写"
)
_OF_ANSWER = re.compile(r"answer|output|checker|\byes\b|ответ|выв[ео]|出力|输出")
_EXAMPLES = re.compile(r"(?i)\b(?:for example|for instance|e\. ?g\.|i\. ?e\.|so|but|например)(?!\w)|例如")
_LITERAL = re.compile(
    r"(?<![A-Za-z])[\"“«'`]([A-Za-z][A-Za-z !]{1,30})[\"”»'`]"
    r"|(?:[Pp]rint|[Oo]utput|word|string|\bor|\band|输出|[,:](?= ?[A-Z]{2})) ?[*$]{0,2}(?:\\text[a-z]{0,2}\{)?"
    r"([A-Z][A-Za-z]{1,20})(?![A-Za-z_'])"
)
_YES_AND_NO = {"yes", "no"}


def grants_any_case(sentence: OutputSentence) -> bool:
    text = sentence.text.partition(", but ")[0] if _CASE_COUNTS.search(sentence.text) else sentence.text
    if not _GRANTS.search(text) or _CASE_COUNTS.search(text):
        return False
    if _OF_THE_TASK.search(text.partition("otherwise")[2] or text):
        return False
    return not sentence.in_story or bool(_OF_ANSWER.search(text))


def freed_words(grants: Sequence[OutputSentence], part: Sequence[OutputSentence]) -> tuple[str, ...]:
    """The words that may be in any case, in lower case. Empty if all may.

    They are those that the granting sentences name. "Each letter" beside YES and NO means the letters of the fixed
    words, and not those of a string that follows them.
    """
    named = [_literals(_EXAMPLES.split(each.written)[0]) for each in grants]
    words = set().union(*named)
    if not all(named):
        words |= {word for each in part for word in _literals(each.written)}
        if not words & _YES_AND_NO:
            return ()
    return tuple(sorted(words | _YES_AND_NO if words & _YES_AND_NO else words))


def _literals(written: str) -> set[str]:
    """The words that a sentence spells out for printing: in quotes, or in capitals."""
    words = {word for found in _LITERAL.finditer(written) for word in (found[1] or found[2]).lower().split()}
    return words | _YES_AND_NO if re.search(r"(?i)(?<![a-z])yes(?![a-z])", written) else words

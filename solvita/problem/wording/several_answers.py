"""Finds whether more than one output may be right for an input."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from solvita.problem.wording.output_part import OutputSentence
from solvita.problem.wording.phrases import (
    ACCEPTED,
    COMMAND,
    MANY,
    NEAR,
    NO_MATTER,
    NO_NEED_TO_OPTIMISE,
    PICKS_ONE,
    PRINT,
    PRINTED,
    THING,
    VALID,
    YOU_MAY,
)

# An "any" that offers no choice of answer: "do not print any", "in any case", "any number of times".
_IDLE_ANY = re.compile(
    r"(?:\bnot|n't|\bnever|\bwithout|\bno|\bcannot|\bimpossible)(?: \w+){0,3} any\b|\bif any\b"
    r"|\b(?:any|arbitrary|either) (?:of the (?:letters|characters)|extra|leading|trailing|additional|more|moment|time"
    r"|(?:white ?)?spaces?|blank|separators?|letters?|characters?|(?:\w+ ){0,3}(?:case|register)|capitali[sz]ation"
    r"|(?:\w+ )?(?:number|amount) of|precision|format|verdict)\b"
    r"|\b(?:length|size|cost|weight|sum|area|distance|time|number of \w+) (?:of|in|on|to|from) any\b(?! of them)"
    r"|\b(?:over|among|between|(?:answer|value|result) for) any\b"
)
_REMARK = re.compile(r"\b(?:note|notice|means|remember|mind),? that\b")
# These start a clause that says, in the story's terms, which value is wanted: "the cost if you can find any path".
_SIDE_CLAUSE = re.compile(
    r"\b(?:if|whether|when|after|(?:that|which)(?! (?:hold|form|describe|represent)s? any)|where|unless|because"
    r"|since|by|using|ways? to|needed to|required to)\b"
    r"(?:(?!\b(?:print|output|then|otherwise)\b| - )[^,;:—()]){0,300}"
)
_ANY = r"(?:any(?:one)?|(?:an? )?arbitrar(?:y|ily)|whichever|whatever)\b"
_ONE_OF = rf"(?:{_ANY}|(?:just |only )?one of (?:them|th[eo]se)|either(?: one| of|\W*$))"
_IF_MANY = rf"(?:\b(?:if|when|case|should|may be|can be|might be|among)\b.{{0,80}}?(?:{MANY}|\btie[sd]?\b))"
_ANY_ORDER = r"\bin (?:any|an arbitrary|arbitrary|whichever|whatever)(?: \(?\w+\)?)? order"
_FIND = r"(?:find|construct|give|produce|provide|describe|build|restore|list|submit)"

_PLAINLY = re.compile(
    rf"{_IF_MANY}.{{0,200}}?\b(?:print|output|display|report|return|find)(?: out)? {_ONE_OF}"
    rf"|{MANY} (?:\w+ ){{0,2}}(?:answer|solution)s?\b{NEAR}\b{_ONE_OF}"
    rf"|\b(?:print|output) the \w+ of any of them|\bplease find some {THING}"
    rf"|(?:{COMMAND}|(?:task is|asks you|enough|need|have|you are) to |you (?:must|should) )"
    r"(?:print|output|find|construct) (?:any|an arbitrary)\b"
    r"(?!.{0,200}\b(?:and|then) (?:replace|remove|delete|erase|swap|rearrange))"
    rf"|{YOU_MAY} (?:output {_ANY}|(?:print|find) any(?: (?:of th|one\b|{VALID}|answer|solution)|\W*$))"
    rf"|\bany (?:{VALID} (?:\w+ )?\w+|of them|answer|solution)\b[^;]{{0,100}}?{ACCEPTED}|\boutput\b{NEAR}{_ANY_ORDER}"
    rf"|(?:несколько|более одного){NEAR}(?:выве|выво|найд|найт){NEAR}люб(?:ой|ое|ую|ые)"
    rf"|(?:выведите|вывести|выводить) (?:люб(?:ой|ое|ую|ые)|произвольн|{NEAR}в (?:любом|произвольном) порядке)"
    r"|(?:どれ|いずれ|どの.{1,12})を出力しても|複数.{0,30}(?:どれ|いずれ|[1一] ?つ).{0,12}(?:出力|正解)"
    r"|どの.{0,6}順.{0,3}出力しても"
    r"|(?<![不勿])(?<!不要)(?<!不得)(?:[输輸]出|给出|构造|求出?)(?:其中的?)?(?:任意|任何|任一)"
    r"(?!多余|多个|空格|两|大小写)"
    r"|(?:任意|随便|任选|任)(?:[输輸]出|给出)|任选.{0,6}输出|(?:任意|任何)的?(?:顺序|次序).{0,6}输出"
    r"|输出.{0,12}顺序(?:任意|不限|随意)"
    r"|(?:多[种组个]|多解|不唯一).{0,30}(?:[输輸]出|给出).{0,6}(?:任意|任一|一[种组个].{0,8}即可)"
    r"|(?:任意|任何)一?[种组个]?(?:合法|可行|正确|满足).{0,20}(?:即可|均可|都可|正确|接受)|아무거나|아무 것이나"
)
_ASKS_FOR_ANY = re.compile(
    rf"\b{PRINT}(?: out| either)? {_ANY}|(?:{COMMAND}|{YOU_MAY} ){_FIND} {_ANY}"
    r"|(?:should|must|may|can) (?:contain|be) any\b"
    r"|(?:^(?=any {THING})|[—:] ?| - )any (?!other|two)(?=\w)(?!.{0,80} (?:must|should)\b)"
    rf"|\bany (?:one |two )?(?:of (?:the )?)?{VALID}\b"
    rf"|(?:\b(?:of|and|or)|,) (?:the )?any (?:m(?:in|ax)im|one of|{THING})"
    r"|\b(?:coordinate|index|indice|number|position|name|edge|vertice|element|description|example)s? of any\b"
    r"|\b(?:holds?|holding|forms?|forming|describes?|describing|represents?|representing|denoting"
    r"|lines? containing) any\b"
    r"|\b(?:line with|followed by|(?:answer|output) is|and then) any\b"
    rf"|\bone of (?:the )?(?:{VALID}|answers|solutions|ways)|\b{PRINT} one of them"
    rf"|(?:\b{PRINT}|\b{PRINTED}|{YOU_MAY} list|\bline){NEAR}{_ANY_ORDER}"
    rf"|(?:may|can) (?:be|appear|go|come) {_ANY_ORDER}"
    rf"|\b(?:{PRINT}|representing|describing) (?:some|one|an?) (?:{VALID} (?:\w+ )?{THING}|example of)"
    rf"|\b(?:{PRINT}|representing|describing) some (?:{VALID} )?{THING}"
)
_ALLOWS_ANY = re.compile(
    rf"{_IF_MANY}.{{0,200}}?(?:\b(?:choose|pick|use|take|select|give|with|of|accepts?) |[,;] ){_ONE_OF}"
    rf"|(?:^|[,;(] ?|\bthen )any (?!other){NEAR}(?:{ACCEPTED}|is (?:correct|valid))|\baccepts? any\b"
    rf"|\bties?\b{NEAR}arbitrar|{MANY} (?:{VALID} |different )+(?:answer|solution|output)s? (?:are|may be) "
    r"(?:possible|acc)"
    rf"|\border\b{NEAR}(?:(?:not|n't) (?:matter|important)|irrelevant|(?:is|be) arbitrary)"
    rf"|\b(?:{PRINT}|{PRINTED})\b{NEAR}\border {NO_MATTER}"
    rf"|\b(?:all|every) {VALID} (?:answer|solution|output)s? (?:is|are|will be) accepted"
    r"|(?:not|n't) matter which\b(?! \w+ to )|\baccepts (?:all|every)\b"
    r"|\b(?:whichever|the one) (?:\w+ )?you (?:like|want|prefer|wish)"
)
_MAY_BE_MANY = re.compile(
    rf"{NO_NEED_TO_OPTIMISE}|(?:may|might|can) be {MANY} (?:\w+ ){{0,2}}(?:answer|solution|output)"
    r"|(?:answer|solution|output) (?:is not|need not be|may not be|is not necessarily) unique|答案(?:可能)?不唯一"
    r"|special judge|\bspj\b"
)

# Many statements ask for a construction, and take it for granted that any will do.
_KINDS = r"(?:(?:distinct|different|positive|non-negative|space.separated) ){0,3}"
_LIST = re.compile(
    r"\b(?:print|output|contains?|containing|followed by|then|and|line)\b:? (?:exactly |the |all )?"
    rf"(?:(?!(?:t|q|two|2|one|a|the) )\S{{1,12}}(?: ?(?:[-+*]|\\cdot) ?\S{{1,6}})? {_KINDS}(?:integers|numbers|pairs"
    r"|characters)"
    r"|(?:an?|the) (?:\w+ )?(?:permutation|sequence|grid|matrix|array|string of length)\b"
    rf"|{_KINDS}(?:integers|numbers) \w_?1)"
    r"|\b(?:next|following) \S{1,20}(?: ?[-+] ?1)? lines"
    r"|\b(?:otherwise|else|then),? (?:print|output) (?:exactly )?\S{1,9} lines"
    r"|\byes\W{0,3}(?:\(without quotes\) )?(?:in the first line,? )?(?:and|followed by) (?:then )?(?:[nmk] |the )"
    r"|\bdescriptions? of|\b(?:print|output) the (?:operations|moves|swaps)"
    rf"|(?:\bprint|\boutput|showing|—) the (?:required|sought|desired) (?!answer)(?:\w+ )?{THING}"
)
_ONE_THAT_FITS = re.compile(
    r"\b(?:print|output) (?:an? (?:pair|triple|permutation|subset|partition|colou?ring|matching)\b"
    r"(?: of [^,.—]{1,30}?)? (?:whose|with|such that|that|in which|where|satisfying)\b"
    r"|(?:two|three) (?:\w+ ){0,2}(?:integers|numbers) [^.—]{0,30}?such that)"
)
# A list of computed values: "n integers, the i-th of which is the least time".
_COMPUTED = re.compile(
    r"\b(?:m(?:in|ax)im|number of|earliest|least|difference|sum of|answers?\b|result|distance|cost|equal to"
    r"|otherwise\W*$)"
)
_CHOSEN = re.compile(r"\b(?:that|which) m(?:in|ax)imi[sz]es|\bif the answer exists|\bshould not exceed")
_BARE_LIST = 30
"""With fewer characters than this after "n integers", it is the next sentence that says what they are."""
_SIGNS_OF_CHOICE = re.compile(
    # It may not exist.
    r"\bimpossible to|\bnot possible|\bif it(?: is|'s) (?:im)?possible"
    r"|\bno (?:solution|answer|such|way|valid|suitable|possible)"
    rf"|(?:not|n't) exist|\bif (?:there (?:is|exists) an? |(?:the|an?) )(?:\w+ ){{0,2}}(?:{THING}|plan)\w*\b"
    r"|(?:answer|solution) (?:always )?exists|\bif you (?:can|cannot|can't)\b"
    r"|\byes\b.{0,40}\b(?:first line|followed by)"
    r"|\bfirst line.{0,30}\byes\b"
    # It is a series of steps, after their number.
    r"|\b(?:number|amount) (?:of|\w{1,3} .{0,40}?of) (?:\w+ )?(?:operations|moves|swaps|steps|actions|commands|edges)\b"
    # It must keep within bounds, or meet conditions.
    r"|\((?![^()]{0,30}(?:\\leq?|≤|<=) ?[ijks] ?(?:\\le|≤|<=))[^()]{0,30}(?:\\le|≤|<=)[^()]{1,60}(?:\\le|≤|<=)"
    r"|\bsatisf|\b(?:they|it|\w+s) (?:should|must) (?:be (?:distinct|different|unique)|form|hold)"
    r"|\byou (?:made|found|chose|wish|choose)|\b(?:that|which) m(?:in|ax)imi[sz]es|\bdenoting possible"
    r"|\byour (?:solution|construction)"
)
_DETERMINED = re.compile(
    r"(?:in|de)creasing|(?:a|de)scending|\bsorted|\bquer(?:y|ies)\b|\brequests\b|\bmodulo\b|\ball (?:possible|such)\b"
    r"|\bresulting|(?:—|integers|array|sequence|string)[^.]{0,50} after (?:all|each|receiving)"
    rf"|(?:only|exactly) one (?:possible|such|{THING})|\bambigu|\bearliest"
)


def states_several(sentence: OutputSentence) -> bool:
    """Whether the sentence says outright that any of several outputs will do."""
    text = _REMARK.sub(",", _IDLE_ANY.sub(" _", sentence.text))
    if _PLAINLY.search(text):
        return True
    if sentence.in_story:
        return False
    return bool(_ALLOWS_ANY.search(text) or _ASKS_FOR_ANY.search(_SIDE_CLAUSE.sub("", text)))


def several_answers_in(part: Sequence[OutputSentence]) -> OutputSentence | None:
    """The sentence that allows several answers. A mere hint of them yields to a rule that picks one."""
    if stated := next(filter(states_several, part), None):
        return stated
    if any(PICKS_ONE.search(each.text) for each in part):
        return None
    own = [each for each in part if not each.in_story]
    asks_for_list = any(_LIST.search(each.text) for each in own)
    hints = (each for each in part if _MAY_BE_MANY.search(each.text) and (asks_for_list or not each.in_story))
    return next(hints, None) or _construction(own)


def _construction(part: Sequence[OutputSentence]) -> OutputSentence | None:
    """The sentence that asks for a list which the solver makes up, rather than computes."""
    text = " ".join(each.text for each in part)
    if _DETERMINED.search(text):
        return None
    if fitting := next((each for each in part if _ONE_THAT_FITS.search(each.text)), None):
        return None if re.search(r"m(?:in|ax)im|smallest|largest", fitting.text) else fitting
    if not _SIGNS_OF_CHOICE.search(text):
        return None
    for sentence, following in zip_longest(part, part[1:]):
        if listed := _LIST.search(sentence.text):
            about = sentence.text[listed.end() :]
            if following and len(about) < _BARE_LIST:
                about += f" {following.text}"
            if not _COMPUTED.search(about) or _CHOSEN.search(about):
                return sentence
    return None

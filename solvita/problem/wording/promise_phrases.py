"""The phrases by which a promise is known. Each is searched for in one sentence, in lower case and without markup.

Every gap is bounded, so that the time stays linear in the statement's length.
"""

import re
from typing import Literal

PromiseKind = Literal[
    "distinct",
    "unequal",
    "permutation",
    "sorted",
    "total",
    "tree",
    "connected",
    "no loops",
    "no repeated edges",
    "acyclic",
    "even",
    "odd",
    "prime",
    "divisible",
    "balanced",
    "other",
]
"""`distinct` is said of many values, and `unequal` of two. `other` is whatever has no name here."""

_NEAR = r".{0,60}?"
_FAR = r".{0,120}?"
_IS = r"\b(?:is|are|be|was|were)(?: (?:all|always|also|pairwise|mutually|strictly|guaranteed to be)){0,3}"
_DIFFERENT = r"(?:distinct|different|unique)"
_NO = r"(?:\bno|\bnot|n't|\bnever|\bneither|\bnone|\bwithout|\bnor|\bcannot)\b"
_EDGE = (
    r"(?:edge|road|arc|street|path|route|flight|bridge|tunnel|link|connection|corridor|passage|wire|cable|channel"
    r"|track|railway|railroad|highway|pipe|line|trail)"
)
_ANY = r"(?:any|every|each|all)"
_ONCE = rf"(?:at most|exactly|only|{_NO}{_NEAR}more than) (?:once|one time)"
_AT_MOST_ONE = r"(?:at most|more than|only) (?:one|1|a single)"
_ORDER = r"(?:(?:strictly |non-? ?|not )?(?:in|de)creasing|(?:non-?)?(?:a|de)scending|sorted|chronological)"
_UNEQUAL = r"(?:≠|\\neq?\b|\\not ?=|!=)"
_SUM_IS = r"(?:\.\.\.|dots) ?\+ ?\w+ ?= ?\d"
_HAS = (
    r"(?:is|are|be|has|have|had|got|found|given|gave|drew|drawn|planted|borrowed|received|presented with"
    r"|represented by)"
)
_LIMIT = r"(?:exceed|at most|(?:more|greater|less|larger|bigger) than|\\le|≤|<|up to|bounded|limited)"

KINDS: dict[PromiseKind, re.Pattern[str]] = {
    kind: re.compile(pattern)
    for kind, pattern in dict[PromiseKind, str](
        {
            "total": rf"(?:\bsums?\b|\btotal\b|\\sum|∑|\bsummary\b|\bcombined\b|\boverall\b)(?:{_FAR}{_LIMIT})"
            rf"|{_LIMIT}{_NEAR}\bin total|сумм{_FAR}не (?:прев|бол)|(?:総和|合計){_NEAR}(?:以下|超えな)",
            "no repeated edges": rf"{_NO}{_NEAR}(?:multi(?:ple|-)? ?|parallel |duplicated? |repeated |double ){_EDGE}"
            rf"|{_AT_MOST_ONE} (?:[\w-]+ ){{0,2}}{_EDGE}\b{_NEAR}(?:between|connect|from|join|pair)"
            rf"|(?:between|pair of|two \w+){_FAR}{_AT_MOST_ONE} (?:[\w-]+ ){{0,2}}{_EDGE}\b"
            rf"|no two {_EDGE}s (?:connect|join)|\bsimple,? (?:\w+,? ){{0,3}}graph|graph is simple"
            r"|кратных р[её]бер|多重辺|単純",
            "no loops": rf"{_NO}{_NEAR}\b(?:self[- ]?)?loops?\b|{_NO}{_FAR}\b(?:to|with|and) (?:it|him|her)self"
            r"|\bsimple,? (?:\w+,? ){0,3}graph|graph is simple|петель|自己ループ|単純",
            "tree": rf"\b(?:{_HAS}|forms?|formed|describes?|defines?|represents?|encodes?|makes?|constitutes?|specif\w+"
            r"|and|as|on) (?:\w+ )?(?:an?|two|some(?! trees)) "
            r"(?:(?!of |in )[\w-]+,? ){0,3}trees?\b"
            rf"|(?:exactly one|only one|a unique|a single) (?:\w+ )?(?:path|way|route)\b{_NEAR}(?:between|from) {_ANY}"
            rf"|between {_ANY} {_NEAR}(?:exactly one|only one|a unique) (?:\w+ )?(?:path|way|route)\b"
            r"|образу\w+ дерево|дано дерево|является деревом|木である|木です|木が与え",
            "connected": rf"(?:graph|network|country|city|zoo|map|it|system|figure|input) {_IS} "
            r"(?:\w+ and |\w+ly )?connected(?! (?:to|with|by)\b)|\bconnected,? (?:[\w-]+,? ){0,3}(?:graph|network)"
            rf"|\b(?:reach\w*|get|travel|go|move|walk|paths?|way|route|drive)\b{_NEAR}"
            rf"(?:{_ANY} {_NEAR}\b(?:from|to) {_ANY}\b|between {_ANY} (?:two|pairs?)\b(?! of adjacent)"
            rf"|{_ANY} other \w+ from)"
            rf"|from {_ANY} {_NEAR}(?:reach|get|travel|path|way|go)\b{_NEAR}{_ANY} other"
            rf"|{_ANY} {_NEAR}(?:reachable|be reached|accessible) from|between {_ANY} (?:two|pair){_NEAR}(?:path|way)\b"
            rf"|can (?:get|go|travel) from one \w+ to (?:any )?(?:an)?other"
            rf"|{_ANY} \w+ can (?:reach|get to) {_ANY}|for {_ANY} (?:two|pair){_NEAR}(?:exists|is) an? (?:path|way)\b"
            r"|связ(?:ен|ный|ным)|連結",
            "acyclic": rf"acyclic|{_NO} (?:\w+ ){{0,3}}cycles|ациклич|閉路{_NEAR}(?:ない|ません)",
            "permutation": r"\bpermutations?\b|перестановк|順列|並べ替えた|並び替え",
            "sorted": rf"\bin (?:the |an? )?{_ORDER} order|{_IS} (?:given |listed )?(?:in )?{_ORDER}|order of {_ORDER}"
            rf"|{_IS} ordered by|{_ORDER} (?:array|sequence|list)|\bsorted (?:by|in)\b"
            r"|(?:<|≤|\\leq?|>|≥|\\geq?) ?(?:\.\.\.|\\[lc]?dots) ?(?:<|≤|\\le|>|≥|\\ge)"
            r"|\b(?P<name>[a-z])_? ?i(?: ?- ?1)? ?(?:<|≤|\\leq?|>|≥|\\geq?) ?(?P=name)_? ?i\b"
            r"|в порядке (?:не)?(?:возраст|убыв)|отсортирован|昇順|降順",
            "distinct": rf"(?<! and \w )(?<! and \w\w )(?<! and \w_\w ){_IS} (?:\w+ and )?{_DIFFERENT}\b"
            r"(?! (?:from (?:a )?(?:zero|0)|by|for)\b)"
            rf"|pairwise {_DIFFERENT}"
            rf"|(?<!number of )(?<!two )\b{_DIFFERENT},? (?:[\w-]+ ){{0,3}}(?:integers|numbers|words|strings|points)"
            r"|(?<!number of )(?<!two )\bdistinct (?:[\w-]+ ){0,2}[a-z]{3,20}s\b"
            rf"|\bha(?:s|ve) (?:a unique|{_DIFFERENT})|\bno (?:two|pair of)\b{_FAR}(?:same|equal|coincid|identical)"
            rf"|{_NO} (?:\w+ ){{0,3}}(?:coincid|repeat|duplicate|(?<!than )twice|(?:equal|the same) \w+s\b)"
            rf"|{_ONCE}"
            rf"|\b(?P<name>[a-z])_?i ?{_UNEQUAL} ?(?P=name)_?j\b"
            rf"|\b(?:at|in) {_DIFFERENT} (?:coord|position|location|point|place|moment|time|cell)"
            r"|различн|相異な|(?:すべて|全て|互いに)異な",
            "unequal": rf"(?<!\bi )(?<!\bi){_UNEQUAL}(?! ?0\b)|(?<!any )\btwo {_DIFFERENT}\b"
            rf"|\b\w{{1,4}} and \w{{1,4}} {_IS} {_DIFFERENT}",
            "even": rf"{_IS} (?:an )?even\b|\beven (?:positive )?(?:integer|number|length)|ч[её]тно|偶数",
            "odd": rf"{_IS} (?:an )?odd\b|\bodd (?:positive )?(?:integer|number|length)|奇数",
            "prime": rf"{_IS} (?:a )?primes?\b|\bprime (?:integer|number)|простое число|素数",
            "divisible": rf"{_IS} (?:not )?(?:divisible|a multiple of|a divisor|(?:an? )?(?:integer )?powers? of)"
            rf"|{_IS} (?:not )?co-?prime|делится|倍数",
            "balanced": r"(?:regular|balanced|correct|valid) (?:bracket|parenthes)",
        }
    ).items()
}

OTHER = re.compile(
    r"\b(?:at least (?:one|two)|exactly (?:one|two|three)|(?:at most|more than) (?:one|twice))\b"
    r"(?! (?:and|character|letter|digit|space|line|int|query|address|word|number))|\bsum of .{0,40}?(?:equal|is \d)"
    r"|\bno (?:two|three|3|pair)\b|\bnone of\b|\bthere (?:is|are|will be) no\b|\b(?:will|is|are) (?:always|never)\b"
    rf"|{_NO} (?:\w+ ){{0,3}}(?:intersect|overlap|touch|cross|collinear|common points?|lie on)"
    r"|\bconvex\b|non-?degenerate|clockwise order|strictly inside|\balways exists?"
    r"|\b(?:answer|solution)\b.{0,20}?\bexists|\b(?:is|are) (?:valid|correct|consistent)\b|\bwill not contain"
    r"|\bsuch that you can reach|\balways possible to \w|\bat least once\b"
    r"|\bis possible to (?:reach|get)|\b(?:can't|cannot|can not|won't) be\b|\ba (?:valid|correct) (?!integer)"
    r"|\balways has\b|\bof any\b.{0,40}\bthan\b"
    r"|\bsymmetric|存在する|存在します"
    rf"|{_SUM_IS}|\b[a-z]_?[01n] ?{_UNEQUAL} ?0\b"
)
"""Restrictions that have no kind of their own."""

ASSURANCE = re.compile(
    r"(?<!if )(?<!or )(?<!so )\bit(?: is|'s|s)? (?:also |further |additionally |always )?guarant"
    r"|(?<!that is )guaranteed (?:to|that)(?<!it is guaranteed that)"
    r"|\b(?:we|jury|tests?|input|authors?) guarantees?\b|\b(?:is|are) guaranteed\W{0,2}$"
    r"|additional constraints? on the input|input is such that|it is given that"
    r"|гарантир|保証"
)

OF_OUTCOME = re.compile(
    rf"\b(?:answer|solution|result)\b{_NEAR}{_IS} unique|\bexists?\b{_NEAR}(?:unique|permutation|tree\b)"
    r"|\b(?:obtained|corresponds? to|at least one (?:\w+ )?(?:permutation|tree))\b"
)
"""Here "unique" or "permutation" is said of an answer or of the input's origin, which no option of a spec keeps."""

ASSUMPTION = re.compile(r"\byou (?:may|can) (?:also |safely )?assume")
"""In a story this is as often a rule of the game, as in "you may assume that turning takes no time"."""
OF_DATA = re.compile(r"\b(?:input|given|exists?|always|unique)\b")

ONLY_BOUNDS = re.compile(
    r"leading zero|first digit|(?:lower|upper)[ -]?case|(?:latin|english) (?:letters|alphabet)|non-?empty|not empty"
    r"|\b(?:are|is an?) (?:all )?(?:positive |non-negative )?integers?\b|consists? (?:only )?of|contains? only"
    rf"|(?:length|absolute value|coordinates){_NEAR}{_LIMIT}|after the decimal|other characters"
    r"|only (?:contains?|consists?)|zero(?:e?s) (?:and|or)|are positive and"
    r"|(?:that|assume) (?:\\[a-z]++|[a-z]{1,2}\b|[a-z]_\w++|(?:and|for|each|all|any|every)\b|[^a-zа-я=+]){1,80}+$"
)
"""What follows "it is guaranteed" when it is no more than a bound or the format."""

DENIED = re.compile(
    r"(?:not|n't) (?:necessar\w+|guaranteed|required|have to|need to|always)\b[^,;)]{0,80}"
    r"|(?<!no )\b(?:may|can|might|could) (?:also )?(?:be|contain|have|coincide|appear|occur|repeat)\b"
    r"(?! (?:no|at most|only|reached|assumed|represented|described|viewed|modell?ed)\b)"
    r"(?:(?!\bbut\b|\band (?:its|all|the)\b)[^;]){0,80}"
    r"|\b(?:considered|treated as) [^,;]{0,40}|\bnot all\b[^,;]{0,60}|\bit is possible that\b[^;]{0,80}"
    r"|(?:needs? to|must|should|has to) be sorted\b[^,;]{0,40}"
    r"|(?:size|length|number) of (?:\w+ ){0,2}permutations?|permutation(?:'s)? (?:size|length)"
    r"|there (?:is|are) no (?:\w+ )?(?:spaces|leading|other char|input|bound|limit|blank)"
    r"|(?:can ?not|can't) be (?:an )?empty"
)
"""A phrase that lifts a restriction or only mentions one, and so is cut out before the rest is read."""

NO_RESTRICTION = re.compile(
    r"\b(?:can|could|may) (?:be )?(?:easily )?(?:show|prove)|easy to (?:see|show|prove)|証明でき"
    r"|(?:under|with|for) (?:the )?(?:(?:given|these|such|above|problem'?s?) (?:constraints|limit|restrictions)"
    r"|constraints (?:of|given|above))|\bif (?:\S+ ){0,8}?exists?\b.{0,120}?\b(?:there (?:also )?(?:is|exists)|one of)"
    r"|for any possible input|optimally|subproblem|\bhacks?\b|\bnot guaranteed"
)
"""A sentence that sounds like a promise, but holds of every input or speaks of something else."""
DEFINES = re.compile(
    r"^(?:note that )?an? (?:[\w-]+ ){0,3}(?:tree|permutation|graph|path|sequence|array|cycle)\b(?: \S+){0,5} is an? "
    r"|^(?:the )?tree is (?:just )?an? (?:\S+ )?connected"
    r"|^permutation \S+ is an?\b|^an? (?:\w+ ){1,2}(?:\(.{1,30}\) )?is an? "
    r"|\b(?:is|are) (?:called|defined|said)|\bwe (?:will )?(?:call|say|define)|\blet'?s (?:call|define|denote)"
    r"|\brecall\b|\bremind|for (?:example|instance)|\bif and only if|in the \w+ (?:example|sample|test)"
)
ASKS = re.compile(
    r"\b(?:find|determine|calculate|compute|count|print|output|construct|build|choose|check|help|make|wants?|wonders?"
    r"|your (?:task|goal)|you (?:have|need) to|must|should|would|if(?! we)|whether|how|after|becomes?|will|operations?"
    r"|move|such an?|called|let(?!'s assume that we are given)|minimum|maximum)\b|\?|найдите|посчитайте"
    r"|выведите|求め|出力"
)
"""In the story, these mark a sentence about the task or the process rather than about what is given."""

GIVES = re.compile(
    r"(?:(?:you|we)(?: are|'re)|\bis|\bwas) (?:also )?given\b|(?:^|: ?)given\b|\bgave\b|\byou have (?:an?|two)\b"
    r"|\bдан[аоы]?\b|与え"
)
IN_STORY = re.compile(
    rf"\b(?:all|coordinates|positions|values)\b{_NEAR}{_IS} (?:{_DIFFERENT}|even\b|odd\b)"
    rf"|\b(?:at|have|with) distinct\b|\ball {_NEAR}have different|\bhas an? unique (?:id|integer|number)"
    rf"|pairwise {_DIFFERENT}|\b\d?[b-z] (?:distinct|different (?:\w+ )?(?:int|num|point|word|string))"
    rf"|\b(?:at|placed in|located in) {_DIFFERENT} (?:coord|position|point|moment|location)"
    r"|(?<!so that )(?<!such that )(?<!way that )\bno (?:two|three)\b|\bconnects two (?:different|distinct)"
    rf"|\b{_HAS} (?:an?|two|some|[a-z]) (?:\w+ )?permutations?\b|\b{_HAS} an? (?:strictly )?convex"
    rf"|\b(?:[b-z]|length) is (?:always )?(?:an )?(?:even|odd)\b|{_SUM_IS}|различны\b|相異な"
)
"""Besides the shape of a graph, what a story says only of the input."""
OF_LINES = re.compile(r"\blines? (?:\w+ ){0,5}(?:contains?|has|holds?|consists?)\b|строк\w+ (?:содерж|запис|зада)")

SECTIONS = {
    "input": r"(?:the )?input(?: format| data| specification)?|constraints?|limits|входные данные|ограничения|入力|制約"
    r"|формат (?:входных данных|ввода)",
    "output": r"(?:the )?output(?: format| data| specification)?|выходные данные|出力|формат (?:выходных данных|вывода)"
    r"|interaction(?: protocol)?",
    "notes": r"notes?(?: on .{1,20})?|(?:examples?|samples?|explanations?)(?: \w+){0,3}|scoring|subtasks?|примечани[ея]"
    r"|部分点",
    "story": r"(?:problem )?(?:statement|description)|task|問題文",
}

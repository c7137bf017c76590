"""Pieces of patterns that the readers of judging rules share. They match text as `sentences.plain` leaves it.

Every gap has a bound, so that reading stays linear in the length of the text.
"""

import re

NEAR = r".{0,100}?"
"""A little further on in the same sentence."""

PRINT = r"(?:print|output|display|report|return|write)"
PRINTED = r"(?:printed|output(?:t?ed)?|displayed|reported|listed|written)"
PRINT_ELSEWHERE = r"(?:выв[ео]|出力|输出|輸出|출력)"
"""The same verb in Russian, Japanese, Chinese and Korean."""
ANY_PRINT = rf"(?:\b{PRINT}|{PRINT_ELSEWHERE})"
YOU_MAY = (
    r"(?:(?:you|your (?:program|solution)) (?:can|may|should|must|could|need to|have to|are (?:\w+ )?to)"
    r"|(?:allowed|enough|sufficient|free|task is|suffices|asks you) to)(?: (?:also|just|only|simply))?"
)
COMMAND = r"(?:^|[,;:(—] ?|\b(?:then|otherwise|please|and|or|just|simply) )"
"""What stands before a verb that tells the reader what to do."""

MANY = r"(?:several|multiple|many|more than one|two or more|not unique|n't unique)\b"
THING = (
    r"(?:answer|solution|example|way|permutation|sequence|array|string|matri[xc]|grid|table|tree|graph|path|route"
    r"|cycle|order|arrangement|assignment|colou?ring|partition|subset|set|pair|schedule|plan|strategy|placement"
    r"|construction|configuration|matching|triple|tiling)"
)
VALID = r"(?:valid|correct|suitable|appropriate|possible|optimal|such|acceptable|feasible|proper|good|shortest|longest)"
ACCEPTED = (
    r"(?:accepted|acceptable|will do\b|(?:is|are|will be) (?:fine|ok|okay|suitable|allowed)\b(?! to)|suffices?"
    r"|(?:considered|judged|counted|treated|regarded)(?: as| to be)? (?:correct|valid|right))"
)
NO_MATTER = (
    r"(?:(?:not|n't) (?:matter|important|checked|significant)|ignor|irrelevant|regardless|unimportant|immaterial"
    r"|no matter|no difference|up to you|you (?:like|want|wish|prefer)|не важ|не имеет значения|без уч[её]та|問[いわ])"
)
NO_NEED_TO_OPTIMISE = (
    r"(?:(?:not|n't|no) (?:\w+ ){0,3}m(?:in|ax)imi[sz](?!e the (?:remainder|answer modulo))"
    r"|(?:need not|(?:not|n't) (?:have|need|required) to) be "
    r"(?:the )?(?:minim|maxim|optimal|shortest|smallest)|не (?:нужно|требуется|обязательно) минимизир"
    r"|(?:不需要|不必|无需|不要求).{0,12}(?:最小|最少|最短)|最小化する必要は(?:ない|ありません))"
)
PICKS_ONE = re.compile(
    r"lexicographic|alphabetically|(?<!not )(?<!n't )(?<!not be )(?<!necessarily )\bunique(?:ly)?\b(?! (?:integ|numb))"
    rf"|(?:{MANY}|\btie){NEAR}\b(?:{PRINT}|choose|find|pick|take) (?:the )?"
    r"(?:one (?!of|you (?:like|want))|\w+est|first|last|min|max"
    r"|(?:\w+ ){1,3}(?:with|whose|that has) (?:the )?(?:\w+est|min|max|least|smaller|larger))"
    r"|(?:exactly|only) one (?:\w+ )?(?:answer|solution|such)|лексикографически|единствен\w+ (?:ответ|решени)"
    r"|辞書順|一意|字典序|(?<!不)唯一"
)
"""The statement says which of the possible answers it wants, or that there is only one."""

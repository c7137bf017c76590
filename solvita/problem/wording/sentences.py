"""Splits a statement into sentences, and finds those that a quote comes from."""

import html
import re
import unicodedata
from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate, pairwise

_ABBREVIATIONS = ("i.e", "i. e", "e.g", "e. g", "mr", "mrs", "dr", "st", "vs", "resp", "т.е", "т. е")
_NOT_ABBREVIATED = "".join(rf"(?<!\b(?i:{re.escape(word)})\.)" for word in _ABBREVIATIONS)
# Data sets often lose the space between two paragraphs, so a capital alone may start a sentence.
_STOP = re.compile(rf"[.!?](?<!\.\.){_NOT_ABBREVIATED}[\"”»)]?(?= [^a-zа-я,.)]|[A-ZА-Я][a-zа-я ])|。")
_ITEM = re.compile(r"[-*•] |\d{1,2}[.)] |[#|]")
_HEADING = re.compile(r"#.*|\W{0,2}(?:input|output|constraints|notes?)(?: format)?\W{0,3}", re.I)
_SHORTEST_WRAPPED_LINE = 55
_MARKUP = re.compile(
    r"\\(?:text\w*|math\w+|emph|rm|bf|it|tt|left|right|,|;|!| )|</?(?:var|sup|sub|[bip]|em|strong|code)>"
)
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "~": " "} | dict.fromkeys("$`{}"))
_SHORTEST_QUOTE = 10


@lru_cache(maxsize=64)
def sentences(statement: str) -> tuple[str, ...]:
    """Each is on one line, without the mark of a list's item."""
    found: list[str] = []
    for paragraph in _paragraphs(statement):
        ends = [stop.end() for stop in _STOP.finditer(paragraph)]
        found += (paragraph[start:end].strip() for start, end in pairwise([0, *ends, len(paragraph)]))
    return tuple(re.sub(r"^[-*•] ", "", sentence) for sentence in found if sentence)


def plain(text: str) -> str:
    """In lower case, without math marks and emphasis, so that a phrase matches however it is set."""
    text = unicodedata.normalize("NFKC", html.unescape(_MARKUP.sub("", text)))
    return " ".join(text.translate(_SIGNS).replace("**", "").lower().split())


def letters(text: str) -> str:
    """What is left of a text when its spacing, punctuation and markup are ignored."""
    return re.sub(r"\\[a-z]+|[\W_]", "", plain(text))


def quoted_sentences(statement: str, quote: str) -> list[str]:
    """The whole sentences in which the quote lies, so that it cannot leave out a "not". Empty if it is not there."""
    wanted = letters(quote)
    if len(wanted.encode()) < _SHORTEST_QUOTE:
        return []
    text, ends = _index(statement)
    numbers = {
        number
        for found in re.finditer(re.escape(wanted), text)
        for number in range(bisect_right(ends, found.start()), bisect_right(ends, found.end() - 1) + 1)
    }
    return [sentences(statement)[number] for number in sorted(numbers)]


def _paragraphs(statement: str) -> list[str]:
    """With wrapped lines joined. A heading, or an item of a list, is a paragraph of its own."""
    paragraphs: list[list[str]] = []
    last = ""
    for line in (" ".join(line.split()) for line in statement.split("\n")):
        apart = not (last and line) or _ITEM.match(line) or _HEADING.fullmatch(line) or _HEADING.fullmatch(last)
        runs_on = len(last) >= _SHORTEST_WRAPPED_LINE or re.match("[a-zа-я]{2}", line) or re.search(", ?$", last)
        if runs_on and not apart:
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
        last = line
    return [" ".join(lines) for lines in paragraphs]


@lru_cache(maxsize=64)
def _index(statement: str) -> tuple[str, tuple[int, ...]]:
    """The statement's letters, and where each sentence ends in them."""
    parts = [letters(sentence) for sentence in sentences(statement)]
    return "".join(parts), tuple(accumulate(map(len, parts)))

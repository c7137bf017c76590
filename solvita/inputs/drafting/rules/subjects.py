"""Finds the values that the subject of a phrase stands for."""

from typing import NamedTuple

from solvita.inputs.drafting.grammar import Found
from solvita.inputs.drafting.outline import Value
from solvita.inputs.drafting.reader import Reader
from solvita.inputs.drafting.text.terms import Term
from solvita.inputs.drafting.text.tokens import Token, word_set
from solvita.inputs.drafting.warning_words import FILLERS

_NUMBERS = word_set("number integer value element coordinate")
_TEXTS = word_set("string word name line row character letter symbol")
_NOT_NOUNS = FILLERS | word_set("length lengths size absolute whose one any data file test standard")


class Subject(NamedTuple):
    values: list[Value]
    measured: bool = False
    """Whether it is their length, or their absolute value."""
    named: bool = False
    nouns: frozenset[str] = frozenset()

    @property
    def terms(self) -> list[Term]:
        return [Term("abs", (v.term,)) if self.measured or v.kind == "string" else v.term for v in self.values]


def singular(word: str) -> str:
    return word.removesuffix("'s").removesuffix("s")


def subject_of(reader: Reader, found: Found, text: bool = False) -> Subject | None:
    """Of the tokens captured as `who`; with none, the last subject. `text` says that only strings will do."""
    if not reader.starts_phrase(found) or reader.conditional:
        return None
    tokens = found["who"]
    words = {token.text for token in tokens if token.kind == "word"}
    of_length = bool(words & {"length", "lengths", "size"})
    measured = of_length or "absolute" in words
    nouns = frozenset(map(singular, words - _NOT_NOUNS - ({"value", "values"} if measured else set())))
    if names := [token.term for token in tokens if token.kind in ("name", "series") and token.term]:
        subject = _named(reader, names, nouns, measured)
    elif nouns:
        subject = Subject(_by_noun(reader, nouns, tokens, text or of_length), measured, nouns=nouns)
    else:
        subject = Subject(reader.subject, measured or (reader.of_length and not tokens))
    if text or of_length:
        subject = subject._replace(
            values=[value for value in subject.values if value.is_text or value.kind == "unknown"]
        )
    if not subject.values:
        return None
    reader.subject, reader.of_length = subject.values, subject.measured
    return subject


def _named(reader: Reader, names: list[Term], nouns: frozenset[str], measured: bool) -> Subject:
    values = [value for name in names if (value := reader.outline.named(name))]
    if len(values) < len(names):
        return Subject([])
    # In "all n points", n is a count and not the subject.
    counted = [line for line in reader.outline.lines if line.rows in names]
    arrays = [value for value in reader.outline.values if value.count in names]
    if len(names) == 1 and nouns - _NUMBERS - {"length"} and (counted or arrays):
        return Subject(counted[-1].values if counted else arrays[-1:], measured, nouns=nouns)
    return Subject(values, measured, named=True)


def _by_noun(reader: Reader, nouns: frozenset[str], tokens: list[Token], text: bool) -> list[Value]:
    outline, words = reader.outline, {token.text for token in tokens}
    text = text or bool(nouns & _TEXTS - {"line", "row"})
    fitting = [value for value in outline.values if value.is_text == text or value.kind == "unknown"]
    if not fitting:
        return []
    if reader.declaring and (here := [value for value in reader.subject if value in fitting]):
        return here
    if text and ("both" in words or any(word.endswith("s") and singular(word) in nouns & _TEXTS for word in words)):
        return fitting
    if nouns <= _NUMBERS - {"coordinate", "element"} and ("input" in words or reader.layout_known):
        return fitting
    mentioning = [value for value in fitting if nouns & {singular(token.text) for token in value.sentence.tokens}]
    if not (mentioning or nouns & (_NUMBERS | _TEXTS)):
        return []
    many = [value for value in mentioning if outline.is_many(value)]
    last = (many or mentioning or fitting)[-1]
    return [value for value in fitting if outline.line_of(value) is outline.line_of(last)]

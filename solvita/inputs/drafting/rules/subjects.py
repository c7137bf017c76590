"""Finds the values that the subject of a phrase stands for."""

from typing import NamedTuple

from solvita.inputs.drafting.grammar import NUMBER_WORDS, Found
from solvita.inputs.drafting.outline import Value
from solvita.inputs.drafting.reader import Reader
from solvita.inputs.drafting.text.terms import Term
from solvita.inputs.drafting.text.tokens import Token, word_set
from solvita.inputs.drafting.warning_words import FILLERS

_NUMBERS = word_set("number integer value element coordinate")
_TEXTS = word_set("string word name line row character letter symbol")
_NOT_NOUNS = FILLERS - word_set("numbers integers values line lines") | word_set(
    "length lengths size absolute whose one any data file test standard"
)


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
    counts_letters = [token.text for token in tokens[:3] if token.text != "the"][:2] == ["number", "of"] and bool(
        words & {"digits", "letters", "characters"}
    )
    of_length = counts_letters or bool(words & {"length", "lengths", "size"})
    words -= {"number", "digits", "letters", "characters"} if counts_letters else set()
    if of_length and words & {"its", "whose"} and tokens[-1].term and len(reader.subject) == 1:
        reader.outline.lengths[tokens[-1].term.key], tokens = reader.subject[0], tokens[:-1]
    measured = of_length or "absolute" in words
    nouns = frozenset(
        map(singular, words - _NOT_NOUNS - NUMBER_WORDS.keys() - ({"value", "values"} if measured else set()))
    )
    if names := [token.term for token in tokens if token.kind in ("name", "series") and token.term]:
        subject = _named(reader, names, nouns, measured)
    elif nouns:
        subject = Subject(_by_noun(reader, nouns, tokens, text or of_length), measured, nouns=nouns)
    else:
        if not tokens and (not reader.subject_here or (reader.in_gloss and not reader.in_aside and not text)):
            return None
        subject = Subject(reader.subject, measured or (reader.of_length and not tokens))
    if of_length and len(subject.values) == 1 and (only := subject.values[0]).kind == "int" and not only.is_array:
        as_numeral(only)
    if text or of_length:
        subject = subject._replace(
            values=[value for value in subject.values if value.is_text or value.kind == "unknown"]
        )
    if not subject.values:
        return None
    reader.speak_of(subject.values, subject.measured)
    reader.restricts = True
    return subject


def as_numeral(value: Value) -> None:
    """An integer whose length is bounded is written as text."""
    value.kind, value.is_numeral = "string", True


def _named(reader: Reader, names: list[Term], nouns: frozenset[str], measured: bool) -> Subject:
    if len(names) == 1 and names[0].key in reader.outline.lengths:
        return Subject([reader.outline.lengths[names[0].key]], measured=True, named=True)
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
    line = reader.line
    if line and not line.values and not reader.layout_known and (text or nouns & _NUMBERS) and len(outline.lines) > 1:
        # "The next n lines contain the names. Each name is ..." says only now what the line holds.
        value = reader.declare("string" if text else "unknown")
        value.is_array = not (text or line.repeated)
        return [value]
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
    if (
        text
        and not words & {"each", "all", "every"}
        and not nouns & _TEXTS
        and any(each.is_array for each in mentioning)
    ):
        return []  # "the length of the text" is about all its words together
    if text and mentioning and words & {"each", "all", "every"}:
        return mentioning
    many = [value for value in mentioning if outline.is_many(value)]
    last = (many or mentioning or fitting)[-1]
    return [value for value in fitting if outline.line_of(value) is outline.line_of(last)]

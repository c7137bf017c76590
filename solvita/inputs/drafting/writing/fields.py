"""Writes one value as a field of a spec."""

import string
from collections.abc import Sequence
from dataclasses import dataclass, field

from solvita.inputs.drafting.outline import Line, Outline, Value
from solvita.inputs.drafting.story import Story
from solvita.inputs.drafting.text.sentences import Sentence
from solvita.inputs.drafting.text.terms import Term, number, plus
from solvita.inputs.drafting.text.tokens import word_set
from solvita.inputs.drafting.writing.arithmetic import Unwritable, written
from solvita.inputs.drafting.writing.choices import Choices
from solvita.inputs.drafting.writing.limits import HIGH, LOW, NameBounds
from solvita.inputs.drafting.writing.resolving import INDEX, resolved

GAP = "?"
_RESERVED = word_set(
    "i if else in and or not for as min max sum len abs gcd sqrt count distinct prime all any total tree graph repeat"
    " require one from"
)
_CLASSES = {"a-z": string.ascii_lowercase, "A-Z": string.ascii_uppercase, "0-9": string.digits}
_LOOSER = {"increasing": "sorted", "decreasing": "nonincreasing"}
_SIZE_WORDS = word_set("number amount length lengths size sizes dimensions width columns")
_LONGEST_INTEGER = 100  # in digits; a longer one is written as text


@dataclass
class Place:
    """Where a term is written, which decides what its names mean."""

    line: Line | None = None
    index: Term | None = None
    """What the statement's `i` is, if there is an `i` here."""
    uses_index: bool = False


@dataclass
class FieldWriter:
    outline: Outline
    limits: NameBounds
    choices: Choices
    story: Story
    unread: list[Sentence] = field(default_factory=list)
    names: dict[int, str] = field(default_factory=dict)
    has_gaps: bool = False

    def name(self, value: Value) -> str:
        if value.index not in self.names:
            base = value.key or ("s" if value.is_text else "a" if value.is_array else "x")
            if value.index == 0 and not value.key and self.outline.has_cases:
                base = "t"
            base = base + "_" if base in _RESERVED else base
            taken = {*self.names.values(), *(each.key for each in self.outline.values if not value.key)}
            spellings = (base, *(f"{base}_{count}" for count in range(2, len(taken) + 3)))
            self.names[value.index] = next(each for each in spellings if each not in taken)
        return self.names[value.index]

    def gap(self) -> str:
        self.has_gaps = True
        return GAP

    def term(self, term: Term, place: Place) -> str:
        """Raises Unwritable."""

        def leaf(each: Term) -> str | None:
            if each.op == "abs" and each.args[0].op == "value" and self.limits.kinds[each.args[0].value] == "string":
                return f"len({self.term(each.args[0], place)})"
            if each.op == "sum" and each.args[0].op != "value" and each.values:
                many = self.name(self.outline.values[min(each.values)])
                return f"sum({self.term(each.args[0], Place(None, INDEX))} for i in 1..len({many}))"
            if each.op in ("sum", "count") and each.args[0].op == "value" and not each.args[0].args:
                whole = self.name(self.outline.values[each.args[0].value])
                return f"{each.op}({', '.join([whole, *(self.term(arg, place) for arg in each.args[1:])])})"
            if each.op == "index":
                place.uses_index = True
                return "i"
            return self._reference(each, place) if each.op == "value" else None

        return written(_with_index(term, place), leaf)

    def _reference(self, term: Term, place: Place) -> str:
        value = self.outline.values[term.value]
        if value.index not in self.names or (term.text == "j" and not place.index):
            raise Unwritable
        own_row = place.line is not None and value in place.line.values and not value.is_array
        if term.args and not own_row:
            if INDEX in term.args[0].parts():
                raise Unwritable
            return f"{self.name(value)}[{self.term(plus(term.args[0], 1 - value.first), place)}]"
        if term.args:
            raise Unwritable
        if own_row or not self.outline.is_many(value):
            return self.name(value)
        if not place.index:
            raise Unwritable
        place.uses_index = True
        return f"{self.name(value)}[i]"

    def size(self, count: Term | None, value_index: int, sentence: Sentence, place: Place) -> str:
        """A count that the statement does not give is one of the integers before it."""
        try:
            if count:
                return self.term(resolved(self.outline, count, value_index), place)
        except Unwritable:
            self.unread.append(sentence)
        earlier = [
            each
            for each in self.outline.values[:value_index]
            if each.index in self.names and self.limits.kinds[each.index] == "int" and not self.outline.is_many(each)
        ]
        earlier = earlier[1:] if self.outline.has_cases else earlier
        if not earlier:
            return self.gap()
        # A number that counts something else already is the less likely.
        counts = {each.key for line in self.outline.lines if line.rows for each in line.rows.names}
        size = self.choices.pick(f"size {value_index}", sorted(earlier[:4], key=lambda each: each.key in counts))
        # The samples may agree by chance, so the statement must at least call it a size.
        if not _SIZE_WORDS & {token.text for token in size.sentence.tokens}:
            self.unread.append(sentence)
        return self.name(size)

    def declaration(self, value: Value, place: Place, as_array: bool) -> str:
        kind = self.limits.kinds[value.index]
        size = f"[{self.size(value.count, value.index, value.sentence, place)}]" if as_array else ""
        if as_array:
            outer, place = place, Place(place.line, place.index or plus(INDEX, value.first - 1))
        if kind == "word":
            text = f"word{size} {'|'.join(value.words)}"
        elif kind == "char":
            text = f"char{size} {self._alphabet(value)}"
        elif kind == "string":
            text = self._string(value, size, place)
        else:
            text = self._number(value, size, place)
        if as_array and outer.index and place.uses_index:
            outer.uses_index = True
        return " ".join([text, *self._traits(value, text)])

    def _string(self, value: Value, size: str, place: Place) -> str:
        low, high = self._end(value, LOW, place) or "1", self._end(value, HIGH, place)
        if high is None:
            low = high = self.size(None, value.index, value.sentence, place)
        if value.is_numeral and self.choices.keeps(f"numeral {value.index}"):
            nonzero = any(each.comparison.right == value.term for each in self.limits.positive)
            return f"digits{size}[{low if low == high else f'{low}..{high}'}]" + (" nonzero" if nonzero else "")
        if value.is_numeral:
            return f"str{size}[{low if low == high else f'{low}..{high}'}] 0-9"
        if low == high and not size and value.may_be_spaced and self.choices.pick(f"spaced {value.index}", (0, 1)):
            return f"char[{low}] {self._alphabet(value)}"
        return f"str{size}[{low if low == high else f'{low}..{high}'}] {self._alphabet(value)}"

    def _alphabet(self, value: Value) -> str:
        named = value.alphabet
        for short, letters in _CLASSES.items():
            named = named.replace(short, letters)
        options = [named + value.letters + value.mentioned]
        if named and not set(value.mentioned) <= set(named + value.letters):
            options.insert(0, named + value.letters)
        if len(set(value.letters) & set(named)) > 1 and len(set(value.letters)) < 10:
            options.insert(0, value.letters)  # "the lowercase letters 'a' and 'b'"
        if len(set(options[0])) < 2:
            options = [each for each in (self.story.alphabet, self.story.sample_letters) if each]
            guessed = options and self.choices.pick(f"alphabet {value.index}", options) != self.story.alphabet
            self.unread += [value.sentence] if guessed else []
        return _alphabet_text(self.choices.pick(f"alphabet {value.index}", options)) if options else self.gap()

    def _number(self, value: Value, size: str, place: Place) -> str:
        if options := self.limits.options.get(value.index):
            return f"int{size} {self._options(value, options, place)}"
        low, high = self._end(value, LOW, place), self._end(value, HIGH, place)
        is_permutation = bool(size) and "permutation" in self.limits.traits[value.index]
        if size and self.story.has_permutation and (low, high) == ("1", size[1:-1]):
            is_permutation = is_permutation or self.choices.keeps(f"permutation {value.index}")
        if is_permutation and low in (None, "1") and high in (None, size[1:-1]):
            return f"perm{size}"
        if low is None:
            self.unread.append(value.sentence)
            low = self.choices.pick(f"low {value.index}", ("1", "0")) if high else self.gap()
        if self.limits.kinds[value.index] == "real":
            self.unread += [] if value.decimals else [value.sentence]
            decimals = value.decimals or f"at most {self.choices.pick(f'decimals {value.index}', (2, 6, 9))} decimals"
            return f"real{size} {low}..{high or self.gap()} {decimals}"
        if (digits := _digits(self.limits.ends(value, HIGH))) and low in ("0", "1"):
            return f"digits{size}[1..{digits}]" + (" nonzero" if low == "1" else "")
        return f"int{size} {low}..{high or self.gap()}"

    def _options(self, value: Value, options: Sequence[Term], place: Place) -> str:
        try:
            ranges = (each.args if each.op == "range" else (each,) for each in options)
            return "|".join("..".join(self.term(end, place) for end in ends) for ends in ranges)
        except Unwritable:
            return self.gap()

    def _end(self, value: Value, side: int, place: Place) -> str | None:
        texts = []
        for term in self.limits.ends(value, side):
            try:
                texts.append(self.term(term, place))
            except Unwritable:
                self.unread += self.limits.sentences(value)
        if len(texts) > 1:
            return f"{'min' if side == HIGH else 'max'}({', '.join(texts)})"
        return texts[0] if texts else None

    def _traits(self, value: Value, text: str) -> list[str]:
        traits = dict(self.limits.traits[value.index])
        if traits.pop("loosely", None) and self.choices.pick(f"strict {value.index}", (False, True)):
            traits = {_LOOSER.get(trait, trait): sentence for trait, sentence in traits.items()}
        if sentence := traits.pop("permutation", None):
            traits["distinct"] = sentence
        if text.startswith("perm") or traits.keys() & _LOOSER.keys():
            traits.pop("distinct", None)
        kept = []
        for trait, sentence in traits.items():
            applies = trait not in ("distinct", "sorted", "nonincreasing", *_LOOSER) or self.outline.is_many(value)
            if applies and self.choices.keeps(f"{trait} {value.index}"):
                kept.append(trait)
            else:
                self.unread.append(sentence)
        return kept


def _with_index(term: Term, place: Place) -> Term:
    """The spec's `i` counts from 1, and the statement's from the first subscript."""
    if term == INDEX:
        if not place.index:
            raise Unwritable
        return place.index
    if term.op in ("+", "-") and term.args[0] == INDEX and (offset := term.args[1].integer) is not None:
        return plus(_with_index(INDEX, place), offset if term.op == "+" else -offset)
    return (
        term if term.op == "value" else Term(term.op, tuple(_with_index(each, place) for each in term.args), term.text)
    )


def _digits(highs: list[Term]) -> int | None:
    """How many digits a number may have, if its bound is a vast power of ten."""
    power = highs[0].args[0] if len(highs) == 1 and highs[0].op == "-" else highs[0] if len(highs) == 1 else None
    if not power or power.op != "^" or power.args[0] != number(10):
        return None
    exponent = power.args[1]
    if exponent.op == "^" and exponent.args[0] == number(10) and 0 < (exponent.args[1].integer or 0) < 8:
        return int(10 ** (exponent.args[1].integer or 0))
    return exponent.integer if (exponent.integer or 0) > _LONGEST_INTEGER else None


def _alphabet_text(letters: str) -> str:
    rest, text = "".join(dict.fromkeys(letters)), ""
    for short, members in _CLASSES.items():
        if set(members) <= set(rest):
            text += short
            rest = "".join(letter for letter in rest if letter not in members)
    # Between two letters, a hyphen would make a range.
    text += rest.replace("-", "") + ("-" if "-" in rest else "")
    if '"' in text:
        return f"'{text}'"
    return f'"{text}"' if set(text) & set(" ,|[]'") else text

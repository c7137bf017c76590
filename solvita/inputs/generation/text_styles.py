"""Ways to fill a list of strings, known by the words that describe them. The caller mends lengths that are off."""

from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from solvita.inputs.generation.number_styles import RANDOM, in_runs, mirrored, periodic
from solvita.inputs.generation.randomness import Dice


class Ask(NamedTuple):
    dice: Dice
    lengths: list[int]
    letters: str  # a letter that is there several times is likelier
    earlier: list[str]
    may_resize: bool

    def noise(self, length: int) -> str:
        return "".join(self.dice.choices(self.letters, k=length))

    def two(self) -> tuple[str, str]:
        first = self.letters[0]
        return first, next((letter for letter in self.letters if letter != first), first)


Fill = Callable[[Ask], list[str]]


def some_letters(dice: Dice, alphabet: str) -> str:
    """Often only a few, from either end of the alphabet or anywhere in it, and often unevenly."""
    few = dice.one((2, 2, 2, 3, 3, 4, len(alphabet), len(alphabet), len(alphabet)))
    letters = dice.one((alphabet, alphabet, alphabet[::-1], alphabet[0] + alphabet[:0:-1], ""))
    letters = (letters or "".join(dice.mixed(alphabet)))[:few]
    return "".join(dice.skewed(letters)) if dice.chance(0.35) else letters


def edited(text: str, letters: str, dice: Dice, may_resize: bool) -> str:
    """One letter changed, added or dropped, or two swapped."""
    at = dice.one((0, max(0, len(text) - 1), *dice.many(2, 0, max(0, len(text) - 1))))
    edit = dice.between(0, 4 if may_resize else 1)
    if edit == 0:
        return text[:at] + dice.one(letters) + text[at + 1 :]
    if edit == 1:
        return text[:at] + text[at : at + 2][::-1] + text[at + 2 :]
    if edit == 2:
        return text[:at] + text[at + 1 :]
    at += dice.between(0, 1)
    return text[:at] + dice.one(letters) + text[at:]


def _cut_from(make: Callable[[Ask, int], str]) -> Fill:
    """One long string, cut into pieces."""

    def fill(ask: Ask) -> list[str]:
        ends = list(accumulate(ask.lengths))
        text = make(ask, max(1, ends[-1]))
        return [text[end - length : end] for end, length in zip(ends, ask.lengths, strict=True)]

    return fill


def _each(make: Callable[[Ask, int], str]) -> Fill:
    def fill(ask: Ask) -> list[str]:
        if len(ask.lengths) <= 2000:
            return [make(ask, max(1, length)) for length in ask.lengths]
        made = {length: [make(ask, max(1, length)) for _ in range(20)] for length in sorted(set(ask.lengths))}
        return [ask.dice.one(made[length]) for length in ask.lengths]

    return fill


def _arranged(arrange: Callable[[list[str], Dice], list[str]]) -> Callable[[Ask, int], str]:
    return lambda ask, length: "".join(arrange(list(ask.noise(length)), ask.dice))


def _one_differs(ask: Ask, length: int) -> str:
    common, rare = ask.two()
    at = ask.dice.one((length - 1, length - 1, 0, length // 2, ask.dice.between(0, length - 1)))
    return common * at + rare + common * (length - at - 1)


def _fibonacci(ask: Ask, length: int) -> str:
    word, before = ask.two()
    while len(word) < length:
        word, before = word + before, word
    return word[:length]


def _of_pieces(ask: Ask, length: int) -> str:
    """A few short words, and parts of earlier strings, over and over: many matches and near matches."""
    pieces = [ask.noise(ask.dice.between(1, 4)) for _ in range(ask.dice.between(2, 3))]
    if ask.earlier and (known := ask.dice.one(ask.earlier)[:50]):
        pieces += [known, known[: ask.dice.between(1, len(known))]]
    return "".join(ask.dice.picks(pieces, length // min(map(len, pieces)) + 1))[:length]


def _relatives(ask: Ask) -> list[str]:
    dice, family = ask.dice, ask.earlier[-3:]
    known = len(family)
    for length in ask.lengths:
        if not family or dice.chance(0.15):
            family.append(ask.noise(length))
            continue
        text, cut = dice.one(family), dice.between(0, length)
        if dice.chance(0.7):
            family.append(edited(text, ask.letters, dice, ask.may_resize))
        else:
            family.append(dice.one((text, text[::-1], text[cut:] + text[:cut], text[:cut], text[-cut:], text * 2)))
    return family[known:]


def _nearly_identical(ask: Ask) -> list[str]:
    longest = max(ask.lengths)
    base = ask.dice.one((ask.noise(longest), ask.letters[0] * longest, *ask.earlier[-1:]))
    return [edited(base[:length], ask.letters, ask.dice, False) for length in ask.lengths]


def _common_prefix(ask: Ask) -> list[str]:
    prefix, tail = ask.noise(max(ask.lengths)), len(ask.lengths).bit_length() // 2 + 1
    tails = _cut_from(Ask.noise)(ask._replace(lengths=[min(tail, length) for length in ask.lengths]))
    return [prefix[: length - len(end)] + end for length, end in zip(ask.lengths, tails, strict=True)]


def _checkered(ask: Ask) -> list[str]:
    row = "".join(ask.two()) * (max(ask.lengths) // 2 + 1)
    return [row[at % 2 : at % 2 + length] for at, length in enumerate(ask.lengths)]


def _winding(ask: Ask) -> list[str]:
    """As a grid, one corridor that is as long as can be."""
    free, wall = ask.two()
    rows = [free * length if at % 2 == 0 else wall * (length - 1) + free for at, length in enumerate(ask.lengths)]
    return [row[::-1] if at % 4 == 3 else row for at, row in enumerate(rows)]


FILLS: dict[str, Fill] = {
    RANDOM: _cut_from(Ask.noise),
    "of one letter": lambda ask: [ask.letters[0] * length for length in ask.lengths],
    "of one letter but for one place": _each(_one_differs),
    "periodic": _cut_from(_arranged(periodic)),
    "in runs": _cut_from(_arranged(in_runs)),
    "palindromic": _each(_arranged(mirrored)),
    "nearly palindromic": _each(lambda ask, n: edited(_arranged(mirrored)(ask, n), ask.letters, ask.dice, False)),
    "with its letters in order": _each(lambda ask, length: "".join(sorted(ask.noise(length)))),
    "a Fibonacci word": _cut_from(_fibonacci),
    "of a few short pieces": _cut_from(_of_pieces),
    "edited from earlier strings": _relatives,
    "nearly identical": _nearly_identical,
    "with a long common prefix": _common_prefix,
    "alternating": _checkered,
    "winding": _winding,
}
COMMON_FILLS = (*[RANDOM] * 10, *["edited from earlier strings"] * 5, *["of a few short pieces", "in runs"] * 2, *FILLS)

"""Ways to fill a list of strings, known by the words that describe them. The caller mends lengths that are off."""

from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from solvita.inputs.generation.number_styles import RANDOM, in_runs, mirrored, periodic
from solvita.inputs.generation.randomness import Rng


class TextRequest(NamedTuple):
    rng: Rng
    lengths: list[int]
    letters: str  # a letter that is there several times is likelier
    earlier: list[str]
    may_resize: bool

    def noise(self, length: int) -> str:
        return "".join(self.rng.choices(self.letters, k=length))

    def two(self) -> tuple[str, str]:
        first = self.letters[0]
        return first, next((letter for letter in self.letters if letter != first), first)


TextStyle = Callable[[TextRequest], list[str]]


def some_letters(rng: Rng, alphabet: str) -> str:
    """Often only a few, from either end of the alphabet or anywhere in it, and often unevenly."""
    few = rng.pick((2, 2, 2, 3, 3, 4, len(alphabet), len(alphabet), len(alphabet)))
    letters = rng.pick((alphabet, alphabet, alphabet[::-1], alphabet[0] + alphabet[:0:-1], ""))
    letters = (letters or "".join(rng.shuffled(alphabet)))[:few]
    return "".join(rng.skewed(letters)) if rng.chance(0.35) else letters


def edited(text: str, letters: str, rng: Rng, may_resize: bool) -> str:
    """One letter changed, added or dropped, or two swapped."""
    at = rng.pick((0, max(0, len(text) - 1), *rng.integers(2, 0, max(0, len(text) - 1))))
    edit = rng.between(0, 4 if may_resize else 1)
    if edit == 0:
        return text[:at] + rng.pick(letters) + text[at + 1 :]
    if edit == 1:
        return text[:at] + text[at : at + 2][::-1] + text[at + 2 :]
    if edit == 2:
        return text[:at] + text[at + 1 :]
    at += rng.between(0, 1)
    return text[:at] + rng.pick(letters) + text[at:]


def with_words(text: str, words: list[str], density: float, rng: Rng) -> str:
    """Writes words over parts of the text: into about that share of its own words, and of a long word's length."""

    def over(token: str) -> str:
        word = rng.pick(words)
        if len(token) < len(word) or not rng.chance(density if len(token) < 4 * len(word) else max(density, 0.9)):
            return token
        pieces, at = [], 0
        gap = int(2 * len(word) * (1 - density) / density)
        start = rng.between(0, min(gap + len(word) - 1, len(token) - len(word)))
        while start + len(word) <= len(token):
            # Now and then a near miss: a word that stops short, or that the next one starts inside.
            piece = word if rng.chance(0.85) else word[: rng.between(1, len(word))]
            pieces += [token[at:start], piece]
            at, word = start + len(piece), rng.pick(words)
            start = at + rng.between(0, gap)
        return "".join([*pieces, token[at:]])

    return " ".join(map(over, text.split(" ")))


def _cut_from(make: Callable[[TextRequest, int], str]) -> TextStyle:
    """One long string, cut into pieces."""

    def fill(request: TextRequest) -> list[str]:
        ends = list(accumulate(request.lengths))
        text = make(request, max(1, ends[-1]))
        return [text[end - length : end] for end, length in zip(ends, request.lengths, strict=True)]

    return fill


def _each(make: Callable[[TextRequest, int], str]) -> TextStyle:
    def fill(request: TextRequest) -> list[str]:
        if len(request.lengths) <= 2000:
            return [make(request, max(1, length)) for length in request.lengths]
        made = {length: [make(request, max(1, length)) for _ in range(20)] for length in sorted(set(request.lengths))}
        return [request.rng.pick(made[length]) for length in request.lengths]

    return fill


def _arranged(arrange: Callable[[list[str], Rng], list[str]]) -> Callable[[TextRequest, int], str]:
    return lambda request, length: "".join(arrange(list(request.noise(length)), request.rng))


def _one_differs(request: TextRequest, length: int) -> str:
    common, rare = request.two()
    at = request.rng.pick((length - 1, length - 1, 0, length // 2, request.rng.between(0, length - 1)))
    return common * at + rare + common * (length - at - 1)


def _fibonacci(request: TextRequest, length: int) -> str:
    word, before = request.two()
    while len(word) < length:
        word, before = word + before, word
    return word[:length]


def _of_pieces(request: TextRequest, length: int) -> str:
    """A few short words, and parts of earlier strings, over and over: many matches and near matches."""
    pieces = [request.noise(request.rng.between(1, 4)) for _ in range(request.rng.between(2, 3))]
    if request.earlier and (known := request.rng.pick(request.earlier)[:50]):
        pieces += [known, known[: request.rng.between(1, len(known))]]
    return "".join(request.rng.pick_many(pieces, length // min(map(len, pieces)) + 1))[:length]


def _relatives(request: TextRequest) -> list[str]:
    rng, family = request.rng, request.earlier[-3:]
    known = len(family)
    for length in request.lengths:
        if not family or rng.chance(0.15):
            family.append(request.noise(length))
            continue
        text, cut = rng.pick(family), rng.between(0, length)
        if rng.chance(0.7):
            family.append(edited(text, request.letters, rng, request.may_resize))
        else:
            family.append(rng.pick((text, text[::-1], text[cut:] + text[:cut], text[:cut], text[-cut:], text * 2)))
    return family[known:]


def _nearly_identical(request: TextRequest) -> list[str]:
    longest = max(request.lengths)
    base = request.rng.pick((request.noise(longest), request.letters[0] * longest, *request.earlier[-1:]))
    return [edited(base[:length], request.letters, request.rng, False) for length in request.lengths]


def _common_prefix(request: TextRequest) -> list[str]:
    prefix, tail = request.noise(max(request.lengths)), len(request.lengths).bit_length() // 2 + 1
    tails = _cut_from(TextRequest.noise)(request._replace(lengths=[min(tail, length) for length in request.lengths]))
    return [prefix[: length - len(end)] + end for length, end in zip(request.lengths, tails, strict=True)]


def _checkered(request: TextRequest) -> list[str]:
    row = "".join(request.two()) * (max(request.lengths) // 2 + 1)
    return [row[at % 2 : at % 2 + length] for at, length in enumerate(request.lengths)]


def _winding(request: TextRequest) -> list[str]:
    """As a grid, one corridor that is as long as can be."""
    free, wall = request.two()
    rows = [free * length if at % 2 == 0 else wall * (length - 1) + free for at, length in enumerate(request.lengths)]
    return [row[::-1] if at % 4 == 3 else row for at, row in enumerate(rows)]


STYLES: dict[str, TextStyle] = {
    RANDOM: _cut_from(TextRequest.noise),
    "of one letter": lambda request: [request.letters[0] * length for length in request.lengths],
    "of one letter but for one place": _each(_one_differs),
    "periodic": _cut_from(_arranged(periodic)),
    "in runs": _cut_from(_arranged(in_runs)),
    "palindromic": _each(_arranged(mirrored)),
    "nearly palindromic": _each(
        lambda request, n: edited(_arranged(mirrored)(request, n), request.letters, request.rng, False)
    ),
    "with its letters in order": _each(lambda request, length: "".join(sorted(request.noise(length)))),
    "a Fibonacci word": _cut_from(_fibonacci),
    "of a few short pieces": _cut_from(_of_pieces),
    "edited from earlier strings": _relatives,
    "nearly identical": _nearly_identical,
    "with a long common prefix": _common_prefix,
    "alternating": _checkered,
    "winding": _winding,
}
COMMON_STYLES = (
    *[RANDOM] * 10,
    *["edited from earlier strings"] * 5,
    *["of a few short pieces", "in runs"] * 2,
    *STYLES,
)

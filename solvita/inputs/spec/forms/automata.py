"""A pattern as a small automaton, which reads a token of parts without backtracking."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from solvita.inputs.spec.expressions import Env, Undefined, ValuePool, pool_of
from solvita.inputs.spec.model import Numbers, PatternPart, TokenPattern


@lru_cache(maxsize=64)
def _constant(pattern: TokenPattern) -> "Automaton":
    return Automaton(pattern, {})


def automaton_of(pattern: TokenPattern, env: Env) -> "Automaton":
    """With the lists and numbers that the pattern names as they are now."""
    if not pattern.slots:
        return _constant(pattern)
    named = [pool_of(env, slot) if isinstance(env.get(slot), list) else env.get(slot) for slot in pattern.slots]
    key = f"#pattern {id(pattern)}"
    changing = any(isinstance(each, ValuePool) and each.changing for each in named)
    if key not in env or changing or any(old is not new for old, new in zip(env[key][0], named, strict=True)):
        env[key] = named, Automaton(pattern, env)
    found: Automaton = env[key][1]
    return found


class WordSet:
    def __init__(self, words: Iterable[str]) -> None:
        self._all = dict.fromkeys(word for word in words if word)
        self._by_length: dict[int, list[str]] = {}
        for word in self._all:
            self._by_length.setdefault(len(word), []).append(word)
        self.lengths = sorted(self._by_length)

    def __contains__(self, text: str) -> bool:
        return text in self._all

    def size(self, length: int) -> int:
        return len(self._by_length[length])

    def word(self, length: int, at: int) -> str:
        return self._by_length[length][at]


class NumberSet:
    def __init__(self, lo: int, hi: int, width: int) -> None:
        if not isinstance(lo, int) or not isinstance(hi, int) or max(-lo, hi) > 10**100:
            raise Undefined("a number in a pattern needs whole bounds of at most 100 digits")
        self._width = width
        self._by_length: dict[int, list[range]] = {}
        for digits in range(1, len(str(max(-lo, hi))) + 1):
            least, most = 10 ** (digits - 1), 10**digits - 1
            for start, last in ((0 if digits == 1 else least, most), (-most, -least)):
                if numbers := range(max(lo, start), min(hi, last) + 1):
                    self._by_length.setdefault(len(self._written(numbers.start)), []).append(numbers)
        self.lengths = sorted(self._by_length)

    def _written(self, number: int) -> str:
        return str(number).zfill(self._width)

    def __contains__(self, text: str) -> bool:
        if not text.isascii() or not text.removeprefix("-").isdigit() or self._written(int(text)) != text:
            return False
        return any(int(text) in numbers for numbers in self._by_length.get(len(text), ()))

    def size(self, length: int) -> int:
        return sum(numbers.stop - numbers.start for numbers in self._by_length[length])

    def word(self, length: int, at: int) -> str:
        for numbers in self._by_length[length]:
            if at < numbers.stop - numbers.start:
                break
            at -= numbers.stop - numbers.start
        return self._written(numbers.start + at)


def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


class Automaton:
    def __init__(self, pattern: TokenPattern, env: Env) -> None:
        self.first, self.follows, self.end = pattern.first, pattern.follows, 1 << len(pattern.parts)
        sets = {part: _words_of(part, env) for part in set(pattern.parts)}
        self.words = [sets[part] for part in pattern.parts]
        self._long = sum(1 << at for at, each in enumerate(self.words) if each.lengths != [1])
        self._after_letter: dict[tuple[int, str], int] = {}

    def matches(self, text: str) -> bool:
        # A state is the set of parts that may start here. Parts of several letters land further on.
        state, landings, known = self.first, dict[int, int](), self._after_letter
        for at, letter in enumerate(text):
            if state & self._long:
                for part in bits(state & self._long):
                    for length in self.words[part].lengths:
                        if at + length <= len(text) and text[at : at + length] in self.words[part]:
                            landings[at + length] = landings.get(at + length, 0) | self.follows[part]
            if (after := known.get((state, letter))) is None:
                after = 0
                for part in bits(state & ~self._long & ~self.end):
                    after |= self.follows[part] if letter in self.words[part] else 0
                known[state, letter] = after
            state = after | landings.pop(at + 1, 0) if landings else after
            if not state and not landings:
                return False
        return bool(state & self.end)


def _words_of(part: PatternPart, env: Env) -> WordSet | NumberSet:
    if isinstance(part, Numbers):
        return NumberSet(part.lo(env), part.hi(env), part.width)
    return WordSet(part if isinstance(part, str) else map(str, pool_of(env, part.slot).items))

"""Writes text of an exact length that fits a pattern, and keeps close to a given text where there is one."""

from collections.abc import Callable
from itertools import chain
from weakref import WeakKeyDictionary

from solvita.inputs.spec.forms.automata import Automaton, bits

Choose = Callable[[int], int]
"""Picks one of so many options."""
# Lengths up to the window are known exactly. Longer ones are taken to repeat with a period that 1..8 all divide.
_WINDOW, _PERIOD = 2048, 840
_WRITERS: WeakKeyDictionary[Automaton, "PatternWriter"] = WeakKeyDictionary()


def writer_of(automaton: Automaton) -> "PatternWriter":
    # One that is shared between threads is replaced whole or only added to, so it needs no lock.
    return _WRITERS.get(automaton) or _WRITERS.setdefault(automaton, PatternWriter(automaton))


class PatternWriter:
    def __init__(self, automaton: Automaton) -> None:
        self.first, self.follows, self.end, self.words = (
            automaton.first,
            automaton.follows,
            automaton.end,
            automaton.words,
        )
        self._lengths = sorted({length for each in self.words for length in each.lengths})
        self._far = _WINDOW + max(self._lengths, default=0)
        self._rests: dict[int, list[int]] = {}
        self._options: dict[tuple[int, int], list[tuple[int, int]]] = {}

    def _rest_lengths(self, most: int) -> list[int]:
        """For each part, a bit for each length that can follow it, up to at least `most`."""
        window = next((each for each in (32, 256) if most <= each), _WINDOW)
        if window not in self._rests:
            mask, count = (2 << window) - 1, len(self.words)
            rests, starting, changed = [0] * count, [0] * count + [1], True
            while changed:
                changed = False
                for part in reversed(range(count)):
                    rest = 0
                    for after in bits(self.follows[part]):
                        rest |= starting[after]
                    if rest != rests[part]:
                        rests[part], changed = rest, True
                        for length in self.words[part].lengths:
                            starting[part] |= rest << length & mask if length <= window else 0
            self._rests[window] = rests
        return self._rests[window]

    def _next(self, state: int, left: int) -> list[tuple[int, int]]:
        """Each part that can come now, with each length of it that leaves a way to end exactly."""
        left = left if left <= self._far else self._far + 1 + (left - self._far - 1) % _PERIOD
        if (known := self._options.get((state, left))) is None:
            rests = self._rest_lengths(left)
            known = self._options[state, left] = [
                (part, length)
                for part in bits(state & ~self.end)
                for length in self.words[part].lengths
                if length <= left and rests[part] >> _in_window(left - length) & 1
            ]
        return known

    def nearest_length(self, wish: int, lo: int, hi: int) -> int | None:
        wish = max(lo, min(wish, hi))
        near = chain(range(wish, max(lo, wish - _PERIOD) - 1, -1), range(wish + 1, min(hi, wish + _WINDOW) + 1))
        for length in chain(near, reversed(self._lengths), range(min(wish, _WINDOW), lo - 1, -1)):
            if lo <= length <= hi and (self._next(self.first, length) if length else self.first & self.end):
                return length
        return None

    def write(self, length: int, choose: Choose, guide: str = "") -> str | None:
        state, at, pieces = self.first, 0, []
        while at < length:
            options = self._next(state, length - at)
            if not options:
                return None
            for part, size in reversed(options) if at < len(guide) else ():
                if at + size <= len(guide) and (piece := guide[at : at + size]) in self.words[part]:
                    break
            else:
                part, size = options[choose(len(options))] if len(options) > 1 else options[0]
                piece = self.words[part].word(size, choose(self.words[part].size(size)))
            pieces.append(piece)
            state, at = self.follows[part], at + size
        return "".join(pieces)


def _in_window(length: int) -> int:
    return length if length <= _WINDOW else _WINDOW - (_WINDOW - length) % _PERIOD

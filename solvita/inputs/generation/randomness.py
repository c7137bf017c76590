"""Seeded randomness that is quick both for a few values and for a million."""

from collections.abc import Sequence
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from numpy.random import Generator

T = TypeVar("T")
_BULK = 200  # from here on numpy is quicker


class Rng(Random):
    @cached_property
    def _bulk(self) -> "Generator":
        from numpy.random import default_rng

        return default_rng(self.getrandbits(64))

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, items: Sequence[T]) -> T:
        return items[int(self.random() * len(items))]

    def between(self, lo: int, hi: int) -> int:
        width = hi - lo + 1
        return lo + int(self.random() * width) if width < 1 << 40 else self.randint(lo, hi)

    def log_uniform(self, most: int) -> int:
        """From 0..most, with every magnitude equally likely."""
        return self.between(0, min(most, 1 << self.between(0, most.bit_length())))

    def integers(self, count: int, lo: int, hi: int) -> list[int]:
        if count > _BULK and max(-lo, hi) < 1 << 63:
            values: list[int] = self._bulk.integers(lo, hi, count, endpoint=True).tolist()
            return values
        if (width := hi - lo + 1) < 1 << 40:
            return [lo + int(self.random() * width) for _ in range(count)]
        return [self.randint(lo, hi) for _ in range(count)]

    def pick_many(self, items: Sequence[T], count: int) -> list[T]:
        return [items[at] for at in self.integers(count, 0, len(items) - 1)]

    def permutation(self, count: int) -> list[int]:
        order: list[int] = self._bulk.permutation(count).tolist() if count > _BULK else self.sample(range(count), count)
        return order

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return [items[at] for at in self.permutation(len(items))]

    def shuffled_pairs(self, left: list[int], right: list[int], turn: bool) -> tuple[list[int], list[int]]:
        """Shuffles the rows of two columns and, with `turn`, swaps within about half of them."""
        if len(left) > _BULK:
            rows = self._bulk.permutation([left, right], axis=1)
            left, right = (self._bulk.permuted(rows, axis=0) if turn else rows).tolist()
            return left, right
        pairs = [
            (b, a) if turn and self.chance(0.5) else (a, b)
            for a, b in self.shuffled(list(zip(left, right, strict=True)))
        ]
        return [a for a, _ in pairs], [b for _, b in pairs]

    def skewed(self, items: Sequence[T]) -> list[T]:
        """The items, some of them many times over, to pick from."""
        return [item for item in items for _ in range(self.pick((1, 1, 3, 12)))]

"""Where a statement can be read in several ways, each way is tried in turn, and the samples choose."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


class Choices:
    def __init__(self, taken: dict[str, int] | None = None) -> None:
        self.taken = taken or {}
        self.offered: dict[str, int] = {}

    def pick(self, question: str, options: Sequence[T]) -> T:
        """The first option is the likeliest."""
        self.offered[question] = len(options)
        return options[min(self.taken.get(question, 0), len(options) - 1)]

    def keeps(self, restriction: str) -> bool:
        """False in the readings that do without it, which come after those that only differ in layout."""
        return self.pick(f"~{restriction}", (True, False))


def readings(most: int) -> Iterator[Choices]:
    """Those with the fewest unlikely picks come first. Use each before asking for the next."""
    waiting, seen = deque([Choices()]), {frozenset[tuple[str, int]]()}
    for _ in range(most):
        if not waiting:
            return
        yield (last := waiting.popleft())
        for question in sorted(last.offered, key=lambda each: each.startswith("~")):
            for option in range(1, 1 if question in last.taken else last.offered[question]):
                taken = last.taken | {question: option}
                if frozenset(taken.items()) not in seen:
                    seen.add(frozenset(taken.items()))
                    waiting.append(Choices(taken))

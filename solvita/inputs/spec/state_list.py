"""The list that a `let` keeps while an input is read."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any


class StateList(list[Any]):
    """Keeps its order, and finds a value without a scan. Change it only with `put`, `take` and `exchange`."""

    def __init__(self, items: Iterable[Any] = ()) -> None:
        super().__init__(items)
        self._tickets = list(range(len(self)))  # one for each item, rising
        self._tickets_of: dict[Any, dict[int, None]] = {}
        for ticket, item in enumerate(self):
            self._tickets_of.setdefault(item, {})[ticket] = None

    def put(self, item: Any, ticket: int | None = None) -> None:
        """At the end, or in the place that `take` gave a ticket for."""
        if ticket is None:
            ticket = self._tickets[-1] + 1 if self._tickets else 0
        at = bisect_left(self._tickets, ticket)
        self.insert(at, item)
        self._tickets.insert(at, ticket)
        self._tickets_of.setdefault(item, {})[ticket] = None

    def take(self, at: int) -> tuple[Any, int]:
        item, ticket = self.pop(at), self._tickets.pop(at)
        del self._tickets_of[item][ticket]
        if not self._tickets_of[item]:
            del self._tickets_of[item]
        return item, ticket

    def exchange(self, at: int, item: Any) -> Any:
        """Gives back the item that was there."""
        old, ticket = self[at], self._tickets[at]
        self[at] = item
        del self._tickets_of[old][ticket]
        if not self._tickets_of[old]:
            del self._tickets_of[old]
        self._tickets_of.setdefault(item, {})[ticket] = None
        return old

    def place_of(self, item: Any) -> int:
        """Of the copy that was put in last."""
        return bisect_left(self._tickets, next(reversed(self._tickets_of[item])))

    def count(self, item: Any) -> int:
        return len(self._tickets_of.get(item, ()))

    def __contains__(self, item: object) -> bool:
        return item in self._tickets_of

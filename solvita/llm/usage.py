"""What calls cost, and the budgets that end a run."""

import time
from typing import Self

from pydantic import computed_field

from solvita.core.errors import BudgetExhausted
from solvita.core.record import Record
from solvita.core.result_names import Agent
from solvita.core.settings.llm import BudgetSettings, Price
from solvita.core.text import counted
from solvita.llm.model import Tokens


class Usage(Tokens):
    calls: int = 0
    """Those that were answered."""
    broken_off: int = 0
    """Calls that failed or were cancelled in the middle of their reply. Their tokens are estimated."""
    cost: float | None = 0.0
    """None when a model that was used has no price."""
    seconds: float = 0.0

    @classmethod
    def of(cls, tokens: Tokens, price: Price | None, *, calls: int, seconds: float, broken_off: int = 0) -> Self:
        cost = _cost(tokens, price)
        return cls(**tokens.model_dump(), calls=calls, broken_off=broken_off, cost=cost, seconds=seconds)

    @property
    def tokens(self) -> int:
        return self.input_tokens + self.output_tokens

    def __add__(self, other: "Usage") -> "Usage":
        return Usage(
            input_tokens=self.input_tokens + other.input_tokens,
            cached_tokens=self.cached_tokens + other.cached_tokens,
            cache_write_tokens=self.cache_write_tokens + other.cache_write_tokens,
            output_tokens=self.output_tokens + other.output_tokens,
            estimated=self.estimated or other.estimated,
            calls=self.calls + other.calls,
            broken_off=self.broken_off + other.broken_off,
            cost=None if self.cost is None or other.cost is None else self.cost + other.cost,
            seconds=self.seconds + other.seconds,
        )

    def __str__(self) -> str:
        calls = counted(self.calls, "model call") + (f" and {self.broken_off:,} broken off" if self.broken_off else "")
        tokens = ("about " if self.estimated else "") + counted(self.tokens, "token")
        if self.cost is None:
            return f"{calls}, {tokens}, cost unknown"
        return f"{calls}, {tokens}, cost {self.cost:.4f}" if self.cost else f"{calls}, {tokens}"


def _cost(tokens: Tokens, price: Price | None) -> float | None:
    if price is None:
        return None if tokens.input_tokens or tokens.output_tokens else 0.0
    fresh = tokens.input_tokens - tokens.cached_tokens - tokens.cache_write_tokens
    parts = (
        (fresh, price.input),
        (tokens.cached_tokens, price.cached),
        (tokens.cache_write_tokens, price.cache_write),
        (tokens.output_tokens, price.output),
    )
    return sum(count * (price.input if rate is None else rate) for count, rate in parts) / 1e6


class Call(Record):
    agent: Agent
    step: str
    model: str
    usage: Usage


class Spending(Record):
    """Every call of a run. Add two to join a resumed run to its first part."""

    calls: tuple[Call, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def total(self) -> Usage:
        return sum((call.usage for call in self.calls), Usage())

    @computed_field  # type: ignore[prop-decorator]
    @property
    def by_agent(self) -> dict[Agent, Usage]:
        totals: dict[Agent, Usage] = {}
        for call in self.calls:
            totals[call.agent] = totals.get(call.agent, Usage()) + call.usage
        return totals

    def __add__(self, other: "Spending") -> "Spending":
        return Spending(calls=self.calls + other.calls)


class Meter:
    """One run's spending against its budget. The clock starts when it is made."""

    def __init__(self, budget: BudgetSettings) -> None:
        self.budget = budget
        self.spending = Spending()
        self._started = time.monotonic()

    @property
    def seconds_left(self) -> float | None:
        return None if self.budget.seconds is None else self.budget.seconds - (time.monotonic() - self._started)

    def add(self, call: Call) -> None:
        self.spending += Spending(calls=(call,))

    def check(self) -> None:
        """Raise BudgetExhausted if there is nothing left for another call."""
        total, left = self.spending.total, self.seconds_left
        if left is not None and left <= 0:
            raise self.out_of_time()
        if self.budget.tokens is not None and total.tokens >= self.budget.tokens:
            raise _exhausted(counted(self.budget.tokens, "token"), "tokens")
        if self.budget.money is not None and (total.cost or 0) >= self.budget.money:
            raise _exhausted(f"{self.budget.money:g} in cost", "money")

    def out_of_time(self) -> BudgetExhausted:
        return _exhausted(f"{self.budget.seconds:g} s", "seconds")


def _exhausted(amount: str, setting: str) -> BudgetExhausted:
    return BudgetExhausted(
        f"The budget of {amount} is spent. Run again to carry on, or raise it with --set budget.{setting}=N."
    )

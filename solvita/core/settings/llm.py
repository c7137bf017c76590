from typing import Literal

from pydantic import Field, NonNegativeFloat, NonNegativeInt, PositiveFloat, PositiveInt

from solvita.core.result_names import Agent
from solvita.core.settings.section import Section

ReasoningEffort = Literal["none", "minimal", "low", "medium", "high", "xhigh", "max"]


class Price(Section):
    """What a million tokens cost, in the currency of `budget.money`."""

    input: NonNegativeFloat
    """Prompt tokens."""
    output: NonNegativeFloat
    """Reply tokens, reasoning included."""
    cached: NonNegativeFloat | None = None
    """Prompt tokens read from the provider's cache; by default as `input`."""
    cache_write: NonNegativeFloat | None = None
    """Prompt tokens written to the provider's cache; by default as `input`."""


class LlmSettings(Section):
    """How models are called."""

    models: dict[Agent, str] = Field(default={})
    """A model for an agent, in place of `model`: `{solver = "anthropic:NAME"}`."""
    effort: ReasoningEffort | None = None
    """How hard a reasoning model thinks; by default its provider decides."""
    efforts: dict[Agent, ReasoningEffort] = Field(default={})
    """An effort for an agent, in place of `effort`."""
    max_output_tokens: PositiveInt = 16384
    """The longest reply, reasoning included, to begin with."""
    raise_output_tokens_to: NonNegativeInt = 131072
    """How far that limit may rise when a model spends it all on reasoning; 0 keeps it as it is."""
    temperature: NonNegativeFloat = 0.1
    """Sent to models that take one, unless an effort is set."""
    retries: NonNegativeInt = 4
    """Further tries after a rate limit, a server error, or a stream that breaks or stalls."""
    stall_seconds: PositiveFloat = 600
    """A server that is silent for this long has stalled. Some send nothing while the model thinks."""
    prices: dict[str, Price] = Field(default={})
    """By model, for a million tokens: `{"openai:NAME" = {input = 2.5, cached = 0.25, output = 15}}`."""


class BudgetSettings(Section):
    """What one run may spend."""

    seconds: PositiveFloat | None = None
    """Time on the clock. A call in flight is interrupted."""
    tokens: PositiveInt | None = None
    """Input and output tokens together. No call starts once they are spent."""
    money: PositiveFloat | None = None
    """Cost at `llm.prices`. No call starts once it is spent."""

"""The seam between Solvita and whatever writes replies."""

import hashlib
import math
from collections.abc import Callable
from typing import Literal, Protocol, Self

from solvita.core.record import Record
from solvita.core.result_names import Agent
from solvita.core.settings.llm import ReasoningEffort

FinishReason = Literal["complete", "cut off", "refused"]
OnText = Callable[[str], None]

CHARACTERS_PER_TOKEN = 4


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode(errors="replace")).hexdigest()


class Prompt(Record):
    stable: str = ""
    """What repeats from call to call. It goes first, so that a provider can cache it."""
    varying: str = ""

    @property
    def text(self) -> str:
        return "\n\n".join(part for part in (self.stable, self.varying) if part)


class Request(Record):
    agent: Agent
    step: str
    count: int = 1
    """Which of this run's requests for this agent and step it is, from 1. A repair request is one more."""
    prompt: Prompt
    effort: ReasoningEffort | None = None


class Tokens(Record):
    input_tokens: int = 0
    """The whole prompt, cached or not."""
    cached_tokens: int = 0
    cache_write_tokens: int = 0
    output_tokens: int = 0
    estimated: bool = False
    """Whether some of these were guessed from the length of the text."""

    @classmethod
    def estimate(cls, prompt: Prompt, reply: str) -> Self:
        asked, written = (math.ceil(len(text) / CHARACTERS_PER_TOKEN) for text in (prompt.text, reply))
        return cls(input_tokens=asked, output_tokens=written, estimated=True)


class Reply(Record):
    text: str
    stop: FinishReason = "complete"
    tokens: Tokens | None = None
    """As the provider counted them. None has them estimated."""


class Model(Protocol):
    @property
    def name(self) -> str:
        """As in the settings: `provider:name`."""

    async def complete(self, request: Request, on_text: OnText) -> Reply:
        """Answer once, or raise Outage, ContextOverflow or ModelError.

        Pass text to `on_text` as it arrives. Empty text says that the model is at work, so the prompt is billed.
        """

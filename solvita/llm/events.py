"""What listeners hear of a model call. Calls overlap, so `call_id` ties the events of one together."""

from dataclasses import dataclass
from pathlib import Path

from solvita.core.events import Event, Progress
from solvita.core.result_names import Agent
from solvita.llm.usage import Usage


@dataclass(frozen=True)
class CallStarted(Event):
    call_id: int
    agent: Agent
    step: str
    model: str


@dataclass(frozen=True)
class ReplyChunk(Event):
    call_id: int
    agent: Agent
    step: str
    text: str


@dataclass(frozen=True)
class CallFinished(Event):
    """Follows every CallStarted. If not `answered`, its chunks are void; another try has another id."""

    call_id: int
    agent: Agent
    step: str
    usage: Usage
    answered: bool


@dataclass(frozen=True)
class ReplyRejected(Event):
    """An answered call's reply could not be used."""

    agent: Agent
    step: str
    complaint: str


@dataclass(frozen=True, kw_only=True)
class ReplyAwaited(Progress):
    """`files:` has written a prompt, and waits for someone to save the reply."""

    prompt_path: Path
    reply_path: Path

"""A run's requests and replies, one JSON object to a line."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from pydantic import ValidationError

from solvita.core.errors import BadInput
from solvita.core.record import Record
from solvita.core.result_names import Agent
from solvita.core.text import decode, read_bytes
from solvita.llm.model import FinishReason, Tokens


class Exchange(Record):
    agent: Agent
    step: str
    count: int = 0
    """Left out, it is the one after the last for this agent and step."""
    model: str = ""
    prompt: str = ""
    reply: str
    stop: FinishReason = "complete"
    tokens: Tokens | None = None


@dataclass
class Transcript:
    exchanges: list[Exchange] = field(default_factory=list)

    @classmethod
    def load(cls, path: Path) -> Self:
        transcript, last = cls(), Counter[tuple[Agent, str]]()
        # Neither read_text() nor splitlines(): a reply's odd spaces and U+2028 must stay as they are.
        for number, line in enumerate(decode(read_bytes(path)).split("\n"), 1):
            if not line.strip():
                continue
            try:
                exchange = Exchange.model_validate_json(line)
            except ValidationError as error:
                raise BadInput(
                    f"Line {number} of {path} is not a JSON object with agent, step and reply. "
                    "Correct it, or save the transcript again."
                ) from error
            key = (exchange.agent, exchange.step)
            last[key] = exchange.count or last[key] + 1
            transcript.exchanges.append(exchange.model_copy(update={"count": last[key]}))
        return transcript

    def after(self, earlier: "Transcript") -> "Transcript":
        """One transcript of both runs, as if this one had gone straight on from the earlier."""
        last = {(each.agent, each.step): each.count for each in sorted(earlier.exchanges, key=lambda each: each.count)}
        later = (
            each.model_copy(update={"count": each.count + last.get((each.agent, each.step), 0)})
            for each in self.exchanges
        )
        return Transcript([*earlier.exchanges, *later])

    def save(self, path: Path) -> None:
        lines = "".join(exchange.model_dump_json(exclude_defaults=True) + "\n" for exchange in self.exchanges)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(lines, "utf-8")
        except OSError as error:
            raise BadInput(f"Cannot write {path}: {error.strerror}. Name another file.") from error

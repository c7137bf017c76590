"""A saved transcript as the model. Only the replies are played back: everything else really runs."""

from pathlib import Path

from solvita.core.errors import ModelError
from solvita.llm.model import OnText, Reply, Request
from solvita.llm.transcript import Transcript


class ReplayModel:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = f"replay:{path}"
        self._exchanges = {(one.agent, one.step, one.count): one for one in Transcript.load(path).exchanges}

    def check(self) -> str:
        return f"{self.path} holds {len(self._exchanges)} replies"

    async def complete(self, request: Request, on_text: OnText) -> Reply:
        exchange = self._exchanges.get((request.agent, request.step, request.count))
        if exchange is None:
            raise ModelError(
                f"{self.path} has no reply {request.count} for the {request.agent}'s {request.step}: "
                "this run has gone another way than the recorded one. Name a live model, or record it again."
            )
        on_text(exchange.reply)
        return Reply(text=exchange.reply, stop=exchange.stop, tokens=exchange.tokens)

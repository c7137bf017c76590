"""How a model call, or the reading of its reply, can fail."""

from solvita.core.errors import ModelError, SolvitaError


class ReplyError(SolvitaError):
    """A reply is not what was asked for. The message is written for its author, who gets a chance to correct it."""


class PatchError(ReplyError):
    """A patch cannot be applied, and none of it was."""


class BadReply(ModelError):
    """A content filter blocked the reply, or it was still unusable after a repair request.

    `text` is the last reply that held anything.
    """

    def __init__(self, message: str, text: str = "") -> None:
        super().__init__(message)
        self.text = text


class ContextOverflow(ModelError):
    """The prompt is longer than the model can read."""


class Outage(ModelError):
    """A failure that may pass, so the call is worth making again: after `retry_after` seconds, if the server said."""

    def __init__(self, message: str, retry_after: float = 0) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class ModelOff(ModelError):
    """There is no model to ask: it is switched off, or none is named for this agent."""

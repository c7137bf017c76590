"""Reading a provider's failure. Servers agree on little but the status, so their words are matched as well."""

import re
import time
from collections.abc import Mapping
from email.utils import parsedate_to_datetime
from typing import Self

from solvita.core.errors import ModelError
from solvita.core.text import shorten
from solvita.llm.errors import ContextOverflow, Outage
from solvita.llm.keys import redact

_OVERFLOW = re.compile(r"context[ _](length|window|size|limit)|prompt is too long|maximum prompt length|input length")
_OUTPUT_LIMIT = re.compile(r"max_(output_|completion_|new_)?tokens|in the completion")
_UNKNOWN_PARAMETER = re.compile(r"unsupported[ _]parameter|not supported|unrecognized|unknown|not permitted")
_NO_CREDIT = re.compile(r"insufficient[ _](quota|balance)|credit balance")
_BAD_KEY = re.compile(r"invalid_api_key|authentication_error|incorrect api key|api key not valid")
# Servers echo a refused key with its middle starred out.
_KEY_LIKE = re.compile(r"\bsk-[\w*.-]+|[\w-]*\*{4,}[\w-]*")


class Fault(Exception):
    def __init__(self, message: str, status: int | None = None, code: str = "", retry_after: float | None = None):
        """`status` is None when the request was taken, or never arrived."""
        super().__init__(message)
        self.message = message
        self.status = status
        self.details = f"{code} {message}".lower()
        self.retry_after = retry_after

    @classmethod
    def from_sdk(cls, error: Exception) -> Self:
        """Both SDKs shape their errors alike, though they share no class."""
        kind = type(error).__name__
        if kind == "APITimeoutError":
            return cls("it stalled")
        if kind == "APIConnectionError":
            return cls("the connection failed")
        body = getattr(error, "body", None)
        if isinstance(body, dict):
            body = body.get("error", body)
        fields = body if isinstance(body, dict) else {"message": body}
        code = " ".join(str(fields[name]) for name in ("type", "code", "param") if fields.get(name))
        response = getattr(error, "response", None)
        status = response.status_code if response is not None and response.status_code >= 300 else None
        pause = None if response is None else _retry_after(response.headers)
        return cls(str(fields.get("message") or error), status, code, pause)

    @property
    def is_bad_request(self) -> bool:
        return self.status in (400, 422) or (self.status is None and "invalid_" in self.details)

    @property
    def is_overflow(self) -> bool:
        return self.status == 413 or (self.status != 429 and bool(_OVERFLOW.search(self.details)))

    @property
    def wants_shorter_reply(self) -> bool:
        names_limit = self.is_bad_request and _OUTPUT_LIMIT.search(self.details)
        return bool(names_limit) and not _UNKNOWN_PARAMETER.search(self.details)

    def explained(self, model: str, key_variable: str, key: str) -> ModelError:
        words = _KEY_LIKE.sub("[key]", redact(self.message))
        if key:
            words = re.sub(rf"(?<!\w){re.escape(key)}(?!\w)", "[key]", words)
        words = shorten(" ".join(words.split()), 300).rstrip(".")
        said = f"HTTP {self.status}: {words}" if self.status else words
        if self.status == 401 or _BAD_KEY.search(self.details):
            return ModelError(f"{model} did not accept the key ({said}). Set {key_variable} to a valid one.")
        if self.status == 402 or _NO_CREDIT.search(self.details):
            return ModelError(f"The account for {model} is out of credit ({said}). Add some, or name another model.")
        if self.is_overflow:
            return ContextOverflow(f"The prompt is too long for {model} ({said}). Name a model with a larger context.")
        if self.status == 403:
            return ModelError(f"{model} is closed to this key ({said}). Check what the key in {key_variable} may use.")
        if not self.is_bad_request and (self.status is None or self.status in (408, 409, 429) or self.status >= 500):
            return Outage(f"{model} did not answer: {said}", self.retry_after)
        return ModelError(f"{model} refused the request ({said}). Check the model's name and the base URL.")


def _retry_after(headers: Mapping[str, str]) -> float | None:
    for name, unit in (("retry-after-ms", 0.001), ("retry-after", 1)):
        if re.fullmatch(r"\d+(\.\d+)?", headers.get(name, "")):
            return float(headers[name]) * unit
    try:
        return max(parsedate_to_datetime(headers.get("retry-after", "")).timestamp() - time.time(), 0)
    except ValueError:
        return None


def broken_stream() -> Fault:
    return Fault("the stream ended before the reply did")

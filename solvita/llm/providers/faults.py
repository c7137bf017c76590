"""Reading a provider's failure. Servers agree on little but the status, so their words are matched as well."""

import re
import time
from collections.abc import Mapping
from email.utils import parsedate_to_datetime
from typing import TYPE_CHECKING, Self

from solvita.core.errors import ModelError
from solvita.core.text import shorten
from solvita.llm.errors import BadReply, ContextOverflow, Outage
from solvita.llm.keys import redact

if TYPE_CHECKING:
    import httpx2

_OVERFLOW = re.compile(
    r"context[ _](length|window|size|limit)|prompt is too long|maximum prompt length|input (length|token count)"
)
# More tokens than the account may use in a minute. It comes as a rate limit, but no pause helps.
_OVER_ALLOWANCE = re.compile(r"request too large for")
_OUTPUT_LIMIT = re.compile(r"max_(output_|completion_|new_)?tokens|output tokens|in the (completion|output)")
_UNKNOWN_PARAMETER = re.compile(r"unsupported[ _]parameter|not supported|unrecognized|unknown|not permitted")
_NO_CREDIT = re.compile(r"insufficient[ _](quota|balance)|credit balance|billing_error|spend_limit")
_BAD_KEY = re.compile(r"invalid_api_key|authentication_error|incorrect api key|api key not valid")
_FILTER_CODE = re.compile(r"content_filter|invalid_prompt|policy")
_PAUSE = re.compile(r"(?:try again|retry) (?:in|after) (\d+(?:\.\d+)?) ?s")
# Servers echo a refused key with its middle starred out.
_KEY_LIKE = re.compile(r"\bsk-[\w*.-]+|[\w-]*\*{4,}[\w-]*")


class ProviderFault(Exception):
    def __init__(
        self, message: str, status: int | None = None, code: str = "", headers: Mapping[str, str] | None = None
    ) -> None:
        """`status` is None when the request was taken, or never arrived."""
        super().__init__(message)
        self.message = message
        self.status = status
        self.code = code
        self.headers = headers or {}
        self.details = f"{code} {message}".lower()

    @classmethod
    def from_sdk(cls, error: Exception) -> Self:
        """Both SDKs shape their errors alike, though they share no class."""
        import httpx2

        cause = error.__cause__ if type(error).__name__ in ("APIConnectionError", "APITimeoutError") else error
        if isinstance(cause, httpx2.ReadTimeout):
            return cls("it was silent for longer than the setting llm.stall_seconds allows")
        if cause is not error or isinstance(cause, httpx2.RequestError):
            place = f" to {cause.request.url.netloc.decode()}" if isinstance(cause, httpx2.ConnectError) else ""
            return cls(f"the connection{place} failed: {str(cause) or type(cause).__name__}")
        body = getattr(error, "body", None)
        body = _field(body, "error") or body
        # A router quotes the server behind it as `raw`.
        message = _field(body, "metadata", "raw") or _field(body, "message") or body or error
        codes = [*(_field(body, name) for name in ("type", "code", "param")), _field(body, "details", "error_code")]
        response = getattr(error, "response", None)
        # Within a stream, whose own status is 200, some servers give one as the code.
        statuses = (getattr(response, "status_code", None), _field(body, "code"))
        status = next((each for each in statuses if isinstance(each, int) and 300 <= each < 600), None)
        code = " ".join(str(each) for each in codes if each)
        return cls(str(message), status, code, getattr(response, "headers", None))

    @property
    def is_bad_request(self) -> bool:
        return self.status in (400, 422) or (self.status is None and "invalid_" in self.details)

    @property
    def is_overflow(self) -> bool:
        too_large = self.status == 413 or _OVER_ALLOWANCE.search(self.details)
        return bool(too_large or (self.status != 429 and _OVERFLOW.search(self.details)))

    @property
    def wants_shorter_reply(self) -> bool:
        names_limit = self.is_bad_request and _OUTPUT_LIMIT.search(self.details)
        too_high = names_limit and not _UNKNOWN_PARAMETER.search(self.details)
        return bool(too_high or _OVER_ALLOWANCE.search(self.details))

    @property
    def is_temporary(self) -> bool:
        if self.is_bad_request or self.headers.get("x-should-retry") == "false":
            return False
        return self.status is None or self.status in (408, 409, 429) or self.status >= 500

    def explained(self, model: str, key_variable: str, key: str) -> ModelError:
        words = _KEY_LIKE.sub("[key]", redact(self.message))
        if key:
            words = re.sub(rf"(?<!\w){re.escape(key)}(?!\w)", "[key]", words)
        words = shorten(" ".join(words.split()), 300).rstrip(".")
        said = f"HTTP {self.status}: {words}" if self.status else words
        if self.status == 401 and not key:
            return ModelError(f"{model} wants a key ({said}). Set {key_variable}.")
        if self.status == 401 or _BAD_KEY.search(self.details):
            return ModelError(f"{model} did not accept the key ({said}). Set {key_variable} to a valid one.")
        if self.status == 402 or _NO_CREDIT.search(self.details):
            return ModelError(f"The account for {model} is out of credit ({said}). Add some, or name another model.")
        if self.is_overflow:
            return ContextOverflow(f"The prompt is too long for {model} ({said}). Name a model with a larger context.")
        if self.status == 403:
            return ModelError(
                f"This key may not use {model} ({said}). Check the permissions of the key in {key_variable}."
            )
        if self.status in (None, 400) and _FILTER_CODE.search(self.code):
            return BadReply(f"The content filter of {model} blocked the call ({said}). Check the statement.")
        if self.is_temporary:
            return Outage(f"{model} did not answer: {said}", _retry_after(self.headers) or _pause_in(self.details))
        return ModelError(f"{model} refused the request ({said}). Check the model's name and the base URL.")


def _field(value: object, *path: str) -> object:
    for name in path:
        value = value.get(name) if isinstance(value, dict) else None
    return value


def _pause_in(words: str) -> float:
    return float(pause[1]) if (pause := _PAUSE.search(words)) else 0


def _retry_after(headers: Mapping[str, str]) -> float:
    for name, unit in (("retry-after-ms", 0.001), ("retry-after", 1)):
        if re.fullmatch(r"\d+(\.\d+)?", headers.get(name, "")):
            return float(headers[name]) * unit
    try:
        return max(parsedate_to_datetime(headers.get("retry-after", "")).timestamp() - time.time(), 0)
    except ValueError:
        return 0


def broken_stream(response: "httpx2.Response") -> ProviderFault:
    """The SDKs read a web page, or any other answer from a wrong address, as a stream with no events."""
    kind = response.headers.get("content-type", "").partition(";")[0]
    if kind in ("text/html", "application/json"):
        return ProviderFault(f"the answer is {kind}, not a stream of events", response.status_code)
    return ProviderFault("the stream ended before the reply did")

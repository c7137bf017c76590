"""What the providers behind an SDK share: keys, the client, and learning which parameters a model refuses."""

import asyncio
import json
import os
import re
from abc import ABC, abstractmethod
from collections import defaultdict
from typing import Any, ClassVar
from urllib.parse import urlsplit

from solvita.core.errors import BadInput, ModelError
from solvita.core.events import Notice, emit
from solvita.core.settings.llm import LlmSettings, ReasoningEffort
from solvita.llm.keys import read_key, redact
from solvita.llm.model import OnText, Reply, Request
from solvita.llm.providers.efforts import names_an_effort, nearest_effort
from solvita.llm.providers.faults import ProviderFault

# Request bodies differ by provider and by what a model has refused, so they are plain JSON.
Options = dict[str, Any]

CONNECT_SECONDS = 10
SMALLEST_OUTPUT_LIMIT = 1024
OUTPUT_LIMIT_RISE = 4


class HostedModel(ABC):
    key_variables: ClassVar[tuple[str, ...]]
    """Where the key may be, first choice first."""
    needs_key: ClassVar[bool] = True
    endpoint_variable: ClassVar[str] = ""
    """Where the address may be, if there is no base URL."""
    refusable: ClassVar[dict[str, str]]
    """Parameters that a call can do without, each with a pattern for how a server's complaint names it."""

    def __init__(self, name: str, settings: LlmSettings, base_url: str | None) -> None:
        if base_url is not None and not is_web_address(base_url):
            raise BadInput("The base URL is not a web address. Write it like http://localhost:11434/v1.")
        self.name = name
        self.model_id = name.partition(":")[2]
        self.settings = settings
        self.base_url = base_url
        # By effort, since a model that refuses one agent's may well take another's.
        self._refused = defaultdict[ReasoningEffort | None, set[str]](set)
        self._refused_efforts = set[ReasoningEffort]()
        self.output_limit = settings.max_output_tokens
        self._highest_output_limit = settings.raise_output_tokens_to
        self._client: Any = None
        self._connecting = asyncio.Lock()

    @property
    def endpoint(self) -> str:
        """The scheme, host and port alone, since any other part of an address may hold a secret."""
        url = self.base_url or os.environ.get(self.endpoint_variable, "")
        if not is_web_address(url):
            return "an unreadable address" if url else f"the default of {self.name.partition(':')[0]}"
        parts = urlsplit(url)
        return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"

    @abstractmethod
    def connect(self, variable: str, key: str, options: Options) -> Any:
        """Import the SDK, and make its client with the key that `variable` held."""

    @abstractmethod
    def options(self, request: Request) -> Options:
        """The refusable parameters to send."""

    @abstractmethod
    async def stream(self, client: Any, request: Request, options: Options, limit: int, on_text: OnText) -> Reply:
        """Make the call, for at most `limit` output tokens. Raise ProviderFault, or let the SDK's errors through."""

    @abstractmethod
    def sdk_error(self) -> type[Exception]:
        """The base of the SDK's errors."""

    async def complete(self, request: Request, on_text: OnText) -> Reply:
        variable, key = self._find_key()
        client, limit = await self._connected(variable, key), self.output_limit
        wanted, left_out = request.effort, self._refused[request.effort]
        while True:
            request = request.model_copy(update={"effort": nearest_effort(wanted, self._refused_efforts)})
            options = {name: value for name, value in self.options(request).items() if name not in left_out}
            try:
                return await self.stream(client, request, options, limit, on_text)
            except ProviderFault as raised:
                fault = raised
            except self._call_errors() as error:
                fault = ProviderFault.from_sdk(error)
            except (json.JSONDecodeError, UnicodeDecodeError):
                fault = ProviderFault("the stream was not JSON")
            if fault.wants_shorter_reply and limit // 2 >= SMALLEST_OUTPUT_LIMIT:
                if not fault.is_overflow and limit == self.output_limit:  # the model's ceiling, not this prompt's
                    emit(Notice(f"{self.name} refuses {limit:,} output tokens, so the limit is halved.", request.agent))
                    self.output_limit = self._highest_output_limit = limit // 2
                limit //= 2
            elif refused := self._refused_in(fault, options):
                self._do_without(refused, request, fault, left_out)
            else:
                # Raised out here, so that the SDK's error, which holds the request and its key, is not chained to it.
                raise fault.explained(self.name, variable, key)

    def raise_output_limit(self, spent: int) -> bool:
        """After reasoning took all of `spent` tokens. Says whether another call would have more."""
        self.output_limit = max(self.output_limit, min(spent * OUTPUT_LIMIT_RISE, self._highest_output_limit))
        return self.output_limit > spent

    async def close(self) -> None:
        client, self._client = self._client, None
        if client is not None:
            await client.close()

    def temperature(self, request: Request) -> Options:
        return {} if request.effort else {"temperature": self.settings.temperature}

    def _do_without(self, refused: str, request: Request, fault: ProviderFault, left_out: set[str]) -> None:
        if not request.effort or not re.search("effort|thinking", self.refusable[refused]):
            left_out.add(refused)
        elif "effort" in self.refusable[refused] and names_an_effort(fault.details):
            self._refused_efforts.add(request.effort)
            instead = nearest_effort(request.effort, self._refused_efforts)
            then = f"{instead} is tried" if instead else "it is left out"
            emit(Notice(f"{self.name} does not take the effort {request.effort}, so {then}.", request.agent))
        else:
            left_out.add(refused)
            emit(Notice(f"{self.name} does not take the parameter {refused}, so it is left out.", request.agent))

    def _call_errors(self) -> tuple[type[Exception], ...]:
        import httpx2

        # OpenAI's SDK lets httpx2's own errors through while it reads the body of an HTTP error.
        return self.sdk_error(), httpx2.RequestError

    def _refused_in(self, fault: ProviderFault, options: Options) -> str | None:
        if not fault.is_bad_request or fault.is_overflow:
            return None
        return next((name for name in options if re.search(self.refusable[name], fault.details, re.I)), None)

    def _find_key(self) -> tuple[str, str]:
        for variable in self.key_variables:
            if key := read_key(variable):
                return variable, key
        if self.needs_key:
            raise ModelError(f"There is no key for {self.name}. Set {' or '.join(self.key_variables)}.")
        return self.key_variables[0], ""

    async def _connected(self, variable: str, key: str) -> Any:
        def connect() -> Any:
            import httpx2

            timeout = httpx2.Timeout(self.settings.stall_seconds, connect=CONNECT_SECONDS)
            try:
                return self.connect(variable, key, {"timeout": timeout, "max_retries": 0})
            except (ImportError, OSError, ValueError, httpx2.InvalidURL) as error:
                cause = redact(str(error)).rstrip(".")
                raise ModelError(
                    f"Cannot set up {self.name}: {cause}. Check the endpoint, proxy and certificate variables."
                ) from None

        async with self._connecting:
            if self._client is None:
                # Importing an SDK takes seconds, which the event loop cannot spare.
                self._client = await asyncio.to_thread(connect)
        return self._client


def is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0 and url.isprintable()
    except ValueError:
        return False

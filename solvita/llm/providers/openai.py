"""OpenAI, through the Responses API."""

import os
from typing import TYPE_CHECKING, Any, ClassVar

from solvita.llm.model import FinishReason, OnText, Reply, Request, Tokens, digest
from solvita.llm.providers.faults import ProviderFault, broken_stream
from solvita.llm.providers.hosted import HostedModel, Options

if TYPE_CHECKING:
    from openai import AsyncOpenAI
    from openai.types.responses import Response


class OpenAISdkModel(HostedModel):
    """A provider that is reached with OpenAI's SDK."""

    def sdk_error(self) -> type[Exception]:
        from openai import OpenAIError

        return OpenAIError


def client_for_other_server(base_url: str, key: str, options: Options) -> "AsyncOpenAI":
    """A client for a server that is not OpenAI's, without the key and headers that the SDK would find for OpenAI."""
    from openai import AsyncOpenAI, omit

    custom = (line.partition(":")[0].strip() for line in os.environ.get("OPENAI_CUSTOM_HEADERS", "").splitlines())
    names = ("OpenAI-Organization", "OpenAI-Project", *custom)
    key = key or "none"  # the SDK insists on one
    headers: Options = {name: omit for name in names if name.lower() != "authorization"}
    headers["Authorization"] = f"Bearer {key}"
    return AsyncOpenAI(api_key=key, base_url=base_url, default_headers=headers, **options)


class OpenAIModel(OpenAISdkModel):
    key_variables: ClassVar[tuple[str, ...]] = ("OPENAI_API_KEY",)
    endpoint_variable = "OPENAI_BASE_URL"
    refusable: ClassVar = {
        "temperature": "temperature",
        "reasoning": "reasoning|effort",
        "prompt_cache_key": "prompt_cache_key",
        "prompt_cache_breakpoint": "breakpoint",
    }

    def connect(self, variable: str, key: str, options: Options) -> "AsyncOpenAI":
        from openai import AsyncOpenAI

        return AsyncOpenAI(api_key=key, base_url=self.base_url, **options)

    def options(self, request: Request) -> Options:
        options = self.temperature(request)
        if request.effort:
            options["reasoning"] = {"effort": request.effort}
        if request.prompt.stable:
            # Older models cache any prefix, given the key; newer ones only up to a marked point.
            options["prompt_cache_key"] = digest(request.prompt.stable)[:32]
            options["prompt_cache_breakpoint"] = {"mode": "explicit"}
        return options

    async def stream(
        self, client: "AsyncOpenAI", request: Request, options: Options, limit: int, on_text: OnText
    ) -> Reply:
        prompt, options = request.prompt, dict(options)
        content: list[Any] = [{"type": "input_text", "text": part} for part in (prompt.stable, prompt.varying) if part]
        if mark := options.pop("prompt_cache_breakpoint", None):
            content[0]["prompt_cache_breakpoint"] = mark
        events = await client.responses.create(
            model=self.model_id,
            input=[{"role": "user", "content": content}],
            max_output_tokens=limit,
            store=False,
            stream=True,
            extra_body=options,
        )
        text, refused = "", False
        async with events:
            async for event in events:
                if event.type == "response.output_item.added":
                    gap = "\n\n" if text else ""  # a remark may come first, as a message of its own
                    text += gap
                    on_text(gap)
                elif event.type == "response.output_text.delta" or event.type == "response.refusal.delta":
                    refused |= event.type == "response.refusal.delta"
                    text += event.delta
                    on_text(event.delta)
                elif event.type == "response.completed" or event.type == "response.incomplete":
                    stop = "refused" if refused else _stop(event.response)
                    return Reply(text=text, stop=stop, tokens=_tokens(event.response))
                elif event.type == "error":
                    raise ProviderFault(str(event.message), code=event.code or "")
                elif event.type == "response.failed" and (error := event.response.error):
                    raise ProviderFault(str(error.message), code=error.code or "")
        raise broken_stream(events.response)


def _stop(response: "Response") -> FinishReason:
    if response.status != "incomplete":
        return "complete"
    filtered = response.incomplete_details and response.incomplete_details.reason == "content_filter"
    return "refused" if filtered else "cut off"


def _tokens(response: "Response") -> Tokens | None:
    usage = response.usage
    return token_counts(usage.input_tokens, usage.input_tokens_details, usage.output_tokens) if usage else None


def token_counts(prompt: int | None, prompt_details: object, output: int | None) -> Tokens | None:
    """The SDK does not validate what it reads, and gateways leave out fields that its types promise."""
    if not prompt:
        return None
    return Tokens(
        input_tokens=prompt,
        cached_tokens=getattr(prompt_details, "cached_tokens", None) or 0,
        cache_write_tokens=getattr(prompt_details, "cache_write_tokens", None) or 0,
        output_tokens=output or 0,
    )

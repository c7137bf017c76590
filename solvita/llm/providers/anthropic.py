"""Anthropic, through the Messages API. It takes no temperature."""

from typing import TYPE_CHECKING, Any, ClassVar

from solvita.llm.model import FinishReason, OnText, Reply, Request, Tokens
from solvita.llm.providers.faults import broken_stream
from solvita.llm.providers.hosted import HostedModel, Options

if TYPE_CHECKING:
    from anthropic import AsyncAnthropic

_STOPS: dict[str, FinishReason] = {
    "max_tokens": "cut off",
    "model_context_window_exceeded": "cut off",
    "refusal": "refused",
}


class AnthropicModel(HostedModel):
    key_variables = ("ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN")
    endpoint_variable = "ANTHROPIC_BASE_URL"
    refusable: ClassVar = {
        "output_config": "output_config|effort",
        "thinking": "thinking",
        "cache_control": "cache_control",
    }

    def connect(self, variable: str, key: str, options: Options) -> "AsyncAnthropic":
        from anthropic import AsyncAnthropic

        credential: Options = {"api_key" if variable == "ANTHROPIC_API_KEY" else "auth_token": key}
        root = self.base_url and self.base_url.rstrip("/").removesuffix("/v1")  # the SDK adds /v1 itself
        return AsyncAnthropic(base_url=root, **credential, **options)

    def sdk_error(self) -> type[Exception]:
        from anthropic import AnthropicError

        return AnthropicError

    def options(self, request: Request) -> Options:
        options: Options = {"cache_control": {"type": "ephemeral"}} if request.prompt.stable else {}
        if request.effort == "none":
            options["thinking"] = {"type": "disabled"}
        elif request.effort:
            options["output_config"] = {"effort": "low" if request.effort == "minimal" else request.effort}
            options["thinking"] = {"type": "adaptive"}
        return options

    async def stream(
        self, client: "AsyncAnthropic", request: Request, options: Options, limit: int, on_text: OnText
    ) -> Reply:
        prompt, options = request.prompt, dict(options)
        content: list[Any] = [{"type": "text", "text": part} for part in (prompt.stable, prompt.varying) if part]
        if mark := options.pop("cache_control", None):
            content[0]["cache_control"] = mark
        events = await client.messages.create(
            model=self.model_id,
            messages=[{"role": "user", "content": content}],
            max_tokens=limit,
            stream=True,
            extra_body=options,
        )
        text, reason = "", None
        counts: dict[str, Any] = {}
        async with events:
            async for event in events:
                if event.type == "message_start" and event.message.usage:
                    counts |= event.message.usage.to_dict(exclude_none=True)
                elif event.type == "content_block_start":
                    on_text("")
                elif event.type == "content_block_delta" and event.delta.type == "text_delta":
                    text += event.delta.text
                    on_text(event.delta.text)
                elif event.type == "message_delta":
                    reason = event.delta.stop_reason or reason
                    counts |= event.usage.to_dict(exclude_none=True) if event.usage else {}
        if reason is None:
            raise broken_stream(events.response)
        return Reply(text=text, stop=_STOPS.get(reason, "complete"), tokens=_tokens(counts))


def _tokens(counts: dict[str, Any]) -> Tokens | None:
    read, written = counts.get("cache_read_input_tokens", 0), counts.get("cache_creation_input_tokens", 0)
    # Unlike OpenAI's, these input tokens leave out what the cache handled.
    whole = counts.get("input_tokens", 0) + read + written
    output = counts.get("output_tokens", 0)
    return (
        Tokens(input_tokens=whole, cached_tokens=read, cache_write_tokens=written, output_tokens=output)
        if whole
        else None
    )

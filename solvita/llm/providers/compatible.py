"""Any server that speaks Chat Completions: DeepSeek, Qwen, Grok, Ollama, vLLM."""

from typing import TYPE_CHECKING, Any, ClassVar

from solvita.core.errors import BadInput
from solvita.core.settings.llm import LlmSettings
from solvita.llm.model import FinishReason, OnText, Reply, Request
from solvita.llm.providers.faults import ProviderFault, broken_stream
from solvita.llm.providers.hosted import Options
from solvita.llm.providers.openai import OpenAISdkModel, client_for_other_server, token_counts

if TYPE_CHECKING:
    from openai import AsyncOpenAI

_STOPS: dict[str, FinishReason] = {"length": "cut off", "content_filter": "refused"}
_FAILURES = ("error", "abort", "insufficient_system_resource")


class CompatibleModel(OpenAISdkModel):
    key_variables = ("SOLVITA_API_KEY",)
    needs_key = False
    refusable: ClassVar = {
        "temperature": "temperature",
        "reasoning_effort": "reasoning|effort|think",
        "stream_options": "stream_options|include_usage",
        "max_tokens": "max_tokens",
    }

    def __init__(self, name: str, settings: LlmSettings, base_url: str | None) -> None:
        if not base_url:
            raise BadInput(f"{name} needs its server's address. Give --base-url, or set SOLVITA_BASE_URL.")
        super().__init__(name, settings, base_url)

    def connect(self, variable: str, key: str, options: Options) -> "AsyncOpenAI":
        return client_for_other_server(str(self.base_url), key, options)

    def options(self, request: Request) -> Options:
        effort = {"reasoning_effort": request.effort} if request.effort else {}
        return {**self.temperature(request), **effort, "stream_options": {"include_usage": True}, "max_tokens": None}

    async def stream(
        self, client: "AsyncOpenAI", request: Request, options: Options, limit: int, on_text: OnText
    ) -> Reply:
        # Most servers know only the old name of the limit, and a few only the new.
        limit_name = "max_tokens" if "max_tokens" in options else "max_completion_tokens"
        chunks = await client.chat.completions.create(
            model=self.model_id,
            messages=[{"role": "user", "content": request.prompt.text}],
            stream=True,
            extra_body={**options, limit_name: limit},
        )
        text, refused = "", False
        finish = tokens = None
        async with chunks:
            async for chunk in chunks:
                if usage := chunk.usage:
                    # Grok counts reasoning in the total, but not in the completion.
                    output = max(usage.completion_tokens or 0, (usage.total_tokens or 0) - (usage.prompt_tokens or 0))
                    tokens = token_counts(usage.prompt_tokens, usage.prompt_tokens_details, output)
                for choice in chunk.choices or ():
                    finish = choice.finish_reason or finish
                    if choice.delta:
                        piece = _text_of(choice.delta.content or choice.delta.refusal)
                        refused |= bool(choice.delta.refusal)
                        text += piece
                        on_text(piece)
        if finish is None:
            raise broken_stream(chunks.response)
        if finish in _FAILURES:
            raise ProviderFault(f"the reply ended with {finish}")
        return Reply(text=text, stop="refused" if refused else _STOPS.get(finish, "complete"), tokens=tokens)


def _text_of(content: str | list[dict[str, Any]] | None) -> str:
    """Mistral's reasoning models send a list of parts, their thoughts among them."""
    if isinstance(content, list):
        return "".join(part["text"] for part in content if part.get("type") == "text")
    return content or ""

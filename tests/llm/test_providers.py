import logging
import traceback

import pytest
from support.model_server import Answer, Raw, Status, count_tokens

from solvita.core.errors import BadInput, ModelError
from solvita.core.events import Notice
from solvita.llm import Author, BadReply, CallFinished, CallStarted, ContextOverflow, ReplyChunk

LONG = "a reply that is long enough to arrive in several chunks, with ü and ≤"


def draft(author, text="Add two numbers.", agent="solver"):
    return author.ask(agent, "draft", str, text=text)


async def test_a_reply_streams_and_is_counted_as_the_server_counted_it(hosted, provider, server, events, key):
    server.script.append(Answer(LONG, cached_tokens=5))
    author = hosted(provider)
    assert await draft(author) == LONG

    (call,) = server.calls
    assert call.prompt.startswith("Solve the problem.") and "Add two numbers." in call.prompt
    assert any(key in value for value in call.headers.values())
    started, *chunks, finished = events
    assert isinstance(started, CallStarted) and isinstance(finished, CallFinished)
    assert len(chunks) > 1 and "".join(chunk.text for chunk in chunks) == LONG
    usage = author.spending.total
    assert (usage.input_tokens, usage.output_tokens) == (count_tokens(call.prompt), count_tokens(LONG))
    assert (usage.calls, usage.cached_tokens, usage.estimated, usage.cost) == (1, 5, False, None)
    assert finished.usage == usage


async def test_tokens_are_estimated_when_the_server_counts_none(hosted, provider, server):
    server.script.append(Answer(LONG, usage=False))
    author = hosted(provider)
    await draft(author)
    assert author.spending.total.estimated and author.spending.total.output_tokens > 0


async def test_each_provider_gets_its_own_form_of_effort_and_caching(hosted, server):
    for provider in ("openai", "anthropic", "compatible"):
        await draft(hosted(provider, **{"llm.effort": "low", "llm.efforts": {"solver": "high"}}))
    openai, anthropic, compatible = (call.body for call in server.calls)
    assert openai["reasoning"] == {"effort": "high"} and openai["store"] is False and openai["prompt_cache_key"]
    assert ["prompt_cache_breakpoint" in part for part in openai["input"][0]["content"]] == [True, False]
    assert anthropic["output_config"] == {"effort": "high"} and anthropic["thinking"] == {"type": "adaptive"}
    assert ["cache_control" in part for part in anthropic["messages"][0]["content"]] == [True, False]
    assert compatible["reasoning_effort"] == "high" and compatible["max_tokens"] == 16384
    assert not any("temperature" in call.body for call in server.calls)


@pytest.mark.parametrize("provider", ["openai", "compatible", "anthropic"])
@pytest.mark.parametrize("fault", ["break", "end", "error", "garbage", "stall"])
async def test_a_stream_that_fails_is_tried_again_and_its_text_dropped(hosted, provider, server, events, fault):
    server.script.append(Answer("half a reply", fault=fault))
    author = hosted(provider, **{"llm.stall_seconds": 1 if fault == "stall" else 60})
    assert await draft(author) == "ready"
    first = next(event for event in events if isinstance(event, CallFinished) and event.usage.tokens)
    assert not first.answered and first.usage.estimated
    assert len({event.call_id for event in events if isinstance(event, ReplyChunk)}) >= 2
    assert author.spending.total.calls == 1


async def test_a_rate_limit_is_waited_out_for_as_long_as_asked(hosted, provider, server):
    server.script += [Status(429, headers={"retry-after": "0.2"}), Status(503), Status(529)]
    assert await draft(hosted(provider)) == "ready"
    assert len(server.calls) == 4 and server.calls[1].started - server.calls[0].started >= 0.2


@pytest.mark.parametrize(
    ("status", "words", "calls"),
    [
        (Status(500), "3 tries", 3),
        (Status(429, headers={"retry-after": "Fri, 01 Jan 2100 00:00:00 GMT"}), "asks for a pause", 1),
        (Status(429, "insufficient_quota"), "out of credit", 1),
        (Status(429, code="enforced_spend_limit_reached"), "out of credit", 1),
        (Status(500, headers={"x-should-retry": "false"}), "HTTP 500", 1),
        (Raw("<html>Welcome</html>", "text/html"), "text/html, not a stream.*base URL", 1),
        (Raw("{", "application/json", 502, missing=9), "3 tries", 3),
        (Status(403), "key may not use", 1),
        (Status(404, "No such model:\nm"), "Check the model's name", 1),
        (Status(400, "Something else is wrong"), "Something else is wrong", 1),
    ],
)
@pytest.mark.parametrize("provider", ["openai", "anthropic"])
async def test_a_lasting_failure_is_one_line(hosted, provider, server, status, words, calls):
    server.reply = lambda call: status
    with pytest.raises(ModelError, match=words) as raised:
        await draft(hosted(provider, **{"llm.retries": 2}))
    assert "\n" not in str(raised.value) and len(server.calls) == calls


async def test_a_server_that_has_gone_is_an_outage(hosted, provider, server):
    server.__exit__()
    with pytest.raises(ModelError, match=r"connection to 127.0.0.1:\d+ failed: \w.*\(2 tries\)"):
        await draft(hosted(provider, **{"llm.retries": 1}))


async def test_a_bad_key_is_neither_retried_nor_shown(hosted, provider, server, key, caplog, events):
    caplog.set_level(logging.DEBUG)
    server.reply = lambda call: Status(401, f"Incorrect API key provided: {key}, or made-u********cdef")
    with pytest.raises(ModelError, match=r"did not accept the key.*Set \w+_KEY") as raised:
        await draft(hosted(provider))
    shown = "".join(traceback.format_exception(raised.value)) + repr(events)
    assert key not in shown + caplog.text and "cdef" not in shown
    assert len(server.calls) == 1


async def test_a_key_in_a_prompt_or_a_reply_is_not_kept(hosted, server, key, tmp_path):
    server.script.append(f"your key is {key}")
    author = hosted()
    assert await draft(author, f"export KEY={key}") == "your key is [key]"
    author.transcript.save(tmp_path / "run.jsonl")
    assert key not in (tmp_path / "run.jsonl").read_text() + server.calls[0].prompt


@pytest.mark.parametrize(("value", "words"), [("", "no key for openai:m"), ("two\nlines", "that no key has")])
async def test_a_missing_or_mangled_key_names_its_variable(hosted, server, monkeypatch, value, words):
    monkeypatch.setenv("OPENAI_API_KEY", value)
    with pytest.raises(ModelError, match=words) as raised:
        await draft(hosted("openai"))
    assert "OPENAI_API_KEY" in str(raised.value) and not server.calls


async def test_a_compatible_server_never_gets_another_providers_key(hosted, server, key, monkeypatch):
    monkeypatch.delenv("SOLVITA_API_KEY")
    monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", f"authorization: Bearer {key}\nApi-Key: {key}")
    monkeypatch.setenv("OPENAI_ORG_ID", key)
    author = hosted(**{"llm.models": {"oracle": "anthropic:big"}})
    await draft(author)
    assert key not in repr(server.calls[0].headers)
    assert author.models["oracle"].base_url is None


async def test_azure_takes_its_endpoint_and_a_token_from_variables(settings, prompts, server, monkeypatch):
    monkeypatch.setenv("AZURE_OPENAI_AD_TOKEN", "made-up-token")
    author = Author.open(settings.changed(model="azure:deployment"), prompts)
    with pytest.raises(ModelError, match="AZURE_OPENAI_ENDPOINT"):
        await draft(author)
    monkeypatch.setenv("AZURE_OPENAI_ENDPOINT", f"{server.root}/openai/deployments/d/chat/completions?api-version=1")
    for version in ("", "2025-04-01-preview"):
        monkeypatch.setenv("OPENAI_API_VERSION", version)
        await draft(author)
        await author.close()
    paths = [call.path for call in server.calls]
    assert paths == ["/openai/v1/responses", "/openai/responses?api-version=2025-04-01-preview"]
    assert {call.headers["authorization"] for call in server.calls} == {"Bearer made-up-token"}


async def test_anthropic_takes_a_base_url_that_ends_in_v1(settings, prompts, server, key):
    author = Author.open(settings.changed(model="anthropic:m", base_url=server.url), prompts)
    assert await draft(author) == "ready"
    await author.close()


async def test_a_proxy_setting_that_the_sdk_refuses_is_one_line(hosted, monkeypatch):
    monkeypatch.setenv("all_proxy", "nonsense://127.0.0.1")
    with pytest.raises(ModelError, match=r"Cannot set up compatible:m.*proxy"):
        await draft(hosted())


@pytest.mark.parametrize(
    ("provider", "effort", "parameter", "message"),
    [
        ("openai", None, "temperature", "Unsupported parameter: 'temperature' is not supported with this model."),
        ("openai", "high", "reasoning", "Unsupported parameter: 'reasoning.effort' is not supported with this model."),
        ("azure", None, "prompt_cache_breakpoint", "Unknown parameter: 'input[0].content[0].prompt_cache_breakpoint'."),
        ("anthropic", "high", "output_config", "This model does not support the effort parameter."),
        ("anthropic", "high", "thinking", "adaptive thinking is not supported on this model"),
        ("compatible", None, "stream_options", "stream_options: Extra inputs are not permitted"),
        ("compatible", None, "max_tokens", "'max_tokens' is not supported. Use 'max_completion_tokens' instead."),
    ],
)
async def test_a_refused_parameter_is_left_out_from_then_on(
    hosted, server, events, provider, effort, parameter, message
):
    server.reply = lambda call: Status(400, message) if f"'{parameter}':" in repr(call.body) else "ready"
    author = hosted(provider, **{"llm.effort": effort})
    assert [await draft(author), await draft(author)] == ["ready", "ready"]
    assert len(server.calls) == 3 and 16384 in server.calls[-1].body.values()
    assert any(isinstance(event, Notice) for event in events) == bool(effort)


async def test_one_agents_refused_effort_does_not_cost_another_its_own(hosted, server):
    refusal = Status(400, "Unsupported value: 'minimal' is not supported with this model.", param="reasoning.effort")
    server.reply = lambda call: refusal if call.body.get("reasoning") == {"effort": "minimal"} else "ready"
    author = hosted("openai", **{"llm.effort": "minimal", "llm.efforts": {"solver": "high"}})
    await draft(author, agent="planner")
    await draft(author, agent="solver")
    assert server.calls[-1].body["reasoning"] == {"effort": "high"}


def effort_in(call):
    nested = call.body.get("reasoning") or call.body.get("output_config") or {}
    return call.body.get("reasoning_effort") or nested.get("effort")


@pytest.mark.parametrize(
    ("wanted", "taken", "used"),
    [
        ("max", ["low", "medium", "high"], "high"),
        ("minimal", ["none", "low", "high"], "low"),
        ("low", ["none", "high"], "high"),
        ("xhigh", ["high", "max"], "high"),
        ("high", [], None),
    ],
)
async def test_a_refused_effort_falls_to_the_nearest_that_is_taken(hosted, provider, server, wanted, taken, used):
    def reply(call):
        effort = effort_in(call)
        return "ready" if effort in [None, *taken] else Status(400, f"This model does not support effort '{effort}'.")

    server.reply = reply
    author = hosted(provider, **{"llm.effort": wanted})
    await draft(author)
    calls = len(server.calls)
    await draft(author)
    assert [effort_in(call) for call in server.calls[calls - 1 :]] == [used, used]


def limit_in(call):
    return call.body.get("max_tokens") or call.body["max_output_tokens"]


@pytest.mark.parametrize("thoughts", ["", "<think>First, the"])
async def test_the_output_limit_rises_when_reasoning_spends_it_all(hosted, provider, server, thoughts):
    server.reply = lambda call: Answer(thoughts, "cut off") if limit_in(call) < 100_000 else "ready"
    author = hosted(provider)
    assert [await draft(author), await draft(author)] == ["ready", "ready"]
    assert [limit_in(call) for call in server.calls] == [16384, 65536, 131072, 131072]
    assert author.spending.total.calls == 4
    # A replay has no limit to raise, so it must find only the replies that counted.
    assert [each.reply for each in author.transcript.exchanges] == ["ready", "ready"]


@pytest.mark.parametrize(("highest", "limits"), [(131072, [16384, 65536, 32768, 32768]), (0, [16384, 16384])])
async def test_the_output_limit_rises_no_further_than_the_model_or_the_user_allows(hosted, server, highest, limits):
    refusal = Status(400, "max_tokens is too large: this model supports at most 40000 output tokens.")
    server.reply = lambda call: refusal if limit_in(call) > 40000 else Answer("", "cut off")
    with pytest.raises(BadReply, match="cut off"):
        await draft(hosted(**{"llm.raise_output_tokens_to": highest}))
    assert [limit_in(call) for call in server.calls] == limits


async def test_the_output_limit_comes_down_to_what_the_model_allows(hosted, server, events):
    refusal = Status(400, "Invalid max_tokens value, the valid range of max_tokens is [1, 8192]")
    server.reply = lambda call: refusal if call.body["max_tokens"] > 8192 else "ready"
    author = hosted()
    await draft(author)
    await draft(author)
    assert [call.body["max_tokens"] for call in server.calls] == [16384, 8192, 8192]
    assert ["16,384" in event.message for event in events if isinstance(event, Notice)] == [True]


NO_ROOM = "The maximum context length is 16384 tokens. However, you requested 16384 output tokens."


@pytest.mark.parametrize(
    "refusal",
    [
        Status(400, NO_ROOM),
        Status(400, "The maximum context length is 16384 tokens (9 of text input, 16384 in the output)."),
        Status(429, "Request too large for m on tokens per min (TPM): Limit 10000, Requested 16393."),
        Raw([{"error": {"code": 400, "message": "Provider returned error", "metadata": {"raw": NO_ROOM}}}]),
    ],
)
async def test_the_output_limit_makes_room_for_one_prompt(hosted, server, refusal):
    server.script.append(refusal)
    author = hosted()
    await draft(author)
    await draft(author)
    assert [call.body["max_tokens"] for call in server.calls] == [16384, 8192, 16384]


@pytest.mark.parametrize(
    "block",
    [
        Status(400, "It was filtered.", "content_filter"),
        Raw(
            [{"type": "response.failed", "response": {"error": {"code": "bio_policy", "message": "It was filtered."}}}]
        ),
    ],
)
async def test_a_prompt_that_a_content_filter_blocks_fails_its_step_and_is_not_sent_again(hosted, server, block):
    server.reply = lambda call: block
    with pytest.raises(BadReply, match=r"content filter.*It was filtered"):
        await draft(hosted("azure"))
    assert len(server.calls) == 1


async def test_a_rate_limit_within_a_stream_names_its_pause_in_words(hosted, server):
    server.script.append(Raw([{"type": "error", "code": "rate_limit_exceeded", "message": "Try again in 900.2s."}]))
    with pytest.raises(ModelError, match="a pause of 900 s"):
        await draft(hosted("openai"))


async def test_a_call_that_breaks_off_while_the_model_thinks_counts_its_prompt(hosted, provider, server):
    server.script.append(Answer("", fault="break"))
    author = hosted(provider)
    await draft(author)
    assert [(call.usage.calls, call.usage.input_tokens > 0) for call in author.spending.calls] == [(0, True), (1, True)]


async def test_content_in_parts_is_read_and_reasoning_that_is_counted_apart_is_billed(hosted, server):
    parts = [{"type": "thinking", "thinking": [{"type": "text", "text": "Hm."}]}, {"type": "text", "text": "42"}]
    usage = {"prompt_tokens": 30, "completion_tokens": 2, "total_tokens": 532}
    server.script.append(Raw([{"choices": [{"delta": {"content": parts}, "finish_reason": "stop"}], "usage": usage}]))
    author = hosted()
    assert await draft(author) == "42" and author.spending.total.output_tokens == 502


async def test_a_remark_before_the_answer_does_not_run_into_its_fence(hosted, server):
    events = []
    for text in ("Here it comes", "```cpp"):
        events += [{"type": "response.output_item.added"}, {"type": "response.output_text.delta", "delta": text}]
    server.script.append(Raw([*events, {"type": "response.completed", "response": {"status": "completed"}}]))
    assert await draft(hosted("openai")) == "Here it comes\n\n```cpp"


async def test_an_overflowing_prompt_is_shortened_once(hosted, provider, server):
    words = "prompt is too long: 9 tokens > 8 maximum" if provider == "anthropic" else "It exceeds the context window."
    server.reply = lambda call: Status(400, words) if len(call.prompt) > 2000 else "ready"
    author = hosted(provider)
    assert await draft(author, "x" * 9000) == "ready"
    assert len(server.calls) == 2

    server.reply = lambda call: Status(400, words)
    with pytest.raises(ContextOverflow, match="larger context"):
        await draft(author, "x" * 9000)
    assert len(server.calls) == 4


@pytest.mark.parametrize(("stop", "words"), [("cut off", "cut off"), ("refused", "refusal")])
async def test_a_cut_off_or_refused_reply_gets_one_repair_request(hosted, provider, server, stop, words):
    server.reply = lambda call: Answer("int main(", stop)
    with pytest.raises(BadReply, match=words) as raised:
        await draft(hosted(provider))
    assert raised.value.text == "int main("
    assert [words in call.prompt for call in server.calls] == [False, True]


async def test_each_agent_may_have_its_own_model_and_each_model_is_checked_once(hosted, server):
    author = hosted(**{"llm.models": {"solver": "compatible:big"}, "llm.efforts": {"solver": "high"}})
    await draft(author, agent="planner")
    await draft(author, agent="solver")
    assert [call.body["model"] for call in server.calls] == ["m", "big"]
    assert [line.split()[0] for line in await author.check()] == ["compatible:m", "compatible:big"]
    assert [call.body.get("reasoning_effort") for call in server.calls[2:]] == [None, "high"]


def test_no_model_is_used_unless_named(settings, key):
    assert Author.open(settings) is None
    named = settings.changed(model="openai:m", **{"llm.models": {"solver": "openai:big"}})
    assert Author.open(named).name == "openai:m, openai:big"
    assert Author.open(named.changed(no_model=True)) is None


@pytest.mark.parametrize(
    ("model", "url", "words"),
    [
        ("gpt", None, "does not name a model"),
        ("openai:", None, "does not name a model"),
        ("compatible:m", None, "--base-url"),
        ("compatible:m", "localhost:11434", "not a web address"),
        ("compatible:m", "http://localhost:port", "not a web address"),
        ("replay:missing.jsonl", None, "Cannot read"),
    ],
)
def test_a_wrongly_named_model_is_bad_input(settings, model, url, words):
    with pytest.raises(BadInput, match=words):
        Author.open(settings.changed(model=model, base_url=url))

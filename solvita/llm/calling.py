"""One request to one model: tried again through outages, metered, and reported."""

import asyncio
import itertools
import random
import time

from solvita.core.errors import ModelError
from solvita.core.events import Progress, emit
from solvita.core.settings.llm import Price
from solvita.llm.errors import Outage
from solvita.llm.events import CallFinished, CallStarted, ReplyChunk
from solvita.llm.keys import redact, sendable
from solvita.llm.model import Model, Reply, Request, Tokens
from solvita.llm.usage import Call, Meter, Usage

FIRST_PAUSE_SECONDS = 1.0
LONGEST_PAUSE_SECONDS = 120

_call_ids = itertools.count(1)


async def call(model: Model, request: Request, meter: Meter, price: Price | None, retries: int) -> Reply:
    """Retries are made here, not in the SDKs, which neither report theirs nor retry a stream that has begun."""
    deadline = asyncio.timeout(meter.seconds_left)
    try:
        async with deadline:
            tries = 0
            while True:
                meter.check()
                tries += 1
                try:
                    return await _try(model, request, meter, price)
                except Outage as outage:
                    await _wait_to_retry(outage, request, tries, retries)
    except TimeoutError:
        if deadline.expired():
            raise meter.out_of_time() from None
        raise


async def _wait_to_retry(outage: Outage, request: Request, tries: int, retries: int) -> None:
    doubling = min(FIRST_PAUSE_SECONDS * 2 ** (tries - 1), LONGEST_PAUSE_SECONDS) * random.uniform(0.75, 1)
    pause = max(outage.retry_after, doubling)
    if pause > LONGEST_PAUSE_SECONDS:
        raise ModelError(f"{outage}. The server asks for a pause of {pause:.0f} s: run again after that.") from None
    if tries > retries:
        after = f" ({tries} tries)" if retries else ""
        raise ModelError(f"{outage}{after}. Check the connection and the endpoint, or run again later.") from None
    emit(Progress(f"{outage}. Trying again in {pause:.0f} s.", request.agent))
    await asyncio.sleep(pause)


async def _try(model: Model, request: Request, meter: Meter, price: Price | None) -> Reply:
    call_id, agent, step = next(_call_ids), request.agent, request.step
    chunks: list[str] = []
    tokens, started = None, time.monotonic()

    def on_text(text: str) -> None:
        chunks.append(text)
        if text:
            emit(ReplyChunk(call_id, agent, step, redact(text)))

    emit(CallStarted(call_id, agent, step, model.name))
    try:
        reply = await model.complete(request, on_text)
        tokens = reply.tokens or Tokens.estimate(request.prompt, reply.text)
        return Reply(text=sendable(reply.text), stop=reply.stop, tokens=tokens)
    finally:
        answered = tokens is not None
        # A reply that broke off is billed all the same.
        spent = tokens or (Tokens.estimate(request.prompt, "".join(chunks)) if chunks else Tokens())
        broken_off, seconds = bool(chunks) and not answered, time.monotonic() - started
        usage = Usage.of(spent, price, calls=int(answered), broken_off=int(broken_off), seconds=seconds)
        if answered or chunks:
            meter.add(Call(agent=agent, step=step, model=model.name, usage=usage))
        emit(CallFinished(call_id, agent, step, usage, answered))

"""What the agents talk to: a step's name and variables go in, and a parsed reply comes out."""

import copy
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from typing import Protocol, Self, TypeVar

from solvita.core.errors import BadInput
from solvita.core.events import Notice, Progress, emit
from solvita.core.result_names import AGENTS, Agent
from solvita.core.settings import Settings
from solvita.core.settings.llm import Price
from solvita.core.text import shorten
from solvita.llm.blocks import strip_thinking
from solvita.llm.calling import call
from solvita.llm.errors import BadReply, ContextOverflow, ModelOff, ReplyError
from solvita.llm.events import ReplyRejected
from solvita.llm.model import Model, Prompt, Reply, Request, digest
from solvita.llm.prompts import Prompts, shipped_prompts
from solvita.llm.providers import open_models
from solvita.llm.providers.files import FilesModel
from solvita.llm.providers.hosted import HostedModel
from solvita.llm.providers.replay import ReplayModel
from solvita.llm.switch import Switch
from solvita.llm.transcript import Exchange, Transcript
from solvita.llm.usage import Meter, Spending

T = TypeVar("T")
RenderPrompt = Callable[..., Prompt]
"""Renders a prompt, and with `tight=True` its shorter form."""


class Memo(Protocol):
    """Keeps usable replies, so that a run which is started again does not pay for them twice."""

    def get(self, key: str) -> str | None: ...

    def put(self, key: str, reply: str) -> None: ...


class Author:
    def __init__(self, settings: Settings, model: Model | Mapping[Agent, Model], prompts: Prompts | None = None):
        """`model` is one for every agent, or one for each agent that has any."""
        self.models: Mapping[Agent, Model] = model if isinstance(model, Mapping) else dict.fromkeys(AGENTS, model)
        self._settings = settings
        self._prompts = prompts or shipped_prompts()
        self._switch = Switch()
        self._switch.turn(not settings.no_model)
        self._start_run(None)

    @classmethod
    def open(cls, settings: Settings, prompts: Prompts | None = None) -> Self | None:
        """With the models that the settings name; None if there are none. Nothing connects before the first call."""
        models = open_models(settings)
        return cls(settings, models, prompts) if models else None

    def for_run(self, memo: Memo | None = None, settings: Settings | None = None) -> Self:
        """An author with its own meter, clock, counts and transcript, which shares the models and the switch.

        `settings` gives the run other budgets, efforts or prices.
        """
        run = copy.copy(self)
        run._settings = settings or self._settings
        run._start_run(memo)
        return run

    def _start_run(self, memo: Memo | None) -> None:
        self.meter = Meter(self._settings.budget)
        self.transcript = Transcript()
        self._memo = memo
        self._requests = Counter[tuple[Agent, str]]()
        self._times_asked = Counter[str]()
        for model in self.models.values():
            if self._settings.budget.money is not None and self._price(model) is None:
                raise BadInput(
                    f"budget.money is set, but {model.name} has no price. "
                    f'Add "{model.name}" = {{input = ..., output = ...}} to [llm.prices] in '
                    f"{self._settings.config_path}."
                )

    @property
    def name(self) -> str:
        return ", ".join(dict.fromkeys(model.name for model in self.models.values()))

    @property
    def endpoints(self) -> tuple[str, ...]:
        """Where its hosted models are, in a form that is safe to keep."""
        return tuple(dict.fromkeys(each.endpoint for each in self.models.values() if isinstance(each, HostedModel)))

    @property
    def spending(self) -> Spending:
        return self.meter.spending

    @property
    def enabled(self) -> bool:
        """Set it to False to end every run's calls in flight, and refuse new ones, with ModelOff."""
        return self._switch.on

    @enabled.setter
    def enabled(self, on: bool) -> None:
        self._switch.turn(on)

    def writes_for(self, agent: Agent) -> bool:
        return self.enabled and agent in self.models

    async def ask(self, agent: Agent, step: str, parse: Callable[[str], T], /, **variables: object) -> T:
        """Send the prompt `<agent>/<step>.md`. If `parse` raises ReplyError, ask once for a corrected reply."""
        self._switch.check()
        if agent not in self.models:
            raise ModelOff(f"No model is named for the {agent}. Name one with --model or SOLVITA_MODEL.")
        original: RenderPrompt = partial(self._prompts.render, agent, step, variables)
        model, prompt = self.models[agent], original()
        # A replay must see every request, or its counts would slip.
        memo = None if isinstance(model, ReplayModel) else self._memo
        asking = digest(model.name, prompt.text)
        self._times_asked[asking] += 1
        key = digest(asking, str(self._times_asked[asking]))

        if memo is not None and (kept := memo.get(key)) is not None:
            try:
                value = parse(kept)
            except ReplyError:
                emit(Progress(f"The reply saved for the {step} step is no longer usable. Asking again.", agent))
            else:
                emit(Progress(f"Using the saved reply for {step}, from an earlier run.", agent))
                self._add_to_transcript(self._request(agent, step, prompt), Reply(text=kept))
                return value

        write = original
        rejected = complaint = ""
        for _ in range(2):
            if complaint:
                emit(Progress(f"Asking for a corrected reply: {_first_line(complaint)}", agent))
            reply = await self._send(agent, step, write)
            text = strip_thinking(reply.text)
            try:
                _require_complete(reply, text)
                value = parse(text)
            except ReplyError as error:
                rejected, complaint = text or rejected, str(error) or "It is not in the form asked for."
                emit(ReplyRejected(agent, step, _first_line(complaint)))
                fault = {"reply": rejected, "complaint": complaint, "stop": reply.stop}
                write = partial(self._with_correction, original, fault)
                continue
            # Only what parsed is kept, or a resumed run would fail in the same way for ever.
            if memo is not None:
                memo.put(key, text)
            return value
        remedy = (
            "Raise the setting llm.max_output_tokens"
            if reply.stop == "cut off"
            else "Run again, or name a stronger model"
        )
        raise BadReply(
            f"{model.name} twice gave an unusable reply for the {agent}'s {step}: {_first_line(complaint)} {remedy}.",
            reply.text if reply.text.strip() else rejected,
        )

    async def check(self) -> list[str]:
        """Make one tiny call to each model, with its first agent's effort. Says what it found, or raises ModelError."""
        findings = []
        firsts: dict[str, Agent] = {}
        for agent, model in self.models.items():
            if firsts.setdefault(model.name, agent) != agent:
                continue
            if isinstance(model, FilesModel | ReplayModel):
                findings.append(model.check())
                continue
            request = self._request(agent, "check", self._prompts.render("shared", "check", {}))
            async with self._switch.guard():
                await call(model, request, self.meter, self._price(model), retries=0)
            findings.append(f"{model.name} answered in {self.spending.calls[-1].usage.seconds:.1f} s")
        return findings

    async def close(self) -> None:
        """Close the connections that all runs share."""
        for model in self.models.values():
            if isinstance(model, HostedModel):
                await model.close()

    def _request(self, agent: Agent, step: str, prompt: Prompt) -> Request:
        self._requests[agent, step] += 1
        effort = self._settings.llm.efforts.get(agent, self._settings.llm.effort)
        return Request(agent=agent, step=step, count=self._requests[agent, step], prompt=prompt, effort=effort)

    def _with_correction(self, original: RenderPrompt, fault: Mapping[str, object], *, tight: bool = False) -> Prompt:
        """The repair request: the same prompt, so its cached part still counts, then what was wrong with the reply."""
        prompt, correction = original(tight=tight), self._prompts.render("shared", "correction", fault, tight=tight)
        return Prompt(stable=prompt.stable, varying=f"{prompt.varying}\n\n{correction.text}".lstrip())

    async def _send(self, agent: Agent, step: str, write: RenderPrompt) -> Reply:
        model = self.models[agent]
        request = self._request(agent, step, write())
        async with self._switch.guard():
            try:
                reply = await self._call_with_room(model, request)
            except ContextOverflow:
                if (shorter := write(tight=True)) == request.prompt:
                    raise
                emit(Notice(f"The {step} prompt was too long for {model.name}, so a shorter one is sent.", agent))
                request = request.model_copy(update={"prompt": shorter})
                reply = await self._call_with_room(model, request)
        self._add_to_transcript(request, reply)
        return reply

    async def _call_with_room(self, model: Model, request: Request) -> Reply:
        """Asks again, with a higher limit, for as long as reasoning leaves no room for an answer."""
        send = partial(call, model, request, self.meter, self._price(model), self._settings.llm.retries)
        if not isinstance(model, HostedModel):
            return await send()
        while True:
            limit, reply = model.output_limit, await send()
            if reply.stop != "cut off" or strip_thinking(reply.text) or not model.raise_output_limit(limit):
                return reply
            spent = f"{model.name} spent all {limit:,} output tokens on reasoning"
            emit(Notice(f"{spent}, so the limit is raised to {model.output_limit:,}.", request.agent))

    def _add_to_transcript(self, request: Request, reply: Reply) -> None:
        self.transcript.exchanges.append(
            Exchange(
                agent=request.agent,
                step=request.step,
                count=request.count,
                model=self.models[request.agent].name,
                prompt=request.prompt.text,
                reply=reply.text,
                stop=reply.stop,
                tokens=reply.tokens,
            )
        )

    def _price(self, model: Model) -> Price | None:
        unbilled = Price(input=0, output=0) if isinstance(model, FilesModel | ReplayModel) else None
        return self._settings.llm.prices.get(model.name, unbilled)


def _require_complete(reply: Reply, text: str) -> None:
    if reply.stop == "cut off":
        raise ReplyError("The reply was cut off at the length limit.")
    if reply.stop == "refused":
        raise ReplyError("The reply was a refusal.")
    if not text:
        raise ReplyError("The reply was empty.")


def _first_line(complaint: str) -> str:
    return shorten(complaint.strip().partition("\n")[0], 240).rstrip(".:") + "."

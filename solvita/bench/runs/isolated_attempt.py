"""A clean attempt at one problem, in a folder of its own. It can be resumed without paying again."""

import shutil
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import resources
from pathlib import Path

from solvita import loop
from solvita.bench.runs.atomic_files import append_line, read_lines, write_whole
from solvita.bench.runs.workspace import Workspace
from solvita.core.errors import BudgetExhausted
from solvita.core.events import Event, listening
from solvita.core.result_names import Agent
from solvita.core.settings import Settings
from solvita.languages import SOLVER_LANGUAGE
from solvita.llm import (
    Author,
    BadReply,
    Call,
    CallFinished,
    ContextOverflow,
    Exchange,
    Prompts,
    ReplyRejected,
    Spending,
    find_code,
)
from solvita.loop import Attempt, Candidate, Solvita
from solvita.problem.model import Problem, Record

_BASELINE = Prompts(resources.files("solvita.prompts") / "baseline")


class UnusableReply(Record):
    """A reply that was paid for, and could not be used."""

    agent: Agent
    step: str
    complaint: str


def without_jury_files(problem: Problem) -> Problem:
    """What a contestant is given: no path to the package, and none of the jury's programs."""
    rules = problem.judging
    several = rules.several_answers or rules.checker is not None
    judging = rules.model_copy(update={"checker": None, "interactor": None, "several_answers": several})
    return problem.model_copy(update={"origin": None, "judging": judging})


class IsolatedAttempt:
    """It also keeps the model's replies: each usable reply is on disk before anything is done with it."""

    def __init__(self, app: Solvita, problem: Problem, folder: Path, settings: Settings) -> None:
        self.folder = folder
        self.workspace = Workspace(app.knowledge, settings, problem, folder)
        self.spending = Spending(calls=tuple(read_lines(folder / "calls.jsonl", Call)))
        self.unusable = read_lines(folder / "unusable.jsonl", UnusableReply)
        own = Solvita(settings, sandbox=app.sandbox, knowledge=self.workspace, author=app.author)
        self.session = own.add(without_jury_files(problem))
        self.session.settings = self._what_is_left(settings, self.session.attempt)
        self._author: Author | None = None
        self._written = 0
        self._earlier = Counter((each.agent, each.step) for each in read_lines(folder / "transcript.jsonl", Exchange))
        if app.author:
            self._author = self.session.author = app.author.for_run(self, self.session.settings)

    async def solve(self, *, one_call: bool = False) -> None:
        """Raises ModelError in an outage. A model that answers badly has had its turn: its best program stands."""
        if self.workspace.ended:
            return
        try:
            await (self._one_call() if one_call else loop.solve(self.session))
        except (BadReply, ContextOverflow, BudgetExhausted) as error:
            with self.session.edit() as attempt:
                attempt.stopped = str(error)
        self.workspace.end()
        if candidate := self.session.attempt.candidate:
            name = f"solution{candidate.source.suffix}"
            write_whole(self.folder / name, candidate.source.code)

    async def _one_call(self) -> None:
        session = self.session
        await session.app.sandbox.start()  # before anything is paid for
        self._author = Author(session.settings, session.author.models, _BASELINE).for_run(self)
        shown = {"problem": session.statement_needed(), "standard": session.settings.judge.standard}
        source = await self._author.ask(
            "solver", "draft", lambda reply: find_code(reply, languages=(SOLVER_LANGUAGE,)), **shown
        )
        if source:
            with session.edit() as attempt:
                attempt.candidates, attempt.current = [Candidate(source=source, origin="draft")], source.digest

    def get(self, key: str) -> str | None:
        path = self.folder / "replies" / key
        return path.read_bytes().decode() if path.exists() else None

    def put(self, key: str, reply: str) -> None:
        write_whole(self.folder / "replies" / key, reply)
        self.write_transcript()

    def write_transcript(self) -> None:
        exchanges = self._author.transcript.exchanges if self._author else []
        for exchange in exchanges[self._written :]:
            step = exchange.agent, exchange.step
            if exchange.tokens:
                numbered = exchange.model_copy(update={"count": exchange.count + self._earlier[step]})
                append_line(self.folder / "transcript.jsonl", numbered.model_dump_json(exclude_defaults=True))
            else:  # a saved reply, which is in the file already
                self._earlier[step] -= 1
        self._written = len(exchanges)

    def note_call(self, event: Event) -> None:
        if isinstance(event, CallFinished) and event.usage.tokens:
            model = self.session.author.models[event.agent].name
            call = Call(agent=event.agent, step=event.step, model=model, usage=event.usage)
            self.spending += Spending(calls=(call,))
            append_line(self.folder / "calls.jsonl", call.model_dump_json())
        elif isinstance(event, ReplyRejected):
            self.unusable.append(UnusableReply(agent=event.agent, step=event.step, complaint=event.complaint))
            append_line(self.folder / "unusable.jsonl", self.unusable[-1].model_dump_json())

    def _what_is_left(self, settings: Settings, attempt: Attempt) -> Settings:
        """Being interrupted must not earn a problem more rounds or a new budget."""
        limits, budget, used = settings.loop, settings.budget, self.spending.total
        repairs = sum(len(approach.history) for approach in attempt.approaches) // limits.branches
        hacks = sum(len(candidate.hypotheses) for candidate in attempt.candidates)
        rounds = {
            "repair_rounds": max(0, limits.repair_rounds - repairs),
            "hack_rounds": max(0, limits.hack_rounds - hacks),
        }
        amounts = {
            "seconds": budget.seconds and max(0, budget.seconds - self.workspace.seconds),
            "tokens": budget.tokens and max(0, budget.tokens - used.tokens),
            "money": budget.money and max(0, budget.money - (used.cost or 0)),
        }
        return settings.model_copy(
            update={"loop": limits.model_copy(update=rounds), "budget": budget.model_copy(update=amounts)}
        )


@contextmanager
def open_attempt(
    app: Solvita, problem: Problem, folder: Path, settings: Settings | None = None
) -> Iterator[IsolatedAttempt]:
    """`app` lends its sandbox, model and networks. Its store is only read."""
    isolated = IsolatedAttempt(app, problem, folder, settings or app.settings)
    try:
        with listening(isolated.note_call):
            yield isolated
    finally:
        isolated.write_transcript()
        isolated.workspace.save()


def drop_resume_files(folder: Path) -> None:
    """Once a problem has its result, drop what only a resumed attempt needs. Generated tests can be large."""
    for state in list(folder.rglob("state.json")):
        state.replace(state.with_name("ended.json"))
        for name in ("texts", "replies"):
            shutil.rmtree(state.with_name(name), ignore_errors=True)

"""The problems of one folder, with their clock, and everything that brings news of them."""

import asyncio
import os
import time
import traceback
from collections import deque
from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import AsyncExitStack, aclosing
from pathlib import Path
from typing import NamedTuple, Self

from filelock import FileLock, Timeout

from solvita.contest.activity import Note, Tone
from solvita.contest.folders import TEMPLATE, folder_name, watch_folders
from solvita.contest.model_switch import ModelSwitch
from solvita.contest.round_problem import RoundProblem, RoundServices
from solvita.contest.state import Clock, RoundEntry, RoundState
from solvita.contest.verdict_feed import VerdictFeed
from solvita.core.concurrency import in_background
from solvita.core.errors import BadInput, EnvironmentFault, SolvitaError
from solvita.core.events import Event, Notice, Progress, listening
from solvita.knowledge import digest_of
from solvita.loop import Session, use_draft
from solvita.loop.app import Solvita
from solvita.problem import Problem, Source, parse_text
from solvita.problem.browser.listener import BrowserListener

_REFRESH_SECONDS = 0.15
_RETRY_SECONDS = 10
_GUESTS = 12


class SandboxState(NamedTuple):
    tone: Tone
    message: str


class Round:
    """Open it with `async with`. Call its methods on that event loop; its attributes may be read from any thread."""

    def __init__(self, app: Solvita, folder: Path, port: int | Sequence[int] | None = None) -> None:
        self.app, self.folder = app, folder.resolve()
        self.problems: tuple[RoundProblem, ...] = ()
        self.news = deque[Note](maxlen=20)
        """What the user should be told now. Whoever tells them takes it out."""
        self.listener = BrowserListener(self.add, port)
        self.verdict_feed = VerdictFeed(app, lambda: self.problems, self.announce)
        self.sandbox_state = SandboxState("quiet", "Starting")
        self._key = f"round {self.folder}"
        self._exit = AsyncExitStack()

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as stack:
            knowledge = self.app.knowledge
            self._claim_folder(stack)
            self.switch = ModelSwitch(self.app)
            stack.callback(self.switch.close)
            self._services = RoundServices(
                app=self.app,
                folder=self.folder,
                switch=self.switch,
                save=self.save,
                announce=self.announce,
                log_bug=self.log_bug,
                position_of=self._position_of,
            )
            saved = knowledge.get_state(self._key)
            self.state = RoundState.model_validate(saved) if saved else self._fresh_state()
            self._revisions = {stamp.id: stamp.revision for stamp in knowledge.attempts()}
            self.problems = tuple(RoundProblem(self._services, entry) for entry in self.state.entries)
            stack.push_async_callback(self._halt)
            with listening(self._hear):
                try:
                    await stack.enter_async_context(self.listener)
                except EnvironmentFault as error:
                    self.announce(f"Problems cannot arrive from the browser. {error}", "warning")
                watchers = (self._warm_sandbox, self._watch_saves, self._watch_store, self.verdict_feed.follow)
                self._watchers = [asyncio.create_task(self._keep_retrying(watcher)) for watcher in watchers]
            self._exit = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._exit.aclose()

    def find(self, problem_id: str | None) -> RoundProblem | None:
        return next((each for each in self.problems if each.entry.id == problem_id), None)

    def save(self) -> None:
        self.state.entries = [round_problem.entry for round_problem in self.problems]
        self.app.knowledge.set_state(self._key, self.state.model_dump(mode="json", by_alias=True))

    def announce(self, text: str, tone: Tone = "plain") -> None:
        self.news.append(Note(text=text, tone=tone))

    def log_bug(self, error: Exception) -> str:
        """Write a bug's traceback to the home folder, and say where it is."""
        path = self.app.settings.home / "errors.log"
        with path.open("a", encoding="utf-8") as log:
            traceback.print_exception(error, file=log)
        return f"A bug in Solvita stopped this ({type(error).__name__}). Please report {path}."

    async def add_pasted(self, text: str) -> list[RoundProblem]:
        """Add what was pasted: a statement, a page, a path, a URL or a stored problem's id."""
        if not (text := text.strip()):
            raise BadInput("There is nothing to add. Paste a statement, or give a file, a folder or a URL.")

        def read() -> list[Problem]:
            if "\n" in text:
                return parse_text(text)
            # A terminal quotes the path of a file that is dropped on it.
            return self.app.read(text.strip("'\""))

        return self.add(await asyncio.wrap_future(in_background(read)))

    def _stored(self, problem: Problem) -> Session:
        session = self.app.add(problem)
        use_draft(session, quietly=True)
        return session

    def add(self, problems: Iterable[Problem]) -> list[RoundProblem]:
        """One that is in the round already is brought up to date."""
        added = [self._join(session.problem) for session in map(self._stored, problems)]
        for round_problem in added:
            try:
                round_problem.create_files()
                ready = round_problem.view.problem.statement and not (round_problem.job or round_problem.view.programs)
                if self.state.solve_on_arrival and ready and self.switch.on and self.app.author:
                    round_problem.solve()
            except BadInput as error:
                round_problem.announce(str(error), "bad")
        return added

    async def remove(self, round_problem: RoundProblem) -> None:
        """Its folder and its attempt stay."""
        await round_problem.cancel()
        self._notice_store()
        self.problems = tuple(each for each in self.problems if each is not round_problem)
        self.save()

    async def start_afresh(self) -> None:
        for round_problem in self.problems:
            await self.remove(round_problem)
        self.state = self._fresh_state()
        self.save()

    def solve_all(self) -> None:
        """Every problem that has a statement and is neither done nor busy."""
        for round_problem in self.problems:
            view, program = round_problem.view, round_problem.view.program()
            done = view.verdict == "AC" or (program and program.standing.status == "passed")
            if view.problem.statement and not (done or round_problem.job):
                round_problem.solve()

    def show(self, problem_id: str | None) -> None:
        self.state.shown = problem_id
        self.save()

    def set_time_left(self, text: str) -> None:
        self.state.clock = self.state.clock.with_time_left(text, time.time())
        self.save()

    def set_solve_on_arrival(self, on: bool) -> None:
        self.state.solve_on_arrival = on
        self.save()

    async def turn_model(self, on: bool) -> None:
        self.switch.turn(on)
        if self.switch.guards_similarity and not on:
            # Work that is under way still holds the store that compares by embeddings.
            await asyncio.gather(*(round_problem.cancel() for round_problem in self.problems if round_problem.job))

    def _position_of(self, problem_id: str) -> int:
        return next((at for at, each in enumerate(self.problems, 1) if each.entry.id == problem_id), 0)

    def _fresh_state(self) -> RoundState:
        return RoundState(solve_on_arrival=self.app.settings.contest.solve_on_arrival)

    def _claim_folder(self, stack: AsyncExitStack) -> None:
        lock = FileLock(self.app.settings.home / "locks" / digest_of(self._key), timeout=0)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            stack.enter_context(lock)
        except Timeout as error:
            raise BadInput(f"The round in {self.folder} is open in another window. Use that one.") from error
        except OSError as error:
            raise BadInput(f"Cannot use {error.filename}: {error.strerror}. Name another folder.") from error

    def _join(self, problem: Problem, *, guest: bool = False) -> RoundProblem:
        if not (round_problem := self.find(problem.id)):
            now, minutes = time.time(), self.app.settings.contest.minutes
            name = folder_name(problem, [each.entry.folder for each in self.problems])
            round_problem = RoundProblem(
                self._services, RoundEntry(id=problem.id, arrived=now, folder=name, guest=guest)
            )
            self.problems = _in_order([*self.problems, round_problem])
            if self.state.clock.started is None:
                self.state.clock = Clock(started=now, ends=minutes and now + 60 * minutes)
        round_problem.save()
        return round_problem

    def _join_as_guest(self, problem_id: str) -> RoundProblem:
        """Only the latest guests stay, since a benchmark may touch thousands of problems."""
        guests = sorted((each for each in self.problems if each.entry.guest), key=lambda each: -each.entry.arrived)
        self.problems = tuple(each for each in self.problems if each not in guests[_GUESTS - 1 :])
        return self._join(self.app.session(problem_id).problem, guest=True)

    def _hear(self, event: Event) -> None:
        if isinstance(event, Notice):
            self.announce(event.message)

    async def _keep_retrying(self, watcher: Callable[[], Awaitable[None]]) -> None:
        """Run a watcher until it is done. Trouble is told once, and then it is tried again."""
        told = ""
        while True:
            try:
                return await watcher()
            except Exception as error:
                if repr(error) != told:
                    expected = isinstance(error, SolvitaError | OSError)
                    self.announce(str(error) if expected else self.log_bug(error), "bad")
                told = repr(error)
            await asyncio.sleep(_RETRY_SECONDS)

    async def _warm_sandbox(self) -> None:
        def hear(event: Event) -> None:
            if isinstance(event, Progress):
                self.sandbox_state = SandboxState("quiet", event.message)

        try:
            with listening(hear):
                connection = await self.app.sandbox.start()
                await self.app.sandbox.compile(Source(code=TEMPLATE))
        except SolvitaError as error:
            self.sandbox_state = SandboxState("bad", str(error))
            raise
        self.sandbox_state = SandboxState("good", f"Ready: {connection.backend.name}, {connection.compiler}")

        def prepare_for_hacking() -> None:
            os.nice(19)  # On Linux this holds for one thread and what it starts, so the tests go first.
            connection.backend.precompile("sanitized", self.app.settings.judge.standard)

        if connection.backend.name == "local":
            in_background(prepare_for_hacking)  # If it fails, the first hack tries again and says why.

    async def _watch_saves(self) -> None:
        async with aclosing(
            watch_folders(self.folder, lambda: [round_problem.folder.path for round_problem in self.problems])
        ) as changes:
            async for _ in changes:
                for round_problem in self.problems:
                    round_problem.notice_saves()

    async def _watch_store(self) -> None:
        while True:
            await asyncio.sleep(_REFRESH_SECONDS)
            self._notice_store()

    def _notice_store(self) -> None:
        """Other processes, such as the MCP server, work in the same store. What they touch joins the round."""
        for stamp in reversed(self.app.knowledge.attempts()):
            if self._revisions.get(stamp.id) != stamp.revision:
                self._revisions[stamp.id] = stamp.revision
                (self.find(stamp.id) or self._join_as_guest(stamp.id)).stale = True
        for round_problem in self.problems:
            if round_problem.stale:
                round_problem.refresh()

    async def _halt(self) -> None:
        for watcher in self._watchers:
            watcher.cancel()
        await asyncio.gather(
            *self._watchers, *(round_problem.halt() for round_problem in self.problems), return_exceptions=True
        )


def _in_order(problems: list[RoundProblem]) -> tuple[RoundProblem, ...]:
    """Contests in the order of their arrival, and each one's problems by index."""
    contests = [(each.view.problem.site, each.view.problem.contest) for each in problems]

    def place(each: RoundProblem) -> tuple[int, str]:
        problem = each.view.problem
        return contests.index((problem.site, problem.contest)), (problem.index or "") if problem.contest else ""

    return tuple(sorted(problems, key=place))

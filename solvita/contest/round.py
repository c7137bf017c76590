"""The problems of one folder, with their clock, and everything that brings news of them."""

import asyncio
import os
import time
import traceback
from collections import deque
from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import AsyncExitStack, aclosing
from pathlib import Path
from typing import Self

from filelock import FileLock, Timeout

from solvita.contest.activity import Note, Tone
from solvita.contest.folders import TEMPLATE, folder_name, stirrings
from solvita.contest.models import ModelSwitch
from solvita.contest.state import Clock, Entry, RoundState
from solvita.contest.verdicts import VerdictFeed
from solvita.contest.workbench import Workbench
from solvita.core.concurrency import in_background
from solvita.core.errors import BadInput, EnvironmentFault, SolvitaError
from solvita.core.events import Event, Notice, Progress, listening
from solvita.knowledge.store.attempts import digest_of
from solvita.loop.app import Solvita
from solvita.problem import Problem, Source, parse_text
from solvita.problem.browser.listener import BrowserListener

_REFRESH_SECONDS = 0.15
_RETRY_SECONDS = 10
_GUESTS = 12


class Round:
    """Open it with `async with`. Call its methods on that event loop; its attributes may be read from any thread."""

    def __init__(self, app: Solvita, folder: Path, port: int | Sequence[int] | None = None) -> None:
        self.app, self.folder = app, folder.resolve()
        self.benches: tuple[Workbench, ...] = ()
        self.news = deque[Note](maxlen=20)
        """What the user should be told now. Whoever tells them takes it out."""
        self.listener = BrowserListener(self.add, port)
        self.verdicts = VerdictFeed(self)
        self.sandbox_state: tuple[Tone, str] = "quiet", "Starting"
        self._key = f"round {self.folder}"
        self._exit = AsyncExitStack()

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as stack:
            knowledge = self.app.knowledge
            self._claim_folder(stack)
            self.switch = ModelSwitch(self.app)
            stack.callback(self.switch.close)
            saved = knowledge.get_state(self._key)
            self.state = RoundState.model_validate(saved) if saved else self._fresh_state()
            self._revisions = {stamp.id: stamp.revision for stamp in knowledge.attempts()}
            self.benches = tuple(Workbench(self, entry) for entry in self.state.entries)
            stack.push_async_callback(self._halt)
            with listening(self._hear):
                try:
                    await stack.enter_async_context(self.listener)
                except EnvironmentFault as error:
                    self.announce(f"Problems cannot arrive from the browser. {error}", "warning")
                duties = (self._warm_sandbox, self._watch_saves, self._watch_store, self.verdicts.follow)
                self._duties = [asyncio.create_task(self._keep_at(duty)) for duty in duties]
            self._exit = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._exit.aclose()

    def bench(self, problem_id: str | None) -> Workbench | None:
        return next((each for each in self.benches if each.entry.id == problem_id), None)

    def save(self) -> None:
        self.state.entries = [bench.entry for bench in self.benches]
        self.app.knowledge.set_state(self._key, self.state.model_dump(mode="json"))

    def announce(self, text: str, tone: Tone = "plain") -> None:
        self.news.append(Note(text=text, tone=tone))

    def logged(self, error: Exception) -> str:
        """Write a bug's traceback to the home folder, and say where it is."""
        path = self.app.settings.home / "errors.log"
        with path.open("a", encoding="utf-8") as log:
            traceback.print_exception(error, file=log)
        return f"A bug in Solvita stopped this ({type(error).__name__}). Please report {path}."

    async def take(self, text: str) -> list[Workbench]:
        """Add what was pasted: a statement, a page, a path, a URL or a stored problem's id."""
        if not (text := text.strip()):
            raise BadInput("There is nothing to add. Paste a statement, or give a file, a folder or a URL.")
        # A terminal quotes the path of a file that is dropped on it.
        read = (lambda: parse_text(text)) if "\n" in text else lambda: self.app.read(text.strip("'\""))
        return self.add(await asyncio.wrap_future(in_background(read)))

    def add(self, problems: Iterable[Problem]) -> list[Workbench]:
        """One that is in the round already is brought up to date."""
        benches = [self._join(self.app.add(problem).problem) for problem in problems]
        for bench in benches:
            try:
                bench.furnish()
                ready = bench.view.problem.statement and not (bench.job or bench.view.versions)
                if self.state.solve_on_arrival and ready and self.switch.on and self.app.author:
                    bench.solve()
            except BadInput as error:
                bench.announce(str(error), "bad")
        return benches

    async def remove(self, bench: Workbench) -> None:
        """Its folder and its attempt stay."""
        await bench.cancel()
        self._notice_store()
        self.benches = tuple(each for each in self.benches if each is not bench)
        self.save()

    async def start_afresh(self) -> None:
        for bench in self.benches:
            await self.remove(bench)
        self.state = self._fresh_state()
        self.save()

    def solve_all(self) -> None:
        """Every problem that has a statement and is neither done nor busy."""
        for bench in self.benches:
            view, version = bench.view, bench.view.version()
            done = view.verdict == "AC" or (version and version.standing.status == "passed")
            if view.problem.statement and not (done or bench.job):
                bench.solve()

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
            await asyncio.gather(*(bench.cancel() for bench in self.benches if bench.job))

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

    def _join(self, problem: Problem, *, guest: bool = False) -> Workbench:
        if not (bench := self.bench(problem.id)):
            now, minutes = time.time(), self.app.settings.contest.minutes
            name = folder_name(problem, [each.entry.folder for each in self.benches])
            bench = Workbench(self, Entry(id=problem.id, arrived=now, folder=name, guest=guest))
            self.benches = _in_order([*self.benches, bench])
            if self.state.clock.started is None:
                self.state.clock = Clock(started=now, ends=minutes and now + 60 * minutes)
        bench.save()
        return bench

    def _invite(self, problem_id: str) -> Workbench:
        """Only the latest guests stay, since a benchmark may touch thousands of problems."""
        guests = sorted((each for each in self.benches if each.entry.guest), key=lambda each: -each.entry.arrived)
        self.benches = tuple(each for each in self.benches if each not in guests[_GUESTS - 1 :])
        return self._join(self.app.session(problem_id).problem, guest=True)

    def _hear(self, event: Event) -> None:
        if isinstance(event, Notice):
            self.announce(event.message)

    async def _keep_at(self, duty: Callable[[], Awaitable[None]]) -> None:
        """Run a duty until it is done. Trouble is told once, and then it is tried again."""
        told = ""
        while True:
            try:
                return await duty()
            except Exception as error:
                if repr(error) != told:
                    expected = isinstance(error, SolvitaError | OSError)
                    self.announce(str(error) if expected else self.logged(error), "bad")
                told = repr(error)
            await asyncio.sleep(_RETRY_SECONDS)

    async def _warm_sandbox(self) -> None:
        def hear(event: Event) -> None:
            if isinstance(event, Progress):
                self.sandbox_state = "quiet", event.message

        try:
            with listening(hear):
                connection = await self.app.sandbox.start()
                await self.app.sandbox.compile(Source(code=TEMPLATE))
        except SolvitaError as error:
            self.sandbox_state = "bad", str(error)
            raise
        self.sandbox_state = "good", f"Ready: {connection.backend.name}, g++ {connection.compiler_version}"

        def prepare_for_hacking() -> None:
            os.nice(19)  # On Linux this holds for one thread and what it starts, so the tests go first.
            connection.backend.precompile("sanitized", self.app.settings.judge.standard)

        if connection.backend.name == "local":
            in_background(prepare_for_hacking)  # If it fails, the first hack tries again and says why.

    async def _watch_saves(self) -> None:
        async with aclosing(stirrings(self.folder, lambda: [bench.folder.path for bench in self.benches])) as stirred:
            async for _ in stirred:
                for bench in self.benches:
                    bench.notice_saves()

    async def _watch_store(self) -> None:
        while True:
            await asyncio.sleep(_REFRESH_SECONDS)
            self._notice_store()

    def _notice_store(self) -> None:
        """Other processes, such as the MCP server, work in the same store. What they touch joins the round."""
        for stamp in reversed(self.app.knowledge.attempts()):
            if self._revisions.get(stamp.id) != stamp.revision:
                self._revisions[stamp.id] = stamp.revision
                (self.bench(stamp.id) or self._invite(stamp.id)).stale = True
        for bench in self.benches:
            if bench.stale:
                bench.refresh()

    async def _halt(self) -> None:
        for duty in self._duties:
            duty.cancel()
        await asyncio.gather(*self._duties, *(bench.halt() for bench in self.benches), return_exceptions=True)


def _in_order(benches: list[Workbench]) -> tuple[Workbench, ...]:
    """Contests in the order of their arrival, and each one's problems by index."""
    problems = {bench: bench.view.problem for bench in benches}
    contests = [(problem.site, problem.contest) for problem in problems.values()]

    def place(bench: Workbench) -> tuple[int, str]:
        problem = problems[bench]
        return contests.index((problem.site, problem.contest)), (problem.index or "") if problem.contest else ""

    return tuple(sorted(benches, key=place))

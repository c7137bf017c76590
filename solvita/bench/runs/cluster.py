"""Runs problems on Dask. Workers read a replica of the store, and return results and lessons to the one writer."""

import asyncio
import logging
import shutil
import tempfile
import threading
import warnings
from collections.abc import AsyncIterator
from concurrent.futures import Future
from contextlib import asynccontextmanager, suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar

from solvita.bench.datasets import Task
from solvita.bench.runs.atomic_files import write_whole
from solvita.bench.runs.manifest import Manifest
from solvita.bench.runs.run_folder import copy_store
from solvita.bench.runs.runner import ResultRow
from solvita.bench.runs.scoring import FinishedTask, TaskWork
from solvita.core.errors import BadInput, EnvironmentFault
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.core.text import shorten
from solvita.knowledge import Knowledge
from solvita.languages import LANGUAGES
from solvita.llm.model import digest
from solvita.loop import Solvita

try:
    from distributed import Client, WorkerPlugin
except ImportError as error:
    raise EnvironmentFault("--scheduler needs Dask. Install it with `pip install solvita[cluster]`.") from error

R = TypeVar("R", bound=ResultRow)
CONNECT_SECONDS = 10
REFRESH_AFTER = 50
"""While a run learns, the workers get a new replica after this many problems."""
RETURNED = ("transcript.jsonl", *(f"solution{language.suffixes[0]}" for language in LANGUAGES.values()))


class Cluster:
    def __init__(self, client: Any, app: Solvita, folder: Path) -> None:
        self._client, self._app, self._folder = client, app, folder
        self.name = f"solvita-{digest(str(folder), Manifest.read(folder).started)[:12]}"
        self._address, self._begun = client.scheduler.address, 0
        self._sending = asyncio.Lock()

    async def send_store(self, *, first: bool = False) -> None:
        """As a plugin, which Dask also gives to the workers that join later."""
        settings = self._app.settings
        with tempfile.TemporaryDirectory() as scratch:
            home = self._folder / "store" if settings.knowledge.frozen else Path(scratch, "store")
            copy_store(self._app.knowledge, settings, home)
            archive = Path(shutil.make_archive(f"{scratch}/replica", "zip", home)).read_bytes()
        self._require_scheduler()
        try:
            await self._client.register_plugin(_SendReplica(self.name, settings, archive, first), name=self.name)
        except Exception as error:  # a worker's own, such as ModuleNotFoundError
            raise EnvironmentFault(
                f"The store could not be sent to the workers: {shorten(repr(error), 300)}. "
                "Check that each has this version of Solvita, and free space."
            ) from error

    async def do(self, work: TaskWork[R], task: Task, folder: Path, kind: type[R]) -> FinishedTask[R]:
        async with self._sending:
            self._begun += 1
            if self._begun % REFRESH_AFTER == 0 and not self._app.settings.knowledge.frozen:
                await self.send_store()
        self._require_scheduler()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")  # hidden tests are large, and are sent once
            future = self._client.submit(on_worker, self.name, work, task, folder, pure=False)
        try:
            returned: tuple[FinishedTask[R], dict[str, str]] = await future
        except Exception as error:  # Dask raises the worker's own exception, or one of several of its own.
            self._require_scheduler()
            return FinishedTask(kind(id=task.id, outage=f"The cluster failed: {shorten(repr(error), 300)}"))
        finished, files = returned
        for name, text in files.items():
            write_whole(folder / name, text)
        return finished

    def _require_scheduler(self) -> None:
        """A client that has lost it takes work all the same, and never answers."""
        if self._client.status != "running":
            raise EnvironmentFault(
                f"The scheduler at {self._address} has gone. Start it again, and run the same command to carry on."
            )


@asynccontextmanager
async def connected(address: str, app: Solvita, folder: Path) -> AsyncIterator[Cluster]:
    client: Any
    try:
        client = await Client(address, asynchronous=True, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except ValueError as error:
        raise BadInput(f"{address!r} is not a scheduler's address. Write it as tcp://HOST:PORT.") from error
    except OSError as error:
        raise EnvironmentFault(f"No Dask scheduler answers at {address}. Start one with `dask scheduler`.") from error
    except ImportError as error:
        raise EnvironmentFault(f"The scheduler at {address} has another version of Dask: {error}") from error
    cluster = Cluster(client, app, folder)
    try:
        if not await client.nthreads():
            emit(Notice(f"The scheduler has no workers yet. Start some with `dask worker {address}`."))
        await cluster.send_store(first=True)
        yield cluster
    finally:
        # Whatever keeps the workers from being tidied must not hide how the run ended.
        with suppress(Exception):
            if client.status == "running":
                await client.unregister_worker_plugin(cluster.name)
                await client.run(_release, cluster.name, on_error="ignore")
        await _close(client)


async def _close(client: Any) -> None:
    """Quietly: closing a client that is trying to reconnect makes Dask log pages of traceback."""
    log = logging.getLogger("distributed.client")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        await client.close()
    finally:
        log.setLevel(level)


# All that follows runs on the workers.


class _Replica:
    """Its folder goes when the last problem that reads it has ended."""

    def __init__(self, settings: Settings, archive: bytes) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="solvita-")
        self._settings = settings.changed(home=Path(self._scratch.name, "home"))
        (path := Path(self._scratch.name, "store.zip")).write_bytes(archive)
        shutil.unpack_archive(path, self._settings.home)
        path.unlink()

    @cached_property
    def knowledge(self) -> Knowledge:
        return Knowledge.open(self._settings)


class _WorkerState:
    """One worker's part in one run."""

    def __init__(self, settings: Settings, replica: _Replica) -> None:
        here = Settings.load()
        machine = {f"judge.{name}": getattr(here.judge, name) for name in ("workers", "cache_mb", "base_image")}
        sandbox = settings.sandbox if here.sandbox == "auto" else here.sandbox
        self.app = Solvita(settings.changed(home=here.home, cache=here.cache, sandbox=sandbox, **machine))
        self.replica, self.loop = replica, _event_loop()
        self.running: set[Future[Any]] = set()

    async def do(self, work: TaskWork[R], task: Task, folder: Path) -> FinishedTask[R]:
        app, replica = self.app, self.replica
        lent = Solvita(app.settings, sandbox=app.sandbox, knowledge=replica.knowledge, author=app.author)
        return await work(lent, task, folder)


_worker_states: dict[str, _WorkerState] = {}


class _SendReplica(WorkerPlugin):
    def __init__(self, run: str, settings: Settings, archive: bytes, first: bool) -> None:
        self._run, self._settings, self._archive, self._first = run, settings, archive, first

    def setup(self, worker: object) -> None:
        if self._first:
            _release(self._run)  # the work of a writer that was killed
        replica = _Replica(self._settings, self._archive)
        _worker_states.setdefault(self._run, _WorkerState(self._settings, replica)).replica = replica


def _release(run: str) -> None:
    if state := _worker_states.pop(run, None):
        for future in list(state.running):
            future.cancel()
        asyncio.run_coroutine_threadsafe(state.app.close(), state.loop)


@cache
def _event_loop() -> asyncio.AbstractEventLoop:
    """One for all of a worker's threads, so that they share a sandbox and a model's connections."""
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="solvita", daemon=True).start()
    return loop


def on_worker(run: str, work: TaskWork[R], task: Task, folder: Path) -> tuple[FinishedTask[R], dict[str, str]]:
    """Where the run's folder is shared, the attempt is kept in it, and outlives this worker."""
    state, shared = _worker_states[run], (folder.parent.parent / "run.json").exists()
    own = folder if shared else state.app.settings.cache / run / task.id
    future = asyncio.run_coroutine_threadsafe(state.do(work, task, own), state.loop)
    state.running.add(future)
    try:
        finished = future.result()
    finally:
        state.running.discard(future)
    if shared:
        return finished, {}
    files = {str(path.relative_to(own)): path.read_text("utf-8") for name in RETURNED for path in own.rglob(name)}
    if not finished.row.outage:
        shutil.rmtree(own, ignore_errors=True)
    return finished, files

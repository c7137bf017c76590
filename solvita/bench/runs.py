"""A run's folder: what it was asked to do, and the driving of its problems, here or on a cluster."""

import shutil
import time
from collections.abc import Awaitable, Callable, Iterable, Iterator
from contextlib import AsyncExitStack, contextmanager
from dataclasses import dataclass, field
from importlib import metadata
from itertools import islice
from pathlib import Path
from typing import Literal, Self, TypeVar

from pydantic import JsonValue

from solvita.bench.datasets import Skipped, Task, load
from solvita.bench.files import parse, write_whole, writing
from solvita.bench.runner import Advanced, Cap, Results, Row, Runner
from solvita.bench.scoring import Finished
from solvita.bench.sitting import tidy
from solvita.core.errors import BadInput, BudgetExhausted, EnvironmentFault
from solvita.core.events import Event, listening
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge, Version
from solvita.llm.model import digest
from solvita.loop import Solvita
from solvita.loop.session import NO_MODEL
from solvita.problem.model import Record

R = TypeVar("R", bound=Row)
Work = Callable[[Solvita, Task, Path], Awaitable[Finished[R]]]

# What may change between two sittings of a run without changing what it measures. The endpoint may hold a secret.
_CIRCUMSTANCES = (
    *("home", "cache", "sandbox", "base_url", "no_model", "contest", "judge.workers", "judge.cache_mb"),
    *("judge.base_image", "llm.retries", "llm.stall_seconds", "llm.prices", "knowledge.embedding_url"),
)


@dataclass(frozen=True)
class Selection:
    """Which tasks of a data set. `only` holds ids, or the data set's own names."""

    dataset: str
    only: tuple[str, ...] = ()
    limit: int | None = None
    checkers: Path | None = None
    skipped: list[Skipped] = field(default_factory=list)
    """The records that the last pass could not read."""

    def __iter__(self) -> Iterator[Task]:
        return islice(self._tasks(), self.limit)

    def _tasks(self) -> Iterator[Task]:
        self.skipped.clear()
        missing = set(self.only)
        for item in load(self.dataset, checkers=self.checkers):
            if isinstance(item, Skipped):
                self.skipped.append(item)
            elif not self.only or missing & {item.id, item.name}:
                missing -= {item.id, item.name}
                yield item
                if self.only and not missing:
                    return
        if missing:
            raise BadInput(f"{self.dataset} has no problem {', '.join(sorted(missing))}. Give an id or a name from it.")

    @property
    def source(self) -> str:
        return self.dataset if self.dataset.startswith("hf:") else str(Path(self.dataset).expanduser().resolve())


@dataclass(frozen=True)
class Pace:
    jobs: int = 4
    cap: Cap = field(default_factory=Cap)
    scheduler: str | None = None


class Manifest(Record):
    """run.json: all that is needed to do the run again."""

    command: Literal["bench", "train"]
    dataset: str
    model: str
    seed: int | None
    store: Version
    solvita: str
    started: str
    settings: dict[str, JsonValue]
    """By dotted name, with the command's own options."""
    problems: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()

    @classmethod
    def of(cls, command: Literal["bench", "train"], app: Solvita, selection: Selection, **options: JsonValue) -> Self:
        flat: dict[str, JsonValue] = {}
        for name, value in app.settings.model_dump(mode="json").items():
            if name not in _CIRCUMSTANCES:
                flat |= {f"{name}.{key}": each for key, each in value.items()} if type(value) is dict else {name: value}
        return cls(
            command=command,
            dataset=selection.source,
            model=app.author.name if app.author else "none",
            seed=app.settings.knowledge.seed,
            store=app.knowledge.version(),
            solvita=metadata.version("solvita"),
            started=time.strftime("%Y-%m-%d %H:%M:%S UTC", time.gmtime()),
            settings=options | {name: value for name, value in flat.items() if name not in _CIRCUMSTANCES},
        )

    @classmethod
    def read(cls, folder: Path) -> Self:
        if not (path := folder / "run.json").is_file():
            raise BadInput(f"{folder} holds no run.json. Name the folder of a run.")
        return parse(path.read_bytes(), cls, str(path))

    @property
    def method(self) -> dict[str, JsonValue]:
        return {"command": self.command, "dataset": self.dataset, **self.settings, "model": self.model}

    def differences(self, other: "Manifest") -> list[str]:
        ours, theirs = self.method, other.method
        return [
            f"{name} = {theirs.get(name)}, not {value}" for name, value in ours.items() if theirs.get(name) != value
        ]

    def default_folder(self, home: Path) -> Path:
        """The same command finds the same folder, and so resumes. A frozen run on a changed store is another run."""
        store = self.store if self.settings["knowledge.frozen"] else ""
        name = "".join(letter for letter in Path(self.dataset).name.partition(".")[0] if letter.isalnum())[:30]
        return home / "runs" / f"{self.command}-{name}-{digest(str(self.method), str(store))[:8]}"


@contextmanager
def opened(folder: Path, manifest: Manifest, ids: Iterable[str], selection: Selection) -> Iterator[Manifest]:
    """Begin a run in `folder`, or take up the one that is there. Problems that are new to it join it."""
    from filelock import FileLock, Timeout

    problems = tuple(ids)
    if not problems:
        cause = f" The first fault: {selection.skipped[0]}" if selection.skipped else ""
        raise BadInput(f"{selection.dataset} holds no problem that can be read.{cause}")
    lock = FileLock(folder / "run.lock", timeout=0)
    with writing(folder / "run.lock"):
        try:
            lock.acquire()
        except Timeout as error:
            raise BadInput(f"Another process is running in {folder}. Let it finish, or name another --out.") from error
    try:
        if (folder / "run.json").exists():
            earlier = Manifest.read(folder)
            if differences := manifest.differences(earlier):
                raise BadInput(f"The run in {folder} has {'; '.join(differences)}. Match it, or name another --out.")
            manifest = earlier
        skipped = dict.fromkeys([*manifest.skipped, *map(str, selection.skipped)])
        joined = {"problems": tuple(dict.fromkeys([*manifest.problems, *problems])), "skipped": tuple(skipped)}
        manifest = manifest.model_copy(update=joined)
        write_whole(folder / "run.json", manifest.model_dump_json(indent=1))
        yield manifest
    finally:
        lock.release()


def copy_store(knowledge: Knowledge, settings: Settings, home: Path) -> None:
    """Make `home` a home with the networks as they are now, unless it is one already."""
    if not (home / "solvita.db").exists():
        if (own := settings.home / "knowledge").is_dir():
            shutil.copytree(own, home / "knowledge", dirs_exist_ok=True)
        knowledge.checkpoint(home / "solvita.db")


def require_model(app: Solvita, cap: Cap) -> None:
    if not app.author:
        raise BadInput(NO_MODEL)
    names = {model.name for model in app.author.models.values() if not model.name.startswith(("files:", "replay:"))}
    if cap.money is not None and (unpriced := sorted(names - app.settings.llm.prices.keys())):
        raise BadInput(
            f"--max-cost needs a price for {unpriced[0]}. Add it to [llm.prices] in {app.settings.config_path}, "
            "or use --max-tokens."
        )


async def drive(
    app: Solvita,
    work: Work[R],
    tasks: Iterable[Task],
    results: Results[R],
    total: int,
    pace: Pace,
) -> str:
    """Do `work` on each task that has no result. This process is the store's one writer. Returns why it stopped."""
    folder, settled = results.path.parent, set[str]()
    async with AsyncExitStack() as stack:
        cluster = None
        if pace.scheduler:
            from solvita.bench.cluster import connected

            cluster = await stack.enter_async_context(connected(pace.scheduler, app, folder))
        else:
            await app.sandbox.start()

        async def one(task: Task) -> R:
            own = folder / "problems" / task.id
            finished = await (cluster.do(work, task, own, results.kind) if cluster else work(app, task, own))
            # Lessons go in before the result is written. If a kill comes between, their keys make them count once.
            if finished.lessons:
                app.knowledge.apply(finished.lessons)
            if not finished.row.outage and not task.doubt:  # a doubtful one may be marked again with a checker
                settled.add(task.id)
            return finished.row

        def tidy_up(event: Event) -> None:
            if isinstance(event, Advanced) and event.row and event.row.id in settled:
                tidy(folder / "problems" / event.row.id)

        stack.enter_context(listening(tidy_up))
        runner = Runner(results, jobs=pace.jobs, cap=pace.cap, total=total, interrupt=not cluster)
        return await runner.run(((task.id, task) for task in tasks), one)


def raise_if_unfinished(stopped: str, rows: Iterable[Row]) -> None:
    if outages := [row.outage for row in rows if row.outage]:
        raise EnvironmentFault(f"Outages: {len(outages)}. Run the same command to retry them. The last: {outages[-1]}")
    if stopped:
        raise BudgetExhausted(stopped)

"""Opens a run's folder: its lock, its manifest and its copy of the store."""

import asyncio
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from pydantic import JsonValue

from solvita.bench.datasets import Skipped
from solvita.bench.runs.atomic_files import write_whole, writing
from solvita.bench.runs.manifest import Manifest, RunCommand
from solvita.bench.runs.runner import SpendingCap
from solvita.bench.runs.selection import TaskSelection
from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge
from solvita.loop import Solvita
from solvita.loop.session import NO_MODEL

_UNDER_WAY = "under-way"


@dataclass(frozen=True)
class OpenRun:
    app: Solvita
    """With the run's own settings and store."""
    folder: Path
    total: int
    kills: int


@contextmanager
def open_run(
    app: Solvita,
    command: RunCommand,
    selection: TaskSelection,
    ids: Iterable[str],
    folder: Path | None,
    *,
    learn: bool,
    **options: JsonValue,
) -> Iterator[OpenRun]:
    """Begin a run, or take up the one in `folder`. Problems that are new to it join it."""
    if not (problems := tuple(ids)):
        cause = f" The first fault: {selection.skipped[0]}" if selection.skipped else ""
        raise BadInput(f"{selection.dataset} holds no problem that can be read.{cause}")
    settings = _benchmark_settings(app.settings, learn=learn)
    with ExitStack() as stack:
        # Not `app`'s store, which was opened with settings that may let duplicates through.
        store = stack.enter_context(Knowledge.open(settings))
        own = Solvita(settings, sandbox=app.sandbox, knowledge=store, author=app.author)
        asked = Manifest.of(command, own, selection.source, **options)
        folder = (folder or asked.default_folder(settings.home)).absolute()
        stack.enter_context(_locked(folder))
        manifest = _update_manifest(folder, asked, problems, selection.skipped)
        stack.enter_context(_under_way(folder))
        emit(Notice(f"The run is kept in {folder}."))
        which = f"The store in {asked.home} has learned {asked.learned}."
        if not learn:
            # A copy, since the user's store may go on learning while the run lasts.
            copy_store(store, settings, folder / "store")
            own.knowledge = stack.enter_context(Knowledge.open(settings.changed(home=folder / "store")))
            if (copied := own.knowledge.learned()) != asked.learned:
                which += f" This run keeps to its own copy, which has learned {copied}."
                which += " To start from the store as it is now, name a new folder with --out."
        emit(Notice(which))
        yield OpenRun(own, folder, len(manifest.problems), manifest.kills)


def _benchmark_settings(settings: Settings, *, learn: bool) -> Settings:
    """Whatever config.toml says: seeded, blind to stored copies of the problem, and frozen unless asked."""
    forced = {"frozen": not learn, "skip_duplicates": True, "seed": settings.knowledge.seed or 0}
    return settings.changed(**{f"knowledge.{name}": value for name, value in forced.items()})


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout

    lock = FileLock(folder / "run.lock", timeout=0)
    with writing(folder / "run.lock"):
        try:
            lock.acquire()
        except Timeout as error:
            raise BadInput(
                f"Another process is running in {folder}. Let it finish, or name another folder with --out."
            ) from error
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _under_way(folder: Path) -> Iterator[None]:
    """Only a kill leaves the mark behind."""
    write_whole(folder / _UNDER_WAY, "")
    try:
        yield
    except (KeyboardInterrupt, asyncio.CancelledError):
        emit(Notice(f"Interrupted. The results and steps so far are in {folder}. Run the same command to carry on."))
        raise
    finally:
        (folder / _UNDER_WAY).unlink(missing_ok=True)


def _update_manifest(folder: Path, manifest: Manifest, problems: Iterable[str], skipped: Iterable[Skipped]) -> Manifest:
    if (folder / "run.json").exists():
        earlier = Manifest.read(folder)
        if differences := manifest.as_known_to(earlier).differences(earlier, "there"):
            # Two commands differ in most things.
            causes = "; ".join(differences[:1] if manifest.command != earlier.command else differences)
            raise BadInput(
                f"{folder} holds another run: {causes}. "
                "Give the same options as it had, or name another folder with --out."
            )
        if manifest.settings.keys() - earlier.settings.keys():
            emit(Notice("An earlier Solvita began this run, so its results will mix two versions."))
        new = [each for each in manifest.endpoints if each not in earlier.endpoints]
        if new and earlier.endpoints:
            emit(Notice(f"The run has used {', '.join(earlier.endpoints)}, and carries on with {', '.join(new)}."))
        kills = earlier.kills
        if (folder / _UNDER_WAY).exists():
            kills += 1
        manifest = earlier.model_copy(update={"endpoints": (*earlier.endpoints, *new), "kills": kills})
    joined = {
        "problems": tuple(dict.fromkeys([*manifest.problems, *problems])),
        "skipped": tuple(dict.fromkeys([*manifest.skipped, *map(str, skipped)])),
    }
    manifest = manifest.model_copy(update=joined)
    write_whole(folder / "run.json", manifest.model_dump_json(indent=1))
    return manifest


def copy_store(knowledge: Knowledge, settings: Settings, home: Path) -> None:
    """Make `home` a home with the networks as they are now, unless it is one already."""
    if not (home / "solvita.db").exists():
        if (own := settings.home / "knowledge").is_dir():
            shutil.copytree(own, home / "knowledge", dirs_exist_ok=True)
        knowledge.checkpoint(home / "solvita.db")


def require_model(app: Solvita, cap: SpendingCap) -> None:
    if not app.author:
        raise BadInput(NO_MODEL)
    names = {model.name for model in app.author.models.values() if not model.name.startswith(("files:", "replay:"))}
    if cap.money is not None and (unpriced := sorted(names - app.settings.llm.prices.keys())):
        raise BadInput(
            f"--max-cost needs a price for {unpriced[0]}. Add it to [llm.prices] in {app.settings.config_path}, "
            "or use --max-tokens."
        )

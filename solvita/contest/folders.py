"""Each problem's folder. Files are only ever created here, never overwritten."""

import asyncio
import re
from collections.abc import AsyncGenerator, Callable, Collection, Iterable
from contextlib import aclosing, suppress
from itertools import count
from pathlib import Path

from watchfiles import awatch

from solvita.core.errors import BadInput
from solvita.core.settings.judge import JudgeSettings
from solvita.core.text import exact_bytes
from solvita.languages import LANGUAGES, SOLVER_LANGUAGE, SOURCE_SUFFIXES, read_program_files
from solvita.problem import Problem, Source, read_source
from solvita.testing.kit import Part

TEMPLATE = LANGUAGES[SOLVER_LANGUAGE].starter
KIT_FILES: dict[str, Part] = {
    "brute": "reference",
    "witness": "witness",
    "gen": "generator",
    "validator": "validator",
    "checker": "checker",
    "interactor": "interactor",
}
_RESCAN_MS = 500


def folder_name(problem: Problem, taken: Collection[str]) -> str:
    """Such as `B-least-prefix-sum`; the problem's id where that would not tell it apart."""
    words = re.findall(r"[^\W_]+", re.sub("['’]", "", problem.title.lower()))[:4]
    name = "-".join([*re.findall(r"\w+", problem.index or ""), *words])[:60]
    return name if problem.index and problem.site != "kattis" and name not in taken else problem.id


def modified_times(paths: Iterable[Path]) -> dict[Path, int]:
    times = {}
    for path in paths:
        with suppress(OSError):  # an editor is just renaming it
            times[path] = path.stat().st_mtime_ns
    return times


class ProblemFolder:
    def __init__(self, path: Path, settings: JudgeSettings) -> None:
        self.path = path
        self._settings = settings

    def read(self, name: str) -> tuple[Source, dict[Path, int]]:
        """A program, and when each of the other files that it uses was last modified."""
        source, paths = read_program_files(self.path / name, settings=self._settings)
        return source, modified_times(paths)

    def create_files(self, problem: Problem, template: Path | None) -> Path | None:
        """Add the samples and, unless there is one, a solution file. Returns that file if it is new."""
        for number, sample in enumerate(problem.samples, 1):
            self._create(f"samples/{number}.in", exact_bytes(sample.input))
            if sample.output is not None:
                self._create(f"samples/{number}.ans", exact_bytes(sample.output))
        if self.solutions():
            return None
        source = read_source(template.expanduser()) if template else Source(code=TEMPLATE)
        for name in source.files:
            if not name.startswith(("/", "../")):
                self._create(name, source.file_bytes(name))
        return self.add_solution(source)

    def add_solution(self, source: Source) -> Path:
        """Write a program under the first free name."""
        stems = ("solution" if number == 1 else f"solution-{number}" for number in count(1))
        names = (f"{stem}{source.suffix}" for stem in stems)
        return self.path / next(name for name in names if self._create(name, source.file_bytes()))

    def solutions(self) -> dict[str, int]:
        """When each solution file was last modified."""
        paths = (path for path in self._programs() if path.name.startswith("solution"))
        return {path.name: time for path, time in modified_times(paths).items()}

    def file_of(self, source: Source) -> Path | None:
        """The solution file that holds this program's own text now, whatever has become of its headers."""
        for name in self.solutions():
            with suppress(BadInput):  # what is not a program is not this program
                saved = read_source(self.path / name)
                if source.model_copy(update={"code": saved.code, "language": saved.language}).digest == source.digest:
                    return self.path / name
        return None

    def kit(self, parts: Collection[Part]) -> dict[Part, Source]:
        paths = [path for path in self._programs() if KIT_FILES.get(path.stem) in parts]
        return {KIT_FILES[path.stem]: read_source(path, settings=self._settings) for path in paths}

    def _programs(self) -> list[Path]:
        return sorted(path for path in self.path.glob("*") if path.suffix.lower() in SOURCE_SUFFIXES)

    def _create(self, name: str, data: bytes) -> bool:
        path = self.path / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with suppress(FileExistsError), path.open("xb") as file:
                file.write(data)
                return True
        except OSError as error:
            raise BadInput(f"Cannot write {path}: {error.strerror}. Open Solvita in a folder of yours.") from error
        return False


async def watch_folders(root: Path, folders: Callable[[], list[Path]]) -> AsyncGenerator[None, None]:
    """Yields when something changes in the folders, and now and then besides: not every disk reports changes."""

    def present() -> list[Path]:
        return [path for path in (root, *folders()) if path.is_dir()] or [Path(root.anchor)]

    while True:
        watched = present()
        # Folders are watched rather than files, because editors save by renaming.
        changes = awatch(
            *watched, recursive=False, debounce=300, step=30, rust_timeout=_RESCAN_MS, yield_on_timeout=True
        )
        try:
            async with aclosing(changes):
                async for _ in changes:
                    yield
                    if present() != watched:
                        break
        except (OSError, RuntimeError):  # a folder went away just then, or the system has no watches to spare
            await asyncio.sleep(_RESCAN_MS / 1000)
            yield

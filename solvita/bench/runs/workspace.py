"""A branch of the store that keeps its attempt in a folder, so that the store itself is only read."""

import time
from pathlib import Path

from solvita.bench.runs.atomic_files import parse, write_whole
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge, KnowledgeBranch, Lesson, SavedAttempt, digest_of, rename_programs
from solvita.problem.model import Problem, Record


class _State(Record):
    attempt: SavedAttempt | None = None
    lessons: tuple[Lesson, ...] = ()
    seconds: float = 0
    ended: bool = False
    whole_digests: bool = False
    """False in a folder from before a program's digest covered its language and its other files."""


class Workspace(KnowledgeBranch):
    def __init__(self, store: Knowledge, settings: Settings, problem: Problem, folder: Path) -> None:
        self._folder = folder
        path = folder / "state.json"
        state = parse(path.read_bytes(), _State, str(path)) if path.exists() else _State()
        if state.attempt and not state.whole_digests:
            attempt, lessons = rename_programs(state.attempt, state.lessons)
            state = state.model_copy(update={"attempt": attempt, "lessons": lessons})
        self._attempt, self.ended, self._began = state.attempt, state.ended, time.monotonic() - state.seconds
        super().__init__(store, settings, problem, state.lessons)

    @property
    def seconds(self) -> float:
        """On the clock, before and after any interruption."""
        return time.monotonic() - self._began

    def end(self) -> None:
        """The model's work is over, so a resumed attempt has only the judging left to do."""
        self.ended = True
        self.save()

    def save(self) -> None:
        state = _State(
            attempt=self._attempt, lessons=self.lessons, seconds=self.seconds, ended=self.ended, whole_digests=True
        )
        write_whole(self._folder / "state.json", state.model_dump_json())

    def load_attempt(self, problem_id: str) -> SavedAttempt | None:
        return self._attempt

    def attempt_revision(self, problem_id: str) -> int | None:
        return self._attempt.revision if self._attempt else None

    def save_attempt(self, problem_id: str, document: str) -> int:
        revision = self._attempt.revision + 1 if self._attempt else 1
        self._attempt = SavedAttempt(id=problem_id, revision=revision, updated=time.time(), document=document)
        self.save()
        return revision

    def put_text(self, text: str) -> str:
        path = self._folder / "texts" / digest_of(text)
        if not path.exists():
            write_whole(path, text)
        return path.name

    def find_text(self, digest: str) -> str | None:
        return self.get_text(digest) if (self._folder / "texts" / digest).exists() else None

    def get_text(self, digest: str) -> str:
        return (self._folder / "texts" / digest).read_bytes().decode(errors="surrogatepass")

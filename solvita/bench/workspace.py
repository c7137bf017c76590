"""One problem's view of the store: the shared networks, with an attempt, a journal and dice of its own."""

import copy
import random
import time
from collections.abc import Collection
from pathlib import Path

from solvita.bench.files import parse, write_whole
from solvita.core.settings import Settings
from solvita.knowledge import Advice, Context, Knowledge, Lesson, Namespace, Outcome, SavedAttempt
from solvita.knowledge.desk import digest_of
from solvita.knowledge.outcomes import Outcomes
from solvita.problem.model import Problem, Record


class _State(Record):
    attempt: SavedAttempt | None = None
    lessons: tuple[Lesson, ...] = ()
    seconds: float = 0
    ended: bool = False


class _OwnOutcomes(Outcomes):
    """What the store knows of other attempts at the problem must not make this one's verdicts look like repeats."""

    def __init__(self, journal: list[Lesson]) -> None:
        self._journal = journal

    def of(self, problem: str) -> list[Outcome]:
        return list({each.key: each.change for each in self._journal if isinstance(each.change, Outcome)}.values())


class Workspace(Knowledge):
    """It never writes to the store. The attempt is kept in `folder`, and what it teaches in `lessons`."""

    def __init__(self, store: Knowledge, settings: Settings, problem: Problem, folder: Path) -> None:
        self._folder = folder
        path = folder / "state.json"
        state = parse(path.read_bytes(), _State, str(path)) if path.exists() else _State()
        self._attempt, self.ended, self._began = state.attempt, state.ended, time.monotonic() - state.seconds

        # Shallow copies share the store's connection and indexes, which are slow to build.
        ledger = copy.copy(store._ledger)
        ledger.journal, ledger._journalling, ledger.frozen = list(state.lessons), True, settings.knowledge.frozen
        # Seeded by the problem, so that what it draws does not depend on what runs beside it.
        seed = settings.knowledge.seed
        ledger.rng = random.Random(None if seed is None else f"{seed} {problem.id}")
        ledger.bandit = copy.copy(ledger.bandit)
        ledger.bandit._rng, ledger.outcomes = ledger.rng, _OwnOutcomes(ledger.journal)
        super().__init__(ledger, settings)
        self._user_folder = store._user_folder

        self.duplicates = self._copies_of(problem) if settings.knowledge.skip_duplicates else []
        """The stored problems that are this one, or nearly."""
        self._leaks = [
            row[0] for other in self.duplicates for row in self._db.run("SELECT id FROM items WHERE problem = ?", other)
        ]

    @property
    def seconds(self) -> float:
        """On the clock, over all sittings."""
        return time.monotonic() - self._began

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        return tuple(self._ledger.journal)

    def end(self) -> None:
        """The model's work is over, so a later sitting has only the judging left to do."""
        self.ended = True
        self.save()

    def save(self) -> None:
        state = _State(attempt=self._attempt, lessons=self.lessons, seconds=self.seconds, ended=self.ended)
        write_whole(self._folder / "state.json", state.model_dump_json())

    def load_attempt(self, problem_id: str) -> SavedAttempt | None:
        return self._attempt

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

    def get_text(self, digest: str) -> str:
        return (self._folder / "texts" / digest).read_bytes().decode(errors="surrogatepass")

    def advise(
        self,
        namespace: Namespace,
        context: Context,
        count: int = 3,
        kind: str | None = None,
        exclude: Collection[str] = (),
    ) -> Advice:
        """Without the lessons and hints that were learned on this problem's duplicates."""
        return super().advise(namespace, context, count, kind, {*exclude, *self._leaks})

    def _copies_of(self, problem: Problem) -> list[str]:
        with self._db.held():
            alike = self._ledger.statements.index().similarities(problem.statement)
        numbers = (alike >= self._settings.duplicate_similarity - 1e-5).nonzero()[0] + 1
        query = "SELECT id FROM problems WHERE id = ? OR statement IN (SELECT value FROM json_each(?))"
        return [row[0] for row in self._db.run(query, problem.id, str(numbers.tolist()))]

"""The store as one object, and a branch of it that only reads."""

from collections.abc import Collection, Iterable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Self

from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.knowledge.learning import Learning
from solvita.knowledge.lessons import Lesson
from solvita.knowledge.records import Advice, Context, Namespace, Outcome
from solvita.knowledge.store import export_file
from solvita.knowledge.store.database import Database
from solvita.knowledge.store.ledger import Ledger
from solvita.knowledge.store.outcomes import OutcomeStore
from solvita.knowledge.store.seeding import seed
from solvita.problem.model import Problem


class Knowledge(Learning):
    """Attempts (desk.py), browsing (browsing.py), advice (advising.py) and learning (learning.py).

    Any thread may call it, and any number of processes may open the same store.
    """

    @classmethod
    def open(cls, settings: Settings) -> Self:
        db = Database(settings.store_path)
        try:
            knowledge = cls(Ledger(db, settings, journal=False), settings)
            seed(knowledge._ledger, knowledge._user_folder)
        except BaseException:
            db.close()
            raise
        return knowledge

    def close(self) -> None:
        self._db.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def transaction(self) -> AbstractContextManager[None]:
        """Saves and lessons inside it happen together or not at all. It nests. Never `await` inside it."""
        return self._ledger.transaction()

    def apply(self, lessons: Iterable[Lesson]) -> int:
        """Applies another process's lessons, each at most once, and returns how many were news."""
        return self._ledger.apply(lessons)

    def export_to(self, path: Path) -> int:
        """Writes all that was learned, and the user's own files; returns the number of lessons."""
        return export_file.export_lessons(self._db, self._user_folder, path)

    def import_from(self, path: Path) -> int:
        """Merges an export, all or nothing, and returns how many of its lessons were news."""
        if self._ledger.frozen:
            raise BadInput("The store is frozen, so nothing can be imported. Switch off knowledge.frozen.")
        return self.apply(export_file.read_lessons(path))

    def checkpoint(self, path: Path) -> None:
        """Copies the store to a new file. Name it `solvita.db` to make its folder a home."""
        self._db.copy_to(path)


class KnowledgeBranch(Knowledge):
    """One problem's view of a store's networks. What it learns waits in `lessons`, for the store to `apply`."""

    def __init__(self, store: Knowledge, settings: Settings, problem: Problem, lessons: Iterable[Lesson] = ()) -> None:
        ledger, shared = Ledger(store._db, settings, journal=True), store._ledger
        # These hold indexes, which are slow to build.
        ledger.statements, ledger.tagger, ledger.skills = shared.statements, shared.tagger, shared.skills
        ledger.graph = shared.graph
        ledger.journal += lessons
        ledger.outcomes = _JournalledOutcomes(ledger.journal)
        if settings.knowledge.seed is not None:  # what it draws must not depend on what runs beside it
            ledger.rng.seed(f"{settings.knowledge.seed} {problem.id}")
        super().__init__(ledger, settings)
        self._user_folder = store._user_folder
        self.duplicates = self._copies_of(problem) if settings.knowledge.skip_duplicates else []
        """The stored problems that are this one, or nearly."""
        self._leaks = [
            row[0] for other in self.duplicates for row in self._db.run("SELECT id FROM items WHERE problem = ?", other)
        ]

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        return tuple(self._ledger.journal)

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


class _JournalledOutcomes(OutcomeStore):
    """What the store knows of other attempts at the problem must not make this one's verdicts look like repeats."""

    def __init__(self, journal: list[Lesson]) -> None:
        self._journal = journal

    def of(self, problem: str) -> list[Outcome]:
        return list({each.key: each.change for each in self._journal if isinstance(each.change, Outcome)}.values())

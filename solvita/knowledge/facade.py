"""The store as one object."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Self

from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.knowledge import exchange
from solvita.knowledge.changes import Lesson
from solvita.knowledge.database import Database
from solvita.knowledge.learning import Learning
from solvita.knowledge.ledger import Ledger
from solvita.knowledge.seeding import seed


class Knowledge(Learning):
    """Attempts (desk.py), browsing (browsing.py), advice (advising.py) and learning (learning.py).

    Any thread may call it, and any number of processes may open the same store.
    """

    @classmethod
    def open(cls, settings: Settings, *, journal: bool = False) -> Self:
        """With `journal`, what is learned is kept for `take_journal` and not applied."""
        db = Database(settings.store_path)
        try:
            knowledge = cls(Ledger(db, settings, journal), settings)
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

    def take_journal(self) -> list[Lesson]:
        with self._db.held():
            lessons, self._ledger.journal = self._ledger.journal, []
            return lessons

    def apply(self, lessons: Iterable[Lesson]) -> int:
        """Applies another process's lessons, each at most once, and returns how many were news."""
        return self._ledger.apply(lessons)

    def export_to(self, path: Path) -> int:
        """Writes all that was learned, and the user's own files; returns the number of lessons."""
        return exchange.export_lessons(self._db, self._user_folder, path)

    def import_from(self, path: Path) -> int:
        """Merges an export, all or nothing, and returns how many of its lessons were news."""
        if self._ledger.frozen:
            raise BadInput("The store is frozen, so nothing can be imported. Switch off knowledge.frozen.")
        return self.apply(exchange.read_lessons(path))

    def checkpoint(self, path: Path) -> None:
        """Copies the store to a new file. Name it `solvita.db` to make its folder a home."""
        self._db.copy_to(path)

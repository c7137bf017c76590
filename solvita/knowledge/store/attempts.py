"""Work in progress: attempts, their large texts and the front ends' state. None of it is exported or frozen."""

import json
import re
import time

from pydantic import JsonValue

from solvita.core.errors import StoreError
from solvita.core.text import digest_of
from solvita.knowledge.records import AttemptStamp, SavedAttempt
from solvita.knowledge.store.database import Database
from solvita.knowledge.store.packing import pack, unpack

# A process may still be reading the tests of a suite that another has just replaced, but not after so long a pause.
PAUSE_SECONDS = 4 * 3600
_DIGEST = re.compile(r'"([0-9a-f]{32})(?=")')


class AttemptStore:
    """Owns the tables `attempts`, `texts` and `state`."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def load_attempt(self, problem_id: str) -> SavedAttempt | None:
        with self._db.held():
            if not (rows := self._db.run("SELECT revision, updated, packed FROM attempts WHERE id = ?", problem_id)):
                return None
            revision, updated, packed = rows[0]
            return SavedAttempt(id=problem_id, revision=revision, updated=updated, document=unpack(packed))

    def attempt_revision(self, problem_id: str) -> int | None:
        """Tells whether an attempt has changed, without reading its document. None if there is no such attempt."""
        revision: int | None = self._db.value("SELECT revision FROM attempts WHERE id = ?", problem_id)
        return revision

    def save_attempt(self, problem_id: str, document: str) -> int:
        """Returns the new revision. Load and save in one transaction, or another process may come between."""
        with self._db.transaction():
            now, last = time.time(), self._db.value("SELECT max(updated) FROM attempts")
            if last is not None and now - last > PAUSE_SECONDS:
                self._drop_unused_texts(document)
            revision: int = self._db.value(
                """INSERT INTO attempts VALUES (?, 1, ?, ?) ON CONFLICT (id) DO UPDATE
                   SET revision = revision + 1, updated = excluded.updated, packed = excluded.packed
                   RETURNING revision""",
                *(problem_id, now, pack(document)),
            )
        return revision

    def attempts(self) -> list[AttemptStamp]:
        """Newest first. Reads only an index, so it can be polled."""
        rows = self._db.run("SELECT id, revision, updated FROM attempts ORDER BY updated DESC")
        return [AttemptStamp(**row) for row in rows]

    def count(self) -> int:
        return int(self._db.value("SELECT count(*) FROM attempts"))

    def put_text(self, text: str) -> str:
        """The text stays while an attempt holds its digest. Save that attempt next, in the same transaction."""
        digest = digest_of(text)
        if not self._db.run("SELECT 1 FROM texts WHERE digest = ?", digest):
            self._db.run("INSERT OR IGNORE INTO texts VALUES (?, ?)", digest, pack(text))
        return digest

    def find_text(self, digest: str) -> str | None:
        with self._db.held():
            packed = self._db.value("SELECT packed FROM texts WHERE digest = ?", digest)
            return None if packed is None else unpack(packed)

    def get_text(self, digest: str) -> str:
        if (text := self.find_text(digest)) is None:
            raise StoreError(
                f"{self._db.path} has no text {digest}, which a saved test needs. Make the problem's tests again."
            )
        return text

    def get_state(self, key: str) -> JsonValue:
        value: JsonValue = json.loads(self._db.value("SELECT value FROM state WHERE key = ?", key) or "null")
        return value

    def set_state(self, key: str, value: JsonValue) -> None:
        self._db.run("REPLACE INTO state VALUES (?, ?)", key, json.dumps(value))

    def _drop_unused_texts(self, arriving: str) -> None:
        used = set(_DIGEST.findall(arriving))
        for stamp in self.attempts():
            used.update(_DIGEST.findall(unpack(self._db.value("SELECT packed FROM attempts WHERE id = ?", stamp.id))))
        unused = [(digest,) for (digest,) in self._db.run("SELECT digest FROM texts") if digest not in used]
        self._db.run_many("DELETE FROM texts WHERE digest = ?", unused)

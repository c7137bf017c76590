"""Work in progress: attempts, their large texts and the front ends' state. None of it is exported or frozen."""

import hashlib
import json
import time

from pydantic import JsonValue

from solvita.core.errors import StoreError
from solvita.knowledge.database import Database, pack, unpack
from solvita.knowledge.records import AttemptStamp, SavedAttempt


def digest_of(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:32]


class Desk:
    def __init__(self, db: Database) -> None:
        self._db = db

    def load_attempt(self, problem_id: str) -> SavedAttempt | None:
        rows = self._db.run("SELECT * FROM attempts WHERE id = ?", problem_id)
        return SavedAttempt(**rows[0]) if rows else None

    def save_attempt(self, problem_id: str, document: str) -> int:
        """Returns the new revision. Load and save in one transaction, or another process may come between."""
        revision: int = self._db.value(
            """INSERT INTO attempts VALUES (?, 1, ?, ?) ON CONFLICT (id) DO UPDATE
               SET revision = revision + 1, updated = excluded.updated, document = excluded.document
               RETURNING revision""",
            problem_id,
            time.time(),
            document,
        )
        return revision

    def attempts(self) -> list[AttemptStamp]:
        """Newest first. Reads only an index, so it can be polled."""
        rows = self._db.run("SELECT id, revision, updated FROM attempts ORDER BY updated DESC")
        return [AttemptStamp(**row) for row in rows]

    def put_text(self, text: str) -> str:
        digest = digest_of(text)
        if not self._db.run("SELECT 1 FROM texts WHERE digest = ?", digest):
            self._db.run("INSERT OR IGNORE INTO texts VALUES (?, ?)", digest, pack(text))
        return digest

    def get_text(self, digest: str) -> str:
        with self._db.held():
            if (packed := self._db.value("SELECT packed FROM texts WHERE digest = ?", digest)) is None:
                raise StoreError(f"{self._db.path} has no text {digest}. Make the problem's tests again.")
            return unpack(packed)

    def get_state(self, key: str) -> JsonValue:
        value: JsonValue = json.loads(self._db.value("SELECT value FROM state WHERE key = ?", key) or "null")
        return value

    def set_state(self, key: str, value: JsonValue) -> None:
        self._db.run("REPLACE INTO state VALUES (?, ?)", key, json.dumps(value))

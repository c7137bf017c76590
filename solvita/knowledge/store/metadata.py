"""What the store records about itself."""

import json

from solvita.knowledge.records import StoreVersion
from solvita.knowledge.store import database
from solvita.knowledge.store.database import Database


class Metadata:
    """Owns the table `meta`."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def version(self) -> StoreVersion:
        meta = {row["key"]: row["value"] for row in self._db.run("SELECT key, value FROM meta")}
        return StoreVersion(format=database.FORMAT, revision=meta["revision"], content=meta["content"])

    def raise_revision(self) -> None:
        self._db.run("UPDATE meta SET value = value + 1 WHERE key = 'revision'")

    def set_content(self, digest: str, complaints: list[str]) -> None:
        """Notes which content files are loaded, and what was wrong with those that were skipped."""
        self._db.run_many("REPLACE INTO meta VALUES (?, ?)", [("content", digest), ("notices", json.dumps(complaints))])

    def content_complaints(self) -> list[str]:
        return list(json.loads(self._db.value("SELECT value FROM meta WHERE key = 'notices'")))

"""The stored lessons. The networks' tables are all made from these and from the content files."""

import hashlib
import json
from collections.abc import Iterator
from typing import NamedTuple

from solvita.knowledge.lessons import Lesson
from solvita.knowledge.store.database import Database
from solvita.knowledge.store.packing import pack, unpack


class LessonStamp(NamedTuple):
    key: str
    kind: str
    time: float


class LessonLog:
    """Owns the table `lessons`, which holds one lesson for each key and kind of change."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def get(self, key: str, kind: str) -> Lesson | None:
        with self._db.held():
            packed = self._db.value("SELECT packed FROM lessons WHERE key = ? AND kind = ?", key, kind)
            return Lesson.model_validate_json(unpack(packed)) if packed else None

    def put(self, lesson: Lesson) -> None:
        packed = pack(lesson.model_dump_json())
        self._db.run("REPLACE INTO lessons VALUES (?, ?, ?, ?)", lesson.key, lesson.change.kind, lesson.time, packed)

    def drop(self, key: str, kind: str) -> None:
        self._db.run("DELETE FROM lessons WHERE key = ? AND kind = ?", key, kind)

    def count(self, kind: str | None = None) -> int:
        return int(self._db.value("SELECT count(*) FROM lessons WHERE kind = coalesce(?, kind)", kind))

    def latest_time(self) -> float:
        return self._db.value("SELECT max(time) FROM lessons") or 0

    def under(self, key: str) -> list[LessonStamp]:
        """The lessons whose key is `key` or `key/...`."""
        # "0" follows "/", so the range holds exactly the keys under this one.
        query = "SELECT key, kind, time FROM lessons WHERE key = ?1 OR (key >= ?1 || '/' AND key < ?1 || '0')"
        return [LessonStamp(*row) for row in self._db.run(query, key)]

    def was_retracted(self, lesson: Lesson) -> bool:
        """Whether a retraction that is no older covers its key."""
        parts = lesson.key.split("/")
        above = json.dumps(["/".join(parts[: end + 1]) for end in range(len(parts))])
        query = "SELECT time FROM lessons WHERE key IN (SELECT value FROM json_each(?)) AND kind = 'retraction'"
        return any(row["time"] >= lesson.time for row in self._db.run(query, above))

    def json_lines(self) -> Iterator[str]:
        """Oldest first, and one in memory at a time. Use it inside a transaction."""
        for (number,) in self._db.run("SELECT rowid FROM lessons ORDER BY time, key"):
            yield unpack(self._db.value("SELECT packed FROM lessons WHERE rowid = ?", number))

    def fingerprint(self) -> str:
        """Of the keys and changes in their order, but not of their times."""
        digest = hashlib.sha256()
        with self._db.held():
            for key, packed in self._db.run("SELECT key, packed FROM lessons ORDER BY time, key, kind"):
                digest.update(json.dumps([key, json.loads(unpack(packed))["change"]], sort_keys=True).encode())
        return digest.hexdigest()[:12]

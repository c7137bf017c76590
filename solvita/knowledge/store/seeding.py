"""Keeps the store in step with the content files. What was learned is kept by id, so it outlives an upgrade."""

import hashlib
import json
import time
from importlib.resources.abc import Traversable

from solvita.core.events import Notice, emit
from solvita.knowledge.lessons import FILE_KEY_PREFIX, Change, NewItem
from solvita.knowledge.records import Origin
from solvita.knowledge.store import content_files
from solvita.knowledge.store.ledger import Ledger


def seed(ledger: Ledger, user_folder: Traversable) -> None:
    db = ledger.db
    folders: dict[Origin, Traversable] = {"shipped": content_files.shipped(), "user": user_folder}
    digest = _digest(folders)
    stored = "SELECT value FROM meta WHERE key = 'content'"
    if db.value(stored) != digest:
        with db.transaction():
            if db.value(stored) != digest:
                complaints = _replace_content(ledger, folders)
                db.run_many(
                    "REPLACE INTO meta VALUES (?, ?)", [("content", digest), ("notices", json.dumps(complaints))]
                )
    for complaint in json.loads(db.value("SELECT value FROM meta WHERE key = 'notices'")):
        emit(Notice(complaint))


def _digest(folders: dict[Origin, Traversable]) -> str:
    digest = hashlib.sha256()
    for origin, folder in folders.items():
        for file in content_files.files_in(folder):
            try:
                data = file.read_bytes()
            except OSError as error:
                data = str(error).encode()  # Reading the folder will name the file.
            digest.update(f"{origin} {file.name!r} {len(data)} ".encode() + data)
    return digest.hexdigest()[:16]


def _replace_content(ledger: Ledger, folders: dict[Origin, Traversable]) -> list[str]:
    db = ledger.db
    complaints: list[str] = []
    by_key: dict[str, tuple[Origin, dict[str, Change]]] = {}
    for origin, folder in folders.items():
        changes, bad_files = content_files.read_folder(folder)
        complaints += bad_files
        for key, change in changes:
            # The user's file takes the place of a shipped one of the same name.
            if key not in by_key or by_key[key][0] != origin:
                by_key[key] = origin, {}
            by_key[key][1][change.kind] = change

    created = {row[0]: row[1] for row in db.run("DELETE FROM items WHERE origin != 'learned' RETURNING id, created")}
    for (node,) in db.run("DELETE FROM nodes WHERE origin != 'learned' RETURNING id"):
        db.run("DELETE FROM links WHERE node = ?", node)
    db.run("DELETE FROM problems WHERE origin != 'learned'")
    for item in created:
        ledger.tagger.drop(f"seed/{FILE_KEY_PREFIX}{item}")
    now = time.time()
    for key, (origin, kinds) in by_key.items():
        for change in kinds.values():
            when = created.get(change.entry.id, now) if isinstance(change, NewItem) else now
            ledger.put(f"seed/{key}" if change.kind == "tags" else key, when, change, origin)
    ledger.settle()
    return complaints

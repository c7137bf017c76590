"""Keeps the store in step with the content files. What was learned is kept by id, so it outlives an upgrade."""

import hashlib
import time
from importlib.resources.abc import Traversable

from solvita.core.events import Notice, emit
from solvita.knowledge.learning.ledger import Ledger
from solvita.knowledge.lessons import FILE_KEY_PREFIX, Change, NewItem
from solvita.knowledge.networks import Networks
from solvita.knowledge.records import Origin
from solvita.knowledge.store import content_files


def load_content_files(networks: Networks, ledger: Ledger, user_folder: Traversable) -> None:
    folders: dict[Origin, Traversable] = {"shipped": content_files.shipped(), "user": user_folder}
    digest, metadata = _digest(folders), networks.metadata
    if metadata.version().content != digest:
        with networks.db.transaction():
            if metadata.version().content != digest:  # Another process may have just done it.
                complaints = _replace_content(networks, ledger, folders)
                metadata.set_content(digest, complaints)
    for complaint in metadata.content_complaints():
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


def _replace_content(networks: Networks, ledger: Ledger, folders: dict[Origin, Traversable]) -> list[str]:
    complaints: list[str] = []
    origins: dict[str, Origin] = {}
    changes_by_key: dict[str, dict[str, Change]] = {}
    for origin, folder in folders.items():
        changes, bad_files = content_files.read_folder(folder)
        complaints += bad_files
        for key, change in changes:
            # The user's file takes the place of a shipped one of the same name.
            if origins.get(key) != origin:
                origins[key], changes_by_key[key] = origin, {}
            changes_by_key[key][change.kind] = change

    created = networks.items.drop_file_content()
    networks.graph.drop_file_content()
    for item in created:
        networks.tagger.drop(f"seed/{FILE_KEY_PREFIX}{item}")
    now = time.time()
    for key, kinds in changes_by_key.items():
        for change in kinds.values():
            when = created.get(change.entry.id, now) if isinstance(change, NewItem) else now
            ledger.put(f"seed/{key}" if change.kind == "tags" else key, when, change, origins[key])
    ledger.settle()
    return complaints

"""One SQLite file, shared by threads and processes."""

import sqlite3
import threading
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from solvita.core.errors import BadInput, StoreError

APPLICATION_ID = int.from_bytes(b"Solv")
FORMAT = 2
WAIT_SECONDS = 120


class Database:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.rollbacks = 0
        """What was copied into memory before a rollback may never have been stored."""
        self._lock = threading.RLock()
        try:
            with self.held(), ExitStack() as on_failure:
                path.parent.mkdir(parents=True, exist_ok=True)
                self._connection = sqlite3.connect(
                    path, timeout=WAIT_SECONDS, isolation_level=None, check_same_thread=False
                )
                on_failure.callback(self._connection.close)
                self._connection.row_factory = sqlite3.Row
                if self._format() < FORMAT:
                    self._migrate()
                on_failure.pop_all()
        except OSError as error:
            raise self._explained(error) from error

    def close(self) -> None:
        with self.held():
            self._connection.close()

    @contextmanager
    def held(self) -> Iterator[None]:
        """Keeps other threads out, and puts SQLite's failures into words."""
        with self._lock:
            try:
                yield
            except (sqlite3.ProgrammingError, sqlite3.IntegrityError):
                raise
            except (sqlite3.DatabaseError, zlib.error) as error:
                raise self._explained(error) from error

    @contextmanager
    def transaction(self, write: bool = True) -> Iterator[None]:
        """All or nothing. An inner block that fails is undone alone. Without `write`, one steady view to read."""
        with self.held():
            inner = self._connection.in_transaction
            self.run("SAVEPOINT inner" if inner else "BEGIN IMMEDIATE" if write else "BEGIN")
            try:
                yield
                self.run("RELEASE inner" if inner else "COMMIT")
            except BaseException:
                self.rollbacks += write
                if self._connection.in_transaction:
                    for sql in ("ROLLBACK TO inner", "RELEASE inner") if inner else ("ROLLBACK",):
                        self.run(sql)
                raise

    def run(self, sql: str, *values: object) -> list[sqlite3.Row]:
        with self.held():
            try:
                return self._connection.execute(sql, values).fetchall()
            except UnicodeEncodeError as error:
                raise BadInput(
                    f"{error.object[:100]!r} is not UTF-8 text. Type it again, or rename the file that it came from."
                ) from error

    def run_many(self, sql: str, rows: Iterable[tuple[object, ...]]) -> None:
        with self.held():
            self._connection.executemany(sql, rows)

    def value(self, sql: str, *values: object) -> Any:
        """The first column of the first row, or None."""
        rows = self.run(sql, *values)
        return rows[0][0] if rows else None

    def copy_to(self, path: Path) -> None:
        """A whole copy of what is committed, safe while others write."""
        if path.exists():
            raise BadInput(f"{path} already exists. Name a new file for the copy of the store.")
        partial = path.with_name(f"{path.name}.partial")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.unlink(missing_ok=True)
            with (
                closing(sqlite3.connect(self.path, timeout=WAIT_SECONDS)) as source,
                closing(sqlite3.connect(partial)) as copy,
            ):
                source.backup(copy)
            partial.replace(path)
        except (OSError, sqlite3.DatabaseError) as error:
            raise StoreError(f"Cannot copy {self.path} to {path}: {error}. Check the folder and disk.") from error

    def _format(self) -> int:
        ((owner, found, tables),) = self.run(
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        )
        if tables and owner != APPLICATION_ID:
            raise StoreError(f"{self.path} is not a Solvita store. Move it away, or name another home folder.")
        if found > FORMAT:
            raise StoreError(
                f"{self.path} was written by a newer Solvita (format {found}; this one reads {FORMAT}). "
                "Upgrade Solvita, or name another home folder."
            )
        return int(found)

    def _migrate(self) -> None:
        import sqlite_utils
        from filelock import FileLock

        from solvita.knowledge.store import migrations

        # SQLite does not wait for a lock when it changes the journal mode, so first openers take turns here.
        with FileLock(self.path.with_suffix(".lock"), timeout=WAIT_SECONDS):
            self.run("PRAGMA journal_mode = WAL")
            with self.transaction():
                found = self._format()
                if 0 < found < FORMAT:
                    backup = self.path.with_suffix(f".format-{found}.backup")
                    backup.unlink(missing_ok=True)
                    self.copy_to(backup)
                migrations.MIGRATIONS.apply(sqlite_utils.Database(self._connection, execute_plugins=False))

    def _explained(self, error: Exception) -> StoreError:
        name = getattr(error, "sqlite_errorname", "")
        if isinstance(error, TimeoutError) or name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
            return StoreError(f"{self.path} is locked by another process. Let it finish, and try again.")
        if isinstance(error, OSError) or name.startswith(
            ("SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_FULL", "SQLITE_IOERR", "SQLITE_PERM")
        ):
            return StoreError(f"Cannot use {self.path}: {error}. Check the folder's permissions and free space.")
        if isinstance(error, zlib.error) or name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            return StoreError(f"{self.path} is damaged ({error}). Restore a copy, or move it away to start afresh.")
        return StoreError(
            f"SQLite {sqlite3.sqlite_version} failed on {self.path}: {error}. "
            "Solvita needs SQLite 3.35 or later, with FTS5 and JSON."
        )

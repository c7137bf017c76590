"""Export files: a header line, then one lesson a line, as JSON. A name that ends in .gz is compressed."""

import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal

from pydantic import ValidationError

from solvita.core.errors import BadInput
from solvita.core.text import encoding_of
from solvita.knowledge.lessons import Lesson
from solvita.knowledge.store import content_files
from solvita.knowledge.store.database import Database
from solvita.knowledge.store.lesson_log import LessonLog
from solvita.problem.model import Record

FORMAT = 1


class ExportHeader(Record):
    solvita: Literal["knowledge"]
    format: int
    lessons: int


def export_lessons(db: Database, log: LessonLog, user_folder: Path, path: Path) -> int:
    if path.exists() and not _may_replace(path):
        raise BadInput(f"{path} exists and is not a Solvita export. Name another file.")
    # The user's own files travel too, so that the rewards of their skills have something to belong to.
    written = max((Path(str(file)).stat().st_mtime for file in content_files.files_in(user_folder)), default=0)
    own = [Lesson(key=key, time=written, change=change) for key, change in content_files.read_folder(user_folder)[0]]
    partial = path.parent / f"{path.name}.partial"
    try:
        with db.transaction(write=False), (gzip.open if path.suffix == ".gz" else open)(partial, "wb") as file:
            header = ExportHeader(solvita="knowledge", format=FORMAT, lessons=len(own) + log.count())
            for record in (header, *own):
                file.write(f"{record.model_dump_json()}\n".encode())
            for line in log.json_lines():
                file.write(f"{line}\n".encode())
        partial.replace(path)
    except OSError as error:
        raise BadInput(f"Cannot write {path}: {error.strerror}. Check the path.") from error
    finally:
        with suppress(OSError):
            partial.unlink()
    return header.lessons


def read_lessons(path: Path) -> Iterator[Lesson]:
    lines = _lines(path)
    header = _header(path, next(lines, ""))
    if header.format > FORMAT:
        raise BadInput(f"{path} was exported by a newer Solvita. Upgrade Solvita to import it.")
    count = 0
    for count, line in enumerate(filter(str.strip, lines), 1):
        try:
            yield Lesson.model_validate_json(line)
        except ValidationError as error:
            cause = error.errors()[0]["msg"]
            raise BadInput(f"Lesson {count} of {path} is damaged ({cause}). Export it again.") from error
    if count != header.lessons:
        raise BadInput(f"{path} holds {count} of its {header.lessons} lessons. Export it again.")


def _lines(path: Path) -> Iterator[str]:
    try:
        with path.open("rb") as file:
            stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
            # A byte that is not text becomes half a surrogate pair, which no lesson can hold.
            yield from io.TextIOWrapper(stream, encoding_of(stream.peek(4)[:4]), "surrogateescape")
    except (OSError, EOFError, UnicodeError, zlib.error) as error:
        raise BadInput(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}. Check the file.") from error


def _header(path: Path, line: str) -> ExportHeader:
    try:
        return ExportHeader.model_validate_json(line)
    except ValidationError as error:
        raise BadInput(f"{path} is not a Solvita export. Make one with `solvita knowledge export`.") from error


def _may_replace(path: Path) -> bool:
    if not path.is_file():
        return False
    first = next(_lines(path), "")
    return not first or first.startswith('{"solvita":"knowledge"')

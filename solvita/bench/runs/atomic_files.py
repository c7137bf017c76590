"""Files that stay whole when the process is killed."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from solvita.core.errors import BadInput, StoreError

M = TypeVar("M", bound=BaseModel)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise StoreError(f"Cannot write {path}: {error.strerror}. Check the folder and its free space.") from error


def write_whole(path: Path, text: str) -> None:
    partial = path.with_name(f"{path.name}.partial")
    with writing(path):
        partial.write_bytes(text.encode(errors="surrogatepass"))
        partial.replace(path)


def append_line(path: Path, line: str) -> None:
    with writing(path), path.open("a+b") as file:
        if file.tell():
            file.seek(-1, 2)
            if file.read(1) != b"\n":  # half a line, from a writer that was killed
                file.seek(0)
                file.truncate(file.read().rfind(b"\n") + 1)
        file.write(line.encode() + b"\n")


def read_lines(path: Path, kind: type[M]) -> list[M]:
    """The records of a JSONL file, if there is one. A last line that was never finished does not count."""
    lines = path.read_bytes().split(b"\n")[:-1] if path.is_file() else []
    return [parse(line, kind, f"Line {at} of {path}") for at, line in enumerate(lines, 1) if line.strip()]


def parse(data: bytes, kind: type[M], place: str) -> M:
    try:
        return kind.model_validate_json(data)
    except ValidationError as error:
        raise BadInput(f"{place} is damaged ({error.errors()[0]['msg']}). Delete it, and run again.") from error

"""Finds and reads the files of a problem's folder."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import as_text, decode, encoding_of, read_bytes
from solvita.problem.max_sizes import PAGE_LIMIT
from solvita.problem.model import Test


def entries(folder: Path) -> list[Path]:
    """In natural order (2 before 10), without hidden files. A folder that is not there has none."""
    try:
        found = [path for path in folder.iterdir() if not path.name.startswith(".")] if folder.is_dir() else []
    except OSError as error:
        raise BadInput(f"Cannot read {folder}: {error.strerror}. Check its permissions.") from error
    return sorted(found, key=lambda path: re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.lower()))


def child(folder: Path, *names: str) -> Path | None:
    """The first of these names that is there, in any letter case."""
    found = {path.name.lower(): path for path in entries(folder)}
    return next((found[name] for name in names if name in found), None)


def inside(path: Path, root: Path) -> Path:
    """Problems come from strangers, and a link in one must not turn the user's own files into a statement or a test."""
    if not path.resolve().is_relative_to(root.resolve()):
        raise BadInput(f"{path} is a link that leads out of {root}. Put the file itself there.")
    return path


def tests_in(folder: Path, read: Callable[[Path], str], prefix: str = "") -> Iterator[Test]:
    """Each NAME.in with its NAME.ans or NAME.out, read only when it is reached. Folders inside are groups."""
    paths = entries(folder)
    answers = {
        path.stem.lower(): path for suffix in (".out", ".ans") for path in paths if path.suffix.lower() == suffix
    }
    for path in paths:
        if path.is_dir():
            if not folder.resolve().is_relative_to(path.resolve()):
                yield from tests_in(path, read, f"{prefix}{path.name}/")
        elif path.suffix.lower() == ".in":
            answer = answers.get(path.stem.lower())
            yield Test(name=prefix + path.stem, input=read(path), output=read(answer) if answer else None)


def read_jury_data(path: Path) -> str:
    """A package's test is taken as it is, spaces and all."""
    return decode(read_bytes(path))


def read_document(path: Path) -> tuple[str, list[str]]:
    return decode_document(read_bytes(path, PAGE_LIMIT), str(path))


def decode_document(data: bytes, name: str, declared: str | None = None) -> tuple[str, list[str]]:
    """A statement's or a page's text, with a note when its encoding had to be guessed."""
    encoding = encoding_of(data)
    if encoding.startswith("utf"):
        text = as_text(data, name, encoding)
        return text, ["Some characters could not be decoded, and are shown as \ufffd."] if "\ufffd" in text else []
    in_page = re.search(rb"<meta[^>]{0,200}charset=[\"']?([\w-]+)", data[:4096], re.I)
    declared = declared or (in_page[1].decode() if in_page else "")
    if re.fullmatch(r"windows-125[0-8]|koi8-[ru]|shift.jis|euc-(jp|kr)|gbk|gb2312|big5|iso-8859-[25]", declared, re.I):
        return as_text(data, name, declared), []
    note = f"The text is not UTF-8 and was read as {encoding.title()}. If letters look wrong, save it as UTF-8."
    return as_text(data, name, encoding), [note]

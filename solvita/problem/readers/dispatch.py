"""Tells what kind of source a problem comes in, and hands it to that kind's reader."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import check_size, plain_lines, plain_spaces, read_stream
from solvita.languages import SOURCE_SUFFIXES
from solvita.problem.max_sizes import PAGE_LIMIT, STATEMENT_LIMIT
from solvita.problem.model import Problem
from solvita.problem.readers.directory import is_archive, read_archive, read_directory
from solvita.problem.readers.files import decode_document, read_document
from solvita.problem.readers.pasted import read_pasted

_HTML = re.compile(
    r"\s*<(?:!doctype|!--(?>.*?-->)\s*<|\?xml|(?:html|head|body|meta|div|span|section|article|main|h1|p)[\s>])",
    re.I | re.S,
)
_MHTML = re.compile(r"From: .*Saved by|MIME-Version:")
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*["}]|\s*\[\s*\]\s*\Z')


def read_problems(source: str) -> list[Problem]:
    """A package, a folder, a zip, a file, a URL, or `-` for standard input. A contest gives several problems."""
    if source == "-":
        text, notes = decode_document(read_stream(sys.stdin.buffer, "The input", PAGE_LIMIT), "The input")
        return _with_origin_and_notes(parse_text(text), notes)
    if re.match(r"https?://", source, re.I):
        from solvita.problem.readers.url import fetch

        url, text, notes = fetch(source)
        return _with_origin_and_notes(parse_text(text, url), notes)
    if not os.path.exists(os.path.expanduser(source)):
        raise BadInput(f"There is no file or folder {source[:200]!r}. Give a problem's path, URL or id.")
    path = Path(os.path.expanduser(source)).resolve()
    if re.search(r"[\ud800-\udfff]", str(path)):
        raise BadInput(f"The path {str(path)!a} is not UTF-8 text, so it cannot be stored. Rename it.")
    if path.is_dir() or is_archive(path):
        with _bounded_nesting():
            return [read_directory(path, path)] if path.is_dir() else read_archive(path)
    if path.suffix.lower() in SOURCE_SUFFIXES:
        raise BadInput(f"{source} is a program, not a problem. Name the problem first, then the solution.")
    text, notes = read_document(Path(os.path.expanduser(source)))
    try:
        return _with_origin_and_notes(_parse(text, None, path.suffix.lower()), notes, path)
    except BadInput as error:
        raise BadInput(f"{source}: {error}") from error


def parse_text(text: str, url: str | None = None) -> list[Problem]:
    """A paste: text, Markdown, HTML or Competitive Companion's JSON. `url` is where a page came from."""
    check_size(len(text), "The text", PAGE_LIMIT)
    return _parse(plain_spaces(plain_lines(text)), url, "")


def _parse(text: str, url: str | None, suffix: str) -> list[Problem]:
    # The readers of pages and JSON are slow to import.
    if suffix == ".json" or _JSON.match(text):
        from solvita.problem.readers.companion import load_json, read_companion

        return read_companion(load_json(text))
    if _MHTML.match(text):
        from solvita.problem.readers.web_page import unpack_mhtml

        text, url = unpack_mhtml(text)
        suffix = ".html"
    if suffix in (".html", ".htm") or (suffix != ".md" and _HTML.match(text)):
        from solvita.problem.readers.web_page import read_page

        with _bounded_nesting():
            return read_page(text, url)
    check_size(len(text), "The statement", STATEMENT_LIMIT)
    return [problem.model_copy(update={"url": url}) for problem in read_pasted(text)]


def _with_origin_and_notes(
    problems: list[Problem], notes: Iterable[str] = (), origin: Path | None = None
) -> list[Problem]:
    where = str(origin) if origin else None
    return [problem.model_copy(update={"origin": where, "notes": (*problem.notes, *notes)}) for problem in problems]


@contextmanager
def _bounded_nesting() -> Iterator[None]:
    try:
        yield
    except RecursionError as error:
        raise BadInput("The problem's markup is nested too deeply to read. Paste its text instead.") from error

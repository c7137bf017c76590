"""The one place where users' bytes become text."""

import codecs
import hashlib
import re
from pathlib import Path
from typing import BinaryIO

from solvita.core.errors import BadInput

MB = 1 << 20
FILE_LIMIT = 256 * MB

_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_NOT_TEXT = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a zip archive or an office document",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x7fELF": "a compiled program",
    b"{\\rtf": "a rich-text document",
}
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f]")
_OTHER_SURROGATES = re.compile("[\ud800-\udc7f\udd00-\udfff]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")


def encoding_of(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 where the bytes show it, else the likelier of Windows-1251 and Windows-1252."""
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > min(len(data), 4096) / 16 + 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    if data.isascii():
        return "utf-8"
    start = re.search(rb"[\x80-\xff]", data)
    excerpt = data[max(start.start() - 1, 0) :][:MB] if start else b""
    as_utf8 = excerpt.decode("utf-8", "replace")
    # A few stray bytes do not make a UTF-8 file a legacy one.
    if 2 * as_utf8.count("\ufffd") <= len(re.findall("[^\x00-\x7f\ufffd]", as_utf8)):
        return "utf-8"
    # Cyrillic words are made of high bytes alone; Western words have one here and there.
    cyrillic = len(re.findall(rb"[\xc0-\xff]{3}", excerpt))
    western = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", excerpt))
    return "windows-1251" if cyrillic > western else "windows-1252"


def decode(data: bytes, encoding: str | None = None) -> str:
    """Text with plain line ends and no byte-order mark. It never fails."""
    return plain_lines(data.decode(encoding or encoding_of(data), "replace"))


def exact_bytes(text: str) -> bytes:
    """UTF-8, except that the bytes which `surrogateescape` hid in the text come out again as they were."""
    return _OTHER_SURROGATES.sub("?", text).encode(errors="surrogateescape")


def plain_lines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def plain_spaces(text: str) -> str:
    """Undoes what web pages and word processors do to spaces."""
    return text if text.isascii() else _INVISIBLE.sub("", _ODD_SPACES.sub(" ", text))


def read_stream(stream: BinaryIO, name: str, limit: int) -> bytes:
    data = bytearray()
    while chunk := stream.read(MB):
        data += chunk
        check_size(len(data), name, limit)
    return bytes(data)


def check_size(size: int, name: str, limit: int) -> None:
    if size > limit:
        raise BadInput(f"{name} is larger than the limit of {limit / MB:g} MB. Check that it is the right one.")


def read_bytes(path: Path, limit: int = FILE_LIMIT) -> bytes:
    try:
        with path.open("rb") as stream:
            check_size(path.stat().st_size, str(path), limit)
            return read_stream(stream, str(path), limit)
    except OSError as error:
        raise BadInput(f"Cannot read {path}: {error.strerror}. Check the path.") from error


def as_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """What a person meant by these bytes, or BadInput when they are not text."""
    kind = next((kind for mark, kind in _NOT_TEXT.items() if data.startswith(mark)), None)
    text = "" if kind else decode(data, encoding)
    if kind or "\0" in text:
        raise BadInput(f"{name} is {kind or 'binary data'}, not plain text. Save or paste its content as text.")
    return plain_spaces(text).removesuffix("\x1a")


def read_text(path: Path, limit: int = FILE_LIMIT) -> str:
    """A file as a person saved it: in any usual encoding, with any line ends, perhaps with non-breaking spaces."""
    return as_text(read_bytes(path, limit), str(path))


def shorten(text: str, limit: int = 2000) -> str:
    """The start and end of `text` in about `limit` characters, saying how much is left out."""
    if len(text) <= limit:
        return text
    head, tail = limit * 3 // 4, limit // 4
    return f"{text[:head]} … [{len(text) - head - tail:,} characters left out] … {text[len(text) - tail :]}"


def capitalised(said: object) -> str:
    """Unlike `str.capitalize`, it leaves the other letters alone."""
    text = str(said)
    return text[:1].upper() + text[1:]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def digest_of(text: str) -> str:
    """The name under which a text is stored."""
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:32]


def short_digest(*parts: object) -> str:
    """Names a combination of plain values."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]

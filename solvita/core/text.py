"""The one place where users' bytes become text."""

from pathlib import Path

from solvita.core.errors import BadInput


def decode(data: bytes) -> str:
    """Text with plain line ends and no byte-order mark."""
    return data.decode("utf-8-sig", "replace").replace("\r\n", "\n")


def read_text(path: Path) -> str:
    try:
        return decode(path.read_bytes())
    except OSError as error:
        raise BadInput(f"Cannot read {path}: {error.strerror}. Check the path.") from error


def shorten(text: str, limit: int = 2000) -> str:
    """The start and end of `text` in about `limit` characters, saying how much is left out."""
    if len(text) <= limit:
        return text
    head, tail = limit * 3 // 4, limit // 4
    return f"{text[:head]} … [{len(text) - head - tail:,} characters left out] … {text[len(text) - tail :]}"

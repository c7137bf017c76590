"""Large inputs and answers on disk. Losing them costs only the time to make them again."""

import contextlib
import os
from collections.abc import Mapping
from pathlib import Path

from solvita.core.errors import SandboxError
from solvita.core.text import digest_of


class TextCache:
    def __init__(self, folder: Path, limit_mb: int) -> None:
        self._folder = folder
        self._limit = limit_mb << 20

    def get(self, digest: str) -> str | None:
        path = self._folder / digest
        try:
            text = path.read_bytes().decode(errors="surrogatepass")
            os.utime(path)
        except (OSError, UnicodeDecodeError):
            return None
        return text if digest_of(text) == digest else None

    def put(self, texts: Mapping[str, str]) -> None:
        """By digest. The least recently used go when the folder is full."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            for digest, text in texts.items():
                partial = self._folder / f"{digest}.{os.getpid()}.partial"
                partial.write_bytes(text.encode(errors="surrogatepass"))
                partial.replace(self._folder / digest)
        except OSError as error:
            raise SandboxError(f"Cannot use the cache {self._folder}: {error.strerror}. Set SOLVITA_CACHE.") from error
        with contextlib.suppress(FileNotFoundError):  # another process is trimming too
            self._trim()

    def _trim(self) -> None:
        entries = sorted(os.scandir(self._folder), key=lambda entry: entry.stat().st_mtime)
        excess = sum(entry.stat().st_size for entry in entries) - self._limit
        for entry in entries:
            if excess <= 0:
                break
            excess -= entry.stat().st_size
            os.unlink(entry.path)

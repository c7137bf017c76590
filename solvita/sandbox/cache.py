"""Compiler output on disk, shared by every Solvita of this user."""

import asyncio
import contextlib
import os
from collections.abc import Awaitable, Callable
from pathlib import Path

from filelock import FileLock, Timeout

from solvita.core.errors import SandboxError


class CompileCache:
    def __init__(self, folder: Path, limit_mb: int) -> None:
        self._folder = folder
        self._limit = limit_mb << 20

    async def get(self, key: str, build: Callable[[], Awaitable[bytes]]) -> bytes:
        """What `build` gave for this key. Of all who ask at once, in any process, one builds."""
        path = self._folder / f"{key}.built"
        try:
            # Locks are shared by a key's first letters, so that they do not pile up.
            lock = FileLock(self._folder / f"{key[:2]}.lock")
            while (data := _read(path)) is None:
                try:
                    with lock.acquire(blocking=False):
                        if not path.exists():
                            return self._keep(path, await build())
                except Timeout:
                    await asyncio.sleep(0.02)
            return data
        except OSError as error:
            raise SandboxError(f"Cannot use the cache {self._folder}: {error.strerror}. Set SOLVITA_CACHE.") from error

    def _keep(self, path: Path, data: bytes) -> bytes:
        partial = path.with_name(f"{path.name[:2]}.partial")
        partial.write_bytes(data)
        partial.replace(path)
        with contextlib.suppress(FileNotFoundError):  # another process is trimming too
            entries = sorted(
                (entry.stat().st_mtime, entry.stat().st_size, entry) for entry in self._folder.glob("*.built")
            )
            excess = sum(size for _, size, _ in entries) - self._limit
            for _, size, entry in entries:
                if excess <= 0:
                    break
                entry.unlink()
                excess -= size
        return data


def _read(path: Path) -> bytes | None:
    try:
        os.utime(path)
        return path.read_bytes()
    except FileNotFoundError:
        return None

"""What a back end must provide, and the files that both are built from."""

import hashlib
import importlib.util
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Protocol

from solvita.languages import Language, Requirement
from solvita.sandbox.wire import SupervisorPipes

SOURCES = Path(str(files("solvita.sandbox_images")))
SYSTEM_PATHS = (
    *(f"{prefix}/{folder}" for prefix in ("", "/usr") for folder in ("bin", "lib", "lib64")),
    *("/usr/libexec", "/usr/include", "/etc/ld.so.cache", "/dev/urandom", "/dev/random"),
)


class Backend(Protocol):
    """Making one checks that it can work, and raises SandboxError if not. Every method may block."""

    name: str
    identity: str
    """Changes whenever a compiled program would."""
    toolchain_folder: str
    """The folder, as programs see it, that holds `include` and the precompiled headers."""

    def tool(self, language: Language) -> str:
        """The path of its compiler or interpreter, as programs see it."""

    def connect(self, workers: int) -> SupervisorPipes: ...

    def install(self, requirement: Requirement) -> None:
        """See that later connections have it, or raise NotInstalled with the remedy."""

    def remedy(self, requirement: Requirement) -> str:
        """A sentence on how it gets installed."""

    def precompile(self, flags: str, standard: int) -> None:
        """Prepare a precompiled header. `flags` is the name of a file in sandbox_images/flags."""


@cache
def source_files() -> dict[str, bytes]:
    found = [SOURCES / "Dockerfile", SOURCES / "prepare.sh", *SOURCES.glob("flags/*"), *SOURCES.glob("supervisor/*")]
    # Importing p2d is slow, and only its copy of testlib is wanted.
    p2d = importlib.util.find_spec("p2d")
    assert p2d and p2d.origin
    testlib = Path(p2d.origin).parent / "testlib" / "testlib.h"
    sources = {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in sorted(found)}
    return {**sources, "testlib.h": testlib.read_bytes()}


def fingerprint(*details: object, supervisor: bool = False) -> str:
    """Of the sources. Without the supervisor's, it stays the same for as long as compiled programs do."""
    texts = [text for name, text in source_files().items() if supervisor or not name.startswith("supervisor/")]
    return hashlib.sha256(b"".join(texts) + repr(details).encode()).hexdigest()[:12]

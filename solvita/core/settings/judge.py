import os
import shlex
import tomllib
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PositiveInt

from solvita.core.settings.section import Section


def _from_digits(value: object) -> object:
    """`--set` gives text, which pydantic converts for an int but not for a Literal."""
    return int(value) if isinstance(value, str) and value.isdecimal() else value


def _listed(value: object) -> object:
    """`--set` gives a TOML list as text."""
    is_list = isinstance(value, str) and value.startswith("[")
    return tomllib.loads(f"value = {value}")["value"] if is_list else value


def _words(value: object) -> object:
    value = _listed(value)
    return shlex.split(value) if isinstance(value, str) else value


def _folders(value: object) -> object:
    value = _listed(value)
    return list(filter(None, str(value).split(os.pathsep))) if isinstance(value, str | Path) else value


def _absolute(folder: Path) -> Path:
    return Path(os.path.expanduser(folder)).absolute()


def _flag(flag: str) -> str:
    if flag.startswith(("-I", "-isystem", "-iquote")):
        raise ValueError(f"the compiler cannot see your folders, so name that of {flag} in judge.include_dirs")
    if "\0" in flag:
        raise ValueError("a flag cannot hold a NUL character")
    return flag


_Flags = Annotated[tuple[Annotated[str, AfterValidator(_flag)], ...], BeforeValidator(_words)]


class JudgeSettings(Section):
    """How programs are built and run."""

    standard: Annotated[Literal[17, 20, 23], BeforeValidator(_from_digits)] = 20
    """The C++ standard. A source that builds only as C++17 is built so, with a notice."""
    include_dirs: Annotated[tuple[Annotated[Path, AfterValidator(_absolute)], ...], BeforeValidator(_folders)] = ()
    """Folders of your own headers and Python modules, as in `["~/ac-library"]`. See [Libraries](libraries.md)."""
    flags: _Flags = ()
    """More compiler flags for every C and C++ build but a testlib program's, as in `["-O3"]`."""
    debug_flags: _Flags = ()
    """More still for `solvita run`, as in `["-DDEBUG", "-Wshadow"]`."""
    time_factors: dict[str, Annotated[float, Field(ge=1, le=20)]] = {}
    """How many times the time limit a language gets, such as `{ python = 3 }`. Unless named, Java gets 2, others 1."""
    output_limit_mb: PositiveInt = 64
    """More output than this is OLE."""
    cache_mb: PositiveInt = 1024
    """Compiled programs are dropped, least recently used first, past this size. So are large tests."""
    workers: PositiveInt | None = None
    """Programs run at once; by default one for each core, up to 8."""
    base_image: str = "debian:stable-slim"
    """The Debian image that the Docker sandbox is built on (`SOLVITA_BASE_IMAGE`)."""

    @property
    def build_flags(self) -> tuple[object, ...]:
        """Every setting that makes the same source another program."""
        return (self.standard, self.flags) if self.flags else (self.standard,)

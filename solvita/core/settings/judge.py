from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PositiveInt

from solvita.core.settings.section import Section


def _from_digits(value: object) -> object:
    """`--set` gives text, which pydantic converts for an int but not for a Literal."""
    return int(value) if isinstance(value, str) and value.isdecimal() else value


class JudgeSettings(Section):
    """How programs are built and run."""

    standard: Annotated[Literal[17, 20, 23], BeforeValidator(_from_digits)] = 20
    """The C++ standard. A source that builds only as C++17 is built so, with a notice."""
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
        return (self.standard,)

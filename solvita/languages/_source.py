"""A program's text, with its language."""

import hashlib
from typing import Annotated

from pydantic import AfterValidator, Field

from solvita.core.record import Record
from solvita.languages._registry import LANGUAGES, SOLVER_LANGUAGE


def _known(name: str) -> str:
    if name not in LANGUAGES:
        raise ValueError(f"there is no language {name!r}; use one of {', '.join(LANGUAGES)}")
    return name


LanguageName = Annotated[str, AfterValidator(_known), Field(json_schema_extra={"enum": [*LANGUAGES]})]


class Source(Record):
    """A program's text."""

    code: str
    language: LanguageName = SOLVER_LANGUAGE
    files: dict[str, str] = {}
    """Headers or modules that lie beside it, by file name."""

    @property
    def digest(self) -> str:
        """Names the program. Blanks at the ends of lines do not make it another one."""
        text = "\n".join(line.rstrip() for line in self.code.strip().splitlines())
        return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]

    @property
    def suffix(self) -> str:
        """What a file that holds it should end in, with the dot."""
        return LANGUAGES[self.language].suffixes[0]

"""A program's text, with its language."""

import codecs
import hashlib
import json
from typing import Annotated

from pydantic import AfterValidator, Field

from solvita.core.record import Record
from solvita.languages._encodings import UTF8, encode
from solvita.languages._files import MAIN
from solvita.languages._registry import LANGUAGES, SOLVER_LANGUAGE


def _known(name: str) -> str:
    if name not in LANGUAGES:
        raise ValueError(f"there is no language {name!r}; use one of {', '.join(LANGUAGES)}")
    return name


def _codec(name: str) -> str:
    try:
        "x".encode(name)
    except LookupError as error:
        raise ValueError(f"there is no encoding {name!r}") from error
    return codecs.lookup(name).name


LanguageName = Annotated[str, AfterValidator(_known), Field(json_schema_extra={"enum": [*LANGUAGES]})]


class Source(Record):
    """A program's text."""

    code: str
    language: LanguageName = SOLVER_LANGUAGE
    files: dict[str, str] = {}
    """The headers or modules that it uses. A name says where the file was found: `add.h`, `../lib/add.h`."""
    encodings: dict[str, Annotated[str, AfterValidator(_codec)]] = {}
    """Of the files that are not UTF-8, by name. The empty name stands for `code`."""

    def file_bytes(self, name: str = MAIN) -> bytes:
        """What one of its files holds; by default its own."""
        return encode(self.code if name == MAIN else self.files[name], self.encodings.get(name, UTF8))

    def exact_texts(self) -> tuple[str, dict[str, str]]:
        """Its code and files as a compiler must get them: `core.text.exact_bytes` gives the bytes of each."""
        texts = {name: self.file_bytes(name).decode(errors="surrogateescape") for name in (*self.files, MAIN)}
        return texts.pop(MAIN), texts

    @property
    def digest(self) -> str:
        """Names the program: its language and all its files. Blanks at the ends of lines do not make it another."""
        text = _without_end_blanks(self.code)
        # Stores name programs by this, so changing it takes a migration. A lone C++ file goes by its text alone.
        if self.files or self.language != "cpp":
            files = {name: _without_end_blanks(content) for name, content in self.files.items()}
            text = "\0" + json.dumps([self.language, text, files], sort_keys=True)
        if self.encodings:
            text += "\0" + json.dumps(self.encodings, sort_keys=True)
        return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]

    @property
    def suffix(self) -> str:
        """What a file that holds it should end in, with the dot."""
        return LANGUAGES[self.language].suffixes[0]


def _without_end_blanks(text: str) -> str:
    return "\n".join(line.rstrip() for line in text.strip().splitlines())

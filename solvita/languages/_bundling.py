"""Makes one file of a program and the files that it uses, for a judge that takes one."""

from dataclasses import replace

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._language import Bundle
from solvita.languages._registry import LANGUAGES
from solvita.languages._source import Source


def bundle_as_file(source: Source, settings: JudgeSettings) -> Bundle:
    """Each part keeps the bytes that it has in its file; `core.text.exact_bytes` gives them."""
    return LANGUAGES[source.language].bundle(*source.exact_texts(), settings)


def bundle_as_text(source: Source, settings: JudgeSettings) -> Bundle:
    """For pasting. Whatever its files' encodings were, the judge will get it as UTF-8."""
    language = LANGUAGES[source.language]
    files = {name: language.as_utf8(text) for name, text in source.files.items()}
    bundle = language.bundle(source.code, files, settings)
    return bundle if bundle.code.isascii() else replace(bundle, code=language.as_utf8(bundle.code))

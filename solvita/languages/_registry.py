"""Finds the languages: every file in this folder whose name does not start with an underscore."""

import importlib
import pkgutil
from pathlib import Path

from solvita.languages._language import Language

SOLVER_LANGUAGE = "cpp"
"""The language that the Solver writes and that skills' templates are in. It is also a Source's default."""


def _find_languages() -> dict[str, Language]:
    names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    found: list[Language] = [
        importlib.import_module(f"{__package__}.{name}").LANGUAGE for name in names if not name.startswith("_")
    ]
    found.sort(key=lambda language: (language.name != SOLVER_LANGUAGE, language.name))
    return {language.name: language for language in found}


def _any_of(words: list[str]) -> str:
    return f"{', '.join(words[:-1])} or {words[-1]}"


LANGUAGES = _find_languages()
"""By name, the Solver's first."""
BY_PRECEDENCE = sorted(LANGUAGES.values(), key=lambda language: -language.precedence)
"""The order in which to look for their signs in a text."""
SOURCE_SUFFIXES = {suffix: language for language in BY_PRECEDENCE for suffix in language.suffixes}
ANY_LANGUAGE = _any_of([language.title for language in LANGUAGES.values()])
"""For messages: "C++, C, Java, ... or Rust"."""
ANY_SUFFIX = _any_of([*dict.fromkeys(language.suffixes[0] for language in LANGUAGES.values())])

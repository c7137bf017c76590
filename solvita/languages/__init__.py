"""Everything that depends on a program's language, one file a language.

To add a language, add a file here that sets `LANGUAGE` to an instance of a `Language` subclass; rust.py is a short
example. It is found by itself. Files and folders that start with an underscore are not languages: they hold what the
languages share, and their helpers.

Other packages never compare a language's name. They ask `LANGUAGES[source.language]` for what they need to know.
"""

from solvita.languages._allowance import TimeAllowance, allowed_ms, time_allowance
from solvita.languages._bundling import bundle_as_file, bundle_as_text
from solvita.languages._language import (
    TRACE_FILE,
    CompilerWarning,
    Crash,
    Language,
    PrecompiledHeader,
    Recipe,
    Requirement,
    Toolchain,
    TracedRecipe,
    Variant,
)
from solvita.languages._outline import CONSTANT, Piece
from solvita.languages._reading import PROGRAM_LIMIT, guess_source, read_program_files, read_source, with_library_files
from solvita.languages._registry import ANY_LANGUAGE, BY_PRECEDENCE, LANGUAGES, SOLVER_LANGUAGE, SOURCE_SUFFIXES
from solvita.languages._source import LanguageName, Source

__all__ = [
    "ANY_LANGUAGE",
    "BY_PRECEDENCE",
    "CONSTANT",
    "LANGUAGES",
    "PROGRAM_LIMIT",
    "SOLVER_LANGUAGE",
    "SOURCE_SUFFIXES",
    "TRACE_FILE",
    "CompilerWarning",
    "Crash",
    "Language",
    "LanguageName",
    "Piece",
    "PrecompiledHeader",
    "Recipe",
    "Requirement",
    "Source",
    "TimeAllowance",
    "Toolchain",
    "TracedRecipe",
    "Variant",
    "allowed_ms",
    "bundle_as_file",
    "bundle_as_text",
    "guess_source",
    "read_program_files",
    "read_source",
    "time_allowance",
    "with_library_files",
]

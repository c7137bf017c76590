"""The warnings of gcc and g++ that nearly always mean a bug in a contest program. -Wall buries them in style."""

import re
from collections.abc import Iterable

from solvita.languages._language import CompilerWarning

# For each option, what must be found in the message or in the line that gcc quotes after it.
_WANTED = {
    "aggressive-loop-optimizations": "",
    "array-bounds": "array subscript",
    "bool-compare": "",
    "div-by-zero": "",
    "duplicated-cond": "",
    "empty-body": "[)e] *;",
    "format": "expects|too (?:few|many) arguments",
    "init-self": "",
    "memset-elt-size": "",
    "memset-transposed-args": "",
    "overflow": "",
    "parentheses": "assignment used as truth value|comparison in operand of|comparisons like",
    "return-local-addr": "",
    "return-type": "no return statement|control reaches end|with no value",
    "sequence-point": "",
    "shift-count-negative": "",
    "shift-count-overflow": "",
    "shift-overflow": "",
    "sizeof-array-argument": "",
    "sizeof-pointer-memaccess": "",
    "tautological-compare": "",
    "type-limits": ">= 0.? is always true",
    "uninitialized": "",
    "unused-value": r"no effect.*\n.*==",
}
OPTIONS = tuple(f"-W{option}" for option in _WANTED)
MOST_SHOWN = 8
_WARNING = re.compile(
    r"^(?P<file>[^\s/:]+):(?P<line>\d+):\d+: warning: (?P<message>.*) \[-W(?P<option>[\w+-]+)=?\d*\](?:\n +\d+ \|.*)?",
    re.M,
)


def read_warnings(diagnostics: str, main_file: str, flags: Iterable[str]) -> list[CompilerWarning]:
    """If the user's `flags` ask for warnings, none is left out as noise."""
    wants_all = any(re.match(r"-W(?!no-|[alp],)", flag) for flag in flags)
    warnings = (
        CompilerWarning(found["message"], int(found["line"]), None if found["file"] == main_file else found["file"])
        for found in _WARNING.finditer(diagnostics)
        if wants_all or (found["option"] in _WANTED and re.search(_WANTED[found["option"]], found[0]))
    )
    return list(dict.fromkeys(warnings))[: None if wants_all else MOST_SHOWN]

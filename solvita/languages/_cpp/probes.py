"""Adds probes to the assembly that g++ writes at -O0 -g1. Each sets the byte of one line of the main file.

The assembly says which line each instruction comes from, and which functions and tables name which others. So only the
program's own lines pay for tracing, and a line after a call that never returned is not taken to have run.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from solvita.core.text import exact_bytes

# Neither changes a register or a flag.
_PROBES = {
    "x86_64": "\tmovb $1, solvita_trace+{line}(%rip)\n",
    "aarch64": (
        "\tstp x16, x17, [sp, -16]!\n\tadrp x16, solvita_trace+{line}\n\tmov w17, 1\n"
        "\tstrb w17, [x16, #:lo12:solvita_trace+{line}]\n\tldp x16, x17, [sp], 16\n"
    ),
}
# The label of a function, a variable or a constant. Other labels that start with a dot lie inside one of those.
_SYMBOL_START = re.compile(r"^(?=(?:[^\s.#/\d]\S*|\.LC\d+):$)", re.M)
_OPERANDS = re.compile(r"^\t(?:[a-z]\S*|\.quad|\.xword)[ \t](.*)", re.M)
_NAME = re.compile(r"(?:\.LC|[^\W\d])[\w.$]*")
_ALIAS = re.compile(r"^\t\.set\t(\S+),(\S+)", re.M)
_RUN_AT_START_OR_END = re.compile(r"\.section\t\.(?:init|fini)_array.*\n(?:\t\.align.*\n)?\t\.(?:quad|xword)\t(\S+)")
_MAIN_FILE = re.compile(r'^\t\.file (\d+) "main\.cpp"', re.M)
# A position in the source, and what lies between it and its first instruction.
_POSITION = re.compile(r"^\t\.loc (\d+) (\d+) (\d+).*\n(?:(?:\t\.(?!loc )|[.#]).*\n)*(?=\t[a-z])", re.M)
# A line of nothing but brackets, keywords that open a block, labels and comments.
_NO_CODE = re.compile(
    rb"(?:[\s{}();,]|(?:else|do|try)\b|catch\s*\([^()]*\)|(?:case\s[^:]*|\w+):(?!:)|/\*.*?\*/)*+(?://.*|/\*.*)?"
)
_END_OF_BLOCK = re.compile(rb"(?<=;)\s*\}|\s*\}(?!\s*[;,)])")
# Optimising would merge and move lines, and #line would misnumber them.
_HARMFUL_DIRECTIVE = re.compile(r"^[ \t]*#[ \t]*(?:pragma[ \t]+GCC[ \t]+optimize|line\b).*(?<![\\\r])\r?$", re.M)


class Probed(NamedTuple):
    assembly: str
    lines: set[int]
    """Those that have a probe."""


def fit_for_probes(code: str) -> str:
    """The same program on the same lines, without the directives that would spoil a trace."""
    return _HARMFUL_DIRECTIVE.sub("", code)


def add_probes(assembly: str, code: str, machine: str) -> Probed | None:
    """`machine` is what `g++ -dumpmachine` prints. None if there is no probe for it."""
    if not (probe := _PROBES.get(machine.partition("-")[0])):
        return None
    preamble, *parts = _SYMBOL_START.split(assembly)
    symbols = {part.partition(":")[0]: part for part in parts}
    main_file, source_lines = set(_MAIN_FILE.findall(assembly)), exact_bytes(code).splitlines()
    lines: set[int] = set()

    def with_probes(function: str) -> str:
        # The first position is the function's entry. One that the compiler wrote by itself has no other.
        entry = _POSITION.search(function)

        def probed(position: re.Match[str]) -> str:
            file, line, column = position[1], int(position[2]), int(position[3])
            if file not in main_file or (entry and position.groups() == entry.groups()):
                return position[0]
            if not 0 < line <= len(source_lines) or not _is_code(source_lines[line - 1], column):
                return position[0]
            lines.add(line)
            return position[0] + probe.format(line=line)

        return _POSITION.sub(probed, function)

    roots = ["main", *_RUN_AT_START_OR_END.findall(assembly)]
    for name in _reachable(symbols, dict(_ALIAS.findall(assembly)), roots):
        if any(f"\t.loc {file} " in symbols[name] for file in main_file):
            symbols[name] = with_probes(symbols[name])
    return Probed(preamble + "".join(symbols.values()), lines)


def _reachable(symbols: dict[str, str], aliases: dict[str, str], roots: Iterable[str]) -> set[str]:
    """A function is reached by a call, by having its address taken, or through a table such as a class's vtable."""
    reached: set[str] = set()
    waiting = list(roots)
    while waiting:
        name = waiting.pop()
        name = aliases.get(name, name)
        if name in symbols and name not in reached:
            reached.add(name)
            waiting += set(_NAME.findall(" ".join(_OPERANDS.findall(symbols[name]))))
    return reached


def _is_code(line: bytes, column: int) -> bool:
    """Destructors, clean-up after an exception and a function's return are put down to a closing brace."""
    if _NO_CODE.fullmatch(line):
        return False
    at_brace = line[column - 1 : column] == b"}"
    return not (at_brace and _END_OF_BLOCK.match(line, len(line[: column - 1].rstrip())))

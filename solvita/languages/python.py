"""Python, run by CPython."""

import ast
import codecs
import re
import sys
import warnings
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._files import FileFinder
from solvita.languages._language import (
    TRACE_FILE,
    Bundle,
    Crash,
    Language,
    Recipe,
    Requirement,
    StandInTool,
    Toolchain,
    TracedRecipe,
    Translate,
    Variant,
)
from solvita.languages._outline import Piece
from solvita.languages._python import imports
from solvita.languages._python.lines import code_lines
from solvita.languages._python.outline import outline

_SYNTAX_CHECK = """
import sys, traceback
data = open("main.py", "rb").read()
try:
    compile(data, "main.py", "exec")
    if not data.isascii():  # `compile` overlooks a comment in an undeclared encoding, but running the file does not
        import importlib.util
        importlib.util.decode_source(data)
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(error)))
"""
_CODING_LINE = re.compile(r"\A((?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)", re.ASCII)
_TOKEN = re.compile(r'#.*|"(?:\\.|[^"\\])*"|//|\w+|\S')
_LIBRARIES = {name: f"python3-{name}" for name in ("numpy", "scipy", "sympy", "networkx", "sortedcontainers")}
PYPY_SIGN = re.compile(r"\A#!.*\bpypy|^(?:import|from) (?:pypyjit|__pypy__)\b", re.M)


class Python(Language):
    name = "python"
    title = "Python"
    suffixes: tuple[str, ...] = (".py", ".py3", ".pyw")
    lexer = "python"

    fence_words = re.compile(r"(?:python|py)\d?")
    snippet_sign = re.compile(r"^[ \t]*(?:import \w|from [\w.]+ import |def \w+\(|print\()|\binput\(\)", re.M)
    first_line_sign = re.compile(r"import \w|from [\w.]+ import |def \w+\(")
    whole_program_sign = re.compile(r"\bprint\s*\(|\bstdout\b")
    weak_sign = re.compile(r"^[ \t]*(?:def|import|from|elif) |\b(?:print|input|range)\(|:$", re.M)

    literal_or_comment = re.compile(r"""#.*|("{3}|'{3})[\s\S]*?\1|"(?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n])*+'""")

    tool = "python3"
    package = "python3"
    libraries = _LIBRARIES

    out_of_memory = re.compile(r"^MemoryError", re.M)
    prints_tracebacks = True
    can_overflow = False

    echo_program = "print(input())"

    def recognises(self, code: str) -> bool:
        with warnings.catch_warnings(action="ignore"):
            try:
                return bool(ast.parse(code).body)
            except (SyntaxError, ValueError, RecursionError, MemoryError):
                return False

    def really(self, code: str) -> str:
        return "pypy" if PYPY_SIGN.search(code) else self.name

    def missing_library(self, stderr: str) -> str | None:
        found = re.search(r"^ModuleNotFoundError: No module named '(\w+)'$", stderr, re.M)
        return found[1] if found else None

    def library(self, name: str, toolchain: Toolchain) -> Requirement:
        find = f"import importlib.util, sys; sys.exit(not importlib.util.find_spec({name!r}))"
        return Requirement(f"Python's {name}", self.libraries[name], (toolchain.tool, "-s", "-c", find))

    def tokens(self, code: str) -> list[str]:
        return [token for token in _TOKEN.findall(code) if not token.startswith("#")]

    def outline(self, code: str, beside: Mapping[str, str]) -> list[Piece]:
        return outline(code, beside) or super().outline(code, beside)

    def as_utf8(self, code: str) -> str:
        return _CODING_LINE.sub(r"\1utf-8", code)

    def declared_encoding(self, code: str) -> str | None:
        found = _CODING_LINE.match(code)
        try:
            return codecs.lookup(found[2]).name if found and "#".encode(found[2]) == b"#" else None
        except (LookupError, UnicodeError):
            return None

    def find_files(self, code: str, finder: FileFinder) -> dict[str, str]:
        return imports.follow(code, finder)

    def bundle(self, code: str, beside: Mapping[str, str], settings: JudgeSettings) -> Bundle:
        return Bundle(imports.bundle(code, beside))

    def hint(self, errors: str) -> str | None:
        if "can't decode byte" in errors or "missing encoding declaration" in errors:
            return "Save the file as UTF-8, or name its encoding on its first line, as in `# coding: cp1251`."
        return None

    def stand_in_tool(self) -> StandInTool | None:
        """The interpreter that runs Solvita."""
        path = str(Path(sys.executable).resolve())
        return StandInTool(path, readable=(path, f"{sys.base_prefix}/lib"))

    def recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe:
        return Recipe(
            files={**imports.laid_out(beside), "main.py": code},
            build=(toolchain.tool, "-I", "-S", "-c", _SYNTAX_CHECK),
            run=(toolchain.tool, "-s", "-B", "main.py"),
        )

    async def traced_recipe(
        self, code: str, beside: Mapping[str, str], toolchain: Toolchain, settings: JudgeSettings, translate: Translate
    ) -> TracedRecipe | None:
        if (lines := code_lines(code)) is None:
            return None
        ordinary = self.recipe(code, beside, "ordinary", toolchain, settings)
        runner = (files("solvita.sandbox_images") / "trace" / "runner.py").read_text()
        size = len(code.splitlines()) + 1
        recipe = replace(
            ordinary,
            files={**ordinary.files, "solvita_runner.py": runner},
            run=(*ordinary.run[:-1], "solvita_runner.py", TRACE_FILE, str(size)),
        )
        return TracedRecipe(recipe, tuple(sorted(lines)))

    def read_crash(self, stderr: str, *, ordinary_run_crashed: bool) -> Crash | None:
        lines = re.findall(r'File "(?:[^"]*/)?main\.py", line (\d+)', stderr)
        if not lines:
            return None
        message = stderr.strip().splitlines()[-1]
        if message.startswith("RecursionError"):
            message += " (as on the judges, the limit is about 1,000 calls until sys.setrecursionlimit raises it)"
        return Crash(message, int(lines[-1]))


LANGUAGE = Python()

"""Rust, built by rustc with the standard library alone."""

import re
from collections.abc import Mapping

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._language import AskTool, Crash, Language, Recipe, Toolchain, Variant

_MAIN = re.compile(r"^[ \t]*(?:use [^\n]*;[ \t]*)?(?:pub )?fn main\s*\(", re.M)
_TOKEN = re.compile(r'//.*|/\*[\s\S]*?\*/|^use .*|"(?:\\.|[^"\\])*"|\w+|\S', re.M)
# Up to Rust 1.72 the message comes before the place, and since then after it.
_PANICS = (
    re.compile(r"panicked at '(?P<message>.*?)', (?P<file>\S+):(?P<line>\d+):\d+$", re.M | re.S),
    re.compile(r"panicked at (?P<file>\S+):(?P<line>\d+):\d+:\n(?P<message>.*)"),
)


class Rust(Language):
    name = "rust"
    title = "Rust"
    suffixes = (".rs",)
    lexer = "rust"

    fence_words = re.compile(r"(?:rust|rs)\d*")
    snippet_sign = re.compile(r"^[ \t]*(?:(?:pub )?fn \w+[(<]|use std::|let mut )", re.M)
    first_line_sign = re.compile(r"use std::|fn main\(")
    whole_program_sign = re.compile(r"\bfn\s+main\s*\(")
    weak_sign = re.compile(r"^use std::|\bfn main ?\(|\bprintln!\(", re.M)
    precedence = 1

    tool = "rustc"
    package = "rustc"

    out_of_memory = re.compile(r"^memory allocation of \d+ bytes failed", re.M)
    prints_tracebacks = True

    echo_program = "fn main() { std::io::copy(&mut std::io::stdin(), &mut std::io::stdout()).unwrap(); }"

    def recognises(self, code: str) -> bool:
        return bool(_MAIN.search(code)) and not re.search(r"^#include", code, re.M)

    def tokens(self, code: str) -> list[str]:
        return [token for token in _TOKEN.findall(code) if not token.startswith(("//", "/*", "use "))]

    async def toolchain(self, tool: str, folder: str, ask: AskTool) -> Toolchain:
        return Toolchain(tool, folder, (await ask("--version")).split()[1])

    def describe(self, toolchain: Toolchain, settings: JudgeSettings) -> str:
        return f"rustc {toolchain.version}"

    def recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe:
        # Given a linker by name alone, newer versions start it in a way that needs a socket.
        options = ("opt-level=3", "codegen-units=1", "target-feature=+crt-static", "linker=/usr/bin/gcc")
        command = [toolchain.tool, "--edition=2021", "--cfg=ONLINE_JUDGE", "-Awarnings", "-Cstrip=symbols"]
        command += [*(f"-C{option}" for option in options), "main.rs", "-o", "main"]
        return Recipe({**beside, "main.rs": code}, tuple(command), ("main",), "main", build_makes_folders=True)

    def read_crash(self, stderr: str, *, ordinary_run_crashed: bool) -> Crash | None:
        if not (found := next(filter(None, (panic.search(stderr) for panic in _PANICS)), None)):
            return None
        message = " ".join(found["message"].split())
        return Crash(f"panic: {message}", int(found["line"]) if found["file"] == "main.rs" else None)


LANGUAGE = Rust()

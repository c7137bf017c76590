"""C++, built by g++."""

import os
import re
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from pathlib import PurePath

from solvita.core.concurrency import compute
from solvita.core.settings.judge import JudgeSettings
from solvita.languages._cpp.outline import outline
from solvita.languages._cpp.probes import add_probes, fit_for_probes
from solvita.languages._cpp.wider import widened
from solvita.languages._language import (
    TRACE_FILE,
    AskTool,
    Crash,
    Language,
    PrecompiledHeader,
    ReadBeside,
    Recipe,
    Toolchain,
    TracedRecipe,
    Translate,
    Variant,
    Widened,
)
from solvita.languages._outline import Piece

_STARTER = """\
#include <bits/stdc++.h>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);

}
"""
_LARGEST_PAGE = 1 << 16
_HEADER_SUFFIXES = (".h", ".hh", ".hpp", ".hxx")
_QUOTED_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*"([\w.+-]{1,100})"', re.M)
_TESTLIB_INCLUDE = re.compile(r'#\s*include\s*["<]testlib\.h')
_REGISTER_INTERACTION = re.compile(r"(?<![\w:])registerInteraction(?=\s*\()")
_TOKEN = re.compile(r'//.*|/\*[\s\S]*?\*/|#.*|"(?:\\.|[^"\\])*"|\w+|\S')
_COMMENT_OR_DIRECTIVE = re.compile(r"//|/\*|#(?!\s*define)")
_SANITIZER_REPORT = re.compile(
    r"runtime error: (?P<ubsan>.+)|(?P<library>Assertion .+ failed)|what\(\): +(?P<exception>.+)"
    r"|ERROR: AddressSanitizer: (?P<asan>[\w-]+)"
)
# Sanitized code has larger stack frames and its own allocator, so these say nothing about the ordinary build.
_SANITIZER_LIMITS = ("stack-overflow", "out-of-memory", "allocator", "failed", "requested")


class Cpp(Language):
    name = "cpp"
    title = "C++"
    suffixes: tuple[str, ...] = (".cpp", ".cc", ".cxx", ".c++", ".cp")
    lexer = "cpp"

    fence_words = re.compile(r"(?:c\+\+|cpp|cxx|cc|g\+\+|gnu\+\+)\d*")
    snippet_sign = re.compile(
        r"^[ \t]*#[ \t]*include\b|\b(?:int|signed|int32_t)\s+main\s*\(|\bstd::|^using namespace", re.M
    )
    first_line_sign = re.compile(r"#[ \t]*include\b")
    whole_program_sign = re.compile(r"\bmain\s*\(")
    weak_sign = re.compile(r"#include|\bmain ?\(.{0,60}\)\s*\{|\bstd::|;[ \t]*\}?$", re.M)

    tool = "g++"
    package = "g++"
    variants = ("ordinary", "sanitized")

    out_of_memory = re.compile(r"^terminate called .*'std::bad_alloc'", re.M)

    echo_program = "#include <bits/stdc++.h>\nint main() { std::cout << std::cin.rdbuf(); }"
    sanitizer_probe = '#include <cstdio>\nint main() { int n; if (scanf("%d", &n)) printf("%d", n + 2147483647); }'
    starter = _STARTER

    def recognises(self, code: str) -> bool:
        return bool(re.match(r"\s*#include ?[<\"]", code))

    def tokens(self, code: str) -> list[str]:
        return [token for token in _TOKEN.findall(code) if not _COMMENT_OR_DIRECTIVE.match(token)]

    def outline(self, code: str, beside: Mapping[str, str]) -> list[Piece]:
        return outline(code, beside)

    def widened(self, code: str, beside: Mapping[str, str]) -> Iterable[Widened]:
        return widened(code, beside)

    def files_beside(self, code: str, read: ReadBeside) -> dict[str, str]:
        headers: dict[str, str] = {}
        waiting = [code]
        while waiting:
            for name in _QUOTED_INCLUDE.findall(waiting.pop()):
                if name in headers or PurePath(name).suffix.lower() not in _HEADER_SUFFIXES:
                    continue
                if (text := read(name)) is not None:
                    headers[name] = text
                    waiting.append(text)
        return headers

    def as_interactor(self, code: str, output_file: str) -> str:
        # The supplied testlib.h takes the second argument for the answer, and never opens `tout`. Polygon's takes it
        # for the output, which some interactors open by themselves. Given no third, it reports on stderr.
        register = (
            "[](int, char** given) { registerInteraction(3, given); "
            f'static char name[] = "{output_file}"; ::tout.open(given[2] = name, std::ios::out); }}'
        )
        return _REGISTER_INTERACTION.sub(register, code) if _TESTLIB_INCLUDE.search(code) else code

    async def toolchain(self, tool: str, folder: str, ask: AskTool) -> Toolchain:
        version = await ask("-dumpfullversion")
        # Static linking takes gold a third of the default linker's time.
        has_gold = os.path.isabs(await ask("-print-file-name=../../../../bin/ld.gold"))
        options = ("-fuse-ld=gold",) if has_gold else ()
        return Toolchain(tool, folder, version, options, machine=await ask("-dumpmachine"))

    def describe(self, toolchain: Toolchain, settings: JudgeSettings) -> str:
        return f"g++ {toolchain.version} (C++{settings.standard})"

    def recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe:
        flags = "testlib" if variant == "ordinary" and _TESTLIB_INCLUDE.search(code) else variant
        # A fixed load address keeps old sanitizer runtimes from dying at random under 32-bit ASLR.
        linking = ["-no-pie"] if variant == "sanitized" else ["-static", "-s"]
        return _compiling(code, beside, flags, toolchain, settings, "main", [*toolchain.options, *linking])

    async def traced_recipe(
        self, code: str, beside: Mapping[str, str], toolchain: Toolchain, settings: JudgeSettings, translate: Translate
    ) -> TracedRecipe | None:
        code, headers = fit_for_probes(code), {name: fit_for_probes(text) for name, text in beside.items()}
        assembly = await translate(_compiling(code, headers, "traced", toolchain, settings, "main.s", ["-S"]))
        if not (probed := await compute(lambda: add_probes(assembly, code, toolchain.machine))):
            return None
        size = max(probed.lines, default=0) + 1
        whole_pages = -(-size // _LARGEST_PAGE) * _LARGEST_PAGE
        command = [toolchain.tool, "-pipe", "main.s", "runtime.cpp", "-o", "main", "-static", "-s", *toolchain.options]
        command += [f'-DTRACE_FILE="{TRACE_FILE}"', f"-DTRACE_USED={size}", f"-DTRACE_BYTES={whole_pages}"]
        runtime = (files("solvita.sandbox_images") / "trace" / "runtime.cpp").read_text()
        recipe = Recipe({"main.s": probed.assembly, "runtime.cpp": runtime}, tuple(command), ("main",), "main")
        return TracedRecipe(recipe, tuple(sorted(probed.lines)))

    def read_crash(self, stderr: str, *, ordinary_run_crashed: bool) -> Crash | None:
        found = _SANITIZER_REPORT.search(stderr)
        if not found or (found["asan"] in _SANITIZER_LIMITS and not ordinary_run_crashed):
            return None
        report = stderr[stderr.rfind("\n", 0, found.start()) + 1 :]
        line = re.search(r"main\.c(?:pp)?:(\d+)", report)
        return Crash(found[found.lastgroup or 0], int(line[1]) if line else None)


def _compiling(
    code: str,
    beside: Mapping[str, str],
    flags: str,
    toolchain: Toolchain,
    settings: JudgeSettings,
    output: str,
    options: list[str],
) -> Recipe:
    """`flags` is the name of a file in sandbox_images/flags."""
    command = [toolchain.tool, f"-std=c++{settings.standard}", *_read_flags(flags)]
    command += [] if flags == "testlib" else ["-DONLINE_JUDGE"]
    command += ["-I", f"{toolchain.folder}/{flags}-{settings.standard}", "-I", f"{toolchain.folder}/include"]
    command += ["-pipe", "-fmax-errors=5", "-ftemplate-backtrace-limit=3", "main.cpp", "-o", output, *options]
    # A package's own testlib.h would follow another convention for arguments and exit statuses.
    headers = {name: text for name, text in beside.items() if name != "testlib.h"}
    uses_big_header = flags == "testlib" or "bits/stdc++.h" in code
    return Recipe(
        files={**headers, "main.cpp": code},
        build=tuple(command),
        run=("main",),
        executable=output,
        precompiled_header=PrecompiledHeader(flags, settings.standard) if uses_big_header else None,
    )


@cache
def _read_flags(name: str) -> list[str]:
    """They lie in files because the precompiled headers must be built with the very same flags."""
    return (files("solvita.sandbox_images") / "flags" / name).read_text().split()


LANGUAGE = Cpp()

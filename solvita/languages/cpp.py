"""C++, built by g++."""

import os
import re
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from solvita.core.concurrency import compute
from solvita.core.settings.judge import JudgeSettings
from solvita.languages._cpp import bundling, includes, warnings
from solvita.languages._cpp.directives import left_alone
from solvita.languages._cpp.header_search import BIG_HEADER
from solvita.languages._cpp.outline import outline
from solvita.languages._cpp.precompiling import with_head_start
from solvita.languages._cpp.probes import add_probes, fit_for_probes
from solvita.languages._cpp.wider import widened
from solvita.languages._files import FileFinder
from solvita.languages._language import (
    TRACE_FILE,
    AskTool,
    Bundle,
    CompilerWarning,
    Crash,
    Fallback,
    Language,
    PrecompiledHeader,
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
_OLDEST_STANDARD = 17
_TESTLIB_INCLUDE = re.compile(r'#\s*include\s*["<](?:[^">\n]*/)?testlib\.h')
_FREOPEN = re.compile(r'\bfreopen\s*\(\s*"(\w[\w.-]{0,80})"\s*,\s*"\w+"\s*,\s*(std(?:in|out))')
_REGISTER_INTERACTION = re.compile(r"(?<![\w:])registerInteraction(?=\s*\()")
_TOKEN = re.compile(r'//.*|/\*[\s\S]*?\*/|#.*|"(?:\\.|[^"\\])*"|\w+|\S')
_COMMENT_OR_DIRECTIVE = re.compile(r"//|/\*|#(?!\s*define)")
_SANITIZER_REPORT = re.compile(
    r"runtime error: (?P<ubsan>.+)|(?P<library>Assertion .+ failed)|what\(\): +(?P<exception>.+)"
    r"|ERROR: AddressSanitizer: (?P<asan>[\w-]+)"
)
# Sanitized code has larger stack frames and its own allocator, so these say nothing about the ordinary build.
_SANITIZER_LIMITS = ("stack-overflow", "out-of-memory", "allocator", "failed", "requested")


class _Build(NamedTuple):
    flags: str
    """The name of a file in sandbox_images/flags."""
    at_home: bool = False
    """Whether LOCAL is defined, in place of ONLINE_JUDGE."""
    timed: bool = False
    """Whether its runs give verdicts."""


_BUILDS: dict[Variant, _Build] = {
    "ordinary": _Build("ordinary", timed=True),
    "sanitized": _Build("sanitized"),
    "debug": _Build("sanitized", at_home=True),
    "debug without sanitizers": _Build("ordinary", at_home=True),
}
_TRACED = _Build("traced")
_TESTLIB = _Build("testlib")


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
    variants = ("ordinary", "sanitized", "debug", "debug without sanitizers")
    path_variables: tuple[str, ...] = ("CPATH", "CPLUS_INCLUDE_PATH")
    main_file = "main.cpp"
    link_options: tuple[str, ...] = ()
    has_precompiled_headers = True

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

    def find_files(self, code: str, finder: FileFinder) -> dict[str, str]:
        return {name: finder.texts[name] for name in includes.follow(code, finder, {}) if name}

    def bundle(self, code: str, beside: Mapping[str, str], settings: JudgeSettings) -> Bundle:
        return bundling.bundle(code, beside, settings.flags)

    def reopened_streams(self, code: str, beside: Mapping[str, str]) -> tuple[str | None, str | None]:
        lines = (line for text in (*beside.values(), code) for line in text.split("\n"))
        names = {stream: name for line in lines for name, stream in _FREOPEN.findall(line.partition("//")[0])}
        return names.get("stdin"), names.get("stdout")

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
        build = _TESTLIB if variant == "ordinary" and _TESTLIB_INCLUDE.search(code) else _BUILDS[variant]
        # A fixed load address keeps old sanitizer runtimes from dying at random under 32-bit ASLR.
        linking = ["-no-pie"] if build.flags == "sanitized" else ["-static", "-s"]
        options = [*toolchain.options, *linking, *self.link_options]
        return self._compiling(code, beside, build, toolchain, settings, "main", options)

    def fallback(self, errors: str, settings: JudgeSettings) -> Fallback | None:
        if settings.standard == _OLDEST_STANDARD or includes.missing_header(errors):
            return None
        first = re.search(r"^.*\berror: .*", errors, re.M)
        notice = (
            f"A program builds only as C++{_OLDEST_STANDARD}, so it was built as that. Submit it as that too. "
            f"As C++{settings.standard}: {(first[0] if first else errors)[:200]}"
        )
        return Fallback(settings.model_copy(update={"standard": _OLDEST_STANDARD}), notice)

    def hint(self, errors: str) -> str | None:
        return includes.hint_for_missing(header) if (header := includes.missing_header(errors)) else None

    def warnings_recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe | None:
        # Only the optimiser sees some of the bugs, and sanitizers would hide them from it.
        build = _Build("ordinary", at_home=_BUILDS[variant].at_home)
        return self._compiling(code, beside, build, toolchain, settings, "main.s", ["-S", *warnings.OPTIONS])

    def read_warnings(self, stderr: str, variant: Variant, settings: JudgeSettings) -> list[CompilerWarning]:
        return warnings.read_warnings(stderr, self.main_file, _users_flags(_BUILDS[variant], settings))

    def standard_option(self, settings: JudgeSettings) -> str:
        return f"-std=c++{settings.standard}"

    async def traced_recipe(
        self, code: str, beside: Mapping[str, str], toolchain: Toolchain, settings: JudgeSettings, translate: Translate
    ) -> TracedRecipe | None:
        code, headers = fit_for_probes(code), {name: fit_for_probes(text) for name, text in beside.items()}
        assembly = await translate(self._compiling(code, headers, _TRACED, toolchain, settings, "main.s", ["-S"]))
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
        self,
        code: str,
        beside: Mapping[str, str],
        build: _Build,
        toolchain: Toolchain,
        settings: JudgeSettings,
        output: str,
        options: list[str],
    ) -> Recipe:
        ours, users = _read_flags(build.flags), _users_flags(build, settings)
        defined = {} if build == _TESTLIB else {"LOCAL": build.at_home, "ONLINE_JUDGE": not build.at_home}
        macros = left_alone(defined, [code, *beside.values()], users)
        texts: Mapping[str, str] = includes.laid_out(code, beside, self.main_file, macros)
        command = [toolchain.tool, self.standard_option(settings), *(f"-D{name}" for name in defined if defined[name])]
        # The last -O wins, and the user's would blur the lines in a trace or in a sanitizer's report.
        command += [*ours, *users] if build.timed or build.at_home else [*users, *ours]
        header = None
        if self.has_precompiled_headers:
            if build != _TESTLIB:
                head_start, texts = with_head_start(texts, self.main_file, macros, timed=build.timed)
                command += head_start
            if build == _TESTLIB or any(BIG_HEADER in text for text in texts.values()):
                header = PrecompiledHeader(build.flags, settings.standard)
            command += ["-I", f"{toolchain.folder}/{build.flags}-{settings.standard}"]
            command += ["-I", f"{toolchain.folder}/include", "-ftemplate-backtrace-limit=3"]
        command += ["-pipe", "-fmax-errors=5", self.main_file, "-o", output, *options]
        return Recipe(texts, tuple(command), ("main",), output, precompiled_header=header)


def _users_flags(build: _Build, settings: JudgeSettings) -> tuple[str, ...]:
    """A testlib program is the jury's, and was not written for them."""
    return () if build == _TESTLIB else (*settings.flags, *(settings.debug_flags if build.at_home else ()))


@cache
def _read_flags(name: str) -> list[str]:
    """They lie in files because the precompiled headers must be built with the very same flags."""
    return (files("solvita.sandbox_images") / "flags" / name).read_text().split()


LANGUAGE = Cpp()

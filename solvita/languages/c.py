"""C, built by gcc. It shares C++'s headers, sanitizers and outline."""

import re
from collections.abc import Iterable, Mapping

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._language import Fallback, Toolchain, TracedRecipe, Translate, Widened
from solvita.languages.cpp import Cpp

_NOT_CODE = re.compile(r'//.*|/\*[\s\S]*?\*/|(?<!include )(?<!include)"(?:\\.|[^"\\\n])*"')
_ONLY_CPP = re.compile(
    r'#[ \t]*include[ \t]*(?:<[\w/]+>|<bits/|[<"]testlib\.h)|\busing\s+namespace\b|\bstd::|\btemplate\s*<'
)
# Most C is C++ too, so a text with no file name is C only if it holds what C++ refuses.
_ONLY_C = re.compile(
    r"=\s*(?:malloc|calloc|realloc)\s*\(|\b_(?:Bool|Generic|Static_assert)\b|\*\s*restrict\s+\w"
    r"|\b(?:int|long|char|double)[ *]+(?:new|class|this|delete|try|template)\b"
)


class C(Cpp):
    name = "c"
    title = "C"
    suffixes = (".c",)
    lexer = "c"

    fence_words = re.compile(r"c(?:89|99|11|17|23)?")
    snippet_sign = weak_sign = re.compile(r"(?!)")  # a piece of C is taken for C++
    precedence = 1

    tool = "gcc"
    package = "gcc"
    path_variables = ("CPATH", "C_INCLUDE_PATH")
    main_file = "main.c"
    link_options = ("-lm",)
    has_precompiled_headers = False

    echo_program = "#include <stdio.h>\nint main(void) { for (int c; (c = getchar()) != EOF;) putchar(c); }"
    sanitizer_probe = Cpp.sanitizer_probe.replace("<cstdio>", "<stdio.h>")

    def recognises(self, code: str) -> bool:
        bare = _NOT_CODE.sub("", code)
        return super().recognises(bare) and bool(_ONLY_C.search(bare)) and not _ONLY_CPP.search(bare)

    def really(self, code: str) -> str:
        return Cpp.name if _ONLY_CPP.search(_NOT_CODE.sub("", code)) else self.name

    def widened(self, code: str, beside: Mapping[str, str]) -> Iterable[Widened]:
        return ()

    def describe(self, toolchain: Toolchain, settings: JudgeSettings) -> str:
        return f"gcc {toolchain.version} (C17)"

    def standard_option(self, settings: JudgeSettings) -> str:
        return "-std=gnu17"

    def fallback(self, errors: str, settings: JudgeSettings) -> Fallback | None:
        return None

    async def traced_recipe(
        self, code: str, beside: Mapping[str, str], toolchain: Toolchain, settings: JudgeSettings, translate: Translate
    ) -> TracedRecipe | None:
        return None


LANGUAGE = C()

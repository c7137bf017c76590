"""The standard, the user's flags, precompiled headers and warnings."""

import pytest
from support.files import output_of

from solvita.core.errors import BadInput
from solvita.core.events import Notice, listening
from solvita.core.settings.judge import JudgeSettings
from solvita.judge import compiler_warnings
from solvita.languages import LANGUAGES, Source, Toolchain
from solvita.sandbox import CompileError, Job, Limits, Program, compiling

CPP = LANGUAGES["cpp"]
BITS = "#include <bits/stdc++.h>\n"
ONLY_17 = '#include <cstdio>\nint main() {\n    int concept = 7;\n    printf("%d", concept);\n}\n'
DEBUG = '#ifdef LOCAL\n#include "debug.h"\n#endif\n'
HEADERS = {
    "debug.h": "#ifndef _DEBUG_H\n#define _DEBUG_H\n#include <iostream>\nvoid show();\n#define dbg(x) show()\n#endif",
    "all.h": "#pragma once\n" + BITS,
}


async def test_the_big_header_may_be_included_again(each_sandbox):
    code = BITS + BITS + '#include "all.h"\nint main() { std::cout << std::ssize(std::string("ab")); }'
    assert await output_of(each_sandbox, Source(code=code, files=HEADERS)) == "2"


async def test_testlib_may_be_included_again(sandbox):
    code = '#include "../testlib.h"\n#include <testlib.h>\n'
    code += 'int main() { disableFinalizeGuard(); puts(upperCase("a").c_str()); }'
    assert await output_of(sandbox, Source(code=code, files={"../testlib.h": "#error"})) == "A\n"


async def test_what_builds_only_as_cpp17_builds_in_every_way_with_one_notice(sandbox):
    source, events = Source(code=ONLY_17), []
    with listening(events.append):
        assert await output_of(sandbox, source) == await output_of(sandbox, source, "sanitized") == "7"
        assert (await sandbox.compile_traced(source)).lines == (3, 4)
        wider = next(iter(CPP.widened(ONLY_17, {})))
        await sandbox.compile(Source(code=wider.code, files=dict(wider.files)), quiet=True)
    (notice,) = [event.message for event in events if isinstance(event, Notice)]
    assert "only as C++17" in notice
    assert "main.cpp:3" in notice


async def test_the_errors_are_those_of_the_chosen_standard(sandbox):
    with pytest.raises(CompileError, match="missing") as raised:
        await sandbox.compile(Source(code="consteval int one() { return 1; }\nint main() { return missing; }"))
    assert "consteval" not in str(raised.value)


@pytest.mark.parametrize(
    ("start", "ordinary", "debug"),
    [
        ('#pragma GCC optimize("O3,unroll-loops")\n', True, True),
        ('#pragma GCC optimize("Ofast")\n', False, True),
        ('#pragma GCC optimize("O3")\n#pragma GCC target("popcnt")\n', False, True),
        ('#pragma comment(linker, "/STACK:64000000")\n#include <cstdio>\n', True, True),
        (DEBUG, True, True),
        ('#include "all.h"\n', True, True),
        ('#include "debug.h"\n', False, True),
        ("#include <map>\n#ifdef LOCAL\n#define _GLIBCXX_DEBUG\n#endif\n", None, False),
        ("#define NDEBUG\n#include <cstdio>\n", False, False),
        ("#pragma pack(1)\n", False, False),
        ("int y1;\n", False, False),
    ],
)
def test_the_big_header_goes_first_only_where_that_is_safe(start, ordinary, debug):
    for variant, expected in (("ordinary", ordinary), ("debug", debug)):
        recipe = CPP.recipe(start + BITS, HEADERS, variant, Toolchain("g++", "/tools"), JudgeSettings())
        is_first_anyway = start == DEBUG and variant == "ordinary"
        assert ("-include" in recipe.build or is_first_anyway) == (expected is not False)


@pytest.mark.parametrize("variant", ["ordinary", "debug"])
async def test_a_template_really_gets_the_precompiled_header(sandbox, variant):
    source = Source(code='#pragma GCC optimize("O3")\n' + DEBUG + BITS + "int main() {}", files=HEADERS)
    await sandbox.compile(source, variant)
    recipe = CPP.recipe(*source.exact_texts(), variant, await sandbox.toolchain(CPP), sandbox.settings.judge)
    # -H lists every header that is read, and says nothing of those that a precompiled one holds.
    compiler = Program("compiler", (*recipe.build, "-H", "-fsyntax-only"), files=recipe.files, kind="compiler")
    run = await sandbox.run(Job(compiler, Limits(30_000, compiling.LIMITS.memory_mb)))
    assert run.ok
    assert "stdc++.h.gch" in run.stderr
    assert "stl_algo.h" not in run.stderr


def test_flags_make_another_program_only_when_there_are_some(settings):
    assert settings.changed(**{"judge.debug_flags": "-DX"}).judge.build_flags == (20,)
    for spelling in ("-DX '-DY=a b'", '["-DX", "-DY=a b"]', ["-DX", "-DY=a b"]):
        assert settings.changed(**{"judge.flags": spelling}).judge.build_flags == (20, ("-DX", "-DY=a b"))
    with pytest.raises(BadInput, match=r"judge\.include_dirs"):
        settings.changed(**{"judge.flags": "-I/library"})


BUGS = """#include <cstdio>
#define debug(...) 42
int table[4];
int forgets(int x) { if (x) return 1; }
int main() {
    long long n; int unused, never_set;
    scanf("%d", &n);
    if (n = 3) n = 1 << 40;
    if (n & 1 == 0) n += never_set;
    for (int i = 0; i < sizeof table; i++) debug(i);
    if (n && n + 1 >> 1 || n > 5) n--; printf("%lld", n);
    return table[4];
}
"""


async def test_only_the_warnings_that_mean_bugs_are_shown(sandbox):
    warnings = await compiler_warnings(sandbox, Source(code=BUGS))
    assert {each.line for each in warnings} == {4, 7, 8, 9, 12}
    assert not await compiler_warnings(sandbox, Source(code="#include <no_such_header>"))

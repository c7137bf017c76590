"""Headers are found as g++ finds them, and a bundle holds what g++ would have read."""

import random
import shutil
import subprocess

import pytest
from support.files import output_of, write

from solvita import loop
from solvita.core.errors import BadInput
from solvita.core.settings.judge import JudgeSettings
from solvita.languages import LANGUAGES, Source, Toolchain, bundle_as_text, read_source, with_library_files
from solvita.sandbox import CompileError

PLAIN = JudgeSettings()
PRINTS = '#include <stdio.h>\nint main() { printf("%d", VALUE); }\n'
needs_gcc = pytest.mark.skipif(not shutil.which("g++"), reason="It compares with the system's g++")


def laid_out(source, variant="ordinary"):
    return LANGUAGES[source.language].recipe(*source.exact_texts(), variant, Toolchain("g++", "/tools"), PLAIN).files


@pytest.mark.parametrize("suffix", [".cpp", ".c"])
async def test_headers_come_from_above_from_include_folders_and_through_links(sandbox, tmp_path, monkeypatch, suffix):
    includes = ['"../lib/a.h"', "<deep/b.h>", '"linked/c.h"', f'"{tmp_path}/far/d.h"', "<e.h>", '"../lib/../lib/a.h"']
    files = {
        f"round/a{suffix}": "".join(f"#include {each}\n" for each in includes) + "#define VALUE A+B+C+D+E\n" + PRINTS,
        "round/util.h": "#error not this one",
        "lib/a.h": '#pragma once\n#include "util.h"\nint defined_once = 1;',
        "lib/util.h": "#define A 1",
        "first/deep/util.h": "#error nor this one",
        "second/deep/b.h": '#include "util.h"',
        "second/deep/util.h": "#define B 20",
        "far/inner/c.h": '#include "../up.h"',
        "far/up.h": "#define C 300",
        "far/d.h": "#define D 4000",
        "variable/e.h": "#define E 50000",
    }
    write(tmp_path, files)
    (tmp_path / "round/linked").symlink_to(tmp_path / "far/inner")
    monkeypatch.setenv("C_INCLUDE_PATH" if suffix == ".c" else "CPLUS_INCLUDE_PATH", str(tmp_path / "variable"))
    settings = JudgeSettings(include_dirs=[tmp_path / "first", tmp_path / "second"])
    source = read_source(tmp_path / f"round/a{suffix}", settings=settings)
    assert await output_of(sandbox, source) == "54321"
    bundled = Source(code=bundle_as_text(source, settings).code, language=source.language)
    assert await output_of(sandbox, bundled) == "54321"


def test_only_what_is_included_comes_along_and_names_the_program(tmp_path):
    code = '// #include "a.h"\n/*\n#include "a.h"\n*/\n#if 0\n#include "a.h"\n#else\n#include "b.h"\n#endif\n'
    code += 'auto text = R"(\n#include "a.h"\n)";\n#include <queue>\n#include "bits/stdc++.h"\n'
    write(tmp_path, {"a.cpp": code, "a.h": "", "b.h": "// one", "queue": b"\x7fELF", "bits/stdc++.h": ""})
    before = read_source(tmp_path / "a.cpp", settings=PLAIN)
    assert before.files == {"b.h": "// one"}
    assert read_source(write(tmp_path, {"b.h": "// two"}) / "a.cpp", settings=PLAIN).digest != before.digest


async def test_a_debug_header_is_for_the_debug_build_alone(sandbox, tmp_path):
    code = '#ifdef LOCAL\n#include "debug.h"\n#else\n#define VALUE 1\n#endif\n' + PRINTS
    assert await output_of(sandbox, Source(code=code)) == "1"
    with pytest.raises(CompileError, match=r"debug\.h was not found.*judge\.include_dirs"):
        await sandbox.compile(Source(code=code), "debug")
    source = read_source(write(tmp_path, {"a.cpp": code, "debug.h": "#define VALUE 2"}) / "a.cpp")
    assert list(laid_out(source)) == ["main.cpp"]
    assert await output_of(sandbox, source, "debug") == "2"
    assert bundle_as_text(source, PLAIN).code == code
    assert "VALUE 2" in bundle_as_text(source, JudgeSettings(flags="-DLOCAL")).code


async def test_the_atcoder_library_is_found_beside_the_source_or_its_error_says_how(sandbox, tmp_path):
    code = "#if __has_include(<atcoder/all>)\n#include <atcoder/all>\n#endif\n" + PRINTS
    write(tmp_path, {"a.cpp": code, "atcoder/all": '#include "atcoder/math"', "atcoder/math": "#define VALUE 7"})
    source = read_source(tmp_path / "a.cpp", settings=PLAIN)
    assert await output_of(sandbox, source) == "7"
    assert "atcoder" not in bundle_as_text(source, PLAIN).code
    alone = Source(code="#include <atcoder/all>\n")
    assert bundle_as_text(alone, PLAIN).missing == ("<atcoder/all>",)
    with pytest.raises(CompileError, match=r"AtCoder Library was not found.*judge\.include_dirs"):
        await sandbox.compile(alone)


def test_a_header_does_not_stand_in_for_another_of_its_name():
    source = Source(
        code='#include "x/main.cpp"\n#include "x/math.h"\n#include "math.h"\n',
        files={"x/main.cpp": "1", "x/math.h": "2"},
    )
    assert {name: text for name, text in laid_out(source).items() if len(text) == 1} == {
        "2-main.cpp": "1",
        "2-math.h": "2",
    }


def test_text_gets_nothing_outside_the_include_folders(tmp_path, monkeypatch):
    library = tmp_path / "library"
    write(tmp_path, {"canary.h": "canary", "library-2/canary.h": "canary", "library/.git/config": "canary"})
    write(library, {"ok.h": '#include "../canary.h"\n#include "sub/../also.h"', "also.h": "", "sub/x.h": ""})
    (library / "link.h").symlink_to(tmp_path / "canary.h")
    (library / "up").symlink_to(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CPLUS_INCLUDE_PATH", ".::library-2")
    paths = [
        "ok.h",
        "canary.h",
        "../canary.h",
        "../library-2/canary.h",
        f"{tmp_path}/canary.h",
        "link.h",
        "up/canary.h",
    ]
    paths += ["sub/../../canary.h", "..\\canary.h", ".git/config", "a\0b", "x" * 5000]
    code = "".join(f'#include "{path}"\n#include <{path}>\n' for path in paths)
    source = with_library_files(Source(code=code), JudgeSettings(include_dirs=[library]))
    assert sorted(source.files) == ["<1>/also.h", "<1>/ok.h"]


async def test_a_program_given_as_text_is_named_with_its_library(start, tmp_path):
    write(tmp_path, {"value.h": "#define VALUE 1"})
    session = start(**{"judge.include_dirs": [tmp_path]})
    text = Source(code="#include <value.h>\n" + PRINTS)
    first = await loop.submit(session, text)
    assert first.source.files == {"<1>/value.h": "#define VALUE 1"}
    write(tmp_path, {"value.h": "#define VALUE 2"})
    assert (await loop.bring(session, text)).digest != first.digest


def test_an_included_file_that_is_not_text_is_named(tmp_path):
    with pytest.raises(BadInput, match=r"b\.h is a compiled program"):
        read_source(write(tmp_path, {"a.cpp": '#include "b.h"', "b.h": b"\x7fELF"}) / "a.cpp")


def test_each_header_is_bundled_once():
    files = {
        "a.h": '#pragma once\n#include "c.h"\n#include "b.h"\nint a;',
        "b.h": '// b\n#ifndef B_H\n#define B_H\n#include "a.h"\n#include "c.h"\nint b;\n#endif // B_H\n',
        "c.h": "#if !defined(C_H)\n#define C_H\nint c;\n#endif",
    }
    code = '#include "a.h"\n#ifdef X\n#include "b.h"\n#endif\n#include "c.h" // again\n#include <map>\n'
    bundled = bundle_as_text(Source(code=code, files=files), PLAIN).code
    assert [line for line in bundled.splitlines() if line.startswith(("int", "#include", "#pragma"))] == [
        "int c;",
        "int b;",
        "int a;",
        "#include <map>",
    ]


def random_library(rng):
    """Unguarded headers include only later ones, so that it ends."""
    names = [f"{rng.choice(['', 'x/', 'x/y/', '../z/'])}h{number}.h" for number in range(6)]
    guards = [rng.choice(["once", "guard", "none"]) for _ in names]
    conditions = ["ifdef A", "ifndef A", "if defined(B) && !defined(LOCAL)", "if 0", "ifdef LOCAL", "if 1 || A"]

    def body(number, depth=0):
        lines = []
        for _ in range(rng.randint(1, 3)):
            other = rng.randrange(len(names))
            if depth < 2 and rng.random() < 0.35:
                middle = rng.choice(["else", "elif defined B", "elif !LOCAL"])
                branches = body(number, depth + 1), body(number, depth + 1)
                lines += [f"#{rng.choice(conditions)}", branches[0], f"#{middle}", branches[1], "#endif"]
            elif other > number or guards[other] != "none":
                up = "" if number < 0 else "../round/" if names[number][0] == "." else "../" * names[number].count("/")
                lines.append(f'#include "{up}{names[other]}"')
            lines.append(f"word_{number + 1}_{rng.randrange(1000)}")
        return "\n".join(lines)

    wrappers = {"once": "#pragma once\n{1}", "guard": "#ifndef G{0}\n#define G{0}\n{1}\n#endif\n", "none": "{1}"}
    return {"a.cpp": body(-1)} | {name: wrappers[guards[at]].format(at, body(at)) for at, name in enumerate(names)}


@needs_gcc
@pytest.mark.parametrize("seed", range(25))
def test_the_compiler_reads_the_same_in_the_folders_the_sandbox_and_the_bundle(tmp_path, seed):
    def words(path, flags):
        ran = subprocess.run(["g++", "-E", "-P", *flags, path], capture_output=True, text=True)
        assert ran.returncode == 0, ran.stderr
        return ran.stdout.split()

    rng = random.Random(seed)
    original = write(tmp_path / "round", random_library(rng)) / "a.cpp"
    source = read_source(original, settings=PLAIN)
    staged = write(tmp_path / "staged", laid_out(source)) / "main.cpp"
    bundled = write(tmp_path / "bundled", {"a.cpp": bundle_as_text(source, PLAIN).code}) / "a.cpp"
    for flags in rng.sample([[], ["-DA"], ["-DB"], ["-DA", "-DB"]], 2):
        assert words(original, flags) == words(staged, flags) == words(bundled, flags)

from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita.core.errors import BadInput
from solvita.languages import LANGUAGES, guess_source, read_source
from solvita.llm import pick_code

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.*"))


@pytest.mark.parametrize(
    ("name", "code", "language"),
    [
        ("a.c", "#include <stdio.h>\n// not std::cin\nint main(void) {}", "c"),
        ("a.c", "#include <iostream>\nint main() {}", "cpp"),
        ("check.c", '#include "testlib.h"\nint main() {}', "cpp"),
        ("A.JAVA", "class A {}", "java"),
        ("a.rs", "fn main() {}", "rust"),
        ("a.py", "print('pypy')", "python"),
        ("a.py", "#!/usr/bin/env pypy3\nprint()", "pypy"),
        ("a.py", "import sys\nimport pypyjit", "pypy"),
    ],
)
def test_a_file_goes_by_its_suffix(tmp_path, name, code, language):
    (tmp_path / name).write_text(code)
    assert read_source(tmp_path / name).language == language


def test_a_named_language_outranks_any_suffix(tmp_path):
    (tmp_path / "a.bak").write_text("print()")
    assert read_source(tmp_path / "a.bak", "pypy").language == "pypy"


@pytest.mark.parametrize(
    ("code", "language"),
    [
        ("#include <stdio.h>\nint main(void) { return 0; }", "cpp"),
        ("#include <stdlib.h>\nint main(void) { int *v = malloc(8); }", "c"),
        ("#include <bits/stdc++.h>\nint main() { void *v = malloc(8); }", "cpp"),
        ("#include <cstdio>\n/*\nfn main() {}\nimport java.util.*;\n*/\nint main() {}", "cpp"),
        ("class A { public static void main(String... a) {} }", "java"),
        ("class A { void f() { System.out.println(1); }", "java"),
        ("use std::io;\nfn main() {\n    let x = 1;", "rust"),
        ("#![allow(unused)]\nfn main() {}", "rust"),
        ("#!pypy3\nprint(1)", "pypy"),
        ("import javabridge\nprint(1)", "python"),
        *((path.read_text(), read_source(path).language) for path in PROGRAMS if path.name != "jury.c"),
    ],
    ids=lambda value: value[:12],
)
def test_pasted_text_is_recognised(code, language):
    assert guess_source(code).language == language


@pytest.mark.parametrize(
    ("fence", "code", "language"),
    [
        ("c", "#include <stdio.h>\nint main(void) {}", "c"),
        ("c", "#include <bits/stdc++.h>\nint main() {}", "cpp"),
        ("pypy3", "print(1)", "pypy"),
        ("Java", "class A {}", "java"),
        ("rs", "fn main() {}", "rust"),
        ("", "import java.util.*;\nclass A {}", "java"),
        ("", "use std::io;\nfn main() {}", "rust"),
    ],
)
def test_a_fenced_block_is_recognised(fence, code, language):
    assert pick_code(f"Here:\n```{fence}\n{code}\n```").language == language


@pytest.mark.parametrize(
    ("stderr", "line"),
    [
        ("thread 'main' panicked at 'it's\nbad', main.rs:3:5\nnote: run with", 3),
        ("thread 'main' (17) panicked at main.rs:4:5:\nit's bad\nnote: run with", 4),
        ("thread 'main' panicked at library/core/src/slice/mod.rs:9:5:\nit's bad\n", None),
    ],
)
def test_a_panic_is_read_from_old_and_new_rust(stderr, line):
    crash = LANGUAGES["rust"].read_crash(stderr, ordinary_run_crashed=True)
    assert (crash.message, crash.line) == ("panic: it's bad", line)


@given(st.sampled_from(PROGRAMS), st.integers(0, 2000), st.integers(0, 2000), st.text(max_size=5))
def test_any_piece_of_a_program_can_be_read(path, start, length, noise):
    text = path.read_text()[start : start + length] + noise
    with suppress(BadInput):
        assert guess_source(text).language in LANGUAGES
    for language in LANGUAGES.values():
        assert language.really(text) in LANGUAGES and all(language.tokens(text))

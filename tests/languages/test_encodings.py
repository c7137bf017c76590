"""A source is its bytes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.files import output_of, write

from solvita import loop
from solvita.core.settings.judge import JudgeSettings
from solvita.core.text import decode, exact_bytes
from solvita.languages import LANGUAGES, Source, bundle_as_file, bundle_as_text, guess_source, read_source
from solvita.languages._encodings import decode_program, encode
from solvita.sandbox import CompileError

PLAIN = JudgeSettings()
SIZES = '#include <cstdio>\n#include "a.h"\n// WORD\nint main() { printf("%zu %zu", sizeof "WORD", sizeof OTHER); }\n'


@pytest.mark.parametrize(
    ("word", "encoding"), [("求和", "gbk"), ("Сумма чисел", "cp1251"), ("été", "cp1252"), ("a\u00a0b", "utf-8")]
)
async def test_literals_keep_their_bytes(sandbox, tmp_path, word, encoding):
    code = SIZES.replace("WORD", word)
    write(tmp_path, {"a.cpp": code.encode(encoding), "a.h": '#define OTHER "Σ"\n'})
    source = Source.model_validate_json(read_source(tmp_path / "a.cpp").model_dump_json())
    assert source.code == code
    assert await output_of(sandbox, source) == f"{len(word.encode(encoding)) + 1} 3"
    header = '#define OTHER "Σ"'
    bundled = code.encode(encoding).replace(b'#include "a.h"', header.encode())
    assert exact_bytes(bundle_as_file(source, PLAIN).code) == bundled
    assert bundle_as_text(source, PLAIN).code == code.replace('#include "a.h"', header)


@given(st.binary(max_size=30).map(lambda data: data.translate(None, b'\0\r\n\x1a"\\')))
def test_any_bytes_in_a_literal_come_back(data):
    data = b'auto text = "' + data + b'";\n'
    text, encoding = decode_program(data, "a.cpp", LANGUAGES["cpp"])
    source = Source(code=text, encodings={"": encoding})
    assert Source.model_validate_json(source.model_dump_json()).file_bytes() == data


async def test_a_coding_line_holds_in_a_file_and_in_text(sandbox, tmp_path):
    code = '# -*- coding: gbk -*-\nprint(len("和"), ord("和"))\n'
    source = read_source(write(tmp_path, {"a.py": code.encode("gbk")}) / "a.py")
    assert source == guess_source(code)
    wide = read_source(write(tmp_path, {"a.py": code.encode("utf-16")}) / "a.py")
    pasted = Source(code=bundle_as_text(source, PLAIN).code, language="python")
    assert {await output_of(sandbox, each) for each in (source, wide, pasted)} == {"1 21644\n"}
    assert (await sandbox.compile_traced(source)).lines == (2,)


async def test_python_in_an_undeclared_encoding_fails_as_outside(sandbox, tmp_path):
    source = read_source(write(tmp_path, {"a.py": "print(1)\n\n# Сумма\n".encode("cp1251")}) / "a.py")
    with pytest.raises(CompileError, match="Save the file as UTF-8"):
        await sandbox.compile(source)


async def test_output_in_a_code_page_equals_an_answer_with_the_same_bytes(sandbox, tmp_path):
    write(tmp_path, {"a.cpp": '#include <cstdio>\nint main() { puts("Привет"); }'.encode("cp1251")})
    assert await output_of(sandbox, read_source(tmp_path / "a.cpp")) == decode("Привет\n".encode("cp1251"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_pasted_spaces_and_marks_are_forgiven(tmp_path, encoding):
    code = '// Сумма чисел\nint main() { puts("a b"); }\n'
    write(tmp_path, {"a.cpp": code.replace(" ", "\u00a0").replace("\n", "\r\n").encode(encoding)})
    assert read_source(tmp_path / "a.cpp").code == code


def test_an_edit_may_add_what_the_encoding_lacks():
    assert encode("да 和", "cp1251") == "да ".encode("cp1251") + "和".encode()


async def test_the_store_keeps_the_bytes(start, tmp_path):
    data = "// Сумма чисел\nint main() {}\n".encode("cp1251")
    source, session = read_source(write(tmp_path, {"a.cpp": data}) / "a.cpp"), start()
    assert source.digest != Source(code=source.code).digest
    await loop.bring(session, source)
    assert session.app.session(session.id).attempt[source.digest].source.file_bytes() == data

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.core.text import decode, read_text, shorten

RUSSIAN = "Даны два числа a и b.\nВыведите их сумму.\n"
WESTERN = "Café “Zoë” sells crêpes – naïve ones.\n"
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [(RUSSIAN, "cp1251"), (WESTERN, "cp1252"), *((text, name) for text in (RUSSIAN, "7\n") for name in UNICODE)],
)
def test_every_usual_way_of_saving_gives_the_same_text(text, encoding, line_end):
    assert decode(text.replace("\n", line_end).encode(encoding)) == text


def test_a_stray_byte_leaves_utf8_readable():
    assert decode(RUSSIAN.encode() + b"\xff") == RUSSIAN + "\ufffd"


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0\r\ufeff\ufffd")))
def test_utf8_is_never_taken_for_anything_else(text):
    assert decode(text.encode()) == text


@given(st.binary())
def test_any_bytes_decode_to_storable_text(data):
    assert b"\r" not in decode(data).encode()


def test_spaces_from_web_pages_become_plain(tmp_path):
    (tmp_path / "Σ файл.txt").write_text("int\u00a0a\u200b;")
    assert read_text(tmp_path / "Σ файл.txt") == "int a;"


@pytest.mark.parametrize(
    ("data", "cause"), [(b"%PDF-1.7", "a PDF"), (b"\1\0\0\0\0\2\3", "binary data"), (b"x" * 101, "larger than")]
)
def test_what_cannot_be_read_is_named(tmp_path, data, cause):
    (tmp_path / "file").write_bytes(data)
    with pytest.raises(BadInput, match=cause):
        read_text(tmp_path / "file", limit=100)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(BadInput, match="absent: No such file"):
        read_text(tmp_path / "absent")


def test_config_as_notepad_saves_it(home):
    (home / "config.toml").write_text('model\u00a0= "files:папка"\r\n', encoding="utf-16", newline="")
    assert Settings.load().model == "files:папка"


def test_shortening_keeps_both_ends_and_counts_the_rest():
    assert shorten("abc", 4) == "abc"
    assert shorten("abcdefghij", 4) == "abc … [6 characters left out] … j"

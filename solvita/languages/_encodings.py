"""A program's file as readable text, with the encoding that gives its bytes back.

Any encoding that gives the bytes back is right for building. A wrong guess only spoils how the text looks.
"""

import codecs
import re
from typing import NamedTuple

from solvita.core.text import as_text, encoding_of, exact_bytes, plain_lines, plain_spaces
from solvita.languages._language import Language

UTF8 = "utf-8"
# Chinese is full of these bytes. In Windows-1251 and Windows-1252 they are rare signs.
_CHINESE_BYTE = re.compile(rb"[\xa1-\xa7\xa9\xaa\xac-\xb7\xb9\xba\xbc-\xbf]")


class Decoded(NamedTuple):
    text: str
    encoding: str = UTF8


def decode_program(data: bytes, name: str, language: Language) -> Decoded:
    """Raises BadInput if it is not text. No compiler reads UTF-16, so that becomes UTF-8."""
    forgiven, guess = as_text(data, name), encoding_of(data)
    if guess.startswith(("utf-16", "utf-32")):
        return Decoded(language.as_utf8(forgiven))
    marked, data = data.startswith(codecs.BOM_UTF8), data.removeprefix(codecs.BOM_UTF8)
    likely = (UTF8, language.declared_encoding(data.decode("latin-1")), "gbk" if _is_chinese(data) else None, guess)
    encoding = next((each for each in likely if each and _gives_back(data, each)), "latin-1")
    text = plain_lines(data.decode(encoding)).removesuffix("\x1a")
    # Odd spaces between words show that the text was pasted. If only its literals hold them, they are meant.
    words = language.literal_or_comment.sub("", text) if plain_spaces(text) != text else ""
    if plain_spaces(words) != words:
        text = plain_spaces(text)
    return Decoded(language.as_utf8(text) if marked and encoding == UTF8 else text, encoding)


def encoding_for_text(text: str, language: Language) -> str:
    """For a program that came as text: the encoding that it declares, if it can be saved in that."""
    declared = None if text.isascii() else language.declared_encoding(text)
    try:
        return declared if declared and text.encode(declared).decode(declared) == text else UTF8
    except UnicodeError:
        return UTF8


def encode(text: str, encoding: str) -> bytes:
    """What an edit has added and the encoding lacks is written as UTF-8."""
    if encoding == UTF8:
        return exact_bytes(text)
    try:
        return text.encode(encoding)
    except UnicodeError:
        return b"".join(letter.encode(encoding, "ignore") or exact_bytes(letter) for letter in text)


def _gives_back(data: bytes, encoding: str) -> bool:
    try:
        return data.decode(encoding).encode(encoding) == data
    except UnicodeError:
        return False


def _is_chinese(data: bytes) -> bool:
    if not (_CHINESE_BYTE.search(data) and _gives_back(data, "gbk")):
        return False
    letters = re.sub(r"[\x00-\x7f]+", "", data.decode("gbk"))
    common = len(letters.encode("gb2312", "ignore")) // 2
    return common >= 0.8 * len(letters)

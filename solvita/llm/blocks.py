"""Finding the fenced blocks of a reply, and the program among them."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from solvita.languages import BY_PRECEDENCE, LANGUAGES, Source
from solvita.llm.errors import ReplyError

SEARCH_MARKER = re.compile(r"^[ \t]*(?:<{3,}|-{3,})[ \t]*SEARCH[ \t>]*$", re.MULTILINE | re.IGNORECASE)

_THOUGHT = re.compile(r"^[ \t]*<(think|thinking)>.*?(?:</\1>|\Z)", re.MULTILINE | re.DOTALL)
# Some chat templates put the opening tag in the prompt.
_UNOPENED_THOUGHT = re.compile(r"\A.*?^</think>", re.MULTILINE | re.DOTALL)
_OPENING = re.compile(r"(?P<indent>[ \t]*)(?P<prose>[^`]*?[:.][ \t]*)??(?P<fence>`{3,}|~{3,})(?P<info>[^`]*)")
_HEADING = re.compile(r"#{1,6} .+|(?:\d+\. |[-*] )?(?:\*\*.+\*\*|__.+__):?|[\w-]+(?: [\w-]+)?:")
_ALIASES = {
    **{name: language.fence_words for name, language in LANGUAGES.items()},
    "json": re.compile(r"json[c5]?"),
    "text": re.compile(r"txt|plain|plaintext"),
}


@dataclass(frozen=True)
class CodeBlock:
    language: str
    """The fence's first word, with `c++` and `py` spelled `cpp` and `python`; if it has none, a guess or ''."""
    code: str
    label: str = ""
    """In lower case: what follows the language on the fence, else the heading or bold line just above it."""


def strip_thinking(text: str) -> str:
    return _UNOPENED_THOUGHT.sub("", _THOUGHT.sub("", text.replace("\r\n", "\n"))).strip()


def code_blocks(text: str) -> list[CodeBlock]:
    return split_reply(text)[0]


def split_reply(text: str) -> tuple[list[CodeBlock], str]:
    """A reply's blocks, and the prose round them."""
    lines = strip_thinking(text).split("\n")
    blocks: list[CodeBlock] = []
    prose: list[str] = []
    above = ""  # the last line of prose, which may be the next block's heading
    at = 0
    while at < len(lines):
        line, at = lines[at], at + 1
        opening = _OPENING.fullmatch(line)
        if opening is None or (opening["prose"] and opening["fence"][0] == "~"):
            prose.append(line)
            above = line.strip() or above
            continue
        body, at = _read_body(lines, at, opening["fence"])
        code = "".join(line.removeprefix(opening["indent"]) + "\n" for line in body)
        blocks.append(_block(opening["info"], code, (opening["prose"] or above).strip()))
        above = ""
    return blocks, "\n".join(prose)


def _read_body(lines: list[str], start: int, fence: str) -> tuple[list[str], int]:
    """The lines of a block, and where the reply goes on."""
    for at in range(start, len(lines)):
        bare = lines[at].strip()
        if bare.startswith(fence) and not bare.strip(fence[0]):
            return lines[start:at], at + 1
        if re.match(rf"{fence}[A-Za-z][^`]*$", bare):  # the next block opens, though this one was never closed
            return lines[start:at], at
        if bare.endswith(("}" + fence, ")" + fence)) and bare.count(fence) == 1:
            return [*lines[start:at], lines[at].rstrip().removesuffix(fence)], at + 1
    return lines[start:], len(lines)


def _block(info: str, code: str, above: str) -> CodeBlock:
    word, rest = [*re.split(r"[\s:,]+", info.strip().lower(), maxsplit=1), ""][:2]
    language = next((name for name, alias in _ALIASES.items() if alias.fullmatch(word)), word)
    if language in LANGUAGES:
        language = LANGUAGES[language].really(code)
    label = re.sub(r"^\W*(?:title|label|name|file|filename)=", "", rest)
    if not label and _HEADING.fullmatch(above):
        label = re.sub(r"^[#*_\s]*\d+[.)] ", "", above.lower())
    return CodeBlock(language or _guess(code) or "", code, label.strip("#*_`:-\"'(){}[] \t"))


def _guess(code: str) -> str | None:
    if code.lstrip().startswith("{"):  # JSON may quote code
        return None
    return next((language.name for language in BY_PRECEDENCE if language.snippet_sign.search(code)), None)


def _labelled(blocks: list[CodeBlock], label: str) -> list[CodeBlock]:
    """The blocks whose label is `label`, or else has it among its words, leaving aside a remark at its end."""
    word = re.escape(label.lower())
    for pattern in (rf"{word}$", rf"{word}\b", rf"[^(,]*\b{word}\b"):
        if found := [block for block in blocks if re.match(pattern, block.label) or block.language == label.lower()]:
            return found
    return []


def find_block(text: str, name: str) -> str | None:
    """The text of the last block whose language, or else whose label, is `name`: `spec`, say."""
    blocks = code_blocks(text)
    found = [block for block in blocks if block.language == name] or _labelled(blocks, name)
    return found[-1].code if found else None


def find_code(text: str, label: str | None = None, languages: Collection[str] = LANGUAGES) -> Source | None:
    """The last whole program, else the longest piece of one. A `label` is binding: no other block stands in."""
    blocks, prose = split_reply(text)
    if not blocks and any(language.first_line_sign.match(prose) for language in LANGUAGES.values()):
        blocks = [_block("", prose + "\n", "")]
    programs: dict[CodeBlock, Source] = {}
    for block in blocks:
        # A fence may bear the label in place of a language.
        language = _guess(block.code) if block.language == (label or "").lower() else block.language
        if language and language in languages and block.code.strip() and not SEARCH_MARKER.search(block.code):
            programs[block] = Source(code=block.code, language=language)
    fitting = [block for block in blocks if block in programs]
    sources = [programs[block] for block in (_labelled(fitting, label) if label else fitting)]
    whole = [source for source in sources if LANGUAGES[source.language].whole_program_sign.search(source.code)]
    return whole[-1] if whole else max(sources, key=lambda source: len(source.code), default=None)


def pick_code(text: str, label: str | None = None, languages: Collection[str] = LANGUAGES) -> Source:
    """As `find_code`, but a reply without the program is a ReplyError."""
    if (source := find_code(text, label, languages)) is None:
        fences = " or ".join(f"```{language} {label or ''}".strip() for language in languages)
        raise ReplyError(f"The {label or 'program'} is missing. Give all of it in one block that opens with {fences}")
    return source

"""Finds the samples in a statement that is text or Markdown."""

import re
import textwrap
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from solvita.problem.markup import fenced

SectionKind = Literal["input", "output", "both", "examples", "heading", "text"]

_IN, _OUT = "input|входные данные|ввод", "output|выходные данные|вывод"
_EXAMPLE, _NUMBER = r"(?:samples?|examples?)", r"(?: ?#?\d{1,3})?"
_COPY = "copy|скопировать"


class _Label(NamedTuple):
    kind: SectionKind
    sure: bool  # it means a sample even with no "Examples" above it
    pattern: str


_LABELS = [
    _Label("both", True, rf"sample input{_NUMBER} sample output{_NUMBER}"),
    _Label("input", True, rf"(?:{_EXAMPLE}{_NUMBER} input|入力例|пример ввода){_NUMBER}|(?:{_IN}) ?(?:{_COPY}|#?\d+)"),
    _Label(
        "output", True, rf"(?:{_EXAMPLE}{_NUMBER} output|出力例|пример вывода){_NUMBER}|(?:{_OUT}) ?(?:{_COPY}|#?\d+)"
    ),
    _Label("output", True, rf"expected output{_NUMBER}|output for (?:the )?sample input{_NUMBER}"),
    _Label("input", False, _IN),
    _Label("output", False, _OUT),
    _Label("examples", False, rf"(?:{_EXAMPLE}(?: tests?| cases?)?|примеры?){_NUMBER}"),
    _Label(
        "heading",
        False,
        r"notes?|hints?|constraints|scoring|(?:sample )?explanations?\b.{0,30}|примечани[ея]|пояснение",
    ),
]
_FENCE = re.compile(r" {0,3}(`{3,}|~{3,})[\w+ ]*")
UNMARKED = "The samples were cut out of plain text: check where each one ends."
UNPAIRED = (
    "A sample could not be split into input and output, so it is not tested and stays in the statement. "
    "Add it as a test yourself."
)


@dataclass
class _Section:
    """A label and the lines up to the next one."""

    kind: SectionKind
    sure: bool = False
    label: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)


def cut_samples(text: str) -> tuple[str, list[tuple[str, str]], list[str]]:
    """The statement without its samples, the samples, and notes on what was guessed."""
    sections = _sections(_with_plain_labels(text).split("\n"))
    kept: list[str] = []
    samples: list[tuple[str, str]] = []
    notes: list[str] = []
    examples_label: list[str] = []
    in_examples = False
    while sections:
        section = sections.pop(0)
        halves = _input_and_output(section, sections, in_examples)
        if halves:
            (given, before), (answer, after) = _data(halves[0], False), _data(halves[1], True)
            samples.append((given, answer))
            if _fence_at(halves[1]) is None:
                notes.append(UNMARKED)
            if "".join(before + after).strip():
                kept += [f"## Note on sample {len(samples)}", "", "\n".join(before + after).strip(), ""]
            examples_label, in_examples = [], True
        elif section.kind == "examples" and not "".join(section.lines).strip():
            examples_label, in_examples = section.label + section.lines, True
        else:
            if section.sure:
                notes.append(UNPAIRED)
            kept += examples_label + section.label + section.lines
            examples_label, in_examples = [], in_examples or section.kind == "examples"
    return "\n".join(kept), samples, list(dict.fromkeys(notes))


def _with_plain_labels(text: str) -> str:
    """Moves labels that are part of a fence out in front of it, and drops the lines that underline labels."""
    text = re.sub(r"(?im)^```(input|output)\d*$", r"Sample \1\n```", text)
    text = re.sub(
        r"(?im)^```\w*\n(?:sample )?input:?\n([^`]*?)^(?:sample )?output:?\n([^`]*)^```$",
        lambda block: f"Sample input\n{fenced(block[1])}\nSample output\n{fenced(block[2])}",
        text,
    )

    def unlined(found: re.Match[str]) -> str:
        return f"## {found[1]}" if len(found[1]) == len(found[2]) and _labelled(found[1]) else found[0]

    return re.sub(r"(?m)^(\w[\w ]{2,30})\n(-+|=+)$", unlined, text)


def _sections(lines: list[str]) -> list[_Section]:
    sections = [_Section("text")]
    fence = ""
    for line in lines:
        current = sections[-1]
        if fence:
            fence = "" if line.strip() == fence else fence
        elif opening := _FENCE.fullmatch(line):
            # A row of a grid may be all tildes; a fence comes after a label or a blank line.
            fence = opening[1] if "`" in line or not current.lines or not current.lines[-1].strip() else ""
        elif line.strip().lower() in _COPY.split("|") and current.kind in ("input", "output"):
            if line.strip().istitle() and not "".join(current.lines).strip():
                current.sure, current.lines = True, []
                continue
        elif section := _labelled(line):
            sections.append(section)
            continue
        current.lines.append(line)
    return sections


def _labelled(line: str) -> _Section | None:
    if inline := re.fullmatch(r"\**(Input|Output):\** +(\S.{0,200})", line):
        kind: SectionKind = "input" if inline[1] == "Input" else "output"
        prose = re.search(r"[^\W\d]{2} \S+ \S+ ", inline[2]) or "=" in inline[2]
        return None if prose else _Section(kind, False, [f"{inline[1]}:"], [inline[2].strip("` ")])
    words = " ".join(line[:100].lower().split()).strip("#*_-=:： ")
    for kind, sure, pattern in _LABELS:
        if re.fullmatch(rf"(?:{pattern})(?: ?(?:{_COPY}))?", words):
            return _Section(kind, sure, [line])
    return _Section("heading", False, [line]) if re.match(r"#{1,4} [^\W\d]{3}|-{5}\w.*-{5}", line) else None


def _input_and_output(
    section: _Section, later: list[_Section], in_examples: bool
) -> tuple[list[str], list[str]] | None:
    """The lines of a sample's input and output. The output's section is taken off `later`."""
    if section.kind == "both":
        parts = re.split(r"\n\s*\n", "\n".join(section.lines).strip("\n"))
        return (parts[0].split("\n"), parts[1].split("\n")) if len(parts) == 2 else None
    if section.kind != "input" or not later or later[0].kind != "output":
        return None
    # "Input" and "Output" also head the description of the format, which is made of words.
    bare = all(_fence_at(lines) is not None for lines in (section.lines, later[0].lines))
    numbers = re.fullmatch(r"[-\d\s.]*\d", "\n".join(section.lines).strip())
    first = next(filter(str.strip, section.lines), "")
    described = _is_sentence(first) and re.search(r"\b(?:line|contains|строк\w+)\b", " ".join(section.lines))
    if section.sure or (in_examples and not described) or numbers or (bare and _has_digit(later[0].lines)):
        return section.lines, later.pop(0).lines
    return None


def _is_sentence(line: str) -> bool:
    line = line.rstrip()
    worded = line.count(" ") >= 4 and line.endswith((".", ":")) and re.search(r"[^\W\d]{2}", line)
    return bool(worded or line.endswith("。") or line.startswith(("Explanation:", "Note:")))


def _has_digit(lines: list[str]) -> bool:
    return bool(re.search(r"(?<!\S)-?\d", _data(lines, True)[0]))


def _fence_at(lines: list[str]) -> int | None:
    start = next((number for number, line in enumerate(lines) if line.strip()), None)
    opening = start is not None and _FENCE.fullmatch(lines[start])
    return start if opening and opening[1] in map(str.strip, lines[(start or 0) + 1 :]) else None


def _data(lines: list[str], explained: bool) -> tuple[str, list[str]]:
    """A sample's text, and the lines after it. Unmarked output ends where sentences begin."""
    if (start := _fence_at(lines)) is not None:
        fence = re.sub(r"[\w+ ]", "", lines[start])
        end = [line.strip() for line in lines].index(fence, start + 1)
        indent = " " * lines[start].index(fence[0])
        return "".join(f"{line.removeprefix(indent)}\n" for line in lines[start + 1 : end]), lines[end + 1 :]
    indented = bool(lines) and not lines[0].strip()
    lines = "\n".join(line if line.strip() else "" for line in lines).strip("\n").split("\n")
    wordy = not explained or _is_sentence(lines[0])
    end = next((n for n, line in enumerate(lines) if not wordy and _is_sentence(line)), len(lines))
    text = "\n".join(lines[:end]).rstrip("\n")
    if indented and all(line.startswith(("    ", "\t")) for line in text.split("\n") if line):
        text = textwrap.dedent(text)
    return (text + "\n" if text else ""), lines[end:]

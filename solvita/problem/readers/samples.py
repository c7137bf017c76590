"""Finds the samples in a statement that is text or Markdown."""

import re
import textwrap
from collections import deque
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from solvita.problem.markup import fenced
from solvita.problem.readers.side_by_side import split_sample
from solvita.problem.wording.sections import section_text

SampleHeading = Literal["input", "output", "both", "examples", "heading", "text"]

_IN, _OUT = "input|входные данные|ввод|输入|입력", "output|выходные данные|вывод|输出|출력"
_EXAMPLE, _NUMBER = r"(?:samples?|examples?|样例|示例|예제)", r"(?: ?#? ?\d{1,3}| ?[一二三四五六七八九十])?"
_COPY = "copy|скопировать|复制|运行|복사"


class _Label(NamedTuple):
    kind: SampleHeading
    sure: bool  # it means a sample even with no "Examples" above it
    pattern: str


def _sure_label(side: str, others: str) -> str:
    return rf"(?:{_EXAMPLE}{_NUMBER} ?(?:{side})|(?:{side}) ?样例|{others}){_NUMBER}|(?:{side}) ?(?:{_COPY}|#? ?\d+)"


_LABELS = [
    _Label("both", True, rf"sample input{_NUMBER} sample output{_NUMBER}|standard input standard output"),
    _Label("input", True, _sure_label(_IN, "入力例|пример ввода")),
    _Label("output", True, _sure_label(_OUT, "出力例|пример вывода")),
    _Label("output", True, rf"expected output{_NUMBER}|(?:possible )?output for (?:the )?sample input{_NUMBER}"),
    _Label("both", False, "input output"),
    _Label("input", False, _IN),
    _Label("output", False, _OUT),
    _Label("examples", False, rf"(?:{_EXAMPLE}(?: tests?| cases?)?|примеры?|输入输出样例){_NUMBER}"),
    _Label(
        "heading",
        False,
        r"notes?|hints?|constraints|scoring|subtasks?|(?:sample )?explanations?\b.{0,50}|примечани[ея]|пояснение"
        r"|problem credits:.*|more info|说明(?:/提示)?|提示|数据范围.{0,6}|(?:样例.{0,4})?解释.{0,4}|限制与约定"
        r"|子任务|힌트|출처",
    ),
]
_NUMBERED = re.compile(r"(?:#{1,4} )?# ?\d{1,2}")
_LONGEST_FORMAT = 3000
_FENCE = re.compile(r" {0,3}(`{3,}|~{3,})[\w+ ]*")
UNMARKED = "The samples were cut out of plain text: check where each one ends."
GUESSED = "A sample's input and output were copied as one text: check where the input ends."
UNPAIRED = (
    "A sample could not be split into input and output, so it is not tested and stays in the statement. "
    "Add it as a test yourself."
)


@dataclass
class _Section:
    """A label and the lines up to the next one."""

    kind: SampleHeading
    sure: bool = False
    label: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)


def cut_samples(text: str) -> tuple[str, list[tuple[str, str]], list[str]]:
    """The statement without its samples, the samples, and notes on what was guessed."""
    sections = deque(_sections(_with_plain_labels(text).split("\n")))
    format_text = section_text(text, "input")[:_LONGEST_FORMAT], section_text(text, "output")[:_LONGEST_FORMAT]
    kept: list[str] = []
    samples: list[tuple[str, str]] = []
    notes: list[str] = []
    examples_label: list[str] = []
    in_examples = False
    while sections:
        section = _joined(sections.popleft(), sections, in_examples)
        if section.kind == "both" and (section.sure or in_examples):
            section.sure = True
            if (halves := _halves(section.lines, *format_text)) and _fence_at(halves[1]) is None:
                notes.append(GUESSED)
        else:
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
    numbered = False
    for line in lines:
        current = sections[-1]
        if fence:
            fence = "" if line.strip() == fence else fence
        elif opening := _FENCE.fullmatch(line):
            # A row of a grid may be all tildes; a fence comes after a label or a blank line.
            fence = opening[1] if "`" in line or not current.lines or not current.lines[-1].strip() else ""
        elif line.strip().lower() in _COPY.split("|") and current.kind in ("input", "output"):
            if not line.strip().islower() and not "".join(current.lines).strip():
                current.sure, current.lines = True, []
                continue
        elif _NUMBERED.fullmatch(line.strip()) and (numbered or current.kind == "examples"):
            # Library Checker labels a sample with its number alone.
            sections.append(_Section("both", True, [line]))
            numbered = True
            continue
        elif section := _labelled(line):
            numbered = False
            sections.append(section)
            continue
        current.lines.append(line)
    return sections


def _labelled(line: str) -> _Section | None:
    if inline := re.fullmatch(r"\**(Input|Output):\** +(\S.{0,200})", line):
        kind: SampleHeading = "input" if inline[1] == "Input" else "output"
        prose = re.search(r"[^\W\d]{2} \S+ \S+ ", inline[2]) or "=" in inline[2]
        return None if prose else _Section(kind, False, [f"{inline[1]}:"], [inline[2].strip("` ")])
    words = " ".join(line[:100].lower().split()).strip("#*_-=:：【】 ")
    for kind, sure, pattern in _LABELS:
        if re.fullmatch(rf"(?:{pattern})(?:\** ?(?:{_COPY})){{0,2}}", words):
            return _Section(kind, sure, [line])
    return (
        _Section("heading", False, [line])
        if re.match(r"#{1,4} (?:[^\W\d]{3}|[^\x00-\u2fff])|-{5}\w.*-{5}", line)
        else None
    )


def _joined(section: _Section, later: deque[_Section], in_examples: bool) -> _Section:
    """A copied table gives both of its labels first, and then both of its texts."""
    bare = section.kind == "input" and not section.sure and not "".join(section.lines).strip()
    if in_examples and bare and later and later[0].kind == "output":
        data = _data(later[0].lines, True)[0]
        if len(data.strip().split("\n")) > 1 and _fence_at(later[0].lines) is None:
            output = later.popleft()
            return _Section("both", True, section.label + output.label, output.lines)
    return section


def _halves(lines: list[str], input_format: str, output_format: str) -> tuple[list[str], list[str]] | None:
    """The input and the output of a sample that has no label between them."""
    data, rest = _data(lines, True)
    if _fence_at(lines) is not None:
        return (lines[: len(lines) - len(rest)], rest) if _fence_at(rest) is not None else None
    halves = split_sample(data.rstrip("\n").split("\n"), input_format, output_format)
    return halves and (halves[0], [*halves[1], "", *rest])


def _input_and_output(
    section: _Section, later: deque[_Section], in_examples: bool
) -> tuple[list[str], list[str]] | None:
    """The lines of a sample's input and output. The output's section is taken off `later`."""
    if section.kind != "input" or not later or later[0].kind != "output":
        return None
    # "Input" and "Output" also head the description of the format, which is made of words.
    bare = all(_fence_at(lines) is not None for lines in (section.lines, later[0].lines))
    numbers = re.fullmatch(r"[-\d\s.]*\d", "\n".join(section.lines).strip())
    first = next(filter(str.strip, section.lines), "")
    described = _is_sentence(first) and re.search(r"\b(?:line|contains|строк\w+)\b", " ".join(section.lines))
    if section.sure or (in_examples and not described) or numbers or (bare and _has_digit(later[0].lines)):
        return section.lines, later.popleft().lines
    return None


def _is_sentence(line: str) -> bool:
    line = line.rstrip()
    worded = line.count(" ") >= 4 and line.endswith((".", ":")) and re.search(r"[^\W\d]{2}", line)
    return bool(worded or line.endswith("。") or line.startswith(("Explanation:", "Note:")))


def _is_prose(line: str, first: str) -> bool:
    """Whether an explanation starts here, in an output whose first line is `first`. It may be short, or wrapped."""
    words = len(re.findall(r"(?<!\S)[A-Za-z][a-z]+\b", line))
    plainly = words >= (2 if line.rstrip().endswith((".", ":", "!")) else 5) and line[:1].isupper()
    return _is_sentence(line) or (plainly and not re.search(r"[A-Za-z]\S{0,30} +[A-Za-z#]", first))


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
    end = next((n for n, line in enumerate(lines) if not wordy and _is_prose(line, lines[0][:200])), len(lines))
    text = "\n".join(lines[:end]).rstrip("\n")
    if indented and all(line.startswith(("    ", "\t")) for line in text.split("\n") if line):
        text = textwrap.dedent(text)
    return (text + "\n" if text else ""), lines[end:]

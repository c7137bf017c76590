"""Reads a package from Polygon, which problem.xml describes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.text import MB, read_text
from solvita.languages import ANY_LANGUAGE, SOURCE_SUFFIXES, read_source
from solvita.problem.building import make_problem
from solvita.problem.identity import hashed_id
from solvita.problem.markup import fenced
from solvita.problem.max_sizes import PAGE_LIMIT
from solvita.problem.model import Comparison, Judging, Problem, Source, Test
from solvita.problem.readers.files import entries, inside, read_document, read_jury_data
from solvita.problem.readers.latex import latex_to_markdown

MOST_TESTS = 10_000


def _within(error: float, *, relative: bool = True) -> Comparison:
    return Comparison(absolute=error, relative=error if relative else None, loose_integers=True)


# The standard checkers that do just what a comparison does, which needs no compiling.
_COMPARISONS = {
    **dict.fromkeys(("wcmp", "ncmp", "icmp", "hcmp"), Comparison()),
    **dict.fromkeys(("yesno", "nyesno"), Comparison(ignore_case=True)),
    **dict.fromkeys(("rcmp", "acmp"), _within(1.5e-6, relative=False)),
    **dict.fromkeys(("rcmp6", "dcmp"), _within(1e-6)),
    "rncmp": _within(1.5e-5, relative=False),
    "rcmp4": _within(1e-4),
    "rcmp9": _within(1e-9),
}
_COMPARE_LINES = ("lcmp", "fcmp")
_HEADINGS = {"InputFile": "Input", "OutputFile": "Output", "Notes": "Note", "Explanations": "Explanation"} | {
    name: name for name in ("Interaction", "Scoring", "Note", "Explanation", "Constraints", "Subtasks")
}
_SECTION_FILES = {"legend": "", "input": "InputFile", "output": "OutputFile"} | {
    name: name.title() for name in ("interaction", "scoring", "notes")
}
_GROUP = r"\s*\{(?:[^{}]|\{[^{}]*\})*\}"


@dataclass(frozen=True)
class _ListedTest:
    number: int
    is_sample: bool
    input: Path | None
    """None if the package lacks the file."""
    answer: Path | None

    def read(self) -> Test:
        assert self.input
        name = f"{'sample' if self.is_sample else 'secret'}/{self.number:02}"
        return Test(name=name, input=read_jury_data(self.input), output=self.answer and read_jury_data(self.answer))


def read_polygon(folder: Path) -> Problem:
    root = _description(folder)
    if (runs := _judging_attribute(root, "run-count") or "1") != "1":
        raise BadInput(f"{folder} runs a program {runs:.20} times on each test. Solvita cannot judge that.")
    testset = _testset(root, folder)
    listed = _listed_tests(testset, folder)
    judging, judging_notes = _judging(root, folder)
    statement, examples, notes = _statement(root, folder)
    samples = [test.read() for test in listed if test.is_sample and test.input and (test.answer or judging.interactive)]
    if not judging.interactive:
        # Without its answers, a package still has the statement's examples.
        samples = samples if len(samples) >= len(examples) else examples
    elif statement:
        statement += "".join(
            f"\n\n## Example dialogue {number}\n\nThe program reads:\n\n{fenced(example.input)}"
            f"\n\nThe program writes:\n\n{fenced(example.output or '')}"
            for number, example in enumerate(examples, 1)
        )
    name = _in_best_language(root.findall("names/name"))
    title = (name.get("value") if name is not None else None) or root.get("short-name") or folder.name
    memory = _number(testset, "memory-limit", folder)
    return make_problem(
        statement,
        samples,
        title=title,
        time_limit_ms=_number(testset, "time-limit", folder),
        memory_limit_mb=memory and -(-memory // MB),
        judging=judging,
        id=hashed_id(root.get("short-name") or title, f"{title} {statement or root.get('url')}"),
        notes=[*notes, *judging_notes, *_absent(listed)],
    )


def polygon_hidden_tests(folder: Path) -> Iterator[Test]:
    listed = _listed_tests(_testset(_description(folder), folder), folder)
    for note in _absent(listed):
        emit(Notice(note))
    return (test.read() for test in listed if test.input and not test.is_sample)


def _description(folder: Path) -> Element:
    path = folder / "problem.xml"
    text = read_text(inside(path, folder), PAGE_LIMIT)
    if "<!ENTITY" in text:
        raise BadInput(f"{path} declares XML entities, which Polygon never does. Remove them.")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise BadInput(f"{path} is not valid XML: {error}. Correct it.") from error
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _testset(root: Element, folder: Path) -> Element:
    if not (testsets := root.findall("judging/testset")):
        raise BadInput(f"{folder / 'problem.xml'} is not in Polygon's format: it has no <judging><testset>.")
    return min(testsets, key=lambda testset: testset.get("name") != "tests")


def _judging_attribute(root: Element, name: str) -> str:
    judging = root.find("judging")
    return "" if judging is None else judging.get(name, "").strip()


def _number(testset: Element, tag: str, folder: Path) -> int | None:
    text = testset.findtext(tag, "").strip()
    if text and not re.fullmatch(r"[0-9]{1,18}", text):
        raise BadInput(f"In {folder / 'problem.xml'}, <{tag}> is {text!r:.40}, not a whole number. Correct it.")
    return int(text) if text else None


def _file(folder: Path, name: str | None) -> Path | None:
    """The file that problem.xml names, if it is there."""
    path = folder / (name or "").strip().replace("\\", "/")
    try:
        if not path.resolve().is_relative_to(folder.resolve()):
            raise BadInput(f"{folder / 'problem.xml'} names {name!r:.200}, which is outside the package. Correct it.")
        return path if path.is_file() else None
    except (OSError, RuntimeError) as error:
        raise BadInput(f"{folder / 'problem.xml'} names {name!r:.200}, which cannot be read. Correct it.") from error


def _listed_tests(testset: Element, folder: Path) -> list[_ListedTest]:
    def path(tag: str, usual: str, number: int) -> Path | None:
        pattern = testset.findtext(tag) or usual
        return _file(folder, re.sub(r"%0?(\d?)d", lambda width: str(number).zfill(int(width[1] or 0)), pattern))

    marks = [test.get("sample", "").strip().lower() == "true" for test in testset.findall("tests/test")]
    count = len(marks) or _number(testset, "test-count", folder) or 0
    if count > MOST_TESTS:
        raise BadInput(f"{folder / 'problem.xml'} lists {count:,} tests; the limit is {MOST_TESTS:,}.")
    return [
        _ListedTest(
            number,
            is_sample,
            path("input-path-pattern", "tests/%02d", number),
            path("answer-path-pattern", "tests/%02d.a", number),
        )
        for number, is_sample in enumerate(marks or [False] * count, 1)
    ]


def _absent(listed: list[_ListedTest]) -> list[str]:
    hidden = [test for test in listed if not test.is_sample]
    inputs = sum(not test.input for test in hidden)
    answers = sum(bool(test.input and not test.answer) for test in hidden)
    gaps = []
    if inputs:
        gaps.append(f"{inputs} of its {len(hidden)} hidden tests, so they are not run")
    if answers:
        gaps.append(f"the answers of {answers} of its {len(hidden)} hidden tests")
    remedy = "Polygon leaves generated files out of a standard package: download the full one, for Linux or Windows."
    return [f"The package lacks {', and '.join(gaps)}. {remedy}"] if gaps else []


def _judging(root: Element, folder: Path) -> tuple[Judging, list[str]]:
    notes = []

    def program(role: str) -> Source | None:
        names = [each.get("path") for tag in ("source", "copy") for each in root.findall(f"assets/{role}/{tag}")]
        for path in (_file(folder, name) for name in names):
            if path and path.suffix.lower() in SOURCE_SUFFIXES:
                source = read_source(path)
                # Solvita supplies its own.
                files = {name: text for name, text in source.files.items() if name != "testlib.h"}
                return source.model_copy(update={"files": files})
        named = f" ({names[0]})" if names else ""
        notes.append(f"The package's {role}{named} is missing, or is not in {ANY_LANGUAGE}. Give one with --{role}.")
        return None

    interactive = root.find("assets/interactor") is not None
    interactor = program("interactor") if interactive else None
    listed = root.find("assets/checker")
    standard = re.fullmatch(r"std::(\w+)\.cpp", listed.get("name", "")) if listed is not None else None
    kind = standard[1] if standard else ""
    only_compares = listed is None or (kind in _COMPARISONS and not interactive)
    if root.find("files/resources/file/assets/asset[@name='solution']") is not None:
        notes.append("Polygon builds solutions with the package's grader files. Here a program must stand alone.")
    if any(re.search("[1-9]", test.get("points", "")) for test in root.findall("judging/testset/tests/test")):
        notes.append("This is a scoring problem: each test is judged as passed or failed, with no partial score.")
    input_file, output_file = (_judging_attribute(root, f"{side}-file") for side in ("input", "output"))
    judging = Judging(
        comparison=_COMPARISONS.get(kind, Comparison()),
        several_answers=not (only_compares or interactive or kind in _COMPARE_LINES),
        interactive=interactive,
        checker=None if only_compares else program("checker"),
        interactor=interactor,
        input_file=None if input_file in ("", "stdin") else input_file,
        output_file=None if output_file in ("", "stdout") else output_file,
        official=True,
    )
    return judging, notes


def _in_best_language(elements: list[Element]) -> Element | None:
    return min(elements, key=lambda element: element.get("language") != "english", default=None)


def _statement(root: Element, folder: Path) -> tuple[str, list[Test], list[str]]:
    """The Markdown, the examples that it shows, and notes."""
    listed = _in_best_language([each for each in root.findall("statements/statement") if "tex" in _subtype(each)])
    languages = sorted(entries(folder / "statement-sections"), key=lambda path: path.name != "english")
    notes: list[str] = []
    if listed is not None and (path := _file(folder, listed.get("path"))):
        (text, notes), place = read_document(path), path.parent
    elif languages:
        text, place = "", languages[0]
        for name, command in _SECTION_FILES.items():
            if (path := place / f"{name}.tex").is_file():
                text += (f"\n\n\\{command}\n" if command else "") + read_text(inside(path, folder), PAGE_LIMIT)
    else:
        return "", [], ["The package has no statement in LaTeX."]
    pairs = [
        (read_jury_data(inside(path, folder)), read_jury_data(inside(answer, folder)))
        for path in entries(place)
        if re.fullmatch(r"example\.\d+", path.name) and (answer := path.with_name(f"{path.name}.a")).is_file()
    ]
    examples = [
        Test(name=f"sample/{number:02}", input=given, output=answer) for number, (given, answer) in enumerate(pairs, 1)
    ]
    return latex_to_markdown(_as_plain_latex(text)), examples, notes


def _subtype(statement: Element) -> list[str]:
    return re.split(r"[/-]", statement.get("type", ""))[1:]


def _as_plain_latex(text: str) -> str:
    """Without the commands of olymp.sty, and without the examples."""
    text = re.sub(rf"\\begin\{{problem\}}(?:{_GROUP}){{0,6}}|\\end\{{problem\}}|\\Examples?\b", "", text)
    text = re.sub(r"\\begin\{(example\w*)\}.*?(?:\\end\{\1\}|\Z)", "", text, flags=re.S)
    text = re.sub(r"\\(bf|it|tt)\{", lambda found: f"\\text{found[1]}{{", text)
    return re.sub(rf"\\({'|'.join(_HEADINGS)})\b", lambda found: f"\\section{{{_HEADINGS[found[1]]}}}", text)

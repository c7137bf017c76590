"""Polygon packages, zip archives, and a Kattis package's constants and scripts."""

import stat
import struct
import tempfile
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solvita.core.errors import BadInput
from solvita.judge import Judge
from solvita.problem import Comparison, Source, hidden_tests, read_problems

XML = """<?xml version="1.0" encoding="utf-8" standalone="no"?>
<problem short-name="two-jars">
  <names><name language="russian" value="Две банки"/><name language="english" value="Two Jars"/></names>
  <statements>
    <statement language="english" path="statements/.html/english/problem.html" type="text/html"/>
    <statement language="english" path="statements/english/problem.tex" type="application/x-tex"/>
  </statements>
  <judging input-file="" output-file="" run-count="1">
    <testset name="tests">
      <time-limit>1500</time-limit>
      <memory-limit>67108864</memory-limit>
      <test-count>3</test-count>
      <input-path-pattern>tests/%02d</input-path-pattern>
      <answer-path-pattern>tests/%02d.a</answer-path-pattern>
      <tests><test method="manual" sample="true"/><test method="manual"/><test cmd="gen 1" method="generated"/></tests>
    </testset>
  </judging>
  <assets><checker name="std::ncmp.cpp" type="testlib"><source path="files/check.py"/></checker></assets>
</problem>
"""
TEX = r"""\begin{problem}{Two \textit{Jars}}{standard input}{standard output}{1.5 seconds}{64 megabytes}
Count the \bf{beans}.
\InputFile
Two integers $a$ and $b$.
\OutputFile
Their sum.
\Examples
\begin{example}
\exmpfile{example.01}{example.01.a}%
\end{example}
\end{problem}
"""
STANDARD = {
    "problem.xml": XML,
    "statements/english/problem.tex": TEX,
    "statements/english/example.01": "2 3\r\n",
    "statements/english/example.01.a": "5\r\n",
    "files/check.py": "import sys\nsys.exit(open(sys.argv[2]).read().split() != open(sys.argv[3]).read().split())",
    "tests/01": "2 3\r\n",
    "tests/02": "81 9\r\n",
}
POLYGON = STANDARD | {"tests/01.a": "5\r\n", "tests/02.a": "90\r\n", "tests/03": "81 8\r\n", "tests/03.a": "89\r\n"}
KATTIS = {
    "problem.yaml": "name: Two Jars",
    "statement/problem.en.md": "Add two numbers.",
    "data/sample/1.in": "2 3\n",
    "data/sample/1.ans": "5\n",
    "data/secret/1.in": "81 9\n",
    "data/secret/1.ans": "90\n",
}
FOLDER = {"statement.md": "Add.", "tests/1.in": "2 3\n", "tests/1.ans": "5\n"}
SUM = Source(code="print(sum(map(int, input().split())))", language="python")
WRONG = Source(code="print(77)", language="python")


def read(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())
    (problem,) = read_problems(str(folder))
    return problem


def with_xml(*changes, files=POLYGON):
    text = XML
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return files | {"problem.xml": text}


def zipped(path, files, prefix="", modes=None, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in files.items():
            member = zipfile.ZipInfo(prefix + name)
            member.external_attr = (modes or {}).get(name, 0) << 16
            archive.writestr(member, text, method)
    return str(path)


async def verdicts(sandbox, problem):
    tests = [*problem.samples, *hidden_tests(problem)]
    return [(await Judge(sandbox, problem).judge(source, tests)).verdict for source in (SUM, WRONG)]


def test_a_polygon_package(tmp_path):
    problem = read(tmp_path, POLYGON)
    assert (problem.title, problem.time_limit_ms, problem.memory_limit_mb, problem.notes) == ("Two Jars", 1500, 64, ())
    assert (
        problem.statement == "Count the **beans**.\n\n## Input\n\nTwo integers $a$ and $b$.\n\n## Output\n\nTheir sum."
    )
    assert [(test.input, test.output) for test in problem.samples] == [("2 3\n", "5\n")]
    assert [(test.name, test.output) for test in hidden_tests(problem)] == [
        ("secret/02", "90\n"),
        ("secret/03", "89\n"),
    ]
    assert "81 " not in problem.model_dump_json()
    assert (problem.judging.checker, problem.judging.several_answers, problem.judging.official) == (None, False, True)


def test_a_standard_package_says_which_tests_it_lacks(tmp_path):
    problem = read(tmp_path, STANDARD)
    assert problem.samples[0].output == "5\n"
    assert "lacks 1 of its 2 hidden tests, so they are not run, and the answers of 1" in problem.notes[0]
    assert [(test.name, test.output) for test in hidden_tests(problem)] == [("secret/02", None)]


def test_a_statement_in_sections(tmp_path):
    sections = {f"statement-sections/english/{name}.tex": name for name in ("notes", "legend", "input")}
    problem = read(tmp_path, with_xml(("english/problem.tex", "gone.tex")) | sections)
    assert problem.statement == "legend\n\n## Input\n\ninput\n\n## Note\n\nnotes"


@pytest.mark.parametrize(
    ("name", "comparison", "has_checker", "several"),
    [
        ("std::rcmp4.cpp", Comparison(absolute=1e-4, relative=1e-4, loose_integers=True), False, False),
        ("std::nyesno.cpp", Comparison(ignore_case=True), False, False),
        ("std::lcmp.cpp", Comparison(), True, False),
        ("check.py", Comparison(), True, True),
    ],
)
def test_polygons_checkers(tmp_path, name, comparison, has_checker, several):
    judging = read(tmp_path, with_xml(("std::ncmp.cpp", name))).judging
    assert (judging.comparison, bool(judging.checker), judging.several_answers) == (comparison, has_checker, several)


async def test_polygons_named_files_and_own_checker(sandbox, tmp_path):
    named = ('input-file="" output-file=""', 'input-file="jars.in" output-file="stdout"')
    problem = read(tmp_path, with_xml(named, (' name="std::ncmp.cpp"', "")))
    source = Source(code="print(sum(map(int, open('jars.in').read().split())))", language="python")
    assert (await Judge(sandbox, problem).judge(source, hidden_tests(problem))).verdict == "AC"
    assert await verdicts(sandbox, problem) == ["RE", "WA"]


async def test_polygons_interactor_is_followed_by_its_checker(sandbox, tmp_path):
    interactor = "import sys\nprint(open(sys.argv[1]).read(), flush=True)\nopen('tout', 'w').write(input())\nexit(42)"
    listed = ("</assets>", '<interactor><source path="files/talk.py"/></interactor></assets>')
    problem = read(tmp_path, with_xml(listed) | {"files/talk.py": interactor})
    assert "## Example dialogue 1" in problem.statement
    assert await verdicts(sandbox, problem) == ["AC", "WA"]


def test_a_checker_in_another_language_is_named(tmp_path):
    files = with_xml(("std::ncmp.cpp", "check.dpr"), ("check.py", "check.dpr")) | {"files/check.dpr": "begin end."}
    problem = read(tmp_path, files)
    assert problem.judging.several_answers and "files/check.dpr" in problem.notes[0]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("</problem>", "", "not valid XML"),
        ("judging", "other", "not in Polygon's format"),
        ("1500", "1,5", "not a whole number"),
        ('run-count="1"', 'run-count="2"', "2 times on each test"),
        ("tests/%02d<", "../%02d<", "outside the package"),
        ("statements/english/problem.tex", "/elsewhere.tex", "outside the package"),
        ("<problem ", '<!DOCTYPE problem [<!ENTITY a "b">]><problem ', "entities"),
    ],
)
def test_a_bad_problem_xml_is_refused(tmp_path, old, new, complaint):
    with pytest.raises(BadInput, match=complaint):
        read(tmp_path, with_xml((old, new)))


@pytest.mark.parametrize("prefix", ["", "jars/", "jars\\"])
@pytest.mark.parametrize("files", [POLYGON, KATTIS, FOLDER], ids=["Polygon", "Kattis", "folder"])
def test_a_zip_reads_as_its_folder_does(tmp_path, monkeypatch, files, prefix):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    plain, path = read(tmp_path / "jars", files), zipped(tmp_path / "jars.ZIP", files, prefix)
    (problem,) = read_problems(path)
    assert problem.model_dump(exclude={"origin", "id"}) == plain.model_dump(exclude={"origin", "id"})
    assert list(hidden_tests(problem)) == list(hidden_tests(plain))
    assert read_problems(path) == [problem] and not list(scratch.iterdir())


def test_a_zipped_contest_keeps_each_problems_tests_apart(tmp_path):
    files = {
        f"problems/{index}/{name}": text
        for index, each in (("A", POLYGON), ("B", KATTIS))
        for name, text in each.items()
    }
    problems = read_problems(zipped(tmp_path / "round.zip", files | {"__MACOSX/problems/A/tests/._01": ""}))
    assert [(each.index, len(list(hidden_tests(each)))) for each in problems] == [("A", 2), ("B", 1)]


def test_a_link_inside_a_zip_stands_for_its_file(tmp_path):
    link = "data/secret/b/1.in"
    (problem,) = read_problems(zipped(tmp_path / "p.zip", KATTIS | {link: "../1.in"}, modes={link: stat.S_IFLNK}))
    assert [test.input for test in hidden_tests(problem)] == ["81 9\n"] * 2


@pytest.mark.parametrize(
    ("name", "text", "mode", "complaint"),
    [
        ("../escaped", "", 0, "leads out"),
        ("data/../../escaped", "", 0, "leads out"),
        ("..\\escaped", "", 0, "leads out"),
        ("{folder}/escaped", "", 0, "leads out"),
        ("C:/escaped", "", 0, "leads out"),
        ("data/secret/2.in", "../../../escaped", stat.S_IFLNK, "a link that leads out"),
        ("data/secret/2.in", "/escaped", stat.S_IFLNK, "a link that leads out"),
        ("data/secret/2.in", "2.in", stat.S_IFLNK, "leads to no file"),
        ("data/secret/up", "..", stat.S_IFLNK, "leads to no file"),
        ("data/secret/2.in", "", stat.S_IFCHR, "a device"),
        ("./problem.yaml", "", 0, "twice"),
        ("problem.yaml/inner", "", 0, "Cannot unpack"),
        ("a/" * 40 + "b", "", 0, "too long"),
        ("problem.yaml", "name: [", 0, r"p\.zip/problem\.yaml is not valid YAML"),
    ],
)
def test_a_bad_member_is_refused(tmp_path, monkeypatch, name, text, mode, complaint):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    name = name.format(folder=tmp_path)
    with pytest.raises(BadInput, match=complaint):
        read_problems(zipped(tmp_path / "p.zip", KATTIS | {name: text}, modes={name: mode}))
    assert [path.name for path in tmp_path.iterdir()] == ["p.zip"]


def claiming(path, size):
    """A zip whose last file claims to have this size."""
    zipped(path, KATTIS | {"data/sample/2.in": "1 " * 5000})
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    path.write_bytes(data)
    return str(path)


@pytest.mark.parametrize(
    ("size", "complaint"), [(3 << 30, "the limit is 2,048"), (100 << 20, "200 times"), (9, "damaged")]
)
def test_sizes_are_limited_and_held_to(tmp_path, size, complaint):
    with pytest.raises(BadInput, match=complaint):
        read_problems(claiming(tmp_path / "p.zip", size))


@pytest.mark.parametrize(("count", "width"), [(20_001, 5), (100, 40_000)])
def test_a_long_listing_is_refused(tmp_path, count, width):
    files = {str(number).zfill(width): "" for number in range(count)}
    with pytest.raises(BadInput, match="too many files"):
        read_problems(zipped(tmp_path / "p.zip", files, method=zipfile.ZIP_STORED))


def test_other_zips_are_refused(tmp_path):
    with pytest.raises(BadInput, match="holds no problem"):
        read_problems(zipped(tmp_path / "p.zip", {"notes.txt": ""}))
    with pytest.raises(BadInput, match="other than deflate"):
        read_problems(zipped(tmp_path / "p.zip", KATTIS, method=zipfile.ZIP_BZIP2))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.tuples(st.floats(0, 1, exclude_max=True), st.integers(0, 255)), min_size=1, max_size=4), st.booleans()
)
def test_a_damaged_zip_or_xml_is_read_or_refused(tmp_path, damage, in_xml):
    path = tmp_path / "p.zip"
    zipped(path, POLYGON)
    data = bytearray(XML.encode() if in_xml else path.read_bytes())
    for place, byte in damage:
        data[int(place * len(data))] = byte
    zipped(path, POLYGON | {"problem.xml": bytes(data)}) if in_xml else path.write_bytes(data)
    try:
        (problem,) = read_problems(str(path))
        assert all(test.input in ("2 3\n", "81 9\n", "81 8\n") for test in hidden_tests(problem))
    except BadInput as error:
        assert "p.zip" in str(error) or "out of range" in str(error)


COMPARES = "import sys\nsys.exit(42 if input() == open(sys.argv[2]).read().strip() and {{CAP.PLAIN}} > 0 else 43)"


async def test_constants_in_all_their_spellings(sandbox, tmp_path):
    files = {
        "problem.yaml": 'constants:\n  CAP: {value: 1e3, TEX: "1\\\\,000", PLAIN: "1000"}\n  LOW: 1',
        "statement/problem.en.md": "{{LOW}} {{LOW.value}} {{CAP}} {{CAP.value}} {{CAP.TEX}} {{CAP.other}}",
        "output_validator/check.py": COMPARES,
    }
    problem = read(tmp_path, KATTIS | files)
    assert problem.statement == "1 1 1e3 1e3 1\\,000 {{CAP.other}}"
    assert await verdicts(sandbox, problem) == ["AC", "WA"]


@pytest.mark.parametrize(
    ("run", "usable"),
    [
        ('exec "$(dirname "$0")/j" "$@"', True),
        ('set -e\nHERE=$(dirname "$0")\n"$HERE/j" "$1" "$2" "$3"', True),
        ('exec "$(dirname "$0")/j" "$2"', False),
        ('sort | ./j "$@"', False),
        ('./j "$@"\nexit $((42 + $?))', False),
    ],
)
def test_a_validator_with_scripts_is_used_or_they_are_named(tmp_path, run, usable):
    scripts = {"build": "g++ j.cpp -o j", "run": f"#!/bin/sh\n{run}\n", "j.cpp": "int main() {}"}
    files = {f"output_validators/v/{name}": text for name, text in scripts.items()}
    problem = read(tmp_path, KATTIS | files | {"problem.yaml": "validation: custom"})
    assert bool(problem.judging.checker) == usable and problem.judging.several_answers
    assert ("output_validators/v/build and output_validators/v/run" in problem.notes[0]) != usable

import subprocess
import sys

import pytest

from solvita.core.errors import BadInput
from solvita.problem import Comparison, guess_source, hidden_tests, merge, read_problems, read_source
from solvita.problem.readers.latex import latex_to_markdown

FOLDER = {"statement.md": "# Сумма\n\nСложите два числа.\n", "tests/1.in": "3 4\n", "tests/1.ans": "7\n"}
PACKAGE = {
    "problem.yaml": "",
    "problem_statement/problem.en.tex": "\\problemname{Pebbles}\nAdd $a$ and $b$.",
    "problem_statement/problem.de.tex": "\\problemname{Kiesel}\nAddiere.",
    "data/sample/1.in": "3 4\n",
    "data/sample/1.ans": "7\n",
}


def write(folder, files, encoding="utf-8"):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode(encoding))
    return folder


def read(folder, files, encoding="utf-8"):
    [problem] = read_problems(str(write(folder, files, encoding)))
    return problem


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_folder_as_windows_saves_it(tmp_path, encoding):
    saved = {
        name.upper().replace("ANS", "OUT"): text.replace("\n", "\r\n").replace(" ", "\u00a0")
        for name, text in FOLDER.items()
    }
    clean, problem = read(tmp_path / "clean", FOLDER), read(tmp_path / "моя задача", saved, encoding)
    assert problem.model_dump(exclude={"origin", "notes"}) == clean.model_dump(exclude={"origin", "notes"})
    assert (clean.title, clean.samples[0].input, clean.samples[0].output) == ("Сумма", "3 4\n", "7\n")


def test_a_folder_keeps_its_id_as_tests_come_and_go(tmp_path):
    before = read(tmp_path, FOLDER)
    after = read(tmp_path, {"tests/10.in": "1 1", "tests/2.in": "0 0", "tests/2.out": "0", "tests/3.ans": "1"})
    assert after.id == before.id
    assert [(test.name, test.output) for test in after.samples] == [("1", "7\n"), ("2", "0\n"), ("10", None)]
    assert "3.ans" in after.notes[0]
    assert after.notes[1] == "Test 10 has no answer file. Add 10.ans to have its output checked."
    assert merge(after, before).samples == before.samples
    assert not list(hidden_tests(after))


def test_a_folders_checker_and_interactor(tmp_path):
    checked = read(tmp_path / "a", FOLDER | {"checker.CC": '#include "own.h"', "own.h": "// own", "checker.o": ""})
    assert checked.judging.checker.files == {"own.h": "// own"}
    interactive = read(tmp_path / "b", FOLDER | {"interactor.py": "print(1)"})
    assert (interactive.judging.interactive, interactive.judging.interactor.language) == (True, "python")
    assert interactive.samples == checked.samples


def test_a_package_shows_its_samples_and_hides_the_rest(tmp_path):
    secret = {"data/secret/b/1.in": "81 9\n", "data/secret/b/1.ans": "90\n", "data/secret/a.in": "81 8\n"}
    problem = read(tmp_path, PACKAGE | secret)
    assert (problem.title, problem.statement, problem.memory_limit_mb) == ("Pebbles", "Add $a$ and $b$.", 2048)
    assert (problem.judging.official, problem.judging.comparison) == (True, Comparison(ignore_case=True))
    assert "2 s is assumed" in problem.notes[0]
    assert "81 " not in problem.model_dump_json()
    tests = hidden_tests(problem)
    assert next(tests).name == "secret/a"
    write(tmp_path, {"data/secret/b/1.ans": "read late\n"})
    assert [(test.name, test.output) for test in tests] == [("secret/b/1", "read late\n")]


@pytest.mark.parametrize(
    "files",
    [
        {"p/problem.yaml": "limits: {time_limit: 3.5}"},
        {"p/.timelimit": "3.5\n"},
        {"p/domjudge-problem.ini": "timelimit='3.5'\n"},
        {"index.json": '[{"name": "p", "time_limit_s": 3.5}]'},
    ],
)
def test_a_packages_time_limit(tmp_path, files):
    write(tmp_path / "p", PACKAGE)
    assert read(write(tmp_path, files) / "p", {}).time_limit_ms == 3500


@pytest.mark.parametrize(
    "files",
    [
        {"problem.yaml": "validator_flags: case_sensitive float_relative_tolerance 1e-5"},
        {"data/secret/test_group.yaml": "output_validator_args: [case_sensitive, float_relative_tolerance, 0.00001]"},
    ],
)
def test_a_packages_flags(tmp_path, files):
    assert read(tmp_path, PACKAGE | files).judging.comparison == Comparison(relative=1e-5, loose_integers=True)


def test_a_legacy_packages_validator(tmp_path):
    files = {
        "problem.yaml": "validation: custom\nvalidator_flags: strict",
        "output_validators/v/v.cc": '#include "validate.h"\nint main() {}',
        "output_validators/v/validate.h": "// header",
    }
    judging = read(tmp_path, PACKAGE | files).judging
    assert (judging.checker.files, judging.validator_args) == ({"validate.h": "// header"}, ("strict",))


@pytest.mark.parametrize("name", ["Yes", "1.10", "2024-02-30", "1:30"])
def test_a_packages_name_is_text_whatever_it_looks_like(tmp_path, name):
    files = {"problem.yaml": f"name: {name}\nlimits:\nvalidator_flags:", "statement/problem.en.md": "Add."}
    assert read(tmp_path, files).title == name


@pytest.mark.parametrize(("suffix", "most"), [("md", "{{most}}"), ("tex", "\\constant{most}")])
def test_a_packages_constants_are_filled_in(tmp_path, suffix, most):
    files = {
        "problem.yaml": "constants: {most: 1000, eps: 1e-6}",
        f"statement/problem.en.{suffix}": f"Add $n < {most}$ numbers.",
        "data/test_group.yaml": "output_validator_args: [{{eps}}]",
        "output_validator/v.cpp": '#include "v.h"\nint main() { int a[1][1] = {{n}}; return {{most}}; }',
        "output_validator/v.h": "double eps = {{eps}};",
    }
    problem = read(tmp_path, files)
    assert (problem.statement, problem.judging.validator_args) == ("Add $n < 1000$ numbers.", ("1e-6",))
    assert problem.judging.checker.code.endswith("{{n}}; return 1000; }")
    assert problem.judging.checker.files == {"v.h": "double eps = 1e-6;"}


def test_a_new_interactive_package(tmp_path):
    files = {
        "problem.yaml": "type: [pass-fail, interactive]\nname: {no: Gjett, en: Guess}\nlimits: {memory: 512}",
        "statement/problem.en.md": "Guess $x$.\n\n{{nextsample}}",
        "data/sample/1.interaction": ">5\n<right\n",
        "output_validator/judge.py": "print('right')",
    }
    problem = read(tmp_path, files)
    assert (problem.title, problem.memory_limit_mb, problem.samples) == ("Guess", 512, ())
    assert problem.judging.interactor.code == "print('right')"
    assert problem.statement.endswith("```\n>5\n<right\n```")


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"notes.txt": ""}, "holds no problem"),
        (PACKAGE | {"problem.yaml": "a: ["}, "not valid YAML"),
        (PACKAGE | {"problem.yaml": "limits: {memory: lots}"}, "limits.memory"),
        (PACKAGE | {"problem.yaml": "validator_flags: float_tolerance"}, "not a number"),
        (PACKAGE | {"problem.yaml": "type: multi-pass"}, "multi-pass"),
        (PACKAGE | {".timelimit": "soon"}, "not a number of seconds"),
        (PACKAGE | {"problem_statement/problem.en.tex": "{" * 5000}, "nested too deeply"),
    ],
)
def test_a_bad_folder_is_refused_with_the_cause(tmp_path, files, cause):
    with pytest.raises(BadInput, match=cause):
        read(tmp_path, files)


def test_links_and_includes_do_not_reach_the_users_files(tmp_path):
    write(tmp_path, {"canary.h": "private", "p/a.cpp": '#include "../canary.h"\n#include "link.h"'})
    write(tmp_path / "p", PACKAGE)
    for name in ("link.h", "data/sample/2.in"):
        (tmp_path / "p" / name).symlink_to(tmp_path / "canary.h")
    assert read_source(tmp_path / "p/a.cpp").files == {}
    with pytest.raises(BadInput, match="leads out of"):
        read(tmp_path / "p", {})


@pytest.mark.parametrize(
    ("latex", "markdown"),
    [
        ("Up to $10^{9}\n\\le x$, % hidden\n5\\% of \\$3.", "Up to $10^{9} \\le x$, 5% of \\$3."),
        ("\\section*{Input} ``\\texttt{a\\_b--}'' or \\verb|%$|", '## Input\n\n"`a_b--`" or `%$`'),
        ("\\begin{enumerate}\\item \\emph{A}\\item {\\bf B}\\end{enumerate}", "1. *A*\n2. **B**"),
        ('So \\[ a_{i} \\] G{\\"o}del~won', "So\n\n$$a_{i}$$\n\nGödel won"),
        ("\\begin{Input}{\\Large One} \\t{a}\\textellipsis\\end{Input}", "## Input\n\nOne `a`…"),
        ("\\begin{verbatim}\n  x % y\n\\end{verbatim}", "```\n  x % y\n```"),
        ("\\begin{tabular}{c|c} a & b \\\\ \\hline 1 & \\& \\end{tabular}", "| a | b |\n| --- | --- |\n| 1 | & |"),
        ("\\illustration{.3}{a}{By \\href{u}{me}}\\includegraphics[width=.5\\textwidth]{b}", "[picture]"),
    ],
)
def test_latex(latex, markdown):
    assert latex_to_markdown(latex) == markdown


@pytest.mark.parametrize(("name", "language"), [("a.CPP", "cpp"), ("я.c++", "cpp"), ("a b.Py", "python")])
def test_a_programs_language_goes_by_its_extension(tmp_path, name, language):
    source = read_source(write(tmp_path, {name: "x\u00a0=\u00a01;\r\n"}, "utf-16") / name)
    assert (source.code, source.language) == ("x = 1;\n", language)


def test_other_languages_are_refused(tmp_path):
    go = "package main\nfunc main() {}"
    with pytest.raises(BadInput, match=r"not C\+\+, .*Python"):
        read_source(write(tmp_path, {"a.go": go}) / "a.go")
    with pytest.raises(BadInput, match="looks like Go"):
        guess_source(go)


@pytest.mark.parametrize(
    ("code", "language"),
    [
        ("#include <cstdio>\nint main() {}", "cpp"),
        ("int main() { return 0 }", "cpp"),
        ("// print(x)\nsigned main() {\n  int a;\n}", "cpp"),
        ("a = 1; print('int main() {');", "python"),
        ("def main(:\n    print(1)", "python"),
    ],
)
def test_a_programs_language_is_guessed_even_when_it_is_broken(code, language):
    assert guess_source(code).language == language


def test_importing_the_readers_loads_no_parser_or_client():
    code = "import sys, solvita.problem; print({'bs4', 'lxml', 'httpx2', 'yaml', 'h11'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize("statement", ["", "See the PDF."])
def test_folders_without_a_real_statement_are_told_apart(tmp_path, statement):
    first, second = (read(tmp_path / day / "A", FOLDER | {"statement.md": statement}) for day in "12")
    assert first.id != second.id


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_path_that_could_not_be_stored_is_refused(tmp_path):
    with pytest.raises(BadInput, match="not UTF-8"):
        read(tmp_path / "caf\udce9", FOLDER)

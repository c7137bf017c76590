import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.pages import codeforces_page, companion_message

from solvita.core.errors import BadInput
from solvita.problem import make_problem, merge, parse_text, read_problems

FORMAT = "Add the numbers.\n\nInput\n\nThe first line contains the count.\n\nOutput\n\nPrint the sum.\n\n"
COPIED = """{index}. Pebbles
time limit per test1 second
memory limit per test64 megabytes
inputstandard input
outputstandard output
Add up to 105 numbers.
Input
The first line contains the count.
Output
Print the sum.
Examples
InputCopy
2
3 4
OutputCopy
7
input
Copy
1
5
output
Copy
5
Note
Three and four make seven.
"""


def pairs(problem):
    return [(test.input, test.output) for test in problem.samples]


@pytest.mark.parametrize(
    "samples",
    [
        "## Example\n\nInput\n```\n2\n3 4\n```\nOutput\n```\n7\n```\n",
        "### Sample Input 1\n\n```text\n2\n3 4\n```\n\n### Sample Output 1\n\n```text\n7\n```\n",
        "**Example 1:**\n\n**Input:**\n\n    2\n    3 4\n\n**Output:**\n\n    7\n",
        "-----Examples-----\nInput\n2\n3 4\n\nOutput\n7",
        "Sample Input 1\nCopy\n2\n3 4\nSample Output 1\nCopy\n7\nThree and four make seven here.",
        "Пример\nВходные данныеСкопировать\n2\n3 4\nВыходные данныеСкопировать\n7\nПримечание\nВот так.",
        "入力例 1\n2\n3 4\n出力例 1\n7\n和は 7 です。",
        "Sample Input 1\tSample Output 1\n2\n3 4\n\n7\n",
        "## Example\n\n```\nInput\n2\n3 4\nOutput\n7\n```\n",
        "## Example\n\n```input\n2\n3 4\n```\n\n```output\n7\n```\n",
        "## Example\n\nInput\n  ```\n  2\n  3 4\n  ```\nOutput\n  ```\n  7\n  ```\n",
        "Example\n-------\n\nInput\n-----\n2\n3 4\n\nOutput\n------\n7\n",
    ],
)
def test_samples_are_found_and_the_format_is_not_taken_for_one(samples):
    [problem] = parse_text(FORMAT + samples)
    assert pairs(problem) == [("2\n3 4\n", "7\n")]
    assert problem.statement.startswith(FORMAT.strip())
    assert "3 4" not in problem.statement


def test_a_fenced_description_of_the_format_is_no_sample():
    [problem] = parse_text("Add.\n\n## Input\n\n```\nN\nA_1 ... A_N\n```\n\n## Output\n\n```\nS\n```")
    assert not problem.samples
    assert "No samples were found." in problem.notes


def test_a_copied_codeforces_contest():
    text = f"HOME TOP\n{COPIED.format(index='A')}\n{COPIED.format(index='B2')}Codeforces (c) Copyright 2026"
    first, second = parse_text(text)
    assert (second.index, second.title, second.time_limit_ms, second.memory_limit_mb) == ("B2", "Pebbles", 1000, 64)
    assert pairs(second) == [("2\n3 4\n", "7\n"), ("1\n5\n", "5\n")]
    assert second.statement.startswith("Add up")
    assert second.statement.endswith("make seven.")
    assert any("flatten its math" in note for note in second.notes)
    assert first.id != second.id


@pytest.mark.parametrize(
    ("header", "limits"),
    [
        ("Time Limit: 2.5 sec / Memory Limit: 1024 MiB", (2500, 1024)),
        ("- **Time limit:** 500 ms\n- **Memory limit:** 1 GB", (500, 1024)),
        ("Time limit: 1,000 ms, memory limit: 65536 KB", (1000, 64)),
        ("ограничение по времени на тест\n0,5 секунд\nограничение по памяти на тест\n128 мегабайт", (500, 128)),
    ],
)
def test_limits(header, limits):
    [problem] = parse_text(f"# Pebbles\n\n{header}\n\nAdd the numbers.")
    assert (problem.time_limit_ms, problem.memory_limit_mb) == limits
    assert (problem.title, problem.statement) == ("Pebbles", "Add the numbers.")


def test_guessed_limits_are_said():
    assert sum("is assumed" in note for note in make_problem("Add the numbers.").notes) == 2


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("Сложите числа.".encode("cp1251"))))
    [problem] = read_problems("-")
    assert problem.statement == "Сложите числа."
    assert "Windows-1251" in problem.notes[-1]


def test_a_byte_that_cannot_be_decoded_is_said(tmp_path):
    (tmp_path / "a.txt").write_bytes("Сложите числа.".encode() + b"\xff")
    assert "could not be decoded" in read_problems(str(tmp_path / "a.txt"))[0].notes[-1]


@given(st.lists(st.text("#.~*-01 ab", min_size=1, max_size=8).filter(str.strip), min_size=1, max_size=5))
def test_a_fenced_sample_is_kept_exactly(rows):
    grid = "".join(f"{row}\n" for row in rows)
    assert pairs(parse_text(f"{FORMAT}Sample Input\n```\n{grid}```\nSample Output\n```\n{grid}```")[0]) == [
        (grid, grid)
    ]


PIECES = ["Input", "Output", "Examples", "Copy", "```", "# T", "1 2", "", "Time limit: 0 s", "<p>", "{", "Sample Input"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=20), max_size=12).map("\n".join))
def test_any_paste_is_a_storable_problem_or_a_clear_refusal(text):
    try:
        problem = parse_text(text)[0]
    except BadInput as error:
        assert "\n" not in str(error)
    else:
        assert problem.statement or problem.samples
        assert problem.model_validate_json(problem.model_dump_json()) == problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "no statement and no samples"),
        ('{"name": "A", "tests": [', "JSON is malformed"),
        ('{"name": "A"}', "tests: Field required"),
        (json.dumps(companion_message(timeLimit=1e12)), "out of range"),
        (json.dumps(companion_message(input={"type": "file", "fileName": "../x"})), "plain file name"),
        pytest.param("word " * 300_000, "larger than the limit of 1 MB", id="huge"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(BadInput, match=cause):
        parse_text(text)


def test_a_statement_cannot_drive_the_terminal():
    problem = make_problem("Add\x1b[2J \x1b[1;32mthem\x1b.", title="A\x07\nB")
    assert (problem.title, problem.statement) == ("A B", "Add them.")


def test_an_interactive_problems_example_is_a_dialogue():
    problem = make_problem("This is an interactive problem.", [("less\n", "? 5\n")])
    assert not problem.samples
    assert "```\n? 5\n```" in problem.statement


def test_companion_and_the_page_are_one_problem_in_either_order():
    tests = [{"input": "2\n3 4", "output": "7"}, {"input": "1\n5\n", "output": "5\n"}]
    [message], [page] = parse_text(json.dumps(companion_message(tests=tests))), parse_text(codeforces_page())
    assert message.id == page.id == "cf-9000-B"
    assert "no statement yet" in message.notes[0]
    both = merge(message, page)
    assert both == merge(page, message)
    assert (both.statement, both.notes) == (page.statement, ())
    assert pairs(both) == [("2\n3 4\n", "7\n"), ("1\n5\n", "5\n")]


def test_merging_fills_in_guessed_limits():
    [message] = parse_text(json.dumps(companion_message()))
    both = merge(message, make_problem("Add the numbers."))
    assert (both.id, both.time_limit_ms, both.memory_limit_mb, both.notes) == ("cf-9000-B", 1500, 64, ())


def test_different_problems_have_different_ids():
    urls = ["https://codeforces.com/contest/43/problems", "https://codeforces.com/problemset/problem/96/B"]
    urls += ["https://codeforces.com.example/contest/43/problems", "https://judge.example/round"]
    messages = [companion_message(url=url, name=f"{index}. Football") for url in urls for index in ("B", "C1")]
    ids = [problem.id for problem in parse_text(json.dumps(messages))]
    assert ids[:3] == ["cf-43-B", "cf-43-C1", "cf-96-B"]
    assert len(set(ids)) == len(messages)
    assert make_problem("Add.", title="Σ / ..").id != make_problem("Subtract.", title="Σ / ..").id


def test_dollars_are_math_in_the_statement_and_data_in_a_sample():
    [problem] = parse_text("Count $$$n$$$ coins.\n\nSample Input\n```\n$$$\n$$$$$$\n```\nSample Output\n```\n9\n```")
    assert (problem.statement, pairs(problem)) == ("Count $n$ coins.", [("$$$\n$$$$$$\n", "9\n")])


def test_markdown_that_opens_with_a_comment_is_no_page():
    [problem] = parse_text(f"<!-- draft -->\n{FORMAT}Sample Input\n```\n2\n3 4\n```\nSample Output\n```\n7\n```")
    assert pairs(problem) == [("2\n3 4\n", "7\n")]

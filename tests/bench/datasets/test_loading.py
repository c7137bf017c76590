import base64
import gzip
import json
import os
import pickle
import string
import zlib
from collections import Counter

import pyarrow
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyarrow import parquet

from solvita.bench.datasets import Skipped, Task, load
from solvita.bench.datasets.bounds import variables_in
from solvita.bench.datasets.examples import without_examples
from solvita.bench.datasets.formats import FORMATS, convert
from solvita.bench.datasets.rows import rows_of
from solvita.core.errors import BadInput
from solvita.judge import Judge
from solvita.problem.readers.samples import cut_samples

BODY = "Double a number.\n\nInput\n\nThe line contains n (1 ≤ n ≤ 10^9).\n\nOutput\n\nPrint twice n.\n\n"
TEXT = BODY + "Examples\n\nInput\n\n2\n\nOutput\n\n4\n\nNote\n\nTwo and two."
SHOWN, SECRET = {"input": "2\n", "output": "4\n"}, {"input": "31337\n", "output": "62674\n"}
SCORER = "import sys\n_, answer, output = (int(open(p).read()) for p in sys.argv[1:])\nprint(100 * (output >= answer))"


def columns(*tests):
    return {side: [test[side] for test in tests] for side in ("input", "output")}


def packed(value):
    return base64.b64encode(zlib.compress(pickle.dumps(value))).decode()


ROWS = {
    "codecontests": {
        "name": "9001_B2. Twice",
        "description": TEXT,
        "public_tests": columns(SHOWN),
        "private_tests": columns(),
        "generated_tests": columns(SECRET),
        "solutions": {"language": [2, 4, 3], "solution": ["int main(){}", "class A{}", "print(4)"]},
        "incorrect_solutions": {"language": [2], "solution": ["int main(){return 1;}"]},
        "cf_tags": ["math", "*special", ""],
        "cf_rating": 900,
        "difficulty": 8,
        "time_limit": {"seconds": 1, "nanos": 500_000_000},
        "memory_limit_bytes": 512_000_000,
    },
    "apps": {
        "problem_id": 7,
        "question": TEXT,
        "input_output": json.dumps({"inputs": [["31337"]], "outputs": [62674]}),
        "solutions": json.dumps(["print(4)"]),
        "difficulty": "interview",
        "starter_code": "",
        "url": "https://atcoder.jp/contests/abc901/tasks/abc901_d",
    },
    "aethercode": {"id": 3, "description": TEXT, "time_limit": 3000, "test_cases": [SECRET], "checker": None},
    "livecodebench": {
        "question_content": TEXT,
        "question_id": "arc901_a",
        "public_test_cases": json.dumps([SHOWN | {"testtype": "stdin"}]),
        "private_test_cases": packed(json.dumps([SECRET])),
        "starter_code": "",
    },
    "open-r1": {
        "id": "9002/A",
        "description": "Double a number.",
        "input_format": r"The line contains $$$n$$$ ($$$1 \le n \le 10^9$$$).",
        "output_format": "Print twice n, or more.",
        "examples": [SHOWN],
        "official_tests": [{"input": "31337\r\n", "output": "62674\r\n"}],
        "generated_tests": 12,
        "time_limit": 0.5,
        "memory_limit": 64.0,
        "editorial": "Multiply.",
        "generated_checker": SCORER,
    },
    "repacked": {
        "name": "9003_A. Twice",
        "description": TEXT,
        "sample_io": [{"input": "2\n", "output": ["4\n"]}],
        "test_list": [{"input": "31337\n", "output": ["62674\n"]}],
    },
}


def task(shape, **changes):
    return convert(ROWS[shape] | changes, "here", 1)


def test_hidden_tests_that_would_flatter_a_run_are_marked():
    assert "leaves out" in task("open-r1", official_tests_complete=False).leniency
    assert task("open-r1", official_tests_complete=True).leniency is None
    assert "repeat the samples" in task("open-r1", official_tests_complete=True, official_tests=[SHOWN]).leniency
    assert "repeat the samples" in task("repacked", test_list=[{"input": "2", "output": ["4"]}]).leniency


def jsonl(*rows):
    return "".join(f"{row if isinstance(row, str) else json.dumps(row)}\n" for row in rows).encode()


@pytest.mark.parametrize("shape", ROWS)
@pytest.mark.parametrize("name", ["a.jsonl", "a.jsonl.gz", "a.json", "a.parquet"])
def test_every_format_in_every_kind_of_file_keeps_hidden_tests_out_of_the_problem(tmp_path, shape, name):
    path = tmp_path / name
    if name.endswith("parquet"):
        parquet.write_table(pyarrow.Table.from_pylist([ROWS[shape]]), path)
    else:
        path.write_bytes((gzip.compress if name.endswith("gz") else bytes)(jsonl(ROWS[shape])))
    (found,) = load(path)
    assert found.dataset == shape
    assert [test.model_dump(exclude={"name"}) for test in found.problem.samples] == [SHOWN]
    assert [test.model_dump(exclude={"name"}) for test in found.hidden_tests] == [SECRET]
    assert [(each.name, each.low, each.high) for each in found.variables] == [("n", "1", "10^9")]
    seen = found.problem.model_dump_json()
    assert not any(secret in seen for secret in ("31337", "Multiply", "sys.argv", "print(4)", "Examples"))
    assert convert(found.model_dump_json().encode(), "corpus", 1) == found


def test_codecontests_limits_submissions_and_rating():
    found = task("codecontests")
    assert (found.id, found.problem.title, found.tags, found.difficulty) == ("cf-9001-B2", "Twice", ("math",), 900)
    assert (found.problem.time_limit_ms, found.problem.memory_limit_mb) == (1500, 512)
    verdicts = [(each.source.language, each.verdict) for each in found.submissions]
    assert verdicts == [("cpp", "AC"), ("python", "AC"), ("cpp", "REJECTED")]
    bare = task("codecontests", time_limit=None, cf_rating=0, name="p1 Twice", source=6)
    assert (bare.difficulty, bare.platform) == (None, "aizu")
    assert "2 s is assumed" in bare.problem.notes[0]


def test_atcoder_letters_are_put_on_the_codeforces_scale():
    assert (task("apps").id, task("apps").difficulty, task("apps").level) == ("atcoder-abc901-D", 1250, "interview")
    assert task("livecodebench").difficulty == 1900


def test_apps_splits_that_reuse_a_number_get_their_own_ids():
    assert task("apps", url="").id == task("apps", url="").id != task("apps", url="", question="Halve it.").id


def test_huge_integers_and_empty_fields_of_apps():
    huge = task("apps", input_output=f'{{"inputs": ["1"], "outputs": [{"7" * 5000}]}}')
    assert huge.hidden_tests[0].output == "7" * 5000 + "\n"
    assert task("apps", input_output="", solutions="").doubt == "it has no hidden tests"


@pytest.mark.parametrize(
    ("shape", "change"),
    [
        ("apps", {"input_output": '{"fn_name": "f", "inputs": [[1]], "outputs": [2]}'}),
        ("livecodebench", {"public_test_cases": '[{"testtype": "functional"}]'}),
        ("repacked", {"starter_code": "def f(n):"}),
    ],
)
def test_call_based_problems_are_skipped_with_the_reason(shape, change):
    assert "call-based" in task(shape, **change).reason


def test_a_pickle_is_never_run(tmp_path):
    class MakesAFolder:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    assert "could run code" in task("livecodebench", private_test_cases=packed(MakesAFolder())).reason
    assert not (tmp_path / "made").exists()


async def test_the_data_sets_own_checker_decides(sandbox):
    found = task("open-r1")
    judge = Judge(sandbox, found.problem.model_copy(update={"judging": found.judging}))
    verdicts = [(await judge.check(found.hidden_tests[0], output)).verdict for output in ("70000\n", "5\n")]
    assert verdicts == ["AC", "WA"]
    assert found.special_judge and found.problem.judging.checker is None


@pytest.mark.parametrize("workers", [1, 2])
def test_bad_records_are_reported_with_their_lines_and_the_rest_go_on(tmp_path, workers):
    good, uneven = ROWS["repacked"], ROWS["codecontests"] | {"public_tests": {"input": ["1"], "output": []}}
    more = [good | {"name": f"{number}_A. More"} for number in range(100)]
    path = tmp_path / "mixed.jsonl"
    path.write_bytes(jsonl(good, '{"name": "cut', "", "[1]", {"x": 1}, uneven, good, good | {"description": 5}, *more))
    items = list(load(path, workers=workers))
    reasons = {item.line: item.reason for item in items if isinstance(item, Skipped)}
    expected = {2: "broken JSON", 4: "not a JSON object", 5: "no known", 6: "1 of `input`", 7: ":1", 8: "no statement"}
    assert reasons.keys() == expected.keys()
    assert all(words in reasons[line] for line, words in expected.items())
    assert [item.id for item in items[7:]] == [f"cf-{number}-A" for number in range(100)]


def test_a_download_that_was_cut_short_gives_what_it_has(tmp_path):
    rows = [ROWS["repacked"] | {"name": os.urandom(300).hex()} for _ in range(60)]
    (tmp_path / "a.jsonl.gz").write_bytes(gzip.compress(jsonl(*rows))[:-2000])
    (tmp_path / "b.parquet").write_bytes(b"PAR1 and no more")
    *tasks, cut, broken = load(tmp_path)
    assert len(tasks) > 30 and all(isinstance(each, Task) for each in tasks)
    assert cut.line == len(tasks) + 1 and "cut short" in cut.reason and "damaged" in broken.reason


def test_a_parquet_file_is_not_kept_in_memory_as_it_is_read(tmp_path):
    path, before = tmp_path / "a.parquet", pyarrow.total_allocated_bytes()
    parquet.write_table(pyarrow.table({"noise": [os.urandom(5000) for _ in range(1600)]}), path, row_group_size=16)
    held = max(pyarrow.total_allocated_bytes() - before for _ in rows_of(path, "a"))
    assert held < path.stat().st_size / 4


def test_an_id_cannot_lead_out_of_the_runs_folder():
    row = task("repacked").model_dump(mode="json")
    row["problem"]["id"] = "../../elsewhere"
    assert "name of a folder" in convert(row, "corpus", 1).reason


JSON = st.recursive(
    st.none() | st.integers() | st.floats() | st.text(max_size=9),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["input", "output"]), inner),
)


@pytest.mark.parametrize("shape", ROWS)
@given(data=st.data())
def test_no_value_of_any_field_ends_the_run(shape, data):
    found = task(shape, **{data.draw(st.sampled_from(sorted(ROWS[shape]))): data.draw(JSON)})
    assert found.reason if isinstance(found, Skipped) else Task.model_validate_json(found.model_dump_json()) == found


def test_each_format_is_tried_here_or_on_real_data():
    assert {shape.NAME for shape in FORMATS} == {*ROWS, "xcodeeval"}


SIDE = st.builds(
    "{}{}{}".format,
    st.text(string.digits + string.ascii_uppercase + "#.", min_size=1, max_size=4),
    st.sampled_from(["", " 7", " 12 0 345"]),
    st.sampled_from(["", "\n42", "\n10\n99"]),
)


@given(st.lists(st.tuples(SIDE, SIDE), min_size=1, max_size=4))
def test_the_quick_cut_of_examples_agrees_with_the_general_one(examples):
    text = BODY + "Examples\n\n" + "".join(f"Input\n\n{a}\n\nOutput\n\n{b}\n\n" for a, b in examples) + "Note\n\nSo."
    quick, general = without_examples(text, known=False), cut_samples(text)
    assert (quick[0].split(), quick[1]) == (general[0].split(), general[1])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"($1 \leq n, m \leq 2 \cdot 10^{5}$)", [("n", "int", "1", "2 * 10^5"), ("m", "int", "1", "2 * 10^5")]),
        ("(−10^9 ≤ a_i ≤ 10^9)", [("a_i", "array", "-10^9", "10^9")]),
        ("- 0 <= l <= r < n", [("l", "int", "0", "n - 1"), ("r", "int", "0", "n - 1")]),
        (r"$|s| \le 100\,000$ and $0.5 \le p \le 1$", [("|s|", "length", None, "100000"), ("p", "real", "0.5", "1")]),
        ("A word of at most 50 letters.", [("size", "int", None, "50")]),
        ("A word.", []),
    ],
)
def test_bounds(text, expected):
    found = variables_in(f"A story.\n\nInput\n\n{text}\n\nOutput\n\nPrint it.")
    assert [(each.name, each.type, each.low, each.high) for each in found] == expected


def write_tree(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


PACKAGE = {
    "problem.yaml": "validation: custom",
    "problem_statement/problem.md": BODY,
    "data/secret/1.in": "31337\n",
    "data/secret/1.ans": "62674\n",
    "submissions/time_limit_exceeded/slow.py": "while True: pass",
    "solution/solution.md": "Multiply.",
}


def test_packages_keep_the_jurys_files_beside_the_problem(tmp_path):
    write_tree(tmp_path / "set/own", PACKAGE | {"output_validators/check.py": SCORER})
    write_tree(tmp_path / "set/spoilt", PACKAGE | {"problem.yaml": "{"})
    write_tree(tmp_path / "set/wanting", PACKAGE)
    write_tree(tmp_path / "checkers", {"wanting/checker.py": "print(1)"})
    own, spoilt, wanting = load(tmp_path / "set")
    assert (own.checker.code, own.editorial, own.submissions[0].verdict) == (SCORER, "Multiply.", "TLE")
    assert own.problem.origin is None and own.problem.judging.checker is None and len(own.hidden_tests) == 1
    assert "not valid YAML" in spoilt.reason and "no checker" in wanting.doubt
    assert next(load(tmp_path / "set/wanting", checkers=tmp_path / "checkers")).checker.code == "print(1)"


def test_ratings_fill_only_what_is_missing(tmp_path):
    (tmp_path / "a.jsonl").write_bytes(jsonl(ROWS["codecontests"], ROWS["repacked"]))
    listed = [{"contestId": n, "index": i, "rating": 2000, "tags": ["dp"]} for n, i in ((9001, "B2"), (9003, "A"))]
    (tmp_path / "listed.json").write_text(json.dumps({"result": {"problems": listed}}))
    found = load(tmp_path / "a.jsonl", ratings=tmp_path / "listed.json")
    assert [(each.difficulty, each.tags) for each in found] == [(900, ("math",)), (2000, ("dp",))]
    with pytest.raises(BadInput, match="holds no ratings"):
        list(load(tmp_path, ratings=tmp_path / "a.jsonl"))


@pytest.mark.parametrize(("name", "words"), [("absent", "no file or folder"), (".", "holds no packages")])
def test_a_wrong_path_is_an_error(tmp_path, name, words):
    with pytest.raises(BadInput, match=words):
        list(load(tmp_path / name))


@pytest.mark.parametrize(
    ("source", "tasks", "skipped", "rated"),
    [
        ("packages", 24, 0, 0),
        ("pages", 20, 2, 3),
        ("datasets/codecontests_test_subset.jsonl.gz", 73, 0, 67),
        ("datasets/codecontests_alphacodium_example.json", 1, 0, 0),
        ("datasets/apps_codetree.jsonl.gz", 150, 0, 0),
        ("datasets/apps_mapcoder.jsonl.gz", 49, 3, 0),
    ],
)
def test_real_data(shared_data, source, tasks, skipped, rated):
    items = list(load(shared_data / source))
    assert Counter(map(type, items)) == Counter({Task: tasks, Skipped: skipped})
    assert sum(isinstance(item, Task) and item.difficulty is not None for item in items) == rated


def test_real_xcodeeval(shared_data):
    first = next(load(shared_data / "datasets/xcodeeval_codeforces.jsonl.gz"))
    assert (first.difficulty, first.problem.time_limit_ms, len(first.problem.samples)) == (1200, 3000, 1)
    assert first.multi_test and first.tags and not first.hidden_tests

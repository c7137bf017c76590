"""Real pages, packages and statements. What is expected is taken from each file by other means than the readers'."""

import gzip
import html
import json
import re

import pytest

from solvita.problem import Test, hidden_tests, judging_from_statement, parse_text, read_problems

# The id, where the page names its contest; then how the problem is judged.
PAGES = {
    "atcoder_abc003D_old_ja": ["atcoder-abc003-D"],
    "atcoder_abc259B_float": ["atcoder-abc259-B real"],
    "atcoder_abc259Ex": ["atcoder-abc259-Ex"],
    "cf_1234A_plain": ["cf-1234-A"],
    "cf_1550B_mathjax_reformatted": ["cf-1550-B"],
    "cf_1779D_newmarkup_cut": ["D case"],
    "cf_1779E_interactive_cut": ["E interactive"],
    "cf_1779F_multianswer": ["cf-1779-F several"],
    "cf_1779_whole_contest": ["A several", "B several", "C", "D case", "E interactive", "F several", "G", "H"],
    "cf_group357817C_old_br": ["cf-357817-C"],
    "cf_gym103505A_multianswer": ["cf-103505-A case several"],
    "cses_1068_old": ["cses-1068"],
    "cses_1621_new_reformatted": ["cses-1621"],
    "kattis_hello_no_samples": ["kattis-hello case"],
    "kattis_modulo": ["kattis-modulo case"],
}


def plain(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"<br[^>]*>\n?|</div>", "\n", markup)))


def summary(problem):
    judging = problem.judging
    rules = {"real": judging.comparison.absolute, "case": judging.comparison.ignore_case}
    rules |= {"several": judging.several_answers, "interactive": judging.interactive}
    return " ".join([problem.id if problem.url else problem.index, *(name for name in rules if rules[name])])


def rows(shared_data, name):
    with gzip.open(shared_data / "datasets" / f"{name}.jsonl.gz") as lines:
        return [json.loads(line) for line in lines]


def test_every_page_is_listed(shared_data):
    assert {path.stem for path in (shared_data / "pages").iterdir()} == set(PAGES)


@pytest.mark.parametrize("name", PAGES)
def test_a_page(shared_data, name):
    path = shared_data / "pages" / f"{name}.html"
    problems, page = read_problems(str(path)), path.read_text("utf-8")
    assert list(map(summary, problems)) == PAGES[name]
    parts = page.split('class="problem-statement"')[1:] or [page]
    for problem, part in zip(problems, parts, strict=True):
        text = " ".join(plain(part).split())
        assert problem.title in text
        assert problem.time_limit_ms == 1000 * float(re.search(r"(?i)time limit\D{1,12}([\d.]+)", text)[1])
        assert problem.memory_limit_mb == int(re.search(r"(?i)memory limit\D{1,12}(\d+)", text)[1])

        part = part.split('class="lang-en"')[-1]
        start = re.search(r'class="sample|Sample Input 1|入力例 1|id="example"|\Z', part).start()
        data = re.findall(r"(?s)(?:<pre\b[^>]*>|<br />\s<code>)(.*?)</(?:pre|code)\s*>", part[start:])
        blocks = [plain(block).strip("\n ") for block in data]
        found = [side.strip("\n ") for test in problem.samples for side in (test.input, test.output)]
        # A block is a sample or else, like a dialogue or a drawing, stands in the statement.
        assert found == [block for block in blocks if f"```\n{block}\n```" not in problem.statement]

        formulas = re.findall(r'(?s)(?:\${3,6}|math/tex">|<var>|math-inline">)([^$<]+)(?:\${3,6}|</)', part)
        statement = "".join(problem.statement.split())
        assert all("".join(html.unescape(formula).split()) in statement for formula in formulas)
        assert not re.search(r"\$\$\$|</?(span|div|p)\b|&[a-z]+;|\bCopy\b|MathJax", problem.statement)


def test_companions_messages(shared_data):
    paths = sorted((shared_data / "companion").iterdir())
    assert paths
    for path in paths:
        data, problems = json.loads(path.read_bytes()), read_problems(str(path))
        assert len({problem.id for problem in problems}) == len(problems)
        for message, problem in zip(data if isinstance(data, list) else [data], problems, strict=True):
            assert message["name"] in (
                problem.title,
                *(f"{problem.index}{gap}{problem.title}" for gap in (". ", " - ")),
            )
            assert problem.id.endswith(problem.index)
            assert f"/{problem.contest or problem.index}" in message["url"]
            assert (problem.time_limit_ms, problem.memory_limit_mb) == (message["timeLimit"], message["memoryLimit"])
            judging = problem.judging
            assert judging.interactive == message["interactive"]
            assert [judging.input_file, judging.output_file] == [
                message[s].get("fileName") for s in ("input", "output")
            ]
            samples = [test.model_dump(exclude={"name"}) for test in problem.samples]
            assert samples == ([] if judging.interactive else message["tests"])


def test_packages(shared_data):
    listed = json.loads((shared_data / "packages/index.json").read_bytes())
    assert listed
    for facts in listed:
        [problem] = read_problems(str(shared_data / "packages" / facts["name"]))
        judging = problem.judging
        real = judging.comparison.absolute or judging.comparison.relative
        kinds = {"interactive": judging.interactive, "custom": judging.several_answers, "float": real, "default": True}
        assert next(kind for kind in kinds if kinds[kind]) == facts["judging"]
        assert (problem.title, problem.time_limit_ms) == (facts["title"], 1000 * (facts["time_limit_s"] or 2))
        assert len(problem.samples) == (0 if judging.interactive else facts["samples"])
        assert sum(1 for _ in hidden_tests(problem)) == facts["secret_kept"]
        assert not re.search(r"\\[a-z]|[{}]", re.sub(r"(?s)(\$\$?|```).*?\1", "", problem.statement))


def test_samples_in_plain_statements(shared_data):
    listed = rows(shared_data, "apps_codetree")
    differing = [
        row["name"]
        for row in listed
        if [test.input.split() for test in parse_text(row["description"])[0].samples]
        != [given.split() for given in row["public_tests"]["input"]]
    ]
    print(f"sample inputs {len(listed) - len(differing)} of {len(listed)}")
    # The data set cuts this one's input short at a blank line.
    assert differing == [3214]


def test_wording_agrees_with_real_samples_and_tags(shared_data):
    """Only statements that could count are read: those with real answers, the interactive ones, and every tenth."""
    real, interactive, rest = [], [], []
    for number, row in enumerate(rows(shared_data, "xcodeeval_codeforces")):
        is_real = re.search(r'[" n]-?\d+\.\d+[" \\]', row["prob_desc_sample_outputs"])
        group = interactive if "interactive" in row["tags"] else real if is_real else rest
        if group is not rest or number % 10 == 0:
            parts = (row[f"prob_desc_{part}"] or "" for part in ("description", "input_spec", "output_spec", "notes"))
            # Without their digits, the samples cannot give the tolerance away.
            group.append(judging_from_statement("\n\n".join(parts), [Test(name="", input="", output="0.5")]))

    def tolerant(judging):
        return bool(judging.comparison.absolute or judging.comparison.relative)

    print(f"tolerance {sum(map(tolerant, real))} of {len(real)}", end="; ")
    print(f"interactive {sum(judging.interactive for judging in interactive)} of {len(interactive)}", end="; ")
    print(f"either, wrongly, {sum(tolerant(judging) or judging.interactive for judging in rest)} of {len(rest)}")
    assert sum(map(tolerant, real)) >= 0.95 * len(real)
    assert sum(judging.interactive for judging in interactive) >= 0.85 * len(interactive)
    assert sum(tolerant(judging) or judging.interactive for judging in rest) <= 0.01 * len(rest)

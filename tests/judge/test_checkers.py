"""Checkers of every convention are told apart by what they do."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita import loop
from solvita.core.errors import BadInput
from solvita.judge import Judge
from solvita.judge.spoiling import altered_answers
from solvita.problem import Judging, Source, Test, make_problem
from solvita.sandbox import Sandbox

CALLS = {
    "input answer folder": "given, answer = map(words, sys.argv[1:3]); output = sys.stdin.read().split()",
    "input output answer": "given, output, answer = map(words, sys.argv[1:4])",
    "input answer output": "given, answer, output = map(words, sys.argv[1:4])",
}
REPLIES = {
    "42": "sys.exit(6 * 7 + (not right))",
    "0": "sys.exit(not right)  # neither 42 nor 43",
    "assert": "assert right",
    "1": "print(int(right))  # neither 42 nor 43",
    "100": "print(100 if right else 1)",
    "1.0": "print('1.0' if right else 0.5)",
}
SUMS = "len(output) == 2 and all(map(str.isdigit, output)) and sum(map(int, output)) == int(given[0])"
SPLIT = Test(name="2", input="9\n", output="4 5\n")


def python(call, right, reply):
    head = "import sys\nwords = lambda path: open(path).read().split()\n"
    return Source(code=f"{head}{CALLS[call]}\nright = bool({right})\n{REPLIES[reply]}\n", language="python")


def with_testlib(body):
    return Source(code=f'#include "testlib.h"\nint main(int c, char** v) {{ registerTestlibCmd(c, v); {body} }}\n')


def problem(checker, samples=(("5\n", "2 3\n"),)):
    return make_problem("Split n in two.", samples, judging=Judging(checker=checker, several_answers=True), id="split")


async def verdicts(judge, test, *outputs):
    return [(await judge.check(test, output)).verdict for output in outputs]


@pytest.mark.parametrize(
    ("call", "reply"),
    [
        ("input answer folder", "42"),
        ("input output answer", "0"),
        ("input output answer", "assert"),
        ("input output answer", "1"),
        ("input answer output", "0"),
        ("input answer output", "100"),
        ("input answer output", "1.0"),
    ],
)
@pytest.mark.parametrize("samples", [[("5\n", "2 3\n")], [("5\n", None)]], ids=["a sample", "no sample answer"])
async def test_it_grades_the_output_and_never_the_answer(sandbox, call, reply, samples):
    judge = Judge(sandbox, problem(python(call, SUMS, reply), samples))
    assert await verdicts(judge, SPLIT, "7 7", "1 8", "") == ["WA", "AC", "WA"]


async def test_a_compiled_checker_may_follow_ojs_convention(sandbox):
    code = """#include <cstdio>
    int main(int, char** files) {
        int n, a, b;
        FILE *input = fopen(files[1], "r"), *output = fopen(files[2], "r");
        return fscanf(input, "%d", &n) + fscanf(output, "%d %d", &a, &b) == 3 && a + b == n ? 0 : (puts("no sum"), 2);
    }"""
    judge = Judge(sandbox, problem(Source(code=code)))
    assert [await judge.check(SPLIT, output) for output in ("1 8", "7 7")] == [("AC", ""), ("WA", "no sum")]


async def test_a_crash_is_no_rejection_though_python_exits_with_1(sandbox):
    judge = Judge(sandbox, problem(python("input output answer", "int(output[0]) + int(output[1]) == 5", "0")))
    verdict, message = await judge.check(SPLIT, "")
    assert verdict == "JUDGE_ERROR" and "IndexError" in message


@pytest.mark.parametrize("call", ["input output answer", "input answer output"])
async def test_a_checker_that_reads_only_the_optimum_from_the_answer(sandbox, call):
    right = "output[:1] == answer[:1] and output[1:] and output[1] == given[0]"
    judge = Judge(sandbox, problem(python(call, right, "1"), [("5\n", "1 5\n")]))
    assert await verdicts(judge, Test(name="", input="9", output="1 9"), "1 8", "1 9 ") == ["WA", "AC"]


async def test_an_order_that_the_samples_hide_is_settled_by_a_later_test(sandbox):
    right = f"output == answer if ['NO'] in (output, answer) else {SUMS}"
    judge = Judge(sandbox, problem(python("input output answer", right, "1"), [("1\n", "NO\n")]))
    assert await verdicts(judge, SPLIT, "7 7", "1 8") == ["WA", "AC"]


async def test_an_order_that_nothing_shows_accepts_nothing_doubtful(sandbox):
    valid = "all(len(each) == 2 and each[0].isdigit() and each[0] == each[1] for each in (output, answer))"
    checker = python("input output answer", f"{valid} and int(output[0]) <= int(answer[0])", "1")
    judge = Judge(sandbox, problem(checker, [("1\n", "3 3\n")]))
    assert await verdicts(judge, Test(name="", input="1", output="4 4"), "5 5", "4 4 ") == ["JUDGE_ERROR", "AC"]


async def test_a_checker_may_be_lenient_with_the_output_alone(sandbox):
    checker = python("input answer output", "[word.upper() for word in output] == answer", "1")
    judge = Judge(sandbox, problem(checker, [("1\n", "NO\n")]))
    assert await verdicts(judge, Test(name="", input="2", output="YES"), "yes", "no") == ["AC", "WA"]


async def test_a_validator_may_reject_an_answer_file_that_is_no_output(sandbox):
    judge = Judge(sandbox, problem(python("input answer folder", SUMS, "42"), [("5\n", "possible\n")]))
    assert await verdicts(judge, SPLIT, "1 8", "7 7") == ["AC", "WA"]


async def test_testlibs_points_and_parts(sandbox):
    # 42 is also the exit status that accepts.
    checker = with_testlib("""
        int n = inf.readInt(), a = ouf.readInt(), b = ouf.readInt();
        if (a == 0) quitf(_pc(42), "a zero");
        if (a == 77) quitf(_fail, "lost");
        quitp(a + b != n ? 0 : (n == 5 ? 100 : 10 * n) / (a > b ? 2 : 1), "checked");""")
    fixed = Judge(sandbox, problem(checker))
    five = Test(name="", input="5", output="3 2")  # a wrong reference must not lower the full points
    assert await verdicts(fixed, five, "1 4", "3 2", "7 7", "0 5", "77 1") == ["AC", "WA", "WA", "WA", "JUDGE_ERROR"]
    assert (
        await fixed.check(five, "4 1")
    ).message == "the checker gives it 50 points (checked); a right answer gets 100"
    by_test = Judge(sandbox, problem(checker, [("7\n", "3 4\n")]))
    assert await verdicts(by_test, SPLIT, "1 8", "8 1") == ["AC", "WA"]


@pytest.mark.parametrize(
    "code", ["raise SystemExit(42)", "pass", "print(1)", "import sys\nint(open(sys.argv[2]).read()[0])\nprint('WA')"]
)
async def test_a_checker_that_accepts_anything_is_refused(sandbox, start, code):
    checker, solution = Source(code=code, language="python"), Source(code="print(7, 7)", language="python")
    report = await Judge(sandbox, problem(checker)).judge(solution, [SPLIT])
    assert report.verdict == "JUDGE_ERROR" and "cannot tell a right output from a wrong one" in report.message
    report = await Judge(sandbox, problem(checker, [])).judge(solution, [SPLIT])
    assert report.verdict == "JUDGE_ERROR" and "cannot tell a right output" in report.tests[0].message
    session = start(problem=problem(None))
    (flaw,) = await loop.equip(session, "assistant", checker=checker)
    assert str(flaw).startswith("The checker accepts ")
    with pytest.raises(BadInput, match="The checker accepts "):
        await loop.equip_as_given(session, checker=checker)


@pytest.mark.parametrize(
    ("code", "said"), [("print(0)", "prints the score 0"), ("import nowhere", "nowhere"), ("exit(9)", "exit status 9")]
)
async def test_a_checker_of_no_convention_blames_no_program(sandbox, code, said):
    verdict, message = await Judge(sandbox, problem(Source(code=code, language="python"))).check(SPLIT, "1 8")
    assert verdict == "JUDGE_ERROR" and said in message


@pytest.mark.parametrize("samples", [[("5\n", "2 3\n")], []])
async def test_a_checker_is_tried_once(sandbox, monkeypatch, samples):
    split = problem(python("input output answer", SUMS, "0"), samples)
    await Judge(sandbox, split).check(SPLIT, "1 8")
    jobs, run = [], Sandbox.run
    monkeypatch.setattr(Sandbox, "run", lambda self, job: jobs.append(job) or run(self, job))
    assert await verdicts(Judge(sandbox, split), SPLIT, "7 7") == ["WA"]
    assert len(jobs) == 1


@given(st.lists(st.text("ab1-.", min_size=1, max_size=4), max_size=60))
def test_an_altered_answer_differs_in_one_token(tokens):
    altered = [each.split() for each in altered_answers(" ".join(tokens))]
    assert bool(altered) == bool(tokens)
    assert all(sum(ours != theirs for ours, theirs in zip(each, tokens, strict=True)) == 1 for each in altered)

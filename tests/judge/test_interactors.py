"""An interactor with a checker after it, and one that closes its output."""

import pytest

from solvita import loop
from solvita.judge import Judge
from solvita.problem import Judging, Source, Test, make_problem

TEST = Test(name="1", input="4\n", output="8\n")


def python(code):
    return Source(code=code, language="python")


def problem(interactor, checker=None, samples=(TEST,)):
    judging = Judging(interactive=True, interactor=interactor, checker=checker, official=True)
    return make_problem("Read n, then print twice n.", samples, judging=judging, id="twice")


async def verdict(sandbox, problem, code):
    return (await Judge(sandbox, problem).judge(python(code), [TEST])).verdict


RIGHT, WRONG = "print(2 * int(input()))", "input(); print(77)"
PASSES_ON = python("""import sys
print(open(sys.argv[1]).read().strip(), flush=True)
reply = sys.stdin.readline().strip()
open(sys.argv[3] + "tout", "w").write(reply)
sys.exit(42 if reply.isdigit() else 43)
""")
COMPARES = python("import sys\nsys.exit(42 if sys.stdin.read().split() == open(sys.argv[2]).read().split() else 43)")


async def test_the_checker_grades_what_a_testlib_interactor_wrote(sandbox):
    interactor = Source(
        code="""#include "testlib.h"
        int main(int c, char** v) {
            registerInteraction(c, v);
            std::cout << inf.readInt() << std::endl;
            int reply = ouf.readInt();
            if (ans.readInt() != 8) quitf(_fail, "the answer file is lost");
            if (reply == 1) quitp(30, "some");
            if (reply % 2) std::ofstream(v[2]) << reply; else tout << reply;
            quitf(_ok, "passed on");
        }"""
    )
    judge = Judge(sandbox, problem(interactor, COMPARES))
    programs = (RIGHT, "print(6)", WRONG, "print('x')", "print(1)")
    results = [(await judge.judge(python(code), [TEST])).tests[0] for code in programs]
    assert [(each.verdict, each.output) for each in results[:3]] == [("AC", "8"), ("WA", "6"), ("WA", "77")]
    assert results[3].verdict == "WA" and results[3].message.startswith("Expected integer")
    assert results[4].verdict == "WA" and "30 points" in results[4].message


async def test_after_an_interactor_a_checker_may_accept_anything(sandbox):
    twice = problem(PASSES_ON, python("raise SystemExit(42)"))
    assert [await verdict(sandbox, twice, code) for code in (RIGHT, "print('x')")] == ["AC", "WA"]


async def test_an_interactor_that_passes_nothing_on_blames_no_program(sandbox):
    silent = python(PASSES_ON.code.replace(".write(reply)", ""))
    report = await Judge(sandbox, problem(silent, COMPARES)).judge(python(RIGHT), [TEST])
    assert report.verdict == "JUDGE_ERROR" and "wrote nothing to `tout`" in report.tests[0].message


async def test_hacks_and_suites_ask_the_checker_too(start):
    session = start(problem=problem(PASSES_ON, COMPARES))
    await loop.equip_as_given(session, spec="n: int 1..50")
    assert not (await loop.certify(session)).accepted
    await loop.equip_as_given(session, reference=python("n = int(input())\nprint(sum([n, n]))"))
    suite = await loop.certify(session)
    assert suite.accepted and all(int(test.output) == 2 * int(test.input) for test in session.proven_tests())
    sneaky = await loop.submit(session, python("n = int(input())\nprint(2 * n if n < 9 else 0)"))
    assert session.standing(sneaky.digest).status == "failed"


async def test_a_hack_finds_what_only_the_checker_sees(start):
    session = start(problem=problem(PASSES_ON, COMPARES))
    await loop.equip_as_given(session, spec="n: int 1..50", reference=python("n = int(input())\nprint(sum([n, n]))"))
    sneaky = await loop.submit(session, python("n = int(input())\nprint(2 * n if n < 9 else 0)"))
    hacked = await loop.hack(session, sneaky.digest, seconds=20, model_rounds=0)
    assert int(session.find_test(hacked.hack_test).input) >= 9


CLOSES = python("""import os, sys
print(4, 4, flush=True)
os.close(1)
sys.exit(42 if sys.stdin.read().split() == ["8"] else 43)
""")
READS_ALL = "import sys\nnumbers = list(map(int, sys.stdin.read().split()))\n"


@pytest.mark.parametrize(("end", "expected"), [("print(sum(numbers))", "AC"), ("print(9)", "WA"), ("1 / 0", "RE")])
async def test_an_interactor_that_closes_its_output_ends_the_input(each_sandbox, end, expected):
    report = await Judge(each_sandbox, problem(CLOSES)).judge(python(READS_ALL + end), [TEST])
    assert report.verdict == expected
    assert expected != "WA" or report.tests[0].transcript == "< 4 4\n> 9\n"


async def test_a_crash_at_the_end_of_input_does_not_hide_the_rejection(each_sandbox):
    lingers = python("import os, time\ninput()\nos.close(1)\nwhile time.process_time() < 0.3: pass\nos._exit(43)")
    assert await verdict(each_sandbox, problem(lingers), "print(1, flush=True)\ninput()") == "WA"

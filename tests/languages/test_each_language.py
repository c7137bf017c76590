"""The same verdicts, confinement and roles in each language. One program does many things, to spare compiles."""

import socket
from pathlib import Path

import pytest

from solvita import loop
from solvita.judge import Judge
from solvita.judge.coverage import line_coverage
from solvita.languages import LANGUAGES, Source, read_source
from solvita.problem.model import Judging, Problem, Test
from solvita.sandbox import CompileError, Job, Limits, compiling
from solvita.testing.copies import near_copy

PROGRAMS = Path(__file__).parent / "programs"
SAMPLE = Test(name="1", input="double 4\n", output="8\n")
PROBLEM = Problem(id="double", title="Double", statement="Print twice the number.", samples=(SAMPLE,))
DOUBLES = {
    "c": '#include <stdio.h>\nint main(void) { int n; scanf("%*s %d", &n); printf("%d", n + n); }',
    "java": "class A { public static void main(String[] a) {\n"
    "var in = new java.util.Scanner(System.in); in.next(); System.out.print(in.nextInt() << 1); } }",
    "pypy": "print(int(input()[7:]) << 1)",
    "python": "print(int(input()[7:]) << 1)",
    "rust": "fn main() { let mut s = String::new(); std::io::stdin().read_line(&mut s).unwrap();\n"
    'print!("{}", s[7..].trim().parse::<i32>().unwrap() << 1) }',
}


def program(name, language):
    return read_source(PROGRAMS / f"{name}{LANGUAGES[language].suffixes[0]}", language)


@pytest.fixture(params=sorted(DOUBLES))
async def language(request, each_sandbox, needs):
    await needs(each_sandbox, request.param)
    return request.param


async def judged(sandbox, language, act, answer="5", time_limit_ms=5000, memory_limit_mb=128):
    problem = PROBLEM.model_copy(update={"time_limit_ms": time_limit_ms, "memory_limit_mb": memory_limit_mb})
    report = await Judge(sandbox, problem).judge(program("acts", language), [Test(name="1", input=act, output=answer)])
    assert report.tests, report.message
    return report.tests[0]


def test_every_language_is_tried_here_or_in_the_judges_tests():
    assert {*DOUBLES, "cpp"} == set(LANGUAGES)


@pytest.mark.parametrize(
    ("act", "answer", "verdict"),
    [
        ("double 4", "8", "AC"),
        ("double 4", "9", "WA"),
        ("exit 7", "5", "RE"),
        ("print 1", "5", "OLE"),
        ("allocate 50", "50", "AC"),
        ("allocate 200", "200", "MLE"),
        ("grow 1", "5", "MLE"),
        ("recurse 30000", "30000", "AC"),
    ],
)
async def test_verdict(each_sandbox, language, act, answer, verdict):
    result = await judged(each_sandbox, language, act, answer)
    assert result.verdict == verdict, result
    assert verdict != "AC" or not result.stderr


@pytest.mark.parametrize(("act", "message"), [("spin 1", "stopped after"), ("sleep 1", "waiting")])
async def test_spinning_and_sleeping_are_too_slow(each_sandbox, language, act, message):
    result = await judged(each_sandbox, language, act, time_limit_ms=300)
    assert result.verdict == "TLE" and message in result.message, result


async def test_a_crash_names_its_line(each_sandbox, language):
    result = await judged(each_sandbox, language, "crash 0")
    assert result.verdict == "RE" and result.finding.code.endswith("CRASH") and "zero" in result.finding.message


async def test_endless_recursion_ends_at_the_memory_limit(each_sandbox, language):
    assert (await judged(each_sandbox, language, "recurse -1")).verdict == "MLE"


async def test_a_compile_error_is_the_compilers_own_words(each_sandbox, language):
    report = await Judge(each_sandbox, PROBLEM).judge(Source(code="\nnot a program )", language=language), [SAMPLE])
    assert report.verdict == "CE" and "not a program" in report.message


async def test_it_is_confined(each_sandbox, language, tmp_path):
    canary = tmp_path / "canary"
    canary.write_text("untouched")
    canary.chmod(0o666)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        forbidden = [f"read {canary}", f"write {canary}", f"write {canary}.new", "write ../new", "mkdir new"]
        forbidden += ["start /bin/true", f"connect {listener.getsockname()[1]}"]
        for act, answer in {"write own": "done", **dict.fromkeys(forbidden, "refused")}.items():
            result = await judged(each_sandbox, language, act, answer)
            assert result.verdict == "AC", (act, result)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert canary.read_text() == "untouched" and list(tmp_path.iterdir()) == [canary]
    assert "too many threads" in (await judged(each_sandbox, language, "threads 400")).message


async def test_it_can_check_and_interact(each_sandbox, language):
    jury = program("jury", language)
    tests = [SAMPLE, Test(name="2", input="double 77\n", output="154\n")]
    for rules in (Judging(checker=jury), Judging(interactive=True, interactor=jury, validator_args=("talk",))):
        judge = Judge(each_sandbox, PROBLEM.model_copy(update={"judging": rules}))
        report = await judge.judge(program("acts", language), tests)
        assert [result.verdict for result in report.tests] == ["AC", "WA"], report


@pytest.mark.parametrize("name", sorted(DOUBLES))
async def test_a_hack_with_every_part_in_the_language(start, sandbox, needs, name):
    await needs(sandbox, name)
    session, jury, wrong = start(problem=PROBLEM), program("jury", name), program("acts", name)
    reference = Source(code=DOUBLES[name], language=name)
    await loop.equip_as_given(session, reference=reference, generator=jury, validator=jury)
    await loop.bring(session, wrong)
    report = (await loop.hack_on_request(session, wrong.digest, seconds=60)).hack
    assert (report.result, report.counterexample.result.input) == ("broken", "double 77\n")


@pytest.mark.parametrize("name", sorted(DOUBLES))
def test_a_near_copy_is_told_from_another_program(name):
    acts = program("acts", name)
    assert near_copy(acts, Source(code=acts.code.replace("depth", "height"), language=name))
    assert not near_copy(acts, program("jury", name))


async def test_lines_are_traced_or_left_alone(each_sandbox, language):
    coverage = await line_coverage(Judge(each_sandbox, PROBLEM), program("acts", language), [SAMPLE.input], 5)
    assert (coverage.ran and coverage.never_ran) if language in ("python", "pypy") else coverage is None


@pytest.mark.parametrize(
    ("name", "act", "answer", "verdict"),
    [
        ("java", "recurse 1000000", "1000000", "AC"),
        ("java", "allocate 210", "210", "AC"),
        ("java", "litter 1000", "1000", "AC"),
        ("java", "allocate-in-a-thread 1", "", "MLE"),
        ("java", "digest SHA-256", "done", "AC"),
        ("rust", "recurse 1000000", "1000000", "AC"),
        ("c", "recurse 1000000", "1000000", "AC"),
        ("python", "recurse 1000000", "1000000", "AC"),
    ],
)
async def test_what_a_runtime_could_get_wrong(each_sandbox, needs, name, act, answer, verdict):
    await needs(each_sandbox, name)
    result = await judged(each_sandbox, name, act, answer, memory_limit_mb=256)
    assert result.verdict == verdict, result


@pytest.mark.parametrize("name", ["python", "pypy"])
async def test_pythons_recursion_limit_is_as_on_the_judges(each_sandbox, needs, name):
    await needs(each_sandbox, name)
    result = await judged(each_sandbox, name, "recurse-as-it-is 100000")
    assert result.verdict == "RE" and "sys.setrecursionlimit" in result.finding.message


async def test_java_starts_under_a_small_memory_limit(each_sandbox, needs):
    await needs(each_sandbox, "java")
    assert (await judged(each_sandbox, "java", "double 4", "8", memory_limit_mb=16)).verdict == "AC"


async def test_java_without_a_main_is_a_compile_error(each_sandbox, needs):
    await needs(each_sandbox, "java")
    with pytest.raises(CompileError, match="No class has"):
        await each_sandbox.compile(Source(code="public class A { void run() {} }", language="java"))


async def test_the_files_that_java_may_read_are_closed_to_other_programs(sandbox, needs):
    await needs(sandbox, "java")
    files = [Path(path).resolve() for path in (await sandbox.compile(program("acts", "java"))).readable]
    if not (in_etc := [path for path in files if path.is_relative_to("/etc")]):
        pytest.skip("This JDK keeps no settings in /etc")
    assert (await judged(sandbox, "java", f"read {in_etc[0]}", "done")).verdict == "AC"
    assert (await judged(sandbox, "python", f"read {in_etc[0]}", "refused")).verdict == "AC"


@pytest.mark.parametrize(
    ("name", "code"), [("c", '#include "{}"\nint main(void) {{}}'), ("rust", 'fn main() {{ include!("{}"); }}')]
)
async def test_the_compiler_cannot_read_the_users_files(each_sandbox, needs, tmp_path, name, code):
    await needs(each_sandbox, name)
    (canary := tmp_path / "canary.h").write_text("#error canary-was-read\n")
    with pytest.raises(CompileError) as raised:
        await each_sandbox.compile(Source(code=code.format(canary), language=name))
    assert "canary.h" in str(raised.value) and "canary-was-read" not in str(raised.value)


async def test_folders_that_a_compiler_leaves_are_removed(each_sandbox, tmp_path):
    python = await each_sandbox.compile(Source(code="import os; print(os.listdir())", language="python"))
    script = f"import os; os.mkdir('a', 0o700); os.mkdir('a/b'); open('a/b/c', 'w'); os.mkdir({str(tmp_path / 'x')!r})"
    compiler = type(python)("compiler", (python.arguments[0], "-c", script), kind="compiler", makes_folders=True)
    assert (await each_sandbox.run(Job(compiler, compiling.LIMITS))).stderr.endswith("/x'\n")
    assert not list(tmp_path.iterdir())
    for _ in range(2 * each_sandbox.workers):
        assert (await each_sandbox.run(Job(python, Limits(3000, 128)))).stdout == "['main.py']\n"

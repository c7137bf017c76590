"""The judge beside the usual tools, in one run: `python benchmarks/judge_speed.py [local] [docker]`.

It needs g++, and `oj` (`pip install online-judge-tools setuptools`) on the PATH or named by $OJ.
"""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
import time
import uuid
from pathlib import Path
from statistics import median

from solvita.core.settings import Settings
from solvita.judge import Judge
from solvita.problem import Problem, Source, Test
from solvita.sandbox import Sandbox
from solvita.sandbox.backend import source_files

TESTS = [Test(name=str(n), input=f"3\n{n} 7 {n % 13}\n", output=f"{n + 7 + n % 13}\n") for n in range(1000)]
PROBLEM = Problem(id="sum", title="Sum", statement="", time_limit_ms=10_000)
SOLUTION = """#include <bits/stdc++.h>
using namespace std;
int main() {
    ios::sync_with_stdio(false);
    int n;
    cin >> n;
    vector<long long> values(n);
    for (auto& value : values) cin >> value;
    sort(values.begin(), values.end());
    map<long long, int> counts;
    for (auto value : values) counts[value]++;
    long long sum = 0;
    for (auto [value, count] : counts) sum += value * count;
    cout << sum << "\\n";
}
"""
CHECKER = (Path(__file__).parents[1] / "tests/judge/verdicts/jury/sum_testlib.cpp").read_text()
# In a process of its own, so that its peak memory is its own. The output differs from the answer in spacing,
# so that every token is compared.
LARGE = """
import asyncio, re, sys, time
from solvita.core.settings import Settings
from solvita.judge import Judge
from solvita.problem import Problem, Source, Test
from solvita.sandbox import Sandbox

def peak_mb():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024

async def main():
    problem = Problem(id="p", title="", statement="", time_limit_ms=9999)
    judge = Judge(Sandbox(Settings.load(sandbox=sys.argv[1])), problem)
    body = "for (int c; (c = getchar_unlocked()) > 0;) putchar_unlocked(c);"
    copy = Source(code="#include <cstdio>\\nint main() {" + body + "}")
    await judge.judge(copy, [Test(name="", input="1", output="1")])
    before = peak_mb()
    for size in (5, 50):
        test = Test(name="", input="123456789 " * (size * 10**5), output="123456789\\n" * (size * 10**5))
        start = time.perf_counter()
        assert (await judge.judge(copy, [test])).verdict == "AC"
        print(time.perf_counter() - start)
    print(peak_mb() - before)

asyncio.run(main())
"""


def shell(command, folder, repeats=3):
    def once():
        start = time.perf_counter()
        subprocess.run(
            ["bash", "-c", command], cwd=folder, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        return time.perf_counter() - start

    return median(once() for _ in range(repeats))


async def timed(work, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        await work()
        times.append(time.perf_counter() - start)
    return median(times)


def edited(code):
    return Source(code=f"{code}// {uuid.uuid4()}\n")


async def measure(back_end, folder):
    sandbox = Sandbox(Settings.load(sandbox=back_end))
    judge, source = Judge(sandbox, PROBLEM), Source(code=SOLUTION)

    async def accepted(program, tests):
        assert (await judge.judge(program, tests)).verdict == "AC"

    await accepted(source, TESTS[:3])
    await sandbox.compile(Source(code=CHECKER))
    (folder / "main").write_bytes((await sandbox.compile(source)).executable)
    (folder / "main").chmod(0o755)
    print(f"\n{back_end}")

    bare = shell('for test in test/*.in; do ./main < "$test" > /dev/null; done', folder, 5)
    ours = await timed(lambda: accepted(source, TESTS), 5)
    print(f"  1,000 tests: {ours:.2f} s; bare shell loop {bare:.2f} s; ratio {ours / bare:.2f}")
    if oj := os.environ.get("OJ") or shutil.which("oj"):
        theirs = shell(f"{oj} test -c ./main", folder, 1)
        print(f"  oj test: {theirs:.1f} s; {theirs / ours:.1f} times ours")
    if back_end == "docker":
        container = (await sandbox.start()).backend.container_id
        each = shell(f"for _ in $(seq 20); do docker exec -i {container} true < test/1.in; done", folder, 1) / 20
        print(f"  one docker exec a test: {each * 1000:.0f} ms each; {each * 1000 / ours:.0f} times ours")

    plain = shell("g++ -O2 main.cpp -o plain", folder, 5)
    ours = await timed(lambda: accepted(edited(SOLUTION), TESTS[:3]), 5)
    print(f"  changed source to sample verdicts: {ours:.2f} s; g++ -O2 alone {plain:.2f} s; ratio {ours / plain:.2f}")
    plain = shell("g++ -O2 checker.cpp -o plain", folder, 2)
    ours = await timed(lambda: sandbox.compile(edited(CHECKER)))
    print(f"  testlib checker: {ours:.2f} s; g++ -O2 {plain:.2f} s; ratio {ours / plain:.2f}")
    sandbox.close()

    small, large, grown = map(float, subprocess.check_output([sys.executable, "-c", LARGE, back_end]).split())
    print(
        f"  50 MB in and out: {large:.2f} s, {large / small:.1f} times 5 MB; "
        f"{grown:.0f} MB held, ratio {grown / (1e8 / 2**20):.2f}"
    )


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "test").mkdir()
        for test in TESTS:
            (folder / "test" / f"{test.name}.in").write_text(test.input)
            (folder / "test" / f"{test.name}.out").write_text(test.output)
        (folder / "main.cpp").write_text(SOLUTION)
        (folder / "checker.cpp").write_text(CHECKER)
        (folder / "testlib.h").write_bytes(source_files()["testlib.h"])
        for back_end in sys.argv[1:] or ("local", "docker"):
            asyncio.run(measure(back_end, folder))
        print(f"\nsolvita --help: {shell(f'{Path(sys.executable).parent}/solvita --help', folder, 9):.2f} s")


if __name__ == "__main__":
    main()

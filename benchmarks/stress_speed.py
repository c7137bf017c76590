"""Cases a second beside the usual shell stress loop: `python benchmarks/stress_speed.py`. It needs g++."""

import asyncio
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from solvita.core.settings import Settings
from solvita.problem import Problem, Source
from solvita.sandbox import Sandbox
from solvita.testing import Kit, Lab
from solvita.testing.recorder import Recorder
from solvita.testing.search.attacks import ATTACKS
from solvita.testing.search.search import Search
from solvita.testing.search.target import Target

SECONDS = 6
CASE = "n: int 1..2*10^5\na: int[n] -10^9..10^9\n"
SPECS = {
    "one case an input": CASE,
    "multi-test": "t: int 1..10^4\nrepeat t\n  " + CASE.replace("\na", "\n  a") + "total n <= 2*10^5",
}
PROGRAM = """#include <bits/stdc++.h>
int main() {
    int cases = 1, n;
    READ_CASES
    while (cases-- && std::cin >> n) {
        SOLVE
    }
}
"""
# Two methods, since agreeing with a near-copy checks nothing.
METHODS = (
    """std::vector<long long> a(n);
    for (auto& value : a) std::cin >> value;
    std::sort(a.begin(), a.end());
    std::cout << a.back() << std::endl;""",
    """int best = INT_MIN, next;
    do {
        if (scanf("%d", &next) == 1 && next > best) best = next;
    } while (--n > 0);
    printf("%d\\n", best);""",
)
GENERATOR = """import random, sys
random.seed(sys.argv[1])
n = random.randint(1, 10)
print(FIRST_LINE n)
print(*(random.randint(-10, 10) for _ in range(n)))
"""
LOOP = """seed=0; end=$((SECONDS + {seconds}))
while ((SECONDS < end)); do
    {python} generator.py $((++seed)) > input; ./0 < input > 0.out; ./1 < input > 1.out; diff 0.out 1.out || exit 1
done; echo $seed"""


def shell_rate(programs, multi_test):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "generator.py").write_text(
            GENERATOR.replace("FIRST_LINE n", "1, n, sep='\\n'" if multi_test else "n")
        )
        for number, code in enumerate(programs):
            subprocess.run(["g++", "-O2", "-xc++", "-", "-o", str(number)], input=code.encode(), cwd=folder, check=True)
        python = next(str(path) for path in (Path("/usr/bin/python3"), Path(sys.executable)) if path.exists())
        start = time.perf_counter()
        cases = subprocess.check_output(["bash", "-c", LOOP.format(seconds=SECONDS, python=python)], cwd=folder)
        return int(cases) / (time.perf_counter() - start)


async def our_rate(sandbox, spec, programs):
    kit = Kit().with_parts("person", spec=spec, reference=Source(code=programs[1]))
    lab = Lab(sandbox, Problem(id="p", title="p", statement=""), kit)
    await sandbox.compile(kit.reference)
    attack = Search(Target(Recorder.apart(lab), await sandbox.compile(Source(code=programs[0]))))
    stream, counts = ATTACKS["small"].stream(attack), []

    async def counted(inputs):
        async for each in inputs:
            counts.append(int(each.made.text.split(maxsplit=1)[0]) if lab.inputs.spec.multi_test else 1)
            yield each

    start = time.perf_counter()
    await attack.feed(type(stream)(stream.attack, stream.route, counted(stream.inputs)), SECONDS)
    elapsed = time.perf_counter() - start
    assert attack.tried["small"].checked == len(counts) and not attack.found, attack.tried
    return sum(counts) / elapsed


async def main():
    sandbox = Sandbox(Settings.load())
    print(f"{(await sandbox.start()).backend.name} sandbox")
    for name, spec in SPECS.items():
        multi_test = name == "multi-test"
        programs = [
            PROGRAM.replace("READ_CASES", "std::cin >> cases;" * multi_test).replace("SOLVE", each) for each in METHODS
        ]
        theirs, ours = shell_rate(programs, multi_test), await our_rate(sandbox, spec, programs)
        print(f"{name}: {ours:,.0f} cases a second; shell loop {theirs:.0f}; ratio {ours / theirs:.1f}")
    sandbox.close()


if __name__ == "__main__":
    asyncio.run(main())

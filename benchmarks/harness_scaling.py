"""The benchmark harness's own time for 100 problems and for 1,000, with a stand-in model that answers at once.

Each problem is read, asked about once, judged on three tests, recorded and reported. All get the same program, so
neither a model nor the compiler is in the figure.
"""

import asyncio
import tempfile
import time
from pathlib import Path

from solvita.bench.datasets import Task
from solvita.bench.runs.benchmark import benchmark
from solvita.bench.runs.dispatch import RunLimits
from solvita.bench.runs.html_report import write_report
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.runs.summary import BenchmarkRun
from solvita.core.settings import Settings
from solvita.llm import Author, Reply
from solvita.loop import Solvita
from solvita.problem import Problem, Test

PROGRAM = '#include <cstdio>\nint main() { int n; if (scanf("%d", &n) == 1) printf("%d\\n", 2 * n); }\n'


class StandIn:
    name = "stand-in"

    async def complete(self, request, on_text):
        return Reply(text=f"```cpp\n{PROGRAM}```")


def doubling(number):
    sample, *hidden = (Test(name=str(n), input=f"{n}\n", output=f"{2 * n}\n") for n in range(number, number + 3))
    statement = f"Farm {number} doubles its n sheep. Print how many it then has."
    problem = Problem(id=f"farm-{number}", title=f"Farm {number}", statement=statement, samples=(sample,))
    return Task(problem=problem, hidden_tests=hidden)


async def timed(app, folder, count):
    path = folder / f"farms{count}.jsonl"
    path.write_text("".join(doubling(number).model_dump_json() + "\n" for number in range(count)))
    clock, cpu = time.perf_counter(), time.process_time()
    run = BenchmarkRun.read(
        (await benchmark(app, TaskSelection(str(path)), limits=RunLimits(jobs=8), one_call=True))[0]
    )
    write_report(run)
    assert sum(row.solved for row in run.rows) == count
    return time.perf_counter() - clock, time.process_time() - cpu


async def main():
    with tempfile.TemporaryDirectory() as scratch:
        settings = Settings.load(scratch, cache=Settings.load().cache)
        async with Solvita(settings, author=Author(settings, StandIn())) as app:
            await timed(app, Path(scratch), 8)  # starts the sandbox, compiles the program and makes the store
            times = {count: await timed(app, Path(scratch), count) for count in (100, 1000)}
    for count, (clock, cpu) in times.items():
        print(f"{count:>5} problems: {clock:6.2f} s, {cpu:6.2f} s of CPU ({1000 * cpu / count:.1f} ms a problem)")
    clock, cpu = (large / small for small, large in zip(*times.values(), strict=True))
    print(f"10 times the problems take {clock:.1f} times as long, and {cpu:.1f} times the CPU")


if __name__ == "__main__":
    asyncio.run(main())

"""Small data sets for the benchmark mode, made of the scripted problem."""

import json
import time

from click.testing import CliRunner
from solvita.server.cli import main
from support.scripted import PROBLEM, QUICK

from solvita.bench.datasets import Task
from solvita.bench.runs.benchmark import benchmark
from solvita.bench.runs.dispatch import RunLimits
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.runs.summary import BenchmarkRun
from solvita.llm import Author, Prompts
from solvita.loop import Solvita
from solvita.problem import Test

HIDDEN = (
    Test(name="secret/1", input="3\n-31337 -42424 -51515\n", output="-31337\n"),
    Test(name="secret/2", input="3\n60606 777777 -90909\n", output="838383\n"),
)
BRIEF = {**QUICK, "loop.hack_seconds": 0.05, "loop.hack_rounds": 0, "loop.suite_size": 12}
PROMPTS = Prompts()
"""Shared, so that each template is compiled once."""


def task(name="stretch", problem=None, **fields):
    made = PROBLEM.model_copy(update={"id": name, "title": f"Stretch {name}", **(problem or {})})
    return Task(**{"problem": made, "name": name, "hidden_tests": HIDDEN, **fields})


def dataset(folder, *tasks):
    path = folder / "tasks.jsonl"
    path.write_text("".join(each.model_dump_json() + "\n" for each in tasks))
    return str(path)


def brief_app(settings, sandbox, model=None, **changes):
    settings = settings.changed(**{**BRIEF, **changes})
    return Solvita(settings, sandbox=sandbox, author=model and Author(settings, model, PROMPTS))


async def run_bench(app, path, folder, limits=None, **options):
    await benchmark(
        app, path if isinstance(path, TaskSelection) else TaskSelection(path), folder, limits or RunLimits(1), **options
    )
    return BenchmarkRun.read(folder)


def brief_flags(server=None):
    model = ["--model", "compatible:stand-in", "--base-url", server.url] if server else []
    return [*model, *(f"--set={name}={value}" for name, value in BRIEF.items())]


def run_command(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def lines_of(path):
    return [json.loads(line) for line in path.read_text().split("\n")[:-1]] if path.exists() else []


def wait_until(condition):
    deadline = time.monotonic() + 180
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found

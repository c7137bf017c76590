"""`solvita test`."""

import sys
from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, with_settings
from solvita.core.result_names import Verdict
from solvita.core.settings import Settings
from solvita.core.verdict_names import VERDICT_NAMES
from solvita.judge import Report
from solvita.problem import read_source

from .shared.problem_argument import FILE, ProblemArgument, language_flag, sources, with_problem
from .shared.terminal import run, say, say_block, say_failure, say_json, say_warnings

ROWS_SHOWN = 40


@click.command()
@with_settings
@with_problem
@click.argument("solution", type=FILE)
@language_flag
@click.option("--checker", type=FILE, help="A testlib, Kattis or oj checker, or one that prints a score.")
@click.option("--interactor", type=FILE, help="A testlib or Kattis interactor.")
@click.option("--fail-fast", is_flag=True, help="Stop at the first test that fails.")
@json_flag
def test(
    settings: Settings,
    argument: ProblemArgument,
    solution: Path,
    language: str | None,
    checker: Path | None,
    interactor: Path | None,
    fail_fast: bool,
    as_json: bool,
) -> None:
    """Judge SOLUTION on PROBLEM's samples, a package's secret tests, and the tests that Solvita has certified."""
    source = read_source(solution, language, settings=settings.judge)
    jury_programs = sources(settings, checker=checker, interactor=interactor)

    async def work(app: loop.Solvita) -> Report:
        problem = argument.one(app)
        judging = problem.judging.model_copy(
            update={**jury_programs, "interactive": problem.judging.interactive or bool(interactor)}
        )
        return await loop.test(app, problem.model_copy(update={"judging": judging}), source, fail_fast=fail_fast)

    report = run(settings, work)
    if as_json:
        say_json(report.model_dump(mode="json"))
    else:
        say_report(report)
    if report.verdict == Verdict.JUDGE_ERROR:
        sys.exit(3)
    sys.exit(report.verdict != Verdict.AC or not any(result.checked for result in report.tests))


def say_report(report: Report) -> None:
    rows = (
        report.tests if len(report.tests) <= ROWS_SHOWN else [row for row in report.tests if row.verdict != Verdict.AC]
    )
    width = max((len(row.name) for row in rows[:ROWS_SHOWN]), default=0)
    marks = ["unverified" if row.verdict == Verdict.AC and not row.checked else row.verdict for row in rows]
    mark_width = max([3, *map(len, marks)])
    for row, mark in zip(rows[:ROWS_SHOWN], marks, strict=False):
        say(
            f"{row.name:<{width}} {row.cpu_ms:>6} ms {row.memory_kb / 1024:>7.1f} MB  {row.message}".rstrip(),
            mark.ljust(mark_width),
        )
    if failure := report.failure:
        headline = f"{VERDICT_NAMES[failure.verdict]} on test {failure.name}"
        say(f"\n{headline}: {failure.message}" if failure.message else f"\n{headline}")
        say_failure(failure)
        say_warnings(report.warnings)
    elif noisy := next((row for row in report.tests if row.stderr), None):
        say_block(f"Standard error on test {noisy.name}", noisy.stderr)
    if not report.tests:
        say(report.message, report.verdict)
        return
    if report.time_allowance:
        say(str(report.time_allowance))
    slowest, unchecked = max(row.cpu_ms for row in report.tests), sum(not row.checked for row in report.tests)
    doubt = f"; {unchecked} could not be checked" if unchecked else ""
    passed = sum(row.checked and row.verdict == Verdict.AC for row in report.tests)
    word = "unverified" if report.verdict == Verdict.AC and not passed else report.verdict
    say(f"{passed} of {len(report.tests)} tests passed{doubt}; the slowest took {slowest} ms", word)

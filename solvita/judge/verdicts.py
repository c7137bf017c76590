"""Where every verdict is decided. Nothing here runs anything: judge.py does, and brings the results here.

A test's verdict comes in steps, and the first that is not AC stands:

1. `verdict_of_run`: did the program end properly within its limits? If not, MLE, OLE, TLE or RE.
2. Is its output right? `verdict_of_comparison`, or the checker's word, which conventions.py and checker.py read.
3. `verdict_of_test`: is that worth anything, given what is known of the answer?

For an interactive problem `verdict_of_dialogue` takes the place of the first step, and of all three unless a checker
follows the interactor. `verdict_of_all` joins the tests.
"""

from collections.abc import Sequence
from typing import NamedTuple

from solvita.core.result_names import Verdict
from solvita.judge.compare import first_difference
from solvita.judge.results import TestResult
from solvita.languages import LANGUAGES
from solvita.problem.model import Comparison, Judging, Test
from solvita.sandbox import Limits, Program, Run

USUAL_FULL_POINTS = (1, 100)
# Linux's numbers, whatever the host is.
SIGXCPU, SIGXFSZ, SIGSYS = 24, 25, 31
SIGNALS = {
    4: "illegal instruction (SIGILL)",
    6: "aborted (SIGABRT)",
    7: "bus error (SIGBUS)",
    8: "arithmetic error, such as division by zero (SIGFPE)",
    11: "segmentation fault (SIGSEGV)",
}
STOPS = {
    "cpu": "stopped at its time limit",
    "wall": "stopped at its time limit",
    "idle": "stopped because it was only waiting",
    "memory": "stopped at its memory limit",
    "threads": "stopped for starting too many threads",
    "output": "stopped at its output limit",
    "partner": "stopped because the other program had ended",
}


class Ruling(NamedTuple):
    """A verdict, and the reason in words."""

    verdict: Verdict
    message: str = ""


class FinalRuling(NamedTuple):
    verdict: Verdict
    message: str = ""
    checked: bool = True
    """False when the output could not really be judged."""


def verdict_of_run(run: Run, program: Program, limits: Limits) -> Ruling:
    """AC here means only that the program ended properly within its limits. The order is the precedence."""
    limit_kb, memory = limits.memory_mb << 10, f"the memory limit of {limits.memory_mb} MB"
    if program.static_kb > limit_kb:
        return Ruling(Verdict.MLE, f"its global arrays take {program.static_kb >> 10} MB, more than {memory}")
    language = LANGUAGES[program.source.language]
    allocation_failed = run.status != 0 and language.out_of_memory.search(run.stderr)
    if allocation_failed and language.runtime_mb:
        return Ruling(Verdict.MLE, f"its heap, as large as {memory}, ran out")
    if allocation_failed or run.status == -SIGSYS:
        return Ruling(Verdict.MLE, f"one allocation asked for more than {memory}")
    if run.stopped == "memory" or run.memory_kb > limit_kb + (language.runtime_mb << 10):
        return Ruling(Verdict.MLE, f"it used more than {memory}")
    if run.stopped == "output" or run.status == -SIGXFSZ:
        return Ruling(Verdict.OLE, f"it wrote more than {limits.output_mb} MB: look for an endless loop that prints")
    if run.stopped == "idle":
        return Ruling(Verdict.TLE, "it was waiting, not computing: look for a sleep or a deadlock")
    if run.stopped in ("cpu", "wall") or run.status == -SIGXCPU:
        return Ruling(Verdict.TLE, f"stopped after {run.cpu_ms} ms; the limit is {limits.cpu_ms} ms")
    if run.cpu_ms > limits.cpu_ms:
        return Ruling(Verdict.TLE, f"it took {run.cpu_ms} ms; the limit is {limits.cpu_ms} ms")
    if run.stopped == "threads":
        return Ruling(Verdict.RE, "it started too many threads")
    if run.status != 0:
        return Ruling(Verdict.RE, describe_end(run))
    return Ruling(Verdict.AC)


def verdict_of_comparison(output: str, answer: str, rules: Comparison) -> Ruling:
    difference = first_difference(output, answer, rules)
    return Ruling(Verdict.WA, difference) if difference else Ruling(Verdict.AC)


def verdict_of_interactor(reply: Ruling, points: float | None) -> Ruling:
    """With no answer to try it on, an interactor's points are full only if they are 1 or 100."""
    return Ruling(Verdict.AC) if points in USUAL_FULL_POINTS else reply


def verdict_of_test(of_output: Ruling, test: Test, rules: Judging, *, wrote_to_wrong_place: bool) -> FinalRuling:
    """For a program that ended properly. `of_output` is what the comparison or the checker said."""
    if of_output.verdict != Verdict.WA:
        if test.output is None:
            return FinalRuling(Verdict.AC, "it ran, but there is no answer to compare with", checked=False)
        return FinalRuling(of_output.verdict, of_output.message)
    if wrote_to_wrong_place:
        return FinalRuling(
            Verdict.WA, f"it wrote to standard output, but this problem wants the file {rules.output_file}"
        )
    if rules.several_answers and not rules.checker:
        differs = f"it differs from the given answer ({of_output.message})"
        return FinalRuling(Verdict.WA, f"{differs}, but several are allowed: a checker is needed", checked=False)
    return FinalRuling(of_output.verdict, of_output.message)


def verdict_of_dialogue(run: Run, jury: Ruling, program: Program, limits: Limits) -> Ruling:
    """Whoever fails first is the cause: the other then only meets the end of its input."""
    own = verdict_of_run(run, program, limits)
    if run.stopped == "idle":
        return Ruling(Verdict.TLE, "both sides were waiting: flush the output after each line")
    # A size read at the end of the input can be anything, so a failed allocation is a crash like any other.
    crashed = run.ended_by_itself and run.status != 0
    over_a_limit = own.verdict not in (Verdict.AC, Verdict.RE) and not crashed
    if own.verdict != Verdict.AC and (run.ended_first or over_a_limit or jury.verdict == Verdict.AC):
        return own
    return jury


def verdict_of_all(results: Sequence[TestResult]) -> Verdict:
    """That of the first test that is evidence against the program; with none, of the first that is not AC."""
    failed = [result for result in results if result.failed]
    not_accepted = [result for result in results if result.verdict != Verdict.AC]
    deciding = failed or not_accepted
    return deciding[0].verdict if deciding else Verdict.AC


def describe_end(run: Run) -> str:
    if not run.ended_by_itself:
        return STOPS.get(run.stopped, "stopped by the sandbox")
    return f"exit status {run.status}" if run.status >= 0 else SIGNALS.get(-run.status, f"signal {-run.status}")

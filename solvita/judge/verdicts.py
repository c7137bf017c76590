"""From a measured run to a verdict. Nothing here runs anything."""

import re
from typing import NamedTuple

from solvita.core.result_names import Verdict
from solvita.sandbox import Limits, Run

ACCEPTS, REJECTS = 42, 43
# Linux's numbers, whatever the host is.
SIGXCPU, SIGXFSZ, SIGSYS = 24, 25, 31
SIGNALS = {
    4: "illegal instruction (SIGILL)",
    6: "aborted (SIGABRT)",
    7: "bus error (SIGBUS)",
    8: "arithmetic error, such as division by zero (SIGFPE)",
    11: "segmentation fault (SIGSEGV)",
}
OUT_OF_MEMORY = re.compile(r"^terminate called .*'std::bad_alloc'|^MemoryError", re.MULTILINE)


class Ruling(NamedTuple):
    verdict: Verdict
    message: str = ""


def classify(run: Run, limits: Limits, static_kb: int = 0) -> Ruling:
    """AC here means only that the program ended properly within its limits. The order is the precedence."""
    limit_kb, memory = limits.memory_mb << 10, f"the limit of {limits.memory_mb} MB"
    if static_kb > limit_kb:
        return Ruling(Verdict.MLE, f"its global arrays take {static_kb >> 10} MB, past {memory}")
    if run.status == -SIGSYS or (run.status != 0 and OUT_OF_MEMORY.search(run.stderr)):
        return Ruling(Verdict.MLE, f"one allocation asked for more than {memory}")
    if run.stopped == "memory" or run.memory_kb > limit_kb:
        return Ruling(Verdict.MLE, f"it used more than {memory}")
    if run.stopped == "output" or run.status == -SIGXFSZ:
        return Ruling(Verdict.OLE, f"it wrote more than {limits.output_mb} MB")
    if run.stopped == "idle":
        return Ruling(Verdict.TLE, "it was waiting, not computing")
    if run.stopped in ("cpu", "wall") or run.status == -SIGXCPU:
        return Ruling(Verdict.TLE, f"stopped after {run.cpu_ms} ms; the limit is {limits.cpu_ms} ms")
    if run.cpu_ms > limits.cpu_ms:
        return Ruling(Verdict.TLE, f"it took {run.cpu_ms} ms; the limit is {limits.cpu_ms} ms")
    if run.stopped == "threads":
        return Ruling(Verdict.RE, "it started too many threads")
    if run.status != 0:
        return Ruling(Verdict.RE, describe_end(run))
    return Ruling(Verdict.AC)


def describe_end(run: Run) -> str:
    if run.stopped != "-":
        return f"stopped at its {run.stopped} limit"
    return f"exit status {run.status}" if run.status >= 0 else SIGNALS.get(-run.status, f"signal {-run.status}")


def jury_ruling(run: Run, role: str) -> Ruling:
    """What a checker or an interactor decided, by the Kattis convention."""
    said = (run.collected.decode(errors="replace").strip() or run.stderr.strip())[:400]
    if run.stopped == "-" and run.status == ACCEPTS:
        return Ruling(Verdict.AC)
    if run.stopped == "-" and run.status == REJECTS:
        return Ruling(Verdict.WA, said or f"the {role} rejects it")
    cause = f"the {role} failed ({describe_end(run)}; it must exit with {ACCEPTS} or {REJECTS})"
    return Ruling(Verdict.JUDGE_ERROR, f"{cause}: {said}" if said else cause)


def classify_dialogue(run: Run, interactor: Run, limits: Limits, static_kb: int = 0) -> Ruling:
    """Whoever fails first is the cause: the other then only meets the end of its input."""
    own, jury = classify(run, limits, static_kb), jury_ruling(interactor, "interactor")
    if run.stopped == "idle":
        return Ruling(Verdict.TLE, "both sides were waiting: flush the output after each line")
    over_a_limit = own.verdict not in (Verdict.AC, Verdict.RE)
    if own.verdict != Verdict.AC and (run.ended_first or over_a_limit or jury.verdict == Verdict.AC):
        return own
    return jury

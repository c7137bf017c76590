"""The ways in which checkers take their arguments and give their reply."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solvita.core.result_names import Verdict
from solvita.judge.verdicts import describe_end
from solvita.languages import LANGUAGES
from solvita.sandbox import Job, Limits, Program, Run

JURY_LIMITS = Limits(cpu_ms=30_000, memory_mb=2048)
ACCEPTS, REJECTS = 42, 43
MESSAGE_FILE = "judgemessage.txt"
SHOWN_CHARACTERS = 400

_TESTLIB_FAILS, _TESTLIB_POINTS = 3, 7
_NUMBER = r"-?\d{1,30}(?:\.\d*)?"
_TESTLIB_OUTCOME = re.compile(
    r"^(?:ok|wrong answer|wrong output format|unexpected eof|FAIL|points|partially correct \((?P<part>\d{1,9})\)) ",
    re.M,
)
_FAILED_ASSERTION = re.compile(r"\bAssertionError\b|[Aa]ssertion .*failed")


class JuryReply(NamedTuple):
    """What a checker or an interactor said. With `points` the verdict is WA until they prove to be the full points."""

    verdict: Verdict
    message: str = ""
    points: float | None = None

    @property
    def worth(self) -> float | None:
        """In points, of which a plain acceptance has 100. None if the checker failed."""
        return {Verdict.AC: 100, Verdict.WA: 0}.get(self.verdict) if self.points is None else self.points


@dataclass(frozen=True)
class Convention:
    name: str
    arguments: tuple[str, ...]
    """Where `output` is not among them, the program's output is on stdin."""
    read: Callable[[Run, Program], JuryReply]

    def job(
        self, checker: Program, flags: Sequence[str], given: str, answer: str, output: str, limits: Limits = JURY_LIMITS
    ) -> Job:
        files = {"input": given, "answer": answer}
        if "output" in self.arguments:
            return Job(checker, limits, arguments=self.arguments, files={**files, "output": output})
        return Job(checker, limits, output, (*self.arguments, *flags), files, collect=MESSAGE_FILE)


def speaks_testlib(run: Run) -> bool:
    return bool(_TESTLIB_OUTCOME.search(run.stderr))


def read_exit_42(run: Run, role: str = "checker") -> JuryReply:
    if points := _testlib_points(run, role):
        return points
    if run.ended_by_itself and run.status == ACCEPTS:
        return JuryReply(Verdict.AC)
    if run.ended_by_itself and run.status == REJECTS:
        return JuryReply(Verdict.WA, _said(run) or f"the {role} rejects it")
    return _failed(run, role, f"it must exit with {ACCEPTS} to accept or {REJECTS} to reject")


def _read_exit_0(run: Run, checker: Program) -> JuryReply:
    if points := _testlib_points(run, "checker"):
        return points
    if run.ok:
        return JuryReply(Verdict.AC)
    # Many of these checkers reject by an assertion. Any other crash says nothing about the output.
    language = LANGUAGES[checker.source.language]
    traceback = language.prints_tracebacks and language.read_crash(run.stderr, ordinary_run_crashed=True)
    crashed = (run.status < 0 or traceback) and not _FAILED_ASSERTION.search(run.stderr)
    if crashed or not run.ended_by_itself or (run.status == _TESTLIB_FAILS and speaks_testlib(run)):
        return _failed(run, "checker", "it must exit with 0 to accept or 1 to reject")
    return JuryReply(Verdict.WA, _said(run) or run.stdout.strip()[:SHOWN_CHARACTERS] or "the checker rejects it")


def _read_score(run: Run, _: Program) -> JuryReply:
    score = run.stdout.strip().rpartition("\n")[2].strip()
    if not run.ok or not re.fullmatch(_NUMBER, score):
        return _failed(run, "checker", "its last line must be 1 to accept or 0 to reject")
    message = f"the checker gives it {float(score):g} points" if float(score) else "the checker rejects it"
    return JuryReply(Verdict.WA, message, float(score))


def _testlib_points(run: Run, role: str) -> JuryReply | None:
    """From `quitp`, or from `quitf(_pc(N))`, which exits with N and so could be taken for any other reply."""
    if not run.ended_by_itself:
        return None
    said, outcomes = _said(run), list(_TESTLIB_OUTCOME.finditer(run.stderr))
    if outcomes and outcomes[-1]["part"]:
        points = float(outcomes[-1]["part"])
    elif run.status == _TESTLIB_POINTS and (number := re.match(_NUMBER, said)):
        points, said = float(number[0]), said[number.end() :].strip()
    else:
        return None
    return JuryReply(Verdict.WA, f"the {role} gives it {points:g} points" + (f" ({said})" if said else ""), points)


def _said(run: Run) -> str:
    """Without the word for the outcome that testlib puts first."""
    start = max((outcome.end() for outcome in _TESTLIB_OUTCOME.finditer(run.stderr)), default=0)
    said = run.collected.decode(errors="replace").strip() or run.stderr[start:].strip()
    # A traceback ends with its cause.
    return (said.rpartition("\n")[2] if said.startswith("Traceback") else said)[:SHOWN_CHARACTERS]


def _failed(run: Run, role: str, rule: str) -> JuryReply:
    cause, said = f"the {role} failed ({describe_end(run)}; {rule})", _said(run)
    return JuryReply(Verdict.JUDGE_ERROR, f"{cause}: {said}" if said else cause)


# With no feedback folder, the testlib.h that Solvita supplies says on stderr which outcome it means.
TESTLIB = Convention("testlib", ("input", "answer"), lambda run, _: read_exit_42(run))
KATTIS = Convention("Kattis", ("input", "answer", "./"), lambda run, _: read_exit_42(run))
SCORE = Convention("score", ("input", "answer", "output"), _read_score)
SCORE_SWAPPED = Convention("score, output second", ("input", "output", "answer"), _read_score)
OJ = Convention("oj", ("input", "output", "answer"), _read_exit_0)
OJ_SWAPPED = Convention("oj, output third", ("input", "answer", "output"), _read_exit_0)
CONVENTIONS = {each.name: each for each in (TESTLIB, KATTIS, SCORE, SCORE_SWAPPED, OJ, OJ_SWAPPED)}

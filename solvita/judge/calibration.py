"""Finds out which convention a checker follows, by trying it on right answers and on spoiled ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from solvita.core.concurrency import together
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.judge.conventions import (
    JURY_LIMITS,
    KATTIS,
    OJ,
    OJ_SWAPPED,
    SCORE,
    SCORE_SWAPPED,
    TESTLIB,
    Convention,
    JuryReply,
    speaks_testlib,
)
from solvita.judge.spoiling import altered_answers, broken_outputs
from solvita.judge.verdicts import USUAL_FULL_POINTS
from solvita.problem.model import Test
from solvita.sandbox import Limits, Program, Run, Sandbox

VERSION = 1
"""Calibrations are cached. Raise this when the same checker could get another one."""
ALTERATIONS = 6


class Calibration(Record):
    convention: str = ""
    """Empty if none fits."""
    or_else: str = ""
    """The same with the output and the answer swapped, if the trials could not tell the two apart."""
    full_points: float | None = None
    """None if they are only known by asking about each test's own answer."""
    accepts_anything: bool = False
    trouble: str = ""
    """Why no convention fits, or how it accepts anything. It follows "the checker"."""


@dataclass(frozen=True)
class _Trial:
    """How a checker did under one convention."""

    convention: Convention
    on_answers: list[JuryReply]
    spoke_testlib: bool
    worths: frozenset[float]
    """Of the answers that it accepted."""
    tried: int
    accepted: int
    rejected: frozenset[tuple[int, str]]
    """Each is a test's number and a spoiled output."""

    def calibration(self, or_else: str = "") -> Calibration:
        full = max(self.worths) if len(self.worths) == 1 and max(self.worths) in USUAL_FULL_POINTS else None
        return Calibration(convention=self.convention.name, or_else=or_else, full_points=full)

    def refusal(self) -> Calibration:
        did = (
            "accepts an empty output, nonsense and every altered answer"
            if self.accepted == self.tried
            else "accepts every spoiled answer that it does not crash on"
        )
        trouble = f"{did}, so it cannot tell a right output from a wrong one. Correct it, or give another."
        return self.calibration().model_copy(update={"accepts_anything": True, "trouble": trouble})


@dataclass(frozen=True)
class Calibrator:
    sandbox: Sandbox
    checker: Program
    flags: Sequence[str]
    tests: Sequence[Test]
    """With answers that are probably right. One that the checker does not accept is passed over."""

    async def calibrate(self) -> Calibration:
        by_status = await self._try(KATTIS)
        has_status = any(reply.points is None and reply.worth is not None for reply in by_status.on_answers)
        if has_status or await self._gives_testlib_points():
            # No other convention has these statuses. So it may even reject an answer file: a package's may hold only
            # what its validator needs, such as the optimum.
            as_testlib = None if self.flags else await self._try(TESTLIB)
            if as_testlib and as_testlib.spoke_testlib and as_testlib.rejected >= by_status.rejected:
                by_status = as_testlib
            rejects_an_answer = any(reply.worth == 0 for reply in by_status.on_answers)
            useless = by_status.worths and by_status.accepted == by_status.tried and not rejects_an_answer
            return by_status.refusal() if useless else by_status.calibration()

        trials = []
        for usual_order, other_order in ((SCORE, SCORE_SWAPPED), (OJ, OJ_SWAPPED)):
            usual, other = await together(self._try(usual_order), self._try(other_order))
            # Given its files in the wrong order, a checker examines the jury's answer and misses what was spoiled.
            if other.rejected > usual.rejected:
                return other.calibration()
            if usual.rejected:
                return usual.calibration(or_else=other_order.name if other.rejected == usual.rejected else "")
            trials.append(usual)
        return self._misfit(trials[0], trials[1], by_status)

    def _misfit(self, by_score: _Trial, by_exit_0: _Trial, by_status: _Trial) -> Calibration:
        name = self.tests[0].name
        answer = f"the answer of test {name}" if name else "the expected answer"
        if by_score.worths:
            return by_score.refusal()
        if by_score.on_answers[0].points == 0:
            return Calibration(trouble=f"rejects {answer}: it prints the score 0")
        if by_exit_0.worths:
            return by_exit_0.refusal()
        said = by_exit_0.on_answers[0].message
        if by_exit_0.on_answers[0].verdict == Verdict.WA:
            said = by_status.on_answers[0].message
        return Calibration(
            trouble=f"does not accept {answer} when it is called as a testlib, Kattis or oj checker, or as one that "
            f"prints a score; {said}"
        )

    async def _gives_testlib_points(self) -> bool:
        convention = KATTIS if self.flags else TESTLIB
        run = await self._run(convention, self.tests[0], self.tests[0].output or "", JURY_LIMITS)
        return convention.read(run, self.checker).points is not None

    async def _try(self, convention: Convention) -> _Trial:
        runs = await together(*(self._run(convention, test, test.output or "", JURY_LIMITS) for test in self.tests))
        replies = [convention.read(run, self.checker) for run in runs]
        worths, outcomes = set(), {}
        for number, (test, run, reply) in enumerate(zip(self.tests, runs, replies, strict=True)):
            if not reply.worth or (convention.read is SCORE.read and reply.worth not in USUAL_FULL_POINTS):
                continue
            worths.add(reply.worth)
            answer = test.output or ""
            outputs = [*broken_outputs(answer).values(), *islice(altered_answers(answer), ALTERATIONS)]
            # Nonsense sends some checkers into an endless loop.
            limits = replace(JURY_LIMITS, cpu_ms=min(JURY_LIMITS.cpu_ms, 500 + 5 * run.cpu_ms))
            spoiled = await together(*(self._run(convention, test, output, limits) for output in outputs))
            for output, spoiled_run in zip(outputs, spoiled, strict=True):
                worth = convention.read(spoiled_run, self.checker).worth
                outcomes[number, output] = None if worth is None else worth >= reply.worth
        return _Trial(
            convention,
            replies,
            spoke_testlib=all(map(speaks_testlib, runs)),
            worths=frozenset(worths),
            tried=len(outcomes),
            accepted=sum(passed is True for passed in outcomes.values()),
            rejected=frozenset(case for case, passed in outcomes.items() if passed is False),
        )

    async def _run(self, convention: Convention, test: Test, output: str, limits: Limits) -> Run:
        job = convention.job(self.checker, self.flags, test.input, test.output or "", output, limits)
        return await self.sandbox.run(job)

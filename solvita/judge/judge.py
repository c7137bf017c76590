"""Runs programs, checkers and interactors by one problem's rules. verdicts.py says what the runs mean."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from solvita.core.concurrency import in_order, together
from solvita.core.errors import BadInput
from solvita.core.events import emit
from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.judge import sanitizer, verdicts
from solvita.judge.checker import Checker
from solvita.judge.conventions import KATTIS, read_exit_42
from solvita.judge.results import Finding, Report, TestJudged, TestResult
from solvita.judge.verdicts import FinalRuling, Ruling
from solvita.languages import LANGUAGES, Source, allowed_ms, time_allowance
from solvita.problem.model import Problem, Test
from solvita.sandbox import CompileError, Job, Limits, Program, Run, Sandbox, SandboxDied

INTERACTOR_OUTPUT = "tout"
"""The file in which an interactor passes its findings on to a checker."""
SHOWN_CHARACTERS = 1200
SMALL_INPUT = 10_000
NEAR_LIMIT = 0.9
StopWhen = Literal["never", "when slow", "at a failure"]


@dataclass(frozen=True)
class Execution:
    """One run on one input. Its output, which in a dialogue is what the interactor passed on, is not judged yet."""

    ruling: Ruling
    run: Run
    output: str

    @property
    def ok(self) -> bool:
        return self.ruling.verdict == Verdict.AC


class SanitizedRun(NamedTuple):
    """A run that was too slow is not clean, and has no finding either."""

    clean: bool
    finding: Finding | None


class Judge:
    def __init__(self, sandbox: Sandbox, problem: Problem) -> None:
        self.sandbox = sandbox
        self.problem = problem
        self.rules = problem.judging
        self.limits = Limits(problem.time_limit_ms, problem.memory_limit_mb, sandbox.settings.judge.output_limit_mb)
        """As the problem states them. A program gets `limits_for` it."""
        self.window = 4 * sandbox.workers
        """How many runs to keep in flight, so that no worker waits for the host."""
        self._checker: Checker | None = None
        self._interactor: Program | None = None

    def limits_for(self, source: Source, limits: Limits | None = None) -> Limits:
        """The problem's limits, or these, with the time that the program's language is allowed."""
        limits = limits or self.limits
        return replace(limits, cpu_ms=allowed_ms(limits.cpu_ms, source.language, self.sandbox.settings.judge))

    async def judge(self, source: Source, tests: Iterable[Test], *, stop: StopWhen = "never") -> Report:
        """Compile and run, emitting TestJudged for each test. The first failure is explained in depth."""
        try:
            program, _ = await together(self.sandbox.compile(source), self.jury())
        except CompileError as error:
            return Report(verdict=Verdict.CE, message=str(error))
        except JuryError as error:
            return Report(verdict=Verdict.JUDGE_ERROR, message=str(error))
        assert program

        async def run(test: Test) -> tuple[Test, TestResult]:
            return test, await self.test(program, test)

        results: list[TestResult] = []
        first_failure: Test | None = None
        async with in_order(run, tests, lambda test: self.window_for(test.input)) as judged:
            async for test, result in judged:
                emit(TestJudged(result))
                results.append(result)
                if not result.failed:
                    continue
                first_failure = first_failure or test
                if stop == "at a failure" or (stop == "when slow" and result.verdict == Verdict.TLE):
                    break
        if first_failure:
            index = next(index for index, result in enumerate(results) if result.failed)
            results[index] = await self.explain(program, first_failure, results[index])
        allowance = time_allowance(self.limits.cpu_ms, source.language, self.sandbox.settings.judge)
        return Report(verdict=verdicts.verdict_of_all(results), tests=tuple(results), time_allowance=allowance)

    def window_for(self, text: str) -> int:
        """Small inputs travel in bulk. Large ones would only fill the memory while they waited."""
        return 8 * self.window if len(text) < SMALL_INPUT else self.window

    async def test(self, program: Program, test: Test) -> TestResult:
        """Run and judge one test. A run that ends near the time limit is repeated with the sandbox to itself."""
        try:
            execution = await self.execute(program, test)
            near_ms = NEAR_LIMIT * self.limits_for(program.source).cpu_ms
            if execution.run.ended_by_itself and execution.run.cpu_ms > near_ms:
                execution = await self.execute(program, test, alone=True)
            return await self.assess(execution, test)
        except SandboxDied as error:
            return TestResult(name=test.name, verdict=Verdict.JUDGE_ERROR, message=str(error), checked=False)

    async def execute(
        self,
        program: Program,
        test: Test,
        limits: Limits | None = None,
        *,
        patience: float = 1.25,
        alone: bool = False,
        transcript: bool = False,
        any_stream: bool = False,
        collect: str | None = None,
    ) -> Execution:
        """Run once, stopping it at `patience` times the time limit. `any_stream` excuses it from named files.

        The file named by `collect` comes back as `run.collected`, and then a named output file is not read.
        """
        limits = limits or self.limits_for(program.source)
        enforced = replace(limits, cpu_ms=int(limits.cpu_ms * patience) + 50)
        if self.rules.interactive:
            return await self._converse(Job(program, enforced, collect=collect), test, limits, alone, transcript)
        input_file, output_file = self.rules.input_file, None if collect else self.rules.output_file
        stdin = test.input if any_stream or not input_file else ""
        files = {input_file: test.input} if input_file else {}
        job = Job(program, enforced, stdin, files=files, collect=collect or output_file)
        run = await self.sandbox.run(job, alone=alone)
        from_file = output_file and (run.collected or not any_stream)
        output = run.collected.decode(errors="replace") if from_file else run.stdout
        return Execution(verdicts.verdict_of_run(run, program, limits), run, output)

    async def _converse(self, job: Job, test: Test, limits: Limits, alone: bool, transcript: bool) -> Execution:
        await self.jury()
        if not self._interactor:
            raise BadInput(f"{self.problem.title} is interactive and has no interactor. Give one with --interactor.")
        interactor = KATTIS.job(self._interactor, self.rules.validator_args, test.input, test.output or "", "")
        if self._checker:
            interactor = replace(interactor, collect=INTERACTOR_OUTPUT)
        run, theirs = await self.sandbox.interact(job, interactor, alone=alone, transcript=transcript)
        passed_on = ""
        if self._checker:
            passed_on, theirs = theirs.collected.decode(errors="replace"), replace(theirs, collected=b"")
        reply = read_exit_42(theirs, "interactor")
        jury = verdicts.verdict_of_interactor(Ruling(reply.verdict, reply.message), reply.points)
        return Execution(verdicts.verdict_of_dialogue(run, jury, job.program, limits), run, passed_on)

    async def assess(self, execution: Execution, test: Test) -> TestResult:
        """The result of a test that has been run. If the program ended properly, its output is checked now."""
        run = execution.run
        ruling = FinalRuling(execution.ruling.verdict, execution.ruling.message)
        if execution.ok and (self.rules.checker or not self.rules.interactive):
            of_output = await self.check(test, execution.output)
            wrong_place = bool(self.rules.output_file and run.stdout and not execution.output)
            ruling = verdicts.verdict_of_test(of_output, test, self.rules, wrote_to_wrong_place=wrong_place)
        return TestResult(
            name=test.name,
            verdict=ruling.verdict,
            cpu_ms=run.cpu_ms,
            memory_kb=run.memory_kb,
            message=ruling.message,
            checked=ruling.checked and ruling.verdict != Verdict.JUDGE_ERROR,
            fatal_signal=ruling.verdict == Verdict.RE and run.status < 0,
            input=shorten(test.input, SHOWN_CHARACTERS),
            expected=test.output and shorten(test.output, SHOWN_CHARACTERS),
            output=shorten(execution.output, SHOWN_CHARACTERS),
            stderr=shorten(run.stderr, SHOWN_CHARACTERS),
        )

    async def check(self, test: Test, output: str) -> Ruling:
        """Judge an output. With no expected answer, a checker can still verify it against itself."""
        await self.jury()
        if not self._checker:
            answer = output if test.output is None else test.output
            return verdicts.verdict_of_comparison(output, answer, self.rules.comparison)
        ruling = await self._checker.check(test, output)
        if self.rules.interactive and ruling.verdict != Verdict.AC and not output.strip():
            cause = f"the interactor accepted the dialogue, but wrote nothing to `{INTERACTOR_OUTPUT}` for the checker"
            return Ruling(Verdict.JUDGE_ERROR, cause)
        return ruling

    async def explain(self, program: Program, test: Test, result: TestResult) -> TestResult:
        """Add what a second run can tell about a failure: the line of a crash, and the dialogue."""
        finding, transcript = None, ""
        if result.verdict == Verdict.RE and LANGUAGES[program.source.language].prints_tracebacks:
            finding = sanitizer.read_report(result.stderr, program.source)
        elif result.verdict == Verdict.RE and (sanitized := await sanitizer.build(self.sandbox, program.source)):
            finding = (await self.sanitize(sanitized, test, crashed=True)).finding
        if self.rules.interactive:
            transcript = shorten((await self.execute(program, test, transcript=True)).run.stdout, 2 * SHOWN_CHARACTERS)
        return result.model_copy(update={"finding": finding, "transcript": transcript})

    async def sanitize(self, sanitized: Program, test: Test, *, crashed: bool = False) -> SanitizedRun:
        """Run a sanitized program. `crashed`: the ordinary build crashed on this test."""
        limits = sanitizer.widened(self.limits_for(sanitized.source))
        run = (await self.execute(sanitized, test, limits, any_stream=True)).run
        finding = None if run.ok else sanitizer.read_report(run.stderr, sanitized.source, crashed=crashed)
        return SanitizedRun(run.ok, finding)

    async def jury(self) -> None:
        """Make the interactor and the checker ready, if the problem has them. Raises JuryError."""
        if self.rules.interactive and (source := self.rules.interactor) and not self._interactor:
            code = LANGUAGES[source.language].as_interactor(source.code, INTERACTOR_OUTPUT)
            self._interactor = await self._compile(source.model_copy(update={"code": code}), "interactor")
        if self.rules.checker and not self._checker:
            checker = Checker(self.sandbox, await self._compile(self.rules.checker, "checker"), self.problem)
            if reason := await checker.try_on_samples():
                raise CheckerRefused(reason)
            self._checker = checker

    async def _compile(self, source: Source, role: str) -> Program:
        try:
            return await self.sandbox.compile(source)
        except CompileError as error:
            raise JuryError(f"The {role} does not compile:\n{error}") from error


class JuryError(BadInput):
    """The checker or interactor cannot be used."""


class CheckerRefused(JuryError):
    """It accepts anything."""

    def __init__(self, reason: str) -> None:
        super().__init__(f"The checker {reason}")
        self.reason = reason

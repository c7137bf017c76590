"""Runs programs, checkers and interactors by one problem's rules. verdicts.py says what the runs mean."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from solvita.core.concurrency import in_order, together
from solvita.core.errors import BadInput
from solvita.core.events import emit
from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.judge import sanitizer, verdicts
from solvita.judge.results import Finding, Report, TestJudged, TestResult
from solvita.judge.verdicts import FinalRuling, Ruling
from solvita.languages import LANGUAGES, Source, allowed_ms, time_allowance
from solvita.problem.model import Problem, Test
from solvita.sandbox import CompileError, Job, Limits, Program, Run, Sandbox, SandboxDied

JURY_LIMITS = Limits(cpu_ms=30_000, memory_mb=2048)
SHOWN_CHARACTERS = 1200
SMALL_INPUT = 10_000
NEAR_LIMIT = 0.9
StopWhen = Literal["never", "when slow", "at a failure"]


@dataclass(frozen=True)
class Execution:
    """One run on one input. Unless the problem is interactive, its output has not been judged yet."""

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
        self._jury: Program | None = None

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
            interactor = _jury_job(await self._needed_interactor(), self.rules.validator_args, test, test.output or "")
            run, theirs = await self.sandbox.interact(
                Job(program, enforced, collect=collect), interactor, alone=alone, transcript=transcript
            )
            return Execution(verdicts.verdict_of_dialogue(run, theirs, program, limits), run, "")
        input_file, output_file = self.rules.input_file, None if collect else self.rules.output_file
        stdin = test.input if any_stream or not input_file else ""
        files = {input_file: test.input} if input_file else {}
        job = Job(program, enforced, stdin, files=files, collect=collect or output_file)
        run = await self.sandbox.run(job, alone=alone)
        from_file = output_file and (run.collected or not any_stream)
        output = run.collected.decode(errors="replace") if from_file else run.stdout
        return Execution(verdicts.verdict_of_run(run, program, limits), run, output)

    async def assess(self, execution: Execution, test: Test) -> TestResult:
        """The result of a test that has been run. If the program ended properly, its output is checked now."""
        run = execution.run
        ruling = FinalRuling(execution.ruling.verdict, execution.ruling.message)
        if execution.ok and not self.rules.interactive:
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
        answer = output if test.output is None else test.output
        if not (checker := await self.jury()):
            return verdicts.verdict_of_comparison(output, answer, self.rules.comparison)
        if _prints_a_score(checker.source):
            files = {"input": test.input, "answer": answer, "output": output}
            job = Job(checker, JURY_LIMITS, arguments=tuple(files), files=files)
            return verdicts.verdict_of_score(await self.sandbox.run(job))
        job = _jury_job(checker, self.rules.validator_args, test, answer, output)
        return verdicts.verdict_of_jury(await self.sandbox.run(job), "checker")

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

    async def jury(self) -> Program | None:
        """The compiled interactor or checker, if the problem has one."""
        source = self.rules.interactor if self.rules.interactive else self.rules.checker
        if source and not self._jury:
            try:
                self._jury = await self.sandbox.compile(source)
            except CompileError as error:
                role = "interactor" if self.rules.interactive else "checker"
                raise JuryError(f"The {role} does not compile:\n{error}") from error
        return self._jury

    async def _needed_interactor(self) -> Program:
        if not (interactor := await self.jury()):
            raise BadInput(f"{self.problem.title} is interactive and has no interactor. Give one with --interactor.")
        return interactor


class JuryError(BadInput):
    """The checker or interactor does not compile."""


def _jury_job(program: Program, arguments: Sequence[str], test: Test, answer: str, output: str = "") -> Job:
    files = {"input": test.input, "answer": answer}
    return Job(program, JURY_LIMITS, output, ("input", "answer", "./", *arguments), files, collect="judgemessage.txt")


def _prints_a_score(checker: Source) -> bool:
    """Of the two conventions for checkers, only the Kattis one has these two exit statuses in its text."""
    if not LANGUAGES[checker.language].checkers_may_print_a_score:
        return False
    texts = "\n".join((checker.code, *checker.files.values()))
    return not (re.search(r"\b42\b", texts) and re.search(r"\b43\b", texts))

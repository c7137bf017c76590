"""Judges programs by one problem's rules."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from solvita.core.concurrency import in_order, together
from solvita.core.errors import BadInput
from solvita.core.events import emit
from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.judge import sanitizer
from solvita.judge.compare import first_difference
from solvita.judge.results import Finding, Report, TestJudged, TestResult
from solvita.judge.verdicts import Ruling, classify, classify_dialogue, jury_ruling
from solvita.problem.model import Problem, Source, Test
from solvita.sandbox import CompileError, Job, Limits, Program, Run, Sandbox, SandboxDied

JURY_LIMITS = Limits(cpu_ms=30_000, memory_mb=2048)
SHOWN = 1200
SMALL_INPUT = 10_000
NEAR_LIMIT = 0.9
Stop = Literal["never", "when slow", "at a failure"]


@dataclass(frozen=True)
class Execution:
    """One run on one input. Unless the problem is interactive, its output has not been judged yet."""

    ruling: Ruling
    run: Run
    output: str

    @property
    def ok(self) -> bool:
        return self.ruling.verdict == Verdict.AC


class Judge:
    def __init__(self, sandbox: Sandbox, problem: Problem) -> None:
        self.sandbox = sandbox
        self.problem = problem
        self.rules = problem.judging
        self.limits = Limits(problem.time_limit_ms, problem.memory_limit_mb, sandbox.settings.judge.output_limit_mb)
        self.window = 4 * sandbox.workers
        """How many runs to keep in flight, so that no worker waits for the host."""
        self._jury: Program | None = None

    async def judge(self, source: Source, tests: Iterable[Test], *, stop: Stop = "never") -> Report:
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
        failing: tuple[int, Test] | None = None
        async with in_order(run, tests, lambda test: self.window_for(test.input)) as judged:
            async for test, result in judged:
                emit(TestJudged(result))
                results.append(result)
                if result.failed and not failing:
                    failing = len(results) - 1, test
                if result.failed and (
                    stop == "at a failure" or (stop == "when slow" and result.verdict == Verdict.TLE)
                ):
                    break
        if failing:
            index, test = failing
            results[index] = await self.explain(program, test, results[index])
            return Report(verdict=results[index].verdict, tests=tuple(results))
        verdict = next((result.verdict for result in results if result.verdict != Verdict.AC), Verdict.AC)
        return Report(verdict=verdict, tests=tuple(results))

    def window_for(self, text: str) -> int:
        """Small inputs travel in bulk. Large ones would only fill the memory while they waited."""
        return 8 * self.window if len(text) < SMALL_INPUT else self.window

    async def test(self, program: Program, test: Test) -> TestResult:
        try:
            execution = await self.execute(program, test)
            if execution.run.stopped == "-" and execution.run.cpu_ms > NEAR_LIMIT * self.limits.cpu_ms:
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
    ) -> Execution:
        """Run once, stopping it at `patience` times the time limit. `any_stream` excuses it from named files."""
        limits = limits or self.limits
        enforced = replace(limits, cpu_ms=int(limits.cpu_ms * patience) + 50)
        if self.rules.interactive:
            interactor = _jury_job(await self._needed_interactor(), self.rules.validator_args, test, test.output or "")
            run, theirs = await self.sandbox.interact(
                Job(program, enforced), interactor, alone=alone, transcript=transcript
            )
            return Execution(classify_dialogue(run, theirs, limits, program.static_kb), run, "")
        source, target = self.rules.input_file, self.rules.output_file
        stdin = test.input if any_stream or not source else ""
        job = Job(program, enforced, stdin, files={source: test.input} if source else {}, collect=target)
        run = await self.sandbox.run(job, alone=alone)
        from_file = target and (run.collected or not any_stream)
        output = run.collected.decode(errors="replace") if from_file else run.stdout
        return Execution(classify(run, limits, program.static_kb), run, output)

    async def assess(self, execution: Execution, test: Test) -> TestResult:
        (verdict, message), checked, run = execution.ruling, True, execution.run
        if execution.ok and not self.rules.interactive:
            verdict, message = await self.check(test, execution.output)
            if test.output is None and verdict != Verdict.WA:
                verdict, message, checked = Verdict.AC, "it ran, but there is no answer to compare with", False
            elif verdict == Verdict.WA and self.rules.output_file and run.stdout and not execution.output:
                message = f"it wrote to standard output, but this problem wants the file {self.rules.output_file}"
            elif verdict == Verdict.WA and self.rules.several_answers and not self.rules.checker:
                message = f"it differs from the given answer ({message}), but several are allowed: a checker is needed"
                checked = False
        return TestResult(
            name=test.name,
            verdict=verdict,
            cpu_ms=run.cpu_ms,
            memory_kb=run.memory_kb,
            message=message,
            checked=checked and verdict != Verdict.JUDGE_ERROR,
            fatal_signal=verdict == Verdict.RE and run.status < 0,
            input=shorten(test.input, SHOWN),
            expected=test.output and shorten(test.output, SHOWN),
            output=shorten(execution.output, SHOWN),
            stderr=shorten(run.stderr, SHOWN),
        )

    async def check(self, test: Test, output: str) -> Ruling:
        """Judge an output. With no expected answer, a checker can still verify it against itself."""
        answer = output if test.output is None else test.output
        if not (checker := await self.jury()):
            difference = first_difference(output, answer, self.rules.comparison)
            return Ruling(Verdict.WA, difference) if difference else Ruling(Verdict.AC)
        if not _prints_a_score(checker.source):
            return jury_ruling(
                await self.sandbox.run(_jury_job(checker, self.rules.validator_args, test, answer, output)), "checker"
            )
        files = {"input": test.input, "answer": answer, "output": output}
        run = await self.sandbox.run(Job(checker, JURY_LIMITS, arguments=tuple(files), files=files))
        score = re.fullmatch(r"(\d+)(\.0*)?", run.stdout.strip().rpartition("\n")[2])
        if not run.ok or not score:
            return Ruling(Verdict.JUDGE_ERROR, f"the checker printed no score: {shorten(run.stderr.strip(), 400)}")
        return Ruling(Verdict.AC) if score[1] in ("1", "100") else Ruling(Verdict.WA, "the checker rejects it")

    async def explain(self, program: Program, test: Test, result: TestResult) -> TestResult:
        """Add what a second run can tell about a failure: the line of a crash, and the dialogue."""
        finding, transcript = None, ""
        if result.verdict == Verdict.RE and program.source.language == "python":
            finding = sanitizer.read_report(result.stderr, program.source)
        elif result.verdict == Verdict.RE and (sanitized := await sanitizer.build(self.sandbox, program.source)):
            _, finding = await self.sanitize(sanitized, test, crashed=True)
        if self.rules.interactive:
            transcript = shorten((await self.execute(program, test, transcript=True)).run.stdout, 2 * SHOWN)
        return result.model_copy(update={"finding": finding, "transcript": transcript})

    async def sanitize(self, sanitized: Program, test: Test, *, crashed: bool = False) -> tuple[bool, Finding | None]:
        """Whether a sanitized program ran clean to its end, and its objection. A slow run has neither."""
        run = (await self.execute(sanitized, test, sanitizer.roomy(self.limits), any_stream=True)).run
        return run.ok, None if run.ok else sanitizer.read_report(run.stderr, sanitized.source, crashed=crashed)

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
    """Python checkers come in two conventions, and only the Kattis one has these two exit statuses in it."""
    texts = "\n".join((checker.code, *checker.files.values()))
    return checker.language == "python" and not (re.search(r"\b42\b", texts) and re.search(r"\b43\b", texts))

"""The program under attack: a quick look at one input, and the careful second look that a counterexample needs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solvita.core.result_names import Verdict
from solvita.judge import Execution, Finding, TestResult, sanitizer
from solvita.problem.model import Test
from solvita.sandbox import Program
from solvita.testing import Lab, Trust
from solvita.testing.references import Answer

CLEARLY_PAST = 1.5
NEAR_LIMIT = 0.8
Symptom = Literal["wrong", "fails", "slow", "sanitizer"]


@dataclass(frozen=True)
class QuickCheck:
    cpu_ms: int = 0
    checked: bool = False
    symptom: Symptom | None = None
    result: TestResult | None = None
    fault: str = ""
    """Why the interactor could not judge it."""


@dataclass(frozen=True)
class ConfirmedFailure:
    test: Test
    result: TestResult
    trust: Trust
    """What the verdict rests on."""
    doubt: str
    answer_trust: Trust
    """What the test's answer rests on, for when it judges another program."""


class Target:
    def __init__(self, lab: Lab, program: Program, known: Mapping[str, Answer]) -> None:
        """`known` holds the answers of the tests that there already are, by input."""
        self.lab = lab
        self.program = program
        self.known = known
        self._sanitized: Program | None = None

    async def can_be_sanitized(self) -> bool:
        self._sanitized = self._sanitized or await sanitizer.build(self.lab.sandbox, self.program.source)
        return self._sanitized is not None

    async def quick_check(self, text: str, family: str, *, answers: bool = True) -> QuickCheck:
        lab, judge = self.lab, self.lab.judge
        ran = await self._run(text)
        cpu_ms, rules = ran.run.cpu_ms, judge.rules
        if ran.ruling.verdict == Verdict.JUDGE_ERROR:
            return QuickCheck(fault=ran.ruling.message[:200])
        if not ran.ok:
            slow = ran.ruling.verdict == Verdict.TLE and ran.run.stopped == "-"
            return QuickCheck(
                cpu_ms, True, "slow" if slow else "fails", await judge.assess(ran, Test(name="", input=text))
            )
        expected, checked = None, rules.interactive
        if answers and not rules.interactive and not lab.needs_checker:
            expected = self.known[text].output if text in self.known else await lab.references.quick(text, family)
            if expected is not None or rules.checker:
                test = Test(name="", input=text, output=expected)
                verdict = (await judge.check(test, ran.output)).verdict
                if verdict == Verdict.WA:
                    return QuickCheck(cpu_ms, True, "wrong", await judge.assess(ran, test))
                checked = verdict == Verdict.AC and expected is not None
        return QuickCheck(cpu_ms, checked, "slow" if cpu_ms > NEAR_LIMIT * judge.limits.cpu_ms else None)

    async def objection(self, text: str) -> Finding | None:
        if not self._sanitized:
            return None
        return (await self.lab.judge.sanitize(self._sanitized, Test(name="", input=text)))[1]

    async def evidence(self, text: str, symptom: Symptom) -> ConfirmedFailure | None:
        """Run it again, alone, and find what the failure rests on. None if it does not fail after all."""
        lab, judge = self.lab, self.lab.judge
        ran = await self._run(text, alone=True)
        answer = self.known.get(text) or await lab.references.answer(text)
        test = Test(name="counterexample", input=text, output=answer.output)
        result = await judge.assess(ran, test)
        trust: Trust = "no answer needed"
        near_limit = ran.run.stopped == "-" and ran.run.cpu_ms > NEAR_LIMIT * judge.limits.cpu_ms
        if result.failed and not (result.verdict == Verdict.TLE and near_limit):
            if result.verdict == Verdict.WA:
                trust = await self._trust(text, ran, answer)
            result = await judge.explain(self.program, test, result)
            if symptom == "sanitizer" and not result.finding:
                result = result.model_copy(update={"finding": await self.objection(text)})
            trust = "official" if answer.trust == "official" else trust
            doubt = "" if answer.trust == "official" else lab.doubt(trust)
        elif near_limit:
            doubt = f"{ran.run.cpu_ms} ms is near the limit of {judge.limits.cpu_ms} ms, and judges differ in speed"
        elif symptom == "sanitizer" and (finding := await self.objection(text)):
            result = result.model_copy(update={"finding": finding, "message": ""})
            doubt = "only a sanitizer objects"
        else:
            return None
        if judge.rules.interactive:
            return ConfirmedFailure(test, result, trust, doubt, "checker")
        if answer.output is None or (trust == "no answer needed" and answer.trust == "one witness"):
            return ConfirmedFailure(Test(name=test.name, input=text), result, trust, doubt, "no answer needed")
        return ConfirmedFailure(test, result, trust, doubt, answer.trust)

    async def _trust(self, text: str, ran: Execution, answer: Answer) -> Trust:
        if self.lab.judge.rules.interactive:
            return self.lab.jury_trust
        if answer.trust == "one witness" and await self.lab.checker_says(text, ran.output) == Verdict.WA:
            return self.lab.jury_trust
        return answer.trust

    async def _run(self, text: str, *, alone: bool = False) -> Execution:
        return await self.lab.judge.execute(self.program, Test(name="", input=text), patience=CLEARLY_PAST, alone=alone)

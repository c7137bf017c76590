"""The program under attack: a quick check on one input, and the second look that a counterexample needs."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.judge import Finding, sanitizer
from solvita.problem.model import Test
from solvita.sandbox import Program
from solvita.testing.evidence.facts import Suspicion
from solvita.testing.evidence.outcomes import RunOutcome
from solvita.testing.recorder import Case, Recorder
from solvita.testing.self_checks import Difference, SelfChecks

Symptom = Literal["wrong", "fails", "slow", "unjudged", "sanitizer", "self-check"]


class QuickCheck(NamedTuple):
    outcome: RunOutcome | None = None
    """None if only the sanitized build ran."""
    symptom: Symptom | None = None


class Target:
    def __init__(self, recorder: Recorder, program: Program, *, ask_copies: bool = False) -> None:
        self.recorder = recorder
        self.lab = recorder.lab
        self.program = program
        self.id = recorder.setup.program_id(program.source)
        copies = {} if ask_copies else recorder.setup.copies_of(program.source)
        # A near-copy checks nothing by agreeing. A person's may still disagree, being perhaps the mended version.
        askable = [each for each in recorder.setup.references if each.id not in copies or each.by_person]
        self._references = sorted(askable, key=lambda each: each.id in copies)
        self._sanitized: Program | None = None
        self._self_checks: SelfChecks | None = None

    async def quick_check(self, case: Case, *, answers: bool = True) -> QuickCheck:
        """With one reference at most. Without `answers`, only crashes and limits are looked for."""
        if (await self.recorder.run(case, self.program)).ok and answers:
            await self.recorder.ask_first_reference(case, self._references)
        outcome = await self.recorder.outcome(case, self.program)
        return QuickCheck(outcome, symptom_of(outcome))

    async def can_be_sanitized(self) -> bool:
        self._sanitized = self._sanitized or await sanitizer.build(self.lab.sandbox, self.program.source)
        return self._sanitized is not None

    async def sanitizer_finding(self, text: str) -> Finding | None:
        if not self._sanitized:
            return None
        return (await self.lab.judge.sanitize(self._sanitized, Test(name="", input=text))).finding

    async def prepare_self_checks(self, checked_inputs: Sequence[str]) -> list[str]:
        """Returns the names of those that can be used."""

        async def is_valid(text: str) -> bool:
            return not await self.lab.inputs.objection(text)

        async def reference_output(text: str) -> str | None:
            case = self.recorder.case(text, "self-check")
            await self.recorder.ask_first_reference(case, self._references)
            return next(iter(case.outputs.values()), None)

        self._self_checks = SelfChecks(self.lab.judge, self.lab.inputs.spec, self.program, is_valid, reference_output)
        return await self._self_checks.prepare(checked_inputs)

    async def difference(self, case: Case) -> Difference | None:
        """Where it disagrees with itself on an input that it ran to the end."""
        run = await self.recorder.run(case, self.program)
        output = await self.recorder.output(case, run.output, self.program) if run.ok else None
        if output is None or not self._self_checks:
            return None
        return await self._self_checks.difference(case.text, output)

    async def confirm(self, case: Case, symptom: Symptom) -> RunOutcome | None:
        """Take the second look, and write down what it shows. None if nothing is wrong after all."""
        outcome = await self.recorder.second_look(case, self.program)
        facts = case.facts
        finding = await self.sanitizer_finding(case.text) if symptom == "sanitizer" else None
        if outcome.verdict != Verdict.AC or outcome.doubt:
            key = outcome.failure_key(self.id)
            facts.failures[key] = facts.failures[key].model_copy(
                update={"finding": facts.failures[key].finding or finding}
            )
            return outcome
        if finding:
            result = (await self.recorder.described(case, outcome)).model_copy(
                update={"finding": finding, "message": ""}
            )
            facts.suspicions[self.id] = Suspicion(reason="sanitizer", doubt="only a sanitizer objects", result=result)
        elif symptom == "self-check" and not outcome.checked and (difference := await self.difference(case)):
            shown = {"message": difference.how, "other_output": shorten(difference.other_output, 1200)}
            shown["other_input"] = shorten(difference.other_input, 1200)
            result = (await self.recorder.described(case, outcome)).model_copy(update=shown)
            doubt = "no reference can say which output is right"
            facts.suspicions[self.id] = Suspicion(reason="self-check", doubt=doubt, result=result)
        return outcome if self.id in facts.suspicions else None


def symptom_of(outcome: RunOutcome) -> Symptom | None:
    if outcome.doubt == "near the limit":
        return "slow"
    if outcome.verdict == Verdict.JUDGE_ERROR:
        return "unjudged"
    if outcome.fails:
        return "wrong" if outcome.verdict == Verdict.WA and outcome.run.ok else "fails"
    return None

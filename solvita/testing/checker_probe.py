"""Finds out, by trying it on the samples, whether a checker judges by itself or needs the expected answer."""

from itertools import islice

from solvita.core.concurrency import together
from solvita.core.result_names import Verdict
from solvita.judge import Judge
from solvita.judge.spoiling import altered_answers
from solvita.problem.model import Test

ALTERATIONS = 8


async def judges_by_itself(judge: Judge) -> bool:
    """It does if its verdicts never depend on the answer file, and it (or its interactor) rejects something."""
    rejected_any = judge.rules.interactive and any(sample.output is not None for sample in judge.problem.samples[:3])
    for sample in (each for each in judge.problem.samples[:3] if each.output):
        right = sample.output or ""
        wrong = list(islice(altered_answers(right), ALTERATIONS))
        # A checker that compares with the jury's optimum shows it by minding a missing, better or worse one.
        if set(await _verdicts(judge, sample, right, ["", *wrong])) != {Verdict.AC}:
            return False
        for output in wrong:
            verdicts = set(await _verdicts(judge, sample, output, [right, ""]))
            if len(verdicts) > 1:
                return False
            rejected_any = rejected_any or verdicts == {Verdict.WA}
    return rejected_any


async def _verdicts(judge: Judge, sample: Test, output: str, answers: list[str]) -> list[Verdict]:
    checks = (judge.check(sample.model_copy(update={"output": answer}), output) for answer in answers)
    return [ruling.verdict for ruling in await together(*checks)]

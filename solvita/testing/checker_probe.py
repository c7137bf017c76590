"""Finds out, by trying it on the samples, whether a checker judges by itself or needs the expected answer."""

import re
from collections.abc import Iterator
from itertools import islice

from solvita.core.concurrency import together
from solvita.core.result_names import Verdict
from solvita.judge import Judge
from solvita.problem.model import Test

ALTERATIONS = 8


def altered_answers(answer: str) -> Iterator[str]:
    """Each with one token changed."""
    for token in re.finditer(r"\S+", answer):
        others = [token[0][::-1], "x"]
        if number := re.fullmatch(r"(-?\d{1,30})(\.\d*)?", token[0]):
            others = [f"{int(number[1]) + step}{number[2] or ''}" for step in (1, -(10**9))]
        yield from (answer[: token.start()] + other + answer[token.end() :] for other in others if other != token[0])


async def judges_by_itself(judge: Judge) -> bool:
    """It does if its verdicts never depend on the answer file, and it rejects something."""
    rejected_any = False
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

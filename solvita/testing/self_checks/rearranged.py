"""The program on the same values in another order, where the order never mattered to the reference."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from solvita.core.concurrency import compute, in_order
from solvita.core.errors import BadInput
from solvita.inputs import Spec
from solvita.inputs.edit.rearrangements import Rearrangement
from solvita.inputs.spec.model import InputData
from solvita.testing.self_checks.subject import Answerer, CheckedProgram, Difference, Example

LEAST_TRIALS = 40
"""On how many inputs a change must have been made, and have left the reference's answer alone."""
LEAST_UNUSUAL = 15
"""How many of those must have another answer than the commonest. An answer that is nearly always NO proves nothing."""
MOST_ROUNDS = 3
"""How many times the examples are changed anew in order to get that many."""


@dataclass(frozen=True)
class Rearranged:
    subject: CheckedProgram
    spec: Spec
    rearrangement: Rearrangement

    @property
    def name(self) -> str:
        return self.rearrangement.name

    async def difference(self, text: str, output: str) -> Difference | None:
        changed = await self.changed(text)
        other = await self.subject.output(changed) if changed else None
        if other is None or not await self.subject.differ(text, output, other):
            return None
        how = f"with {self.name}, it prints another answer; on small inputs that never changed the reference's"
        return Difference(how=how, other_input=changed, other_output=other)

    async def changed(self, text: str, seed: int = 0) -> str:
        """Empty unless it is another input, and a valid one."""

        def change() -> str:
            data = _values(self.spec, text)
            changed = "" if data is None else self.rearrangement.apply(self.spec, data, seed)
            return "" if changed.split() == text.split() else changed

        changed = await compute(change)
        return changed if changed and await self.subject.is_valid(changed) else ""


@lru_cache(maxsize=1)
def _values(spec: Spec, text: str) -> InputData | None:
    """Cached, because every check of one large input needs them."""
    try:
        return spec.read(text)[0]
    except BadInput:
        return None


async def calibrate(
    subject: CheckedProgram, spec: Spec, rearrangement: Rearrangement, examples: Sequence[Example], reference: Answerer
) -> Rearranged | None:
    """`examples` have the reference's outputs."""
    if not _answers_depend_on_values(spec, examples):
        return None
    check = Rearranged(subject, spec, rearrangement)
    if await _never_matters(check, examples, reference):
        return check
    weaker = rearrangement.weaker
    return await calibrate(subject, spec, weaker, examples, reference) if weaker else None


def _answers_depend_on_values(spec: Spec, examples: Sequence[Example]) -> bool:
    """Where the sizes alone decide small inputs, no order can be seen to matter."""
    answers = {(spec.describe(text), *output.split()) for text, output in examples}
    return len(answers) - len({sizes for sizes, *_ in answers}) >= 2


async def _never_matters(check: Rearranged, examples: Sequence[Example], reference: Answerer) -> bool:
    tried: set[str] = set()
    answers: Counter[str] = Counter()

    async def trial(numbered: tuple[int, Example]) -> bool:
        seed, (text, output) = numbered
        changed = await check.changed(text, seed)
        if not changed or changed in tried:
            return True
        tried.add(changed)
        if (other := await reference(changed)) is None:
            return True
        answers[" ".join(output.split())] += 1
        return await check.subject.agree(text, output, other)

    for round_number in range(MOST_ROUNDS):
        numbered = enumerate(examples, round_number * len(examples))
        async with in_order(trial, numbered, check.subject.judge.sandbox.workers) as results:
            async for holds in results:
                if not holds:
                    return False
        if answers.total() >= LEAST_TRIALS and answers.total() - max(answers.values()) >= LEAST_UNUSUAL:
            return True
    return False

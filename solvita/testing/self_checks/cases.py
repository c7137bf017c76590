"""The cases of a multi-test input run apart, or in reverse. It shows state that one case leaves for the next."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise

from solvita.core.concurrency import compute, together
from solvita.core.errors import BadInput
from solvita.inputs import Spec
from solvita.testing.self_checks.subject import Answerer, CheckedProgram, Difference, Example

MOST_PARTS = 8
"""An input with more cases is run in this many groups."""
_CASE_NUMBER = re.compile(r"^((?:case|test|test case|scenario|data set) *#? *)\d+", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class CasesAlone:
    subject: CheckedProgram
    spec: Spec
    name: str = "cases run alone"

    async def difference(self, text: str, output: str) -> Difference | None:
        parts = await self._parts(text, self.subject.output)
        if not parts or not await self.subject.differ(text, output, _joined([part.output for part in parts])):
            return None
        part = await self._first_that_differs(parts, output)
        which = "one of its cases" if len(_cases(self.spec, part.text)) == 1 else "some of its cases"
        how = f"on {which} alone, it prints another answer than among the others"
        return Difference(how=how, other_input=part.text, other_output=part.output)

    async def holds(self, example: Example, answerer: Answerer) -> bool | None:
        """None if the example cannot tell."""
        if not (parts := await self._parts(example.text, answerer)):
            return None
        return await self.subject.agree(example.text, example.output, _joined([part.output for part in parts]))

    async def _parts(self, text: str, answerer: Answerer) -> list[Example]:
        """Empty unless there are several, and each is valid and answered."""
        cases = await compute(lambda: _cases(self.spec, text))
        if (number := min(len(cases), MOST_PARTS)) < 2:
            return []
        cuts = [len(cases) * at // number for at in range(number + 1)]
        texts = [_input_of(cases[start:end]) for start, end in pairwise(cuts)]
        if not all(await together(*map(self.subject.is_valid, texts))):
            return []
        outputs = await together(*map(answerer, texts))
        parts = [Example(part, output) for part, output in zip(texts, outputs, strict=True) if output is not None]
        return parts if len(parts) == number else []

    async def _first_that_differs(self, parts: list[Example], output: str) -> Example:
        lines = output.splitlines()
        for part in parts[:-1]:
            length = len(part.output.splitlines())
            if await self.subject.differ(part.text, _joined(lines[:length]), _joined([part.output])):
                return part
            lines = lines[length:]
        return parts[-1]


@dataclass(frozen=True)
class CasesReversed:
    """Unlike running them apart, it gives every one of many cases another one before it."""

    subject: CheckedProgram
    spec: Spec
    lines_per_case: int
    name: str = "cases in reverse order"

    async def difference(self, text: str, output: str) -> Difference | None:
        cases = await compute(lambda: _cases(self.spec, text))
        size = self.lines_per_case
        if len(cases) <= MOST_PARTS or cases == cases[::-1] or len(output.splitlines()) != size * len(cases):
            return None
        changed = _input_of(cases[::-1])
        other = await self.subject.output(changed) if await self.subject.is_valid(changed) else None
        if other is None or len(lines := other.splitlines()) != size * len(cases):
            return None
        # The lines might be spread unevenly over the cases after all. Then only their order would differ.
        if Counter(_joined([output]).split()) == Counter(_joined([other]).split()):
            return None
        restored = _joined([line for end in range(len(lines), 0, -size) for line in lines[end - size : end]])
        if not await self.subject.differ(text, output, restored):
            return None
        how = "with the cases in reverse order, it prints another answer for one of them"
        return Difference(how=how, other_input=changed, other_output=other)


async def calibrate(
    subject: CheckedProgram, spec: Spec, checked: Sequence[Example], answered: Sequence[Example], reference: Answerer
) -> list[CasesAlone | CasesReversed]:
    """A spec can look like many cases when it is not, so their independence must be seen, and never contradicted.

    `checked` has the program's outputs where they are known to be right, and `answered` has the reference's.
    """
    alone = CasesAlone(subject, spec)
    outcomes = await together(
        *(alone.holds(example, subject.output) for example in checked),
        *(alone.holds(example, reference) for example in answered),
    )
    if False in outcomes or True not in outcomes:
        return []
    sizes = {
        len(output.splitlines()) / len(cases) for text, output in (*checked, *answered) if (cases := _cases(spec, text))
    }
    size = sizes.pop()
    return [alone] if sizes or not size.is_integer() or not size else [alone, CasesReversed(subject, spec, int(size))]


def _cases(spec: Spec, text: str) -> list[str]:
    """Each without the line that counts them. Empty if the input cannot be split."""
    try:
        cases = spec.cases(text)
    except BadInput:
        return []
    return [case.partition("\n")[2] for case in cases if case.startswith("1\n")]


def _input_of(cases: list[str]) -> str:
    return "".join([f"{len(cases)}\n", *cases])


def _joined(outputs: list[str]) -> str:
    """One after another, with headings such as "Case #1" numbered anew."""
    numbers = count(1)
    text = "".join(output if output.endswith("\n") else output + "\n" for output in outputs)
    return _CASE_NUMBER.sub(lambda found: f"{found[1]}{next(numbers)}", text)

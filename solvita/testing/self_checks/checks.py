"""Finds out which self-checks hold for a problem, and then applies them."""

import asyncio
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, zip_longest

from solvita.core.concurrency import computed, in_order, together
from solvita.inputs import Spec, generate
from solvita.inputs.edit.rearrangements import rearrangements
from solvita.judge import Judge
from solvita.sandbox import Program
from solvita.testing.self_checks import cases, rearranged, wider_types
from solvita.testing.self_checks.subject import Answerer, CheckedProgram, Difference, Example, IsValid, SelfCheck

SECONDS = 1.0
"""The most that one step of calibrating may take. Trying the changes of input may take twice that."""
LEAST_CHECKED_INPUTS, MOST_CHECKED_INPUTS = 3, 40
"""The first few are run however slow the program is."""
MOST_CASE_EXAMPLES = 6
# Wide values show a wider build that breaks a trick with bits, and a dozen values show more of an order than three.
_SMALL_INPUTS = (("small", None, 40), ("wide", None, 20), ("medium", 8, 20), ("medium", 12, 10), ("medium", 30, 6))
_LONGEST_SMALL_INPUT = 5000


class SelfChecks:
    def __init__(
        self, judge: Judge, spec: Spec | None, program: Program, is_valid: IsValid, reference: Answerer
    ) -> None:
        self._subject = CheckedProgram(judge, program, is_valid)
        self._spec = spec
        self._reference = reference
        self._checks: list[SelfCheck] = []

    async def prepare(self, checked_inputs: Sequence[str]) -> list[str]:
        """Calibrate on small inputs on which the program is known to be right. Gives the names of the usable checks."""
        subject, rules = self._subject, self._subject.judge.rules
        if rules.interactive or (rules.several_answers and not rules.checker):
            return []
        texts = list(dict.fromkeys(checked_inputs))[:MOST_CHECKED_INPUTS]
        checked = await _answered(subject.output, texts[:LEAST_CHECKED_INPUTS])
        checked += await self._answered_in_time(subject.output, texts[LEAST_CHECKED_INPUTS:])
        answered = await self._answered_in_time(self._ask_reference, _small_inputs(self._spec) if self._spec else ())
        confirmed = await self._confirmed(answered)
        wider = await wider_types.calibrate(subject, checked + confirmed)
        self._checks = [*([wider] if wider else []), *await self._input_changes(checked, answered)]
        return [check.name for check in self._checks]

    async def difference(self, text: str, output: str) -> Difference | None:
        """`output` is the ordinary build's. The same text is always changed in the same ways."""
        for check in self._checks:
            if found := await check.difference(text, output):
                return found
        return None

    async def _ask_reference(self, text: str) -> str | None:
        return await self._reference(text) if await self._subject.is_valid(text) else None

    async def _confirmed(self, answered: list[Example]) -> list[Example]:
        """Those that the program gets right, with its own outputs."""
        expected = dict(answered)

        async def if_right(text: str) -> str | None:
            output = await self._subject.output(text)
            return output if output is not None and await self._subject.agree(text, expected[text], output) else None

        return await self._answered_in_time(if_right, expected)

    async def _answered_in_time(self, answerer: Answerer, texts: Iterable[str]) -> list[Example]:
        """In an order that does not depend on which came back first."""
        examples: list[Example] = []

        async def ask(text: str) -> None:
            if (output := await answerer(text)) is not None:
                examples.append(Example(text, output))

        with suppress(TimeoutError):
            async with asyncio.timeout(SECONDS), in_order(ask, computed(texts), self._subject.judge.window) as done:
                async for _ in done:
                    pass
        return sorted(examples)

    async def _input_changes(self, checked: list[Example], answered: list[Example]) -> list[SelfCheck]:
        """A change that is not confirmed in time is not used."""
        subject, spec, reference = self._subject, self._spec, self._reference
        checks: list[SelfCheck] = []
        if not spec:
            return checks
        with suppress(TimeoutError):
            async with asyncio.timeout(2 * SECONDS):
                if spec.multi_test:
                    few = MOST_CASE_EXAMPLES
                    packed = [each.text for each in islice(generate(spec, "small", pack=3), few)] if answered else []
                    several = [each for each in checked if each.text.split()[:1] != ["1"]][:few]
                    checks += await cases.calibrate(
                        subject, spec, several, await _answered(self._ask_reference, packed), reference
                    )
                # Where several answers are right, one for the changed input need not fit the first input.
                for each in [] if subject.judge.rules.several_answers else rearrangements(spec):
                    if check := await rearranged.calibrate(subject, spec, each, answered, reference):
                        checks.append(check)
        return checks


def _small_inputs(spec: Spec) -> Iterator[str]:
    """The families take turns, so that a slow reference still sees each. A multi-test input gets one case."""
    streams = [islice(generate(spec, family, size=size), most) for family, size, most in _SMALL_INPUTS]
    seen = set()
    for generated in filter(None, chain.from_iterable(zip_longest(*streams))):
        text = max(spec.cases(generated.text), key=len)
        if len(text) <= _LONGEST_SMALL_INPUT and text not in seen:
            seen.add(text)
            yield text


async def _answered(answerer: Answerer, texts: Sequence[str]) -> list[Example]:
    outputs = await together(*map(answerer, texts))
    return [Example(text, output) for text, output in zip(texts, outputs, strict=True) if output is not None]

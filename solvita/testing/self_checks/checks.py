"""Finds out which self-checks hold for a problem, and then applies them."""

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, zip_longest

from solvita.core.concurrency import computed, in_order, together
from solvita.inputs import Spec, generate
from solvita.inputs.edit.rearrangements import rearrangements
from solvita.judge import Judge
from solvita.sandbox import Program
from solvita.testing.self_checks import cases, rearranged, wider_types
from solvita.testing.self_checks.subject import Answerer, Check, Difference, Example, IsValid, Subject

SECONDS = 1.0
"""For the reference to answer small inputs, and as much again, twice over, to try changes of them."""
MOST_CHECKED_INPUTS = 40
MOST_CASE_EXAMPLES = 6
# Wide values show a wider build that breaks a trick with bits, and a dozen values show more of an order than three.
_SMALL_INPUTS = (("small", None, 40), ("wide", None, 20), ("medium", 8, 20), ("medium", 12, 10), ("medium", 30, 6))
_LONGEST_SMALL_INPUT = 5000


class SelfChecks:
    def __init__(
        self, judge: Judge, spec: Spec | None, program: Program, is_valid: IsValid, reference: Answerer
    ) -> None:
        self._subject = Subject(judge, program, is_valid)
        self._spec = spec
        self._reference = reference
        self._checks: list[Check] = []

    async def prepare(self, checked_inputs: Sequence[str]) -> list[str]:
        """Calibrate on small inputs on which the program is known to be right. Gives the names of the usable checks."""
        subject, rules = self._subject, self._subject.judge.rules
        if rules.interactive or (rules.several_answers and not rules.checker):
            return []
        checked = await _answered(subject.output, list(dict.fromkeys(checked_inputs))[:MOST_CHECKED_INPUTS])
        answered = await self._small_examples()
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

    async def _small_examples(self) -> list[Example]:
        """Valid generated inputs with the reference's outputs: as many as it answers in time."""

        async def ask(text: str) -> Example | None:
            output = await self._reference(text) if await self._subject.is_valid(text) else None
            return None if output is None else Example(text, output)

        examples: list[Example] = []
        if self._spec:
            texts, window = computed(_small_inputs(self._spec)), self._subject.judge.window
            with suppress(TimeoutError):
                async with asyncio.timeout(SECONDS), in_order(ask, texts, window) as results:
                    async for example in results:
                        examples += [example] if example else []
        return examples

    async def _confirmed(self, answered: list[Example]) -> list[Example]:
        """Those that the program gets right, with its own outputs."""

        async def confirm(example: Example) -> Example | None:
            output = await self._subject.output(example.text)
            is_right = output is not None and await self._subject.agree(example.text, example.output, output)
            return Example(example.text, output or "") if is_right else None

        confirmed: list[Example] = []
        with suppress(TimeoutError):
            async with asyncio.timeout(SECONDS), in_order(confirm, answered, self._subject.judge.window) as results:
                async for example in results:
                    confirmed += [example] if example else []
        return confirmed

    async def _input_changes(self, checked: list[Example], answered: list[Example]) -> list[Check]:
        """A change that is not confirmed in time is not used."""
        subject, spec, reference = self._subject, self._spec, self._reference
        checks: list[Check] = []
        if not spec:
            return checks
        with suppress(TimeoutError):
            async with asyncio.timeout(2 * SECONDS):
                if spec.multi_test:
                    few = MOST_CASE_EXAMPLES
                    packed = [each.text for each in islice(generate(spec, "small", pack=3), few)] if answered else []
                    valid = [text for text in packed if await subject.is_valid(text)]
                    several = [each for each in checked if each.text.split()[:1] != ["1"]][:few]
                    checks += await cases.calibrate(
                        subject, spec, several, await _answered(reference, valid), reference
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

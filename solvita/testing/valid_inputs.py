"""The valid inputs of a problem: telling them, making them and shrinking them."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Sequence
from functools import partial
from typing import Literal

from solvita.core.concurrency import compute, in_order
from solvita.core.errors import SolvitaError
from solvita.core.text import shorten
from solvita.inputs import Generated, Spec, shrink
from solvita.judge.verdicts import ACCEPTS, describe_end
from solvita.languages import Source
from solvita.sandbox import Job, Limits, Program, Sandbox
from solvita.testing.kit import Kit

TOOL_LIMITS = Limits(cpu_ms=10_000, memory_mb=1024)
Size = Literal["small", "medium", "large"]


class GeneratorFailed(SolvitaError):
    pass


class ValidInputs:
    def __init__(self, sandbox: Sandbox, kit: Kit) -> None:
        self.spec = Spec.parse(kit.spec) if kit.spec else None
        self.can_validate = bool(kit.spec or kit.validator)
        self.generator = kit.generator if self.can_validate or kit.by_person("generator") else None
        """The kit's, if its inputs can be checked, or are a person's and need not be."""
        self._sandbox = sandbox
        self._validator_source = kit.validator
        self._validator: Program | None = None

    async def objection(self, text: str, *, fits_spec: bool = False) -> str | None:
        """Why the input is invalid; None if it is valid. What the spec itself made `fits_spec`."""
        if (spec := self.spec) and not fits_spec and (reason := await compute(partial(spec.check, text))):
            return f"the spec refuses it: {reason}"
        if not self._validator_source:
            return None
        self._validator = self._validator or await self._sandbox.compile(self._validator_source)
        run = await self._sandbox.run(Job(self._validator, TOOL_LIMITS, text))
        if run.stopped == "-" and run.status in (0, ACCEPTS):
            return None
        return f"the validator refuses it: {shorten(run.stderr.strip(), 300) or describe_end(run)}"

    async def describe(self, text: str) -> str:
        spec = self.spec
        return (spec and await compute(lambda: spec.describe(text))) or f"{len(text):,} characters"

    async def generated(self, generator: Source, asked: Iterable[tuple[int, Size]]) -> AsyncIterator[Generated]:
        """A generator's output for each seed and size, not yet validated. Raises CompileError or GeneratorFailed."""
        program = await self._sandbox.compile(generator)
        for seed, size in asked:
            run = await self._sandbox.run(Job(program, TOOL_LIMITS, arguments=(str(seed), size)))
            if not run.ok:
                errors = shorten(run.stderr.strip(), 800)
                raise GeneratorFailed(f"with the arguments `{seed} {size}` it failed ({describe_end(run)}): {errors}")
            yield Generated(run.stdout, f"{size} generator input {seed}")

    async def shrunk(self, text: str, fails: Callable[[str], Awaitable[bool]], seconds: float) -> str:
        """The smallest valid input found that still fails."""

        async def still_fails(candidate: str) -> bool:
            return not await self.objection(candidate, fits_spec=True) and await fails(candidate)

        async def first_failing(candidates: Sequence[str]) -> int | None:
            async with in_order(still_fails, candidates, 2 * self._sandbox.workers) as verdicts:
                index = 0
                async for failing in verdicts:
                    if failing:
                        return index
                    index += 1
            return None

        return await shrink(self.spec, text, first_failing, seconds) if self.spec else text

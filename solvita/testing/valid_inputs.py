"""The valid inputs of a problem: telling them, making them and shrinking them."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import Literal

from solvita.core.concurrency import compute, in_order
from solvita.core.errors import SolvitaError
from solvita.core.text import shorten
from solvita.inputs import Generated, Spec, shrink
from solvita.inputs.spec.model import Extents
from solvita.inputs.spec.validator import InvalidInput
from solvita.judge.conventions import ACCEPTS
from solvita.judge.verdicts import describe_end
from solvita.languages import Source
from solvita.sandbox import Job, Limits, Program, Sandbox
from solvita.testing.kit import Kit

TOOL_LIMITS = Limits(cpu_ms=10_000, memory_mb=1024)
BY_SPEC, BY_VALIDATOR = "the spec refuses it: ", "the validator refuses it: "
Size = Literal["small", "medium", "large"]


class GeneratorFailed(SolvitaError):
    pass


class ValidInputs:
    def __init__(self, sandbox: Sandbox, kit: Kit, spec: Spec | None) -> None:
        self.spec = spec
        self.can_validate = bool(kit.spec or kit.validator)
        self.generator = kit.usable_generator
        self._sandbox = sandbox
        self._validator_source = kit.validator
        self._validator: Program | None = None
        self._generators: dict[str, Program] = {}

    async def inspect(self, text: str, extents: Extents | None = None) -> tuple[str, Extents]:
        """Why the input is invalid, if it is, and its extents. An input whose `extents` are given fits the spec."""
        if self.spec and extents is None:
            try:
                extents = await compute(partial(self.spec.measure, text))
            except InvalidInput as error:
                return f"{BY_SPEC}{error}", {}
        return await self._validator_objection(text), extents or {}

    async def objection(self, text: str, *, fits_spec: bool = False) -> str:
        """Why the input is invalid; empty if it is valid."""
        refusal, _ = await self.inspect(text, {} if fits_spec else None)
        return refusal

    async def generate(self, generator: Source, seed: int, size: str) -> Generated:
        """Not yet validated. Raises CompileError or GeneratorFailed."""
        if generator.digest not in self._generators:
            self._generators[generator.digest] = await self._sandbox.compile(generator)
        run = await self._sandbox.run(Job(self._generators[generator.digest], TOOL_LIMITS, arguments=(str(seed), size)))
        if not run.ok:
            errors = shorten(run.stderr.strip(), 800)
            raise GeneratorFailed(f"with the arguments `{seed} {size}` it failed ({describe_end(run)}): {errors}")
        return Generated(run.stdout, f"{size} generator input {seed}")

    async def _validator_objection(self, text: str) -> str:
        if not self._validator_source:
            return ""
        self._validator = self._validator or await self._sandbox.compile(self._validator_source)
        run = await self._sandbox.run(Job(self._validator, TOOL_LIMITS, text))
        if run.ended_by_itself and run.status in (0, ACCEPTS):
            return ""
        return f"{BY_VALIDATOR}{shorten(run.stderr.strip(), 300) or describe_end(run)}"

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

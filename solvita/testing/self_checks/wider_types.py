"""The program built again with wider types. It shows what no sanitizer sees: a narrowing, or too coarse a real."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from solvita.core.concurrency import in_order
from solvita.languages import LANGUAGES
from solvita.sandbox import CompileError, Program
from solvita.testing.self_checks.subject import CheckedProgram, Difference, Example


@dataclass(frozen=True)
class WiderTypes:
    subject: CheckedProgram
    build: Program
    name: str

    async def difference(self, text: str, output: str) -> Difference | None:
        other = await self.subject.output(text, self.build)
        if other is None or not await self.subject.refutes(text, other, output):
            return None
        return Difference(how=f"built with {self.name}, it prints another answer", other_input="", other_output=other)


async def calibrate(subject: CheckedProgram, examples: Sequence[Example]) -> WiderTypes | None:
    """The widest build that agrees with the program wherever the program is known to be right."""
    source = subject.program.source
    for widened in LANGUAGES[source.language].widened(source.code, source.files) if examples else ():
        try:
            build = await subject.judge.sandbox.compile(
                source.model_copy(update={"code": widened.code, "files": dict(widened.files)}), quiet=True
            )
        except CompileError:
            continue
        # One example first, so that a build that hangs costs one time limit.
        if await _agrees(subject, build, examples[0]) and await _agrees_on_all(subject, build, examples[1:]):
            return WiderTypes(subject, build, f"wider {widened.what}")
    return None


async def _agrees_on_all(subject: CheckedProgram, build: Program, examples: Sequence[Example]) -> bool:
    async with in_order(partial(_agrees, subject, build), examples, subject.judge.window) as results:
        async for agrees in results:
            if not agrees:
                return False
    return True


async def _agrees(subject: CheckedProgram, build: Program, example: Example) -> bool:
    output = await subject.output(example.text, build)
    return output is not None and await subject.agree(example.text, example.output, output)

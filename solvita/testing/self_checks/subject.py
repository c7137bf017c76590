"""What the self-checks share: running the program, and telling whether two of its outputs are the same answer."""

import re
from collections.abc import Awaitable, Callable
from typing import NamedTuple, Protocol

from solvita.core.concurrency import together
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.judge import Judge, sanitizer
from solvita.judge.compare import first_difference
from solvita.problem.model import Comparison, Test
from solvita.sandbox import Program

IsValid = Callable[[str], Awaitable[bool]]
Answerer = Callable[[str], Awaitable[str | None]]
"""Gives the output for an input, or None if it has none."""


class Difference(Record):
    how: str
    """A plain sentence: "built with wider integers and reals, it prints another answer"."""
    other_input: str
    """The changed input; empty if the input was the same."""
    other_output: str


class Example(NamedTuple):
    """An input with a right output."""

    text: str
    output: str


class SelfCheck(Protocol):
    @property
    def name(self) -> str: ...

    async def difference(self, text: str, output: str) -> Difference | None: ...


class CheckedProgram:
    """The program under test."""

    def __init__(self, judge: Judge, program: Program, is_valid: IsValid) -> None:
        self.judge = judge
        self.program = program
        self.is_valid = is_valid

    async def output(self, text: str, build: Program | None = None) -> str | None:
        """None if it did not end properly. The limits are generous, since only the answer is in question."""
        limits = sanitizer.widened(self.judge.limits_for(self.program.source))
        execution = await self.judge.execute(build or self.program, Test(name="self-check", input=text), limits)
        return execution.output if execution.ok else None

    async def agree(self, text: str, one: str, other: str) -> bool:
        """Whether they are surely the same answer. A checker must accept each against the other."""
        verdicts = await together(self._verdict(text, one, other), self._verdict(text, other, one))
        return all(verdict == Verdict.AC for verdict in verdicts)

    async def refutes(self, text: str, other: str, output: str) -> bool:
        """Whether `output` is wrong if `other` is right. A checker that fails refutes nothing."""
        return await self._verdict(text, output, other) == Verdict.WA

    async def differ(self, text: str, one: str, other: str) -> bool:
        """Whether they cannot both be right."""
        return await self.refutes(text, one, other) or await self.refutes(text, other, one)

    async def _verdict(self, text: str, output: str, answer: str) -> Verdict:
        if output == answer:
            return Verdict.AC
        if self.judge.rules.checker:
            return (await self.judge.check(Test(name="self-check", input=text, output=answer), output)).verdict
        rules = _between_outputs(self.judge.rules.comparison, answer)
        return Verdict.WA if first_difference(output, answer, rules) else Verdict.AC


def _between_outputs(rules: Comparison, output: str) -> Comparison:
    """Two right outputs may miss the true answer on opposite sides, or round a tie in opposite ways."""
    if rules.absolute is not None or rules.relative is not None:
        doubled = {"absolute": 2 * (rules.absolute or 0), "relative": 2 * (rules.relative or 0)}
        return rules.model_copy(update=doubled)
    if decimals := re.search(r"\d\.(\d+)", output):
        return rules.model_copy(update={"absolute": 10.0 ** -len(decimals[1]), "loose_integers": False})
    return rules

"""Whether each spec, with its validator, accepts the official inputs and refuses them once spoiled.

Needs packages/ in the folder that SOLVITA_DATA names. Fails if fewer than 20 problems are right on both counts.

An input is spoiled by dropping a token, or by an edit from the problem's bounds.txt. Each line there reads
`LINE TOKEN VALUE [CONDITION...]  # the bound`. Positions count from 1, or from the end if negative. VALUE and CONDITION
are Python expressions without spaces, which may call the methods of `Tokens` named in `evaluate`. The edit is
made only to inputs that meet its conditions.

A changed count also leaves the input malformed, and a changed value may break another rule. So the table also
counts the refusals that name the edited line.
"""

import asyncio
import os
import random
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from solvita.core.settings import Settings
from solvita.problem import Problem, Test, hidden_tests, read_problems, read_source
from solvita.sandbox import Sandbox
from solvita.testing import Kit, Lab

PROGRAMS = Path(__file__).parent / "programs"
TARGET = 20
INPUTS_PER_EDIT = 8
SMALL_CHARACTERS = 50_000


def index(position: int) -> int:
    return position - 1 if position > 0 else position


class Tokens:
    def __init__(self, test: Test) -> None:
        self.name = test.name
        self.lines = [line.split() for line in test.input.rstrip().splitlines()]

    def at(self, line: int, token: int) -> int | str:
        word = self.lines[index(line)][index(token)]
        return int(word) if re.fullmatch(r"-?\d+", word) else word

    def characters_from(self, line: int) -> int:
        return sum(len(word) for words in self.lines[index(line) :] for word in words)

    def nine_decimals(self, line: int, token: int) -> str:
        """The number, moved by 1e-9 towards zero so that it stays in its range."""
        number = Decimal(self.at(line, token))
        return f"{number - Decimal('1e-9').copy_sign(number):.9f}"

    def evaluate(self, expression: str) -> object:
        """By Python, so that a fault in the spec's own parser cannot hide itself. It reads only our bounds.txt."""
        names = {"at": self.at, "characters_from": self.characters_from, "nine_decimals": self.nine_decimals}
        return eval(expression, {"__builtins__": {}}, names)

    def replaced(self, line: int, token: int, value: str) -> str:
        """The input with one token replaced. An empty value drops the token, and its line if it stood alone."""
        lines = [list(words) for words in self.lines]
        lines[index(line)][index(token)] = value
        return "".join(" ".join(filter(None, words)) + "\n" for words in lines if words != [""])


@dataclass(frozen=True)
class Spoiled:
    label: str
    text: str
    edited_line: int | None = None
    """None where a token was dropped."""


@dataclass
class Count:
    hits: int = 0
    total: int = 0

    def add(self, hit: bool) -> None:
        self.hits += hit
        self.total += 1


@dataclass
class Result:
    official: Count = field(default_factory=Count)
    edits: Count = field(default_factory=Count)
    named: Count = field(default_factory=Count)
    drops: Count = field(default_factory=Count)
    failures: list[str] = field(default_factory=list)
    elsewhere: list[str] = field(default_factory=list)

    @property
    def counts(self) -> list[Count]:
        return [self.official, self.edits, self.named, self.drops]


def spread(inputs: list[Tokens]) -> list[Tokens]:
    """Some of the inputs, evenly spaced from the first to the last."""
    steps = INPUTS_PER_EDIT - 1
    return [inputs[at] for at in sorted({step * (len(inputs) - 1) // steps for step in range(steps + 1)})]


def past_bounds(bounds: Path, inputs: list[Tokens]) -> Iterator[Spoiled]:
    for row in bounds.read_text().splitlines():
        edit, _, bound = row.partition("#")
        line_text, token_text, value, *conditions = edit.split()
        line, token = int(line_text), int(token_text)
        suitable = [tokens for tokens in inputs if all(map(tokens.evaluate, conditions))]
        if not suitable:
            sys.exit(f"{bounds}: no small accepted input suits `{row}`. Choose another position.")
        for tokens in spread(suitable):
            text = tokens.replaced(line, token, str(tokens.evaluate(value)))
            yield Spoiled(f"{tokens.name} against {bound.strip()}", text, index(line) % len(tokens.lines) + 1)


def dropped(inputs: list[Tokens]) -> Iterator[Spoiled]:
    chance = random.Random(1)
    for tokens in spread(inputs):
        places = [(line, token + 1) for line, words in enumerate(tokens.lines, 1) for token in range(len(words))]
        for line, token in sorted({places[0], places[-1], chance.choice(places)}):
            yield Spoiled(f"{tokens.name} without token {token} of line {line}", tokens.replaced(line, token, ""))


async def measure(sandbox: Sandbox, package: Path, folder: Path) -> Result:
    (problem,) = read_problems(str(package))
    validator = next(map(read_source, folder.glob("validator.*")), None)
    domain = Lab(
        sandbox,
        Problem(id="p", title="p", statement=""),
        Kit(spec=(folder / "spec.txt").read_text(), validator=validator),
    ).inputs
    result = Result()
    # Only accepted inputs are spoiled: refusing the others again would prove nothing.
    small = []
    for test in sorted([*problem.samples, *hidden_tests(problem)], key=lambda test: len(test.input)):
        reason = await domain.objection(test.input)
        result.official.add(reason is None)
        if reason:
            result.failures.append(f"official input {test.name}: {reason}")
        elif len(test.input) <= SMALL_CHARACTERS:
            small.append(Tokens(test))
    if not small:
        result.failures.append("no small input was accepted, so none was spoiled")
        return result
    # Without this, the change of layout alone could be what is refused.
    for tokens in small:
        if reason := await domain.objection(tokens.replaced(1, 1, tokens.lines[0][0])):
            result.failures.append(f"{tokens.name}, rewritten without an edit: {reason}")
    for spoiled in [*past_bounds(folder / "bounds.txt", small), *dropped(small)]:
        reason = await domain.objection(spoiled.text)
        (result.edits if spoiled.edited_line else result.drops).add(reason is not None)
        if reason is None:
            result.failures.append(f"accepted {spoiled.label}")
        elif spoiled.edited_line:
            named = f"refuses it: line {spoiled.edited_line}:" in reason
            result.named.add(named)
            if not named:
                result.elsewhere.append(f"{spoiled.label}: {reason}")
    return result


def print_row(name: str, cells: list[str]) -> None:
    print(f"{name:<18}" + "".join(f"{cell:>19}" for cell in cells), flush=True)


async def main() -> int:
    if not (data := os.environ.get("SOLVITA_DATA")):
        sys.exit("Set SOLVITA_DATA to a folder that holds packages/.")
    sandbox = Sandbox(Settings.load(sandbox="local"))
    results: dict[str, Result] = {}
    print_row("problem", ["official accepted", "edits refused", "at the edited line", "drops refused"])
    try:
        for folder in sorted(path.parent for path in PROGRAMS.glob("*/spec.txt")):
            result = results[folder.name] = await measure(sandbox, Path(data, "packages", folder.name), folder)
            print_row(folder.name, [f"{count.hits}/{count.total}" for count in result.counts])
    finally:
        sandbox.close()
    columns = zip(*(result.counts for result in results.values()), strict=True)
    print_row("total", [f"{sum(c.hits for c in column)}/{sum(c.total for c in column)}" for column in columns])
    for name, result in results.items():
        for note in result.elsewhere:
            print(f"other line  {name}: {note}")
    for name, result in results.items():
        for failure in result.failures:
            print(f"FAILED      {name}: {failure}")
    exact = sum(not result.failures for result in results.values())
    print(f"{exact} of {len(results)} problems accept every official input and refuse every spoiled one.")
    return int(exact < TARGET)


if __name__ == "__main__":
    sys.exit(asyncio.run(main()))

"""The PROBLEM argument, and the flags that override what was read of it."""

import functools
import math
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from solvita.core.cli import Command, stacked
from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.languages import LANGUAGES
from solvita.problem import Problem, Source, read_source
from solvita.problem.building import NO_MEMORY_LIMIT, NO_TIME_LIMIT
from solvita.problem.max_sizes import MAX_MEMORY_MB, MAX_TIME_MS

if TYPE_CHECKING:
    from solvita.loop import Session, Solvita

FILE = click.Path(path_type=Path)
language_flag = click.option(
    "--language",
    type=click.Choice([*LANGUAGES], case_sensitive=False),
    help="The solution's language; by default it goes by the file's suffix.",
)
_parameters = stacked(
    click.argument("source", metavar="PROBLEM"),
    click.option("--index", help="Which problem of a whole contest: A, B, C1."),
    click.option(
        "--time-limit",
        type=click.FloatRange(0.001, MAX_TIME_MS / 1000),
        metavar="SECONDS",
        help="Override the time limit.",
    ),
    click.option(
        "--memory-limit", type=click.IntRange(1, MAX_MEMORY_MB), metavar="MB", help="Override the memory limit."
    ),
    click.option(
        "--tolerance",
        type=click.FloatRange(0),
        metavar="ERROR",
        help="The absolute or relative error allowed; 0 for none.",
    ),
    click.option("--ignore-case/--exact-case", default=None, help="Whether letter case matters."),
    click.option(
        "--several-answers/--one-answer", default=None, help="Whether more than one output may be right for an input."
    ),
    click.option("--input-file", metavar="NAME", help="The file that a solution reads."),
    click.option("--output-file", metavar="NAME", help="The file that a solution writes."),
)


@dataclass(frozen=True)
class ProblemArgument:
    source: str
    index: str | None
    time_limit: float | None
    memory_limit: int | None
    tolerance: float | None
    ignore_case: bool | None
    several_answers: bool | None
    input_file: str | None
    output_file: str | None

    def __post_init__(self) -> None:
        # Click's ranges let nan through.
        for flag, value in (("--time-limit", self.time_limit), ("--tolerance", self.tolerance)):
            if value is not None and not math.isfinite(value):
                raise click.BadParameter(f"{value} is not a finite number.", param_hint=flag)
        if self.tolerance is not None and self.tolerance >= 1:
            click.echo(f"Warning: {_typo_warning(self.tolerance)}", err=True)

    def one(self, app: "Solvita") -> Problem:
        return self.overridden(self._only(app))

    def session(self, app: "Solvita") -> "Session":
        """The problem, stored, and merged with what was stored of it before."""
        session = app.add(self._only(app))
        return app.add(self.overridden(session.given_problem), replace=True)

    def read(self, app: "Solvita") -> list[Problem]:
        problems = app.read(self.source)
        chosen = [each for each in problems if not self.index or (each.index or "").lower() == self.index.lower()]
        if not chosen:
            raise BadInput(f"{self.source} has no problem {self.index}. It has: {_indices(problems)}.")
        return chosen

    def _only(self, app: "Solvita") -> Problem:
        if len(problems := self.read(app)) > 1:
            raise BadInput(
                f"{self.source} holds {len(problems)} problems. Pick one with --index: {_indices(problems)}."
            )
        return problems[0]

    def overridden(self, problem: Problem) -> Problem:
        compared: dict[str, object] = {}
        if self.ignore_case is not None:
            compared |= {"ignore_case": self.ignore_case, "any_case_words": ()}
        if self.tolerance is not None:
            compared |= dict.fromkeys(("absolute", "relative"), self.tolerance or None)
        rules = _given(input_file=self.input_file, output_file=self.output_file, several_answers=self.several_answers)
        judging = problem.judging.overruled(
            *(source.rule for source in problem.judging.sources if getattr(self, source.rule, None) is not None),
            **rules,
            comparison=problem.judging.comparison.model_copy(update=compared),
            official=problem.judging.official or bool(compared) or self.several_answers is not None,
        )
        limits = _given(
            time_limit_ms=self.time_limit and round(self.time_limit * 1000), memory_limit_mb=self.memory_limit
        )
        settled = {NO_TIME_LIMIT: self.time_limit, NO_MEMORY_LIMIT: self.memory_limit}
        notes = tuple(note for note in problem.notes if not settled.get(note))
        return problem.model_copy(update={**limits, "judging": judging, "notes": notes})


def with_problem(command: Command) -> Command:
    """Adds PROBLEM and its flags to a command, which gets them as one `ProblemArgument`."""

    @functools.wraps(command)
    def run(*settings: Any, **given: Any) -> None:
        argument = ProblemArgument(**{field.name: given.pop(field.name) for field in fields(ProblemArgument)})
        command(*settings, argument, **given)

    return _parameters(run)


def sources(settings: Settings, **paths: Path | None) -> dict[str, Source]:
    return {name: read_source(path, settings=settings.judge) for name, path in paths.items() if path}


def _typo_warning(tolerance: float) -> str:
    """With a relative error of 1, even 0 passes for any answer."""
    power = math.log10(tolerance)
    # 1e6 has lost its minus, and 6 is a number of digits.
    digits = power if power.is_integer() and power >= 2 else tolerance
    meant = f"1e-{digits:.0f}" if digits <= 18 and digits.is_integer() else "1e-6"
    return f"--tolerance {tolerance:g} accepts almost any real number, so it is surely a typo. Did you mean {meant}?"


def _given(**values: object) -> dict[str, object]:
    return {name: value for name, value in values.items() if value is not None}


def _indices(problems: list[Problem]) -> str:
    return ", ".join(problem.index or problem.title for problem in problems)

"""How far the inputs went: which bounds, which kinds of answer, how many were refused, and which lines."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from solvita.core.record import Record
from solvita.core.text import capitalised, counted, shorten
from solvita.inputs import Spec
from solvita.inputs.spec.extents import Bound, combined
from solvita.judge.coverage import LineCoverage
from solvita.testing.evidence.facts import InputFacts, Refusals
from solvita.testing.evidence.setup import TestSetup

NEAR_BOUND = 0.7
"""A size has reached its bound once it has gone this share of the way."""
FAR_BELOW = {"size": 0.5, "value": 0.01}
"""Answers were checked far below a size or value if only up to this share of what ran."""
ENOUGH_INPUTS = 100
FEW_INPUTS_IN_ALL = 10_000
ENOUGH_TO_VARY = 20
_REMEDIES = {
    "generator": "Give a generator that makes such inputs.",
    "reference": "Give a faster reference, and keep the brute force as its witness.",
}


class BoundReach(Record):
    name: str
    kind: Literal["size", "value"]
    low: int
    high: int
    least: int | float | None = None
    """This and the next two are None if no such input ran."""
    greatest: int | float | None = None
    greatest_checked: int | float | None = None


class Supply(Record):
    valid: int = 0
    refused: tuple[Refusals, ...] = ()


class LineReach(Record):
    lines: int
    """That hold code, leaving out functions that nothing calls."""
    never_ran: tuple[int, ...]
    traced_inputs: int


class Shortfall(Record):
    part: Literal["bounds", "answers", "supply"]
    what: str
    remedy: Literal["generator", "reference"]
    keeps_from_passed: bool = True

    def __str__(self) -> str:
        return f"{capitalised(self.what)}. {_REMEDIES[self.remedy]}"


class Reach(Record):
    bounds: tuple[BoundReach, ...] = ()
    answers: dict[str, int] = {}
    """How many generated inputs had an answer of each kind."""
    supply: Supply = Supply()
    lines: LineReach | None = None
    shortfalls: tuple[Shortfall, ...] = ()

    @property
    def checked_only(self) -> str:
        """In numbers, where answers were checked only far below the bounds; else empty."""
        return next((each.what for each in self.shortfalls if each.remedy == "reference"), "")

    def described(self) -> dict[str, str]:
        """A line for each part that has something to say."""
        answers = Counter(self.answers).most_common(6)
        refused = "".join(
            f"; {each.by} refused {each.count:,} ({shorten(each.why, 100)})" for each in self.supply.refused[:2]
        )
        parts = {
            "bounds": "; ".join(map(_described_bound, self.bounds[:8])),
            "answers": ", ".join(f"{kind}: {count:,}" for kind, count in answers),
            "supply": f"{counted(self.supply.valid, 'valid input')}{refused}" if self.supply.valid or refused else "",
            "lines": _described_lines(self.lines) if self.lines else "",
        }
        return {part: text for part, text in parts.items() if text}


class Visit(NamedTuple):
    """A valid input of the pool that ran."""

    facts: InputFacts
    checked: bool
    answer: str | None
    kinds: tuple[str, ...]


class Counts(NamedTuple):
    """Of all generated inputs, including those that were not kept."""

    supply: Supply
    kinds: Counter[str]
    enough: int = ENOUGH_INPUTS
    largest_run: int = 0
    largest_checked: int = 0


def measure_reach(
    setup: TestSetup, visits: Sequence[Visit], counts: Counts, coverage: LineCoverage | None = None
) -> Reach:
    generated = [each for each in visits if each.facts.group not in ("sample", "added")]
    ran = combined(each.facts.extents for each in visits)
    checked = combined(each.facts.extents for each in visits if each.checked)
    bounds = [
        BoundReach(
            name=bound.name,
            kind="size" if bound.is_size else "value",
            low=bound.low,
            high=bound.high,
            least=ran[bound.name][0] if bound.name in ran else None,
            greatest=ran[bound.name][1] if bound.name in ran else None,
            greatest_checked=checked[bound.name][1] if bound.name in checked else None,
        )
        for bound in (setup.spec.bounds if setup.spec else ())
    ]
    kinds = Counter({kind: 1 for each in generated for kind in each.kinds}) | counts.kinds
    shortfalls: list[Shortfall] = []
    if generated or counts.supply.refused:
        shortfalls += _starved(setup, counts)
        shortfalls += _short_of_bounds(bounds) if setup.spec else _short_without_spec(setup, generated)
    if any(each.checked for each in generated):
        shortfalls += _missing_answers(setup, generated, kinds)
        shortfalls += _checked_far_below(bounds, counts)
    lines = None
    if coverage:
        lines = LineReach(lines=len(coverage.lines), never_ran=coverage.never_ran, traced_inputs=coverage.inputs)
    return Reach(
        bounds=tuple(bounds), answers=dict(kinds), supply=counts.supply, lines=lines, shortfalls=tuple(shortfalls)
    )


def is_far_from(bound: Bound | BoundReach, greatest: float | None) -> bool:
    return greatest is None or greatest - bound.low < NEAR_BOUND * (bound.high - bound.low)


def _short_of_bounds(bounds: Sequence[BoundReach]) -> Iterator[Shortfall]:
    findings = []
    for bound in (each for each in bounds if each.low < each.high):
        if bound.least is None or bound.greatest is None:
            findings.append(f"no input had any {bound.name}")
        elif bound.kind == "size" and is_far_from(bound, bound.greatest):
            findings.append(f"inputs reached only {bound.name} = {_number(bound.greatest)} of {_number(bound.high)}")
        elif bound.least == bound.greatest and bound.least in (bound.low, bound.high):
            findings.append(f"in every input {bound.name} was {_number(bound.least)}")
    if findings:
        yield Shortfall(part="bounds", what="; ".join(findings[:4]), remedy="generator")


def _short_without_spec(setup: TestSetup, generated: Sequence[Visit]) -> Iterator[Shortfall]:
    """With no spec the bounds are unknown, so the generator's `large` is believed if it is longer than the samples."""
    longest_sample = max((len(sample.input) for sample in setup.problem.samples), default=0)
    if not any(each.facts.family == "largest" and each.facts.length > longest_sample for each in generated):
        yield Shortfall(
            part="bounds", what="no input that was asked to be large was longer than the samples", remedy="generator"
        )


def _checked_far_below(bounds: Sequence[BoundReach], counts: Counts) -> Iterator[Shortfall]:
    short = [
        f"{each.name} = {_number(each.greatest_checked or 0)} of {_number(each.high)}"
        for each in sorted(bounds, key=lambda each: each.kind != "size")
        if each.greatest and each.greatest > 0 and (each.greatest_checked or 0) < FAR_BELOW[each.kind] * each.greatest
    ]
    if short:
        what = f"answers were checked only up to {' and '.join(short[:2])}"
    elif 2 * counts.largest_checked < counts.largest_run:
        what = f"answers were checked on only {counts.largest_checked} of the {counts.largest_run} largest inputs"
    else:
        return
    yield Shortfall(part="bounds", what=what, remedy="reference", keeps_from_passed=False)


def _missing_answers(setup: TestSetup, generated: Sequence[Visit], kinds: Counter[str]) -> Iterator[Shortfall]:
    if setup.interactive:
        return
    missing: dict[str, None] = {}
    for sample in setup.problem.samples:
        # A word of the sample's input is data, not a fixed answer.
        data = set(sample.input.lower().split())
        shown = setup.kinds_of(sample.output) if sample.output is not None else ()
        missing |= dict.fromkeys(kind for kind in shown if not kinds[kind] and not (kind.isalpha() and kind in data))
    answers = [each.answer for each in generated if each.answer]
    sample_answers = {tuple((sample.output or "").split()) for sample in setup.problem.samples}
    if missing:
        named = " or ".join(kind if " " in kind else f"`{kind}`" for kind in missing)
        what = f"the samples have an answer that is {named}, but no generated input had"
        yield Shortfall(part="answers", what=what, remedy="generator")
    elif len(answers) >= ENOUGH_TO_VARY and len(set(answers)) == 1 and len(sample_answers) > 1:
        yield Shortfall(part="answers", what="every generated input had the same answer", remedy="generator")


def _starved(setup: TestSetup, counts: Counts) -> Iterator[Shortfall]:
    supply = counts.supply
    refused = sum(each.count for each in supply.refused)
    if supply.valid < counts.enough and refused > supply.valid and not (setup.spec and _allows_few_inputs(setup.spec)):
        first = supply.refused[0]
        what = f"only {supply.valid:,} of {supply.valid + refused:,} inputs were valid: {first.by} said {first.why}"
        yield Shortfall(part="supply", what=shorten(what, 300), remedy="generator")


def _allows_few_inputs(spec: Spec) -> bool:
    """Then few valid ones may be all that there are."""
    fields = [each for each in spec.parsed.fields if each.name]
    only_numbers = len(fields) == len(spec.bounds) and not spec.magnitude and not any(each.is_real for each in fields)
    return only_numbers and math.prod(each.high - each.low + 1 for each in spec.bounds) <= FEW_INPUTS_IN_ALL


def _described_bound(bound: BoundReach) -> str:
    if bound.least is None or bound.greatest is None:
        return f"{bound.name} never"
    text = f"{bound.name} {_number(bound.least)}..{_number(bound.greatest)}"
    if (bound.least, bound.greatest) != (bound.low, bound.high):
        text += f" of {_number(bound.low)}..{_number(bound.high)}"
    if bound.greatest_checked is not None and bound.greatest_checked < bound.greatest:
        text += f" (checked up to {_number(bound.greatest_checked)})"
    return text


def _described_lines(lines: LineReach) -> str:
    if not lines.never_ran:
        return f"all {lines.lines} ran"
    listed = ", ".join(map(str, lines.never_ran[:15])) + (" …" if len(lines.never_ran) > 15 else "")
    return (
        f"{len(lines.never_ran)} of {lines.lines} never ran on {counted(lines.traced_inputs, 'traced input')}: {listed}"
    )


def _number(value: float) -> str:
    if isinstance(value, float):
        return f"{value:,.6g}"
    digits = str(abs(value))
    if len(digits) > 7 and digits.rstrip("0") == "1":
        return f"{'-' if value < 0 else ''}10^{len(digits) - 1}"
    return shorten(f"{value:,}", 30)

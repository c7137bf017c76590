"""The families of generated inputs. Each is a lazy, seeded stream of valid inputs without repeats."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count, product
from typing import Any, NamedTuple

from solvita.core.errors import BadInput
from solvita.inputs.generation.builder import Builder, Built
from solvita.inputs.generation.number_styles import EDGE_FILLS, MAXIMUM, MINIMUM, RANDOM
from solvita.inputs.generation.randomness import Dice
from solvita.inputs.generation.value_sources import ANY, FEW, NEAR, ONE_CASE, ROOT, SECOND, Odometer, Plan, Styled
from solvita.inputs.spec.frames import describe
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, Generated, Line, Number, Program, Repeat, Text, Total, statements

FAMILIES = ("exhaustive", "small", "wide", "boundaries", "medium", "largest")
# A stream ends after this much fruitless work in a row: a second or two.
_MOST_MISSES, _MOST_WASTE = 2500, 12_000_000
_RUNGS = (12, 17, 24, 33, 50, 65, 100, 129, 257, 500, 1025, 2000, 5000, 20_000)
_EACH_RUNG, _EACH_LEVEL = 16, 2000
_PACKED_CHARACTERS = 1_000_000


class Attempt(NamedTuple):
    effort: int
    built: Built | None
    notes: dict[str, str]

    def label(self, program: Program, built: Built) -> str:
        return ", ".join([describe(program, built.frame), *map(" ".join, list(self.notes.items())[:5])])


class _Made(NamedTuple):
    built: Built
    label: str


def generate(spec: Spec, family: str, seed: int = 0, *, pack: int = 1, size: int | None = None) -> Iterator[Generated]:
    """The inputs of one of FAMILIES.

    `pack` puts up to that many cases into each input of a multi-test spec; `largest` fills its inputs anyway.
    `size` keeps `medium` at that size, without end, rather than climbing.
    """
    if family not in FAMILIES:
        raise BadInput(f"There is no family of inputs called {family!r}. Choose from {', '.join(FAMILIES)}.")
    program, dice = spec.program, Dice(f"{family} {seed}")
    packing = pack > 1 and program.tests is not None and family != "largest"
    if family == "exhaustive":
        made = _fresh(program, _enumerated(program, dice))
    else:
        plans = _medium(program, dice, size) if family == "medium" else _PLANS[family](program, dice)
        if program.tests and family != "largest":
            tests = {program.tests.key: ONE_CASE if packing else FEW}
            plans = (replace(plan, picks={**plan.picks, **tests}) for plan in plans)
        made = _fresh(program, (attempt for plan in plans for attempt in attempts(program, plan, dice)))
    if program.tests and packing:
        return _packed(program.tests, made, pack)
    return (Generated(each.built.text, each.label) for each in made)


def attempts(
    program: Program, plan: Plan, dice: Dice, source: Callable[[Plan, Dice], Styled] = Styled
) -> Iterator[Attempt]:
    """Tries a plan until it works, easing its styles and at last its sizes."""
    waste = 0
    for failures in range(1, 80 if plan.sizing == MAXIMUM else 5):
        styled = source(plan, dice)
        builder = Builder(program, styled)
        built = builder.build()
        yield Attempt(builder.effort, built, styled.notes)
        if built:
            return
        if failures == 3:
            plan = replace(
                plan, picks={k: pick for k, pick in plan.picks.items() if k in size_keys(program)}, tree=None
            )
        waste += builder.effort
        if plan.sizing == MAXIMUM and (waste > 300_000 or failures % 12 == 0):
            plan, waste = replace(plan, size=max(4, plan.size // (2 if failures < 3 else 4))), 0


def _fresh(program: Program, tried: Iterable[Attempt]) -> Iterator[_Made]:
    seen: set[int] = set()
    misses = waste = 0
    for attempt in tried:
        if (built := attempt.built) and hash(built.text) not in seen:
            seen.add(hash(built.text))
            misses = waste = 0
            yield _Made(built, attempt.label(program, built))
        else:
            misses, waste = misses + 1, waste + attempt.effort
            if misses > _MOST_MISSES or waste > _MOST_WASTE:
                return


def _enumerated(program: Program, dice: Dice) -> Iterator[Attempt]:
    """Levels of (sizes, values), each cut short where it holds too many inputs."""
    levels = [(1, 2), (2, 2), (2, 3), (3, 2), (3, 3), (4, 2), (3, 4), (4, 3), (4, 4), (6, 2), (5, 3), (5, 5), (9, 2)]
    if not size_keys(program)[bool(program.tests) :]:
        levels = [(1, width) for width in (2, 3, 4, 6, 10, 20, 50, 300, _EACH_LEVEL)]
    for size, width in levels:
        odometer = Odometer(size, width, program.tests.key if program.tests else "", dice)
        for _ in range(_EACH_LEVEL):
            builder = Builder(program, odometer)
            built = builder.build()
            yield Attempt(builder.effort, built, {"one of": "all the tiny inputs"})
            if not odometer.advance():
                break


def size_keys(program: Program) -> list[str]:
    """Everything whose size a plan can pick."""
    keys = []
    for statement, _ in statements(program.body):
        if isinstance(statement, Repeat) and not statement.count.fixed:
            keys.append(statement.key)
        for each in statement.fields if isinstance(statement, Line) else []:
            if each.is_size or (isinstance(each.kind, Text) and not each.kind.length.fixed):
                keys.append(each.key)
            if each.count and not each.count.fixed:
                keys.append(f"{each.key} count")
    return keys


def value_fields(program: Program) -> list[Field]:
    return [each for each in program.fields if each.name and each.role == "value" and not isinstance(each.kind, Text)]


def _small_size(dice: Dice) -> int:
    return dice.one((2, 3, 4, 4, 5, 5, 6, 6, 7, 8, 10))


def _small(program: Program, dice: Dice) -> Iterator[Plan]:
    while True:
        yield Plan(_small_size(dice), reach=dice.one((2, 3, 5, 5, 10, 10, 20, 50, 100, 1000)))


def _wide(program: Program, dice: Dice) -> Iterator[Plan]:
    while True:
        yield Plan(_small_size(dice))


def _boundaries(program: Program, dice: Dice) -> Iterator[Plan]:
    values = [each.key for each in program.fields if isinstance(each.kind, Number) and not each.is_size]
    for sizing, fill in product((MINIMUM, SECOND, ANY), (MINIMUM, MAXIMUM, "nearest zero")):
        yield Plan(6, sizing, picks=dict.fromkeys(values, fill))
    ends = (MAXIMUM, MINIMUM, "just below its maximum", "just above its minimum", "near powers of two")
    for fill, key, others in product(ends, values, (MINIMUM, MAXIMUM, RANDOM)):
        yield Plan(5, picks={**dict.fromkeys(values, others), key: fill})
    while True:
        picks = {key: dice.one((MINIMUM, SECOND)) for key in size_keys(program) if dice.chance(0.2)}
        yield Plan(_small_size(dice), fills=EDGE_FILLS, picks=picks)


def _medium(program: Program, dice: Dice, size: int | None) -> Iterator[Plan]:
    sized = bool(size_keys(program)[bool(program.tests) :])
    top = program.magnitude if sized else max((max(-each.low, each.high) for each in program.fields), default=0)
    ladder = (*_RUNGS, *(() if sized else (10**power for power in range(5, 19))))
    rungs = [rung for rung in ladder if rung < top] + ([top] if top <= ladder[-1] else [])
    for rung in rungs if size is None else (size for _ in count()):
        for _ in range(_EACH_RUNG):
            reach = dice.one((5, rung, rung, rung * rung, None, None) if rung > 24 else (5, rung, rung * rung))
            yield Plan(max(1, rung), NEAR, reach if sized else rung, even_shares=dice.chance(0.5))


class _Theme(NamedTuple):
    arrays: str
    singles: str
    text: str
    tree: str


_WIDEST = "widest"  # lower ends at their minimum, upper ends at their maximum
_THEMES = (
    _Theme(RANDOM, MAXIMUM, RANDOM, "a random tree"),
    _Theme(MAXIMUM, MAXIMUM, "of one letter", "a path"),
    _Theme("rising", MINIMUM, "alternating", "a star"),
    _Theme(_WIDEST, RANDOM, "of one letter but for one place", "a path"),
    _Theme("falling", RANDOM, "with a long common prefix", "a caterpillar"),
    _Theme(MINIMUM, MAXIMUM, "periodic", "a binary tree"),
    _Theme(MAXIMUM, MINIMUM, "nearly identical", "a broom"),
    _Theme("near its maximum", _WIDEST, "winding", "a deep tree"),
    _Theme("of few distinct values", RANDOM, "a Fibonacci word", "a spider"),
    _Theme("alternating between its bounds", MAXIMUM, "palindromic", "two stars"),
    _Theme(MINIMUM, MINIMUM, "in runs", "a star"),
    _Theme("prime", "prime", "with its letters in order", "a random tree"),
    _Theme("rich in divisors", "near powers of two", "edited from earlier strings", "a deep tree"),
)


def _themed(program: Program, theme: _Theme) -> dict[str, str]:
    picks = {f"{each.key} text": theme.text for each in program.fields if isinstance(each.kind, Text)}
    values = value_fields(program)
    lower_ends = {slot for each in values for bounds in each.ranges for slot in bounds.lo.slots}
    for line, around in statements(program.body):
        cases = bool(program.tests) and len(around) == 1
        for at, each in enumerate(f for f in (line.fields if isinstance(line, Line) else []) if f in values):
            fill = theme.arrays if each.count or (around and not cases) else theme.singles
            if fill == _WIDEST:
                is_lower = each.slot in lower_ends if lower_ends else at % 2 == 0
                fill = RANDOM if each.count else MINIMUM if is_lower else MAXIMUM
            picks[each.key] = fill
    return picks


def largest_plan(program: Program, picks: dict[str, str], tree: str | None = None, even: bool = True) -> Plan:
    """Every size at its maximum but for `picks`. Where cases share a total, one case takes it all."""
    one_case = {program.tests.key: ONE_CASE} if program.tests and program.totals else {}
    return Plan(program.magnitude, MAXIMUM, picks=one_case | picks, tree=tree, even_shares=even)


def _largest(program: Program, dice: Dice) -> Iterator[Plan]:
    keys = size_keys(program) + [each.key for each in program.fields if each.role == "limit"]
    mixes = [({program.tests.key: MAXIMUM if program.totals else ONE_CASE}, True)] if program.tests else []
    if len(keys) > 1:
        mixes += [({key: sizing}, True) for sizing in (MINIMUM, ROOT, NEAR, SECOND) for key in keys]
    if program.tests and program.totals:
        mixes.insert(2, ({program.tests.key: MAXIMUM}, False))
    # Each theme at full size, and between them the other mixes of sizes; then mixes and styles by chance.
    for at in range(max(len(_THEMES), len(mixes))):
        theme = _THEMES[at % len(_THEMES)]
        yield largest_plan(program, _themed(program, theme), theme.tree)
        for sizes, even in mixes[at - 1 : at] if at else []:
            yield largest_plan(program, _themed(program, _THEMES[at // 2 % 2]) | sizes, theme.tree, even)
    while True:
        picks = {key: pick for key, pick in _themed(program, dice.one(_THEMES)).items() if dice.chance(0.3)}
        picks |= {each.key: dice.one((MINIMUM, MAXIMUM)) for each in value_fields(program) if dice.chance(0.15)}
        sizes, even = dice.one(mixes) if mixes and dice.chance(0.4) else ({}, True)
        nearly = {dice.one(keys): NEAR} if keys and dice.chance(0.3) else {}
        yield largest_plan(program, picks | nearly | sizes, None, even)


_PLANS = {"small": _small, "wide": _wide, "boundaries": _boundaries, "largest": _largest}


def _packed(tests: Field, made: Iterator[_Made], most: int) -> Iterator[Generated]:
    batch: list[_Made] = []
    spent: dict[Total, Any] = {}
    cases = characters = 0

    def joined() -> Generated:
        text = "".join([f"{cases}\n", *(each.built.text.partition("\n")[2] for each in batch)])
        return Generated(
            text, f"{cases} packed cases, the last with {batch[-1].label.removeprefix(f'{tests.name}=1, ')}"
        )

    for each in made:
        own = each.built.frame[tests.key][0]
        fits = all(spent.get(total, 0) + used <= total.limit({}) for total, used in each.built.spent.items())
        if batch and not (fits and cases + own <= min(most, tests.high) and characters < _PACKED_CHARACTERS):
            yield joined()
            batch, spent, cases, characters = [], {}, 0, 0
        batch.append(each)
        spent = {total: spent.get(total, 0) + used for total, used in each.built.spent.items()}
        cases, characters = cases + own, characters + len(each.built.text)
    if batch:
        yield joined()

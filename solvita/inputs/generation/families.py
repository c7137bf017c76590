"""The families of generated inputs. Each is a lazy, seeded stream of valid inputs without repeats."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count, islice, product
from typing import Any, NamedTuple

from solvita.core.errors import BadInput
from solvita.inputs.generation.builder import BuiltInput, InputBuilder
from solvita.inputs.generation.number_styles import BOUNDARY_STYLES, MAXIMUM, MINIMUM, RANDOM
from solvita.inputs.generation.point_shapes import SHAPES
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.slow_graphs import NEED_CYCLES, edge_fields
from solvita.inputs.generation.value_sources import (
    ANY,
    FEW,
    HALF,
    NEAR,
    ONE_CASE,
    ROOT,
    SECOND,
    ExhaustiveSource,
    GenerationPlan,
    RandomSource,
)
from solvita.inputs.spec.extents import combined, extents_of
from solvita.inputs.spec.input_data import describe
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import (
    Field,
    Generated,
    InputLine,
    NumberType,
    ParsedSpec,
    Repeat,
    StringType,
    SumLimit,
    Table,
    statements,
)

FAMILIES = ("exhaustive", "small", "wide", "boundaries", "medium", "largest")
# A stream ends after this much fruitless work in a row: a second or two.
_MOST_MISSES, _MOST_WASTE = 2500, 12_000_000
_MEDIUM_SIZES = (12, 17, 24, 33, 50, 65, 100, 129, 257, 500, 1025, 2000, 5000, 20_000)
_INPUTS_PER_SIZE, _INPUTS_PER_LEVEL = 16, 2000
_MOST_SLACK = 3
_PACKED_CHARACTERS = 1_000_000


class BuildAttempt(NamedTuple):
    effort: int
    built: BuiltInput | None
    notes: dict[str, str]
    broken_rule: str

    def label(self, parsed: ParsedSpec, built: BuiltInput) -> str:
        return ", ".join([describe(parsed, built.data), *map(" ".join, list(self.notes.items())[:5])])


class _LabelledInput(NamedTuple):
    built: BuiltInput
    label: str


def generate(
    spec: Spec,
    family: str,
    seed: int = 0,
    *,
    pack: int = 1,
    size: int | None = None,
    skip: int = 0,
    refused: Counter[str] | None = None,
) -> Iterator[Generated]:
    """The inputs of one of FAMILIES.

    `pack` puts up to that many cases into each input of a multi-test spec; `largest` fills its inputs anyway.
    `size` keeps `medium` at that size, without end, rather than climbing.
    `skip` leaves out that many of the first shapes, for carrying on from an earlier run.
    `refused` counts the draws that each `require` line threw away.
    """
    if family not in FAMILIES:
        raise BadInput(f"There is no family of inputs called {family!r}. Choose from {', '.join(FAMILIES)}.")
    parsed, rng = spec.parsed, Rng(f"{family} {seed}")
    packing = pack > 1 and parsed.tests is not None and family != "largest"
    made: Iterator[_LabelledInput]
    if family == "exhaustive":
        made = islice(_without_repeats(parsed, _enumerated(parsed, rng), refused), skip, None)
    else:
        plans = _medium(parsed, rng, size) if family == "medium" else _PLANS[family](parsed, rng)
        plans = islice(plans, skip, None)
        if parsed.tests and family != "largest":
            tests = {parsed.tests.key: ONE_CASE if packing else FEW}
            plans = (replace(plan, picks={**plan.picks, **tests}) for plan in plans)
        made = _without_repeats(parsed, (attempt for plan in plans for attempt in attempts(parsed, plan, rng)), refused)
    if parsed.tests and packing:
        return _packed(parsed, parsed.tests, made, pack)
    return (Generated(each.built.text, each.label, extents_of(parsed, each.built.data)) for each in made)


def attempts(
    parsed: ParsedSpec,
    plan: GenerationPlan,
    rng: Rng,
    source: Callable[[GenerationPlan, Rng], RandomSource] = RandomSource,
) -> Iterator[BuildAttempt]:
    """Tries a plan until it works, easing its styles and at last its sizes."""
    waste = 0
    for failures in range(1, 104 if plan.sizing == MAXIMUM else 5):
        random_source = source(plan, rng)
        builder = InputBuilder(parsed, random_source)
        built = builder.build()
        yield BuildAttempt(builder.effort, built, random_source.notes, builder.broken_rule)
        if built:
            return
        waste += builder.effort
        stuck = plan.sizing == MAXIMUM and (waste > 300_000 or failures % 12 == 0)
        if failures == 3 or (stuck and plan.slack):
            sizes = {key: pick for key, pick in plan.picks.items() if key in size_keys(parsed)}
            plan = replace(plan, picks=sizes, tree=None, points=None, slow_graph=None)
        if stuck and plan.slack < _MOST_SLACK:
            plan, waste = replace(plan, slack=plan.slack * 2 + 1), 0
        elif stuck:
            plan, waste = replace(plan, size=max(4, plan.size // 4)), 0


def _without_repeats(
    parsed: ParsedSpec, tried: Iterable[BuildAttempt], refused: Counter[str] | None
) -> Iterator[_LabelledInput]:
    seen: set[int] = set()
    misses = waste = 0
    for attempt in tried:
        built = attempt.built
        if attempt.broken_rule and refused is not None:
            refused[attempt.broken_rule] += 1
        if built and hash(built.text) not in seen:
            seen.add(hash(built.text))
            misses = waste = 0
            yield _LabelledInput(built, attempt.label(parsed, built))
        else:
            misses, waste = misses + 1, waste + attempt.effort
            if misses > _MOST_MISSES or waste > _MOST_WASTE:
                return


def _enumerated(parsed: ParsedSpec, rng: Rng) -> Iterator[BuildAttempt]:
    """Every tiny input, level by level. A level is cut short where it holds too many."""
    # How many of the least sizes, and how many of the values nearest zero, each level tries.
    levels = [(1, 2), (2, 2), (2, 3), (3, 2), (3, 3), (4, 2), (3, 4), (4, 3), (4, 4), (6, 2), (5, 3), (5, 5), (9, 2)]
    if not _cases_have_sizes(parsed):
        levels = [(1, width) for width in (2, 3, 4, 6, 10, 20, 50, 300, _INPUTS_PER_LEVEL)]
    for size, width in levels:
        source = ExhaustiveSource(size, width, parsed.tests.key if parsed.tests else "", rng)
        for _ in range(_INPUTS_PER_LEVEL):
            builder = InputBuilder(parsed, source)
            built = builder.build()
            yield BuildAttempt(builder.effort, built, {"one of": "all the tiny inputs"}, builder.broken_rule)
            if not source.advance():
                break


def size_keys(parsed: ParsedSpec) -> list[str]:
    """Everything whose size a plan can pick."""
    keys = []
    for statement, _ in statements(parsed.body):
        if isinstance(statement, Repeat) and not statement.count.fixed:
            keys.append(statement.key)
        for each in statement.fields if isinstance(statement, InputLine) else []:
            if each.is_size or (isinstance(each.kind, StringType) and not each.kind.length.fixed):
                keys.append(each.key)
            if each.count and not each.count.fixed:
                keys.append(f"{each.key} count")
    return keys


def _cases_have_sizes(parsed: ParsedSpec) -> bool:
    """Whether anything but the number of cases has a size."""
    keys = size_keys(parsed)
    return bool(keys[1:] if parsed.tests else keys)


def value_fields(parsed: ParsedSpec) -> list[Field]:
    return [
        each for each in parsed.fields if each.name and each.role == "value" and not isinstance(each.kind, StringType)
    ]


def _small_size(rng: Rng) -> int:
    return rng.pick((2, 3, 4, 4, 5, 5, 6, 6, 7, 8, 10))


def _small(parsed: ParsedSpec, rng: Rng) -> Iterator[GenerationPlan]:
    while True:
        yield GenerationPlan(_small_size(rng), reach=rng.pick((2, 3, 5, 5, 10, 10, 20, 50, 100, 1000)))


def _wide(parsed: ParsedSpec, rng: Rng) -> Iterator[GenerationPlan]:
    while True:
        yield GenerationPlan(_small_size(rng))


def _boundaries(parsed: ParsedSpec, rng: Rng) -> Iterator[GenerationPlan]:
    values = [each.key for each in parsed.fields if isinstance(each.kind, NumberType) and not each.is_size]
    for sizing, style in product((MINIMUM, SECOND, ANY), (MINIMUM, MAXIMUM, "nearest zero")):
        yield GenerationPlan(6, sizing, picks=dict.fromkeys(values, style))
    ends = (MAXIMUM, MINIMUM, "just below its maximum", "just above its minimum", "near powers of two")
    for style, key, others in product(ends, values, (MINIMUM, MAXIMUM, RANDOM)):
        yield GenerationPlan(5, picks={**dict.fromkeys(values, others), key: style})
    while True:
        picks = {key: rng.pick((MINIMUM, SECOND)) for key in size_keys(parsed) if rng.chance(0.2)}
        yield GenerationPlan(_small_size(rng), styles=BOUNDARY_STYLES, picks=picks)


def _medium(parsed: ParsedSpec, rng: Rng, size: int | None) -> Iterator[GenerationPlan]:
    sized = _cases_have_sizes(parsed)
    top = parsed.magnitude if sized else max((max(-each.low, each.high) for each in parsed.fields), default=0)
    ladder = (*_MEDIUM_SIZES, *(() if sized else (10**power for power in range(5, 19))))
    steps = [step for step in ladder if step < top] + ([top] if top <= ladder[-1] else [])
    slow = [each for each in _shaped_plans(parsed) if each.slow_graph]
    for step in steps if size is None else (size for _ in count()):
        for _ in range(_INPUTS_PER_SIZE):
            reach = rng.pick((5, step, step, step * step, None, None) if step > 24 else (5, step, step * step))
            yield GenerationPlan(max(1, step), NEAR, reach if sized else step, even_shares=rng.chance(0.5))
        yield from (GenerationPlan(max(1, step), NEAR, slow_graph=each.slow_graph) for each in slow)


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


def _themed(parsed: ParsedSpec, theme: _Theme) -> dict[str, str]:
    picks = {f"{each.key} text": theme.text for each in parsed.fields if isinstance(each.kind, StringType)}
    values = value_fields(parsed)
    lower_ends = {slot for each in values for bounds in each.ranges for slot in bounds.lo.slots}
    for line, around in statements(parsed.body):
        cases = bool(parsed.tests) and len(around) == 1
        for at, each in enumerate(f for f in (line.fields if isinstance(line, InputLine) else []) if f in values):
            style = theme.arrays if each.count or (around and not cases) else theme.singles
            if style == _WIDEST:
                is_lower = each.slot in lower_ends if lower_ends else at % 2 == 0
                end = MINIMUM if is_lower else MAXIMUM
                style = RANDOM if each.count else end
            picks[each.key] = style
    # Single values that bound many distinct ones must leave room for them.
    singles = {each.slot: each.key for each in values if not each.count and not each.ties_rows}
    for bounds in (bounds for each in values if each.distinct for bounds in each.ranges):
        for limit, style in ((bounds.lo, MINIMUM), (bounds.hi, MAXIMUM)):
            picks |= {singles[slot]: style for slot in sorted(limit.slots) if slot in singles}
    return picks


def largest_plan(
    parsed: ParsedSpec, picks: dict[str, str], tree: str | None = None, even: bool = True
) -> GenerationPlan:
    """Every size at its maximum but for `picks`. Where cases share a total, one case takes it all."""
    one_case = {parsed.tests.key: ONE_CASE} if parsed.tests and parsed.totals else {}
    return GenerationPlan(parsed.magnitude, MAXIMUM, picks=one_case | picks, tree=tree, even_shares=even)


def _shaped_plans(parsed: ParsedSpec) -> list[GenerationPlan]:
    """The largest inputs of each shape that is known to be slow or degenerate, for the edges and points it has."""
    plans: dict[str, GenerationPlan] = {}
    usual = _themed(parsed, _THEMES[0])
    for statement, _ in statements(parsed.body):
        for variant in statement.line.variants if isinstance(statement, Table) else []:
            assert isinstance(statement, Table)
            if not (edges := edge_fields(statement, variant)):
                continue
            sizes = [each for each in parsed.fields if each.slot in edges.graph.vertices.slots]
            rows = max((each.high for each in parsed.fields if each.slot in statement.count.slots), default=0)
            # A connected graph with hardly more edges than vertices has none to spare for cycles.
            crowded = [each for each in sizes if "connected" in edges.graph.options and 2 * rows < 3 * each.high]
            # Single vertices are often a start and a goal.
            ends = [
                f
                for f in value_fields(parsed)
                if f not in statement.line.fields and f.depends_on & edges.graph.vertices.slots
            ]
            picks = usual | {each.key: MAXIMUM if at % 2 else MINIMUM for at, each in enumerate(ends)}
            for shape in edges.shapes:
                halved = {each.key: HALF for each in crowded if shape in NEED_CYCLES}
                plans.setdefault(shape, replace(largest_plan(parsed, picks | halved), slow_graph=shape))
        if isinstance(statement, InputLine) and any(variant.points for variant in statement.variants):
            plans |= {shape: replace(largest_plan(parsed, usual), points=shape) for shape in SHAPES}
    return list(plans.values())


class _SizeMix(NamedTuple):
    """The sizes that a largest input takes other than by default."""

    sizes: dict[str, str]
    even_shares: bool = True


def _largest(parsed: ParsedSpec, rng: Rng) -> Iterator[GenerationPlan]:
    keys = size_keys(parsed) + [each.key for each in parsed.fields if each.role == "limit"]
    mixes: list[_SizeMix] = []
    if parsed.tests:
        mixes.append(_SizeMix({parsed.tests.key: MAXIMUM if parsed.totals else ONE_CASE}))
    if len(keys) > 1:
        mixes += [_SizeMix({key: sizing}) for sizing in (MINIMUM, ROOT, NEAR, SECOND) for key in keys]
    if parsed.tests and parsed.totals:
        mixes.insert(2, _SizeMix({parsed.tests.key: MAXIMUM}, even_shares=False))
    # Each theme at full size, and between them the other mixes of sizes and the shapes; then all by chance.
    shaped = _shaped_plans(parsed)
    for at in range(max(len(_THEMES), len(mixes), len(shaped))):
        theme = _THEMES[at % len(_THEMES)]
        yield largest_plan(parsed, _themed(parsed, theme), theme.tree)
        if 1 <= at <= len(mixes):
            sizes, even = mixes[at - 1]
            yield largest_plan(parsed, _themed(parsed, _THEMES[at // 2 % 2]) | sizes, theme.tree, even)
        yield from shaped[at : at + 1]
    while True:
        picks = {key: pick for key, pick in _themed(parsed, rng.pick(_THEMES)).items() if rng.chance(0.3)}
        picks |= {each.key: rng.pick((MINIMUM, MAXIMUM)) for each in value_fields(parsed) if rng.chance(0.15)}
        sizes, even = rng.pick(mixes) if mixes and rng.chance(0.4) else _SizeMix({})
        nearly = {rng.pick(keys): NEAR} if keys and rng.chance(0.3) else {}
        yield largest_plan(parsed, picks | nearly | sizes, None, even)


_PLANS = {"small": _small, "wide": _wide, "boundaries": _boundaries, "largest": _largest}


def _packed(parsed: ParsedSpec, tests: Field, made: Iterator[_LabelledInput], most: int) -> Iterator[Generated]:
    batch: list[_LabelledInput] = []
    spent: dict[SumLimit, Any] = {}
    cases = characters = 0

    def joined() -> Generated:
        text = "".join([f"{cases}\n", *(each.built.text.partition("\n")[2] for each in batch)])
        last = batch[-1].label.removeprefix(f"{tests.name}=1, ")
        extents = combined(extents_of(parsed, each.built.data) for each in batch) | {tests.name: (cases, cases)}
        return Generated(text, f"{cases} packed cases, the last with {last}", extents)

    for each in made:
        own = each.built.data[tests.key][0]
        fits = all(spent.get(total, 0) + used <= total.limit({}) for total, used in each.built.spent.items())
        if batch and not (fits and cases + own <= min(most, tests.high) and characters < _PACKED_CHARACTERS):
            yield joined()
            batch, spent, cases, characters = [], {}, 0, 0
        batch.append(each)
        spent = {total: spent.get(total, 0) + used for total, used in each.built.spent.items()}
        cases, characters = cases + own, characters + len(each.built.text)
    if batch:
        yield joined()

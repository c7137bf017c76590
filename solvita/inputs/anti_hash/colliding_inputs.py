"""Puts hash collisions into valid inputs."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any

from solvita.inputs.anti_hash.collisions import Collision, collide
from solvita.inputs.anti_hash.hash_finder import PolynomialHash, find_hashes
from solvita.inputs.generation.builder import InputBuilder
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import ONE_CASE, GenerationPlan, RandomSource
from solvita.inputs.spec.expressions import Expr, Undefined
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, Generated, InputLine, NumberType, ParsedSpec, Range, StringType, statements

PinnedValues = dict[str, list[Any]]
_MOST_INPUTS = 150  # for each collision


def hash_attacks(
    spec: Spec, code: str, extra_hashes: Sequence[PolynomialHash] = ()
) -> tuple[list[Generated], list[str]]:
    """Valid inputs that make the hashes of `code` collide, and notes on what was done or why it could not be."""
    hashes = list(dict.fromkeys([*extra_hashes, *find_hashes(code)]))
    texts = [(each.kind.alphabet, each.high) for each in spec.parsed.fields if isinstance(each.kind, StringType)]
    if not texts:
        return [], ["the input has no string to hash"] if hashes else []
    if not hashes:
        return [], ["no polynomial hash was found in the source"]
    alphabet, longest = max(texts, key=lambda text: text[1])
    # Leave room for both strings in one, and for every string field, where that can be had.
    limits = sorted({min(high for _, high in texts), longest // 2, longest})
    inputs: list[Generated] = []
    notes: list[str] = []
    # Some of the hashes may be false finds, so those that defeat a joint attack are attacked one by one.
    for group in [hashes, *([each] for each in hashes if len(hashes) > 1)]:
        for limit in limits:
            found = collide(group, alphabet, limit)
            if isinstance(found, Collision):
                break
        if isinstance(found, str):
            notes.append(found)
            continue
        pairs = [(found.first, found.second)]
        if not found.both_orders:
            pairs.append((found.first[::-1], found.second[::-1]))
        placed = [each for pair in pairs for each in islice(place_strings(spec, pair), _MOST_INPUTS)]
        inputs += placed
        notes.append(
            f"{' and '.join(map(str, group))}: a collision of {len(found.first)} letters by {found.method}, "
            f"placed in {len(placed)} valid inputs"
        )
        if group is hashes:
            break
    return list({each.text: each for each in inputs}.values()), list(dict.fromkeys(notes))


def place_strings(spec: Spec, pair: tuple[str, str], seed: int = 0) -> Iterator[Generated]:
    """Valid inputs that hold both strings of an equal-length pair, the most direct placements first."""
    parsed, rng = spec.parsed, Rng(seed)
    fields = [f for f in parsed.fields if isinstance(f.kind, StringType) and set("".join(pair)) <= set(f.kind.alphabet)]
    seen: set[str] = set()
    for attempt in range(3):
        for label, texts in _layouts(pair):
            for shares in _shares(fields, texts):
                pins = _pins(parsed, shares, len(pair[0]), attempt)
                plan = GenerationPlan(6, picks={parsed.tests.key: ONE_CASE} if parsed.tests else {})
                built = InputBuilder(parsed, RandomSource(plan, rng), pins).build()
                if built and built.text not in seen and all(text in built.text for text in pair):
                    seen.add(built.text)
                    yield Generated(built.text, f"two strings with equal hashes, {label}")


def _layouts(pair: tuple[str, str]) -> Iterator[tuple[str, list[str]]]:
    u, v = pair
    x, y = min(u + v), max(u + v)
    yield "apart", [u, v]
    yield "joined in one string", [u + v]
    yield "as a false palindrome", [u + v[::-1]]
    yield "one inside a longer string", [y + v + y, u]
    yield "one inside a longer string", [u, y + v + y]
    yield "one with a letter added", [u, v + y]
    yield "one with a letter added", [x + u, v]
    yield "with a common prefix and suffix", [y + u + x, y + v + x]
    yield "with a common prefix and suffix", [x + u + y, x + v + y]
    yield "with different last letters", [u + x, v + y]
    yield "joined in both orders", [u + v, v + u]
    yield "joined, beside one alone", [u + v, u]
    yield "joined, beside one alone", [u, u + v]
    yield "with a letter between", [u + y + v]
    yield "apart and repeated", [u, v, u]
    yield "joined and repeated", [u + v + v + u]
    yield "joined and repeated", [u + v + u]


def _shares(fields: list[Field], texts: list[str]) -> Iterator[dict[Field, list[str]]]:
    """Ways to hand the texts to string fields: one each to two fields, or all of them to one."""
    if len(texts) == 2:
        yield from ({a: texts[:1], b: texts[1:]} for at, a in enumerate(fields[:4]) for b in fields[at + 1 : 4])
    yield from ({each: texts} for each in fields[:4])


def _pins(parsed: ParsedSpec, shares: dict[Field, list[str]], half: int, attempt: int) -> PinnedValues:
    pins: PinnedValues = {}
    for line, around in statements(parsed.body):
        for each in (f for f in (line.fields if isinstance(line, InputLine) else []) if f in shares):
            texts = pins[each.key] = shares[each]
            pins |= _sized(parsed, each.ranges[0], max(map(len, texts)))
            counts = [each.count] if each.count else [repeat.count for repeat in around[-1:]]
            for count in counts if len(texts) > 1 else []:
                pins |= _sized(parsed, count, len(texts))
    return _aimed_queries(parsed, pins, half, attempt) | pins


def _sized(parsed: ParsedSpec, bounds: Range, wanted: int) -> PinnedValues:
    """A value for the one field that an upper bound names, which makes that bound `wanted`."""
    named = [each for each in parsed.fields if each.slot in bounds.hi.slots]
    values = (wanted, wanted // 2, wanted - 1, wanted + 1)
    return next(({f.key: [v]} for f, v in product(named, values) if _comes_to(bounds.hi, f, v, wanted)), {})


def _comes_to(expr: Expr, field: Field, value: int, wanted: int) -> bool:
    try:
        return bool(expr({field.slot: value}) == wanted)
    except Undefined:
        return False


def _aimed_queries(parsed: ParsedSpec, taken: PinnedValues, half: int, attempt: int) -> PinnedValues:
    """Points the integers that are bounded by other fields at the two halves of a joined string."""
    aims: dict[int, list[tuple[int, ...]]] = {
        1: [(half,), (half + 1,), (2 * half,)],
        2: [(1, 2 * half), (1, half + 1), (1, half), (half + 1, 2 * half), (1, 2)],
        3: [(1, half + 1, half), (1, half, half + 1), (half, 1, half + 1), (1, 2 * half, half)],
        4: [(1, half, half + 1, 2 * half), (half + 1, 2 * half, 1, half), (1, half + 1, half, 2 * half)],
    }
    pins: PinnedValues = {}
    for line, around in statements(parsed.body):
        if not isinstance(line, InputLine):
            continue
        kinds = [[f for f in v.fields if _is_position(f) and f.key not in taken] for v in line.variants]
        positions = max(kinds, key=len)
        if len(positions) in aims:
            rows = aims[len(positions)][attempt:]
            pins[line.key] = [kinds.index(positions)]
            shift = 1 if positions[0].low == 0 else 0  # the aims count from 1
            pins |= {f.key: [row[at] - shift for row in rows] for at, f in enumerate(positions)}
            for repeat in (r for r in around[-1:] if not parsed.tests or r is not parsed.body[1]):
                pins |= _sized(parsed, repeat.count, len(rows))
    return pins


def _is_position(field: Field) -> bool:
    return (
        isinstance(field.kind, NumberType) and not field.is_size and not field.count and bool(field.ranges[-1].hi.slots)
    )

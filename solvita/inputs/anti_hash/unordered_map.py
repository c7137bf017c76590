"""Inputs whose integer keys share one bucket of a `std::unordered_map` or `unordered_set`."""

from collections.abc import Sequence
from functools import partial
from itertools import cycle, islice, pairwise, product
from typing import NamedTuple

from solvita.inputs.generation.families import attempts, largest_plan, value_fields
from solvita.inputs.generation.number_styles import MAXIMUM, MINIMUM
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import GenerationPlan, RandomSource
from solvita.inputs.spec.constraints import Span
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, Generated

_LEAST_HARM = 10**6  # steps along a chain; fewer slow nothing


class _Flood(NamedTuple):
    """A way to fill one bucket while the table has `size` of them."""

    harm: int
    size_before: int
    size: int
    multiples: range


def flood_attacks(spec: Spec, bucket_counts: Sequence[int]) -> list[Generated]:
    """The largest valid inputs that flood a table, worst first; none if the bounds allow no flood.

    `bucket_counts` are the sizes that the library's table goes through as it grows.
    """
    parsed, found = spec.parsed, dict[str, Generated]()
    # Other numbers may scale the keys (a divisor, say), so they are tried at both ends.
    for rank, others in product(range(2), (MINIMUM, MAXIMUM)):
        plan = largest_plan(parsed, {each.key: others for each in value_fields(parsed)})
        source = partial(_OneBucketSource, buckets=sorted(set(bucket_counts)), rank=rank)
        last = list(attempts(parsed, plan, Rng(0), source))[-1]
        built, notes = last.built, last.notes
        floods = [f"{name} {note}" for name, note in notes.items() if note.startswith("in one bucket")]
        if not built or not floods:
            break
        found.setdefault(built.text, Generated(built.text, ", ".join(floods)))
    return list(found.values())


class _OneBucketSource(RandomSource):
    def __init__(self, plan: GenerationPlan, rng: Rng, buckets: list[int], rank: int) -> None:
        super().__init__(plan, rng)
        self.buckets, self.rank = buckets, rank

    def numbers(self, field: Field, count: int, span: Span) -> list[int]:
        lo, hi = max(0, span.lo), min(span.hi, (1 << 63) - 1)
        options = []
        # A table has `size` buckets from its (`before` + 1)th key until it has more keys than buckets.
        for before, size in pairwise([0, *self.buckets]):
            multiples = range(-(-lo // size) * size, hi + 1, size)[:size]
            harm = min(len(multiples), count) * ((min(size, count) if field.distinct else count) - before)
            if harm >= _LEAST_HARM and hi - lo > 2 * count:
                options.append(_Flood(harm, before, size, multiples))
        if not options:
            return super().numbers(field, count, span)
        _, before, size, multiples = sorted(options, key=lambda option: -option.harm)[: self.rank + 1][-1]
        self.notes[field.name] = f"in one bucket of {size}, {count} keys"
        others = (key for key in range(lo, hi + 1) if key % size)
        keys = [*islice(others, max(0, before + 1 - len(multiples))), *multiples]
        # Other keys first, if the multiples are too few to grow the table; then the multiples over and over.
        return [*keys, *islice(others if field.distinct else cycle(multiples), max(0, count - len(keys)))][:count]

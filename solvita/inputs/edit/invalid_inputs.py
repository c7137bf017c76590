"""Invalid variants of a valid input, for testing validators."""

import re
from collections.abc import Iterator
from typing import Any

from solvita.inputs.spec.constraints import Span
from solvita.inputs.spec.input_data import filled_fields, render
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, Generated, NumberType, StringType


def invalid_variants(spec: Spec, text: str) -> list[Generated]:
    """Each breaks the spec in one way: a value past its bound, a broken option, a token dropped or added."""
    root, validator = spec.read(text)
    variants, done = [], set()
    for field, data in filled_fields(spec.parsed.body, root):
        if field in done:
            continue
        done.add(field)
        values = data[field.key]
        for wrong, what in _wrong_values(field, values, validator.bounds[field]):
            data[field.key] = [*values[:-1], wrong]
            variants.append(Generated(render(spec.parsed.body, root), f"{field.name} {what}"))
        data[field.key] = values
    # Some changes are allowed after all: another range may hold the value, or a list may have any length.
    return [each for each in variants + invalid_variants_without_spec(text) if spec.check(each.text) is not None]


def _wrong_values(field: Field, values: list[Any], spans: list[Span]) -> Iterator[tuple[Any, str]]:
    """Replacements for the last value."""
    bounds = [each.at(len(values) - 1) for each in spans]
    if isinstance(field.kind, NumberType):
        yield min(lo for lo, _ in bounds) - 1, "below its minimum"
        yield max(hi for _, hi in bounds) + 1, "above its maximum"
    elif isinstance(field.kind, StringType):
        (lo, hi), letter = bounds[0], field.kind.alphabet[-1]
        foreign = next(
            each for each in "A0a~¡" + chr(max(map(ord, field.kind.alphabet)) + 1) if each not in field.kind.alphabet
        )
        yield values[-1][:-1] + foreign, "with a letter outside its alphabet"
        yield values[-1][: max(0, lo - 1)], "too short"
        if hi <= 2_000_000:
            yield values[-1].ljust(hi + 1, letter), "too long"
    else:
        yield max(field.kind.options, key=len) + "x", "with an unknown word"
    if field.form and isinstance(values[-1], int):
        yield from ((value, "without its form") for value in (values[-1] - 1, values[-1] + 1, len(values)))
    elif field.form and isinstance(field.kind, StringType):
        yield from ((values[-1][:-1] + last, "without its form") for last in field.kind.alphabet[:2])
    if field.distinct and len(values) > 1:
        yield values[-2], "with a repeated value"
    elif field.order and values[0] != values[len(values) - 2]:
        yield values[0], "out of order"


def invalid_variants_without_spec(text: str) -> list[Generated]:
    """Variants that nearly every format forbids, made without a spec."""
    body = text.rstrip()
    variants = [Generated(f"{body}\n~garbage~\n", "garbage appended"), Generated(f"{body} 1\n", "a token added")]
    if body:
        first, _, rest = body.partition("\n")
        variants.append(Generated(body[: len(body) - len(body.split()[-1])].rstrip() + "\n", "the last token dropped"))
        variants.append(Generated(re.sub(r"\S+ ?", "", body, count=1) + "\n", "the first token dropped"))
        if rest:
            variants.append(Generated(first + "\n", "cut off after the first line"))
    return list({each.text: each for each in variants}.values())

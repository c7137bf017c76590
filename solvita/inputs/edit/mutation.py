"""Valid neighbours of a valid input."""

from collections.abc import Iterator
from random import Random

from solvita.inputs.edit.edits import Changes, Dimension, ValuesChange, apply_changes, dimensions
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.text_styles import edited
from solvita.inputs.spec.input_data import describe, filled_fields
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, Generated, InputData, NumberType, StringType


def mutate(spec: Spec, text: str, rng: Random) -> Iterator[Generated]:
    """Inputs that are one to three edits from `text`, without repeats, until new ones become rare."""
    parsed, edit_rng = spec.parsed, Rng(rng.getrandbits(64))
    root, _ = spec.read(text)
    places = list(filled_fields(parsed.body, root))
    cuttable = [each for each in dimensions(parsed, root) if each.length > 0]
    seen, misses = {hash(text)}, 0
    while places and misses < max(5, min(300, 2_000_000 // (len(text) + 1))):
        if cuttable and edit_rng.chance(0.15):
            changes, what = _cut(edit_rng.pick(cuttable), edit_rng), "a part dropped"
        else:
            chosen = edit_rng.pick_many(places, edit_rng.pick((1, 1, 1, 2, 3)))
            changes = [change for each, data in chosen for change in _changed(each, data, parsed.dictionary, edit_rng)]
            what = " and ".join(dict.fromkeys(each.name for each, _ in chosen)) + " changed"
        built = apply_changes(parsed, root, changes, edit_rng, max_redraws=3)
        if built is None or hash(built.text) in seen:
            misses += 1
        else:
            seen.add(hash(built.text))
            misses = 0
            yield Generated(built.text, f"{describe(parsed, built.data)}, a known input with {what}")


def _cut(dimension: Dimension, rng: Rng) -> Changes:
    start = rng.between(0, dimension.length - 1)
    return dimension.cut(start, start + 1 + rng.log_uniform(dimension.length - start - 1))


def _changed(field: Field, data: InputData, dictionary: tuple[str, ...], rng: Rng) -> Changes:
    values, kind = list(data[field.key]), field.kind
    at, other = rng.integers(2, 0, len(values) - 1)
    if len(values) > 1 and rng.chance(0.3):
        swapped = values[other], values[at]
        values[at], values[other] = rng.pick((swapped, (values[at], values[at])))
    elif isinstance(kind, StringType):
        words, text = [word for word in dictionary if not word.strip(kind.alphabet)], values[at]
        if words and rng.chance(0.3):
            word, cut = rng.pick(words), rng.between(0, len(text))
            values[at] = text[:cut] + word + text[cut + (len(word) if kind.length.fixed else 0) :]
        else:
            values[at] = edited(text, kind.alphabet, rng, not kind.length.fixed)
    elif not isinstance(kind, NumberType):
        values[at] = rng.pick(kind.options)
    elif field.is_size:
        values[at] += rng.pick((-1, 1, 1, 2))
    elif len(values) > 1 and rng.chance(0.1):
        factor, shift = rng.pick(((2, 0), (1, 1), (1, -1), (-1, 0), (1, field.high - max(values))))
        values = [value * factor + shift for value in values]
    else:
        value, unit = values[at], 10**kind.decimals
        step = unit * rng.pick((1, 1, 1 + rng.log_uniform(abs(value) // unit + 3)))
        near = (value + step, value - step) * 3
        values[at] = rng.pick((*near, values[other] + 1, value * 2, value // 2, field.low * unit, field.high * unit))
    return [ValuesChange(data, field.key, values)]

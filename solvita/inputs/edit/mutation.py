"""Valid neighbours of a valid input."""

from collections.abc import Iterator
from random import Random

from solvita.inputs.edit.edits import Changes, Dimension, dimensions, rebuilt
from solvita.inputs.generation.randomness import Dice
from solvita.inputs.generation.text_styles import edited
from solvita.inputs.spec.frames import describe, filled
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, Frame, Generated, Number, Text


def mutate(spec: Spec, text: str, rng: Random) -> Iterator[Generated]:
    """Inputs that are one to three edits from `text`, without repeats, until new ones become rare."""
    program, dice = spec.program, Dice(rng.getrandbits(64))
    root, _ = spec.read(text)
    places = list(filled(program.body, root))
    cuttable = [each for each in dimensions(program, root) if each.length > 0]
    seen, misses = {hash(text)}, 0
    while places and misses < max(5, min(300, 2_000_000 // (len(text) + 1))):
        if cuttable and dice.chance(0.15):
            changes, what = _cut(dice.one(cuttable), dice), "a part dropped"
        else:
            chosen = dice.picks(places, dice.one((1, 1, 1, 2, 3)))
            changes = [change for each, frame in chosen for change in _changed(each, frame, dice)]
            what = " and ".join(dict.fromkeys(each.name for each, _ in chosen)) + " changed"
        built = rebuilt(program, root, changes, dice, patience=3)
        if built is None or hash(built.text) in seen:
            misses += 1
        else:
            seen.add(hash(built.text))
            misses = 0
            yield Generated(built.text, f"{describe(program, built.frame)}, a known input with {what}")


def _cut(dimension: Dimension, dice: Dice) -> Changes:
    start = dice.between(0, dimension.length - 1)
    return dimension.cut(start, start + 1 + dice.scaled(dimension.length - start - 1))


def _changed(field: Field, frame: Frame, dice: Dice) -> Changes:
    values, kind = list(frame[field.key]), field.kind
    at, other = dice.many(2, 0, len(values) - 1)
    if len(values) > 1 and dice.chance(0.3):
        swapped = values[other], values[at]
        values[at], values[other] = dice.one((swapped, (values[at], values[at])))
    elif isinstance(kind, Text):
        values[at] = edited(values[at], kind.alphabet, dice, not kind.length.fixed)
    elif not isinstance(kind, Number):
        values[at] = dice.one(kind.options)
    elif field.is_size:
        values[at] += dice.one((-1, 1, 1, 2))
    elif len(values) > 1 and dice.chance(0.1):
        factor, shift = dice.one(((2, 0), (1, 1), (1, -1), (-1, 0), (1, field.high - max(values))))
        values = [value * factor + shift for value in values]
    else:
        value, unit = values[at], 10**kind.decimals
        step = unit * dice.one((1, 1, 1 + dice.scaled(abs(value) // unit + 3)))
        near = (value + step, value - step) * 3
        values[at] = dice.one((*near, values[other] + 1, value * 2, value // 2, field.low * unit, field.high * unit))
    return [(frame, field.key, values)]

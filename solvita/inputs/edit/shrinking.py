"""Makes a failing input small, and keeps it valid."""

import asyncio
import operator
from collections.abc import Awaitable, Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from solvita.inputs.edit.edits import Changes, ValuesChange, apply_changes, dimensions
from solvita.inputs.generation.builder import BuiltInput
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.spec.input_data import filled_fields
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import Field, InputData, NumberType, ParsedSpec, StringType

Edit = Callable[[], Changes]
FirstFailing = Callable[[list[str]], Awaitable[int | None]]
_BATCH, _BATCH_CHARACTERS = 16, 200_000
_MOST_PASSES = 25


async def shrink(spec: Spec, text: str, first_failing: FirstFailing, seconds: float) -> str:
    """The smallest valid input found in time that still fails; `text` itself if there is none, or it is invalid.

    `first_failing` is given a batch of candidates, and answers with the position of one that fails, or None.
    """
    search = _Shrinker(spec.parsed, text)
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            if await asyncio.to_thread(spec.check, text) is None:
                search.data = (await asyncio.to_thread(spec.read, text))[0]
                for _ in range(_MOST_PASSES):
                    if not any([await search.improve(edits, first_failing) for edits in (_cuts, _simplifications)]):
                        break
    return search.text


class _Shrinker:
    def __init__(self, parsed: ParsedSpec, text: str) -> None:
        self.parsed, self.text = parsed, text
        self.data: InputData = {}
        self.tried: set[int] = set()

    async def improve(
        self, edits: Callable[[ParsedSpec, InputData], Iterator[Edit]], first_failing: FirstFailing
    ) -> bool:
        """One pass. After a gain it goes on from the same place, rather than trying again what has just failed."""
        improved, pending = False, islice(enumerate(edits(self.parsed, self.data)), None)
        size = 2  # gains come in runs, and all of a batch after its first gain is wasted
        while (batch := await asyncio.to_thread(self._batch, pending, size)) is not None:
            size = min(_BATCH, 2 * size)
            found = await first_failing([built.text for _, built in batch]) if batch else None
            if found is not None:
                place, smaller = batch[found]
                self.text, self.data = smaller.text, smaller.data
                if edits is not _cuts:
                    place += 1  # a value could go on falling by one for ever
                pending = islice(enumerate(edits(self.parsed, self.data)), place, None)
                improved, size = True, 2
        return improved

    def _batch(self, pending: Iterator[tuple[int, Edit]], size: int) -> list[tuple[int, BuiltInput]] | None:
        """Short, so that a cancelled search leaves no thread at work for long."""
        edits = list(islice(pending, max(1, min(size, _BATCH_CHARACTERS // (len(self.text) + 1)))))
        batch = []
        for place, edit in edits:
            built = apply_changes(self.parsed, self.data, edit(), Rng(0))
            if built and (len(built.text), built.text) < (len(self.text), self.text):
                if hash(built.text) not in self.tried:
                    batch.append((place, built))
                self.tried.add(hash(built.text))
        return batch if edits else None


def _cuts(parsed: ParsedSpec, root: InputData) -> Iterator[Edit]:
    """The longest slices first, from whichever dimension has them."""
    found = [(each, each.length) for each in dimensions(parsed, root) if each.length > 0]
    while found:
        longest = max(chunk for _, chunk in found)
        for (length, cut), chunk in found:
            if chunk * 2 > longest and (chunk < length or length <= 2):
                yield from (partial(cut, max(0, stop - chunk), stop) for stop in range(length, 0, -chunk))
        halved = []
        for each, chunk in found:
            if chunk * 2 <= longest:
                halved.append((each, chunk))  # its turn has not come yet
            elif chunk > 1:
                halved.append((each, (chunk + 1) // 2))
        found = halved


def _mapped(places: list[tuple[Field, InputData]], change: Callable[[Any], Any], part: slice = slice(None)) -> Changes:
    changes = []
    for each, data in places:
        values = list(data[each.key])
        values[part] = map(change, values[part])
        changes.append(ValuesChange(data, each.key, values))
    return changes


def _lowering(shift: int) -> Callable[[int], int]:
    """Towards zero by a 2^shift-th of the way, and by at least one."""
    return lambda value: value - max(1, abs(value) >> shift) * ((value > 0) - (value < 0))


def _simplifications(parsed: ParsedSpec, root: InputData) -> Iterator[Edit]:
    places = [(each, data) for each, data in filled_fields(parsed.body, root) if not each.is_size]
    numbers = [(each, data) for each, data in places if isinstance(each.kind, NumberType)]
    for group in (numbers, *([place] for place in numbers)):
        values = sorted({value for each, data in group for value in data[each.key]})
        ranks = {value: rank for rank, value in enumerate(values, 1)}
        least = min(values, default=0)
        coarse: list[Callable[[int], int]] = [_lowering(0), ranks.__getitem__, lambda value: value // 1000]
        shifts: list[Callable[[int], int]] = [partial(operator.add, -step) for step in (least - 1, least // 2, 1)]
        yield from (partial(_mapped, group, change) for change in (*coarse, _lowering(1), *shifts))
    for each, data in places:
        held = data[each.key]
        if isinstance(each.kind, StringType):
            yield from _simpler_strings(each, each.kind, data)
            continue
        for at in range(min(len(held), 300)):
            if isinstance(each.kind, NumberType):
                steps = [0, *range(1, min(12, abs(held[at]).bit_length())), 4096]
                changes: list[Callable[[Any], Any]] = [lambda value: value // 1000, *map(_lowering, steps)]
            else:
                changes = [partial(min, min(each.kind.options))]
            yield from (partial(_mapped, [(each, data)], change, slice(at, at + 1)) for change in changes)


def _simpler_strings(field: Field, kind: StringType, data: InputData) -> Iterator[Edit]:
    texts, plain, place = data[field.key], sorted(kind.alphabet), [(field, data)]
    used = sorted(set("".join(texts)))
    for table in (dict(zip(used, plain, strict=False)), *({letter: plain[0]} for letter in used)):
        yield partial(_mapped, place, partial(_translated, str.maketrans(table)))
    spots = ((row, at) for row, text in enumerate(texts) for at, letter in enumerate(text) if letter != plain[0])
    for row, at in islice(spots, 300):
        yield partial(_mapped, place, partial(_with_letter, at, plain[0]), slice(row, row + 1))


def _translated(table: dict[int, str], text: str) -> str:
    return text.translate(table)


def _with_letter(at: int, letter: str, text: str) -> str:
    return text[:at] + letter + text[at + 1 :]

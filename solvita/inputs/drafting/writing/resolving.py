"""Replaces the names in facts by the values that they stand for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from solvita.inputs.drafting.outline import Fact, Outline, Value
from solvita.inputs.drafting.text.terms import ComparisonChain, Term, name
from solvita.inputs.drafting.writing.arithmetic import Unwritable

INDEX = Term("index")


def resolved(outline: Outline, term: Term, seen: int) -> Term:
    """Raises Unwritable if a name stands for nothing."""

    def leaf(each: Term) -> Term:
        if each.op == "value":
            return each
        value = outline.named(each, seen) or outline.named(replace(each, text=each.text.swapcase()), seen)
        if each.key in outline.lengths and not outline.named(each):
            return Term("abs", (outline.lengths[each.key].term,))
        if value is None and each.is_index:
            return INDEX
        if value is None and 1 < len(each.text) < 4 and not each.args:
            return reduce(lambda left, right: Term("*", (left, right)), (leaf(name(letter)) for letter in each.text))
        if value is None:
            raise Unwritable
        if value.key.lower() == each.key.lower():
            indices = [arg.text for arg in each.args if arg.is_index]
            if indices != sorted(set(indices)):  # a diagonal, or a mirror image
                raise Unwritable
            return replace(value.term, text="j") if each.args == (name("j"),) else value.term
        if len(each.args) != 1 or not (outline.is_many(value) or value.kind == "string"):
            raise Unwritable
        return replace(value.term, args=(resolved(outline, each.args[0], seen),))

    return term.with_leaves(leaf)


def resolved_facts(outline: Outline) -> Iterator[tuple[Fact, ComparisonChain | None]]:
    """Each fact with what it says of values, or None if that is not known. One fact may say several things."""
    bounded: set[int] = set()
    for fact in outline.facts:
        for comparison in _meanings(outline, fact, fact.seen):
            bounded |= comparison.left.values | comparison.right.values if comparison else set()
            yield fact, comparison
    # A name that is declared twice has its bounds given once.
    for value in outline.values:
        if value.index not in bounded and value.key and (line := outline.line_of(value)):
            seen = next(kind[-1].index for kind in line.kinds if value in kind) + 1
            for fact in outline.facts:
                for comparison in _meanings(outline, fact, seen):
                    if comparison and value.index in comparison.left.values | comparison.right.values:
                        yield fact, comparison


def _meanings(outline: Outline, fact: Fact, seen: int) -> Iterator[ComparisonChain | None]:
    left, op, right = fact.comparison.left, fact.comparison.op, fact.comparison.right
    for ending in _endings(outline, [*left.names, *right.names]):
        try:
            sides = [resolved(outline, _with_ending(outline, side, ending), seen) for side in (left, right)]
        except Unwritable:
            yield None
            continue
        about_index = any(INDEX in side.parts() for side in sides)
        names = [*left.names, *right.names]
        subscripts = {arg for each in names for arg in each.args}
        if about_index and any(each.is_index and each not in subscripts and not outline.named(each) for each in names):
            if any(each.args for each in names) and not (left.is_index or right.is_index):
                yield None
        elif not about_index or any(outline.is_many(outline.values[at]) for side in sides for at in side.values):
            yield ComparisonChain(sides[0], op, sides[1])


def _family(outline: Outline, term: Term) -> list[Value]:
    """`x_1` and `x_2`, for an `x_i` that is no array."""
    if term.op != "name" or term.is_index or term.key != term.text or outline.named(term):
        return []
    return [value for value in outline.values if value.key.rstrip("0123456789") == term.text]


def _endings(outline: Outline, names: list[Term]) -> list[str]:
    endings = (value.key.removeprefix(each.text) for each in names for value in _family(outline, each))
    return list(dict.fromkeys(endings)) or [""]


def _with_ending(outline: Outline, term: Term, ending: str) -> Term:
    return term.with_leaves(lambda each: name(each.text + ending) if _family(outline, each) else each)

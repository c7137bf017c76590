"""Gets valid values for one field: from a hint, a pin or the source, within its share of every total."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import cycle, islice
from typing import Any

from solvita.inputs.generation.forms.form_values import drawn_forest, drawn_matches, drawn_members, with_form
from solvita.inputs.generation.repair.goals import (
    goal_predicate,
    meet_goals,
    nearest_meeting_goals,
    span_meeting_goals,
    with_sum,
)
from solvita.inputs.generation.repair.solver import bisect_range
from solvita.inputs.generation.value_repair import clamped, repair_values
from solvita.inputs.generation.value_sources import DeadEnd, ValueSource
from solvita.inputs.spec.constraints import Span, span, spans_of, value_violation
from solvita.inputs.spec.expressions import Columns, apply, constant
from solvita.inputs.spec.forms.automata import automaton_of
from solvita.inputs.spec.forms.checks import form_violation, rows_alike
from solvita.inputs.spec.model import (
    Border,
    Field,
    Forest,
    ListMember,
    NumberType,
    ParsedSpec,
    Range,
    StringType,
    SumLimit,
    TokenPattern,
    WordType,
)
from solvita.inputs.spec.traversal import SpecTraversal

# An input holds at most this many tokens; four letters count as one.
MAX_VOLUME = 4_200_000
# Effort is in tokens too, but counts what was thrown away, and not what was reused.
MAX_EFFORT, DRAW_EFFORT, FAILED_SEARCH_EFFORT = 8_000_000, 40, 8000


class FieldGenerator(SpecTraversal):
    def __init__(
        self, parsed: ParsedSpec, source: ValueSource, pins: Mapping[str, Sequence[Any]] | None = None
    ) -> None:
        """A pin gives a key its values, over and over, wherever it occurs."""
        super().__init__(parsed)
        self.source = source
        self.pins: dict[str, Iterator[Any]] = {key: cycle(values) for key, values in (pins or {}).items()}
        self.volume = self.effort = 0
        self.ahead = 0  # rounds still to come, which need their share of each total

    def charge(self, volume: int) -> None:
        if volume < 0 or self.volume + volume > MAX_VOLUME or self.effort > MAX_EFFORT:
            raise DeadEnd
        self.volume += volume
        self.effort += volume + DRAW_EFFORT

    def allowance(self, total: SumLimit) -> Any:
        left = total.limit(self.env) - self.spent[total]
        return left // (self.ahead + 1) if self.source.even_shares else left - self.ahead * total.least

    def given(self, key: str, count: int, hint: list[Any] | None) -> list[Any]:
        return hint[:count] if hint is not None else list(islice(self.pins.get(key, ()), count))

    def count(self, key: str, bounds: Range, hint: list[Any] | None) -> int:
        lo, hi, _ = span(bounds, self.env, {}, 1)
        if hi < max(lo, 0):
            raise DeadEnd
        if lo == hi or hint is not None:
            return max(lo, min(hi, len(hint or ())))
        return self.source.sizes(key, "size", 1, max(lo, 0), hi)[0]

    def values(
        self, field: Field, count: int, columns: Columns, hint: list[Any] | None, rows: int = 0, whole: bool = True
    ) -> list[Any]:
        """`rows` is the height of the whole table, if this is a column. `whole` is false for part of one."""
        self.charge(count)
        if not count:
            return []
        kind, rng = field.kind, self.source.rng
        if isinstance(kind, WordType) and not field.name:
            return [kind.options[0]] * count
        bounds = spans_of(field, self.env, columns, count)
        spans = [each for each in bounds if each.lo <= each.hi]
        if bounds and not spans:
            raise DeadEnd
        is_integer = isinstance(kind, NumberType) and not kind.decimals
        single = is_integer and not rows and not field.count
        values = self.given(field.key, count, hint)
        if len(values) < count:
            if single and field.goals and len(spans) == 1:
                spans = [span_meeting_goals(field, spans[0], self.env)]
            if field.budgets and spans and not (field.count and is_integer):
                spans = [self._affordable(field, each, columns, max(rows, count)) for each in spans]
            values += self._drawn(field, count, spans, columns)[len(values) :]
        if isinstance(kind, StringType):
            self.charge(max(count * max(0, spans[0].lo), sum(map(len, values))) // 4)
        is_list = bool(rows or field.count)
        values = self._repaired(field, values, spans, columns, whole and is_list)
        if single and field.goals and len(spans) == 1:
            values = [nearest_meeting_goals(field, values[0], spans[0], self.env, rng)]
        elif field.goals and whole and (is_list or isinstance(kind, StringType)) and not field.is_real:
            try:
                met = meet_goals(field, values, spans, is_list, self.env, self.source)
            except DeadEnd:
                self.effort += FAILED_SEARCH_EFFORT * self.source.solves
                raise
            values = values if met is values else self._repaired(field, met, spans, columns, is_list)
        if field.count and is_integer:
            for total, usage in field.budgets:
                if usage.op == "sum":
                    values = with_sum(values, spans[0], None, int(self.allowance(total)), rng)
        if len(values) != count or value_violation(field, values, bounds):
            raise DeadEnd
        # A pattern's texts have just been matched or written, and a second pass over long ones is dear.
        unchecked = field.form and not isinstance(field.form, TokenPattern)
        if unchecked and form_violation(field, values, self.env, columns, whole and is_list):
            raise DeadEnd
        return values

    def _repaired(self, field: Field, values: list[Any], spans: list[Span], columns: Columns, whole: bool) -> list[Any]:
        if field.form is None:
            return repair_values(field, values, spans, self.source.rng)
        if not isinstance(field.form, ListMember | TokenPattern):
            values = repair_values(field, values, spans, self.source.rng)
        return with_form(field, values, spans, self.env, columns, whole, self.source.rng)

    def _affordable(self, field: Field, bounds: Span, columns: Columns, rows: int) -> Span:
        self.env.update({slot: max(values) for slot, values in columns.items()})
        hi = bounds.hi
        for total, usage in field.budgets:
            fits = goal_predicate(apply("<=", usage, constant(self.allowance(total) // rows)), field.slot, self.env)
            if isinstance(field.kind, StringType):
                hi = min(hi, 4 * MAX_VOLUME)
                fits = _on_length(fits)
            if not fits(bounds.lo):
                hi = bounds.lo
            hi = bisect_range(bounds.lo, hi, fits)[1]
        if not bounds.each:
            return Span(bounds.lo, hi)
        los, his = bounds.each
        return Span(bounds.lo, hi, (los, [max(lo, min(top, hi)) for lo, top in zip(los, his, strict=True)]))

    def _drawn(self, field: Field, count: int, spans: list[Span], columns: Columns) -> list[Any]:
        kind, source = field.kind, self.source
        if isinstance(field.form, ListMember):
            return drawn_members(field, field.form, count, self.env, source)
        if isinstance(field.form, Forest):
            return drawn_forest(field, field.form, count, source)
        if isinstance(kind, WordType):
            return [kind.options[at] for at in source.choices(field.key, count, len(kind.options))]
        if isinstance(kind, StringType):
            lo, hi, _ = spans[0]
            if field.distinct and count > 2 * len(kind.alphabet) ** max(0, min(hi, 30)):
                raise DeadEnd
            fixed = kind.length.fixed or lo == hi
            lengths = [lo] * count if fixed else source.sizes(field.key, "size", count, max(0, lo), max(0, hi))
            lengths = clamped(lengths, spans[0])
            if min(lengths) < 0 or self.volume + sum(lengths) // 4 > MAX_VOLUME:
                raise DeadEnd
            return self._strings(field, kind, lengths, spans[0], columns)
        drawn = [self._numbers(field, kind, count, each) for each in spans]
        if len(drawn) == 1:
            return drawn[0]
        return [drawn[which][at] for at, which in enumerate(source.choices(f"{field.key} range", count, len(drawn)))]

    def _strings(self, field: Field, kind: StringType, lengths: list[int], bounds: Span, columns: Columns) -> list[str]:
        form, source = field.form, self.source
        if isinstance(form, TokenPattern):
            texts, choose = [], source.chooser(field)
            for places in rows_alike(field, len(lengths), self.env, columns):
                own = bounds if len(places) == len(lengths) else Span(*bounds.at(places.start))
                texts += drawn_matches(
                    field, automaton_of(form, self.env), lengths[places.start : places.stop], own, choose
                )
        elif isinstance(form, Border) and len(lengths) > 2 and lengths[0] > 2:
            inside = source.strings(field, replace(kind, alphabet=form.inside), [n - 2 for n in lengths[2:]])
            wall, width = form.wall[0], lengths[0] - 2
            rows = [wall * width, *(row.ljust(width, form.inside[0])[:width] for row in inside), wall * width]
            texts = [wall + row + wall for row in rows]
        else:
            texts = source.strings(field, kind, lengths)
        words = [word for word in self.parsed.dictionary if not word.strip(kind.alphabet)]
        return source.with_words(field, texts, words) if words else texts

    def _numbers(self, field: Field, kind: NumberType, count: int, bounds: Span) -> list[int]:
        if bounds.lo >= bounds.hi:
            return [bounds.lo] * count
        if field.is_size:
            return self.source.sizes(field.key, field.role, count, bounds.lo, bounds.hi)
        if not kind.decimals:
            return self.source.numbers(field, count, bounds)
        grain = 10 ** (kind.decimals - self.source.decimals(kind.decimals))
        while grain > 1 and (bounds.hi - bounds.lo) // grain < 2:
            grain //= 10
        coarse = Span(-(-bounds.lo // grain), bounds.hi // grain)
        return [value * grain for value in self.source.numbers(field, count, coarse)]


def _on_length(fits: Callable[[Any], bool]) -> Callable[[Any], bool]:
    """A range stands in for a string, since a total asks only for its length."""
    return lambda length: fits(range(length))

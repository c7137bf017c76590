"""The strict validator: reads an input into an InputData, or says which line is wrong and why."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NoReturn

from solvita.inputs.spec.constraints import (
    MAX_DIGITS,
    Span,
    Violation,
    expression_values,
    first_repeat,
    graph_violation,
    holds,
    integer_value,
    order_violation,
    quote,
    span,
    spans_of,
    value_violation,
)
from solvita.inputs.spec.expressions import Columns, Undefined
from solvita.inputs.spec.forms.checks import form_violation, tie_violation
from solvita.inputs.spec.model import (
    Condition,
    Field,
    IfElse,
    InputData,
    InputLine,
    LineVariant,
    NumberType,
    ParsedSpec,
    Repeat,
    Statement,
    StringType,
    Table,
    WordType,
    updates_in,
)
from solvita.inputs.spec.traversal import SpecTraversal, index_column, names_key, rows_by_kind


class InvalidInput(Exception):
    """The input breaks the spec."""


@cache
def _numerals(decimals: int, exact: bool) -> re.Pattern[str]:
    """One or more numbers with single spaces between."""
    digits = rf"[1-9][0-9]{{0,{MAX_DIGITS}}}+"
    number = f"(?:-?{digits}|0)"
    if decimals:
        number = rf"-?(?:{digits}|0)" + (rf"\.[0-9]{{{decimals}}}" if exact else rf"(?:\.[0-9]{{1,{decimals}}})?")
    return re.compile(f"{number}(?: {number})*+")


class Validator(SpecTraversal):
    def __init__(self, parsed: ParsedSpec, text: str) -> None:
        super().__init__(parsed)
        self.raw = text.replace("\r\n", "\n").split("\n")
        self.lines = [line.rstrip(" \t") for line in self.raw]
        self.end = len(self.lines)  # of the last line that holds anything
        while self.end and not self.lines[self.end - 1]:
            self.end -= 1
        self.at = 0
        self.case_starts: list[int] = []
        self.bounds: dict[Field, list[Span]] = {}  # of each field's first values
        self._blanks = 0

    def read(self) -> InputData:
        data: InputData = {}
        try:
            self._block(self.parsed.body, data)
            total = self.overspent()
        except Undefined as error:
            self._fail(max(0, self.at - 1), f"the spec cannot be applied here: {error}")
        if self.at < self.end:
            self._fail(self.at, "the input should have ended before this line")
        if total:
            self._fail(self.end - 1, f"`{total.text}` does not hold: the sum is {self.spent[total]}")
        return data

    def _fail(self, line: int, reason: str) -> NoReturn:
        raise InvalidInput(f"line {line + 1}: {reason}")

    def _block(self, block: list[Statement], data: InputData) -> None:
        for statement in block:
            if isinstance(statement, InputLine):
                self._line(statement, data)
            elif isinstance(statement, Table):
                self._table(statement, data)
            elif isinstance(statement, Repeat):
                self._repeat(statement, data)
            elif isinstance(statement, IfElse):
                self.forget(statement.slots)
                taken = bool(statement.condition.expr(self.env))
                data[statement.key] = [taken]
                self._block(statement.then if taken else statement.otherwise, data)
            else:
                self._steps([statement], max(0, self.at - 1))

    def _steps(self, steps: list[Statement], line: int) -> None:
        if broken := self.run_steps(steps):
            self._fail(line, f"`{broken}` does not hold")
        self.undo.clear()

    def _require(self, condition: Condition, line: int) -> None:
        if not holds(condition, self.env):
            self._fail(line, f"`{condition.text}` does not hold")

    def _line(self, line: InputLine, data: InputData) -> None:
        self.at += 1
        kind, values = self._any_variant(line, self.at - 1)
        data.update(values)
        data[line.key] = [kind]
        self.spend(line.variants[kind], {}, 1)
        if line.variants[kind].steps:
            self._steps(line.variants[kind].steps, self.at - 1)

    def _any_variant(self, line: InputLine, at: int) -> tuple[int, InputData]:
        if len(line.variants) == 1:
            return 0, self._variant(line.variants[0], at)
        words = self.lines[at].split(" ") if at < self.end else []
        reasons = []
        for kind, variant in enumerate(line.variants):
            self.forget([each.slot for each in line.fields])
            try:
                return kind, self._variant(variant, at)
            except InvalidInput as error:
                if _words_fit(variant, words[:1]):
                    reasons.append(error)
        if reasons:
            raise reasons[0]
        raise InvalidInput(f"line {at + 1}: {quote(' '.join(words))} is none of the kinds of line that the spec lists")

    def _variant(self, variant: LineVariant, at: int) -> InputData:
        text = self.lines[at] if at < self.end else ""
        if at >= self.end:
            self._blanks += 1
        if self._blanks > 1_000_000:
            self._fail(at, "the input ends too early")
        words, used = text.split(" ") if text else [], 0
        values: InputData = {}
        for each in variant.fields:
            wanted = self._tokens_wanted(each, len(words) - used, at)
            taken = words[used : used + wanted]
            if isinstance(each.kind, StringType) and not each.count:
                if " " in each.kind.alphabet and at < len(self.raw):
                    taken, wanted = [" ".join(self.raw[at].split(" ")[used:])], max(1, len(words) - used)
                elif not taken and each.low < 1:
                    taken = [""]
            elif each.count and isinstance(each.kind, StringType) and each.low < 1 and wanted < 1_000_000:
                taken += [""] * (wanted - len(taken))
            if len(taken) < wanted and (each.count or not taken):
                found = f"needs {wanted} values, not {len(taken)}" if each.count else "is missing"
                self._fail(at, f"{_title(each)} {found}" + (": the input ends too early" if at >= self.end else ""))
            used += wanted
            values[each.key] = self._values(each, taken, {}, None, at)
            seen = expression_values(each, values[each.key])
            self.env[each.slot] = seen if each.count else seen[0]
        if used < len(words):
            self._fail(at, f"{quote(' '.join(words[used : used + 9]))} is extra: the line should end before it")
        for condition in variant.conditions:
            self._require(condition, at)
        return values

    def _tokens_wanted(self, field: Field, left: int, at: int) -> int:
        if field.count is None:
            return 1
        lo, hi, _ = span(field.count, self.env, {}, 1)
        if hi < 0:
            self._fail(at, f"the size of {field.name} comes to {hi}, which is negative")
        return max(lo, min(left, hi), 0)

    def _values(
        self, field: Field, words: list[str], columns: Columns, rows: Sequence[int] | None, at: int, check: bool = True
    ) -> list[Any]:
        """Parses and checks an array on line `at`, or a column whose `rows` count from that line."""
        if not words:
            return []
        values: list[Any] = words
        violation = None
        kind = field.kind
        if isinstance(kind, NumberType):
            pattern = _numerals(kind.decimals, kind.exact)
            if not pattern.fullmatch(" ".join(words)):
                bad = next(i for i, word in enumerate(words) if not pattern.fullmatch(word))
                wanted = f"a number with {'exactly' if kind.exact else 'at most'} {kind.decimals} decimals"
                found = f"is {quote(words[bad])}, not {wanted if kind.decimals else 'a plain integer'}"
                violation = Violation(bad, found if words[bad] else "has an extra space before it")
            elif kind.decimals:
                parts = (word.partition(".") for word in words)
                values = [int(units + fraction.ljust(kind.decimals, "0")) for units, _, fraction in parts]
            else:
                values = list(map(int, words))
        if violation is None and check:
            violation = self._violation(field, values, columns, whole=bool(field.count or rows))
        if violation:
            position = f"[{violation.at + 1}]" if field.count else ""
            self._fail(at + (rows[violation.at] if rows else 0), f"{_title(field)}{position} {violation.reason}")
        return values

    def _violation(self, field: Field, values: list[Any], columns: Columns, whole: bool) -> Violation | None:
        spans = spans_of(field, self.env, columns, len(values))
        self.bounds.setdefault(field, spans)
        return value_violation(field, values, spans) or form_violation(field, values, self.env, columns, whole)

    def _table(self, table: Table, data: InputData) -> None:
        start, count, line = self.at, integer_value(table.count.lo, self.env), table.line
        if not 0 <= count <= max(0, self.end - start):
            self._fail(max(start, self.end), f"the input ends after {max(0, self.end - start)} of {count} rows")
        self.at += count
        lines = self.lines[start : self.at]
        data[line.key] = self._kinds(table, lines, start)
        states = {update.slot for update in updates_in([line])} if table.running else set()
        late = {each for each in line.fields if each.depends_on & states}
        for variant, rows in zip(line.variants, rows_by_kind(line, data[line.key]), strict=True):
            self._columns(table, variant, rows, start, data, late)
        if table.running:
            self._run_rows(table, start, data, late)
        if table.distinct and (row := first_repeat(self._rows(table, data, lines))) is not None:
            self._fail(start + row, "it repeats an earlier row")
        if table.graph:
            tails, heads = (data[each.key] for each in line.fields[:2])
            if violation := graph_violation(table.graph, integer_value(table.graph.vertices, self.env), tails, heads):
                self._fail(start + violation.at, violation.reason)
        self.publish_table(table, data)
        if table is self.parsed.body[-1]:
            self.case_starts = list(range(start, self.at))

    def _run_rows(self, table: Table, start: int, data: InputData, late: set[Field]) -> None:
        """`late` fields depend on the state, so they could not be checked a column at a time."""
        line, slots = table.line, [each.slot for each in table.line.fields]
        cells = {
            each: zip(data[each.key], expression_values(each, data[each.key]), strict=True) for each in line.fields
        }
        for row, kind in enumerate(data[line.key]):
            self.forget(slots)
            self.env[table.index] = row + 1
            for each in line.variants[kind].fields:
                value, self.env[each.slot] = next(cells[each])
                if each in late and (violation := self._violation(each, [value], {}, whole=False)):
                    self._fail(start + row, f"{each.name} {violation.reason}")
            self._steps(line.variants[kind].steps, start + row)
        for each in late:
            if violation := order_violation(each, data[each.key]):
                self._fail(start + violation.at, f"{each.name} {violation.reason}")

    def _number_vertices(self, table: Table, words: list[str], start: int, data: InputData) -> None:
        """Puts numbers in place of the names at the ends of the edges."""
        assert table.graph
        data[names_key(table)] = names = self.vertex_names(table)
        numbers, width = {name: str(at) for at, name in enumerate(names, table.graph.first)}, len(table.line.fields)
        for at in (row + end for row in range(0, len(words), width) for end in (0, 1)):
            if words[at] not in numbers:
                self._fail(start + at // width, f"{quote(words[at])} is not the name of a vertex")
            words[at] = numbers[words[at]]

    def _rows(self, table: Table, data: InputData, lines: list[str]) -> Sequence[Any]:
        """Values where that is easy, since 1.5 and 1.50 are the same."""
        if len(table.line.variants) > 1:
            return lines
        return list(zip(*(data[each.key] for each in table.line.fields), strict=True))

    def _kinds(self, table: Table, lines: list[str], start: int) -> list[int]:
        variants = table.line.variants
        if len(variants) == 1:
            return [0] * len(lines)
        kinds, fitting = [], dict[tuple[str, int], list[int]]()
        for row, text in enumerate(lines):
            shape = text.partition(" ")[0], text.count(" ") + 1
            if shape not in fitting:
                fits = [len(v.fields) == shape[1] and _words_fit(v, [shape[0]]) for v in variants]
                fitting[shape] = [kind for kind, fit in enumerate(fits) if fit]
            if len(fitting[shape]) == 1:
                kinds.append(fitting[shape][0])
            else:
                self.env[table.index] = row + 1
                kinds.append(self._any_variant(table.line, start + row)[0])
        return kinds

    def _columns(
        self, table: Table, variant: LineVariant, rows: Sequence[int], start: int, data: InputData, late: set[Field]
    ) -> None:
        lines, width = [self.lines[start + row] for row in rows], len(variant.fields)
        gaps = [line.count(" ") for line in lines]
        if gaps.count(width - 1) < len(gaps):
            bad = next(i for i, gap in enumerate(gaps) if gap != width - 1)
            names = " ".join(map(_title, variant.fields))
            self._fail(start + rows[bad], f"expected {names} with single spaces between, not {quote(lines[bad])}")
        words = " ".join(lines).split(" ") if lines else []
        if table.graph and table.graph.names:
            self._number_vertices(table, words, start, data)
        columns = index_column(table, rows)
        for at, each in enumerate(variant.fields):
            data[each.key] = self._values(each, words[at::width], columns, rows, start, each not in late)
            columns[each.slot] = expression_values(each, data[each.key])
        for condition in variant.conditions:
            met = list(map(bool, condition.expr.each(self.env, columns, len(rows))))
            if False in met:
                self._fail(start + rows[met.index(False)], f"`{condition.text}` does not hold")
        self.spend(variant, columns, len(rows))

    def _repeat(self, repeat: Repeat, data: InputData) -> None:
        lo, hi, _ = span(repeat.count, self.env, {}, 1)
        rounds: list[InputData] = []
        seen, starts = [], []
        while len(rounds) < hi and not self._stops(repeat):
            if len(rounds) > len(self.lines) + 1000:
                self._fail(self.at, "the input ends too early")
            self.env[repeat.index] = len(rounds) + 1
            starts.append(self.at)
            rounds.append({})
            self._block(repeat.body, rounds[-1])
            seen.append(self.snapshot(repeat.slots))
        if len(rounds) < lo or hi < 0:
            wanted = str(lo) if lo == hi else f"{lo}..{hi}"
            self._fail(self.at, f"the repeated lines come {len(rounds)} times, not {wanted}")
        for each in repeat.ordered_fields:
            column = [one[each.key][0] for one in rounds]
            if violation := order_violation(each, column) or tie_violation(each, column, self.env):
                self._fail(starts[violation.at], f"{each.name} {violation.reason}")
        if repeat.distinct and (again := first_repeat(list(map(repr, rounds)))) is not None:
            self._fail(starts[again], "it repeats an earlier group of lines")
        if repeat.until is not None:
            if (self.lines[self.at] if self.at < self.end else "") != repeat.until:
                self._fail(self.at, f"expected {quote(repeat.until)} to end the list")
            self.at += 1
        data[repeat.key] = rounds
        self.publish_rounds(repeat.slots, seen)
        self.case_starts = starts

    def _stops(self, repeat: Repeat) -> bool:
        return not repeat.count.fixed and (self.at >= self.end or self.lines[self.at] == repeat.until)


def _title(field: Field) -> str:
    return field.name or "the fixed word"


def _words_fit(variant: LineVariant, words: list[str]) -> bool:
    pairs = zip(variant.fields, words, strict=False)
    return all(word in each.kind.options for each, word in pairs if isinstance(each.kind, WordType))

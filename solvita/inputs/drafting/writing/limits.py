"""Sorts the facts into bounds, options, conditions and totals, and works out each value's range."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from solvita.inputs.drafting.outline import Line, Outline, Value, ValueKind
from solvita.inputs.drafting.text.sentences import Sentence
from solvita.inputs.drafting.text.terms import ComparisonChain, Term, number, plus
from solvita.inputs.drafting.writing.arithmetic import ANYTHING, Interval, span
from solvita.inputs.drafting.writing.resolving import INDEX, resolved_facts

_ORDERS = {("<", 1): "increasing", ("<=", 1): "sorted", ("<", -1): "decreasing", ("<=", -1): "nonincreasing"}
LOW, HIGH = -1, 1


class Stated(NamedTuple):
    comparison: ComparisonChain
    sentence: Sentence

    @property
    def last(self) -> int:
        """The value after which it can be checked."""
        sides = (self.comparison.left, self.comparison.right)
        subscripts = [arg for side in sides for part in side.parts() if part.op == "value" for arg in part.args]
        return max(at for term in (*sides, *subscripts) for at in term.values)


class NameBounds:
    """A string stands for its length in all bounds."""

    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.unread: list[Sentence] = []
        self.traits = {value.index: dict(value.traits) for value in outline.values}
        self.options: dict[int, tuple[Term, ...]] = {}
        self.conditions: list[Stated] = []
        self.totals: list[Stated] = []
        self.distinct_rows = {line: line.distinct for line in outline.lines if line.distinct}
        self.positive: list[Stated] = []
        """Said of long numbers."""
        self._ends: dict[tuple[int, int], list[tuple[Term, Sentence]]] = defaultdict(list)
        self._implied: dict[int, Term] = {}
        self._spans: dict[int, Interval] = {}
        facts = list(resolved_facts(outline))
        self.kinds = {value.index: _kind(value, [each for _, each in facts if each]) for value in outline.values}
        live = {value.index for line in outline.lines for value in line.values}
        for fact, comparison in facts:
            if comparison is None:
                self.unread.append(fact.sentence)
            elif (named := comparison.left.values | comparison.right.values) and named <= live:
                self._sort(Stated(comparison, fact.sentence))

    def _bare(self, term: Term) -> int | None:
        """The value that a term is, or is the length of."""
        if term.op == "abs" and term.args[0].op == "value" and self.kinds[term.args[0].value] == "string":
            return None if term.args[0].args else term.args[0].value
        is_number = term.op == "value" and self.kinds[term.value] in ("int", "real")
        return term.value if is_number and not term.args else None

    def _sort(self, stated: Stated) -> None:
        left, op, right = stated.comparison.left, stated.comparison.op, stated.comparison.right
        sentence = stated.sentence
        if op in ("<", "<=") and (parts := self._parts(left, right)):
            for each in parts:
                self._sort(Stated(ComparisonChain(each[0], op, each[1]), sentence))
        elif trait := self._trait(left, op, right):
            self.traits[stated.last][trait] = sentence
        elif left.op == right.op == "tuple" and op == "!=" and (line := self._whole_row(left, right)):
            self.distinct_rows[line] = sentence
        elif self._across_rows(left, right):
            self.unread.append(sentence)
        elif op == "in" and (at := self._bare(left)) is not None:
            self.options[at] = right.args
        elif left.op == "sum" and op in ("<", "<=") and right.constant and self._is_total(left):
            self.totals.append(stated)
            self._imply(left.args[0], right)
        elif op == "!=" and all(part.op == "value" and self.kinds[part.value] == "string" for part in (left, right)):
            self.conditions.append(stated)
        elif any(part.op == "value" and self.kinds[part.value] == "string" for part in (left, right)):
            if left.integer == 0 and op in ("<", "<=") and self.outline.values[right.value].is_numeral:
                self.positive += [stated] if op == "<" else []
            else:
                self.unread.append(sentence)
        elif op == "in" or not self._add_ends(stated):
            self.conditions.append(stated)
            if op != "!=":
                self._imply(left, right)

    def _parts(self, left: Term, right: Term) -> list[tuple[Term, Term]]:
        """Simpler inequalities that say the same."""
        if right.op == "min" and len(right.args) > 1:
            return [(left, each) for each in right.args]
        if left.op == "max" and len(left.args) > 1:
            return [(each, right) for each in left.args]
        if left.op == "abs" and self._bare(left.args[0]) is not None:
            return [(left.args[0], right), (Term("neg", (right,)), left.args[0])]
        return []

    def _trait(self, left: Term, op: str, right: Term) -> str | None:
        if op == "!=" and right.integer == 0 and self._bare(left) is not None:
            return "nonzero"
        if op == "<=" and left.integer == 1 and right.op == "abs" and self._bare(right.args[0]) is not None:
            return "nonzero"
        if not (len(left.values) == 1 and left.values == right.values):
            return None
        if op == "!=" and left.op == right.op == "value" and {left.text, right.text} == {"", "j"}:
            return "distinct"
        shifts = _shift(left), _shift(right)
        if shifts[0] is None or shifts[1] is None or not self.outline.is_many(self.outline.values[min(left.values)]):
            return None
        return _ORDERS.get((op, shifts[1] - shifts[0]))

    def _across_rows(self, left: Term, right: Term) -> bool:
        """`a_i != b_j` is about all pairs, and `a_i = a_i` has lost its subscripts."""
        sides = [side for side in (left, right) if side.op != "sum"]
        leaves = [part for side in sides for part in side.parts() if part.op == "value" and not part.args]
        indices = {each.text for each in leaves if self.outline.is_many(self.outline.values[each.value])}
        return left == right or len(indices) > 1

    def _whole_row(self, left: Term, right: Term) -> Line | None:
        """The line of `(x_i, y_i) != (x_j, y_j)`."""
        line = self.outline.line_of(self.outline.values[min(left.values | right.values)])
        whole = line and left.values == right.values == {value.index for value in line.values}
        return line if whole and left != right else None

    def _is_total(self, summed: Term) -> bool:
        lines = [self.outline.line_of(self.outline.values[at]) for at in summed.values]
        return self.outline.has_cases or all(line and line.repeated for line in lines)

    def _imply(self, term: Term, limit: Term) -> None:
        """A sum or a product of sizes bounds each of them, which serves if nothing else does."""
        if (at := self._bare(term)) is not None:
            self._implied.setdefault(at, limit)
        elif term.op in ("+", "*", "sum"):
            for each in term.args:
                self._imply(each, limit)

    def _add_ends(self, stated: Stated) -> bool:
        """Whether the bounds of the last value that it names enforce it."""
        left, op, right = stated.comparison.left, stated.comparison.op, stated.comparison.right
        if op == "!=" or left.values & right.values:
            return False
        enforced = False
        for own, other, side in ((left, right, HIGH), (right, left, LOW)):
            if (at := self._bare(own)) is None or any(part.op == "count" for part in other.parts()):
                continue
            exact = op != "<" or all(self.kinds[each] != "real" for each in own.values | other.values)
            # Division rounds down, which suits only an upper bound that may be reached.
            exact = exact and not ((side == LOW or op != "<=") and any(part.op == "/" for part in other.parts()))
            self._ends[at, side].append((plus(other, -side) if op == "<" and exact else other, stated.sentence))
            if op == "==":
                self._ends[at, -side].append((other, stated.sentence))
            enforced = enforced or (exact and at == stated.last)
        return enforced

    def ends(self, value: Value, side: int, before: int | None = None) -> list[Term]:
        """Its bounds on one side in terms of the values before it, or before `before`, without the needless ones."""
        found = list(dict.fromkeys(self._reach(value.index, side, value.index if before is None else before, set())))
        implied = self._implied.get(value.index)
        if not found and side == HIGH and implied and all(at < value.index for at in implied.values):
            found = [implied]
        for term in list(found):
            if any(other != term and self._covers(other, term, side) for other in found):
                found.remove(term)
        return found

    def always_holds(self, comparison: ComparisonChain) -> bool:
        """By the bounds alone, as `1 <= n * m` does."""
        if comparison.op not in ("<", "<="):
            return False
        greatest, least = self.span(comparison.left)[1], self.span(comparison.right)[0]
        exact = abs(least) < 2**53  # as a float
        return exact and (greatest < least or (comparison.op == "<=" and greatest == least))

    def sentences(self, value: Value) -> list[Sentence]:
        return [sentence for side in (LOW, HIGH) for _, sentence in self._ends[value.index, side]]

    def _reach(self, at: int, side: int, before: int, visited: set[int]) -> list[Term]:
        """Where a bound names a later value, that value's own bound stands in for it."""
        found = []
        visited.add(at)
        for term, _ in self._ends[at, side]:
            if all(each < before for each in term.values):
                found.append(term)
                continue
            base, offset = _base_and_offset(term)
            if (later := self._bare(base)) is not None and later not in visited:
                found += [plus(each, offset) for each in self._reach(later, side, before, visited)]
            elif later is None and side == HIGH and not visited & term.values:
                found += self._at_their_greatest(term, before, visited)
        return found

    def _at_their_greatest(self, term: Term, before: int, visited: set[int]) -> list[Term]:
        if term.op == "sum" and term.args[0].op == "value":
            summed = self.outline.values[term.args[0].value]
            if not summed.count or summed.count.op != "name" or not (size := self.outline.named(summed.count)):
                return []
            term = Term("*", (size.term, summed.term))
        if any(part.op == "sum" for part in term.parts()):
            return []
        ends = {at: self._reach(at, HIGH, before, set(visited)) for at in term.values if at >= before}
        if not all(ends.values()) or any(
            part.op in ("-", "/", "neg") and part.args[-1].values for part in term.parts()
        ):
            return []
        return [term.with_leaves(lambda each: ends[each.value][0] if each.value in ends else each)]

    def _covers(self, tight: Term, loose: Term, side: int) -> bool:
        (tight_base, tight_offset), (loose_base, loose_offset) = _base_and_offset(tight), _base_and_offset(loose)
        if tight_base == loose_base:
            return tight_offset * side <= loose_offset * side
        if (at := self._bare(tight_base)) is not None:
            own = (plus(each, tight_offset) for each, _ in self._ends[at, side])
            if any(each == loose for each in own):
                return True
        tight_span, loose_span = self.span(tight), self.span(loose)
        if tight_span == ANYTHING or loose_span == ANYTHING:
            return False
        return tight_span[1] <= loose_span[0] if side == HIGH else tight_span[0] >= loose_span[1]

    def span(self, term: Term) -> Interval:
        return span(term.args[0] if term.op == "abs" and self._bare(term) is not None else term, self._span_of)

    def _span_of(self, term: Term) -> Interval:
        if term.value not in self._spans:
            self._spans[term.value] = ANYTHING
            lows, highs = (self._reach(term.value, side, term.value, set()) for side in (LOW, HIGH))
            self._spans[term.value] = (
                max((self.span(each)[0] for each in lows), default=ANYTHING[0]),
                min((self.span(each)[1] for each in highs), default=ANYTHING[1]),
            )
        return self._spans[term.value]


def _base_and_offset(term: Term) -> tuple[Term, int]:
    if term.integer is not None:
        return number(0), term.integer
    if term.op in ("+", "-") and (offset := term.args[1].integer) is not None:
        return term.args[0], offset if term.op == "+" else -offset
    return term, 0


def _shift(term: Term) -> int | None:
    """1 for `a_{i+1}`, or for the `ai + 1` that plain text makes of it."""
    base, offset = _base_and_offset(term)
    if base.op != "value":
        return None
    if not base.args:
        return offset
    index, shift = _base_and_offset(base.args[0])
    return shift if index == INDEX and not offset else None


def _kind(value: Value, comparisons: list[ComparisonChain]) -> ValueKind:
    """What the statement leaves unsaid shows in the bounds: only a string's `|s|` has a lower one."""
    if value.kind != "unknown":
        return value.kind
    length = Term("abs", (value.term,))
    if value.alphabet or any(each.right == length for each in comparisons):
        return "string"
    own = [each for each in comparisons if value.term in (replace(each.left, text=""), replace(each.right, text=""))]
    fractional = any("." in side.text for each in own for side in (each.left, each.right))
    return "real" if fractional else "int"

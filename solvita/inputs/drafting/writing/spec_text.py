"""Writes the lines of a spec, for one reading of an outline."""

from dataclasses import dataclass, replace

from solvita.inputs.drafting.outline import Line, Outline, Value
from solvita.inputs.drafting.story import Story
from solvita.inputs.drafting.text.sentences import Sentence
from solvita.inputs.drafting.text.terms import Term, number
from solvita.inputs.drafting.writing.arithmetic import Unwritable
from solvita.inputs.drafting.writing.choices import Choices
from solvita.inputs.drafting.writing.edges import EdgeLines, edges_of, parents_of
from solvita.inputs.drafting.writing.fields import FieldWriter, Place
from solvita.inputs.drafting.writing.limits import NameBounds, Stated
from solvita.inputs.drafting.writing.resolving import INDEX

_GRAPH_OPTIONS = ("directed", "simple", "noloops", "connected", "acyclic", "ordered")


@dataclass(frozen=True)
class WrittenSpec:
    text: str
    unread: list[Sentence]
    has_gaps: bool


def write(outline: Outline, story: Story, choices: Choices) -> WrittenSpec:
    lines = _regrouped(outline, choices)
    unread: list[Sentence] = []
    start = next((at for at, line in enumerate(lines) if line.values), len(lines))
    first, rest = lines[start : start + 1], lines[start + 1 :]
    may_have_cases = any(line.values for line in rest) and len(first[0].values) == 1 and not first[0].repeated
    has_cases = False
    if may_have_cases and not first[0].values[0].is_text:
        likely = outline.has_cases or rest[0].starts_group or (rest[0].repeated and _heads_group(rest))
        has_cases = choices.pick("cases", (likely, not likely))
    if outline.has_cases and not has_cases:
        unread += [line.sentence for line in first]
    writer = _Writer(replace(outline, lines=first + rest, has_cases=has_cases), story, choices)
    text = "".join(f"{line}\n" for line in writer.all_lines())
    return WrittenSpec(text, unread + writer.limits.unread + writer.fields.unread, writer.fields.has_gaps or not first)


def _regrouped(outline: Outline, choices: Choices) -> list[Line]:
    """An array whose size is in the rows before it belongs to those rows: on the same line, or on the next."""
    lines: list[Line] = []
    for line in outline.lines:
        last = lines[-1] if lines else None
        if not (last and last.values and line.values and len(last.kinds) == 1) or line.repeated:
            lines.append(line)
            continue
        sizes = [outline.named(name, each.index) for each in line.values if each.count for name in each.count.names]
        in_rows = last.repeated and not outline.counts_cases(last.rows) and any(each in last.values for each in sizes)
        options = ("joined", "below") if in_rows else ("apart", "joined") if line.may_continue else ("apart",)
        layout = choices.pick(f"layout {line.values[0].index}", options)
        if layout == "joined":
            lines[-1] = replace(last, kinds=[last.values + line.values])
        elif layout == "below":
            lines[-1:] = [replace(last, kinds=[[]]), Line(last.sentence, starts_group=True, kinds=last.kinds), line]
        else:
            lines.append(line)
    return lines


def _heads_group(lines: list[Line]) -> bool:
    return not lines[0].values and len(lines) > 1 and lines[1].starts_group


def _indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


class _Writer:
    def __init__(self, outline: Outline, story: Story, choices: Choices) -> None:
        self.outline, self.story, self.choices = outline, story, choices
        self.limits = NameBounds(outline)
        self.fields = FieldWriter(outline, self.limits, choices, story)
        self.waiting = [each for each in self.limits.conditions if not self.limits.always_holds(each.comparison)]
        self.promised = set(outline.graph) | story.graph
        self.kept: set[str] = set()
        self.has_graph = False

    def all_lines(self) -> list[str]:
        lines = self.outline.lines
        if self.outline.has_cases:
            head = self._line(lines[0])
            text = [*head, f"repeat {self.fields.name(lines[0].values[0])}", *_indented(self._block(lines[1:]))]
        else:
            text = self._block(lines)
        text += [line for total in self.limits.totals for line in self._total(total)]
        self.fields.unread += [each.sentence for each in self.waiting]
        self.fields.unread += [
            each for option, asked in self.outline.graph.items() if option not in self.kept for each in asked
        ]
        return _without_repeated_totals(text)

    def _block(self, lines: list[Line]) -> list[str]:
        text: list[str] = []
        at = 0
        while at < len(lines):
            line, below = lines[at], [each for each in lines[at + 1 :] if each.values]
            at += 1
            if line.values:
                text += self._line(line)
            elif line.rows and below and not line.rows.constant and not self.outline.counts_cases(line.rows):
                # "Then m descriptions follow", each of the next few lines.
                sizes = list(range(len(below), 0, -1))[-4:]
                size = self.choices.pick(f"group {at}", [*sizes, 0] if below[0].starts_group else [0, *sizes])
                if size:
                    rounds = line.rows.args[1] if line.rows.op == "*" and line.rows.args[0].integer else line.rows
                    count = self.fields.size(rounds, below[0].values[0].index, line.sentence, Place())
                    text += [f"repeat {count}", *_indented(self._block(below[:size]))]
                    at = lines.index(below[size - 1]) + 1
        return text

    def _line(self, line: Line) -> list[str]:
        values = line.values
        # "The next two lines contain s and t".
        may_part = len(values) > 1 and len(line.kinds) == 1 and (not line.repeated or line.rows == number(len(values)))
        if may_part and self.choices.pick(f"apart {values[0].index}", (line.is_split, not line.is_split)):
            return [text for value in values for text in self._line(Line(line.sentence, kinds=[[value]]))]
        if line.repeated and not self.outline.counts_cases(line.rows):
            return self._graph(line) or self._rows(line)
        if line in self.limits.distinct_rows:
            self.fields.unread.append(self.limits.distinct_rows[line])
        if len(values) == 1 and values[0].is_array:
            if parents := self._parents(values[0]):
                return parents
            if self.choices.pick(f"one to a line {values[0].index}", (False, True)):
                return self._rows(replace(line, rows=values[0].count), arrays=False)
        return self._kinds(line, Place(line), arrays=True) + self._conditions(values, Place())

    def _rows(self, line: Line, arrays: bool = True) -> list[str]:
        values, place = line.values, Place(line, INDEX)
        count = self.fields.size(line.rows, values[0].index, line.sentence, Place())
        if arrays and len(values) == 1 and values[0].is_array and values[0].count in (line.rows, None):
            # "The next n lines contain the words s_1, ..., s_n", or else a square matrix.
            likely = not values[0].is_text and values[0].count is not None
            arrays = self.choices.pick(f"matrix {values[0].index}", (likely, not likely))
        body = self._kinds(line, place, arrays)
        if len(line.kinds) == 1:
            body += self._conditions([each for each in values if not each.is_array], place)
        distinct = line in self.limits.distinct_rows and self.choices.keeps(f"rows {values[0].index}")
        if line in self.limits.distinct_rows and not distinct:
            self.fields.unread.append(self.limits.distinct_rows[line])
        if len(body) == 1 and not distinct and not place.uses_index and (whole := _as_grid(body[0], count)):
            return [whole, *self._conditions(values, Place())]
        head = f"repeat {count}" + (" as i" if place.uses_index else "") + (" distinct" if distinct else "")
        return [head, *_indented(body), *self._conditions(values, Place())]

    def _kinds(self, line: Line, place: Place, arrays: bool) -> list[str]:
        if len(line.kinds) == 1:
            return [self._fields(line.values, place, arrays)]
        text = []
        for kind in line.kinds:
            text += [self._fields(kind, place, arrays), *_indented(self._conditions(kind, place))]
            for value in kind:
                self.fields.names.pop(value.index, None)
        return ["one of", *_indented(text)]

    def _fields(self, values: list[Value], place: Place, arrays: bool = True) -> str:
        groups: list[tuple[list[str], str]] = []
        for value in values:
            if len(value.words) == 1:
                groups.append(([], f'"{value.words[0]}"'))
                continue
            declared = self.fields.declaration(value, place, arrays and value.is_array)
            plain = declared.startswith("int ") and declared.count(" ") == 1
            if plain and groups and groups[-1][1] == declared:
                groups[-1][0].append(self.fields.name(value))
            else:
                groups.append(([self.fields.name(value)], declared))
        return ", ".join(f"{', '.join(names)}: {declared}" if names else declared for names, declared in groups)

    def _conditions(self, values: list[Value], place: Place) -> list[str]:
        """Those that can be checked once these values are known. In a row, only those about that row."""
        text = []
        for stated in [each for each in self.waiting if self.outline.values[each.last] in values]:
            left, op, right = stated.comparison.left, stated.comparison.op, stated.comparison.right
            if place.line and any(part.op in ("sum", "count") for side in (left, right) for part in side.parts()):
                continue
            if not (condition := self._condition(left, op, right, place)):
                continue
            self.waiting.remove(stated)
            if self.choices.keeps(f"require {condition}"):
                text.append(f"require {condition}")
            else:
                self.fields.unread.append(stated.sentence)
        return list(dict.fromkeys(text))

    def _condition(self, left: Term, op: str, right: Term, place: Place) -> str | None:
        if left.op == right.op == "tuple" and op == "!=" and len(left.args) == len(right.args):
            parts = [self._condition(one, op, other, place) for one, other in zip(left.args, right.args, strict=True)]
            return (
                " or ".join(filter(None, parts))
                if all(parts) and not any("all(" in str(each) for each in parts)
                else None
            )
        try:
            return f"{self.fields.term(left, place)} {op} {self.fields.term(right, place)}"
        except Unwritable:
            many = [
                each
                for at in sorted(left.values | right.values)
                if self.outline.is_many(each := self.outline.values[at])
            ]
        if place.index or not many or many[-1].index not in self.fields.names:
            return None
        of_one = self._condition(left, op, right, Place(None, INDEX))
        return of_one and f"all({of_one} for i in 1..len({self.fields.name(many[-1])}))"

    def _total(self, stated: Stated) -> list[str]:
        summed, values = stated.comparison.left.args[0], self.outline.values
        # Each name stands for one round's value here, as it does in its own row.
        own = Line(stated.sentence, kinds=[[values[at] for at in summed.values]])
        try:
            whole = summed.op == "value" and summed.value in self.fields.names
            text = self.fields.name(values[summed.value]) if whole else self.fields.term(summed, Place(own))
            text = f"total {text} {stated.comparison.op} {self.fields.term(stated.comparison.right, Place())}"
        except Unwritable:
            text = ""
        if text and self.choices.keeps(text):
            return [text]
        self.fields.unread.append(stated.sentence)
        return []

    def _parents(self, value: Value) -> list[str]:
        vertices = parents_of(value, self.outline, self.limits) if "tree" in self.promised else None
        if not vertices or self.has_graph or not self.choices.keeps(f"parents {value.index}"):
            return []
        self.has_graph = True
        self.kept |= {"tree", "connected", "acyclic", "noloops", "simple"}
        return [f"{self.fields.name(value)}: parents[{self.fields.term(vertices, Place())}]"]

    def _graph(self, line: Line) -> list[str]:
        edges = edges_of(line, self.outline, self.limits, bool(self.promised))
        if not edges or not (self.promised or self.story.has_edges) or (self.has_graph and not edges.like_a_tree):
            return []
        tail, head, *rest = line.values
        if any(self.outline.values[at].index not in self.fields.names for at in edges.vertices.values):
            return []
        if {"u", "v"} & {*self.fields.names.values(), *(each.key for each in rest)} and not self.has_graph:
            return []
        text = self._graph_head(line, edges)
        self.has_graph = True
        self.fields.names |= {tail.index: "u", head.index: "v"}
        self.waiting = [each for each in self.waiting if each not in edges.covered]
        fields = [self._fields(rest, Place(line))] if rest else []
        return [", ".join([text, *fields]), *self._conditions(line.values, Place())]

    def _graph_head(self, line: Line, edges: EdgeLines) -> str:
        vertices, index = self.fields.term(edges.vertices, Place()), line.values[0].index
        numbering = [] if edges.first else ["from 0"]
        if edges.like_a_tree and self.choices.keeps(f"tree {index}"):
            if not self.promised & {"tree", "connected"} and not self.story.has_tree:
                self.fields.unread.append(line.sentence)
            # Which way a tree's edges point is a promise of its own.
            self.kept |= {"tree", "acyclic", "noloops", "simple", *(() if self.story.directed else ("connected",))}
            return " ".join(["tree", vertices, *sorted(edges.options - {"noloops"}), *numbering])
        wanted = (self.promised - {"tree"}) | ({"simple"} if line in self.limits.distinct_rows else set())
        options = {each for each in sorted(wanted) if self.choices.keeps(f"{each} {index}")} | edges.options
        if self.choices.pick(f"directed {index}", (self.story.directed, not self.story.directed)):
            options.add("directed")
        if line in self.limits.distinct_rows and "simple" not in options:
            self.fields.unread.append(self.limits.distinct_rows[line])
        if (
            "simple" in options
            and "directed" in options
            and not self.story.ordered_pairs
            and self.choices.keeps(f"one way {index}")
        ):
            # "One road between two cities" may forbid the way back too, and samples that have it show that it does not.
            options -= set() if "acyclic" in options else {"directed"}
        self.kept |= (options | ({"noloops"} if options & {"simple", "ordered"} else set())) - (
            {"connected"} if self.story.directed else set()
        )
        options -= {"noloops"} if options & {"simple", "ordered"} else set()
        count = self.fields.size(line.rows, index, line.sentence, Place())
        count = f"({count})" if count.startswith("-") else count
        return " ".join(["graph", vertices, count, *(each for each in _GRAPH_OPTIONS if each in options), *numbering])


def _without_repeated_totals(text: list[str]) -> list[str]:
    return [line for at, line in enumerate(text) if not (line.startswith("total ") and line in text[:at])]


def _as_grid(row: str, count: str) -> str | None:
    """`g: str[m] .#` on each of n lines is `g: grid[n][m] .#`, and `a: int[m]` is `a: int[n][m]`."""
    name, _, declared = row.partition(": ")
    kind, _, rest = declared.partition("[")
    size, _, tail = rest.partition("] ")
    if ": " in declared or not tail or ".." in size or "[" in size or "," in name:
        return None
    if kind == "str" and " " not in tail:
        return f"{name}: grid[{count}][{size}] {tail}"
    return f"{name}: int[{count}][{size}] {tail}" if kind == "int" and "[" not in tail else None

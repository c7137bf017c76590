"""Turns the text of a spec into statements."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from solvita.inputs.spec.analysis import analyse, is_ambiguous
from solvita.inputs.spec.declarations import ONE, declaration, labels
from solvita.inputs.spec.expressions import Expr, apply, name
from solvita.inputs.spec.forms.state_parser import parse_update, sees_update
from solvita.inputs.spec.model import (
    Condition,
    Declaration,
    Field,
    GraphType,
    IfElse,
    InputLine,
    LineVariant,
    NumberType,
    ParsedSpec,
    Range,
    Repeat,
    SpecError,
    Statement,
    StringType,
    SumLimit,
    Table,
    WordType,
    fields_of,
    statements,
    updates_in,
)
from solvita.inputs.spec.scanner import NAME, QUOTED, Scanner
from solvita.inputs.spec.scope import Scope

MAX_LINES, MAX_DEPTH = 300, 12
_GRAPH_OPTIONS = "simple|noloops|directed|undirected|connected|acyclic|ordered|reachable"
_FIELD = rf"{NAME}(?:\s*,\s*{NAME})*\s*:"
_AS_TYPED = str.maketrans({"−": "-", "–": "-", "‑": "-", "“": '"', "”": '"', "‘": "'", "’": "'", "…": ".."})


@dataclass
class _SpecLine:
    scanner: Scanner
    indent: int
    children: list["_SpecLine"] = field(default_factory=list)


def parse(text: str) -> ParsedSpec:
    parser = _Parser()
    body = parser.block(parser.outline(text))
    if not fields_of(body):
        raise SpecError("The spec describes no input. Give a line for each line of input, such as `n: int 1..100`.")
    return analyse(body, parser.totals, parser.magnitude, tuple(dict.fromkeys(parser.dictionary)))


class _Parser:
    def __init__(self) -> None:
        self.scope = Scope()
        self.totals: list[SumLimit] = []
        self.magnitude = 0
        self.depth = 0  # of repeats
        self.outermost: set[str] = set()  # slots declared outside every repeat
        self.has_graph = False
        self.dictionary: list[str] = []

    def outline(self, text: str) -> list[_SpecLine]:
        stack = [_SpecLine(Scanner("", 0, {}), -1)]
        for number, raw in enumerate(text.translate(_AS_TYPED).expandtabs(4).split("\n"), 1):
            if not raw.strip() or raw.strip().startswith(("#", "//", "```")):
                continue
            scanner = Scanner(raw.strip(), number, self.scope.names, self.scope.numerals)
            source = _SpecLine(scanner, len(raw) - len(raw.lstrip()))
            while stack[-1].indent >= source.indent:
                stack.pop()
            if number > MAX_LINES or len(stack) > MAX_DEPTH:
                source.scanner.fail(
                    f"a spec has at most {MAX_LINES} lines and {MAX_DEPTH} levels; "
                    "shorten it, or write a generator program instead"
                )
            stack[-1].children.append(source)
            stack.append(source)
        return stack[0].children

    def block(self, sources: list[_SpecLine]) -> list[Statement]:
        body: list[Statement] = []
        for source in sources:
            try:
                self._statement(source, body)
            except RecursionError:
                source.scanner.fail("it is nested too deeply; simplify it")
        return body

    def _statement(self, source: _SpecLine, body: list[Statement]) -> None:
        scanner = source.scanner
        keyword = scanner.take(r"one\s+of\b|else\b")
        if not keyword and not scanner.sees(_FIELD):
            keyword = scanner.word("repeat|if|tree|graph|require|total|dictionary")
        opens_block = keyword not in (None, "tree", "graph", "require", "total", "dictionary")
        if opens_block and not source.children:
            scanner.fail("it opens a block; indent the lines that belong to it")
        if source.children and not opens_block:
            source.children[0].scanner.fail("only `repeat`, `if`, `else` and `one of` open a block; unindent it")
        if keyword is None and sees_update(scanner):
            body.append(parse_update(scanner, self.scope))
        elif keyword == "dictionary":
            self._dictionary(scanner)
        elif keyword is None:
            body.append(self._line(scanner))
        elif keyword == "repeat":
            body.append(self._repeat(source))
        elif keyword == "if":
            body.append(IfElse(self.scope.key("if"), self._condition(scanner), self.block(source.children), []))
        elif keyword == "else":
            self._otherwise(source, body)
        elif keyword in ("tree", "graph"):
            body.append(self._graph(scanner, keyword))
        elif keyword == "require":
            self._require(scanner, body)
        elif keyword == "total":
            self._total(scanner)
        else:
            body.append(self._one_of(source))

    def _dictionary(self, scanner: Scanner) -> None:
        while True:
            self.dictionary.append(scanner.need(QUOTED, 'a piece of text in quotes, as in `dictionary "ae"`')[1:-1])
            if not self.dictionary[-1]:
                scanner.fail("a piece of the dictionary is empty; remove it")
            if not scanner.take("[,|]") and not scanner.sees(QUOTED):
                break
        scanner.finish("more text in quotes, or the end of the line")

    def _size(self, scanner: Scanner, size: Range) -> Range:
        self.magnitude = max(self.magnitude, self.scope.estimate(scanner, size)[1])
        return size

    def _line(self, scanner: Scanner) -> Statement:
        variant, rows = self._variant(scanner, [])
        line = InputLine(self.scope.key("line"), [variant])
        return line if rows is None else self._repeated(Repeat(self.scope.key("rows"), [line], rows))

    def _variant(self, scanner: Scanner, fields: list[Field]) -> tuple[LineVariant, Range | None]:
        """The fields of a line, and how many lines it stands for if it is a grid or matrix."""
        variant, rows = LineVariant(fields), None
        while True:
            if fields and _takes_the_rest(fields[-1]):
                scanner.fail(f"`{fields[-1].name}` takes the rest of the line; put it last, or give its exact size")
            if quoted := scanner.take(QUOTED):
                fields += [self.scope.declare(scanner, "", Declaration(WordType((w,)))) for w in quoted[1:-1].split()]
            else:
                rows = self._named(scanner, variant) or rows
            if not scanner.take(","):
                break
        scanner.finish("an option, a comma before the next field, or the end of the line")
        if rows and len(fields) > 1:
            scanner.fail("a grid or matrix fills whole lines; give it a line of its own")
        return variant, rows

    def _named(self, scanner: Scanner, variant: LineVariant) -> Range | None:
        if spaced := scanner.take(rf"{NAME}(?:\s+{NAME})+\s*:\s*[a-z]+"):
            *names, kind = re.findall(NAME, spaced)
            alike, apart = ", ".join(names), ", ".join(f"{label}: {kind} ..." for label in names)
            scanner.fail(f"names need commas between them; write `{alike}: {kind} ...`, or `{apart}`")
        head = scanner.need(_FIELD, 'a field such as `n: int 1..100`, a "literal", or a keyword such as `repeat`')
        names, position = re.findall(NAME, head), self.scope.key("i")
        declared = declaration(scanner, self.scope, position)
        for size in (*declared.sizes, *([declared.kind.length] if isinstance(declared.kind, StringType) else [])):
            self._size(scanner, size)
        order, distinct = declared.order, declared.distinct
        single = not declared.sizes and (order or distinct)
        if single and len(names) == 1 and not self.depth:
            scanner.fail("one value cannot be sorted or distinct; remove the option, or make it an array")
        among_names = single and len(names) > 1
        if among_names:
            declared = replace(declared, order=0, distinct=False)
        if (
            isinstance(declared.kind, StringType)
            and " " in declared.kind.alphabet
            and (declared.count or len(names) > 1)
        ):
            scanner.fail("a string with spaces takes the rest of its line; give each a line of its own")
        new = [self.scope.declare(scanner, label, declared, position) for label in names]
        variant.fields += new
        if not self.depth and not declared.rows:
            self.outermost |= {each.slot for each in new}
        if among_names:
            values = [name(each.slot) for each in new]
            tests = [apply("<=" if order > 0 else ">=", *pair) for pair in pairwise(values) if order]
            if distinct:
                tests.append(apply("distinct", *values))
            variant.conditions += [Condition(test, scanner.text) for test in tests]
        return declared.rows

    def _one_of(self, source: _SpecLine) -> InputLine:
        source.scanner.finish()
        line, outer = InputLine(self.scope.key("kind"), []), self.scope.siblings
        for child in source.children:
            is_step = not child.scanner.sees(_FIELD) and (
                child.scanner.sees(r"require\b") or sees_update(child.scanner)
            )
            if line.variants and is_step:
                self._step(child, line.variants[-1])
                continue
            self.scope.siblings = {each.name: each.slot for each in line.fields if each.name}
            variant, rows = self._variant(child.scanner, [])
            if rows or any(each.ties_rows for each in variant.fields):
                child.scanner.fail(
                    "a line under `one of` cannot hold a grid, a parent, or a single value that is sorted or distinct; "
                    "use `if` for a grid, and `require` for an order"
                )
            line.variants.append(variant)
            for below in child.children:
                self._step(below, variant)
        self.scope.siblings = outer
        return line

    def _step(self, source: _SpecLine, variant: LineVariant) -> None:
        """A condition or a change of state that belongs to one kind of line."""
        scanner = source.scanner
        if scanner.word("require"):
            condition = self._condition(scanner)
            if variant.steps:
                variant.steps.append(condition)
            else:
                variant.conditions.append(condition)
        elif sees_update(scanner):
            variant.steps.append(parse_update(scanner, self.scope))
        else:
            scanner.expected("`require` or a change of state, since each kind is one line (use `if` for more)")

    def _otherwise(self, source: _SpecLine, body: list[Statement]) -> None:
        source.scanner.finish("the end of the line (for `else if`, indent an `if` under it)")
        branch = body[-1] if body else None
        if not isinstance(branch, IfElse) or branch.otherwise:
            source.scanner.fail("`else` must follow an `if` block; line it up with its `if`")
        outer = self.scope.siblings
        self.scope.siblings = {each.name: each.slot for each in fields_of(branch.then) if each.name}
        branch.otherwise = self.block(source.children)
        self.scope.siblings = outer

    def _repeat(self, source: _SpecLine) -> Table | Repeat:
        scanner, scope = source.scanner, self.scope
        repeat, outer = Repeat(scope.key("rounds"), [], self._size(scanner, scanner.range())), dict(scope.names)
        while option := scanner.word("as|distinct|until|times"):
            if option == "as":
                scope.names[scanner.need(NAME, "a name for the repeat's counter, as in `as i`")] = repeat.index = (
                    scope.key("index")
                )
                scope.lows[repeat.index] = scope.single[repeat.index] = 1
                scope.highs[repeat.index] = scope.estimate(scanner, repeat.count)[1]
            elif option == "until":
                repeat.until = " ".join(scanner.need(QUOTED, 'the last line in quotes, such as "0 0"')[1:-1].split())
            repeat.distinct |= option == "distinct"
        scanner.finish('`as i`, `distinct`, `until "..."` or the end of the line')
        for child in source.children:
            child.scanner.rows = repeat.count
        self.depth += 1
        repeat.body = self.block(source.children)
        self.depth -= 1
        if not any(isinstance(each, InputLine | Table | Repeat | IfElse) for each in repeat.body):
            scanner.fail("it repeats no line; indent a line of fields under it")
        lines = [line for line, around in statements(repeat.body) if isinstance(line, InputLine) and not around]
        for each in (f for line in lines if line not in repeat.body for f in line.fields):
            if each.ties_rows:
                scanner.fail(
                    f"`{each.name}` is under an `if`, so it cannot be sorted, distinct or a parent; use `require`"
                )
        # The counter, and a state that starts in a round, end with it.
        local = {repeat.index, *scope.states} - set(outer.values())
        for label in [label for label, slot in scope.names.items() if slot in local]:
            del scope.names[label]
            if label in outer:
                scope.names[label] = outer[label]
        return self._repeated(repeat)

    def _repeated(self, repeat: Repeat) -> Table | Repeat:
        self.scope.gather(fields_of(repeat.body))
        line, *rest = repeat.body
        if any(updates_in(repeat.body)):
            return _as_running_table(repeat) or repeat
        conditions = [each for each in rest if isinstance(each, Condition)]
        if not isinstance(line, InputLine) or len(conditions) < len(rest) or repeat.until is not None:
            return repeat
        if not repeat.count.fixed or not all(v.fields and all(map(_is_one_token, v.fields)) for v in line.variants):
            return repeat
        for variant in line.variants:
            foreign = {each.slot for each in line.fields} - {each.slot for each in variant.fields}
            variant.conditions += [each for each in conditions if not each.expr.slots & foreign]
        return Table(line, repeat.count, repeat.index, repeat.distinct)

    def _graph(self, scanner: Scanner, keyword: str) -> Table:
        vertices = scanner.arithmetic()
        if keyword == "graph" and scanner.sees(rf"$|,|(?:{_GRAPH_OPTIONS})\b"):
            scanner.fail("give the numbers of vertices and edges, as in `graph n m`")
        edges = apply("-", vertices, ONE) if keyword == "tree" else scanner.arithmetic()
        options, first = {"simple", "connected", "acyclic"} if keyword == "tree" else set(), 1
        names = ""
        while True:
            if option := scanner.word(_GRAPH_OPTIONS):
                options.add(option)
            elif (label := scanner.first_label()) is not None:
                first = label
            elif scanner.take(rf"(?:from|of)\s+(?={NAME})"):
                names = self._vertex_names(scanner)
            else:
                break
        if keyword == "tree" and "directed" in options:
            options.add("reachable")
        if options & {"simple", "acyclic", "ordered"}:
            options.add("noloops")
        if "reachable" in options:
            options.add("connected")
        self._size(scanner, Range(vertices, vertices))
        count = self._size(scanner, Range(edges, edges))
        variant = LineVariant(
            [self.scope.declare(scanner, end, Declaration(NumberType((labels(first, vertices),)))) for end in "uv"]
        )
        if scanner.take(","):
            self.depth += 1
            variant, _ = self._variant(scanner, variant.fields)
            self.depth -= 1
            if not all(map(_is_one_token, variant.fields)) or any(f.name in ("u", "v") for f in variant.fields[2:]):
                scanner.fail("the ends `u` and `v` are implied; after them list only single values, such as a weight")
        else:
            scanner.finish(f"one of {_GRAPH_OPTIONS.replace('|', ', ')}, `from 0`, or a comma before a field")
        self.scope.gather(variant.fields)
        self.has_graph = True
        graph = GraphType(vertices, first, frozenset(options), names)
        return Table(InputLine(self.scope.key("edges"), [variant]), count, graph=graph)

    def _vertex_names(self, scanner: Scanner) -> str:
        label = scanner.need(NAME, "a name")
        source, slot = self.scope.source_of(scanner, label), self.scope.names[label]
        if not source.distinct or not isinstance(self.scope.lows[slot], list) or slot in self.scope.states:
            scanner.fail(f"the names of vertices must be a list with no repeats; make `{label}` a `distinct` one")
        if not _is_one_token(replace(source, count=None)):
            scanner.fail(f"the name of a vertex must be one token; `{label}` may be empty or hold spaces")
        return slot

    def _condition(self, scanner: Scanner) -> Condition:
        start = scanner.at
        expr = scanner.expression()
        condition = Condition(expr, scanner.text[start : scanner.at].strip())
        scanner.finish("an operator or the end of the line")
        for part in expr.parts():
            if part.op == "reaches" and not self.has_graph:
                scanner.fail("`reaches` needs a `graph` or `tree` line before it")
            if part.op in ("==", "!=") and any(self._is_array(arg) for arg in part.args):
                scanner.fail("it compares whole arrays; write all(a[i] != b[i] for i in 1..n), or use an option")
        self.scope.trial(scanner, expr, self.scope.lows)
        return condition

    def _is_array(self, expr: Expr) -> bool:
        return expr.op == "name" and isinstance(self.scope.lows.get(expr.value), list)

    def _require(self, scanner: Scanner, body: list[Statement]) -> None:
        condition = self._condition(scanner)
        if not self.depth and condition.expr.op == "<=" and condition.expr.args[0].op == "sum":
            left, limit = condition.expr.args
            summed = left.args[0]
            repeated = summed.op == "name" and summed.value not in self.outermost
            if (
                repeated
                and len(left.args) == 1
                and not limit.slots
                and isinstance(self.scope.single[summed.value], int)
            ):
                self.totals.append(SumLimit(summed, limit, f"total {condition.text}"))
                return
        body.append(condition)

    def _total(self, scanner: Scanner) -> None:
        summed = scanner.arithmetic()
        strict = scanner.need(r"<=?|≤", "`<=` (for other conditions use `require sum(...)`)") == "<"
        limit = apply("-", scanner.arithmetic(), ONE) if strict else scanner.arithmetic()
        text = scanner.text[: scanner.at]
        scanner.finish()
        if not summed.slots or not limit.slots <= self.outermost:
            scanner.fail(
                "`total` sums fields against one limit for the whole input; for a limit on each case, "
                "put `require sum(...)` inside the `repeat`"
            )
        single = self.scope.single.get(summed.value) if summed.op == "name" else None
        if isinstance(single, str | list):
            summed = apply("len" if isinstance(single, str) else "sum", summed)
        self.scope.estimate(scanner, Range(limit, limit))
        if isinstance(self.scope.trial(scanner, summed, self.scope.single), str | list):
            scanner.fail("a total must sum numbers; use len(s) or sum(a)")
        self.totals.append(SumLimit(summed, limit, text))


def _as_running_table(repeat: Repeat) -> Table | None:
    """Rows of single values, each followed by changes of state, are held in columns like any others."""
    line, *steps = repeat.body
    if not isinstance(line, InputLine) or fields_of(steps) or is_ambiguous(line) or is_ambiguous(repeat):
        return None
    if repeat.distinct or not all(
        variant.fields and all(map(_is_one_token, variant.fields)) for variant in line.variants
    ):
        return None
    for variant in line.variants:
        variant.steps, variant.conditions = [*variant.conditions, *variant.steps, *steps], []
    return Table(line, repeat.count, repeat.index, running=True)


def _takes_the_rest(each: Field) -> bool:
    return not each.count.fixed if each.count else isinstance(each.kind, StringType) and " " in each.kind.alphabet


def _is_one_token(each: Field) -> bool:
    return each.count is None and not (
        isinstance(each.kind, StringType) and (each.low < 1 or " " in each.kind.alphabet)
    )

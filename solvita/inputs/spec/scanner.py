"""Reads one line of a spec: its words, and the expressions in it."""

import difflib
import re
from collections.abc import Container, Mapping
from decimal import Decimal
from typing import NoReturn

from solvita.inputs.spec.expressions import FUNCTIONS, Expr, apply, constant, loop, name
from solvita.inputs.spec.model import Range, SpecError

NAME = r"[A-Za-z_]\w*"
QUOTED = r"\"[^\"]*\"|'[^']*'"
MAX_LINE = 600
_NUMBER = r"[0-9]+(?:_[0-9]+)*(?:\.[0-9]+)?(?:[eE][+-]?[0-9]{1,3}(?![0-9]))?"
_SPELLINGS = {"=": "==", "//": "/", "≤": "<=", "≥": ">=", "≠": "!=", "×": "*", "·": "*", "mod": "%"}
_LEVELS = (r"<<", r"[-+]", r"\*(?!\*)|//?|[%×·]|mod\b")


class Scanner:
    def __init__(self, text: str, number: int, names: Mapping[str, str], numerals: Container[str] = ()) -> None:
        self.text, self.number, self.at = text, number, 0
        self.names = names  # the slot of each name in scope
        self.numerals = numerals  # the slots of `digits` fields
        self.rows: Range | None = None  # the count of the repeat that this line is directly in
        if len(text) > MAX_LINE:
            self.fail(f"it is over {MAX_LINE} characters long; split it")

    def fail(self, problem: str) -> NoReturn:
        raise SpecError(f"Spec line {self.number} (`{self.text[:80]}`): {problem}.")

    def take(self, pattern: str) -> str | None:
        found = re.compile(rf"\s*({pattern})").match(self.text, self.at)
        if found is None:
            return None
        self.at = found.end()
        return found[1]

    def sees(self, pattern: str) -> bool:
        return re.compile(rf"\s*(?:{pattern})").match(self.text, self.at) is not None

    def word(self, words: str) -> str | None:
        return self.take(rf"(?:{words})\b")

    def need(self, pattern: str, wanted: str) -> str:
        found = self.take(pattern)
        return self.expected(wanted) if found is None else found

    def expected(self, wanted: str) -> NoReturn:
        rest = self.text[self.at :].strip()
        self.fail(f"expected {wanted}, but " + (f"found `{rest[:20]}`" if rest else "the line ends"))

    def finish(self, wanted: str = "the end of the line") -> None:
        self.need(r":?\s*(?:#.*)?$", wanted)

    def alphabet(self) -> str:
        quoted = self.take(QUOTED)
        letters = quoted[1:-1] if quoted else self.need(r"[^\s,]+", "an alphabet such as a-z or 01")
        if not quoted and re.fullmatch(r".(\|.)+", letters):
            letters = letters[::2]
        elif not quoted and re.fullmatch(r"\[\w.+\]", letters):
            letters = letters[1:-1]

        def spelled_out(found: re.Match[str]) -> str:
            first, last = ord(found[0][0]), ord(found[0][-1])
            if first > last:
                self.fail(f"the range `{found[0]}` runs backwards; turn it round")
            return "".join(map(chr, range(first, last + 1)))

        letters = re.sub(r"[a-z](-|\.\.)[a-z]|[A-Z](-|\.\.)[A-Z]|[0-9](-|\.\.)[0-9]|[ !]-~", spelled_out, letters)
        if not letters.strip() or not letters.isprintable():
            self.fail("an alphabet needs printable letters, such as a-z or 01")
        return "".join(dict.fromkeys(letters))

    def first_label(self) -> int | None:
        found = self.take(r"from\s+[01]\b|[01]-(?:based|indexed)\b")
        return None if found is None else int("1" in found)

    def as_number(self, expr: Expr) -> Expr:
        """`digits` are text, until arithmetic needs their value."""
        named = expr.args[0] if expr.op == "item" else expr
        return apply("int", expr) if named.op == "name" and named.value in self.numerals else expr

    def _binary(self, op: str, left: Expr, right: Expr) -> Expr:
        # Text can be added to, and compared with, other text. Those keep their meaning unless one side is a number.
        numeric = any(
            each.op in ("int", *"-*/%^") or (each.op == "constant" and not isinstance(each.value, str))
            for each in (left, right)
        )
        if op in ("-", "*", "/", "%", "^") or (numeric and op not in ("==", "!=")):
            left, right = self.as_number(left), self.as_number(right)
        return apply(op, left, right)

    def range(self) -> Range:
        lo = self.arithmetic()
        return Range(lo, self.arithmetic() if self.take(r"\.\.\.?") else lo)

    def expression(self) -> Expr:
        value = self._either()
        if not self.word("if"):
            return value
        condition = self._either()
        self.need(r"else\b", "`else`")
        return apply("if", value, condition, self.expression())

    def _either(self) -> Expr:
        value = self._both()
        while self.take(r"or\b|\|\|"):
            value = apply("or", value, self._both())
        return value

    def _both(self) -> Expr:
        value = self._comparison()
        while self.take(r"and\b|&&"):
            value = apply("and", value, self._comparison())
        return value

    def _comparison(self) -> Expr:
        if self.take(r"not\b|!(?!=)"):
            return apply("not", self._comparison())
        left = self.arithmetic()
        if membership := self.word(r"in|not\s+in"):
            inside = apply("in", left, self._items())
            return inside if membership == "in" else apply("not", inside)
        chain = None
        while op := self.take(r"[<>=!]=|[<>=≤≥≠]"):
            right = self.arithmetic()
            link = self._binary(_SPELLINGS.get(op, op), left, right)
            chain, left = link if chain is None else apply("and", chain, link), right
        return chain or left

    def _items(self) -> Expr:
        items = self.range()
        return items.lo if items.fixed else apply("..", items.lo, items.hi)

    def arithmetic(self, level: int = 0) -> Expr:
        if level == len(_LEVELS):
            return self._signed()
        value = self.arithmetic(level + 1)
        while op := self.take(_LEVELS[level]):
            value = self._binary(_SPELLINGS.get(op, op), value, self.arithmetic(level + 1))
        return value

    def _signed(self) -> Expr:
        if self.take("-"):
            return apply("-", constant(0), self._signed())
        value = self._atom()
        while self.take(r"\["):
            index = self.expression()
            if self.take(r"\.\."):
                slot = f"slice@{self.number}:{self.at}"
                value = loop(slot, apply("item", value, name(slot)), apply("..", index, self.arithmetic()))
            else:
                value = apply("item", value, index)
            self.need(r"\]", "`]`")
        return self._binary("^", value, self._signed()) if self.take(r"\^|\*\*") else value

    def _atom(self) -> Expr:
        if digits := self.take(_NUMBER):
            number = Decimal(digits)
            return constant(int(number) if number == int(number) else number)
        if quoted := self.take(QUOTED):
            return constant(quoted[1:-1])
        if self.take(r"\("):
            inner = self.expression()
            self.need(r"\)", "`)`")
            return inner
        word = self.need(NAME, "a number or an earlier name")
        if word in FUNCTIONS and self.take(r"\("):
            return self._call(word)
        if word not in self.names:
            if self.sees(r"\("):
                self.fail(f"there is no function `{word}`; use one of {', '.join(FUNCTIONS)}")
            close = [known for known in self.names if known.lower() == word.lower()]
            close += difflib.get_close_matches(word, list(self.names))
            remedy = f"did you mean `{close[0]}`" if close else "declare it first, or write the number"
            self.fail(f"`{word}` is not an earlier name; {remedy}")
        return name(self.names[word])

    def _call(self, function: str) -> Expr:
        args = [self.argument()]
        while self.take(","):
            args.append(self.expression())
        self.need(r"\)", "`)`")
        _, least, most = FUNCTIONS[function]
        if not least <= len(args) <= most:
            self.fail(f"`{function}` cannot take {len(args)} arguments; give it {least}")
        if function == "count" and len(args) == 2 and args[0].op == "for" and args[0].value.startswith("slice@"):
            item, places = args[0].args
            args = [loop(args[0].value, apply("==", item, args[1]), places)]
        return apply(function, *args)

    def argument(self) -> Expr:
        """A loop's variable is used before its `for` declares it, so look ahead for one."""
        depth, outer = 0, self.names
        for found in re.finditer(rf"{QUOTED}|[(\[]|[)\]]|\bfor\s+({NAME})", self.text[self.at :]):
            depth += (found[0] in "([") - (found[0] in ")]")
            if depth < 0:
                break
            if depth == 0 and found[1]:
                slot = f"{found[1]}@{self.number}:{self.at}"
                self.names = {**outer, found[1]: slot}
                body = self.expression()
                self.need(rf"for\s+{NAME}\s+in\b", "`for NAME in`")
                self.names = outer
                items = self._items()
                if self.sees(r"(?:for|if)\b"):
                    self.fail("a loop takes one `for` and no `if`; nest calls, as in all(all(... for j in) for i in)")
                return loop(slot, body, items)
        return self.expression()

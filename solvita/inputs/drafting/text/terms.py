"""The arithmetic that a statement writes: `2 * 10^5`, `a_i`, `min(n, m)`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

INDICES = ("i", "j", "k")


@dataclass(frozen=True)
class Term:
    op: str
    """`number`, `name`, `value`, an operator, or a function such as `abs`."""
    args: tuple["Term", ...] = ()
    """The operands, or the subscripts of a name or a value."""
    text: str = ""
    value: int = -1
    """Once a name is resolved: the place of its value among those of the input."""

    def parts(self) -> Iterator["Term"]:
        """Itself and all below it, but for subscripts."""
        yield self
        if self.op not in ("name", "value"):
            for arg in self.args:
                yield from arg.parts()

    @property
    def names(self) -> list["Term"]:
        return [part for part in self.parts() if part.op == "name"]

    @property
    def values(self) -> set[int]:
        return {part.value for part in self.parts() if part.op == "value"}

    @property
    def constant(self) -> bool:
        return all(part.op not in ("name", "value") for part in self.parts())

    @property
    def integer(self) -> int | None:
        """Its value, if it is written as a plain integer."""
        if self.op == "neg" and (inner := self.args[0].integer) is not None:
            return -inner
        return int(self.text) if self.op == "number" and self.text.isdigit() else None

    @property
    def is_index(self) -> bool:
        return self.op == "name" and self.text in INDICES and not self.args

    @property
    def key(self) -> str:
        """What a name is known by: `a` for `a_i`, and `x1` for `x_1` or `x_{i,1}`."""
        return self.text + "".join(arg.text or "_" for arg in self.args if not arg.is_index)

    def with_leaves(self, change: Callable[["Term"], "Term"]) -> "Term":
        if self.op in ("name", "value"):
            return change(self)
        return replace(self, args=tuple(arg.with_leaves(change) for arg in self.args))


@dataclass(frozen=True)
class ComparisonChain:
    left: Term
    op: str
    """`<`, `<=`, `==` or `!=`; or `in`, with a `set` on the right."""
    right: Term


def compare(left: Term, op: str, right: Term) -> ComparisonChain:
    if op in (">", ">="):
        return ComparisonChain(right, op.replace(">", "<"), left)
    return ComparisonChain(left, "==" if op == "=" else op, right)


def number(value: int | str) -> Term:
    text = str(value)
    return Term("neg", (number(text[1:]),)) if text.startswith("-") else Term("number", text=text)


def name(text: str, *subscripts: Term) -> Term:
    return Term("name", subscripts, text)


def plus(term: Term, amount: int) -> Term:
    """With the constants folded, so that `n - 1` plus one is `n`."""
    if term.integer is not None:
        return number(term.integer + amount)
    if term.op in ("+", "-") and (last := term.args[1].integer) is not None:
        return plus(term.args[0], amount + (last if term.op == "+" else -last))
    return Term("+" if amount > 0 else "-", (term, number(abs(amount)))) if amount else term

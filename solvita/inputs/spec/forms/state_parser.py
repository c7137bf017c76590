"""Parses the lines that keep a running state: `let`, assignments, `add` and `remove`."""

from solvita.inputs.spec.expressions import Expr, apply, name
from solvita.inputs.spec.model import Update
from solvita.inputs.spec.scanner import NAME, Scanner
from solvita.inputs.spec.scope import Scope

UPDATE = rf"(?:let|add|remove)\s+[^\s:,]|{NAME}\s*(?:\[.*\])?\s*[-+*]?=(?!=)"
_KEYWORDS = r"(?:repeat|if|tree|graph|require|total)\b"


def sees_update(scanner: Scanner) -> bool:
    return scanner.sees(UPDATE) and not scanner.sees(_KEYWORDS)


def parse_update(scanner: Scanner, scope: Scope) -> Update:
    keyword = scanner.take(r"(?:let|add|remove)(?=\s+[^-+*=\s]|\s+-[^=])")
    if keyword == "let":
        update = _let(scanner, scope)
    elif keyword:
        update = _list_change(scanner, scope, keyword)
    else:
        update = _assignment(scanner, scope)
    scanner.finish("an operator or the end of the line")
    return update


def _let(scanner: Scanner, scope: Scope) -> Update:
    label = scanner.need(NAME, "a name, as in `let stock = 0`")
    size = _index(scanner)
    scanner.need("=", "`=` and its first value")
    value = None if scanner.take(r"\[\s*\]|\{\s*\}") else scanner.expression()
    if size and not value:
        scanner.fail("give the first value of its entries, as in `let stock[n] = 0`")
    slot = scope.key(label)
    for env in (scope.lows, scope.highs):
        stand_in = (scope.trial(scanner, value, env) or 0) if value else []
        if size and isinstance(stand_in, list):
            scanner.fail("an entry is one value; to copy an array, write `let b = a`")
        env[slot] = [stand_in] if size else stand_in
    if value and value.op == "name" and value.value in scope.sources:
        scope.sources[slot] = scope.sources[value.value]
    scope.single[slot], scope.names[label] = scope.lows[slot], slot
    scope.states.add(slot)
    return Update("let", slot, value, size, scanner.text)


def _index(scanner: Scanner) -> Expr | None:
    if not scanner.take(r"\["):
        return None
    index = scanner.expression()
    scanner.need(r"\]", "`]`")
    return index


def _state(scanner: Scanner, scope: Scope) -> tuple[str, bool]:
    """The slot of the name that comes next, and whether it is a list."""
    label = scanner.need(NAME, "the name of a `let`")
    if scope.names.get(label) not in scope.states:
        scanner.fail(f"only a running state can change; start one before the `repeat` with `let {label} = ...`")
    return scope.names[label], isinstance(scope.lows[scope.names[label]], list)


def _list_change(scanner: Scanner, scope: Scope, keyword: str) -> Update:
    end = scanner.take(r"(?:first|last)(?=\s+from\b)") if keyword == "remove" else None
    if end in scope.names:
        scanner.at, end = scanner.at - len(end or ""), None
    value = None if end else scanner.expression()
    scanner.need(r"to\b" if keyword == "add" else r"from\b", "`to`" if keyword == "add" else "`from`")
    slot, is_list = _state(scanner, scope)
    if not is_list:
        scanner.fail("only a list takes `add` and `remove`; start one with `let open = []`, or use `+=` and `-=`")
    if value and isinstance(stand_in := scope.trial(scanner, value, scope.lows), list):
        scanner.fail(f"`{keyword}` takes one value at a time")
    if value and keyword == "add":
        scope.lows[slot], scope.highs[slot] = [stand_in or 0], [scope.trial(scanner, value, scope.highs) or 0]
        if value.op == "name" and value.value in scope.sources:
            scope.add_source(slot, scope.sources[value.value])
    if end:
        return Update("remove first" if end == "first" else "remove last", slot, None, None, scanner.text)
    return Update("add" if keyword == "add" else "remove", slot, value, None, scanner.text)


def _assignment(scanner: Scanner, scope: Scope) -> Update:
    (slot, is_list), index = _state(scanner, scope), _index(scanner)
    if is_list != bool(index):
        scanner.fail("a list changes with `add`, `remove` or `a[i] = ...`, and a single value with `=`, `+=` or `-=`")
    op, value = scanner.need(r"[-+*]?=", "`=`, `+=` or `-=`")[:-1], scanner.expression()
    if op:
        value = apply(op, apply("item", name(slot), index) if index else name(slot), value)
    if isinstance(scope.trial(scanner, value, scope.lows), list):
        scanner.fail("it gives an array where one value is kept; use sum(a), len(a) or a[i]")
    # One step is all that is known of how far a state goes.
    high = scope.trial(scanner, value, scope.highs)
    if isinstance(high, int) and isinstance(scope.highs[slot], int):
        scope.highs[slot] = max(scope.highs[slot], high)
    return Update("set", slot, value, index, scanner.text)

"""Joins the tokens of a formula into one: a name, a term, a series or a relation."""

from dataclasses import replace
from itertools import pairwise, product

from solvita.inputs.drafting.text.terms import ComparisonChain, Term, compare, name, number, plus
from solvita.inputs.drafting.text.tokens import Token

COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
FUNCTIONS = ("min", "max", "gcd", "sqrt", "abs", "len")
_ORDINALS = {"1": "first", "2": "second", "3": "third", "4": "fourth"}
_DEEPEST, _LONGEST_LIST = 8, 16
_END = Token("sign", "")


def with_formulas(tokens: list[Token]) -> list[Token]:
    return _relations(_terms(_series(_subscripts(_subscripts(tokens, braces=False), braces=True))))


class _TermParser:
    """Reads the longest term at a place. Each method leaves `at` where it was if it finds none."""

    def __init__(self, tokens: list[Token], at: int) -> None:
        self.tokens, self.at, self.depth = tokens, at, 0
        self.failed: set[int] = set()

    @property
    def next(self) -> Token:
        return self.tokens[self.at] if self.at < len(self.tokens) else _END

    def take(self, *signs: str) -> str:
        token = self.next
        if token.kind == "sign" and token.text in signs:
            self.at += 1
            return token.text
        return ""

    def sum(self) -> Term | None:
        term = self.product()
        while term and (op := self.take("+", "-")):
            if not (right := self.product()):
                self.at -= 1
                break
            term = Term(op, (term, right))
        return term

    def product(self) -> Term | None:
        term = self.power()
        while term:
            start, following = self.at, self.next
            implied = following.glued and (following.kind == "name" or following.text == "(")
            op = self.take("*", "/") or ("*" if implied else "")
            if not op or not (right := self.power()):
                self.at = start
                break
            term = Term(op, (term, right))
        return term

    def power(self) -> Term | None:
        base = self.atom()
        if base and self.take("^"):
            if exponent := self.atom():
                return Term("^", (base, exponent))
            self.at -= 1
        return base

    def atom(self) -> Term | None:
        start = self.at
        if self.depth >= _DEEPEST or start in self.failed:
            return None
        self.depth += 1
        term = self._atom()
        self.depth -= 1
        if not term:
            self.at = start
            self.failed.add(start)
        return term

    def listed(self, closing: str) -> tuple[Term, ...]:
        terms: list[Term] = []
        while term := self.sum():
            terms.append(term)
            if self.take(closing):
                return tuple(terms)
            if not self.take(","):
                break
        return ()

    def _atom(self) -> Term | None:
        token = self.next
        self.at += 1
        if token.kind == "number":
            digits, _, exponent = token.text.partition("e")
            power = Term("^", (number(10), number(exponent or 0)))
            return number(digits) if not exponent else power if digits == "1" else Term("*", (number(digits), power))
        if token.kind == "name":
            return token.term
        if token.kind == "series" and token.text == "+" and token.term:
            return Term("sum", (token.term,))
        if token.kind == "word" and token.text in FUNCTIONS:
            self.take("}")
            opening = self.take("(", "{")
            args = self.listed(")" if opening == "(" else "}") if opening else ()
            return Term("abs" if token.text == "len" else token.text, args) if args else None
        return self._after_sign(token.text) if token.kind == "sign" else None

    def _after_sign(self, sign: str) -> Term | None:
        if closing := {"(": ")", "{": "}", "|": "|"}.get(sign):
            if sign == "{" and self.next.text in FUNCTIONS and (function := self.atom()):
                self.take("}")
                return function
            inner = self.sum()
            if not inner or not self.take(closing):
                return None
            return Term("abs", (inner,)) if sign == "|" else inner
        if sign == "-":
            return (inner := self.power()) and Term("neg", (inner,))
        if sign == "frac":
            above, below = self.atom(), self.atom()
            return above and below and Term("/", (above, below))
        if sign == "∑":
            while self.take("_", "^"):
                self._skip_group()
            return (inner := self.product()) and Term("sum", (inner,))
        return None

    def _skip_group(self) -> None:
        if self.take("{"):
            while self.next is not _END and self.next.text != "}":
                self.at += 1
        self.at += 1


def _subscripts(tokens: list[Token], braces: bool) -> list[Token]:
    """Each name takes its subscripts: `a_i`, or with `braces` also `a_{i,k_i}` and `a[i][j]`."""
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        token, parser = tokens[at], _TermParser(tokens, at + 1)
        subscripts: tuple[Term, ...] = ()
        while token.kind == "name" and parser.next.glued:
            start = parser.at
            if parser.take("_") and parser.next.text != "{":
                more = tuple(filter(None, [parser.atom()]))
            elif braces and (opening := parser.take("{" if parser.at > start else "[")):
                more = parser.listed("}" if opening == "{" else "]")
            else:
                more = ()
            if not more:
                parser.at = start
                break
            subscripts += tuple(part for each in more for part in _indices_apart(each))
        joined.append(
            replace(token, term=name(token.text, *token.term.args, *subscripts)) if token.term and subscripts else token
        )
        at = parser.at
    return joined


def _indices_apart(subscript: Term) -> tuple[Term, ...]:
    """`a_{ij}` and `a_{i1}` have two subscripts."""
    if subscript.op == "name" and subscript.text == "ij":
        return name("i"), name("j")
    if subscript.op == "name" and subscript.text in ("i", "j") and subscript.args:
        return name(subscript.text), *subscript.args
    return (subscript,)


def _series(tokens: list[Token]) -> list[Token]:
    """`a_1, a_2, ..., a_n` becomes one token, and so does `a_1 < ... < a_n`."""
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        series, at = _series_at(tokens, at) or (tokens[at], at + 1)
        joined.append(series)
    return joined


def _series_at(tokens: list[Token], start: int) -> tuple[Token, int] | None:
    first = tokens[start].term
    if not first or not first.args:
        return None
    between, dots, last = ",", False, first
    for at in range(start + 1, min(len(tokens), start + _LONGEST_LIST)):
        token = tokens[at]
        if token.kind == "sign" and token.text in (",", "+", "...", *COMPARISONS):
            dots = dots or token.text == "..."
            between = between if token.text in (",", "...") else token.text
        elif token.term and token.term.args and token.text == first.text:
            if dots:
                last, end = _last_of_series(tokens, at, token.term)
                fixed = first.args[:-1] if len(first.args) > 1 else ()
                element = name(first.text, *fixed, name("j" if fixed else "i"))
                ends = (first.args[-1], last, *fixed)
                return replace(tokens[start], kind="series", text=between, term=element, ends=ends), end
        elif token.math or token.kind != "number":  # plain text has `ai, 1, ai, 2` for `a_{i,1}, a_{i,2}`
            return None
    return None


def _last_of_series(tokens: list[Token], at: int, term: Term) -> tuple[Term, int]:
    """The last subscript, and where the series ends. In plain text `an - 1` is `a_{n-1}`."""
    after = [*tokens[at + 1 : at + 4], _END, _END, _END]
    if not tokens[at].math and after[0].text in ("-", "+") and after[1].kind == "number" and after[1].text.isdigit():
        last, at = plus(term.args[-1], int(after[0].text + after[1].text)), at + 2
        after = [*tokens[at + 1 : at + 3], _END, _END]
    else:
        last = term.args[-1]
    further = after[1].term
    if after[0].text in (",", *COMPARISONS) and further and further.text == term.text and further.args:
        return further.args[-1], at + 3
    return last, at + 1


def _terms(tokens: list[Token]) -> list[Token]:
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        token, parser = tokens[at], _TermParser(tokens, at)
        # A hyphen after a word or a name is a dash, unless a number follows it.
        dash = token.text == "-" and not token.math and not _starts_negative(tokens, at)
        term = None if dash or token.kind == "quote" else parser.sum()
        if term is None:
            joined.append(replace(token, text="—") if dash and token.kind == "sign" else token)
        elif parser.take("th"):
            joined.append(Token("word", _ORDINALS.get(term.text, "i-th"), token.start))
        else:
            kind = token.kind if parser.at == at + 1 and token.kind == "name" else "term"
            joined.append(replace(token, kind=kind, term=term, text=term.text))
        at = max(parser.at if term else 0, at + 1)
    return joined


def _starts_negative(tokens: list[Token], at: int) -> bool:
    before = tokens[at - 1].text if at else ""
    return before in ("(", ",", ";", *COMPARISONS) or (at + 1 < len(tokens) and tokens[at + 1].kind == "number")


def _relations(tokens: list[Token]) -> list[Token]:
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        relation, at = (
            _tuples_at(tokens, at) or _membership_at(tokens, at) or _chain_at(tokens, at) or (tokens[at], at + 1)
        )
        joined.append(relation)
    return joined


def _list_at(tokens: list[Token], at: int) -> list[Token]:
    """Terms with commas between them."""
    found: list[Token] = []
    while at < len(tokens) and tokens[at].term and len(found) < _LONGEST_LIST:
        found.append(tokens[at])
        if _sign_at(tokens, at + 1) != ",":
            break
        at += 2
    return found


def _sign_at(tokens: list[Token], at: int) -> str:
    return tokens[at].text if at < len(tokens) and tokens[at].kind == "sign" else ""


def _term(token: Token) -> Term:
    return token.term or number(0)


def _tuples_at(tokens: list[Token], start: int) -> tuple[Token, int] | None:
    """`(x, y) != (1, 1)`."""
    left = _list_at(tokens, start + 1) if _sign_at(tokens, start) == "(" else []
    at = start + 2 * len(left)
    if len(left) < 2 or [_sign_at(tokens, at + step) for step in range(3)] != [")", "!=", "("]:
        return None
    right = _list_at(tokens, at + 3)
    end = at + 2 + 2 * len(right)
    if _sign_at(tokens, end) != ")":
        return None
    sides = [Term("tuple", tuple(map(_term, each))) for each in (left, right)]
    return Token("relation", "", tokens[start].start, comparisons=(ComparisonChain(sides[0], "!=", sides[1]),)), end + 1


def _membership_at(tokens: list[Token], start: int) -> tuple[Token, int] | None:
    """`x ∈ {0, 1}` or `x ∈ [1, n]`."""
    members = _list_at(tokens, start)
    at = start + 2 * len(members) - 1
    if not members or _sign_at(tokens, at) != "∈":
        return None
    opening, items = _sign_at(tokens, at + 1), tuple(map(_term, _list_at(tokens, at + 2)))
    end = at + 2 + 2 * len(items)
    brackets = opening + _sign_at(tokens, end - 1)
    if brackets == "{}":
        found = [ComparisonChain(_term(each), "in", Term("set", items)) for each in members]
    elif brackets == "[]" and len(items) == 2:
        found = [compare(_term(m), op, item) for m in members for op, item in zip((">=", "<="), items, strict=True)]
    else:
        return None
    return Token("relation", "", tokens[start].start, comparisons=tuple(found)), end


def _chain_at(tokens: list[Token], start: int) -> tuple[Token, int] | None:
    """`1 <= l <= r <= n`, where any link may be a list: `1 <= n, m <= 100`."""
    first = _list_at(tokens, start)
    if not first or (len(first) > 1 and any(_term(each).constant for each in first)):
        return None
    if len({_term(each) for each in first}) < len(first):
        return None
    links, ops, at = [first], list[str](), start + 2 * len(first) - 1
    while (op := _sign_at(tokens, at)) in COMPARISONS and (link := _list_at(tokens, at + 1)):
        ops.append(op)
        if not _is_one_link(tokens, at + 2 * len(link), links, ops, link):
            link = link[:1]
        links.append(link)
        at += 2 * len(link)
    if not ops or (len(first) > 1 and len(ops) > 1):
        return None
    found = [
        compare(_end(left, -1, op), op, _end(right, 0, op))
        for op, (lefts, rights) in zip(ops, pairwise(links), strict=True)
        for left, right in product(lefts, rights)
    ]
    for at_link, (op, (lefts, rights)) in enumerate(zip(ops, pairwise(links), strict=True)):
        # In `h = p_1 > ... > p_n`, h also bounds the rest.
        if op == "=" and not at_link and rights[0].kind == "series" and rights[0].text in COMPARISONS:
            found.append(compare(_term(lefts[0]), rights[0].text[0] + "=", _term(rights[0])))
    for each in (each for link in links for each in link if each.kind == "series" and each.text in COMPARISONS):
        element = _term(each)
        found.append(compare(element, each.text, replace(element, args=(plus(element.args[-1], 1),))))
    return Token("relation", "", tokens[start].start, comparisons=tuple(found)), at


def _end(token: Token, side: int, op: str) -> Term:
    """What a sign beside the token speaks of. Of a series, that is every element, unless the sign is `=`."""
    term = _term(token)
    return replace(term, args=(token.ends[abs(side)],)) if token.kind == "series" and op == "=" else term


def _is_one_link(tokens: list[Token], end: int, links: list[list[Token]], ops: list[str], link: list[Token]) -> bool:
    """Whether the commas in it list values that share their bounds, rather than start the next relation."""
    terms = [_term(each) for each in link]
    earlier = {_term(each) for each_link in links for each in each_link}
    if any(term.constant or term in earlier for term in terms) or ops[-1] in ("=", "!="):
        return False
    following = _sign_at(tokens, end)
    if following not in COMPARISONS:
        return len(ops) == 1 and following in (")", ";", ".", "")
    if following[0] != ops[-1][0]:
        return False
    if len(ops) == 1:
        return True
    beyond = _list_at(tokens, end + 1)
    alike = len({(term.op, len(term.args)) for term in terms}) == 1
    return alike and bool(beyond) and _sign_at(tokens, end + 2) not in COMPARISONS

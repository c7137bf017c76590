"""Runs the rules over sentences, and notes each sentence that they leave in doubt."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from solvita.inputs.drafting.grammar import Found, Matcher, compiled, openers
from solvita.inputs.drafting.outline import Fact, Line, Outline, Value, ValueKind
from solvita.inputs.drafting.text.sentences import Sentence
from solvita.inputs.drafting.text.terms import ComparisonChain, Term, compare
from solvita.inputs.drafting.text.tokens import Token, word_set
from solvita.inputs.drafting.warning_words import DESCRIPTIVE, is_filler, is_mild, warns

MOST_VALUES, MOST_FACTS = 40, 200
Action = Callable[["Reader", Found], bool]


@dataclass(frozen=True)
class GrammarRule:
    pattern: str
    action: Action


RULES: list[GrammarRule] = []


def rule(*patterns: str) -> Callable[[Action], Action]:
    """Adds a rule. Its function says whether it took the phrase; if not, shorter matches are tried."""

    def add(action: Action) -> Action:
        RULES.extend(GrammarRule(pattern, action) for pattern in patterns)
        _rules_for.cache_clear()
        return action

    return add


@cache
def _rules_for(label: str) -> list[int]:
    return [at for at, each in enumerate(RULES) if label in openers(compiled(each.pattern))]


class Reader:
    def __init__(self, outline: Outline, sentences: Iterable[Sentence]) -> None:
        self.outline = outline
        self.bounded = {key for sentence in sentences for key in _bounded_in(sentence)}
        """The names that some relation speaks of."""
        self.bounded_here: set[str] = set()
        self.sentence = Sentence("", [], {})
        self.subject: list[Value] = []
        """What "it" or "they" would mean here."""
        self.of_length = False
        """Whether that is the length of those values."""
        self.layout_known = False
        self.declaring = False
        """Whether this sentence says what a line holds."""
        self.restating = False
        """Whether it may say again, with names, what was said without them."""
        self.explains = False
        """Whether it says what values mean, so that its other words need not be understood."""
        self.restricts = False
        """Whether a rule found a restriction in it."""
        self.conditional = False
        """Whether what it says holds only sometimes."""
        self.subject_here = False
        self.doubted = False
        self.in_aside = False
        self.left: list[Token] = []
        """The tokens of this clause that no rule has taken."""
        self.left_before = 0
        """How many of those came before the last value was declared."""
        self.taken_to = 0
        """Where the last phrase that a rule took ends."""

    @property
    def line(self) -> Line | None:
        return self.outline.lines[-1] if self.outline.lines else None

    @property
    def declared_here(self) -> list[Value]:
        return [value for value in self.outline.values if value.sentence is self.sentence]

    def read(self, sentence: Sentence) -> None:
        self.sentence, self.bounded_here = sentence, _bounded_in(sentence)
        self.declaring = self.restating = self.explains = self.conditional = self.of_length = False
        self.restricts = self.subject_here = self.doubted = False
        if (
            len(self.outline.values) > MOST_VALUES
            or len(self.outline.facts) > MOST_FACTS
            or len(self.outline.lines) > MOST_VALUES
        ):
            self.outline.unread.append(sentence)
            return
        left = self._clause(sentence.tokens, sentence.asides)
        self._name_from_bounds()
        if sentence.doubtful or not self._harmless(left):
            self.outline.unread.append(sentence)

    def new_line(self, rows: Term | None = None, repeated: bool = False) -> Line:
        self.outline.lines.append(Line(self.sentence, rows, repeated or rows is not None))
        return self.outline.lines[-1]

    def declare(self, kind: ValueKind, name: Term | None = None) -> Value:
        value = Value(len(self.outline.values), kind, self.sentence, name.key if name else "")
        self.outline.values.append(value)
        (self.line or self.new_line()).kinds[-1].append(value)
        value.indexed = bool(name and any(each.is_index for each in name.args))
        self.speak_of([value])
        self.left_before = len(self.left)
        return value

    def speak_of(self, values: list[Value], of_length: bool = False) -> None:
        self.subject, self.of_length, self.subject_here = values, of_length, True

    @property
    def in_gloss(self) -> bool:
        """Whether the sentence has gone on to say what the values that it declared mean."""
        return bool(self.declared_here) and any(token.text in _STARTS_GLOSS for token in self.left[self.left_before :])

    @property
    def guarantees(self) -> bool:
        return any(token.text in ("guaranteed", "guarantee", "assume", "constraint") for token in self.sentence.tokens)

    def state(self, left: Term, op: str, right: Term) -> None:
        self.restricts = True
        self.outline.facts.append(Fact(compare(left, op, right), self.sentence, len(self.outline.values)))

    def starts_phrase(self, found: Found) -> bool:
        """Whether nothing that was not understood leads up to it, as "the number of ones in" might to "s is even"."""
        return found.start == self.taken_to or found.before in _JOINERS

    def _clause(self, tokens: list[Token], asides: dict[int, list[list[Token]]]) -> list[Token]:
        matcher, at = Matcher(tokens), 0
        self.left, self.taken_to = [], 0
        self._asides(asides.get(0, []))
        while at < len(tokens):
            if (end := self._apply_a_rule(matcher, at)) is None:
                self._leave(tokens[at])
                end = at + 1
            else:
                self.taken_to = end
            self._asides([aside for place in range(at + 1, end + 1) for aside in asides.get(place, ())])
            at = end
        return self.left

    def _leave(self, token: Token) -> None:
        """The gloss on a single value defines it, as "the number of equal pairs" does, and seldom restricts it."""
        bounded = self.in_gloss and all(value.key in self.bounded_here for value in self.declared_here)
        if warns(token):
            single = bounded and not any(map(self.outline.is_many, self.declared_here))
            self.doubted |= not ((single and is_mild(token)) or (bounded and token.text in DESCRIPTIVE))
        elif self.declaring and token.term and token.term.constant and token.text not in ("0", "1"):
            self.doubted |= not bounded
        self.left.append(token)

    def _asides(self, asides: list[list[Token]]) -> None:
        if not asides:
            return
        saved = self.left, self.taken_to, self.conditional, self.explains
        self.in_aside, self.conditional = True, self.conditional and not self.declaring
        for aside in asides:
            left = _before_gloss(self._clause(aside, {}))
            # Beside a relation, what is left may be a part of its formula.
            self.doubted |= any(each.kind == "relation" for each in aside) and any(each.term for each in left)
        self.in_aside = False
        self.left, self.taken_to, self.conditional, self.explains = saved

    def _apply_a_rule(self, matcher: Matcher, at: int) -> int | None:
        candidates = {each for label in matcher.labels[at] if label for each in _rules_for(label)}
        matches = [
            (-end, each, captures)
            for each in candidates
            if matcher.may_match(compiled(RULES[each].pattern))
            for end, captures in matcher.ends(compiled(RULES[each].pattern), at).items()
            if end > at
        ]
        for negated_end, each, captures in sorted(matches):
            saved = self.restricts, self.subject, self.of_length, self.subject_here
            if RULES[each].action(self, Found(matcher.tokens, at, -negated_end, captures)):
                return -negated_end
            self.restricts, self.subject, self.of_length, self.subject_here = saved
        return None

    def _name_from_bounds(self) -> None:
        """In "n integers (1 <= a_i <= 9)" only the bounds give the name."""
        nameless = [value for value in self.line.values if not value.key] if self.line else []
        facts = [fact.comparison for fact in self.outline.facts if fact.sentence is self.sentence]
        names = [each for each in compared_names(facts) if not any(arg.args for arg in each.args)]
        free = list(dict.fromkeys(each.key for each in names if not (self.outline.named(each) or each.is_index)))
        if len(free) == len(nameless) or (len(free) == 1 and len({value.kind for value in nameless}) == 1):
            for at, value in enumerate(nameless):
                value.key = free[min(at, len(free) - 1)]

    def _harmless(self, left: list[Token]) -> bool:
        if self.doubted or self.declaring:
            return not self.doubted
        if self.restricts:
            return all(map(is_filler, _before_gloss(left)))
        if self.guarantees and not self.explains:
            return False
        return self.explains or all(map(is_filler, left))


_STARTS_GLOSS = word_set("— where denoting representing describing meaning indicating of : which the")
_JOINERS = word_set(", ; : — that and where also but moreover here guaranteed")


def _before_gloss(tokens: list[Token]) -> list[Token]:
    return list(takewhile(lambda token: token.text not in ("—", "where", "denoting", "representing"), tokens))


def _bounded_in(sentence: Sentence) -> set[str]:
    return {name.key for token in sentence.all_tokens for name in compared_names(token.comparisons)}


def compared_names(comparisons: Iterable[ComparisonChain]) -> list[Term]:
    return [name for each in comparisons for side in (each.left, each.right) for name in side.names]

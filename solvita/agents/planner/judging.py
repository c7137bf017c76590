"""How a plan changes the judging of answers. It may tighten freely, but must quote the statement to loosen."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from solvita.agents.planner.plan import AnswerRules, Rule
from solvita.problem.model import Comparison, Judging
from solvita.problem.wording.allowances import allowed_error, allows_any_case, allows_several_answers
from solvita.problem.wording.judging_rules import rule_source
from solvita.problem.wording.letter_case import freed_words
from solvita.problem.wording.output_part import output_part, sentence_of
from solvita.problem.wording.sentences import quoted_sentences

_NAMES: dict[Rule, str] = {
    "tolerance": "a tolerance",
    "ignore_case": "any letter case",
    "several_answers": "several answers",
}


class CheckedRules(NamedTuple):
    judging: Judging
    refusals: dict[Rule, str]
    """Why each rule that was asked for in vain was refused."""


@lru_cache(maxsize=64)
def rule_on(statement: str, read: Judging, asked: AnswerRules) -> CheckedRules:
    """`read` is what the statement's wording gave, or the official rules."""
    if read.official:
        return CheckedRules(read, _refused_by_official_rules(read, asked))
    found = {quote: quoted_sentences(statement, quote) for quote in asked.quotes}
    quoted = [sentence for sentences in found.values() for sentence in sentences]
    refusals: dict[Rule, str] = {}
    granted: dict[Rule, str] = {}

    def refuse(rule: Rule, why: str = "") -> None:
        if missing := [quote for quote, sentences in found.items() if not sentences]:
            why = why or f'the statement has no such sentence as "{missing[0][:200]}"'
        why = why or (f"no quoted sentence allows {_NAMES[rule]}" if quoted else "no sentence was quoted for it")
        refusals[rule] = f"`{rule}` was refused: {why}. Copy into `quotes` the statement's sentence that allows it."

    def switch(rule: Rule, before: bool, allows: Callable[[str], bool]) -> bool:
        if rule in asked.drop:
            return False
        if before or not getattr(asked, rule):
            return before
        if sentence := next(filter(allows, quoted), None):
            granted[rule] = sentence
        else:
            refuse(rule)
        return bool(sentence)

    comparison = read.comparison
    if "tolerance" in asked.drop:
        comparison = comparison.model_copy(update={"absolute": None, "relative": None})
    elif asked.tolerance:
        errors = {sentence: error for sentence in quoted if (error := allowed_error(sentence))}
        if enough := [sentence for sentence, error in errors.items() if _largest(*error) >= asked.tolerance]:
            comparison = _within(comparison, asked.tolerance, *errors[enough[0]])
            granted["tolerance"] = enough[0]
        elif asked.tolerance <= _largest(comparison.absolute, comparison.relative):
            comparison = _within(comparison, asked.tolerance, comparison.absolute, comparison.relative)
        else:
            most = max((_largest(*error) for error in errors.values()), default=0)
            refuse("tolerance", f"the quote allows an error of {most:g}, not {asked.tolerance:g}" if most else "")
    ignore_case = switch("ignore_case", comparison.ignore_case, allows_any_case)
    words = comparison.any_case_words if ignore_case else ()
    if "ignore_case" in granted:
        words = freed_words([sentence_of(granted["ignore_case"])], output_part(statement))
    changes = {
        "comparison": comparison.model_copy(update={"ignore_case": ignore_case, "any_case_words": words}),
        "several_answers": switch("several_answers", read.several_answers, allows_several_answers),
        "interactive": read.interactive or asked.interactive,
    }
    ruled = read.overruled(*asked.drop, *granted, **changes)
    sources = (*ruled.sources, *(rule_source(rule, sentence) for rule, sentence in granted.items()))
    return CheckedRules(ruled.model_copy(update={"sources": sources}), refusals)


def amended_rules(
    statement: str, old: AnswerRules, quotes: Sequence[str], given: Mapping[str, float | None]
) -> AnswerRules:
    """`given` has fields of AnswerRules. None leaves one as it was, so here false and zero are meant, and drop it."""
    said = {name: value for name, value in given.items() if value is not None}
    drop = tuple(rule for rule in _NAMES if (not said[rule] if rule in said else rule in old.drop))
    # An earlier misquote has had its remark, and must not be blamed for a later refusal.
    earlier = (quote for quote in old.quotes if quoted_sentences(statement, quote))
    return old.model_copy(update={**said, "drop": drop, "quotes": tuple(dict.fromkeys([*quotes, *earlier]))})


def dropped(read: Judging, ruled: Judging) -> list[str]:
    """The name of each allowance that the wording gave and a plan took away."""
    return [_NAMES[rule] for rule in _NAMES if rule in _allowances(read) - _allowances(ruled)]


def _refused_by_official_rules(official: Judging, asked: AnswerRules) -> dict[Rule, str]:
    allowed = _allowances(official)
    changed = [rule for rule in _NAMES if (rule in asked.drop if rule in allowed else getattr(asked, rule))]
    # The problem's own checker or interactor decides all three.
    if official.checker or official.interactor:
        changed = [rule for rule in changed if rule in asked.drop]
    return {rule: f"`{rule}` was not changed: this problem's rules are official." for rule in changed}


def _allowances(judging: Judging) -> set[Rule]:
    held: dict[Rule, object] = {
        "tolerance": judging.comparison.absolute or judging.comparison.relative,
        "ignore_case": judging.comparison.ignore_case,
        "several_answers": judging.several_answers,
    }
    return {rule for rule, value in held.items() if value}


def _largest(absolute: float | None, relative: float | None) -> float:
    return max(absolute or 0, relative or 0)


def _within(comparison: Comparison, tolerance: float, absolute: float | None, relative: float | None) -> Comparison:
    """Only the kinds of error that are allowed, and no more of either than is allowed."""
    bounds = {"absolute": absolute, "relative": relative}
    return comparison.model_copy(update={kind: most and min(most, tolerance) for kind, most in bounds.items()})

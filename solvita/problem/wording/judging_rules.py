"""Reads how a problem is judged from the words of its statement, and says the rules again for people."""

from collections.abc import Iterable

from solvita.problem.model import Comparison, Judging, RuleName, RuleSource, Test
from solvita.problem.wording.letter_case import freed_words, grants_any_case
from solvita.problem.wording.output_part import output_part
from solvita.problem.wording.several_answers import several_answers_in
from solvita.problem.wording.streams import interaction_in, named_file
from solvita.problem.wording.tolerance import tolerance_in

_LONGEST_QUOTE = 400
_RULE_NAMES: dict[RuleName, str] = {
    "several_answers": "Several answers",
    "ignore_case": "Any letter case",
    "tolerance": "The tolerance",
    "interactive": "Interaction",
    "input_file": "The input file",
    "output_file": "The output file",
}


def judging_from_statement(statement: str, samples: Iterable[Test] = ()) -> Judging:
    part = output_part(statement)
    interaction = interaction_in(statement)
    # In a dialogue, it is the interactor that knows which answers are right.
    several = None if interaction else several_answers_in(part)
    grants = list(filter(grants_any_case, part))
    tolerance, tolerant = tolerance_in(part, [sample.output for sample in samples if sample.output])
    reads, writes = named_file(statement, "input"), named_file(statement, "output")
    sentences: dict[RuleName, str | None] = {
        "several_answers": several.written if several else None,
        "ignore_case": grants[0].written if grants else None,
        "tolerance": tolerant.written if tolerant else None,
        "interactive": interaction,
        "input_file": reads[1] if reads else None,
        "output_file": writes[1] if writes else None,
    }
    return Judging(
        comparison=Comparison(
            ignore_case=bool(grants),
            any_case_words=freed_words(grants, part) if grants else (),
            absolute=tolerance.absolute,
            relative=tolerance.relative,
        ),
        several_answers=bool(several),
        interactive=bool(interaction),
        input_file=reads[0] if reads else None,
        output_file=writes[0] if writes else None,
        sources=tuple(rule_source(rule, sentence) for rule, sentence in sentences.items() if sentence),
    )


def rule_source(rule: RuleName, sentence: str) -> RuleSource:
    """A very long sentence loses its middle: a rule is most often at the start or at the end."""
    half = _LONGEST_QUOTE // 2
    short = sentence if len(sentence) <= _LONGEST_QUOTE else f"{sentence[:half]} … {sentence[-half:]}"
    return RuleSource(rule=rule, sentence=short)


def describe(judging: Judging) -> str:
    """One line for people: the rules, and the sentence that each came from."""
    return ". ".join(filter(None, [describe_rules(judging), " ".join(describe_sources(judging))]))


def describe_sources(judging: Judging) -> list[str]:
    return [f"{_RULE_NAMES[each.rule]}, from: “{each.sentence}”" for each in judging.sources]


def describe_rules(judging: Judging) -> str:
    if judging.interactive:
        parts = ["interactive, " + ("with its interactor" if judging.interactor else "needs an interactor")]
    elif judging.checker:
        parts = ["judged by its checker"]
    else:
        rules = judging.comparison
        parts = [f"tokens compared {_letter_case(rules)}"]
        bounds = (("absolute", rules.absolute), ("relative", rules.relative))
        if errors := [f"{kind} error {bound:g}" for kind, bound in bounds if bound is not None]:
            parts.append("reals within " + " or ".join(errors).replace("e-0", "e-"))
        if rules.exact_spaces:
            parts.append("spaces must match")
        if judging.several_answers:
            parts.append("several answers may be right, which needs a checker")
    files = (("reads", judging.input_file), ("writes", judging.output_file))
    parts += [f"{verb} {name}" for verb, name in files if name]
    return "; ".join(parts) + ("" if judging.official else " (as the statement reads)")


def _letter_case(rules: Comparison) -> str:
    if rules.ignore_case and rules.any_case_words:
        return f"with letter case, but {', '.join(rules.any_case_words).upper()} in any letter case"
    return "in any letter case" if rules.ignore_case else "with letter case"

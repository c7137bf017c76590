"""Bounds, in signs and in words, and limits on sums."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.reader import Reader, compared_names, rule
from solvita.inputs.drafting.rules.subjects import Subject, singular, subject_of
from solvita.inputs.drafting.text.terms import ComparisonChain, Term, number
from solvita.inputs.drafting.warning_words import is_filler, warns

phrase(
    "over_cases",
    "[,] (over | across | by | in | for | among | of | on | from | through | throughout) [all | every | the] [of] [the]"
    " [given] [TERM]"
    " ((<case> | NOUN) [[of] input data] | input data) [<in_input> | in (a | one | each) [single]"
    " (test | input | file)]"
    " [,]"
    " | <in_input> | in (a | one) [single] (test | input | file) [file]",
)
phrase(
    "for_all",
    "[,] for (all | each | every | any) [valid] (RELATION | NAME [<and> NAME]"
    " [from TERM to TERM | such that RELATION])"
    " | [,] if RELATION",
)


@rule(
    "[[<things>] (satisfying | satisfies | satisfy) | such that] relation:RELATION [holds] [<for_all> | <over_cases>]"
)
def relation(reader: Reader, found: Found) -> bool:
    comparisons = found["relation"][0].comparisons
    following = found.clause[found.end].text if found.end < len(found.clause) else ""
    if (
        reader.conditional
        or "or" in (found.before, following)
        or following in ("if", "when", "means")
        or _is_conditional(reader, found)
    ):
        return False
    if not (reader.in_aside or reader.declaring or reader.layout_known or all(map(is_filler, reader.left))):
        return False  # as in "there is an index with a_i > 5"
    if (
        not reader.in_aside
        and ((any(map(warns, reader.left)) and not reader.declaring) or found.before in ("name", "term"))
        and found.start != reader.taken_to
    ):
        return False
    bare_aside = reader.in_aside and all(
        each.kind == "relation" or each.text in (",", ";", "and") for each in found.clause
    )
    stated = bare_aside or (not reader.in_aside and (reader.layout_known or reader.guarantees))
    if not stated and all(each.op == "==" for each in comparisons):
        return False
    for each in comparisons:
        reader.state(each.left, each.op, each.right)
    return True


def _is_conditional(reader: Reader, found: Found) -> bool:
    """ "If i != j" only says which elements are meant."""
    after_if = found.clause[found.end - 1].comparisons if "if" in found.words else ()
    return not all(each.is_index for each in compared_names(after_if))


@rule("[either] options:(RELATION ([,] or RELATION)+)")
def alternatives(reader: Reader, found: Found) -> bool:
    """ "x = -1 or 1 <= x <= n"."""
    options = [_option(token.comparisons) for token in found["options"] if token.kind == "relation"]
    subjects = {option[0] for option in options if option}
    if None in options or len(subjects) != 1 or reader.conditional:
        return False
    reader.state(subjects.pop(), "in", Term("set", tuple(option[1] for option in options if option)))
    return True


def _option(comparisons: tuple[ComparisonChain, ...]) -> tuple[Term, Term] | None:
    first, last = comparisons[0], comparisons[-1]
    if len(comparisons) == 1 and first.op == "==":
        return first.left, first.right
    if len(comparisons) == 2 and first.op == last.op == "<=" and first.right == last.left:
        return first.right, Term("range", (first.left, last.right))
    return None


phrase("by_magnitude", "(by | in) [their | its | the] (absolute value | absolute values | magnitude | modulus)")
phrase("unit", "<characters> [long]")


def _numbers(reader: Reader, found: Found) -> Subject | None:
    subject = subject_of(reader, found)
    if subject and subject.nouns & {"character", "letter", "symbol", "digit"} and not subject.measured:
        return None
    if subject and not subject.named and not found.words & {"input"}:
        # "The coordinates are at most 100" is not about a value that has bounds of its own.
        subject = subject._replace(values=[v for v in subject.values if v.key not in reader.bounded] or subject.values)
    return subject and subject._replace(measured=subject.measured or bool(found["magnitude"]))


@rule(
    "[who:<subject>] [<is> [an] (integer | integers)] [,] (most:<at_most> | below:<below> | least:<at_least>"
    " | above:<above>) limit:TERM"
    " [<unit>] [magnitude:<by_magnitude>]",
    "(with | of) who:<measure> (most:<at_most> | below:<below>) limit:TERM",
)
def bound_in_words(reader: Reader, found: Found) -> bool:
    limit = found.term("limit")
    following = found.clause[found.end] if found.end < len(found.clause) else None
    if following and following.kind == "word" and following.text not in ("and", "each", "inclusive", "but", "in"):
        return False  # "at most two edges" counts something else
    if not limit or not (subject := _numbers(reader, found)):
        return False
    op = next(op for label, op in (("most", "<="), ("below", "<"), ("least", ">="), ("above", ">")) if found[label])
    for term in subject.terms:
        reader.state(term, op, limit)
    return True


@rule(
    "[who:<subject>] [<is> [a | an] [integer | integers | number | numbers] | lies | lie | ranges | range | can vary"
    " | varies | ranging]"
    " <range> [<unit> | digits] [<inclusive>]",
    "who:<subject> <is> low:TERM or-more high:TERM or-less",
)
def range_in_words(reader: Reader, found: Found) -> bool:
    low, high = found.term("low"), found.term("high")
    verb = found.words & {"is", "are", "be", "lies", "lie", "ranges", "range", "vary", "varies", "each"}
    if not low or not high or (found["who"] and not verb) or not (subject := _numbers(reader, found)):
        return False
    for term in subject.terms:
        reader.state(low, "<=", term)
        reader.state(term, "<=", high)
    return True


@rule(
    "[who:<subject>] (<is> [either] [equal to] | [either] equals [to] | can be"
    " | <is> one of [the] [following] [numbers | values] [:]) [either]"
    " options:(NUMBER ((, | or | , or) [equals] [to] NUMBER)+)"
)
def one_of_numbers(reader: Reader, found: Found) -> bool:
    if not found.words & {"or", "of"} or not (subject := subject_of(reader, found)):
        return False
    for value in subject.values:
        if value.is_text:
            value.letters += "".join(term.text for term in found.terms("options"))
        else:
            reader.state(value.term, "in", Term("set", tuple(found.terms("options"))))
    return True


@rule("[who:<subject>] <is> [a | an] [strictly] sign:(positive | non-negative | nonnegative) [integer | integers]")
def sign(reader: Reader, found: Found) -> bool:
    if not (subject := subject_of(reader, found)):
        return False
    for term in subject.terms:
        reader.state(number(0), "<" if "positive" in found.words else "<=", term)
    return True


@rule("who:<subject> <is> [a | an] (integer | integers) [numbers]")
def integers(reader: Reader, found: Found) -> bool:
    subject = subject_of(reader, found)
    for value in subject.values if subject else ():
        value.kind = "int" if value.kind == "unknown" else value.kind
    return subject is not None or reader.starts_phrase(found)


phrase(
    "sum_of", "[the] (sum | sums | total [sum | value | amount]) [of] [all] [the] [values | value | numbers] [of] [all]"
)
phrase("limit", "(<at_most> | [<is>] <= | below:<below> | equals:(<is> [equal to | exactly] | equals [to])) limit:TERM")


@rule(
    "[<over_cases>] <sum_of> summed:(TERM | SERIES) [values] [<over_cases>]"
    " (<and> [<sum_of>] summed:TERM [<over_cases>])*"
    " [both | each] [<at_least> least:TERM and] <limit> [<over_cases>]"
)
def total(reader: Reader, found: Found) -> bool:
    limit = found.term("limit")
    if not limit or reader.conditional:
        return False
    for term in found.terms("summed"):
        if least := found.term("least"):
            reader.state(least, "<=", Term("sum", (term,)))
        reader.state(Term("sum", (term,)), "<" if found["below"] else "=" if found["equals"] else "<=", limit)
    return True


@rule(
    "[the] (total (number | amount) | sum of [the] (numbers | number | lengths | sizes) | total (length | size)) of"
    " [<each>] [given] what:NOUN [<over_cases>] <limit> [<over_cases>]"
)
def total_by_noun(reader: Reader, found: Found) -> bool:
    """ "The total number of monsters", where some line holds only "the number of monsters"."""
    noun, limit = singular(found["what"][0].text), found.term("limit")
    outline = reader.outline
    counts = [
        line.values[0]
        for line in outline.lines[1:]
        if len(line.values) == 1 and line.values[0].kind == "int" and not line.values[0].is_array
        if noun in {singular(token.text) for token in line.values[0].sentence.tokens}
    ]
    if len(counts) != 1 or not limit or found["equals"] or reader.conditional:
        return False
    reader.state(Term("sum", (counts[0].term,)), "<" if found["below"] else "<=", limit)
    return True


@rule(
    "[the] (sum of [the | all] [string] (lengths | length) [names:NAME] | (total | summary | overall | combined)"
    " (length | lengths | size | number of <characters>))"
    " [of [<each>] [the] [TERM] [given | input] [NOUN] [NOUN] [names:<names>]] [<over_cases>] [<over_cases>] <limit>"
    " [<characters>] [<over_cases>]"
)
def total_length(reader: Reader, found: Found) -> bool:
    limit = found.term("limit")
    named = [value for name in found.terms("names") if (value := reader.outline.named(name))]
    strings = [value for value in named if value.kind == "string"]
    if reader.line and not reader.line.values and reader.line.repeated and not reader.layout_known:
        reader.declare("string")
    strings = strings or [value for value in reader.outline.values if value.kind == "string"]
    if not limit or not strings or found.words & {"array", "arrays"} or found["equals"]:
        return False
    summed = Term("abs", (strings[0].term,))
    for value in strings[1:]:
        summed = Term("+", (summed, Term("abs", (value.term,))))
    reader.state(Term("sum", (summed,)), "<" if found["below"] else "<=", limit)
    return True

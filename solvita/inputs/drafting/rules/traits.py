"""What else is promised of values: that they are distinct, sorted, even, a permutation."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.outline import Value
from solvita.inputs.drafting.reader import Reader, rule
from solvita.inputs.drafting.rules.subjects import Subject, singular, subject_of
from solvita.inputs.drafting.text.terms import Term, number
from solvita.inputs.drafting.text.tokens import word_set

_WHOLE_ROWS = word_set("point pair cell segment edge position location coordinate line triple interval")
phrase("distinct", "[pairwise | mutually] (distinct | different | unique) [from each other]")


def _many(reader: Reader, subject: Subject | None) -> list[Value]:
    return [value for value in subject.values if reader.outline.is_many(value)] if subject else []


@rule(
    "[who:<subject>] <is> <distinct> [integers | numbers]",
    "(no | there are no) two who:<things> (<is> (equal | the same | identical) | coincide)",
    "no two who:NOUN (<is> [located | situated] (at | in | on) | share | have | occupy) the same"
    " place:(point | position | location | place | coordinates | cell | spot)",
    "no who:NOUN (coincide | (appears | occurs | is listed | is given) (twice | more than once))",
)
def distinct(reader: Reader, found: Found) -> bool:
    subject = subject_of(reader, found)
    if not subject:
        subject = _last_rows(reader, found)
    if not subject:
        return False
    values, many = subject.values, _many(reader, subject)
    line = reader.outline.line_of(values[0])
    if len(many) == 1 and (len(values) == 1 or not subject.named):
        many[0].traits["distinct"] = reader.sentence
    elif subject.named and len(values) > 1 and not any(value.is_array for value in values) and "all" not in found.words:
        for at, value in enumerate(values):
            for other in values[:at]:
                reader.state(other.term, "!=", value.term)
    elif line and many == line.values and len(many) == 2 and (subject.nouns & _WHOLE_ROWS or found["place"]):
        line.distinct = reader.sentence
    else:
        return False
    return True


def _last_rows(reader: Reader, found: Found) -> Subject | None:
    """ "No two points coincide", where the only rows were not called points."""
    rows = [line for line in reader.outline.lines if line.values and reader.outline.is_many(line.values[0])]
    nouns = frozenset(singular(token.text) for token in found["who"] if token.kind == "word")
    if len(rows) != 1 or not (nouns & _WHOLE_ROWS or found["place"]) or not reader.starts_phrase(found):
        return None
    reader.restricts = True
    return None if reader.conditional else Subject(rows[0].values, nouns=nouns)


phrase(
    "direction",
    "increasing | ascending | decreasing | descending | non-decreasing | non-increasing | nondecreasing"
    " | nonincreasing | non-descending",
)
_ORDERS = {
    "increasing": "increasing ascending increase",
    "decreasing": "decreasing descending decrease",
    "sorted": "non-decreasing nondecreasing non-descending",
    "nonincreasing": "non-increasing nonincreasing",
}


@rule(
    "[who:<subject>] [<is> | follow | go] [given | listed | sorted | ordered] in [the | an | a] [strictly]"
    " <direction> order",
    "[who:<subject>] [<is> | follow | go] [given | listed | sorted] in [the] order of [strict] <direction>",
    "who:<subject> (<is> [strictly] <direction> | strictly (increase | decrease))",
)
def ordered(reader: Reader, found: Found) -> bool:
    many = _many(reader, subject_of(reader, found))
    if len(many) != 1:
        return False
    order = next(order for order, words in _ORDERS.items() if found.words & set(words.split()))
    many[0].traits[order] = reader.sentence
    if not found.words & {"strictly", "strict"} and order in ("increasing", "decreasing"):
        many[0].traits["loosely"] = reader.sentence
    return True


@rule(
    "[who:<subject>] <is> [a | an] trait:(even | odd | prime | primes | non-zero | nonzero)"
    " [number | integer | numbers]"
)
def parity(reader: Reader, found: Found) -> bool:
    subject = subject_of(reader, found)
    if not subject or not (subject.named or len(subject.values) == 1):
        return False
    trait = found["trait"][0].text.replace("-", "").removesuffix("s")
    for value, term in zip(subject.values, subject.terms, strict=True):
        if not value.is_text:
            value.traits[trait] = reader.sentence
        elif trait in ("even", "odd"):
            reader.state(Term("%", (term, number(2))), "=", number(int(trait == "odd")))
    return True


@rule("[who:<subject>] <is> [a] (power | powers) of base:(two | NUMBER)")
def power(reader: Reader, found: Found) -> bool:
    subject, base = subject_of(reader, found), found.term("base")
    if not subject or not base or not base.integer or subject.measured or any(each.is_text for each in subject.values):
        return False
    for value in subject.values:
        value.traits[f"power of {base.integer}"] = reader.sentence
    return True


@rule("who:TERM <is> (divisible by | a multiple of) divisor:TERM")
def divisible(reader: Reader, found: Found) -> bool:
    term, divisor = found.term("who"), found.term("divisor")
    if not term or not divisor or reader.conditional or not reader.starts_phrase(found):
        return False
    reader.state(Term("%", (term, divisor)), "=", number(0))
    return True


phrase(
    "of_1_to_n",
    "of [the] [integers | numbers] (from NUMBER to TERM | NUMBER (to | through) TERM) | of (length | size) TERM"
    " | of TERM (elements | integers | numbers)",
)


@rule(
    "[who:<subject>] (<is> | form | forms) a [valid] permutation [<of_1_to_n>]",
    "[the | a] [elements of [the | a]] [given | initial] permutation [NAME] [<of_1_to_n>]",
)
def permutation(reader: Reader, found: Found) -> bool:
    if found.words & {"is", "are", "form", "forms"}:
        arrays = _many(reader, subject_of(reader, found))
    else:
        arrays = [value for value in reader.declared_here if value.is_array][-1:]
    for value in arrays:
        value.traits["permutation"] = reader.sentence
    return bool(arrays)


@rule("[the] (length | size | number of elements) (of | in) [the | a] [given] permutation [NAME]")
def size_of_permutation(reader: Reader, found: Found) -> bool:
    return reader.declaring and bool(reader.declared_here)

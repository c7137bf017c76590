"""What a line holds: "two integers n and m", "n distinct integers a_1, ..., a_n", "a string s"."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.outline import Value, ValueKind
from solvita.inputs.drafting.reader import Reader, compared_names, rule
from solvita.inputs.drafting.text.terms import Term, number, plus
from solvita.inputs.drafting.text.tokens import Token, word_set

phrase(
    "adjective",
    "space-separated | (space | single-space) (separated | delimited) | space-delimited | positive | non-negative"
    " | nonnegative | non-zero | nonzero | [pairwise] (distinct | different | unique) | even | odd | prime | natural"
    " | integer | real | floating-point | floating point | non-empty | nonempty | binary | single | only | more"
    " | lowercase | strictly positive | whole | decimal | separated",
)
phrase("adjectives", "(<adjective> [,])*")
phrase("number", "integer | integers | number | numbers | value | values | elements | reals | ints")
phrase("text", "string | strings | word | words")
phrase("spaced", "[,] [each] (separated | delimited) (by | with) [a | one] [single] (space | spaces | whitespace)")
phrase("naming", "[<spaced>] [: | , | —] names:<names>")
phrase("collection", "sequence | array | list | set | permutation")

_TRAITS = {"distinct": "distinct", "different": "distinct", "unique": "distinct", "non-zero": "nonzero"} | {
    word: word for word in ("even", "odd", "prime", "nonzero", "permutation")
}
_LEAST = {"positive": 1, "natural": 1, "non-negative": 0, "nonnegative": 0}
_LEADS_TO_A_VALUE = word_set("and then by follow follows")
_NO_NUMBERS = word_set("array matrix table permutation sequence")
_MOST_SCALARS = 8


@rule(
    "[exactly | only | just] [a | an | the] [count:TERM] <adjectives> noun:(<number> | <text>) [<naming>]",
    "[exactly] count:TERM <adjectives> noun:(digits | NOUN) [<spaced>] [: | ,] names:SERIES",
    "[exactly] count:TERM <adjectives> noun:(parameters | coordinates | arguments) <naming>",
    "[a | the] (pair:pair | pair:pairs) of <adjectives> noun:<number> [<naming>]",
    "[a | an | the | one] <adjectives> array:<collection> [own:NAME] [,] [consisting | containing] [of] [exactly]"
    " [count:TERM] <adjectives> noun:(<number> | <text>) [<naming>]",
    "[a | an | the | one] <adjectives> array:<collection> [own:NAME] [of (length | size) count:TERM] [<naming>]",
)
def values(reader: Reader, found: Found) -> bool:
    names, line = found.names("names") or found["own"], reader.line
    if len({each.term for each in names}) < len(names) or (len(names) > 1 and found.after and found.after.text == "is"):
        return False  # in "n and m, n is the size" the list ends sooner
    if len(names) == 1 and names[0].text in ("i", "j") and not found["count"] and names[0].text not in reader.bounded:
        return False  # "query number i"
    if reader.in_aside or reader.layout_known or _is_gloss(found):
        return False
    if not reader.declaring:
        # "The next m lines describe the roads. A road is given by two integers u and v."
        awaited = not line or not line.values
        if not (
            awaited and found["count"] and names and all(each.term and _is_new(reader, each.term) for each in names)
        ):
            return False
        reader.declaring = True
    if reader.restating and line and not any(value.key for value in line.values) and names:
        line.kinds = [[]]
    elif line and line.kinds[-1] and not line.kinds[-1][-1].words:
        fresh = bool(names) and all(each.term and _is_new(reader, each.term) for each in names)
        if (fresh and not found["names"]) or reader.in_gloss:
            fresh = fresh and all(each.term and each.term.key in reader.bounded_here for each in names)
        leads = found.before in _LEADS_TO_A_VALUE and "the" not in found.words and not reader.in_gloss
        if not (fresh or (leads and not names)):
            return _says_again(reader, found)
        if fresh and any(not value.key for value in line.values) and not leads:
            return False
    count = number(2) if found["pair"] else found.term("count")
    if count and not count.constant and not reader.outline.values:
        return False
    reader.restating = False
    declared = _declare(reader, _kind(found), count, names, found)
    if found.words & {"string"} and declared[0].is_array and not found["array"]:
        declared[0].is_array = False  # "a string a_1 a_2 ... a_n"
        if declared[0].count:
            reader.state(Term("abs", (declared[0].term,)), "=", declared[0].count)
    if "binary" in found.words and not declared[0].is_array and found.words & {"number", "integer"}:
        declared[0].kind = "string"
    declared[0].may_be_spaced = declared[0].kind == "unknown" and bool(found["array"]) and not found["noun"]
    _describe(reader, declared, found.words)
    reader.speak_of(declared)
    return True


def _is_gloss(found: Found) -> bool:
    following = found.clause[found.end].text if found.end < len(found.clause) else ""
    return (
        following == "of"
        and not (found["names"] or found["own"] or found["count"])
        and bool(found.words & {"number", "numbers", "value", "values", "elements", "list", "set", "sequence"})
    )


def _is_new(reader: Reader, name: Term) -> bool:
    known = reader.outline.named(name)
    if not known and name.key == name.text:  # `m_i`, after `m_1, m_2, m_3`
        return not any(value.key.rstrip("0123456789") == name.key for value in reader.declared_here)
    return not known or bool(known.key != name.key and not known.is_array and not reader.outline.is_many(known))


def _says_again(reader: Reader, found: Found) -> bool:
    """ "The line contains two positive integers", of values that are known already."""
    if not reader.restating or not reader.line or (found.start != reader.taken_to and len(reader.left) > 2):
        return False
    reader.restating = False
    reader.subject = reader.line.values
    _describe(reader, reader.subject, found.words)
    return True


def _kind(found: Found) -> ValueKind:
    if found.words & {"string", "strings", "word", "words"}:
        return "string"
    if found.words & {"real", "reals", "floating", "floating-point"}:
        return "real"
    return "int" if found.words & {"integer", "integers", "permutation"} else "unknown"


def _declare(reader: Reader, kind: ValueKind, count: Term | None, names: list[Token], found: Found) -> list[Value]:
    size = count.integer if count else None
    plural = any(token.text.endswith("s") for token in found["noun"])
    if len(names) > 1 and count and size is None and names[0].kind == "name":
        names = names[:1] if not _are_elements(names) else []
    if _are_elements(names) and size not in (None, len(names)):
        names = []
    if len(names) > 1 or (names and names[0].kind == "series"):
        return [_named(reader, kind, each, count if len(names) == 1 else None) for each in names[: _MOST_SCALARS * 2]]
    indexed = bool(names and names[0].term and any(each.is_index for each in names[0].term.args))
    in_rows = bool(reader.line and reader.line.repeated)
    if size is not None and size <= _MOST_SCALARS and not found["array"] and not (indexed and not in_rows and size > 1):
        terms = [names[0].term if names and not at else None for at in range(size)]
        return [reader.declare(kind, term) for term in terms]
    value = reader.declare(kind, names[0].term if names else None)
    value.is_array = bool(count or found["array"] or (plural and (not names or (indexed and not in_rows))))
    value.count = count
    return [value]


def _are_elements(names: list[Token]) -> bool:
    return len(names) > 1 and len({each.text for each in names}) == 1


def _named(reader: Reader, kind: ValueKind, token: Token, count: Term | None) -> Value:
    value = reader.declare(kind, token.term)
    if token.kind == "series":
        value.count = count
        as_series(value, token)
    return value


def as_series(value: Value, series: Token) -> None:
    first, last = series.ends[:2]
    value.key, value.indexed = series.term.key if series.term else "", True
    value.is_array = value.kind != "string" or not value.may_be_spaced
    if first.integer is not None:
        value.first = first.integer
        if value.is_array:
            value.count = value.count or plus(last, 1 - value.first)


def _describe(reader: Reader, declared: list[Value], words: set[str]) -> None:
    for value in declared:
        value.traits |= {_TRAITS[word]: reader.sentence for word in sorted(words) if word in _TRAITS}
        for word in sorted(words & _LEAST.keys()):
            reader.state(number(0), "<" if _LEAST[word] else "<=", value.term)
        if words & {"non-empty", "nonempty"} and value.kind == "string":
            reader.state(number(1), "<=", Term("abs", (value.term,)))
        if value.kind == "string":
            value.alphabet += "01" if "binary" in words else "a-z" if "lowercase" in words else ""
        if "set" in words:
            value.traits["distinct"] = reader.sentence
    if len(declared) > 1 and all("distinct" in value.traits and not value.is_array for value in declared):
        for at, value in enumerate(declared):
            del value.traits["distinct"]
            for other in declared[:at]:
                reader.state(other.term, "!=", value.term)


@rule("count:TERM pairs of <adjectives> <number> [<naming>]")
def pairs(reader: Reader, found: Found) -> bool:
    line, count = reader.line, found.term("count")
    if not reader.declaring or not line or line.values or not count or count.integer == 1:
        return False
    line.rows, line.repeated = line.rows or count, True
    names = [*found.terms("names")] if len(found.names("names")) == 2 else [None, None]
    reader.subject = [reader.declare("int", name) for name in names]
    _describe(reader, reader.subject, found.words - {"distinct", "different"})
    return not found.words & {"distinct", "different"}


@rule("name:<name>")
def name_alone(reader: Reader, found: Found) -> bool:
    """A name that comes apart from its noun, as in "the number of cities n" or "... and k — the limit"."""
    token, line = found["name"][0], reader.line
    name = token.term
    if not reader.declaring or not name:
        return False
    nameless = [value for value in line.values if not value.key and value.kind != "word"] if line else []
    empty = not (line and line.values)
    known = reader.outline.named(name)
    if known and not (empty and found.before in ("contains", "contain", "containing") and line and line.repeated):
        if token.kind == "series" and known.sentence is reader.sentence and known.is_array and not known.count:
            as_series(known, token)
        if not _is_new(reader, name):
            return False
    elif not known and (not _is_new(reader, name) or name.key in reader.outline.lengths):
        return False
    bounded = reader.bounded_here if reader.in_gloss and not nameless else reader.bounded
    sure = (
        name.key in bounded
        or name.text in bounded
        or (token.kind == "series" and not (reader.in_gloss and not nameless))
    )
    if (name.is_index and (name.text != "k" and not (nameless and found.before in (",", "and")))) or (
        name.is_index and not sure
    ):
        return False
    if nameless and nameless[0].is_text and not (sure or name.args or found.start == reader.taken_to):
        return False
    if nameless and (sure or name.args or (not nameless[0].is_array and not reader.in_gloss)):
        value = nameless[0]
        value.key, value.indexed = name.key, bool(name.args)
        if token.kind == "series":
            as_series(value, token)
            if line and len(nameless) > 1:
                line.kinds[-1] = [each for each in line.kinds[-1] if each not in nameless[1:]]
        return True
    listed = found.start == reader.taken_to or found.before in ("contains", "is", "and", ",")
    if reader.in_aside or not (sure or (listed and not reader.in_gloss)):
        return False
    if (not empty and not reader.declared_here) or (empty and found.before in _NO_NUMBERS):
        return False
    earlier = reader.declared_here
    _named(reader, earlier[-1].kind if earlier and earlier[-1].kind in ("int", "real") else "unknown", token, None)
    return True


@rule("relation:RELATION")
def declared_by_bounds(reader: Reader, found: Found) -> bool:
    """ "A single integer 2 <= n <= 100". The rule for relations reads on from here."""
    if not reader.declaring or reader.in_aside or reader.in_gloss:
        return False
    line = reader.line
    if (
        found.before not in ("contains", "and", ",", "integer", "integers", "is", "relation")
        and found.start != reader.taken_to
    ):
        return False
    new = {each.key: each for each in compared_names(found["relation"][0].comparisons) if not each.is_index}
    for name in (each for each in new.values() if not reader.outline.named(each)):
        if nameless := [value for value in line.values if not value.key] if line else []:
            nameless[0].key = name.key
        elif found.before in ("contains", "and", ",") or found.start == reader.taken_to:
            reader.declare("unknown", name)
    return False


phrase(
    "decimals",
    "(digits | digit | places) after [the] [decimal] (point | separator | dot) | decimals | decimal (places | digits)",
)


@rule("[given] [with | <contains>] (exactly:exactly | <at_most>) count:TERM <decimals>", "with count:TERM <decimals>")
def decimals(reader: Reader, found: Found) -> bool:
    count = found.term("count")
    reals = [value for value in reader.outline.values if value.kind == "real" and not value.decimals]
    reals = reals or [value for value in reader.subject if value.kind == "unknown"]
    if not reals or not count or not count.integer or not 0 < count.integer < 19:
        return False
    for value in reals:
        value.kind = "real"
        value.decimals = f"{'at most' if found.words & {'most', 'more', 'up'} else 'exactly'} {count.integer} decimals"
    return True

"""The lengths and alphabets of strings: "of length n", "consisting of lowercase Latin letters", "m characters"."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.outline import Value
from solvita.inputs.drafting.reader import Reader, rule
from solvita.inputs.drafting.rules.subjects import as_numeral, subject_of
from solvita.inputs.drafting.text.terms import Term, number
from solvita.inputs.drafting.text.tokens import Token, word_set

_LOWER = word_set("lowercase lower-case small lower")
_UPPER = word_set("uppercase upper-case capital big large upper")
_NAMED = {
    "0-9": "digits digit",
    "0": "zeros zeroes",
    "1": "ones",
    ".": "dots periods period",
    "_": "underscores underscore",
    "?": "question",
    "*": "asterisks",
    " ": "spaces",
    "()": "parentheses brackets bracket",
}
phrase("letter_case", f"({' | '.join(sorted(_LOWER | _UPPER))}) [case]")
phrase("script", "latin | english | roman")
phrase(
    "class",
    "[<script>] <letter_case> [<or> <letter_case>] [<script>] [alphabet] (<characters> | alphabet)"
    " [(of | from) [the] <script> alphabet] | <script> (<characters> | alphabet) | [decimal] (digits | digit)"
    " | digits zero and one | (zeros | zeroes) <or> ones | ones <or> (zeros | zeroes) | dots | periods | period signs"
    " | underscores"
    " | question marks | asterisks | [opening and closing] [round] (parentheses | brackets)",
)
phrase("quoted", "[from] LETTER (to | — | - | ... | , ... ,) LETTER | LETTER")
phrase("bare", "(NUMBER | NAME | MARK) (<or> (NUMBER | NAME | MARK))+")
phrase("piece", "[the | a | an] (<class> [:] | [<characters> | digits] [:] <quoted> [<characters>])")
phrase(
    "alphabet",
    "<piece> ([<or>] <piece> | <or> spaces)* | [the] (<characters> | digits) [:] bare:<bare>"
    " | [a] (digit | digits) (from | between) first:NUMBER (to | and) last:NUMBER [<inclusive>]",
)
phrase(
    "amount",
    "[exactly] exactly:TERM | <at_most> high:TERM | <range> | low:NUMBER to high:TERM"
    " | <at_least> low:TERM (and | but | ,) <at_most> high:TERM",
)
phrase(
    "made_of",
    "[only] (<contains> | (consists | consist | consisting | composed) (only | solely | entirely) (of | from)"
    " | <is> made [up] of"
    " | <is> composed of | of | <is> [either | one of | equal to] | can [only] (be | contain | have | consist of))"
    " [only | both]",
)


def _strings(reader: Reader, found: Found) -> list[Value]:
    subject = subject_of(reader, found, text=True)
    return subject.values if subject else []


@rule(
    "[who:<subject>] [verb:<made_of>] [a (sequence | string) [consisting] of] [only] [<amount>] [space-separated]"
    " [<characters> [,]]"
    " <alphabet> [only]",
    "[who:<subject>] [<made_of>] [a sequence of] <amount> [space-separated] <characters> [long]",
    "[who:<subject>] verb:<made_of> bare:<bare>",
    "[a | one | a single] <characters> names:<names>",
)
def letters(reader: Reader, found: Found) -> bool:
    line = reader.line
    amount = found["exactly"] or found["high"]
    if found["who"] and not (found["verb"] or amount):
        return False
    if any(not _is_letter(reader, token) for token in found["bare"] if token.term):
        return False
    if found.words & {"digits", "digit"} and amount and not reader.in_gloss:
        _numeral_subject(reader, found)
    if reader.declaring and not reader.in_aside and not found["who"] and _declares(reader, found):
        size = found.term("exactly")
        single = not found.words & {"characters", "symbols", "letters", "digits", "chars"} and (
            not size or size.integer == 1
        )
        if not found.words or (single and not found.words & {"character", "letter", "symbol", "digit"}):
            return False
        names: list[Term | None] = [*found.terms("names")]
        targets = [reader.declare("char" if single else "string", name) for name in names or [None]]
        targets[0].may_be_spaced = not single
    elif found["names"] or not (targets := _strings(reader, found)):
        return False
    elif any(value.kind == "unknown" and value.key in reader.bounded for value in targets) and not reader.layout_known:
        if not found["who"] or found["bare"]:
            return False
    elif not reader.declaring and found.words & {"contains", "contain", "has", "have"} and "only" not in found.words:
        # "Contains 'a'" and "contains at most two dots" are promises, and no alphabet.
        if not (found.words & (_LOWER | _UPPER | {"characters", "letters", "symbols"})) or (amount and _quoted(found)):
            return False
    elif amount and (size := found.term("exactly")) and size.integer == 1 and line and targets[0].kind != "char":
        return False
    for value in targets:
        if value.kind == "unknown" and not amount and not found.words & {"consist", "consists", "consisting", "string"}:
            value.kind = "string" if value.may_be_spaced or reader.layout_known else "char"
        if value.kind == "unknown" or (value.is_array and value.may_be_spaced):
            _as_string(reader, value)
        if (first := found.term("first")) and (last := found.term("last")):
            value.letters += "".join(digit for digit in "0123456789" if first.text <= digit <= last.text)
        if not value.alphabet or found.words & (_LOWER | _UPPER) or not found.words & {"latin", "english"}:
            value.alphabet += _classes(found)  # "Latin letters" alone does not widen "lowercase letters"
        value.letters += _quoted(found) + _bare(found)
        if value.kind == "string":
            _state_length(reader, found, value)
    return True


def _numeral_subject(reader: Reader, found: Found) -> None:
    """ "Each number has at most 1000 digits"."""
    subject = subject_of(reader, found)
    for value in subject.values if subject else ():
        if value.kind == "int" and value.key not in reader.bounded and not value.is_array:
            as_numeral(value)


def _bare(found: Found) -> str:
    return "".join(token.text for token in found["bare"] if token.text not in (",", "and", "or", "/"))


def _as_string(reader: Reader, value: Value) -> None:
    """A "sequence of length n" turns out to be one of letters."""
    value.kind = "string"
    if value.is_array and value.may_be_spaced:
        if value.count:
            reader.state(Term("abs", (value.term,)), "=", value.count)
        value.is_array, value.count = False, None


def _declares(reader: Reader, found: Found) -> bool:
    if not (reader.line and reader.line.values):
        return True
    following = found.clause[found.end] if found.end < len(found.clause) else None
    names = found.terms("names") or (
        [following.term] if following and following.kind == "name" and following.term else []
    )
    fresh = bool(names) and not reader.outline.named(names[0])
    return fresh and found.before in ("and", "by", "then", ",") and not reader.line.values[-1].may_be_spaced


def _is_letter(reader: Reader, token: Token) -> bool:
    term = token.term
    return len(token.text) == 1 and term is not None and not term.args and not reader.outline.named(term)


def _classes(found: Found) -> str:
    words = found.words
    if "zero" in words:
        return "01"
    if (_quoted(found) and words & {"digits", "digit"} and _quoted(found).isdigit()) or found["bare"] or found["first"]:
        return ""
    alphabet = ("a-z" if words & _LOWER else "") + ("A-Z" if words & _UPPER else "")
    if not alphabet and words & {"latin", "english"}:
        alphabet = "a-zA-Z"
    return alphabet + "".join(letters for letters, names in _NAMED.items() if words & set(names.split()))


def _quoted(found: Found) -> str:
    tokens, text = found.clause[found.start : found.end], ""
    spans = False
    for token in tokens:
        if token.kind != "quote":
            spans = spans or (bool(text) and token.text in ("to", "—", "..."))
            continue
        if spans and text[-1].isalnum() and 0 < ord(token.text) - ord(text[-1]) < 26:
            text += "".join(map(chr, range(ord(text[-1]) + 1, ord(token.text))))
        text, spans = text + token.text, False
    return text


def _state_length(reader: Reader, found: Found, value: Value) -> None:
    for label, op in (("exactly", "="), ("low", ">="), ("high", "<=")):
        if term := found.term(label):
            if label == "exactly" and term.op == "name" and not reader.outline.named(term) and len(term.text) == 1:
                reader.outline.lengths[term.key] = value
                continue
            reader.state(Term("abs", (value.term,)), op, term)


@rule(
    "[who:<subject>] [<is> [a] [string | strings]] [each] (of | with | has | have | having | possess) [a | the]"
    " [same:(same | equal)]"
    " (length | lengths | size) [of | equal to]"
    " <amount> [<characters>] [<inclusive>]",
    "[who:<subject> <is>] length exactly:TERM [string]",
    "length low:TERM or-more high:TERM or-less [string]",
)
def length(reader: Reader, found: Found) -> bool:
    line = reader.line
    if reader.declaring and line and not line.values and not found["who"] and found.start == reader.taken_to:
        reader.declare("string")  # "n lines of length m"
    if (
        len(reader.subject) == 1
        and reader.subject[0].kind == "int"
        and not reader.subject[0].is_array
        and not found["who"]
    ):
        if reader.in_gloss or reader.subject[0].key in reader.bounded:
            return False
        as_numeral(reader.subject[0])
    if not (targets := _strings(reader, found)) or (found["same"] and not found["exactly"]):
        return False
    for value in targets:
        if value.is_array and not value.count and value.kind == "unknown":
            value.count = found.term("exactly")
        elif value.kind == "unknown" and value.key in reader.bounded and not reader.layout_known:
            return False
        else:
            value.kind = "string"
            _state_length(reader, found, value)
    return True


@rule("[who:<subject> <is>] (non-empty | nonempty | not empty)")
def not_empty(reader: Reader, found: Found) -> bool:
    targets = _strings(reader, found)
    for value in targets:
        reader.state(number(1), "<=", Term("abs", (value.term,)))
    return bool(targets) or (reader.declaring and not (reader.line and reader.line.values))


@rule("[a | an] [regular:(regular | balanced | correct)] (bracket | parentheses) (sequence | string) [name:NAME]")
def brackets(reader: Reader, found: Found) -> bool:
    if not reader.declaring or (reader.line and reader.line.values):
        return False
    value = reader.declare("string", found.term("name"))
    value.letters = "()"
    if found["regular"]:
        value.traits["balanced"] = reader.sentence
    return True


@rule("[who:<subject>] [<is> | <contains>] [either | one of] [the] [:] words:(CHOICE ([<or>] CHOICE)+)")
def one_of_words(reader: Reader, found: Found) -> bool:
    if reader.declaring and not (reader.line and reader.line.values):
        targets = [reader.declare("word")]
    else:
        targets = _strings(reader, found)
    for value in targets:
        value.kind, value.words = "word", tuple(token.text for token in found["words"] if token.kind == "quote")
    return bool(targets)


@rule(
    "[who:<subject>] [<is> (given | written)] (without | with no | (has | have | contains | contain) no"
    " | (does not | doesn't | do not | don't) (contain | have)) [any] [extra] leading (zeros | zeroes | zero)"
)
def no_leading_zeros(reader: Reader, found: Found) -> bool:
    """An integer never has any. A string of digits becomes a numeral, and any other string is left unread."""
    strings = [value for value in reader.outline.values if value.kind == "string" and not value.is_numeral]
    digits = [value for value in strings if value.alphabet + value.letters in ("", "0-9")]
    for value in digits:
        value.is_numeral = True
    reader.restricts = True
    return digits == strings


@rule("letter:LETTER")
def quoted_letter(reader: Reader, found: Found) -> bool:
    """In "'#' is a wall" the statement names a letter of the last string."""
    if (
        reader.declaring
        and not reader.in_aside
        and reader.line
        and not reader.line.values
        and found.before in ("either", "a")
    ):
        reader.declare("char")
    texts = [value for value in reader.outline.values if value.kind in ("string", "char")]
    if not texts:
        return False
    for value in texts:
        if reader.outline.line_of(value) is reader.outline.line_of(texts[-1]):
            value.mentioned += found["letter"][0].text
    reader.explains = not reader.guarantees
    return True


@rule(
    "[there <is> | ~ <contains>] (how:exactly one | how:at least one) [<characters> | NOUN] [with | equal to | of]"
    " letter:LETTER",
    "[the] [<characters>] letter:(LETTER (<and> LETTER)*) [each] (appears | appear | occurs | occur) [~]"
    " (how:exactly once | how:at least once)",
)
def letter_count(reader: Reader, found: Found) -> bool:
    texts = [value for value in reader.outline.values if value.kind == "string"]
    if len(texts) != 1 or reader.conditional or found.words & {"each", "every", "row", "column"}:
        return False
    for letter in (token.text for token in found["letter"] if token.kind == "quote"):
        texts[0].letters += letter
        counted = Term("count", (texts[0].term, Term("text", text=letter)))
        reader.state(counted, "=" if "exactly" in found.words else ">=", number(1))
    reader.explains = True
    return True

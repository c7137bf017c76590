"""Phrases that open a line, or go back to one: "the second line", "each of the next n lines", "each test case"."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.reader import Reader, rule
from solvita.inputs.drafting.text.terms import Term, number

phrase("ordinal", "first | second | third | fourth | fifth | sixth | last | final")
phrase("next", "next | following | subsequent | remaining | last | other | further | another")
phrase("lines", "[input | more | separate] (lines | line | rows | strings)")
phrase("block", "<case> | test | query | set | dataset | scenario | description | block | game | request | testcase")
phrase(
    "of_block",
    "(of | in | for) [<each> | a | such] [i-th] (<block> | NOUN) [description | <case>]"
    " [(of | for) [<each> | a] (<block> | NOUN)]",
)
phrase("whose", "(of | in) <the_input> | <of_block>")
phrase("follow", "follow | follows | are given | is given | come | go")


def _opening(reader: Reader, found: Found) -> bool:
    if reader.layout_known or reader.in_aside:
        return False
    if found.words & {"case", "cases", "testcase", "testcases"} and reader.outline.values:
        reader.outline.has_cases = True
    return True


def _starts_clause(reader: Reader, found: Found) -> bool:
    """A line is opened by the subject of a clause, and not by "the numbers in the second line"."""
    before = [token.text for token in found.clause[max(0, found.start - 2) : found.start]]
    located = len(before) == 2 and before[1] in ("in", "on", "of", "from") and before[0].isalpha()
    return (
        not located or before[0] in ("then", "and", "given", "follow", "follows", "next", "finally") or not reader.line
    )


@rule(
    "[the | a] which:(<ordinal> | <next> | only | single | one) [and [the] (only | last | single | final)] [of]"
    " [input] line [<whose>]",
    "[,] the which:(second | third | former | latter) (is | <contains>)",
    "[the] input's which:<ordinal> line",
    "[the] line [<whose>] <contains>",
    "the which:<ordinal> [one | of them] (<contains> | line | string contains)",
)
def one_line(reader: Reader, found: Found) -> bool:
    if not _opening(reader, found):
        return False
    line, which = reader.line, "".join(token.text for token in found["which"])
    if not _starts_clause(reader, found) and (not line or line.values):
        return False
    only_count = reader.outline.has_cases and len(reader.outline.values) == 1
    if not which and line and line.values and not (only_count or found.words & {"case", "testcase"}):
        return same_line(reader, found)
    same_sentence = reader.declaring and which in ("one", "single", "only", "")
    if not line or line.values or (line.repeated and not same_sentence and which not in ("", "only", "single")):
        line = reader.new_line()
    line.starts_group = which == "first" and len(reader.outline.lines) > 1
    reader.declaring = True
    return True


@rule("[the] <ordinal> and [the] <ordinal> (lines | line) [<whose>]")
def two_lines(reader: Reader, found: Found) -> bool:
    return _opening(reader, found) and _rows(reader, number(2))


@rule(
    "[(each | every | [the] i-th) [one | line] (of | from | among)] [the] [<next>] count:TERM [<next>] <lines>"
    " [<whose>] [<follow>]",
    "(each | [the] i-th) of [the] <next> count:TERM",
    "[the] [<next>] count:TERM (pairs | blocks | groups) of lines [<follow>]",
    "count:TERM (<case> | NOUN) [descriptions] [of ~] <follow>",
    "<follow> count:TERM (<case> | descriptions | queries | blocks)",
    "[the] (description | descriptions) of [the] count:TERM (<case> | NOUN) <follow>",
)
def many_lines(reader: Reader, found: Found) -> bool:
    count, line = found.term("count"), reader.line
    if not count or count.integer == 1 or found.words & {"integers", "numbers"} or not _opening(reader, found):
        return False
    if not all(reader.outline.named(each) or _is_product(reader, each) for each in count.names):
        return False
    if "strings" in found.words and not found.words & {"next", "following"}:
        return False
    opens = found.words & {"next", "following", "subsequent", "follow", "follows", "each", "i-th", "last"}
    if line and line.rows == count and not (line.values and opens - {"each", "i-th"}):
        return same_line(reader, found)
    if not opens and reader.declaring and line and line.values and found.before not in ("by", "follow", "then", "are"):
        return False
    return _rows(reader, count)


def _is_product(reader: Reader, name: Term) -> bool:
    """`nm`, or an `N` that was declared as `n`."""
    return set(name.text.lower()) <= {value.key.lower() for value in reader.outline.values}


def _rows(reader: Reader, count: Term | None) -> bool:
    line = reader.line
    if line and not line.values and not line.repeated:
        reader.outline.lines.pop()
    reader.new_line(count, repeated=True)
    reader.declaring = True
    return True


@rule("[each of] [the] (next | following | subsequent) lines [<whose>]", "each (next | following | subsequent) line")
def uncounted_lines(reader: Reader, found: Found) -> bool:
    if not _opening(reader, found):
        return False
    return (
        same_line(reader, found)
        if reader.line and reader.line.repeated and not reader.line.values
        else _rows(reader, None)
    )


@rule(
    "(each | every | [the] i-th) [of] [the | these | those | such] [following | next] (line | lines | row) [<whose>]",
    "(each | [the] i-th) [one | line] (of | among) (them | which | these | those)",
    "(this | that) line",
)
def same_line(reader: Reader, found: Found) -> bool:
    line = reader.line
    if not line or not _opening(reader, found):
        return False
    if not line.repeated and found.words & {"each", "i-th", "every"}:
        if not found.words & {"line", "lines"} or not _starts_clause(reader, found):
            return False
        if line.values:
            return _rows(reader, None)
    if line.values and not _starts_clause(reader, found):
        return False
    if line.values and any(value.is_text for value in line.values) and not found.words & {"i-th"} and found.start == 0:
        return False  # "each line consists of letters" is about the strings
    reader.declaring, reader.restating = True, bool(line.values)
    return True


phrase(
    "is_given",
    "<contains> | (is | are) (given | described | represented | specified | defined | written | characterized)"
    " [(on | in) (a | one | its) [own | single | separate | new] line] [by | as | with | in | on] | is | starts with"
    " | begins with",
)


@rule(
    "[[the | a] description of] (each | every | [the] i-th | a | the | one) [of the] (<block> | NOUN) [description]"
    " <is_given>",
    "for each [of the] <block>",
)
def each_block(reader: Reader, found: Found) -> bool:
    """ "Each query contains ...", after "q queries follow" or after the number of test cases."""
    line = reader.line
    if not line or (reader.declaring and line.values) or not reader.starts_phrase(found):
        return False
    of_case = bool(found.words & {"case", "testcase", "test"})
    only_count = len(reader.outline.values) == 1 and bool(line.values) and not line.repeated
    if line.values and not (only_count and (of_case or found.words & {"each", "every"})):
        return False
    if (not line.values and not line.repeated) or not _opening(reader, found):
        return False
    if line.values:
        _rows(reader, None)
    reader.declaring = True
    return True


@rule(
    "[the] [only] input [data | file] (<contains> | is given (as | by) | is | will consist of)",
    "START (you are given | we are given | given | you will be given)",
    "(in | on) the input",
)
def whole_input(reader: Reader, found: Found) -> bool:
    if reader.outline.values or not _opening(reader, found):
        return False
    reader.declaring = True
    return True


@rule(
    "START [then | next | after that | finally | after this] [,] (follows | follow"
    " | there (is | are | follows | follow)"
    " | you are given | (it | this) is followed by | goes | comes)",
    "START (then | next | after that | finally)",
)
def what_follows(reader: Reader, found: Found) -> bool:
    rest = {token.text for token in found.clause[found.end :] if token.kind == "word"}
    says_line = any(token.text in ("line", "lines") for token in found.clause[found.end : found.end + 6])
    if says_line or not rest & {"integer", "integers", "numbers", "string", "strings"}:
        return False
    if not reader.line or not _opening(reader, found):
        return False
    if reader.line.values:
        reader.new_line().may_continue = True
    reader.declaring = True
    return True


@rule("START count:(one | two | three | four | a | an) (integer | integers)")
def bare_item(reader: Reader, found: Found) -> bool:
    """An item of Kattis's list, "Two integers n and m", is a line. The rule for values reads on from here."""
    if not reader.declaring and _opening(reader, found) and (not reader.line or reader.line.values):
        reader.new_line()
        reader.declaring = True
    return False


@rule(
    "[the] (number | amount | count) of [the] [input | independent] (<case> | sets of input data | [input] data sets)"
    " [<in_input>]"
)
def number_of_cases(reader: Reader, found: Found) -> bool:
    if len(reader.outline.values) > 1:
        return False
    reader.outline.has_cases = True
    if reader.declaring and not reader.outline.values:
        reader.declare("int")
    return True


@rule(
    "(<the_input> | each (test | input) | there) (<contains> | are) (multiple | several | one or more | many)"
    " [independent] <case>"
)
def several_cases(reader: Reader, found: Found) -> bool:
    reader.outline.has_cases = True
    return True

"""Lines that are given by their format, often of several kinds: "1 l r", "2 x"."""

from solvita.inputs.drafting.grammar import Found
from solvita.inputs.drafting.outline import Line
from solvita.inputs.drafting.reader import Reader, rule
from solvita.inputs.drafting.text.formulas import with_formulas
from solvita.inputs.drafting.text.names import with_names
from solvita.inputs.drafting.text.tokens import Token, tokens_of


@rule("[either] [in] [the] [following] [format | form] [:] format:QUOTE")
def quoted_format(reader: Reader, found: Found) -> bool:
    text = found["format"][0].text
    if " " not in text.strip():
        return False
    tokens: list[Token] = []
    for piece in text.replace("\\ ", " ").replace("~", " ").split():
        own = with_formulas(with_names(list(tokens_of(piece)), reader.bounded))
        is_name = len(own) == 1 and own[0].kind == "name" and own[0].term is not None
        is_value = is_name and own[0].term is not None and (bool(tokens) or own[0].term.key in reader.bounded)
        tokens.append(own[0] if is_value else Token("quote", piece))
    return add_format(reader, tokens)


@rule("[either] format:((NUMBER | QUOTE | NAME) NAME NAME*)")
def bare_format(reader: Reader, found: Found) -> bool:
    first, *names = found["format"]
    if first.kind == "name" and first.text.isupper() and first.term and first.term.key not in reader.bounded:
        first = Token("quote", first.text)
    if not all(each.term and each.term.key in reader.bounded for each in names) or len(first.text) > 12:
        return False
    if first.kind != "quote" and first.text not in ("0", "1", "2", "3", "4", "5", "6"):
        return False
    line = reader.line
    if line and line.values and not _has_kinds(line) and any(value.is_array or not value.key for value in line.values):
        return False
    return add_format(reader, [Token("quote", first.text), *names])


@rule("format:(NUMBER | QUOTE) (— | :)")
def kind_with_no_values(reader: Reader, found: Found) -> bool:
    line, text = reader.line, found["format"][0].text
    if not line or not _has_kinds(line) or " " in text or found.before not in ("", ";", ",", ":"):
        return False
    return add_format(reader, [Token("quote", text)])


@rule(
    "if kinds:RELATION [,] [then] ~ (followed by | follow | follows | <contains> | there (is | are) | you are given)",
)
def kind_by_type(reader: Reader, found: Found) -> bool:
    """ "If t = 1, it is followed by an integer x", where the line starts with t."""
    line, (test, *others) = reader.line, found["kinds"][0].comparisons
    if not line or not line.repeated or others or test.op != "==" or test.right.integer is None:
        return False
    if _has_kinds(line):
        line.kinds.append([])
    elif len(line.values) == 1 and line.values[0].key == test.left.key:
        line.kinds = [[]]
    else:
        return False
    reader.declare("word").words = (test.right.text,)
    reader.declaring, reader.conditional = True, False
    return True


def _has_kinds(line: Line) -> bool:
    return bool(line.values) and line.values[0].kind == "word" and len(line.values[0].words) == 1


def _is_described(line: Line, literal: bool) -> bool:
    """Whether it has named values already, other than one for the kind of line."""
    return len(line.values) > literal and bool(line.values[0].key)


def add_format(reader: Reader, tokens: list[Token]) -> bool:
    """Quotes among the tokens are literal text, and names are values."""
    line = reader.line
    if not line or reader.layout_known or reader.in_aside or not tokens:
        return False
    literal = tokens[0].kind == "quote"
    if literal and not line.repeated:
        return False
    if _has_kinds(line):
        if not literal or any(kind[0].words == (tokens[0].text,) for kind in line.kinds):
            return False
        line.kinds.append([])
    elif not any(token.kind == "name" for token in tokens) or _is_described(line, literal):
        return False
    else:
        line.kinds = [[]]  # what was said of "the type of the query" is now spelled out
    for token in tokens:
        if token.kind == "quote":
            reader.declare("word").words = (token.text,)
        else:
            reader.declare("unknown", token.term)
    reader.declaring = True
    return True

"""Phrases that restrict nothing, though they may sound as if they did."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.reader import Reader, rule


@rule(
    "(it is | it's | its) [also | additionally] guaranteed [that]",
    "(you | we) (may | can) [also | safely] assume [that] | it can be assumed that | we guarantee that",
    "guaranteed , that",
    "[an] additional constraint on the input",
    "<spaced> | space-separated",
    "[one | each [one]] (per | on a separate | on its own | in a separate | on a new | on each | in each) (line | row)",
    "without [the] (quotes | spaces | quotation marks)",
    "(without | with no | (has | have | contains) no | (does not | doesn't | do not | don't) (contain | have)) [any]"
    " [extra] leading (zeros | zeroes)",
    "[the] input is given [from standard input] in the following format",
    "[the] (description | descriptions) of [the | each] [TERM] (<case> | NOUN) (follows | follow | is as follows)",
    "[the] (<case> | their descriptions | their description) (follow | follows)",
)
def says_nothing(reader: Reader, found: Found) -> bool:
    """These leave the rest of their sentence to be understood."""
    return True


@rule(
    "[the] (maximum | minimum | maximal | minimal) possible",
    "[the] number of (distinct | different | possible)",
    "not necessarily (distinct | different | unique | connected | sorted)",
    "in the same (format | way | manner)",
    "(is | are) equal to the | equals [to] the",
    "only (line | integer | number)",
)
def describes(reader: Reader, found: Found) -> bool:
    return reader.declaring


@rule(
    "(denotes | denote | means | mean | meaning | represents | represent | describes | describe | indicates | indicate"
    " | corresponds | correspond | stands for | specifies | defines | determines | shows | denoted | represented)",
    "RELATION (means | denotes | indicates | if | corresponds)",
    "(is | are | equals [to] | is equal to) the (number | amount | index | length | cost | value | time | color"
    " | type | weight | height)",
    "(numbered | indexed | enumerated | labeled | labelled) [~] (from | starting) [from | with] TERM"
    " [(to | through) TERM]",
    "(numbered | labeled | labelled) TERM (to | through) TERM",
    "(is | are) (separated | numbered | indexed)",
    "64-bit | %lld | cin | cout",
)
def explains(reader: Reader, found: Found) -> bool:
    """The sentence says what values mean. It is harmless unless a warning word is left in it."""
    reader.explains = True
    return True


@rule("[the] [i-th] [NOUN] name:<names> (is | are) (the | a | an)")
def defines(reader: Reader, found: Found) -> bool:
    if reader.declaring or any(token.text == "guaranteed" for token in reader.sentence.tokens):
        return False
    reader.explains = found.start == 0 or reader.explains or found.before in ("here", ",")
    return reader.explains


@rule("(if | when | whether) PLAIN+ (and PLAIN+)*")
def condition(reader: Reader, found: Found) -> bool:
    """A condition restricts nothing, but what follows from it holds only sometimes."""
    if any(token.text == "guaranteed" for token in reader.sentence.tokens):
        reader.conditional = True
        return False
    letters = [token.text for token in found.clause[found.start : found.end] if token.kind == "quote"]
    texts = [value for value in reader.outline.values if value.kind in ("string", "char")]
    for value in texts[-1:]:
        value.letters += "".join(letter for letter in letters if len(letter) == 1)
    reader.conditional = reader.conditional or found.start == 0 or found.before in (";", ",")
    reader.explains = True
    return True


phrase(
    "freely",
    "equal | the same | same | repeated | identical | coincide | repeat | zero | negative | empty | disconnected"
    " | duplicate | duplicates | multiple | several | more than (one | once) | loops | self-loops",
)


@rule(
    "(can | may | might | could) [also] ~ <freely> (~ <freely>)*",
    "(is | are) not necessarily ANY | (is | are) not guaranteed to be ANY"
    " | (do not | don't | does not | doesn't) have to be ANY",
    "START it (can be (shown | proved | proven) | is not guaranteed) ANY*",
)
def permits(reader: Reader, found: Found) -> bool:
    reader.explains = True
    return True

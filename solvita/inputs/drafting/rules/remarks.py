"""Phrases that restrict nothing, though they may sound as if they did."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.reader import Reader, rule
from solvita.inputs.drafting.warning_words import is_filler


@rule(
    "(it is | it's | its) [also | additionally] (guaranteed | given) [,] [that]",
    "(you | we) (may | can) [also | safely] assume [that] | it can be assumed that | we guarantee that",
    "START guaranteed [,] that",
    "[always] (holds | hold | is satisfied | is true)",
    "[the] (numbers | integers | values | words) ~ (separated by | written without) [exactly] [a | one] [single]"
    " (space | spaces)",
    "(there are | (does | will) not contain | contains) [no | any] other <characters>",
    "[an] additional constraint on the input",
    "<spaced> | space-separated",
    "[one | each [one]] (per | on a separate | on its own | in a separate | on a new | on each | in each) (line | row)",
    "without [the] (quotes | spaces | quotation marks)",
    "[the] input is given [from standard input] in the following format",
    "(each | the i-th) (<case> | query) [NAME] [,] is [given] in [one of] the following [TERM] (format | formats)",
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
    "only (line | integer | number) | exactly (one | two | three) (line | lines)",
)
def describes(reader: Reader, found: Found) -> bool:
    return reader.declaring


@rule(
    "(denotes | denote | means | mean | meaning | represents | represent | describes | describe | indicates | indicate"
    " | corresponds | correspond | stands for | specifies | defines | determines | shows | denoted | represented)",
    "RELATION (means | denotes | indicates | if | corresponds)",
    "(is | are | equals [to] | is equal to) the (number | amount | index | length | cost | value | time | color"
    " | type | weight | height)",
    "[<is>] (numbered | indexed | enumerated | numerated | labeled | labelled) [~] (from | starting) [from | with] TERM"
    " [(to | through) TERM]",
    "[<is>] (numbered | labeled | labelled) TERM (to | through) TERM",
    "(is | are) (space-separated | separated | numbered | indexed)",
    "(are | is) independent | in [an] (arbitrary | any) order | it is possible that ~ <freely> (~ <freely>)*",
    "(is | are) allowed | (can | may) be (located | arbitrary | any)",
)
def explains(reader: Reader, found: Found) -> bool:
    """The sentence says what values mean. It is harmless unless a warning word is left in it."""
    reader.explains = True
    return True


@rule("[the] [i-th] [NOUN] name:<names> (is | are) (the | a | an)")
def defines(reader: Reader, found: Found) -> bool:
    if reader.declaring or reader.guarantees:
        return False
    reader.explains = found.start == 0 or reader.explains or found.before in ("here", ",")
    return reader.explains


@rule("(i.e. | that is ,) ANY*")
def in_other_words(reader: Reader, found: Found) -> bool:
    """What follows says again what was just understood."""
    understood = reader.restricts and (reader.in_aside or all(map(is_filler, reader.left)))
    return understood and not reader.declaring


@rule("(power | powers) of (two | NUMBER)")
def powers(reader: Reader, found: Found) -> bool:
    """A restriction that has no warning word, since "power" alone is most often a hero's."""
    reader.doubted = True
    return True


@rule("(if | when | whether) PLAIN+ (and PLAIN+)*")
def condition(reader: Reader, found: Found) -> bool:
    """A condition restricts nothing, but what follows from it holds only sometimes."""
    if reader.guarantees:
        reader.conditional = True
        return False
    if found.words & {"followed", "follow", "follows"}:
        return False
    letters = [token.text for token in found.clause[found.start : found.end] if token.kind == "quote"]
    texts = [value for value in reader.outline.values if value.kind in ("string", "char")]
    for value in texts[-1:]:
        value.mentioned += "".join(letter for letter in letters if len(letter) == 1)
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
    "START ANY* (lld | cin | cout | 64-bit | hacks | hacking) ANY*",
    "(e.g. | for example | for instance) ANY*",
    "START it (can be (shown | proved | proven) | is not guaranteed) ANY*",
)
def permits(reader: Reader, found: Found) -> bool:
    reader.explains = True
    return True

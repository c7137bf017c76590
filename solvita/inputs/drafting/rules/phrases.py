"""The phrases that several rules share."""

from solvita.inputs.drafting.grammar import phrase

phrase("is", "(is | are | will be | must be | should be | being | be) [also | always | all | guaranteed to be]")
phrase("each", "(all | each | every | both | any) [of] [the | these | those] | the | these | this")
phrase("and", ", | and | , and")
phrase("or", ", | and | or | , and | , or | and / or")
phrase("characters", "characters | character | symbols | symbol | letters | letter | chars | signs")
phrase("name", "NAME | SERIES")
phrase("names", "<name> ([<and>] <name>)*")
phrase(
    "contains",
    "[will | also] [only] (contains | contain | containing | has | have | having | holds | includes | gives | provides"
    " | (consists | consist | consisting | composed | comprised) (of | from) | consists | consisting)",
)
phrase("the_input", "[the] [standard] (input | test) [data | file]")
phrase(
    "case", "test (case | cases | set | sets) | testcase | testcases | test-case | test-cases | tests | cases | case"
)
phrase("in_input", "[given | provided] (in | of | from) <the_input>")
phrase(
    "at_most",
    "[<is>] (at most | (no | not) (more | greater | larger | longer | bigger | higher) than | up to"
    " | (less | smaller | lower) [than] or equal [to | than] | not exceeding | bounded by)"
    " | (is | are) guaranteed (to not | not to) exceed | ((does | do | will | should | must | can) not | not"
    " | doesn't | don't | won't | cannot | never)"
    " (exceed | exceeds | be (more | greater | larger) than)",
)
phrase("below", "[<is>] [strictly] (less | smaller | fewer) than")
phrase(
    "at_least",
    "[<is>] (at least | (no | not) (less | smaller | fewer | shorter) than | (greater | more) [than] or equal [to])",
)
phrase("above", "[<is>] [strictly] (greater | more | larger) than")
phrase("inclusive", "[,] [both] (inclusive | inclusively)")
phrase(
    "range",
    "[(in | within) [the] (range | interval) [of]] (from | between) low:NUMBER (to | and | through | up to) high:TERM"
    " [<inclusive>] | (in | within) the range low:NUMBER (to | ... | through) high:TERM [<inclusive>]"
    " | (in | within | from) [the] (range | interval | segment) OPENING low:NUMBER (, | ; | ...) high:TERM CLOSING",
)

# What a predicate can be said of: "a_i", "all the strings", "the length of each word", "they".
phrase("measure", "length | lengths | size | absolute (value | values) | number of (digits | letters | characters)")
phrase(
    "things",
    "[<each>] [given] ([TERM] NOUN [NOUN] [<names>] | [a] <names> [NOUN])"
    " [(of | in) [<each> | a | an] [given] (NOUN [NAME] | NAME)]"
    " [<in_input>]",
)
phrase(
    "subject",
    "<things> | [<each>] <measure> (of | in) (<things> | a NOUN) | (its | their | whose | the) <measure> [NAME]"
    " | it | they | which | that | (each | all | both) [of (them | which) | one] | they all",
)

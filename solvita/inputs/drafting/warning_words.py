"""The words that may restrict an input. A sentence is unread if one of them is left over when the rules are done."""

from solvita.inputs.drafting.text.tokens import Token, word_set

_WARNINGS = word_set(
    "guaranteed guarantee guarantees guaranted assume assumed ensured promised must always never satisfy satisfies"
    " satisfying constraint constraints condition conditions valid correct correctly consistent exist exists possible"
    " no not none neither nor without cannot can't don't doesn't won't isn't aren't except unless only exactly least"
    " most more less fewer greater larger smaller bigger longer shorter exceed exceeds exceeding than once twice"
    " distinct different differ differs unique uniquely pairwise same equal equals identical coincide repeat repeated"
    " sorted ordered increasing decreasing ascending descending non-decreasing non-increasing nondecreasing"
    " nonincreasing increase decrease increases decreases chronological chronologically lexicographical alphabetical"
    " strictly clockwise counterclockwise counter-clockwise anticlockwise convex polygon non-degenerate collinear"
    " even odd prime primes coprime divisible divides divisor permutation permutations palindrome symmetric positive"
    " negative non-negative nonnegative non-zero nonzero non-empty nonempty non-positive connected reachable acyclic"
    " forest cactus bipartite parent parents ancestor boss supervisor balanced regular intersect overlap disjoint"
    " random randomly generated format formatted either lowercase uppercase capital leading decimal decimals"
    " hexadecimal binary absolute inclusive inclusively or-more or-less alphabet multiple sums already previously"
    " previous earlier"
    " terminated terminates"
)
FILLERS = word_set(
    "a an the and or but of in on at to for from by with as is are be will it its they their them this that these"
    " those there then also here where which each all every both note please additionally moreover besides finally"
    " next after so such given following follows follow input respectively numbers integers values line lines"
    " description descriptions correspondingly similarly further i.e. what has have do does"
)
_SIGNS = word_set("< <= > >= = != ∈ ∑ ^ frac * + _ |")


_MILD = word_set(
    "exactly only no not without more less than most least same equal equals possible different distinct unique once"
    " twice either previous already must cannot can't don't doesn't always greater larger smaller bigger fewer"
    " identical divisor connected polygon parent format alphabet"
)
DESCRIPTIVE = word_set("binary non-empty nonempty possible")
"""In a gloss these are said of something that the sentence does not declare."""


def is_mild(token: Token) -> bool:
    return token.kind == "word" and token.text in _MILD


def warns(token: Token) -> bool:
    if token.kind == "word":
        return token.text in _WARNINGS or token.text[0] >= "\u3040"
    return token.kind == "relation" or (token.kind == "sign" and token.text in _SIGNS)


def is_filler(token: Token) -> bool:
    """Whether it says nothing by itself."""
    return token.kind == "sign" or (token.kind == "word" and token.text in FILLERS)

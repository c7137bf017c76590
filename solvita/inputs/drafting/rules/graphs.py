"""Promises about a list of edges. The writer finds the list."""

from solvita.inputs.drafting.grammar import Found, phrase
from solvita.inputs.drafting.reader import Reader, rule
from solvita.inputs.drafting.text.terms import name

phrase(
    "edge",
    "edge | edges | road | roads | arc | arcs | street | streets | flight | flights | connection | connections | link"
    " | links | route | routes | bridge | bridges | channel | channels | wire | wires | path | paths | railway"
    " | tunnel | tunnels",
)
phrase(
    "graph",
    "[the | this | these] [given | described | resulting | input] [set of]"
    " (graph | <edge> | network | structure | input) [<in_input>] | it | they",
)
phrase(
    "loops",
    "[any] (self-loops | self-loop | self loops | loops | loop) | [an | any] <edge> (from | connecting) a NOUN"
    " (to | with) itself",
)
phrase(
    "repeats", "[any] (multiple | parallel | duplicate | repeated | multi | double) <edge> | multi-edges | multiedges"
)
phrase(
    "lacks",
    "there (is | are | will be) (no | neither) | [<graph>] ((contains | has | have | contain) (no | neither)"
    " | (does not | doesn't | do not | don't | will not) (contain | have)) | without | no",
)
phrase(
    "two_places",
    "[any | each | every | a | the same] [given] (pair of | pairs of | two) [distinct | different] NOUN | them"
    " | (any | each) pair",
)
phrase("at_most_one", "(at most | [no | not] more than) one [direct | bidirectional | undirected] <edge>")


def _promise(reader: Reader, *options: str) -> bool:
    if reader.conditional:
        return False
    reader.restricts = True
    for option in options:
        reader.outline.graph.setdefault(option, []).append(reader.sentence)
    return True


@rule(
    "<graph> (<is> | form | forms | describe | describes | represent | represents | specifies | define | defines"
    " | make) a [valid | correct | connected | undirected] tree"
)
@rule("(these | this | the) ~ (form | forms) a tree")
def tree(reader: Reader, found: Found) -> bool:
    return _promise(reader, "tree")


@rule(
    "<lacks> (loops:<loops> | repeats:<repeats>) [[,] (and | or | nor | ,) [<lacks>]"
    " (loops:<loops> | repeats:<repeats>)] [in <graph>]"
)
def no_loops_or_repeats(reader: Reader, found: Found) -> bool:
    return _promise(
        reader, *(option for label, option in (("loops", "noloops"), ("repeats", "simple")) if found[label])
    )


@rule(
    "[there (is | exists | can be | will be) | (there | it) (will not | cannot | can't) be] <at_most_one>"
    " (between | connecting | connects) <two_places>",
    "(between | for) <two_places> [,] there (is | exists | can be | will be) <at_most_one>"
    " [between them | connecting them]",
    "<two_places> (<is> | can be) [directly] connected (by | with) <at_most_one>",
    "no two <edge> connect <two_places>",
    "(each | every | any) (<edge> | pair [of NOUN]) (appears | occurs"
    " | <is> (given | listed | mentioned | described)) [<in_input>] (at most | (no | not) more than | exactly | only)"
    " once [<in_input>]",
)
def no_repeats(reader: Reader, found: Found) -> bool:
    if "more" in found.words and not found.words & {"no", "not", "cannot", "can't"}:
        return False
    return _promise(reader, "simple")


@rule(
    "no NOUN is connected (to | with) itself [by (a | an | the) <edge>]",
    "no <edge> (connects | leads from | goes from) a NOUN (to | with) itself",
    "(each | every) <edge> connects two (distinct | different) NOUN",
)
def no_loops(reader: Reader, found: Found) -> bool:
    return _promise(reader, "noloops")


@rule(
    "<graph> (<is> | form | forms) [a] options:((connected | simple | undirected | acyclic)"
    " ([<and>] (connected | simple | undirected | acyclic))*) [graph]"
)
def shape(reader: Reader, found: Found) -> bool:
    return _promise(reader, *sorted(found.words & {"connected", "simple", "acyclic"}))


phrase("can", "(it is | it's) [always] possible to | (you | one | we) can")
phrase("any_place", "(any | each | every) [other] NOUN | any other [one] | another")


@rule(
    "<can> (get | travel | go | move | reach | drive | walk) [<any_place>] from <any_place> [to <any_place>]"
    " [(using | by | along | via | moving along) [only] ~ <edge>]",
    "<can> (get | travel | go | move) between <two_places> [(using | by | along | via) ~ <edge>]",
    "there (is | exists) (a | some) (path | way | route) between <two_places>",
    "<any_place> (is reachable | can be reached) from <any_place>",
    "from <any_place> [,] <can> (get to | reach) <any_place> [(using | by | along | via) [only] ~ <edge>]",
)
def connected(reader: Reader, found: Found) -> bool:
    return _promise(reader, "connected")


@rule("[the] [index | number] [of] [the] parent [of]")
def parent(reader: Reader, found: Found) -> bool:
    """Bounds that make each parent an earlier vertex keep the promise of a tree."""
    earlier = any(
        each.right.names[:1] == [name("i")] for token in reader.sentence.all_tokens for each in token.comparisons
    )
    return reader.declaring and earlier


@rule(
    "(<is> | that are | which are) [directly] connected (by | with) [a | an | the | this] [i-th]"
    " [bidirectional | undirected] <edge>",
    "connected (by | with | to)",
)
def ends_of_an_edge(reader: Reader, found: Found) -> bool:
    """Says what an edge means, and promises nothing."""
    return reader.declaring or reader.explains

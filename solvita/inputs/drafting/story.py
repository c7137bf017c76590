"""What the rest of a statement adds to its input section."""

import re
import string
from dataclasses import dataclass
from itertools import pairwise

from solvita.inputs.drafting.text.tokens import word_set
from solvita.problem.model import Problem
from solvita.problem.wording.promises import promises
from solvita.problem.wording.sections import section_text

_GRAPH_OPTIONS = {
    "tree": "tree",
    "connected": "connected",
    "no loops": "noloops",
    "no repeated edges": "simple",
    "acyclic": "acyclic",
}
_SAMPLE_PREFIX, _FEW_LETTERS = 5000, 6
_ORDERED_PAIRS = (("ordered", "pair"), ("each", "direction"), ("same", "direction"), ("opposite", "directions"))
_EDGES = word_set("graph tree edge edges road roads vertices flights")
_DIRECTED = word_set("directed one-way unidirectional oriented one-directional")


@dataclass(frozen=True)
class Story:
    graph: set[str]
    """The options that its promises ask of a graph."""
    has_edges: bool
    has_tree: bool
    directed: bool
    ordered_pairs: bool
    """Whether it tells an edge from the one that leads back."""
    alphabet: str
    """Of its strings, if it names just one."""
    sample_letters: str
    """A guess at that alphabet from the samples."""
    has_permutation: bool


def story_of(problem: Problem) -> Story:
    statement = problem.statement
    words = re.findall(r"[a-z-]+", section_text(statement, "story", "input", "constraints").lower())
    pairs = set(pairwise(words))
    alphabets = {
        string.ascii_lowercase: any(("lowercase", word) in pairs for word in ("latin", "english", "letters")),
        string.ascii_uppercase: any(("uppercase", word) in pairs for word in ("latin", "english", "letters")),
        "01": ("binary", "string") in pairs or ("binary", "strings") in pairs,
    }
    named = [letters for letters, is_named in alphabets.items() if is_named]
    return Story(
        graph={_GRAPH_OPTIONS[kind] for each in promises(statement) for kind in each.kinds if kind in _GRAPH_OPTIONS},
        sample_letters=_letters_in(problem),
        has_permutation=any("permutation" in each.kinds for each in promises(statement)),
        has_edges=not _EDGES.isdisjoint(words),
        has_tree="tree" in words,
        directed=not _DIRECTED.isdisjoint(words),
        ordered_pairs=not pairs.isdisjoint(_ORDERED_PAIRS),
        alphabet=named[0] if len(named) == 1 else "",
    )


def _letters_in(problem: Problem) -> str:
    tokens = [token for sample in problem.samples for token in sample.input[:_SAMPLE_PREFIX].split()]
    letters = {letter for token in tokens if not token.removeprefix("-").isdigit() for letter in token}
    for alphabet in (string.ascii_lowercase, string.ascii_uppercase, string.digits):
        if len(letters & set(alphabet)) > _FEW_LETTERS:
            letters |= set(alphabet)
    return "".join(sorted(letters)) if len(letters) > 1 else ""

"""The words that say what a problem is. All others (markup, boilerplate, the story) are no likeness."""

import zlib
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from solvita.knowledge.similarity.lexical import TERM

# Commas part the concepts. The words of one are forms or synonyms, and each also stands for its plural in -s.
_CONCEPTS = """
tree, root rooted, subtree, leaf leaves, ancestor parent descendant, graph, vertex vertices node, edge road,
directed, undirected bidirectional, connected connectivity component, cycle, path route, shortest, distance,
reach reachable, bipartite, matching, flow capacity, spanning, degree, diameter, acyclic, weight weighted,
grid cell, row column, matrix matrices, board chessboard, diagonal, maze wall obstacle blocked, adjacent neighbor
neighbour neighboring neighbouring, direction north south, rook bishop knight queen, tile domino dominoes,
string, substring, subsequence, prefix prefixes, suffix suffixes, palindrome palindromic, letter alphabet,
lexicographically lexicographical lexicographic, bracket parenthesis parentheses, concatenation concatenate
concatenated, occurrence occur, pattern, vowel consonant, word, uppercase, binary, expression,
array sequence, subarray subsegment contiguous, consecutive, segment interval, permutation, inversion, subset,
multiset, pair, triple triplet, distinct unique, sort sorted sorting, increasing decreasing ascending descending,
median, average mean, mex, partition split divide, swap swapped swapping, reverse reversed reversing,
shift cyclic cyclically rotate rotation, insert append, remove delete erase removing deleting removed deleted,
replace replaced replacing, flip invert toggle, merge merged, operation, move, query queries, update, stack, queue,
sum, product multiply multiplied, difference, divisible divisor divides multiple, prime, coprime, gcd, lcm,
remainder mod, modulo, factorial, fibonacci, power, digit, decimal base, fraction numerator denominator, odd parity,
xor, bitwise bit, equation, polynomial coefficient, progression, floor rounded,
probability equiprobably, expected expectation, random randomly uniformly, way,
game player, optimally, win winner lose loses, turn, pile heap stone,
point coordinate, plane, polygon, convex, circle radius, triangle, rectangle rectangular, square, area, angle,
intersect intersection overlap, parallel perpendicular, vector, axis, inside, cover covered covering,
cost price pay, coin, buy sell, profit, speed velocity, deadline schedule, hour minute clock, month year date,
color colour paint painted colored coloring, jump, minimum minimal minimize minimise smallest, maximum maximal
maximize maximise largest, longest, interactive interaction flush, construct restore
"""


def _table() -> tuple[np.ndarray, np.ndarray]:
    concepts = [concept.split() for concept in _CONCEPTS.split(",")]
    first = {word + end: words[0] for words in concepts for word in words for end in ("", "s")}
    pairs = sorted((zlib.crc32(word.encode()), zlib.crc32(name.encode())) for word, name in first.items())
    words, names = np.array(pairs, np.int64).T
    return words, names


_WORDS, _NAMES = _table()


def concepts_in(stored: Sequence[bytes]) -> list[bytes]:
    """For texts in their stored form: the same form, with each word turned into its concept or left out."""
    terms = np.frombuffer(b"".join(stored), TERM)
    texts = np.repeat(np.arange(len(stored)), [len(each) // TERM.itemsize for each in stored])
    places = np.minimum(np.searchsorted(_WORDS, terms["hash"]), len(_WORDS) - 1)
    known = _WORDS[places] == terms["hash"]
    # Each text also gets the empty word, with no weight, as an index cannot hold a text of no terms.
    keys = np.concatenate([texts[known] << 32 | _NAMES[places[known]], np.arange(len(stored)) << 32])
    keys, slots = np.unique(keys, return_inverse=True)
    found = np.empty(len(keys), TERM)
    found["hash"] = keys & 0xFFFFFFFF
    found["count"] = np.minimum(np.bincount(slots[: known.sum()], terms["count"][known], len(keys)), 255)
    data, starts = found.tobytes(), (np.searchsorted(keys >> 32, np.arange(len(stored) + 1)) * TERM.itemsize).tolist()
    return [data[start:end] for start, end in pairwise(starts)]

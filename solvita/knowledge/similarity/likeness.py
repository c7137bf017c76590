"""How alike two problems are in what they are: their concepts, tags, techniques and bounds."""

import math
import re
from collections.abc import Collection
from functools import lru_cache

from solvita.knowledge.records import Profile

CONCEPTS, TAGS, TECHNIQUES, BOUNDS = 0.55, 0.35, 0.3, 0.1
"""The say that each part has. Techniques have theirs only where both problems name some."""
VAGUE_TAGS = ("implementation", "math", "greedy", "brute force")
"""So many problems have these that they count for half."""
TELLING_TAGS = 1.5
"""Two problems that share less than this agree only in part, even if they have no other tags."""
_SPEC_SHAPES = {
    r"^\s*tree\b|\bparents\[": "tree vertex edge",
    r"^\s*graph\b": "graph vertex edge",
    r"\bdirected\b": "directed",
    r"\bperm\[": "permutation",
    r"\bgrid\[|\bint\[[^\]]*\]\[": "grid row",
    r"\bstr\[": "string",
    r"\bdigits\[": "digit",
    r"\bbalanced\b": "bracket",
    r"\bone of\b": "query",
}
_MARKUP = (
    (r"\\(leq?|leqslant)\b|<=", "≤"),
    (r"\\(cdot|times)\b|[·×⋅]", "*"),
    (r"\\(gcd|oplus|bmod)\b", lambda found: {"oplus": " xor "}.get(found[1], f" {found[1]} ")),
    (r"</?[a-z]+>|\\[a-z]+|\\.|[${}]", ""),
    (r"\s+", " "),
    (r"(?<=\d)[ ,](?=\d{3}\b)", ""),
    # Where a page's superscripts were flattened.
    (r"(?<=[≤*] )10([4-9]|1[2-8])\b|(?<=\*)10([4-9])\b|\b10(9)(?= ?\+ ?[79]\b)", lambda found: f"10^{found[0][2:]}"),
)
_NUMBER = r"(?:(\d{1,3}) ?\* ?)?(\d{1,19})(?:\^(\d{1,2}))?"
_SIZE_BOUNDS = (rf"\bn\b[a-z, ]{{0,12}}: int [^.\n]*\.\.{_NUMBER}", rf"\bn\b[a-z_, ]{{0,12}}≤ ?{_NUMBER}")


@lru_cache(256)
def without_markup(statement: str) -> str:
    text = statement.lower()
    for pattern, replacement in _MARKUP:
        text = re.sub(pattern, replacement, text)
    return text


def size_of(statement: str, profile: Profile) -> float | None:
    """The power of ten that `n` may reach, by the spec or else the statement."""
    for pattern, text in zip(_SIZE_BOUNDS, (profile.spec, without_markup(statement)), strict=True):
        if found := re.search(pattern, text):
            return math.log10(max(int(found[1] or 1) * int(found[2]) ** int(found[3] or 1), 1))
    return None


def story_free_words(profile: Profile) -> str:
    """What the plan and the spec add to the statement."""
    shapes = [words for pattern, words in _SPEC_SHAPES.items() if re.search(pattern, profile.spec, re.MULTILINE)]
    return " ".join([profile.form, *shapes]).strip()


def description(statement: str, profile: Profile) -> str:
    """The text in which an item's `when` is looked for."""
    size = size_of(statement, profile)
    scale = "" if size is None else "tiny" if size < 1.4 else "small" if size < 3 else "large" if 4.5 < size < 7 else ""
    labels = [*(f"tag:{tag}" for tag in profile.tags), *profile.techniques, *([f"size:{scale}"] if scale else [])]
    return ". ".join([without_markup(statement), without_markup(story_free_words(profile)), *labels])


def likeness(concepts: float, one: Profile, other: Profile, sizes: tuple[float | None, float | None]) -> float:
    """From 0 to 1. `concepts` is the cosine of theirs, which also stands in for tags that are not known."""
    tags = _cosine(one.tags, other.tags, TELLING_TAGS) if one.tags and other.tags else concepts**2
    parts = [(CONCEPTS, concepts), (TAGS, tags)]
    if one.techniques and other.techniques:
        parts.append((TECHNIQUES, _cosine(one.techniques, other.techniques)))
    if sizes[0] is not None and sizes[1] is not None:
        parts.append((BOUNDS, max(0, 1 - abs(sizes[0] - sizes[1]) / 3)))
    return sum(say * part for say, part in parts) / sum(say for say, _ in parts)


def _cosine(one: Collection[str], other: Collection[str], least: float = 1) -> float:
    def weight(names: Collection[str]) -> float:
        return sum(0.5 if name in VAGUE_TAGS else 1 for name in set(names))

    return weight(set(one) & set(other)) / max(math.sqrt(weight(one) * weight(other)), least)

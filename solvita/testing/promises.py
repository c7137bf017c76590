"""A statement's promises about its input. An input that breaks one is no counterexample."""

import re

from solvita.testing.kit import Kit

# The words of a promise, and what a spec that keeps it must hold.
KINDS = {
    r"(?:are|be|all|pairwise|\$) (?:distinct|unique|different)\b|no two .{0,40}\b(?:same|equal)": (
        r"distinct|perm|increasing|decreasing|simple|noloops|!="
    ),
    r"\bpermutation\b": r"perm|distinct",
    r"(?:sum|total) .{0,80}\b(?:over|across|in|for) all (?:the )?test": r"total",
    r"(?:forms?|is) a (?:valid )?tree": r"tree|parents",
    r"graph is connected|connected graph": r"connected|tree|reachable",
    r"self-loops|multiple edges": r"simple|noloops",
    r"(?:given|listed|are) (?:in )?(?:sorted|(?:strictly |non-)?(?:in|de)creasing)": r"sorted|creasing",
}
_ASSURANCE = re.compile(
    r"guarantee|you (?:may|can) assume|there will (?:always|never) be|\bno two\b|гарантир|保証", re.I
)


def promises(statement: str) -> list[str]:
    """The sentences that sound like promises."""
    sentences = (" ".join(part.split()) for part in re.split(r"(?<=[.!?])\s+(?=[A-ZА-Я$])|。|\n\s*[\n*-]", statement))
    return [text[:300] for text in sentences if _ASSURANCE.search(text) or _needs(text)][:12]


def unchecked(statement: str, kit: Kit) -> list[str]:
    """The promises that nobody has confirmed, and that the spec does not plainly keep."""
    own = kit.by_person("spec") or kit.by_person("validator") or (kit.by_person("generator") and not kit.spec)
    if own or kit.promises_checked:
        return []

    def kept(promise: str) -> bool:
        return bool(needs := _needs(promise)) and all(re.search(need, kit.spec or "") for need in needs)

    return [promise for promise in promises(statement) if not kept(promise)]


def _needs(sentence: str) -> list[str]:
    return [need for words, need in KINDS.items() if re.search(words, sentence, re.I)]

"""Whether an item was used: whether it can be seen in the plan, the code or the attack that was written after it."""

import re
from functools import lru_cache

from pydantic import JsonValue

from solvita.knowledge.records import ItemText

LEAST_SHARED_WORDS = 2
STEM = 5
_COMMON = frozenset(
    """about after again also always before being both cannot does each else every first found from gave generate have
    input inputs into like long main make more most must never only other print read return same should some than that
    their them then there these they this those used using value values very were what when where which while will with
    would your""".split()  # noqa: SIM905
)


def is_seen_in(item: ItemText, work: str) -> bool:
    """By one of its `signs`. A skill is also seen by its name, and an item with no signs by its own words."""
    signs = item.payload.get("signs")
    if item.kind == "skill":
        name = r"[\W_]*".join(map(re.escape, item.id.split("-")))
        return occurs(signs, work) or bool(_compiled(rf"(?<![a-z]){name}").search(work))
    if signs:
        return occurs(signs, work)
    own = _stems(item.summary)
    return len(own & _stems(work)) >= max(LEAST_SHARED_WORDS, len(own) / 2)


def occurs(patterns: JsonValue, text: str) -> bool:
    """Whether any of the regular expressions is found, in either case. Of an inner list, all must be."""
    return isinstance(patterns, list) and any(
        all(_compiled(str(part)).search(text) for part in (each if isinstance(each, list) else [each]))
        for each in patterns
    )


@lru_cache(4096)
def _compiled(pattern: str) -> re.Pattern[str]:
    """There are more of them than `re` keeps."""
    return re.compile(pattern, re.IGNORECASE)


def _stems(text: str) -> set[str]:
    return {word.removesuffix("s")[:STEM] for word in re.findall(r"[^\W\d_]{4,}", text.lower()) if word not in _COMMON}

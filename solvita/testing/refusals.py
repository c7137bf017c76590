"""Counts the inputs that were thrown away, by who refused them and why."""

import re
from collections import Counter

from solvita.core.text import shorten
from solvita.testing.evidence.facts import Refusals, added_refusals
from solvita.testing.valid_inputs import BY_SPEC, BY_VALIDATOR

MOST_REASONS = 6


class RefusalCounter:
    def __init__(self) -> None:
        self.by_require = Counter[str]()
        """For `generate`, whose own failed draws never become inputs."""
        self._refusals: dict[str, Refusals] = {}

    def add(self, refusal: str) -> None:
        """Reasons that differ only in their numbers are one."""
        by_spec = refusal.startswith(BY_SPEC)
        why = shorten(refusal.removeprefix(BY_SPEC).removeprefix(BY_VALIDATOR), 120)
        key = re.sub(r"\d+", "#", refusal)[:80]
        if key not in self._refusals and len(self._refusals) >= MOST_REASONS:
            key = BY_SPEC if by_spec else BY_VALIDATOR
        one = Refusals(by="the spec" if by_spec else "the validator", why=why, count=1)
        self._refusals = added_refusals(self._refusals, {key: one})

    def counted(self) -> dict[str, Refusals]:
        by_require = dict(self.by_require)
        return self._refusals | {
            rule: Refusals(by="the spec", why=f"`{shorten(rule, 100)}` does not hold", count=count)
            for rule, count in by_require.items()
        }

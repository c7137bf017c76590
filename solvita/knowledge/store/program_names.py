"""Gives the programs of format 1 their present digests. That format named a program by its main file's text alone."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Self

from solvita.knowledge.lessons import Lesson, Retraction, Reward
from solvita.knowledge.records import Outcome, SavedAttempt
from solvita.languages import Source


@dataclass(frozen=True)
class Renaming:
    """New digests by old ones, for one problem: in another, the same text may have had other headers."""

    problem: str
    candidates: dict[str, str] = field(default_factory=dict)
    reference: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: str, document: str) -> Self:
        """Nothing is renamed in an attempt that cannot be read, so that it does not keep the others from opening."""
        try:
            attempt = json.loads(document)
            candidates = [each["source"] for each in attempt.get("candidates", ())]
            reference = attempt.get("kit", {}).get("reference")
            return cls(problem, _new_digests(candidates), _new_digests([reference] if reference else []))
        except (ValueError, LookupError, TypeError, AttributeError):
            return cls(problem)

    def attempt(self, document: str) -> str:
        if not self.candidates:
            return document
        attempt = json.loads(document)
        self._change(attempt, "current")
        for candidate in attempt["candidates"]:
            self._change(candidate, "parent")
        for approach in attempt.get("approaches", ()):
            self._change(approach, "head", "started_from")
        program, _, status = attempt.get("concluded", "").partition(" ")
        if program in self.candidates:
            attempt["concluded"] = f"{self.candidates[program]} {status}"
        return json.dumps(attempt, ensure_ascii=False, separators=(",", ":"))

    def change_round_entry(self, entry: dict[str, Any]) -> None:
        entry["own"] = {self.candidates.get(digest, digest): name for digest, name in entry.get("own", {}).items()}
        for record in (*entry.get("handlings", ()), *entry.get("sightings", ())):
            self._change(record, "program", "guess")

    @property
    def key_prefixes(self) -> list[str]:
        """The keys of the lessons that may change start with these."""
        return [*self._reward_keys, f"outcome/{self.problem}/"] if self._reward_keys else []

    def lesson(self, old: Lesson) -> list[Lesson]:
        """What takes its place. The last is the lesson itself."""
        change = old.change
        if isinstance(change, Outcome) and change.problem == self.problem and change.program in self.candidates:
            # Its key stays. That is found through the outcome and never made from the program again, and exports
            # know the outcome and all that it taught by that key.
            outcome = change.model_copy(update={"program": self.candidates[change.program]})
            return [old.model_copy(update={"change": outcome})]
        for before, after in self._reward_keys.items():
            if isinstance(change, Reward) and f"{old.key}/".startswith(f"{before}/"):
                # Without the retraction, an older export would bring the reward in again under its old key.
                retraction = Lesson(key=old.key, time=old.time, change=Retraction())
                return [retraction, old.model_copy(update={"key": after + old.key.removeprefix(before)})]
        return [old]

    @property
    def _reward_keys(self) -> dict[str, str]:
        """The keys that are made from a digest whenever the reward is given again."""
        named = {"repair": self.candidates, "round": self.candidates, "oracle": self.reference}
        return {
            f"{kind}/{self.problem}/{old}": f"{kind}/{self.problem}/{new}"
            for kind, digests in named.items()
            for old, new in digests.items()
        }

    def _change(self, record: dict[str, Any], *fields: str) -> None:
        for name in fields:
            if record.get(name) in self.candidates:
                record[name] = self.candidates[record[name]]


def rename_programs(attempt: SavedAttempt, lessons: Iterable[Lesson]) -> tuple[SavedAttempt, tuple[Lesson, ...]]:
    """For an attempt of format 1 that was kept outside the store, with what it has taught."""
    renaming = Renaming.of(attempt.id, attempt.document)
    renamed = tuple(new for old in lessons for new in renaming.lesson(old))
    return attempt.model_copy(update={"document": renaming.attempt(attempt.document)}), renamed


def _new_digests(stored_sources: Iterable[object]) -> dict[str, str]:
    sources = [Source.model_validate(stored) for stored in stored_sources]
    # A lone C++ file still goes by its text alone, as every program did.
    digests = {Source(code=source.code).digest: source.digest for source in sources}
    return {old: new for old, new in digests.items() if old != new}

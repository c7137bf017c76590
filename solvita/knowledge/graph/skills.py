"""Finds skills, the graph's S nodes, by tags and text."""

from collections.abc import Collection, Iterable, Sequence

from solvita.knowledge.advice.fit import CONDITION, TAGS, shared_tags
from solvita.knowledge.advice.items import ItemStore
from solvita.knowledge.advice.use import is_seen_in, occurs
from solvita.knowledge.records import Block, Item, Skill
from solvita.knowledge.similarity.lexical import LexicalIndex
from solvita.knowledge.store.database import Database

FULL_TEXT_MATCH = 0.4
LEAST_TEXT_LINK = 0.12


class SkillIndex:
    def __init__(self, db: Database, items: ItemStore) -> None:
        self._db, self._items = db, items
        self._stamp: object = None
        self._skills: dict[str, Skill] = {}
        self._entries: dict[str, Item] = {}
        self._index = LexicalIndex()

    def live(self) -> dict[str, Skill]:
        """The skills that are not retired."""
        with self._db.held():
            stamp = (self._db.rollbacks, self._items.skill_numbers())
            if stamp != self._stamp:
                self._entries = {item.id: item for item in self._items.skills()}
                found = [Skill.from_item(item) for item in self._entries.values()]
                self._skills, self._stamp = {skill.id: skill for skill in found}, stamp
                self._index = LexicalIndex(map(_description, found))
            return self._skills

    def matches(self, description: str, tags: Collection[str]) -> dict[str, float]:
        """How well each fits: fully if `tags` name it, else by its `when` (or, with none, its words) and its tags."""
        with self._db.held():
            by_text, found = self._by_text(description), {}
            for skill in self._skills.values():
                when = self._entries[skill.id].payload.get("when")
                met = occurs(when, description) if when else min(by_text[skill.id] / FULL_TEXT_MATCH, 1)
                named = any(tag in tags for tag in (skill.id, *skill.fine_tags) if tag not in skill.tags)
                shared = shared_tags(skill.tags, [tag for tag in tags if tag not in self._skills])
                found[skill.id] = 1.0 if named else CONDITION * met + TAGS * shared
            return found

    def seen_in(self, code: str) -> list[str]:
        with self._db.held():
            return [name for name in self.live() if is_seen_in(self._entries[name], code)] if code else []

    def linked(self, named: Iterable[str], blocks: Sequence[Block], text: str, code: str = "") -> tuple[str, ...]:
        """The skills of an M node: those named or seen in `code`, else those like a block's words, else like `text`."""
        live = self.live()
        found = [name for name in named if name in live] + self.seen_in(code)
        for block in blocks:
            known = [name for name in (*block.skills, block.name.replace("_", "-")) if name in live]
            found += known or self._nearest(" ".join([block.name, block.does, *block.skills]), 1)
        return tuple(dict.fromkeys(found or self._nearest(text, 3)))

    def _nearest(self, text: str, count: int) -> list[str]:
        likeness = self._by_text(text)
        best = sorted(likeness, key=lambda skill: -likeness[skill])[:count]
        return [skill for skill in best if likeness[skill] >= LEAST_TEXT_LINK]

    def _by_text(self, text: str) -> dict[str, float]:
        with self._db.held():
            return dict(zip(self.live(), self._index.similarities(text).tolist(), strict=True))


def _description(skill: Skill) -> str:
    when_to_use = skill.text.partition("## Cost")[0]
    return " ".join([skill.id, skill.title, skill.summary, *skill.tags, *skill.fine_tags, when_to_use])

"""Finds skills, the graph's S nodes, by tags and text."""

from collections.abc import Collection, Iterable, Sequence

from solvita.knowledge.advice.items import ItemStore
from solvita.knowledge.records import Block, Skill
from solvita.knowledge.similarity.lexical import LexicalIndex
from solvita.knowledge.store.database import Database

FINE_TAG_MATCH = 0.7
COARSE_TAG_MATCH = 0.15
TEXT_MATCH = 0.5
LEAST_TEXT_LINK = 0.12


class SkillIndex:
    def __init__(self, db: Database, items: ItemStore) -> None:
        self._db, self._items = db, items
        self._stamp: object = None
        self._skills: dict[str, Skill] = {}
        self._index = LexicalIndex()

    def live(self) -> dict[str, Skill]:
        """The skills that are not retired."""
        with self._db.held():
            stamp = (self._db.rollbacks, self._items.skill_numbers())
            if stamp != self._stamp:
                found = [Skill.from_item(item) for item in self._items.skills()]
                self._skills, self._stamp = {skill.id: skill for skill in found}, stamp
                self._index = LexicalIndex(map(_description, found))
            return self._skills

    def matches(self, statement: str, tags: Collection[str]) -> dict[str, float]:
        with self._db.held():
            by_text = self._by_text(" ".join([statement, *tags]))
            return {skill.id: _match(skill, by_text[skill.id], tags) for skill in self._skills.values()}

    def linked(self, named: Iterable[str], blocks: Sequence[Block], text: str) -> tuple[str, ...]:
        """The skills of an M node: by identifier, else by the likeness of a block's words, else of `text`."""
        live = self.live()
        found = [name for name in named if name in live]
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


def _match(skill: Skill, text_similarity: float, tags: Collection[str]) -> float:
    score = TEXT_MATCH * text_similarity
    if any(tag in tags for tag in (skill.id, *skill.fine_tags) if tag not in skill.tags):
        score += FINE_TAG_MATCH
    return score + COARSE_TAG_MATCH * sum(tag in tags for tag in skill.tags) / max(len(skill.tags), 1)


def _description(skill: Skill) -> str:
    when_to_use = skill.text.partition("## Cost")[0]
    return " ".join([skill.id, skill.title, skill.summary, *skill.tags, *skill.fine_tags, when_to_use])

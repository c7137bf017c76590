"""S nodes, and finding them by tags and text."""

import json
from collections.abc import Collection, Iterable, Sequence

from solvita.knowledge.advice.bandit import item_from
from solvita.knowledge.records import Block, ItemText, Skill
from solvita.knowledge.similarity.lexical import LexicalIndex
from solvita.knowledge.store.database import Database

FINE_TAG_MATCH = 0.7
COARSE_TAG_MATCH = 0.15
TEXT_MATCH = 0.5
LEAST_TEXT_LINK = 0.12


def entry_of(skill: Skill) -> ItemText:
    return ItemText(
        id=skill.id,
        namespace="solve",
        kind="skill",
        summary=skill.summary,
        detail=skill.text,
        tags=skill.tags + skill.fine_tags,
        payload={"title": skill.title, "fine_tags": list(skill.fine_tags), "template": skill.template},
    )


def skill_of(entry: ItemText) -> Skill:
    fine = entry.payload.get("fine_tags")
    fine_tags = tuple(map(str, fine)) if isinstance(fine, list) else ()
    return Skill(
        id=entry.id,
        title=str(entry.payload.get("title", entry.id)),
        summary=entry.summary,
        tags=entry.tags[: len(entry.tags) - len(fine_tags)],
        fine_tags=fine_tags,
        text=entry.detail,
        template=str(entry.payload.get("template", "")),
    )


class SkillIndex:
    def __init__(self, db: Database) -> None:
        self._db = db
        self._stamp: object = None
        self._skills: dict[str, Skill] = {}
        self._index = LexicalIndex()

    def live(self) -> dict[str, Skill]:
        """The skills that are not retired."""
        where = "FROM items WHERE namespace = 'solve' AND kind = 'skill' AND NOT deprecated"
        with self._db.held():
            numbers = self._db.value(f"SELECT json_group_array(number) {where}")
            if self._stamp != (stamp := (self._db.rollbacks, json.loads(numbers))):
                found = [skill_of(item_from(row)) for row in self._db.run(f"SELECT * {where} ORDER BY id")]
                self._skills, self._stamp = {skill.id: skill for skill in found}, stamp
                self._index = LexicalIndex(map(_description, found))
            return self._skills

    def matches(self, statement: str, tags: Collection[str]) -> dict[str, float]:
        with self._db.held():
            by_text = self._by_text(" ".join([statement, *tags]))
            return {
                skill.id: TEXT_MATCH * by_text[skill.id]
                + FINE_TAG_MATCH * any(tag in tags for tag in (skill.id, *skill.fine_tags) if tag not in skill.tags)
                + COARSE_TAG_MATCH * sum(tag in tags for tag in skill.tags) / max(len(skill.tags), 1)
                for skill in self._skills.values()
            }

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


def _description(skill: Skill) -> str:
    when_to_use = skill.text.partition("## Cost")[0]
    return " ".join([skill.id, skill.title, skill.summary, *skill.tags, *skill.fine_tags, when_to_use])

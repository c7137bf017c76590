"""The one way in which the networks change. Each key counts once, and can be corrected or taken back."""

import json
import math
import random
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from solvita.core.settings import Settings
from solvita.knowledge.advice.bandit import Bandit
from solvita.knowledge.graph.skill_graph import SkillGraph
from solvita.knowledge.graph.skills import SkillIndex
from solvita.knowledge.lessons import (
    FILE_KEY_PREFIX,
    Change,
    Lesson,
    NewItem,
    NewProblem,
    Reinforcement,
    Retirement,
    Retraction,
    Reward,
    TagExample,
)
from solvita.knowledge.records import Analysis, Contrast, Origin, Outcome
from solvita.knowledge.similarity.statements import StatementIndex
from solvita.knowledge.similarity.tagger import Tagger
from solvita.knowledge.store.database import Database, pack, unpack
from solvita.knowledge.store.outcomes import OutcomeStore

# That a problem exists, or that a judge gave a verdict, stays true when what was learned from it is taken back.
FACTS = ("problem", "outcome", "retraction")


class Ledger:
    """Owns the networks, and keeps them equal to what its lessons say."""

    def __init__(self, db: Database, settings: Settings, journal: bool) -> None:
        self.db = db
        self.rng = random.Random(settings.knowledge.seed)
        self.statements = StatementIndex(db, settings)
        self.bandit = Bandit(db, settings.knowledge, self.rng)
        self.tagger = Tagger(db, self.statements)
        self.graph = SkillGraph(db, settings.knowledge, self.statements)
        self.skills = SkillIndex(db)
        self.outcomes = OutcomeStore(db)
        self.journal: list[Lesson] = []
        self.frozen = settings.knowledge.frozen
        self._journalling = journal
        self._clock = 0.0

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self.db.transaction():
            written = len(self.journal)
            try:
                yield
            except BaseException:
                del self.journal[written:]
                raise

    def current(self, key: str, kind: str) -> Lesson | None:
        with self.db.held():
            packed = self.db.value("SELECT packed FROM lessons WHERE key = ? AND kind = ?", key, kind)
            return Lesson.model_validate_json(unpack(packed)) if packed else None

    def learn(self, changes: Iterable[tuple[str, Change]]) -> None:
        if self.frozen:
            return
        with self.transaction():
            self._clock = max(self._clock, self.db.value("SELECT max(time) FROM lessons") or 0)
            if self._journalling:
                self.journal += [self._stamped(key, change) for key, change in changes]
            else:
                self.apply(self._stamped(key, change) for key, change in changes if self._is_news(key, change))

    def apply(self, lessons: Iterable[Lesson]) -> int:
        """Returns how many were news. Neither their order nor how often each arrives changes the result."""
        if self.frozen:
            return 0
        with self.transaction():
            applied = sum(map(self._apply, lessons))
            if applied:
                self.settle()
            return applied

    def settle(self) -> None:
        self.bandit.settle()
        self.graph.settle()
        self.db.run("UPDATE meta SET value = value + 1 WHERE key = 'revision'")

    def put(self, key: str, when: float, change: Change, origin: Origin = "learned") -> None:
        match change:
            case Reward():
                self.bandit.put_reward(key, change.kind, when, change.items, change.features, change.value)
            case Reinforcement():
                self.bandit.put_reward(key, change.kind, when, change.skills, (), change.delta)
                self.graph.put_steps(key, when, change)
            case TagExample():
                self.tagger.put(key, change)
            case NewProblem():
                self.graph.put_problem(change, origin)
            case NewItem():
                self.bandit.put(change.entry, origin, when)
            case Analysis() | Contrast():
                self.graph.put_node(key, change, origin, when)
            case Outcome():
                self.outcomes.put(change, when)
            case Retirement():
                self.bandit.rule(change.item, change.retired)
            case Retraction():
                self._retract(key, when)

    def _stamped(self, key: str, change: Change) -> Lesson:
        # Later than all that is known, even if the clock has been set back.
        self._clock = max(time.time(), math.nextafter(self._clock, math.inf))
        return Lesson(key=key, time=self._clock, change=change)

    def _is_news(self, key: str, change: Change) -> bool:
        old = self.current(key, change.kind)
        if isinstance(change, TagExample) and old and isinstance(old.change, TagExample):
            return (old.change.statement, set(old.change.tags)) != (change.statement, set(change.tags))
        return old is None or old.change != change or isinstance(change, Retraction)

    def _apply(self, lesson: Lesson) -> bool:
        key, kind = lesson.key, lesson.change.kind
        old = self.current(key, kind)
        if (old and old.time >= lesson.time) or (kind not in FACTS and self._was_retracted(lesson)):
            return False
        if (
            key.startswith(FILE_KEY_PREFIX)
            and (item := self.bandit.item(key.removeprefix(FILE_KEY_PREFIX)))
            and item.origin != "learned"
        ):
            return False  # An exported file never takes the place of a file here.
        if old:
            self._undo(old)
        self.db.run("REPLACE INTO lessons VALUES (?, ?, ?, ?)", key, kind, lesson.time, pack(lesson.model_dump_json()))
        self.put(key, lesson.time, lesson.change)
        return True

    def _was_retracted(self, lesson: Lesson) -> bool:
        parts = lesson.key.split("/")
        above = json.dumps(["/".join(parts[: end + 1]) for end in range(len(parts))])
        query = "SELECT time FROM lessons WHERE key IN (SELECT value FROM json_each(?)) AND kind = 'retraction'"
        return any(row[0] >= lesson.time for row in self.db.run(query, above))

    def _retract(self, key: str, when: float) -> None:
        # "0" follows "/", so the range holds exactly the keys under this one.
        query = "SELECT key, kind, time FROM lessons WHERE key = ?1 OR (key >= ?1 || '/' AND key < ?1 || '0')"
        for found, kind, learned in self.db.run(query, key):
            if kind not in FACTS and learned <= when and (lesson := self.current(found, kind)):
                self._undo(lesson)
                self.db.run("DELETE FROM lessons WHERE key = ? AND kind = ?", found, kind)

    def _undo(self, lesson: Lesson) -> None:
        match change := lesson.change:
            case Reward():
                self.bandit.drop_reward(lesson.key, change.kind)
            case Reinforcement():
                self.bandit.drop_reward(lesson.key, change.kind)
                self.graph.drop_steps(lesson.key)
            case TagExample():
                self.tagger.drop(lesson.key)
            case NewItem():
                self.bandit.drop(change.entry.id)
            case Analysis() | Contrast():
                self.graph.drop_node(lesson.key, change)
            case Retirement():
                self.bandit.rule(change.item, None)

"""The one way in which the networks change. Each key counts once, and can be corrected or taken back."""

import math
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from solvita.knowledge.advice.gains import Occasion
from solvita.knowledge.lessons import (
    FILE_KEY_PREFIX,
    PAIRED_KEY_PREFIX,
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
from solvita.knowledge.networks import Networks
from solvita.knowledge.records import Analysis, Contrast, Origin, Outcome

# That a problem exists, or that a judge gave a verdict, stays true when what was learned from it is taken back.
FACTS = ("problem", "outcome", "retraction")


class Ledger:
    """Keeps the networks equal to what the lessons say."""

    def __init__(self, networks: Networks, journal: list[Lesson] | None = None) -> None:
        """With a `journal`, what it learns is added to that list and the store is left as it is."""
        self._networks, self._journal = networks, journal
        self.frozen = networks.settings.frozen
        self._clock = 0.0

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self._networks.db.transaction():
            written = len(self._journal or ())
            try:
                yield
            except BaseException:
                if self._journal:
                    del self._journal[written:]
                raise

    def latest(self, key: str, kind: str) -> Lesson | None:
        """From the journal if it has one, else from the store."""
        for lesson in reversed(self._journal or ()):
            if lesson.key == key and lesson.change.kind == kind:
                return lesson
        return self._networks.lessons.get(key, kind)

    def learn(self, changes: Iterable[tuple[str, Change]]) -> None:
        if self.frozen:
            return
        with self.transaction():
            self._clock = max(self._clock, self._networks.lessons.latest_time())
            if self._journal is not None:
                self._journal += [self._stamped(key, change) for key, change in changes]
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
        self._networks.bandit.settle()
        self._networks.graph.settle()
        self._networks.metadata.raise_revision()

    def put(self, key: str, when: float, change: Change, origin: Origin = "learned") -> None:
        match change:
            case Reward():
                self._networks.bandit.put_reward(key, change.kind, when, change)
                if change.rule == "use" and (change.items or change.features):
                    occasion = Occasion(change.features, change.items, change.value)
                    self._networks.credit.put(key, change.kind, when, occasion)
            case Reinforcement():
                self._put_reinforcement(key, when, change)
            case TagExample():
                self._networks.tagger.put(key, change)
            case NewProblem():
                self._networks.graph.put_problem(change, origin)
            case NewItem():
                self._networks.bandit.put(change.entry, origin, when)
            case Analysis() | Contrast():
                self._networks.graph.put_node(key, change, origin, when)
            case Outcome():
                self._networks.outcomes.put(change, when)
            case Retirement():
                self._networks.bandit.set_retired_by_user(change.item, change.retired)
            case Retraction():
                self._retract(key, when)

    def _put_reinforcement(self, key: str, when: float, change: Reinforcement) -> None:
        reward = Reward(items=change.skills, features=(), value=change.delta, rule=change.rule)
        self._networks.bandit.put_reward(key, change.kind, when, reward)
        if change.reward is not None:
            self._networks.credit.put(key, change.kind, when, Occasion(change.features, change.skills, change.reward))
        # Of the steps that date from format 1, only those of paired runs were measured against anything.
        if change.rule or key.startswith(PAIRED_KEY_PREFIX):
            self._networks.graph.put_steps(key, when, change)

    def _stamped(self, key: str, change: Change) -> Lesson:
        # Later than all that is known, even if the clock has been set back.
        self._clock = max(time.time(), math.nextafter(self._clock, math.inf))
        return Lesson(key=key, time=self._clock, change=change)

    def _is_news(self, key: str, change: Change) -> bool:
        old = self._networks.lessons.get(key, change.kind)
        if isinstance(change, TagExample) and old and isinstance(old.change, TagExample):
            return (old.change.statement, set(old.change.tags)) != (change.statement, set(change.tags))
        return old is None or old.change != change or isinstance(change, Retraction)

    def _apply(self, lesson: Lesson) -> bool:
        key, kind = lesson.key, lesson.change.kind
        old = self._networks.lessons.get(key, kind)
        if (old and old.time >= lesson.time) or (kind not in FACTS and self._networks.lessons.was_retracted(lesson)):
            return False
        if key.startswith(FILE_KEY_PREFIX):
            item = self._networks.items.get(key.removeprefix(FILE_KEY_PREFIX))
            if item and item.origin != "learned":
                return False  # An exported file never takes the place of a file here.
        if old:
            self._undo(old)
        self._networks.lessons.put(lesson)
        self.put(key, lesson.time, lesson.change)
        return True

    def _retract(self, key: str, when: float) -> None:
        for stamp in self._networks.lessons.under(key):
            if stamp.kind in FACTS or stamp.time > when:
                continue
            if lesson := self._networks.lessons.get(stamp.key, stamp.kind):
                self._undo(lesson)
                self._networks.lessons.drop(stamp.key, stamp.kind)

    def _undo(self, lesson: Lesson) -> None:
        match change := lesson.change:
            case Reward():
                self._networks.bandit.drop_reward(lesson.key, change.kind)
            case Reinforcement():
                self._networks.bandit.drop_reward(lesson.key, change.kind)
                self._networks.graph.drop_steps(lesson.key)
            case TagExample():
                self._networks.tagger.drop(lesson.key)
            case NewItem():
                self._networks.items.drop(change.entry.id)
            case Analysis() | Contrast():
                self._networks.graph.drop_node(lesson.key, change)
            case Retirement():
                self._networks.bandit.set_retired_by_user(change.item, None)

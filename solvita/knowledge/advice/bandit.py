"""The contextual bandit: which items to give as advice, and what their rewards do to their weights."""

import random
from collections.abc import Collection

from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.advice.credit import CreditStore
from solvita.knowledge.advice.fit import Situation
from solvita.knowledge.advice.items import BIAS, ItemStore, RankedItem
from solvita.knowledge.lessons import Reward
from solvita.knowledge.records import Advice, Item, ItemText, Namespace, Origin

FIRST_RATE = 0.1
HALVING_USES = 5


class Bandit:
    """Items and rewards change through it, and `settle` then brings their weights up to date."""

    def __init__(self, items: ItemStore, credit: CreditStore, settings: KnowledgeSettings, rng: random.Random) -> None:
        self._items, self._credit, self._settings, self._rng = items, credit, settings, rng
        self._unsettled: set[str] = set()

    def threshold(self, namespace: Namespace, kind: str | None) -> float:
        """Some family of reference must be written, and the attacks must run in some order."""
        return 0.0 if kind == "family" else float(getattr(self._settings, f"{namespace}_threshold"))

    def ranking(self, namespace: Namespace, situation: Situation, kind: str | None) -> list[tuple[RankedItem, float]]:
        """Best first, each with its fit. What it has earned counts towards that."""
        conditions = {each.id: each for each in self._items.conditions(namespace, kind)}
        met = [each.id for each in conditions.values() if each.stated and situation.meets(each.id, each.stated)]
        fits = {each.id: situation.fit(each.id, each.tags, each.stated, each.problem) for each in conditions.values()}
        ranked = self._items.ranking(namespace, situation.context, kind, met)
        return [(item, round(max(fits[item.id] + item.earned, 0), 6)) for item in ranked]

    def advise(
        self, namespace: Namespace, situation: Situation, count: int, kind: str | None, exclude: Collection[str]
    ) -> Advice:
        by_summary: dict[str, RankedItem] = {}
        threshold = self.threshold(namespace, kind)
        for item in (item for item, fit in self.ranking(namespace, situation, kind) if fit >= threshold):
            if not exclude or (item.id not in exclude and item.id.rpartition("/")[2] not in exclude):
                by_summary.setdefault(item.summary, item)
        rest = list(by_summary.values())
        # A new lesson has earned nothing yet, so it would never be heard unless it were given the last place.
        newest = max((item for item in rest if item.new), key=lambda item: item.created, default=None)
        chosen: list[RankedItem] = []
        while rest and len(chosen) < count:
            if newest is not None and 0 < len(chosen) == count - 1 and newest not in chosen:
                chosen.append(newest)
            else:
                explore = self._rng.random() < self._settings.epsilon
                chosen.append(rest.pop(self._rng.randrange(len(rest)) if explore else 0))
        items = [self._items.get(item.id) for item in chosen]
        return Advice(items=tuple(filter(None, items)), features=situation.context.features)

    def put(self, text: ItemText, origin: Origin, time: float) -> None:
        self._items.put(text, origin, time)
        self._unsettled.add(text.id)

    def set_retired_by_user(self, item_id: str, retired: bool | None) -> None:
        self._items.set_retired_by_user(item_id, retired)
        self._unsettled.add(item_id)

    def put_reward(self, key: str, kind: str, time: float, reward: Reward) -> None:
        self._items.put_reward(key, kind, time, reward)
        self._unsettled.update(reward.items)

    def drop_reward(self, key: str, kind: str) -> None:
        self._unsettled.update(self._items.drop_reward(key, kind))
        self._credit.drop(key, kind)

    def settle(self) -> None:
        self._unsettled |= self._credit.settle()
        harmful = self._credit.harmful() if self._unsettled else set()
        while self._unsettled:
            if item := self._items.get(self._unsettled.pop()):
                self._learn_new_rewards(item, item.id in harmful)

    def _learn_new_rewards(self, item: Item, harmful: bool) -> None:
        uses, mean, last_used = item.uses, item.mean_reward, item.last_used
        weights = self._items.weights(item.id) if uses else {}
        for reward in self._items.rewards_since(item.id, last_used):
            if reward.plain and item.kind != "skill":
                self._update(weights, [BIAS, *reward.features], reward.value, uses)
            uses += 1
            last_used = reward.time
            mean += (reward.value - mean) / uses
        retired = self._items.retired_by_user(item.id)
        if retired is None:
            count, plain_mean = self._items.plain_rewards(item.id) if weights else (0, 0.0)
            failing = count >= self._settings.retire_after and plain_mean < self._settings.retire_below
            # A skill for hard problems shares in many failures, so only the graph's weights judge a skill.
            retired = item.kind != "skill" and (harmful or failing)
        self._items.save_learning(item.id, weights, uses=uses, mean=mean, last_used=last_used, retired=retired)

    def _update(self, weights: dict[str, float], active: list[str], value: float, uses: int) -> None:
        """The plain rule."""
        error = value - sum(weights.get(feature, 0) for feature in active)
        rate = max(self._settings.bandit_rate, FIRST_RATE / (1 + uses / HALVING_USES))
        # However many features are active, the score moves no further than to the reward.
        step = min(rate, 1 / len(active)) * error
        for feature in active:
            weights[feature] = weights.get(feature, 0) + step

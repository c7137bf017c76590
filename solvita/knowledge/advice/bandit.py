"""The items of the four namespaces, and the contextual bandit that ranks them."""

import json
import random
import sqlite3
from collections.abc import Collection, Sequence

from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.records import Advice, Context, Item, ItemText, Namespace, Origin
from solvita.knowledge.store.database import Database

BIAS = "BIAS"
CUE_BONUS = 0.25
FIRST_RATE = 0.1
HALVING_USES = 5


def item_from(row: sqlite3.Row) -> Item:
    return Item.model_validate({**row, "tags": json.loads(row["tags"]), "payload": json.loads(row["payload"])})


class Bandit:
    def __init__(self, db: Database, settings: KnowledgeSettings, rng: random.Random) -> None:
        self._db, self._settings, self._rng = db, settings, rng
        self._unsettled: set[str] = set()

    def item(self, item_id: str) -> Item | None:
        rows = self._db.run("SELECT * FROM items WHERE id = ?", item_id)
        return item_from(rows[0]) if rows else None

    def weights(self, item_id: str) -> dict[str, float]:
        return {row[0]: row[1] for row in self._db.run("SELECT feature, weight FROM weights WHERE item = ?", item_id)}

    def ranking(self, namespace: Namespace, context: Context, kind: str | None) -> list[sqlite3.Row]:
        """Best first. Ties keep the order of the content files.

        Success does not lift an item on a topic that it neither names nor has been tried on. If it did, the first
        advice to be rewarded would be given for every problem.
        """
        tags = [json.dumps(tag) for tag in dict.fromkeys(context.tags)]
        features = (BIAS, *context.features)
        # Thousands of hints pass through this, so tags are found in their JSON text and not by parsing it.
        return self._db.run(
            f"""SELECT id, summary, created, origin = 'learned' AND uses = 0 AND (matches OR tags = '[]') AS new
                FROM (SELECT number, id, summary, created, origin, uses, tags,
                             0 {"+ (instr(tags, ?) > 0)" * len(tags)} AS matches
                      FROM items WHERE namespace = ? AND kind = coalesce(?, kind) AND kind != 'skill'
                      AND NOT deprecated LIMIT -1)
                ORDER BY ? * matches + ? * (id IN ({_marks(context.cues)})) + CASE WHEN uses THEN (
                    SELECT CASE WHEN ? AND NOT (matches OR tags = '[]' OR max(feature LIKE 'TAG:%'))
                           THEN min(total(weight), 0) ELSE total(weight) END
                    FROM weights WHERE item = id AND +feature IN ({_marks(features)})
                ) ELSE 0 END DESC, number""",
            *(*tags, namespace, kind, self._settings.tag_bonus, CUE_BONUS, *context.cues, bool(tags), *features),
        )

    def advise(
        self, namespace: Namespace, context: Context, count: int, kind: str | None, exclude: Collection[str]
    ) -> Advice:
        with self._db.transaction(write=False):
            distinct: dict[str, sqlite3.Row] = {}
            for row in self.ranking(namespace, context, kind):
                if not exclude or (row["id"] not in exclude and row["id"].rpartition("/")[2] not in exclude):
                    distinct.setdefault(row["summary"], row)
            rest = list(distinct.values())
            # A new lesson has earned nothing yet, so it would never be heard unless it were given the last place.
            new = max((row for row in rest if row["new"]), key=lambda row: row["created"], default=None)
            chosen: list[sqlite3.Row] = []
            while rest and len(chosen) < count:
                if new is not None and 0 < len(chosen) == count - 1 and new not in chosen:
                    chosen.append(new)
                else:
                    explore = self._rng.random() < self._settings.epsilon
                    chosen.append(rest.pop(self._rng.randrange(len(rest)) if explore else 0))
            items = [self.item(row["id"]) for row in chosen]
        return Advice(items=tuple(filter(None, items)), features=context.features)

    def put(self, entry: ItemText, origin: Origin, time: float) -> None:
        """What a file says outranks what a lesson says. The item's rewards stay with its id."""
        self._db.run("DELETE FROM items WHERE id = ? AND origin = 'learned'", entry.id)
        self._db.run(
            """INSERT OR IGNORE INTO items
               (id, namespace, kind, origin, problem, tags, created, summary, detail, payload)
               VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
            *(entry.id, entry.namespace, entry.kind, origin, entry.problem, json.dumps(entry.tags), time),
            *(entry.summary, entry.detail, json.dumps(entry.payload)),
        )
        self._unsettled.add(entry.id)

    def drop(self, item_id: str) -> None:
        self._db.run("DELETE FROM items WHERE id = ? AND origin = 'learned'", item_id)

    def rule(self, item_id: str, retired: bool | None) -> None:
        self._db.run("DELETE FROM rulings WHERE item = ?", item_id)
        if retired is not None:
            self._db.run("INSERT INTO rulings VALUES (?, ?)", item_id, retired)
        self._unsettled.add(item_id)

    def put_reward(
        self, key: str, kind: str, time: float, items: Sequence[str], features: Sequence[str], value: float
    ) -> None:
        for item in dict.fromkeys(items):
            self._db.run(
                "INSERT INTO rewards VALUES (?, ?, ?, ?, ?, ?)", key, kind, item, time, value, json.dumps(features)
            )
            self._disturb(item, time)

    def drop_reward(self, key: str, kind: str) -> None:
        for item, time in self._db.run(
            "DELETE FROM rewards WHERE key = ? AND kind = ? RETURNING item, time", key, kind
        ):
            self._disturb(item, time)

    def settle(self) -> None:
        while self._unsettled:
            if item := self.item(self._unsettled.pop()):
                self._settle(item)

    def _disturb(self, item: str, time: float) -> None:
        """A change to an item's past has it learn its whole history again, so that corrections are exact."""
        self._db.run(
            "UPDATE items SET uses = 0, mean_reward = 0, last_used = NULL WHERE id = ? AND last_used >= ?", item, time
        )
        self._unsettled.add(item)

    def _settle(self, item: Item) -> None:
        uses, mean, last = item.uses, item.mean_reward, item.last_used
        weights = self.weights(item.id) if uses else {}
        query = "SELECT time, value, features FROM rewards WHERE item = ? AND time > ? ORDER BY time, key"
        for time, value, features in self._db.run(query, item.id, float("-inf") if last is None else last):
            if item.kind != "skill":
                self._update(weights, [BIAS, *json.loads(features)], value, uses)
            uses, last = uses + 1, time
            mean += (value - mean) / uses
        retired = self._db.value("SELECT retired FROM rulings WHERE item = ?", item.id)
        if retired is None:
            # A skill for hard problems shares in many failures, so only the graph's weights judge a skill.
            tried = item.kind != "skill" and uses >= self._settings.retire_after
            retired = tried and mean < self._settings.retire_below
        self._db.run("DELETE FROM weights WHERE item = ?", item.id)
        self._db.run_many("INSERT INTO weights VALUES (?, ?, ?)", [(item.id, *pair) for pair in weights.items()])
        update = "UPDATE items SET uses = ?, mean_reward = ?, last_used = ?, deprecated = ? WHERE id = ?"
        self._db.run(update, uses, mean, last, retired, item.id)

    def _update(self, weights: dict[str, float], active: list[str], value: float, uses: int) -> None:
        error = value - sum(weights.get(feature, 0) for feature in active)
        rate = max(self._settings.bandit_rate, FIRST_RATE / (1 + uses / HALVING_USES))
        # However many features are active, the score moves no further than to the reward.
        step = min(rate, 1 / len(active)) * error
        for feature in active:
            weights[feature] = weights.get(feature, 0) + step


def _marks(values: Sequence[str]) -> str:
    return ", ".join("?" * len(values))

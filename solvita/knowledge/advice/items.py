"""The items of the four namespaces, with their rewards and learned weights."""

import json
import re
import sqlite3
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from pydantic import JsonValue

from solvita.core.errors import BadInput
from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.advice.credit import CreditStore
from solvita.knowledge.lessons import Reward
from solvita.knowledge.records import NAMESPACES, Context, Item, ItemText, Namespace, Origin, RewardPoint, UsedItem
from solvita.knowledge.store.database import Database

BIAS = "BIAS"
CUE_BONUS = 0.25
_LIVE_SKILLS = "FROM items WHERE namespace = 'solve' AND kind = 'skill' AND NOT deprecated"


class RankedItem(NamedTuple):
    id: str
    summary: str
    created: float
    new: bool
    """Learned, fit for the topic, and not yet tried."""
    score: float
    on_topic: bool
    earned: float = 0.0
    """The part of the score that is credit for use."""


class Conditions(NamedTuple):
    """What decides whether an item fits."""

    id: str
    tags: list[str]
    problem: str | None
    stated: dict[str, JsonValue]


class PastReward(NamedTuple):
    time: float
    value: float
    features: list[str]
    plain: bool


class ItemStore:
    """Owns the tables `items`, `items_fts`, `weights`, `rewards` and `rulings`."""

    def __init__(self, db: Database, settings: KnowledgeSettings, credit: CreditStore) -> None:
        self._db, self._settings, self._credit = db, settings, credit

    def get(self, item_id: str) -> Item | None:
        rows = self._db.run("SELECT * FROM items WHERE id = ?", item_id)
        return _item_from(rows[0]) if rows else None

    def named(self, name: str) -> Item:
        """By its id, or by its name where only one item has it."""
        if item := self.get(name):
            return item
        found = [self.get(f"{namespace}/{name}") for namespace in NAMESPACES]
        named = [item for item in found if item]
        if len(named) == 1:
            return named[0]
        near = ", ".join(item.id for item in named or self.search(name, limit=3))
        remedy = f"Did you mean {near}?" if near else "Find its id with `solvita knowledge search`."
        raise BadInput(f"There is no item {name!r}. {remedy}")

    def search(self, query: str, namespace: Namespace | None = None, limit: int = 20) -> list[Item]:
        """Items that hold every word, then those that hold some. An empty query lists the latest learned or used."""
        among = "namespace = coalesce(?1, namespace)"
        if not query.strip():
            lately = "coalesce(last_used, CASE origin WHEN 'learned' THEN created END)"
            listing = f"SELECT * FROM items WHERE {among} ORDER BY {lately} DESC, uses DESC, number LIMIT ?2"
            return [_item_from(row) for row in self._db.run(listing, namespace, limit)]
        words = [f'"{word}"' for word in re.findall(r"[^\W_]+", query)[:64]]
        if not words:
            return []
        matching = f"""SELECT items.* FROM items_fts JOIN items ON number = items_fts.rowid
                       WHERE items_fts MATCH ?3 AND {among} ORDER BY bm25(items_fts, 8, 4, 3, 1) LIMIT ?2"""
        # The starred form finds a word that is still being typed.
        asked = (" ".join(words), " ".join(words) + "*", " OR ".join(words))
        rows = {row["id"]: row for terms in asked for row in self._db.run(matching, namespace, limit, terms)}
        return [_item_from(row) for row in list(rows.values())[:limit]]

    def learned_on(self, problem: str) -> list[Item]:
        """Newest first, retired or not."""
        rows = self._db.run("SELECT * FROM items WHERE problem = ? ORDER BY created DESC", problem)
        return [_item_from(row) for row in rows]

    def skills(self) -> list[Item]:
        """Those that are not retired."""
        return [_item_from(row) for row in self._db.run(f"SELECT * {_LIVE_SKILLS} ORDER BY id")]

    def skill_numbers(self) -> str:
        """A quick way to notice that `skills` has changed, since a number is never used again."""
        return str(self._db.value(f"SELECT json_group_array(number) {_LIVE_SKILLS}"))

    def cues(self, code: str) -> tuple[str, ...]:
        """The ids of the attack patterns whose cues occur in a program, for `Context.cues`."""
        rows = self._db.run(
            """SELECT items.id, cue.value FROM items, json_each(payload, '$.cues') AS cue
               WHERE namespace = 'hack' AND NOT deprecated AND cue.type = 'text'"""
        )
        return tuple(dict.fromkeys(item for item, pattern in rows if re.search(pattern, code)))

    def remedies(self, failure: str) -> tuple[str, ...]:
        """The ids of the advice that lists this verdict under `failures`, for `Context.cues`."""
        query = "SELECT items.id FROM items, json_each(payload, '$.failures') WHERE origin != 'learned' AND value = ?"
        return tuple(row[0] for row in self._db.run(query, str(failure)))

    def weights(self, item_id: str) -> dict[str, float]:
        """Those of the plain rule."""
        return {row[0]: row[1] for row in self._db.run("SELECT feature, weight FROM weights WHERE item = ?", item_id)}

    def ranking(
        self, namespace: Namespace, context: Context, kind: str | None, met: Collection[str] = ()
    ) -> list[RankedItem]:
        """Best first. Of equals, the one whose matching tags are rarer, and then the order of the content files.

        A gain lifts an item only on a topic that it names, so that luck cannot put it where it does not belong. The
        plain rule also lifts it on a topic that it has been tried on. `met` are the items whose `when` holds.
        """
        tags = [json.dumps(tag) for tag in dict.fromkeys(context.tags)]
        features, cued = (BIAS, *context.features), [*context.cues, *met]
        holders = "SELECT count(*) FROM items WHERE namespace = ? AND kind != 'skill' AND instr(tags, ?)"
        rarities = [(tag, 1 / max(self._db.value(holders, namespace, tag), 1)) for tag in tags]
        # Thousands of hints pass through this, so tags are found in their JSON text and not by parsing it.
        rows = self._db.run(
            f"""SELECT id, summary, created, origin = 'learned' AND uses = 0 AND (matches OR tags = '[]') AS new,
                ? * matches + ? * (id IN ({_placeholders(cued)})) + CASE WHEN uses THEN (
                    SELECT CASE WHEN ? AND NOT (matches OR tags = '[]' OR total(feature LIKE 'TAG:%'))
                           THEN min(total(weight), 0) ELSE total(weight) END
                    FROM weights WHERE item = id AND +feature IN ({_placeholders(features)})
                ) ELSE 0 END AS score, matches OR tags = '[]' AS on_topic
                FROM (SELECT number, id, summary, created, origin, uses, tags,
                             0 {"+ (instr(tags, ?) > 0)" * len(tags)} AS matches,
                             0 {"+ (instr(tags, ?) > 0) * ?" * len(tags)} AS rarity
                      FROM items WHERE namespace = ? AND kind = coalesce(?, kind) AND kind != 'skill'
                      AND NOT deprecated LIMIT -1)
                ORDER BY rarity DESC, number""",
            *(self._settings.tag_bonus, CUE_BONUS, *cued, bool(tags), *features),
            *(*tags, *chain.from_iterable(rarities), namespace, kind),
        )
        ranked, gains = [RankedItem(*row) for row in rows], self._credit.earned(context.features)
        for place, item in enumerate(ranked):
            if item.id in gains:
                gain = sum(gains[item.id].values())
                earned = gain if item.on_topic or item.id in cued else min(gain, 0)
                ranked[place] = item._replace(score=item.score + earned, earned=earned)
        return sorted(ranked, key=lambda item: -item.score)

    def conditions(self, namespace: Namespace, kind: str | None) -> list[Conditions]:
        rows = self._db.run(
            """SELECT id, tags, problem, payload FROM items
               WHERE namespace = ? AND kind = coalesce(?, kind) AND kind != 'skill' AND NOT deprecated""",
            *(namespace, kind),
        )
        return [
            Conditions(item, _parsed_tags(tags), problem, _conditions_in(payload))
            for item, tags, problem, payload in rows
        ]

    def used(self) -> list[UsedItem]:
        rows = self._db.run(
            """SELECT id, summary, origin, count(*) AS uses FROM rewards JOIN items ON id = item WHERE rule = 'use'
               GROUP BY id ORDER BY origin != 'learned', count(*) DESC, id"""
        )
        gains = self._credit.mean_gains()
        return [UsedItem(**row, gain=gains.get(row["id"])) for row in rows]

    def plain_rewards(self, item_id: str) -> tuple[int, float]:
        """How many it has had under the plain rule, and their mean."""
        query = "SELECT count(*), coalesce(avg(value), 0) FROM rewards WHERE item = ? AND rule = 'plain'"
        ((count, mean),) = self._db.run(query, item_id)
        return count, mean

    def history(
        self, item_id: str | None = None, namespace: Namespace | None = None, limit: int = 500
    ) -> list[RewardPoint]:
        """The latest rewards, oldest first."""
        rows = self._db.run(
            f"""SELECT time, key, item, value FROM rewards JOIN items ON id = item
                WHERE {"item = ?1 AND" if item_id else ""} namespace = coalesce(?2, namespace)
                ORDER BY time DESC, item LIMIT ?3""",
            *(item_id, namespace, limit),
        )
        return [RewardPoint(**row) for row in reversed(rows)]

    def rewards_since(self, item_id: str, time: float | None) -> list[PastReward]:
        query = "SELECT time, value, features, rule FROM rewards WHERE item = ? AND time > ? ORDER BY time, key"
        rows = self._db.run(query, item_id, float("-inf") if time is None else time)
        return [PastReward(when, value, json.loads(features), rule == "plain") for when, value, features, rule in rows]

    def retired_by_user(self, item_id: str) -> bool | None:
        """None unless a person has retired or restored it."""
        retired = self._db.value("SELECT retired FROM rulings WHERE item = ?", item_id)
        return None if retired is None else bool(retired)

    def count_skills(self) -> int:
        return int(self._db.value("SELECT count(*) FROM items WHERE kind = 'skill'"))

    def count_advice(self, namespace: Namespace) -> int:
        return int(self._db.value("SELECT count(*) FROM items WHERE namespace = ? AND kind != 'skill'", namespace))

    def count_retired(self) -> int:
        return int(self._db.value("SELECT count(*) FROM items WHERE deprecated"))

    def count_rewards(self) -> int:
        return int(self._db.value("SELECT count(*) FROM rewards"))

    def put(self, entry: ItemText, origin: Origin, time: float) -> None:
        """What a file says outranks what a lesson says. The item's rewards stay with its id."""
        self.drop(entry.id)
        self._db.run(
            """INSERT OR IGNORE INTO items
               (id, namespace, kind, origin, problem, tags, created, summary, detail, payload)
               VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
            *(entry.id, entry.namespace, entry.kind, origin, entry.problem, json.dumps(entry.tags), time),
            *(entry.summary, entry.detail, json.dumps(entry.payload)),
        )

    def drop(self, item_id: str) -> None:
        self._db.run("DELETE FROM items WHERE id = ? AND origin = 'learned'", item_id)

    def drop_file_content(self) -> dict[str, float]:
        """Removes the items of content files, before they are read again. Returns when each was created."""
        rows = self._db.run("DELETE FROM items WHERE origin != 'learned' RETURNING id, created")
        return {row["id"]: row["created"] for row in rows}

    def set_retired_by_user(self, item_id: str, retired: bool | None) -> None:
        self._db.run("DELETE FROM rulings WHERE item = ?", item_id)
        if retired is not None:
            self._db.run("INSERT INTO rulings VALUES (?, ?)", item_id, retired)

    def put_reward(self, key: str, kind: str, time: float, reward: Reward) -> None:
        for item in dict.fromkeys(reward.items):
            row = (key, kind, item, time, reward.value, json.dumps(reward.features), reward.rule)
            self._db.run("INSERT INTO rewards VALUES (?, ?, ?, ?, ?, ?, ?)", *row)
            self._reset_if_used_since(item, time)

    def drop_reward(self, key: str, kind: str) -> list[str]:
        """Returns the ids of the items that had it."""
        rows = self._db.run("DELETE FROM rewards WHERE key = ? AND kind = ? RETURNING item, time", key, kind)
        for item, time in rows:
            self._reset_if_used_since(item, time)
        return [row["item"] for row in rows]

    def save_learning(
        self, item_id: str, weights: dict[str, float], *, uses: int, mean: float, last_used: float | None, retired: bool
    ) -> None:
        self._db.run("DELETE FROM weights WHERE item = ?", item_id)
        rows = [(item_id, feature, weight) for feature, weight in weights.items()]
        self._db.run_many("INSERT INTO weights VALUES (?, ?, ?)", rows)
        update = "UPDATE items SET uses = ?, mean_reward = ?, last_used = ?, deprecated = ? WHERE id = ?"
        self._db.run(update, uses, mean, last_used, retired, item_id)

    def _reset_if_used_since(self, item: str, time: float) -> None:
        """A change to an item's past has it learn its whole history again, so that corrections are exact."""
        self._db.run(
            "UPDATE items SET uses = 0, mean_reward = 0, last_used = NULL WHERE id = ? AND last_used >= ?", item, time
        )


def _item_from(row: sqlite3.Row) -> Item:
    return Item.model_validate({**row, "tags": json.loads(row["tags"]), "payload": json.loads(row["payload"])})


@lru_cache(4096)
def _parsed_tags(tags: str) -> list[str]:
    return list(json.loads(tags))


@lru_cache(1024)
def _conditions_in(payload: str) -> dict[str, JsonValue]:
    return {name: value for name, value in json.loads(payload).items() if name in ("when", "cues", "failures")}


def _placeholders(values: Sequence[str]) -> str:
    return ", ".join("?" * len(values))

"""What each item has earned by being used. It is worked out afresh from the occasions, so corrections are exact."""

import json
from collections.abc import Collection, Sequence

from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.advice.gains import EVERYWHERE, Occasion, expected_reward, gains
from solvita.knowledge.store.database import Database

REMEMBERED = 1000
"""How many of a step's latest occasions count."""


class CreditStore:
    """Owns the tables `occasions` and `credits`. Rewards are compared only with those of the same step."""

    def __init__(self, db: Database, settings: KnowledgeSettings) -> None:
        self._db, self._settings = db, settings
        self._unsettled: set[str] = set()

    def earned(self, features: Sequence[str]) -> dict[str, dict[str, float]]:
        """By item, the weights that apply in this situation."""
        step, others = _split(features)
        rows = self._db.run("SELECT item, weights FROM credits WHERE step = ? AND weights != '{}'", step)
        return {item: _named(step, json.loads(weights), {EVERYWHERE, *others}) for item, weights in rows}

    def weights(self, item: str) -> dict[str, float]:
        """All of them, whether or not they apply."""
        rows = self._db.run("SELECT step, weights FROM credits WHERE item = ? ORDER BY step", item)
        return {name: weight for step, weights in rows for name, weight in _named(step, json.loads(weights)).items()}

    def mean_gains(self) -> dict[str, float]:
        return dict(
            map(tuple, self._db.run("SELECT item, total(uses * gain) / total(uses) FROM credits GROUP BY item"))
        )

    def harmful(self) -> set[str]:
        """The items that have done so much worse than expected that they are to be retired."""
        query = (
            "SELECT item FROM credits GROUP BY item HAVING total(uses) >= ? AND total(uses * gain) < ? * total(uses)"
        )
        return {row[0] for row in self._db.run(query, self._settings.retire_after, self._settings.retire_below)}

    def expected(self, features: Sequence[str], without: Collection[str], key: str) -> float:
        """The reward that is usual in this situation when none of these items is used, apart from that under `key`."""
        step, others = _split(features)
        occasions = [each for each in self._occasions(step, key) if not any(item in without for item in each.items)]
        return expected_reward(occasions, others)

    def put(self, key: str, kind: str, time: float, occasion: Occasion) -> None:
        step, others = _split(occasion.features)
        body = json.dumps([others, list(dict.fromkeys(occasion.items)), occasion.value])
        self._db.run("INSERT INTO occasions VALUES (?, ?, ?, ?, ?)", key, kind, step, time, body)
        self._unsettled.add(step)

    def drop(self, key: str, kind: str) -> None:
        rows = self._db.run("DELETE FROM occasions WHERE key = ? AND kind = ? RETURNING step", key, kind)
        self._unsettled.update(row["step"] for row in rows)

    def settle(self) -> set[str]:
        """Returns the items that have become harmful, or are so no longer."""
        if not self._unsettled:
            return set()
        before = self.harmful()
        while self._unsettled:
            step = self._unsettled.pop()
            found = gains(self._occasions(step))
            self._db.run("DELETE FROM credits WHERE step = ?", step)
            rows = [(step, item, gain.uses, gain.mean, json.dumps(gain.weights)) for item, gain in found.items()]
            self._db.run_many("INSERT INTO credits VALUES (?, ?, ?, ?, ?)", rows)
        return before ^ self.harmful()

    def _occasions(self, step: str, but: str | None = None) -> list[Occasion]:
        query = "SELECT body FROM occasions WHERE step = ? AND key IS NOT ? ORDER BY time DESC, key LIMIT ?"
        bodies = ",".join(row["body"] for row in self._db.run(query, step, but, REMEMBERED))
        return list(map(Occasion._make, json.loads(f"[{bodies}]")))


def _split(features: Sequence[str]) -> tuple[str, list[str]]:
    step = next((name for name in features if name.startswith("FSM:")), "")
    return step, [name for name in features if name != step]


def _named(step: str, weights: dict[str, float], among: Collection[str] | None = None) -> dict[str, float]:
    at = f" at {step}" if step else ""
    return {
        f"gain{at} {'' if name == EVERYWHERE else 'with '}{name}": weight
        for name, weight in weights.items()
        if among is None or name in among
    }

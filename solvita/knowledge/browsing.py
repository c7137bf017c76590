"""Looking into the networks, for people."""

import hashlib
import json
import re
from collections.abc import Collection
from itertools import islice

from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.knowledge.advice.bandit import BIAS, CUE_BONUS, item_from
from solvita.knowledge.graph import policy
from solvita.knowledge.records import (
    NAMESPACES,
    Context,
    Explanation,
    Item,
    LearningSummary,
    Namespace,
    RewardPoint,
    SkillPath,
    StoreStats,
    StoreVersion,
)
from solvita.knowledge.store import database
from solvita.knowledge.store.attempts import AttemptStore
from solvita.knowledge.store.ledger import Ledger


class Browsing(AttemptStore):
    def __init__(self, ledger: Ledger, settings: Settings) -> None:
        super().__init__(ledger.db)
        self._ledger, self._settings = ledger, settings.knowledge
        self._user_folder = settings.home / "knowledge"

    def item(self, item_id: str) -> Item:
        """By its id, or by its name where only one item has it."""
        if item := self._ledger.bandit.item(item_id):
            return item
        named = [item for space in NAMESPACES if (item := self._ledger.bandit.item(f"{space}/{item_id}"))]
        if len(named) == 1:
            return named[0]
        near = ", ".join(item.id for item in named or self.search(item_id, limit=3))
        remedy = f"Did you mean {near}?" if near else "Find its id with `solvita knowledge search`."
        raise BadInput(f"There is no item {item_id!r}. {remedy}")

    def search(self, query: str, namespace: Namespace | None = None, limit: int = 20) -> list[Item]:
        """Items that hold every word, then those that hold some. An empty query lists the latest learned or used."""
        among = "namespace = coalesce(?1, namespace)"
        if not query.strip():
            lately = "coalesce(last_used, CASE origin WHEN 'learned' THEN created END)"
            listing = f"SELECT * FROM items WHERE {among} ORDER BY {lately} DESC, uses DESC, number LIMIT ?2"
            return [item_from(row) for row in self._db.run(listing, namespace, limit)]
        words = [f'"{word}"' for word in re.findall(r"[^\W_]+", query)[:64]]
        if not words:
            return []
        matching = f"""SELECT items.* FROM items_fts JOIN items ON number = items_fts.rowid
                       WHERE items_fts MATCH ?3 AND {among} ORDER BY bm25(items_fts, 8, 4, 3, 1) LIMIT ?2"""
        # The starred form finds a word that is still being typed.
        asked = (" ".join(words), " ".join(words) + "*", " OR ".join(words))
        rows = {row["id"]: row for terms in asked for row in self._db.run(matching, namespace, limit, terms)}
        return [item_from(row) for row in list(rows.values())[:limit]]

    def explain(self, item_id: str, context: Context | None = None, statement: str = "") -> Explanation:
        """Why an item ranks where it does in `context`; a skill, for `statement`. By default, for its own tags."""
        item = self.item(item_id)
        context = context or Context(tags=item.tags)
        weights = self._ledger.bandit.weights(item.id)
        if item.kind == "skill":
            matches = self._ledger.skills.matches(statement, context.tags)
            paths = self._paths_for(statement, ())
            scores = policy.scores_of(matches, paths)
            ranking = sorted(scores, key=lambda skill: -scores[skill])
            own = [path for path in paths if path.skill == item.id]
            parts = {"tags and text": matches.get(item.id, 0.0)}
            parts |= {f"{path.title} ({path.node})": path.similarity * path.w_qm * path.w_ms for path in own}
            shown = own or self.paths(item.id)
        else:
            ranking = [row["id"] for row in self._ledger.bandit.ranking(item.namespace, context, item.kind)]
            parts = {name: weights[name] for name in (BIAS, *context.features) if name in weights}
            parts |= {f"matches {tag}": self._settings.tag_bonus for tag in item.tags if tag in context.tags}
            off_topic = item.tags and context.tags and not any(name.startswith(("TAG:", "matches")) for name in parts)
            if off_topic and sum(parts.values()) > 0:
                parts["earned on other topics"] = -sum(parts.values())
            parts |= {"its cue or its failure is present": CUE_BONUS} if item.id in context.cues else {}
            shown = []
        return Explanation(
            item=item,
            score=sum(parts.values()),
            parts=parts,
            rank=ranking.index(item.id) + 1 if item.id in ranking else None,
            rivals=len(ranking),
            weights=weights,
            paths=tuple(shown),
        )

    def paths(self, skill_or_problem: str, limit: int = 20) -> list[SkillPath]:
        """The strongest paths Q -> M -> S that end at a skill, or start at a problem."""
        graph = self._ledger.graph
        return graph.paths_to(skill_or_problem, limit) or graph.paths_from(skill_or_problem)[:limit]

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

    def version(self) -> StoreVersion:
        meta = {row[0]: row[1] for row in self._db.run("SELECT key, value FROM meta")}
        return StoreVersion(format=database.FORMAT, revision=meta["revision"], content=meta["content"])

    def learned(self) -> LearningSummary:
        """It reads every lesson. To notice a change in one store, `version` is far quicker."""
        with self._db.transaction(write=False):
            rows = self._db.run("SELECT key, packed FROM lessons ORDER BY time, key, kind")
            problems = self._db.value("SELECT count(*) FROM problems WHERE origin = 'learned'")
            digest = hashlib.sha256()
            for key, packed in rows:
                digest.update(json.dumps([key, json.loads(database.unpack(packed))["change"]], sort_keys=True).encode())
        return LearningSummary(lessons=len(rows), problems=problems, fingerprint=digest.hexdigest()[:12])

    def stats(self) -> StoreStats:
        def count(rows: str) -> int:
            return int(self._db.value(f"SELECT count(*) FROM {rows}"))

        with self._db.transaction(write=False):
            return StoreStats(
                skills=count("items WHERE kind = 'skill'"),
                problems=count("problems"),
                learned_problems=count("problems WHERE origin = 'learned'"),
                outcomes=count("outcomes"),
                analyses=count("nodes WHERE kind = 'analysis'"),
                contrasts=count("nodes WHERE kind = 'contrast'"),
                items={name: count(f"items WHERE namespace = '{name}' AND kind != 'skill'") for name in NAMESPACES},
                retired=count("items WHERE deprecated"),
                rewards=count("rewards"),
                tagged_statements=count("lessons WHERE kind = 'tags'"),
                attempts=count("attempts"),
                version=self.version(),
                path=str(self._db.path),
            )

    def _paths_for(self, statement: str, exclude: Collection[str]) -> list[SkillPath]:
        graph = self._ledger.graph
        similarities = self._ledger.statements.compare(statement).chosen
        with self._db.transaction(write=False):
            nearest = islice(graph.nearest(similarities, exclude, linked=True), self._settings.neighbours)
            return [path for problem, similarity in nearest for path in graph.paths_from(problem, similarity)]

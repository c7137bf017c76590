"""The skill graph: problems (Q), analyses and contrasts (M), and their weighted links to skills (S)."""

import json
from collections.abc import Collection, Iterator
from itertools import groupby

import numpy as np

from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.lessons import NewProblem, Reinforcement
from solvita.knowledge.records import Analysis, Contrast, Origin, Profile, SkillPath
from solvita.knowledge.similarity.lexical import Floats
from solvita.knowledge.similarity.statements import StatementIndex
from solvita.knowledge.store.database import Database
from solvita.problem.model import Problem

LEAST_WEIGHT = 0.01
NODES_A_PROBLEM = 12

PATHS = """SELECT problems.id AS problem, title, node, skill, nodes.weight AS w_qm, links.weight AS w_ms
           FROM problems JOIN nodes ON nodes.problem = problems.id JOIN links ON links.node = nodes.id"""


class SkillGraph:
    """Owns the tables `problems`, `nodes`, `links` and `steps`."""

    def __init__(self, db: Database, settings: KnowledgeSettings, statements: StatementIndex) -> None:
        self._db, self._settings, self._statements = db, settings, statements
        self._unsettled: set[str] = set()

    def problem(self, problem_id: str) -> NewProblem | None:
        rows = self._db.run("SELECT title, statement, tags FROM problems WHERE id = ?", problem_id)
        if not rows:
            return None
        title, number, tags = rows[0]
        return NewProblem(id=problem_id, title=title, statement=self._statements.text(number), tags=json.loads(tags))

    def profile(self, problem: NewProblem) -> Profile:
        """With the techniques of its accepted programs."""
        analyses = self.analyses(problem.id, NODES_A_PROBLEM)
        known = next((each.profile for each in analyses if each.profile), Profile())
        techniques = dict.fromkeys([*known.techniques, *(skill for each in analyses for skill in each.skills)])
        return known.model_copy(update={"tags": problem.tags or known.tags, "techniques": tuple(techniques)})

    def duplicates_of(self, problem: Problem, least_similarity: float) -> list[str]:
        """The ids of the stored problems that are this one, or nearly."""
        numbers = self._statements.near_copies(problem.statement, least_similarity)
        query = "SELECT id FROM problems WHERE id = ? OR statement IN (SELECT value FROM json_each(?))"
        return [row["id"] for row in self._db.run(query, problem.id, json.dumps(numbers))]

    def analyses(self, problem: str, limit: int) -> list[Analysis]:
        """Strongest first."""
        return [Analysis.model_validate_json(body) for body in self._strongest(problem, "analysis", limit)]

    def contrasts(self, problem: str, limit: int) -> list[Contrast]:
        """Strongest first."""
        return [Contrast.model_validate_json(body) for body in self._strongest(problem, "contrast", limit)]

    def right_programs(self, problem: str) -> list[str]:
        """The code of its analyses, and the right sides of its contrasts."""
        bodies = [json.loads(row["body"]) for row in self._db.run("SELECT body FROM nodes WHERE problem = ?", problem)]
        programs = [body.get("code") or body.get("right") for body in bodies]
        return [str(code) for code in programs if code]

    def count_problems(self, origin: Origin | None = None) -> int:
        return int(self._db.value("SELECT count(*) FROM problems WHERE origin = coalesce(?, origin)", origin))

    def count_nodes(self, kind: str) -> int:
        return int(self._db.value("SELECT count(*) FROM nodes WHERE kind = ?", kind))

    def nearest(self, similarities: Floats, exclude: Collection[str], linked: bool) -> Iterator[tuple[str, float]]:
        """Problems, most similar first. With `linked`, only those that lead to a skill."""
        query = "SELECT problems.id, statement FROM json_each(?) AS asked JOIN problems ON statement = asked.value"
        if linked:
            query += " WHERE EXISTS (SELECT 1 FROM nodes JOIN links ON node = nodes.id WHERE problem = problems.id)"
        order = np.argsort(-similarities)[: np.count_nonzero(similarities > 0)] + 1
        # In batches that double in size, as most callers want only the first few.
        for batch in np.split(order, 16 << np.arange(len(order).bit_length())):
            rows = self._db.run(query, json.dumps(batch.tolist()))
            for problem, number in sorted(rows, key=lambda row: (-similarities[row[1] - 1], row[0])):
                if problem not in exclude:
                    yield problem, float(similarities[number - 1])

    def paths_from(self, problem: str, similarity: float = 1.0) -> list[SkillPath]:
        """Through its strongest M nodes, so that a much-hacked problem does not drown the others."""
        strongest = "SELECT id FROM nodes WHERE problem = ?1 ORDER BY weight DESC, time DESC LIMIT ?2"
        query = f"{PATHS} WHERE problems.id = ?1 AND node IN ({strongest}) ORDER BY node, skill"
        return [SkillPath(**row, similarity=similarity) for row in self._db.run(query, problem, NODES_A_PROBLEM)]

    def paths_to(self, skill: str, limit: int) -> list[SkillPath]:
        query = f"{PATHS} WHERE skill = ? ORDER BY w_qm * w_ms DESC, node LIMIT ?"
        return [SkillPath(**row) for row in self._db.run(query, skill, limit)]

    def put_problem(self, problem: NewProblem, origin: Origin) -> None:
        self._db.run(
            """INSERT INTO problems VALUES (?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
               SET statement = excluded.statement, title = excluded.title,
                   tags = CASE excluded.tags WHEN '[]' THEN tags ELSE excluded.tags END""",
            *(problem.id, self._statements.add(problem.statement), origin, problem.title, json.dumps(problem.tags)),
        )

    def put_node(self, key: str, node: Analysis | Contrast, origin: Origin, time: float) -> None:
        name = f"{node.kind}:{key}"
        self._db.run("DELETE FROM links WHERE node = ?", name)
        row = (name, node.problem, node.kind, origin, time, node.model_dump_json())
        self._db.run("REPLACE INTO nodes (id, problem, kind, origin, time, body) VALUES (?, ?, ?, ?, ?, ?)", *row)
        self._db.run_many("INSERT OR IGNORE INTO links VALUES (?, ?, 0)", [(name, skill) for skill in node.skills])
        self._unsettled |= {name, node.problem}

    def drop_node(self, key: str, node: Analysis | Contrast) -> None:
        name = f"{node.kind}:{key}"
        if self._db.run("DELETE FROM nodes WHERE id = ? AND origin = 'learned' RETURNING 1", name):
            self._db.run("DELETE FROM links WHERE node = ?", name)
            self._unsettled.add(node.problem)

    def drop_file_content(self) -> None:
        """Removes what came from content files, before they are read again."""
        for (node,) in self._db.run("DELETE FROM nodes WHERE origin != 'learned' RETURNING id"):
            self._db.run("DELETE FROM links WHERE node = ?", node)
        self._db.run("DELETE FROM problems WHERE origin != 'learned'")
        # An upgrade may also have changed which steps count.
        self._unsettled |= {row[0] for row in self._db.run("SELECT DISTINCT source FROM steps")}

    def put_steps(self, key: str, time: float, change: Reinforcement) -> None:
        rows = [(key, step.source, step.target, time, step.size) for step in change.steps]
        self._db.run_many("REPLACE INTO steps VALUES (?, ?, ?, ?, ?)", rows)
        self._unsettled |= {step.source for step in change.steps}

    def drop_steps(self, key: str) -> None:
        self._unsettled |= {row[0] for row in self._db.run("DELETE FROM steps WHERE key = ? RETURNING source", key)}

    def settle(self) -> None:
        """A node's outgoing weights are its starting weights with its steps replayed, so any step can be undone."""
        while self._unsettled:
            source = self._unsettled.pop()
            if nodes := self._db.run("SELECT id, kind FROM nodes WHERE problem = ?", source):
                share = self._settings.analysis_weight / max(sum(kind == "analysis" for _, kind in nodes), 1)
                start = {node: share if kind == "analysis" else self._settings.contrast_weight for node, kind in nodes}
                weights = self._replayed(source, start, normalise=False)
                self._db.run_many("UPDATE nodes SET weight = ?2 WHERE id = ?1", weights.items())
            elif links := self._db.run("SELECT skill FROM links WHERE node = ?", source):
                weights = self._replayed(source, {link[0]: 1 / len(links) for link in links}, normalise=True)
                rows = [(weight, source, skill) for skill, weight in weights.items()]
                self._db.run_many("UPDATE links SET weight = ? WHERE node = ? AND skill = ?", rows)

    def _strongest(self, problem: str, kind: str, limit: int) -> list[str]:
        query = "SELECT body FROM nodes WHERE problem = ? AND kind = ? ORDER BY weight DESC, time DESC LIMIT ?"
        return [row["body"] for row in self._db.run(query, problem, kind, limit)]

    def _replayed(self, source: str, weights: dict[str, float], normalise: bool) -> dict[str, float]:
        steps = self._db.run("SELECT key, target, size FROM steps WHERE source = ? ORDER BY time, key", source)
        for _, update in groupby(steps, lambda step: step[0]):
            for _, target, size in update:
                if target in weights:
                    weights[target] = min(1.0, max(LEAST_WEIGHT, weights[target] + size))
            if normalise:
                total = sum(weights.values())
                weights = {target: weight / total for target, weight in weights.items()}
        return weights

"""A stored problem as a prompt can use it."""

import difflib
import json
from collections.abc import Collection, Iterable

from solvita.core.text import shorten
from solvita.knowledge.advice.bandit import item_from
from solvita.knowledge.records import Analysis, Contrast, Namespace, Precedent
from solvita.knowledge.similarity.lexical import LexicalIndex
from solvita.knowledge.store.database import Database

EACH = 3
EXCERPT = 1200


def precedent(db: Database, problem: str, similarity: float, networks: Collection[Namespace]) -> Precedent:
    """Holds only what belongs to `networks`."""
    ((title, tags, text),) = db.run(
        "SELECT title, tags, text FROM problems JOIN statements ON number = statement WHERE id = ?", problem
    )
    query = "SELECT body FROM nodes WHERE problem = ? AND kind = ? ORDER BY weight DESC, time DESC LIMIT ?"
    limit = EACH if "solve" in networks else 0
    analyses = [Analysis.model_validate_json(row[0]) for row in db.run(query, problem, "analysis", limit)]
    contrasts = [Contrast.model_validate_json(row[0]) for row in db.run(query, problem, "contrast", limit)]
    lessons = db.run("SELECT * FROM items WHERE problem = ? AND NOT deprecated ORDER BY created DESC", problem)
    return Precedent(
        problem=problem,
        title=title,
        excerpt=shorten(text, 500),
        similarity=round(similarity, 4),
        tags=json.loads(tags) if "plan" in networks else (),
        analyses=tuple(analysis.model_copy(update={"code": shorten(analysis.code, EXCERPT)}) for analysis in analyses),
        contrasts=tuple(map(_excerpted, contrasts)),
        lessons=tuple(item_from(row) for row in lessons if row["namespace"] in networks)[: 2 * EACH],
    )


def closest_right_code(db: Database, problems: Iterable[str], wrong: str) -> str | None:
    """Of the first of `problems` that has any right code, the one most like `wrong`."""
    for problem in problems:
        rows = db.run("SELECT body FROM nodes WHERE problem = ?", problem)
        bodies = [json.loads(row[0]) for row in rows]
        if codes := [str(code) for body in bodies if (code := body.get("code") or body.get("right"))]:
            return codes[int(LexicalIndex(codes).similarities(wrong).argmax())]
    return None


def _excerpted(contrast: Contrast) -> Contrast:
    wrong, right = contrast.wrong, contrast.right
    if right:
        old, new = wrong.splitlines(), right.splitlines()
        if hunks := list(difflib.SequenceMatcher(None, old, new).get_grouped_opcodes(3)):
            wrong = "\n...\n".join("\n".join(old[hunk[0][1] : hunk[-1][2]]) for hunk in hunks)
            right = "\n...\n".join("\n".join(new[hunk[0][3] : hunk[-1][4]]) for hunk in hunks)
    return contrast.model_copy(update={"wrong": shorten(wrong, EXCERPT), "right": right and shorten(right, EXCERPT)})

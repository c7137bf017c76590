"""A stored problem as a prompt can use it."""

import difflib
from collections.abc import Collection, Iterable

from solvita.core.text import shorten
from solvita.knowledge.advice.items import ItemStore
from solvita.knowledge.graph.skill_graph import SkillGraph
from solvita.knowledge.records import Contrast, Namespace, Precedent
from solvita.knowledge.similarity.lexical import LexicalIndex

EACH = 3
EXCERPT = 1200


def precedent(
    graph: SkillGraph, items: ItemStore, problem_id: str, similarity: float, networks: Collection[Namespace]
) -> Precedent:
    """Holds only what belongs to `networks`."""
    problem = graph.problem(problem_id)
    if problem is None:
        raise KeyError(problem_id)
    limit = EACH if "solve" in networks else 0
    analyses = graph.analyses(problem_id, limit)
    lessons = [item for item in items.learned_on(problem_id) if item.namespace in networks and not item.deprecated]
    return Precedent(
        problem=problem_id,
        title=problem.title,
        excerpt=shorten(problem.statement, 500),
        similarity=round(similarity, 4),
        tags=problem.tags if "plan" in networks else (),
        analyses=tuple(analysis.model_copy(update={"code": shorten(analysis.code, EXCERPT)}) for analysis in analyses),
        contrasts=tuple(map(_excerpted, graph.contrasts(problem_id, limit))),
        lessons=tuple(lessons[: 2 * EACH]),
    )


def closest_right_code(graph: SkillGraph, problems: Iterable[str], wrong: str) -> str | None:
    """Of the first of `problems` that has any right code, the one most like `wrong`."""
    for problem in problems:
        if programs := graph.right_programs(problem):
            return programs[int(LexicalIndex(programs).similarities(wrong).argmax())]
    return None


def _excerpted(contrast: Contrast) -> Contrast:
    wrong, right = contrast.wrong, contrast.right
    if right:
        old, new = wrong.splitlines(), right.splitlines()
        if hunks := list(difflib.SequenceMatcher(None, old, new).get_grouped_opcodes(3)):
            wrong = "\n...\n".join("\n".join(old[hunk[0][1] : hunk[-1][2]]) for hunk in hunks)
            right = "\n...\n".join("\n".join(new[hunk[0][3] : hunk[-1][4]]) for hunk in hunks)
    return contrast.model_copy(update={"wrong": shorten(wrong, EXCERPT), "right": right and shorten(right, EXCERPT)})

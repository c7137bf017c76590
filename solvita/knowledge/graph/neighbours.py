"""Finds the stored problems that are like a new one."""

from collections.abc import Collection
from itertools import islice

from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.graph.skill_graph import SkillGraph
from solvita.knowledge.records import Profile
from solvita.knowledge.similarity.likeness import likeness, size_of, story_free_words
from solvita.knowledge.similarity.statements import StatementIndex

SHORTLIST = 24
"""So many with the nearest concepts are compared in full, and a quarter as many by words and by each technique."""


def neighbours(
    graph: SkillGraph,
    statements: StatementIndex,
    settings: KnowledgeSettings,
    statement: str,
    profile: Profile,
    exclude: Collection[str] = (),
    *,
    linked: bool = False,
) -> dict[str, float]:
    """The nearest few, most alike first. With `linked`, only those that lead to a skill."""
    words = statements.compare(statement)
    asked = f"{statement}\n{story_free_words(profile)}"
    concepts = statements.compare_concepts(asked, statement)
    by_concepts = dict(islice(graph.nearest(concepts, exclude, linked), max(SHORTLIST, settings.neighbours)))
    by_words = dict(islice(graph.nearest(words.chosen, exclude, linked), SHORTLIST // 4))
    by_techniques = [path.problem for name in profile.techniques for path in graph.paths_to(name, SHORTLIST // 4)]
    hidden = statements.near_copies(statement, settings.duplicate_similarity) if settings.skip_duplicates else []
    size, found = size_of(statement, profile), {}
    for problem in dict.fromkeys([*by_concepts, *by_words, *by_techniques]):
        stored = None if problem in exclude else graph.problem(problem)
        number = statements.find(stored.statement) if stored else None
        if not stored or not number or number in hidden:
            continue
        theirs = graph.profile(stored)
        position = number - 1
        shared = float(concepts[position]) if position < len(concepts) else 0.0
        if added := story_free_words(theirs):
            shared = statements.concept_cosine(asked, f"{stored.statement}\n{added}")
        if words.chosen is not words.lexical and position < len(words.chosen):
            shared = (shared + float(words.chosen[position])) / 2
        found[problem] = likeness(shared, profile, theirs, (size, size_of(stored.statement, theirs)))
        # Nearly all its words are the same, so it is the same problem, in whatever language.
        if position < len(words.lexical) and words.lexical[position] >= settings.duplicate_similarity:
            found[problem] = max(found[problem], float(words.lexical[position]))
    best = sorted(found, key=lambda problem: -found[problem])[: settings.neighbours]
    return {problem: found[problem] for problem in best}

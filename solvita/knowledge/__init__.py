"""What Solvita remembers: attempts, outcomes and the four knowledge networks. `Knowledge` is the way in."""

from solvita.core.text import digest_of
from solvita.knowledge.branch import KnowledgeBranch
from solvita.knowledge.knowledge import Knowledge
from solvita.knowledge.lessons import Lesson
from solvita.knowledge.records import (
    NAMESPACES,
    Advice,
    Analysis,
    AttemptStamp,
    Block,
    Context,
    Contrast,
    Explanation,
    Item,
    LearningSummary,
    Namespace,
    Outcome,
    Precedent,
    Proposal,
    Recorded,
    RewardPoint,
    SavedAttempt,
    Skill,
    SkillCandidate,
    SkillPath,
    SolvedProblem,
    StoreStats,
    StoreVersion,
    TagGuess,
    UsedItem,
)
from solvita.knowledge.similarity.lexical import LexicalIndex, near_duplicates
from solvita.knowledge.store.content_files import Vocabulary, vocabulary
from solvita.knowledge.store.program_names import rename_programs

__all__ = [
    "NAMESPACES",
    "Advice",
    "Analysis",
    "AttemptStamp",
    "Block",
    "Context",
    "Contrast",
    "Explanation",
    "Item",
    "Knowledge",
    "KnowledgeBranch",
    "LearningSummary",
    "Lesson",
    "LexicalIndex",
    "Namespace",
    "Outcome",
    "Precedent",
    "Proposal",
    "Recorded",
    "RewardPoint",
    "SavedAttempt",
    "Skill",
    "SkillCandidate",
    "SkillPath",
    "SolvedProblem",
    "StoreStats",
    "StoreVersion",
    "TagGuess",
    "UsedItem",
    "Vocabulary",
    "digest_of",
    "near_duplicates",
    "rename_programs",
    "vocabulary",
]

"""The parts that the four networks are made of. Each table has one owner, and only its owner holds SQL for it."""

import random
from dataclasses import dataclass
from typing import Self

from solvita.core.settings import Settings
from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.knowledge.advice.bandit import Bandit
from solvita.knowledge.advice.credit import CreditStore
from solvita.knowledge.advice.items import ItemStore
from solvita.knowledge.graph.skill_graph import SkillGraph
from solvita.knowledge.graph.skills import SkillIndex
from solvita.knowledge.similarity.statements import StatementIndex
from solvita.knowledge.similarity.tagger import Tagger
from solvita.knowledge.store.database import Database
from solvita.knowledge.store.lesson_log import LessonLog
from solvita.knowledge.store.metadata import Metadata
from solvita.knowledge.store.outcomes import OutcomeStore


@dataclass(frozen=True)
class Networks:
    db: Database
    settings: KnowledgeSettings
    rng: random.Random
    metadata: Metadata
    lessons: LessonLog
    outcomes: OutcomeStore
    items: ItemStore
    credit: CreditStore
    bandit: Bandit
    statements: StatementIndex
    tagger: Tagger
    graph: SkillGraph
    skills: SkillIndex

    @classmethod
    def of(cls, db: Database, settings: Settings) -> Self:
        rng = random.Random(settings.knowledge.seed)
        credit = CreditStore(db, settings.knowledge)
        items = ItemStore(db, settings.knowledge, credit)
        statements = StatementIndex(db, settings)
        return cls(
            db=db,
            settings=settings.knowledge,
            rng=rng,
            metadata=Metadata(db),
            lessons=LessonLog(db),
            outcomes=OutcomeStore(db),
            items=items,
            credit=credit,
            bandit=Bandit(items, credit, settings.knowledge, rng),
            statements=statements,
            tagger=Tagger(db, statements),
            graph=SkillGraph(db, settings.knowledge, statements),
            skills=SkillIndex(db, items),
        )

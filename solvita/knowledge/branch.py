"""A view of the store for one problem of a long run. It only reads, so many can work side by side."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from solvita.core.settings import Settings
from solvita.knowledge.knowledge import Knowledge
from solvita.knowledge.lessons import Lesson
from solvita.knowledge.networks import Networks
from solvita.knowledge.records import Advice, Context, Namespace, Outcome
from solvita.knowledge.store.database import Database
from solvita.knowledge.store.outcomes import OutcomeStore
from solvita.problem.model import Problem


class KnowledgeBranch(Knowledge):
    """What it learns waits in `lessons`, for the store to `apply`."""

    def __init__(self, store: Knowledge, settings: Settings, problem: Problem, lessons: Iterable[Lesson] = ()) -> None:
        self._journal = list(lessons)
        shared = store._networks
        networks = replace(
            Networks.of(shared.db, settings),
            outcomes=_JournalledOutcomes(shared.db, self._journal),
            # These hold indexes, which are slow to build.
            statements=shared.statements,
            tagger=shared.tagger,
            skills=shared.skills,
            graph=shared.graph,
        )
        if settings.knowledge.seed is not None:  # what it draws must not depend on what runs beside it
            networks.rng.seed(f"{settings.knowledge.seed} {problem.id}")
        super().__init__(networks, store._user_folder, self._journal)
        self.duplicates: list[str] = []
        """The stored problems that are this one, or nearly."""
        if settings.knowledge.skip_duplicates:
            self.duplicates = networks.graph.duplicates_of(problem, settings.knowledge.duplicate_similarity)
        self._leaks = [item.id for other in self.duplicates for item in networks.items.learned_on(other)]

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        return tuple(self._journal)

    def advise(
        self,
        namespace: Namespace,
        context: Context,
        count: int = 3,
        kind: str | None = None,
        exclude: Collection[str] = (),
    ) -> Advice:
        """Without the lessons and hints that were learned on this problem's duplicates."""
        return super().advise(namespace, context, count, kind, {*exclude, *self._leaks})


class _JournalledOutcomes(OutcomeStore):
    """What the store knows of other attempts at the problem must not make this one's verdicts look like repeats."""

    def __init__(self, db: Database, journal: list[Lesson]) -> None:
        super().__init__(db)
        self._journal = journal

    def of(self, problem: str) -> list[Outcome]:
        latest = {each.key: each.change for each in self._journal if isinstance(each.change, Outcome)}
        return list(latest.values())

"""The store as one object. Each method passes its call to one part, where it is explained."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Self

from pydantic import JsonValue

from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.core.settings import Settings
from solvita.knowledge.learning.ledger import Ledger
from solvita.knowledge.learning.seeding import load_content_files
from solvita.knowledge.learning.teacher import Teacher
from solvita.knowledge.lessons import Lesson
from solvita.knowledge.networks import Networks
from solvita.knowledge.queries.adviser import Adviser
from solvita.knowledge.queries.inspector import Inspector
from solvita.knowledge.records import (
    Advice,
    AttemptStamp,
    Block,
    Context,
    Explanation,
    Item,
    LearningSummary,
    Namespace,
    Outcome,
    Precedent,
    Profile,
    Proposal,
    Recorded,
    RewardPoint,
    SavedAttempt,
    Skill,
    SkillPath,
    SolvedProblem,
    StoreStats,
    StoreVersion,
    TagGuess,
)
from solvita.knowledge.store import export_file
from solvita.knowledge.store.attempts import AttemptStore
from solvita.knowledge.store.content_files import Vocabulary
from solvita.knowledge.store.database import Database
from solvita.problem.model import Problem


class Knowledge:
    """Any thread may call it, and any number of processes may open the same store."""

    def __init__(self, networks: Networks, user_folder: Path, journal: list[Lesson] | None = None) -> None:
        self._db, self._networks, self._user_folder = networks.db, networks, user_folder
        self._attempts = AttemptStore(networks.db)
        self._adviser = Adviser(networks, user_folder)
        self._inspector = Inspector(networks, self._adviser, self._attempts)
        self._ledger = Ledger(networks, journal)
        self._teacher = Teacher(networks, self._ledger)

    @classmethod
    def open(cls, settings: Settings) -> Self:
        db = Database(settings.store_path)
        try:
            knowledge = cls(Networks.of(db, settings), settings.home / "knowledge")
            load_content_files(knowledge._networks, knowledge._ledger, knowledge._user_folder)
        except BaseException:
            db.close()
            raise
        return knowledge

    def close(self) -> None:
        self._db.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def transaction(self) -> AbstractContextManager[None]:
        """Saves and lessons inside it happen together or not at all. It nests. Never `await` inside it."""
        return self._ledger.transaction()

    # Work in progress

    def load_attempt(self, problem_id: str) -> SavedAttempt | None:
        return self._attempts.load_attempt(problem_id)

    def attempt_revision(self, problem_id: str) -> int | None:
        return self._attempts.attempt_revision(problem_id)

    def save_attempt(self, problem_id: str, document: str) -> int:
        return self._attempts.save_attempt(problem_id, document)

    def attempts(self) -> list[AttemptStamp]:
        return self._attempts.attempts()

    def put_text(self, text: str) -> str:
        return self._attempts.put_text(text)

    def find_text(self, digest: str) -> str | None:
        return self._attempts.find_text(digest)

    def get_text(self, digest: str) -> str:
        return self._attempts.get_text(digest)

    def get_state(self, key: str) -> JsonValue:
        return self._attempts.get_state(key)

    def set_state(self, key: str, value: JsonValue) -> None:
        self._attempts.set_state(key, value)

    # What the agents ask

    def advise(
        self,
        namespace: Namespace,
        context: Context,
        count: int = 3,
        kind: str | None = None,
        exclude: Collection[str] = (),
    ) -> Advice:
        return self._adviser.advise(namespace, context, count, kind, exclude)

    def used(self, advice: Advice, work: str) -> Advice:
        return self._adviser.used(advice, work)

    def used_skills(self, skills: Iterable[str], work: str) -> tuple[str, ...]:
        return self._adviser.used_ids(skills, work)

    def vocabulary(self) -> Vocabulary:
        return self._adviser.vocabulary()

    def predict_tags(self, statement: str, count: int = 3) -> list[TagGuess]:
        return self._adviser.predict_tags(statement, count)

    def similar(self, statement: str, exclude: Collection[str] = (), profile: Profile | None = None) -> list[Precedent]:
        return self._adviser.similar(statement, exclude, profile)

    def propose_skills(
        self, statement: str, tags: Collection[str] = (), exclude: Collection[str] = (), profile: Profile | None = None
    ) -> Proposal:
        return self._adviser.propose_skills(statement, tags, exclude, profile)

    def skill(self, skill_id: str) -> Skill | None:
        return self._adviser.skill(skill_id)

    def closest_right_code(self, problem: Problem, wrong: str) -> str | None:
        return self._adviser.closest_right_code(problem, wrong)

    def cues(self, code: str) -> tuple[str, ...]:
        return self._networks.items.cues(code)

    def remedies(self, failure: str) -> tuple[str, ...]:
        return self._networks.items.remedies(failure)

    def outcomes(self, problem_id: str) -> list[Outcome]:
        """Oldest first."""
        return self._networks.outcomes.of(problem_id)

    # What people look up

    def item(self, item_id: str) -> Item:
        return self._networks.items.named(item_id)

    def search(self, query: str, namespace: Namespace | None = None, limit: int = 20) -> list[Item]:
        return self._networks.items.search(query, namespace, limit)

    def history(
        self, item_id: str | None = None, namespace: Namespace | None = None, limit: int = 500
    ) -> list[RewardPoint]:
        return self._networks.items.history(item_id, namespace, limit)

    def explain(self, item_id: str, context: Context | None = None, statement: str = "") -> Explanation:
        return self._inspector.explain(item_id, context, statement)

    def paths(self, skill_or_problem: str, limit: int = 20) -> list[SkillPath]:
        return self._inspector.paths(skill_or_problem, limit)

    def learned(self) -> LearningSummary:
        return self._inspector.learned()

    def stats(self) -> StoreStats:
        return self._inspector.stats()

    def version(self) -> StoreVersion:
        return self._networks.metadata.version()

    # Learning

    def reward(self, key: str, advice: Advice, value: float, only: Collection[str] | None = None) -> None:
        self._teacher.reward(key, advice, value, only)

    def reward_items(self, key: str, item_ids: Iterable[str], features: Iterable[str], value: float) -> None:
        self._teacher.reward_items(key, item_ids, features, value)

    def retract(self, key: str) -> None:
        self._teacher.retract(key)

    def learn_tags(self, key: str, statement: str, tags: Iterable[str]) -> None:
        self._teacher.learn_tags(key, statement, tags)

    def reinforce(self, key: str, proposal: Proposal, skills: Collection[str], delta: float) -> None:
        self._teacher.reinforce(key, proposal, skills, delta)

    def reward_skills(
        self, key: str, proposal: Proposal, skills: Collection[str], value: float, tags: Iterable[str] = ()
    ) -> None:
        self._teacher.reward_skills(key, proposal, skills, value, tags)

    def add_problem(self, problem: Problem, tags: Iterable[str] = ()) -> None:
        self._teacher.add_problem(problem, tags)

    def add_analysis(
        self,
        key: str,
        problem: Problem,
        summary: str,
        *,
        blocks: Sequence[Block] = (),
        skills: Iterable[str] = (),
        code: str = "",
        profile: Profile | None = None,
    ) -> None:
        self._teacher.add_analysis(key, problem, summary, blocks=blocks, skills=skills, code=code, profile=profile)

    def add_contrast(
        self, key: str, problem: Problem, wrong: str, right: str | None, parting: str, skills: Iterable[str] = ()
    ) -> None:
        self._teacher.add_contrast(key, problem, wrong, right, parting, skills)

    def complete_contrast(self, key: str, right: str | None) -> bool:
        return self._teacher.complete_contrast(key, right)

    def add_item(
        self,
        key: str,
        namespace: Namespace,
        summary: str,
        *,
        detail: str = "",
        tags: Iterable[str] = (),
        kind: str = "lesson",
        payload: Mapping[str, JsonValue] | None = None,
        problem: Problem | None = None,
    ) -> str:
        return self._teacher.add_item(
            key, namespace, summary, detail=detail, tags=tags, kind=kind, payload=payload, problem=problem
        )

    def learn_from_hack(
        self,
        key: str,
        problem: Problem,
        *,
        wrong: str,
        parting: str,
        hint: str,
        right: str | None = None,
        tags: Iterable[str] = (),
        skills: Iterable[str] = (),
        plan: Advice | None = None,
        route: Advice | None = None,
        only: Collection[str] | None = None,
        reward: float = 1.0,
    ) -> None:
        self._teacher.learn_from_hack(
            key,
            problem,
            wrong=wrong,
            parting=parting,
            hint=hint,
            right=right,
            tags=tags,
            skills=skills,
            plan=plan,
            route=route,
            only=only,
            reward=reward,
        )

    def record_outcome(
        self, problem_id: str, program: str | None, submission: str | None, verdict: Verdict
    ) -> Recorded:
        return self._teacher.record_outcome(problem_id, program, submission, verdict)

    def retire(self, item_id: str) -> None:
        self._teacher.retire(item_id)

    def restore(self, item_id: str) -> None:
        self._teacher.restore(item_id)

    def warm_start(self, solved: Iterable[SolvedProblem]) -> None:
        self._teacher.warm_start(solved)

    # Sharing

    def apply(self, lessons: Iterable[Lesson]) -> int:
        """Applies another process's lessons, each at most once, and returns how many were news."""
        return self._ledger.apply(lessons)

    def export_to(self, path: Path) -> int:
        """Writes all that was learned, and the user's own files; returns the number of lessons."""
        return export_file.export_lessons(self._db, self._networks.lessons, self._user_folder, path)

    def import_from(self, path: Path) -> int:
        """Merges an export, all or nothing, and returns how many of its lessons were news."""
        if self._ledger.frozen:
            raise BadInput(
                "The store is frozen, so nothing can be imported. Run again with --set knowledge.frozen=false."
            )
        return self.apply(export_file.read_lessons(path))

    def checkpoint(self, path: Path) -> None:
        """Copies the store to a new file. Name it `solvita.db` to make its folder a home."""
        self._db.copy_to(path)

"""What the agents ask the networks. None of it changes what is known."""

from collections.abc import Collection, Iterable
from itertools import chain, islice
from pathlib import Path

from solvita.knowledge.advice.fit import Situation
from solvita.knowledge.advice.use import is_seen_in
from solvita.knowledge.graph import policy, precedents
from solvita.knowledge.graph.neighbours import neighbours
from solvita.knowledge.networks import Networks
from solvita.knowledge.records import (
    Advice,
    Context,
    Namespace,
    Precedent,
    Profile,
    Proposal,
    Skill,
    SkillCandidate,
    SkillPath,
    TagGuess,
)
from solvita.knowledge.similarity.likeness import description
from solvita.knowledge.store import content_files
from solvita.knowledge.store.content_files import Vocabulary
from solvita.problem.model import Problem


class Adviser:
    def __init__(self, networks: Networks, user_folder: Path) -> None:
        self._networks, self._user_folder = networks, user_folder
        self._db, self._settings = networks.db, networks.settings

    def advise(
        self,
        namespace: Namespace,
        context: Context,
        count: int = 3,
        kind: str | None = None,
        exclude: Collection[str] = (),
    ) -> Advice:
        """The best of the items that fit, which may be none, epsilon-greedily. `exclude` holds ids or names."""
        if namespace not in self._switched_on:
            return Advice()
        situation = self.situation(context)
        with self._db.transaction(write=False):
            return self._networks.bandit.advise(namespace, situation, count, kind, exclude)

    def used(self, advice: Advice, work: str) -> Advice:
        """The part of the advice that can be seen in `work`. Under the plain rule, all of it."""
        seen = self.used_ids(advice.ids, work)
        return Advice(items=tuple(item for item in advice.items if item.id in seen), features=advice.features)

    def used_ids(self, item_ids: Iterable[str], work: str) -> tuple[str, ...]:
        if self._settings.credit == "plain":
            return tuple(item_ids)
        items = filter(None, map(self._networks.items.get, item_ids))
        return tuple(item.id for item in items if is_seen_in(item, work))

    def vocabulary(self) -> Vocabulary:
        """The shipped tags and the user's."""
        shipped = content_files.vocabulary()
        try:
            own = content_files.read_vocabulary(self._user_folder / "tags.yaml")
        except (OSError, ValueError):
            return shipped  # There is none, or opening the store has already named it as bad.
        return Vocabulary(
            coarse=tuple(dict.fromkeys(shipped.coarse + own.coarse)), fine=tuple(dict.fromkeys(shipped.fine + own.fine))
        )

    def predict_tags(self, statement: str, count: int = 3) -> list[TagGuess]:
        if "plan" not in self._switched_on:
            return []
        return self._networks.tagger.predict(self._networks.statements.compare(statement), count)

    def similar(self, statement: str, exclude: Collection[str] = (), profile: Profile | None = None) -> list[Precedent]:
        """The problems that are alike enough, but for those whose ids are in `exclude`."""
        if not {"plan", "solve"} & self._switched_on:
            return []
        nearest = self._alike(statement, profile or Profile(), exclude).items()
        with self._db.transaction(write=False):
            graph, items = self._networks.graph, self._networks.items
            return [
                precedents.precedent(graph, items, problem, similarity, self._switched_on)
                for problem, similarity in nearest
            ]

    def propose_skills(
        self, statement: str, tags: Collection[str] = (), exclude: Collection[str] = (), profile: Profile | None = None
    ) -> Proposal:
        """`tags` may be coarse and fine. `exclude` holds problem ids."""
        if "solve" not in self._switched_on:
            return Proposal()
        profile = self.profile_with(tags, profile)
        paths = self.skill_paths(statement, profile, exclude)
        with self._db.transaction(write=False):
            skills, matches = self._networks.skills.live(), self.skill_matches(statement, profile)
        scores = policy.scores_of(matches, paths)
        fitting = [pair for pair in scores.items() if round(pair[1], 6) >= self._settings.skill_threshold]
        pool = dict(sorted(fitting, key=lambda pair: -pair[1])[: self._settings.pool])
        return Proposal(
            pool=tuple(
                SkillCandidate(
                    id=name, title=skills[name].title, summary=skills[name].summary, match=matches[name], score=s
                )
                for name, s in pool.items()
            ),
            sampled=tuple(policy.sample(pool, self._settings.sample, self._settings.temperature, self._networks.rng)),
            paths=tuple(path for path in paths if path.skill in pool),
        )

    def skill(self, skill_id: str) -> Skill | None:
        item = self._networks.items.get(skill_id)
        return Skill.from_item(item) if item and item.kind == "skill" else None

    def closest_right_code(self, problem: Problem, wrong: str) -> str | None:
        """Accepted code of this problem, else of the most similar problem that has some."""
        similarities = self._networks.statements.compare(problem.statement).chosen
        nearest = self._networks.graph.nearest(similarities, exclude=(), linked=False)
        others = (other for other, _ in islice(nearest, self._settings.neighbours + 1))
        return precedents.closest_right_code(self._networks.graph, chain([problem.id], others), wrong)

    def skill_matches(self, statement: str, profile: Profile) -> dict[str, float]:
        return self._networks.skills.matches(description(statement, profile), (*profile.tags, *profile.techniques))

    def skill_paths(self, statement: str, profile: Profile, exclude: Collection[str]) -> list[SkillPath]:
        """From the nearest problems. One that is not very near is too weak to propose a skill alone."""
        alike = self._neighbours(statement, profile, exclude, linked=True)
        return [
            path
            for problem, similarity in alike.items()
            for path in self._networks.graph.paths_from(problem, similarity)
        ]

    def situation(self, context: Context) -> Situation:
        profile = context.profile.model_copy(update={"tags": context.tags})
        alike = self._alike(context.statement, profile, ()) if context.statement else None
        return Situation(context, description(context.statement, profile), alike)

    def profile_with(self, tags: Collection[str], profile: Profile | None) -> Profile:
        """`tags` may be coarse and fine."""
        profile, fine = profile or Profile(), {*self.vocabulary().fine, *self._networks.skills.live()}
        named = dict.fromkeys([*profile.tags, *profile.techniques, *tags])
        techniques = tuple(tag for tag in named if tag in fine or tag in profile.techniques)
        coarse = tuple(tag for tag in named if tag not in techniques)
        return profile.model_copy(update={"tags": coarse, "techniques": techniques})

    def _alike(self, statement: str, profile: Profile, exclude: Collection[str]) -> dict[str, float]:
        nearest = self._neighbours(statement, profile, exclude)
        return {problem: score for problem, score in nearest.items() if score >= self._settings.precedent_threshold}

    def _neighbours(
        self, statement: str, profile: Profile, exclude: Collection[str], linked: bool = False
    ) -> dict[str, float]:
        graph, statements = self._networks.graph, self._networks.statements
        return neighbours(graph, statements, self._settings, statement, profile, exclude, linked=linked)

    @property
    def _switched_on(self) -> set[Namespace]:
        settings = self._settings
        switches: dict[Namespace, bool] = {
            "plan": settings.planner,
            "solve": settings.solver,
            "oracle": settings.oracle,
            "hack": settings.hacker,
        }
        return {namespace for namespace, on in switches.items() if on}

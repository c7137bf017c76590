"""What the agents ask the networks. None of it changes what is known."""

import re
from collections.abc import Collection
from itertools import chain, islice

from solvita.knowledge.browsing import Browsing
from solvita.knowledge.graph import policy, precedents
from solvita.knowledge.graph.skills import skill_of
from solvita.knowledge.records import (
    NAMESPACES,
    Advice,
    Context,
    Namespace,
    Outcome,
    Precedent,
    Proposal,
    Skill,
    SkillCandidate,
    TagGuess,
)
from solvita.knowledge.store import content_files
from solvita.knowledge.store.content_files import Vocabulary
from solvita.problem.model import Problem


class Advising(Browsing):
    def advise(
        self,
        namespace: Namespace,
        context: Context,
        count: int = 3,
        kind: str | None = None,
        exclude: Collection[str] = (),
    ) -> Advice:
        """The best items, epsilon-greedily. `exclude` holds ids or names."""
        if namespace not in self._networks:
            return Advice()
        return self._ledger.bandit.advise(namespace, context, count, kind, exclude)

    def cues(self, code: str) -> tuple[str, ...]:
        """The ids of the attack patterns whose cues occur in a program, for `Context.cues`."""
        rows = self._db.run(
            """SELECT items.id, cue.value FROM items, json_each(payload, '$.cues') AS cue
               WHERE namespace = 'hack' AND NOT deprecated AND cue.type = 'text'"""
        )
        return tuple(dict.fromkeys(item for item, pattern in rows if re.search(pattern, code)))

    def remedies(self, failure: str) -> tuple[str, ...]:
        """The ids of the advice that lists this verdict under `failures`, for `Context.cues`."""
        query = "SELECT items.id FROM items, json_each(payload, '$.failures') WHERE origin != 'learned' AND value = ?"
        return tuple(row[0] for row in self._db.run(query, str(failure)))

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
        if "plan" not in self._networks:
            return []
        return self._ledger.tagger.predict(self._ledger.statements.compare(statement), count)

    def similar(self, statement: str, exclude: Collection[str] = ()) -> list[Precedent]:
        """The most similar problems, but for those whose ids are in `exclude`."""
        if not {"plan", "solve"} & self._networks:
            return []
        similarities = self._ledger.statements.compare(statement).chosen
        with self._db.transaction(write=False):
            nearest = islice(self._ledger.graph.nearest(similarities, exclude, linked=False), self._settings.neighbours)
            return [precedents.precedent(self._db, *found, self._networks) for found in nearest]

    def propose_skills(self, statement: str, tags: Collection[str] = (), exclude: Collection[str] = ()) -> Proposal:
        """`tags` may be coarse and fine. `exclude` holds problem ids."""
        if "solve" not in self._networks:
            return Proposal()
        paths = self._paths_for(statement, exclude)
        with self._db.transaction(write=False):
            skills, matches = self._ledger.skills.live(), self._ledger.skills.matches(statement, tags)
        scores = policy.scores_of(matches, paths)
        pool = dict(sorted(scores.items(), key=lambda pair: -pair[1])[: self._settings.pool])
        return Proposal(
            pool=tuple(
                SkillCandidate(
                    id=name, title=skills[name].title, summary=skills[name].summary, match=matches[name], score=s
                )
                for name, s in pool.items()
            ),
            sampled=tuple(policy.sample(pool, self._settings.sample, self._settings.temperature, self._ledger.rng)),
            paths=tuple(path for path in paths if path.skill in pool),
        )

    def skill(self, skill_id: str) -> Skill | None:
        item = self._ledger.bandit.item(skill_id)
        return skill_of(item) if item and item.kind == "skill" else None

    def closest_right_code(self, problem: Problem, wrong: str) -> str | None:
        """Accepted code of this problem, else of the most similar problem that has some."""
        nearest = self._ledger.graph.nearest(self._ledger.statements.compare(problem.statement).chosen, (), False)
        others = (other for other, _ in islice(nearest, self._settings.neighbours + 1))
        return precedents.closest_right_code(self._db, chain([problem.id], others), wrong)

    def outcomes(self, problem_id: str) -> list[Outcome]:
        """Oldest first."""
        return self._ledger.outcomes.of(problem_id)

    @property
    def _networks(self) -> set[Namespace]:
        switches = (self._settings.planner, self._settings.solver, self._settings.oracle, self._settings.hacker)
        return {namespace for namespace, on in zip(NAMESPACES, switches, strict=True) if on}

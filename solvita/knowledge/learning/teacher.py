"""What the networks are taught.

Each call takes a key. The same call under the same key counts once, another value replaces the first, and
`retract(key)` takes back everything under `key` and `key/...`. Different kinds of call may share a key.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from pydantic import JsonValue

from solvita.core.result_names import Verdict
from solvita.core.text import digest_of
from solvita.knowledge.graph import policy
from solvita.knowledge.learning.ledger import Ledger
from solvita.knowledge.lessons import (
    Change,
    NewItem,
    NewProblem,
    Reinforcement,
    Retirement,
    Retraction,
    Reward,
    WeightStep,
)
from solvita.knowledge.networks import Networks
from solvita.knowledge.records import (
    Advice,
    Analysis,
    Block,
    Context,
    Contrast,
    ItemText,
    Namespace,
    Profile,
    Proposal,
    Recorded,
    SolvedProblem,
)
from solvita.problem.model import Problem

HACKED_PLAN_REWARD = -0.5


class Teacher:
    def __init__(self, networks: Networks, ledger: Ledger) -> None:
        self._networks, self._ledger = networks, ledger
        self._settings = networks.settings

    def reward(self, key: str, advice: Advice, value: float, only: Collection[str] | None = None) -> None:
        """Rewards the advice's items, or those of them whose ids or names are in `only`."""
        used = [item.id for item in advice.items if only is None or item.id in only or item.name in only]
        # A reward that is meant for certain items says nothing of what to expect without them.
        self.reward_items(key, used, advice.features if used or only is None else (), value)

    def reward_items(self, key: str, item_ids: Iterable[str], features: Iterable[str], value: float) -> None:
        """With no items it is still worth teaching: it shows what to expect without any."""
        rule = self._settings.credit
        reward = Reward(items=tuple(item_ids), features=tuple(features), value=_clipped(value), rule=rule)
        if reward.items or (reward.features and rule == "use") or self._ledger.latest(key, reward.kind):
            self._learn(key, reward)

    def retract(self, key: str) -> None:
        """Problems and outcomes are facts, and stay."""
        self._learn(key, Retraction())

    def learn_tags(self, key: str, statement: str, tags: Iterable[str]) -> None:
        true_tags = tuple(dict.fromkeys(tags))
        if true_tags and statement.strip() and not self._ledger.frozen:
            self._learn(key, self._networks.tagger.example(statement, true_tags))

    def reinforce(self, key: str, proposal: Proposal, skills: Collection[str], delta: float) -> None:
        """One step of REINFORCE. `skills` are those that were used; `delta` is the gain in pass rate."""
        change = self._reinforcement(proposal, skills, delta)
        if change.skills or self._networks.lessons.get(key, change.kind):
            self._learn(key, change)

    def reward_skills(
        self, key: str, proposal: Proposal, skills: Collection[str], value: float, tags: Iterable[str] = ()
    ) -> None:
        """`reinforce` with no paired run: `value` is compared with what such problems earn without these skills."""
        if self._settings.credit == "plain" or not self._settings.solver:
            self.reinforce(key, proposal, skills, value / 2)
            return
        features, value = Context(step="SKILLS", tags=tuple(tags)).features, _clipped(value)
        # Halved, as rewards span 2 and pass rates 1.
        delta = (value - self._networks.credit.expected(features, skills, key)) / 2
        change = self._reinforcement(proposal, skills, round(delta, 6))
        self._learn(key, change.model_copy(update={"features": features, "reward": value}))

    def _reinforcement(self, proposal: Proposal, skills: Collection[str], delta: float) -> Reinforcement:
        matches = {candidate.id: candidate.match for candidate in proposal.pool}
        credited = [skill for skill in dict.fromkeys([*proposal.sampled, *matches]) if skill in skills]
        if self._settings.skill_threshold:
            matches[policy.SILENCE] = self._settings.skill_threshold
        slopes = policy.gradient(matches, proposal.paths, credited, self._settings.temperature)
        rate = self._settings.graph_rate * _clipped(delta)
        steps = [WeightStep(source=a, target=b, size=rate * slope) for (a, b), slope in slopes.items() if rate * slope]
        rule = self._settings.credit
        return Reinforcement(skills=tuple(credited), delta=_clipped(delta), steps=tuple(steps), rule=rule)

    def add_problem(self, problem: Problem, tags: Iterable[str] = ()) -> None:
        """Makes it a Q node. Without tags, it keeps those it had."""
        self._ledger.learn(self._problem_changes(problem, tuple(tags)))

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
        linked = self._networks.skills.linked(skills, blocks, summary, code)
        analysis = Analysis(
            problem=problem.id, summary=summary, blocks=tuple(blocks), skills=linked, code=code, profile=profile
        )
        self._ledger.learn([*self._problem_changes(problem, ()), (key, analysis)])

    def add_contrast(
        self, key: str, problem: Problem, wrong: str, right: str | None, parting: str, skills: Iterable[str] = ()
    ) -> None:
        """`skills` are those of the right solution; without them the node is linked by its text."""
        linked = self._networks.skills.linked(skills, (), parting, right or "")
        contrast = Contrast(problem=problem.id, wrong=wrong, right=right, parting=parting, skills=linked)
        self._ledger.learn([*self._problem_changes(problem, ()), (key, contrast)])

    def complete_contrast(self, key: str, right: str | None) -> bool:
        """Gives the contrast or the hack under `key` its right side. False if there is none."""
        with self._ledger.transaction():
            lesson = self._ledger.latest(key, "contrast")
            if lesson:
                self._learn(key, lesson.change.model_copy(update={"right": right}))
            return lesson is not None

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
        """Returns its id. With `problem`, it also comes back among that precedent's lessons."""
        entry = ItemText(
            id=f"{namespace}/{kind}-{digest_of(key)[:10]}",
            namespace=namespace,
            kind=kind,
            summary=summary,
            detail=detail,
            tags=tuple(tags),
            payload=dict(payload or {}),
            problem=problem.id if problem else None,
        )
        changes = list(self._problem_changes(problem, ())) if problem else []
        changes.append((key, NewItem(entry=entry)))
        self._ledger.learn(changes)
        return entry.id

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
        """Teaches all four networks, or none.

        The `plan` is marked down, the Solver gains a contrast, the Oracle gains `hint` (what to generate), and the
        items of `route`, or those of them in `only`, earn `reward`.
        """
        with self._ledger.transaction():
            self.reward(f"{key}/plan", plan or Advice(), HACKED_PLAN_REWARD)
            self.add_contrast(key, problem, wrong, right, parting, skills)
            self.add_item(key, "oracle", hint, detail=parting, tags=tags, kind="hint", problem=problem)
            self.reward(f"{key}/route", route or Advice(), reward, only)

    def record_outcome(
        self, problem_id: str, program: str | None, submission: str | None, verdict: Verdict
    ) -> Recorded:
        """Stores the verdict and rewards nothing. Do that in the same transaction, under the returned key."""
        with self._ledger.transaction():
            recorded = self._networks.outcomes.classify(problem_id, program, submission, verdict)
            self._learn(recorded.key, recorded.outcome)
            return recorded

    def retire(self, item_id: str) -> None:
        self._set_retired(item_id, retired=True)

    def restore(self, item_id: str) -> None:
        """It then stays, whatever its rewards."""
        self._set_retired(item_id, retired=False)

    def warm_start(self, solved: Iterable[SolvedProblem]) -> None:
        """Adds many problems, their tags and their analyses in one transaction. A repeat changes nothing."""
        if self._ledger.frozen:
            return
        entries = list(solved)
        tagged = [entry for entry in entries if entry.tags and entry.problem.statement.strip()]
        examples = self._networks.tagger.examples([(entry.problem.statement, entry.tags) for entry in tagged])
        changes: list[tuple[str, Change]] = []
        for entry in entries:
            changes += self._problem_changes(entry.problem, entry.tags)
            if entry.analysis or entry.code or entry.skills:
                linked = self._networks.skills.linked(entry.skills, (), entry.analysis, entry.code)
                analysis = Analysis(problem=entry.problem.id, summary=entry.analysis, skills=linked, code=entry.code)
                changes.append((f"warm/{entry.problem.id}", analysis))
        changes += [(f"warm/{entry.problem.id}", example) for entry, example in zip(tagged, examples, strict=True)]
        self._ledger.learn(changes)

    def _learn(self, key: str, change: Change) -> None:
        self._ledger.learn([(key, change)])

    def _set_retired(self, item_id: str, retired: bool) -> None:
        item = self._networks.items.named(item_id)
        self._learn(f"ruling/{item.id}", Retirement(item=item.id, retired=retired))

    def _problem_changes(self, problem: Problem, tags: tuple[str, ...]) -> Iterator[tuple[str, Change]]:
        stored = self._networks.graph.problem(problem.id)
        if tags or not stored or stored.title != problem.title or stored.statement != problem.statement:
            # Two keys, so that a lesson without tags never takes the place of one with them.
            key = f"problem/{problem.id}" + ("/tags" if tags else "")
            yield key, NewProblem(id=problem.id, title=problem.title, statement=problem.statement, tags=tags)


def _clipped(value: float) -> float:
    return min(max(value, -1.0), 1.0)

"""Looking into the networks, for people."""

from solvita.knowledge.advice.items import BIAS, CUE_BONUS
from solvita.knowledge.graph import policy
from solvita.knowledge.networks import Networks
from solvita.knowledge.queries.adviser import Adviser
from solvita.knowledge.records import NAMESPACES, Context, Explanation, Item, LearningSummary, SkillPath, StoreStats
from solvita.knowledge.store.attempts import AttemptStore


class Inspector:
    def __init__(self, networks: Networks, adviser: Adviser, attempts: AttemptStore) -> None:
        self._networks, self._adviser, self._attempts = networks, adviser, attempts

    def explain(self, item_id: str, context: Context | None = None, statement: str = "") -> Explanation:
        """Why an item ranks where it does in `context`; a skill, for `statement`. By default, for its own tags."""
        item = self._networks.items.named(item_id)
        context = context or Context(tags=item.tags)
        context = context.model_copy(update={"statement": statement or context.statement})
        weights = self._networks.items.weights(item.id)
        if item.kind == "skill":
            profile = self._adviser.profile_with(context.tags, context.profile)
            matches = self._adviser.skill_matches(context.statement, profile)
            paths = self._adviser.skill_paths(context.statement, profile, exclude=())
            scores = policy.scores_of(matches, paths)
            ranking = sorted(scores, key=lambda skill: -scores[skill])
            own = [path for path in paths if path.skill == item.id]
            parts = {"tags and text": matches.get(item.id, 0.0)}
            parts |= {f"{path.title} ({path.node})": path.similarity * path.w_qm * path.w_ms for path in own}
            shown = own or self.paths(item.id)
            fit, threshold = scores.get(item.id, 0.0), self._networks.settings.skill_threshold
        else:
            situation, bandit = self._adviser.situation(context), self._networks.bandit
            fits = {rival.id: fit for rival, fit in bandit.ranking(item.namespace, situation, item.kind)}
            ranking, fit, threshold = list(fits), fits.get(item.id, 0.0), bandit.threshold(item.namespace, item.kind)
            parts = self._score_parts(item, context, weights, situation.meets(item.id, item.payload))
            shown = []
        return Explanation(
            item=item,
            score=sum(parts.values()),
            parts=parts,
            rank=ranking.index(item.id) + 1 if item.id in ranking else None,
            rivals=len(ranking),
            weights=weights | self._networks.credit.weights(item.id),
            paths=tuple(shown),
            fit=fit,
            threshold=threshold,
        )

    def paths(self, skill_or_problem: str, limit: int = 20) -> list[SkillPath]:
        """The strongest paths Q -> M -> S that end at a skill, or start at a problem."""
        graph = self._networks.graph
        return graph.paths_to(skill_or_problem, limit) or graph.paths_from(skill_or_problem)[:limit]

    def learned(self) -> LearningSummary:
        """It reads every lesson. To notice a change in one store, `version` is far quicker."""
        lessons, graph = self._networks.lessons, self._networks.graph
        with self._networks.db.transaction(write=False):
            return LearningSummary(
                lessons=lessons.count(), problems=graph.count_problems("learned"), fingerprint=lessons.fingerprint()
            )

    def stats(self) -> StoreStats:
        networks = self._networks
        with networks.db.transaction(write=False):
            return StoreStats(
                skills=networks.items.count_skills(),
                problems=networks.graph.count_problems(),
                learned_problems=networks.graph.count_problems("learned"),
                outcomes=networks.outcomes.count(),
                analyses=networks.graph.count_nodes("analysis"),
                contrasts=networks.graph.count_nodes("contrast"),
                items={namespace: networks.items.count_advice(namespace) for namespace in NAMESPACES},
                retired=networks.items.count_retired(),
                rewards=networks.items.count_rewards(),
                tagged_statements=networks.lessons.count("tags"),
                attempts=self._attempts.count(),
                version=networks.metadata.version(),
                path=str(networks.db.path),
                used=tuple(networks.items.used()),
            )

    def _score_parts(self, item: Item, context: Context, weights: dict[str, float], met: bool) -> dict[str, float]:
        """The terms of the sum that `ItemStore.ranking` sorts by."""
        parts = {name: weights[name] for name in (BIAS, *context.features) if name in weights}
        parts |= {f"matches {tag}": self._networks.settings.tag_bonus for tag in item.tags if tag in context.tags}
        off_topic = item.tags and context.tags and not any(name.startswith(("TAG:", "matches")) for name in parts)
        if off_topic and sum(parts.values()) > 0:
            parts["earned on other topics"] = -sum(parts.values())
        if met:
            parts["its cue, its failure or its `when` is present"] = CUE_BONUS
        gains = self._networks.credit.earned(context.features).get(item.id, {})
        on_topic = not item.tags or met or set(item.tags) & set(context.tags)
        return parts | gains if on_topic or sum(gains.values()) < 0 else parts

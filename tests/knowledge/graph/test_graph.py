import math
import random
from statistics import mean

import pytest
from support.networks import NEVER_SILENT, ROADS, SUMS, TOLLS, learned

from solvita.knowledge import Block, Context, Knowledge, Proposal, SkillPath
from solvita.knowledge.graph import policy


def log_probability(matches, weights, similarities, drawn):
    """Written from the definition, apart from the code under test."""
    odds = {
        skill: math.exp(
            (match + sum(s * weights[q, q + m] * weights.get((q + m, skill), 0) for q, s in similarities for m in "ab"))
            / 0.2
        )
        for skill, match in matches.items()
    }
    return sum(
        math.log(odds[skill] / sum(odd for other, odd in odds.items() if other not in drawn[:place]))
        for place, skill in enumerate(drawn)
    )


def test_the_gradient_agrees_with_finite_differences():
    errors = []
    for rng in map(random.Random, range(20)):
        matches = {f"s{number}": rng.random() / 2 for number in range(20)}
        similarities = [(f"q{number}", rng.random()) for number in range(4)]
        weights, paths = {}, []
        for problem, similarity in similarities:
            for node in (problem + "a", problem + "b"):
                weights[problem, node] = rng.random()
                for skill in rng.sample(list(matches), 3):
                    weights[node, skill] = rng.random()
                    edges = {"w_qm": weights[problem, node], "w_ms": weights[node, skill], "similarity": similarity}
                    paths.append(SkillPath(problem=problem, title="", node=node, skill=skill, **edges))
        drawn = policy.sample(policy.scores_of(matches, paths), 5, 0.2, rng)
        gradient = policy.gradient(matches, paths, drawn, 0.2)
        for edge, weight in weights.items():
            up, down = (
                log_probability(matches, weights | {edge: weight + h}, similarities, drawn) for h in (1e-6, -1e-6)
            )
            errors.append(abs(gradient[edge] - (up - down) / 2e-6))
    print(f"\n{len(errors)} weights, largest difference {max(errors):.0e}")
    assert max(errors) < 1e-6


def test_sampling_follows_the_softmax():
    rng = random.Random(1)
    draws = [policy.sample({"a": 0.2 * math.log(3), "b": 0}, 5, 0.2, rng) for _ in range(2000)]
    assert draws.count(["a", "b"]) + draws.count(["b", "a"]) == 2000
    assert draws.count(["a", "b"]) / 2000 == pytest.approx(0.75, abs=0.03)


def test_simulation_a_helpful_skill_rises_and_a_misleading_one_sinks(settings):
    """No model and no judge: one skill adds 0.5 to the pass rate, another takes 0.5 away, and there is noise."""
    helpful, misleading = "dijkstra", "breadth-first-search"

    def standing(store):
        proposal = store.propose_skills(TOLLS.statement)
        weights = {path.skill: path.w_ms for path in store.paths(ROADS.id)}
        scores = {candidate.id: candidate.score for candidate in proposal.pool}
        draws = [policy.sample(scores, 5, 0.2, rng) for _ in range(300)]
        chances = [mean(skill in drawn for drawn in draws) for skill in (helpful, misleading)]
        return weights[helpful], weights[misleading], *chances

    rng, before, after = random.Random(0), [], []
    with Knowledge.open(settings.changed(**{"knowledge.seed": 0}, **NEVER_SILENT)) as store:
        store.add_analysis("known", ROADS, "Search the roads", skills=[helpful, misleading, "disjoint-set-union"])
        for _ in range(5):
            before.append(standing(store))
            for episode in range(30):
                proposal = store.propose_skills(TOLLS.statement)
                gain = 0.5 * (helpful in proposal.sampled) - 0.5 * (misleading in proposal.sampled) + rng.gauss(0, 0.1)
                store.reinforce(f"run/{episode}", proposal, proposal.sampled, gain)
            after.append(standing(store))
            store.retract("run")
    names = ("helpful weight", "misleading weight", "helpful sampled", "misleading sampled")
    start, end = ([mean(column) for column in zip(*runs, strict=True)] for runs in (before, after))
    print("", *(f"{name}: {a:.2f} -> {b:.2f}" for name, a, b in zip(names, start, end, strict=True)), sep="\n")
    assert all(rises > 1 / 3 > sinks for rises, sinks, *_ in after)
    assert end[2] > start[2] and end[3] < start[3]


def test_weights_start_as_the_method_says_and_scores_sum_over_paths(store):
    store.add_analysis("one", ROADS, "A", skills=["dijkstra", "bfs"])
    store.add_analysis("two", ROADS, "B", skills=["dijkstra"])
    store.add_contrast("three", ROADS, "wrong", "right", "Weights matter", ["dijkstra"])
    weights = sorted((path.w_qm, path.w_ms) for path in store.paths(ROADS.id))
    assert weights == [(0.2, 0.5), (0.2, 0.5), (0.2, 1), (0.2, 1)]
    proposal = store.propose_skills(ROADS.statement, exclude=["model-dijkstra", "model-bfs", "model-fenwick"])
    assert {one.id: one.score - one.match for one in proposal.pool} == pytest.approx(
        {"dijkstra": 0.5, "bfs": 0.1, "fenwick": 0}
    )
    assert Proposal.model_validate_json(proposal.model_dump_json()) == proposal


def test_reinforcement_keeps_weights_in_range_and_can_be_undone(store):
    before = learned(store)
    for turn in range(40):
        store.reinforce(f"run/{turn}", store.propose_skills(ROADS.statement), ["bfs"], -1)
    weights = {path.skill: path.w_ms for path in store.paths("model-dijkstra")}
    assert 0 < weights["bfs"] < 0.05
    assert sum(weights.values()) == pytest.approx(1)
    assert (store.item("bfs").uses, store.item("dijkstra").uses) == (40, 0)
    store.retract("run")
    assert learned(store) == before
    store.reinforce("unused", store.propose_skills(ROADS.statement), [], 1)
    assert learned(store) == before


def test_blocks_link_by_identifier_else_by_text(store):
    blocks = [Block(name="dijkstra"), Block(name="table", does="prefix sums with updates"), Block(name="read")]
    store.add_analysis("k", TOLLS, "Two parts", blocks=blocks, skills=["unknown"])
    assert {path.skill for path in store.paths(TOLLS.id)} == {"dijkstra", "fenwick"}


def test_a_retired_skill_is_not_proposed(store):
    store.retire("dijkstra")
    assert set(store.propose_skills(ROADS.statement).sampled) == {"bfs", "fenwick"}


def test_the_closest_right_code_is_the_problems_own_else_a_neighbours(store):
    assert store.closest_right_code(TOLLS, "queue") is None
    store.add_analysis("a", ROADS, "A", code="priority_queue heap")
    store.add_analysis("b", SUMS, "B", code="fenwick")
    assert store.closest_right_code(TOLLS, "fenwick") == "priority_queue heap"
    store.add_analysis("c", TOLLS, "C", code="matrix floyd")
    store.add_contrast("d", TOLLS, "stack", "deque search", "Order")
    assert store.closest_right_code(TOLLS, "deque serch") == "deque search"


def hack(store, **changed):
    lines = [f"step{number}();" for number in range(50)]
    store.learn_from_hack(
        "hack/1",
        ROADS,
        wrong="\n".join([*lines, "int total;"]),
        parting="The total overflows",
        hint="Make every weight the largest",
        tags=["graphs"],
        **{"plan": store.advise("plan", Context(), 1), "route": store.advise("hack", Context(), kind="family")}
        | changed,
    )
    return "\n".join([*lines, "long long total;"])


def test_a_hack_reaches_the_next_advice_of_all_four(plain, open_store):
    fixed = hack(plain)
    later, context = open_store(), Context(tags=("graphs",))
    assert "plan/first" not in later.advise("plan", context).ids
    assert later.advise("hack", context).ids[0] == "hack/fourth"
    assert "Make every weight the largest" in [item.summary for item in later.advise("oracle", context).items]
    precedent = later.similar(TOLLS.statement, exclude=["model-dijkstra"])[0]
    assert (precedent.contrasts[0].right, precedent.lessons[0].kind) == (None, "hint")

    assert plain.complete_contrast("hack/1", fixed) and not plain.complete_contrast("hack/2", fixed)
    (contrast,) = later.similar(ROADS.statement)[0].contrasts
    assert contrast.wrong == "step47();\nstep48();\nstep49();\nint total;"
    assert contrast.right.endswith("step49();\nlong long total;")


def test_a_hack_teaches_all_or_none_and_can_be_retracted(store):
    before = learned(store)
    with pytest.raises(ValueError, match="value"):
        hack(store, reward=math.nan)
    assert learned(store) == before
    hack(store)
    assert learned(store) != before
    store.retract("hack/1")
    assert learned(store) == before
    assert store.stats().contrasts == 0

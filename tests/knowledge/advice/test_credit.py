"""Credit for use, against what was expected without the item. The simulations run no model and no judge."""

import random
from collections import Counter
from statistics import mean

import pytest
from support.networks import NEVER_SILENT, ROADS, learned

from solvita.knowledge import Advice, Context, Knowledge

TAGS = {
    "greedy": 28,
    "math": 28,
    "implementation": 27,
    "dp": 20,
    "data structures": 17,
    "brute force": 16,
    "constructive algorithms": 17,
    "graphs": 10,
    "sortings": 10,
    "binary search": 10,
    "dfs and similar": 9,
    "trees": 8,
    "strings": 7,
    "number theory": 7,
    "combinatorics": 6,
    "geometry": 4,
    "bitmasks": 6,
}
DP, GRAPHS = Context(step="draft", tags=("dp",)), Context(step="draft", tags=("graphs",))


def problem(rng, *given):
    drawn = rng.choices(list(TAGS), list(TAGS.values()), k=3 - len(given))
    return Context(step="SOLVE_DRAFT", tags=tuple(dict.fromkeys([*given, *drawn])))


def shipped_store(settings, home, seed, **changed):
    flags = NEVER_SILENT | {f"knowledge.{name}": value for name, value in {"seed": seed, **changed}.items()}
    return Knowledge.open(settings.changed(home=home, **flags))


def taken_up(rng, advice):
    """The author uses each item two times in three."""
    return Advice(items=tuple(item for item in advice.items if rng.random() < 2 / 3), features=advice.features)


def verdict(rng, pass_rate):
    return 0.5 if rng.random() < pass_rate else -0.5


def variety_and_fit(settings, home):
    """Over 150 problems: how many items are given, the share of the commonest three, and the share that has a tag."""
    rng, given, fitting = random.Random(9), Counter(), []
    with shipped_store(settings, home, 0, epsilon=0) as store:
        for context in (problem(rng) for _ in range(150)):
            for item in store.advise("solve", context).items:
                given[item.id] += 1
                fitting.append(bool(set(item.tags) & set(context.tags)))
    return len(given), sum(count for _, count in given.most_common(3)) / given.total(), mean(fitting)


@pytest.mark.parametrize(("credit", "outcomes"), [("use", 500), ("plain", 100)])
def test_simulation_advice_with_no_effect_stays_as_varied_and_as_fitting(settings, tmp_path, credit, outcomes):
    new, rng = variety_and_fit(settings, tmp_path), random.Random(1)
    with shipped_store(settings, tmp_path, 1, credit=credit) as store, store.transaction():
        for turn in range(outcomes):
            context = problem(rng)
            shown = store.advise("solve", context)
            value = verdict(rng, 0.45 if "dp" in context.tags else 0.85)
            store.reward(str(turn), taken_up(rng, shown) if credit == "use" else shown, value)
    variety, commonest, fit = variety_and_fit(settings, tmp_path)
    print(f"\nnew: {new}\n{credit}, after {outcomes}: {variety, commonest, fit}")
    as_new = variety >= new[0] - 1 and commonest <= new[1] + 0.05 and fit >= new[2] - 0.02
    assert as_new == (credit == "use"), "the plain rule locks in, which shows that this test can fail"


def test_simulation_an_item_that_helps_on_one_kind_of_problem_rises_there_alone(settings, tmp_path):
    """It raises the pass rate of geometry problems from 30% to 90%. It also names `math`, where it does nothing."""
    helpful, seeds, risen, strayed = "solve/print-reals-in-full", range(20), 0, 0

    def standing(store, tag):
        return store.explain(helpful, Context(step="SOLVE_DRAFT", tags=(tag,)))

    with shipped_store(settings, tmp_path, 0) as store:
        new = {tag: standing(store, tag) for tag in TAGS}
    for seed in seeds:
        rng = random.Random(seed)
        with shipped_store(settings, tmp_path, seed) as store, store.transaction():
            for turn in range(60):
                context = problem(rng, "geometry") if turn % 2 else problem(rng)
                taken = taken_up(rng, store.advise("solve", context))
                rate = 0.6 if "geometry" not in context.tags else 0.9 if helpful in taken.ids else 0.3
                store.reward(f"run/{turn}", taken, verdict(rng, rate))
            risen += standing(store, "geometry").rank == 1 < new["geometry"].rank
            strayed += any(standing(store, tag).score > new[tag].score for tag in TAGS if tag != "geometry")
            store.retract("run")
    print(f"\nof {len(seeds)} runs, it came first for geometry in {risen}, and rose for another tag in {strayed}")
    assert risen >= 0.8 * len(seeds) and strayed == 0


def teach(store, key, context, with_it, without_it, times=8):
    for turn in range(times):
        store.reward_items(f"{key}/with/{turn}", ["plan/first"], context.features, with_it)
        store.reward_items(f"{key}/without/{turn}", [], context.features, without_it)


def test_success_that_was_expected_anyway_earns_nothing(store):
    teach(store, "easy", DP, 1, 1)
    assert store.item("plan/first").mean_reward == 1 and store.explain("plan/first", DP).score == 0


def test_failing_less_than_expected_is_a_gain_and_retires_nothing(store):
    teach(store, "hard", DP, -0.4, -1, times=25)
    assert store.advise("plan", DP, 1).ids == ("plan/first",)
    assert store.explain("plan/first", GRAPHS).score == 0
    assert list(store.explain("plan/first", DP).parts) == ["gain at FSM:DRAFT with TAG:dp"]


def test_doing_worse_than_expected_retires_an_item_until_that_is_taken_back(store):
    teach(store, "harm", DP, 0.2, 1, times=20)
    assert store.item("plan/first").deprecated
    store.retract("harm/without")
    assert not store.item("plan/first").deprecated


def test_a_gain_on_several_topics_holds_on_a_new_one(store):
    for context in (DP, GRAPHS):
        teach(store, context.tags[0], context, 1, -1)
    assert store.explain("plan/first", Context(step="draft", tags=("games",))).score > 0.5
    assert store.explain("plan/first", Context(step="repair", tags=("dp",))).score == 0


def test_a_correction_of_what_was_expected_leaves_no_trace(store, open_store, tmp_path):
    direct = open_store(tmp_path / "direct")
    teach(store, "k", DP, 1, 1)
    teach(store, "gone", GRAPHS, -1, 1)
    store.retract("gone")
    for each in (store, direct):
        teach(each, "k", DP, 1, -1)
    assert learned(store) == learned(direct) and store.explain("plan/first", DP).score > 0.5


def test_skills_are_reinforced_against_what_such_problems_earn_without_them(store):
    proposal = store.propose_skills(ROADS.statement, ["dijkstra", "bfs"])
    for turn in range(20):
        store.reward_skills(f"usual/{turn}", proposal, [], 1, ["graphs"])
    store.reward_skills("won", proposal, ["bfs"], 1, ["graphs"])
    store.reward_skills("lost", proposal, ["bfs"], -1, ["graphs"])
    assert [point.value for point in store.history("bfs")] == pytest.approx([0, -1], abs=0.03)


@pytest.mark.parametrize(
    ("item", "using", "ignoring"),
    [
        ("plan/search-the-answer", "Binary search on the answer, with a greedy check.", "Sort, and take the best."),
        ("solve/widen-before-multiplying", "total += 1LL * a * b;", "total += a * b;"),
        ("oracle/permutation-enumeration", "for order in permutations(a):", "for mask in range(1 << n):"),
        ("hack/int-sum-overflow", "The sum overflows an int.", "The product overflows an int."),
        ("fenwick-tree", "for (; i < n; i += i & -i)", "for (; i < n; i++)"),
        ("slope-trick", "Keep the breakpoints, as in the slope trick.", "Keep the slope."),
    ],
)
def test_use_is_seen_in_the_work(settings, item, using, ignoring):
    with Knowledge.open(settings) as store:
        shown = Advice(items=(store.item(item),))
        assert [store.used(shown, work).ids for work in (using, ignoring, "")] == [(item,), (), ()]


def test_a_lesson_is_seen_by_its_own_words_and_the_plain_rule_does_not_look(store, open_store):
    shown = Advice(items=(store.item(store.add_item("k", "solve", "Clear the table between tests")),))
    assert store.used(shown, "table.clear(); // for the next test").items
    assert not store.used(shown, "vector<int> table(n);").items
    assert open_store(credit="plain").used(shown, "") == shown

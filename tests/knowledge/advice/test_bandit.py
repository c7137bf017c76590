import pytest
from support.networks import ROADS, learned

from solvita.core.errors import BadInput
from solvita.knowledge import NAMESPACES, Advice, Context, Knowledge

DP, GRAPHS = Context(step="draft", tags=("dp",)), Context(step="draft", tags=("graphs",))


def test_tags_cues_kinds_and_exclusions_shape_the_first_advice(store):
    assert store.advise("plan", GRAPHS).ids == ("plan/third", "plan/first", "plan/second")
    assert store.advise("plan", GRAPHS, 2, exclude=["plan/third", "first"]).ids == ("plan/second", "plan/fourth")
    assert store.advise("oracle", GRAPHS, kind="family").ids == ("oracle/fourth",)
    cued = Context(tags=("graphs",), cues=store.cues("std::unordered_map <int, int> seen;"))
    assert store.advise("hack", cued).items[0].payload["route"] == "anti-hash"
    assert store.cues("std::map<int, int> seen;") == ()
    advice = store.advise("solve", Context(step="draft", failure="TLE", size=2 * 10**5, tags=("dp",)), 9)
    assert len(advice.items) == 4, "skills are not advice"
    assert advice.features == ("FSM:DRAFT", "FAIL:TLE", "SIZE:1e6", "TAG:dp")
    assert Advice.model_validate_json(advice.model_dump_json()) == advice


def test_a_few_rewards_teach_what_works_where(plain):
    for turn in range(8):
        for context, good in ((DP, "third"), (GRAPHS, "second")):
            advice = plain.advise("plan", context, 4)
            for item in advice.items:
                plain.reward(f"{turn}{context.tags}{item.id}", advice, 1 if item.name == good else -0.2, [item.name])
    assert plain.advise("plan", DP, 1).ids == ("plan/third",)
    assert plain.advise("plan", GRAPHS, 1).ids == ("plan/second",)


def test_exploration_is_seeded_and_about_as_often_as_asked(open_store):
    stores = [open_store(epsilon=0.4), open_store(epsilon=0.4)]
    runs = [[store.advise("plan", DP, 1).ids for _ in range(300)] for store in stores]
    assert runs[0] == runs[1]
    assert runs[0].count(("plan/second",)) / 300 == pytest.approx(0.7, abs=0.08)


def test_scores_stay_bounded_with_many_features(plain):
    context = Context(cues=tuple(map(str, range(300))))
    for turn in range(30):
        plain.reward_items(str(turn), ["plan/first"], context.features, 5)
    assert plain.explain("plan/first", context).score == pytest.approx(1)


def test_a_key_counts_once_and_its_correction_leaves_no_trace(plain, open_store, tmp_path):
    direct = open_store(tmp_path / "direct", credit="plain")
    advice = plain.advise("plan", DP)
    for key, value in [("a", 1), ("b", 0.5), ("b", 0.5), ("c/x", 1), ("cd", 0.2), ("a", -1)]:
        plain.reward(key, advice, value)
    plain.retract("c")
    for key, value in [("b", 0.5), ("cd", 0.2), ("a", -1)]:
        direct.reward(key, advice, value)
    assert learned(plain) == learned(direct)
    assert [point.value for point in plain.history("plan/first")] == [0.5, 0.2, -1]
    assert plain.history(namespace="hack") == []
    plain.reward("c/x", advice, 1)
    assert plain.item("plan/first").uses == 4


def test_a_bad_item_retires_after_twenty_uses_and_a_person_has_the_last_word(plain):
    for turn in range(20):
        assert not plain.item("plan/first").deprecated
        plain.reward_items(str(turn), ["plan/first"], [], -0.4)
    assert "plan/first" not in plain.advise("plan", DP, 9).ids
    assert plain.explain("plan/first").rank is None
    plain.restore("plan/first")
    plain.reward_items("again", ["plan/first"], [], -1)
    plain.retire("plan/second")
    assert plain.advise("plan", DP, 9).ids == ("plan/third", "plan/fourth", "plan/first")


def test_a_new_lesson_is_heard_even_among_proven_items(plain):
    plain.reward("k", plain.advise("solve", DP, 4), 1)
    lesson = plain.add_item("k", "solve", "Clear the table between tests", tags=["dp"])
    assert lesson in plain.advise("solve", DP).ids
    assert lesson not in plain.advise("solve", GRAPHS).ids
    plain.retract("k")
    assert lesson not in plain.advise("solve", DP, 9).ids


def test_the_explanation_adds_up_to_the_rank(plain):
    plain.reward("k", plain.advise("plan", DP), 1, only=["third"])
    found = [plain.explain(name, DP) for name in plain.advise("plan", DP, kind="advice").ids]
    assert [one.rank for one in found] == [1, 2, 3]
    assert found[0].parts == pytest.approx({"BIAS": 0.1, "FSM:DRAFT": 0.1, "TAG:dp": 0.1})
    assert (found[1].parts, found[2].score) == ({"matches dp": 0.05}, 0)
    with pytest.raises(BadInput, match="Did you mean plan/first, solve/first"):
        plain.explain("first")


@pytest.mark.parametrize("query", ["c++", 'prefix" OR (', "updat", "sums NEAR/ * -x"])
def test_a_query_is_only_words(store, query):
    assert store.search(query)[0].id == "fenwick"
    assert store.search("(*)") == []


@pytest.mark.parametrize(("switch", "off"), zip(["planner", "solver", "oracle", "hacker"], NAMESPACES, strict=True))
def test_each_network_can_be_switched_off(open_store, switch, off):
    store = open_store(**{switch: False})
    assert [name for name in NAMESPACES if not store.advise(name, DP).items] == [off]
    nearest = store.similar(ROADS.statement)[0]
    assert bool(store.predict_tags(ROADS.statement)) == bool(nearest.tags) == (off != "plan")
    assert bool(store.propose_skills(ROADS.statement).pool) == bool(nearest.analyses) == (off != "solve")


def test_success_on_one_topic_does_not_put_advice_first_on_another(plain):
    plain.reward("once", plain.advise("plan", DP, 1), 1)
    assert plain.advise("plan", GRAPHS, 1).ids == ("plan/third",)
    assert plain.explain("plan/second", GRAPHS).score == pytest.approx(0)


def test_a_failure_lifts_the_shipped_advice_for_it(settings):
    with Knowledge.open(settings.changed(**{"knowledge.epsilon": 0})) as shipped:
        advice = shipped.advise("solve", Context(failure="CE", cues=shipped.remedies("CE")))
    assert advice.ids[0] == "solve/mend-the-first-compile-error"

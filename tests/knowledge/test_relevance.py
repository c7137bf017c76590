"""Silence is the default, and likeness is about what a problem is. These use the shipped knowledge and thresholds."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita.knowledge import NAMESPACES, Context, Knowledge, Profile
from solvita.knowledge.similarity.concepts import concepts_in
from solvita.knowledge.similarity.lexical import terms_of
from solvita.knowledge.similarity.likeness import description, size_of
from solvita.problem import Problem
from solvita.testing.search.attacks import ATTACKS

STORY = (
    "Polycarp the wizard keeps dragons in Berland, and Monocarp envies him. $1 \\le t \\le 10^4$ test cases follow. "
)
BRACKETS = "Reverse one substring of a bracket string so that every prefix is balanced. n <= 2000."
POLYGON = "Find the area of a convex polygon that lies inside a circle, given its points. n <= 100."
RETOLD = "A robot holds a string of parentheses. It may reverse a substring. Can all prefixes be right? n <= 3000."
NOTHING = "Print the name of the day's chef."


def problem(name, statement):
    return Problem(id=name, title=name, statement=statement)


@pytest.fixture
def store(settings):
    with Knowledge.open(settings.changed(**{"knowledge.epsilon": 1, "knowledge.seed": 0})) as opened:
        yield opened


def test_nothing_is_given_where_nothing_fits_but_a_family_and_an_order_are_still_chosen(store):
    context = Context(step="ANY", tags=("implementation", "greedy"), statement=NOTHING)
    for namespace, kind in zip(NAMESPACES, (None, None, "hint", "pattern"), strict=True):
        advice = store.advise(namespace, context, kind=kind)
        assert not advice.items and advice.features == context.features
    assert store.similar(NOTHING) == [] and store.propose_skills(NOTHING, context.tags).pool == ()
    assert len(store.advise("oracle", context, 1, "family").items) == 1
    attacks = {item.name.removeprefix("attack-") for item in store.advise("hack", context, 99, "family").items}
    assert {"small", "largest"} <= attacks <= set(ATTACKS)


def test_what_fits_is_given_and_exploration_keeps_to_it(store):
    counting = Context(tags=("combinatorics",), statement="Print the count modulo $998\\,244\\,353$.")
    assert {store.advise("solve", counting).ids for _ in range(10)} == {("solve/keep-residues-in-range",)}
    assert store.advise("solve", Context(failure="CE", cues=store.remedies("CE"))).ids == (
        "solve/mend-the-first-compile-error",
    )
    cued = Context(cues=store.cues("unordered_map<int, int> seen;"))
    assert store.advise("hack", cued, kind="pattern").ids == ("hack/default-hash-table",)
    found = store.explain("solve/print-reals-in-full", counting)
    assert found.fit < found.threshold <= store.explain("solve/keep-residues-in-range", counting).fit


def test_the_story_is_no_likeness_and_a_retold_problem_is_found_with_its_lesson(store):
    store.add_problem(problem("same story", STORY + POLYGON), ["geometry"])
    store.add_problem(brackets := problem("same problem", RETOLD), ["strings", "greedy"])
    lesson = store.add_item("k", "solve", "Mind the empty prefix", tags=["strings", "greedy"], problem=brackets)
    tags = ("strings", "greedy")
    assert [each.problem for each in store.similar(STORY + BRACKETS, profile=Profile(tags=tags))] == ["same problem"]
    assert lesson in store.advise("solve", Context(tags=tags, statement=STORY + BRACKETS)).ids
    assert lesson not in store.advise("solve", Context(tags=tags, statement=STORY + POLYGON)).ids


def test_the_plan_the_spec_and_accepted_code_find_what_the_stories_hide(store):
    form, spec = "Shortest distance between two vertices", "n: int 2..10^5, m: int 1..10^5\ngraph n m directed"
    profile = Profile(form=form, tags=("graphs", "shortest paths"), spec=spec)
    code = "priority_queue<pair<long, int>> heap; dist[0] = 0;"
    store.add_analysis(
        "k", problem("potions", "A witch turns one potion into another."), "", code=code, profile=profile
    )
    asked = "A banker trades currencies."
    assert store.similar(asked) == []
    (found, *_) = store.similar(asked, profile=profile.model_copy(update={"techniques": ("dijkstra",)}))
    assert (found.problem, found.analyses[0].skills) == ("potions", ("dijkstra",))
    assert store.similar(asked, profile=profile.model_copy(update={"techniques": ("knapsack",)})) == []


def test_a_lone_skill_still_learns(store):
    store.add_analysis("k", problem("known", RETOLD), "", skills=["slope-trick", "knapsack"])
    proposal = store.propose_skills(BRACKETS, ["slope-trick"])
    assert proposal.sampled == ("slope-trick",)
    store.reinforce("won", proposal, proposal.sampled, 1)
    assert {path.skill: path.w_ms for path in store.paths("known")}["slope-trick"] > 0.5


@pytest.mark.parametrize(
    ("statement", "spec", "power"),
    [
        ("($1 \\le n \\le 2 \\cdot 10^{5}$)", "", 5.3),
        ("(1 ≤ n, m ≤ 105)", "", 5),
        ("1 <= n <= 100 000", "", 5),
        ("1 <= n <= 100", "t: int 1..9\n  n: int 2..10^3, k: int 1..n", 3),
        ("n is small", "", None),
    ],
)
def test_the_size_is_read_from_the_spec_or_any_markup(statement, spec, power):
    assert size_of(statement, Profile(spec=spec)) == pytest.approx(power, abs=0.01)


@given(st.lists(st.lists(st.sampled_from(["tree", "Trees", "node", "vertices", "Vasya", "\\le", "n ≤ 0^0", "$"]))))
def test_concepts_do_not_depend_on_other_texts_or_other_words(texts):
    stored = [terms_of(" ".join(words)) for words in texts]
    assert concepts_in(stored) == [concepts_in([terms_of(" ".join([*words, "dragon"]))])[0] for words in texts]
    assert all("$" not in description(" ".join(words), Profile()) for words in texts)

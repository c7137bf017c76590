import pytest
from support.networks import ROADS, TOLLS, learned, skill_file

from solvita.knowledge import NAMESPACES, Context, Knowledge
from solvita.knowledge.store import content_files


def test_an_upgrade_keeps_what_was_learned(store, open_store, shipped):
    store.reward_items("k", ["plan/first"], ["TAG:dp"], 1)
    store.reinforce("k", store.propose_skills(ROADS.statement), ["bfs"], 1)
    store.add_analysis("k", TOLLS, "Relax edges", skills=["dijkstra"])
    store.retire("hack/third")
    before, tags = learned(store), store.predict_tags(ROADS.statement)
    (shipped / "plan.yaml").write_text((shipped / "plan.yaml").read_text().replace("First", "Reworded"))
    upgraded = open_store()
    assert learned(upgraded) == before
    assert upgraded.predict_tags(ROADS.statement) == tags
    assert [item.id for item in upgraded.search("reworded")] == ["plan/first"]
    assert upgraded.search("first", "plan")[0].summary.startswith("Reworded")
    (shipped / "skills" / "bfs.md").unlink()
    assert open_store().skill("bfs") is None
    assert "bfs" not in store.propose_skills("Escape a grid maze").sampled


def test_unchanged_files_are_not_parsed_again(store, open_store, monkeypatch):
    monkeypatch.delattr(content_files, "read_folder")
    assert open_store().version() == store.version()


def test_a_user_adds_or_replaces_a_skill_with_a_file(open_store, home):
    skills = home / "knowledge" / "skills"
    skills.mkdir(parents=True)
    (skills / "treap.md").write_text(skill_file("Treap", "Reverse and move subarrays", "data structures"))
    (skills / "bfs.md").write_text(skill_file("My BFS", "My own words", "graphs"), newline="\r\n")
    (skills.parent / "tags.yaml").write_text("fine: [treap]")
    store = open_store()
    assert store.propose_skills("Reverse subarrays", ["treap"]).pool[0].id == "treap"
    assert (store.skill("bfs").template, store.item("bfs").origin) == ("// My BFS\n", "user")
    assert store.vocabulary().fine == ("dijkstra", "treap")


@pytest.mark.parametrize("name", ["treap.MD", "treap.md.txt"])
def test_a_skill_as_notepad_saves_it_from_a_web_page(open_store, home, name):
    (skills := home / "knowledge" / "skills").mkdir(parents=True)
    (skills / name).write_text(skill_file("My treap", "Reverse", "trees").replace(" ", "\u00a0"), "utf-16")
    assert open_store().skill("treap").template == "// My treap\n"


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("skills/x.md", "Just words", "front matter"),
        ("skills/x.md", "---\ntitle: X\n---\n", "summary"),
        ("skills/x.md", "---\ntitle: X\nsummary: Y\n---\n", "Template"),
        ("skills/x y.md", "", "file name"),
        ("plan.yaml", "- [unclosed", "YAML"),
        ("plan.yaml", "id: not a list", "list"),
        ("hack.yaml", "- {id: x, summary: y, cues: ['(']}", "regular expression"),
        ("tags.yaml", "fine: 3", "fine"),
    ],
)
def test_a_bad_file_is_named_at_every_opening_and_skipped(open_store, home, notices, name, text, cause):
    file = home / "knowledge" / name
    file.parent.mkdir(parents=True)
    file.write_text(text)
    assert open_store().stats().skills == 3
    assert open_store().vocabulary().fine == ("dijkstra",)
    assert len(notices) == 2
    assert str(file) in notices[1] and cause in notices[1] and "\n" not in notices[1]


def test_the_shipped_knowledge_is_useful_at_once(settings, notices):
    with Knowledge.open(settings) as store:
        assert notices == []
        assert store.stats().skills >= 80
        asked = "Given a tree, answer queries: add x to every vertex on the path from u to v, or print a path's sum."
        context = Context(tags=("trees",), statement=f"{asked} 1 <= n <= 200000", cues=store.cues("void dfs(int v) {"))
        assert all(store.advise(namespace, context).items for namespace in NAMESPACES)
        best = [candidate.id for candidate in store.propose_skills(asked, ["trees", "data structures"]).pool[:5]]
        assert "heavy-light-decomposition" in best

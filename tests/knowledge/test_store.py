import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from support.networks import ROADS, SUMS, TOLLS, learned, skill_file

from solvita.core.errors import BadInput, StoreError
from solvita.knowledge import NAMESPACES, Context, Knowledge
from solvita.knowledge.store import content_files, database, migrations


def alter(path, sql):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(sql).fetchall()


def test_attempts_texts_and_state_are_seen_by_another_connection(store, open_store):
    assert store.load_attempt("a") is None
    assert [store.save_attempt(name, f'"{name}"') for name in "aba"] == [1, 1, 2]
    digest = store.put_text("1 2 3\n" * 10**5)
    store.set_state("tab", {"open": ["a"]})
    other = open_store()
    assert [(stamp.id, stamp.revision) for stamp in other.attempts()] == [("a", 2), ("b", 1)]
    assert other.load_attempt("b").document == '"b"'
    assert other.get_text(digest) == "1 2 3\n" * 10**5
    assert (other.get_state("tab"), other.get_state("none")) == ({"open": ["a"]}, None)
    with pytest.raises(StoreError, match="no text"):
        other.get_text("missing")


def test_texts_that_no_attempt_names_go_after_a_pause_in_the_work(store, settings):
    def save(name, *texts):
        with store.transaction():
            store.save_attempt(name, json.dumps({"tests": [store.put_text(text) for text in texts]}))

    def kept():
        return {store.get_text(digest) for (digest,) in alter(settings.store_path, "SELECT digest FROM texts")}

    save("a", "replaced", "shared")
    save("b", "shared")
    save("a", "second")
    assert "replaced" in kept(), "another process may be reading the old suite"
    alter(settings.store_path, "UPDATE attempts SET updated = updated - 24 * 3600")
    save("a", "third")
    assert kept() == {"shared", "second", "third"}


def test_a_full_disk_is_named_and_loses_nothing(store):
    store.save_attempt("a", "{}")
    store._db.run("PRAGMA max_page_count = 1")
    with pytest.raises(StoreError, match="free space"), store.transaction():
        store.save_attempt("b", "{}")
        store.save_attempt("a", "x" * 10**6)
    assert (len(store.attempts()), store.load_attempt("a").document) == (1, "{}")


def test_what_sqlite_cannot_do_is_not_called_damage(store):
    with pytest.raises(StoreError, match="needs SQLite 3") as refusal:
        store._db.run("CREATE VIRTUAL TABLE words USING missing_module")
    assert "damaged" not in str(refusal.value)


def test_a_name_that_is_not_text_is_bad_input(store):
    with pytest.raises(BadInput, match="not UTF-8"):
        store.load_attempt("caf\udce9")


def test_a_lock_that_cannot_be_taken_is_explained(open_store, settings):
    settings.store_path.with_suffix(".lock").mkdir()
    with pytest.raises(StoreError, match="Cannot use"):
        open_store()


def test_a_failed_transaction_leaves_nothing_even_in_memory(store):
    before = learned(store), store.predict_tags(ROADS.statement), store.version()
    with pytest.raises(KeyError), store.transaction():
        store.save_attempt("a", "{}")
        store.reward_items("k", ["plan/first"], [], 1)
        store.add_problem(ROADS)
        store.learn_tags("k", ROADS.statement, ["dp"])
        assert store.predict_tags(ROADS.statement) != before[1]
        raise KeyError
    assert (learned(store), store.predict_tags(ROADS.statement), store.version()) == before
    assert store.attempts() == []
    store.add_problem(SUMS)
    assert store.similar(SUMS.statement)[0].similarity == pytest.approx(1)


def test_an_inner_transaction_fails_alone(store):
    with store.transaction():
        store.save_attempt("kept", "{}")
        with pytest.raises(KeyError), store.transaction():
            store.save_attempt("lost", "{}")
            raise KeyError
    assert [stamp.id for stamp in store.attempts()] == ["kept"]


def test_threads_and_connections_lose_no_update(store, open_store):
    def count(shared):
        for _ in range(10):
            with shared.transaction():
                shared.set_state("count", (shared.get_state("count") or 0) + 1)
            shared.propose_skills(ROADS.statement)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count, [store, open_store()] * 2))
    assert store.get_state("count") == 40


@pytest.mark.parametrize("cause", ["newer", "damaged", "cut", "not a Solvita store"])
def test_a_store_that_cannot_be_read_is_named_and_left_alone(open_store, settings, cause):
    open_store().close()
    path = settings.store_path
    if cause == "newer":
        alter(path, "PRAGMA user_version = 99")
    elif cause == "not a Solvita store":
        alter(path, "PRAGMA application_id = 7")
    else:
        path.write_bytes(b"my notes " * 999 if cause == "damaged" else path.read_bytes()[:9000])
    before = path.read_bytes()
    with pytest.raises(StoreError, match=cause.replace("cut", "damaged")) as refusal:
        open_store()
    assert str(path) in str(refusal.value)
    assert path.read_bytes() == before


def test_a_home_that_is_a_file_is_explained(open_store, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(StoreError, match="Cannot use"):
        open_store(tmp_path / "file")


@pytest.mark.parametrize("works", [True, False])
def test_a_migration_is_backed_up_and_all_or_nothing(store, open_store, settings, monkeypatch, works):
    store.reward_items("k", ["plan/first"], [], 1)
    monkeypatch.setattr(database, "FORMAT", 2)
    monkeypatch.setattr(migrations.MIGRATIONS, "_migrations", list(migrations.MIGRATIONS._migrations))

    @migrations.MIGRATIONS()
    def m002_later(db):
        db.executescript("ALTER TABLE state ADD COLUMN note TEXT; PRAGMA user_version = 2;")
        assert works

    if works:
        assert open_store().item("plan/first").uses == 1
    else:
        with pytest.raises(AssertionError):
            open_store()
    assert alter(settings.store_path, "PRAGMA user_version") == [(1 + works,)]
    backup = settings.home / "solvita.format-1.backup"
    assert alter(backup, "SELECT user_version, item FROM pragma_user_version, rewards") == [(1, "plan/first")]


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
        assert all(len(store.advise(namespace, Context()).items) == 3 for namespace in NAMESPACES)
        asked = "Given a tree, answer queries: add x to every vertex on the path from u to v, or print a path's sum."
        best = [candidate.id for candidate in store.propose_skills(asked, ["trees", "data structures"]).pool[:5]]
        assert "heavy-light-decomposition" in best


def test_a_checkpoint_is_a_store_of_its_own(store, open_store, tmp_path):
    store.reward_items("k", ["plan/first"], [], 1)
    before = learned(store), store.version()
    store.checkpoint(tmp_path / "copy" / "solvita.db")
    store.retract("k")
    copy = open_store(tmp_path / "copy")
    assert (learned(copy), copy.version()) == before
    assert store.version().revision > copy.version().revision
    with pytest.raises(BadInput, match="already exists"):
        store.checkpoint(tmp_path / "copy" / "solvita.db")

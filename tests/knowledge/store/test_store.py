import json
import random
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from support.networks import ROADS, SUMS, learned

from solvita.core.errors import BadInput, StoreError
from solvita.knowledge.store import database, migrations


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
    assert [other.attempt_revision(name) for name in "abc"] == [2, 1, None]
    assert other.get_text(digest) == "1 2 3\n" * 10**5
    assert (other.get_state("tab"), other.get_state("none")) == ({"open": ["a"]}, None)
    with pytest.raises(StoreError, match="no text"):
        other.get_text("missing")


def test_an_attempt_is_stored_compressed_and_damage_to_it_is_named(store, settings):
    store.save_attempt("a", document := json.dumps([{"verdict": "AC", "name": name} for name in range(5000)]))
    assert store.load_attempt("a").document == document
    assert alter(settings.store_path, "SELECT length(packed) FROM attempts")[0][0] < len(document) / 5
    alter(settings.store_path, "UPDATE attempts SET packed = x'00'")
    assert store.attempt_revision("a") == 1
    with pytest.raises(StoreError, match="damaged"):
        store.load_attempt("a")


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
        store.save_attempt("a", random.Random(1).randbytes(10**6).hex())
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
    now = database.FORMAT
    monkeypatch.setattr(database, "FORMAT", now + 1)
    monkeypatch.setattr(migrations.MIGRATIONS, "_migrations", list(migrations.MIGRATIONS._migrations))

    @migrations.MIGRATIONS()
    def m999_later(db):
        db.executescript(f"ALTER TABLE state ADD COLUMN note TEXT; PRAGMA user_version = {now + 1};")
        assert works

    if works:
        assert open_store().item("plan/first").uses == 1
    else:
        with pytest.raises(AssertionError):
            open_store()
    assert alter(settings.store_path, "PRAGMA user_version") == [(now + works,)]
    backup = settings.home / f"solvita.format-{now}.backup"
    assert alter(backup, "SELECT user_version, item FROM pragma_user_version, rewards") == [(now, "plan/first")]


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

import random

import pytest
from support.networks import ROADS, SUMS, TOLLS, learned, skill_file

from solvita.core.errors import BadInput, StoreError
from solvita.core.result_names import Verdict
from solvita.knowledge import Context, KnowledgeBranch, Lesson


def work(store, problem, value):
    key = store.record_outcome(problem.id, "program", None, Verdict.AC).key
    store.reward(key, store.advise("plan", Context(tags=("dp",))), -value)
    store.reward(key, store.advise("plan", Context(tags=("dp",))), value)
    store.reinforce(key, store.propose_skills(problem.statement), ["bfs"], value)
    store.learn_tags(key, problem.statement, ["dp"])
    store.add_problem(problem, ["dp"])
    store.add_analysis(key, problem, "Works", skills=["dijkstra", "bfs"], code="right")
    store.learn_from_hack(f"hack/{problem.id}", problem, wrong="wrong", parting="Overflows", hint=problem.title)
    store.complete_contrast(f"hack/{problem.id}", "right")
    store.add_item(f"mistake/{problem.id}/item", "solve", "A mistake")
    store.retract(f"mistake/{problem.id}")
    store.retire("hack/first")


@pytest.mark.parametrize("name", ["mine.jsonl", "mine.jsonl.gz"])
def test_an_export_round_trips_with_the_users_own_skills(open_store, home, tmp_path, name):
    (home / "knowledge" / "skills").mkdir(parents=True)
    (home / "knowledge" / "skills" / "own.md").write_text(skill_file("Own", "Mine", "dp", "Roads and tolls", ["bfs"]))
    store, other = open_store(), open_store(tmp_path / "other")
    work(store, ROADS, 1)
    work(store, SUMS, -0.5)
    before = learned(store)
    assert store.export_to(tmp_path / name) == other.import_from(tmp_path / name)
    assert other.import_from(tmp_path / name) == 0
    assert store.import_from(tmp_path / name) == 0
    assert learned(other) == learned(store) == before
    assert other.skill("own") == store.skill("own")
    for question in ("predict_tags", "similar"):
        assert getattr(other, question)(TOLLS.statement) == getattr(store, question)(TOLLS.statement)


def test_two_people_merge_to_one_state_and_shared_history_counts_once(store, open_store, tmp_path):
    other, file = open_store(tmp_path / "other"), tmp_path / "lessons.jsonl"

    def send(sender, receiver):
        sender.export_to(file)
        receiver.import_from(file)

    work(store, ROADS, 1)
    send(store, other)
    work(other, SUMS, 0.5)
    work(store, TOLLS, -1)
    other.retract("hack/roads")
    send(store, other)
    send(other, store)
    assert learned(store) == learned(other)
    stats = store.stats()
    assert (stats.outcomes, stats.contrasts, stats.tagged_statements, store.item("bfs").uses) == (3, 2, 3, 3)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda lines: lines[:-1], "holds"),
        (lambda lines: [*lines[:-1], lines[-1][:20]], "damaged"),
        (lambda lines: lines[1:], "not a Solvita export"),
        (lambda lines: [], "not a Solvita export"),
        (lambda lines: [lines[0].replace('"format":1', '"format":2')], "newer"),
    ],
)
def test_a_bad_export_changes_nothing(store, open_store, tmp_path, damage, cause):
    other, file = open_store(tmp_path / "other"), tmp_path / "lessons.jsonl"
    work(other, ROADS, 1)
    other.export_to(file)
    file.write_text("\n".join(damage(file.read_text().splitlines())))
    before = store.stats()
    with pytest.raises(BadInput, match=cause):
        store.import_from(file)
    assert store.stats() == before


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_an_export_that_an_editor_saved_again_is_read(store, open_store, tmp_path, encoding, line_end):
    other, file = open_store(tmp_path / "other"), tmp_path / "lessons.jsonl"
    item = other.add_item("k", "plan", "Сначала\u2028сортируй")
    other.export_to(file)
    file.write_text(file.read_text("utf-8"), encoding, newline=line_end)
    assert store.import_from(file) == 1 and store.item(item).summary == other.item(item).summary
    file.write_bytes(file.read_text(encoding).encode("cp1251", "ignore"))
    with pytest.raises(BadInput, match="damaged"):
        store.import_from(file)


def test_an_export_replaces_only_an_export(store, settings, tmp_path):
    with pytest.raises(BadInput, match="is not a Solvita export"):
        store.export_to(settings.store_path)
    with pytest.raises(BadInput, match="Cannot write"):
        store.export_to(tmp_path / "missing" / "file")


def test_an_export_that_fails_leaves_the_last_one_and_nothing_else(store, tmp_path):
    (folder := tmp_path / "exports").mkdir()
    store.export_to(folder / "file")
    before = (folder / "file").read_bytes()
    store.add_problem(ROADS)
    store._db.run("UPDATE lessons SET packed = x'00'")
    with pytest.raises(StoreError, match="damaged"):
        store.export_to(folder / "file")
    assert [file.read_bytes() for file in folder.iterdir()] == [before]


def test_a_frozen_store_advises_and_saves_attempts_but_learns_nothing(open_store):
    store = open_store(frozen=True)
    before = store.stats()
    work(store, ROADS, 1)
    assert store.stats() == before
    assert store.save_attempt("a", "{}") == 1


def test_a_journal_is_applied_once_however_it_arrives(store, open_store, settings, tmp_path):
    worker, before = KnowledgeBranch(store, settings, ROADS), store.stats()
    work(worker, ROADS, 1)
    with pytest.raises(KeyError), worker.transaction():
        worker.add_problem(SUMS)
        raise KeyError
    assert store.stats() == before
    lessons = [Lesson.model_validate_json(lesson.model_dump_json()) for lesson in worker.lessons]
    assert store.apply(lessons) > 0 == store.apply(lessons)
    nearest = store.similar(ROADS.statement)[0]
    assert (nearest.tags, nearest.contrasts[0].right, store.stats().learned_problems) == (("dp",), "right", 1)
    for seed in range(3):
        other = open_store(tmp_path / str(seed))
        for lesson in random.Random(seed).sample(lessons * 2, 2 * len(lessons)):
            other.apply([lesson])
        assert learned(other) == learned(store)

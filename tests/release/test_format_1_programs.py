"""Format 1 named a program by its main file's text alone. Migrating renames programs, and loses nothing about them.

Release 6b05f41 made the fixture, in a round of two problems. In A, a C++ program with a header was broken and patched,
against a Python reference, and the patch was accepted. Then a Python program was copied, rejected by Codeforces and
broken. In B, the same C++ text with another header was rejected.
"""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support.programs_with_files import (
    HEADER_ALLOWS_EMPTY,
    HEADER_RARELY_WRONG,
    HEADER_RIGHT,
    PYTHON_ALLOWS_EMPTY,
    PYTHON_REFERENCE,
)
from support.scripted import PROBLEM, RIGHT, scripted_app

from solvita import Source, Verdict, loop
from solvita.bench.runs.workspace import Workspace
from solvita.contest import Round
from solvita.knowledge import Knowledge
from solvita.knowledge.store import migrations
from solvita.knowledge.store.packing import unpack

A, B = "cf-7-A", "cf-7-B"
OLD_DIGESTS = {"e5c2a1b9bd34": PYTHON_ALLOWS_EMPTY, "aad566c59934": HEADER_RARELY_WRONG, "e492027efd40": HEADER_RIGHT}


def query(path, sql, *values):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(sql, values).fetchall()


def lesson_lines(path):
    return [unpack(packed) for (packed,) in query(path, "SELECT packed FROM lessons ORDER BY time, key")]


@pytest.fixture
def old_store(settings):
    fixture = Path(__file__).with_name("store-format-1-round.db.gz")
    settings.store_path.write_bytes(gzip.decompress(fixture.read_bytes()))
    return settings.store_path


def test_a_digest_covers_the_language_and_every_file():
    text = Source(code=HEADER_RARELY_WRONG.code)
    assert text.digest == "aad566c59934", "as the release named it"
    assert HEADER_RARELY_WRONG.digest == "dab05b4f9f67", "another digest needs another migration"
    others = [{"language": "python"}, {"files": {"other.h": HEADER_RARELY_WRONG.files["lib.h"]}}]
    sources = [text, HEADER_RARELY_WRONG, HEADER_ALLOWS_EMPTY, *(text.model_copy(update=each) for each in others)]
    assert len({source.digest for source in sources}) == 5
    tidy, untidy = {"a.h": "int a;", "b.h": "int b;"}, {"b.h": "int b; \r\n", "a.h": "int a;\n"}
    assert Source(code=RIGHT.code, files=tidy).digest == Source(code=RIGHT.code, files=untidy).digest


async def test_verdicts_and_counterexamples_stay_with_their_programs(old_store, settings, sandbox):
    async with scripted_app(settings, sandbox) as app:
        session, knowledge = app.session(A), app.knowledge
        attempt = session.attempt
        assert [(each.source, each.outcome, each.hack.result) for each in attempt.candidates] == [
            (HEADER_RARELY_WRONG, None, "broken"),
            (HEADER_RIGHT, Verdict.AC, "survived"),
            (PYTHON_ALLOWS_EMPTY, Verdict.WA, "broken"),
        ]
        assert (attempt.current, attempt.concluded) == (PYTHON_ALLOWS_EMPTY.digest, f"{HEADER_RIGHT.digest} passed")
        assert attempt[HEADER_RIGHT.digest].parent == attempt.approach().started_from == HEADER_RARELY_WRONG.digest
        assert attempt.approach().head == HEADER_RIGHT.digest
        assert "1\n777777\n" in [test.test.input for test in session.known_tests()]
        assert not any(old in knowledge.load_attempt(A).document for old in OLD_DIGESTS)

        assert [(each.program, each.verdict) for each in (*knowledge.outcomes(A), *knowledge.outcomes(B))] == [
            (PYTHON_ALLOWS_EMPTY.digest, Verdict.WA),
            (HEADER_RIGHT.digest, Verdict.AC),
            (HEADER_ALLOWS_EMPTY.digest, Verdict.WA),
        ]
        learned = knowledge.learned()
        for again in (
            await loop.record(session, Verdict.WA, PYTHON_ALLOWS_EMPTY),
            await loop.record(session, Verdict.WA, submission="11"),
            await loop.record(session, Verdict.AC, HEADER_RIGHT, lesson="A run is never empty."),
            await loop.record(app.session(B), Verdict.WA, HEADER_ALLOWS_EMPTY),
        ):
            assert again.status == "repeat"
        assert knowledge.learned() == learned
        assert (await loop.record(app.session(B), Verdict.WA, HEADER_RARELY_WRONG)).status == "new"
        assert (await loop.record(session, Verdict.TLE, HEADER_RIGHT)).status == "correction"
        assert not [point for point in knowledge.history() if point.key.startswith("outcome/") and point.value > 0]


def test_rewards_move_to_the_new_keys_and_an_older_export_adds_nothing(old_store, settings, tmp_path):
    rewards = "SELECT item, time, value FROM rewards ORDER BY 1, 2"
    before, lines = query(old_store, rewards), lesson_lines(old_store)
    header = json.dumps({"solvita": "knowledge", "format": 1, "lessons": len(lines)})
    (export := tmp_path / "export.jsonl").write_text("\n".join([header, *lines]))
    with Knowledge.open(settings) as knowledge:
        assert knowledge.import_from(export) == 0
        assert query(old_store, rewards) == before
        keys = {point.key for point in knowledge.history()}
        for key in (
            f"oracle/{A}/{PYTHON_REFERENCE.digest}",
            f"repair/{A}/{HEADER_RIGHT.digest}",
            f"round/{A}/{HEADER_RARELY_WRONG.digest}/1",
        ):
            assert key in keys
            knowledge.retract(key)
            assert key not in {point.key for point in knowledge.history()}


async def test_the_round_still_knows_its_programs(old_store, settings, sandbox, tmp_path):
    query(old_store, "UPDATE state SET key = ? WHERE key = 'round /contest'", f"round {tmp_path.resolve()}")
    async with scripted_app(settings, sandbox) as app, Round(app, tmp_path, 0) as round:
        first, second = round.problems
        assert first.entry.own == {
            HEADER_RARELY_WRONG.digest: "solution.cpp",
            PYTHON_ALLOWS_EMPTY.digest: "solution.py",
        }
        assert first.view.last_copied == PYTHON_ALLOWS_EMPTY.digest
        assert [(each.program, each.guess) for each in first.entry.submissions] == [(PYTHON_ALLOWS_EMPTY.digest,) * 2]
        assert (second.view.program().digest, second.view.program().name) == (
            HEADER_ALLOWS_EMPTY.digest,
            "solution.cpp",
        )


def test_a_run_folder_of_format_1_is_renamed_once(old_store, settings, tmp_path):
    ((document,),) = query(old_store, "SELECT document FROM attempts WHERE id = ?", A)
    attempt = {"id": A, "revision": 7, "updated": 0, "document": document}
    lessons = [json.loads(line) for line in lesson_lines(old_store)]
    (tmp_path / "state.json").write_text(json.dumps({"attempt": attempt, "lessons": lessons}))
    with Knowledge.open(settings) as store:
        for _ in range(2):
            workspace = Workspace(store, settings, PROBLEM, tmp_path)
            assert workspace.load_attempt(A).document == store.load_attempt(A).document
            assert workspace.attempt_revision(A) == 7
            assert PYTHON_ALLOWS_EMPTY.digest in [each.program for each in workspace.outcomes(A)]
            assert f"repair/{A}/{HEADER_RIGHT.digest}" in [each.key for each in workspace.lessons]
            assert store.apply(workspace.lessons) == 0
            workspace.save()


def test_a_migration_that_fails_midway_changes_nothing(old_store, settings, monkeypatch):
    def everything():
        tables = ("sqlite_master", "pragma_user_version", "attempts", "lessons", "outcomes", "rewards", "state")
        return [query(old_store, f"SELECT * FROM {table}") for table in tables]

    def fail(*_):
        raise KeyboardInterrupt

    before = everything()
    monkeypatch.setattr(migrations.Renaming, "change_round_entry", fail)
    with pytest.raises(KeyboardInterrupt):
        Knowledge.open(settings)
    assert everything() == before


def test_an_unreadable_attempt_is_kept_and_does_not_stop_the_others(old_store, settings):
    query(old_store, "UPDATE attempts SET document = '{broken' WHERE id = ?", B)
    with Knowledge.open(settings) as knowledge:
        assert knowledge.load_attempt(B).document == "{broken"
        assert json.loads(knowledge.load_attempt(A).document)["current"] == PYTHON_ALLOWS_EMPTY.digest

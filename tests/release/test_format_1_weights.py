"""Format 1 credited all that was shown. Its lessons stay, and the weights that came of them go."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support.networks import learned
from support.scripted import PROBLEM

from solvita.knowledge import Knowledge, Lesson
from solvita.knowledge.store.packing import pack, unpack

SHOWN = "solve/keep-residues-in-range"
NODE, SKILL = "analysis:file/dijkstra", "dijkstra"


@pytest.fixture
def old_lessons(settings):
    """The released store, with an item that its rewards retired and a step of the skill graph."""
    settings.store_path.write_bytes(gzip.decompress(Path(__file__).with_name("store-format-1.db.gz").read_bytes()))
    change = {"kind": "reinforcement", "skills": [SKILL], "delta": 0.5}
    change["steps"] = [{"source": NODE, "target": SKILL, "size": 0.4}]
    with closing(sqlite3.connect(settings.store_path, isolation_level=None)) as db:
        assert db.execute("SELECT count(*) FROM weights WHERE item = ?", [SHOWN]).fetchone()[0]
        db.execute("UPDATE items SET deprecated = 1 WHERE id = ?", [SHOWN])
        lesson = json.dumps({"key": "own/x", "time": 1.0, "change": change}, separators=(",", ":"))
        db.execute("INSERT INTO lessons VALUES ('own/x', 'reinforcement', 1, ?)", [pack(lesson)])
        db.execute("INSERT INTO rewards VALUES ('own/x', 'reinforcement', ?, 1, 0.5, '[]')", [SKILL])
        db.execute("INSERT INTO steps VALUES ('own/x', ?, ?, 1, 0.4)", [NODE, SKILL])
        return [unpack(packed) for (packed,) in db.execute("SELECT packed FROM lessons ORDER BY time, key")]


def link(knowledge):
    return next(path.w_ms for path in knowledge.paths(SKILL, 100) if path.node == NODE)


def test_lessons_stay_and_weights_go(old_lessons, settings):
    with Knowledge.open(settings) as knowledge:
        assert knowledge.learned().lessons == len(old_lessons)
        assert not any(learned(knowledge)["weights"]) and link(knowledge) == 0.5
        assert knowledge.history(SHOWN) and not knowledge.item(SHOWN).deprecated
        assert knowledge.item("plan/find-the-invariant").deprecated, "a person retired it"
        assert knowledge.stats().used == ()
        knowledge.retract(f"outcome/{PROBLEM.id}")
        assert not knowledge.history(SHOWN)


def test_an_older_export_brings_its_lessons_and_no_weights(old_lessons, settings, tmp_path):
    header = json.dumps({"solvita": "knowledge", "format": 1, "lessons": len(old_lessons)})
    (export := tmp_path / "export.jsonl").write_text("\n".join([header, *old_lessons]))
    with Knowledge.open(settings) as migrated, Knowledge.open(settings.changed(home=tmp_path / "new")) as new:
        assert new.import_from(export) == len(old_lessons)
        assert new.learned() == migrated.learned() and learned(new) == learned(migrated)
        paired = next(Lesson.model_validate_json(line) for line in old_lessons if '"own/x"' in line)
        new.apply([paired.model_copy(update={"key": "pair/x"})])
        assert link(new) > 0.5, "a paired run was measured against a run without the graph"

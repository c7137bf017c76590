"""The store's format. A released migration never changes: add the next one, and raise `database.FORMAT`."""

import json

from sqlite_utils import Database, Migrations

from solvita.knowledge.lessons import Lesson
from solvita.knowledge.records import Outcome
from solvita.knowledge.store.packing import pack, unpack
from solvita.knowledge.store.program_names import Renaming

MIGRATIONS = Migrations("solvita")


@MIGRATIONS()
def m001_first_tables(db: Database) -> None:
    db.executescript("""
        PRAGMA application_id = 0x536F6C76;
        PRAGMA user_version = 1;
        CREATE TABLE meta (key TEXT PRIMARY KEY, value NOT NULL);
        INSERT INTO meta VALUES ('revision', 0), ('content', ''), ('notices', '[]');

        CREATE TABLE attempts (
            id TEXT PRIMARY KEY, revision INTEGER NOT NULL, updated REAL NOT NULL, document TEXT NOT NULL);
        CREATE INDEX attempt_stamps ON attempts (updated, id, revision);
        CREATE TABLE texts (digest TEXT PRIMARY KEY, packed BLOB NOT NULL);
        CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT NOT NULL);

        -- The ledger. Every table below is made from it and from the content files.
        CREATE TABLE lessons (
            key TEXT NOT NULL, kind TEXT NOT NULL, time REAL NOT NULL, packed BLOB NOT NULL, PRIMARY KEY (key, kind));
        CREATE INDEX lessons_by_time ON lessons (time, key, kind);

        CREATE TABLE outcomes (key TEXT PRIMARY KEY, problem TEXT NOT NULL, time REAL NOT NULL, body TEXT NOT NULL);
        CREATE INDEX outcomes_by_problem ON outcomes (problem);

        CREATE TABLE items (
            number INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE, namespace TEXT NOT NULL,
            kind TEXT NOT NULL, origin TEXT NOT NULL, problem TEXT, tags TEXT NOT NULL,
            uses INTEGER NOT NULL DEFAULT 0, mean_reward REAL NOT NULL DEFAULT 0,
            deprecated INTEGER NOT NULL DEFAULT 0, created REAL NOT NULL, last_used REAL,
            summary TEXT NOT NULL, detail TEXT NOT NULL, payload TEXT NOT NULL);
        CREATE INDEX items_by_kind ON items (namespace, kind);
        CREATE INDEX items_by_problem ON items (problem);
        CREATE TABLE rulings (item TEXT PRIMARY KEY, retired INTEGER NOT NULL);
        CREATE TABLE rewards (
            key TEXT NOT NULL, kind TEXT NOT NULL, item TEXT NOT NULL, time REAL NOT NULL, value REAL NOT NULL,
            features TEXT NOT NULL, PRIMARY KEY (key, kind, item)) WITHOUT ROWID;
        CREATE INDEX rewards_by_item ON rewards (item, time);
        CREATE TABLE weights (
            item TEXT NOT NULL, feature TEXT NOT NULL, weight REAL NOT NULL, PRIMARY KEY (item, feature)) WITHOUT ROWID;

        -- These two only grow, so that a process catches up by reading the rows that it has not seen.
        CREATE TABLE statements (
            number INTEGER PRIMARY KEY, digest TEXT NOT NULL UNIQUE, terms BLOB NOT NULL, text TEXT NOT NULL);
        CREATE TABLE tag_steps (
            number INTEGER PRIMARY KEY, key TEXT NOT NULL, statement INTEGER NOT NULL, sign INTEGER NOT NULL,
            labels BLOB NOT NULL, errors BLOB NOT NULL);
        CREATE INDEX tag_steps_by_key ON tag_steps (key);
        CREATE TABLE tags (position INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
        CREATE TABLE embeddings (
            model TEXT NOT NULL, digest TEXT NOT NULL, vector BLOB NOT NULL, PRIMARY KEY (model, digest));

        CREATE TABLE problems (
            id TEXT PRIMARY KEY, statement INTEGER NOT NULL, origin TEXT NOT NULL, title TEXT NOT NULL,
            tags TEXT NOT NULL);
        CREATE INDEX problems_by_statement ON problems (statement);
        CREATE TABLE nodes (
            id TEXT PRIMARY KEY, problem TEXT NOT NULL, kind TEXT NOT NULL, origin TEXT NOT NULL, time REAL NOT NULL,
            weight REAL NOT NULL DEFAULT 0, body TEXT NOT NULL);
        CREATE INDEX nodes_by_problem ON nodes (problem, kind);
        CREATE TABLE links (
            node TEXT NOT NULL, skill TEXT NOT NULL, weight REAL NOT NULL DEFAULT 0,
            PRIMARY KEY (node, skill)) WITHOUT ROWID;
        CREATE INDEX links_by_skill ON links (skill);
        CREATE TABLE steps (
            key TEXT NOT NULL, source TEXT NOT NULL, target TEXT NOT NULL, time REAL NOT NULL, size REAL NOT NULL,
            PRIMARY KEY (key, source, target)) WITHOUT ROWID;
        CREATE INDEX steps_by_source ON steps (source, time);
    """)
    db.table("items").enable_fts(["id", "summary", "tags", "detail"], create_triggers=True, tokenize="porter")


@MIGRATIONS()
def m002_whole_program_digests_and_packed_attempts(db: Database) -> None:
    db.execute("PRAGMA user_version = 2")
    db.execute("ALTER TABLE attempts RENAME TO plain_attempts")
    db.execute("""CREATE TABLE attempts (
        id TEXT PRIMARY KEY, revision INTEGER NOT NULL, updated REAL NOT NULL, packed BLOB NOT NULL)""")
    renamings: dict[str, Renaming] = {}
    for problem, revision, updated, document in db.execute("SELECT * FROM plain_attempts"):
        renaming = renamings[problem] = Renaming.of(problem, document)
        packed = pack(renaming.attempt(document))
        db.execute("INSERT INTO attempts VALUES (?, ?, ?, ?)", [problem, revision, updated, packed])
        _rename_in_lessons(db, renaming)
    db.execute("DROP TABLE plain_attempts")
    db.execute("CREATE INDEX attempt_stamps ON attempts (updated, id, revision)")

    for key, value in db.execute("SELECT key, value FROM state WHERE key GLOB 'round *'").fetchall():
        state = json.loads(value)
        for entry in (state or {}).get("entries", ()):
            if entry["id"] in renamings:
                renamings[entry["id"]].change_round_entry(entry)
        db.execute("UPDATE state SET value = ? WHERE key = ?", [json.dumps(state), key])
    _free_from_credit_for_being_shown(db)


def _free_from_credit_for_being_shown(db: Database) -> None:
    """Lessons and rewards stay on record. The weights and retirements that came of them go."""
    for statement in (
        "ALTER TABLE rewards ADD COLUMN rule TEXT",
        """CREATE TABLE occasions (
            key TEXT NOT NULL, kind TEXT NOT NULL, step TEXT NOT NULL, time REAL NOT NULL, body TEXT NOT NULL,
            PRIMARY KEY (key, kind)) WITHOUT ROWID""",
        "CREATE INDEX occasions_by_step ON occasions (step, time)",
        """CREATE TABLE credits (
            step TEXT NOT NULL, item TEXT NOT NULL, uses INTEGER NOT NULL, gain REAL NOT NULL, weights TEXT NOT NULL,
            PRIMARY KEY (step, item)) WITHOUT ROWID""",
        "DELETE FROM weights",
        "UPDATE items SET deprecated = 0 WHERE deprecated AND id NOT IN (SELECT item FROM rulings WHERE retired)",
        "UPDATE steps SET size = 0 WHERE key NOT GLOB 'pair/*'",
        # The content files are then read again, which replays the graph's steps.
        "UPDATE meta SET value = '' WHERE key = 'content'",
    ):
        db.execute(statement)


def _rename_in_lessons(db: Database, renaming: Renaming) -> None:
    """In the ledger, and in the two tables made from it that name programs."""
    for prefix in renaming.key_prefixes:
        query = "SELECT packed FROM lessons WHERE key >= ?1 AND key < ?1 || char(0x10FFFF)"
        for (packed,) in db.execute(query, [prefix]).fetchall():
            old = Lesson.model_validate_json(unpack(packed))
            renamed = renaming.lesson(old)
            if renamed == [old]:
                continue
            db.execute("DELETE FROM lessons WHERE key = ? AND kind = ?", [old.key, old.change.kind])
            for lesson in renamed:
                row = [lesson.key, lesson.change.kind, lesson.time, pack(lesson.model_dump_json())]
                db.execute("REPLACE INTO lessons VALUES (?, ?, ?, ?)", row)
            new = renamed[-1]
            if isinstance(new.change, Outcome):
                db.execute("UPDATE outcomes SET body = ? WHERE key = ?", [new.change.model_dump_json(), new.key])
            else:
                db.execute("UPDATE rewards SET key = ? WHERE key = ?", [new.key, old.key])

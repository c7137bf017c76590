import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest

from solvita.knowledge import Knowledge


@pytest.mark.parametrize(
    ("told", "statuses", "kept"),
    [
        (["p - WA", "p - WA"], "new repeat", ["WA"]),
        (["p - WA", "q - AC"], "new new", ["WA", "AC"]),
        (["p 1 AC", "p - TLE"], "new correction", ["TLE"]),
        (["p 1 AC", "- 1 WA"], "new correction", ["WA"]),
        (["p 1 TLE", "p 2 AC", "p 1 TLE"], "new correction repeat", ["AC"]),
        (["- 1 AC", "p 1 AC", "p - AC"], "new correction repeat", ["AC"]),
        (["- 1 WA", "p - WA", "p 1 WA"], "new new repeat", ["WA"]),
        (["p 1 WA", "q 1 WA", "p - AC"], "new correction new", ["WA", "AC"]),
        (["- - WA", "- - WA", "- - AC"], "new repeat new", ["WA", "AC"]),
    ],
)
def test_an_outcome_belongs_to_one_program(store, told, statuses, kept):
    recorded = [store.record_outcome("a", *(None if word == "-" else word for word in one.split())) for one in told]
    assert [one.status for one in recorded] == statuses.split()
    assert [outcome.verdict for outcome in store.outcomes("a")] == kept
    assert len({one.key for one in recorded}) == statuses.count("new")
    store.retract(recorded[0].key)
    assert (store.stats().outcomes, store.outcomes("b")) == (len(kept), [])


WRITERS = """
import itertools, os, sys
import filelock, sqlite_utils, yaml  # once, and not in each writer
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge

def write(pair, rounds, log):
    store = Knowledge.open(Settings.load())
    for number in rounds:
        # Pairs of writers record the same outcomes, so some arrive twice.
        program = f"{pair}-{number}"
        with store.transaction():
            recorded = store.record_outcome(program, program, None, "AC")
            if recorded.status == "new":
                store.set_state("new", (store.get_state("new") or 0) + 1)
            store.reward_items(recorded.key, ["dijkstra"], [], 1)
        print(program, file=log, flush=True)

writers = []
for number, fate in enumerate(sys.argv[1:]):
    if not (writer := os.fork()):
        write(number // 2, range(60) if fate == "finishes" else itertools.count(), open(f"{number}.log", "a"))
        sys.exit()
    writers.append(writer)
print(*writers, flush=True)
print(*sorted(os.waitstatus_to_exitcode(os.waitpid(writer, 0)[1]) for writer in writers))
"""


def test_eight_writers_of_which_five_are_killed_lose_and_double_nothing(settings, tmp_path):
    rng = random.Random(6)
    doomed = {number: rng.randrange(1, 40) for number in rng.sample(range(8), 5)}
    logs = [tmp_path / f"{number}.log" for number in range(8)]
    for log in logs:
        log.touch()
    command = [sys.executable, "-c", WRITERS, *("is killed" if number in doomed else "finishes" for number in range(8))]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True, start_new_session=True) as parent:
        try:
            writers, waiting = list(map(int, parent.stdout.readline().split())), dict(doomed)
            while parent.poll() is None:
                for number in [n for n, after in waiting.items() if logs[n].read_text().count("\n") >= after]:
                    os.kill(writers[number], signal.SIGKILL)
                    del waiting[number]
                time.sleep(rng.random() / 100)
        finally:
            if parent.poll() is None:
                os.killpg(parent.pid, signal.SIGKILL)
        assert parent.stdout.read().split() == ["-9"] * 5 + ["0"] * 3
    acknowledged = [program for log in logs for program in log.read_text().split()]
    with Knowledge.open(settings) as store:
        assert all(len(store.outcomes(program)) == 1 for program in acknowledged)
        stored = store.stats().outcomes
        assert stored == store.get_state("new") == store.item("dijkstra").uses
    print(f"\n{len(acknowledged)} acknowledgements of {len(set(acknowledged))} outcomes; {stored} stored")
    assert stored <= len(set(acknowledged)) + len(doomed)
    with closing(sqlite3.connect(settings.store_path)) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]

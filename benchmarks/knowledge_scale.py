"""How advice, skills and outcomes scale with the store. The statements are synthetic, with a Zipf vocabulary."""

import argparse
import itertools
import json
import resource
import sqlite3
import statistics
import string
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import numpy as np

from solvita.core.result_names import Verdict
from solvita.core.settings import Settings
from solvita.knowledge import Context, Knowledge, SolvedProblem, vocabulary
from solvita.problem.model import Problem

WORDS = np.array(["".join(letters) for letters in itertools.product(string.ascii_lowercase[:15], repeat=4)])
PROBLEMS = 8000
LEARNED = "origin = 'learned'"
COPIED = {
    "lessons": ("key || :n, kind, time, packed", "1"),
    "statements": ("number + :shift, digest || :n, terms, text", "1"),
    "tag_steps": ("NULL, key || :n, statement + :shift, sign, labels, errors", "1"),
    "problems": ("id || :n, statement + :shift, origin, title, tags", LEARNED),
    "nodes": ("id || :n, problem || :n, kind, origin, time, weight, body", LEARNED),
    "links": ("node || :n, skill, weight", "node NOT LIKE '%:file/%'"),
    "items": (
        "NULL, id || :n, namespace, kind, origin, problem, tags, uses, mean_reward, deprecated, created, last_used, "
        "summary || :n, detail, payload",
        LEARNED,
    ),
    "rewards": ("key || :n, kind, item || :n, time, value, features, rule", "1"),
    "weights": ("item || :n, feature, weight", "1"),
}


def invented(number):
    """About 120 distinct words and 1.3 KB, like a Codeforces statement."""
    rng = np.random.default_rng(number)
    statement = " ".join(WORDS[rng.zipf(1.25, 260) % len(WORDS)])
    tags = tuple(rng.choice(vocabulary().coarse, 3, replace=False).tolist())
    return Problem(id=f"p{number}", title=f"Problem {number}", statement=statement), tags


def grow(home):
    """Each problem has tags and an analysis of three skills, and each tenth has left a rewarded Oracle hint."""
    with Knowledge.open(Settings.load(home)) as store:
        skills = [item.id for item in store.search("", "solve", 1000) if item.kind == "skill"]
        solved = []
        for number, (problem, tags) in enumerate(map(invented, range(PROBLEMS))):
            used = tuple(skills[number * step % len(skills)] for step in (1, 7, 31))
            solved.append(SolvedProblem(problem=problem, tags=tags, analysis="How it is solved.", skills=used))
        store.warm_start(solved)
        with store.transaction():
            for entry in solved[::10]:
                key = entry.problem.id
                hint = store.add_item(key, "oracle", f"Hint {key}", tags=entry.tags, kind="hint")
                store.reward_items(key, [hint], Context(step="ORACLE", tags=entry.tags).features, 0.5)


def tenfold(small, large):
    """Copies every learned row nine times under new names. Queries cost the same as if each had been learned."""
    with Knowledge.open(Settings.load(small)) as store:
        store.checkpoint(large / "solvita.db")
    with closing(sqlite3.connect(large / "solvita.db")) as db, db:
        db.execute("ATTACH ? AS small", [str(small / "solvita.db")])
        (statements,) = db.execute("SELECT count(*) FROM statements").fetchone()
        for copy, (table, columns) in itertools.product(range(1, 10), COPIED.items()):
            query = f"INSERT INTO main.{table} SELECT {columns[0]} FROM small.{table} WHERE {columns[1]}"
            db.execute(query, {"n": f"~{copy}", "shift": copy * statements})


def measure(home):
    """Medians in milliseconds. Each problem is asked about just after the last one changed the store."""
    times = {"advice and skills": [], "precedents and tags": [], "recording an outcome": []}
    with Knowledge.open(Settings.load(home)) as store:
        first = store.stats().problems + 10**6
        for problem, tags in map(invented, range(first, first + 15)):
            marks = [time.perf_counter()]
            advice = store.advise("oracle", Context(step="ORACLE", tags=tags, size=10**5))
            proposal = store.propose_skills(problem.statement, tags)
            marks.append(time.perf_counter())
            store.similar(problem.statement)
            store.predict_tags(problem.statement)
            marks.append(time.perf_counter())
            with store.transaction():
                key = store.record_outcome(problem.id, "program", None, Verdict.AC).key
                store.reward(key, advice, 1)
                store.reinforce(key, proposal, proposal.sampled, 1)
                store.learn_tags(key, problem.statement, tags)
                store.add_analysis(key, problem, "How it is solved.", skills=proposal.sampled)
            marks.append(time.perf_counter())
            for spent, (start, end) in zip(times.values(), itertools.pairwise(marks), strict=True):
                spent.append(1000 * (end - start))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return {f"{name}, ms": statistics.median(spent) for name, spent in times.items()} | {"peak memory, MB": peak}


def cold_command(home, *arguments):
    command = [Path(sys.executable).with_name("solvita"), "knowledge", *arguments, "--home", home]
    spent = []
    for _ in range(3):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        spent.append(1000 * (time.perf_counter() - start))
    return statistics.median(spent)


def examine(home):
    # In a process of its own, so that the peak is that of use and not of building.
    row = json.loads(subprocess.check_output([sys.executable, __file__, "--measure", home]))
    row["file, MB"] = (home / "solvita.db").stat().st_size / 2**20
    (home / "statement.txt").write_text(invented(10**7)[0].statement)
    row["cold `show --statement`, ms"] = cold_command(home, "show", "dijkstra", "--statement", home / "statement.txt")
    return row


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--grow", help=argparse.SUPPRESS)
    parser.add_argument("--measure", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.grow:
        grow(options.grow)
    elif options.measure:
        print(json.dumps(measure(options.measure)))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            homes = Path(scratch, "small"), Path(scratch, "large")
            subprocess.run([sys.executable, __file__, "--grow", homes[0]], check=True)
            tenfold(*homes)
            small, large = map(examine, homes)
        print(f"{'problems':30}{PROBLEMS:10,}{10 * PROBLEMS:10,}{'ratio':>10}")
        for name in small:
            print(f"{name:30}{small[name]:10.1f}{large[name]:10.1f}{large[name] / small[name]:10.1f}")


if __name__ == "__main__":
    main()

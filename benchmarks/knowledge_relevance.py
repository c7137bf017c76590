"""How much of what the networks show is relevant, for problems that were set aside, by blind labels.

    give FILE      writes what this Solvita shows. For another version, put its folder on PYTHONPATH.
    sheet FILE...  prints all that any of them showed, shuffled, with nothing to tell which did.
    score FILE...  scores each by relevance_labels.json.

With --calibration it uses 40 other problems: those on which the thresholds were chosen. No model is called, so the
plan is only the problem's true tags.

Needs datasets/xcodeeval_codeforces.jsonl.gz in the folder that SOLVITA_DATA names.
"""

import argparse
import inspect
import json
import random
import re
import tempfile
from pathlib import Path

from knowledge_tags import PARTS, read_dataset

from solvita import knowledge
from solvita.core.settings import Settings
from solvita.knowledge import Context, Knowledge
from solvita.problem import Problem

SolvedProblem = getattr(knowledge, "SolvedProblem", None) or knowledge.Solved  # as the first release named it
LABELS = Path(__file__).with_name("relevance_labels.json")
SET_ASIDE, LEARNED, LIKELY = 40, 400, 0.35
RELEASED_LEAST_SIMILARITY = 0.15
KINDS = {
    "problem": "similar problems",
    "plan": "planning advice",
    "skill": "skills",
    "solve": "Solver's advice",
    "oracle": "test hints",
}


def split(calibration):
    """The problems to ask about, and those to learn from."""
    rows = sorted(read_dataset("xcodeeval_codeforces.jsonl.gz"), key=lambda row: row["src_uid"])
    rows = [row for row in rows if row["tags"] and "*special" not in row["tags"]]
    random.Random(0).shuffle(rows)
    solved = []
    for row in rows[: 2 * SET_ASIDE + LEARNED]:
        name, statement = row["src_uid"][:8], "\n".join(row[f"prob_desc_{part}"] or "" for part in PARTS[:3])
        solved.append(SolvedProblem(problem=Problem(id=name, title=name, statement=statement), tags=row["tags"]))
    return solved[SET_ASIDE * calibration :][:SET_ASIDE], solved[2 * SET_ASIDE :]


def shown(store, statement, tags):
    """Planning advice comes before the plan, with guessed tags. All else comes after it."""
    guessed = tuple(guess.tag for guess in store.predict_tags(statement) if guess.score >= LIKELY)
    if "profile" in inspect.signature(store.similar).parameters:
        precedents = store.similar(statement, profile=knowledge.Profile(tags=tags))
    else:
        precedents = [each for each in store.similar(statement) if each.similarity >= RELEASED_LEAST_SIMILARITY]
    return [
        *(f"problem/{each.problem}" for each in precedents),
        *store.advise("plan", Context(step="PLAN", tags=guessed, statement=statement)).ids,
        *(f"skill/{name}" for name in store.propose_skills(statement, tags).sampled),
        *store.advise("solve", Context(step="SOLVE_DRAFT", tags=tags, statement=statement)).ids,
        *store.advise("oracle", Context(step="ORACLE", tags=tags, statement=statement), kind="hint").ids,
    ]


def give(asked, learned, file):
    flags = {"knowledge.seed": 0, "knowledge.skip_duplicates": True}
    with tempfile.TemporaryDirectory() as home, Knowledge.open(Settings.load(Path(home), **flags)) as store:
        store.warm_start(learned)
        given = {each.problem.id: shown(store, each.problem.statement, each.tags) for each in asked}
    file.write_text(json.dumps(given))


def readable(entry, length):
    text = re.sub(r"\s+", " ", entry.problem.statement.replace("$$$", ""))
    return f"[{', '.join(entry.tags)}] {text[:length]}"


def sheet(asked, learned, systems):
    stored, rng = {f"problem/{each.problem.id}": each for each in learned}, random.Random(0)
    for entry in asked:
        pooled = sorted({item for given in systems.values() for item in given[entry.problem.id]})
        rng.shuffle(pooled)
        print(f"\n## {entry.problem.id} {readable(entry, 1300)}")
        for number, item in enumerate(pooled):
            print(f"{number} {item} {readable(stored[item], 520) if item in stored else ''}".rstrip())


def score(systems, labels):
    for name, given in systems.items():
        judged = [(problem, item) for problem, items in given.items() for item in items]
        if new := [pair for pair in judged if not any(pair[1] in items for items in labels[pair[0]].values())]:
            print(f"{name}: {len(new)} items have no label, and count as irrelevant.")
        relevant = [(problem, item) for problem, item in judged if item in labels[problem]["relevant"]]
        rows = {title: (f"{kind}/",) for kind, title in KINDS.items()}
        rows |= {"the first three": ("problem/", "plan/", "skill/"), "all": ("",)}
        for title, starts in rows.items():
            good, every = ([pair for pair in pairs if pair[1].startswith(starts)] for pairs in (relevant, judged))
            share, served = len(good) / max(len(every), 1), len({problem for problem, _ in good})
            print(f"{name}, {title}: {len(good)} of {len(every)} ({share:.0%}), for {served} of {len(given)} problems")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=["give", "sheet", "score"])
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--calibration", action="store_true")
    options = parser.parse_args()
    if options.action == "give":
        give(*split(options.calibration), options.files[0])
        return
    systems = {file.stem: json.loads(file.read_text()) for file in options.files}
    if options.action == "sheet":
        sheet(*split(options.calibration), systems)
    else:
        score(systems, json.loads(LABELS.read_text())["problems"])


if __name__ == "__main__":
    main()

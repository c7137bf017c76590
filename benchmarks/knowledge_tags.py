"""The Planner's network on a stream of Codeforces statements: each is predicted, and only then learned.

Needs datasets/xcodeeval_codeforces.jsonl.gz in the folder that SOLVITA_DATA names.
"""

import argparse
import gzip
import json
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from solvita.core.settings import Settings
from solvita.knowledge import Knowledge

PARTS = ("description", "input_spec", "output_spec", "notes")
WINDOW = 400
COLOURS = {"Planner's network": "#1f6feb", "commonest tags": "#8b6d3f"}


def read_dataset(name):
    if not (folder := os.environ.get("SOLVITA_DATA")):
        sys.exit(f"Set SOLVITA_DATA to a folder that holds datasets/{name}.")
    with gzip.open(Path(folder) / "datasets" / name) as file:
        return [json.loads(line) for line in file]


def tagged_statements():
    rows = read_dataset("xcodeeval_codeforces.jsonl.gz")
    return [("\n".join(row[f"prob_desc_{part}"] or "" for part in PARTS), row["tags"]) for row in rows]


def stream(store, problems):
    """For each predictor and problem: the right guesses, and the guesses plus the true tags."""
    seen, tallies = Counter(), {name: [] for name in COLOURS}
    for number, (statement, tags) in enumerate(problems):
        guesses = [guess.tag for guess in store.predict_tags(statement)], [tag for tag, _ in seen.most_common(3)]
        for tally, guessed in zip(tallies.values(), guesses, strict=True):
            tally.append((len(set(guessed) & set(tags)), len(guessed) + len(tags)))
        store.learn_tags(str(number), statement, tags)
        seen.update(tags)
    return tallies


def micro_f1(tally):
    right, total = np.sum(tally, axis=0)
    return 2 * right / total


def plot(tallies):
    count = len(next(iter(tallies.values())))

    def x(problems):
        return round(50 + 470 * problems / count, 1)

    def y(score):
        return round(260 - 220 * (score - 0.15) / 0.4, 1)

    shapes = [f'<text x="50" y="22">Micro-F1 of the top three tags, over the last {WINDOW} problems</text>']
    for score in (0.15, 0.25, 0.35, 0.45, 0.55):
        shapes.append(f'<path d="M50 {y(score)}H520" stroke="#ddd"/><text x="14" y="{y(score) + 4}">{score}</text>')
    shapes += [f'<text x="{x(n)}" y="278" text-anchor="middle">{n:,}</text>' for n in range(0, count, 1000)]
    shapes.append('<text x="285" y="297" text-anchor="middle">problems seen</text>')
    for name, tally in tallies.items():
        curve = [(x(end), y(micro_f1(tally[max(0, end - WINDOW) : end]))) for end in range(100, count + 1, 25)]
        points = " ".join(f"{across},{down}" for across, down in curve)
        shapes.append(f'<polyline points="{points}" fill="none" stroke="{COLOURS[name]}" stroke-width="2"/>')
        shapes.append(f'<text x="526" y="{curve[-1][1] + 4}" fill="{COLOURS[name]}">{name}</text>')
    head = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 310" font-family="sans-serif" font-size="13">'
    return "\n".join([head, '<rect width="660" height="310" fill="white"/>', *shapes, "</svg>\n"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, help="write the curve to this SVG file")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home, Knowledge.open(Settings.load(home)) as store:
        tallies = stream(store, tagged_statements())
    for name, tally in tallies.items():
        last = tally[len(tally) * 4 // 5 :]
        print(f"{name:18} first 100: {micro_f1(tally[:100]):.3f}   last {len(last)}: {micro_f1(last):.3f}")
    if options.plot:
        options.plot.write_text(plot(tallies))


if __name__ == "__main__":
    main()

"""How often the judging rules are read rightly, on 200 Codeforces statements that the reader was not tuned on.

Needs datasets/xcodeeval_codeforces.jsonl.gz in the folder that SOLVITA_DATA names. The labels in wording_labels.json
are model-labelled. Each statement's id has the rules that hold for it: `several` is "stated" or "implied", and
`tolerance` is the error allowed, with 1e-k for "at least k digits".
"""

import gzip
import json
import os
import random
import sys
from collections import Counter
from pathlib import Path

from solvita.bench.datasets.formats import xcodeeval
from solvita.problem import Test, judging_from_statement

SEED = 18
# The first 200 were scored once, and then tuned on.
HELD_OUT = slice(200, 400)


def held_out_rows():
    if not (folder := os.environ.get("SOLVITA_DATA")):
        sys.exit("Set SOLVITA_DATA to the folder of real data.")
    with gzip.open(Path(folder) / "datasets" / "xcodeeval_codeforces.jsonl.gz") as lines:
        rows = sorted(map(json.loads, lines), key=lambda row: row["src_uid"])
    random.Random(SEED).shuffle(rows)
    return rows[HELD_OUT]


def rules_read(row):
    fields = xcodeeval.read(row)
    samples = [Test(name="", input=given, output=answer) for given, answer in fields.samples]
    judging = judging_from_statement(fields.statement.replace("$$$", "$"), samples)
    rules = judging.comparison
    return {
        "several": judging.several_answers,
        "any_case": rules.ignore_case,
        "tolerance": max(rules.absolute or 0, rules.relative or 0),
        "interactive": judging.interactive,
    }


def errors(read, labelled):
    for rule, value in read.items():
        wanted = labelled.get(rule)
        if bool(value) != bool(wanted):
            yield f"{rule} {'missed' if wanted else 'invented'}"
        elif rule == "tolerance" and value and value != wanted:
            yield "tolerance wrong"


def main():
    labels = json.loads(Path(__file__).with_name("wording_labels.json").read_text())
    rows = held_out_rows()
    found = {row["src_uid"]: list(errors(rules_read(row), labels[row["src_uid"]])) for row in rows}
    right = sum(not kinds for kinds in found.values())
    print(f"wholly right: {right} of {len(rows)} ({right / len(rows):.1%})")
    print("labelled:", dict(Counter(rule for name in found for rule in labels[name])))
    print("errors:", dict(Counter(kind for kinds in found.values() for kind in kinds)))
    for name, kinds in found.items():
        if kinds:
            print(name, ", ".join(kinds), labels[name])


if __name__ == "__main__":
    main()

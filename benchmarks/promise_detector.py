"""Precision and recall of the promise detector, by sentence, on 100 Codeforces statements that it was not tuned on.

Needs datasets/xcodeeval_codeforces.jsonl.gz in the folder that SOLVITA_DATA names. The labels in promise_labels.json
are model-labelled: for each statement's id, the digest of each sentence that is a promise.
"""

import argparse
import gzip
import hashlib
import json
import os
import random
import sys
from pathlib import Path

from solvita.bench.datasets.formats import xcodeeval
from solvita.problem.wording.promises import promises
from solvita.problem.wording.sentences import letters, sentences

SEED = 20261224
# The first 100 were scored once, and then tuned on.
HELD_OUT = slice(100, 200)


def digest(sentence):
    return hashlib.sha256(letters(sentence).encode()).hexdigest()[:8]


def held_out_statements():
    if not (folder := os.environ.get("SOLVITA_DATA")):
        sys.exit("Set SOLVITA_DATA to a folder that holds datasets/xcodeeval_codeforces.jsonl.gz.")
    with gzip.open(Path(folder) / "datasets" / "xcodeeval_codeforces.jsonl.gz") as file:
        rows = {row["src_uid"]: row for row in map(json.loads, file)}
    ids = sorted(rows)
    random.Random(SEED).shuffle(ids)
    return {name: xcodeeval.read(rows[name]).statement for name in ids[HELD_OUT]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mistakes", action="store_true", help="print each sentence that is missed or wrongly found")
    show = parser.parse_args().mistakes
    labels = json.loads(Path(__file__).with_name("promise_labels.json").read_text())
    right = wrong = missed = restricted = noticed = 0
    for name, statement in held_out_statements().items():
        texts = {digest(sentence): sentence for sentence in sentences(statement)}
        true, found = set(labels[name]), {digest(promise.text) for promise in promises(statement)}
        if not true <= texts.keys():
            sys.exit(f"The sentences of {name} are no longer split as they were labelled. Label it again.")
        right, wrong, missed = right + len(true & found), wrong + len(found - true), missed + len(true - found)
        restricted, noticed = restricted + bool(true), noticed + bool(true & found)
        for each in sorted(true ^ found) if show else ():
            print("missed" if each in true else "wrong ", name[:8], texts[each])
    print(f"precision {right / (right + wrong):.1%} ({right} of {right + wrong})")
    print(f"recall {right / (right + missed):.1%} ({right} of {right + missed})")
    print(f"at least one promise is found in {noticed} of the {restricted} statements that have any")


if __name__ == "__main__":
    main()

"""How often a spec is drafted from a statement, how right the drafts are, and how long they take.

Needs the folder of real data that SOLVITA_DATA names. A fifth of xCodeEval, chosen by a hash of the name, is held out:
tune on the rest, with `--tuning`. The labels in spec_draft_labels.json are model-labelled. Each has the digest of the
draft that was read, so that a draft which has changed since is not counted.
"""

import argparse
import hashlib
import json
import os
import random
import statistics
import sys
import time
from pathlib import Path

from solvita.bench.datasets import Task, load
from solvita.inputs.drafting import draft_spec
from solvita.inputs.spec.input_spec import Spec
from solvita.problem import make_problem

SEED, LABELLED = 20261224, 100
WITH_TESTS = ("codecontests_test_subset", "codecontests_repacked300", "apps_codetree", "apps_mapcoder")


def tasks(path):
    return [task for task in load(path) if isinstance(task, Task) and not task.interactive]


def is_held_out(task):
    return int(hashlib.sha256(task.name.encode()).hexdigest(), 16) % 5 == 0


def undoubled(problem):
    """xCodeEval has a blank line after every line of many newer samples, which the judge's do not have."""

    def mended(text):
        lines = text.rstrip("\n").split("\n")
        return "\n".join(lines[::2]) + "\n" if len(lines) > 2 and not any(lines[1::2]) else text

    samples = tuple(sample.model_copy(update={"input": mended(sample.input)}) for sample in problem.samples)
    return problem.model_copy(update={"samples": samples})


def digest(draft):
    return hashlib.sha256(json.dumps([draft.spec, draft.unread]).encode()).hexdigest()[:8]


def timed(problem):
    start = time.process_time()
    return draft_spec(problem), time.process_time() - start


def share(part, whole):
    return f"{part} of {whole} ({part / max(whole, 1):.1%})"


def coverage(data, arguments):
    chosen = [t for t in tasks(data / "datasets/xcodeeval_codeforces.jsonl.gz") if is_held_out(t) != arguments.tuning]
    drafts, seconds, as_stored = {}, [], 0
    for task in chosen:
        problem = undoubled(task.problem)
        drafts[task.name], spent = timed(problem)
        seconds.append(spent)
        as_stored += bool((drafts[task.name] if problem == task.problem else draft_spec(task.problem)).spec)
    offered = {name: draft for name, draft in drafts.items() if draft.spec}
    print("a draft that accepts the samples:", share(len(offered), len(chosen)))
    print("  with the samples as stored:", share(as_stored, len(chosen)))
    print("  with nothing unread:", share(sum(not draft.unread for draft in offered.values()), len(chosen)))
    print("  faults of the drafter:", sum("drafter failed" in draft.partial for draft in drafts.values()))
    cuts = statistics.quantiles(seconds, n=100)
    print(f"CPU ms: median {cuts[49] * 1e3:.0f}, 90% {cuts[89] * 1e3:.0f}, most {max(seconds) * 1e3:.0f}")
    if arguments.to_label:
        statements = {task.name: task.problem.statement for task in chosen}
        names = random.Random(SEED).sample(sorted(offered), LABELLED)
        rows = [[name, digest(offered[name]), statements[name], offered[name].model_dump()] for name in names]
        arguments.to_label.write_text(json.dumps(rows, indent=1))
    elif not arguments.tuning:
        report_labels(drafts)


def report_labels(drafts):
    labels = json.loads(Path(__file__).with_name("spec_draft_labels.json").read_text())
    current = {name: label for name, label in labels.items() if digest(drafts[name]) == label["draft"]}
    print(f"labelled drafts that are unchanged: {len(current)} of {len(labels)}")
    clean = [label for name, label in current.items() if not drafts[name].unread]
    for title, group in (("all", list(current.values())), ("nothing unread", clean)):
        safe, exact = (sum(label[quality] for label in group) for quality in ("safe", "exact"))
        print(f"  {title}: safe {share(safe, len(group))}, exact {share(exact, len(group))}")


def official_tests(data, arguments):
    sources = {name: tasks(data / "datasets" / f"{name}.jsonl.gz") for name in WITH_TESTS}
    for folder in (data / "packages", *arguments.packages):
        sources[folder.name] = [task for each in sorted(folder.iterdir()) if each.is_dir() for task in tasks(each)]
    for source, chosen in sources.items():
        drafted = accepting = 0
        for task in chosen:
            if not (text := draft_spec(task.problem).spec):
                continue
            spec = Spec.parse(text)
            checked = enumerate(spec.check(test.input) for test in task.hidden_tests)
            refusals = [(at, refusal) for at, refusal in checked if refusal]
            drafted, accepting = drafted + 1, accepting + (not refusals)
            if refusals and arguments.refusals:
                at, why = refusals[0]
                print(f"  {task.name}: {len(refusals)} of {len(task.hidden_tests)}, first test {at + 1}, {why[:90]}")
        print(f"{source}: drafted {share(drafted, len(chosen))}; accept every test {share(accepting, drafted)}")


def growth():
    """The time for four times the text, as a multiple. Linear growth gives 4."""
    head = "## Input\n\nThe first line contains an integer $n$ ($1 \\le n \\le 9$). "
    pieces = {
        "prose": "Each of the given numbers is the weight of some melon. ",
        "bounds": "It is guaranteed that $1 \\le n \\le 9$. ",
        "lines": "The next line contains an integer $x$ ($1 \\le x \\le n$). ",
        "one sentence": "n, ",
        "brackets": "((|{a_{",
    }
    for name, piece in pieces.items():
        short, long = (
            min(timed(make_problem(f"{run}.\n\n{head}{piece * (size // len(piece))}", [("1", "1")]))[1] for run in "ab")
            for size in (10_000, 40_000)
        )
        print(f"{name}: {long / short:.1f} times, {long * 1e3:.0f} ms for 40,000 characters")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("coverage", "tests", "growth"))
    parser.add_argument("--tuning", action="store_true", help="use the four fifths that are not held out")
    parser.add_argument("--to-label", type=Path, metavar="FILE", help="write 100 drafts with their statements")
    parser.add_argument("--packages", type=Path, nargs="*", default=[], help="more folders of problem packages")
    parser.add_argument("--refusals", action="store_true", help="print the first test that each draft refuses")
    arguments = parser.parse_args()
    if arguments.part == "growth":
        return growth()
    if not (folder := os.environ.get("SOLVITA_DATA")):
        sys.exit("Set SOLVITA_DATA to the folder that holds datasets/ and packages/.")
    return (coverage if arguments.part == "coverage" else official_tests)(Path(folder), arguments)


if __name__ == "__main__":
    main()

"""Time and memory of `solvita-mcp corpus` on 30,000 problems, against 3,000.

Each is spliced from the halves of three real problems in the folder that SOLVITA_DATA names, and has real tags, a real
rating and ten real tests. One in twenty is a copy of an earlier one.
"""

import gzip
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from knowledge_tags import read_dataset

WORKERS = 2


def rows(count):
    chance = random.Random(0)
    stories = [row for row in read_dataset("xcodeeval_codeforces.jsonl.gz") if row["difficulty"]]
    tested = list(read_dataset("codecontests_repacked300.jsonl.gz"))
    descriptions = []
    for number in range(count):
        first, second, third = chance.sample(stories, 3)
        start, end, other = first["prob_desc_description"], second["prob_desc_description"], chance.choice(tested)
        descriptions.append(
            chance.choice(descriptions)
            if number % 20 == 19
            else f"{start[: len(start) // 2]}{end[len(end) // 2 :]}\n\nInput\n\n{third['prob_desc_input_spec']}"
            f"\n\nOutput\n\n{first['prob_desc_output_spec']}\n\nExample{other['description'].partition('Example')[2]}"
        )
        yield {
            "name": f"problem {number}",
            "description": descriptions[-1],
            "cf_tags": first["tags"],
            "cf_rating": first["difficulty"],
            "tests": other["tests"],
        }


def measure(count, folder):
    source = folder / f"{count}.jsonl.gz"
    with gzip.open(source, "wt", 1) as stream:
        stream.writelines(json.dumps(row) + "\n" for row in rows(count))
    command = [Path(sys.executable).with_name("solvita-mcp"), "corpus", source, "-o", folder / "corpus.jsonl.gz"]
    start = time.perf_counter()
    with subprocess.Popen(
        [*command, "--json", "--workers", str(WORKERS), "--home", folder],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as process:
        stages = json.load(process.stdout)["stages"]
        usage = os.wait4(process.pid, 0)[2]
    seconds, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    print(", ".join(f"{stage['problems']:,} {stage['name']}" for stage in stages))
    print(f"  {seconds:.0f} s, {cpu:.0f} s of CPU, {usage.ru_maxrss / 1024:.0f} MB in the largest process")
    return cpu


def main():
    with tempfile.TemporaryDirectory() as folder:
        small, large = measure(3_000, Path(folder)), measure(30_000, Path(folder))
    print(f"Ten times the problems take {large / small:.1f} times the CPU")


if __name__ == "__main__":
    main()

"""Calibrates `knowledge.duplicate_similarity` on CodeContests problems that xCodeEval holds in other markup.

A pair is the same problem when its first sample is the same; that uses no word of either statement.
"""

import json
import time

from knowledge_tags import read_dataset, tagged_statements

from solvita.knowledge import near_duplicates


def sample(given, answer):
    return tuple(" ".join("".join(side[:1]).split()) for side in (given, answer))


def main():
    texts = [statement for statement, _ in tagged_statements()]
    first_samples = [
        sample(*(json.loads(row[f"prob_desc_sample_{side}"] or "[]") for side in ("inputs", "outputs")))
        for row in read_dataset("xcodeeval_codeforces.jsonl.gz")
    ]
    stored = len(texts)
    shared, truth = set(), set()
    for row in read_dataset("codecontests_repacked300.jsonl.gz"):
        statement, _, examples = row["description"].partition("\nExample")
        shown = " ".join(examples.split())
        for number, (given, answer) in enumerate(first_samples):
            if given and f"Input {given} Output {answer}" in shown:
                shared.add((number, len(texts)))
                # Different problems do share samples such as "1", "1".
                if len(f"{given} {answer}".split()) >= 6:
                    truth.add((number, len(texts)))
        texts.append(f"{statement}\n{examples.partition('Note')[2]}")
    start = time.process_time()
    pairs = [pair for pair in near_duplicates(texts, 0.5) if pair[0] < stored <= pair[1]]
    print(f"{len(texts):,} statements in {time.process_time() - start:.1f} s of CPU; {len(truth)} share a long sample")
    for threshold in (0.5, 0.6, 0.7, 0.8, 0.9):
        found = {(first, second) for first, second, cosine in pairs if cosine >= threshold}
        print(
            f"cosine >= {threshold}: finds {len(found & truth)} of them, and {len(found - shared)} that share no sample"
        )


if __name__ == "__main__":
    main()

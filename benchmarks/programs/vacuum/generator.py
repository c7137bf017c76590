"""Spaces near the length of some pair of tubes; with unrelated lengths, four tubes rarely fit at all."""

import random
import sys

rng = random.Random(sys.argv[1])
n = rng.randint(*{"small": (4, 8), "medium": (9, 100), "large": (2000, 2000)}[sys.argv[2]])
longest = rng.choice([5, 30, 5000, 10**4])
pool = [rng.randint(1, longest) for _ in range(rng.choice([3, n]))]
tubes = [rng.choice(pool) if rng.random() < 0.8 else rng.randint(1, longest) for _ in range(n)]
candidates = rng.choice([tubes, tubes, sorted(tubes)[:5], sorted(tubes)[-4:]])
spaces = [min(10**4, sum(rng.sample(candidates, 2)) + rng.choice([-1, 0, 0, 1, longest // 3])) for _ in range(2)]
print(*spaces, n)
print(*tubes, sep="\n")
